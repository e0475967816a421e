"""Section H3: hollow sections in torsion. Both editions."""

import math

from design.aisc360.common import E, OutOfScope
from design.strength import Strength
from loadpath.codes import Code
from loadpath.sections.section import Section, Shape

_PHI = 0.9


def torsional_strength(s: Section, Fy: float, L: float, code: Code) -> Strength:
    """Tn of a round or rectangular HSS of length L, in N m. Eqs. H3-1 to H3-5."""
    t = min(s.tw, s.tf) or s.tw
    if s.shape is Shape.PIPE:
        D = s.depth
        C = math.pi * (D - t) ** 2 * t / 2
        buckling = max(1.23 * E / (math.sqrt(L / D) * (D / t) ** 1.25), 0.60 * E / (D / t) ** 1.5)
    elif s.shape is Shape.BOX and (slenderness := max(s.h, s.b) / t) <= 260:
        C = 2 * (s.width - t) * (s.depth - t) * t - 4.5 * (4 - math.pi) * t**3
        root = math.sqrt(E / Fy)
        inelastic = 0.6 * Fy * 2.45 * root / slenderness
        buckling = inelastic if slenderness <= 3.07 * root else 0.458 * math.pi**2 * E / slenderness**2
    else:
        raise OutOfScope("torsion is checked only in hollow sections with h/t up to 260")
    Fcr = min(0.6 * Fy, buckling)
    state = "torsional buckling" if Fcr < 0.6 * Fy else "torsional yielding"
    terms = ("Fcr", Fcr, "Pa"), ("C", C, "m^3")
    return Strength(Fcr * C, _PHI, f"{code.aisc360} H3.1", state, "Tn = Fcr*C", terms)
