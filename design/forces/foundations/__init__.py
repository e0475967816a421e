"""The loads on foundations, and the analyses of footings, caps and mats."""
