"""The spans of a concrete beam in its frame: their envelopes, and the torque that equilibrium needs."""

from dataclasses import dataclass

import numpy as np

from design.forces.continuous import End, SpanEnvelope
from design.forces.flanges import SlabOver, is_poured, slab_over
from design.forces.frames import line_response
from design.forces.spans import Span, loaded_line
from design.forces.table import DesignForces
from design.forces.torques import curve_torques
from loadpath.actions.cases import CASE_COUNT
from loadpath.actions.combinations import Peak
from loadpath.actions.rules import LoadRules
from loadpath.analysis.member import Member, SpanAction
from loadpath.geometry.shapes import Array
from loadpath.idealize.supports.beam_contacts import SupportType
from loadpath.model.elements import Element, FrameElement
from loadpath.model.kinds import Role

_AT_A_JOINT = 0.5  # m
_ALONG_A_BED = 1.0  # m: a longer span between two points of a bed bridges a gap in it


@dataclass(frozen=True, eq=False)
class BeamSpan:
    """One span or cantilever."""

    span: Span
    envelope: SpanEnvelope
    rigidity: float  # EI of the analysis
    torque: Peak
    bedded: bool  # it lies on a wall or a footing all along


@dataclass(frozen=True, eq=False)
class ConcreteBeamForces:
    """A beam, with the slab on it and the forces of each span."""

    beam: FrameElement
    spans: tuple[BeamSpan, ...]
    over: SlabOver | None
    notched: bool  # away from any joint
    built_in: bool  # to columns, which restrain it
    origin: float  # the station of its first point
    sense: float  # -1 if it runs against the stations
    support_torque: float  # factored, from its curve in plan
    unchecked: tuple[str, ...]

    def along_axis(self, stations: Array) -> Array:
        """Stations of an envelope, as distances from the beam's first point."""
        length = self.beam.length
        return np.clip((stations - self.origin) * self.sense * length / self.beam.plan.length, 0.0, length)


def concrete_beam_forces(member: Member, table: DesignForces) -> ConcreteBeamForces | None:
    """None if it does not span."""
    beam, action = member.element, member.action
    if not (isinstance(beam, FrameElement) and isinstance(action, SpanAction)):
        return None
    solved, spans = line_response(member, table), []
    curve, unchecked = curve_torques(member, table)
    for span, envelope in span_envelopes(member, action, table):
        bedded = _is_bedded(action, span)
        torque = Peak(0.0) if bedded else _torque(member, beam, action, span, table.basis.loads)
        if curve and not bedded:
            own = curve.peak(span)
            torque = Peak(torque.value + own.value, max(torque, own).combination)
        spans.append(BeamSpan(span, envelope, float(solved.rigidities[span.index]), torque, bedded))
    return ConcreteBeamForces(
        beam,
        tuple(spans),
        slab_over(beam, table),
        _is_notched_in_span(member, beam),
        any(action.beam.springs),
        action.piece.offset,
        action.piece.sense,
        curve.at_supports if curve else 0.0,
        unchecked,
    )


def _is_bedded(action: SpanAction, span: Span) -> bool:
    middle = action.beam.segments[span.index : span.index + 2].mean()
    beside = [one for one in action.line.supports if abs(one.station - middle) < span.length / 2 + 1e-4]
    return span.length < _ALONG_A_BED and all(one.support_type is SupportType.BED for one in beside)


def _is_notched_in_span(member: Member, beam: FrameElement) -> bool:
    """At a support or another member, a notch is the joint with it."""
    if not len(beam.notches):
        return False
    framing = [one for one in member.loads if isinstance(one.source, FrameElement)]
    joints = np.concatenate([one.middles[:, :2] for one in (*member.reactions, *framing)])
    return any(np.hypot(*(joints - notch[:2]).T).min() > _AT_A_JOINT for notch in beam.notches)


def _ends(action: SpanAction, index: int) -> tuple[End | None, End | None]:
    beam, line = action.beam, action.line
    ends: list[End | None] = []
    for station in beam.segments[index : index + 2]:
        at = int(np.abs(beam.supports - station).argmin())
        support, inner = line.supports[at], 0 < at < len(line.supports) - 1
        integral = line.cast and isinstance(support.target, Element) and is_poured(support.target)
        beneath = (
            support.support_type not in (SupportType.BEAM, SupportType.SLAB)
            and getattr(support.target, "role", None) is not Role.HANGER
        )
        end = End(support.radius, integral, beneath, inner and not beam.hinges[at])
        ends.append(end if abs(support.station - station) < 1e-5 else None)
    return ends[0], ends[1]


def span_envelopes(
    member: Member, action: SpanAction, table: DesignForces
) -> list[tuple[Span, SpanEnvelope]]:
    """Each span of a member, with its envelope."""
    diagrams, rules = line_response(member, table).spans, table.basis.loads
    return [
        (span, SpanEnvelope(diagrams[span.index], _ends(action, span.index), (span.start, span.end), rules))
        for span in loaded_line(member, table).spans
    ]


def _torque(member: Member, beam: FrameElement, action: SpanAction, span: Span, rules: LoadRules) -> Peak:
    """From cantilevers built into its side."""
    fixed = [one for one in member.loads if one.moment is not None]
    if not fixed:
        return Peak(0.0)
    parts = [np.zeros((2, CASE_COUNT))]
    first, last = action.beam.segments[span.index : span.index + 2]
    for cantilever in fixed:
        station = float(action.stations_of(cantilever.middles)[0])
        if span.start <= station <= span.end:
            dx, dy = beam.plan.direction(action.piece.in_element(station))
            far = 1.0 if span.cantilever else (station - first) / (last - first)
            twist = np.array([-dy, dx]) @ cantilever.moment @ span.reduction.matrix
            parts.append(np.outer((far, far if span.cantilever else 1 - far), twist))
    twists = np.array(parts).swapaxes(0, 1)  # (ends, zones, cases)
    return rules.strength.greatest(rules.patterns.envelope(np.array([twists, -twists])))
