"""Separate large openings in the web of an ordinary beam, to AISC Design Guide 2."""

from collections.abc import Iterator, Sequence
from itertools import pairwise

import numpy as np

from design.aisc360 import OutOfScope
from design.aisc_dg2 import opening_strengths
from design.assessment.records import Check, Term
from design.checkers.steel import bare
from design.forces.steel.case import BeamCase
from loadpath.model.steel import WebOpening
from loadpath.sections import Section


def opening_checks(
    case: BeamCase, section: Section, Fy: float, openings: Sequence[WebOpening]
) -> Iterator[Check]:
    """Of the bare steel. Raises OutOfScope for openings that the guide does not cover."""
    if openings and (case.roll > bare.TILTED or case.pitch >= bare.STEEP):
        raise OutOfScope("web openings are only checked in a beam that is upright and nearly level")
    cases, found = case.strength, case.strength.diagrams
    shears = np.maximum(np.abs(found.shear_before), np.abs(found.shear_after))
    forces = []
    for one in openings:
        span = min(case.spans, key=lambda span: max(span.start - one.station, one.station - span.end))
        start, end = one.station - one.length / 2, one.station + one.length / 2
        if min(start - span.start, span.end - end) < section.depth:
            raise OutOfScope("a web opening is too near a support to be checked")
        if any(start - section.depth / 2 < place < end + section.depth / 2 for place in case.points):
            raise OutOfScope("a web opening is under or beside a concentrated load, and is not checked")
        Mm, Vm = opening_strengths(section, Fy, one.length, one.height, one.offset, one.round)
        Mu = np.abs(cases.moment_at(one.station))
        Vu = np.array([np.interp(one.station, found.stations, column) for column in shears.T])
        if not case.braces.floor_holds(start, end):
            # The opening also takes from what resists lateral buckling.
            Mm *= min(bare.flexure(case, section, Fy, span, cases).capacity / (0.9 * Fy * section.Zx), 1.0)
        ratios = ((Mu / Mm) ** 3 + (Vu / Vm) ** 3) ** (1 / 3)
        worst = int(ratios.argmax())
        forces.append(Vu.max())
        yield Check(
            id="web_opening",
            clause="AISC Design Guide 2, 3.2",
            combination=cases.names[worst],
            location=f"{span.label}, opening at {case.basis.units.length(one.station - span.start)}",
            demand=float(ratios[worst]),
            capacity=1.0,
            unit="",
            limit_state="moment and shear at an unreinforced opening",
            equation="((Mu/φMm)^3 + (Vu/φVm)^3)^(1/3)",
            terms=(
                Term("Mu", float(Mu[worst]), "N*m"),
                Term("φMm", Mm, "N*m"),
                Term("Vu", float(Vu[worst]), "N"),
                Term("φVm", Vm, "N"),
            ),
        )
    plastic = 0.9 * Fy * section.tw * section.depth / 3**0.5
    for (a, Va), (b, Vb) in pairwise(zip(openings, forces, strict=True)):
        share = min(max(Va, Vb) / plastic, 0.99)
        needed = max(
            max(one.height * (1.5 if one.round else 1.0), one.length * share / (1 - share)) for one in (a, b)
        )
        if b.station - a.station - (a.length + b.length) / 2 < needed:
            raise OutOfScope("its web openings are too close together to be checked one by one")
