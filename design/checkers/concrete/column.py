"""Concrete columns, pedestals, hangers and struts, to ACI 318 chapter 10."""

import math
from dataclasses import dataclass, replace
from itertools import pairwise

from design.assessment.checks import substituted, worst_ratio
from design.assessment.records import Assessment, Check
from design.basis.catalogue import BarCatalogue
from design.basis.design_basis import DesignBasis
from design.checkers.concrete import ties
from design.checkers.concrete.cages import Cage, Outline, buildable_cages, placed_cage, stated_cage
from design.checkers.concrete.compression import Compressed, check_cage, choose_cage, interaction_diagram
from design.checkers.procedure import Procedure
from design.checkers.restraint import flagpole_input, restraint_needed
from design.detailing.materials import (
    FRAME_COVER,
    Materials,
    bar_mass,
    bars_input,
    is_concrete,
    known_bars,
    materials_of,
)
from design.detailing.stated_bars import groups_text, stated_stirrups
from design.detailing.stated_length import stated_length
from design.forces.column_forces import ColumnForces
from design.forces.concrete.columns import ConcreteColumnForces, concrete_column_forces
from design.requirements.concrete import ColumnBars, ConcreteProvision, LargerColumn
from loadpath.model.elements import Element, FrameElement
from loadpath.model.inputs import inference
from loadpath.model.reinforcement import LeastSection, Reinforcement, SpacedBars
from loadpath.model.requirements import Requirement, all_of, by_place
from loadpath.sections import Shape

_LAPPED = 0.04  # of steel: more leaves no room for lap splices
_AT_FOOT, _AT_HEAD = 0.1, 0.2  # of a storey
_COUPLER = 0.1  # m: bars that end this close together are joined end to end


@dataclass(frozen=True, eq=False)
class ColumnDesign:
    """One storey's cage and ties, known or designed, and its checks with them."""

    compressed: Compressed
    ties: SpacedBars
    checks: list[Check]
    bars: ColumnBars  # those that were not known


def design_column(
    outline: Outline,
    forces: ColumnForces,
    made: Materials,
    catalogue: BarCatalogue,
    cage: Cage | None = None,
    known_ties: SpacedBars | None = None,
) -> ColumnDesign:
    """With the lightest cage and ties that work, where they are not known."""
    found = (
        check_cage(cage, forces, made)
        if cage
        else choose_cage(buildable_cages(outline, made, catalogue), forces, made)
    )
    hoops = known_ties or ties.choose_ties(found.cage, forces, made, catalogue)
    checks = found.checks + ties.shear_checks(found.cage, hoops, forces, made)
    checks += ties.cage_rules(found.cage, worst_ratio(found.checks), made)
    checks += ties.tie_rules(found.cage, hoops, made) if cage else []
    couplers = cage is None and found.cage.section.Ast > _LAPPED * outline.area
    bars = ColumnBars(() if cage else found.cage.groups, None if known_ties else hoops, couplers)
    return ColumnDesign(found, hoops, checks, bars)


def _accepts(element: Element) -> bool:
    return isinstance(element, FrameElement) and is_concrete(element)


def check_column(forces: ConcreteColumnForces, basis: DesignBasis) -> Assessment:
    """Each storey has its own cage and ties."""
    column, units = forces.column, basis.units
    made, inputs, needs = materials_of(column, FRAME_COVER, basis)
    (outline, why), known = _outline(column), known_bars(column)
    designs, bars, cures, volume, used = {}, {}, {}, 0.0, []
    for part in forces.parts:
        cage, hoops = _known_cage(outline, known, *part.extent, made), _known_ties(known, *part.extent)
        if (cage or buildable_cages(outline, made, basis.bars)[0]).section.Ast >= outline.area:
            size = f"{units.size(outline.width)} by {units.size(outline.depth)}"
            return Assessment(unchecked=(f"its least section, {size}, is too small to hold its bars",))
        for buckling in part.forces:
            design = design_column(outline, part.forces[buckling], made, basis.bars, cage, hoops)
            if worst_ratio(design.compressed.checks) <= 1:
                break
        designs[part.label] = design
        used.append(buckling)
        bars[part.name] = design.bars
        hoop = 2 * (outline.width + outline.depth) * design.ties.bar.area / design.ties.spacing
        volume += (design.compressed.cage.section.Ast + hoop) * (part.extent[1] - part.extent[0])
        if worst_ratio(design.checks) > 1:
            cures[part.label] = _remedy(outline, part.forces[buckling], made, basis.bars, bool(cage or hoops))
        inputs += [bars_input(groups_text(cage.groups), known, column.overrides.cite("bars"))] if cage else []
    inputs += [*stated_stirrups(column, units), *stated_length(column, units), *flagpole_input(used)]
    label, governing = max(designs.items(), key=lambda one: worst_ratio(one[1].compressed.checks))
    inputs.append(inference("sway", "none", "held against sway at each floor, and bent by its floors alone"))
    if why:
        size = f"{units.size(outline.width)} by {units.size(outline.depth)}"
        inputs.append(inference("outline", size, f"checked as {size}, because {why}"))
    title = f"{groups_text(governing.compressed.cage.groups)}, {label}"
    assessment = Assessment(
        checks=tuple(
            replace(check, location=place) for place, one in designs.items() for check in one.checks
        ),
        requirements=(*needs, *by_place(bars), *restraint_needed(used)),
        unchecked=(f"{column.irregularity}, which is not checked",) * ("opening" in column.irregularity),
        remedy=all_of(by_place(cures)),
        inputs=tuple(dict.fromkeys(inputs)),
        figures=(bar_mass(volume),),
        diagrams=(interaction_diagram(governing.compressed, made, title),),
    )
    return substituted(assessment, why) if why else assessment


def _outline(column: FrameElement) -> tuple[Outline, str]:
    """A rectangle or a circle, and why it is smaller than the real section if it is."""
    section, why = column.section, ""
    b, h, round_ = section.width, section.depth, section.shape is Shape.CIRCLE
    if not round_ and section.area < 0.995 * b * h:
        scale = min(
            math.sqrt(section.area / (b * h)), (6 * min(section.Sx / h, section.Sy / b) / (b * h)) ** (1 / 3)
        )
        b, h, why = scale * b, scale * h, "it is neither a rectangle nor a circle"
    if column.irregularity and (least := column.detail(LeastSection)):
        b, h, why = (
            min(b, least.width / (math.pi / 4 if round_ else 1)),
            min(h, least.depth),
            column.irregularity,
        )
    b, h = (min(b, h),) * 2 if round_ else (b, h)
    return Outline(round(b, 4), round(h, 4), round_), why


def _known_cage(
    outline: Outline, known: Reinforcement, start: float, end: float, made: Materials
) -> Cage | None:
    """Modeled bars are counted where they are fewest, so that neither a lap nor a short bar adds any."""
    low, high = _clear_of_floors(start, end)
    ends = {low, high, *(at for one in known.placed for at in (one.start, one.end) if low < at < high)}
    stations = [(a + b) / 2 for a, b in pairwise(sorted(ends)) if b - a > _COUPLER] or [(low + high) / 2]
    there = min(
        ([one for one in known.placed if one.start <= at <= one.end] for at in stations),
        key=lambda bars: sum(one.bar.area for one in bars),
    )
    inside = all(abs(one.across) < outline.width / 2 and abs(one.up) < outline.depth / 2 for one in there)
    if there and inside:
        return placed_cage(outline, there, made)
    return (
        stated_cage(outline, known.bars, known.stirrups.bar if known.stirrups else None, made)
        if known.bars
        else None
    )


def _known_ties(known: Reinforcement, start: float, end: float) -> SpacedBars | None:
    """Modeled ties count only if they go from one end of the storey to the other, at their widest there."""
    if not (known.stirrups and known.stirrup_stations):
        return known.stirrups
    low, high = _clear_of_floors(start, end)
    own = [(a, b) for a, b in pairwise(known.stirrup_stations) if b > low and a < high]
    widest = max((b - a for a, b in own), default=0.0)
    if not own or own[0][0] > low + widest / 2 or own[-1][1] < high - widest / 2:
        return None
    return replace(known.stirrups, spacing=round(widest, 4))


def _clear_of_floors(start: float, end: float) -> tuple[float, float]:
    """A modeled cage often starts above the floor and stops under the next one's beams."""
    return start + _AT_FOOT * (end - start), end - _AT_HEAD * (end - start)


def _remedy(
    outline: Outline, forces: ColumnForces, made: Materials, catalogue: BarCatalogue, stated: bool
) -> Requirement:
    if stated and worst_ratio((design := design_column(outline, forces, made, catalogue)).checks) <= 1:
        return design.bars
    for step in range(1, 13):
        # The thinner side grows first, since slenderness is the usual cause.
        side = catalogue.rounded_down(min(outline.width, outline.depth) * 1.12**step)
        larger = Outline(max(outline.width, side), max(outline.depth, side), outline.round)
        cages = [
            one
            for one in buildable_cages(larger, made, catalogue)
            if one.section.Ast <= _LAPPED * larger.area
        ]
        if cages and worst_ratio(design_column(larger, forces, made, catalogue, cages[-1]).checks) <= 1:
            return LargerColumn(larger.width, larger.depth, larger.round)
    return ConcreteProvision.MUCH_LARGER_COLUMN


CHECKER = Procedure(_accepts, concrete_column_forces, check_column)
