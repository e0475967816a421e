"""Deck as a form for wet concrete, with the loads and factors behind makers' tables of unshored spans."""

import math

from design.sdi.spans import COEFFICIENTS
from loadpath.model.stated.steel import DeckProfile
from loadpath.units import INCH, KSI, PCF, PLF, PSF

E = 29_500 * KSI
PHI = 0.95
UNIFORM = 20 * PSF
WORKER = 150 * PLF  # on a line across the ribs
ROOF_WORKER = 200 * PLF
CONCRETE_FACTOR, DECK_FACTOR, CONSTRUCTION_FACTOR = 1.6, 1.2, 1.4  # SDI's own load factors
_SINGLE_SPAN = 1.5  # on the concrete, with the worker: a single span has nothing to fall back on
_STEEL = 490 * PCF


def unshored_span(profile: DeckProfile, concrete: float, spans: int, live: float = UNIFORM) -> float:
    """The longest span in m, for wet concrete that weighs `concrete` (Pa), on sheets over `spans` spans.

    Sag stays within L/180 and 3/4 in.
    """
    if concrete <= 0 or spans < 1:
        raise ValueError(f"needs concrete and at least one span, not {concrete} Pa and {spans}")
    point, sagging, hogging, _, sag = COEFFICIENTS[min(spans, 3)]
    sheet = profile.area * _STEEL
    Mp, Mn = PHI * profile.Fy * profile.Sp, PHI * profile.Fy * profile.Sn
    wet, steel = CONCRETE_FACTOR * concrete, DECK_FACTOR * sheet
    a, b = (
        sagging * (wet * (_SINGLE_SPAN if spans == 1 else 1.0) + steel),
        point * CONSTRUCTION_FACTOR * WORKER,
    )
    w = wet + steel + CONSTRUCTION_FACTOR * live
    stiffness = E * profile.I / (sag * (concrete + sheet))
    return float(
        min(
            (math.sqrt(b**2 + 4 * a * Mp) - b) / (2 * a),
            math.sqrt(Mp / (sagging * w)),
            math.sqrt(Mn / (hogging * w)) if hogging else math.inf,
            (stiffness / 180) ** (1 / 3),
            (stiffness * 0.75 * INCH) ** (1 / 4),
        )
    )
