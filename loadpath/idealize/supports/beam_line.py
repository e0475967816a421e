"""A beam line: one beam, or several end to end that act as one, with its supports."""

import itertools
import math
from bisect import insort
from collections.abc import Sequence
from dataclasses import dataclass, field, replace

from loadpath.geometry.shapes import Interval
from loadpath.idealize.supports.beam_contacts import PointSupport, SupportType
from loadpath.idealize.tolerances import ONE_SUPPORT
from loadpath.lazy import lazy
from loadpath.model.elements import FrameElement, Point3
from loadpath.model.kinds import Substance

_STUB_PER_DEPTH = 10.0  # a separate piece that cantilevers from a joint
_LONGEST_STUB = {True: 4.5, False: 3.7}  # m, cast in place or not; a longer one has lost a support
_OVERHANG_PER_DEPTH = 15.0  # the end of a piece that is continuous over its last support
_ANY_CANTILEVER = 2.0  # m: any beam could be one this long
_LONGEST_BRACKET = 1.3  # m
_LONGEST_OVERHANG = 5.5  # m


def is_cast(beam: FrameElement) -> bool:
    """Whether a beam is taken as cast in place: concrete or of no known material, and wide enough to pour."""
    return beam.material.substance in (Substance.CONCRETE, Substance.UNKNOWN) and beam.section.width >= 0.12


@dataclass(frozen=True)
class Piece:
    """One element of a beam line, with its offset and sense along that line."""

    element: FrameElement
    offset: float
    sense: int

    def in_line(self, station: float) -> float:
        """A station of the element, as a station of the line."""
        return self.offset + self.sense * station

    def in_element(self, station: float) -> float:
        """A station of the line, as a station of the element."""
        return (station - self.offset) * self.sense

    @lazy
    def body(self) -> Interval:
        """The stations of the line at which the element starts and ends."""
        ends = self.in_line(0.0), self.in_line(self.element.plan.length)
        return min(ends), max(ends)


@dataclass(eq=False)
class BeamLine:
    """Beams end to end that act as one, or a truss, with the supports in order of station."""

    pieces: list[Piece]
    web_members: list[Piece] = field(default_factory=list)  # of a truss, whose top chord is the pieces
    supports: list[PointSupport] = field(default_factory=list)
    fixed: bool = False  # a cantilever built into its one support
    tips: list[float] = field(default_factory=list)  # where its free ends carry other beams
    hinges: list[float] = field(default_factory=list)  # the tips from which a beam in line hangs
    backed: bool = False  # another beam is in line with one of its ends, and could be its back span

    @property
    def elements(self) -> list[FrameElement]:
        """Its beams in order, without a truss's web members."""
        return [piece.element for piece in self.pieces]

    @property
    def body(self) -> Interval:
        """The stations at which its first piece starts and its last one ends."""
        return self.pieces[0].body[0], self.pieces[-1].body[1]

    @property
    def depth(self) -> float:
        """Of its deepest piece, or of the whole truss, in m."""
        if self.web_members:
            elements = [piece.element for piece in (*self.pieces, *self.web_members)]
            return max(beam.top for beam in elements) - min(beam.bottom for beam in elements)
        return max(piece.element.height for piece in self.pieces)

    @property
    def cast(self) -> bool:
        """Whether it is cast in place, and so continuous."""
        return is_cast(self.pieces[0].element)

    def piece_of(self, beam: FrameElement) -> Piece:
        """The piece that is this element."""
        if self.pieces[0].element is beam:
            return self.pieces[0]
        return next(piece for piece in (*self.pieces, *self.web_members) if piece.element is beam)

    def piece_at(self, station: float) -> Piece:
        """The piece at a station, or nearest to it."""
        if len(self.pieces) == 1:
            return self.pieces[0]
        return min(self.pieces, key=lambda piece: max(piece.body[0] - station, station - piece.body[1]))

    def point(self, station: float) -> Point3:
        """The x, y and z of its axis at a station."""
        piece = self.piece_at(station)
        return piece.element.plan.point(piece.in_element(station))

    def support_near(self, station: float, reach: float = 0.0) -> PointSupport | None:
        """The stiffest support at a station, or within `reach` of it."""
        near = [
            support
            for support in self.supports
            if abs(support.station - station) <= support.radius + reach + ONE_SUPPORT / 2
        ]
        return min(near, key=lambda support: support.support_type, default=None)

    def add(self, support: PointSupport) -> None:
        """Adds a support. Of two in one place, only the stiffer is kept."""
        rivals = [
            one for one in self.supports if abs(one.station - support.station) < self._apart(one, support)
        ]
        if all(self._rank(support) < self._rank(rival) for rival in rivals):
            if any(rival.released and rival.support_type <= SupportType.STUB for rival in rivals):
                support = replace(support, released=True)
            self.supports = [one for one in self.supports if one not in rivals]
            insort(self.supports, support, key=lambda one: one.station)

    def _apart(self, a: PointSupport, b: PointSupport) -> float:
        if a.support_type == b.support_type == SupportType.BED:
            return ONE_SUPPORT / 4
        start, end = self.body
        return max(min(ONE_SUPPORT, (end - start) / 2), a.radius, b.radius)

    @staticmethod
    def _rank(support: PointSupport) -> tuple[float, ...]:
        depth = (
            support.target.top - support.target.bottom if isinstance(support.target, FrameElement) else 0.0
        )
        return support.support_type, round(support.gap, 2), -round(depth, 3)

    def overhang(self, station: float) -> float:
        """How far a station lies outside the supports."""
        if not self.supports:
            return math.inf
        return max(self.supports[0].station - station, station - self.supports[-1].station, 0.0)

    def could_cantilever_to(self, station: float) -> bool:
        """Whether the overhang to a station has a cantilever's proportions."""
        overhang = self.overhang(station)
        if overhang <= ONE_SUPPORT:
            return True
        if not self.supports:
            return False
        last = self.supports[0] if station < self.supports[0].station else self.supports[-1]
        overhang -= last.radius
        if len(self.supports) == 1 or (last.released and not self.cast):
            return overhang <= min(
                max(_STUB_PER_DEPTH * self.depth, _ANY_CANTILEVER), _LONGEST_STUB[self.cast]
            )
        longest = _LONGEST_STUB[True] if self.cast else _LONGEST_OVERHANG
        return overhang <= min(max(_OVERHANG_PER_DEPTH * self.depth, _ANY_CANTILEVER), longest)

    @property
    def is_built_in(self) -> bool:
        """Its one support could take a cantilever's moment. A beam, in torsion, takes only a bracket's."""
        short = max(map(self.overhang, self.body)) <= _LONGEST_BRACKET
        return len(self.supports) == 1 and (self.supports[0].support_type <= SupportType.WALL or short)

    @property
    def stands(self) -> bool:
        """Whether it has two supports or more, and no overhang that is too long."""
        return len(self.supports) >= 2 and all(map(self.could_cantilever_to, self.body))

    def limits(self) -> list[float]:
        """The stations at which its pieces start, and that at which the last one ends."""
        extents = self.extents()
        return [extents[0][0], *(end for _, end in extents)]

    def extents(self) -> list[Interval]:
        """Each piece from centre to centre of its supports or joints."""
        start, end = min([self.body[0], *self.tips]), max([self.body[1], *self.tips])
        limits = [min([start, *(support.station for support in self.supports[:1])])]
        for before, after in zip(self.pieces, self.pieces[1:], strict=False):
            joint = (before.body[1] + after.body[0]) / 2
            support = self.support_near(joint, abs(after.body[0] - before.body[1]) / 2)
            limits.append(max(support.station if support else joint, limits[-1] + 1e-3))
        limits.append(max([end, limits[-1] + 1e-3, *(support.station for support in self.supports[-1:])]))
        return list(itertools.pairwise(limits))


def chained(ends: Sequence[tuple[FrameElement, int]]) -> list[Piece]:
    """Beams in order, each with the sense in which the line passes along it."""
    pieces: list[Piece] = []
    for beam, sense in ends:
        near = 0.0 if sense > 0 else beam.plan.length
        start = 0.0
        if pieces:
            last = pieces[-1]
            start = last.in_line(last.element.plan.station(*beam.plan.point(near)[:2]))
            start = (
                max(start, last.body[1] - ONE_SUPPORT * 2) if len(last.element.axis) == 2 else last.body[1]
            )
        pieces.append(Piece(beam, start - sense * near, sense))
    return pieces
