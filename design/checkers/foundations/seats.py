"""Where a column meets its footing."""

import math
from dataclasses import replace

from shapely import affinity

from design.aci318 import BARS
from design.aci318.footings import bearing_strength
from design.aci318.phi import PHI_BEARING
from design.assessment.checks import strength_check
from design.assessment.records import Assessment, Term
from design.checkers.foundations.base import Base
from design.checkers.foundations.loads import PLATE_PROJECTION, Load
from design.checkers.foundations.stated import merged
from design.detailing.materials import Materials
from design.forces.table import DesignForces
from loadpath.model.elements import FrameElement
from loadpath.model.inputs import Input, Origin, as_stated
from loadpath.model.kinds import Substance

_LEAST_DOWELS, _MOST_DOWELS = 0.005, 0.08  # of the column's area
_SCALES = [2.0 - step / 20 for step in range(21)]


def column_bearing(base: Base, h: float, materials: Materials, table: DesignForces) -> Assessment:
    return merged(*(_bearing(column, base, h, materials, table) for column in base.columns))


def _spread(column: Load, base: Base, h: float) -> float:
    """√(A2/A1): the largest similar area that the footing holds, with sides that slope 2 to 1."""
    most, room = 1 + 4 * h / math.sqrt(column.seat.area), base.outline.buffer(1e-4)
    fits = (k for k in _SCALES if k <= most and room.contains(affinity.scale(column.seat, k, k)))
    return next(fits, 1.0)


def _bearing(column: Load, base: Base, h: float, m: Materials, table: DesignForces) -> Assessment:
    bar, units = column.source, table.units
    assert isinstance(bar, FrameElement)
    (Pu, name), spread = base.strength.greatest(column.total), _spread(column, base, h)
    steel, side = bar.material.substance is Substance.STEEL, bar.overrides.base_plate
    if steel and side is None:  # the plate is a connection, so it is sized and not checked
        text = f"base plates that reach {units.size(PLATE_PROJECTION)} past steel columns"
        return Assessment(
            inputs=(Input("base_plate", PLATE_PROJECTION, "m", Origin.DEFAULT, text),),
            figures=(Term("base_plate_area", max(Pu, 0.0) / (PHI_BEARING * 0.85 * m.fc * spread), "m^2"),)
            if len(base.columns) == 1
            else (),
        )
    A1 = side**2 if steel and side else bar.section.area
    A2 = _under_plate(column, base, A1, h) if steel else A1 * spread**2
    strength, needs = bearing_strength(A1, A2, m.fc, m.code), []
    if Pu > strength.design and not steel:
        area = min(max((Pu - strength.design) / (PHI_BEARING * m.fy), _LEAST_DOWELS * A1), _MOST_DOWELS * A1)
        size = BARS[6 if area <= 8 * BARS[6].area else 9]
        count = max(4, 2 * math.ceil(area / size.area / 2))
        strength = bearing_strength(A1, A2, m.fc, m.code, min(count * size.area, _MOST_DOWELS * A1), m.fy)
        needs.append(f"{count} {size.name} dowels into the column")
    check = replace(strength_check("column_bearing", Pu, "N", strength, name), at=bar.identity.guid)
    remedy = "a larger base under the column, or stronger concrete" * (check.ratio > 1)
    keys, side = bar.overrides.cite("base_plate") * steel, side or 0.0
    plate = as_stated(keys, "base_plate", side, "m", f"base plates {units.size(side)} square")
    return Assessment(checks=(check,), requirements=tuple(needs), remedy=remedy, inputs=tuple(plate))


def _under_plate(column: Load, base: Base, A1: float, h: float) -> float:
    """A2 of a square plate."""
    room = 2 * float(base.outline.boundary.distance(column.seat.centroid))
    return min(room, math.sqrt(A1) + 4 * h) ** 2 or A1
