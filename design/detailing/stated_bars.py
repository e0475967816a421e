"""The record that a checker used the bars that the project file gives."""

from collections import Counter
from collections.abc import Iterable, Sequence

from design.detailing.materials import Specified
from loadpath.display import Units
from loadpath.model.inputs import Input, as_stated
from loadpath.model.reinforcement import BarGroup, Mesh, PlacedBar, SpacedBars


def stated_bars(element: Specified, units: Units, *names: str) -> list[Input]:
    """Of these keys, those that are stated."""
    own, found = element.overrides, []
    for name in names:
        if keys := own.cite(name):
            text = bars_text(getattr(own, name), units)
            found += as_stated(keys, name, text, "", f"{name.replace('_', ' ')} {text}")
    return found


def stated_stirrups(element: Specified, units: Units) -> list[Input]:
    """One thing goes by two names."""
    return stated_bars(element, units, "stirrups") or stated_bars(element, units, "ties")


def bars_text(bars: Mesh | SpacedBars | tuple[BarGroup, ...], units: Units) -> str:
    """For the text of an input, however they are stated."""
    if isinstance(bars, Mesh):
        return " by ".join(dict.fromkeys(spaced_text(one, units) for one in (bars.main, bars.cross) if one))
    return spaced_text(bars, units) if isinstance(bars, SpacedBars) else groups_text(bars)


def groups_text(groups: Iterable[BarGroup]) -> str:
    """For the text of an input, such as "2 #9 + 2 #8"."""
    return " + ".join(
        f"{one.count}{' ' if one.bar.name.startswith('#') else ' x '}{one.bar.name}" for one in groups
    )


def spaced_text(bars: SpacedBars, units: Units, noun: str = "") -> str:
    """For the text of an input, such as "#4 stirrups at 8 in"."""
    legs = f"{bars.legs}-leg " if noun == "stirrups" and bars.legs != 2 else ""
    return f"{legs}{bars.bar.name}{' ' * bool(noun)}{noun} at {units.size(bars.spacing)}"


def by_size(bars: Sequence[PlacedBar]) -> tuple[BarGroup, ...]:
    """Modeled bars, counted."""
    return tuple(BarGroup(count, bar) for bar, count in Counter(one.bar for one in bars).items())
