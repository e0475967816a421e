"""A one-way slab as strips of unit width, continuous over the beams and walls that they cross."""

from collections.abc import Iterator
from dataclasses import dataclass
from itertools import compress, pairwise

import numpy as np
import shapely
from shapely.geometry.base import BaseGeometry

from design.forces.continuous import End, SpanEnvelope
from design.forces.flanges import is_poured
from design.forces.table import DesignForces
from loadpath.actions.cases import CASE_COUNT, L
from loadpath.actions.components import COMPONENTS
from loadpath.actions.reduction import ElementKind
from loadpath.analysis.member import Member
from loadpath.geometry.shapes import Interval, merged
from loadpath.geometry.strips import StripCut
from loadpath.idealize.supports.panels import SlabAction
from loadpath.idealize.supports.plates import Plate
from loadpath.idealize.supports.span_limits import longest_cantilever
from loadpath.idealize.supports.strips import cutter_of
from loadpath.idealize.tolerances import ONE_SUPPORT
from loadpath.loads.transfer import as_points, stacked
from loadpath.model.elements import Slab
from loadpath.solvers.beam import Beam
from loadpath.solvers.beam_loads import BeamLoads

_FLUSH = 0.05  # m past the face of a support: a shorter overhang is no cantilever
_NARROWEST = 0.2  # m between two strips
_SPREAD = 0.5  # of the span: the width that carries a concentrated load
_WIDEST_AREA = 1.5  # spans, for live load reduction. ASCE 7 Section 4.7.6


@dataclass(frozen=True, eq=False)
class StripSpan:
    """One span or overhang of a strip."""

    envelope: SpanEnvelope  # per metre of width, with EI = 1
    direction: float
    place: tuple[float, float]  # its middle, in plan
    roof_only: bool


@dataclass(frozen=True, eq=False)
class LoadedStrip:
    """One metre of width, from edge to edge."""

    beam: Beam
    ends: list[End]  # one for each support
    loads: BeamLoads  # reduced, with a column for each load case of each span
    across: float  # its place across the span
    bears: tuple[bool, ...]  # on each support: not on a wall that the slab lifts off


class OneWayStrips:
    """The strips of one region of a slab. Those with the same spans and loads are kept once."""

    def __init__(self, member: Member, region: BaseGeometry, direction: float, table: DesignForces) -> None:
        slab, action = member.element, member.action
        if not isinstance(slab, Slab) or not isinstance(action, SlabAction):
            raise TypeError("only a slab that spans is cut into strips")
        plate, self._basis, self.direction = action.plate, table.basis, direction
        cutter = cutter_of(slab, plate, direction)
        # A strip that passes the end of a beam or wall by about its width is still held by it.
        self._cutter = cutter.lengthened(cutter.half_widths + ONE_SUPPORT / 2)
        self._frame, self._longest_overhang = cutter.frame, longest_cantilever(plate)
        self._region = self._turned(region)
        self._corners = np.concatenate([cutter.outline, cutter.lines])[:, :, 1].ravel()
        self._sides = float(cutter.outline[:, :, 1].min()), float(cutter.outline[:, :, 1].max())
        self._integral = [is_poured(line.element) and is_poured(slab) for line in plate.lines]
        self._bears = _bearing_lines(plate, table)
        received = [
            one for slab in plate.slabs for one in table.analysis.members[slab].loads if not one.internal
        ]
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
        self.area, self._width = region.area, self._region.bounds[3] - self._region.bounds[1]
        self.loaded = list(self._loaded())

    @property
    def spans(self) -> list[StripSpan]:
        """Of every strip, solved over knife edges."""
        return [span for strip in self.loaded for span in (*self._solved(strip), *self._lifted_off(strip))]

    def in_plan(self, along: float, across: float) -> tuple[float, float]:
        """The x and y of a place on a strip."""
        x, y = self._frame @ (along, across)
        return float(x), float(y)

    def _turned(self, area: BaseGeometry) -> BaseGeometry:
        return shapely.transform(area, lambda xy: xy @ self._frame)

    def _loaded(self) -> Iterator[LoadedStrip]:
        _, low, _, high = self._region.bounds
        areas = [self._region, *(area for area, _ in self._patches)]
        corners = np.concatenate([shapely.get_coordinates(areas)[:, 1], self._corners])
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
            for cut in self._cutter.cut(y):
                start, end = cut.start, cut.end
                supports = cut.merged(ONE_SUPPORT)
                (beam, ends), bears = self._beam(supports), tuple(self._bears[at] for at in supports.lines)
                first, last = beam.limits[[0, -1]] if beam else (end, end)
                # What lies on an end support, past its centre line, needs no strip.
                near, far = (ends[0].reach + _FLUSH, ends[-1].reach + _FLUSH) if beam else (0.0, 0.0)
                self.unreached += width * (_shared(own, start, first - near) + _shared(own, last + far, end))
                if beam and _shared(own, first, last) > 0.05:
                    loads = self._loads_on(beam, y)
                    key = (
                        beam.segments.round(2).tobytes(),
                        loads.values.round().tobytes(),
                        str(np.round(own, 1)),
                        bears,
                    )
                    if key not in seen:
                        seen.add(key)
                        yield LoadedStrip(beam, ends, loads, y, bears)

    def _beam(self, cut: StripCut) -> tuple[Beam | None, list[End]]:
        """Without an overhang that is too short to matter, or too long to have a load path."""
        if not len(cut.supports):
            return None, []
        ends = [
            End(half, self._integral[line])
            for half, line in zip(cut.half_widths.tolist(), cut.lines, strict=True)
        ]
        first, last = cut.supports[[0, -1]].tolist()
        start = cut.start if _FLUSH < first - cut.start - ends[0].reach <= self._longest_overhang else first
        end = cut.end if _FLUSH < cut.end - last - ends[-1].reach <= self._longest_overhang else last
        if end - start < 0.05:
            return None, []
        return Beam(np.array([start, end]), np.ones(1), cut.supports, (False,) * len(ends)), ends

    def _loads_on(self, beam: Beam, y: float) -> BeamLoads:
        """Reduced, with a column for each load case of each span."""
        limits = beam.segments
        lengths, count = np.diff(limits), len(limits) - 1
        rows = [
            (a, b, load * (b - a))
            for area, load in self._patches
            for start, end in _along(area, y)
            for a, b in [(max(start, limits[0]), min(end, limits[-1]))]
            if b > a
        ]
        low, high = self._sides
        for (x, across), load in zip(self._points.tolist(), self._loads, strict=True):
            half = max(_SPREAD * lengths[min(max(np.searchsorted(limits, x) - 1, 0), count - 1)], 0.8) / 2
            if limits[0] < x < limits[-1] and -half <= across - y < half:
                rows.append((x, x, load / max(min(across + half, high) - max(across - half, low), 0.1)))
        rows = rows or [(limits[0], limits[-1], np.zeros(COMPONENTS))]
        loads = BeamLoads(*(np.array(column) for column in zip(*rows, strict=True))).split(limits[1:-1])
        owner = np.clip(np.searchsorted(limits, loads.middles) - 1, 0, count - 1)
        columns = np.zeros((len(owner), count, CASE_COUNT))
        for index in range(count):
            own = loads.values[owner == index]
            total = own.sum(axis=0) * min(_WIDEST_AREA * lengths[index], self._width)
            reduced = self._basis.loads.reduction(total, ElementKind.ONE_WAY_SLAB, 1)
            columns[owner == index, index] = own @ reduced.matrix
        return BeamLoads(loads.starts, loads.ends, columns.reshape(len(owner), -1))

    def _lifted_off(self, strip: LoadedStrip) -> Iterator[StripSpan]:
        """Its other spans again, without the walls that it lifts off, so that they sag more."""
        if all(strip.bears) or sum(strip.bears) < 2:
            return
        ends, supports = list(compress(strip.ends, strip.bears)), strip.beam.supports[list(strip.bears)]
        beam = Beam(strip.beam.limits, np.ones(1), supports, (False,) * len(ends))
        loads = self._loads_on(beam, strip.across)
        # A span that ends at such a wall comes down on it again under its own live load.
        spans = set(pairwise(strip.beam.supports.tolist())) & set(pairwise(supports.tolist()))
        yield from self._solved(LoadedStrip(beam, ends, loads, strip.across, (True,) * len(ends)), spans)

    def _solved(self, strip: LoadedStrip, only: set[Interval] | None = None) -> Iterator[StripSpan]:
        beam, ends, loads, own = strip.beam, strip.ends, strip.loads, _along(self._region, strip.across)
        limits, last = beam.segments, len(ends) - 1
        spans, _ = beam.by_span(loads)
        at = {
            station: End(end.reach, end.integral, True, 0 < index < last)
            for index, (station, end) in enumerate(zip(beam.supports.tolist(), ends, strict=True))
        }
        for index, (start, end) in enumerate(pairwise(limits.tolist())):
            if only is not None and (start, end) not in only:
                continue
            if _shared(own, start, end) > min(ONE_SUPPORT, (end - start) / 2):
                envelope = SpanEnvelope(
                    spans[index], (at.get(start), at.get(end)), (start, end), self._basis.loads
                )
                live = loads.values[:, CASE_COUNT * index + L].sum()
                place = self.in_plan((start + end) / 2, strip.across)
                yield StripSpan(envelope, self.direction, place, bool(live <= 0))


def _bearing_lines(plate: Plate, table: DesignForces) -> list[bool]:
    """Whether a floor stays on each of its line supports under dead load."""
    solved = table.analysis.floors.get(plate)
    lifted = {(wall.spring.start, wall.spring.end) for wall in solved.lifted} if solved else set()
    return [(line.start, line.end) not in lifted for line in plate.lines]


def _along(area: BaseGeometry, y: float) -> list[Interval]:
    x0, y0, x1, y1 = area.bounds
    if not y0 <= y <= y1:
        return []
    parts = shapely.get_parts(area.intersection(shapely.LineString([(x0 - 1, y), (x1 + 1, y)])))
    return merged(((part.bounds[0], part.bounds[2]) for part in parts if part.length > 1e-4), 1e-3)


def _shared(intervals: list[Interval], start: float, end: float) -> float:
    return sum(max(min(b, end) - max(a, start), 0.0) for a, b in intervals)
