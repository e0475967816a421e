"""The loads on a truss or frame: reduced span by span, patterned and combined."""

from collections.abc import Iterator
from dataclasses import dataclass, replace

import numpy as np

from design.forces.kinds import has_cantilever, member_reduction
from design.forces.plane_frames.second_order import cut_at, lengths_of
from design.forces.plane_frames.spans import FrameSpan, places_along, spans_of
from design.forces.table import DesignForces, tabulated
from loadpath.actions.combinations import Combinations
from loadpath.actions.components import LoadComponent
from loadpath.actions.patterns import span_patterns
from loadpath.actions.reduction import UNREDUCED, ElementKind, Reduction
from loadpath.analysis.member import FrameAction, Member
from loadpath.analysis.substructures.plane_frame import SolvedFrame
from loadpath.geometry.shapes import Array
from loadpath.idealize.frames.model import PlaneFrame
from loadpath.loads.transfer import floors_of
from loadpath.model.elements import FrameElement
from loadpath.solvers.stiffness.model import Flags, FrameLoads

_SAME_PLACE = 0.01  # m: a load this near the end of a pattern is in it


@dataclass(frozen=True, eq=False)
class LoadedSpan:
    """A span, with what its own load decides."""

    span: FrameSpan
    reduction: Reduction
    roof_only: bool


@dataclass(frozen=True, eq=False)
class FrameLoading:
    """No row of `loads` reaches across the middle of a span."""

    loads: FrameLoads  # by component
    spans: list[LoadedSpan]
    reductions: Array  # (rows, components, cases)
    patterns: list[str]  # the words that follow a combination's name; the first has all load on
    presence: Array  # (patterns, rows, cases)

    def combined(self, combinations: Combinations, own: Reduction | None) -> tuple[list[str], FrameLoads]:
        """A column for each pattern of each combination in turn. `own` replaces the spans' reductions."""
        values = self.loads.values
        cases = values @ own.matrix if own else np.einsum("rc,rck->rk", values, self.reductions)
        used = combinations.on(cases)
        factored = np.einsum("prk,rk,kn->rnp", self.presence, cases, used.factors)
        names = [name + pattern for name in used.names for pattern in self.patterns]
        return names, replace(self.loads, values=factored.reshape(len(values), -1))


@tabulated
def frame_loading(solved: SolvedFrame, table: DesignForces) -> FrameLoading:
    """What a column of a moment frame carries directly is in no span, and is always there."""
    frame, members = solved.frame, table.analysis.members
    spans = spans_of(frame)
    loads = cut_at(solved.loads, _middles(solved, spans))
    assert loads.members is not None
    x = places_along(frame, loads.members, (loads.starts + loads.ends) / 2)
    within = [
        np.isin(loads.members, one.segments) & (x >= one.start - _SAME_PLACE) & (x <= one.end + _SAME_PLACE)
        for one in spans
    ]
    loaded = [_loaded(one, loads.values[rows], frame, table) for one, rows in zip(spans, within, strict=True)]
    reductions = np.tile(UNREDUCED.matrix, (len(x), 1, 1))
    for index, segment in enumerate(frame.segments):
        if frame.sways and segment.element.vertical:
            reductions[loads.members == index] = member_reduction(members[segment.element], table).matrix
    for one, rows in zip(loaded, within, strict=True):
        reductions[rows] = one.reduction.matrix
    always = ~np.any([np.zeros(len(x), bool), *within], axis=0)
    patterns = {np.ones(len(x), bool).tobytes(): ""}
    for words, rows in _patterns(spans, within, x):
        patterns.setdefault((rows | always).tobytes(), words)
    presence = table.basis.loads.patterns.presence(np.array([np.frombuffer(one, bool) for one in patterns]))
    return FrameLoading(loads, loaded, reductions, list(patterns.values()), presence)


def own_reduction(member: Member, table: DesignForces) -> Reduction | None:
    """A truss's post or hanger may carry one panel only, so it is reduced for the area in its own force."""
    action, element = member.action, member.element
    assert isinstance(action, FrameAction) and isinstance(element, FrameElement)
    if action.solved.frame.sways or not element.vertical:
        return None
    index = action.segments[0]
    force = action.solved.solution.along(index, lengths_of(action.solved.model)[[index]] / 2).N[0]
    return table.basis.loads.reduction(np.abs(force), ElementKind.INTERIOR_BEAM, 1)


def _middles(solved: SolvedFrame, spans: list[FrameSpan]) -> list[Array]:
    """For each segment, the stations at which it passes the middle of a span."""
    found = []
    for index, (segment, length) in enumerate(
        zip(solved.frame.segments, lengths_of(solved.model), strict=True)
    ):
        first, last = solved.frame.points[list(segment.nodes), 0]
        middles = np.array([(one.start + one.end) / 2 for one in spans if index in one.segments])
        found.append((middles - first) / (last - first) * length if first != last else np.zeros(0))
    return found


def _loaded(span: FrameSpan, values: Array, frame: PlaneFrame, table: DesignForces) -> LoadedSpan:
    total, elements = values.sum(axis=0), {frame.segments[index].element for index in span.segments}
    received = [load for one in elements for load in table.analysis.members[one].loads if not load.internal]
    kind = ElementKind.INTERIOR_BEAM if len(span.props) > 1 else ElementKind.CANTILEVER_BEAM
    if has_cantilever(total) and len(span.props) > 1:
        kind = ElementKind.EDGE_BEAM_WITH_CANTILEVER
    roof_only = total[LoadComponent.AREA_ROOF] > 0 and total[LoadComponent.AREA_FLOOR] < 1e-6
    return LoadedSpan(
        span, table.basis.loads.reduction(total, kind, floors_of(received).bit_count()), roof_only
    )


def _patterns(spans: list[FrameSpan], within: list[Flags], x: Array) -> Iterator[tuple[str, Flags]]:
    """Half a span reverses the webs near its middle. A checkerboard bends the columns most."""

    def loading(chosen: list[bool]) -> Flags:
        return np.asarray(np.any(np.array(within)[chosen], axis=0))

    for span, rows in zip(spans, within, strict=True):
        past_middle = x - (span.start + span.end) / 2
        yield ", half a span", rows & (past_middle <= _SAME_PLACE)
        yield ", half a span", rows & (past_middle >= -_SAME_PLACE)
    if len(spans) > 1:
        for odd in (0, 1):
            yield ", alternate spans", loading([(one.bay + one.level) % 2 == odd for one in spans])
        bays = max(one.bay for one in spans) + 1
        for loaded, words in span_patterns(np.ones(bays, bool), 0, bays - 1).items():
            yield words, loading([loaded[one.bay] for one in spans])
