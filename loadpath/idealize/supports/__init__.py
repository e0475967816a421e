"""Who rests on whom, from geometry alone."""
