"""Plant and planting on roofs and dunnage. A model shows their place and not their weight."""

from collections.abc import Iterator

import numpy as np

from design.audit.doubt import LABEL, Doubt, onto
from design.audit.record import Audit
from design.requirements.audit import WeightAtMost
from loadpath.actions.components import LoadComponent, vector
from loadpath.geometry.shapes import closed, difference, intersection, polygons, tiles, union
from loadpath.idealize.site import Site
from loadpath.idealize.tolerances import SEAT_GAP, SIDE_GAP
from loadpath.loads.transfer import LoadTransfer, spread_over
from loadpath.model.elements import Block, Element, Slab
from loadpath.model.findings import FindingKind
from loadpath.model.kinds import Role

# Superimposed dead load covers a unit that is both smaller and lighter than this.
_LEAST_AREA, _LEAST_WEIGHT = 2.0, 4.5e3  # m², N
_STAND = 3.0  # m: the tallest curb or stand that may be missing from the model
_HEADROOM = 0.8  # m: a slab further above a unit's base is over it
_CAUSE = 'The weight of this equipment or soil is not known. Add it as loads, and give it `role = "ignored"`'


def equipment_doubts(audit: Audit) -> Iterator[Doubt]:
    units = [one for one in audit.analysis.elements if isinstance(one, Block) and one.allowance]
    carriers = {unit: under for unit in units if (under := _carriers(unit, audit.analysis.site))}
    # A unit may be drawn as sections that touch.
    large = union(polygons(closed(union(unit.footprint for unit in carriers), SIDE_GAP), _LEAST_AREA))
    for unit, under in carriers.items():
        if unit.allowance > _LEAST_WEIGHT or large.contains(unit.footprint.centroid):
            audit.notes.report(FindingKind.UNWEIGHED, _CAUSE, unit)
            need = WeightAtMost(unit.identity, unit.allowance)
            yield Doubt(unit, need, list(_loads(unit, unit.allowance / unit.footprint.area, under)))


def _carriers(unit: Element, site: Site) -> list[Element]:
    """The highest under it. None indoors, where the room's live load stands for it, or on the ground."""
    met = [
        other
        for other in site.structure.within(unit.footprint.bounds, 0.0, unit.bottom - _STAND, float("inf"))
        if other.role in (Role.BEAM, Role.SLAB) and not intersection(other.footprint, unit.footprint).is_empty
    ]
    indoors = any(other.role is Role.SLAB and other.bottom > unit.bottom + _HEADROOM for other in met)
    if indoors or site.ground.reaches(unit.footprint, unit.bottom):
        return []
    x, y = unit.footprint.centroid.coords[0]
    tops = {other: other.levels_at(x, y)[1] for other in met if other.bottom < unit.bottom}
    return [other for other, top in tops.items() if top > max(tops.values()) - SEAT_GAP]


def _loads(unit: Element, pressure: float, under: list[Element]) -> Iterator[LoadTransfer]:
    intensity, rest = vector({LoadComponent.SUPERIMPOSED: pressure}), unit.footprint
    for slab in (one for one in under if isinstance(one, Slab)):
        if not (area := intersection(rest, slab.footprint)).is_empty:
            yield spread_over(None, slab, area, intensity, LABEL)
            rest = difference(rest, area)
    if pieces := tiles(rest, 0.5):
        points = np.array([(x, y, unit.bottom) for x, y, _ in pieces])
        yield from onto(under, points, np.outer([area for *_, area in pieces], intensity))
