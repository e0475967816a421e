"""Pieces that project from one support. In a cantilever's proportions they are fixed there."""

import math
from collections.abc import Iterator

from shapely import Point

from loadpath.idealize.site import Site
from loadpath.idealize.supports.beam_contacts import PointSupport, SupportType
from loadpath.idealize.supports.beam_line import BeamLine, Piece
from loadpath.idealize.supports.chains import EndJoint
from loadpath.idealize.supports.joints import Framework
from loadpath.idealize.supports.stability import Hold, RigidBar, is_hinge
from loadpath.idealize.targets import Target
from loadpath.idealize.tolerances import ONE_SUPPORT, WIDEST_COLUMN, WIDEST_GAP
from loadpath.model.connections import Fixity
from loadpath.model.elements import Element
from loadpath.model.kinds import Role, System
from loadpath.model.requirements import MomentConnection

_PER_DEPTH = 12.0  # the longest cantilever, with a back span and no sign of a lost column
_LONGEST = 7.5  # m
_LONGEST_ALONE = 4.6  # m, with no back span
_BACK_SPAN = 1.5  # times the cantilever. Beams that have lost a column are about as long as their neighbors
_LONGEST_BRACKET = 1.3  # m: a beam takes no greater one in torsion
_PADS = (System.SPREAD, System.PILE_CAP)


class Cantilevers:
    """Each method fixes the bars of one kind, and says whether there were any."""

    def __init__(self, framework: Framework, in_line: list[EndJoint], site: Site) -> None:
        self._framing, self._site = framework, site
        self._behind = {own: other for one in in_line for own, other in ((one.a, one.b), (one.b, one.a))}

    def with_back_spans(self, bars: list[RigidBar]) -> bool:
        """Made continuous with the span behind, whether that is a separate beam or their own."""
        loose = {bar.line for bar in bars}
        projecting = _projecting(bars)
        return any([self._unhinged(bar) or self._joined_to_back_span(bar, loose) for bar in projecting])  # noqa: C419

    def on_columns(self, bars: list[RigidBar]) -> bool:
        """Built into a column, wall or footing."""
        roots = [(bar, one.support) for bar in _projecting(bars) for one in bar.held[:1] if one.support]
        roots = [(bar, root) for bar, root in roots if root.support_type <= SupportType.WALL]
        roots = [
            (bar, root) for bar, root in roots if self._is_cantilever(bar, root.station, root.radius, 0.0)
        ]
        for bar, root in roots:
            self._build_in(bar, root)
        return bool(roots)

    def on_beams(self, bars: list[RigidBar]) -> bool:
        """Brackets on the side of a beam, which they twist."""
        found, loose = False, {bar.line for bar in bars}
        for bar in _projecting(bars):
            root = bar.held[0]
            if _reach(bar, root.station) > _LONGEST_BRACKET and not _is_stated(bar, root.station):
                continue
            if root.joint and root.side:
                hosts = [one for one in root.joint.sides if self._framing.line_of[one.element] not in loose]
                if not hosts:
                    continue
                self._leave(root)
                self._framing.support_on(root.side, hosts[0])
            if (support := bar.line.support_near(root.station)) and isinstance(support.target, Element):
                self._build_in(bar, support)
                found = True
        return found

    def _build_in(self, bar: RigidBar, root: PointSupport) -> None:
        bar.line.change(root, rigid=True, spring=math.inf)
        if _reach(bar, root.station) > root.radius + ONE_SUPPORT / 2:
            self._require(bar, root.station, root.target)

    def _require(self, bar: RigidBar, root: float, support: Target) -> None:
        if isinstance(support, Element) and not bar.line.cast and not _is_stated(bar, root):
            self._site.notes.require(
                bar.line.piece_at(_tip(bar, root)).element, MomentConnection(support.identity)
            )

    def _leave(self, hold: Hold) -> None:
        assert hold.joint and hold.side
        hold.joint.sides[:] = [one for one in hold.joint.sides if one is not hold.side]
        if len(hold.joint.sides) < 2:
            self._framing.joints.remove(hold.joint)

    def _unhinged(self, bar: RigidBar) -> bool:
        """The end of a beam that is drawn in one piece through a column or girder."""
        line, root = bar.line, next((one for one in bar.held if is_hinge(bar.line, one)), None)
        if root is None or _tip(bar, root.station) not in line.body:
            return False
        back = line.body[1] - line.body[0] - (bar.end - bar.start)
        if not self._is_cantilever(bar, root.station, root.support.radius if root.support else 0.0, back):
            return False
        if root.support:
            line.change(root.support, released=False)
        elif root.joint:
            root.joint.cut = False
        self._require(bar, root.station, _holders(root)[0])
        return True

    def _joined_to_back_span(self, bar: RigidBar, loose: set[BeamLine]) -> bool:
        stub, root, framework = bar.line, bar.held[0], self._framing
        beam = stub.pieces[0].element
        end = int(stub.pieces[0].in_element(root.station) > beam.plan.length / 2)
        if len(stub.pieces) > 1 or (beam, end) not in self._behind or (bar.start, bar.end) != stub.body:
            return False
        other, other_end = self._behind[beam, end]
        back = framework.line_of[other]
        at = back.piece_of(other).in_line(other_end * other.plan.length)
        radius = root.support.radius if root.support else root.side.reach if root.side else 0.0
        if back in loose or not self._is_cantilever(bar, root.station, radius, other.length):
            return False
        if not {other, *self._holders_near(back, at, radius)} & {*_holders(root)}:
            return False  # each has a column of its own, at a movement joint
        self._require(bar, root.station, _holders(root)[0])
        if root.joint:
            self._leave(root)
        if support := back.support_near(at, radius):
            back.change(support, released=False)
        first, far = (
            back.piece_of(other).in_line(other.plan.station(*point[:2]))
            for point in (beam.axis[0], beam.axis[-1])
        )
        piece = Piece(beam, first, 1 if far > first else -1)
        back.pieces = sorted([*back.pieces, piece], key=lambda one: one.body)
        back.tips += [piece.in_line(stub.pieces[0].in_element(tip)) for tip in stub.tips]
        framework.line_of[beam] = back
        framework.lines.remove(stub)
        return True

    def _holders_near(self, line: BeamLine, station: float, reach: float) -> Iterator[Target]:
        if support := line.support_near(station, reach):
            yield support.target
        for joint in self._framing.joints:
            for side in (one for one in joint.sides if self._framing.line_of[one.element] is line):
                if abs(self._framing.place(side)[1] - station) <= side.reach + ONE_SUPPORT:
                    yield from (one.element for one in joint.sides)

    def _is_cantilever(self, bar: RigidBar, root: float, radius: float, back_span: float) -> bool:
        length, line, tip = _reach(bar, root) - radius, bar.line, _tip(bar, root)
        if _is_stated(bar, root):
            return not _is_stated(bar, tip)
        if length <= line.longest_stub:
            return True
        long = length > min(
            _PER_DEPTH * line.depth, max(min(back_span / _BACK_SPAN, _LONGEST), _LONGEST_ALONE)
        )
        return not long and not self._has_lost_a_column(line, tip)

    def _has_lost_a_column(self, line: BeamLine, tip: float) -> bool:
        """Another beam goes on in line from its tip, or a column or pad lies under or over it."""
        piece, (x, y, _) = line.piece_at(tip), line.point(tip)
        if (piece.element, int(piece.in_element(tip) > piece.element.plan.length / 2)) in self._behind:
            return True
        return any(
            one.role is Role.COLUMN or one.system in _PADS
            for one in self._site.structure.near(Point(x, y), WIDEST_GAP)
        )


def _projecting(bars: list[RigidBar]) -> list[RigidBar]:
    return [bar for bar in bars if bar.held and bar.reach is None]


def _tip(bar: RigidBar, root: float) -> float:
    return max((bar.start, bar.end), key=lambda station: abs(station - root))


def _reach(bar: RigidBar, root: float) -> float:
    return abs(_tip(bar, root) - root)


def _holders(hold: Hold) -> list[Target]:
    if hold.support:
        return [hold.support.target]
    return [side.element for side in hold.joint.sides if side is not hold.side] if hold.joint else []


def _is_stated(bar: RigidBar, station: float) -> bool:
    return stated_fixity(bar.line.piece_at((bar.start + bar.end) / 2), station) is Fixity.FIXED


def stated_fixity(piece: Piece, station: float) -> Fixity | None:
    """Of the end of a piece that is at a station of its line, if one is."""
    beam, along = piece.element, piece.in_element(station)
    end = int(along > beam.plan.length / 2)
    return (
        beam.ends[end]
        if abs(along - end * beam.plan.length) <= min(WIDEST_COLUMN / 2, beam.plan.length / 3)
        else None
    )
