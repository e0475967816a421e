"""Concrete bearing walls, to ACI 318 chapter 11."""

from dataclasses import replace

import numpy as np

from design.aci318 import walls
from design.assessment.checks import strength_check, worst_of_each, worst_ratio
from design.assessment.records import Assessment, Check
from design.basis.design_basis import DesignBasis
from design.checkers.concrete.compression import choose_cage
from design.checkers.concrete.wall_bars import (
    Curtains,
    broken_rules,
    buildable_curtains,
    curtains_of,
    horizontal_bars,
)
from design.checkers.concrete.wall_beams import bearing_checks, spanning
from design.checkers.procedure import Procedure
from design.detailing.materials import (
    PLATE_COVER,
    Materials,
    bar_mass,
    bars_input,
    is_concrete,
    known_bars,
    materials_of,
)
from design.detailing.stated_length import stated_length
from design.forces.column_forces import ColumnForces
from design.forces.walls.forces import WallForces, is_bearing_wall, wall_forces
from design.forces.walls.strips import WallStrip
from design.requirements import walls as needs
from loadpath.actions.cases import D
from loadpath.actions.combinations import peak
from loadpath.display import Units
from loadpath.model.elements import Element, Wall
from loadpath.model.inputs import Input, inference
from loadpath.model.requirements import Requirement, all_of


def _accepts(element: Element) -> bool:
    return is_bearing_wall(element) and is_concrete(element)


def check_wall(forces: WallForces, basis: DesignBasis) -> Assessment:
    """Its strips, the parts of it that span, and its bearings."""
    made, inputs, assumed = materials_of(forces.wall, PLATE_COVER, basis)
    strips = _as_a_wall(forces, made, basis)
    parts = strips, spanning(forces, made, basis), bearing_checks(forces, made, basis)
    free = any(storey.free_top for storey in forces.storeys)
    ends = "pinned at each floor and cross wall that braces it" + ", and a cantilever above the last" * free
    return Assessment(
        checks=tuple(check for part in parts for check in part.checks),
        requirements=(*assumed, *(need for part in parts for need in part.requirements)),
        remedy=all_of(part.remedy for part in parts),
        inputs=(
            *inputs,
            *strips.inputs,
            *stated_length(forces.wall, basis.units),
            inference("k", "1", f"{ends}, with no earth or wind pressure on it"),
        ),
        figures=strips.figures,
    )


def _as_a_wall(forces: WallForces, made: Materials, basis: DesignBasis) -> Assessment:
    """With its known bars, or else with the lightest that serve every strip."""
    wall, known, t = forces.wall, known_bars(forces.wall), round(forces.wall.thickness, 4)
    buildable, mesh = buildable_curtains(t, made, basis), known.wall_mesh
    options = (curtains_of(t, mesh.main, known.curtains or 1, made),) if mesh else buildable
    chosen, checks, failing = _storeys(forces, t, options, made)
    horizontal = needs.HorizontalBars(horizontal_bars(t, chosen.count, made, basis), chosen.count)
    remedy = _remedy(failing, t, made, basis) if failing else ""
    required: list[Requirement] = [needs.WallBars(_vertical(chosen), horizontal)]
    inputs = []
    if mesh:
        required = [horizontal] if mesh.cross is None else []
        inputs.append(_bars_input(chosen, wall, basis.units))
        if broken := broken_rules(t, mesh, chosen.count, made):
            checks += broken
            remedy = remedy or needs.WallBars(_vertical(buildable[0]), horizontal)
    if chosen.cage.section.Ast > walls.UNTIED_STEEL * t:
        required.append(needs.ConcreteWall.TIES)
    steel = chosen.cage.section.Ast + chosen.count * horizontal.bars.area_per_length
    return Assessment(
        checks=tuple(checks),
        requirements=tuple(required),
        remedy=remedy,
        inputs=tuple(inputs),
        figures=(bar_mass(steel * wall.face.area),),
    )


def _vertical(curtains: Curtains) -> needs.VerticalBars:
    return needs.VerticalBars(curtains.vertical, curtains.count)


def _bars_input(stated: Curtains, wall: Wall, units: Units) -> Input:
    bars, where = stated.vertical, "on each face" if stated.count == 2 else "in the middle"
    text = f"{bars.bar.name} at {units.size(bars.spacing)} vertical {where}"
    return bars_input(text, known_bars(wall), wall.overrides.cite("wall_mesh", "curtains"))


def _storeys(
    forces: WallForces, t: float, options: tuple[Curtains, ...], made: Materials
) -> tuple[Curtains, list[Check], WallStrip | None]:
    """The heaviest bars needed, each storey's worst checks, and the worst strip of the last that fails."""
    chosen, checks, failing = options[0], [], None
    for storey in forces.storeys:
        found: dict[WallStrip, list[Check]] = {}
        for strip in (one for one in forces.strips if one.storey is storey):
            curtains, own = _strip(strip, t, options, made)
            chosen = max(chosen, curtains, key=options.index)
            found[strip] = [replace(check, location=f"{strip.label}, a strip 1 m long") for check in own]
        checks += worst_of_each(check for own in found.values() for check in own)
        ratios = {strip: worst_ratio(own) for strip, own in found.items()}
        if max(ratios.values(), default=0.0) > 1:
            failing = max(ratios, key=ratios.__getitem__)
    return chosen, checks, failing


def _strip(
    strip: WallStrip, t: float, options: tuple[Curtains, ...], made: Materials
) -> tuple[Curtains, list[Check]]:
    """By the simplified method where that applies and is enough, and otherwise as a slender column."""
    storey, axial, moments = strip.storey, strip.factored.axial, strip.factored.moments
    combinations, k = strip.factored.combinations, strip.buckling_length / storey.height
    in_middle_third = axial.min() >= 0 and (moments <= axial * t / 6 + 1e-6).all()
    if in_middle_third and t >= walls.least_wall_thickness(min(k, 1.0) * storey.height):
        Pu, name = peak(axial, combinations.names)
        strength = walls.wall_strength(t, 1.0, storey.height, k, made.fc, made.code)
        if strength.design >= Pu:
            return options[0], [strength_check("compression", Pu, "N", strength, name)]
    bent = np.column_stack([moments, np.zeros_like(moments)])
    # A floor bends it from the top alone. With no such moment, or a free top, Cm is 1.
    ratios = np.where((bent > 0.1 * t * np.abs(axial)[:, None]) & (not storey.free_top), 0.0, -1.0)
    dead = combinations.dead * strip.load[D]
    column = ColumnForces(combinations.names, axial, dead, bent, ratios, (k * storey.height, 0.0))
    found = choose_cage([one.cage for one in options], column, made)
    return next(one for one in options if one.cage is found.cage), found.checks


def _remedy(strip: WallStrip, t: float, made: Materials, basis: DesignBasis) -> Requirement:
    """Other bars that would work, or else a thickness that would, under the same forces."""
    for step in range(13):
        thicker = basis.bars.rounded_down(t * 1.12**step) if step else t
        chosen, checks = _strip(strip, thicker, buildable_curtains(thicker, made, basis), made)
        if worst_ratio(checks) <= 1:
            return needs.ThickerWall(thicker) if step else _vertical(chosen)
    return needs.ConcreteWall.COLUMN


CHECKER = Procedure(_accepts, wall_forces, check_wall)
