"""Two-way shear. 318-19 Sections 8.4.2.2, 8.4.4 and 22.6, 318-11 Sections 11.11 and 13.5.3.

Strengths here are stresses, in Pa. A moment is a force times its offset along an axis of the section.
"""

import math

import numpy as np

from design.aci318.materials import GRADE_60, clause, require_positive, shear_root
from design.aci318.phi import PHI_SHEAR
from design.aci318.shear import size_effect
from design.aci318.two_way.critical_section import CriticalSection
from design.strength import Strength, Term
from loadpath.codes import Code
from loadpath.geometry.shapes import Array
from loadpath.units import INCH, KSI

STUD_YIELD = 51 * KSI  # ASTM A1044


def alpha_s(sides: int) -> float:
    """318-19 22.6.5.3, 318-11 11.11.2.1."""
    return 40.0 if sides >= 4 else 30.0 if sides == 3 else 20.0


def opening_reach(h: float, code: Code) -> float:
    """How far from a column an opening shortens its perimeter. 318-19 22.6.4.3, 318-11 11.11.6."""
    return (4 if code is Code.IBC2024 else 10) * h


def gamma_v(b1: float, b2: float) -> float:
    """The share of a moment along b1 that shear transfers. 318-19 Eq. 8.4.4.2.2, 318-11 Eq. 11-37."""
    require_positive(b1=b1, b2=b2)
    return 1 - 1 / (1 + 2 / 3 * math.sqrt(b1 / b2))


def gammas(section: CriticalSection) -> Array:
    """γv along each of the section's two axes. 318-19 Eq. 8.4.4.2.2, 318-11 Eq. 11-37."""
    return np.array([gamma_v(*section.b), gamma_v(*section.b[::-1])])


def relieved_gammas(section: CriticalSection, vuv: float, phi_vc: float) -> Array:
    """γv where bars may take all the moment across a free edge. 318-19 Table 8.4.2.2.4, 318-11 13.5.3.3."""
    permitted = vuv <= (0.75 if section.sides == 3 else 0.5) * phi_vc
    return np.where(np.array(section.cut_short) & permitted, 0.0, gammas(section))


def punching_stresses(
    section: CriticalSection,
    Vu: Array | float,
    Msc: Array | tuple[float, float] = (0.0, 0.0),
    *,
    gamma: Array | None = None,
    thin: bool = False,
    principal: bool = True,
) -> Array:
    """vu at both ends of every segment, with any load cases along a last axis. 318-19 8.4.4.2.3.

    Msc is about the section's centroid. Without `principal` each moment bends the section about its own
    axis, as the commentary's formula has it; they differ only at corners and beside openings.
    """
    J = section.Jc(thin)
    arms = section.segments.reshape(-1, 2) - section.centroid
    per_moment = arms @ np.linalg.pinv(J if principal else np.diag(np.diag(J)), rcond=1e-9)
    shares = gammas(section) if gamma is None else gamma
    return np.asarray(np.asarray(Vu) / (section.bo * section.d) + (per_moment * shares) @ np.asarray(Msc))


def punching_strength(
    bo: float,
    d: float,
    beta: float,
    sides: int,
    fc: float,
    code: Code,
    *,
    lam: float = 1.0,
    sized: bool = True,
) -> Strength:
    """vc without shear reinforcement. 318-19 Table 22.6.5.2, 318-11 Eq. 11-31 to 11-33.

    Footings are spared the size effect (318-19 13.2.6.2), with `sized` false.
    """
    require_positive(bo=bo, d=d, beta=beta)
    size, rt = size_effect(d, code) if sized else 1.0, shear_root(fc)
    options: list[tuple[float, str, tuple[Term, ...]]] = [
        (4.0, "4", ()),
        (2 + 4 / beta, "(2 + 4/beta)", (("beta", beta, ""),)),
        (2 + alpha_s(sides) * d / bo, "(2 + alpha_s*d/bo)", (("alpha_s", alpha_s(sides), ""),)),
    ]
    factor, text, own = min(options, key=lambda option: option[0])
    terms = (("lam_s", size, ""), ("lam", lam, ""), ("sqrt_fc", rt, "Pa"), ("bo", bo, "m"), ("d", d, "m"))
    where, equation = clause(code, "22.6.5.2", "11.11.2.1"), f"vc = {text}*lam_s*lam*sqrt_fc"
    return Strength(factor * size * lam * rt, PHI_SHEAR, where, "two-way shear", equation, (*terms, *own))


def outer_strength(d: float, fc: float, code: Code, lam: float = 1.0) -> Strength:
    """vc among stirrups, and beyond any reinforcement. 318-19 Table 22.6.6.1, 318-11 11.11.3, 11.11.5."""
    size, rt = size_effect(d, code), shear_root(fc)
    terms = (("lam_s", size, ""), ("lam", lam, ""), ("sqrt_fc", rt, "Pa"), ("d", d, "m"))
    where, state = clause(code, "22.6.6.1", "11.11.7.2"), "two-way shear beyond the shear reinforcement"
    return Strength(2 * size * lam * rt, PHI_SHEAR, where, state, "vc = 2*lam_s*lam*sqrt_fc", terms)


def greatest_stress(fc: float, studs: bool) -> float:
    """The most vn with any shear reinforcement. 318-19 Table 22.6.6.3, 318-11 11.11.3.2 and 11.11.5.1."""
    return (8 if studs else 6) * shear_root(fc)


def widest_line_spacing(d: float, studs: bool) -> float:
    """Between lines of shear reinforcement. 318-19 Tables 8.7.6.3 and 8.7.7.1.2, 318-11 11.11.3, 11.11.5."""
    return (0.75 if studs else 0.5) * d


def least_depth_for_stirrups(db: float) -> float:
    """The least d in which they can be anchored. 318-19 22.6.7.1, 318-11 11.11.3."""
    return max(6 * INCH, 16 * db)


def least_stud_stress(fc: float) -> float:
    """The least Av fyt/(bo s) of headed studs. 318-19 22.6.8.3, 318-11 11.11.5.1."""
    return 2 * shear_root(fc)


def reinforced_strength(
    plain: Strength,
    bo: float,
    d: float,
    Av: float,
    s: float,
    fyt: float,
    fc: float,
    code: Code,
    *,
    studs: bool,
    lam: float = 1.0,
) -> Strength:
    """vn with Av on each line around the column. 318-19 22.6.6 to 22.6.8, 318-11 11.11.3 and 11.11.5.

    Studs more than d/2 apart are held to the stirrups' limit (318-19 Table 8.7.7.1.2).
    """
    require_positive(bo=bo, Av=Av, s=s, fyt=fyt)
    vc = min((1.5 if studs else 1.0) * outer_strength(d, fc, code, lam).nominal, plain.nominal)
    fyt, most = min(fyt, GRADE_60), greatest_stress(fc, studs and s <= 1.001 * d / 2)
    terms = (("vc", vc, "Pa"), ("Av", Av, "m^2"), ("fyt", fyt, "Pa"), ("bo", bo, "m"), ("s", s, "m"))
    return Strength(
        min(vc + Av * fyt / (bo * s), most),
        PHI_SHEAR,
        clause(code, "22.6.8", "11.11.5") if studs else clause(code, "22.6.7", "11.11.3"),
        f"two-way shear with {'headed studs' if studs else 'stirrups'}",
        "vn = min(vc + Av*fyt/(bo*s), v_max)",
        (*terms, ("v_max", most, "Pa")),
    )


def minimum_steel_at_column(
    vuv: float, section: CriticalSection, fc: float, fy: float, code: Code, lam: float = 1.0
) -> float:
    """Top steel per width over a column that is highly stressed. 318-19 Eq. 8.6.1.2; 318-11 has none."""
    if code is Code.IBC2012 or vuv <= outer_strength(section.d, fc, code, lam).design:
        return 0.0
    return 5 * vuv * section.bo / (PHI_SHEAR * alpha_s(section.sides) * fy)
