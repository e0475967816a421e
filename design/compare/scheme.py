"""A sized floor. Its girders or walls run along u, and what they carry spans along v."""

from dataclasses import dataclass

from loadpath.model.kinds import System
from loadpath.model.planks import Plank
from loadpath.model.steel import Deck, Expanded
from loadpath.sections import Section, Shape
from loadpath.units import INCH, PCF, PSF

NORMAL_WEIGHT, LIGHT_WEIGHT = 150 * PCF, 115 * PCF
DECK_SHEET = 2 * PSF  # what `check` allows for it


@dataclass(frozen=True, slots=True)
class Size:
    """Of a beam. The checker chooses studs and camber where they are None."""

    section: Section
    studs: int | None = None
    camber: float | None = None
    cut: Expanded | None = None  # its stations are from the centre of the support

    @property
    def is_joist(self) -> bool:
        """Whether it is an open-web joist."""
        return self.section.shape is Shape.OTHER

    @property
    def is_concrete(self) -> bool:
        """Whether it is a concrete beam."""
        return self.section.shape is Shape.RECTANGLE

    @property
    def seat(self) -> float:
        """By which it stands above its girders."""
        return (2.5 if "K" in self.section.name else 5.0) * INCH if self.is_joist else 0.0


@dataclass(frozen=True, slots=True)
class Head:
    """A drop panel or a shear cap."""

    u: float
    v: float
    depth: float  # below the slab


@dataclass(frozen=True, slots=True, kw_only=True)
class Floor:
    """The slab, deck or planks of a scheme."""

    system: System
    thickness: float  # with ribs or topping
    fc: float
    unit_weight: float = NORMAL_WEIGHT
    deck: Deck | None = None
    plank: Plank | None = None
    post_tensioned: bool = False
    head: Head | None = None
    edge_head: Head | None = None  # on the outer columns; None is the same as the others

    @property
    def solid_thickness(self) -> float:
        """Its concrete, spread evenly."""
        if self.plank:
            return self.plank.section.area / self.plank.section.width + self.plank.topping
        return self.thickness - (self.deck.rib or 0.0) / 2 if self.deck else self.thickness

    @property
    def weight(self) -> float:
        """Per area, without heads."""
        return self.solid_thickness * self.unit_weight + (DECK_SHEET if self.deck else 0.0)


@dataclass(frozen=True, slots=True, kw_only=True)
class Scheme:
    """One design of a bay, u by v: its floor, its framing and what holds them up."""

    u: float
    v: float
    turned: bool = False  # u is the bay's y
    floor: Floor
    spaces: int = 1  # between beams, in one bay
    beam: Size | None = None
    girder: Size | None = None
    edge_beam: Size | None = None  # None is the same as the others
    edge_girder: Size | None = None
    column: Section | None = None
    wall: float = 0.0  # the thickness of block walls, in place of girders and columns
    filled_cores: bool = False  # of the walls, with loose insulation against fire

    @property
    def area(self) -> float:
        """Of one bay, in m²."""
        return self.u * self.v

    @property
    def seat(self) -> float:
        """The depth of a joist's seat, or zero, in m."""
        return self.beam.seat if self.beam else 0.0

    @property
    def depth(self) -> float:
        """From the top of the slab to the lowest soffit of an interior bay."""
        floor = self.floor
        depths = [floor.thickness + (floor.head.depth if floor.head else 0.0)]
        for size, seat in ((self.beam, 0.0), (self.girder, self.seat)):
            if size:
                depths.append(size.section.depth + (0.0 if size.is_concrete else floor.thickness + seat))
        return max(depths)
