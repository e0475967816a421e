"""A slab that its deck reinforces, per unit width. h is its whole depth and hr that of the ribs."""

import math

from design.aisc360.composite import concrete_modulus
from design.sdi.construction import E
from design.strength import Strength
from loadpath.model.stated.steel import DeckProfile
from loadpath.units import PCF, PSI

PHI = 0.85
CLAUSE = "SDI composite deck"
# Of the slab's section: the ribs and the concrete over them, on 1½ in deck, whose ribs are the narrowest.
_RIB_SHARE = 0.43
_DECK_SHEAR = 0.11  # of As*Fy: a low figure for the webs of any profile


def _require_slab(h: float, hr: float, fc: float) -> None:
    if not (0 < hr < h and fc > 0):
        raise ValueError(f"needs concrete above the ribs, not h {h}, hr {hr} and f'c {fc}")


def _cracked(profile: DeckProfile, h: float, hr: float, n: float) -> tuple[float, float]:
    """The depth of the neutral axis, and the moment of inertia in steel."""
    d, nAs = h - hr / 2, n * profile.area
    y = min(math.sqrt(nAs**2 + 2 * nAs * d) - nAs, h - hr)
    return y, y**3 / (3 * n) + profile.area * (d - y) ** 2 + profile.I


def unstudded_strength(profile: DeckProfile, h: float, hr: float, fc: float, wc: float) -> Strength:
    """In N*m per m, at first yield of the deck in the cracked section. wc is in N/m³."""
    _require_slab(h, hr, fc)
    y, Icr = _cracked(profile, h, hr, E / concrete_modulus(wc, fc))
    terms = ("Fy", profile.Fy, "Pa"), ("Icr", Icr, "m^4"), ("h", h, "m"), ("ycc", y, "m")
    Mn = profile.Fy * Icr / (h - y)
    return Strength(Mn, PHI, CLAUSE, "first yield of the deck", "Mn = Fy*Icr/(h - ycc)", terms)


def studded_strength(profile: DeckProfile, h: float, hr: float, fc: float) -> Strength:
    """In N*m per m, where studs on the beams anchor the whole yield force of the deck."""
    _require_slab(h, hr, fc)
    d, a = h - hr / 2, profile.area * profile.Fy / (0.85 * fc)
    terms = ("As", profile.area, "m^2"), ("Fy", profile.Fy, "Pa"), ("d", d, "m"), ("a", a, "m")
    Mn = profile.area * profile.Fy * (d - a / 2)
    return Strength(Mn, PHI, CLAUSE, "yielding of the deck", "Mn = As*Fy*(d - a/2)", terms)


def shear_strength(profile: DeckProfile, h: float, fc: float, wc: float) -> Strength:
    """In N per m: the concrete and the deck's webs, up to twice the concrete's. The root is taken in psi."""
    Vc = 2 * (0.75 if wc < 135 * PCF else 1.0) * math.sqrt(fc / PSI) * PSI * _RIB_SHARE * h
    VD = _DECK_SHEAR * profile.area * profile.Fy
    terms = ("Vc", Vc, "N"), ("VD", VD, "N")
    return Strength(min(Vc + VD, 2 * Vc), 0.75, CLAUSE, "one-way shear", "Vn = min(Vc + VD, 2*Vc)", terms)


def average_inertia(profile: DeckProfile, h: float, hr: float, fc: float, wc: float) -> float:
    """The mean of the cracked and uncracked sections, in m⁴ of steel per m."""
    n, tc = E / concrete_modulus(wc, fc), h - hr
    top, ribs = tc / n, hr / 2 / n + profile.area
    uncracked = (tc**3 + hr**3 / 2) / (12 * n) + profile.I + top * ribs / (top + ribs) * (h / 2) ** 2
    return (uncracked + _cracked(profile, h, hr, n)[1]) / 2
