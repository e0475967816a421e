"""The conditions and remedies of precast planks."""
