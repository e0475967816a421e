"""The conditions and remedies of two-way slabs."""
