"""Where a column meets its footing."""

import math
from dataclasses import replace

from shapely import affinity

from design.aci318.footings import bearing_strength
from design.aci318.phi import PHI_BEARING
from design.assessment.checks import strength_check
from design.assessment.records import Assessment, Term
from design.basis.design_basis import DesignBasis
from design.checkers.foundations.soil import merged
from design.detailing.bars import counted_options, providing
from design.detailing.materials import Materials
from design.forces.foundations.base import Base
from design.forces.foundations.loads import PLATE_PROJECTION, Load
from design.requirements.foundations import Dowels, Foundation
from design.strength import Strength
from loadpath.actions.combinations import Peak
from loadpath.model.inputs import Input, Origin, as_stated
from loadpath.model.kinds import Substance

_LEAST_DOWELS, _MOST_DOWELS = 0.005, 0.08  # of the column's area
_DOWEL_SIZES = (6, 9)
_SCALES = [2.0 - step / 20 for step in range(21)]


def column_bearing(base: Base, materials: Materials, basis: DesignBasis) -> Assessment:
    """Bearing on the concrete under each column, with dowels where it needs them."""
    return merged(
        *(
            (_steel if column.source.material.substance is Substance.STEEL else _concrete)(
                column, base, materials, basis
            )
            for column in base.columns
        )
    )


def _spread(column: Load, base: Base) -> float:
    """√(A2/A1): the largest similar area that the footing holds, with sides that slope 2 to 1."""
    most, room = 1 + 4 * base.properties.thickness / math.sqrt(column.seat.area), base.outline.buffer(1e-4)
    fits = (k for k in _SCALES if k <= most and room.contains(affinity.scale(column.seat, k, k)))
    return next(fits, 1.0)


def _steel(column: Load, base: Base, m: Materials, basis: DesignBasis) -> Assessment:
    load, own = base.strength.greatest(column.total), column.source.overrides
    if (side := own.base_plate) is None:  # the plate is a connection, so it is sized and not checked
        text = f"base plates that reach {basis.units.size(PLATE_PROJECTION)} past steel columns"
        area = max(load.value, 0.0) / bearing_strength(1.0, _spread(column, base) ** 2, m.fc, m.code).design
        return Assessment(
            inputs=(Input("base_plate", PLATE_PROJECTION, "m", Origin.DEFAULT, text),),
            figures=(Term("base_plate_area", area, "m^2"),) * (len(base.columns) == 1),
        )
    room = 2 * float(base.outline.boundary.distance(column.seat.centroid))
    A2 = (min(room, side + 4 * base.properties.thickness) or side) ** 2
    plate = as_stated(
        own.cite("base_plate"), "base_plate", side, "m", f"base plates {basis.units.size(side)} square"
    )
    return replace(_bearing(column, load, bearing_strength(side**2, A2, m.fc, m.code)), inputs=tuple(plate))


def _concrete(column: Load, base: Base, m: Materials, basis: DesignBasis) -> Assessment:
    load, A1 = base.strength.greatest(column.total), column.source.area
    A2 = A1 * _spread(column, base) ** 2
    plain = bearing_strength(A1, A2, m.fc, m.code)
    if load.value <= plain.design:
        return _bearing(column, load, plain)
    area = min(max((load.value - plain.design) / (PHI_BEARING * m.fy), _LEAST_DOWELS * A1), _MOST_DOWELS * A1)
    counts = range(4, 6 + int(area / basis.bars[min(_DOWEL_SIZES)].area), 2)
    dowels = providing(area, counted_options(basis.bars, _DOWEL_SIZES, counts))
    strength = bearing_strength(A1, A2, m.fc, m.code, min(dowels.area, _MOST_DOWELS * A1), m.fy)
    return replace(_bearing(column, load, strength), requirements=(Dowels(dowels),))


def _bearing(column: Load, load: Peak, strength: Strength) -> Assessment:
    check = strength_check("column_bearing", load.value, "N", strength, load.combination)
    return Assessment(
        checks=(replace(check, at=column.source.element.identity.guid),),
        remedy=Foundation.LARGER_COLUMN_BASE if check.ratio > 1 else "",
    )
