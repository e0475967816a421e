"""Finds the structure around a place, from one index for the whole run."""

import shapely
from shapely.geometry.base import BaseGeometry

from design.checking.checker import Context
from loadpath.model.elements import Element
from loadpath.model.kinds import Role


def nearby(context: Context, role: Role, place: BaseGeometry, reach: float) -> list[Element]:
    """The elements of a role that come within reach of a place in plan, at any height."""
    key = nearby, role
    if key not in context.memo:
        elements = [element for element in context.analysis.elements if element.role is role]
        context.memo[key] = elements, shapely.STRtree([element.footprint for element in elements])
    elements, tree = context.memo[key]
    return [elements[index] for index in sorted(tree.query(place, "dwithin", reach))]
