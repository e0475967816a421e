"""Masonry and its bars."""

import math

from loadpath.codes import Code
from loadpath.model.masonry import CELL, MasonryUnit, Wythe
from loadpath.units import KSI, PSI

ES = 29_000 * KSI
FY = 60 * KSI

# In psi, normal to the bed joints, with Type M or S portland cement mortar: solid, hollow, fully grouted.
_RUPTURE = {Code.IBC2012: (100, 63, 163), Code.IBC2024: (133, 84, 163)}


def clause(code: Code, in_2022: str, in_2011: str) -> str:
    """A reference to the edition that the building code names."""
    return f"{code.tms402} {in_2022 if code is Code.IBC2024 else in_2011}"


def require_positive(**values: float) -> None:
    """Raises ValueError, naming the symbol, unless each is positive and finite."""
    for symbol, value in values.items():
        if not 0 < value < math.inf:
            raise ValueError(f"{symbol} must be positive, not {value}")


def elastic_modulus(unit: MasonryUnit, fm: float) -> float:
    """Em. 402-22 4.2.2, 402-11 1.8.2.2."""
    require_positive(fm=fm)
    return (700 if unit is MasonryUnit.CLAY else 900) * fm


def crushing_strain(unit: MasonryUnit) -> float:
    """εmu. 402-22 9.3.2, 402-11 3.3.2."""
    return 0.0035 if unit is MasonryUnit.CLAY else 0.0025


def modulus_of_rupture(wythe: Wythe, code: Code) -> float:
    """fr, interpolated by the share of cells that are grouted. 402-22 9.1.9, 402-11 Table 3.1.8.2."""
    solid, hollow, grouted = _RUPTURE[code]
    if wythe.unit is not MasonryUnit.HOLLOW:
        return solid * PSI
    return (hollow + (grouted - hollow) * min(CELL / wythe.grout_spacing, 1.0)) * PSI
