"""Reinforced concrete beams, slabs, columns and walls, to ACI 318."""
