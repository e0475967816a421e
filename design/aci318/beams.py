"""Proportions and detailing of beams and one-way slabs, and torsion. N, m and Pa."""

import math

from design.aci318.materials import GRADE_60, NORMALWEIGHT, root, shear_root
from design.aci318.phi import PHI_SHEAR
from loadpath.units import INCH, KSI, PCF

# Span over depth, by continuous ends: none, one, two; and then for a cantilever.
_BEAM_SPANS, _SLAB_SPANS = (16.0, 18.5, 21.0, 8.0), (20.0, 24.0, 28.0, 10.0)


def flange_overhang(hf: float, clear_spacing: float, ln: float, both_sides: bool) -> float:
    """On one side of the web. 318-19 Table 6.3.2.1, which is used for 318-11 8.12 too."""
    return min(8 * hf, clear_spacing / 2, ln / 8) if both_sides else min(6 * hf, clear_spacing / 2, ln / 12)


def minimum_depth(span: float, continuous_ends: int | None, slab: bool, fy: float, wc: float) -> float:
    """That spares a calculation of deflection; None ends for a cantilever.

    318-19 Tables 7.3.1.1 and 9.3.1.1, 318-11 Table 9.5(a).
    """
    ratio = (_SLAB_SPANS if slab else _BEAM_SPANS)[3 if continuous_ends is None else continuous_ends]
    light = 1.0 if wc >= NORMALWEIGHT else max(1.65 - 0.005 * wc / PCF, 1.09)
    return span / ratio * (0.4 + fy / (100 * KSI)) * light


def crack_control_spacing(cc: float, fy: float) -> float:
    """The widest spacing of tension bars with clear cover cc. 318-19 Table 24.3.2, 318-11 Eq. 10-4."""
    scale = 40 * KSI / (2 / 3 * fy)
    return min(15 * INCH * scale - 2.5 * cc, 12 * INCH * scale)


def clear_spacing(db: float) -> float:
    """The least between bars in a layer, with aggregate up to 3/4 in. 318-19 25.2.1, 318-11 7.6.1."""
    return max(INCH, db)


def shear_without_stirrups(bw: float, d: float, fc: float, lam: float) -> float:
    """The Vu beyond which a beam needs Av,min. 318-19 9.6.3.1; half of φVc in 318-11 11.4.6.1 is the same."""
    return PHI_SHEAR * lam * shear_root(fc) * bw * d


def threshold_torsion(b: float, h: float, fc: float, lam: float) -> float:
    """φTth of a solid rectangle. 318-19 Table 22.7.4.1(a), 318-11 11.5.1."""
    return PHI_SHEAR * lam * shear_root(fc) * (b * h) ** 2 / (2 * (b + h))


def torsion_stress(Vu: float, Tu: float, bw: float, d: float, x: float, y: float) -> float:
    """In a solid section whose stirrups enclose x by y. 318-19 Eq. 22.7.7.1a, 318-11 Eq. 11-18."""
    return math.hypot(Vu / (bw * d), Tu * 2 * (x + y) / (1.7 * (x * y) ** 2))


def torsion_stress_limit(fc: float, lam: float) -> float:
    """The most that `torsion_stress` may be, with φ, in Pa. 318-19 Eq. 22.7.7.1a, 318-11 Eq. 11-18."""
    return PHI_SHEAR * (2 * lam + 8) * root(fc)


def torsion_steel(Tu: float, x: float, y: float, fy: float) -> tuple[float, float]:
    """At/s of one leg, and Al, with struts at 45°. 318-19 Eq. 22.7.6.1, 318-11 Eq. 11-21 and 11-22."""
    per_length = Tu / (PHI_SHEAR * 2 * 0.85 * x * y * min(fy, GRADE_60))
    return per_length, per_length * 2 * (x + y)


def needs_skin_bars(h: float) -> bool:
    """318-19 9.7.2.3, 318-11 10.6.7."""
    return h > 36 * INCH + 1e-6
