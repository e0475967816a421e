"""What the checkers of concrete beams, columns and one-way slabs read."""
