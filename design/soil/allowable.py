"""What the IBC allows on soil that has not been tested, and in the shaft of a pile. All in Pa."""

from loadpath.units import KSI, PSF

LEAST_PRESUMED, MOST_PRESUMED = 1500 * PSF, 12_000 * PSF  # Table 1806.2: clay and silt; crystalline bedrock
SHAFT_CLAUSE = "IBC Table 1810.3.2.6"


def steel_pile_stress(Fy: float, *, tested: bool = False) -> float:
    """In compression. Table 1810.3.2.6 allows more where load tests justify it."""
    return min(0.5 * Fy, 32 * KSI) if tested else min(0.35 * Fy, 16 * KSI)


def concrete_pile_stress(fc: float) -> float:
    """In compression, cast in place with no permanent casing. Table 1810.3.2.6."""
    return 0.3 * fc


def pile_bar_stress(fy: float) -> float:
    """In the bars of a concrete pile, in compression. Table 1810.3.2.6."""
    return min(0.4 * fy, 30 * KSI)
