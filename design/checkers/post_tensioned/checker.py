"""Slabs with unbonded tendons, to ACI 318."""

from dataclasses import replace

from design.assessment.checks import worst_ratio
from design.assessment.records import Assessment
from design.checkers.post_tensioned.limits import unlike_a_frame
from design.checkers.post_tensioned.one_way import check_one_way, span_direction
from design.checkers.post_tensioned.report import Report
from design.checkers.post_tensioned.solution import solved
from design.checkers.post_tensioned.walls import check_walls
from design.checkers.procedure import Legacy
from design.detailing.one_way import design_one_way_slab, is_solid_one_way
from design.detailing.slab_sheet import SlabSheet
from design.forces.concrete.one_way import one_way_slab_forces
from design.forces.floors.floor import Floor, floor_of
from design.forces.floors.suspended import is_reinforced_two_way
from design.forces.open_joints import continuity_needed
from design.forces.table import DesignForces
from loadpath.analysis.member import Member
from loadpath.idealize.supports.panels import SlabAction
from loadpath.idealize.supports.plates import Plate
from loadpath.model.elements import Slab
from loadpath.model.kinds import System
from loadpath.model.tendons import PostTensioning


class PostTensionedChecker:
    def accepts(self, member: Member) -> bool:
        marked = member.element.detail(PostTensioning) is not None
        return marked and (
            is_reinforced_two_way(member)
            or (
                is_solid_one_way(member.element)
                and isinstance(member.action, SlabAction)
                and bool(member.action.one_way_regions)
            )
        )

    def check(self, member: Member, table: DesignForces) -> Assessment:
        slab, action = member.element, member.action
        assert isinstance(slab, Slab) and isinstance(action, SlabAction)
        plate, memo = action.plate, table.memo.setdefault(__name__, {})
        if plate not in memo:
            memo[plate] = floor_of(plate, table)
        floor, index = memo[plate], plate.slabs.index(slab)
        if floor.supports.is_empty or floor.suspended.is_empty:
            return Assessment(unchecked=("nothing is found to hold it up",))
        if (heights := slab.overrides.tendon_heights) and heights.support >= floor.panels[index].h:
            return Assessment(unchecked=("the project file's tendon_heights lie above its top",))
        plain = _is_plain(plate, floor)
        if slab.system is System.ONE_WAY:
            return _one_way(member, action, floor, index, plain, table)
        found = _two_way(slab, plate, floor, index, table)
        if (
            found.unchecked
            and worst_ratio(found.checks) <= 1
            and plain
            and (way := span_direction(plate)) is not None
        ):
            # It may hold without the action across its beams, which cannot show that it fails.
            spanning = check_one_way(member, floor, index, [(slab.footprint, way)], table)
            if not spanning.unchecked and worst_ratio(spanning.checks) <= 1:
                return spanning
        return found


def _is_plain(plate: Plate, floor: Floor) -> bool:
    """Whether one section and one set of tendons can run through all of its strips."""
    stressed = all(one.detail(PostTensioning) for one in plate.slabs)
    return stressed and not plate.folded and not any(unlike_a_frame(floor))


def _one_way(
    member: Member, action: SlabAction, floor: Floor, index: int, plain: bool, table: DesignForces
) -> Assessment:
    """Where its tendons cannot be checked, it may still hold on mild bars."""
    why: tuple[str, ...] = ()
    if plain:
        found = check_one_way(member, floor, index, list(action.one_way_regions), table)
        if found.checks:
            return found
        why = found.unchecked
    forces = one_way_slab_forces(member, table)
    assert forces is not None
    mild = design_one_way_slab(forces, table.basis)
    return replace(mild, unchecked=(*why, *mild.unchecked)) if mild.unchecked else mild


def _two_way(slab: Slab, plate: Plate, floor: Floor, index: int, table: DesignForces) -> Assessment:
    details = [one.detail(PostTensioning) for one in plate.slabs]
    modeled = tuple(dict.fromkeys(tendon for one in details if one for tendon in one.modeled))
    report = Report(
        slab, floor, index, solved(floor, slab, index, modeled, table), SlabSheet(table.basis, floor.origin)
    )
    if None in details:
        report.unchecked.append("it is continuous with a slab that is not post-tensioned")
    if plate.folded:
        report.unchecked.append("equivalent frames cannot represent a folded plate")
    report.sheet.requirements += continuity_needed(slab, plate, table)
    report.sheet.requirements += [
        f"{wall.identity.label} reinforced to span as a deep beam"
        for wall in floor.deep_walls
        if wall.footprint.intersects(slab.footprint)
    ]
    if floor.bodies and report.trials:
        if not isinstance(at_walls := check_walls(plate, index, report.sheet, table), str):
            return report.assessment(at_walls)
        report.unchecked.append(at_walls)
    return report.assessment()


CHECKER = Legacy(PostTensionedChecker())
