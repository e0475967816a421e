"""Generic deck profiles. They are typical of US makers' and are no one maker's."""

from functools import cache

from loadpath.model.stated.steel import DeckProfile
from loadpath.units import FOOT, INCH, KSI

# Bare steel, in inches.
THICKNESS = {28: 0.0149, 26: 0.0179, 24: 0.0238, 22: 0.0295, 20: 0.0358, 18: 0.0474, 16: 0.0598}

# By rib depth in inches: Fy in ksi, area over thickness, and by gauge I, Sp and Sn, all for a foot of width.
_Rows = dict[float, tuple[float, float, dict[int, tuple[float, float, float]]]]
_FLOOR: _Rows = {
    0.5625: (
        60,
        14.5,
        {
            28: (0.011, 0.033, 0.033),
            26: (0.014, 0.042, 0.042),
            24: (0.019, 0.056, 0.056),
            22: (0.023, 0.069, 0.069),
        },
    ),
    1.0: (
        60,
        15.0,
        {
            26: (0.038, 0.065, 0.068),
            24: (0.055, 0.095, 0.098),
            22: (0.07, 0.125, 0.128),
            20: (0.086, 0.16, 0.16),
        },
    ),
    1.5: (
        50,
        16.0,
        {22: (0.14, 0.165, 0.175), 20: (0.18, 0.22, 0.225), 18: (0.27, 0.305, 0.315), 16: (0.35, 0.39, 0.40)},
    ),
    2.0: (
        50,
        15.08,
        {22: (0.31, 0.24, 0.25), 20: (0.39, 0.316, 0.329), 18: (0.52, 0.46, 0.47), 16: (0.66, 0.61, 0.61)},
    ),
    3.0: (
        50,
        16.5,
        {22: (0.70, 0.38, 0.40), 20: (0.89, 0.50, 0.53), 18: (1.22, 0.75, 0.77), 16: (1.54, 0.99, 0.99)},
    ),
}
_ROOF: _Rows = {
    1.5: (
        33,
        16.5,
        {22: (0.15, 0.18, 0.19), 20: (0.20, 0.23, 0.24), 18: (0.28, 0.31, 0.32), 16: (0.36, 0.40, 0.40)},
    ),
    3.0: (
        33,
        21.0,
        {22: (0.65, 0.37, 0.42), 20: (0.84, 0.49, 0.54), 18: (1.22, 0.68, 0.73), 16: (1.66, 0.88, 0.93)},
    ),
}
_METRIC_ROUNDING = 1.03


@cache
def generic_profiles(rib: float, roof: bool = False) -> dict[int, DeckProfile]:
    """By gauge, the lightest first, for the deepest generic rib that is no deeper than `rib` (m)."""
    rows = _FLOOR | _ROOF if roof else _FLOOR
    depths = [depth for depth in rows if depth * INCH <= rib * _METRIC_ROUNDING]
    if not depths:
        return {}
    Fy, girth, gauges = rows[max(depths)]
    return {
        gauge: DeckProfile(
            I=I * INCH**4 / FOOT,
            Sp=Sp * INCH**3 / FOOT,
            Sn=Sn * INCH**3 / FOOT,
            area=girth * THICKNESS[gauge] * INCH**2 / FOOT,
            Fy=Fy * KSI,
        )
        for gauge, (I, Sp, Sn) in gauges.items()
    }
