"""A one-way slab as strips of unit width, continuous over the beams and walls that they cross."""

import math
from collections.abc import Iterator
from dataclasses import dataclass
from itertools import pairwise

import numpy as np
import shapely
from shapely.geometry.base import BaseGeometry

from design.forces.continuous import End, SpanEnvelope
from design.forces.factors import reduction
from design.forces.flanges import is_poured
from design.forces.table import DesignForces
from loadpath.actions.components import COMPONENTS
from loadpath.actions.reduction import ElementKind
from loadpath.analysis.member import Member
from loadpath.geometry.shapes import Interval, filled, merged
from loadpath.idealize.supports.panels import SlabAction
from loadpath.loads.transfer import as_points, stacked
from loadpath.model.elements import Slab
from loadpath.solvers.beam import Beam, BeamLoads
from loadpath.solvers.frame import solve_frame

_SLEEVE = 0.4  # m²: a smaller hole does not interrupt the span
_ONE_SUPPORT = 0.35  # m
_FLUSH = 0.05  # m past the face of a support: a shorter overhang is no cantilever
_CROSSES = 0.3  # sine of a support's angle to the span
_NARROWEST = 0.2  # m between two strips
_LONGEST_OVERHANG = 12.0  # thicknesses, and at least 2.5 m: beyond it the takedown sheds load sideways
_SPREAD = 0.5  # of the span: the width that carries a concentrated load
_WIDEST_AREA = 1.5  # spans, for live load reduction. ASCE 7 Section 4.7.6


@dataclass(frozen=True, eq=False)
class StripSpan:
    envelope: SpanEnvelope  # per metre of width, with EI = 1
    direction: float
    place: tuple[float, float]  # its middle, in plan
    roof_only: bool


@dataclass(frozen=True, eq=False)
class LoadedStrip:
    """One metre of width, from edge to edge."""

    beam: Beam
    ends: list[End]  # one for each support
    loads: BeamLoads  # reduced, in five columns a span
    across: float  # its place across the span


class OneWayStrips:
    def __init__(self, member: Member, region: BaseGeometry, direction: float, table: DesignForces) -> None:
        assert isinstance(member.action, SlabAction) and isinstance(member.element, Slab)
        self._slab, self._table, self.direction = member.element, table, direction
        plate, cosine, sine = member.action.plate, math.cos(direction), math.sin(direction)
        self._frame = np.array([[cosine, -sine], [sine, cosine]])  # plan @ frame is (along, across)
        self._region, self._outline = self._turned(region), self._turned(filled(plate.outline, _SLEEVE))
        ends = np.array([(line.start, line.end) for line in plate.lines]).reshape(-1, 2, 2) @ self._frame
        sines = np.abs(ends[:, 1, 1] - ends[:, 0, 1]) / np.hypot(*(ends[:, 1] - ends[:, 0]).T)
        self._ends = ends[sines > _CROSSES]
        self._supports = [
            End(line.half_width / sine, is_poured(line.element) and is_poured(self._slab))
            for line, sine in zip(plate.lines, sines.tolist(), strict=True)
            if sine > _CROSSES
        ]
        received = [one for slab in plate.slabs for one in table.analysis.members[slab].loads]
        self._patches = [
            (self._turned(one.spread), one.total / one.spread.area)
            for one in received
            if one.spread is not None and one.spread.area
        ]
        others = [one for one in received if one.spread is None]
        points, self._loads = (
            as_points(*stacked(others)) if others else (np.zeros((0, 3)), np.zeros((0, COMPONENTS)))
        )
        self._points = points[:, :2] @ self._frame
        self.unreached = 0.0  # the area of the region that no strip carries to a support
        self.area = region.area
        self.loaded = list(self._loaded())

    @property
    def spans(self) -> list[StripSpan]:
        return [span for strip in self.loaded for span in self._solved(strip)]

    def in_plan(self, along: float, across: float) -> tuple[float, float]:
        x, y = self._frame @ (along, across)
        return float(x), float(y)

    def _turned(self, area: BaseGeometry) -> BaseGeometry:
        return shapely.transform(area, lambda xy: xy @ self._frame)

    def _loaded(self) -> Iterator[LoadedStrip]:
        _, low, _, high = self._region.bounds
        areas = [self._region, self._outline, *(area for area, _ in self._patches)]
        corners = np.concatenate([shapely.get_coordinates(areas)[:, 1], self._ends[:, :, 1].ravel()])
        limits = np.unique(np.clip(corners, low, high).round(2))
        bands = [(a, b) for a, b in pairwise(limits.tolist()) if b - a > 0.05] or [(low, high)]
        # A skew band is longest at one edge, and a concentrated load is worst for the strip under it.
        cuts = [(y, (b - a) / 2) for a, b in bands for y in (a + 0.02, b - 0.02)]
        under = self._points[(self._points[:, 1] > low) & (self._points[:, 1] < high), 1]
        cuts += [
            (y, 0.0) for y in under[np.unique((under / _NARROWEST).round(), return_index=True)[1]].tolist()
        ]
        seen = set()
        for y, width in cuts:
            own = _along(self._region, y)
            for start, end in _along(self._outline, y):
                beam, ends = self._beam(start, end, y)
                first, last = beam.limits[[0, -1]] if beam else (end, end)
                # What lies on an end support, past its centre line, needs no strip.
                near, far = (ends[0].reach + _FLUSH, ends[-1].reach + _FLUSH) if beam else (0.0, 0.0)
                self.unreached += width * (_shared(own, start, first - near) + _shared(own, last + far, end))
                if beam and _shared(own, first, last) > 0.05:
                    loads = self._loads_on(beam, y, high - low)
                    key = (
                        beam.segments.round(2).tobytes(),
                        loads.values.round().tobytes(),
                        str(np.round(own, 1)),
                    )
                    if key not in seen:
                        seen.add(key)
                        yield LoadedStrip(beam, ends, loads, y)

    def _beam(self, start: float, end: float, y: float) -> tuple[Beam | None, list[End]]:
        (x0, y0), (x1, y1) = self._ends[:, 0].T, self._ends[:, 1].T
        stations = x0 + (x1 - x0) * (y - y0) / (y1 - y0)
        found: list[tuple[float, End]] = []
        for index in np.argsort(stations).tolist():
            station, support = float(stations[index]), self._supports[index]
            reach = support.reach + _ONE_SUPPORT / 2
            crosses = min(y0[index], y1[index]) - reach <= y <= max(y0[index], y1[index]) + reach
            if (
                crosses
                and start - reach <= station <= end + reach
                and (not found or station - found[-1][0] > _ONE_SUPPORT)
            ):
                found.append((station, support))
        if not found:
            return None, []
        longest = max(_LONGEST_OVERHANG * self._slab.thickness, 2.5)
        (first, near), (last, far) = found[0], found[-1]
        start = start if near.reach + _FLUSH < first - start <= longest + near.reach else first
        end = end if far.reach + _FLUSH < end - last <= longest + far.reach else last
        if end - start < 0.05:
            return None, []
        supports = np.array([station for station, _ in found])
        return Beam(np.array([start, end]), np.ones(1), supports, (False,) * len(found)), [
            one for _, one in found
        ]

    def _loads_on(self, beam: Beam, y: float, slab_width: float) -> BeamLoads:
        """Reduced, in five columns a span."""
        limits = beam.segments
        lengths, count = np.diff(limits), len(limits) - 1
        rows = [
            (a, b, load * (b - a))
            for area, load in self._patches
            for start, end in _along(area, y)
            for a, b in [(max(start, limits[0]), min(end, limits[-1]))]
            if b > a
        ]
        _, low, _, high = self._outline.bounds
        for (x, across), load in zip(self._points.tolist(), self._loads, strict=True):
            half = max(_SPREAD * lengths[min(max(np.searchsorted(limits, x) - 1, 0), count - 1)], 0.8) / 2
            if limits[0] < x < limits[-1] and -half <= across - y < half:
                rows.append((x, x, load / max(min(across + half, high) - max(across - half, low), 0.1)))
        rows = rows or [(limits[0], limits[-1], np.zeros(COMPONENTS))]
        loads = BeamLoads(*(np.array(column) for column in zip(*rows, strict=True))).split(limits[1:-1])
        owner = np.clip(np.searchsorted(limits, loads.middles) - 1, 0, count - 1)
        columns = np.zeros((len(owner), count, 5))
        for index in range(count):
            own = loads.values[owner == index]
            total = own.sum(axis=0) * min(_WIDEST_AREA * lengths[index], slab_width)
            reduced = reduction(total, ElementKind.ONE_WAY_SLAB, 1, self._table.settings)
            columns[owner == index, index] = own @ reduced.matrix
        return BeamLoads(loads.starts, loads.ends, columns.reshape(len(owner), -1))

    def _solved(self, strip: LoadedStrip) -> Iterator[StripSpan]:
        beam, ends, loads, own = strip.beam, strip.ends, strip.loads, _along(self._region, strip.across)
        limits, last = beam.segments, len(ends) - 1
        solution = solve_frame(beam, np.ones(len(limits) - 1), np.zeros(len(ends)), loads)
        at = {
            station: End(end.reach, end.integral, True, 0 < index < last)
            for index, (station, end) in enumerate(zip(beam.supports.tolist(), ends, strict=True))
        }
        for index, (start, end) in enumerate(pairwise(limits.tolist())):
            if _shared(own, start, end) > min(_ONE_SUPPORT, (end - start) / 2):
                envelope = SpanEnvelope(
                    solution.spans[index], (at.get(start), at.get(end)), (start, end), self._table.basis.loads
                )
                live = loads.values[:, 5 * index + 1].sum()
                place = self.in_plan((start + end) / 2, strip.across)
                yield StripSpan(envelope, self.direction, place, bool(live <= 0))


def _along(area: BaseGeometry, y: float) -> list[Interval]:
    x0, y0, x1, y1 = area.bounds
    if not y0 <= y <= y1:
        return []
    parts = shapely.get_parts(area.intersection(shapely.LineString([(x0 - 1, y), (x1 + 1, y)])))
    return merged(((part.bounds[0], part.bounds[2]) for part in parts if part.length > 1e-4), 1e-3)


def _shared(intervals: list[Interval], start: float, end: float) -> float:
    return sum(max(min(b, end) - max(a, start), 0.0) for a, b in intervals)
