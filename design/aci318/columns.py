"""Tied columns in nonsway frames. 318-19 6.2.5, 6.6.4, 22.4 and 25.7.2; 318-11 10.3, 10.10 and 7.10.5.

M1/M2 is positive in double curvature, as in 318-19. The functions of moments and loads take arrays too.
"""

import math

import numpy as np
from numpy.typing import ArrayLike

from design.aci318.bars import BARS
from design.aci318.materials import ES, clause, require_positive
from design.aci318.phi import PHI_TENSION, PHI_TIED
from design.strength import Strength
from loadpath.codes import Code
from loadpath.geometry.shapes import Array
from loadpath.model.reinforcement import Rebar
from loadpath.units import INCH, KSI

LEAST_STEEL, MOST_STEEL = 0.01, 0.08  # of Ag. 318-19 10.6.1.1, 318-11 10.9.1
MOST_MAGNIFICATION = 1.4  # 318-19 6.2.5.3, 318-11 10.10.2.1


def axial_strength(Ag: float, Ast: float, fc: float, fy: float, code: Code) -> Strength:
    """Pn,max of a tied column, in N. 318-19 Table 22.4.2.1, 318-11 Eq. 10-2."""
    require_positive(Ag=Ag, fc=fc, fy=fy)
    if not 0 <= Ast < Ag:
        raise ValueError(f"Ast must be between 0 and Ag, not {Ast}")
    fy = min(fy, 80 * KSI)
    return Strength(
        0.80 * (0.85 * fc * (Ag - Ast) + fy * Ast),
        PHI_TIED,
        clause(code, "22.4.2", "10.3.6.2"),
        "axial compression",
        "Pn = 0.80*(0.85*fc*(Ag - Ast) + fy*Ast)",
        (("fc", fc, "Pa"), ("Ag", Ag, "m^2"), ("Ast", Ast, "m^2"), ("fy", fy, "Pa")),
    )


def tensile_strength(Ast: float, fy: float, code: Code) -> Strength:
    """Pnt, in N. 318-19 Eq. 22.4.3.1, 318-11 10.2.5."""
    terms = ("fy", fy, "Pa"), ("Ast", Ast, "m^2")
    return Strength(
        fy * Ast, PHI_TENSION, clause(code, "22.4.3", "10.2"), "axial tension", "Pn = fy*Ast", terms
    )


def slenderness_limit(M1_over_M2: ArrayLike) -> Array:
    """The k*lu/r up to which slenderness is neglected. 318-19 Eq. 6.2.5.1b and c, 318-11 Eq. 10-7."""
    return np.asarray(np.minimum(34 + 12 * np.asarray(M1_over_M2), 40.0))


def minimum_eccentricity(h: ArrayLike) -> Array:
    """M2,min over Pu. 318-19 Eq. 6.6.4.5.4, 318-11 Eq. 10-17."""
    return np.asarray(0.6 * INCH + 0.03 * np.asarray(h))


def inertia_share(rho: float, e_over_h: ArrayLike, Pu_over_Po: ArrayLike) -> Array:
    """I/Ig, with rho = Ast/Ag and e = Mu/Pu. 318-19 Table 6.6.3.1.1(b), 318-11 Eq. 10-8."""
    share = (0.80 + 25 * rho) * (1 - np.asarray(e_over_h) - 0.5 * np.asarray(Pu_over_Po))
    return np.asarray(np.clip(share, 0.35, 0.875))


def effective_stiffness(Ec: float, Ig: Array, Ise: Array, I: Array, beta_dns: ArrayLike) -> Array:
    """The greatest of the three permitted EI. 318-19 Eq. 6.6.4.4.4a to c, 318-11 10.10.6.1."""
    EI = np.maximum(np.maximum(0.4 * Ec * Ig, 0.2 * Ec * Ig + ES * Ise), Ec * I)
    return np.asarray(EI / (1 + np.asarray(beta_dns)))


def critical_load(EI: Array, klu: Array) -> Array:
    """Pc. 318-19 Eq. 6.6.4.4.2, 318-11 Eq. 10-13."""
    return np.asarray(math.pi**2 * EI / klu**2)


def moment_gradient_factor(M1_over_M2: ArrayLike) -> Array:
    """Cm. 318-19 Eq. 6.6.4.5.3a, 318-11 Eq. 10-16."""
    return np.asarray(0.6 - 0.4 * np.asarray(M1_over_M2))


def moment_magnifier(Pu: ArrayLike, Pc: ArrayLike, Cm: Array) -> Array:
    """δ, infinite from 0.75 Pc. 318-19 Eq. 6.6.4.5.2, 318-11 Eq. 10-12."""
    left = 1 - np.asarray(Pu) / (0.75 * np.asarray(Pc))
    return np.where(left > 0, np.maximum(Cm / np.maximum(left, 1e-12), 1.0), np.inf)


def braced_length_factor(psi_a: float, psi_b: float) -> float:
    """k from the stiffness ratios of the ends: the usual fit to the nonsway chart, Fig. R6.2.5.1(a)."""
    a, b = min(psi_a, 1e6), min(psi_b, 1e6)
    return (3 * a * b + 1.4 * (a + b) + 0.64) / (3 * a * b + 2 * (a + b) + 1.28)


def least_tie(bar: Rebar) -> Rebar:
    """318-19 25.7.2.2, 318-11 7.10.5.1."""
    return BARS[3 if bar.diameter <= BARS[10].diameter + 1e-6 else 4]


def tie_spacing_limit(bar: Rebar, tie: Rebar, least_side: float) -> float:
    """318-19 25.7.2.1, 318-11 7.10.5.2."""
    return min(16 * bar.diameter, 48 * tie.diameter, least_side)
