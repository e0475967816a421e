"""The moments that a two-way slab puts on its columns."""

from design.forces.floors.suspended import is_reinforced_two_way
from design.forces.table import DesignForces
from loadpath.analysis.member import Member
from loadpath.geometry.shapes import Array
from loadpath.idealize.supports.panels import SlabAction
from loadpath.idealize.targets import Target
from loadpath.model.tendons import PostTensioning


def column_moments(slab: Member, column: Target, table: DesignForces) -> Array | None:
    """(2, components), as load times offset in plan. None unless the slab is solved by finite elements."""
    action = slab.action
    prestressed = slab.element.detail(PostTensioning) is not None
    if prestressed or not isinstance(action, SlabAction) or not is_reinforced_two_way(slab):
        return None
    from design.forces.floors.analysis import analysed  # slow to load, and a steel building has no need of it

    floor, demands = analysed(action.plate, table)
    if isinstance(demands, str):
        return None
    demands = (demands.pinned_fixed_envelope and demands.pinned_fixed_envelope()) or demands
    found = zip(floor.columns, demands.column_moments, strict=False)
    return next((moments for one, moments in found if one.element is column), None)
