"""Floors that span one way, as strips: cast slabs, steel deck and precast planks."""
