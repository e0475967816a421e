"""Footings, mats, piles and slabs on the ground."""
