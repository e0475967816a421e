"""Single angles, by the equations of 360-16 and 360-22 whichever code set is chosen.

The leg of length `depth` is the one in the plane of the load, and Sx is to its toe.
"""

import math
from functools import lru_cache
from typing import NamedTuple

import numpy as np

from design.aisc360.common import E, G, require_not_negative, require_positive
from design.aisc360.compression import buckling_stress, euler_stress
from design.aisc360.tees import EDITION, PHI, lost_area
from design.strength import Strength
from loadpath.sections import Section


class Principal(NamedTuple):
    """An angle's properties about its major axis w and its minor axis z, in m and radians."""

    Iw: float
    Iz: float
    α: float  # between the x axis and the major axis
    Sw: float  # the least to any toe or the heel
    Sz: float
    βw: float  # without its sign
    wo: float  # from the centroid to the shear centre, along the major axis
    zo: float


@lru_cache(maxsize=512)
def principal_axes(s: Section) -> Principal:
    """From the two legs as square-cornered plates."""
    t, along = s.tw, (np.arange(40) + 0.5) / 40
    points = np.array(
        [(x * t, y * s.depth) for x in (0.211, 0.789) for y in along]
        + [(t + x * (s.width - t), y * t) for y in (0.211, 0.789) for x in along]
    )
    areas = np.repeat([s.depth * t / 80, (s.width - t) * t / 80], 80)
    centroid = areas @ points / areas.sum()
    (Iz, Iw), axes = np.linalg.eigh((points - centroid).T * areas @ (points - centroid))
    w, z = ((points - centroid) @ axes).T
    corners = (np.array([(0, 0), (0, s.depth), (t, s.depth), (s.width, 0), (s.width, t)]) - centroid) @ axes
    reach_w, reach_z = np.abs(corners).max(axis=0)
    wo, zo = (t / 2 - centroid) @ axes
    α, βw = math.acos(abs(axes[0, 0])), areas @ (z * (w**2 + z**2)) / Iw - 2 * zo
    return Principal(*map(float, (Iw, Iz, α, Iw / reach_z, Iz / reach_w, abs(βw), wo, zo)))


def unrestrained_inertia(s: Section) -> float:
    """For deflection in the plane of the load, where the angle is free to move sideways too."""
    p = principal_axes(s)
    return 1 / (math.cos(p.α) ** 2 / p.Iw + math.sin(p.α) ** 2 / p.Iz)


def lateral_moment(My: float, Mcr: float) -> float:
    """Eqs. F10-2 and F10-3."""
    return min(1.92 - 1.17 * math.sqrt(My / Mcr), 1.5) * My if My <= Mcr else (0.92 - 0.17 * Mcr / My) * Mcr


def leg_stress(b: float, t: float, Fy: float) -> float:
    """Mn/Sc for a toe in compression. Eqs. F10-6 to F10-8."""
    λ = b / t * math.sqrt(Fy / E)
    return Fy * (min(2.43 - 1.72 * λ, 1.5) if λ <= 0.91 else 0.71 / λ**2)


def angle_flexural_strength(s: Section, Fy: float, Lb: float, toe_in_compression: bool) -> Strength:
    """Bending about the geometric x axis, in N*m, with Cb 1. F10. Lb is zero under continuous restraint."""
    require_positive(Fy=Fy)
    require_not_negative(Lb=Lb)
    b, t = s.depth, s.tw
    if Lb and abs(s.depth - s.width) > 0.02 * s.depth:
        return _about_principal_axes(s, Fy, Lb)
    Sc = s.Sx * (0.8 if Lb else 1.0)
    My, Fcr = Fy * Sc, leg_stress(b, t, Fy)
    states = [(1.5 * My, "F10.1", "yielding", "Mn = 1.5*My")]
    terms = [("My", My, "N*m"), ("Sc", Sc, "m^3"), ("Fcr", Fcr, "Pa"), ("Lb", Lb, "m")]
    if Lb:
        root = math.sqrt(1 + 0.88 * (Lb * t / b**2) ** 2)
        Mcr = 0.58 * E * b**4 * t / Lb**2 * (root - 1 if toe_in_compression else root + 1)  # Eq. F10-5
        equation = "Mn = (1.92 - 1.17*sqrt(My/Mcr))*My" if My <= Mcr else "Mn = (0.92 - 0.17*Mcr/My)*Mcr"
        states.append((lateral_moment(My, Mcr), "F10.2", "lateral-torsional buckling", equation))
        terms.append(("Mcr", Mcr, "N*m"))
    if toe_in_compression:
        states.append((Fcr * Sc, "F10.3", "leg local buckling", "Mn = Fcr*Sc"))
    Mn, clause, state, equation = min(states, key=lambda one: one[0])
    return Strength(Mn, PHI, f"{EDITION} {clause}", state, equation, tuple(terms))


def _about_principal_axes(s: Section, Fy: float, Lb: float) -> Strength:
    """Unequal legs, combined by H2. The long leg is taken to be in compression, which is the worse way."""
    p, t = principal_axes(s), s.tw
    rz, Fcr = math.sqrt(p.Iz / s.area), leg_stress(max(s.depth, s.width), t, Fy)
    term = -4.4 * p.βw * rz / (Lb * t)
    Mcr = 9 * E * s.area * rz * t / (8 * Lb) * (math.sqrt(1 + term**2) + term)  # Eq. F10-4
    Mnw, Mnz = min(lateral_moment(Fy * p.Sw, Mcr), Fcr * p.Sw), Fcr * p.Sz
    return Strength(
        1 / (math.cos(p.α) / Mnw + math.sin(p.α) / Mnz),
        PHI,
        f"{EDITION} F10, H2",
        "bending about both principal axes",
        "Mn = 1/(cos(α)/Mnw + sin(α)/Mnz)",
        (("α", p.α, "rad"), ("Mnw", Mnw, "N*m"), ("Mnz", Mnz, "N*m"), ("Lb", Lb, "m")),
    )


def _twisting_stress(s: Section, L: float) -> float:
    """Fe, the lowest root of Eq. E4-4."""
    p = principal_axes(s)
    ro2 = p.wo**2 + p.zo**2 + (p.Iw + p.Iz) / s.area
    Few, Fez = (euler_stress(L / math.sqrt(I / s.area)) for I in (p.Iw, p.Iz))
    Fet = (math.pi**2 * E * s.Cw / L**2 + G * s.J) / (s.area * ro2)
    a, b = p.wo / math.sqrt(ro2), p.zo / math.sqrt(ro2)
    scale = np.array([Few, Fez, Fet]) ** -0.5
    coupling = np.array([[1, 0, a], [0, 1, b], [a, b, 1]])
    return float(1 / np.linalg.eigvalsh(coupling * np.outer(scale, scale)).max())


def angle_compressive_strength(s: Section, Fy: float, L: float) -> Strength:
    """In N, for the worst of loading through either leg (E5(a)), buckling about z (E3) and twisting (E4).

    With E7. The slenderness of E5 is also used past its limits of 200, and of 1.7 for the ratio of the legs.
    """
    require_positive(Fy=Fy, L=L)
    ratio, legs = L / min(s.rx, s.ry), max(s.depth, s.width) / min(s.depth, s.width)
    through_leg = (72 + 0.75 * ratio if ratio <= 80 else 32 + 1.25 * ratio) + 4 * (legs**2 - 1)
    slenderness = max(through_leg, L / math.sqrt(principal_axes(s).Iz / s.area))
    Fe, clause, state = euler_stress(slenderness), "E5", "flexural buckling"
    thin = max(s.depth, s.width) / s.tw > 0.71 * math.sqrt(E / Fy)
    if thin and (twisting := _twisting_stress(s, L)) < Fe:
        Fe, clause, state = twisting, "E4", "flexural-torsional buckling"
    Fn = buckling_stress(Fy, Fe)
    Ae = s.area - sum(lost_area(leg, s.tw, 0.45, Fy, Fn) for leg in (s.depth, s.width))
    terms = ("L", L, "m"), ("Lc/r", slenderness, ""), ("Fe", Fe, "Pa"), ("Fn", Fn, "Pa"), ("Ae", Ae, "m^2")
    return Strength(Fn * Ae, PHI, f"{EDITION} {clause}", state, "Pn = Fn*Ae", terms)
