"""What the steel checkers read: spans, bracing, the slab over a beam, and its bay."""
