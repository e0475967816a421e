"""The conditions and remedies of steel deck."""
