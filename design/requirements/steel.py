"""The conditions and remedies of steel members."""
