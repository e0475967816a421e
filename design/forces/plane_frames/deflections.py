"""How far the spans of a truss or frame deflect, along one of its chords or beams."""

from collections.abc import Iterator
from dataclasses import dataclass

import numpy as np

from design.forces.plane_frames.loading import frame_loading
from design.forces.plane_frames.response import FrameForces, segment_effects, service_forces
from design.forces.plane_frames.spans import FrameSpan, places_along
from design.forces.table import DesignForces
from loadpath.actions.combinations import Peak, peak
from loadpath.analysis.member import FrameAction

_SAME = 0.01  # m


@dataclass(frozen=True, slots=True)
class SpanDeflection:
    """Below the line between the span's supports."""

    length: float
    cantilever: bool
    roof_only: bool
    live: Peak
    total: Peak


def reaches(action: FrameAction, span: FrameSpan) -> bool:
    """Whether part of a member lies within a span."""
    frame = action.solved.frame
    x = frame.points[[node for index in action.segments for node in frame.segments[index].nodes], 0]
    return action.segments[0] in span.segments and x.min() < span.end - _SAME and x.max() > span.start + _SAME


def span_deflections(action: FrameAction, table: DesignForces) -> Iterator[SpanDeflection]:
    """Of each span that a member is in."""
    rules = table.basis.loads
    for loaded in frame_loading(action.solved, table).spans:
        if reaches(action, span := loaded.span):
            live, total = (
                _deflection(action, span, service_forces(action.solved, combinations, table), table)
                for combinations in (rules.transient, rules.service)
            )
            yield SpanDeflection(span.end - span.start, len(span.props) == 1, loaded.roof_only, live, total)


def _deflection(action: FrameAction, span: FrameSpan, forces: FrameForces, table: DesignForces) -> Peak:
    frame, found = action.solved.frame, []
    solutions = [one for response in forces.responses for one in response.solutions]
    sunk = -np.concatenate([one.displacements[list(span.props), 2] for one in solutions], axis=1)
    for index in action.segments:
        stations, effects = segment_effects(forces, index, table)
        x = places_along(frame, np.full(len(stations), index), stations)
        share = (x[:, None] - span.start) / (span.end - span.start)
        below = effects.sag - (1 - share) * sunk[0] - share * sunk[-1]
        found.append(below[(x >= span.start - _SAME) & (x <= span.end + _SAME)])
    return peak(np.concatenate(found), forces.names)
