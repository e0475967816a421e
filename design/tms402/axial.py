"""Axial load and bearing."""

import math

from design.strength import Strength
from design.tms402.materials import clause, require_positive
from design.tms402.section import WallSection
from loadpath.codes import Code

PHI_PLAIN = 0.60
PHI_BEARING = 0.60


def slenderness_factor(h: float, r: float) -> float:
    """402-22 9.2.4, 402-11 3.2.2. The same for plain and reinforced masonry."""
    require_positive(h=h, r=r)
    return 1 - (h / (140 * r)) ** 2 if h / r <= 99 else (70 * r / h) ** 2


def axial_strength(
    section: WallSection, fm: float, h: float, code: Code, reinforced: bool = False
) -> Strength:
    """Pn in N/m, for an effective height h. Untied bars add nothing but a higher φ."""
    require_positive(fm=fm)
    form = "(1 − (h / 140 r)²)" if h / section.r <= 99 else "(70 r / h)²"
    return Strength(
        0.80 * 0.80 * section.An * fm * slenderness_factor(h, section.r),
        (0.65 if code is Code.IBC2024 else 0.90) if reinforced else PHI_PLAIN,
        clause(code, "9.3", "3.3.4.1.1") if reinforced else clause(code, "9.2.4", "3.2.2"),
        f"{'reinforced' if reinforced else 'plain'}, h/r {h / section.r:.0f}",
        f"φ 0.80 (0.80 An f'm) {form}",
        (("An", section.An, "m"), ("f'm", fm, "Pa"), ("h", h, "m"), ("r", section.r, "m")),
    )


def spread_length(bearing: float, h: float) -> float:
    """Of wall under a concentrated load, which spreads one across for two down as far as half the height."""
    return bearing + h / 2


def bearing_strength(fm: float, A1: float, A2: float, code: Code) -> Strength:
    """Bn in N, on solid or grouted masonry. 402-22 9.1.8, 402-11 3.1.7 and 1.9.5."""
    require_positive(fm=fm, A1=A1, A2=A2)
    Abr = A1 * min(max(math.sqrt(A2 / A1), 1.0), 2.0)
    terms = (("f'm", fm, "Pa"), ("Abr", Abr, "m^2"))
    return Strength(
        0.8 * fm * Abr, PHI_BEARING, clause(code, "9.1.8", "3.1.7"), "crushing", "φ 0.8 f'm Abr", terms
    )
