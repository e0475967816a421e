"""Factored and reduced forces in members, for any material."""
