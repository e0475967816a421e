"""The flexural strength of a rectangle with unbonded tendons and bonded bars."""

import numpy as np

from design.aci318.materials import CRUSHING_STRAIN, beta1, clause, require_positive
from design.aci318.phi import PHI_TENSION, phi_flexure, tension_controlled_strain
from design.aci318.prestressed.strand import FPU
from design.strength import Strength
from loadpath.codes import Code
from loadpath.geometry.shapes import Array
from loadpath.units import KSI

FPY = 0.9 * FPU  # low-relaxation strand


def unbonded_stress(fse: float, fc: float, rho_p: Array | float, span_over_depth: float) -> Array:
    """fps, in Pa. 318-19 Table 20.3.2.4.1, 318-11 Eq. 18-2 and 18-3."""
    require_positive(fc=fc, span_over_depth=span_over_depth)
    if fse < 0.5 * FPU * (1 - 1e-9):
        raise ValueError(f"fse must be at least half of fpu, not {fse} Pa")
    divisor, most = (100, 60 * KSI) if span_over_depth <= 35 else (300, 30 * KSI)
    return np.asarray(np.minimum(fse + 10 * KSI + fc / (divisor * rho_p), min(fse + most, FPY)))


def unbonded_flexural_strength(
    b: float, dp: float, Aps: float, fps: float, d: float, As: float, fc: float, fy: float, code: Code
) -> Strength:
    """Mn, in N*m, with bars that yield. 318-19 22.3, 318-11 18.7."""
    require_positive(b=b, dp=dp, Aps=Aps, fps=fps, d=d, fc=fc, fy=fy)
    a = (Aps * fps + As * fy) / (0.85 * fc * b)
    strain = CRUSHING_STRAIN * ((max(d, dp) if As else dp) * beta1(fc) / a - 1)
    terms = (("Aps", Aps, "m^2"), ("fps", fps, "Pa"), ("dp", dp, "m"), ("As", As, "m^2"), ("fy", fy, "Pa"))
    return Strength(
        Aps * fps * (dp - a / 2) + As * fy * (d - a / 2),
        phi_flexure(strain, fy, code),
        clause(code, "22.3, 20.3.2.4", "18.7"),
        "flexure with unbonded tendons",
        "Mn = Aps*fps*(dp - a/2) + As*fy*(d - a/2)",
        (*terms, ("d", d, "m"), ("a", a, "m"), ("b", b, "m")),
    )


def bonded_steel(
    Mu: Array | float,
    b: Array | float,
    dp: Array | float,
    Tp: Array | float,
    d: float,
    fc: float,
    fy: float,
    code: Code,
) -> tuple[Array, Array]:
    """The As that Mu needs beside a tendon force Tp, and the most that leaves it tension-controlled."""
    block = 0.85 * fc * b
    deepest = beta1(fc) * CRUSHING_STRAIN / (CRUSHING_STRAIN + tension_controlled_strain(fy, code))
    a = d - np.sqrt(np.maximum(d**2 - 2 * (Mu / PHI_TENSION + Tp * (d - dp)) / block, 0.0))
    needed = np.maximum(block * a - Tp, 0.0) / fy
    # Without bars the strain is that at the tendons, which may be too shallow for the full φ.
    needed = np.where(Tp > block * deepest * dp, np.maximum(needed, 1e-9), needed)
    return np.where(Mu > 0, needed, 0.0), np.maximum(block * deepest * d - Tp, 0.0) / fy
