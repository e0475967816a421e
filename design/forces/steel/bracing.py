"""Where a beam's flanges are held against moving sideways."""

import math
from collections.abc import Iterator
from dataclasses import dataclass
from itertools import pairwise

import shapely

from loadpath.actions.components import LoadComponent
from loadpath.analysis.analysis import Analysis
from loadpath.analysis.member import Member, SpanAction
from loadpath.geometry.shapes import Interval, merged, overlapping, remaining
from loadpath.idealize.supports.beam_line import BeamLine, Piece
from loadpath.idealize.supports.panels import SlabAction
from loadpath.idealize.supports.span_direction import LEAST_SKEW
from loadpath.loads.transfer import LoadTransfer
from loadpath.model.elements import FrameElement, Slab
from loadpath.model.kinds import Role
from loadpath.model.steel import Grating, Joist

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
        """Whether a floor holds the top flange all the way between two stations."""
        return not remaining([(start, end)], self.by_floor, _CLOSE)

    def top_held(self, start: float, end: float) -> bool:
        """By a floor, or by joists so close that they act as one."""
        free = overlapping(self.top, [(start, end)])
        return all(b - a <= _CLOSE_JOISTS * (end - start) for a, b in free) or self.floor_holds(start, end)


def bracing(member: Member, analysis: Analysis, grating_fixed: bool = False) -> Bracing:
    """Of the whole line that a beam is part of. Grating braces it only if that is taken to be fixed."""
    assert isinstance(member.action, SpanAction)
    beam = member.action.beam
    top, bottom = beam.segments.tolist(), beam.segments.tolist()
    by_floor: list[Interval] = []
    line = member.action.line
    for piece in line.pieces:
        for load in analysis.members[piece.element].loads:
            source = load.source
            if isinstance(source, Slab) and holds_top_flange(
                analysis.members[source], piece.element, grating_fixed
            ):
                by_floor += _stretches(load, piece)
            elif isinstance(source, FrameElement) and _is_strut(source, line, analysis):
                x, y, _ = load.starts[0].tolist()
                holds_top, holds_bottom = flanges_held(piece.element, source, x, y)
                station = piece.in_line(piece.element.plan.station(x, y))
                top += [station] * holds_top
                bottom += [station] * holds_bottom
    by_floor = merged(by_floor, _CLOSE)
    first, *_, last = beam.limits.tolist()
    top_gaps, bottom_gaps = (
        list(pairwise(sorted({min(max(point, first), last) for point in points}))) for points in (top, bottom)
    )
    return Bracing(
        remaining(top_gaps, by_floor, _CLOSE), [(a, b) for a, b in bottom_gaps if b - a > 1e-3], by_floor
    )


def carries_grating(member: Member) -> bool:
    """Whether grating lies on it."""
    return any(load.source and load.source.detail(Grating) for load in member.loads)


def holds_top_flange(slab: Member, beam: FrameElement, grating_fixed: bool = False) -> bool:
    """Whether a floor spans onto the upper half of a beam. Loose or clipped grating holds nothing."""
    floor = slab.element
    return (
        isinstance(floor, Slab)
        and floor.role is Role.SLAB
        and (grating_fixed or not floor.detail(Grating))
        and _reaches_upper_half(floor, beam)
        and _spans_onto(slab, beam)
    )


def _stretches(load: LoadTransfer, piece: Piece) -> Iterator[Interval]:
    along = piece.element.plan.station
    for start, end in zip(load.starts.tolist(), load.ends.tolist(), strict=True):
        a, b = piece.in_line(along(start[0], start[1])), piece.in_line(along(end[0], end[1]))
        if abs(b - a) > 1e-3:
            yield (a, b) if a < b else (b, a)


def _is_strut(other: FrameElement, line: BeamLine, analysis: Analysis) -> bool:
    """Another beam, which a floor or a second support holds in place."""
    if other.role is not Role.BEAM or other in line.elements:
        return False
    member = analysis.members[other]
    if member.total[LoadComponent.AREA_FLOOR] + member.total[LoadComponent.AREA_ROOF] > 0:
        return True
    action = member.action
    return not isinstance(action, SpanAction) or any(
        support.target not in line.elements for support in action.line.supports
    )


def flanges_held(beam: FrameElement, other: FrameElement, x: float, y: float) -> tuple[bool, bool]:
    """The top one and the bottom one, by a beam that meets it at a place. A joist only sits on the top."""
    (low, high), (other_low, other_high) = beam.levels_at(x, y), other.levels_at(x, y)
    frames_in = min(high, other_high) - max(low, other_low) >= _FRAMES_IN * (high - low)
    return frames_in or other_high > (low + high) / 2, frames_in and not other.detail(Joist)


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
