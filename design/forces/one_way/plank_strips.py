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
from loadpath.geometry.strips import StripCut, StripCutter
from loadpath.idealize.tolerances import SLEEVE
from loadpath.model.elements import Slab

_STRIP = 0.62  # m: half a plank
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


def plank_pieces(slab: Slab, region: BaseGeometry, cutter: StripCutter) -> list[PlankPiece]:
    """Those of one region of a slab. They run on to their supports, wherever its own edge lies."""
    across = (edges(region) @ cutter.frame)[:, :, 1]
    width = float(np.ptp(across))
    limits = np.linspace(across.min(), across.max(), max(math.ceil(width / _STRIP - 1e-3), 1) + 1)
    found = [
        PlankPiece(slab, kind, start, end, low, high, seats)
        for low, high in pairwise(limits.tolist())
        for cut in cutter.cut((low + high) / 2)
        for kind, start, end, seats in _divided(cut)
        if end - start > _SHORTEST
    ]
    if region.area > 0.999 * slab.footprint.area or not found:
        return found
    centres = np.array([piece.middle for piece in found]) @ cutter.frame.T
    inside = shapely.contains_xy(filled(region, SLEEVE), *centres.T)
    return [piece for piece, kept in zip(found, inside, strict=True) if kept]


def _divided(cut: StripCut) -> list[tuple[PieceKind, float, float, tuple[PlankSeat, ...]]]:
    start, end = cut.start, cut.end
    supports = list(zip(cut.supports.tolist(), cut.half_widths.tolist(), strict=True))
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
