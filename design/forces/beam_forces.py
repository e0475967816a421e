"""One span of a concrete beam in its frame: its envelope, and the torque that equilibrium needs."""

import math

import numpy as np

from design.forces.continuous import End, Peak, SpanEnvelope
from design.forces.factors import combined
from design.forces.flanges import is_poured
from design.forces.frames import solved_run
from design.forces.spans import Span
from design.forces.table import DesignForces
from loadpath.actions.asce7.combinations import strength_combinations
from loadpath.analysis.member import Member, SpanAction
from loadpath.idealize.supports.beam_contacts import SupportType
from loadpath.model.elements import Element, FrameElement
from loadpath.model.kinds import Role


def _ends(action: SpanAction, index: int) -> tuple[End | None, End | None]:
    beam, run = action.beam, action.line
    ends: list[End | None] = []
    for station in beam.segments[index : index + 2]:
        at = int(np.abs(beam.supports - station).argmin())
        rest, inner = run.supports[at], 0 < at < len(run.supports) - 1
        integral = run.cast and isinstance(rest.target, Element) and is_poured(rest.target)
        beneath = (
            rest.support_type not in (SupportType.BEAM, SupportType.SLAB)
            and getattr(rest.target, "role", None) is not Role.HANGER
        )
        end = End(rest.radius, integral, beneath, inner and not beam.hinges[at])
        ends.append(end if abs(rest.station - station) < 1e-5 else None)
    return ends[0], ends[1]


def span_envelope(member: Member, span: Span, table: DesignForces) -> SpanEnvelope:
    assert isinstance(member.action, SpanAction)
    diagrams = solved_run(member, table)[1].solution.spans[span.index]
    ends = _ends(member.action, span.index)
    return SpanEnvelope(diagrams, ends, (span.start, span.end), table.code)


def torque(member: Member, span: Span, table: DesignForces) -> Peak:
    """From cantilevers built into its side, and from its own curve in plan."""
    bar, action = member.element, member.action
    assert isinstance(bar, FrameElement) and isinstance(action, SpanAction)
    fixed = [one for one in member.loads if one.moment is not None]
    if not fixed and len(bar.axis) == 2:
        return Peak(0.0)
    parts = [np.zeros((2, 5))]
    first, last = action.beam.segments[span.index : span.index + 2]
    for bearing in fixed:
        station = float(action.stations_of(bearing.middles)[0])
        if span.start <= station <= span.end:
            dx, dy = bar.plan.direction(action.piece.in_element(station))
            far = 1.0 if span.cantilever else (station - first) / (last - first)
            twist = np.array([-dy, dx]) @ bearing.moment @ span.reduction.matrix
            parts.append(np.outer((far, far if span.cantilever else 1 - far), twist))
    if len(bar.axis) > 2:
        a, b, middle = (
            np.array(action.line.point(station)[:2]) for station in (first, last, (first + last) / 2)
        )
        load = member.total @ span.reduction.matrix * (span.end - span.start) / np.ptp(action.extent)
        # The load's centroid is two thirds of the rise from the chord, and each end takes half.
        parts.append(
            np.outer((1, 1), load * math.dist((a + b) / 2, middle) / (1.5 if span.cantilever else 3))
        )
    both = np.array([parts, -np.array(parts)])
    worse = (
        np.concatenate([both[..., :1], np.maximum(both[..., 1:], 0.0)], axis=-1).sum(axis=1).reshape(-1, 5)
    )
    cases = combined(strength_combinations(table.code), np.abs(worse).sum(axis=0))
    return max(
        (Peak(float((worse @ factors).max()), name) for name, factors in cases), key=lambda one: one.value
    )
