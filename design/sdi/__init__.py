"""Steel deck by the Steel Deck Institute's methods, per unit width, in N, m and Pa."""

from design.sdi.composite import studded_strength, unstudded_strength
from design.sdi.construction import unshored_span
from design.sdi.profiles import generic_profiles
from loadpath.model.stated.steel import DeckProfile

__all__ = ["DeckProfile", "generic_profiles", "studded_strength", "unshored_span", "unstudded_strength"]
