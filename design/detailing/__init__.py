"""Reinforced concrete sections, from plain forces to their bars. Every concrete checker shares them."""
