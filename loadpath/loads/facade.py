"""A facade on the slab edges where no wall is modeled. Each storey of it hangs half above and half below."""

import math
from collections.abc import Iterator
from itertools import pairwise

import numpy as np
import shapely

from loadpath.actions.components import LoadComponent, vector
from loadpath.geometry.index import Index
from loadpath.geometry.shapes import Array, closed, edges, filled, union
from loadpath.idealize.site import Site
from loadpath.idealize.tolerances import LEAST_STOREY
from loadpath.loads.transfer import LoadTransfer, applied_at
from loadpath.model.elements import Block, Element, Slab, Wall
from loadpath.model.inputs import Input, Origin
from loadpath.model.kinds import Role

_PIECE = 1.0  # m of edge
_NEAR = 0.7  # m between a slab edge and the wall that closes it
_SETBACK = 3.0  # m in plan: a facade stands on a lower floor that comes this near to its line
_SAME_LEVEL = 0.6  # m


def facade_loads(pressure: float, site: Site) -> Iterator[LoadTransfer]:
    """Line loads on the outer slab edges that have no wall, from a weight in Pa of facade."""
    slabs = Index(e for e in site.structure.elements if isinstance(e, Slab))
    walls = Index(e for e in site.elements if _closes(e))
    for slab in slabs.elements:
        if slab.role is not Role.SLAB or not isinstance(slab, Slab):
            continue
        floor = filled(
            closed(
                union([slab.footprint, *(o.footprint for o in slabs.around(slab, _NEAR, _SAME_LEVEL / 2))]),
                _NEAR,
            )
        )
        inner = floor.buffer(-0.02)
        for start, end in edges(filled(slab.footprint).simplify(0.005)):
            divisions = np.linspace(start, end, math.ceil(math.dist(start, end) / _PIECE - 1e-3) + 1)
            for first, last in pairwise(divisions):
                if not inner.contains(shapely.Point((first + last) / 2)):
                    yield from _storey_below(slab, first, last, pressure, slabs, walls, site)


def _closes(element: Element) -> bool:
    vertical = element.top - element.bottom > 0.5 and element.role is not Role.IGNORED
    panel = isinstance(element, Block) and element.identity.ifc_class.startswith(
        ("IfcPlate", "IfcCurtainWall")
    )
    return vertical and (isinstance(element, Wall) or panel)


def _storey_below(
    slab: Slab,
    first: Array,
    last: Array,
    pressure: float,
    slabs: Index[Slab],
    walls: Index[Element],
    site: Site,
) -> Iterator[LoadTransfer]:
    x, y = (first + last) / 2
    place, top = shapely.Point(x, y), slab.top_at(x, y)
    lower = [s for s in slabs.near(place, _SETBACK, high=top) if s.top_at(x, y) < top - LEAST_STOREY]
    floor = max(
        lower,
        key=lambda s: (round(s.top, 1), -s.footprint.distance(place)),
        default=None,
    )
    grade = site.ground.grade_at(place)
    foot = grade if grade < top - LEAST_STOREY else site.ground.base_at(place)
    bottom = floor.top_at(x, y) if floor else foot
    middle = (top + bottom) / 2
    if top - bottom < LEAST_STOREY or (site.ground.is_low(place, slab.bottom) and floor is not None):
        return
    direction = (last - first) / math.dist(first, last)
    for wall in walls.near(place, _NEAR, middle - 0.3, middle + 0.3):
        along = (
            not isinstance(wall, Wall) or abs(direction @ wall.plan.direction(wall.plan.station(x, y))) > 0.7
        )
        if along:
            return
    half = vector({LoadComponent.SUPERIMPOSED: pressure * math.dist(first, last) * (top - bottom) / 2})
    for target, level in ((slab, top), (floor, bottom)):
        if target is not None:
            text = f"facade {site.notes.units.pressure(pressure)} on edges with no wall"
            site.notes.record(
                target, Input("facade", pressure, "Pa", Origin.PROJECT, text, ("loads.facade",))
            )
            yield applied_at(target, "facade", (*first, level), (*last, level), half)
