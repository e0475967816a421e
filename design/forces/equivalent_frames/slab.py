"""All that the check of one post-tensioned slab reads."""

from dataclasses import dataclass, replace

from shapely.geometry.base import BaseGeometry

from design.forces.concrete.one_way import OneWaySlabForces, one_way_slab_forces
from design.forces.equivalent_frames.floor import FramedFloor, framed
from design.forces.equivalent_frames.limits import unlike_a_frame
from design.forces.equivalent_frames.one_way import OneWayFrames, one_way_frames, span_direction
from design.forces.floors.analysis import analysed
from design.forces.floors.demands import SlabDemands
from design.forces.floors.floor import Floor, floor_of
from design.forces.floors.suspended import is_reinforced_two_way
from design.forces.open_joints import continuity_needed
from design.forces.table import DesignForces
from loadpath.analysis.floors.cast_floor import is_cast_floor
from loadpath.analysis.member import Member
from loadpath.idealize.supports.panels import SlabAction
from loadpath.model.elements import Slab
from loadpath.model.kinds import System
from loadpath.model.requirements import Requirement
from loadpath.model.tendons import ModeledTendon, PostTensioning


@dataclass(frozen=True, eq=False, kw_only=True)
class PostTensionedForces:
    """One slab of a floor. A two-way slab has `frames`, and a one-way slab has `on_mild_bars`."""

    slab: Slab
    floor: Floor
    index: int  # among the floor's panels
    strips: OneWayFrames | None = None  # if it can span one way, with one section and one set of tendons
    on_mild_bars: OneWaySlabForces | None = None
    frames: FramedFloor | None = None
    plate: SlabDemands | str | None = None  # if it has walls or beams: as a reinforced slab, or why not
    modeled: tuple[ModeledTendon, ...] = ()  # in the whole floor
    all_stressed: bool = True  # whether the floor's other slabs are post-tensioned too
    folded: bool = False
    continuity: tuple[Requirement, ...] = ()


def post_tensioned_forces(member: Member, table: DesignForces) -> PostTensionedForces | None:
    """None if no part of it is suspended. It has neither strips nor frames if nothing holds it up."""
    slab, action = member.element, member.action
    if not (isinstance(slab, Slab) and isinstance(action, SlabAction)):
        return None
    plate, one_way = action.plate, slab.system is System.ONE_WAY
    if not (
        action.one_way_regions and is_cast_floor(slab, action) if one_way else is_reinforced_two_way(member)
    ):
        return None
    floor, details = floor_of(plate, table), [one.detail(PostTensioning) for one in plate.slabs]
    found = PostTensionedForces(
        slab=slab,
        floor=floor,
        index=plate.slabs.index(slab),
        modeled=tuple(dict.fromkeys(tendon for one in details if one for tendon in one.modeled)),
        all_stressed=None not in details,
        folded=plate.folded,
    )
    if floor.supports.is_empty or floor.suspended.is_empty:
        return found
    if areas := _one_way_areas(found, action):
        found = replace(found, strips=one_way_frames(member, action, floor, found.index, areas, table))
    if one_way:
        return replace(found, on_mild_bars=one_way_slab_forces(member, table))
    return replace(
        found,
        frames=framed(floor, table.basis),
        plate=analysed(plate, table)[1] if floor.bodies else None,
        continuity=tuple(continuity_needed(slab, plate, table)),
    )


def _one_way_areas(found: PostTensionedForces, action: SlabAction) -> list[tuple[BaseGeometry, float]]:
    """With their span directions. There are none unless one section and its tendons run right through."""
    if not found.all_stressed or found.folded or any(unlike_a_frame(found.floor)):
        return []
    if found.slab.system is System.ONE_WAY:
        return list(action.one_way_regions)
    direction = span_direction(action.plate)
    return [] if direction is None else [(found.slab.footprint, direction)]
