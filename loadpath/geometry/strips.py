"""Cuts a one-way floor along its span. Places are (along, across) the span, and `plan @ frame` gives them."""

import math
from collections.abc import Iterator
from dataclasses import dataclass, replace
from typing import NamedTuple

import numpy as np
from shapely.geometry.base import BaseGeometry

from loadpath.geometry.shapes import Array, edges

_SAME_PLACE = 1e-3  # m: two beams in line both cross a cut at their joint


def span_frame(direction: float) -> Array:
    """For a span at this angle to x."""
    cosine, sine = math.cos(direction), math.sin(direction)
    return np.array([[cosine, -sine], [sine, cosine]])


def crossings(segments: Array, across: float) -> tuple[Array, np.ndarray]:
    """Where segments (n, 2, 2) cross a line along the span, in order, and which ones do."""
    crossed = np.flatnonzero((segments[:, 0, 1] <= across) != (segments[:, 1, 1] <= across))
    start, end = segments[crossed, 0], segments[crossed, 1]
    places = start[:, 0] + (across - start[:, 1]) / (end[:, 1] - start[:, 1]) * (end[:, 0] - start[:, 0])
    order = places.argsort()
    return places[order], crossed[order]


class StripCut(NamedTuple):
    """An unbroken length of floor on one line along the span, with its supports in order."""

    start: float
    end: float
    supports: Array  # where their centre lines cross it, which may be just beyond its ends
    half_widths: Array  # along the span
    lines: np.ndarray  # which of the floor's support lines each one is

    def merged(self, within: float) -> "StripCut":
        """With supports this close as one, midway between them, and named after the widest.

        A strip that is continuous needs this, or twin beams would clamp it.
        """
        if not (np.diff(self.supports) <= within).any():
            return self
        groups = [[0]]
        for index in range(1, len(self.supports)):
            if self.supports[index] - self.supports[groups[-1][0]] > within:
                groups.append([])
            groups[-1].append(index)
        first, last = np.array([(group[0], group[-1]) for group in groups]).T
        half_gaps = (self.supports[last] - self.supports[first]) / 2
        return self._replace(
            supports=self.supports[first] + half_gaps,
            half_widths=half_gaps + np.minimum(self.half_widths[first], self.half_widths[last]),
            lines=self.lines[[group[self.half_widths[group].argmax()] for group in groups]],
        )


@dataclass(frozen=True, eq=False)
class StripCutter:
    """A floor and the support lines that cross its span, in the frame of that span."""

    frame: Array
    outline: Array  # its edges
    lines: Array  # (n, 2, 2)
    numbers: np.ndarray  # of each line, among all those of the floor
    half_widths: Array  # along the span
    reaches: Array  # a line holds a floor that stops this far short of its centre

    def cut(self, across: float) -> Iterator[StripCut]:
        """The lengths of floor on one line along the span."""
        limits = crossings(self.outline, across)[0].tolist()
        places, lines = crossings(self.lines, across)
        apart = np.diff(places) > _SAME_PLACE
        if not apart.all():  # of supports in one place the first is taken, whichever way the strip runs
            lines = lines[np.lexsort((lines, np.append(0, apart.cumsum())))]
        reaches = self.reaches[lines]
        for start, end in zip(limits[::2], limits[1::2], strict=False):
            near = (places >= start - reaches) & (places <= end + reaches)
            near[1:] &= ~near[:-1] | apart
            own = lines[near]
            yield StripCut(start, end, places[near], self.half_widths[own], self.numbers[own])

    def lengthened(self, by: float | Array) -> "StripCutter":
        """With each line running on at both ends, for strips that pass just beyond a beam or wall."""
        runs = self.lines[:, 1] - self.lines[:, 0]
        more = runs * (by / np.hypot(*runs.T))[:, None]
        return replace(self, lines=self.lines + np.stack([-more, more], axis=1))


def strip_cutter(
    floor: BaseGeometry, lines: Array, half_widths: Array, direction: float, least_skew: float, gap: float
) -> StripCutter:
    """From a floor and its support lines (n, 2, 2), in plan.

    A line counts if the sine of its angle to the span is over `least_skew`, and its face is within `gap`.
    """
    frame = span_frame(direction)
    turned = lines @ frame
    runs = turned[:, 1] - turned[:, 0]
    skews = np.abs(runs[:, 1]) / np.hypot(*runs.T)
    numbers = np.flatnonzero(skews > least_skew)
    halves, skews = half_widths[numbers], skews[numbers]
    return StripCutter(
        frame, edges(floor) @ frame, turned[numbers], numbers, halves / skews, (halves + gap) / skews
    )
