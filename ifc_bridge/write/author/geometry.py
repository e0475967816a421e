"""Vectors and coordinate frames, as plain tuples so that equal shapes hash alike."""

import math
from collections.abc import Sequence
from dataclasses import dataclass

XY = tuple[float, float]
XYZ = tuple[float, float, float]
Point = Sequence[float]
Outline = Sequence[Point]

ORIGIN: XYZ = (0.0, 0.0, 0.0)
X: XYZ = (1.0, 0.0, 0.0)
Y: XYZ = (0.0, 1.0, 0.0)
Z: XYZ = (0.0, 0.0, 1.0)


def box(x0: float, y0: float, x1: float, y1: float) -> list[XY]:
    """The outline of a rectangle."""
    return [(x0, y0), (x1, y0), (x1, y1), (x0, y1)]


def step(point: XYZ, direction: XYZ, distance: float = 1.0) -> XYZ:
    """The point plus `distance` times `direction`."""
    return (
        point[0] + direction[0] * distance,
        point[1] + direction[1] * distance,
        point[2] + direction[2] * distance,
    )


def dot(a: XYZ, b: XYZ) -> float:
    """The scalar product."""
    return a[0] * b[0] + a[1] * b[1] + a[2] * b[2]


def cross(a: XYZ, b: XYZ) -> XYZ:
    """The vector product."""
    return (a[1] * b[2] - a[2] * b[1], a[2] * b[0] - a[0] * b[2], a[0] * b[1] - a[1] * b[0])


def unit(vector: XYZ) -> XYZ:
    """The vector scaled to length 1. ValueError if it has no length."""
    length = math.hypot(*vector)
    if length == 0:
        raise ValueError("an element cannot start and end at the same point")
    return step(ORIGIN, vector, 1 / length)


def heading(angle: float) -> XYZ:
    """The level unit vector at `angle` radians from the x axis."""
    return (math.cos(angle), math.sin(angle), 0.0)


@dataclass(frozen=True, slots=True)
class Frame:
    """A right-handed frame; `z` and `x` are perpendicular unit vectors."""

    origin: XYZ = ORIGIN
    z: XYZ = Z
    x: XYZ = X

    @classmethod
    def facing(cls, origin: XYZ, z: XYZ, near_x: XYZ) -> "Frame":
        """The frame along `z` whose x is as close to `near_x` as it can be."""
        z = unit(z)
        return cls(origin, z, unit(step(near_x, z, -dot(near_x, z))))

    @property
    def y(self) -> XYZ:
        """The third axis, z × x."""
        return cross(self.z, self.x)

    def place(self, point: XY) -> XYZ:
        """A point of this frame's xy plane, in the parent's coordinates."""
        return step(step(self.origin, self.x, point[0]), self.y, point[1])

    def resolve(self, vector: XYZ) -> XYZ:
        """The components of a vector of the parent along this frame's axes."""
        return (dot(vector, self.x), dot(vector, self.y), dot(vector, self.z))
