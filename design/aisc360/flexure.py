"""Chapter F: flexure. Each clause yields its limit states, and the least governs.

Slenderness limits are those of Table B4.1b. A welded box takes the limits of an HSS, which are the lower.
"""

import math
from collections.abc import Iterator
from typing import NamedTuple

from design.aisc360.common import (
    E,
    OutOfScope,
    is_2010,
    kc,
    require_covered,
    require_not_negative,
    require_positive,
    round_slenderness,
)
from design.strength import Strength, Term
from loadpath.codes import Code
from loadpath.sections import Section, Shape

PHI = 0.90

YIELDING = "yielding"
FLANGE_YIELDING = "compression flange yielding"
LTB = "lateral-torsional buckling"
FLB = "flange local buckling"
WLB = "web local buckling"

# Moments read off a computed diagram may be out of order by this share.
DIAGRAM_TOLERANCE = 0.01
# Ix and Iy within this share of each other leave a section no weak axis to buckle about.
EQUAL_AXES = 0.01

_UNITS = {
    **dict.fromkeys(["Fy", "Fcr", "E"], "Pa"),
    **dict.fromkeys(["Mp", "My"], "N*m"),
    **dict.fromkeys(["Lb", "Lp", "Lr", "rts", "rt", "ry", "be", "d", "t"], "m"),
    **dict.fromkeys(["S", "Se", "Sx", "Sy", "Z", "Zx", "Zy"], "m^3"),
    "Ag": "m^2",
    "J": "m^4",
}


class _State(NamedTuple):
    Mn: float
    clause: str
    limit_state: str
    equation: str
    values: dict[str, float]


class _Element(NamedTuple):
    """A width-to-thickness ratio, with its limits for compact and for noncompact."""

    λ: float
    λp: float
    λr: float

    @property
    def share(self) -> float:
        return (self.λ - self.λp) / (self.λr - self.λp)


def flexural_strength(section: Section, Fy: float, Lb: float, Cb: float, code: Code) -> Strength:
    """Bending about x, in N*m, for an unbraced length Lb in m. Lb is zero under continuous bracing."""
    require_covered(section, Fy)
    require_not_negative(Lb=Lb)
    require_positive(Cb=Cb)
    s = section
    match s.shape:
        case Shape.I | Shape.CHANNEL:
            states = _i_or_channel(s, Fy, Lb, Cb, code)
        case Shape.BOX:
            states = _f7(s, Fy, Lb, Cb, code, about_x=True)
        case Shape.PIPE:
            states = _f8(s, Fy)
        case _:
            states = _f11(s, Fy, Lb, Cb, code, about_x=True)
    return _governing(states, code)


def minor_flexural_strength(section: Section, Fy: float, code: Code) -> Strength:
    """Bending about y, in N*m. Out of scope if y is the strong axis, where the unbraced length matters."""
    require_covered(section, Fy)
    s = section
    if s.Iy > (1 + EQUAL_AXES) * s.Ix and s.shape not in (Shape.PIPE, Shape.CIRCLE):
        raise OutOfScope(f"{s.name}: y is its strong axis")
    match s.shape:
        case Shape.I | Shape.CHANNEL:
            states = _f6(s, Fy, code)
        case Shape.BOX:
            states = _f7(s, Fy, 0.0, 1.0, code, about_x=False)
        case Shape.PIPE:
            states = _f8(s, Fy)
        case _:
            states = _f11(s, Fy, 0.0, 1.0, code, about_x=False)
    return _governing(states, code)


def moment_gradient_factor(Mmax: float, MA: float, MB: float, MC: float) -> float:
    """Cb of Eq. F1-1, for a segment braced at both ends. Both editions.

    The moments are the segment's greatest and those at its quarter points; signs are ignored.
    """
    Mmax, MA, MB, MC = abs(Mmax), abs(MA), abs(MB), abs(MC)
    require_not_negative(Mmax=Mmax, MA=MA, MB=MB, MC=MC)
    if max(MA, MB, MC) > (1 + DIAGRAM_TOLERANCE) * Mmax:
        raise ValueError(f"Mmax of {Mmax:g} is less than a moment at a quarter point")
    return 12.5 * Mmax / (2.5 * Mmax + 3 * MA + 4 * MB + 3 * MC) if Mmax else 1.0


def top_braced_gradient_factor(Mo: float, M1: float, Mcl: float) -> float:
    """Cb of Commentary Eq. C-F1-5: an I under downward load, with its top flange braced all along.

    Sagging is positive. Mo is the end moment that hogs most and M1 the other (either order is accepted);
    Mcl is at midspan. Use it with the whole span as Lb, against the hogging moment.
    """
    if not math.isfinite(Mo + M1 + Mcl):
        raise ValueError(f"moments must be finite, not {Mo}, {M1} and {Mcl}")
    Mo, M1 = sorted((Mo, M1))
    if Mo >= 0:
        raise ValueError("Eq. C-F1-5 needs a hogging moment at one end")
    if Mcl < (Mo + M1) / 2 + DIAGRAM_TOLERANCE * Mo:
        raise ValueError("Eq. C-F1-5 is for downward load, and these moments show uplift")
    return 3.0 - 2 / 3 * M1 / Mo - 8 / 3 * Mcl / (Mo + min(M1, 0.0))


def unbraced_gradient_factor(Mmax: float, moments: list[float], top_flange_held: bool) -> float:
    """The greater Cb that applies, from the sagging moments at the ends and quarter points, in order."""
    start, MA, MB, MC, end = moments
    Cb = moment_gradient_factor(max(Mmax, abs(MA), abs(MB), abs(MC)), MA, MB, MC)
    if top_flange_held and min(start, end) < -1e-3 and (start + end) / 2 <= MB:
        return max(Cb, top_braced_gradient_factor(start, end, MB))
    return Cb


def _governing(states: Iterator[_State], code: Code) -> Strength:
    """Yielding comes first and wins a tie, which also caps every buckling equation."""
    least = min(states, key=lambda state: state.Mn)
    terms: tuple[Term, ...] = tuple((key, value, _UNITS.get(key, "")) for key, value in least.values.items())
    return Strength(least.Mn, PHI, f"{code.aisc360} {least.clause}", least.limit_state, least.equation, terms)


def _i_or_channel(s: Section, Fy: float, Lb: float, Cb: float, code: Code) -> Iterator[_State]:
    root = math.sqrt(E / Fy)
    λrf = 1.0 * root if s.rolled else 0.95 * math.sqrt(kc(s) * E / (0.7 * Fy))
    flange = _Element(s.b / s.tf, 0.38 * root, λrf)
    web = _Element(s.h / s.tw, 3.76 * root, 5.70 * root)
    if s.shape is Shape.CHANNEL and (flange.λ > flange.λp or web.λ > web.λp):
        raise OutOfScope(f"{s.name}: F2 covers a channel only if its web and flanges are compact")
    if web.λ <= web.λp:
        yield from _f2(s, Fy, Lb, Cb)
        yield from _flange_buckling(s, Fy, flange, Fy * s.Zx, "Mp", {"Mp": Fy * s.Zx}, "F3.2")
        return

    aw = s.h * s.tw / (s.width * s.tf)  # Eq. F4-12
    if aw > 10 or web.λ > 260 or web.λ > max(web.λr, 0.40 * E / Fy):
        raise OutOfScope(f"{s.name}: its web is beyond the proportions that F13.2 allows without stiffeners")
    ho = s.depth - s.tf
    shape_term = ho / s.depth + aw / 6 * s.h**2 / (ho * s.depth) if is_2010(code) else 1 + aw / 6
    rt = s.width / math.sqrt(12 * shape_term)  # Eq. F4-11
    if web.λ <= web.λr:
        yield from _f4(s, Fy, Lb, Cb, flange, web, rt)
    else:
        yield from _f5(s, Fy, Lb, Cb, flange, _Rpg(aw, web), rt)


def _Lr(r: float, torsion: float, Fy: float) -> float:
    """Eqs. F2-6 and F4-8, with FL = 0.7 Fy. `torsion` is Jc/(Sx ho)."""
    strain = 0.7 * Fy / E
    return 1.95 * r / strain * math.sqrt(torsion + math.sqrt(torsion**2 + 6.76 * strain**2))


def _Fcr(slenderness: float, torsion: float, Cb: float) -> float:
    """Eqs. F2-4 and F4-5."""
    return Cb * math.pi**2 * E / slenderness**2 * math.sqrt(1 + 0.078 * torsion * slenderness**2)


def _Rpg(aw: float, web: _Element) -> float:
    """Eq. F5-6."""
    aw = min(aw, 10.0)
    return min(1 - aw / (1200 + 300 * aw) * (web.λ - web.λr), 1.0)


def _f2(s: Section, Fy: float, Lb: float, Cb: float) -> Iterator[_State]:
    """A compact web."""
    Mp = Fy * s.Zx  # Eq. F2-1
    yield _State(Mp, "F2.1", YIELDING, "Mn = Fy*Zx", {"Fy": Fy, "Zx": s.Zx})

    ho = s.depth - s.tf
    c = 1.0 if s.shape is Shape.I else ho / 2 * math.sqrt(s.Iy / s.Cw)  # Eq. F2-8
    rts = math.sqrt(math.sqrt(s.Iy * s.Cw) / s.Sx)  # Eq. F2-7
    torsion = s.J * c / (s.Sx * ho)
    Lp = 1.76 * s.ry * math.sqrt(E / Fy)  # Eq. F2-5
    Lr = _Lr(rts, torsion, Fy)
    values = {"Cb": Cb, "Lb": Lb, "Lp": Lp, "Lr": Lr, "Sx": s.Sx}
    if Lb > Lr:
        Fcr = _Fcr(Lb / rts, torsion, Cb)
        yield _State(Fcr * s.Sx, "F2.2", LTB, "Mn = Fcr*Sx", values | {"rts": rts, "Fcr": Fcr})  # Eq. F2-3
    elif Lb > Lp:
        Mn = Cb * (Mp - (Mp - 0.7 * Fy * s.Sx) * (Lb - Lp) / (Lr - Lp))  # Eq. F2-2
        equation = "Mn = Cb*(Mp - (Mp - 0.7*Fy*Sx)*(Lb - Lp)/(Lr - Lp))"
        yield _State(Mn, "F2.2", LTB, equation, values | {"Mp": Mp, "Fy": Fy})


def _flange_buckling(
    s: Section, Fy: float, flange: _Element, top: float, symbol: str, values: dict[str, float], clause: str
) -> Iterator[_State]:
    """F3.2 and F4.3, which differ only in `top`, the moment of a compact flange."""
    if flange.λ > flange.λr:
        values = {"E": E, "kc": kc(s), "Sx": s.Sx, "λ": flange.λ}
        yield _State(0.9 * E * kc(s) * s.Sx / flange.λ**2, clause, FLB, "Mn = 0.9*E*kc*Sx/λ^2", values)
    elif flange.λ > flange.λp:
        Mn = top - (top - 0.7 * Fy * s.Sx) * flange.share
        equation = f"Mn = {symbol} - ({symbol} - 0.7*Fy*Sx)*(λ - λp)/(λr - λp)"
        yield _State(Mn, clause, FLB, equation, values | {"Fy": Fy, "Sx": s.Sx} | flange._asdict())


def _f4(
    s: Section, Fy: float, Lb: float, Cb: float, flange: _Element, web: _Element, rt: float
) -> Iterator[_State]:
    """A noncompact web. With equal flanges FL is 0.7 Fy and the tension flange never governs."""
    My = Fy * s.Sx
    ratio = min(s.Zx / s.Sx, 1.6)  # Mp/My
    # Eqs. F4-9b and F4-10: a flange with under 23% of Iy gets no plastification and no J.
    stiff_flange = s.tf * s.width**3 / 12 / s.Iy > 0.23
    Rpc = ratio - (ratio - 1) * web.share if stiff_flange else 1.0
    top = {"Rpc": Rpc, "My": My}
    yield _State(Rpc * My, "F4.1", FLANGE_YIELDING, "Mn = Rpc*My", top)

    torsion = s.J / (s.Sx * (s.depth - s.tf)) if stiff_flange else 0.0
    Lp = 1.1 * rt * math.sqrt(E / Fy)  # Eq. F4-7
    Lr = _Lr(rt, torsion, Fy)
    values = {"Cb": Cb, "Lb": Lb, "Lp": Lp, "Lr": Lr, "Sx": s.Sx, "rt": rt}
    if Lb > Lr:
        Fcr = _Fcr(Lb / rt, torsion, Cb)
        yield _State(Fcr * s.Sx, "F4.2", LTB, "Mn = Fcr*Sx", values | {"Fcr": Fcr})  # Eq. F4-3
    elif Lb > Lp:
        Mn = Cb * (Rpc * My - (Rpc * My - 0.7 * My) * (Lb - Lp) / (Lr - Lp))  # Eq. F4-2
        equation = "Mn = Cb*(Rpc*My - (Rpc*My - 0.7*My)*(Lb - Lp)/(Lr - Lp))"
        yield _State(Mn, "F4.2", LTB, equation, values | top)
    yield from _flange_buckling(s, Fy, flange, Rpc * My, "Rpc*My", top, "F4.3")


def _f5(
    s: Section, Fy: float, Lb: float, Cb: float, flange: _Element, Rpg: float, rt: float
) -> Iterator[_State]:
    """A slender web."""

    def state(Fcr: float, clause: str, limit_state: str, values: dict[str, float]) -> _State:
        values = values | {"Rpg": Rpg, "Fcr": Fcr, "Sx": s.Sx}
        return _State(Rpg * Fcr * s.Sx, clause, limit_state, "Mn = Rpg*Fcr*Sx", values)

    yield state(Fy, "F5.1", FLANGE_YIELDING, {"Fy": Fy})

    Lp = 1.1 * rt * math.sqrt(E / Fy)  # Eq. F4-7
    Lr = math.pi * rt * math.sqrt(E / (0.7 * Fy))  # Eq. F5-5
    lengths = {"Cb": Cb, "Lb": Lb, "Lp": Lp, "Lr": Lr, "rt": rt}
    if Lb > Lr:
        yield state(Cb * math.pi**2 * E / (Lb / rt) ** 2, "F5.2", LTB, lengths)  # Eq. F5-4
    elif Lb > Lp:
        yield state(Cb * (Fy - 0.3 * Fy * (Lb - Lp) / (Lr - Lp)), "F5.2", LTB, lengths)  # Eq. F5-3

    if flange.λ > flange.λr:
        yield state(0.9 * E * kc(s) / flange.λ**2, "F5.3", FLB, flange._asdict())  # Eq. F5-9
    elif flange.λ > flange.λp:
        yield state(Fy - 0.3 * Fy * flange.share, "F5.3", FLB, flange._asdict())  # Eq. F5-8


def _f6(s: Section, Fy: float, code: Code) -> Iterator[_State]:
    """An I or a channel about its weak axis."""
    Mp = min(Fy * s.Zy, 1.6 * Fy * s.Sy)  # Eq. F6-1
    yield _State(Mp, "F6.1", YIELDING, "Mn = min(Fy*Zy, 1.6*Fy*Sy)", {"Fy": Fy, "Zy": s.Zy, "Sy": s.Sy})

    root = math.sqrt(E / Fy)
    flange = _Element(s.b / s.tf, 0.38 * root, 1.0 * root)
    if flange.λ > flange.λr:
        Fcr = (0.69 if is_2010(code) else 0.70) * E / flange.λ**2  # Eq. F6-4
        yield _State(Fcr * s.Sy, "F6.2", FLB, "Mn = Fcr*Sy", {"Fcr": Fcr, "Sy": s.Sy, "λ": flange.λ})
    elif flange.λ > flange.λp:
        Mn = Mp - (Mp - 0.7 * Fy * s.Sy) * flange.share  # Eq. F6-2
        equation = "Mn = Mp - (Mp - 0.7*Fy*Sy)*(λ - λp)/(λr - λp)"
        yield _State(Mn, "F6.2", FLB, equation, {"Mp": Mp, "Fy": Fy, "Sy": s.Sy} | flange._asdict())


def _f7(s: Section, Fy: float, Lb: float, Cb: float, code: Code, about_x: bool) -> Iterator[_State]:
    """A rectangular tube or a box. 360-10 has neither slender webs nor lateral-torsional buckling."""
    if about_x:
        Z, S, I, depth, b, tf, h, tw = s.Zx, s.Sx, s.Ix, s.depth, s.b, s.tf, s.h, s.tw
    else:
        Z, S, I, depth, b, tf, h, tw = s.Zy, s.Sy, s.Iy, s.width, s.h, s.tw, s.b, s.tf
    root = math.sqrt(E / Fy)
    flange = _Element(b / tf, 1.12 * root, 1.40 * root)
    web = _Element(h / tw, 2.42 * root, 5.70 * root)
    Mp = Fy * Z  # Eq. F7-1
    yield _State(Mp, "F7.1", YIELDING, "Mn = Fy*Z", {"Fy": Fy, "Z": Z})

    def noncompact(element: _Element, line: tuple[float, float], clause: str, limit_state: str) -> _State:
        """360-10 rounds the straight line from λp to λr to the slope and offset in `line`."""
        share, text = element.share, "(λ - λp)/(λr - λp)"
        if is_2010(code):
            share, text = line[0] * element.λ / root - line[1], f"({line[0]}*λ*sqrt(Fy/E) - {line[1]})"
        values = {"Mp": Mp, "Fy": Fy, "E": E, "S": S} | element._asdict()
        return _State(
            Mp - (Mp - Fy * S) * share, clause, limit_state, f"Mn = Mp - (Mp - Fy*S)*{text}", values
        )

    if flange.λ > flange.λr:
        be = min(1.92 * tf * root * (1 - 0.38 / flange.λ * root), b)  # Eq. F7-4
        Se = _effective_modulus(s.area, I, depth, b - be, tf)
        yield _State(Fy * Se, "F7.2", FLB, "Mn = Fy*Se", {"Fy": Fy, "Se": Se, "be": be})  # Eq. F7-3
    elif flange.λ > flange.λp:
        yield noncompact(flange, (3.57, 4.0), "F7.2", FLB)

    if web.λ > web.λr:
        if is_2010(code) or flange.λ > flange.λr or web.λ > 260:
            raise OutOfScope(f"{s.name}: {code.aisc360} F7 does not cover this box with slender webs")
        Rpg = _Rpg(2 * h * tw / (b * tf), web)
        yield _State(Rpg * Fy * S, "F7.3", WLB, "Mn = Rpg*Fy*S", {"Rpg": Rpg, "Fy": Fy, "S": S})
    elif web.λ > web.λp:
        yield noncompact(web, (0.305, 0.738), "F7.3", WLB)

    if not is_2010(code) and s.Ix > (1 + EQUAL_AXES) * s.Iy:
        yield from _f7_lateral(s, Fy, Lb, Cb)


def _effective_modulus(area: float, I: float, depth: float, strip: float, t: float) -> float:
    """S at the compression face, once a strip of that flange is taken out and the neutral axis has moved."""
    lost, arm = strip * t, (depth - t) / 2
    shift = lost * arm / (area - lost)
    return (I - lost * (arm**2 + t**2 / 12) - (area - lost) * shift**2) / (depth / 2 + shift)


def _f7_lateral(s: Section, Fy: float, Lb: float, Cb: float) -> Iterator[_State]:
    """360-22 F7.4."""
    Mp, Mr = Fy * s.Zx, 0.7 * Fy * s.Sx
    stiffness = E * s.ry * math.sqrt(s.J * s.area)
    Lp, Lr = 0.13 * stiffness / Mp, 2 * stiffness / Mr
    values = {"Cb": Cb, "Lb": Lb, "Lp": Lp, "Lr": Lr}
    if Lb > Lr:
        values |= {"E": E, "J": s.J, "Ag": s.area, "ry": s.ry}
        yield _State(2 * Cb * stiffness / Lb, "F7.4", LTB, "Mn = 2*E*Cb*sqrt(J*Ag)/(Lb/ry)", values)
    elif Lb > Lp:
        Mn = Cb * (Mp - (Mp - Mr) * (Lb - Lp) / (Lr - Lp))
        equation = "Mn = Cb*(Mp - (Mp - 0.7*Fy*Sx)*(Lb - Lp)/(Lr - Lp))"
        yield _State(Mn, "F7.4", LTB, equation, values | {"Mp": Mp, "Fy": Fy, "Sx": s.Sx})


def _f8(s: Section, Fy: float) -> Iterator[_State]:
    """A round tube. λ is D/t."""
    λ = round_slenderness(s, Fy)
    yield _State(Fy * s.Zx, "F8.1", YIELDING, "Mn = Fy*Z", {"Fy": Fy, "Z": s.Zx})
    values = {"E": E, "λ": λ, "S": s.Sx}
    if λ > 0.31 * E / Fy:
        yield _State(0.33 * E / λ * s.Sx, "F8.2", "local buckling", "Mn = 0.33*E/λ*S", values)  # Eq. F8-3
    elif λ > 0.07 * E / Fy:
        Mn = (0.021 * E / λ + Fy) * s.Sx  # Eq. F8-2
        yield _State(Mn, "F8.2", "local buckling", "Mn = (0.021*E/λ + Fy)*S", values | {"Fy": Fy})


def _f11(s: Section, Fy: float, Lb: float, Cb: float, code: Code, about_x: bool) -> Iterator[_State]:
    """A solid bar. 360-22 lowers the cap on a rectangle's Mp from 1.6 My to 1.5 My."""
    Z, S = (s.Zx, s.Sx) if about_x else (s.Zy, s.Sy)
    cap = 1.6 if is_2010(code) or s.shape is Shape.CIRCLE else 1.5
    equation = f"Mn = min(Fy*Z, {cap}*Fy*S)"
    yield _State(min(Fy * Z, cap * Fy * S), "F11.1", YIELDING, equation, {"Fy": Fy, "Z": Z, "S": S})

    if s.shape is Shape.CIRCLE or s.depth <= s.width:
        return
    slenderness = Lb * s.depth / s.width**2
    values = {"Cb": Cb, "Lb": Lb, "d": s.depth, "t": s.width, "E": E, "S": S}
    if slenderness > 1.9 * E / Fy:
        yield _State(1.9 * E * Cb / slenderness * S, "F11.2", LTB, "Mn = 1.9*E*Cb/(Lb*d/t^2)*S", values)
    elif slenderness > 0.08 * E / Fy:
        Mn = Cb * (1.52 - 0.274 * slenderness * Fy / E) * Fy * S
        yield _State(Mn, "F11.2", LTB, "Mn = Cb*(1.52 - 0.274*(Lb*d/t^2)*Fy/E)*Fy*S", values | {"Fy": Fy})
