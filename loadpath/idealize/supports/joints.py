"""Where beam lines meet, and so deflect together. Which of them carries which is left to the analysis."""

import math
from collections import defaultdict
from collections.abc import Hashable, Iterable, Iterator
from dataclasses import dataclass, replace
from enum import StrEnum
from functools import partial

import networkx as nx

from loadpath.idealize.supports.beam_contacts import Crossing, PointSupport, Side, SupportType
from loadpath.idealize.supports.beam_line import BeamLine
from loadpath.idealize.supports.chains import EndJoint
from loadpath.idealize.tolerances import END_GAP, ONE_SUPPORT, SIDE_GAP
from loadpath.model.elements import Point3

_STIFFER = 1.5  # times the other's EI: of two steel beams that cross at one level, the weaker is then cut


class JointRule(StrEnum):
    """What made a joint. Each passes vertical force, and no moment."""

    FRAMES_IN = "one ends on another that runs past"
    ENDS_MEET = "their ends meet"
    CROSSING = "they cross at one level"
    BEARING = "one lies on another"


@dataclass(eq=False)
class Joint:
    """The first side is the one that runs past, or lies underneath."""

    sides: list[Side]
    rule: JointRule
    cut: bool = False  # the second side is two spans, since two beams cannot pass through each other


class Framework:
    """The beam lines of a building with the joints between them, while their supports are settled."""

    def __init__(self, lines: Iterable[BeamLine], chords: Iterable[BeamLine]) -> None:
        """`chords` are of trusses and frames, which are held already."""
        self.lines, self.chords = list(lines), dict.fromkeys(chords)
        self.line_of = {piece.element: line for line in (*self.lines, *self.chords) for piece in line.pieces}
        self.joints: list[Joint] = []
        self.spare: list[Joint] = []  # across a wide gap, or at an end that has a better one

    def place(self, side: Side) -> tuple[BeamLine, float]:
        """Its line, and its station on that."""
        line = self.line_of[side.element]
        return line, line.piece_of(side.element).in_line(side.station)

    def end_at(self, side: Side) -> tuple[BeamLine, int] | None:
        """Which end of its line it is: 0 or 1. None where the line runs past."""
        line, station = self.place(side)
        start, end = line.body
        gap, which = min((station - start, 0), (end - station, 1))
        return (line, which) if gap <= min(side.reach + END_GAP, (end - start) / 2 - 1e-6) else None

    def is_propped(self, side: Side) -> bool:
        """Whether a column, wall or footing holds its line there."""
        line, station = self.place(side)
        support = line.support_near(station, side.reach)
        return support is not None and support.support_type <= SupportType.BED

    def by_line(self) -> dict[BeamLine, list[tuple[float, Joint, Side]]]:
        """The joints of each line, with their stations."""
        found: dict[BeamLine, list[tuple[float, Joint, Side]]] = {line: [] for line in self.lines}
        for joint in self.joints:
            for side in joint.sides:
                line, station = self.place(side)
                found[line].append((station, joint, side))
        return found

    def as_support(self, carried: Side, carrier: Side, cut: bool = False) -> PointSupport:
        """What one side of a joint is to the other, if it carries that."""
        gap, radius = (
            max(carried.gap, carrier.gap),
            min(carried.reach, ONE_SUPPORT),
        )
        return PointSupport(self.place(carried)[1], carrier.element, SupportType.BEAM, gap, radius, cut)

    def support_on(self, carried: Side, carrier: Side, cut: bool = False) -> None:
        """Gives a line a support on another, where that one does not give way."""
        self.line_of[carried.element].add(self.as_support(carried, carrier, cut))
        line, station = self.place(carrier)
        line.tips.append(station)


def find_joints(
    framework: Framework, crossings: list[Crossing], in_line: list[EndJoint], stated: set[BeamLine]
) -> None:
    """`stated` are the lines whose supports the project file gives."""
    found = [_at_crossing(one, framework) for one in _distinct(crossings, framework)]
    found += [_end_to_end(one) for one in in_line if one.gap <= END_GAP]
    found = [one for one in found if len({framework.line_of[side.element] for side in one.sides}) > 1]
    _prefer_contact(found, framework, stated)
    needed = filter(None, (_beside_supports(joint, framework) for joint in found))
    free = [
        joint
        for joint in needed
        if not _settled_by_a_frame(joint, framework) and not _settled_as_stated(joint, framework, stated)
    ]
    framework.spare += [joint for joint in free if _gap(joint) > END_GAP]
    _add_joints([joint for joint in free if _gap(joint) <= END_GAP], framework)


def _add_joints(touching: list[Joint], framework: Framework) -> None:
    """Each end takes its best joint, and any other is spare."""
    taken: dict[tuple[BeamLine, int], Joint] = {}
    meetings = []
    for joint in sorted(touching, key=lambda one: _rank(one, framework)):
        end = framework.end_at(joint.sides[1])
        if joint.rule is JointRule.ENDS_MEET:
            meetings.append(joint)
        elif end and (end in taken or _is_supported(joint.sides[1], framework)):
            framework.spare.append(joint)
        else:
            framework.joints.append(joint)
            taken |= {end: joint} if end else {}
    _join_ends(meetings, taken, framework)


def _distinct(crossings: list[Crossing], framework: Framework) -> Iterator[Crossing]:
    """Two lines meet once in one place, though several of their pieces may."""
    seen: dict[frozenset[BeamLine], list[Point3]] = defaultdict(list)
    for crossing in sorted(crossings, key=lambda one: round(one.upper.gap + one.lower.gap, 3)):
        (line, station), other = framework.place(crossing.upper), framework.line_of[crossing.lower.element]
        places, (x, y, _) = seen[frozenset((line, other))], line.point(station)
        if all(math.dist((x, y), place[:2]) > ONE_SUPPORT for place in places):
            places.append((x, y, 0.0))
            yield crossing


def _at_crossing(crossing: Crossing, framework: Framework) -> Joint:
    upper, lower = crossing.upper, crossing.lower
    if crossing.riding:
        return Joint([lower, upper], JointRule.BEARING)
    ending = [side for side in (upper, lower) if framework.end_at(side)]
    if len(ending) == 2:
        return Joint([lower, upper], JointRule.ENDS_MEET)
    if ending:
        return Joint([lower if ending[0] is upper else upper, ending[0]], JointRule.FRAMES_IN)
    girder, beam = sorted((lower, upper), key=lambda side: _standing(side, framework), reverse=True)
    (first, EI), (second, other) = _standing(girder, framework), _standing(beam, framework)
    line = framework.line_of[beam.element]
    cut = not line.cast and (first > second or _STIFFER * other < EI)
    return Joint([girder, beam], JointRule.CROSSING, cut)


def _standing(side: Side, framework: Framework) -> tuple[bool, float]:
    """Whether it runs from column to column there, and so is meant as the girder; and then its EI."""
    line, station = framework.place(side)
    props = [one.station for one in line.supports if one.support_type <= SupportType.WALL]
    between = bool(props) and props[0] < station < props[-1]
    return between, side.element.rigidity * (line.depth / side.element.height) ** 2


def _end_to_end(joint: EndJoint) -> Joint:
    gap = max(joint.gap, 0.0)
    sides = [
        Side(beam, end * beam.plan.length + (end - 0.5) * joint.gap, gap, gap)
        for beam, end in (joint.a, joint.b)
    ]
    return Joint(sides, JointRule.ENDS_MEET)


def _gap(joint: Joint) -> float:
    return max(side.gap for side in joint.sides)


def _rank(joint: Joint, framework: Framework) -> tuple[float, ...]:
    """An end takes the beam that it touches before one across a gap, and then the deeper."""
    return round(_gap(joint), 2), -round(framework.line_of[joint.sides[0].element].depth, 3)


def _is_supported(side: Side, framework: Framework) -> bool:
    line, station = framework.place(side)
    return line.support_near(station, side.reach) is not None


def _prefer_contact(joints: list[Joint], framework: Framework, stated: set[BeamLine]) -> None:
    """A beam that lies on a girder or frames into it does not also bear on a wall that it stops short of."""
    for joint in joints:
        (girder, side), touches = joint.sides, _gap(joint) <= SIDE_GAP
        line, station = framework.place(side)
        if (
            touches
            and joint.rule is not JointRule.ENDS_MEET
            and line not in stated
            and not framework.end_at(girder)
        ):
            line.supports = [
                one
                for one in line.supports
                if not (one.aside and abs(one.station - station) < 2 * ONE_SUPPORT + one.radius)
            ]


def _beside_supports(joint: Joint, framework: Framework) -> Joint | None:
    """Where a column or wall holds one line, the other frames into that. None where it holds both."""
    first, second = joint.sides
    propped = [side for side in joint.sides if framework.is_propped(side)]
    if not propped:
        return joint
    if len(propped) == 2 or (joint.rule is JointRule.BEARING and propped[0] is second):
        return None
    carried = second if propped[0] is first else first
    line = framework.line_of[carried.element]
    cut = joint.rule is JointRule.CROSSING and not line.cast
    rule = JointRule.FRAMES_IN if joint.rule is JointRule.ENDS_MEET else joint.rule
    return Joint([replace(propped[0], gap=0.0), carried], rule, cut)


def _settled_by_a_frame(joint: Joint, framework: Framework) -> bool:
    """A truss or frame is far stiffer than the beams that it meets, and is a firm support to them."""
    chords = [side for side in joint.sides if framework.line_of[side.element] in framework.chords]
    if len(chords) == 1:
        carried = next(side for side in joint.sides if side is not chords[0])
        line, chord = framework.line_of[carried.element], framework.line_of[chords[0].element]
        under = joint.rule in (JointRule.BEARING, JointRule.FRAMES_IN) and carried is joint.sides[0]
        if _is_supported(carried, framework) or any(one.target in line.elements for one in chord.supports):
            return True
        if under or _gap(joint) > END_GAP:
            framework.spare.append(joint)
        else:
            framework.support_on(carried, chords[0], joint.cut or joint.rule is JointRule.CROSSING)
    return bool(chords)


def _settled_as_stated(joint: Joint, framework: Framework, stated: set[BeamLine]) -> bool:
    """A line with stated supports has no others. What ends or lies on it simply rests there."""
    host, line = (framework.line_of[side.element] for side in joint.sides)
    if (
        host in stated
        and line not in stated
        and not any(one.target in line.elements for one in host.supports)
    ):
        rests = joint.rule in (JointRule.FRAMES_IN, JointRule.BEARING)
        if rests and _gap(joint) <= END_GAP:
            framework.support_on(joint.sides[1], joint.sides[0])
    return host in stated or line in stated


def _join_ends(meetings: list[Joint], taken: dict[tuple[BeamLine, int], Joint], framework: Framework) -> None:
    """Ends that meet are one joint. If one of them has a joint already, the rest take part in that."""
    graph, sides = nx.Graph(), dict[Hashable, Side]()
    anchors: dict[Hashable, Joint] = {}
    for joint in meetings:
        ends = [framework.end_at(side) or side for side in joint.sides]
        for end, side, other in zip(ends, joint.sides, ends[::-1], strict=True):
            if end not in taken and not _is_supported(side, framework):
                sides.setdefault(end, side)
                graph.add_node(end)
                if isinstance(other, tuple) and other in taken:
                    anchors.setdefault(end, taken[other])
        if all(end in graph for end in ends):
            graph.add_edge(*ends)
        elif not any(end in taken for end in ends):
            framework.spare.append(joint)
    _add_meetings(graph, sides, anchors, framework)


def _add_meetings(
    graph: nx.Graph, sides: dict[Hashable, Side], anchors: dict[Hashable, Joint], framework: Framework
) -> None:
    order = {end: position for position, end in enumerate(sides)}
    for group in (sorted(one, key=order.__getitem__) for one in nx.connected_components(graph)):
        anchor = next((anchors[end] for end in group if end in anchors), None)
        joint = anchor or Joint([], JointRule.ENDS_MEET)
        for side in sorted((sides[end] for end in group), key=partial(_flexibility, framework)):
            if all(
                framework.line_of[side.element] is not framework.line_of[one.element] for one in joint.sides
            ):
                joint.sides.append(side)
        if anchor is None and len(joint.sides) > 1:
            framework.joints.append(joint)


def _flexibility(framework: Framework, side: Side) -> float:
    """Roughly, as a cantilever. What the others hand to each other at a joint passes through the stiffest."""
    line, station = framework.place(side)
    return line.overhang(station) ** 3 / side.element.rigidity
