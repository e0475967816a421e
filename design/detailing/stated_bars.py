"""The record that a checker used the bars that the project file gives."""

from design.detailing.transitional import groups_text, spaced_text
from loadpath.display import Units
from loadpath.model.elements import Element
from loadpath.model.inputs import Input, as_stated
from loadpath.model.reinforcement import BarGroup, Mesh, SpacedBars


def stated_bars(element: Element, units: Units, *names: str) -> list[Input]:
    """Of these keys, those that are stated."""
    own, found = element.overrides, []
    for name in names:
        if keys := own.cite(name):
            text = _worded(getattr(own, name), units)
            found += as_stated(keys, name, text, "", f"{name.replace('_', ' ')} {text}")
    return found


def stated_stirrups(element: Element, units: Units) -> list[Input]:
    """One thing goes by two names."""
    return stated_bars(element, units, "stirrups") or stated_bars(element, units, "ties")


def _worded(bars: Mesh | SpacedBars | tuple[BarGroup, ...], units: Units) -> str:
    if isinstance(bars, Mesh):
        return " by ".join(dict.fromkeys(spaced_text(one, units) for one in (bars.main, bars.cross) if one))
    return spaced_text(bars, units) if isinstance(bars, SpacedBars) else groups_text(bars)
