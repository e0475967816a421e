"""Which slabs are suspended two-way floors of concrete."""

from loadpath.analysis.floors.cast_floor import is_cast_floor
from loadpath.analysis.member import Member
from loadpath.idealize.supports.panels import SlabAction
from loadpath.model.elements import Slab
from loadpath.model.kinds import System


def is_reinforced_two_way(member: Member) -> bool:
    """With or without tendons. A slab of unknown material is taken for concrete."""
    slab, action = member.element, member.action
    return (
        slab.system is System.TWO_WAY
        and isinstance(slab, Slab)
        and isinstance(action, SlabAction)
        and is_cast_floor(slab, action)
    )
