"""The thrust and bending of columns that lean, by statics. Each length between holds is pin-ended."""

import math
from dataclasses import dataclass
from itertools import pairwise

import numpy as np

from design.forces.stacks import Stack, columns_on
from design.forces.table import DesignForces, tabulated
from loadpath.actions.components import COMPONENTS
from loadpath.analysis.member import FrameAction
from loadpath.geometry.shapes import Array
from loadpath.idealize.tolerances import ONE_FLOOR
from loadpath.loads.own_weight import LABEL as OWN_WEIGHT
from loadpath.model.elements import FrameElement

_PLUMB = math.radians(88)
_PARTS = 8  # of a column: its weight acts at the middle of each, and its moments are found between them


@dataclass(frozen=True, eq=False)
class LeaningLength:
    """Of a stack of columns, between two levels that hold it. Loads are by component."""

    bottom: float
    top: float
    thrust: Array  # (2, components): in x and y on what holds its top, and the opposite at its bottom
    heights: Array
    moments: Array  # (heights, 2, components): force times offset, in x and in y


@dataclass(frozen=True, eq=False)
class Lean:
    """The lengths of a stack that lean, or that are kinked."""

    lengths: tuple[LeaningLength, ...]
    free_above: float  # the height over which it leans with nothing to hold it; infinite if there is none
    assumed: tuple[float, ...]  # the heights of holds with no path in the model for their force

    def moments(self, column: FrameElement, bottom: float, top: float) -> Array:
        """(places, 2, components): about the x and y of one of its columns, between two heights."""
        along, across = column.components(1.0, 0.0)
        found = [one.moments[(one.heights >= bottom) & (one.heights <= top)] for one in self.lengths]
        whole = np.concatenate([np.zeros((1, 2, COMPONENTS)), *found])
        return np.asarray(np.array([(along, -across), (across, along)]) @ whole)


def leans(column: FrameElement) -> bool:
    """Whether it is more than 2° out of plumb."""
    return column.pitch < _PLUMB


@tabulated
def lean_of(stack: Stack, table: DesignForces) -> Lean | None:
    """None if all its columns are plumb. A truss or frame takes the lean of its own members."""
    members = table.analysis.members
    leaning = [bar for bar in stack.bars if leans(bar) and not isinstance(members[bar].action, FrameAction)]
    if not leaning:
        return None
    ways = [bar.plan.direction(0.0) for bar in leaning]
    shown, held = (
        set.intersection(*(set(stack.held(way, assuming)) for way in ways)) for assuming in (False, True)
    )
    # The branches of a tree column push against each other.
    held |= {bar.top for bar in stack.bars if len(columns_on(members[bar], table)) > 1}
    holds = sorted({stack.foot, *held})
    lengths = (
        _length(stack, leaning, bottom, top, table)
        for bottom, top in pairwise(holds)
        if any(bar.bottom < top and bar.top > bottom for bar in leaning)
    )
    free = leaning[-1].top > holds[-1] + ONE_FLOOR / 10
    return Lean(tuple(lengths), holds[-1] if free else math.inf, tuple(sorted(held - shown)))


def _loads(stack: Stack, table: DesignForces) -> tuple[Array, Array]:
    """The height and the components of each load on it."""
    found = [
        (level.height, load.total)
        for level in stack.levels
        for _, load in level.bearings
        if load.source not in stack.bars
    ]
    for bar in stack.bars:
        middles = np.linspace(bar.bottom, bar.top, 2 * _PARTS + 1)[1::2].tolist()
        weights = (one.total for one in table.analysis.members[bar].loads if one.label == OWN_WEIGHT)
        found += [(height, weight / _PARTS) for weight in weights for height in middles]
    return np.array([z for z, _ in found]), np.reshape([load for _, load in found], (-1, COMPONENTS))


def _length(
    stack: Stack, leaning: list[FrameElement], bottom: float, top: float, table: DesignForces
) -> LeaningLength:
    def offsets(heights: Array) -> Array:
        """In plan, from the lean alone: a step at a splice is already an eccentric load."""
        moved = [
            [np.subtract(bar.centre_at(z), bar.centre_at(bottom)) for bar in leaning]
            for z in heights.tolist()
        ]
        return np.asarray(np.reshape(moved, (-1, len(leaning), 2)).sum(axis=1))

    levels, loads = _loads(stack, table)
    levels = np.clip(levels, bottom, top)
    arms = offsets(levels)
    thrust = arms.T @ loads / (top - bottom)
    places = np.concatenate([levels, *(np.linspace(bar.bottom, bar.top, _PARTS + 1) for bar in stack.bars)])
    heights = np.unique(np.clip(places, bottom, top))
    moments = [
        (arms[levels > z] - offset).T @ loads[levels > z] - thrust * (top - z)
        for z, offset in zip(heights.tolist(), offsets(heights), strict=True)
    ]
    return LeaningLength(bottom, top, thrust, heights, np.array(moments))
