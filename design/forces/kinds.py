"""Which row of the table of live load element factors a member falls in."""

import numpy as np
import shapely
from shapely.geometry.base import BaseGeometry

from design.forces.table import DesignForces, tabulated
from loadpath.actions.components import LoadComponent
from loadpath.actions.reduction import ElementKind, Reduction
from loadpath.analysis.member import Member
from loadpath.geometry.shapes import Array
from loadpath.model.elements import Element, Slab
from loadpath.model.kinds import Role, System

_TRACE = 0.02  # of its floor area: a member with less overhang than this has no cantilever slab
_AT_A_CORNER = 0.35  # of a small circle around the column lies within the framing


class _Framing:
    """The outline of the columns and walls at each height, found once for all the columns there."""

    def __init__(self, verticals: list[Element]) -> None:
        verticals = [one for one in verticals if not one.footprint.is_empty]
        self._places = shapely.get_coordinates([one.footprint.centroid for one in verticals])
        self._bottoms = np.array([one.bottom for one in verticals])
        self._tops = np.array([one.top for one in verticals])
        self._hulls: dict[bytes, BaseGeometry] = {}

    def between(self, bottom: float, top: float) -> BaseGeometry:
        there = (self._tops > bottom) & (self._bottoms < top)
        key = np.packbits(there).tobytes()
        if key not in self._hulls:
            self._hulls[key] = shapely.MultiPoint(self._places[there]).convex_hull
        return self._hulls[key]


@tabulated
def _framing(table: DesignForces) -> _Framing:
    return _Framing(table.analysis.verticals)


def has_cantilever(total: Array) -> bool:
    """Whether a load comes partly from the overhang of a slab."""
    return bool(total[LoadComponent.AREA_CANTILEVER]) and bool(
        total[LoadComponent.AREA_CANTILEVER]
        > _TRACE * (total[LoadComponent.AREA_FLOOR] + total[LoadComponent.AREA_ROOF])
        > 0
    )


def element_kind(member: Member, table: DesignForces) -> ElementKind:
    """Interior and edge members without cantilevers share their factor, so they are not told apart."""
    element = member.element
    if element.role is Role.BEAM:
        direct = [load.total for load in member.loads if isinstance(load.source, Slab)]
        overhung = any(map(has_cantilever, direct))
        return ElementKind.EDGE_BEAM_WITH_CANTILEVER if overhung else ElementKind.INTERIOR_BEAM
    if element.role is Role.SLAB:
        return ElementKind.TWO_WAY_SLAB if element.system is System.TWO_WAY else ElementKind.ONE_WAY_SLAB
    under_columns = any(load.source and load.source.role is Role.COLUMN for load in member.loads)
    if element.role is not Role.COLUMN and not (
        element.role is Role.FOOTING and under_columns and element.system in (System.SPREAD, System.PILE_CAP)
    ):
        return ElementKind.OTHER
    if not has_cantilever(member.total):
        return ElementKind.INTERIOR_COLUMN
    around = element.footprint.centroid.buffer(1.0)
    inside = (
        _framing(table).between(element.bottom, element.top + 1.0).intersection(around).area / around.area
    )
    return (
        ElementKind.CORNER_COLUMN_WITH_CANTILEVER
        if inside < _AT_A_CORNER
        else ElementKind.EDGE_COLUMN_WITH_CANTILEVER
    )


def member_reduction(member: Member, table: DesignForces) -> Reduction:
    """For all that it carries."""
    return table.basis.loads.reduction(member.total, element_kind(member, table), member.floors)
