"""What an analysis of a floor hands to its design."""

from collections.abc import Callable
from dataclasses import dataclass

from design.forces.punching import PunchingForces
from loadpath.actions.combinations import Combination
from loadpath.model.elements import Point2

COLUMN_STRIP, MIDDLE_STRIP, AT_SUPPORTS, SPAN = (
    "column strips",
    "middle strips",
    "over walls and beams",
    "spans",
)


@dataclass(frozen=True, slots=True, kw_only=True)
class DesignStrip:
    """A cut across a design strip, with tension on one face."""

    panel: int
    place: Point2
    direction: int  # of its bars, among the floor's axes
    kind: str
    top: bool
    width: float
    h: float
    Mu: float
    combination: str
    Ma: float  # under service load
    covers: float  # the plan area that its bars stand for


@dataclass(frozen=True, slots=True, kw_only=True)
class ShearCut:
    """A cut at d from a support, for one-way shear."""

    panel: int
    place: Point2
    kind: str  # of the strip whose bars cross it
    top: bool
    width: float
    Vu: float
    combination: str


@dataclass(frozen=True, eq=False, kw_only=True)
class PunchingDemand(PunchingForces):
    """One critical section of a floor."""

    panel: int
    support: int  # in `Floor.punching_supports`, since like floors share their demands
    where: str  # the words before the support's name
    transfers: bool = False  # whether bars must take the rest of Msc into a column here


@dataclass(frozen=True, slots=True, kw_only=True)
class Deflection:
    """A bay's deflection, with uncracked sections, and the strips whose cracks add to it."""

    dead: float
    transient: float
    strips: tuple[tuple[DesignStrip, float], ...]  # each with its weight in the mean Ie


@dataclass(frozen=True, slots=True, kw_only=True)
class Bay:
    """One bay's deflection, and the span that it is judged by."""

    panel: int
    place: Point2
    span: float  # that the limits are a share of
    sag: Deflection
    transient: Combination  # the variable load that governs
    least_thickness: float | None  # at which deflection need not be computed


@dataclass(frozen=True, kw_only=True)
class SlabDemands:
    """All the demands on one floor, with the method that found them."""

    method: str
    strips: list[DesignStrip]
    shears: list[ShearCut]
    punches: list[PunchingDemand]
    bays: list[Bay]
    live_reduction: float = 1.0  # the least factor that was used
    wall_moments: tuple[float, ...] = ()  # on each wall: factored, per length
    # With the walls' restraint and without it, if they give any. None if it cannot stand without.
    pinned_fixed_envelope: Callable[[], "SlabDemands | None"] | None = None
