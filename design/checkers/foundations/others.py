"""Members that are only partly a foundation."""

from design.checkers import concrete, precast, slabs, steel
from loadpath.analysis.member import Member


def checked_above_ground(member: Member) -> bool:
    """Without this, a check of the soil alone would pass a member whose strength nothing checks."""
    return any(one.accepts(member) for topic in (concrete, precast, slabs, steel) for one in topic.CHECKERS)
