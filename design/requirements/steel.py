"""The conditions and remedies of steel members."""

from enum import auto

from loadpath.model.elements import Identity
from loadpath.model.requirements import Provision, Sized


class Steel(Provision):
    """Those with no figures, and the kinds of section that a remedy is looked for among."""

    STUD_SLIP = auto()
    STIFFER_BAY = auto()
    PANEL_POINTS = auto()
    SOLID_WEB = auto()
    LARGER_TUBE = auto()
    STIFFER_FRAME = auto()
    JOINTS_HELD = auto()
    GRAVITY_COLUMNS_BRACED = auto()
    GRATING_FIXED = auto()
    SECTION = auto()
    ROLLED_SECTION = auto()
    JOIST = auto()


class NewSection(Sized):
    """In place of one that fails."""

    name: str
    studs: int = 0
    camber: float = 0.0


class NoSection(Sized):
    """None of a kind works."""

    kind: Steel
    max_depth: float | None


class StudCount(Sized):
    """On the whole beam."""

    count: int


class StudPlacement(Sized):
    """Where evenly spread studs would not serve."""

    counts: tuple[int, ...]  # between concentrated loads


class Camber(Sized):
    """At midspan."""

    rise: float


class BearingStiffeners(Sized):
    """Under a column that stands on a beam."""

    Ru: float


class HeldAgainstTwist(Sized):
    """A girder, where it runs over columns."""

    columns: tuple[Identity, ...]


class StrutsTied(Sized):
    """Struts and landings brace a column only if something holds them."""

    heights: tuple[float, ...]


class EndForces(Sized):
    """What the connections of a frame's member have to carry, factored. Zero where there is none."""

    tension: float
    compression: float
    shear: float
    moment: float


class Connectors(Sized):
    """Between the two angles of a strut."""

    spacing: float


class Rod(Sized):
    """For a hanger."""

    diameter: float


class ExtendedEnd(Sized):
    """Of a joist."""

    length: float
    Mu: float


class ReversedShear(Sized):
    """In a joist's web."""

    Vu: float


class FilledOpenings(Sized):
    """At each end of a castellated or cellular beam."""

    count: int


class SameCut(Sized):
    """A heavier parent section, cut as before."""

    section: NewSection


class CellularCut(Sized):
    """The openings that were assumed."""

    ho: float
    spacing: float
    dg: float


class CastellatedCut(Sized):
    """The cut that was assumed."""

    e: float
    b: float
    dt: float
