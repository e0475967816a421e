"""Cast floors, each solved as a plate with its beams, columns and walls."""
