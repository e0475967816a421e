"""The conditions and remedies of post-tensioned slabs."""
