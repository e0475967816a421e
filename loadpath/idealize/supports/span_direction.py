"""Which way a deck or plank spans: as stated, or else across the closer supports."""

import math

import numpy as np
import shapely
from shapely import Polygon
from shapely.geometry.base import BaseGeometry

from loadpath.geometry.shapes import (
    Array,
    difference,
    intersection,
    offset,
    oriented_box,
    polygons,
    tiles,
    union,
)
from loadpath.idealize.supports.plates import Plate
from loadpath.model.elements import Slab
from loadpath.model.kinds import System
from loadpath.model.planks import WIDEST_PLANK

LEAST_SKEW = math.sin(
    math.radians(15)
)  # a support more nearly parallel to the span than this takes none of it
_SAME_DIRECTION = math.radians(4)
_MOST_DIRECTIONS = 32  # a radial floor has one or two for each bay
_MARGIN = 0.1  # m: closes the gaps at the ends of supports, so that they enclose bays
_RIM = 0.9  # m from a bay to the edge of the slab, past the beam between them
_CONVEX = 0.97  # of its hull
_SAMPLE = 1.0  # m between the places at which an irregular bay's span is measured
_JUST_UNDER_HALF = 0.4987  # so that rounding does not choose between two equal halves
_OVERHANG_AS_SPAN = 4.0
_TURN_RATIO = 1.5  # a bay spans the other way only where the floor's direction is this much longer
_EASY_SPAN = 3.7  # m: and longer than any deck manages with ease


def span_regions(
    slab: Slab, plate: Plate, bays: list[tuple[BaseGeometry, float]]
) -> list[tuple[BaseGeometry, float]]:
    """The slab in parts, each with its direction in radians. The first direction is the slab's main one."""
    if slab.overrides.span_direction is not None:
        return [(slab.footprint, slab.overrides.span_direction)]
    _, (dx, dy), length, width = oriented_box(slab.footprint)
    if slab.system is System.PLANK and width <= WIDEST_PLANK and length > 1.5 * width:
        along = math.atan2(dy, dx)
        centre = np.array(slab.footprint.centroid.coords)
        if _spans(centre, along, plate)[1][0] or not _spans(centre, along + math.pi / 2, plate)[1][0]:
            return [(slab.footprint, along)]
    regions, remainder = [], slab.footprint
    for area, direction in bays[1:]:
        if not (part := intersection(remainder, area)).is_empty:
            regions.append((part, direction))
            remainder = difference(remainder, area)
    return sorted([(remainder, bays[0][1]), *regions], key=lambda region: -region[0].area)


def bay_directions(
    plate: Plate, known: dict[object, list[tuple[BaseGeometry, float]]]
) -> list[tuple[BaseGeometry, float]]:
    """The floor's main direction first, then the areas that differ from it. Typical floors are `known`."""
    key = plate.outline.wkb, np.round([(line.start, line.end) for line in plate.lines], 6).tobytes()
    if key not in known:
        known[key] = _bay_directions(plate)
    return known[key]


def _bay_directions(plate: Plate) -> list[tuple[BaseGeometry, float]]:
    directions = _candidates(plate)
    if len(directions) < 2:
        return [(plate.outline, directions[0] if directions else 0.0)]
    strips = shapely.buffer(
        shapely.linestrings([(line.start, line.end) for line in plate.lines]), _MARGIN, cap_style="square"
    )
    bays = polygons(difference(plate.outline, shapely.union_all(strips)), 0.05) or polygons(plate.outline)
    found = _bay_spans(bays, directions, plate)
    spans, two_sided = np.array([span for span, _ in found]).round(3), np.array([both for _, both in found])
    best = spans.argmin(axis=0)
    enclosed = two_sided[best, np.arange(len(bays))]
    votes = np.bincount(best, shapely.area(bays) * (enclosed + 1e-3), len(directions))
    main = int(votes.round(3).argmax())
    turned: dict[int, list[BaseGeometry]] = {}
    for index, choice in enumerate(best.tolist()):
        usual, shortest = spans[main, index], spans[choice, index]
        skewed = abs(math.cos(directions[choice] - directions[main])) > LEAST_SKEW
        if choice != main and enclosed[index] and (skewed or usual > max(_TURN_RATIO * shortest, _EASY_SPAN)):
            turned.setdefault(choice, []).append(bays[index])
    if not turned:
        return [(plate.outline, directions[main])]
    # The slab's edge, outside its supports, turns with the bay beside it.
    rim = difference(plate.outline, union([*(bay for bay in bays if not _is_rim(bay, plate)), *strips]))
    return [
        (plate.outline, directions[main]),
        *((_with_rim(union(areas), rim), directions[choice]) for choice, areas in turned.items()),
    ]


def _bay_spans(bays: list[Polygon], directions: list[float], plate: Plate) -> list[tuple[Array, np.ndarray]]:
    """For each direction, the median span of each bay, and whether that has a support on both sides."""
    samples = np.array([(*place, index) for index, bay in enumerate(bays) for place in _samples(bay)])
    points, areas, owners = samples[:, :2], samples[:, 2], samples[:, 3].astype(int)
    totals = np.bincount(owners, areas)
    halfway = totals.cumsum() - _JUST_UNDER_HALF * totals
    found = []
    for direction in directions:
        spans, both = _spans(points, direction, plate)
        order = np.lexsort((both, spans.round(3), owners))
        median = order[np.searchsorted(areas[order].cumsum(), halfway)]
        found.append((spans[median], both[median]))
    return found


def _samples(bay: Polygon) -> list[tuple[float, float, float]]:
    """Places in a bay, each with its area. One serves for a convex bay."""
    if bay.area > _CONVEX * bay.convex_hull.area:
        return [(*bay.centroid.coords[0], bay.area)]
    return tiles(bay, _SAMPLE)


def _is_rim(bay: BaseGeometry, plate: Plate) -> bool:
    return bool(bay.dwithin(plate.outline.boundary, 1e-6) and offset(bay, -_RIM / 2).is_empty)


def _with_rim(bays: BaseGeometry, rim: BaseGeometry) -> BaseGeometry:
    return union([offset(bays, _MARGIN + 1e-4), intersection(offset(bays, _RIM), offset(rim, _MARGIN))])


def _candidates(plate: Plate) -> list[float]:
    """Square to each family of supports, the longest family first."""
    families: list[list[float]] = []
    for line in sorted(plate.lines, key=lambda one: -round(math.dist(one.start, one.end), 3)):
        angle = math.atan2(line.end[1] - line.start[1], line.end[0] - line.start[0]) + math.pi / 2
        family = next((one for one in families if abs(math.sin(one[0] - angle)) < _SAME_DIRECTION), None)
        if family is None:
            families.append(family := [angle % math.pi, 0.0])
        family[1] += math.dist(line.start, line.end)
    return [angle for angle, _ in sorted(families, key=lambda one: -round(one[1], 2))[:_MOST_DIRECTIONS]]


def _spans(points: Array, direction: float, plate: Plate) -> tuple[Array, np.ndarray]:
    """The span through each point, and whether it has a support on both sides."""
    along = np.array([math.cos(direction), math.sin(direction)])
    frame = np.array([along, (-along[1], along[0])]).T
    ends = np.array([(line.start, line.end) for line in plate.lines]).reshape(-1, 2, 2) @ frame
    ends = ends[np.abs(ends[:, 1, 1] - ends[:, 0, 1]) > LEAST_SKEW * np.hypot(*(ends[:, 1] - ends[:, 0]).T)]
    local = points @ frame
    shares = (local[:, None, 1] - ends[:, 0, 1]) / (ends[:, 1, 1] - ends[:, 0, 1])
    offsets = ends[:, 0, 0] + shares * (ends[:, 1, 0] - ends[:, 0, 0]) - local[:, None, 0]
    met = (shares >= -1e-6) & (shares <= 1 + 1e-6)
    floor = offset(
        shapely.MultiPolygon([shapely.Polygon(p.exterior) for p in polygons(plate.outline)]).buffer(0), 0.3
    )
    sides = []
    for sense in (1, -1):
        distance = np.where(met & (offsets * sense > 0), offsets * sense, np.inf).min(axis=1, initial=np.inf)
        reached = points + np.where(np.isfinite(distance), distance, 0.0)[:, None] * sense * along
        sides.append(
            np.where(
                shapely.contains(floor, shapely.linestrings(np.stack([points, reached], axis=1))),
                distance,
                np.inf,
            )
        )
    both = np.isfinite(sides[0] + sides[1])
    return np.where(both, sides[0] + sides[1], _OVERHANG_AS_SPAN * np.minimum(*sides)), both
