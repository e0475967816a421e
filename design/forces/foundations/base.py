"""A foundation in its own axes, with what stands on it and the piles under it."""

from dataclasses import dataclass, field, replace
from functools import cached_property

import numpy as np
import shapely
from shapely.geometry.base import BaseGeometry

from design.forces.foundations.loads import (
    Load,
    LoadKind,
    is_own_weight,
    loads_on,
    piles_under,
    reducer,
    reducer_for,
    within,
)
from design.forces.foundations.properties import FoundationProperties, foundation_properties
from design.forces.table import DesignForces
from loadpath.actions.cases import CASE_COUNT, DEAD_ONLY
from loadpath.actions.combinations import Combinations
from loadpath.analysis.member import Member
from loadpath.geometry.shapes import Array, oriented_box


@dataclass(frozen=True, eq=False, kw_only=True)
class Base:
    """The origin is at its centroid, and x runs along its long side."""

    properties: FoundationProperties
    outline: BaseGeometry
    loads: tuple[Load, ...]
    piles: tuple[Load, ...]
    patches: tuple[tuple[BaseGeometry, Array], ...]  # pressures on a slab
    weight: Array  # (cases): its own, per area
    service: Combinations = field(compare=False)  # those that matter to these loads
    strength: Combinations = field(compare=False)

    @cached_property
    def columns(self) -> list[Load]:
        """The loads of columns."""
        return [load for load in self.loads if load.kind is LoadKind.COLUMN]

    @cached_property
    def lines(self) -> list[Load]:
        """The loads of walls and beams."""
        return [load for load in self.loads if load.kind is LoadKind.LINE]

    @cached_property
    def size(self) -> tuple[float, float]:
        """The length and width of its box."""
        x0, y0, x1, y1 = self.outline.bounds
        return x1 - x0, y1 - y0

    @cached_property
    def breadth(self) -> float:
        """The short side of the rectangle with its area and perimeter: the width of a strip of any plan."""
        quarter = self.outline.length / 4
        return float(quarter - np.sqrt(max(quarter**2 - self.outline.area, 0.0)))

    @cached_property
    def rows(self) -> tuple[Array, Array]:
        """The points and values of all its loads."""
        return (
            np.concatenate([np.zeros((0, 2)), *(load.points for load in self.loads)]),
            np.concatenate([np.zeros((0, CASE_COUNT)), *(load.values for load in self.loads)]),
        )


def base_of(member: Member, table: DesignForces, *, wide: bool, part: BaseGeometry | None = None) -> Base:
    """On a `wide` one each load is reduced for what its source carries, and walls spread their columns.

    `part` leaves out the rest of a slab, and what stands there.
    """
    element, plan = member.element, member.element.footprint if part is None else part
    own = reducer(member, table)
    centre, along = np.array(plan.centroid.coords[0]), oriented_box(plan)[1]
    along = along * (1 if (round(along[0], 6), along[1]) > (0, 0) else -1)
    axes = np.array([along, along[::-1] * (-1, 1)]).T

    def local(shape: BaseGeometry) -> BaseGeometry:
        return shapely.transform(shape, lambda points: (points - centre) @ axes)

    def moved(load: Load) -> Load:
        return replace(
            load,
            points=(load.points - centre) @ axes,
            seat=local(load.seat),
            face=local(load.face),
            headings=load.headings @ axes,
        )

    loads = loads_on(member, None if wide else own, table)
    if part is not None:
        loads = [kept for load in loads if (kept := within(load, part))]
    patches = [
        (local(one.spread), one.total @ reducer_for(one.source, None if wide else own, table) / area)
        for one in member.loads
        if one.spread is not None and (area := one.spread.area) and not is_own_weight(one)
    ]
    weight = DEAD_ONLY * element.weight / element.footprint.area
    present = [weight, *(load.total for load in loads), *(pressure for _, pressure in patches)]
    return Base(
        properties=foundation_properties(element),
        outline=local(plan),
        loads=tuple(map(moved, loads)),
        piles=tuple(map(moved, piles_under(member, own))),
        patches=tuple(patches),
        weight=weight,
        service=table.basis.loads.service.on(np.array(present)),
        strength=table.basis.loads.strength.on(np.array(present)),
    )
