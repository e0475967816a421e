"""Columns that are spliced to each other, and the levels at which they are loaded and held."""

from dataclasses import dataclass, field

import numpy as np

from design.forces.restraint import ONE_FLOOR, holds, restraint
from design.forces.table import DesignForces, tabulated
from loadpath.actions.components import COMPONENTS
from loadpath.analysis.member import Member
from loadpath.geometry.shapes import Array
from loadpath.lazy import lazy
from loadpath.loads.own_weight import LABEL as OWN_WEIGHT
from loadpath.loads.transfer import LoadTransfer, floors_of
from loadpath.model.elements import Element, FrameElement, Point2
from loadpath.model.kinds import Role


@dataclass(eq=False)
class Level:
    """The loads that reach a column at one floor, and whether they hold it."""

    height: float
    bearings: list[tuple[FrameElement, LoadTransfer]] = field(default_factory=list)
    shown: list[Point2] = field(default_factory=list)  # as in `Restraint`
    assumed: list[Point2] = field(default_factory=list)

    @property
    def is_held(self) -> bool:
        """Whether anything holds it in any direction, or is assumed to."""
        return bool(self.shown or self.assumed)

    @lazy
    def from_columns(self) -> list[int]:
        """The places among its loads of those that columns bring."""
        return [index for index, (_, one) in enumerate(self.bearings) if _is_column(one.source)]

    @lazy
    def framing(self) -> tuple[Array, int]:
        """The load that does not come from columns, and the number of floors in it."""
        framing = [one for _, one in self.bearings if not _is_column(one.source)]
        return sum((one.total for one in framing), np.zeros(COMPONENTS)), floors_of(framing).bit_count()

    @lazy
    def loads(self) -> Array:
        """(bearings, 3, channels): each one's force, and that times its offset in x and in y."""
        found = np.empty((len(self.bearings), 3, COMPONENTS))
        for index, (bar, bearing) in enumerate(self.bearings):
            arms = []
            for x, y, z in bearing.middles.tolist():
                centre = bar.centre_at(z)
                arms.append((1.0, x - centre[0], y - centre[1]))
            found[index] = np.array(arms).T @ bearing.values
            if bearing.moment is not None:
                found[index, 1:] += bearing.moment
        return found


class Stack:
    """Every list runs from the bottom."""

    def __init__(self, members: list[Member], table: DesignForces) -> None:
        self.bars = [one.element for one in members if isinstance(one.element, FrameElement)]
        self.foot, self.head = members[0].element.bottom, members[-1].element.top
        self.levels = _levels(members, table)
        self.heights = [level.height for level in self.levels]
        self.floors = [level.height for level in self.levels if level.is_held]

    def held(self, way: Point2, assuming: bool) -> list[float]:
        """The heights at which it is held along a unit direction, with the assumed restraints or without."""
        return [one.height for one in self.levels if holds(one.shown + one.assumed * assuming, way)]


def stack_of(member: Member, table: DesignForces) -> Stack:
    """Down to its foot, and up through the tallest column on each."""
    members = [member]
    while (below := _below(members[0], table)) and below not in members:
        members.insert(0, below)
    while above := columns_on(members[-1], table):
        if (tallest := _tallest(above)) in members:
            break
        members.append(tallest)
    return _stack(tuple(members), table)


@tabulated
def _stack(members: tuple[Member, ...], table: DesignForces) -> Stack:
    return Stack(list(members), table)


def _is_column(element: object) -> bool:
    return isinstance(element, FrameElement) and element.role is Role.COLUMN


@tabulated
def _below(member: Member, table: DesignForces) -> Member | None:
    target = member.reactions[0].target
    return table.analysis.members[target] if isinstance(target, Element) and _is_column(target) else None


@tabulated
def columns_on(member: Member, table: DesignForces) -> list[Member]:
    """Those that stand on it."""
    return [table.analysis.members[b.source] for b in member.loads if b.source and _is_column(b.source)]


def _tallest(members: list[Member]) -> Member:
    return max(members, key=lambda one: one.element.top)


def _levels(stack: list[Member], table: DesignForces) -> list[Level]:
    found = []
    for member in stack:
        for bearing in (one for one in member.loads if one.label != OWN_WEIGHT):
            middles = bearing.middles
            x, y, z = (middles[0] if len(middles) == 1 else middles.mean(axis=0)).tolist()
            framing = bearing.source is not None and bearing.source.role is Role.BEAM
            height = bearing.source.levels_at(x, y)[1] if bearing.source and framing else z
            found.append(
                (min(max(height, member.element.bottom), member.element.top), member.element, bearing)
            )
    levels: list[Level] = []
    head = stack[-1].element.top
    for height, bar, bearing in sorted(found, key=lambda entry: -entry[0]):
        assert isinstance(bar, FrameElement)
        shown, assumed = restraint(bar, bearing, table)
        if not levels or levels[-1].height - height > ONE_FLOOR:
            levels.append(Level(head if head - height <= ONE_FLOOR else height))
        elif (shown or assumed) and not levels[-1].is_held and levels[-1].height < head:
            levels[-1].height = height
        levels[-1].bearings.append((bar, bearing))
        levels[-1].shown += shown
        levels[-1].assumed += assumed
    return levels[::-1]
