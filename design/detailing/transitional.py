"""To be deleted: what still takes display units."""

from design.basis.catalogue import CATALOGUES
from design.detailing.stated_bars import groups_text, spaced_text
from loadpath.display import Units
from loadpath.units import INCH

__all__ = ["buildable", "groups_text", "spaced_text", "spacings"]


def buildable(spacing: float, units: Units) -> float:
    """Rounded down to what is set out on site."""
    step = (
        (INCH if spacing >= 6 * INCH else INCH / 2)
        if units is Units.US
        else 0.025
        if spacing >= 0.15
        else 0.01
    )
    return max(int(spacing / step + 1e-6), 1) * step


def spacings(units: Units) -> list[float]:
    """Of the bars in a slab or wall, from the widest."""
    return [one for one in CATALOGUES["inch" if units is Units.US else "metric"].spacings if one < 0.46]
