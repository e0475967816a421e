"""Concrete bearing walls, to ACI 318 chapter 11."""

from dataclasses import dataclass, replace
from functools import lru_cache

import numpy as np

from design.aci318 import walls
from design.aci318.bars import BARS
from design.aci318.interaction import ColumnSection
from design.aci318.materials import clause
from design.assessment.checks import broken_rule, strength_check, worst_of_each, worst_ratio
from design.assessment.records import Assessment, Check
from design.checkers.concrete.cages import Cage
from design.checkers.concrete.compression import choose_cage
from design.checkers.concrete.wall_beams import bearing_checks, spanning
from design.checkers.procedure import Legacy
from design.detailing.materials import (
    PLATE_COVER,
    Materials,
    bar_mass,
    bars_input,
    is_concrete,
    known_bars,
    materials_of,
)
from design.detailing.transitional import buildable, spaced_text, spacings
from design.forces.column_forces import ColumnForces
from design.forces.factors import D, combined
from design.forces.storeys import stated_length
from design.forces.table import DesignForces
from design.forces.walls import WallDemands, WallStrip
from loadpath.actions.asce7.combinations import strength_combinations
from loadpath.analysis.member import Member
from loadpath.display import Units
from loadpath.model.elements import Wall
from loadpath.model.inputs import inference
from loadpath.model.kinds import Role
from loadpath.model.reinforcement import Mesh, SpacedBars
from loadpath.model.requirements import all_of
from loadpath.units import INCH

_TWO_CURTAINS = 6 * INCH  # a thinner wall has no room for them
_MOST_STEEL = 0.04


@dataclass(frozen=True, slots=True)
class Curtains:
    vertical: SpacedBars
    count: int
    cage: Cage  # of one metre of wall
    text: str


class ConcreteWallChecker:
    def accepts(self, member: Member) -> bool:
        wall = member.element
        return isinstance(wall, Wall) and wall.role is Role.WALL and is_concrete(wall)

    def check(self, member: Member, table: DesignForces) -> Assessment:
        wall, units = member.element, table.units
        assert isinstance(wall, Wall)
        made, inputs, needs = materials_of(wall, PLATE_COVER, table.basis)
        demands, known, t = WallDemands(member, table), known_bars(wall), round(wall.thickness, 4)
        ladder = _buildable(t, made, units)
        if known.wall_mesh:
            ladder = (_curtains(t, known.wall_mesh.main, known.curtains or 1, made, units),)
            inputs.append(bars_input(ladder[0].text, known, wall.overrides.cite("wall_mesh", "curtains")))
        inputs += stated_length(wall, units)
        checks, chosen, cure = [], ladder[0], ""
        for storey in demands.storeys:
            found = [
                (strip, *_strip(strip, t, ladder, made)) for strip in demands.strips if strip.storey is storey
            ]
            located = (
                replace(check, location=f"{strip.label}, a strip 1 m long")
                for strip, _, own in found
                for check in own
            )
            checks += worst_of_each(located)
            chosen = max([chosen, *(one for _, one, _ in found)], key=ladder.index)
            if failing := [(worst_ratio(own), strip) for strip, _, own in found if worst_ratio(own) > 1]:
                cure = _remedy(max(failing, key=lambda one: one[0])[1], t, made, units)
        horizontal = _horizontal(t, chosen.count, made, units)
        if known.wall_mesh:
            rules = _rules(t, known.wall_mesh, chosen.count, made)
            checks += rules
            cure = cure or f"{_buildable(t, made, units)[0].text}, {horizontal[0]}" * bool(rules)
            needs += [horizontal[0]] * (known.wall_mesh.cross is None)
        else:
            needs.append(f"{chosen.text}, {horizontal[0]}")
        if chosen.cage.section.Ast > walls.UNTIED_STEEL * t:
            needs.append("ties around its vertical bars, as in a column")
        beams, bearing = (
            spanning(member, demands, made, table),
            bearing_checks(member, demands, made, table),
        )
        cures = [cure, beams.remedy, bearing.remedy]
        free = any(storey.free_top for storey in demands.storeys)
        text = (
            "pinned at each floor and cross wall that braces it" + ", and a cantilever above the last" * free
        )
        return Assessment(
            checks=(*checks, *beams.checks, *bearing.checks),
            requirements=(*needs, *beams.requirements, *bearing.requirements),
            remedy=all_of(cures),
            inputs=(*inputs, inference("k", "1", f"{text}, with no earth or wind pressure on it")),
            figures=(bar_mass((chosen.cage.section.Ast + horizontal[1]) * wall.face.area),),
        )


def _strip(
    strip: WallStrip, t: float, ladder: tuple[Curtains, ...], made: Materials
) -> tuple[Curtains, list[Check]]:
    """By the simplified method where that applies and is enough, and otherwise as a slender column."""
    combinations, storey = strength_combinations(made.code), strip.storey
    names, axial, moments = strip.cases(combinations)
    k, heaviest = strip.buckling_length / storey.height, int(axial.argmax())
    if (
        t >= walls.least_wall_thickness(min(k, 1.0) * storey.height)
        and axial.min() >= 0
        and (moments <= axial * t / 6 + 1e-6).all()
    ):
        strength = walls.wall_strength(t, 1.0, storey.height, k, made.fc, made.code)
        if strength.design >= axial[heaviest]:
            return ladder[0], [strength_check("compression", axial[heaviest], "N", strength, names[heaviest])]
    dead = np.array([factors[D] for _, factors in combined(combinations, np.abs(strip.load))]) * strip.load[D]
    bent = np.column_stack([moments, np.zeros_like(moments)])
    # A floor bends it from the top alone. With no such moment, or a free top, Cm is 1.
    ratios = np.where((bent > 0.1 * t * np.abs(axial)[:, None]) & (not storey.free_top), 0.0, -1.0)
    forces = ColumnForces(names, axial, dead, bent, ratios, (k * storey.height, 0.0))
    found = choose_cage([one.cage for one in ladder], forces, made)
    return next(one for one in ladder if one.cage is found.cage), found.checks


def _curtains(t: float, bars: SpacedBars, count: int, made: Materials, units: Units) -> Curtains:
    y = max(t / 2 - made.cover - BARS[4].diameter - bars.bar.diameter / 2, 0.0) * (count == 2)
    rows = max(round(1 / bars.spacing), 1)
    places = [((index + 0.5) / rows - 0.5, side) for index in range(rows) for side in (y, -y)[:count]]
    section = ColumnSection(
        1.0, t, tuple((x, side, bars.area_per_length / rows) for x, side in places), made.fc, made.fy
    )
    text = f"{spaced_text(bars, units)} vertical {'on each face' if count == 2 else 'in the middle'}"
    return Curtains(bars, count, Cage(section, bars.bar), text)


@lru_cache(maxsize=256)
def _buildable(t: float, made: Materials, units: Units) -> tuple[Curtains, ...]:
    counts = [1] * (t <= walls.ONE_CURTAIN + 1e-4) + [2] * (t >= _TWO_CURTAINS - 0.003)
    options = [
        (count * bars.area_per_length, count, bars)
        for count in counts
        for size in range(4, 12)
        for spacing in spacings(units)
        for bars in [SpacedBars(BARS[size], spacing)]
        if spacing <= max(3 * t, 4 * INCH)
        and spacing >= 3.9 * INCH
        and (size == 4 or bars.bar.diameter <= t / 8)
        and count * bars.area_per_length >= walls.least_wall_steel(bars.bar, made.fy)[0] * t
    ]
    ladder: list[Curtains] = []
    for area, count, bars in sorted(options, key=lambda one: one[0] * (1 + 0.02 / one[2].spacing)):
        # Beyond the minimum, steel is for bending, and belongs at the faces.
        if not ladder or (
            count == counts[-1] and 1.2 * ladder[-1].cage.section.Ast < area <= _MOST_STEEL * t
        ):
            ladder.append(_curtains(t, bars, count, made, units))
    return tuple(ladder)


def _horizontal(t: float, count: int, made: Materials, units: Units) -> tuple[str, float]:
    """The callout of the least horizontal bars, and their area per height."""
    for size in range(4, 12):
        spacing = count * BARS[size].area / (walls.least_wall_steel(BARS[size], made.fy)[1] * t)
        if spacing >= 8 * INCH:
            break
    bars = SpacedBars(BARS[size], buildable(min(spacing, 3 * t, 18 * INCH), units))
    return (
        f"{spaced_text(bars, units)} horizontal{' on each face' * (count == 2)}",
        count * bars.area_per_length,
    )


def _rules(t: float, mesh: Mesh, count: int, made: Materials) -> list[Check]:
    checks = []
    for index, (way, bars) in enumerate((("vertical", mesh.main), ("horizontal", mesh.cross))):
        if bars:
            least, ratio = walls.least_wall_steel(bars.bar, made.fy)[index], count * bars.area_per_length / t
            checks += broken_rule(
                "minimum_steel", clause(made.code, "11.6.1", "14.3"), f"ratio of {way} bars", least, ratio, ""
            )
            checks += broken_rule(
                "bar_spacing",
                clause(made.code, "11.7", "14.3.5"),
                f"{way} bars",
                bars.spacing,
                min(3 * t, 18 * INCH),
                "m",
            )
    return checks


def _remedy(strip: WallStrip, t: float, made: Materials, units: Units) -> str:
    for step in range(13):
        thicker = buildable(t * 1.12**step, units) if step else t
        chosen, checks = _strip(strip, thicker, _buildable(thicker, made, units), made)
        if worst_ratio(checks) <= 1:
            return (
                f"a thickness of about {units.size(thicker)}, a pilaster or closer bracing"
                if step
                else chosen.text
            )
    return "a column or a much thicker wall"


CHECKER = Legacy(ConcreteWallChecker())
