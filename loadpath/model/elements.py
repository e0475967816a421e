"""The solids of a building, reduced to axes, outlines and faces.

One product of the model may be several elements: the islands of a slab, the leaves of a core.
They share an `Identity`. Elements compare by identity of object, so they can be graph nodes.
"""

import math
from dataclasses import dataclass
from typing import TypeVar

import shapely
from shapely import LineString, Point, Polygon
from shapely.geometry.base import BaseGeometry

from loadpath.geometry.polyline import Polyline
from loadpath.lazy import lazy
from loadpath.model.connections import EndConnections
from loadpath.model.inputs import Input
from loadpath.model.kinds import Role, Substance, System
from loadpath.model.settings import Overrides
from loadpath.model.slab_details import StructuralDepth
from loadpath.sections import Section
from loadpath.units import KSI

Detail = TypeVar("Detail")
Point2 = tuple[float, float]
Point3 = tuple[float, float, float]

_MODULI = {Substance.STEEL: 29_000 * KSI, Substance.TIMBER: 1600 * KSI}


@dataclass(frozen=True, slots=True, kw_only=True)
class Identity:
    """Which product of the IFC file an element or room comes from."""

    step_id: int
    guid: str
    name: str
    type_name: str = ""
    ifc_class: str = ""
    storey: str | None = None
    link: int = 0  # 0 in the main model

    @property
    def label(self) -> str:
        """What messages call it: its name, or else its GUID."""
        return self.name or self.guid


@dataclass(frozen=True, slots=True, kw_only=True)
class Material:
    """What an element is made of. Its unit weight is in N/m³, and its strength in Pa."""

    name: str
    substance: Substance
    unit_weight: float
    strength: float | None = None  # Fy or f'c

    @property
    def modulus(self) -> float:
        """Exact for steel. For the rest it only shares load between members, so a typical value serves."""
        return _MODULI.get(self.substance, 3600 * KSI)


@dataclass(frozen=True, kw_only=True, eq=False)
class Element:
    """A physical part of the building. Its weight is in N, and its outline and levels in m."""

    identity: Identity
    role: Role
    material: Material
    weight: float
    footprint: BaseGeometry
    bottom: float
    top: float
    system: System | None = None
    reason: str = ""  # why it is not structure
    in_reserve: bool = False  # the evidence says not structure, but it could be if nothing else is there
    inputs: tuple[Input, ...] = ()
    overrides: Overrides = Overrides()
    details: tuple[object, ...] = ()  # what the model says of its construction: studs, bars, ribs

    def detail(self, kind: type[Detail]) -> Detail | None:
        """Its detail of this kind, such as its `Reinforcement`, if the model gives one."""
        return next((one for one in self.details if isinstance(one, kind)), None)

    @lazy
    def bounds(self) -> tuple[float, float, float, float, float, float]:
        """The least x, y and z, and then the greatest."""
        x0, y0, x1, y1 = self.footprint.bounds
        return x0, y0, self.bottom, x1, y1, self.top

    def levels_at(self, x: float, y: float) -> tuple[float, float]:
        """The bottom and top of the solid at a place in plan."""
        return self.bottom, self.top


@dataclass(frozen=True, kw_only=True, eq=False)
class FrameElement(Element):
    """A beam, column, brace, hanger or pile. Vertical ones run from bottom to top."""

    axis: tuple[Point3, ...]  # through the middle of the section, from end to end of the body
    section: Section
    depth_direction: Point3
    irregularity: str = ""  # why one section does not describe it: web openings, a taper
    notches: tuple[Point3, ...] = ()

    @lazy
    def plan(self) -> Polyline:
        """Its axis, measured by station in plan."""
        return Polyline(self.axis)

    @lazy
    def length(self) -> float:
        """Along its axis, in m."""
        return sum(math.dist(a, b) for a, b in zip(self.axis, self.axis[1:], strict=False))

    @lazy
    def pitch(self) -> float:
        """Radians from the horizontal."""
        return math.atan2(abs(self.axis[-1][2] - self.axis[0][2]), self.plan.length)

    @lazy
    def vertical(self) -> bool:
        """Whether it is a column, hanger or pile, or is within 5° of plumb."""
        return self.role in (Role.COLUMN, Role.HANGER, Role.PILE) or self.pitch > math.radians(85)

    @lazy
    def roll(self) -> float:
        """Radians by which a beam's web leans out of the vertical plane."""
        return math.acos(min(1.0, abs(self.depth_direction[2]) / max(math.cos(self.pitch), 1e-6)))

    @lazy
    def lies_flat(self) -> bool:
        """Whether it is a beam with its web nearly level, as a wall's girt is."""
        deep = self.section.Ix > 2 * self.section.Iy
        return self.role is Role.BEAM and deep and self.roll > math.radians(75)

    @lazy
    def half_width(self) -> float:
        """Of a beam, in plan."""
        return (self.section.width * math.cos(self.roll) + self.section.depth * math.sin(self.roll)) / 2

    @lazy
    def height(self) -> float:
        """Of a beam, on a vertical cut."""
        across = self.section.depth * math.cos(self.roll) + self.section.width * math.sin(self.roll)
        return across / max(math.cos(self.pitch), 0.3)

    @lazy
    def rigidity(self) -> float:
        """EI of a beam, for vertical load."""
        flexibility = math.cos(self.roll) ** 2 / self.section.Ix + math.sin(self.roll) ** 2 / self.section.Iy
        return self.material.modulus / flexibility

    @lazy
    def ends(self) -> EndConnections:
        """As the model or the project file states them."""
        return self.detail(EndConnections) or EndConnections()

    def levels_along(self, station: float) -> tuple[float, float]:
        """Its bottom and top at a station."""
        middle = self.plan.point(station)[2]
        return middle - self.height / 2, middle + self.height / 2

    def levels_at(self, x: float, y: float) -> tuple[float, float]:
        """Its bottom and top at a point in plan."""
        if self.vertical:
            return self.bottom, self.top
        return self.levels_along(min(max(self.plan.station(x, y), 0.0), self.plan.length))

    def centre_at(self, z: float) -> Point2:
        """The centre of a vertical element in plan, at a level."""
        (x0, y0, z0), (x1, y1, z1) = self.axis[0], self.axis[-1]
        share = min(max((z - z0) / (z1 - z0), 0.0), 1.0) if z1 != z0 else 0.0
        return x0 + share * (x1 - x0), y0 + share * (y1 - y0)

    def half_size(self, dx: float, dy: float) -> float:
        """Of a vertical element: how far it reaches from its centre along a unit direction in plan."""
        along, across = self.components(dx, dy)
        return (abs(along) * self.section.depth + abs(across) * self.section.width) / 2

    def components(self, dx: float, dy: float) -> Point2:
        """Of a vertical element: a plan vector along its section's depth and along its width."""
        ux, uy, _ = self.depth_direction
        size = math.hypot(ux, uy) or 1.0
        return (dx * ux + dy * uy) / size, (dy * ux - dx * uy) / size

    def outline_at(self, z: float) -> Polygon:
        """Of a vertical element: the rectangle around its section."""
        x, y = self.centre_at(z)
        ux, uy, _ = self.depth_direction
        size = math.hypot(ux, uy) or 1.0
        ux, uy, d, b = ux / size, uy / size, self.section.depth / 2, self.section.width / 2
        corners = ((d, b), (-d, b), (-d, -b), (d, -b))
        return shapely.polygons([(x + u * ux - v * uy, y + u * uy + v * ux) for u, v in corners])


@dataclass(frozen=True, slots=True)
class Drop:
    """A thickening under a slab."""

    outline: BaseGeometry
    depth: float
    area_weight: float


@dataclass(frozen=True, kw_only=True, eq=False)
class Slab(Element):
    """One flat or sloping piece of a floor, roof or finish. Its footprint is its outline."""

    plane: Point3  # the top is at plane[0] + plane[1] * x + plane[2] * y
    thickness: float  # measured vertically
    drops: tuple[Drop, ...] = ()
    live: float | None = None  # as the model states it
    superimposed_dead: float | None = None  # likewise

    @property
    def area_weight(self) -> float:
        """Per plan area, without the drops."""
        drops = sum(drop.area_weight * drop.outline.area for drop in self.drops)
        return float((self.weight - drops) / self.footprint.area)

    @property
    def slope(self) -> float:
        """Rise over run, in the steepest direction."""
        return math.hypot(self.plane[1], self.plane[2])

    @property
    def structural_thickness(self) -> float:
        """Of a solid slab's concrete alone, square to its surface."""
        drawn, layered = self.thickness / math.hypot(1, self.slope), self.detail(StructuralDepth)
        return self.overrides.structural_thickness or min(layered.thickness if layered else drawn, drawn)

    @property
    def is_cast(self) -> bool:
        """Whether it is a solid floor of concrete cast in place, or of a material that is weighed as that."""
        solid = self.role is Role.SLAB and self.system in (System.ONE_WAY, System.TWO_WAY)
        return solid and self.material.substance in (Substance.CONCRETE, Substance.UNKNOWN)

    def top_at(self, x: float, y: float) -> float:
        """The level of its top at a point in plan."""
        return self.plane[0] + self.plane[1] * x + self.plane[2] * y

    def levels_at(self, x: float, y: float) -> tuple[float, float]:
        """Its bottom and top at a point in plan."""
        top = self.top_at(x, y)
        spot = Point(x, y) if self.drops else None
        drop = max((drop.depth for drop in self.drops if drop.outline.dwithin(spot, 0.01)), default=0.0)
        return top - self.thickness - drop, top


@dataclass(frozen=True, kw_only=True, eq=False)
class Wall(Element):
    """A wall of one thickness. `plan` is its centre line, and `face` its elevation by station and level."""

    plan: Polyline  # the centre line
    thickness: float
    face: BaseGeometry  # the elevation, as (station, z), without its openings
    exterior: bool | None = None
    carries_only: frozenset[Identity] | None = None  # of one that bears only because a landing needs it

    def carries(self, member: Element) -> bool:
        """Whether a slab or beam that touches it may bear on it."""
        return self.carries_only is None or member.identity in self.carries_only

    def levels_at(self, x: float, y: float) -> tuple[float, float]:
        """Its bottom and top at a point in plan."""
        inset = min(0.01, self.plan.length / 2)
        station = min(max(self.plan.station(x, y), inset), self.plan.length - inset)
        cut = self.face.intersection(LineString([(station, self.bottom - 1), (station, self.top + 1)]))
        return (self.bottom, self.bottom) if cut.is_empty else (cut.bounds[1], cut.bounds[3])


@dataclass(frozen=True, kw_only=True, eq=False)
class Block(Element):
    """A footing, or anything that only has a weight and a place."""

    lumps: tuple[tuple[float, float, float, float], ...]  # x, y, z and the share of the weight there
    occupancy: str | None = None  # of something that people walk on, such as a stair
    roofing: bool = False  # open to the sky, such as a skylight
    equipment: bool = False  # plant, whose weight is not known
    allowance: float = 0.0  # N: the most that plant or planting is taken to weigh
