"""The words that classify elements."""

from enum import StrEnum


class Role(StrEnum):
    """What an element does. All but the last three are structure."""

    SLAB = "slab"
    BEAM = "beam"
    COLUMN = "column"
    WALL = "wall"
    BRACE = "brace"
    HANGER = "hanger"
    FOOTING = "footing"
    PILE = "pile"
    PARTITION = "partition"  # a wall that carries only itself and other such walls
    NONSTRUCTURAL = "nonstructural"  # weighs on what carries it
    IGNORED = "ignored"  # weighs nothing

    @property
    def structural(self) -> bool:
        """Whether elements of this role are members, and not only weight."""
        return self not in _NOT_STRUCTURE


_NOT_STRUCTURE = frozenset((Role.PARTITION, Role.NONSTRUCTURAL, Role.IGNORED))


class System(StrEnum):
    """How a slab or a foundation works."""

    DECK = "deck"  # concrete on steel deck
    ROOF_DECK = "roof_deck"  # bare steel deck
    PLANK = "plank"
    TIMBER = "timber"
    ONE_WAY = "one_way"
    TWO_WAY = "two_way"
    ON_GRADE = "on_grade"
    SPREAD = "spread"
    STRIP = "strip"
    MAT = "mat"
    PILE_CAP = "pile_cap"

    @property
    def spans_one_way(self) -> bool:
        """Whether a slab of this system carries its load in one direction."""
        return self in (System.DECK, System.ROOF_DECK, System.PLANK, System.TIMBER, System.ONE_WAY)

    @property
    def is_foundation(self) -> bool:
        """Whether it is a kind of footing."""
        return self in (System.SPREAD, System.STRIP, System.MAT, System.PILE_CAP)


class Substance(StrEnum):
    """The kind of material, which decides the standard that a member is checked to."""

    STEEL = "steel"
    CONCRETE = "concrete"
    PRECAST = "precast"
    MASONRY = "masonry"
    TIMBER = "timber"
    OTHER = "other"  # known, and never structure: glass, gypsum, insulation
    UNKNOWN = "unknown"

    @property
    def is_concrete(self) -> bool:
        """Whether it is cast in place or precast."""
        return self in (Substance.CONCRETE, Substance.PRECAST)
