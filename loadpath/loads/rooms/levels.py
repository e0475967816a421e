"""Which slabs a room lies on. Architects' levels often differ from the engineer's."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from enum import IntEnum

from shapely.geometry.base import BaseGeometry

from loadpath.geometry.shapes import difference, intersection, union
from loadpath.idealize.tolerances import LEAST_STOREY, ROOM_ABOVE_SLAB, ROOM_OFF_LEVEL
from loadpath.model.building import Space
from loadpath.model.elements import Slab

_BELOW_SLAB = 0.3  # m
_HEADROOM = 1.0  # m: a room that ends lower than this over a slab is the one under it
_STEEPEST_FLOOR = 0.2
_SLIVER = 0.01  # m²


class Fit(IntEnum):
    """How a room's level agrees with a slab's."""

    ON = 0
    NEAR = 1  # a little above or below it
    THROUGH = 2  # it starts on a lower floor


@dataclass(frozen=True, slots=True)
class Place:
    """The part of a slab that a room lies on."""

    slab: Slab
    area: BaseGeometry
    fit: Fit


def fit_of(space: Space, slab: Slab) -> Fit | None:
    """By level alone."""
    if slab.slope > _STEEPEST_FLOOR:
        return None
    if slab.bottom - _BELOW_SLAB <= space.bottom <= slab.top + ROOM_ABOVE_SLAB:
        return Fit.ON
    height = space.top - slab.top
    if abs(space.bottom - slab.top) <= ROOM_OFF_LEVEL and height > _HEADROOM:
        return Fit.NEAR
    return Fit.THROUGH if space.bottom < slab.top and height > LEAST_STOREY else None


def places_of(space: Space, slabs: Sequence[Slab]) -> Iterator[Place]:
    """A slab that is only near a room takes the part of it that lies on no other."""
    fits = [
        (slab, fit)
        for slab in slabs
        if (fit := fit_of(space, slab)) is not None and space.footprint.intersects(slab.footprint)
    ]
    for slab, fit in fits:
        area = intersection(space.footprint, slab.footprint)
        if fit is Fit.NEAR:
            area = difference(area, union(other.footprint for other, how in fits if how is Fit.ON))
        if area.area > _SLIVER:
            yield Place(slab, area, fit)
