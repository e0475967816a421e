"""The conditions and remedies of concrete and masonry walls."""

from enum import auto

from loadpath.model.elements import Identity
from loadpath.model.reinforcement import BarGroup, SpacedBars
from loadpath.model.requirements import Provision, Requirement, Sized


class ConcreteWall(Provision):
    """A condition of a concrete wall, and the remedies that have no size."""

    TIES = auto()
    COLUMN = auto()
    ANOTHER_SUPPORT = auto()
    LONGER_BEARING = auto()


class VerticalBars(Sized):
    """In each of one or two curtains."""

    bars: SpacedBars
    curtains: int


class HorizontalBars(Sized):
    """In each of one or two curtains."""

    bars: SpacedBars
    curtains: int


class WallBars(Sized):
    """The bars of a concrete wall, both ways."""

    vertical: VerticalBars
    horizontal: HorizontalBars


class DeepBeamBars(Sized):
    """The tie of a part of a wall that spans."""

    tie: BarGroup
    at_top: bool
    web_ratio: float  # of bars each way, or zero if the wall's own will do


class WallDowels(Sized):
    """From a column into the wall that it stands on."""

    bars: BarGroup
    column: Identity


class ThickerWall(Sized):
    """The remedy for a concrete wall that no bars cure."""

    thickness: float


class MasonryDetail(Provision):
    """How a masonry wall must be built."""

    BONDED_PIERS = auto()
    FULL_BEARING = auto()
    TOP_RESTRAINT = auto()
    GROUT_UNDER_BEARINGS = auto()
    CEMENT_LIME_MORTAR = auto()


class MasonryStrength(Sized):
    """The least f'm."""

    fm: float


class CentredBars(Sized):
    """Vertical bars in the middle of a masonry wall."""

    bars: SpacedBars


class GroutedCells(Sized):
    """More grout than the wall was weighed with."""

    spacing: float
    added_weight: float  # per area of wall


class VeneerTies(Sized):
    """From a veneer to its backing."""

    spacing: float


class WallBearingPlates(Sized):
    """Under the beams and columns on a masonry wall."""

    length: float


class Lintels(Sized):
    """Wherever a masonry wall spans, with the greatest factored forces of any."""

    count: int
    Mu: float
    length: float  # of the one with that moment
    Vu: float


class OtherMasonry(Sized):
    """A construction that holds, in place of the stated one."""

    parts: tuple[Requirement, ...]


class ThickerMasonry(Sized):
    """The remedy for a wall that no construction of its own thickness cures."""

    thickness: float
    place: str


class LongerPier(Sized):
    """The remedy for a pier that no usual thickness cures."""

    place: str


class PierUnderLoad(Sized):
    """The remedy for a bearing that no plate cures."""

    place: str
