"""Tees, by the equations of 360-16 and 360-22 whichever code set is chosen. Sx is to the tip of the stem."""

import math

from design.aisc360.common import E, G, require_not_negative, require_positive
from design.aisc360.compression import OUTSTAND, buckling_stress, euler_stress
from design.aisc360.shear import Cv2
from design.strength import Strength
from loadpath.sections import Section

PHI = 0.90
EDITION = "AISC 360-22"


def flange_distance(s: Section) -> float:
    """From the centroid to the face of the flange."""
    return s.depth - s.Ix / s.Sx


def buckling_moment(s: Section, Lb: float, stem_in_compression: bool) -> float:
    """Mcr of a tee or a double angle, in N*m. Eq. F9-10."""
    B = (-2.3 if stem_in_compression else 2.3) * s.depth / Lb * math.sqrt(s.Iy / s.J)
    return 1.95 * E / Lb * math.sqrt(s.Iy * s.J) * (B + math.sqrt(1 + B**2))


def limiting_lengths(s: Section, Fy: float) -> tuple[float, float]:
    """Lp and Lr of a tee or a double angle with its stem in tension, in m. Eqs. F9-8 and F9-9."""
    Lr = 1.95 * E / Fy * math.sqrt(s.Iy * s.J) / s.Sx * math.sqrt(2.36 * Fy / E * s.depth * s.Sx / s.J + 1)
    return 1.76 * s.ry * math.sqrt(E / Fy), Lr


def flexural_torsional_stress(s: Section, Fey: float, Lcz: float = math.inf) -> float:
    """Fe of a tee or a double angle, in Pa. Eq. E4-3. Warping counts only with an Lcz."""
    yo = flange_distance(s) - s.tf / 2
    ro2 = yo**2 + (s.Ix + s.Iy) / s.area
    Fez, H = (math.pi**2 * E * s.Cw / Lcz**2 + G * s.J) / (s.area * ro2), 1 - yo**2 / ro2
    return (Fey + Fez) / (2 * H) * (1 - math.sqrt(1 - 4 * Fey * Fez * H / (Fey + Fez) ** 2))


def tee_flexural_strength(s: Section, Fy: float, Lb: float, stem_in_compression: bool) -> Strength:
    """Bending in the plane of the stem, in N*m. F9."""
    require_positive(Fy=Fy)
    require_not_negative(Lb=Lb)
    root, My = math.sqrt(E / Fy), Fy * s.Sx
    Mp = My if stem_in_compression else min(Fy * s.Zx, 1.6 * My)  # Eqs. F9-4 and F9-2
    states = [(Mp, "F9.1", "yielding", "Mn = Mp")]
    terms = [("Fy", Fy, "Pa"), ("Sx", s.Sx, "m^3"), ("Mp", Mp, "N*m"), ("My", My, "N*m"), ("Lb", Lb, "m")]
    if Lb:
        Mcr = buckling_moment(s, Lb, stem_in_compression)
        Lp, Lr = limiting_lengths(s, Fy)
        terms += [("Mcr", Mcr, "N*m"), ("Lp", Lp, "m"), ("Lr", Lr, "m")]
        if stem_in_compression or Lb > Lr:
            states.append((Mcr, "F9.2", "lateral-torsional buckling", "Mn = Mcr"))
        elif Lb > Lp:
            Mn = Mp - (Mp - My) * (Lb - Lp) / (Lr - Lp)  # Eq. F9-6
            states.append(
                (Mn, "F9.2", "lateral-torsional buckling", "Mn = Mp - (Mp - My)*(Lb - Lp)/(Lr - Lp)")
            )
    if stem_in_compression:
        λ = s.depth / s.tw
        Fcr = min(1.43 - 0.515 * λ / root, 1.0) * Fy if λ <= 1.52 * root else 1.52 * E / λ**2
        terms.append(("Fcr", Fcr, "Pa"))
        states.append((Fcr * s.Sx, "F9.4", "local buckling of the stem", "Mn = Fcr*Sx"))
    elif (λ := s.width / 2 / s.tf) > 0.38 * root:
        Sxc = s.Ix / flange_distance(s)
        terms += [
            ("Sxc", Sxc, "m^3"),
            ("λ", λ, ""),
            ("λp", 0.38 * root, ""),
            ("λr", root, ""),
            ("E", E, "Pa"),
        ]
        if λ > root:
            states.append((0.7 * E * Sxc / λ**2, "F9.3", "flange local buckling", "Mn = 0.7*E*Sxc/λ^2"))
        else:
            Mn = Mp - (Mp - 0.7 * Fy * Sxc) * (λ / root - 0.38) / 0.62  # Eq. F9-14
            equation = "Mn = Mp - (Mp - 0.7*Fy*Sxc)*(λ - λp)/(λr - λp)"
            states.append((Mn, "F9.3", "flange local buckling", equation))
    Mn, clause, state, equation = min(states, key=lambda one: one[0])
    return Strength(Mn, PHI, f"{EDITION} {clause}", state, equation, tuple(terms))


def tee_minor_flexural_strength(s: Section, Fy: float) -> Strength:
    """Bending of the flange in its own plane, in N*m: first yield, or the buckling stress of Eq. F6-4."""
    λ, root = s.width / 2 / s.tf, math.sqrt(E / Fy)
    Fcr = 0.69 * E / λ**2 if λ > root else Fy if λ <= 0.38 * root else 0.7 * Fy
    terms = ("Fcr", Fcr, "Pa"), ("Sy", s.Sy, "m^3")
    return Strength(Fcr * s.Sy, PHI, f"{EDITION} F12", "yielding or local buckling", "Mn = Fcr*Sy", terms)


def stem_shear_strength(b: float, t: float, Fy: float) -> Strength:
    """Of a tee's stem or an angle's leg, in N. Eq. G3-1."""
    require_positive(b=b, t=t, Fy=Fy)
    Cv = Cv2(b / t, 1.2, Fy)
    terms = ("Fy", Fy, "Pa"), ("b", b, "m"), ("t", t, "m"), ("Cv2", Cv, "")
    state = "shear yielding" if Cv >= 1 else "shear buckling"
    return Strength(0.6 * Fy * b * t * Cv, PHI, f"{EDITION} G3", state, "Vn = 0.6*Fy*b*t*Cv2", terms)


def lost_area(b: float, t: float, limit: float, Fy: float, Fn: float) -> float:
    """What local buckling takes from an outstand whose λr is `limit` times sqrt(E/Fy). E7.1."""
    λr, (c1, c2) = limit * math.sqrt(E / Fy), OUTSTAND
    if b / t <= λr * math.sqrt(Fy / Fn):
        return 0.0
    root = c2 * λr / (b / t) * math.sqrt(Fy / Fn)  # sqrt(Fel/Fn)
    return max(1 - (1 - c1 * root) * root, 0.0) * b * t


def tee_compressive_strength(
    s: Section, Fy: float, Lcx: float, Lcy: float, Lcz: float = math.inf
) -> Strength:
    """Flexural and flexural-torsional buckling, in N. E3, E4 and E7. Warping counts only with an Lcz."""
    require_positive(Fy=Fy, Lcx=Lcx, Lcy=Lcy)
    Fex = euler_stress(Lcx / s.rx)
    Fe = min(Fex, flexural_torsional_stress(s, euler_stress(Lcy / s.ry), Lcz))
    Fn = buckling_stress(Fy, Fe)
    Ae = s.area - lost_area(s.depth, s.tw, 0.75, Fy, Fn) - 2 * lost_area(s.width / 2, s.tf, 0.56, Fy, Fn)
    clause, state = ("E3", "flexural buckling") if Fe == Fex else ("E4", "flexural-torsional buckling")
    terms = ("Lcx", Lcx, "m"), ("Lcy", Lcy, "m"), ("Fe", Fe, "Pa"), ("Fn", Fn, "Pa"), ("Ae", Ae, "m^2")
    return Strength(Fn * Ae, PHI, f"{EDITION} {clause}", state, "Pn = Fn*Ae", terms)
