"""Slabs with unbonded tendons, to ACI 318."""

from dataclasses import replace

from design.checkers.concrete.common import worst
from design.checkers.concrete.one_way import OneWaySlabChecker, is_solid_one_way
from design.checkers.post_tensioned.limits import unlike_a_frame
from design.checkers.post_tensioned.one_way import check_one_way, span_direction
from design.checkers.post_tensioned.report import Report
from design.checkers.post_tensioned.solution import solved
from design.checkers.post_tensioned.walls import check_walls
from design.checkers.slabs.floor import Floor, floor_of
from design.checkers.slabs.sheet import SlabSheet
from design.checkers.slabs.two_way import is_reinforced_two_way
from design.checking.checker import Assessment, Context
from design.forces.open_joints import continuity_needed
from loadpath.analysis.member import Member, SlabAction
from loadpath.idealize.supports.plates import Plate
from loadpath.model.elements import Slab
from loadpath.model.kinds import System
from loadpath.model.tendons import PostTensioning


class PostTensionedChecker:
    def accepts(self, member: Member) -> bool:
        marked = member.element.detail(PostTensioning) is not None
        return marked and (is_reinforced_two_way(member) or is_solid_one_way(member))

    def check(self, member: Member, context: Context) -> Assessment:
        slab, action = member.element, member.action
        assert isinstance(slab, Slab) and isinstance(action, SlabAction)
        plate, memo = action.plate, context.memo.setdefault(__name__, {})
        if plate not in memo:
            memo[plate] = floor_of(plate, context)
        floor, index = memo[plate], plate.slabs.index(slab)
        if floor.supports.is_empty or floor.suspended.is_empty:
            return Assessment(unchecked=("nothing is found to hold it up",))
        if (heights := slab.overrides.tendon_heights) and heights.support >= floor.panels[index].h:
            return Assessment(unchecked=("the project file's tendon_heights lie above its top",))
        plain = _is_plain(plate, floor)
        if slab.system is System.ONE_WAY:
            return _one_way(member, action, floor, index, plain, context)
        found = _two_way(slab, plate, floor, index, context)
        if (
            found.unchecked
            and worst(found.checks) <= 1
            and plain
            and (way := span_direction(plate)) is not None
        ):
            # It may hold without the action across its beams, which cannot show that it fails.
            spanning = check_one_way(member, floor, index, [(slab.footprint, way)], context)
            if not spanning.unchecked and worst(spanning.checks) <= 1:
                return spanning
        return found


def _is_plain(plate: Plate, floor: Floor) -> bool:
    """Whether one section and one set of tendons can run through all of its strips."""
    stressed = all(one.detail(PostTensioning) for one in plate.slabs)
    return stressed and not plate.folded and not any(unlike_a_frame(floor))


def _one_way(
    member: Member, action: SlabAction, floor: Floor, index: int, plain: bool, context: Context
) -> Assessment:
    """Where its tendons cannot be checked, it may still hold on mild bars."""
    why: tuple[str, ...] = ()
    if plain:
        found = check_one_way(member, floor, index, list(action.one_way_regions), context)
        if found.checks:
            return found
        why = found.unchecked
    mild = OneWaySlabChecker().check(member, context)
    return replace(mild, unchecked=(*why, *mild.unchecked)) if mild.unchecked else mild


def _two_way(slab: Slab, plate: Plate, floor: Floor, index: int, context: Context) -> Assessment:
    details = [one.detail(PostTensioning) for one in plate.slabs]
    modeled = tuple(dict.fromkeys(tendon for one in details if one for tendon in one.modeled))
    report = Report(slab, floor, index, solved(floor, slab, index, modeled, context), SlabSheet(context))
    if None in details:
        report.unchecked.append("it is continuous with a slab that is not post-tensioned")
    if plate.folded:
        report.unchecked.append("equivalent frames cannot represent a folded plate")
    report.sheet.requirements += continuity_needed(slab, plate, context)
    report.sheet.requirements += [
        f"{wall.identity.label} reinforced to span as a deep beam"
        for wall in floor.deep_walls
        if wall.footprint.intersects(slab.footprint)
    ]
    if floor.bodies and report.trials:
        if not isinstance(at_walls := check_walls(plate, index, report.sheet), str):
            return report.assessment(at_walls)
        report.unchecked.append(at_walls)
    return report.assessment()
