"""Gravity load combinations, Sections 2.3 (strength) and 2.4 (allowable stress).

ASCE 7-22 maps ground snow at strength level, so its factors on S are 1.0 and 0.3 where ASCE 7-10 has
1.6 and 0.5, and service snow is 0.7S. Compared with a transcription of 7-22 Section 2.3.1, and with
"ASCE 7-22 Flat Roof Snow Load Versus Minimum Snow Load" (STRUCTURE magazine) for Section 2.4.1.

The companion L keeps the factor 1.0: the 0.5 allowed for light occupancies is not taken. Rain (R) is left
out. A variable load that relieves a member must also be tried absent; that is the analysis's job.
"""

from loadpath.actions.combinations import Combination
from loadpath.codes import Code

_STRENGTH_7_10 = (
    Combination("1.4D", 1.4, 0.0, 0.0, 0.0),
    Combination("1.2D + 1.6L + 0.5Lr", 1.2, 1.6, 0.5, 0.0),
    Combination("1.2D + 1.6L + 0.5S", 1.2, 1.6, 0.0, 0.5),
    Combination("1.2D + 1.6Lr + 1.0L", 1.2, 1.0, 1.6, 0.0),
    Combination("1.2D + 1.6S + 1.0L", 1.2, 1.0, 0.0, 1.6),
)
_STRENGTH_7_22 = (
    Combination("1.4D", 1.4, 0.0, 0.0, 0.0),
    Combination("1.2D + 1.6L + 0.5Lr", 1.2, 1.6, 0.5, 0.0),
    Combination("1.2D + 1.6L + 0.3S", 1.2, 1.6, 0.0, 0.3),
    Combination("1.2D + 1.6Lr + 1.0L", 1.2, 1.0, 1.6, 0.0),
    Combination("1.2D + 1.0S + 1.0L", 1.2, 1.0, 0.0, 1.0),
)
_SERVICE_7_10 = (
    Combination("D", 1.0, 0.0, 0.0, 0.0),
    Combination("D + L", 1.0, 1.0, 0.0, 0.0),
    Combination("D + Lr", 1.0, 0.0, 1.0, 0.0),
    Combination("D + S", 1.0, 0.0, 0.0, 1.0),
    Combination("D + 0.75L + 0.75Lr", 1.0, 0.75, 0.75, 0.0),
    Combination("D + 0.75L + 0.75S", 1.0, 0.75, 0.0, 0.75),
)
_SERVICE_7_22 = (
    Combination("D", 1.0, 0.0, 0.0, 0.0),
    Combination("D + L", 1.0, 1.0, 0.0, 0.0),
    Combination("D + Lr", 1.0, 0.0, 1.0, 0.0),
    Combination("D + 0.7S", 1.0, 0.0, 0.0, 0.7),
    Combination("D + 0.75L + 0.75Lr", 1.0, 0.75, 0.75, 0.0),
    Combination("D + 0.75L + 0.525S", 1.0, 0.75, 0.0, 0.525),  # 0.75 (0.7S)
)
_TRANSIENT_7_10 = (
    Combination("L", 0.0, 1.0, 0.0, 0.0),
    Combination("Lr", 0.0, 0.0, 1.0, 0.0),
    Combination("S", 0.0, 0.0, 0.0, 1.0),
)
_TRANSIENT_7_22 = (
    Combination("L", 0.0, 1.0, 0.0, 0.0),
    Combination("Lr", 0.0, 0.0, 1.0, 0.0),
    Combination("0.7S", 0.0, 0.0, 0.0, 0.7),
)

WET_CONCRETE = (
    Combination("1.4D, wet concrete", 1.4),
    Combination("1.2D + 1.6L, wet concrete", 1.2, 1.6),
)


def strength_combinations(code: Code) -> tuple[Combination, ...]:
    """Combinations 1 to 3 of ASCE 7-10 Section 2.3.2, or 1a to 3a of ASCE 7-22 Section 2.3.1."""
    return {Code.IBC2012: _STRENGTH_7_10, Code.IBC2024: _STRENGTH_7_22}[code]


def service_combinations(code: Code) -> tuple[Combination, ...]:
    """Combinations 1 to 4 (1a to 4a) of Section 2.4.1, for total deflection and soil pressure."""
    return {Code.IBC2012: _SERVICE_7_10, Code.IBC2024: _SERVICE_7_22}[code]


def transient_combinations(code: Code) -> tuple[Combination, ...]:
    """Each variable load alone at service level, for the live load limits of IBC Table 1604.3."""
    return {Code.IBC2012: _TRANSIENT_7_10, Code.IBC2024: _TRANSIENT_7_22}[code]
