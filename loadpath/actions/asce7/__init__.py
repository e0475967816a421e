"""Gravity loads of ASCE 7-10 and ASCE 7-22, as pure functions in pascals and metres."""
