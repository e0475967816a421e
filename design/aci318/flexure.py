"""Rectangular and flanged sections in bending. 318-19 Sections 22.2 and 22.3, 318-11 Section 10.2.

Depths are measured from the compression face. N, m and Pa.
"""

import math
from collections.abc import Sequence
from dataclasses import dataclass

from design.aci318.materials import CRUSHING_STRAIN, ES, GRADE_60, beta1, clause, require_positive, root
from design.aci318.phi import PHI_TENSION, phi_flexure, tension_controlled_strain
from design.strength import Strength
from loadpath.codes import Code
from loadpath.units import PSI

Layer = tuple[float, float]  # the area of bars, and their depth


@dataclass(frozen=True, slots=True)
class Flange:
    """On the compression face."""

    width: float  # with the web
    thickness: float


def _block(a: float, b: float, fc: float, flange: Flange | None) -> tuple[float, float]:
    """The force in a stress block of depth a, and its moment about the compression face."""
    hf, overhang = (min(a, flange.thickness), flange.width - b) if flange else (0.0, 0.0)
    return 0.85 * fc * (b * a + overhang * hf), 0.85 * fc * (b * a**2 + overhang * hf**2) / 2


def _compression(depth: float, c: float, fc: float, fy: float) -> float:
    """The stress in a bar, less that of the concrete it displaces."""
    stress = min(max(ES * CRUSHING_STRAIN * (c - depth) / c, -fy), fy)
    return stress - 0.85 * fc * (depth < beta1(fc) * c)


def neutral_axis(
    b: float, layers: Sequence[Layer], fc: float, fy: float, flange: Flange | None = None
) -> float:
    """c at nominal strength, by strain compatibility."""
    deepest = max(depth for _, depth in layers)
    require_positive(b=b, d=deepest, As=sum(area for area, _ in layers), fc=fc, fy=fy)

    def unbalanced(c: float) -> float:
        steel = sum(area * _compression(depth, c, fc, fy) for area, depth in layers)
        return _block(beta1(fc) * c, b, fc, flange)[0] + steel

    yielding = sum(area for area, _ in layers) * fy / (0.85 * fc * b * beta1(fc))
    if flange is None and all(ES * CRUSHING_STRAIN * (d - yielding) / yielding >= fy for _, d in layers):
        return float(yielding)

    from scipy.optimize import brentq  # slow to import

    return float(brentq(unbalanced, 1e-9 * deepest, deepest, xtol=1e-10))


def layered_strength(
    b: float, layers: Sequence[Layer], fc: float, fy: float, code: Code, flange: Flange | None = None
) -> Strength:
    """Mn of a web of width b with any layers of bars. Its terms include the net tensile strain `et`."""
    c = neutral_axis(b, layers, fc, fy, flange)
    a = beta1(fc) * c
    forces = [(-area * _compression(depth, c, fc, fy), depth) for area, depth in layers]
    Mn = sum(force * depth for force, depth in forces) - _block(a, b, fc, flange)[1]
    strain = CRUSHING_STRAIN * (max(depth for _, depth in layers) - c) / c
    pulled = [(area, depth) for area, depth in layers if depth > c]
    As = sum(area for area, _ in pulled)
    d = sum(area * depth for area, depth in pulled) / As
    plain = math.isclose(Mn, As * fy * (d - a / 2), rel_tol=1e-4)
    T = sum(force for force, _ in forces if force > 0)
    terms = (
        ("As", As, "m^2"),
        ("fy", fy, "Pa"),
        ("fc", fc, "Pa"),
        ("b", flange.width if flange else b, "m"),
        ("d", d, "m"),
        ("a", a, "m"),
        ("et", strain, ""),
        *(() if plain else (("T", T, "N"), ("z", Mn / T, "m"))),
    )
    return Strength(
        Mn,
        phi_flexure(strain, fy, code),
        clause(code, "22.3", "10.2"),
        "flexure" if plain else "flexure by strain compatibility",
        "Mn = As*fy*(d - a/2)" if plain else "Mn = T*z",
        terms,
    )


def flexural_strength(
    b: float,
    d: float,
    As: float,
    fc: float,
    fy: float,
    code: Code,
    *,
    flange: Flange | None = None,
    compression_steel: Layer | None = None,
) -> Strength:
    """Mn with tension steel As at depth d, in N*m."""
    layers = [(As, d), *([compression_steel] if compression_steel else [])]
    return layered_strength(b, layers, fc, fy, code, flange)


def _controlled_block(dt: float, fc: float, fy: float, code: Code) -> float:
    return beta1(fc) * dt * CRUSHING_STRAIN / (CRUSHING_STRAIN + tension_controlled_strain(fy, code))


def tension_controlled_moment(
    b: float, d: float, fc: float, fy: float, code: Code, flange: Flange | None = None
) -> float:
    """The greatest φMn of a tension-controlled section with no compression steel."""
    require_positive(b=b, d=d, fy=fy)
    force, moment = _block(_controlled_block(d, fc, fy, code), b, fc, flange)
    return PHI_TENSION * (force * d - moment)


def tension_controlled_steel(
    b: float, d: float, fc: float, fy: float, code: Code, hf: float = math.inf
) -> float:
    """The greatest As of a tension-controlled rectangle, whose stress block is no deeper than hf."""
    return 0.85 * fc * b * min(_controlled_block(d, fc, fy, code), hf) / fy


def required_steel(
    Mu: float, b: float, d: float, fc: float, fy: float, code: Code, flange: Flange | None = None
) -> float | None:
    """As for a factored moment, without minimum steel. None beyond `tension_controlled_moment`."""
    if Mu < 0:
        raise ValueError(f"Mu must not be negative, not {Mu}")
    if Mu > tension_controlled_moment(b, d, fc, fy, code, flange):
        return None
    Mn, overhangs = Mu / PHI_TENSION, 0.0
    if flange:
        hf = min(flange.thickness, d)
        if Mn <= 0.85 * fc * flange.width * hf * (d - hf / 2):
            b = flange.width
        else:
            overhangs = 0.85 * fc * (flange.width - b) * hf
            Mn -= overhangs * (d - hf / 2)
    a = d - math.sqrt(d**2 - 2 * Mn / (0.85 * fc * b))
    return (0.85 * fc * b * a + overhangs) / fy


def minimum_beam_steel(bw: float, d: float, fc: float, fy: float) -> float:
    """As,min. 318-19 9.6.1.2, 318-11 Eq. 10-3."""
    return max(3 * root(fc), 200 * PSI) * bw * d / min(fy, 80_000 * PSI)


def minimum_slab_steel(b: float, h: float, fy: float, code: Code) -> float:
    """As,min, and shrinkage and temperature steel. 318-19 7.6.1.1, 8.6.1.1 and 24.4.3.2, 318-11 7.12.2.1."""
    require_positive(b=b, h=h, fy=fy)
    if code is Code.IBC2024:
        return 0.0018 * b * h
    return (0.0020 if fy < 0.998 * GRADE_60 else max(0.0018 * GRADE_60 / fy, 0.0014)) * b * h
