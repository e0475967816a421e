"""Deck as a form for wet concrete, with the loads and factors behind makers' tables of unshored spans."""

import math

from loadpath.model.stated.steel import DeckProfile
from loadpath.units import INCH, KSI, PCF, PLF, PSF

E = 29_500 * KSI
PHI = 0.95
UNIFORM = 20 * PSF
WORKER = 150 * PLF  # on a line across the ribs
_STEEL = 490 * PCF
# By the number of equal spans: sagging under a point load and a uniform one, hogging, and deflection.
COEFFICIENTS = {
    1: (0.25, 0.125, 0.0, 0.0130),
    2: (0.203, 0.096, 0.125, 0.0054),
    3: (0.20, 0.094, 0.117, 0.0069),
}


def unshored_span(profile: DeckProfile, concrete: float, spans: int, live: float = UNIFORM) -> float:
    """The longest span in m, for wet concrete that weighs `concrete` (Pa), on sheets over `spans` spans.

    Factors are 1.6 on concrete, 1.2 on the deck and 1.4 on construction load. A single span has nothing to
    fall back on, so with the worker its concrete counts one and a half times. Sag stays within L/180
    and 3/4 in.
    """
    if concrete <= 0 or spans < 1:
        raise ValueError(f"needs concrete and at least one span, not {concrete} Pa and {spans}")
    point, sagging, hogging, sag = COEFFICIENTS[min(spans, 3)]
    sheet = profile.area * _STEEL
    Mp, Mn = PHI * profile.Fy * profile.Sp, PHI * profile.Fy * profile.Sn
    a, b = sagging * (1.6 * concrete * (1.5 if spans == 1 else 1.0) + 1.2 * sheet), point * 1.4 * WORKER
    w = 1.6 * concrete + 1.2 * sheet + 1.4 * live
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
