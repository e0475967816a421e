"""The section that a modeled beam works with, and the known bars in it."""

import math
from collections.abc import Iterator
from dataclasses import dataclass, replace
from itertools import pairwise

import numpy as np

from design.detailing.spans.faces import Face, SpanSection, beam_face, placed_face
from design.detailing.spans.span_design import Provided
from design.forces.concrete.beams import ConcreteBeamForces
from design.forces.continuous import SpanEnvelope, SpanForces, design_peak
from design.forces.flanges import SlabOver
from loadpath.actions.combinations import Peak
from loadpath.model.reinforcement import LeastSection, Reinforcement, SpacedBars
from loadpath.sections import Shape

_SQUARE = math.radians(10)  # a beam that is rolled less than this stands upright or lies flat
_NEARLY_FULL = 0.85  # of the rectangle around it: chamfers and rebates take no more
_AT_THE_END = 0.15  # m: a bar that comes this near the end of its beam is anchored in the support


@dataclass(frozen=True, slots=True)
class Web:
    """The rectangle that a beam is checked as."""

    width: float
    depth: float  # with the slab, if that is cast with it
    stands_in: str = ""  # why it is smaller than the real section


def web_of(forces: ConcreteBeamForces, over: SlabOver | None) -> Web:
    """With the slab `over` it, if they act together."""
    beam = forces.beam
    section, why = beam.section, ""
    flat = beam.roll > math.pi / 4
    b, h = (section.depth, section.width) if flat else (section.width, section.depth)
    above = over.above * math.cos(beam.pitch) if over else 0.0
    if section.shape is Shape.CIRCLE:
        b, h, why = 0.75 * b, 0.75 * h, "it is round"
    elif _SQUARE < beam.roll < math.pi / 2 - _SQUARE:
        b, h, why = min(b, h), min(b, h), "it is tilted"
    elif section.area >= _NEARLY_FULL * b * h:
        b = min(section.area / h, b)
    else:
        # What is missing may be where the slab was cut out of it.
        sunk = over.slab.thickness - over.above if over else 0.0
        below = (section.area - b * sunk) / (h - sunk) if 0 < sunk < h else 0.0
        web = 0.0 if flat else section.tw * (2 if section.shape is Shape.BOX else 1)
        b, why = min(max(web or section.area / h / 2, below), b), "it is not a rectangle"
    least = beam.detail(LeastSection)
    if least and (beam.irregularity or forces.notched):
        shrunk = (least.width, least.depth) if not flat else (least.depth, least.width)
        b, h, why = min(b, shrunk[0]), min(h, shrunk[1]), beam.irregularity or "it is notched"
    return Web(round(b, 4), round(h + above, 4), why)


def provided_in(
    whole: ConcreteBeamForces,
    known: Reinforcement,
    section: SpanSection,
    envelope: SpanEnvelope,
    forces: SpanForces,
) -> tuple[Provided, SpanForces]:
    """Modeled bars start and stop, so each face is taken where its moment is greatest for its steel."""
    stated = known.bottom_bars or known.bars, known.top_bars
    faces = [beam_face(groups, section) if groups else None for groups in stated]
    moments = [forces.sagging, forces.hogging]
    for side, sign in enumerate((1, -1)):
        if found := _weakest(whole, known, section, envelope, sign):
            faces[side], moments[side] = found
    return Provided(faces[0], faces[1], known.stirrups), replace(
        forces, sagging=moments[0], hogging=moments[1]
    )


def _weakest(
    whole: ConcreteBeamForces, known: Reinforcement, section: SpanSection, envelope: SpanEnvelope, sign: int
) -> tuple[Face, Peak] | None:
    beam = whole.beam
    flat = beam.roll > math.pi / 4
    half = (beam.section.width if flat else beam.section.depth) / 2
    if flat or not known.placed:
        return None
    insets = {one: half + one.up if sign > 0 else section.h - half - one.up for one in known.placed}
    own = [one for one in known.placed if 0 < insets[one] < section.h / 3]
    if not own:
        return None
    places = whole.along_axis(envelope.stations)
    values, names = envelope.moments(sign)
    present = np.zeros((len(places), len(own)), dtype=bool)
    for index, one in enumerate(own):
        # A bar runs past where it is needed. ACI 318-19 9.7.3.3, 318-11 12.10.3.
        past = max(section.h - insets[one], 12 * one.bar.diameter)
        start = one.start + past if one.start > _AT_THE_END else 0.0
        end = one.end - past if one.end < beam.length - _AT_THE_END else beam.length
        present[:, index] = (places >= start) & (places <= end)
    levers = np.array([one.bar.area * (section.h - insets[one]) for one in own])
    strengths = 0.8 * section.materials.fy * (present @ levers)
    plain = 0.03 * section.materials.fc * section.bw * section.h**2 / 6
    station = int((values.max(axis=1) / np.where(strengths > 0, strengths, plain)).argmax())
    there = [one for one, flag in zip(own, present[station], strict=True) if flag]
    face = (
        placed_face(there, [insets[one] for one in there], section.bw) if there else Face(0.0, 0.0, 0.0, 0.0)
    )
    return face, design_peak(values[station : station + 1], names)


def stirrup_zones(
    whole: ConcreteBeamForces, known: Reinforcement, envelope: SpanEnvelope, d: float
) -> Iterator[tuple[SpacedBars, Peak]]:
    """Each spacing of the modeled stirrups, with the greatest shear where it is."""
    if known.stirrups is None:
        return
    stations, values, names = envelope.shears(d)
    places = whole.along_axis(stations)
    marks = known.stirrup_stations
    limits = np.array([min(-marks[0], marks[0] - 1e-3), *marks, 2 * whole.beam.length - marks[-1] + 1e-3])
    widest = known.stirrups.spacing
    gaps = np.array([b - a for a, b in pairwise(limits.tolist())])
    gaps[[0, -1]] = np.where(gaps[[0, -1]] < 2 * widest, gaps[[1, -2]], gaps[[0, -1]])
    local = gaps[np.clip(np.searchsorted(limits, places) - 1, 0, len(gaps) - 1)].round(3)
    for spacing in np.unique(local).tolist():
        yield replace(known.stirrups, spacing=spacing), design_peak(values[local == spacing], names)
