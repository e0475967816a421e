"""Where a beam's flanges are held against moving sideways."""

import math
from dataclasses import dataclass
from itertools import pairwise

import shapely

from design.forces.restraint import has_floor, is_stub
from loadpath.analysis.analysis import Analysis
from loadpath.analysis.member import Member, SpanAction
from loadpath.geometry.shapes import Interval, merged, overlapping, remaining
from loadpath.idealize.supports.panels import SlabAction
from loadpath.idealize.supports.span_direction import LEAST_SKEW
from loadpath.model.elements import FrameElement, Slab
from loadpath.model.kinds import Role
from loadpath.model.steel import Joist

_CLOSE = 0.45  # m: braces this close are as good as continuous
_CLOSE_JOISTS = 0.26  # of the length
_FRAMES_IN = 0.4  # of the depth: a beam that overlaps this much of another stops it twisting


@dataclass(frozen=True, slots=True)
class Bracing:
    """Unbraced lengths, in the run's stations. The top flange has none where a floor spans onto it."""

    top: list[Interval]
    bottom: list[Interval]
    by_floor: list[Interval]

    def floor_holds(self, start: float, end: float) -> bool:
        return not remaining([(start, end)], self.by_floor, _CLOSE)

    def top_held(self, start: float, end: float) -> bool:
        """By a floor, or by joists so close that they act as one."""
        free = overlapping(self.top, [(start, end)])
        return all(b - a <= _CLOSE_JOISTS * (end - start) for a, b in free) or self.floor_holds(start, end)


def bracing(member: Member, analysis: Analysis) -> Bracing:
    assert isinstance(member.action, SpanAction)
    beam = member.action.beam
    top, bottom = beam.segments.tolist(), beam.segments.tolist()
    by_floor: list[Interval] = []
    for bar in member.action.line.elements:
        piece = analysis.members[bar]
        assert isinstance(piece.action, SpanAction)
        along, in_line = bar.plan.station, piece.action.piece.in_line
        for bearing in piece.loads:
            source = bearing.source
            if (
                isinstance(source, Slab)
                and source.role is Role.SLAB
                and _reaches_upper_half(source, bar)
                and _spans_onto(analysis.members[source], bar)
            ):
                for start, end in zip(bearing.starts.tolist(), bearing.ends.tolist(), strict=True):
                    a, b = in_line(along(start[0], start[1])), in_line(along(end[0], end[1]))
                    if abs(b - a) > 1e-3:
                        by_floor.append((a, b) if a < b else (b, a))
            elif (
                isinstance(source, FrameElement)
                and source.role is Role.BEAM
                and source not in member.action.line.elements
            ):
                other = analysis.members[source]
                if not has_floor(other) and is_stub(other, {*member.action.line.elements}):
                    continue
                x, y, _ = bearing.starts[0].tolist()
                station = in_line(along(x, y))
                (low, high), (other_low, other_high) = bar.levels_at(x, y), source.levels_at(x, y)
                frames_in = min(high, other_high) - max(low, other_low) >= _FRAMES_IN * (high - low)
                if frames_in or other_high > (low + high) / 2:
                    top.append(station)
                if frames_in and not source.detail(Joist):  # a joist only sits on the top flange
                    bottom.append(station)
    by_floor = merged(by_floor, _CLOSE)
    first, *_, last = beam.limits.tolist()
    top_gaps, bottom_gaps = (
        list(pairwise(sorted({min(max(point, first), last) for point in points}))) for points in (top, bottom)
    )
    return Bracing(
        remaining(top_gaps, by_floor, _CLOSE), [(a, b) for a, b in bottom_gaps if b - a > 1e-3], by_floor
    )


def _reaches_upper_half(slab: Slab, beam: FrameElement) -> bool:
    """A floor on the bottom flange of an upturned beam leaves the top one free."""
    x, y = beam.plan.point(beam.plan.length / 2)[:2]
    return slab.top_at(x, y) > sum(beam.levels_at(x, y)) / 2


def _spans_onto(slab: Member, beam: FrameElement) -> bool:
    """Deck that runs along a girder is too soft across its ribs to brace it."""
    assert isinstance(slab.action, SlabAction)
    dx, dy = beam.plan.direction(beam.plan.length / 2)
    for area, angle in slab.action.one_way_regions:
        if abs(dx * math.sin(angle) - dy * math.cos(angle)) > LEAST_SKEW:
            shapely.prepare(area)
            x, y, _ = beam.plan.point(beam.plan.length / 2)
            if shapely.intersects_xy(area, x, y) or area.dwithin(beam.plan.line, 0.3):
                return True
    return not slab.action.one_way_regions
