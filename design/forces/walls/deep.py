"""A solid concrete wall on a slab is far stiffer than the slab, and spans between what is under that."""

from design.forces.table import DesignForces
from loadpath.analysis.member import Member
from loadpath.geometry.shapes import Interval
from loadpath.model.elements import Slab, Wall


def gaps_over_slabs(wall: Wall, member: Member, table: DesignForces) -> list[Interval]:
    """The stretches over which it spans by itself, on all the cast floors that it stands on."""
    slabs, floors = table.analysis.model.slabs, table.analysis.floors
    plates = dict.fromkeys(
        slabs[one.target].plate
        for one in member.reactions
        if isinstance(one.target, Slab) and one.target in slabs
    )
    return [gap for one in plates if one in floors for gap in floors[one].loads.deep_walls.get(wall, ())]
