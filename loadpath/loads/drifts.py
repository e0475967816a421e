"""Snow drifts, found from the model's own steps, penthouses and parapets."""

import itertools
import math
from collections.abc import Iterator
from dataclasses import dataclass

import numpy as np
import shapely
from shapely import LineString, Point, Polygon
from shapely.geometry.base import BaseGeometry

from loadpath.actions.asce7.snow import (
    FARTHEST_NEIGHBOR,
    Drift,
    adjacent_drift,
    projection_drift,
    step_drift,
    windward_drift,
)
from loadpath.codes import Code
from loadpath.geometry.index import Index
from loadpath.geometry.shapes import (
    Array,
    closed,
    difference,
    edges,
    filled,
    intersection,
    polygons,
    remaining,
    union,
)
from loadpath.idealize.site import Site
from loadpath.idealize.tolerances import SIDE_GAP
from loadpath.loads.exposure import Exposure
from loadpath.loads.projections import solid_blocks, stands_on
from loadpath.model.elements import Element, Slab, Wall
from loadpath.model.stated.snow import SnowSite

_BANDS = 10  # a drift's triangle is loaded as this many steps, each at its mean height
_ADJACENT = 0.8  # m between a roof and the step or parapet that bounds it
_SAME_ROOF = 0.3  # m of level
_SHORTEST_EDGE = 0.3  # m
_OPPOSED = 0.05  # m of an edge, seen from the step
_ANY_PARAPET = 100.0  # m long: a parapet is one, however it is drawn


@dataclass(frozen=True, slots=True)
class Bank:
    """A drift along a straight obstruction."""

    start: Array
    end: Array
    outwards: Array
    drift: Drift


def drift_patches(banks: list[Bank], roof: BaseGeometry) -> list[tuple[BaseGeometry, float]]:
    """Areas with their surcharge. Where drifts cross, the deeper counts."""
    bands = []
    for bank in banks:
        for band in range(_BANDS):
            near, far = (bank.outwards * bank.drift.width * step / _BANDS for step in (band, band + 1))
            outline = Polygon([bank.start + near, bank.end + near, bank.end + far, bank.start + far])
            bands.append((bank.drift.surcharge * (1 - (band + 0.5) / _BANDS), outline))
    patches = []
    for surcharge, outline in sorted(bands, key=lambda band: -band[0]):
        if not (area := intersection(outline, roof)).is_empty:
            patches.append((area, surcharge))
            roof = difference(roof, outline)
    return patches


class Drifts:
    """Finds the snow drifts of a building's roofs."""

    def __init__(self, snow: SnowSite, code: Code, exposure: Exposure, site: Site) -> None:
        self._snow, self._code, self._exposure, self._site = snow, code, exposure, site
        self._slabs = [e for e in exposure.covers.elements if isinstance(e, Slab)]
        self._blocks = Index(solid_blocks(site))

    def on(self, slab: Slab, roof: BaseGeometry, courts: BaseGeometry) -> list[Bank]:
        """The drifts that reach the open part of a slab. `courts` are open holes in the floors above."""
        level = [s for s in self._slabs if s.bottom - _SAME_ROOF < slab.top and s.top + _SAME_ROOF > slab.top]
        higher = [s for s in self._slabs if s not in level and s.top > slab.top]
        upper = difference(filled(closed(union(s.footprint for s in higher), 0.2)), courts)
        lower = difference(filled(closed(union(s.footprint for s in level), 0.2)), upper)
        banks = [*self._at_steps(slab, higher, upper, lower), *self._at_walls(slab, upper, lower)]
        banks += [*self._across_gaps(slab, higher, upper, lower), *self._at_blocks(slab, lower)]
        return [bank for bank in banks if roof.dwithin(LineString([bank.start, bank.end]), bank.drift.width)]

    def _at_steps(
        self, slab: Slab, higher: list[Slab], upper: BaseGeometry, lower: BaseGeometry
    ) -> Iterator[Bank]:
        for start, end in _straight_edges(upper):
            outwards = _right_of(start, end)
            for first, last in _facing(start, end, outwards, lower):
                fetches = _fetch(upper, first, last, -outwards), _fetch(lower, first, last, outwards)
                height = _step_height(slab, higher, (first + last) / 2, outwards)
                if drift := step_drift(self._snow, self._code, height, *fetches):
                    yield Bank(first, last, outwards, drift)

    def _across_gaps(
        self, slab: Slab, higher: list[Slab], upper: BaseGeometry, lower: BaseGeometry
    ) -> Iterator[Bank]:
        for start, end in _straight_edges(upper):
            outwards = _right_of(start, end)
            for edge in _facing_from_afar(start, end, outwards, lower):
                gaps = (edge - start) @ outwards
                first, last = edge - np.outer(gaps, outwards)
                height = _step_height(slab, higher, (first + last) / 2, outwards)
                fetch = _fetch(upper, first, last, -outwards)
                if not (leeward := adjacent_drift(self._snow, self._code, height, fetch, float(gaps.min()))):
                    continue
                yield Bank(edge[0], edge[1], outwards, leeward)
                fetch = _fetch(lower, edge[0], edge[1], outwards)
                if windward := windward_drift(self._snow, self._code, height, fetch):
                    yield Bank(first, last, outwards, windward)  # what falls in the gap is lost

    def _at_blocks(self, slab: Slab, lower: BaseGeometry) -> Iterator[Bank]:
        if lower.is_empty:
            return
        near = self._blocks.within(lower.bounds, _ADJACENT, slab.bottom, slab.top + 1.0)
        inside = lower.buffer(-_ADJACENT)
        outline = closed(union(block.footprint for block in near if stands_on(block, slab)), 0.2)
        for start, end in _straight_edges(outline):
            outwards, line = _right_of(start, end), LineString([start, end])
            # A curtain wall's panels stand on one another.
            stack = self._blocks.near(line, SIDE_GAP, low=slab.bottom)
            top = max((block.top for block in stack), default=slab.top)
            side = line.length if inside.intersects(line) else _ANY_PARAPET
            for first, last in _facing(start, end, outwards, lower):
                height = max(top - slab.top_at(*(first + last) / 2), 0.0)
                fetch = max(_fetch(lower, first, last, way) for way in (outwards, -outwards))
                if drift := projection_drift(self._snow, self._code, height, fetch, side):
                    yield Bank(first, last, outwards, drift)

    def _at_walls(self, slab: Slab, upper: BaseGeometry, lower: BaseGeometry) -> Iterator[Bank]:
        if lower.is_empty:
            return
        indexes = (self._site.structure, self._site.partitions)
        near: list[Element] = [
            e for index in indexes for e in index.within(lower.bounds, _ADJACENT, slab.bottom, slab.top + 0.5)
        ]
        for wall in (e for e in near if isinstance(e, Wall) and e.top > slab.bottom + slab.thickness + 0.1):
            corners = np.array(wall.plan.points)[:, :2]
            at_edge = not lower.buffer(-_ADJACENT).contains(wall.plan.line)
            for start, end in [
                *itertools.pairwise(corners),
                *zip(corners[1:], corners, strict=False),
            ]:
                outwards = _right_of(start, end)
                face = outwards * wall.thickness / 2
                for first, last in _facing(start + face, end + face, outwards, lower):
                    middle = (first + last) / 2
                    height = wall.levels_at(*middle)[1] - slab.top_at(*middle)
                    side = _ANY_PARAPET if at_edge else wall.plan.length
                    fetch = _fetch(lower, first, last, outwards)
                    if height > 0 and (
                        drift := projection_drift(self._snow, self._code, height, fetch, side)
                    ):
                        yield Bank(first, last, outwards, drift)


def _step_height(slab: Slab, higher: list[Slab], place: Array, outwards: Array) -> float:
    inside = Point(place - 0.3 * outwards)
    top = max((s.top_at(*place) for s in higher if s.footprint.dwithin(inside, _ADJACENT)), default=slab.top)
    return max(top - slab.top_at(*place), 0.0)


def _straight_edges(area: BaseGeometry) -> list[Array]:
    return [edge for edge in edges(area.simplify(0.02)) if math.dist(*edge) > _SHORTEST_EDGE]


def _right_of(start: Array, end: Array) -> Array:
    dx, dy = (end - start) / math.dist(start, end)
    return np.array([dy, -dx])


def _facing(start: Array, end: Array, outwards: Array, roof: BaseGeometry) -> list[tuple[Array, Array]]:
    """The parts of an edge that have the roof in front of them."""
    shift = outwards * _ADJACENT
    parts = shapely.get_parts(LineString([start + shift, end + shift]).intersection(roof))
    return [
        (np.array(p.coords[0]) - shift, np.array(p.coords[-1]) - shift)
        for p in parts
        if p.length > _SHORTEST_EDGE
    ]


def _facing_from_afar(start: Array, end: Array, outwards: Array, roof: BaseGeometry) -> Iterator[Array]:
    """The roof's own edges that look at the other parts of an edge, across a gap."""
    near, far = outwards * _ADJACENT, outwards * FARTHEST_NEIGHBOR
    along = (end - start) / math.dist(start, end)
    adjacent = []
    for ends in _facing(start, end, outwards, roof):
        low, high = sorted(float((point - start) @ along) for point in ends)
        adjacent.append((low, high))
    for low, high in remaining([(0.0, math.dist(start, end))], adjacent, _SHORTEST_EDGE):
        first, last = start + low * along, start + high * along
        for part in polygons(
            intersection(Polygon([first + near, last + near, last + far, first + far]), roof)
        ):
            # Both outlines run the same way round, so edges that face each other are opposed.
            yield from (edge for edge in _straight_edges(part) if (edge[0] - edge[1]) @ along > _OPPOSED)


def _fetch(roof: BaseGeometry, start: Array, end: Array, direction: Array) -> float:
    """The greatest length of roof that the wind crosses on its way to an edge."""
    longest = 0.0
    for share in (0.1, 0.3, 0.5, 0.7, 0.9):
        origin = start + share * (end - start)
        parts = shapely.get_parts(LineString([origin, origin + direction * 2000]).intersection(roof))
        longest = max([longest, *(part.length for part in parts if part.dwithin(Point(origin), _ADJACENT))])
    return max(longest, 0.1)
