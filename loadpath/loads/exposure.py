"""Which parts of a slab are roof: those with nothing above them."""

from collections.abc import Sequence

import shapely
from shapely.geometry.base import BaseGeometry

from loadpath.geometry.index import Index
from loadpath.geometry.shapes import (
    closed,
    difference,
    filled,
    inner_point,
    intersection,
    offset,
    polygons,
    union,
)
from loadpath.idealize.tolerances import LEAST_STOREY
from loadpath.model.elements import Block, Element, Slab
from loadpath.model.kinds import Role, System

_NARROWEST_ROOF = 0.5  # m: a narrower strip is where the facade stands
_STEEPEST_FLOOR = 1.2  # rise over run: steeper than stairs or seating, a slab is roof even under eaves
_ABOVE = 0.1  # m
_LEAST_COURT = 150.0  # m²: a smaller hole in the floors above is a shaft or a roofed atrium
_NARROWEST_COURT = 8.0  # m
_PERIMETER = 1.0  # m
_DEEPEST_RAIL = 0.28  # m


class Exposure:
    """Finds which parts of each slab are open to the sky."""

    def __init__(self, elements: Sequence[Element], bare_levels: Sequence[Sequence[Element]]) -> None:
        covers = [
            e
            for e in elements
            if (isinstance(e, Slab) and e.role is Role.SLAB) or (isinstance(e, Block) and e.roofing)
        ]
        self.covers = Index(covers)
        # Framing with no floor modeled on it still means that what lies below is indoors.
        self._frames = [
            (min(beam.bottom for beam in beams), outline)
            for beams in bare_levels
            if (outline := _framed_area(beams))
        ]

    def above(self, slab: Slab) -> list[Element]:
        """The slabs and roofing that are higher than a slab, and over it or near it in plan."""
        found = self.covers.within(slab.footprint.bounds, 1.0, slab.bottom, float("inf"))
        return [other for other in found if other is not slab and _is_higher(other, slab)]

    def courts(self, slab: Slab) -> BaseGeometry:
        """The large holes, over a floor, that go through everything above it. They may reach past it."""
        if slab.overrides.roof is not None or slab.role is not Role.SLAB:
            return shapely.Polygon()
        cover = closed(union(other.footprint for other in self.above(slab)), _NARROWEST_ROOF)
        holes = polygons(difference(filled(cover), cover), _LEAST_COURT)
        return union(hole for hole in holes if not offset(hole, -_NARROWEST_COURT / 2).is_empty)

    def open_part(self, slab: Slab) -> BaseGeometry:
        """The part of a slab that has nothing above it, unless the project file says otherwise."""
        if slab.overrides.roof is not None:
            return slab.footprint if slab.overrides.roof else shapely.Polygon()
        if slab.role is not Role.SLAB:
            return shapely.Polygon()
        if slab.slope > _STEEPEST_FLOOR:
            return slab.footprint
        higher = sorted(self.above(slab), key=lambda other: other.bottom)
        remainder = slab.footprint
        # Shafts and atria in the floors above are taken as roofed.
        for other in higher:
            if (remainder := difference(remainder, filled(other.footprint))).is_empty:
                return remainder
        if higher:
            remainder = difference(
                remainder,
                filled(offset(union(other.footprint for other in higher), 0.02)).buffer(
                    -0.02, join_style="mitre"
                ),
            )
        named_roof = slab.system is System.ROOF_DECK or "roof" in slab.identity.type_name.lower()
        for level, outline in () if named_roof else self._frames:
            remainder = difference(remainder, outline) if level > slab.top + LEAST_STOREY else remainder
        if remainder.area > slab.footprint.area - 1e-4:
            return slab.footprint
        return intersection(
            remainder,
            offset(union(polygons(offset(remainder, -_NARROWEST_ROOF / 2))), _NARROWEST_ROOF / 2 + 1e-4),
        )


def _framed_area(beams: Sequence[Element]) -> BaseGeometry | None:
    """Shallow beams with none between them are a screen or a rail."""
    outline = shapely.GeometryCollection([beam.footprint for beam in beams]).convex_hull
    inside = offset(outline, -_PERIMETER)
    floor = any(inside.intersects(one.footprint) or one.top - one.bottom > _DEEPEST_RAIL for one in beams)
    return outline if floor else None


def _is_higher(other: Element, slab: Slab) -> bool:
    if other.bottom > slab.top:
        return True
    shared = intersection(other.footprint, slab.footprint)
    x, y = inner_point(other.footprint if shared.is_empty else shared).coords[0]
    level = min(max(slab.top_at(x, y), slab.bottom), slab.top)
    return other.levels_at(x, y)[1] > level + _ABOVE
