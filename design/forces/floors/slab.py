"""What the checker of one two-way slab is given."""

from dataclasses import dataclass

from design.forces.floors.analysis import analysed
from design.forces.floors.demands import SlabDemands
from design.forces.floors.floor import Floor
from design.forces.floors.suspended import is_reinforced_two_way
from design.forces.open_joints import continuity_needed
from design.forces.table import DesignForces
from loadpath.analysis.member import Member
from loadpath.idealize.supports.panels import SlabAction
from loadpath.model.elements import Slab
from loadpath.model.requirements import Requirement


@dataclass(frozen=True, eq=False, kw_only=True)
class TwoWayForces:
    """One slab, and the demands on the whole floor that it is part of."""

    slab: Slab
    index: int  # of its panel in the floor
    floor: Floor
    demands: SlabDemands | str  # or why the floor cannot be analysed
    folded: bool
    continuity: tuple[Requirement, ...]  # across joints that the model draws open


def two_way_forces(member: Member, table: DesignForces) -> TwoWayForces | None:
    """None unless it is a suspended two-way slab of concrete."""
    slab, action = member.element, member.action
    if not (isinstance(slab, Slab) and isinstance(action, SlabAction) and is_reinforced_two_way(member)):
        return None
    plate = action.plate
    floor, demands = analysed(plate, table)
    return TwoWayForces(
        slab=slab,
        index=plate.slabs.index(slab),
        floor=floor,
        demands=demands,
        folded=plate.folded,
        continuity=tuple(continuity_needed(slab, plate, table)),
    )
