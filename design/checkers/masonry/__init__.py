"""Masonry bearing walls, to TMS 402."""
