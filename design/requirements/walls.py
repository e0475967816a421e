"""The conditions and remedies of concrete and masonry walls."""
