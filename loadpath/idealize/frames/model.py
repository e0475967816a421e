"""A truss or frame, as work points and the segments of members between them."""

from dataclasses import dataclass
from enum import StrEnum
from typing import NamedTuple

import numpy as np

from loadpath.geometry.shapes import Array, Interval
from loadpath.idealize.targets import Target
from loadpath.model.elements import FrameElement, Point3


class FrameKind(StrEnum):
    """What makes its members work together."""

    TRUSS = "truss"
    TIED = "tied frame"  # rafters with a tie, or an A-frame under a column
    STRUTTED = "strutted beam"  # held by a kicker or a sloping hanger
    MOMENT = "moment frame"


class Plane(NamedTuple):
    """A vertical plane, by a point in plan and a unit direction."""

    x: float
    y: float
    dx: float
    dy: float

    @classmethod
    def of(cls, element: FrameElement) -> "Plane":
        """That of a member which is not vertical."""
        return cls(*element.axis[0][:2], *element.plan.direction(0.0))

    def along(self, point: Point3) -> float:
        """How far along the plane a point lies."""
        return (point[0] - self.x) * self.dx + (point[1] - self.y) * self.dy

    def stretch(self, element: FrameElement) -> Interval:
        """From where to where a member lies along it."""
        first, last = self.along(element.axis[0]), self.along(element.axis[-1])
        return min(first, last), max(first, last)

    def flatten(self, points: Array) -> Array:
        """(n, 2): along the plane, and up."""
        return np.column_stack([(points[:, :2] - (self.x, self.y)) @ (self.dx, self.dy), points[:, 2]])

    def point(self, along: float, z: float) -> Point3:
        """In the building's coordinates."""
        return self.x + along * self.dx, self.y + along * self.dy, z


class Assembly(NamedTuple):
    """Members that have been recognized as one truss or frame, before they are joined."""

    kind: FrameKind
    plane: Plane
    members: list[FrameElement]


@dataclass(frozen=True, slots=True)
class Segment:
    """The part of a member between two work points, in the order of its axis."""

    element: FrameElement
    nodes: tuple[int, int]
    pinned: tuple[bool, bool]


@dataclass(frozen=True, slots=True)
class FrameSupport:
    """It holds a work point up, and perhaps sideways too."""

    node: int
    target: Target
    horizontal: bool = False


@dataclass(frozen=True, eq=False)
class PlaneFrame:
    """It is held square to its plane; what does that is found when its members are checked."""

    kind: FrameKind
    plane: Plane
    points: Array  # (n, 2): along the plane, and up
    segments: list[Segment]
    supports: list[FrameSupport]

    @property
    def elements(self) -> list[FrameElement]:
        """Its members."""
        return list(dict.fromkeys(segment.element for segment in self.segments))

    @property
    def sways(self) -> bool:
        """Whether nothing but its own joints holds it upright."""
        return self.kind is FrameKind.MOMENT
