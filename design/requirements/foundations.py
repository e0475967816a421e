"""The conditions and remedies of foundations."""
