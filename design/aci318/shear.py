"""One-way shear. 318-19 Section 22.5, 318-11 Chapter 11. N, m and Pa; Nu is positive in compression."""

import math
from dataclasses import dataclass

from design.aci318.materials import GRADE_60, clause, require_positive, root, shear_root
from design.aci318.phi import PHI_SHEAR
from design.strength import Strength, Term
from loadpath.codes import Code
from loadpath.units import INCH, PSI


def size_effect(d: float, code: Code) -> float:
    """λs. 318-19 Eq. 22.5.5.1.3; 318-11 has none."""
    require_positive(d=d)
    return min(math.sqrt(2 / (1 + d / (10 * INCH))), 1.0) if code is Code.IBC2024 else 1.0


@dataclass(frozen=True, slots=True)
class ConcreteShear(Strength):
    """Vc, which is also one part of the strength of a member with stirrups."""

    expression: str = ""  # the right side of its equation


def concrete_shear_strength(
    bw: float,
    d: float,
    As: float,
    fc: float,
    code: Code,
    *,
    lam: float = 1.0,
    stirrups: bool = False,
    axial_stress: float = 0.0,
    sized: bool = True,
) -> ConcreteShear:
    """Vc. 318-19 Table 22.5.5.1, 318-11 Eq. 11-3, 11-4 and 11-8.

    `stirrups` says that Av is at least Av,min, and `axial_stress` is Nu/Ag. Footings are spared the size
    effect (318-19 13.2.6.2), with `sized` false.
    """
    require_positive(bw=bw, d=d, As=As)
    rt = shear_root(fc)
    terms: tuple[Term, ...] = (("lam", lam, ""), ("sqrt_fc", rt, "Pa"), ("bw", bw, "m"), ("d", d, "m"))
    if code is Code.IBC2012:
        k = max(1 + axial_stress / ((2000 if axial_stress > 0 else 500) * PSI), 0.0)
        stress, equation = 2 * k * lam * rt, "2*kN*lam*sqrt_fc" if axial_stress else "2*lam*sqrt_fc"
        terms += (("kN", k, ""),) if axial_stress else ()
    else:
        rho, size = As / (bw * d), size_effect(d, code) if sized and not stirrups else 1.0
        if stirrups and 8 * rho ** (1 / 3) < 2:
            stress, equation = 2 * lam * rt, "2*lam*sqrt_fc"
        else:
            stress, equation = 8 * size * lam * rho ** (1 / 3) * rt, "8*lam_s*lam*rho_w^(1/3)*sqrt_fc"
            terms += (("lam_s", size, ""), ("rho_w", rho, ""))
        if axial_stress:
            added = min(axial_stress / 6, 0.05 * fc)
            stress, equation = max(stress + added, 0.0), f"({equation} + vN)"
            terms += (("vN", added, "Pa"),)
        if stress > 5 * lam * rt:
            stress, equation = 5 * lam * rt, "5*lam*sqrt_fc"
    where = clause(code, "22.5.5.1", "11.2.1")
    Vc = f"{equation}*bw*d"
    return ConcreteShear(stress * bw * d, PHI_SHEAR, where, "one-way shear", f"Vc = {Vc}", terms, Vc)


def greatest_stirrup_shear(bw: float, d: float, fc: float) -> float:
    """The most Vs that counts, for the web not to crush. 318-19 22.5.1.2, 318-11 11.4.7.9."""
    return 8 * root(fc) * bw * d


def stirrup_shear(Av_over_s: float, d: float, fyt: float) -> float:
    """Vs, with fyt held to 60 ksi. 318-19 Eq. 22.5.8.5.3, 318-11 Eq. 11-15."""
    return Av_over_s * min(fyt, GRADE_60) * d


def minimum_stirrups(bw: float, fc: float, fyt: float) -> float:
    """Av,min/s. 318-19 Table 9.6.3.4, 318-11 Eq. 11-13."""
    return max(0.75 * root(fc), 50 * PSI) * bw / min(fyt, GRADE_60)


def stirrup_spacing_limits(Vs: float, bw: float, d: float, fc: float, code: Code) -> tuple[float, float]:
    """Along the beam, and between legs across it. 318-19 Table 9.7.6.2.2, 318-11 11.4.5."""
    share = 0.5 if Vs > 4 * root(fc) * bw * d else 1.0
    across = share * min(d, 24 * INCH) if code is Code.IBC2024 else math.inf
    return share * min(d / 2, 24 * INCH), across
