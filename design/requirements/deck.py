"""The conditions and remedies of steel deck."""

from enum import auto

from loadpath.model.requirements import Provision, Sized
from loadpath.model.steel import DeckKind


class DeckRemedy(Provision):
    """What would cure a deck that no gauge can."""

    CLOSER_SUPPORTS = auto()
    CLOSER_SUPPORTS_OR_THICKER_SLAB = auto()
    FRAMING_UNDER_OVERHANG = auto()


class GenericDeck(Sized):
    """A profile by its gauge and the depth of its ribs."""

    gauge: int
    rib: float
    kind: DeckKind


class LightestDeck(Sized):
    """Where the model does not say which deck it is."""

    deck: GenericDeck


class DeckShoring(Sized):
    """In each span that the bare deck cannot carry."""

    rows: int


class RibBars(Sized):
    """Bottom bars along the ribs: their area per width, and their depth below the top."""

    area: float
    depth: float


class OverhangBars(Sized):
    """Top bars, as an area per width, with shoring under the overhang."""

    area: float
    overhang: float
    across_ribs: bool


class Outriggers(Sized):
    """Under roof deck that overhangs across its ribs."""

    overhang: float
