"""One span of a beam or one-way slab, from its forces to its bars and checks."""
