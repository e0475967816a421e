"""Plant on roofs and dunnage. A model shows where it is and not what it weighs, so it gets an allowance."""

from collections.abc import Iterator

import numpy as np

from design.audit.doubt import LABEL, Doubt, onto
from design.audit.record import Audit
from loadpath.bearing import Bearing, spread_over
from loadpath.channels import Channel, vector
from loadpath.findings import FindingKind
from loadpath.model.elements import Block, Element, Slab
from loadpath.model.kinds import Role
from loadpath.shapes import common, tiles, without
from loadpath.supports.site import Site
from loadpath.tolerances import SEAT_GAP
from loadpath.units import PCF

_LEAST_AREA = 2.0  # m²: superimposed dead load covers a smaller unit
_CURB = 0.8  # m
# Of the box around it. These are our judgment: a packaged rooftop unit is lighter, and a tank is full.
_PLANT, _WATER = 15 * PCF, 62.4 * PCF
_TANKS = ("IfcTank", "IfcFlowStorageDevice")
_CAUSE = 'The weight of this equipment is not known. Add it as loads, and give it `role = "ignored"`'


def equipment_doubts(audit: Audit) -> Iterator[Doubt]:
    for unit in audit.takedown.elements:
        plant = isinstance(unit, Block) and unit.equipment and unit.footprint.area > _LEAST_AREA
        if plant and (under := _carriers(unit, audit.takedown.site)):
            audit.notes.report(FindingKind.UNWEIGHED, _CAUSE, unit)
            tank = unit.identity.ifc_class in _TANKS or "tank" in unit.identity.name.casefold()
            pressure = (_WATER if tank else _PLANT) * (unit.top - unit.bottom)
            weight = audit.context.units.force(pressure * unit.footprint.area)
            need = f"a weight of at most {weight} for {unit.identity.label}, which is not weighed"
            yield Doubt(unit, need, list(_loads(unit, pressure, under)))


def _carriers(unit: Element, site: Site) -> list[Element]:
    """The highest under it. None indoors, where the room's live load stands for it, or on the ground."""
    met = [
        other
        for other in site.structure.within(unit.footprint.bounds, 0.0, unit.bottom - _CURB, float("inf"))
        if other.role in (Role.BEAM, Role.SLAB) and not common(other.footprint, unit.footprint).is_empty
    ]
    indoors = any(other.role is Role.SLAB and other.bottom > unit.bottom + _CURB for other in met)
    if indoors or site.ground.reaches(unit.footprint, unit.bottom):
        return []
    x, y = unit.footprint.centroid.coords[0]
    tops = {other: other.levels_at(x, y)[1] for other in met if other.bottom < unit.bottom}
    return [other for other, top in tops.items() if top > max(tops.values()) - SEAT_GAP]


def _loads(unit: Element, pressure: float, under: list[Element]) -> Iterator[Bearing]:
    intensity, rest = vector({Channel.SUPERIMPOSED: pressure}), unit.footprint
    for slab in (one for one in under if isinstance(one, Slab)):
        if not (area := common(rest, slab.footprint)).is_empty:
            yield spread_over(None, slab, area, intensity, LABEL)
            rest = without(rest, area)
    if pieces := tiles(rest, 0.5):
        points = np.array([(x, y, unit.bottom) for x, y, _ in pieces])
        yield from onto(under, points, np.outer([area for *_, area in pieces], intensity))
