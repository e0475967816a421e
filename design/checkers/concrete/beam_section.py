"""The section that a modeled beam works with, and the known bars in it."""

import math
from collections.abc import Iterator
from dataclasses import dataclass, replace
from itertools import pairwise

import numpy as np

from design.detailing.spans.faces import Face, SpanSection, beam_face, placed_face
from design.detailing.spans.span_design import Provided
from design.forces.continuous import Peak, SpanEnvelope, SpanForces, peak
from design.forces.flanges import SlabOver
from loadpath.analysis.member import Member, SpanAction
from loadpath.geometry.shapes import Array
from loadpath.model.elements import FrameElement
from loadpath.model.reinforcement import LeastSection, Reinforcement, SpacedBars
from loadpath.sections import Shape

_SQUARE = math.radians(10)  # a beam that is rolled less than this stands upright or lies flat
_NEARLY_FULL = 0.85  # of the rectangle around it: chamfers and rebates take no more
_AT_A_JOINT = 0.5  # m
_AT_THE_END = 0.15  # m: a bar that comes this near the end of its beam is anchored in the support


@dataclass(frozen=True, slots=True)
class Web:
    width: float
    depth: float  # with the slab, if that is cast with it
    stands_in: str = ""  # why it is smaller than the real section


def web_of(member: Member, over: SlabOver | None) -> Web:
    bar = member.element
    assert isinstance(bar, FrameElement)
    section, why = bar.section, ""
    flat = bar.roll > math.pi / 4
    b, h = (section.depth, section.width) if flat else (section.width, section.depth)
    above = over.above * math.cos(bar.pitch) if over else 0.0
    if section.shape is Shape.CIRCLE:
        b, h, why = 0.75 * b, 0.75 * h, "it is round"
    elif _SQUARE < bar.roll < math.pi / 2 - _SQUARE:
        b, h, why = min(b, h), min(b, h), "it is tilted"
    elif section.area >= _NEARLY_FULL * b * h:
        b = min(section.area / h, b)
    else:
        # What is missing may be where the slab was cut out of it.
        sunk = over.slab.thickness - over.above if over else 0.0
        below = (section.area - b * sunk) / (h - sunk) if 0 < sunk < h else 0.0
        web = 0.0 if flat else section.tw * (2 if section.shape is Shape.BOX else 1)
        b, why = min(max(web or section.area / h / 2, below), b), "it is not a rectangle"
    least = bar.detail(LeastSection)
    if least and (bar.irregularity or _notched_in_span(member)):
        shrunk = (least.width, least.depth) if not flat else (least.depth, least.width)
        b, h, why = min(b, shrunk[0]), min(h, shrunk[1]), bar.irregularity or "it is notched"
    return Web(round(b, 4), round(h + above, 4), why)


def _notched_in_span(member: Member) -> bool:
    """At a support or another member, a notch is the joint with it."""
    bar = member.element
    assert isinstance(bar, FrameElement)
    framing = [one for one in member.loads if isinstance(one.source, FrameElement)]
    joints = np.concatenate([one.middles[:, :2] for one in (*member.reactions, *framing)])
    return any(np.hypot(*(joints - notch[:2]).T).min() > _AT_A_JOINT for notch in bar.notches)


def _along_axis(member: Member, stations: Array) -> Array:
    bar = member.element
    assert isinstance(member.action, SpanAction) and isinstance(bar, FrameElement)
    piece = member.action.piece
    return np.clip((stations - piece.offset) * piece.sense * bar.length / bar.plan.length, 0.0, bar.length)


def provided_in(
    member: Member, known: Reinforcement, section: SpanSection, envelope: SpanEnvelope, forces: SpanForces
) -> tuple[Provided, SpanForces]:
    """Modeled bars start and stop, so each face is taken where its moment is greatest for its steel."""
    stated = known.bottom_bars or known.bars, known.top_bars
    faces = [beam_face(groups, section) if groups else None for groups in stated]
    moments = [forces.sagging, forces.hogging]
    for side, sign in enumerate((1, -1)):
        if found := _weakest(member, known, section, envelope, sign):
            faces[side], moments[side] = found
    return Provided(faces[0], faces[1], known.stirrups), replace(
        forces, sagging=moments[0], hogging=moments[1]
    )


def _weakest(
    member: Member, known: Reinforcement, section: SpanSection, envelope: SpanEnvelope, sign: int
) -> tuple[Face, Peak] | None:
    bar = member.element
    assert isinstance(bar, FrameElement)
    flat = bar.roll > math.pi / 4
    half = (bar.section.width if flat else bar.section.depth) / 2
    if flat or not known.placed:
        return None
    insets = {one: half + one.up if sign > 0 else section.h - half - one.up for one in known.placed}
    own = [one for one in known.placed if 0 < insets[one] < section.h / 3]
    if not own:
        return None
    places = _along_axis(member, envelope.stations)
    values, names = envelope.moments(sign)
    present = np.zeros((len(places), len(own)), dtype=bool)
    for index, one in enumerate(own):
        # A bar runs past where it is needed. ACI 318-19 9.7.3.3, 318-11 12.10.3.
        past = max(section.h - insets[one], 12 * one.bar.diameter)
        start = one.start + past if one.start > _AT_THE_END else 0.0
        end = one.end - past if one.end < bar.length - _AT_THE_END else bar.length
        present[:, index] = (places >= start) & (places <= end)
    levers = np.array([one.bar.area * (section.h - insets[one]) for one in own])
    strengths = 0.8 * section.materials.fy * (present @ levers)
    plain = 0.03 * section.materials.fc * section.bw * section.h**2 / 6
    station = int((values.max(axis=1) / np.where(strengths > 0, strengths, plain)).argmax())
    there = [one for one, flag in zip(own, present[station], strict=True) if flag]
    face = (
        placed_face(there, [insets[one] for one in there], section.bw)
        if there
        else Face(0.0, 0.0, 0.0, 0.0, "no bars")
    )
    return face, peak(values[station : station + 1], names)


def stirrup_zones(
    member: Member, known: Reinforcement, envelope: SpanEnvelope, d: float
) -> Iterator[tuple[SpacedBars, Peak]]:
    """Each spacing of the modeled stirrups, with the greatest shear where it is."""
    assert known.stirrups is not None and isinstance(member.element, FrameElement)
    stations, values, names = envelope.shears(d)
    places = _along_axis(member, stations)
    marks = known.stirrup_stations
    limits = np.array([min(-marks[0], marks[0] - 1e-3), *marks, 2 * member.element.length - marks[-1] + 1e-3])
    widest = known.stirrups.spacing
    gaps = np.array([b - a for a, b in pairwise(limits.tolist())])
    gaps[[0, -1]] = np.where(gaps[[0, -1]] < 2 * widest, gaps[[1, -2]], gaps[[0, -1]])
    local = gaps[np.clip(np.searchsorted(limits, places) - 1, 0, len(gaps) - 1)].round(3)
    for spacing in np.unique(local).tolist():
        yield replace(known.stirrups, spacing=spacing), peak(values[local == spacing], names)
