"""Where two grid lines cross, in the grid's own coordinates and the file's length unit."""

import math
from dataclasses import dataclass

import numpy as np
import shapely

from ifc_bridge.read.entity import Entity
from loadpath.geometry.shapes import Array


@dataclass(frozen=True)
class _Line:
    normal: Array  # to the left
    distance: float


@dataclass(frozen=True)
class _Circle:
    centre: Array
    radius: float


def crossing(intersection: Entity) -> tuple[float, float, float]:
    """The point where two grid lines cross, each moved left by its offset. ValueError if there is none."""
    offsets = [*(intersection.OffsetDistances or ()), 0.0, 0.0, 0.0]
    axes = intersection.IntersectingAxes
    curves = [_moved(axis, offset) for axis, offset in zip(axes, offsets[:2], strict=True)]
    lines = [curve for curve in curves if isinstance(curve, _Line)]
    if len(lines) == 2:
        normals = np.array([line.normal for line in lines])
        if abs(np.linalg.det(normals)) < 1e-9:
            raise ValueError("its grid lines are parallel")
        x, y = np.linalg.solve(normals, [line.distance for line in lines])
    elif lines:
        circle = next(curve for curve in curves if isinstance(curve, _Circle))
        drawn = axes[0 if isinstance(curves[0], _Line) else 1].AxisCurve
        x, y = _on_circle(lines[0], circle, _straight_points(drawn))
    else:
        raise ValueError("both its grid lines are curved")
    return float(x), float(y), offsets[2]


def _on_circle(line: _Line, circle: _Circle, drawn: Array) -> Array:
    """Of the two crossings, the one on the part of the line that is drawn."""
    height = line.distance - circle.centre @ line.normal
    if abs(height) > circle.radius:
        raise ValueError("its grid lines do not cross")
    along = np.array([line.normal[1], -line.normal[0]]) * math.sqrt(circle.radius**2 - height**2)
    points = circle.centre + height * line.normal + np.array([along, -along])
    gaps = shapely.distance(shapely.points(points), shapely.LineString(drawn))
    if abs(gaps[0] - gaps[1]) < 1e-6 * circle.radius:
        raise ValueError("its grid lines cross twice")
    return np.asarray(points[gaps.argmin()])


def _moved(axis: Entity, offset: float) -> _Line | _Circle:
    curve, sense = axis.AxisCurve, 1 if axis.SameSense else -1
    basis = curve
    if curve.is_a("IfcTrimmedCurve"):
        basis, sense = curve.BasisCurve, sense if curve.SenseAgreement else -sense
    if basis.is_a("IfcCircle"):
        return _Circle(np.array(basis.Position.Location.Coordinates[:2]), basis.Radius - sense * offset)
    points = _straight_points(curve)
    length = math.dist(points[0], points[-1])
    if not length:
        raise ValueError("one of its grid lines has no length")
    dx, dy = sense * (points[-1] - points[0]) / length
    normal = np.array([-dy, dx])
    if np.ptp(points @ normal) > 1e-6 * length:
        raise ValueError("one of its grid lines is neither straight nor a circle")
    return _Line(normal, float(points[0] @ normal + offset))


def _straight_points(curve: Entity) -> Array:
    if curve.is_a("IfcPolyline"):
        return np.array([point.Coordinates[:2] for point in curve.Points])
    if curve.is_a("IfcIndexedPolyCurve"):
        order = [index - 1 for segment in curve.Segments or () for index in segment[0]]
        return np.array(curve.Points.CoordList)[order or slice(None), :2]
    line = curve.BasisCurve if curve.is_a("IfcTrimmedCurve") else curve
    if not line.is_a("IfcLine"):
        raise ValueError("one of its grid lines is neither straight nor a circle")
    start = np.array(line.Pnt.Coordinates[:2])
    return np.array([start, start + np.array(line.Dir.Orientation.DirectionRatios[:2]) * line.Dir.Magnitude])
