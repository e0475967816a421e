"""What a model says about the construction of a steel floor."""

from dataclasses import dataclass
from enum import StrEnum

from loadpath.sections import Section


class DeckKind(StrEnum):
    """What a steel deck is for: to act with its concrete, only to form it, or to be a roof."""

    COMPOSITE = "composite"
    FORM = "form"  # only a form: the slab on it needs its own reinforcement
    ROOF = "roof"


@dataclass(frozen=True, slots=True, kw_only=True)
class Deck:
    """A steel deck and the concrete on it."""

    kind: DeckKind
    rib: float | None  # None where nothing gives the depth of the ribs
    depth: float  # from the soffit to the top of the concrete, without finishes
    concrete_weight: float  # N/m³
    gauge: int | None = None


@dataclass(frozen=True, slots=True)
class Fabrication:
    """From a beam's properties. `None` means not stated."""

    studs: int | None = None
    camber: float | None = None


@dataclass(frozen=True, slots=True)
class Joist:
    """An open-web steel joist, by its SJI designation."""

    designation: str  # in SJI's tables


@dataclass(frozen=True, slots=True)
class Grating:
    """Marks a floor of open bars, which is laid loose or clipped as a rule."""


@dataclass(frozen=True, slots=True)
class StemUp:
    """Marks a tee or an angle whose flange or level leg is at the bottom."""


@dataclass(frozen=True, slots=True)
class WebOpening:
    """A hole through a beam's web. Its sizes are in m."""

    station: float  # of its centre, along the beam in plan
    length: float
    height: float
    offset: float  # of its centre above mid-depth
    round: bool


@dataclass(frozen=True, slots=True)
class WebOpenings:
    """Separate large openings in an ordinary beam."""

    openings: tuple[WebOpening, ...]


@dataclass(frozen=True, slots=True, kw_only=True)
class Expanded:
    """A castellated or cellular beam, in the symbols of AISC Design Guide 31."""

    top: Section  # the shapes that its halves are cut from
    bottom: Section
    dg: float
    ho: float  # the height of an opening, or its diameter Do
    e: float  # the least width of a web post
    b: float | None  # the run of a hexagon's sloping edge; None for round openings
    offset: float = 0.0  # of the openings' centres above mid-depth
    stations: tuple[float, ...] = ()  # of modeled openings; with none, they fill each span
    filled: int = 0  # how many are plated over at each end of a span
    assumed: bool = False  # neither the model nor the project file gives the cut

    @property
    def length(self) -> float:
        """Of an opening."""
        return self.ho if self.b is None else self.e + 2 * self.b

    @property
    def spacing(self) -> float:
        """From the centre of one opening to the next, in m."""
        return self.length + self.e


@dataclass(frozen=True, slots=True)
class Tapered:
    """An I whose web changes depth gradually, between flanges of one size."""

    shallowest: Section
    deepest: Section
