"""Beams that meet end to end, and which of them act as one."""

import math
from collections.abc import Callable
from dataclasses import dataclass

from shapely import Point

from loadpath.idealize.site import Site
from loadpath.idealize.supports.beam_contacts import PointSupport
from loadpath.idealize.supports.beam_line import is_cast
from loadpath.idealize.tolerances import END_GAP, ONE_SUPPORT, SEAT_GAP, SIDE_GAP, WIDEST_COLUMN
from loadpath.model.connections import Fixity
from loadpath.model.elements import Element, FrameElement
from loadpath.model.kinds import Role

End = tuple[FrameElement, int]  # 0 at the start of its axis, 1 at the end

_IN_LINE = math.cos(math.radians(20))
_CRANK = math.radians(4)


@dataclass(frozen=True, slots=True)
class EndJoint:
    """Two beams that meet end to end, and the gap between them."""

    a: End
    b: End
    gap: float
    place: tuple[float, float, float]


def _station(end: End) -> float:
    return end[1] * end[0].plan.length


def _outwards(end: End) -> tuple[float, float]:
    dx, dy = end[0].plan.direction(_station(end))
    return (dx, dy) if end[1] else (-dx, -dy)


def end_joints(beams: list[FrameElement], site: Site) -> list[EndJoint]:
    """Pairs of ends that face each other. Each end is in one at most."""
    order: dict[Element, int] = {beam: position for position, beam in enumerate(beams)}
    found: list[EndJoint] = []
    for beam in beams:
        for side in (0, 1):
            x, y, z = beam.plan.point(_station((beam, side)))
            for other in site.structure.within(
                (x, y, x, y), WIDEST_COLUMN, z - beam.height / 2, z + beam.height / 2
            ):
                if (
                    order.get(other, -1) > order[beam]
                    and isinstance(other, FrameElement)
                    and _may_line_up(beam, other)
                ):
                    found += filter(None, (_joint((beam, side), (other, end)) for end in (0, 1)))
    taken: set[End] = set()
    chosen = []
    for joint in sorted(found, key=lambda one: round(abs(one.gap), 3)):
        if joint.a not in taken and joint.b not in taken:
            taken |= {joint.a, joint.b}
            chosen.append(joint)
    return chosen


def _may_line_up(a: FrameElement, b: FrameElement) -> bool:
    if len(a.axis) > 2 or len(b.axis) > 2:
        return True
    (ux, uy), (vx, vy) = a.plan.direction(0.0), b.plan.direction(0.0)
    return abs(ux * vx + uy * vy) >= _IN_LINE


def _joint(a: End, b: End) -> EndJoint | None:
    (ux, uy), (vx, vy) = _outwards(a), _outwards(b)
    if -(ux * vx + uy * vy) < _IN_LINE:
        return None
    (ax, ay, az), (bx, by, bz) = a[0].plan.point(_station(a)), b[0].plan.point(_station(b))
    gap, aside = (bx - ax) * ux + (by - ay) * uy, abs((bx - ax) * uy - (by - ay) * ux)
    kink = abs(ux * vy - uy * vx) * abs(gap)
    lapped = min(2 * ONE_SUPPORT, a[0].plan.length / 2, b[0].plan.length / 2)
    if not -lapped < gap < WIDEST_COLUMN or aside > max(a[0].half_width, b[0].half_width) + kink:
        return None
    if abs(az - bz) > max(a[0].height, b[0].height) / 2 + SIDE_GAP:
        return None
    return EndJoint(a, b, gap, ((ax + bx) / 2, (ay + by) / 2, (az + bz) / 2))


def _rise(end: End) -> float:
    """The slope at which the beam arrives at this end."""
    station, inwards = _station(end), (-0.01 if end[1] else 0.01)
    return math.atan2(end[0].plan.point(station)[2] - end[0].plan.point(station + inwards)[2], 0.01)


def _is_held(joint: EndJoint, supports: dict[FrameElement, list[PointSupport]]) -> bool:
    return any(
        abs(support.station - _station(end)) <= support.radius + ONE_SUPPORT and support.gap <= END_GAP
        for end in (joint.a, joint.b)
        for support in supports[end[0]]
    )


def _beams_at(joint: EndJoint, site: Site) -> list[tuple[FrameElement, bool]]:
    """Other beams at the joint, each with whether it runs past."""
    x, y, z = joint.place
    low = z - max(joint.a[0].height, joint.b[0].height) / 2 - SEAT_GAP
    return [
        (other, ONE_SUPPORT < other.plan.station(x, y) < other.plan.length - ONE_SUPPORT)
        for other in site.structure.within((x, y, x, y), ONE_SUPPORT, low, z)
        if isinstance(other, FrameElement)
        and other.role is Role.BEAM
        and other not in (joint.a[0], joint.b[0])
        if other.footprint.dwithin(Point(x, y), ONE_SUPPORT)
    ]


def _widest_across(joint: EndJoint, site: Site) -> float:
    return max((2 * other.half_width for other, _ in _beams_at(joint, site)), default=0.0)


def is_continuous(joint: EndJoint, supports: dict[FrameElement, list[PointSupport]], site: Site) -> bool:
    """Cast concrete is continuous. Other beams are only where they are cranked or spliced in mid-span."""
    a, b = joint.a[0], joint.b[0]
    stated = {a.ends[joint.a[1]], b.ends[joint.b[1]]}
    if Fixity.PINNED in stated:
        return False
    if stated == {Fixity.FIXED} or (is_cast(a) and is_cast(b)):
        return joint.gap <= _widest_across(joint, site) + END_GAP or _is_held(joint, supports)
    if a.material.substance is not b.material.substance or joint.gap > END_GAP or _is_held(joint, supports):
        return False
    others = _beams_at(joint, site)
    if any(passes for _, passes in others):
        return False
    if abs(_rise(joint.a) + _rise(joint.b)) > _CRANK:
        return True
    return _is_spliced(joint, [other for other, _ in others], site)


def _is_spliced(joint: EndJoint, others: list[FrameElement], site: Site) -> bool:
    """Two short lengths of one section that butt with nothing under them."""
    a, b = joint.a[0], joint.b[0]
    # Where a column has gone, its beams still meet. Their setbacks, or the column's other storeys, show it.
    x, y, _ = joint.place
    stack = site.structure.within((x, y, x, y), SIDE_GAP, -math.inf, math.inf)
    lost_column = any(
        other.role in (Role.COLUMN, Role.FOOTING) and other.footprint.area < 40 for other in stack
    )
    deeper = all(other.height < min(a.height, b.height) + SIDE_GAP / 5 for other in others)
    short = a.length + b.length < 28 * min(a.height, b.height)
    return joint.gap < SIDE_GAP and a.section.name == b.section.name and deeper and short and not lost_column


def chains(
    beams: list[FrameElement], links: list[EndJoint], accept: Callable[[EndJoint], bool]
) -> list[list[tuple[FrameElement, int]]]:
    """Bars in order along each chain, each with its sense."""
    partner: dict[End, End] = {}
    for joint in filter(accept, links):
        partner |= {joint.a: joint.b, joint.b: joint.a}
    seen: set[FrameElement] = set()
    found = []
    free_ends = [(beam, side) for beam in beams for side in (0, 1) if (beam, side) not in partner]
    for start in [*free_ends, *((beam, 0) for beam in beams)]:  # a ring has no free end
        chain = []
        entry: End | None = start
        while entry and entry[0] not in seen:
            seen.add(entry[0])
            chain.append((entry[0], -1 if entry[1] else 1))
            entry = partner.get((entry[0], 1 - entry[1]))
        found += [chain] if chain else []
    return found
