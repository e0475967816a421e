"""A beam line: one beam, or several end to end that bend as one, with its supports."""

import math
from bisect import insort
from collections.abc import Sequence
from dataclasses import dataclass, field, replace
from itertools import pairwise
from typing import Any

from loadpath.geometry.shapes import Interval
from loadpath.idealize.supports.beam_contacts import PointSupport, SupportType
from loadpath.idealize.tolerances import ONE_SUPPORT
from loadpath.lazy import lazy
from loadpath.model.elements import Element, FrameElement, Point3
from loadpath.model.kinds import Substance

_STUB_PER_DEPTH = 10.0  # a separate piece that cantilevers from a joint
SLENDEREST = 32.0  # span over depth: a longer fascia is held by the beams that end on it
_LONGEST_STUB = {True: 4.5, False: 3.7}  # m, cast in place or not; a longer one may have lost a support
_OVERHANG_PER_DEPTH = 15.0  # the end of a piece that runs on over its last support
_ANY_CANTILEVER = 2.0  # m: any beam could be one this long
_LONGEST_OVERHANG = 7.5  # m
_THINNEST_CAST = 0.12  # m


def is_cast(element: Element) -> bool:
    """Of concrete cast in place, or of a material that is weighed as that."""
    thick = not isinstance(element, FrameElement) or element.section.width >= _THINNEST_CAST
    return thick and element.material.substance in (Substance.CONCRETE, Substance.UNKNOWN)


@dataclass(frozen=True)
class Piece:
    """One element of a line, whose stations start at `offset` and run with the line's or against them."""

    element: FrameElement
    offset: float
    sense: int

    def in_line(self, station: float) -> float:
        """From a station of the element."""
        return self.offset + self.sense * station

    def in_element(self, station: float) -> float:
        """From a station of the line."""
        return (station - self.offset) * self.sense

    @lazy
    def body(self) -> Interval:
        """Its two ends, as stations of the line."""
        ends = self.in_line(0.0), self.in_line(self.element.plan.length)
        return min(ends), max(ends)


@dataclass(eq=False)
class BeamLine:
    """Its `supports` do not give way. Where it deflects with another line, they have a joint."""

    pieces: list[Piece]
    supports: list[PointSupport] = field(default_factory=list)
    tips: list[float] = field(default_factory=list)  # its joints, which may lie past the ends of its body
    rigidities: list[float] = field(default_factory=list)  # EI of each piece, as seen in plan

    @property
    def elements(self) -> list[FrameElement]:
        """Of its pieces, in order."""
        return [piece.element for piece in self.pieces]

    @property
    def body(self) -> Interval:
        """The stations of its two ends."""
        return self.pieces[0].body[0], self.pieces[-1].body[1]

    @property
    def depth(self) -> float:
        """Of its deepest piece."""
        return max(piece.element.height for piece in self.pieces)

    @property
    def cast(self) -> bool:
        """Whether it is cast in place."""
        return is_cast(self.pieces[0].element)

    def piece_of(self, element: FrameElement) -> Piece:
        """One of its pieces."""
        if self.pieces[0].element is element:
            return self.pieces[0]
        return next(piece for piece in self.pieces if piece.element is element)

    def piece_at(self, station: float) -> Piece:
        """The nearest, where the station lies in none."""
        if len(self.pieces) == 1:
            return self.pieces[0]
        return min(self.pieces, key=lambda piece: max(piece.body[0] - station, station - piece.body[1]))

    def point(self, station: float) -> Point3:
        """On its axis."""
        piece = self.piece_at(station)
        return piece.element.plan.point(piece.in_element(station))

    def support_near(self, station: float, reach: float = 0.0) -> PointSupport | None:
        """The firmest that holds it at a station, or within `reach` of that."""
        near = [
            one for one in self.supports if abs(one.station - station) <= one.radius + reach + ONE_SUPPORT / 2
        ]
        return min(near, key=lambda support: support.support_type, default=None)

    def add(self, support: PointSupport) -> None:
        """Of supports in one place, only the firmest is kept."""
        rivals = [
            one for one in self.supports if abs(one.station - support.station) < self._apart(one, support)
        ]
        if all(self._rank(support) < self._rank(rival) for rival in rivals):
            if any(rival.released and rival.support_type <= SupportType.STUB for rival in rivals):
                support = replace(support, released=True)
            self.supports = [one for one in self.supports if one not in rivals]
            insort(self.supports, support, key=lambda one: one.station)

    def change(self, support: PointSupport, **changes: Any) -> None:
        """Replaces one of its supports by a copy with these fields."""
        self.supports = [
            replace(one, **changes) if one.station == support.station else one for one in self.supports
        ]

    @property
    def least_span(self) -> float:
        """Two supports that are closer than this hold it at only one point."""
        start, end = self.body
        return min(ONE_SUPPORT, (end - start) / 2)

    def _apart(self, a: PointSupport, b: PointSupport) -> float:
        if a.support_type == b.support_type == SupportType.BED:
            return ONE_SUPPORT / 4
        return max(self.least_span, a.radius, b.radius)

    @staticmethod
    def _rank(support: PointSupport) -> tuple[float, ...]:
        target = support.target
        depth = target.top - target.bottom if isinstance(target, FrameElement) else 0.0
        return support.support_type, round(support.gap, 2), -round(depth, 3)

    def is_hinged_at(self, support: PointSupport) -> bool:
        """Whether no moment passes over a support: it is cut there, or lies on a bed to both sides."""
        if support.support_type is SupportType.BED:
            return support is not self.supports[0] and support is not self.supports[-1]
        return support.released and not self.cast and not support.rigid

    def overhang(self, station: float) -> float:
        """How far a station lies outside the supports."""
        if not self.supports:
            return math.inf
        return max(self.supports[0].station - station, station - self.supports[-1].station, 0.0)

    @property
    def longest_stub(self) -> float:
        """How far a separate piece may project and be taken for a cantilever with no more evidence."""
        return min(max(_STUB_PER_DEPTH * self.depth, _ANY_CANTILEVER), _LONGEST_STUB[self.cast])

    @property
    def longest_overhang(self) -> float:
        """How far it may run on past its last support. Any further, it has lost one."""
        longest = _LONGEST_STUB[True] if self.cast else _LONGEST_OVERHANG
        return min(max(_OVERHANG_PER_DEPTH * self.depth, _ANY_CANTILEVER), longest)

    @property
    def stands(self) -> bool:
        """Whether its supports alone hold it."""
        reach = self.longest_overhang + max((one.radius for one in self.supports), default=0.0)
        return len(self.supports) >= 2 and max(map(self.overhang, self.body)) <= reach

    def spans_past(self, station: float) -> bool:
        """Whether its supports alone hold it there, in a span of a beam's proportions."""
        spans = pairwise(one.station for one in self.supports)
        return self.stands and not any(a < station < b and b - a > SLENDEREST * self.depth for a, b in spans)

    def limits(self) -> list[float]:
        """The stations at which its pieces start, and that at which the last one ends."""
        held = [*self.tips, *(support.station for support in self.supports)]
        limits = [min([self.body[0], *held])]
        for before, after in pairwise(self.pieces):
            joint, gap = (before.body[1] + after.body[0]) / 2, abs(after.body[0] - before.body[1]) / 2
            support = self.support_near(joint, gap)
            tied = [one for one in self.tips if abs(one - joint) <= gap + ONE_SUPPORT / 2]
            limits.append(max(support.station if support else tied[0] if tied else joint, limits[-1] + 1e-3))
        return [*limits, max([self.body[1], limits[-1] + 1e-3, *held])]

    def extents(self) -> list[Interval]:
        """Each piece from centre to centre of its supports or joints."""
        return list(pairwise(self.limits()))


def chained(ends: Sequence[tuple[FrameElement, int]]) -> list[Piece]:
    """From elements in order, each with the sense in which the line passes along it."""
    pieces: list[Piece] = []
    for element, sense in ends:
        near = 0.0 if sense > 0 else element.plan.length
        start = 0.0
        if pieces:
            last = pieces[-1]
            start = last.in_line(last.element.plan.station(*element.plan.point(near)[:2]))
            start = (
                max(start, last.body[1] - ONE_SUPPORT * 2) if len(last.element.axis) == 2 else last.body[1]
            )
        pieces.append(Piece(element, start - sense * near, sense))
    return pieces
