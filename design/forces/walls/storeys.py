"""The floors that brace a wall, and so its storeys."""

from collections.abc import Iterator
from dataclasses import dataclass
from itertools import pairwise

import shapely

from design.forces.nearby import nearby
from design.forces.table import DesignForces
from loadpath.analysis.member import Member
from loadpath.geometry.shapes import Interval, merged, total_length
from loadpath.idealize.tolerances import END_GAP, ONE_FLOOR, TOUCHING
from loadpath.model.elements import FrameElement, Wall
from loadpath.model.kinds import Role

_BEAM_HOLDS = 2.0  # m of wall on each side of a beam that frames into it
_MOST_OF = 0.7  # of a storey's height
_RETURN = 0.2  # of a storey's height: the least length of a cross wall that braces
_HELD = 0.4  # of its length: a landing or a lone beam holds less, and does not brace the wall


@dataclass(frozen=True, slots=True)
class WallStorey:
    """The part of a wall between two floors."""

    label: str
    bottom: float  # of the part of this wall that lies in it
    top: float
    height: float  # clear, between the floors that brace it, which may lie beyond this wall
    free_top: bool  # no floor holds it above


@dataclass(frozen=True, slots=True)
class Abutment:
    """Where another bearing wall meets it."""

    station: float
    braces: bool  # it is a cross wall long enough to hold this one's edge


def wall_storeys(wall: Wall, table: DesignForces) -> list[WallStorey]:
    """From the lowest."""
    member, length = table.analysis.members[wall], table.basis.units.length
    foot, head = _reach(member, table, upwards=False), _reach(member, table, upwards=True)
    floors = _floors(wall, foot, head, table)
    inner = [top for _, top in floors if wall.bottom + ONE_FLOOR < top < wall.top - ONE_FLOOR]
    storeys = []
    for number, (bottom, top) in enumerate(pairwise([wall.bottom, *inner, wall.top]), 1):
        middle = (bottom + top) / 2
        below = max([foot, *(level for _, level in floors if level < middle)])
        above = min((soffit for soffit, level in floors if level >= middle), default=None)
        height = wall.overrides.unbraced_length or max(
            (head if above is None else min(above, head)) - below, 0.1
        )
        free = above is None and not wall.overrides.unbraced_length
        label = f"storey {number}, {length(bottom)} to {length(top)}"
        storeys.append(WallStorey(label, bottom, top, height, free))
    return storeys


def abutments(wall: Wall, storey: WallStorey, table: DesignForces) -> list[Abutment]:
    """The bearing walls that meet it over most of a storey's height."""
    found, height = [], storey.top - storey.bottom
    for other in nearby(table, Role.WALL, wall.footprint, TOUCHING):
        if other is wall or not isinstance(other, Wall):
            continue
        joint = shapely.shortest_line(wall.plan.line, other.plan.line)
        station, theirs = wall.plan.station(*joint.coords[0]), other.plan.station(*joint.coords[1])
        reach = max(wall.thickness, TOUCHING) + 0.1
        beside = shapely.clip_by_rect(other.face, theirs - reach, storey.bottom, theirs + reach, storey.top)
        if not beside.is_empty and beside.bounds[3] - beside.bounds[1] > _MOST_OF * height:
            (ax, ay), (bx, by) = wall.plan.direction(station), other.plan.direction(theirs)
            across = abs(ax * by - ay * bx) * other.plan.length
            found.append(Abutment(station, across > max(_RETURN * height, 3 * wall.thickness)))
    return found


def buckling_length(storey: WallStorey, station: float, pier: Interval, returns: list[float]) -> float:
    """Of the panel around a station. Cross walls shorten it as they do a plate's (EN 1992-1-1 Table 12.1)."""
    height = storey.height * (2 if storey.free_top else 1)
    before = max((one for one in returns if one <= station), default=None)
    after = min((one for one in returns if one > station), default=None)
    width = max((pier[1] if after is None else after) - (pier[0] if before is None else before), 0.1)
    if before is None and after is None:
        return height
    if before is None or after is None:
        return height / (1 + (height / (3 * width)) ** 2) if height < 3 * width else 1.5 * width
    return height / (1 + (height / width) ** 2) if width >= height else width / 2


def _reach(member: Member, table: DesignForces, upwards: bool) -> float:
    """The top or bottom of the stack of walls that it is in."""
    while True:
        transfers = member.loads if upwards else member.reactions
        walls = [
            (float(one.total[0]), other)
            for one in transfers
            if isinstance(other := one.source if upwards else one.target, Wall)
            and other.role is Role.WALL
            and (other.top > member.element.top if upwards else other.bottom < member.element.bottom)
        ]
        if not walls:
            break
        member = table.analysis.members[max(walls, key=lambda one: one[0])[1]]
    return member.element.top if upwards else member.element.bottom


def _contacts(
    wall: Wall, foot: float, head: float, table: DesignForces
) -> Iterator[tuple[float, float, Interval]]:
    """The soffit and top of each slab and beam that touches it, with the stations that it holds."""
    reach = wall.thickness / 2 + END_GAP
    around = wall.plan.line.buffer(reach, cap_style="square")
    for other in (
        one for role in (Role.SLAB, Role.BEAM) for one in nearby(table, role, wall.plan.line, reach)
    ):
        if other.top < foot or other.bottom > head + ONE_FLOOR:
            continue
        extra = _BEAM_HOLDS if isinstance(other, FrameElement) else 0.0
        for part in shapely.get_parts(around.intersection(other.footprint)):
            if part.area > 0:
                stations = [wall.plan.station(x, y) for x, y in part.exterior.coords]
                start, end = max(min(stations) - extra, 0.0), min(max(stations) + extra, wall.plan.length)
                x, y, _ = wall.plan.point((start + end) / 2)
                yield *other.levels_at(x, y), (start, max(end, start))


def _floors(wall: Wall, foot: float, head: float, table: DesignForces) -> list[Interval]:
    """The soffit and top of each that braces it, from the lowest."""
    found = list(_contacts(wall, foot, head, table))
    floors = []
    for low, high in merged(((top, top) for _, top, _ in found), ONE_FLOOR):
        own = [one for one in found if low <= one[1] <= high]
        if total_length(held for *_, held in own) >= _HELD * wall.plan.length:
            soffit, top, _ = max(own, key=lambda one: (round(one[2][1] - one[2][0], 1), one[1]))
            floors.append((soffit, top))
    return floors
