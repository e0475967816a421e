"""Walls, deep beams and bearing. 318-19 Chapter 11, 9.9 and 22.8; 318-11 Chapter 14, 11.7 and 10.14."""

from dataclasses import replace

from design.aci318.bars import BARS
from design.aci318.materials import GRADE_60, clause, require_positive, root
from design.aci318.phi import PHI_BEARING, PHI_SHEAR, PHI_STRUT, PHI_TIED
from design.strength import Strength
from loadpath.codes import Code
from loadpath.model.reinforcement import Rebar
from loadpath.units import INCH

DEEP = 4.0  # clear span over depth, up to which a beam is deep. 318-19 9.9.1.1, 318-11 10.7.1
DEEP_WEB_STEEL = 0.0025  # each way. 318-19 9.9.3.1, 318-11 11.7.4
UNTIED_STEEL = 0.01  # more vertical steel must be tied. 318-19 11.7.4.1, 318-11 14.3.6
ONE_CURTAIN = 10 * INCH  # a thicker wall has two. 318-19 11.7.2.3, 318-11 14.3.4


def wall_strength(h: float, length: float, lc: float, k: float, fc: float, code: Code) -> Strength:
    """Pn with the load in the middle third, in N. 318-19 Eq. 11.5.3.1, 318-11 Eq. 14-1."""
    require_positive(h=h, length=length, lc=lc, k=k, fc=fc)
    return Strength(
        0.55 * fc * h * length * max(1 - (k * lc / (32 * h)) ** 2, 0.0),
        PHI_TIED,
        clause(code, "11.5.3", "14.5.2"),
        "axial load in the middle third",
        "Pn = 0.55*fc*Ag*(1 - (k*lc/(32*h))^2)",
        (("fc", fc, "Pa"), ("Ag", h * length, "m^2"), ("k", k, ""), ("lc", lc, "m"), ("h", h, "m")),
    )


def loaded_length(bearing: float, h: float) -> float:
    """Of a wall of thickness h, that takes a concentrated load, in m. 318-19 11.2.3.1, 318-11 14.2.4."""
    return bearing + 4 * h


def least_wall_thickness(unsupported: float) -> float:
    """For `wall_strength` to apply. 318-19 Table 11.3.1.1, 318-11 14.5.3.1."""
    return max(4 * INCH, unsupported / 25)


def least_wall_steel(bar: Rebar, fy: float) -> tuple[float, float]:
    """Vertical and horizontal ratios. 318-19 Table 11.6.1, 318-11 14.3.2 and 14.3.3."""
    small = bar.diameter <= 1.01 * BARS[5].diameter and fy >= 0.998 * GRADE_60
    return (0.0012, 0.0020) if small else (0.0015, 0.0025)


def widest_wall_spacing(h: float) -> float:
    """Of vertical or horizontal bars, in m. 318-19 11.7.2.1 and 11.7.3.1, 318-11 14.3.5."""
    return min(3 * h, 18 * INCH)


def bearing_strength(A1: float, fc: float, code: Code) -> Strength:
    """Bn without the gain from a wider support, in N. 318-19 Table 22.8.3.2, 318-11 10.14.1."""
    terms = ("fc", fc, "Pa"), ("A1", A1, "m^2")
    return Strength(
        0.85 * fc * A1, PHI_BEARING, clause(code, "22.8.3", "10.14"), "bearing", "Bn = 0.85*fc*A1", terms
    )


def deep_shear_limit(bw: float, d: float, fc: float, code: Code) -> Strength:
    """The most Vn of a deep beam, in N. 318-19 Eq. 9.9.2.1, 318-11 11.7.3."""
    terms = ("sqrt_fc", root(fc), "Pa"), ("bw", bw, "m"), ("d", d, "m")
    where = clause(code, "9.9.2.1", "11.7.3")
    return Strength(
        10 * root(fc) * bw * d, PHI_SHEAR, where, "deep beam shear", "Vn = 10*sqrt_fc*bw*d", terms
    )


def deep_lever_arm(span: float, h: float) -> float:
    """From the tie to the top strut of a simple span. ACI leaves it to the designer; this is the CEB rule."""
    return min(0.6 * span, 0.2 * (span + 2 * h), 0.8 * h)


def deep_tie_strength(As: float, z: float, bw: float, h: float, fc: float, fy: float, code: Code) -> Strength:
    """Mn of a tie of area As at a lever arm z, in N*m. 318-19 23.7.2 and 23.9.2, 318-11 A.4.1 and A.5.2.

    The tie's force has to be met by the strut's, at a node no deeper than the lever arm leaves room for.
    """
    As = min(As, 0.85 * 0.8 * fc * bw * min(h - z, z) / fy)
    terms = ("As", As, "m^2"), ("fy", fy, "Pa"), ("z", z, "m")
    return Strength(
        As * fy * z, PHI_STRUT, clause(code, "23.7.2", "A.4.1"), "tie of a deep beam", "Mn = As*fy*z", terms
    )


def doweled_bearing_strength(A1: float, As: float, fc: float, fy: float, code: Code) -> Strength:
    """Bn where dowels of area As take what the concrete cannot, in N. 318-19 16.3.1.2, 318-11 15.8.1.2."""
    plain = bearing_strength(A1, fc, code)
    return replace(
        plain,
        nominal=plain.nominal + As * (fy - 0.85 * fc),
        limit_state="bearing with dowels",
        equation="Bn = 0.85*fc*(A1 - As) + As*fy",
        terms=(*plain.terms, ("As", As, "m^2"), ("fy", fy, "Pa")),
    )
