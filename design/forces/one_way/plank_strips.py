"""A plank floor cut into strips along its span, and each strip into spans, overhangs and loose lengths."""

import math
from dataclasses import dataclass, field
from enum import Enum, auto
from itertools import pairwise

import numpy as np
import shapely
from shapely.geometry.base import BaseGeometry

from loadpath.actions.cases import CASE_COUNT
from loadpath.geometry.shapes import Array, edges, filled
from loadpath.idealize.supports.plates import Plate
from loadpath.idealize.supports.span_direction import LEAST_SKEW
from loadpath.idealize.tolerances import SIDE_GAP
from loadpath.model.elements import Slab

_STRIP = 0.62  # m: half a plank
_SLEEVE = 0.4  # m²: a hole this small does not interrupt the span, as in the load path
_SHORTEST = 0.02  # m


class PieceKind(Enum):
    """How a length of plank is held up."""

    SPAN = auto()
    OVERHANG = auto()  # beyond the last support of a span
    LOOSE = auto()  # with no span of its own


@dataclass(frozen=True, slots=True)
class PlankSeat:
    """Where a strip crosses a support."""

    place: float
    half_width: float
    bearing: float  # the length of plank on it
    beyond: float  # the length of plank past its centre, that anchors the strands


@dataclass(eq=False)
class PlankPiece:
    """In the frame of its floor: from `start` to `end` along the span, and `low` to `high` across it."""

    slab: Slab
    kind: PieceKind
    start: float
    end: float
    low: float
    high: float
    seats: tuple[PlankSeat, ...]
    cells: Array = field(default_factory=lambda: np.zeros((0, CASE_COUNT)))  # loads per area, evenly along it

    @property
    def length(self) -> float:
        """From the centres of its supports."""
        return self.end - self.start

    @property
    def clear(self) -> float:
        """Its length from the faces of its supports."""
        return self.length - sum(seat.half_width for seat in self.seats)

    @property
    def middle(self) -> tuple[float, float]:
        """Along the span, and across it."""
        return (self.start + self.end) / 2, (self.low + self.high) / 2

    @property
    def free_end(self) -> float:
        """Of a piece with one seat."""
        return self.start if self.seats[0].place > self.middle[0] else self.end


def frame_of(direction: float) -> Array:
    """plan @ frame is (along, across)."""
    cosine, sine = math.cos(direction), math.sin(direction)
    return np.array([[cosine, -sine], [sine, cosine]])


def crossings(segments: Array, across: Array) -> Array:
    """(lines, segments): where each segment crosses each line along the span, or NaN."""
    start, end, level = segments[:, 0], segments[:, 1], across[:, None]
    crossed = (start[:, 1] <= level) != (end[:, 1] <= level)
    share = (level - start[:, 1]) / np.where(crossed, end[:, 1] - start[:, 1], np.nan)
    return np.asarray(start[:, 0] + share * (end[:, 0] - start[:, 0]))


class Cutter:
    def __init__(self, plate: Plate, frame: Array) -> None:
        self._frame = frame
        self.lines = np.array([(line.start, line.end) for line in plate.lines]).reshape(-1, 2, 2) @ frame
        runs = self.lines[:, 1] - self.lines[:, 0]
        skew = np.abs(runs[:, 1]) / np.hypot(*runs.T)
        across = skew > LEAST_SKEW
        self._crossing = self.lines[across]
        self._halves = np.array([line.half_width for line in plate.lines])[across] / skew[across]
        self._gaps = 2 * SIDE_GAP / skew[across]

    def pieces(self, slab: Slab, region: BaseGeometry) -> list[PlankPiece]:
        """A region's planks run on to their supports, wherever its own edge lies."""
        outline, own = edges(filled(slab.footprint, _SLEEVE)) @ self._frame, edges(region) @ self._frame
        low, high = own[:, :, 1].min(), own[:, :, 1].max()
        limits = np.linspace(low, high, math.ceil((high - low) / _STRIP - 1e-3) + 1 + (high - low < 1e-3))
        middles = (limits[1:] + limits[:-1]) / 2
        found = []
        for (low, high), cuts, places in zip(
            pairwise(limits.tolist()),
            crossings(outline, middles),
            crossings(self._crossing, middles),
            strict=True,
        ):
            ends = np.sort(cuts[~np.isnan(cuts)]).tolist()
            for start, end in zip(ends[::2], ends[1::2], strict=False):
                parts = _divided(start, end, self._seats(start, end, places))
                found += [
                    PlankPiece(slab, kind, a, b, low, high, s) for kind, a, b, s in parts if b - a > _SHORTEST
                ]
        if region.area > 0.999 * slab.footprint.area or not found:
            return found
        centres = np.array([piece.middle for piece in found]) @ self._frame.T
        inside = shapely.contains_xy(filled(region, _SLEEVE), *centres.T)
        return [piece for piece, kept in zip(found, inside, strict=True) if kept]

    def _seats(self, start: float, end: float, places: Array) -> list[tuple[float, float]]:
        reach = self._halves + self._gaps
        near = (places >= start - reach) & (places <= end + reach)
        seats: list[tuple[float, float]] = []
        for place, half in sorted(zip(places[near].tolist(), self._halves[near].tolist(), strict=True)):
            if not seats or place - seats[-1][0] > 1e-3:
                seats.append((place, half))
        return seats


def _divided(
    start: float, end: float, supports: list[tuple[float, float]]
) -> list[tuple[PieceKind, float, float, tuple[PlankSeat, ...]]]:
    if not supports:
        return [(PieceKind.LOOSE, start, end, ())]
    parts: list[tuple[PieceKind, float, float, tuple[PlankSeat, ...]]] = []
    last = len(supports) - 1
    for index, ((a, half_a), (b, half_b)) in enumerate(pairwise(supports)):
        # Over an inner support the planks butt on its centre line.
        first, final = start if index == 0 else max(a, start), end if index + 1 == last else min(b, end)
        seats = (
            PlankSeat(a, half_a, min(a + half_a - first, 2 * half_a), max(a - first, 0.0)),
            PlankSeat(b, half_b, min(final - b + half_b, 2 * half_b), max(final - b, 0.0)),
        )
        parts.append((PieceKind.SPAN, a, b, seats))
    kind = PieceKind.OVERHANG if any(b - a > 0.5 for _, a, b, _ in parts) else PieceKind.LOOSE
    (a, half_a), (b, half_b) = supports[0], supports[-1]
    if a - start > half_a:
        parts.append((kind, start, a, (PlankSeat(a, half_a, half_a, 0.0),)))
    if end - b > half_b:
        parts.append((kind, b, end, (PlankSeat(b, half_b, half_b, 0.0),)))
    return parts
