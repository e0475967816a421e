"""Placements as 4 x 4 matrices, in the file's length unit."""

import math
from collections.abc import Mapping
from functools import lru_cache

import numpy as np
from shapely.errors import ShapelyError

from ifc_bridge.read.entity import Entity
from ifc_bridge.read.geometry.grids import crossing
from ifc_bridge.read.limits import Limit
from loadpath.geometry.shapes import Array

Vector = tuple[float, float, float]
Axes = tuple[Vector, Vector, Vector | None]  # origin, z and x


class GeometryError(Exception):
    """One product's geometry cannot be read."""


# What a damaged entity raises, somewhere between the parser and the geometry. A failed allocation is
# among them, so a handler starts with `raise_if_out_of_memory`.
BROKEN = (
    GeometryError,
    ShapelyError,
    np.linalg.LinAlgError,
    ArithmeticError,
    AttributeError,
    LookupError,
    RuntimeError,  # IfcOpenShell's own, and a RecursionError
    TypeError,
    ValueError,
)


def _vector(entity: Entity | None, default: Vector) -> Vector:
    if entity is None:
        return default
    if entity.is_a() != "IfcDirection":
        raise GeometryError(f"#{entity.id()} stands where a direction should")
    return _padded(entity)


def _point(entity: Entity | None) -> Vector:
    if entity is None or entity.is_a() != "IfcCartesianPoint":
        raise GeometryError("a placement has no point for its origin")
    return _padded(entity)


def _padded(entity: Entity) -> Vector:
    values = entity[0]
    return values[0], values[1], values[2] if len(values) > 2 else 0.0


def _unit(v: Vector) -> Vector:
    size = math.hypot(*v)
    if size < 1e-12:
        raise GeometryError("a placement has an axis of no length")
    return v[0] / size, v[1] / size, v[2] / size


@lru_cache(maxsize=1024)
def _turn(z: Vector, x: Vector | None) -> Array:
    z = _unit(z)
    x = x or ((1.0, 0.0, 0.0) if abs(z[0]) < 1 - 1e-9 else (0.0, 1.0, 0.0))
    lean = x[0] * z[0] + x[1] * z[1] + x[2] * z[2]
    x = _unit((x[0] - lean * z[0], x[1] - lean * z[1], x[2] - lean * z[2]))
    y = (z[1] * x[2] - z[2] * x[1], z[2] * x[0] - z[0] * x[2], z[0] * x[1] - z[1] * x[0])
    return np.array([*zip(x, y, z, (0.0, 0.0, 0.0), strict=True), (0.0, 0.0, 0.0, 1.0)])


def frame_matrix(origin: Vector, z: Vector, x: Vector | None) -> Array:
    """The matrix of a frame along `z`, whose x axis is as close to `x` as it can be."""
    matrix = _turn(z, x).copy()
    matrix[0, 3], matrix[1, 3], matrix[2, 3] = origin
    return matrix


def axes_of(placement: Entity | None) -> Axes:
    """The origin, z axis and x axis of an IfcAxis2Placement. None stands for the identity."""
    if placement is None:
        return (0.0, 0.0, 0.0), (0.0, 0.0, 1.0), None
    flat = placement.is_a() == "IfcAxis2Placement2D"
    z = _vector(None if flat else placement[1], (0.0, 0.0, 1.0))
    x = placement[1 if flat else 2]
    return _point(placement[0]), z, _vector(x, z) if x else None


def axis_placement(placement: Entity | None) -> Array:
    """The matrix of an IfcAxis2Placement. None stands for the identity."""
    return frame_matrix(*axes_of(placement))


def transformation(operator: Entity) -> Array:
    """The matrix of an IfcCartesianTransformationOperator, with its scale and mirroring."""
    if not (kind := operator.is_a()).startswith("IfcCartesianTransformationOperator"):
        raise GeometryError(f"#{operator.id()} {kind} stands where a transformation should")
    first, second, origin, scale, *rest = map(operator.get_argument, range(len(operator)))
    z = _vector(rest.pop(0) if "3D" in kind else None, (0.0, 0.0, 1.0))
    matrix = frame_matrix(_point(origin), z, _vector(first, z) if first else None)
    if second and matrix[:3, 1] @ _vector(second, z) < 0:
        matrix[:3, 1] *= -1
    scales = [one or scale or 1.0 for one in (scale, *rest, None, None)[:3]]
    if scales != [1.0, 1.0, 1.0]:
        matrix[:3, :3] *= scales
    return matrix


class Placements:
    """World matrices of object placements, each worked out once."""

    def __init__(self, nesting: Limit, flawed: Mapping[int, str]) -> None:
        self._nesting = nesting
        self._flawed = flawed
        self._known: dict[int, tuple[Array, int]] = {}  # each with its depth

    def matrix(self, placement: Entity | None) -> Array:
        """A placement's matrix in world coordinates. GeometryError if its chain is damaged or loops."""
        chain: dict[int, Array] = {}
        while placement is not None and (key := placement.id()) not in self._known:
            if key in chain:
                raise GeometryError(f"its placement refers to itself at #{key}")
            if key in self._flawed:
                raise GeometryError(f"its placement is damaged: {self._flawed[key]}")
            self._require_depth(len(chain))
            chain[key], placement = _step(placement)
        matrix, depth = (np.eye(4), 0) if placement is None else self._known[placement.id()]
        for key, local in reversed(chain.items()):
            self._require_depth(depth)
            matrix, depth = self._known[key] = matrix.dot(local), depth + 1
        return matrix

    def _require_depth(self, depth: int) -> None:
        if depth >= self._nesting.most:
            raise GeometryError(self._nesting.exceeded("its placement has too deep a nesting"))


def _step(placement: Entity) -> tuple[Array, Entity | None]:
    """Where it is within its parent, and that parent."""
    if placement.is_a() == "IfcLocalPlacement":
        if (position := placement[1]) is None:
            raise GeometryError(f"its placement #{placement.id()} has no position")
        return axis_placement(position), placement[0]
    if placement.is_a() != "IfcGridPlacement":
        raise GeometryError(f"it is placed by an {placement.is_a()}, which is not supported")
    location, towards = placement.PlacementLocation, placement.PlacementRefDirection
    axis = location.IntersectingAxes[0]
    grid = next(iter((*axis.PartOfU, *axis.PartOfV, *axis.PartOfW)), None)
    if grid is None:
        raise GeometryError("it is placed on grid lines that belong to no grid")
    try:
        origin, x = crossing(location), None
        if towards and towards.is_a("IfcDirection"):
            x = _vector(towards, origin)
        elif towards:
            far = crossing(towards)
            x = (far[0] - origin[0], far[1] - origin[1], 0.0)
    except ValueError as error:
        raise GeometryError(str(error)) from error
    return frame_matrix(origin, (0.0, 0.0, 1.0), x), grid.ObjectPlacement
