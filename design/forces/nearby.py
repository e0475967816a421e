"""Finds the structure around a place, from one index for the whole run."""

import shapely
from shapely.geometry.base import BaseGeometry

from design.forces.table import DesignForces
from loadpath.model.elements import Element
from loadpath.model.kinds import Role


def nearby(table: DesignForces, role: Role, place: BaseGeometry, reach: float) -> list[Element]:
    """The elements of a role that come within reach of a place in plan, at any height."""
    key = nearby, role
    if key not in table.memo:
        elements = [element for element in table.analysis.elements if element.role is role]
        table.memo[key] = elements, shapely.STRtree([element.footprint for element in elements])
    elements, tree = table.memo[key]
    return [elements[index] for index in sorted(tree.query(place, "dwithin", reach))]
