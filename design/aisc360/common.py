"""What the chapters share: the moduli, kc, and the guards on input."""

import math

from loadpath.codes import Code
from loadpath.sections import Section, Shape
from loadpath.units import KSI

E = 29_000 * KSI
G = 11_200 * KSI

# Wider than any structural steel, and narrow enough to catch a stress given in ksi or MPa.
YIELD_RANGE = (100e6, 1000e6)

_PLATES = {
    Shape.I: ("tw", "tf", "h", "b", "Cw"),
    Shape.CHANNEL: ("tw", "tf", "h", "b", "Cw"),
    Shape.BOX: ("tw", "tf", "h", "b"),
    Shape.PIPE: ("tw",),
    Shape.RECTANGLE: (),
    Shape.CIRCLE: (),
}


class OutOfScope(ValueError):
    """The clauses implemented here do not cover this section."""


def is_2010(code: Code) -> bool:
    """Whether the code set calls for 360-10. The other edition is 360-22."""
    return code is Code.IBC2012


def kc(section: Section) -> float:
    """The restraint that a web gives its flange: 4/sqrt(h/tw), from 0.35 to 0.76. Table B4.1."""
    return min(max(4 / math.sqrt(section.h / section.tw), 0.35), 0.76)


def round_slenderness(section: Section, Fy: float) -> float:
    """D/t of a round tube. E7 and F8 stop at 0.45 E/Fy."""
    ratio = section.depth / section.tw
    if ratio >= 0.45 * E / Fy:
        raise OutOfScope(f"{section.name}: D/t of {ratio:.0f} is not below 0.45 E/Fy")
    return ratio


def require_yield(Fy: float) -> None:
    """Raises ValueError unless Fy, in Pa, is in the range of structural steels."""
    if not YIELD_RANGE[0] <= Fy <= YIELD_RANGE[1]:
        raise ValueError(f"Fy of {Fy:g} Pa is not the yield stress of a structural steel")


def require_covered(section: Section, Fy: float) -> None:
    """Raise unless the formulas can take this section and this yield stress."""
    require_yield(Fy)
    if section.shape not in _PLATES:
        kind = "sections of irregular shape" if section.shape is Shape.OTHER else f"{section.shape}s"
        raise OutOfScope(f"{section.name}: {kind} are not covered")
    for field in ("depth", "width", "area", "Ix", "Iy", "Sx", "Sy", "Zx", "Zy", "J", *_PLATES[section.shape]):
        if not 0 < getattr(section, field) < math.inf:
            raise OutOfScope(f"{section.name}: its {field} is not known")


def require_positive(**values: float) -> None:
    """Raises ValueError, naming the symbol, unless each is positive and finite."""
    for symbol, value in values.items():
        if not 0 < value < math.inf:
            raise ValueError(f"{symbol} must be positive and finite, not {value}")


def require_not_negative(**values: float) -> None:
    """Raises ValueError, naming the symbol, unless each is finite and at least zero."""
    for symbol, value in values.items():
        if not 0 <= value < math.inf:
            raise ValueError(f"{symbol} must be finite and not negative, not {value}")
