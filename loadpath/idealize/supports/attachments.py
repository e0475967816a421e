"""What is not structure puts its weight on whatever is under it or next to it."""

import math

import numpy as np
import shapely
from shapely.geometry.base import BaseGeometry

from loadpath.geometry.shapes import difference, inner_point, intersection, oriented_box, tiles
from loadpath.idealize.contacts.below import firmness
from loadpath.idealize.contacts.nearest import nearest
from loadpath.idealize.site import Site
from loadpath.idealize.targets import Sink, Target
from loadpath.idealize.tolerances import LEAST_STOREY, PLENUM, PLINTH_GAP, SEAT_GAP, TOUCHING, WIDEST_GAP
from loadpath.model.elements import Block, Element, FrameElement, Point3, Slab
from loadpath.model.kinds import Role, Substance

Lump = tuple[float, float, float, float]  # x, y, z and share

_FIXING = 1.5  # m: brackets, and the wall or frame behind a facade panel
_SPANNING = 6.0  # m: stairs, skylights and curtain walls span this far to the structure
_WELL_SEATED = 0.6  # of a block's plan
_SUPPORTS = (Role.BEAM, Role.WALL, Role.SLAB, Role.COLUMN, Role.FOOTING)


class Attachment:
    """Where the weight of one such element goes: over `areas` of slabs, and the rest at `places`."""

    def __init__(self, element: Element, site: Site) -> None:
        self._site = site
        self._stated = site.stated_supports(element)
        self.areas: list[tuple[Slab, BaseGeometry]] = []
        lumps = self._lay(element) if isinstance(element, Slab) else _lumps(element)
        self._base = _own_base(element, site) if self._stated is None else None
        self.places: dict[Target, list[Lump]] = {}
        for x, y, z, share in lumps:
            target, place = self._support(element, (x, y, z))
            self.places.setdefault(target, []).append((*place, share))

    def _lay(self, finish: Slab) -> list[Lump]:
        """Spreads a finish or ceiling over the slabs that hold it. Returns what is left."""
        x, y = inner_point(finish.footprint).coords[0]
        low, high = finish.levels_at(x, y)
        near = self._site.structure.around(finish, 0.0, PLENUM) if self._stated is None else self._stated
        slabs = [other for other in near if isinstance(other, Slab)]
        under = [
            s
            for s in slabs
            if low - PLINTH_GAP <= s.top_at(x, y) and s.top_at(x, y) - s.thickness <= high + SEAT_GAP
        ]
        over = [s for s in slabs if s not in under and 0 < s.top_at(x, y) - high < PLENUM]
        remainder = finish.footprint
        for slab in [*sorted(under, key=lambda one: -one.top), *sorted(over, key=lambda one: one.bottom)]:
            if not (area := intersection(remainder, slab.footprint)).is_empty:
                self.areas.append((slab, area))
                remainder = difference(remainder, slab.footprint)
        return [(x, y, finish.top_at(x, y), area / finish.footprint.area) for x, y, area in tiles(remainder)]

    def _support(self, element: Element, point: Point3) -> tuple[Target, Point3]:
        if self._stated is not None:
            found = nearest(point, (one for one in self._stated if isinstance(one, Element)), math.inf)
            return found or (Sink.GROUND if self._stated else Sink.UNSUPPORTED, point)
        if self._base is not None:
            return self._base, (*point[:2], element.bottom)
        if held := self._floor_under(element, point) or self._structure_near(point):
            return held
        on_soil = self._site.ground.reaches(shapely.Point(point[:2]), element.bottom)
        return Sink.GROUND if on_soil else Sink.UNSUPPORTED, point

    def _floor_under(self, element: Element, point: Point3) -> tuple[Target, Point3] | None:
        """What stands on a floor weighs on it, whatever else is nearer to its upper parts."""
        x, y, z = point
        walked_on = isinstance(element, Slab) or (isinstance(element, Block) and element.occupancy)
        foot, place = z if walked_on else element.bottom, shapely.Point(x, y)
        if z - foot >= PLENUM:
            return None
        floors = [
            slab
            for slab in self._site.structure.near(place, 0.0, foot - PLINTH_GAP, foot + SEAT_GAP)
            if isinstance(slab, Slab) and foot - PLINTH_GAP <= slab.top_at(x, y) <= z + slab.thickness
        ]
        if floors:
            return max(floors, key=lambda slab: slab.top), (x, y, foot)
        return (Sink.GROUND, (x, y, foot)) if self._site.ground.reaches(place, foot) else None

    def _structure_near(self, point: Point3) -> tuple[Element, Point3] | None:
        x, y, z = point
        for reach in (_FIXING, _SPANNING):
            around = self._site.structure.within((x, y, x, y), reach, z - reach, z + reach)
            supports = [one for role in _SUPPORTS for one in around if one.role is role]
            if found := nearest(point, supports, reach):
                return found
        return None


def _own_base(element: Element, site: Site) -> Target | None:
    """What a free-standing block, such as a chimney, stands on. It takes all of it, however tall."""
    if not isinstance(element, Block) or element.occupancy:
        return None
    substance = element.material.substance
    massive = (
        substance.is_concrete or substance is Substance.MASONRY or element.identity.ifc_class == "IfcChimney"
    )
    plan, level = element.footprint, element.bottom
    tower = massive and element.top - level > max(oriented_box(plan)[2], LEAST_STOREY)
    bases = [
        other
        for other in site.structure.near(plan, 0.0, level - WIDEST_GAP, level + SEAT_GAP)
        if other.role is Role.FOOTING or (tower and other.role is Role.SLAB)
        if (tower or not isinstance(other, Slab)) and other.bottom < level
        if intersection(other.footprint, plan).area > _WELL_SEATED * plan.area
    ]
    if bases:
        return min(bases, key=firmness)
    return (
        Sink.GROUND
        if tower and not _near_a_base(element, site) and site.ground.reaches(plan, level)
        else None
    )


def _near_a_base(element: Element, site: Site) -> bool:
    return bool(
        site.structure.near(element.footprint, 0.0, element.bottom - PLINTH_GAP, element.bottom - TOUCHING)
    )


def _lumps(element: Element) -> list[Lump]:
    if isinstance(element, FrameElement):
        count = math.ceil(element.length)
        start, end = np.array(element.axis[0]), np.array(element.axis[-1])
        places = start + np.outer((np.arange(count) + 0.5) / count, end - start)
        return [(x, y, z, 1 / count) for x, y, z in places.tolist()]
    if isinstance(element, Block) and element.lumps:
        return list(element.lumps)
    x, y = element.footprint.centroid.coords[0]
    return [(x, y, (element.bottom + element.top) / 2, 1.0)]
