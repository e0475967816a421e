"""Chapter E: compression. A welded box takes the factors of an HSS, which are the lower."""

import math

from design.aisc360.common import (
    E,
    G,
    OutOfScope,
    is_2010,
    kc,
    require_covered,
    require_not_negative,
    round_slenderness,
)
from design.strength import Strength, Term
from loadpath.codes import Code
from loadpath.sections import Section, Shape

PHI = 0.90

# (c1, c2) of 360-22 Table E7.1.
WEB = (0.18, 1.31)
HSS_WALL = (0.20, 1.38)
OUTSTAND = (0.22, 1.49)


def compressive_strength(
    section: Section, Fy: float, Lcx: float, Lcy: float, code: Code, Lcz: float | None = None, ya: float = 0.0
) -> Strength:
    """The least of flexural and torsional buckling, with local buckling, in N. E3, E4 and E7.

    Lcx, Lcy and Lcz are the effective lengths in m for buckling about x, about y and by twisting.
    Lcz is Lcy unless given. An I that is braced along one flange twists about a line `ya` from its centre, by
    360-22 E4(d).
    """
    Lcz = Lcy if Lcz is None else Lcz
    require_covered(section, Fy)
    require_not_negative(Lcx=Lcx, Lcy=Lcy, Lcz=Lcz)
    s = section
    Fe, clause, limit_state, lengths = _elastic_buckling(s, Lcx, Lcy, Lcz, ya)
    given: tuple[Term, ...] = (("Fy", Fy, "Pa"), ("Ag", s.area, "m^2"), *lengths)
    if Fe < math.inf:
        given += (("Fe", Fe, "Pa"),)

    if is_2010(code):
        Q = _Qs(s, Fy) * _Qa(s, Fy, Fe)
        Fcr = buckling_stress(Q * Fy, Fe)  # Eqs. E7-2 and E7-3
        Pn, slender, equation = Fcr * s.area, Q < 1, "Pn = Fcr*Ag"
        terms = (*given, ("Q", Q, ""), ("Fcr", Fcr, "Pa"))
    else:
        Fn = buckling_stress(Fy, Fe)
        Ae = _effective_area(s, Fy, Fn)
        Pn, slender = Fn * Ae, Ae < s.area  # Eq. E7-1
        equation = "Pn = Fn*Ae" if slender else "Pn = Fn*Ag"
        terms = (*given, ("Fn", Fn, "Pa"), ("Ae", Ae, "m^2"))
    if slender:
        clause, limit_state = "E7", f"{limit_state} with local buckling"
    return Strength(Pn, PHI, f"{code.aisc360} {clause}", limit_state, equation, terms)


def buckling_stress(Fy: float, Fe: float) -> float:
    """The column curve, in Pa. Eqs. E3-2 and E3-3."""
    return 0.658 ** (Fy / Fe) * Fy if Fy / Fe <= 2.25 else 0.877 * Fe


def euler_stress(slenderness: float) -> float:
    """Fe for a slenderness Lc/r, in Pa. Eq. E3-4."""
    return math.pi**2 * E / slenderness**2 if slenderness else math.inf


def _elastic_buckling(
    s: Section, Lcx: float, Lcy: float, Lcz: float, ya: float
) -> tuple[float, str, str, tuple[Term, ...]]:
    """The lowest Fe, with its clause, its limit state and the lengths that give it."""
    Fex, Fey = euler_stress(Lcx / s.rx), euler_stress(Lcy / s.ry)
    modes: list[tuple[float, str, str, tuple[Term, ...]]] = [
        (Fey, "E3", "flexural buckling", (("Lcy", Lcy, "m"), ("ry", s.ry, "m"), ("Lc/r", Lcy / s.ry, ""))),
        (Fex, "E3", "flexural buckling", (("Lcx", Lcx, "m"), ("rx", s.rx, "m"), ("Lc/r", Lcx / s.rx, ""))),
    ]
    if s.shape is Shape.CHANNEL and not s.xo:
        raise OutOfScope(f"{s.name}: its shear centre is not known")
    if s.shape in (Shape.I, Shape.CHANNEL) and Lcz:
        # E4 asks this of a rolled I only when Lcz exceeds Lcy, but it can be a little lower in a stub too.
        ya = ya if s.shape is Shape.I else 0.0
        ro2 = s.xo**2 + ya**2 + (s.Ix + s.Iy) / s.area
        Fez = (math.pi**2 * E * (s.Cw + s.Iy * ya**2) / Lcz**2 + G * s.J) / (s.area * ro2)
        twist = ("Lcz", Lcz, "m"), ("Cw", s.Cw, "m^6"), ("J", s.J, "m^4")
        if s.shape is Shape.I:
            modes.append((Fez, "E4", "torsional buckling", twist + (("ya", ya, "m"),) * bool(ya)))
        else:
            H = 1 - s.xo**2 / ro2
            # 360-22 Eq. E4-3 (360-10 Eq. E4-5) about x, written in 1/Fex so that Lcx may be zero.
            mean = (1 / Fex + 1 / Fez) / 2
            Fe = 1 / (mean + math.sqrt(max(mean**2 - H / (Fex * Fez), 0.0)))
            terms = (("Lcx", Lcx, "m"), *twist, ("Fez", Fez, "Pa"), ("H", H, ""))
            modes.append((Fe, "E4", "flexural-torsional buckling", terms))
    return min(modes, key=lambda mode: mode[0])


def _round_tube_factor(s: Section, Fy: float) -> float:
    """Q of 360-10 Eq. E7-19, which is Ae/Ag of 360-22 Eq. E7-7. It starts just above 1."""
    slenderness = round_slenderness(s, Fy)
    return 1.0 if slenderness <= 0.11 * E / Fy else min(0.038 * E / (Fy * slenderness) + 2 / 3, 1.0)


def _effective_area(s: Section, Fy: float, Fn: float) -> float:
    """360-22 E7, with the limits of Table B4.1a."""
    root = math.sqrt(E / Fy)

    def lost(b: float, t: float, limit: float, factors: tuple[float, float]) -> float:
        if b / t <= limit * math.sqrt(Fy / Fn):  # Eq. E7-2
            return 0.0
        c1, c2 = factors
        Fel = (c2 * limit / (b / t)) ** 2 * Fy  # Eq. E7-5
        be = b * (1 - c1 * math.sqrt(Fel / Fn)) * math.sqrt(Fel / Fn)  # Eq. E7-3
        return max(b - be, 0.0) * t

    match s.shape:
        case Shape.I | Shape.CHANNEL:
            outstands = 4 if s.shape is Shape.I else 2
            limit = 0.56 * root if s.rolled else 0.64 * math.sqrt(kc(s)) * root
            return s.area - lost(s.h, s.tw, 1.49 * root, WEB) - outstands * lost(s.b, s.tf, limit, OUTSTAND)
        case Shape.BOX:
            return s.area - 2 * (
                lost(s.h, s.tw, 1.40 * root, HSS_WALL) + lost(s.b, s.tf, 1.40 * root, HSS_WALL)
            )
        case Shape.PIPE:
            return _round_tube_factor(s, Fy) * s.area
    return s.area


def _Qs(s: Section, Fy: float) -> float:
    """Slender flanges, 360-10 E7.1."""
    if s.shape not in (Shape.I, Shape.CHANNEL):
        return 1.0
    if s.rolled:  # Eqs. E7-4 to E7-6
        x = s.b / s.tf * math.sqrt(Fy / E)
        return 1.0 if x <= 0.56 else min(1.415 - 0.74 * x, 1.0) if x < 1.03 else 0.69 / x**2
    x = s.b / s.tf * math.sqrt(Fy / (E * kc(s)))  # Eqs. E7-7 to E7-9
    return 1.0 if x <= 0.64 else 1.415 - 0.65 * x if x <= 1.17 else 0.90 / x**2


def _Qa(s: Section, Fy: float, Fe: float) -> float:
    """Slender webs and walls, 360-10 E7.2."""

    def lost(b: float, t: float, f: float, limit: float, c: float) -> float:
        root = math.sqrt(E / f)
        if b / t < limit * root:
            return 0.0
        be = 1.92 * t * root * (1 - c / (b / t) * root)  # Eqs. E7-17 and E7-18
        return max(b - be, 0.0) * t

    match s.shape:
        case Shape.I | Shape.CHANNEL:
            return 1 - lost(s.h, s.tw, buckling_stress(Fy, Fe), 1.49, 0.34) / s.area
        case Shape.BOX:
            # f is Pn/Ae, which depends on Q. From Fy it only falls, so every pass is on the safe side.
            f = Fy
            for _ in range(12):
                Qa = 1 - 2 * (lost(s.h, s.tw, f, 1.40, 0.38) + lost(s.b, s.tf, f, 1.40, 0.38)) / s.area
                if Qa == 1:
                    break
                f = buckling_stress(Qa * Fy, Fe) / Qa
            return Qa
        case Shape.PIPE:
            return _round_tube_factor(s, Fy)
    return 1.0
