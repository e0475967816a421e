"""How the design strips of a two-way slab are loaded, and how far apart their bars may be."""

from loadpath.units import INCH

# Of the live load on alternate panels; and of the dead load, the live load that calls for it.
PATTERN = 0.75  # 318-19 6.4.3, 318-11 13.7.6


def widest_bar_spacing(h: float) -> float:
    """Of the bars in a slab of thickness h. 318-19 8.7.2.2, 318-11 13.3.2."""
    return min(2 * h, 18 * INCH)
