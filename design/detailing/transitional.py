"""To be deleted: what still takes display units."""

from collections.abc import Iterable

from loadpath.display import Units
from loadpath.model.reinforcement import BarGroup, SpacedBars
from loadpath.units import INCH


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


def groups_text(groups: Iterable[BarGroup]) -> str:
    return " + ".join(
        f"{one.count}{' ' if one.bar.name.startswith('#') else ' x '}{one.bar.name}" for one in groups
    )


def spaced_text(bars: SpacedBars, units: Units, noun: str = "") -> str:
    legs = f"{bars.legs}-leg " if noun == "stirrups" and bars.legs != 2 else ""
    return f"{legs}{bars.bar.name}{' ' * bool(noun)}{noun} at {units.size(bars.spacing)}"
