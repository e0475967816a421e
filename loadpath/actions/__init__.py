"""Load cases, combinations, patterns and live load reduction. `asce7` is one set of rules for them."""
