"""The common profiles as polygons.

Exporters repeat a profile for every member. So each is first read as a recipe of plain numbers, and equal
recipes share one polygon, with all that is measured on it.
"""

import itertools
import math
from functools import lru_cache
from typing import Any

import numpy as np
import shapely
from shapely import Polygon

from ifc_bridge.read.entity import Entity
from ifc_bridge.read.geometry.placement import Axes, axes_of, frame_matrix
from loadpath.geometry.shapes import Array, polygons

_ARC_STEP = math.radians(7.5)  # the polygon of a circle is then 0.3% short of its area

Recipe = tuple[Any, ...]  # a function that gives points, and its arguments
Trim = tuple[float, ...] | float  # a point or an angle


class LeftToKernel(Exception):
    """A shape that is not read directly."""


def profile_polygon(profile: Entity, length_unit: float, angle_unit: float) -> Polygon:
    """An IfcProfileDef as a polygon in metres. Raises LeftToKernel for an uncommon kind."""
    kind = profile.is_a()
    if kind in ("IfcArbitraryClosedProfileDef", "IfcArbitraryProfileDefWithVoids"):
        voids = profile[3] if kind.endswith("Voids") else ()
        return _polygon(tuple(_curve(curve, angle_unit) for curve in (profile[2], *voids)), length_unit)
    rings, axes = _parametric(kind, profile), axes_of(profile[2])
    return _polygon(tuple((_placed, ring, axes) for ring in rings), length_unit)


def curve_points(curve: Entity, angle_unit: float) -> Array:
    """Points along a plane curve, in the file's length unit."""
    return _points(_curve(curve, angle_unit))


def _points(recipe: Recipe) -> Array:
    return np.asarray(recipe[0](*recipe[1:]))


@lru_cache(maxsize=2048)
def _polygon(recipes: tuple[Recipe, ...], length_unit: float) -> Polygon:
    outer, *holes = map(_points, recipes)
    polygon = Polygon(outer, holes)
    if not polygon.is_valid:
        repaired = polygons(shapely.make_valid(polygon, method="structure"), 0.0)
        if len(repaired) != 1:
            raise LeftToKernel
        polygon = repaired[0]
    return shapely.transform(polygon, lambda xy: xy * length_unit)


def _placed(recipe: Recipe, axes: Axes) -> Array:
    matrix = frame_matrix(*axes)
    return np.asarray(_points(recipe) @ matrix[:2, :2].T + matrix[:2, 3])


def _parametric(kind: str, profile: Entity) -> list[Recipe]:
    if kind == "IfcRectangleProfileDef":
        return [(_rectangle, profile[3], profile[4], 0.0)]
    if kind == "IfcRectangleHollowProfileDef":
        x, y, wall, inner, outer = (profile[index] for index in range(3, 8))
        return [(_rectangle, x, y, outer or 0.0), (_rectangle, x - 2 * wall, y - 2 * wall, inner or 0.0)]
    if kind in ("IfcCircleProfileDef", "IfcCircleHollowProfileDef"):
        bore = [profile.Radius - profile.WallThickness] if "Hollow" in kind else []
        return [(_circle, radius) for radius in (profile.Radius, *bore)]
    if kind == "IfcIShapeProfileDef":
        width, depth, web, flange, fillet, *later = (profile[index] for index in range(3, len(profile)))
        if not any(later[1:]):  # IFC4's flange slope
            return [(_i_shape, width, depth, web, flange, fillet or 0.0)]
    raise LeftToKernel


def _circle(radius: float) -> Array:
    return _arc((0.0, 0.0), radius, 0.0, math.tau)[:-1]


def _i_shape(width: float, depth: float, web: float, flange: float, radius: float) -> Array:
    x, y, under = width / 2, depth / 2, depth / 2 - flange
    fillet = _arc((web / 2 + radius, under - radius), radius, math.pi, -math.pi / 2)
    return _mirrored(np.vstack([fillet, [(x, under), (x, y)]]))


def _mirrored(quarter: Array) -> Array:
    return np.vstack([quarter, quarter[::-1] * (-1, 1), -quarter, quarter[::-1] * (1, -1)])


def _rectangle(x: float, y: float, radius: float) -> Array:
    return _mirrored(_arc((x / 2 - radius, y / 2 - radius), radius, 0.0, math.pi / 2))


def _arc(centre: tuple[float, float] | Array, radius: float, start: float, sweep: float) -> Array:
    steps = math.ceil(abs(sweep) / _ARC_STEP - 1e-6) if radius else 0
    angles = np.arange(steps + 1) * (sweep / max(steps, 1)) + start
    return np.asarray(centre + radius * np.column_stack([np.cos(angles), np.sin(angles)]))


def _curve(curve: Entity, angle_unit: float) -> Recipe:
    kind = curve.is_a()
    if kind == "IfcPolyline":
        return np.array, tuple([point[0][:2] for point in curve[0]])
    if kind == "IfcIndexedPolyCurve":
        return _indexed, curve[0][0], tuple([(segment.is_a(), segment[0]) for segment in curve[1] or ()])
    if kind == "IfcCompositeCurve":
        return _chained, *[(_curve(part[2], angle_unit), bool(part[1])) for part in curve[0]]
    if kind == "IfcTrimmedCurve" and (circle := curve[0]).is_a() == "IfcCircle":
        start, end = _trim(curve[1], angle_unit), _trim(curve[2], angle_unit)
        return _trimmed_circle, axes_of(circle[0]), circle[1], start, end, 1 if curve[3] else -1
    raise LeftToKernel


def _indexed(
    corners: tuple[tuple[float, ...], ...], segments: tuple[tuple[str, tuple[int, ...]], ...]
) -> Array:
    points = np.array(corners)[:, :2]
    parts = [(name, points[np.array(indices) - 1]) for name, indices in segments]
    return np.vstack([_arc_through(p) if name == "IfcArcIndex" else p for name, p in parts] or [points])


def _chained(*segments: tuple[Recipe, bool]) -> Array:
    """Segments that do not join mean a wrong sense or angle unit, which the kernel copes with better."""
    parts = [_points(recipe)[:: 1 if forwards else -1] for recipe, forwards in segments]
    points = np.vstack(parts)
    slack = 1e-3 * float(np.ptp(points, axis=0).max())
    if any(math.dist(a[-1], b[0]) > slack for a, b in itertools.pairwise(parts)):
        raise LeftToKernel
    return np.vstack([part[:-1] for part in parts] + [parts[-1][-1:]] * (math.dist(*points[[0, -1]]) > slack))


def _arc_through(points: Array) -> Array:
    u, v = points[1] - points[0], points[2] - points[0]
    turn = u[0] * v[1] - u[1] * v[0]
    if abs(turn) < 1e-9 * (v @ v):
        return points
    centre = points[0] + np.linalg.solve([u, v], [u @ u / 2, v @ v / 2])
    start, end = (math.atan2(*(point - centre)[::-1]) for point in points[[0, 2]])
    sweep = (end - start) % math.tau if turn > 0 else -((start - end) % math.tau)
    arc = _arc(centre, math.dist(centre, points[0]), start, sweep)
    arc[[0, -1]] = points[[0, 2]]
    return arc


def _trim(trims: tuple[Entity, ...], angle_unit: float) -> Trim:
    for trim in trims:
        if trim.is_a() == "IfcCartesianPoint":
            return tuple(trim[0][:2])
    return float(trims[0][0]) * angle_unit


def _trimmed_circle(axes: Axes, radius: float, first: Trim, last: Trim, sense: int) -> Array:
    matrix = frame_matrix(*axes)

    def angle(trim: Trim) -> float:
        if not isinstance(trim, tuple):
            return trim
        x, y = (np.array(trim) - matrix[:2, 3]) @ matrix[:2, :2]
        return math.atan2(y, x)

    start, end = angle(first), angle(last)
    sweep = (sense * (end - start)) % math.tau
    sweep = sweep if sweep > 1e-9 else math.tau
    return np.asarray(_arc((0.0, 0.0), radius, start, sense * sweep) @ matrix[:2, :2].T + matrix[:2, 3])
