"""A column storey by storey: its unbraced lengths, axial load and end moments."""

import math
from bisect import bisect_left, bisect_right
from collections.abc import Iterable
from dataclasses import dataclass
from itertools import pairwise

import numpy as np

from design.forces.kinds import element_kind
from design.forces.leaning import lean_of
from design.forces.restraint import ONE_FLOOR
from design.forces.stacks import Level, stack_of
from design.forces.table import DesignForces, tabulated
from loadpath.actions.cases import CASE_COUNT, D
from loadpath.actions.combinations import Combinations
from loadpath.actions.components import COMPONENTS
from loadpath.actions.patterns import side_patterns
from loadpath.actions.reduction import Reduction
from loadpath.analysis.member import FrameAction, Member
from loadpath.geometry.shapes import Array, Interval
from loadpath.idealize.stiffness import Leg
from loadpath.idealize.supports.beam_line import is_cast
from loadpath.loads.own_weight import LABEL as OWN_WEIGHT
from loadpath.loads.transfer import LoadTransfer, floors_of
from loadpath.model.elements import FrameElement

_FREE_TOP = 2.1  # K of a column that nothing holds at its top, AISC 360 Commentary Table C-A-7.1


@dataclass(frozen=True, eq=False)
class Actions:
    """One row for each named case. Moments are about x (from offsets along the depth) and about y."""

    names: list[str]
    axial: Array  # (cases,)
    top: Array  # (cases, 2)
    bottom: Array


@dataclass(frozen=True, slots=True)
class Buckling:
    """How a storey of a column can buckle. Pairs are about x and about y."""

    lengths: tuple[float, float]  # along the member, with the K of a flagpole
    sways: tuple[bool, bool] = (False, False)  # nothing holds its top, so it is a flagpole
    assumed: tuple[float, ...] = ()  # the heights of the restraints it counts on that the model does not show


@dataclass(frozen=True, eq=False)
class ColumnStorey:
    """The part of a column between two floors."""

    label: str
    bottom: float
    top: float
    buckling: tuple[Buckling, ...]  # as the model shows it, and then with assumed restraints if those help
    total: Array  # by channel, at its foot
    reduction: Reduction
    upper: Level | None  # None at a splice or a base
    lower: Level | None
    shares: tuple[float, float]  # of the moments at those two levels


def leg_stiffness(leg: Leg | None, dx: float, dy: float) -> float:
    """Moment per radian along a unit direction. Only a cast column is built into its floor."""
    return leg.stiffness(dx, dy) if leg and is_cast(leg.column) else 0.0


class ColumnDemands:
    """One column's storeys, and the levels that load and hold them."""

    def __init__(self, member: Member, table: DesignForces) -> None:
        assert isinstance(member.element, FrameElement)
        self._bar, self._table = member.element, table
        self._kind = element_kind(member, table)
        self._lean = self._bar.length / max(self._bar.top - self._bar.bottom, 1e-9)
        self._stack = stack = stack_of(member, table)
        self._levels = stack.levels
        self.lean = None if isinstance(member.action, FrameAction) else lean_of(stack, table)
        first = bisect_right(stack.heights, self._bar.bottom + ONE_FLOOR / 2)
        own = stack.heights[first : bisect_left(stack.heights, self._bar.top - ONE_FLOOR)]
        ux, uy = self._bar.components(1.0, 0.0)
        ways = (ux, -uy), (uy, ux)  # of its depth and of its width
        self._shown, self._assumed = (
            [stack.held(way, assuming) for way in ways] for assuming in (False, True)
        )
        # Only a column of several storeys asks how high each of its loads is.
        highest = [max(one.middles[:, 2].tolist()) if own else 0.0 for one in member.loads]
        self.storeys = [
            self._storey(zip(member.loads, highest, strict=True), bottom, top, number)
            for number, (bottom, top) in enumerate(pairwise([self._bar.bottom, *own, self._bar.top]), 1)
        ]

    def _level_at(self, height: float) -> Level | None:
        return next((level for level in self._levels if abs(level.height - height) <= ONE_FLOOR), None)

    def between_floors(self, storey: ColumnStorey) -> tuple[Level | None, Level | None, list[Level]]:
        """The floors over and under a storey, and the levels between them that load it without holding it."""
        middle = (storey.bottom + storey.top) / 2
        floors = [level for level in self._levels if level.is_held]
        upper = next((level for level in floors if level.height > middle), None)
        lower = next((level for level in reversed(floors) if level.height < middle), None)
        low, high = lower.height if lower else -math.inf, upper.height if upper else math.inf
        return upper, lower, [level for level in self._levels if low < level.height < high]

    def legs_at(self, height: float) -> tuple[Leg | None, Leg | None]:
        """The columns under and over a joint, as far as the next floors."""
        floors = self._stack.floors
        below = [z for z in floors if z < height - ONE_FLOOR]
        ends = (
            (below[-1] if below else self._stack.foot),
            next((z for z in floors if z > height + ONE_FLOOR), height),
        )
        under, over = (
            Leg(
                min(self._stack.bars, key=lambda bar: max(bar.bottom - middle, middle - bar.top)),
                abs(end - height),
                held,
            )
            if abs(end - height) > 1e-3
            else None
            for end, held in zip(ends, (bool(below), True), strict=True)
            for middle in [(end + height) / 2]
        )
        return under, over

    def _storey(
        self, received: Iterable[tuple[LoadTransfer, float]], bottom: float, top: float, number: int
    ) -> ColumnStorey:
        """`received` gives each load with its height."""
        bar, units, heights = self._bar, self._table.basis.units, self._stack.heights
        lower = self._level_at(bottom) if bottom > bar.bottom else None
        gone = {bearing for _, bearing in lower.bearings} if lower else set()
        total, above = np.zeros(COMPONENTS), []
        for bearing, height in received:
            if bearing.label == OWN_WEIGHT:
                total += bearing.total * (bar.top - bottom) / (bar.top - bar.bottom)
            elif bearing not in gone and (bottom == bar.bottom or height > bottom - ONE_FLOOR / 10):
                total += bearing.total
                above.append(bearing)
        reduced = self._table.basis.loads.reduction(total, self._kind, floors_of(above).bit_count())
        middle = (bottom + top) / 2
        # Beside a splice, the moments are those of the floors that bound the storey.
        over, under = bisect_right(heights, middle), bisect_left(heights, middle)
        upper = self._levels[over] if over < len(heights) else None
        lower = self._levels[under - 1] if under else None
        shares = self._share(upper, below=True), self._share(lower, below=False)
        label = f"storey {number}, {units.length(bottom)} to {units.length(top)}"
        return ColumnStorey(label, bottom, top, self._buckling(middle), total, reduced, upper, lower, shares)

    def _buckling(self, height: float) -> tuple[Buckling, ...]:
        if stated := self._bar.overrides.unbraced_length:
            return (Buckling((stated, stated)),)
        shown, assumed = (
            [self._unbraced(height, one) for one in held] for held in (self._shown, self._assumed)
        )
        if shown == assumed:
            return (self._between(shown, ()),)
        added = {z for ends, own in zip(assumed, shown, strict=True) for z in ends if z not in own}
        return self._between(shown, ()), self._between(assumed, tuple(sorted(added)))

    def _unbraced(self, height: float, held: list[float]) -> Interval:
        """The heights at which it is next held below and above. The second is infinite where nothing does."""
        below = bisect_left(held, height)
        start = max(self._stack.foot, held[below - 1]) if below else self._stack.foot
        return start, held[below] if below < len(held) else math.inf

    def _between(self, ends: list[Interval], assumed: tuple[float, ...]) -> Buckling:
        Lcx, Lcy = (
            self._lean * ((self._stack.head - low) * _FREE_TOP if math.isinf(high) else high - low)
            for low, high in ends
        )
        return Buckling((Lcx, Lcy), (math.isinf(ends[0][1]), math.isinf(ends[1][1])), assumed)

    def _share(self, level: Level | None, below: bool) -> float:
        """The storeys that meet at a level share its moment by their stiffness."""
        if level is None:
            return 0.0
        floors, height = self._stack.floors, level.height
        first, last = bisect_left(floors, height - 1e-6), bisect_right(floors, height + 1e-6)
        beside = [self._stack.foot, *floors[max(first - 1, 0) : last + 1]]
        under = height - max([z for z in beside if z < height - 1e-6], default=height)
        over = min([z for z in beside if z > height + 1e-6], default=math.inf) - height
        share = 0.0 if under <= 0 else 1.0 if math.isinf(over) else over / (under + over)
        return share if below else 1 - share

    def lean_moments(self, storey: ColumnStorey, factors: Array) -> Array:
        """(combinations, 2): the greatest about x and y that its lean causes between a storey's ends."""
        if self.lean is None:
            return np.zeros((len(factors), 2))
        moments = self.lean.moments(self._bar, storey.bottom, storey.top) @ storey.reduction.matrix
        return np.asarray(np.abs(moments @ factors.T).max(axis=0).T)

    def actions(self, storey: ColumnStorey, combinations: Combinations) -> Actions:
        """With live load on every beam, and on the beams of one side at a time."""
        axial = storey.total @ storey.reduction.matrix * self._lean
        arms, top, loads = self.end_loads(storey.upper, storey.reduction)
        lower_arms, bottom, _ = self.end_loads(storey.lower, storey.reduction)
        # What each bearing adds to the axial load, to the two moments at the top, and to those at the bottom.
        parts = np.zeros((len(top) + len(bottom), 5, CASE_COUNT))
        if storey.upper is not None and storey.upper.height <= storey.top + ONE_FLOOR:
            parts[: len(top), 0] = loads
        parts[: len(top), 1:3], parts[len(top) :, 3:] = top * storey.shares[0], bottom * storey.shares[1]
        whole = parts.sum(axis=0)
        whole[0] = axial
        loaded = side_patterns(np.concatenate([arms, lower_arms]))
        absent = 1 - self._table.basis.loads.patterns.presence(loaded)
        patterns = whole - np.einsum("pbc,bec->pec", absent, parts)
        own = combinations.on(axial)
        names, factors = own.names, own.factors.T
        # Unlike a matrix product, this gives equal cases equal values, so that the first of them is named.
        factored = (patterns[:, None] * factors[:, None]).sum(axis=3).reshape(-1, 5)
        if self.lean:  # taken at both ends, as if it were uniform
            added = np.tile(self.lean_moments(storey, factors), (len(patterns), 2))
            factored[:, 1:] += np.copysign(added, factored[:, 1:])
        one_sided = [f"{name}, live load on one side" for name in names] * (len(patterns) - 1)
        return Actions([*names, *one_sided], factored[:, 0], factored[:, 1:3], factored[:, 3:5])

    def end_loads(self, level: Level | None, whole: Reduction) -> tuple[Array, Array, Array]:
        """For each bearing at a level: its arm, its moments (2, 5) and its load (5,)."""
        if level is None:
            return np.zeros((0, 2)), np.zeros((0, 2, CASE_COUNT)), np.zeros((0, CASE_COUNT))
        total, floors = level.framing
        own = self._table.basis.loads.reduction(total, self._kind, floors)
        along, across = self._bar.components(1.0, 0.0)
        turned = np.array([(along, -across), (across, along)]) @ level.loads[:, 1:]
        moments, loads = turned @ own.matrix, level.loads[:, 0] @ whole.matrix
        dead = np.where(loads[:, D] > 0, loads[:, D], np.inf)
        for index in level.from_columns:
            moments[index], dead[index] = turned[index] @ whole.matrix, np.inf
        return moments[:, :, D] / dead[:, None], moments, loads


@tabulated
def column_demands(column: FrameElement, table: DesignForces) -> ColumnDemands:
    """Storey by storey."""
    return ColumnDemands(table.analysis.members[column], table)
