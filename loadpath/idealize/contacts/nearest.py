"""The structure nearest to a point, for what is fixed to it rather than standing on it."""

import math
from collections.abc import Iterable

import shapely
from shapely import Point

from loadpath.model.elements import Element, FrameElement, Point3, Slab


def closest_point(element: Element, point: Point3) -> Point3:
    """The point of an element's body that is nearest to a point."""
    x, y, z = point
    vertical = isinstance(element, FrameElement) and element.vertical
    footprint = element.outline_at(z) if isinstance(element, FrameElement) and vertical else element.footprint
    x, y = shapely.shortest_line(footprint, Point(x, y)).coords[0]
    low, high = element.levels_at(x, y)
    if isinstance(element, Slab) and element.slope > 1 and not low <= z <= high:
        # On a steep roof the nearest place is beside the point, not under it.
        step = (z - min(max(z, low), high)) / (1 + element.slope**2)
        beside = Point(x + step * element.plane[1], y + step * element.plane[2])
        x, y = shapely.shortest_line(footprint, beside).coords[0]
        low, high = element.levels_at(x, y)
    return x, y, min(max(z, low), high)


def nearest(point: Point3, candidates: Iterable[Element], reach: float) -> tuple[Element, Point3] | None:
    """The nearest element within reach, and its nearest point. Of those equally near, the first."""
    x, y, z = point
    boxed = []
    for order, element in enumerate(candidates):
        x0, y0, z0, x1, y1, z1 = element.bounds
        least = math.hypot(max(x0 - x, x - x1, 0), max(y0 - y, y - y1, 0), max(z0 - z, z - z1, 0))
        boxed.append((least, order, element))
    best: tuple[float, int, Element, Point3] | None = None
    for least, order, element in sorted(boxed, key=lambda entry: entry[:2]):
        if least > (best[0] + 1e-3 if best else reach):
            break
        place = closest_point(element, point)
        distance = round(math.dist(place, point), 3)
        if distance <= reach and (best is None or (distance, order) < best[:2]):
            best = distance, order, element, place
    return (best[2], best[3]) if best else None
