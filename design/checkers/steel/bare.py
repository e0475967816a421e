"""A steel beam on its own, to AISC 360 chapters F, G and H: in service, or under wet concrete."""

import math
from collections.abc import Iterator
from dataclasses import replace

import numpy as np

from design import aisc360
from design.aisc360.angles import unrestrained_inertia
from design.aisc360.flexure import unbraced_gradient_factor
from design.assessment.checks import strength_check
from design.assessment.records import Check, Term
from design.checkers.steel import strengths
from design.checkers.steel.common import interaction_check
from design.forces.spans import Envelope, Span
from design.forces.steel.case import WET_WEIGHT, BeamCase
from design.strength import Strength
from loadpath.geometry.shapes import Array, Interval, overlapping
from loadpath.sections import Section, Shape
from loadpath.sections.double_angles import turned

ON_ITS_SIDE = math.radians(85)
TILTED = math.radians(3)
STEEP = math.radians(10)  # a flatter beam's axial load is negligible
_BOTH = (1, -1)
_QUARTERS = (0.0, 0.25, 0.5, 0.75, 1.0)


def span_checks(case: BeamCase, section: Section, Fy: float, span: Span, camber: float) -> Iterator[Check]:
    """Every limit state of one span, with no help from a slab."""
    if section.shape is Shape.ANGLE and case.roll > ON_ITS_SIDE:
        section, case = turned(section), replace(case, roll=0.0)
    bending = flexure(case, section, Fy, span, case.strength)
    yield bending
    yield shear(case, section, Fy, span)
    yield from _combined(case, section, Fy, span, bending)
    if case.deflects:
        yield from deflections(case, span, _inertia(case, section, span), camber)


def _inertia(case: BeamCase, section: Section, span: Span) -> float:
    if section.shape is Shape.ANGLE and not case.braces.floor_holds(span.start, span.end):
        return unrestrained_inertia(section)
    return 1 / (math.cos(case.roll) ** 2 / section.Ix + math.sin(case.roll) ** 2 / section.Iy)


def deflections(
    case: BeamCase, span: Span, I: float, camber: float, steel_I: float | None = None
) -> tuple[Check, Check]:
    """`steel_I` carries the structure's own weight, where that is there before the concrete sets."""
    scale, service = case.rigidity / aisc360.E, case.service
    live, combination = case.live.peak(case.live.diagrams.deflection, span.start, span.end)
    shapes = service.diagrams.deflection * (scale / I)
    if steel_I is not None:
        shapes = shapes + case.wet(WET_WEIGHT).diagrams.deflection * (scale / steel_I - scale / I)
    total, heaviest = service.peak(shapes, span.start, span.end)
    # Camber cancels dead load only.
    lift = (
        0.0 if span.cantilever else min(camber, max(shapes[service.within(span.start, span.end), 0].max(), 0))
    )
    terms = (Term("I", I, "m^4"), *((Term("camber", float(lift), "m"),) if lift else ()))
    return (
        case.limit("live_deflection", span).check(live * scale / I, combination, span.label, terms[0]),
        case.limit("total_deflection", span).check(total - lift, heaviest, span.label, *terms),
    )


def construction_flexure(case: BeamCase, section: Section, Fy: float, span: Span) -> Check:
    """Under wet concrete and workers, before the slab can help."""
    return replace(
        flexure(case, section, Fy, span, case.wet(case.basis.loads.construction)), id="construction_flexure"
    )


def flexure(
    case: BeamCase, section: Section, Fy: float, span: Span, cases: Envelope, signs: tuple[int, ...] = _BOTH
) -> Check:
    """The worst unbraced length of the span, under sagging (sign 1) and hogging (-1)."""
    moment, code, vertical = cases.diagrams.moment, case.code, math.cos(case.roll)
    if case.roll > ON_ITS_SIDE:
        Mu, combination = cases.peak(np.abs(moment), span.start, span.end)
        strength = strengths.minor_bending(section, Fy, span.length, code)
        return strength_check("flexure", Mu, "N*m", strength, combination, span.label)
    found: list[tuple[float, Strength, str]] = []
    for sign in signs:
        Mu, combination = cases.peak(sign * moment, span.start, span.end)
        if Mu <= 1e-3 and (found or sign != signs[-1]):
            continue
        tip = (sign > 0) == case.stem_up
        braced = strengths.bending(section, Fy, case.unbraced_length or 0.0, 1.0, code, tip)
        found.append((max(Mu, 0.0) * vertical, braced, combination))
        gaps = () if case.unbraced_length is not None else case.braces.top if sign > 0 else case.braces.bottom
        found += filter(None, (_buckling(case, section, Fy, span, cases, sign, gap, braced) for gap in gaps))
    Mu, strength, combination = max(found, key=lambda one: round(one[0] / one[1].design, 9))
    return strength_check("flexure", Mu, "N*m", strength, combination, span.label)


def _buckling(
    case: BeamCase,
    section: Section,
    Fy: float,
    span: Span,
    cases: Envelope,
    sign: int,
    gap: Interval,
    braced: Strength,
) -> tuple[float, Strength, str] | None:
    """The moment, strength and case that govern one unbraced length. None if it is as strong as if braced."""
    start, end = max(gap[0], span.start), min(gap[1], span.end)
    if end - start <= 1e-3:
        return None
    peaks = (sign * cases.diagrams.moment[cases.within(start, end)]).max(axis=0) * math.cos(case.roll)
    Lb, tip = (gap[1] - gap[0]) * case.stretch, (sign > 0) == case.stem_up
    least = strengths.bending(section, Fy, Lb, 1.0, case.code, tip).design
    if least >= braced.design or peaks.max() <= 0:
        return None
    Cb = np.ones(len(peaks))
    if not span.cantilever and section.shape not in (Shape.TEE, Shape.ANGLE, Shape.DOUBLE_ANGLE):
        Cb = _gradients(cases, gap, sign < 0 and case.braces.top_held(*gap))
    # Buckling strength is in proportion to Cb, up to the braced strength.
    ratios = peaks / np.minimum(Cb * least, braced.design)
    index = int(np.argmax(ratios >= ratios.max() * (1 - 1e-9)))
    strength = strengths.bending(section, Fy, Lb, float(Cb[index]), case.code, tip)
    return float(peaks[index]), strength, cases.names[index]


def _gradients(cases: Envelope, gap: Interval, top_flange_held: bool) -> Array:
    """Cb of an unbraced length, for each case."""
    moments = [cases.moment_at(gap[0] + share * (gap[1] - gap[0])).tolist() for share in _QUARTERS]
    peaks = np.abs(cases.diagrams.moment[cases.within(*gap)]).max(axis=0).tolist()
    each = zip(peaks, *moments, strict=True)
    return np.array([unbraced_gradient_factor(Mmax, own, top_flange_held) for Mmax, *own in each])


def shear(case: BeamCase, section: Section, Fy: float, span: Span) -> Check:
    """The web of one span."""
    Vu, combination = case.strength.peak_shear(span.start, span.end)
    strength = strengths.shear(section, Fy, case.code, case.roll > ON_ITS_SIDE)
    return strength_check("shear", Vu * math.cos(case.pitch), "N", strength, combination, span.label)


def _combined(case: BeamCase, section: Section, Fy: float, span: Span, bending: Check) -> list[Check]:
    """A steep beam has axial load, and a tilted one bends about both axes unless its roof holds it."""
    biaxial = TILTED < case.roll <= ON_ITS_SIDE and not case.braces.floor_holds(span.start, span.end)
    if not biaxial and case.pitch < STEEP:
        return []
    cases, code, length = case.strength, case.code, span.length * case.stretch
    Pu = cases.peak_shear(span.start, span.end)[0] * math.sin(case.pitch)
    gaps = overlapping(case.braces.top, [(span.start, span.end)])
    Lcy = max([section.depth, *(end - start for start, end in gaps)]) * case.stretch
    Pc = strengths.compression(section, Fy, length, Lcy, code).design
    Muy = cases.peak(np.abs(cases.diagrams.moment), span.start, span.end)[0] * math.sin(case.roll) * biaxial
    Mcy = strengths.minor_bending(section, Fy, Lcy, code).design if biaxial else 1.0
    B1 = min(aisc360.amplification(Pu, section.Ix, length, 1.0), 100.0)
    forces = Pu, Pc, B1 * bending.demand, bending.capacity, Muy, Mcy
    return [interaction_check(forces, code.aisc360, bending.combination, span.label)]
