"""Cross-sections, centred on their bounding box with the depth along y, as IFC has them."""

from abc import ABC, abstractmethod
from dataclasses import dataclass
from functools import cache

from ifc_bridge.write.author.geometry import box
from ifc_bridge.write.author.rings import Ring, circle, filleted, polygon, ring_area
from loadpath.sections import find_section
from loadpath.sections.section import Shape

DESIGN_WALL = 0.93  # of the nominal wall, which is what Revit draws

Parameters = tuple[str, dict[str, float]]


class Profile(ABC):
    """A plane shape that is swept to make a solid."""

    @abstractmethod
    def rings(self) -> tuple[Ring, ...]:
        """The outer curve, then the voids."""

    def parameters(self) -> Parameters | None:
        """The parametric IFC class and its lengths, if there is one."""
        return None

    @property
    def area(self) -> float:
        """In m², less its voids."""
        outer, *voids = self.rings()
        return ring_area(outer) - sum(ring_area(void) for void in voids)


@dataclass(frozen=True)
class Region(Profile):
    """Any polygon with holes: the plan of a slab, a room or a block."""

    outer: Ring
    voids: tuple[Ring, ...] = ()

    def rings(self) -> tuple[Ring, ...]:
        """The outer curve, then the holes."""
        return (self.outer, *self.voids)


@dataclass(frozen=True)
class Rect(Profile):
    """A solid rectangle."""

    width: float
    depth: float

    def rings(self) -> tuple[Ring, ...]:
        """Its four corners."""
        return (polygon(box(-self.width / 2, -self.depth / 2, self.width / 2, self.depth / 2)),)

    def parameters(self) -> Parameters:
        """As an IfcRectangleProfileDef."""
        return "IfcRectangleProfileDef", {"XDim": self.width, "YDim": self.depth}


@dataclass(frozen=True)
class Round(Profile):
    """A solid circle."""

    diameter: float

    @property
    def depth(self) -> float:
        """Its diameter."""
        return self.diameter

    @property
    def width(self) -> float:
        """Its diameter."""
        return self.diameter

    def rings(self) -> tuple[Ring, ...]:
        """One circle."""
        return (circle(self.diameter / 2),)

    def parameters(self) -> Parameters:
        """As an IfcCircleProfileDef."""
        return "IfcCircleProfileDef", {"Radius": self.diameter / 2}


@dataclass(frozen=True)
class Pipe(Round):
    """A round hollow section, by its outside diameter and its wall."""

    wall: float

    def rings(self) -> tuple[Ring, ...]:
        """The outside, then the bore."""
        return (circle(self.diameter / 2), circle(self.diameter / 2 - self.wall))

    def parameters(self) -> Parameters:
        """As an IfcCircleHollowProfileDef."""
        return "IfcCircleHollowProfileDef", {"Radius": self.diameter / 2, "WallThickness": self.wall}


@dataclass(frozen=True)
class Tube(Profile):
    """A rectangular hollow section, with the usual outside corner radius of twice the wall."""

    depth: float
    width: float
    wall: float

    def rings(self) -> tuple[Ring, ...]:
        """The outer face, then the inner one."""

        def face(inset: float) -> Ring:
            x, y = self.width / 2 - inset, self.depth / 2 - inset
            return filleted([(*corner, 2 * self.wall - inset) for corner in box(-x, -y, x, y)])

        return (face(0), face(self.wall))

    def parameters(self) -> Parameters:
        """As an IfcRectangleHollowProfileDef."""
        return "IfcRectangleHollowProfileDef", {
            "XDim": self.width,
            "YDim": self.depth,
            "WallThickness": self.wall,
            "InnerFilletRadius": self.wall,
            "OuterFilletRadius": 2 * self.wall,
        }


@dataclass(frozen=True)
class Flanged(Profile):
    """The dimensions of a shape with a web of thickness `tw` and flanges of thickness `tf`."""

    depth: float
    width: float
    tw: float
    tf: float
    fillet: float = 0.0

    def _plates(self) -> dict[str, float]:
        plates = {"WebThickness": self.tw, "FlangeThickness": self.tf}
        return plates | ({"FilletRadius": self.fillet} if self.fillet else {})


class IShape(Flanged):
    """A doubly symmetric I."""

    def rings(self) -> tuple[Ring, ...]:
        """Its outline, with a fillet at each of the four roots."""
        x, y, web, inner = self.width / 2, self.depth / 2, self.tw / 2, self.depth / 2 - self.tf
        root = [(web, -inner, self.fillet), (web, inner, self.fillet)]
        right = [(x, -y, 0.0), (x, -inner, 0.0), *root, (x, inner, 0.0), (x, y, 0.0)]
        return (filleted(right + [(-u, -v, radius) for u, v, radius in right]),)

    def parameters(self) -> Parameters:
        """As an IfcIShapeProfileDef."""
        return "IfcIShapeProfileDef", {
            "OverallWidth": self.width,
            "OverallDepth": self.depth,
        } | self._plates()


class Channel(Flanged):
    """A channel, with its toes towards +x."""

    def rings(self) -> tuple[Ring, ...]:
        """Its outline, with a fillet at both roots."""
        x, y, inner = self.width / 2, self.depth / 2, self.depth / 2 - self.tf
        lower = [(-x, -y, 0.0), (x, -y, 0.0), (x, -inner, 0.0), (self.tw - x, -inner, self.fillet)]
        return (filleted(lower + [(u, -v, radius) for u, v, radius in reversed(lower)]),)

    def parameters(self) -> Parameters:
        """As an IfcUShapeProfileDef."""
        return "IfcUShapeProfileDef", {"Depth": self.depth, "FlangeWidth": self.width} | self._plates()


class Tee(Flanged):
    """A tee, with its flange on top."""

    def rings(self) -> tuple[Ring, ...]:
        """Its outline, with a fillet at both roots."""
        x, y, web = self.width / 2, self.depth / 2, self.tw / 2
        right = [(web, -y, 0.0), (web, y - self.tf, self.fillet), (x, y - self.tf, 0.0), (x, y, 0.0)]
        return (filleted(right + [(-u, v, radius) for u, v, radius in reversed(right)]),)

    def parameters(self) -> Parameters:
        """As an IfcTShapeProfileDef."""
        return "IfcTShapeProfileDef", {"Depth": self.depth, "FlangeWidth": self.width} | self._plates()


@dataclass(frozen=True)
class Angle(Profile):
    """An angle, with its heel at the lower left."""

    depth: float
    width: float
    thickness: float

    def rings(self) -> tuple[Ring, ...]:
        """Its six corners."""
        x, y, t = self.width / 2, self.depth / 2, self.thickness
        return (polygon([(-x, -y), (x, -y), (x, t - y), (t - x, t - y), (t - x, y), (-x, y)]),)

    def parameters(self) -> Parameters:
        """As an IfcLShapeProfileDef."""
        return "IfcLShapeProfileDef", {"Depth": self.depth, "Width": self.width, "Thickness": self.thickness}


FrameProfile = Rect | Round | Tube | Flanged | Angle


@cache
def profile_of(profile: str | FrameProfile) -> FrameProfile:
    """The shape that an AISC name stands for; a shape is returned as it is."""
    if not isinstance(profile, str):
        return profile
    section = find_section(profile)
    if section is None:
        raise ValueError(f"{profile!r} is not an AISC shape")
    depth, width, tw, tf = section.depth, section.width, section.tw, section.tf
    match section.shape:
        case Shape.I:
            # The flat of the web ends where the fillet starts.
            return IShape(depth, width, tw, tf, fillet=max((depth - section.h) / 2 - tf, 0.0))
        case Shape.CHANNEL:
            return Channel(depth, width, tw, tf)
        case Shape.TEE:
            return Tee(depth, width, tw, tf)
        case Shape.ANGLE:
            return Angle(depth, width, tw)
        case Shape.BOX:
            return Tube(depth, width, tw / DESIGN_WALL)
        case Shape.PIPE:
            return Pipe(depth, tw / DESIGN_WALL)
    raise ValueError(f"{profile!r} is of a shape that cannot be drawn")
