"""One order of elements and rooms, whatever their order in the file and the building's angle.

Where two supports are equally good, the first is taken. In this order, that is always the same one.
"""

from collections.abc import Iterable

from loadpath.model.building import Space
from loadpath.model.elements import Element

_LEVEL_STEP, _WEIGHT_STEP, _AREA_STEP = 0.001, 1.0, 0.01  # m, N and m²
_OFF_ROUND = 0.318  # of a step: drawn sizes are round numbers, and noise must not carry them over a step


def _in_steps(value: float, step: float) -> int:
    return round(value / step + _OFF_ROUND)


def elements_in_order(elements: Iterable[Element]) -> list[Element]:
    """From the lowest up, then by role, weight, name and GlobalId. In Revit, a copy's name comes later."""
    return sorted(
        elements,
        key=lambda one: (
            _in_steps(one.bottom, _LEVEL_STEP),
            _in_steps(one.top, _LEVEL_STEP),
            one.role,
            _in_steps(one.weight, _WEIGHT_STEP),
            one.identity.name,
            one.identity.guid,
        ),
    )


def spaces_in_order(spaces: Iterable[Space]) -> tuple[Space, ...]:
    """From the lowest up, then by area, name and GlobalId."""
    ordered = sorted(
        spaces,
        key=lambda one: (
            _in_steps(one.bottom, _LEVEL_STEP),
            _in_steps(one.footprint.area, _AREA_STEP),
            one.identity.name,
            one.identity.guid,
        ),
    )
    return tuple(ordered)
