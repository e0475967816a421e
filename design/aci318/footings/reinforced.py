"""Reinforced footings and pile caps. 318-19 Chapter 13, 318-11 Chapter 15."""

import math

from design.aci318.materials import clause, require_positive, root, shear_root
from design.aci318.phi import PHI_BEARING, PHI_SHEAR
from design.strength import Strength, Term
from loadpath.codes import Code
from loadpath.units import INCH, KSI

EARTH_COVER = 3 * INCH  # 318-19 Table 20.5.1.3.1, 318-11 7.7.1
LEAST_DEPTH = 6 * INCH  # to the bottom bars. 318-19 13.3.1.2, 318-11 15.7
LEAST_CAP_DEPTH = 12 * INCH  # 318-19 13.4.6.1, 318-11 15.7


def bearing_strength(
    A1: float, A2: float, fc: float, code: Code, dowels: float = 0.0, fy: float = 0.0
) -> Strength:
    """Bn on a loaded area A1, with an area of dowels, in N. 318-19 22.8.3.2 and 16.3.1.2, 318-11 10.14.1."""
    require_positive(A1=A1, A2=A2, fc=fc)
    Bn = min(math.sqrt(max(A2 / A1, 1.0)), 2.0) * 0.85 * fc * A1 + dowels * fy
    terms: tuple[Term, ...] = (("A1", A1, "m^2"), ("A2", max(A1, A2), "m^2"), ("fc", fc, "Pa"))
    terms += (("As", dowels, "m^2"), ("fy", fy, "Pa")) if dowels else ()
    equation = "Bn = min((A2/A1)^(1/2), 2)*0.85*fc*A1" + " + As*fy" * bool(dowels)
    return Strength(
        Bn, PHI_BEARING, clause(code, "22.8.3.2", "10.14.1"), "bearing on concrete", equation, terms
    )


def development_length(db: float, fc: float, fy: float, code: Code, lam: float = 1.0) -> float:
    """ld of a straight, uncoated, well-spaced bottom bar, in m. 318-19 Table 25.4.2.3, 318-11 12.2.2."""
    require_positive(db=db, fy=fy)
    grade = 1.0 if code is Code.IBC2012 or fy < 61 * KSI else 1.15 if fy < 81 * KSI else 1.3
    return max(fy * grade * db / ((25 if db < 0.8 * INCH else 20) * lam * shear_root(fc)), 12 * INCH)


def pile_share(outside: float, diameter: float) -> float:
    """How much of a pile's reaction shears a section that its centre lies `outside` of, or inside if that
    is negative. 318-19 13.4.6.5, 318-11 15.5.4.
    """
    require_positive(diameter=diameter)
    return min(max(0.5 + outside / diameter, 0.0), 1.0)


def deep_shear_limit(bw: float, d: float, fc: float, code: Code) -> Strength:
    """The most Vn of a deep member, in N. 318-19 Eq. 9.9.2.1, 318-11 11.7.3."""
    require_positive(bw=bw, d=d)
    terms = (("sqrt_fc", root(fc), "Pa"), ("bw", bw, "m"), ("d", d, "m"))
    where, state = clause(code, "9.9.2.1", "11.7.3"), "shear of a deep member"
    return Strength(10 * root(fc) * bw * d, PHI_SHEAR, where, state, "Vn = 10*sqrt_fc*bw*d", terms)


def band_factor(length: float, width: float) -> float:
    """On the short bars of an oblong footing, so that evenly spaced they give the middle band its share.
    318-19 13.3.3.3, 318-11 15.4.4.2.
    """
    require_positive(length=length, width=width)
    return 2 * length / (length + width)
