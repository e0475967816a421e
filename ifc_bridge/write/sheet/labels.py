"""Numbers on a drawing, each where it covers no line and no other number."""

import math
from collections.abc import Iterable, Sequence
from typing import NamedTuple

import numpy as np
import shapely
from shapely.geometry.base import BaseGeometry

from loadpath.display import significant
from loadpath.geometry.shapes import Array

_LETTER_WIDTH, _LETTER_HEIGHT = 7.0, 11.0  # at most, in the font size that sheet.css gives


class Label(NamedTuple):
    """A number, its CSS class, and the unit vector along which it is written."""

    value: float
    style: str
    along: Array


class Labels:
    """The SVG of the labels placed so far, and how many found no room."""

    def __init__(self, obstacles: Sequence[BaseGeometry]) -> None:
        self._taken = list(obstacles)
        self._written: list[tuple[str, float, float]] = []
        self.texts: list[str] = []
        self.left_off = 0

    def says(self, label: Label, place: Array, reach: float) -> bool:
        """Whether the same number is written within `reach` of a place."""
        text = significant(label.value)
        return any(text == other and math.dist(place, at) <= reach for other, *at in self._written)

    def place(self, label: Label, centres: Iterable[Array]) -> None:
        """Writes it at the first of these places that is free."""
        text, (dx, dy) = significant(label.value), label.along
        half = np.array([[dx, dy], [-dy, dx]]) * [[len(text) * _LETTER_WIDTH / 2], [_LETTER_HEIGHT / 2]]
        corners = np.array([(1, 1), (1, -1), (-1, -1), (-1, 1)]) @ half
        angle = (math.degrees(math.atan2(dy, dx)) + 91) % 180 - 91  # read from below or from the right
        for x, y in centres:
            box = shapely.Polygon(corners + np.array([x, y]))
            if not shapely.intersects(box, self._taken).any():
                self._taken.append(box)
                self._written.append((text, x, y))
                turn = f"translate({x:.1f},{y:.1f})rotate({angle:.0f})"
                self.texts.append(f'<text class="{label.style}" y="4" transform="{turn}">{text}</text>')
                return
        self.left_off += 1
