"""Masonry bearing walls, plain or reinforced, to TMS 402."""

import math
from collections.abc import Callable, Iterator
from dataclasses import replace

from design import tms402
from design.aci318.bars import BARS, STEEL_WEIGHT
from design.assessment.checks import strength_check
from design.assessment.records import Assessment, Check, Term
from design.checkers.masonry.actions import TIE_SPACING, actions_on, is_veneer, spread_to_mid_height
from design.checkers.masonry.checks import Action, Construction
from design.checkers.masonry.choice import Stated, WallDesign, added_weight, design_wall
from design.checkers.procedure import Legacy
from design.forces.factors import combined
from design.forces.storeys import stated_length
from design.forces.table import DesignForces
from design.forces.wall_spans import wall_spans
from design.forces.walls import WallDemands
from loadpath.actions.asce7.combinations import strength_combinations
from loadpath.analysis.member import Member
from loadpath.display import Units
from loadpath.geometry.shapes import Array
from loadpath.model.elements import Wall
from loadpath.model.inputs import Input, Origin, as_stated, inference
from loadpath.model.kinds import Role
from loadpath.model.masonry import CELL, Masonry, MasonryUnit
from loadpath.units import GRAVITY, INCH, PSI

_LONGEST_PLATE = 1.0  # m


class MasonryWallChecker:
    def accepts(self, member: Member) -> bool:
        wall = member.element
        return isinstance(wall, Wall) and wall.role is Role.WALL and wall.detail(Masonry) is not None

    def check(self, member: Member, table: DesignForces) -> Assessment:
        wall, units = member.element, table.units
        masonry = wall.detail(Masonry)
        assert isinstance(wall, Wall) and masonry is not None
        if masonry.wythe.unit is MasonryUnit.AERATED:
            return Assessment(
                unchecked=("aerated concrete masonry has rules of its own, which are not applied",)
            )
        demands = WallDemands(member, table, spread_to_mid_height)
        actions = list(dict.fromkeys(actions_on(demands, masonry, table)))
        if not actions:
            return Assessment(unchecked=("no part of it is wide enough to be a pier",))
        fm, source = _stated_strength(wall, masonry, table)
        stated = Stated(masonry.wythe, masonry.grout_stated, fm, wall.overrides.masonry_bars)
        needs = []
        if veneer := is_veneer(member, masonry, table):
            actions = [replace(one, height=min(one.height, TIE_SPACING), free_top=False) for one in actions]
            needs.append(f"ties to the wall behind it, at most {units.size(TIE_SPACING)} apart")
        design, details = _with_details(stated, actions, table)
        if design.ratio > 1 and not veneer:
            shared = list(dict.fromkeys(actions_on(demands, masonry, table, bonded=True)))
            if shared != actions and (found := _with_details(stated, shared, table))[0].ratio < design.ratio:
                actions, (design, details) = shared, found
                needs.append("its short piers bonded to the walls that meet them")
        bearings, plates = _bearings(demands, design.built, table)
        checks = (*design.checks, *bearings)
        text = "pinned at each floor, in running bond, with the floors' reactions off centre"
        return Assessment(
            checks=checks,
            requirements=(
                *_requirements(stated, design, units),
                *needs,
                *details,
                *plates,
                *_lintels(member, demands, table),
            ),
            remedy=_remedy(max(checks, key=lambda check: check.ratio), stated, actions, table),
            inputs=(
                inference("wall_ends", "pinned", text),
                *source,
                *_stated_bars(wall, units),
                *stated_length(wall, units),
            ),
            figures=tuple(_figures(wall, design.built)),
        )


def _stated_strength(wall: Wall, masonry: Masonry, table: DesignForces) -> tuple[float | None, list[Input]]:
    for fm, origin, keys in (
        (wall.overrides.masonry_strength, Origin.PROJECT, wall.overrides.cite("masonry_strength")),
        (masonry.strength, Origin.MODEL, ()),
        (table.settings.masonry_strength, Origin.PROJECT, table.settings.cite("masonry_strength")),
    ):
        if fm:
            return fm, [Input("f'm", fm, "Pa", origin, f"f'm {_strength(fm, table.units)}", keys)]
    return None, []


def _stated_bars(wall: Wall, units: Units) -> list[Input]:
    bars = wall.overrides.masonry_bars
    text = f"#{bars.size} vertical bars at {units.size(bars.spacing)}" if bars and bars.size else "no bars"
    return as_stated(wall.overrides.cite("masonry_bars"), "masonry_bars", text, "", text)


def _strength(fm: float, units: Units) -> str:
    return f"{fm / PSI:,.0f} psi" if units is Units.US else units.stress(fm)


def _with_details(stated: Stated, actions: list[Action], table: DesignForces) -> tuple[WallDesign, list[str]]:
    """A wall that fails as drawn may hold with a detail that models seldom show."""
    drawn = design_wall(stated, actions, table.code)
    kern = stated.wythe.thickness / 6
    seated: tuple[str, Callable[[Action], Action]] = (
        "floors and beams that bear on its full thickness",
        lambda one: replace(one, moment=min(one.moment, one.top * kern)),
    )
    held: tuple[str, Callable[[Action], Action]] = (
        "lateral restraint at its top, which the model does not show",
        lambda one: replace(one, free_top=False),
    )
    for details in ([seated], [held], [seated, held]) if drawn.ratio > 1 else ():
        eased = actions
        for _, ease in details:
            eased = list(map(ease, eased))
        if eased != actions and (design := design_wall(stated, eased, table.code)).ratio <= 1:
            return design, [text for text, _ in details]
    return drawn, []


def _factored(load: Array, table: DesignForces) -> tuple[float, str]:
    return max(
        (float(load @ factors), name)
        for name, factors in combined(strength_combinations(table.code), abs(load))
    )


def _bearings(
    demands: WallDemands, built: Construction, table: DesignForces
) -> tuple[list[Check], list[str]]:
    """A beam is taken to reach two thirds of the way across, and is given a plate where it needs one."""
    checks, longest, t = [], 0.0, built.wythe.thickness
    for reaction in demands.reactions:
        Pu, name = _factored(reaction.load, table)
        length, width = (
            max(reaction.length, 0.01),
            min(reaction.width, t if reaction.source.vertical else 2 * t / 3),
        )
        strength = tms402.bearing_strength(built.fm, length * width, length * width, table.code)
        if Pu > strength.design:
            needed = math.ceil(Pu / strength.design * length * width / t / INCH) * INCH
            length = min(max(needed, length), _LONGEST_PLATE, demands.wall.plan.length)
            strength = tms402.bearing_strength(built.fm, length * t, length * t, table.code)
            longest = max(longest, length)
        check = strength_check(
            "masonry_bearing", Pu, "N", strength, name, f"at {table.units.length(reaction.station)}"
        )
        checks.append(replace(check, at=reaction.source.identity.guid))
    needs = [f"bearing plates {table.units.size(longest)} long and of its full thickness"] if longest else []
    if checks and built.wythe.unit is MasonryUnit.HOLLOW and built.wythe.bedded_share < 1:
        needs.append("cells grouted solid under each beam or column")
    return checks, needs


def _lintels(member: Member, demands: WallDemands, table: DesignForces) -> Iterator[str]:
    spans = [(_factored(span.moment, table)[0], span) for span in wall_spans(member, demands, table)]
    if spans:
        Mu, span = max(spans, key=lambda one: one[0])
        units, Vu = table.units, max(_factored(one.shear, table)[0] for _, one in spans)
        what = "a lintel or beam" if len(spans) == 1 else f"{len(spans)} lintels or beams"
        forces = f"Mu {units.moment(Mu)} over {units.length(span.length)} and Vu {units.force(Vu)}"
        yield f"{what} where it spans, for {forces}"


def _requirements(stated: Stated, design: WallDesign, units: Units) -> Iterator[str]:
    built = design.built
    if stated.fm is None:
        yield f"f'm of at least {_strength(built.fm, units)}"
    if built.bars and stated.bars is None:
        yield f"#{built.bars.size} vertical bars at {units.size(built.bars.spacing)}, centred in the wall"
    if built.wythe != stated.wythe:
        spacing = built.wythe.grout_spacing
        cells = "all cells grouted" if spacing <= CELL else f"cells grouted at {units.size(spacing)}"
        added = units.pressure(added_weight(stated, built))
        yield f"{cells}, which adds {added} that the members below do not carry until `grout` is stated"
    if any(check.id == "flexural_tension" and check.demand > 0 for check in design.checks):
        yield "Type M or S portland cement and lime mortar"


def _remedy(worst: Check, stated: Stated, actions: list[Action], table: DesignForces) -> str:
    if worst.ratio <= 1:
        return ""
    if worst.id == "masonry_bearing":
        return f"a pier or column under the load {worst.location}"
    free, units = Stated(stated.wythe), table.units
    if free != stated and (design := design_wall(free, actions, table.code)).ratio <= 1:
        return ", ".join(_requirements(free, design, units))
    for inches in range(2, 13, 2):
        thickness = stated.wythe.thickness + inches * INCH
        scaled = [replace(one, moment=one.moment * thickness / stated.wythe.thickness) for one in actions]
        if design_wall(Stated(replace(stated.wythe, thickness=thickness)), scaled, table.code).ratio <= 1:
            return f"a wall about {units.size(thickness)} thick, or a column, in {worst.location}"
    return f"a column or a longer pier in {worst.location}"


def _figures(wall: Wall, built: Construction) -> Iterator[Term]:
    yield Term("f'm", built.fm, "Pa")
    if built.bars:
        volume = BARS[built.bars.size].area / built.bars.spacing * wall.face.area
        yield Term("bar_mass", volume * STEEL_WEIGHT / GRAVITY, "kg")


CHECKER = Legacy(MasonryWallChecker())
