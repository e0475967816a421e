"""The typical bay of a floor, from the columns or walls under it."""

import math
from collections import Counter
from collections.abc import Sequence

import numpy as np
import shapely

from loadpath.geometry.shapes import Array
from loadpath.model.elements import Element, Wall

_NARROWEST = 2.5  # m: closer supports are twin columns, or the sides of a corridor or shaft
_IN_LINE = 0.15  # of the distance between two columns, by which one may be off the other's grid line
_SAME_SPAN = 0.15  # m
_FACING = 0.5  # of the shorter of two walls lies opposite the other


def _axes(vectors: Array, weights: Array) -> Array:
    """The grid's x and y as rows: the commonest direction, to a quarter turn."""
    angles = (np.arctan2(vectors[:, 1], vectors[:, 0]) + math.pi / 4) % (math.pi / 2) - math.pi / 4
    votes = (np.abs(np.sin(2 * (angles[:, None] - angles))) < 0.05) @ weights
    angle = float(angles[votes.argmax()])
    return np.array([[math.cos(angle), math.sin(angle)], [-math.sin(angle), math.cos(angle)]])


def _commonest(spans: Array, weights: Array) -> Array:
    """Of rows of spans, the one that those like it give the most weight."""
    alike = np.asarray((np.abs(spans[:, None] - spans) <= _SAME_SPAN).all(axis=2))
    return np.asarray(np.median(spans[alike[(alike @ weights).argmax()]], axis=0))


def bay_of_columns(columns: Sequence[Element], walls: Sequence[Wall]) -> tuple[float, float] | None:
    """The pair of spans that covers the most floor."""
    centres = Counter(tuple(np.round(one.footprint.centroid.coords[0], 3)) for one in columns)
    if len(centres) < 4:
        return None
    places = np.array(list(centres))
    offsets = places[None] - places[:, None]
    distances = np.hypot(offsets[..., 0], offsets[..., 1])
    distances[distances < _NARROWEST] = np.inf
    nearest = offsets[np.arange(len(places)), distances.argmin(axis=1)]
    local = offsets @ _axes(nearest, np.ones(len(places))).T
    spans, cores = np.zeros((len(places), 2)), shapely.STRtree([wall.footprint for wall in walls])
    for axis in (0, 1):
        ahead, aside = local[..., axis], np.abs(local[..., 1 - axis])
        ahead = np.where((ahead >= _NARROWEST) & (aside <= _IN_LINE * ahead), ahead, np.inf)
        spans[:, axis] = ahead.min(axis=1)
        # Walls between two columns, clear of both, stand in for the columns that are missing there.
        steps = places[ahead.argmin(axis=1)] - places
        clear = steps * _NARROWEST / spans[:, axis, None]
        ways = shapely.linestrings(np.stack([places + clear, places + steps - clear], axis=1))
        for way, wall in cores.query(ways, "dwithin", _NARROWEST / 2).T.tolist():
            if not shapely.dwithin(walls[wall].footprint, shapely.points(places[way]), _NARROWEST / 2):
                spans[way, axis] = np.inf
    spans = spans[np.isfinite(spans).all(axis=1)]
    if not len(spans):
        return None
    # A gap where columns are missing is large, and must not outvote the regular bays.
    areas = spans.prod(axis=1)
    x, y = _commonest(spans, np.minimum(areas, 1.5 * np.median(areas))).tolist()
    return x, y


def bay_of_walls(walls: Sequence[Wall]) -> tuple[float, float] | None:
    """The commonest span between facing walls. Along them the bay is as long, unless they are shorter."""
    if len(walls) < 2:
        return None
    ends = np.array([[one.plan.point(at)[:2] for at in (0.0, one.plan.length)] for one in walls])
    runs = ends[:, 1] - ends[:, 0]
    local, found = ends @ _axes(runs, np.hypot(*runs.T)).T, []
    for axis in (0, 1):
        own = local[np.ptp(local[..., axis], axis=1) < _IN_LINE * np.ptp(local[..., 1 - axis], axis=1)]
        across, along = own[..., axis].mean(axis=1), np.sort(own[..., 1 - axis], axis=1)
        for place, (start, end) in zip(across, along, strict=True):
            shared = np.minimum(along[:, 1], end) - np.maximum(along[:, 0], start)
            facing = (across > place + 0.5) & (
                shared >= _FACING * np.minimum(np.ptp(along, axis=1), end - start)
            )
            if facing.any():
                other = np.flatnonzero(facing)[across[facing].argmin()]
                found.append((100.0 * axis, across[other] - place, shared[other]))
    rows = np.array([row for row in found if min(row[1:]) >= _NARROWEST]).reshape(-1, 3)
    if not len(rows):
        return None
    turned, span = _commonest(rows[:, :2], rows[:, 1] * rows[:, 2]).tolist()
    length = min(
        float(np.median(rows[np.abs(rows[:, :2] - (turned, span)).max(axis=1) <= _SAME_SPAN, 2])), span
    )
    return (length, span) if turned else (span, length)
