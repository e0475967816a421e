"""Concrete and reinforcing steel. Stresses are in Pa and unit weights in N/m³."""

import math

from loadpath.codes import Code
from loadpath.units import KSI, PCF, PSI

ES = 29_000 * KSI  # 318-19 20.2.2.2, 318-11 8.5.2
CRUSHING_STRAIN = 0.003  # 318-19 22.2.2.1, 318-11 10.2.3
GRADE_60 = 60 * KSI
NORMALWEIGHT = 135 * PCF  # and heavier


def clause(code: Code, in_2019: str, in_2011: str) -> str:
    """A clause's name in the edition that the code set uses."""
    return f"{code.aci318} {in_2019 if code is Code.IBC2024 else in_2011}"


def require_positive(**values: float) -> None:
    """Raises ValueError, naming the symbol, unless each is positive and finite."""
    for symbol, value in values.items():
        if not 0 < value < math.inf:
            raise ValueError(f"{symbol} must be positive, not {value}")


def root(fc: float) -> float:
    """The standard's √f'c, a stress in psi, in Pa. The one place where a formula in psi is converted."""
    require_positive(fc=fc)
    return math.sqrt(fc / PSI) * PSI


def shear_root(fc: float) -> float:
    """√f'c for shear, at most 100 psi. 318-19 22.5.3.1 and 22.6.3.1, 318-11 11.1.2."""
    return min(root(fc), 100 * PSI)


def elastic_modulus(fc: float, wc: float = NORMALWEIGHT) -> float:
    """Ec. 318-19 19.2.2.1, 318-11 8.5.1."""
    require_positive(wc=wc)
    return (57_000 if wc >= NORMALWEIGHT else 33 * (wc / PCF) ** 1.5) * root(fc)


def lightweight_factor(wc: float, code: Code) -> float:
    """λ. 318-19 Table 19.2.4.1(a).

    318-11 8.6.1 goes by the aggregate, which a model does not tell: the same rule is used, and held to
    the 0.85 of sand-lightweight concrete.
    """
    require_positive(wc=wc)
    if wc >= NORMALWEIGHT:
        return 1.0
    return min(max(0.0075 * wc / PCF, 0.75), 1.0 if code is Code.IBC2024 else 0.85)


def modulus_of_rupture(fc: float, lam: float = 1.0) -> float:
    """fr. 318-19 Eq. 19.2.3.1, 318-11 Eq. 9-10."""
    return 7.5 * lam * root(fc)


def beta1(fc: float) -> float:
    """The stress block's depth over the neutral axis's. 318-19 Table 22.2.2.4.3, 318-11 10.2.7.3."""
    require_positive(fc=fc)
    return min(max(0.85 - 0.05 * (fc / KSI - 4), 0.65), 0.85)
