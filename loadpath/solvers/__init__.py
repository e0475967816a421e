"""Beams, frames, plates and tributary areas: arrays in, and arrays out."""
