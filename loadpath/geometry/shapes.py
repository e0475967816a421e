"""Small operations on plan geometry that shapely leaves to its caller."""

import math
from collections.abc import Iterable

import numpy as np
import shapely
from numpy.typing import NDArray
from shapely import Point, Polygon, affinity
from shapely.geometry.base import BaseGeometry

Array = NDArray[np.float64]
Interval = tuple[float, float]

SPECK = 1e-6  # m²: what is left over by rounding
_OVERSIZE = 0.013  # of a tile: a side of a round length gets no extra tile through rounding
_GRID = 1e-7  # m: overlays on a grid cannot fail on nearly coincident edges


def polygons(geometry: BaseGeometry, smallest: float = SPECK) -> list[Polygon]:
    """The areas in any geometry, without the lines and specks that overlays leave."""
    if isinstance(geometry, Polygon):
        return [geometry] if geometry.area > smallest else []
    return [found for part in getattr(geometry, "geoms", ()) for found in polygons(part, smallest)]


def area_of(geometry: BaseGeometry) -> BaseGeometry:
    """Any geometry as a polygon or multipolygon, without its lines and specks."""
    found = polygons(geometry)
    return found[0] if len(found) == 1 else shapely.MultiPolygon(found)


def union(geometries: Iterable[BaseGeometry]) -> BaseGeometry:
    """The area that any of them covers."""
    return area_of(shapely.union_all(list(geometries), grid_size=_GRID))


def intersection(a: BaseGeometry, b: BaseGeometry) -> BaseGeometry:
    """The area that both cover."""
    return area_of(shapely.intersection(a, b, grid_size=_GRID))


def difference(a: BaseGeometry, b: BaseGeometry) -> BaseGeometry:
    """The area of `a` that `b` does not cover."""
    return a if a.is_empty or b.is_empty else area_of(shapely.difference(a, b, grid_size=_GRID))


def offset(geometry: BaseGeometry, distance: float) -> BaseGeometry:
    """The shape enlarged by a distance, or shrunk by a negative one, with its corners kept sharp."""
    with np.errstate(invalid="ignore", divide="ignore"):  # GEOS trips the flags at collinear corners
        return geometry.buffer(distance, join_style="mitre", cap_style="square", mitre_limit=3)


def closed(geometry: BaseGeometry, gap: float) -> BaseGeometry:
    """With every crack narrower than `gap` filled."""
    return area_of(offset(offset(geometry, gap / 2), -gap / 2))


def filled(geometry: BaseGeometry, largest: float = math.inf) -> BaseGeometry:
    """With its holes up to an area filled."""
    return union(
        Polygon(part.exterior, [ring for ring in part.interiors if Polygon(ring).area > largest])
        for part in polygons(geometry)
    )


def edges(geometry: BaseGeometry) -> Array:
    """(n, 2, 2): the boundary, with the area on the left of each edge."""
    rings = shapely.get_rings([shapely.orient_polygons(part) for part in polygons(geometry)] or [Polygon()])
    points, ring = shapely.get_coordinates(rings, return_index=True)
    return np.asarray(np.stack([points[:-1], points[1:]], axis=1)[ring[:-1] == ring[1:]])


def oriented_box(geometry: BaseGeometry) -> tuple[Array, Array, float, float]:
    """The centre, long direction, length and width of the narrowest rectangle around a geometry."""
    corners = shapely.get_coordinates(geometry.convex_hull)
    sides = np.diff(corners, axis=0)
    lengths = np.hypot(*sides.T)
    if not lengths.size or lengths.max() == 0:
        return corners[0], np.array([1.0, 0.0]), 0.0, 0.0
    along = sides[lengths > 0] / lengths[lengths > 0, None]
    across = along[:, ::-1] * (-1, 1)
    u, v = corners @ along.T, corners @ across.T
    best = int(np.ptp(v, axis=0).round(6).argmin())
    u, v = u[:, best], v[:, best]
    centre = along[best] * (u.min() + u.max()) / 2 + across[best] * (v.min() + v.max()) / 2
    return centre, along[best], float(np.ptp(u)), float(np.ptp(v))


def tiles(area: BaseGeometry, side: float = 2.0) -> list[tuple[float, float, float]]:
    """The centre and area of pieces up to about `side` square; larger where there would be very many.

    They are laid out square to the area's own sides, so its angle does not change them.
    """
    found = []
    for part in polygons(area):
        centre, (dx, dy), *sides = oriented_box(part)
        turn, size = np.array([(dx, dy), (-dy, dx)]), max(side, math.sqrt(part.area / 100))
        u, v = (
            np.linspace(-one / 2, one / 2, max(math.ceil(one / size - _OVERSIZE), 1) + 1) for one in sides
        )
        boxes = shapely.box(u[:-1, None], v[:-1], u[1:, None], v[1:]).ravel()
        placed = shapely.set_coordinates(boxes, shapely.get_coordinates(boxes) @ turn + centre)
        pieces = shapely.intersection(placed, part)
        found += [(*piece.centroid.coords[0], piece.area) for piece in pieces if piece.area > SPECK]
    return found


def inner_point(area: BaseGeometry) -> Point:
    """A point within an area, that turns with it: its centroid, or else the centre of the nearest tile."""
    centre = area.centroid
    if area.is_empty or area.intersects(centre):
        return centre
    inside = [point for x, y, _ in tiles(area) if area.intersects(point := Point(x, y))]
    return min(inside, key=centre.distance, default=area.representative_point())


def merged(intervals: Iterable[Interval], gap: float = 1e-6) -> list[Interval]:
    """The intervals in order, with those no more than `gap` apart joined."""
    result: list[Interval] = []
    for start, end in sorted(intervals):
        if result and start <= result[-1][1] + gap:
            result[-1] = (result[-1][0], max(end, result[-1][1]))
        else:
            result.append((start, end))
    return result


def overlapping(a: Iterable[Interval], b: list[Interval], shortest: float = 1e-6) -> list[Interval]:
    """The intervals that lie in both `a` and `b`, if longer than `shortest`."""
    pairs = ((max(a0, b0), min(a1, b1)) for a0, a1 in a for b0, b1 in b)
    return [(start, end) for start, end in pairs if end - start > shortest]


def remaining(
    intervals: Iterable[Interval], taken: Iterable[Interval], shortest: float = 1e-6
) -> list[Interval]:
    """The parts of the intervals that are outside `taken`, if longer than `shortest`."""
    limits = [-math.inf, *(limit for interval in merged(taken) for limit in interval), math.inf]
    return overlapping(intervals, list(zip(limits[::2], limits[1::2], strict=True)), shortest)


def total_length(intervals: Iterable[Interval]) -> float:
    """The length that the intervals cover, with overlaps counted once."""
    return sum(end - start for start, end in merged(intervals))


def equivalent_square(centre: tuple[float, float], diameter: float, angle: float = 0.0) -> Polygon:
    """The square of a circle's area, which a round column counts as. ACI 318-19 22.6.4.1.2."""
    half = diameter * math.sqrt(math.pi) / 4
    square = shapely.box(centre[0] - half, centre[1] - half, centre[0] + half, centre[1] + half)
    return affinity.rotate(square, angle, use_radians=True)
