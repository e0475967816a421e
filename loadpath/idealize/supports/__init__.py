"""What supports each member, from geometry alone."""
