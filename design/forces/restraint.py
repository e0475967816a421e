"""The directions in which a column is held where a member meets it.

A beam or brace holds only along its own length, and only if it is tied: a floor with a lateral system lies
on it, or its other end is held that way, by a wall, the ground or more members that are tied.
"""

import math
from collections import defaultdict
from collections.abc import Hashable, Iterator, Sequence
from dataclasses import dataclass, field
from typing import NamedTuple

import shapely
from shapely.geometry.base import BaseGeometry

from design.forces.diaphragms import IN_ONE_LINE, bare_floor_framing, diaphragms, feet, is_framing
from design.forces.table import DesignForces, tabulated
from loadpath.idealize.targets import Sink
from loadpath.loads.transfer import LoadTransfer
from loadpath.model.elements import Element, FrameElement, Point2, Point3, Slab
from loadpath.model.kinds import Role

ONE_FLOOR = 1.0  # m: girders, the beams on them and the slab are one level
_FLOOR_REACH = 1.5  # m: over so short a way from its floor, a beam is stiff enough sideways to hold a column
_TOUCHING = 0.15  # m: the gap that is left between a slab's edge and a column
_ONE_JOINT = 0.5  # m along a girder: beams from its two sides that are this close push on each other
_PARALLEL = math.sin(math.radians(15))  # directions that differ by less are one
_BOTH_WAYS = ((1.0, 0.0), (0.0, 1.0))


class Restraint(NamedTuple):
    """Unit directions in plan in which a column is held."""

    shown: Sequence[Point2] = ()  # the model has a path for the force
    assumed: Sequence[Point2] = ()  # only if what it carries there is tied to the lateral system


@dataclass(eq=False)
class _Joint:
    """A place at which beams and braces meet a support, or each other."""

    place: Point3
    bars: dict[FrameElement, Point2] = field(default_factory=dict)  # each with its direction there
    held: list[Point2] = field(default_factory=list)


def holds(directions: Sequence[Point2], way: Point2) -> bool:
    """Whether a point held in these directions is held in another. Two that differ hold it every way."""
    return any(_parallel(one, way) or not _parallel(one, directions[0]) for one in directions)


def restraint(column: FrameElement, load: LoadTransfer, table: DesignForces) -> Restraint:
    """What the source of one of a column's loads does for it."""
    source, place = load.source, _place(load)
    if source is None or source.role is Role.WALL:
        return Restraint(assumed=_BOTH_WAYS * _carries_the_unseen(source or column))
    if source not in diaphragms(table) and not is_framing(source):
        return Restraint()
    # A truss that stands on the column's head may have its roof far above.
    rise = math.inf if column.top - place[2] <= ONE_FLOOR else _FLOOR_REACH
    if _is_at_floor(source, place, rise, table):
        return Restraint(_BOTH_WAYS)
    joint = _joints(table).get(load)
    shown = joint.held if joint else ()
    if _carries_the_unseen(source) or _touches_a_floor(column, place, table):
        return Restraint(shown, _BOTH_WAYS)
    return Restraint(shown, list(_leanings(column, source, place, table)))


def _carries_the_unseen(element: Element) -> bool:
    """A wall may be held at its foot, and a stated load stands for construction that is not modeled."""
    return bool(element.role is Role.WALL or element.overrides.line_load or element.overrides.point_loads)


def _touches_a_floor(column: FrameElement, place: Point3, table: DesignForces) -> bool:
    """One that it does not carry may be tied to it, or may lie beyond a movement joint."""
    low, high = place[2] - ONE_FLOOR, place[2] + ONE_FLOOR
    near = table.analysis.site.structure.near(column.footprint, _TOUCHING, low, high)
    return any(isinstance(one, Slab) and _is_at_floor(one, place, 0.0, table) for one in near)


def _parallel(a: Point2, b: Point2) -> bool:
    return abs(a[0] * b[1] - a[1] * b[0]) <= _PARALLEL


def _place(load: LoadTransfer) -> Point3:
    x, y, z = load.middles[0].tolist()
    return x, y, z


def _direction(bar: FrameElement, place: Point3) -> Point2:
    return bar.plan.direction(bar.plan.station(*place[:2]))


def _slabs_near(element: Element, plan: BaseGeometry, braced: bool, table: DesignForces) -> Iterator[Slab]:
    """Of the floors that it carries, with a lateral system or with none: the slabs in reach of a shape."""
    for floor in diaphragms(table).get(element, ()):
        if floor.braced == braced:
            yield from (slab for slab in floor.slabs if slab.footprint.dwithin(plan, _FLOOR_REACH))


def _is_at_floor(element: Element, place: Point3, rise: float, table: DesignForces) -> bool:
    """Whether a floor with a lateral system holds it every way at a place, from at most `rise` above it."""
    if isinstance(element, Slab):
        return any(floor.braced for floor in diaphragms(table).get(element, ()))
    if element in bare_floor_framing(table):
        return True
    x, y, _ = place
    top = place[2] if isinstance(element, FrameElement) and element.vertical else element.levels_at(x, y)[1]
    slabs = _slabs_near(element, shapely.Point(x, y), True, table)
    return any(-_FLOOR_REACH <= slab.top_at(x, y) - top <= rise + slab.thickness for slab in slabs)


def _leanings(column: FrameElement, source: Element, place: Point3, table: DesignForces) -> Iterator[Point2]:
    """The directions in which a strut or a landing joins a column to other supports. A stub has none."""
    x, y = column.centre_at(place[2])
    for slab in _slabs_near(source, shapely.Point(x, y), False, table):
        for foot in filter(None, feet([slab], table)):
            if (distance := math.dist(foot, (x, y))) > IN_ONE_LINE:
                yield (foot[0] - x) / distance, (foot[1] - y) / distance
    if isinstance(source, FrameElement) and is_framing(source):
        dx, dy = _direction(source, place)
        others = feet(_pieces(table).get(source, (source,)), table)
        if any(one is None or abs((one[0] - x) * dx + (one[1] - y) * dy) > IN_ONE_LINE for one in others):
            yield dx, dy


@tabulated
def _pieces(table: DesignForces) -> dict[FrameElement, tuple[FrameElement, ...]]:
    """For each beam, all the pieces of its line."""
    lines = (tuple(line.elements) for line in table.analysis.model.beam_lines)
    return {piece: line for line in lines for piece in line}


@tabulated
def _joints(table: DesignForces) -> dict[LoadTransfer, _Joint]:
    """The joint at which each reaction of a beam or brace acts, with the directions in which that is held."""
    found: dict[LoadTransfer, _Joint] = {}
    on: dict[Hashable, list[_Joint]] = defaultdict(list)
    for bar, member in table.analysis.members.items():
        if not (isinstance(bar, FrameElement) and is_framing(bar)):
            continue
        for load in member.reactions:
            place, support = _place(load), load.target
            joint = next((one for one in on[support] if _is_same(one.place, place, support)), None)
            if joint is None:
                on[support].append(joint := _joint_on(support, place, table))
            joint.bars[bar], found[load] = _direction(bar, place), joint
    _tie([joint for joints in on.values() for joint in joints], table)
    return found


def _is_same(a: Point3, b: Point3, support: object) -> bool:
    if isinstance(support, FrameElement) and support.vertical:
        return abs(a[2] - b[2]) <= ONE_FLOOR
    return math.dist(a[:2], b[:2]) <= _ONE_JOINT


def _joint_on(support: object, place: Point3, table: DesignForces) -> _Joint:
    """A wall, a foundation, a floor with a lateral system and the foot of a column are held every way."""
    if isinstance(support, FrameElement) and is_framing(support):
        return _Joint(place, {support: _direction(support, place)})
    if isinstance(support, FrameElement):
        fixed = place[2] - support.bottom <= ONE_FLOOR and _starts_a_stack(support, table)
        slabs = (one for one in table.analysis.graph.predecessors(support) if isinstance(one, Slab))
        level = (one for one in slabs if abs(one.top_at(*place[:2]) - place[2]) <= ONE_FLOOR)
        fixed = fixed or any(_is_at_floor(one, place, 0.0, table) for one in level)
    elif isinstance(support, Slab) and support.role is Role.SLAB:
        fixed = _is_at_floor(support, place, 0.0, table)
    else:
        fixed = isinstance(support, Element) or support is Sink.GROUND
    return _Joint(place, held=list(_BOTH_WAYS) * fixed)


def _starts_a_stack(column: FrameElement, table: DesignForces) -> bool:
    """Whether it stands on something other than a column, or on a pedestal."""
    under = (one for one in table.analysis.graph.successors(column) if isinstance(one, FrameElement))
    spliced = any(one.role is Role.COLUMN and one.length > 2 * ONE_FLOOR for one in under)
    return column.role is not Role.HANGER and not spliced


def _tie(joints: list[_Joint], table: DesignForces) -> None:
    """Spreads restraint outwards from what is held, along one member after another."""
    meets: dict[FrameElement, list[_Joint]] = defaultdict(list)
    for joint in joints:
        for bar in joint.bars:
            meets[bar].append(joint)
        if any(_is_at_floor(bar, joint.place, _FLOOR_REACH, table) for bar in joint.bars):
            joint.held += _BOTH_WAYS
    waiting = [bar for bar in meets if any(_slabs_near(bar, bar.plan.line, True, table))]
    waiting += [bar for joint in joints for bar in _held_lengthwise(joint)]
    tied = set()
    while waiting:
        if (bar := waiting.pop()) in tied:
            continue
        tied.add(bar)
        waiting += _pieces(table).get(bar, ())
        for joint in meets[bar]:
            joint.held.append(joint.bars[bar])
            waiting += _held_lengthwise(joint)


def _held_lengthwise(joint: _Joint) -> list[FrameElement]:
    return [bar for bar, way in joint.bars.items() if holds(joint.held, way)]
