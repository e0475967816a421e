"""Patterns of variable load. A zone is a span, a bay or one side of a column, loaded or not as a whole."""

from dataclasses import dataclass

import numpy as np

from loadpath.geometry.shapes import Array

_SIDES = np.array([(np.cos(turn * np.pi / 4), np.sin(turn * np.pi / 4)) for turn in range(8)])
_OFF_CENTRE = 1e-4  # m


@dataclass(frozen=True)
class Patterns:
    """How variable load may be taken off part of a structure."""

    left_on: tuple[float, ...]  # the share of each load case that stays on an unloaded zone

    def presence(self, loaded: np.ndarray) -> Array:
        """(..., zones, cases): the share of each load that is there, from whether each zone is loaded."""
        return np.where(loaded[..., None], 1.0, self.left_on)

    def envelope(self, effects: Array) -> Array:
        """From (..., zones, cases) to (..., cases), with load on just the zones that add to the effect."""
        return np.asarray((effects * np.where(effects > 0, 1.0, self.left_on)).sum(axis=-2))


def span_patterns(counted: np.ndarray, first: int, last: int) -> dict[tuple[bool, ...], str]:
    """Which spans of a beam are loaded, for the worst forces from span `first` to span `last`.

    They are all, every other one, and the two beside a support with every other one beyond. A span that is
    not `counted` goes with the one before it. Each pattern has the words that follow a combination's name.
    """
    order = np.cumsum(counted) - 1
    found = {(True,) * len(order): ""}
    if counted.sum() > 1:
        for odd in (0, 1):
            found.setdefault(tuple(order % 2 == odd), ", alternate spans")
        for left in range(max(order[first] - 1, 0), min(order[last] + 1, order[-1])):
            away = np.where(order <= left, left - order, order - left - 1)
            found.setdefault(tuple(away % 2 == 0), ", adjacent spans")
    return found


def side_patterns(offsets: Array) -> np.ndarray:
    """(patterns, loads): which loads at these offsets from a column are on. First all, then each side's."""
    sides = (_SIDES @ offsets.T >= -_OFF_CENTRE).tolist()
    return np.array(list(dict.fromkeys([(True,) * len(offsets), *map(tuple, sides)])), dtype=bool)
