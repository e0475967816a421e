"""Which slabs are suspended two-way floors of concrete. This loads none of their analysis."""

from loadpath.analysis.member import Member
from loadpath.idealize.supports.panels import SlabAction
from loadpath.model.kinds import Role, Substance, System

_LEAST_SUSPENDED = 1e-3  # m²


def is_reinforced_two_way(member: Member) -> bool:
    """With or without tendons. A slab of unknown material is taken for concrete."""
    slab, action = member.element, member.action
    substance = slab.material.substance
    return (
        isinstance(action, SlabAction)
        and slab.role is Role.SLAB
        and slab.system is System.TWO_WAY
        and (substance.is_concrete or substance is Substance.UNKNOWN)
        and slab.footprint.area - action.soil.area > _LEAST_SUSPENDED
    )
