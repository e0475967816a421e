"""Which solids touch, before it is known what carries what."""
