"""Roles that only position can tell: duplicates, finishes, drop panels, braces, walls that must bear."""
