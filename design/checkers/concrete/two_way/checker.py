"""Two-way slabs of reinforced concrete, to ACI 318."""

from typing import NamedTuple, TypeVar

from shapely import Point

from design.assessment.records import Assessment, Term
from design.checkers.concrete.two_way.deflection import check_deflection, in_doubt, reinforce_for_deflection
from design.checkers.concrete.two_way.strips import (
    check_flexure,
    check_shear,
    governing_shears,
    reinforce_for_shear,
)
from design.checkers.procedure import Legacy
from design.detailing.materials import known_bars
from design.detailing.prestressed import on_mild_bars
from design.detailing.punching import Punching
from design.detailing.slab_bars import Bars, Designer
from design.detailing.slab_sheet import SlabSheet
from design.detailing.stated_bars import stated_bars
from design.forces.floors.analysis import analysed
from design.forces.floors.demands import DesignStrip, ShearCut, SlabDemands
from design.forces.floors.floor import Floor
from design.forces.floors.panel import panel_inputs
from design.forces.floors.restraint import moment_text, restraining_walls
from design.forces.open_joints import continuity_needed
from design.forces.table import DesignForces
from loadpath.analysis.member import Member
from loadpath.geometry.shapes import Array
from loadpath.idealize.supports.panels import SlabAction
from loadpath.idealize.targets import Target
from loadpath.model.elements import Element, Slab
from loadpath.model.inputs import inference
from loadpath.model.kinds import Role, Substance, System
from loadpath.model.requirements import Requirement
from loadpath.model.tendons import PostTensioning

Cut = TypeVar("Cut", DesignStrip, ShearCut)

_LEAST_SUSPENDED = 1e-3  # m²


class _Designed(NamedTuple):
    bars: Bars
    sheet: SlabSheet
    walls: dict[Element, float]  # whose restraint it needs, each with its moment per length


def is_reinforced_two_way(member: Member) -> bool:
    slab, action = member.element, member.action
    substance = slab.material.substance
    return (
        isinstance(action, SlabAction)
        and slab.role is Role.SLAB
        and slab.system is System.TWO_WAY
        and (substance.is_concrete or substance is Substance.UNKNOWN)
        and slab.footprint.area - action.soil.area > _LEAST_SUSPENDED
    )


class TwoWaySlabChecker:
    def accepts(self, member: Member) -> bool:
        return is_reinforced_two_way(member) and not member.element.detail(PostTensioning)

    def check(self, member: Member, table: DesignForces) -> Assessment:
        slab, action = member.element, member.action
        assert isinstance(slab, Slab) and isinstance(action, SlabAction)
        floor, demands = analysed(action.plate, table)
        if isinstance(demands, str):
            return Assessment(unchecked=(demands,))
        index = action.plate.slabs.index(slab)
        bars, sheet, walls = _designed(slab, index, floor, demands, table)
        panel = floor.panels[index]
        inputs = [inference("method", demands.method, f"analysed by {demands.method}, since {demands.why}")]
        inputs += [*sheet.inputs, *panel_inputs(slab, panel, table)]
        inputs += stated_bars(slab, table.units, "top_mesh", "bottom_mesh")
        if demands.live_reduction < 1:
            text = f"live load reduced panel by panel, to no less than {demands.live_reduction:.0%}"
            inputs.append(inference("panel_reduction", f"{demands.live_reduction:.3f}", text))
        requirements: list[Requirement] = [*bars.requirements(), *sheet.requirements]
        requirements += continuity_needed(slab, action.plate, table)
        if walls:
            moment = moment_text(max(walls.values()), table.units)
            requirements.append(
                f"its concrete walls reinforced and tied into it for a factored moment of up to {moment},"
                " since it does not hold with them pinned"
            )
        if slab.material.substance is Substance.UNKNOWN:
            strength = table.units.stress(panel.fc)
            requirements.insert(0, f"solid concrete of f'c {strength}, since its material is not stated")
        requirements += [
            f"{wall.identity.label} reinforced to span as a deep beam"
            for wall in floor.deep_walls
            if wall.footprint.intersects(slab.footprint)
        ]
        if action.plate.folded:
            requirements.append("bars continuous across its folds, and ties or supports for its thrust")
            if not sheet.holds:
                why = "it does not hold by bending alone, and its action as a folded plate is not analysed"
                return Assessment(
                    unchecked=(why,), inputs=tuple(inputs), advice=(*sheet.checks, *sheet.advice)
                )
        found = Assessment(
            checks=tuple(sheet.checks),
            requirements=tuple(requirements),
            remedy=sheet.remedy,
            inputs=tuple(inputs),
            advice=tuple(sheet.advice),
            figures=(Term("bar_mass", bars.mass, "kg"),),
        )
        return on_mild_bars(slab, found)


def column_moments(slab: Member, column: Target, table: DesignForces) -> Array | None:
    """(2, channels): what the finite elements put on a column, as load times offset in plan."""
    if not isinstance(slab.action, SlabAction) or not TwoWaySlabChecker().accepts(slab):
        return None
    floor, demands = analysed(slab.action.plate, table)
    if isinstance(demands, str):
        return None
    demands = (demands.pinned_fixed_envelope and demands.pinned_fixed_envelope()) or demands
    found = zip(floor.columns, demands.column_moments, strict=False)
    return next((moments for one, moments in found if one.element is column), None)


def wall_requirement(slab: Member, wall: Element, table: DesignForces) -> str:
    """What a slab asks of a wall under it, if it holds only with that wall's restraint."""
    element, action = slab.element, slab.action
    if not (
        isinstance(element, Slab) and isinstance(action, SlabAction) and TwoWaySlabChecker().accepts(slab)
    ):
        return ""
    floor, demands = analysed(action.plate, table)
    if isinstance(demands, str) or not demands.pinned_fixed_envelope:
        return ""
    Mu = _designed(element, action.plate.slabs.index(element), floor, demands, table).walls.get(wall)
    if not Mu:
        return ""
    return (
        f"vertical bars tied into {element.identity.label} for a factored moment of"
        f" {moment_text(Mu, table.units)}, which that slab needs to hold"
    )


def _designed(slab: Slab, index: int, floor: Floor, demands: SlabDemands, table: DesignForces) -> _Designed:
    """To hold whether or not its walls restrain it, and failing that with their help."""

    def under(own: SlabDemands) -> _Designed:
        sheet = SlabSheet(table)
        return _Designed(_design(slab, index, floor, own, sheet), sheet, {})

    memo: dict[Slab, _Designed] = table.memo.setdefault(__name__, {})
    if slab not in memo:
        both = demands.pinned_fixed_envelope() if demands.pinned_fixed_envelope else None
        found = under(both) if both else None
        if found is None or not found.sheet.holds:
            found = under(demands)
            if demands.pinned_fixed_envelope and found.sheet.holds:
                found.walls.update(restraining_walls(floor, demands, index))
        memo[slab] = found
    return memo[slab]


def _own(cuts: list[Cut], index: int, floor: Floor) -> list[Cut]:
    """A slab too small to hold a cut of its floor takes the nearest."""
    footprint = floor.panels[index].footprint
    own = [cut for cut in cuts if cut.panel == index]
    return own or sorted(cuts, key=lambda cut: footprint.distance(Point(cut.place)))[:1]


def _design(slab: Slab, index: int, floor: Floor, demands: SlabDemands, sheet: SlabSheet) -> Bars:
    strips, shears = _own(demands.strips, index, floor), governing_shears(_own(demands.shears, index, floor))
    bays = [bay for bay in demands.bays if bay.panel == index]
    bars = Bars(strips, known_bars(slab), Designer(floor.panels[index], sheet.table.code, sheet.table.units))
    reinforce_for_shear(shears, bars)
    if demands.closer_bays and in_doubt(bays, bars, sheet):
        bays = [bay for bay in demands.closer_bays() if bay.panel == index]
        sheet.inputs.append(inference("deflection_method", "plate", "deflection by plate finite elements"))
    reinforce_for_deflection(bays, bars, sheet)
    check_flexure(strips, bars, sheet)
    check_shear(shears, bars, sheet)
    Punching(floor, bars, sheet).check([punch for punch in demands.punches if punch.panel == index])
    check_deflection(bays, bars, sheet)
    return bars


CHECKER = Legacy(TwoWaySlabChecker())
