"""Gaps between slabs that are analysed as one floor. No moment crosses a movement joint."""

import math

import numpy as np
import shapely
from shapely import LineString, Polygon

from design.forces.table import DesignForces, tabulated
from design.requirements.concrete import NoMovementJoint
from loadpath.geometry.shapes import difference, offset, polygons, union
from loadpath.idealize.supports.plates import Plate
from loadpath.model.elements import Element
from loadpath.model.requirements import Requirement

_CLOSED = 0.01  # m: a narrower gap is a slip of drawing
_AT_A_SUPPORT = 0.1  # m from its face
_SHORTEST = 0.3  # m


def continuity_needed(
    slab: Element, plate: Plate, table: DesignForces, spans: list[float] | None = None
) -> list[Requirement]:
    """As requirements. `spans` are a one-way slab's directions, which a joint along them does not cut."""
    if len(plate.slabs) < 2:
        return []
    gaps = [
        gap
        for gap in _gaps(plate, table)
        if gap.dwithin(slab.footprint, _CLOSED) and (spans is None or any(_cuts(gap, one) for one in spans))
    ]
    beyond = dict.fromkeys(
        other.identity
        for other in (plate.slabs if gaps else ())
        if other is not slab and shapely.dwithin(other.footprint, gaps, _CLOSED).any()
    )
    return [NoMovementJoint(tuple(beyond))] if beyond else []


@tabulated
def _gaps(plate: Plate, _: DesignForces) -> list[Polygon]:
    between = difference(plate.outline, union(slab.footprint for slab in plate.slabs))
    wide = offset(offset(between, -_CLOSED / 2 - 1e-4), _CLOSED / 2)
    if wide.is_empty:
        return []
    supports = [
        *(LineString([one.start, one.end]).buffer(one.half_width + _AT_A_SUPPORT) for one in plate.lines),
        *(offset(one.outline, _AT_A_SUPPORT) for one in plate.columns),
        plate.soil,
    ]
    return [gap for gap in polygons(difference(wide, union(supports))) if gap.length > 2 * _SHORTEST]


def _cuts(gap: Polygon, direction: float) -> bool:
    across = shapely.get_coordinates(gap) @ (-math.sin(direction), math.cos(direction))
    return bool(np.ptp(across) > _SHORTEST)
