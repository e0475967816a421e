"""Double angles, by the equations of 360-16 and 360-22. Under 360-10 a strut with slender legs takes its Q.

Sx is to the toes of the web legs. The connectors between the angles are welded or pretensioned.
"""

import math
from dataclasses import replace

from design.aisc360.angles import lateral_moment, leg_stress, principal_axes
from design.aisc360.common import E, is_2010, require_not_negative, require_positive
from design.aisc360.compression import buckling_stress, euler_stress
from design.aisc360.tees import (
    EDITION,
    PHI,
    buckling_moment,
    flange_distance,
    flexural_torsional_stress,
    limiting_lengths,
    lost_area,
    stem_shear_strength,
)
from design.strength import Strength, Term
from loadpath.codes import Code
from loadpath.sections.double_angles import one_angle
from loadpath.sections.section import Section


def _ri(s: Section) -> float:
    """The least radius of gyration of one angle."""
    return math.sqrt(principal_axes(one_angle(s)).Iz / (s.area / 2))


def connector_spacing(s: Section, Lcx: float, Lcy: float) -> float:
    """The greatest distance between the connectors of a strut, in m. E6.2(a)."""
    return 0.75 * max(Lcx / s.rx, Lcy / s.ry) * _ri(s)


def double_angle_compressive_strength(
    s: Section, Fy: float, Lcx: float, Lcy: float, code: Code, a: float | None = None
) -> Strength:
    """In N, with connectors `a` metres apart, or else as far apart as allowed. E3, E4, E6 and E7."""
    require_positive(Fy=Fy, Lcx=Lcx, Lcy=Lcy)
    a = connector_spacing(s, Lcx, Lcy) if a is None else a
    between = a / _ri(s)
    modified = math.hypot(Lcy / s.ry, 0.5 * between if between > 40 else 0.0)  # Eq. E6-2
    Fex = euler_stress(Lcx / s.rx)
    Fe = min(Fex, flexural_torsional_stress(s, euler_stress(modified)))
    clause, state = ("E3", "flexural buckling") if Fe == Fex else ("E4, E6", "flexural-torsional buckling")
    terms = ("Lcx", Lcx, "m"), ("Lcy", Lcy, "m"), ("a", a, "m"), ("(Lc/r)m", modified, ""), ("Fe", Fe, "Pa")
    if is_2010(code) and (Q := _Qs(max(s.depth, s.b) / s.tw, Fy)) < 1:
        Fcr = buckling_stress(Q * Fy, Fe)
        own = ("Q", Q, ""), ("Fcr", Fcr, "Pa"), ("Ag", s.area, "m^2")
        return Strength(Fcr * s.area, PHI, f"{code.aisc360} E7", state, "Pn = Fcr*Ag", terms + own)
    Fn = buckling_stress(Fy, Fe)
    Ae = s.area - 2 * sum(lost_area(leg, s.tw, 0.45, Fy, Fn) for leg in (s.depth, s.b))
    stresses = ("Fn", Fn, "Pa"), ("Ae", Ae, "m^2")
    return Strength(Fn * Ae, PHI, f"{EDITION} {clause}", state, "Pn = Fn*Ae", terms + stresses)


def _Qs(slenderness: float, Fy: float) -> float:
    """Of an angle's longer leg. 360-10 Eqs. E7-10 to E7-12."""
    x = slenderness * math.sqrt(Fy / E)
    return min(1.34 - 0.76 * x, 1.0) if x <= 0.91 else 0.53 / x**2


def double_angle_flexural_strength(s: Section, Fy: float, Lb: float, toes_in_compression: bool) -> Strength:
    """Bending in the plane of symmetry, in N*m. F9, with F10.3 for the legs in compression."""
    require_positive(Fy=Fy)
    require_not_negative(Lb=Lb)
    My = Fy * s.Sx
    Mp = 1.5 * My if toes_in_compression else min(Fy * s.Zx, 1.6 * My)  # Eqs. F9-5 and F9-2
    leg, Sc = (s.depth, s.Sx) if toes_in_compression else (s.b, s.Ix / flange_distance(s))
    Fcr = leg_stress(leg, s.tw, Fy)
    states = [(Mp, "F9.1", "yielding", "Mn = Mp"), (Fcr * Sc, "F10.3", "leg local buckling", "Mn = Fcr*Sc")]
    terms: list[Term] = [("Mp", Mp, "N*m"), ("My", My, "N*m"), ("Fcr", Fcr, "Pa"), ("Sc", Sc, "m^3")]
    if Lb:
        Mcr, (Lp, Lr) = buckling_moment(s, Lb, toes_in_compression), limiting_lengths(s, Fy)
        terms += [("Lb", Lb, "m"), ("Mcr", Mcr, "N*m"), ("Lp", Lp, "m"), ("Lr", Lr, "m")]
        if toes_in_compression:
            Mn = lateral_moment(My, Mcr)
            equation = "Mn = (1.92 - 1.17*sqrt(My/Mcr))*My" if My <= Mcr else "Mn = (0.92 - 0.17*Mcr/My)*Mcr"
        elif Lb > Lr:
            Mn, equation = Mcr, "Mn = Mcr"
        else:
            Mn = Mp - (Mp - My) * (Lb - Lp) / (Lr - Lp) if Lb > Lp else Mp  # Eq. F9-6
            equation = "Mn = Mp - (Mp - My)*(Lb - Lp)/(Lr - Lp)"
        states.append((Mn, "F9.2", "lateral-torsional buckling", equation))
    Mn, clause, state, equation = min(states, key=lambda one: one[0])
    return Strength(Mn, PHI, f"{EDITION} {clause}", state, equation, tuple(terms))


def double_angle_minor_flexural_strength(s: Section, Fy: float) -> Strength:
    """Bending about the axis of symmetry, in N*m: first yield, or buckling of an outstanding leg."""
    Fcr = min(leg_stress(s.b, s.tf, Fy), Fy)
    terms = ("Fcr", Fcr, "Pa"), ("Sy", s.Sy, "m^3")
    return Strength(Fcr * s.Sy, PHI, f"{EDITION} F12", "yielding or local buckling", "Mn = Fcr*Sy", terms)


def double_angle_shear_strength(leg: float, t: float, Fy: float) -> Strength:
    """Of the two legs that lie along the shear, in N. G3."""
    one = stem_shear_strength(leg, t, Fy)
    return replace(one, nominal=2 * one.nominal, equation="Vn = 2*0.6*Fy*b*t*Cv2")
