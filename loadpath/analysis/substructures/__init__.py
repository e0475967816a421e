"""How each kind of element takes its load to its supports."""
