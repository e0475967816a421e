"""The critical section for punching, in a slab or a footing of any outline. 318-19 22.6.4, 318-11 11.11.1."""

import itertools
import math
from dataclasses import dataclass
from functools import cached_property

import numpy as np
import shapely
from shapely import Point, Polygon
from shapely.geometry.base import BaseGeometry

from design.aci318.materials import require_positive
from loadpath.geometry.shapes import Array, edges, offset, oriented_box, polygons

_ON_EDGE = 1e-4  # m
_RAY = 200.0  # an opening is enlarged by this about the column, to cast its shadow


@dataclass(frozen=True, eq=False, kw_only=True)
class CriticalSection:
    """Its lines are measured from the centre of the loaded area, along `axes`."""

    segments: Array  # (n, 2, 2): the effective part of the perimeter
    d: float
    sides: int  # 4 at an interior column, 3 at an edge, fewer at a corner
    beta: float  # long over short side of the loaded area
    b: tuple[float, float]  # its extent along each axis
    cut_short: tuple[bool, bool]  # whether a free edge ends it along each axis
    centre: Array  # in plan
    axes: Array  # (2, 2): rows are unit vectors in plan
    enclosed: BaseGeometry  # in plan: load here does not cross it

    @cached_property
    def _lengths(self) -> Array:
        return np.asarray(np.hypot(*(self.segments[:, 1] - self.segments[:, 0]).T))

    @cached_property
    def bo(self) -> float:
        """The length of the perimeter, in m."""
        return float(self._lengths.sum())

    @cached_property
    def centroid(self) -> Array:
        """Of the perimeter, in the coordinates of `segments`."""
        return np.asarray(self._lengths @ self.segments.mean(axis=1) / self.bo)

    def Jc(self, thin: bool = False) -> Array:
        """(2, 2): like a moment of inertia, with the product term. 318-19 R8.4.4.2.3, 318-11 R11.11.7.2.

        `thin` leaves out the terms in d³, as ACI 421.1R does.
        """
        middles = self.segments.mean(axis=1) - self.centroid
        chords = self.segments[:, 1] - self.segments[:, 0]
        areas = self._lengths * self.d
        J = (middles.T * areas) @ middles + (chords.T * areas) @ chords / 12
        return np.asarray(J if thin else J + (chords.T / self._lengths) @ chords * self.d**3 / 12)

    def about_centroid(self, Vu: Array | float, moment: Array) -> Array:
        """(2, ...) along the axes, from a force and a moment in plan at the centre of the loaded area."""
        return np.asarray(self.axes @ moment - np.multiply.outer(self.centroid, Vu))


def critical_section(
    loaded: BaseGeometry,
    slab: BaseGeometry,
    d: float,
    opening_reach: float = 0.0,
    direction: tuple[float, float] | None = None,
) -> CriticalSection | None:
    """The shortest perimeter at d/2 from a column, cap or drop, run out to free edges where that is shorter.

    Holes of `slab` within `opening_reach` of the loaded area take away what lies between their tangents. A
    hole that is wider than the perimeter is a free edge if the perimeter can run into it. `direction` is the
    first axis, by default the loaded area's long side. None if no perimeter lies in the slab, as when a
    footing is hardly larger than its column.
    """
    require_positive(d=d, loaded_area=loaded.area)
    centre = np.array(loaded.centroid.coords[0])
    _, long_side, length, width = oriented_box(loaded)
    first = long_side if direction is None else np.array(direction) / math.hypot(*direction)
    axes = np.array([first, first[::-1] * (-1, 1)])
    column, slab = (shapely.transform(one, lambda p: (p - centre) @ axes.T) for one in (loaded, slab))
    ring = offset(column.convex_hull, d / 2)
    holes = [Polygon(hole) for part in polygons(slab) for hole in part.interiors]
    wide = [hole for hole in holes if hole.area > ring.area and hole.length > 1.5 * ring.length]
    solid = shapely.union_all([slab, *(hole for hole in holes if hole not in wide)]) if holes else slab
    region, perimeter = _shortest(ring, column, solid, length + d)
    if perimeter.length < _ON_EDGE:
        return None
    x0, y0, x1, y1 = region.bounds
    open_sides = np.zeros((2, 2), dtype=bool) if region is ring else _open_sides(region, solid.boundary)
    for hole in holes:
        bounding = hole in wide and hole.dwithin(region, _ON_EDGE)
        if not bounding and (hole.dwithin(column, opening_reach) or hole.intersects(ring)):
            perimeter = perimeter.difference(_shadow(hole, column, ring))
    segments = _segments(perimeter)
    if not len(segments):
        return None
    return CriticalSection(
        segments=segments,
        d=d,
        sides=4 - int(open_sides.sum()),
        beta=length / width,
        b=(x1 - x0, y1 - y0),
        cut_short=(bool(open_sides[0].any()), bool(open_sides[1].any())),
        centre=centre,
        axes=axes,
        enclosed=shapely.transform(region.intersection(slab), lambda p: p @ axes + centre),
    )


def _shortest(
    ring: BaseGeometry, column: BaseGeometry, slab: BaseGeometry, reach: float
) -> tuple[BaseGeometry, BaseGeometry]:
    x0, y0, x1, y1 = ring.bounds
    window = shapely.box(x0 - reach, y0 - reach, x1 + reach, y1 + reach)
    if slab.contains(window):
        return ring, ring.boundary
    near, corners = slab.intersection(offset(window, reach)), shapely.get_coordinates(ring)
    inner = offset(near, -_ON_EDGE)
    found = []
    for along, across in itertools.product(*(_stretches(near, ring, axis, reach) for axis in (0, 1))):
        shifts = np.array(list(itertools.product((0.0, along), (0.0, across))))
        stretched = shapely.multipoints((corners[:, None] + shifts).reshape(-1, 2)).convex_hull
        if parts := polygons(stretched.intersection(near)):
            region = max(parts, key=lambda part: (part.intersection(ring).area, -part.distance(column)))
            found.append((region, region.boundary.intersection(inner)))
    return min(found, key=lambda one: round(one[1].length, 4), default=(Polygon(), Polygon()))


def _stretches(slab: BaseGeometry, ring: BaseGeometry, axis: int, reach: float) -> list[float]:
    """Towards an edge only if it is much nearer than the opposite one, which in a footing it is not."""
    far = np.eye(2)[axis] * (2 * reach + ring.length)
    pieces = shapely.get_parts(slab.intersection(shapely.LineString([-far, far])))
    pieces = pieces[~shapely.is_empty(pieces)]
    if not len(pieces):
        return [0.0]
    bounds = pieces[shapely.distance(pieces, Point(0, 0)).argmin()].bounds
    behind, ahead = ring.bounds[axis] - bounds[axis], bounds[axis + 2] - ring.bounds[axis + 2]
    return [0.0, *([-reach] if behind < ahead / 2 else [reach] if ahead < behind / 2 else [])]


def _segments(lines: BaseGeometry) -> Array:
    points, part = shapely.get_coordinates(shapely.get_parts(lines), return_index=True)
    pairs = np.stack([points[:-1], points[1:]], axis=1)[part[:-1] == part[1:]]
    return np.asarray(pairs[np.hypot(*(pairs[:, 1] - pairs[:, 0]).T) > 1e-9])


def _open_sides(region: BaseGeometry, free: BaseGeometry) -> np.ndarray:
    """(axis, end): whether most of that side of the region is a free edge."""
    sides = edges(region)
    on_edge = shapely.dwithin(free, shapely.points(sides.mean(axis=1)), _ON_EDGE)
    outwards = (sides[:, 1] - sides[:, 0])[:, ::-1] * (1, -1)
    facing = np.maximum(np.stack([-outwards, outwards], axis=2), 0.0)
    return np.asarray(facing[on_edge].sum(axis=0) > 0.5 * facing.sum(axis=0))


def _shadow(hole: Polygon, column: BaseGeometry, ring: BaseGeometry) -> BaseGeometry:
    """Between the tangents from the column's centre. 318-19 22.6.4.3, 318-11 11.11.6."""
    sides = edges(hole.difference(column))
    wedges = np.concatenate([np.zeros((len(sides), 1, 2)), sides * _RAY], axis=1)
    shapes = shapely.polygons(wedges)
    lit = shapely.union_all(shapes[shapely.area(shapes) > 1e-9], grid_size=1e-7)
    return lit.intersection(Point(0, 0).buffer(3 * ring.length))
