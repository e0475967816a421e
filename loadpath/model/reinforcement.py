"""The bars of a concrete member, as far as the model or the project file shows them. SI units."""

from dataclasses import dataclass

from loadpath.model.inputs import Origin


@dataclass(frozen=True, slots=True)
class Rebar:
    """One size of bar or wire."""

    name: str  # "#5", "16 mm", "W2.9"
    diameter: float
    area: float


@dataclass(frozen=True, slots=True)
class BarGroup:
    """Such as 4 #9."""

    count: int
    bar: Rebar

    @property
    def area(self) -> float:
        """Of all its bars, in m²."""
        return self.count * self.bar.area


@dataclass(frozen=True, slots=True)
class SpacedBars:
    """Such as #5 at 12 in: a layer of a slab or wall, or stirrups or ties with their legs."""

    bar: Rebar
    spacing: float
    legs: int = 1

    @property
    def area_per_length(self) -> float:
        """Of all its legs, in m² for each metre."""
        return self.legs * self.bar.area / self.spacing


@dataclass(frozen=True, slots=True)
class Mesh:
    """The bars at one face of a slab or wall."""

    main: SpacedBars  # along a one-way slab's span, or up a wall
    cross: SpacedBars | None = None  # None if there are none, or they are not known
    direction: float | None = None  # of modeled main bars in a slab, in radians from the x axis

    @property
    def weaker(self) -> SpacedBars | None:
        """What can be counted on in either direction."""
        return self.cross and min(self.main, self.cross, key=lambda bars: bars.area_per_length)


@dataclass(frozen=True, slots=True)
class PlacedBar:
    """A modeled bar that runs along a beam or column."""

    bar: Rebar
    start: float  # along the member's axis, from its first point
    end: float
    across: float  # from the axis, along the section's width
    up: float  # and along its depth: upwards in a beam


@dataclass(frozen=True, slots=True, kw_only=True)
class Reinforcement:
    """What is known of a member's bars. `None` or empty means not known, and is left to design."""

    origin: Origin = Origin.MODEL
    top_bars: tuple[BarGroup, ...] = ()  # of a beam, from end to end
    bottom_bars: tuple[BarGroup, ...] = ()
    bars: tuple[BarGroup, ...] = ()  # of a column, around its perimeter
    placed: tuple[PlacedBar, ...] = ()  # of a beam or column, where they are modeled
    stirrups: SpacedBars | None = None  # or the ties of a column
    stirrup_stations: tuple[float, ...] = ()  # of modeled ones, whose `spacing` is then the widest
    top_mesh: Mesh | None = None  # of a slab
    bottom_mesh: Mesh | None = None
    wall_mesh: Mesh | None = None  # each curtain of a wall
    curtains: int | None = None
    cover: float | None = None  # clear, to the outermost bar
    bar_yield: float | None = None


@dataclass(frozen=True, slots=True)
class LeastSection:
    """The least depth and mean width of a member whose section changes along it."""

    depth: float
    width: float
