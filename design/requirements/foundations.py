"""The conditions and remedies of foundations."""

from enum import auto

from loadpath.model.elements import Identity
from loadpath.model.reinforcement import BarGroup, Rebar, SpacedBars
from loadpath.model.requirements import Provision, Requirement, Sized


class Foundation(Provision):
    """Those that have no figures."""

    WALLS_TIED_IN = auto()
    WALLS_AS_DEEP_BEAMS = auto()
    HOOKED_BARS = auto()
    FOOTINGS_UNDER_LOADS = auto()
    LARGER_COLUMN_BASE = auto()
    MORE_BARS_OR_OTHER_TYPE = auto()
    THICKER_LOWEST_STEP = auto()
    HEAVIER_PILE = auto()
    LARGER_SHAFT = auto()


class AllowableBearing(Sized):
    """The gross pressure that the soil must be good for."""

    pressure: float
    beyond_presumed: bool  # it is more than the IBC presumes of any soil or rock


class LargerBase(Sized):
    """In area."""

    percent: int


class WiderBeam(Sized):
    """Of a beam that lies on the soil."""

    percent: int


class OrBetterSoil(Sized):
    """A change to the member, or else soil that is allowed this pressure."""

    change: Requirement
    pressure: float


class WallFooting(Sized):
    """Under a wall that stands on the soil."""

    width: float


class ColumnFootings(Sized):
    """Under the columns on a ground slab, for the greatest of their service loads."""

    count: int
    load: float
    area: float | None  # None if the allowable pressure is not stated


class LineFootings(Sized):
    """Under the walls and beams on a ground slab, for the greatest service load per length."""

    count: int
    load: float
    width: float | None  # None if the allowable pressure is not stated


class HeldAgainstTurning(Sized):
    """A footing or cap under an off-centre load, by a factored moment."""

    moment: float
    on_piles: bool


class HeldLevel(Sized):
    """A strip under an off-centre wall, by a factored moment per length."""

    moment: float


class StrapMoment(Sized):
    """Factored, in a beam that keeps a footing from turning."""

    moment: float
    footing: Identity


class FootingBars(Sized):
    """At one face. Either way is None where its bars are stated or not needed."""

    top: bool
    along: SpacedBars | None
    across: SpacedBars | None
    strip: bool


class Dowels(Sized):
    """Into a column that bears too hard on its footing."""

    bars: BarGroup


class StirrupGrid(Sized):
    """Single legs in a mat, at a spacing each way."""

    bar: Rebar
    along: float
    across: float


class PunchingStirrups(Sized):
    """Around some of the columns or piles of a mat: the most legs on one line."""

    legs: int
    bar: Rebar
    spacing: float
    places: int


class ThickerFooting(Sized):
    """Where its bars are stated, more of them might do instead."""

    thickness: float
    or_more_bars: bool


class CriticalDepth(Sized):
    """Of a stepped or sloped footing."""

    depth: float


class LowestStep(Sized):
    """The least thickness of the lowest step of a footing."""

    thickness: float


class InLowestStep(Sized):
    """What the lowest step needs beyond the rest of the footing."""

    need: Requirement


class PileCapacity(Sized):
    """Allowable, in compression."""

    load: float


class PileUplift(Sized):
    """Allowable, in tension."""

    load: float


class StrongerPile(Sized):
    """Or more piles."""

    load: float


class PileLoadTests(Sized):
    """For a higher stress in a steel shaft."""

    stress: float


class PileSteelArea(Sized):
    """Of a steel pile that is drawn solid."""

    area: float


class ShaftBars(Sized):
    """Along a concrete pile."""

    bars: BarGroup
