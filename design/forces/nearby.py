"""Finds the structure and the rooms around a place."""

from shapely.geometry.base import BaseGeometry

from design.forces.table import DesignForces, tabulated
from loadpath.loads.occupancy import Room
from loadpath.loads.rooms.levels import Fit, fit_of
from loadpath.model.elements import Element, Slab
from loadpath.model.kinds import Role

_BESIDE = 0.3  # m


def nearby(table: DesignForces, role: Role, place: BaseGeometry, reach: float) -> list[Element]:
    """The elements of a role that come within reach of a place in plan, at any height."""
    return [one for one in table.analysis.site.structure.near(place, reach) if one.role is role]


def rooms_over(slab: Slab, place: BaseGeometry, table: DesignForces) -> list[Room]:
    """Those on a slab that lie over or beside a place in plan."""
    return [room for room in _rooms_on(slab, table) if room.space.footprint.dwithin(place, _BESIDE)]


@tabulated
def _rooms_on(slab: Slab, table: DesignForces) -> list[Room]:
    return [room for room in table.analysis.rooms if fit_of(room.space, slab) in (Fit.ON, Fit.NEAR)]
