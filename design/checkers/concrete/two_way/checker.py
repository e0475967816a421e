"""Two-way slabs of reinforced concrete, to ACI 318."""

from collections.abc import Iterator
from typing import NamedTuple, TypeVar

from shapely import Point

from design.assessment.records import Assessment, Term
from design.basis.design_basis import DesignBasis
from design.checkers.concrete.two_way.deflection import check_deflection, reinforce_for_deflection
from design.checkers.concrete.two_way.strips import (
    check_flexure,
    check_shear,
    governing_shears,
    reinforce_for_shear,
)
from design.checkers.procedure import Procedure
from design.detailing.materials import known_bars
from design.detailing.prestressed import on_mild_bars
from design.detailing.slab_bars import Bars, Designer
from design.detailing.slab_punching import check_punching
from design.detailing.slab_sheet import SlabSheet, panel_inputs
from design.detailing.stated_bars import stated_bars
from design.forces.floors.demands import DesignStrip, ShearCut, SlabDemands
from design.forces.floors.floor import Floor
from design.forces.floors.restraint import restraining_walls
from design.forces.floors.slab import TwoWayForces, two_way_forces
from design.requirements.two_way import (
    AsSolidConcrete,
    FoldedPlate,
    RestrainingWalls,
    TiedIntoSlab,
    WallAsDeepBeam,
)
from loadpath.model.elements import Element
from loadpath.model.inputs import Input, inference
from loadpath.model.kinds import Substance, System
from loadpath.model.requirements import Requirement
from loadpath.model.tendons import PostTensioning

Cut = TypeVar("Cut", DesignStrip, ShearCut)


class _Design(NamedTuple):
    bars: Bars
    sheet: SlabSheet
    walls: dict[Element, float]  # whose restraint it needs, each with its moment per length


def _accepts(element: Element) -> bool:
    return element.system is System.TWO_WAY and not element.detail(PostTensioning)


def check_two_way(forces: TwoWayForces, basis: DesignBasis) -> Assessment:
    """Flexure, one-way shear, punching and deflection, with the bars that are stated or that it needs."""
    slab, demands = forces.slab, forces.demands
    if isinstance(demands, str):
        return Assessment(unchecked=(demands,))
    design = _with_or_without_walls(forces, demands, basis)
    sheet, inputs = design.sheet, _inputs(forces, demands, design.sheet)
    if forces.folded and not sheet.holds:
        why = "it does not hold by bending alone, and its action as a folded plate is not analysed"
        return Assessment(unchecked=(why,), inputs=inputs, advice=(*sheet.checks, *sheet.advice))
    found = Assessment(
        checks=tuple(sheet.checks),
        requirements=tuple(_requirements(forces, design)),
        remedy=sheet.remedy,
        inputs=inputs,
        advice=tuple(sheet.advice),
        figures=(Term("bar_mass", design.bars.mass, "kg"),),
        of_supports=tuple(
            (wall.identity, TiedIntoSlab(slab.identity, Mu)) for wall, Mu in design.walls.items()
        ),
    )
    return on_mild_bars(slab, found)


def _inputs(forces: TwoWayForces, demands: SlabDemands, sheet: SlabSheet) -> tuple[Input, ...]:
    inputs = [inference("method", demands.method, f"analysed by {demands.method}")]
    inputs += [*sheet.inputs, *panel_inputs(forces.slab, forces.floor.panels[forces.index], sheet.basis)]
    inputs += stated_bars(forces.slab, sheet.basis.units, "top_mesh", "bottom_mesh")
    if demands.live_reduction < 1:
        text = f"live load reduced panel by panel, to no less than {demands.live_reduction:.0%}"
        inputs.append(inference("panel_reduction", f"{demands.live_reduction:.3f}", text))
    return tuple(inputs)


def _requirements(forces: TwoWayForces, design: _Design) -> Iterator[Requirement]:
    slab, floor = forces.slab, forces.floor
    if slab.material.substance is Substance.UNKNOWN:
        yield AsSolidConcrete(floor.panels[forces.index].fc)
    yield from (*design.bars.requirements(), *design.sheet.requirements, *forces.continuity)
    if design.walls:
        yield RestrainingWalls(max(design.walls.values()))
    for wall in floor.deep_walls:
        if wall.footprint.intersects(slab.footprint):
            yield WallAsDeepBeam(wall.identity)
    if forces.folded:
        yield FoldedPlate.CONTINUITY_AND_TIES


def _with_or_without_walls(forces: TwoWayForces, demands: SlabDemands, basis: DesignBasis) -> _Design:
    """To hold whether or not its walls restrain it, and failing that with their help."""
    envelope = demands.pinned_fixed_envelope
    if envelope and (both := envelope()) and (found := _design(forces, both, basis)).sheet.holds:
        return found
    found = _design(forces, demands, basis)
    if envelope and found.sheet.holds:
        return found._replace(walls=restraining_walls(forces.floor, demands, forces.index))
    return found


def _own(cuts: list[Cut], index: int, floor: Floor) -> list[Cut]:
    """A slab too small to hold a cut of its floor takes the nearest."""
    footprint = floor.panels[index].footprint
    own = [cut for cut in cuts if cut.panel == index]
    return own or sorted(cuts, key=lambda cut: footprint.distance(Point(cut.place)))[:1]


def _design(forces: TwoWayForces, demands: SlabDemands, basis: DesignBasis) -> _Design:
    floor, index, sheet = forces.floor, forces.index, SlabSheet(basis, forces.floor.origin)
    strips, shears = _own(demands.strips, index, floor), governing_shears(_own(demands.shears, index, floor))
    bays = [bay for bay in demands.bays if bay.panel == index]
    bars = Bars(strips, known_bars(forces.slab), Designer(floor.panels[index], basis))
    reinforce_for_shear(shears, bars)
    reinforce_for_deflection(bays, bars, sheet)
    check_flexure(strips, bars, sheet)
    check_shear(shears, bars, sheet)
    check_punching([punch for punch in demands.punches if punch.panel == index], floor, bars, sheet)
    check_deflection(bays, bars, sheet)
    return _Design(bars, sheet, {})


CHECKER = Procedure(_accepts, two_way_forces, check_two_way)
