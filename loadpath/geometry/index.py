"""A spatial index of elements: a grid for the many small queries, and a scan for the few large ones."""

import math
from collections import defaultdict
from collections.abc import Iterable, Sequence
from itertools import compress, product
from typing import Generic, Protocol, TypeVar

import numpy as np
import shapely
from shapely.geometry.base import BaseGeometry

from loadpath.geometry.shapes import Array

_CELL, _LAYER = 5.0, 2.0  # m, in plan and in height
_MOST_CELLS_ASKED = 60
_MOST_CELLS_FILLED = 20_000
_SNUG = 0.9  # of a box: an element that fills this much of it is not skewed
_ROUNDING = 1e-6  # m

Box = tuple[float, float, float, float, float, float]


class Placed(Protocol):
    """Anything with an outline in plan and a box around it."""

    @property
    def footprint(self) -> BaseGeometry:
        """Its outline in plan."""

    @property
    def bounds(self) -> Box:
        """The least x, y and z, and then the greatest."""


Item = TypeVar("Item", bound=Placed)


def _cells(box: Box, most: int) -> Iterable[tuple[int, ...]] | None:
    x0, y0, z0, x1, y1, z1 = box
    if not ((x1 - x0) / _CELL + 1) * ((y1 - y0) / _CELL + 1) * (abs(z1 - z0) / _LAYER + 1) <= most:
        return None
    return product(
        range(int(x0 // _CELL), int(x1 // _CELL) + 1),
        range(int(y0 // _CELL), int(y1 // _CELL) + 1),
        range(int(min(z0, z1) // _LAYER), int(max(z0, z1) // _LAYER) + 1),
    )


def _skewed(elements: list[Item], table: Array) -> dict[Item, BaseGeometry]:
    """The least rectangle in plan of each element that its box along the axes fits badly."""
    footprints = np.array([element.footprint for element in elements], dtype=object)
    snug = _SNUG * (table[3] - table[0]) * (table[4] - table[1])
    rows = np.flatnonzero(shapely.area(footprints) < snug)
    turned = shapely.oriented_envelope(footprints[rows])
    better = (shapely.area(turned) < snug[rows]) & ~shapely.is_empty(turned)
    return {elements[row]: box for row, box in zip(rows[better].tolist(), turned[better], strict=True)}


class Index(Generic[Item]):
    """Finds elements or rooms by place. Every answer keeps the order in which they were given."""

    def __init__(self, elements: Iterable[Item]) -> None:
        self.elements = list(elements)
        self._boxes = [element.bounds for element in self.elements]
        self._table = np.array(self._boxes).reshape(-1, 6).T.copy()
        self._grid: dict[tuple[int, ...], list[int]] = defaultdict(list)
        self._everywhere = []
        for position, box in enumerate(self._boxes):
            if (cells := _cells(box, _MOST_CELLS_FILLED)) is None:
                self._everywhere.append(position)
            for cell in cells or ():
                self._grid[cell].append(position)
        self._skewed = _skewed(self.elements, self._table)

    def within(self, plan: Sequence[float], margin: float, low: float, high: float) -> list[Item]:
        """Those whose boxes are within `margin` of a plan box (x0, y0, x1, y1), between two levels."""
        return self._unskewed(self._boxed(plan, margin, low, high), plan, margin)

    def near(
        self, place: BaseGeometry, reach: float = 0.0, low: float = -math.inf, high: float = math.inf
    ) -> list[Item]:
        """Those that come within `reach` of a shape in plan, at any height or between two levels."""
        found = self._boxed(place.bounds, reach, low, high)
        reached = (
            shapely.dwithin(place, [one.footprint for one in found], reach + _ROUNDING).tolist()
            if found
            else []
        )
        return list(compress(found, reached))

    def around(self, element: Item, margin: float, vertical: float | None = None) -> list[Item]:
        """The others whose boxes are within `margin` of this one's in plan, and `vertical` in height."""
        x0, y0, low, x1, y1, high = element.bounds
        plan, vertical = (x0, y0, x1, y1), margin if vertical is None else vertical
        found = self._boxed(plan, margin, low - vertical, high + vertical)
        return self._unskewed(
            [one for one in found if one is not element], plan, margin, self._skewed.get(element)
        )

    def _unskewed(
        self, found: list[Item], plan: Sequence[float], margin: float, turned: BaseGeometry | None = None
    ) -> list[Item]:
        """A skewed element's box is turned with it, so that a building's angle changes nothing."""
        if not self._skewed:
            return found
        doubtful = found if turned else [one for one in found if one in self._skewed]
        if not doubtful:
            return found
        boxes = [self._skewed.get(one) or one.footprint.envelope for one in doubtful]
        asked = turned or shapely.linestrings([plan[:2], plan[2:]]).envelope
        reached = shapely.dwithin(asked, boxes, margin + _ROUNDING).tolist()
        far = {one for one, near in zip(doubtful, reached, strict=True) if not near}
        return [one for one in found if one not in far]

    def _boxed(self, plan: Sequence[float], margin: float, low: float, high: float) -> list[Item]:
        """The margin is a true distance, round at the corners, so it is the same in every direction."""
        (x0, y0, x1, y1), reach = plan, margin + _ROUNDING
        boxes = self._boxes
        found = [
            position
            for position in self._candidates((x0 - reach, y0 - reach, low, x1 + reach, y1 + reach, high))
            if (b := boxes[position])
            and (
                (b[0] <= x1 and b[3] >= x0)
                or (b[1] <= y1 and b[4] >= y0)
                or math.hypot(max(b[0] - x1, x0 - b[3]), max(b[1] - y1, y0 - b[4])) <= reach
            )
        ]
        return [self.elements[position] for position in sorted(found)]

    def _candidates(self, box: Box) -> list[int]:
        """The positions of those whose boxes meet this one."""
        x0, y0, low, x1, y1, high = box
        if (cells := _cells(box, _MOST_CELLS_ASKED)) is None:
            t = self._table
            met = (t[0] <= x1) & (t[1] <= y1) & (t[2] <= high) & (t[3] >= x0) & (t[4] >= y0) & (t[5] >= low)
            return list(np.flatnonzero(met).tolist())
        near, boxes = set(self._everywhere), self._boxes
        for cell in cells:
            near.update(self._grid.get(cell, ()))
        return [
            position
            for position in near
            if (b := boxes[position])[2] <= high
            and b[5] >= low
            and b[0] <= x1
            and b[3] >= x0
            and b[1] <= y1
            and b[4] >= y0
        ]
