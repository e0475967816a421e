"""Which support takes which part of a slab."""
