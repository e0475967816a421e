"""From the elements of a building to its analytical model: roles, ground, joints and supports."""
