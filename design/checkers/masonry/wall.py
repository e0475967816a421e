"""Masonry bearing walls, plain or reinforced, to TMS 402."""

import math
from collections.abc import Callable, Iterator
from dataclasses import replace

from design import tms402
from design.aci318.bars import BARS
from design.assessment.checks import strength_check
from design.assessment.records import Assessment, Check, Term
from design.basis.design_basis import DesignBasis
from design.checkers.masonry.actions import actions_on
from design.checkers.masonry.checks import Action, Construction
from design.checkers.masonry.choice import Stated, WallDesign, added_weight, design_wall
from design.checkers.procedure import Procedure
from design.detailing.materials import bar_mass
from design.detailing.stated_length import stated_length
from design.forces.walls.forces import WallForces, is_bearing_wall, wall_forces
from design.requirements import walls as needs
from loadpath.display import Units
from loadpath.model.elements import Element, Wall
from loadpath.model.inputs import Input, Origin, as_stated, inference
from loadpath.model.masonry import Masonry, MasonryUnit
from loadpath.model.reinforcement import SpacedBars
from loadpath.model.requirements import Requirement
from loadpath.units import INCH

_TIE_SPACING = 24 * INCH
_LONGEST_PLATE = 1.0  # m
_NO_STRESS = 1.0  # Pa: what rounding leaves where the load is just on the edge of the middle third


def _accepts(element: Element) -> bool:
    return is_bearing_wall(element) and element.detail(Masonry) is not None


def check_wall(forces: WallForces, basis: DesignBasis) -> Assessment:
    """With the plainest construction that holds, where the model leaves that open."""
    wall, masonry = forces.wall, forces.wall.detail(Masonry)
    assert masonry is not None
    if masonry.wythe.unit is MasonryUnit.AERATED:
        return Assessment(unchecked=("aerated concrete masonry has rules of its own, which are not applied",))
    if all(strip.upstand for strip in forces.strips):
        return Assessment(unchecked=("no part of it is wide enough to be a pier",))
    fm, source = _stated_strength(wall, masonry, basis)
    bars, bars_source = _stated_bars(wall, basis.units)
    stated = Stated(masonry.wythe, masonry.grout_stated, fm, bars)
    actions, design, details = _with_neighbours(forces, masonry, stated, basis)
    bearings, plates = _bearings(forces, design.built, basis)
    checks = (*design.checks, *bearings)
    text = "pinned at each floor, in running bond, with the floors' reactions off centre"
    return Assessment(
        checks=checks,
        requirements=(*_requirements(stated, design), *details, *plates, *_lintels(forces, basis)),
        remedy=_remedy(max(checks, key=lambda check: check.ratio), stated, actions, basis),
        inputs=(
            inference("wall_ends", "pinned", text),
            *source,
            *bars_source,
            *stated_length(wall, basis.units),
        ),
        figures=tuple(_figures(wall, design.built)),
    )


def _stated_strength(wall: Wall, masonry: Masonry, basis: DesignBasis) -> tuple[float | None, list[Input]]:
    for fm, origin, keys in (
        (wall.overrides.masonry_strength, Origin.PROJECT, wall.overrides.cite("masonry_strength")),
        (masonry.strength, Origin.MODEL, ()),
        (basis.settings.masonry_strength, Origin.PROJECT, basis.settings.cite("masonry_strength")),
    ):
        if fm:
            return fm, [Input("f'm", fm, "Pa", origin, f"f'm {basis.units.masonry_stress(fm)}", keys)]
    return None, []


def _stated_bars(wall: Wall, units: Units) -> tuple[tuple[SpacedBars, ...] | None, list[Input]]:
    """The project file names them by their inch sizes, whatever the catalogue."""
    if (stated := wall.overrides.masonry_bars) is None:
        return None, []
    bars = (SpacedBars(BARS[stated.size], stated.spacing),) if stated.size else ()
    text = f"#{stated.size} vertical bars at {units.size(stated.spacing)}" if bars else "no bars"
    return bars, as_stated(wall.overrides.cite("masonry_bars"), "masonry_bars", text, "", text)


def _with_neighbours(
    forces: WallForces, masonry: Masonry, stated: Stated, basis: DesignBasis
) -> tuple[list[Action], WallDesign, list[Requirement]]:
    """A veneer is tied to its backing. Short piers are bonded to cross walls only if they fail alone."""
    actions = actions_on(forces, masonry)
    if forces.veneer:
        tied = [replace(one, height=min(one.height, _TIE_SPACING), free_top=False) for one in actions]
        design, details = _with_details(stated, tied, basis)
        return tied, design, [needs.VeneerTies(_TIE_SPACING), *details]
    design, details = _with_details(stated, actions, basis)
    if design.ratio > 1 and (shared := actions_on(forces, masonry, bonded=True)) != actions:
        bonded, its_details = _with_details(stated, shared, basis)
        if bonded.ratio < design.ratio:
            return shared, bonded, [needs.MasonryDetail.BONDED_PIERS, *its_details]
    return actions, design, details


def _with_details(
    stated: Stated, actions: list[Action], basis: DesignBasis
) -> tuple[WallDesign, list[Requirement]]:
    """A wall that fails as drawn may hold with a detail that models seldom show."""
    drawn, kern = design_wall(stated, actions, basis), stated.wythe.thickness / 6
    seated, held = needs.MasonryDetail.FULL_BEARING, needs.MasonryDetail.TOP_RESTRAINT
    effects: dict[Requirement, Callable[[Action], Action]] = {
        seated: lambda one: replace(one, moment=min(one.moment, one.top * kern)),
        held: lambda one: replace(one, free_top=False),
    }
    for details in ([seated], [held], [seated, held]) if drawn.ratio > 1 else ():
        eased = actions
        for detail in details:
            eased = list(map(effects[detail], eased))
        if eased != actions and (design := design_wall(stated, eased, basis)).ratio <= 1:
            return design, [*details]
    return drawn, []


def _bearings(
    forces: WallForces, built: Construction, basis: DesignBasis
) -> tuple[list[Check], list[Requirement]]:
    """A beam is taken to reach two thirds of the way across, and is given a plate where it needs one."""
    checks, longest, t, step = [], 0.0, built.wythe.thickness, basis.bars.step(INCH, 0.025)
    for load in forces.concentrated:
        Pu, name = basis.loads.strength.greatest(load.load)
        length, width = max(load.length, 0.01), min(load.width, t if load.source.vertical else 2 * t / 3)
        strength = tms402.bearing_strength(built.fm, length * width, length * width, basis.code)
        if Pu > strength.design:
            needed = math.ceil(Pu / strength.design * length * width / t / step) * step
            length = min(max(needed, length), _LONGEST_PLATE, forces.wall.plan.length)
            strength = tms402.bearing_strength(built.fm, length * t, length * t, basis.code)
            longest = max(longest, length)
        check = strength_check(
            "masonry_bearing", Pu, "N", strength, name, f"at {basis.units.length(load.station)}"
        )
        checks.append(replace(check, at=load.source.identity.guid))
    details: list[Requirement] = [needs.WallBearingPlates(longest)] if longest else []
    if checks and built.wythe.unit is MasonryUnit.HOLLOW and built.wythe.bedded_share < 1:
        details.append(needs.MasonryDetail.GROUT_UNDER_BEARINGS)
    return checks, details


def _lintels(forces: WallForces, basis: DesignBasis) -> Iterator[Requirement]:
    if spans := forces.spans:
        greatest = basis.loads.strength.greatest
        Mu, length = max(
            ((greatest(span.moment).value, span.length) for span in spans), key=lambda one: one[0]
        )
        yield needs.Lintels(len(spans), Mu, length, max(greatest(span.shear).value for span in spans))


def _requirements(stated: Stated, design: WallDesign) -> Iterator[Requirement]:
    built = design.built
    if stated.fm is None:
        yield needs.MasonryStrength(built.fm)
    if built.bars and stated.bars is None:
        yield needs.CentredBars(built.bars)
    if built.wythe != stated.wythe:
        yield needs.GroutedCells(built.wythe.grout_spacing, added_weight(stated, built))
    if any(check.id == "flexural_tension" and check.demand > _NO_STRESS for check in design.checks):
        yield needs.MasonryDetail.CEMENT_LIME_MORTAR


def _remedy(worst: Check, stated: Stated, actions: list[Action], basis: DesignBasis) -> Requirement:
    if worst.ratio <= 1:
        return ""
    if worst.id == "masonry_bearing":
        return needs.PierUnderLoad(worst.location)
    free = Stated(stated.wythe)
    if free != stated and (design := design_wall(free, actions, basis)).ratio <= 1:
        return needs.OtherMasonry(tuple(_requirements(free, design)))
    for steps in range(1, 7):
        thickness = stated.wythe.thickness + steps * basis.bars.step(2 * INCH, 0.05)
        scaled = [replace(one, moment=one.moment * thickness / stated.wythe.thickness) for one in actions]
        if design_wall(Stated(replace(stated.wythe, thickness=thickness)), scaled, basis).ratio <= 1:
            return needs.ThickerMasonry(thickness, worst.location)
    return needs.LongerPier(worst.location)


def _figures(wall: Wall, built: Construction) -> Iterator[Term]:
    yield Term("f'm", built.fm, "Pa")
    if built.bars:
        yield bar_mass(built.bars.area_per_length * wall.face.area)


CHECKER = Procedure(_accepts, wall_forces, check_wall)
