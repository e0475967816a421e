"""The strips of a solid one-way slab, and what they leave out."""

from dataclasses import dataclass

from design.forces.one_way.slab_strips import OneWayStrips, StripSpan
from design.forces.open_joints import continuity_needed
from design.forces.table import DesignForces
from loadpath.analysis.member import Member
from loadpath.idealize.supports.panels import SlabAction
from loadpath.loads.transfer import by_target
from loadpath.model.elements import Slab
from loadpath.model.kinds import Role
from loadpath.model.requirements import Requirement


@dataclass(frozen=True, slots=True)
class StripLimits:
    """What a slab does that its strips do not show."""

    area: float
    unreached: float  # the part of it that no strip carries to a support
    continuity: tuple[Requirement, ...]  # across gaps to other slabs
    carries_column: bool
    bears_on_column: bool


@dataclass(frozen=True, eq=False)
class OneWaySlabForces:
    """A slab, with the spans of all its strips."""

    slab: Slab
    spans: tuple[StripSpan, ...]
    direction: float  # of its first region
    limits: StripLimits


def one_way_slab_forces(member: Member, table: DesignForces) -> OneWaySlabForces | None:
    """None if no part of it spans one way."""
    slab, action = member.element, member.action
    if not (isinstance(slab, Slab) and isinstance(action, SlabAction) and action.one_way_regions):
        return None
    regions = [OneWayStrips(member, area, direction, table) for area, direction in action.one_way_regions]
    spans = tuple(span for region in regions for span in region.spans)
    return OneWaySlabForces(slab, spans, regions[0].direction, strip_limits(member, action, regions, table))


def strip_limits(
    member: Member, action: SlabAction, regions: list[OneWayStrips], table: DesignForces
) -> StripLimits:
    """Of a slab that is cut into these regions."""
    return StripLimits(
        sum(region.area for region in regions),
        sum(region.unreached for region in regions),
        tuple(continuity_needed(member.element, action.plate, table, [one.direction for one in regions])),
        any(one.source and one.source.role is Role.COLUMN for one in member.loads),
        any(
            one.element.role is Role.COLUMN
            for one in action.plate.columns
            if one.element in by_target(member.reactions)
        ),
    )
