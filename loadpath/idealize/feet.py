"""Which columns and walls end on the ground. The ground is followed uphill from the lowest of them."""

import math
from collections import Counter
from collections.abc import Iterable, Sequence
from itertools import compress

import shapely
from shapely.geometry.base import BaseGeometry

from loadpath.geometry.index import Index
from loadpath.geometry.shapes import oriented_box
from loadpath.idealize.tolerances import (
    CLADDING_GAP,
    FLUSH,
    GROUND_STEP,
    LEAST_STOREY,
    MISSING_PEDESTAL,
    ONE_FLOOR,
    SIDE_GAP,
)
from loadpath.model.elements import Element, Slab
from loadpath.model.kinds import Role, Substance

_ABREAST = 1.6  # times the distance to the nearest foot: the others in the same row or ring
_TERRACE_SHARE = 0.7  # of the lower feet beside it: a row of columns has as many, and a lost one far fewer
_COMMON_SHARE = 0.25  # of a structure's feet
_LARGEST_PAD = 50.0  # m²: a larger footing is a floor too
_WIDEST_STRIP = 2.5  # m
_WIDEST_PIT = 3.0  # m: a lift pit or a single deep wall is no storey


def is_vertical(element: Element) -> bool:
    """Whether it is a column, or a wall that may bear."""
    return element.role in (Role.COLUMN, Role.WALL) or (element.role is Role.PARTITION and element.in_reserve)


def is_floor(element: Element) -> bool:
    """Whether people could stand on it: a slab, or a footing as large as a room."""
    plan = element.footprint
    large = isinstance(element, Slab) or plan.area > max(_LARGEST_PAD, _WIDEST_STRIP * plan.length / 2)
    return large and element.role in (Role.SLAB, Role.FOOTING)


def _lowest_in_plan(members: Sequence[Element]) -> list[Element]:
    """The columns, walls and footings that have no structure under them but a foundation or ground floor."""
    index = Index(members)
    return [
        member
        for member in members
        if (is_vertical(member) or member.role is Role.FOOTING) and not _is_raised(member, index)
    ]


def _is_raised(member: Element, index: Index[Element]) -> bool:
    place, level = member.footprint.representative_point(), member.bottom
    # Most stand on the storey below, which is the quicker search.
    return any(
        _lifts(other, member)
        for low in (level - ONE_FLOOR, -math.inf)
        for other in index.near(place, SIDE_GAP, low, level)
    )


def _lifts(other: Element, member: Element) -> bool:
    """Whether something under a member shows that the ground is further down."""
    if other.bottom > member.bottom - SIDE_GAP or other.role in (Role.PILE, Role.BRACE):
        return False
    if other.role is Role.FOOTING and (member.role is Role.FOOTING or not is_floor(other)):
        return member.role is Role.FOOTING
    framing = other.role is Role.BEAM and other.material.substance in (Substance.STEEL, Substance.TIMBER)
    return is_vertical(other) or framing or other.top < member.bottom - GROUND_STEP


def grounded_feet(structures: Sequence[Sequence[Element]]) -> list[list[Element]]:
    """For each structure, the columns and walls that end on the ground, and the footings under them."""
    lowest = [_lowest_in_plan(members) for members in structures]
    site_level = min((e.bottom for found in lowest for e in found if is_vertical(e)), default=0.0)
    return [_on_ground(found, members, site_level) for found, members in zip(lowest, structures, strict=True)]


def _on_ground(lowest: list[Element], members: Sequence[Element], site_level: float) -> list[Element]:
    """Of one structure's lowest members. `site_level` is that of the lowest foot in the model."""
    feet = [e for e in lowest if is_vertical(e)]
    if not feet:
        return lowest
    footings = Index(e for e in lowest if e.role is Role.FOOTING)
    under = {f: footings.near(f.footprint, 0.0, f.bottom - MISSING_PEDESTAL, f.bottom) for f in feet}
    founded = [foot for foot in feet if under[foot]]
    start = min(foot.bottom for foot in feet)
    if not founded and start > site_level + LEAST_STOREY and _width(feet) < ONE_FLOOR:
        return []  # a lone wall or column in the air is no building on higher ground
    grounded = _uphill(
        feet, [f for f in feet if under[f] or f.bottom <= start + FLUSH], _first_floor(feet, members)
    )
    return [*grounded, *dict.fromkeys(footing for foot in founded for footing in under[foot])]


def _first_floor(feet: list[Element], members: Sequence[Element]) -> float:
    """The level of the first floor that is a storey above the lowest foot, or else the top of that member."""
    lowest = min(feet, key=lambda foot: (foot.bottom, foot.top))
    tops = (e.top for e in members if e.role in (Role.SLAB, Role.BEAM))
    return min((top for top in tops if top > lowest.bottom + LEAST_STOREY), default=lowest.top)


def _uphill(feet: list[Element], grounded: list[Element], first_floor: float) -> list[Element]:
    """The feet that are known to be on the ground, and then level by level those that follow from them."""
    counts = Counter(round(foot.bottom, 2) for foot in feet)
    common = [level for level, count in counts.items() if count >= _COMMON_SHARE * len(feet)]
    for level in sorted(counts):
        done = set(grounded)
        waiting = [f for f in feet if f not in done and level - FLUSH <= f.bottom <= level + GROUND_STEP]
        if level > first_floor - LEAST_STOREY:
            waiting = _not_upstairs(waiting, grounded, level)
        usual = any(0 < level - one <= GROUND_STEP for one in common)
        grounded = grounded + _next_terrace(waiting, grounded, usual)
    return grounded


def _beside(foot: Element, grounded: list[Element]) -> list[Element]:
    distances = shapely.distance(foot.footprint, [one.footprint for one in grounded])
    return list(compress(grounded, distances <= _ABREAST * distances.min() + SIDE_GAP))


def _rise(foot: Element, grounded: list[Element]) -> float:
    return foot.bottom - max(one.bottom for one in _beside(foot, grounded))


def _not_upstairs(waiting: list[Element], grounded: list[Element], level: float) -> list[Element]:
    """Without those over a storey, or a storey above their neighbours: they have lost a support."""
    storey = [one for one in grounded if one.bottom < level - LEAST_STOREY]
    if not waiting or _width(storey) <= _WIDEST_PIT:
        return waiting
    plan = plan_hull(storey)
    outside = (foot for foot in waiting if not plan.dwithin(foot.footprint.centroid, CLADDING_GAP))
    return [foot for foot in outside if _rise(foot, grounded) < LEAST_STOREY]


def _next_terrace(waiting: list[Element], grounded: list[Element], usual: bool) -> list[Element]:
    """The feet that are a step above the ground beside them, and the rest if they are enough for a terrace.

    Two are enough at a `usual` level, which is a step above one at which many of the structure's feet end.
    """
    terrace = [foot for foot in waiting if _rise(foot, grounded) > GROUND_STEP]
    lower = set() if usual else {one for foot in terrace for one in _beside(foot, grounded)}
    if len(terrace) >= max(2, _TERRACE_SHARE * len(lower)):
        return waiting
    return [foot for foot in waiting if foot not in terrace]


def plan_hull(members: Iterable[Element]) -> BaseGeometry:
    """The convex outline of some members in plan."""
    return shapely.GeometryCollection([member.footprint for member in members]).convex_hull


def _width(members: list[Element]) -> float:
    return oriented_box(plan_hull(members))[3] if members else 0.0
