"""A hollow steel beam that is curved or kinked in plan, to AISC 360 H3."""

from collections.abc import Iterator

import numpy as np

from design.aisc360.torsion import torsional_strength
from design.assessment.checks import strength_check
from design.assessment.records import Check, Term
from design.checkers.steel import bare
from design.forces.spans import Span
from design.forces.steel.beams import BareBeam
from design.forces.torques import Torques

_NEGLIGIBLE = 0.2  # of the torsional strength: H3.2 leaves a smaller torque out of the interaction


def torsion_checks(beam: BareBeam, torques: Torques, span: Span) -> Iterator[Check]:
    """Torque alone, and with the moment and shear of the same station and case by Eq. H3-6."""
    case, section, Fy, cases = beam.case, beam.section, beam.Fy, torques.cases
    strength, (Tu, combination) = torsional_strength(section, Fy, span.length, case.code), torques.peak(span)
    yield strength_check("torsion", Tu, "N*m", strength, combination, span.label)
    if Tu <= _NEGLIGIBLE * strength.design:
        return
    Mc = bare.flexure(case, section, Fy, span, case.strength).capacity
    Vc, Tc = bare.shear(case, section, Fy, span).capacity, strength.design
    inside, found = cases.within(span.start, span.end), cases.diagrams
    Mr, Tr = np.abs(found.moment[inside]), torques.along[inside]
    Vr = np.maximum(np.abs(found.shear_before), np.abs(found.shear_after))[inside]
    ratios = Mr / Mc + (Vr / Vc + Tr / Tc) ** 2
    at = np.unravel_index(ratios.argmax(), ratios.shape)
    terms = {"Mr": Mr[at], "Mc": Mc, "Vr": Vr[at], "Vc": Vc, "Tr": Tr[at], "Tc": Tc}
    yield Check(
        id="combined",
        clause=f"{case.code.aisc360} H3.2",
        combination=cases.names[at[1]],
        location=span.label,
        demand=float(ratios[at]),
        capacity=1.0,
        unit="",
        limit_state="bending, shear and torsion",
        equation="Mr/Mc + (Vr/Vc + Tr/Tc)^2",
        terms=tuple(Term(name, float(one), "N" if name[0] == "V" else "N*m") for name, one in terms.items()),
    )
