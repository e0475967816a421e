"""Concrete columns, pedestals, hangers and struts, to ACI 318 chapter 10."""

import math
from collections.abc import Iterator
from dataclasses import dataclass, replace
from itertools import pairwise

import numpy as np

from design.assessment.checks import substituted, worst_ratio
from design.assessment.records import Assessment, Check
from design.checkers.concrete import ties
from design.checkers.concrete.beam import STRUT
from design.checkers.concrete.cages import Cage, Outline, buildable_cages, placed_cage, stated_cage
from design.checkers.concrete.compression import Compressed, check_cage, choose_cage, interaction_diagram
from design.checkers.procedure import Legacy
from design.detailing.materials import (
    FRAME_COVER,
    Materials,
    bar_mass,
    bars_input,
    is_concrete,
    known_bars,
    materials_of,
)
from design.detailing.stated_bars import stated_stirrups
from design.detailing.transitional import buildable, spaced_text
from design.forces.beam_forces import span_envelope
from design.forces.column_forces import ColumnForces, column_forces
from design.forces.continuous import peak
from design.forces.factors import D, combined, reduction
from design.forces.frames import solved_run
from design.forces.kinds import element_kind
from design.forces.storeys import column_demands, stated_length
from design.forces.table import DesignForces
from loadpath.actions.asce7.combinations import strength_combinations
from loadpath.analysis.member import Member, SpanAction
from loadpath.display import Units
from loadpath.model.elements import FrameElement
from loadpath.model.inputs import inference
from loadpath.model.kinds import Role
from loadpath.model.reinforcement import LeastSection, Reinforcement, SpacedBars
from loadpath.model.requirements import all_of, by_place
from loadpath.sections import Shape

_LAPPED = 0.04  # of steel: more leaves no room for lap splices
_AT_FOOT, _AT_HEAD = 0.1, 0.2  # of a storey
_COUPLER = 0.1  # m: bars that end this close together are joined end to end


@dataclass(frozen=True, eq=False)
class ColumnDesign:
    compressed: Compressed
    ties: SpacedBars
    checks: list[Check]
    text: str  # of what was designed


def design_column(
    outline: Outline,
    forces: ColumnForces,
    made: Materials,
    units: Units,
    cage: Cage | None = None,
    known_ties: SpacedBars | None = None,
) -> ColumnDesign:
    found = (
        check_cage(cage, forces, made) if cage else choose_cage(buildable_cages(outline, made), forces, made)
    )
    hoops = known_ties or ties.choose_ties(found.cage, forces, made, units)
    checks = found.checks + ties.shear_checks(found.cage, hoops, forces, made)
    checks += ties.cage_rules(found.cage, worst_ratio(found.checks), made)
    checks += ties.tie_rules(found.cage, hoops, made) if cage else []
    parts = [found.cage.text] * (cage is None) + [spaced_text(hoops, units, "ties")] * (known_ties is None)
    text = " with ".join(parts)
    if cage is None and found.cage.section.Ast > _LAPPED * outline.area:
        text += ", spliced with couplers"
    return ColumnDesign(found, hoops, checks, text)


class ConcreteColumnChecker:
    def accepts(self, member: Member) -> bool:
        bar = member.element
        if not (isinstance(bar, FrameElement) and is_concrete(bar)):
            return False
        return bar.role in (Role.COLUMN, Role.HANGER) or (bar.role is Role.BRACE and bar.pitch >= STRUT)

    def check(self, member: Member, table: DesignForces) -> Assessment:
        bar, units = member.element, table.units
        assert isinstance(bar, FrameElement)
        made, inputs, needs = materials_of(bar, FRAME_COVER, table.basis)
        (outline, why), known = _outline(bar), known_bars(bar)
        designs, cures, volume = {}, {}, 0.0
        for label, forces, start, end in _parts(member, table):
            cage, hoops = _known_cage(outline, known, start, end, made), _known_ties(known, start, end)
            design = designs[label] = design_column(outline, forces, made, units, cage, hoops)
            hoop = 2 * (outline.width + outline.depth) * design.ties.bar.area / design.ties.spacing
            volume += (design.compressed.cage.section.Ast + hoop) * (end - start)
            if worst_ratio(design.checks) > 1:
                cures[label] = _remedy(outline, forces, made, units, bool(cage or hoops))
            inputs += [bars_input(cage.text, known, bar.overrides.cite("bars"))] if cage else []
        inputs += [*stated_stirrups(bar, units), *stated_length(bar, units)]
        label, governing = max(designs.items(), key=lambda one: worst_ratio(one[1].compressed.checks))
        inputs.append(
            inference("sway", "none", "held against sway at each floor, and bent by its floors alone")
        )
        if why:
            size = f"{units.size(outline.width)} by {units.size(outline.depth)}"
            inputs.append(inference("outline", size, f"checked as {size}, because {why}"))
        title = f"{governing.compressed.cage.text}, {label}"
        assessment = Assessment(
            checks=tuple(
                replace(check, location=place) for place, one in designs.items() for check in one.checks
            ),
            requirements=(
                *needs,
                *by_place({place.split(",")[0]: one.text for place, one in designs.items()}),
            ),
            unchecked=(f"{bar.irregularity}, which is not checked",) * ("opening" in bar.irregularity),
            remedy=all_of(by_place(cures)),
            inputs=tuple(dict.fromkeys(inputs)),
            figures=(bar_mass(volume),),
            diagrams=(interaction_diagram(governing.compressed, made, title),),
        )
        return substituted(assessment, why) if why else assessment


def _outline(bar: FrameElement) -> tuple[Outline, str]:
    """A rectangle or a circle, and why it is smaller than the real section if it is."""
    section, why = bar.section, ""
    b, h, round_ = section.width, section.depth, section.shape is Shape.CIRCLE
    if not round_ and section.area < 0.995 * b * h:
        scale = min(
            math.sqrt(section.area / (b * h)), (6 * min(section.Sx / h, section.Sy / b) / (b * h)) ** (1 / 3)
        )
        b, h, why = scale * b, scale * h, "it is neither a rectangle nor a circle"
    if bar.irregularity and (least := bar.detail(LeastSection)):
        b, h, why = (
            min(b, least.width / (math.pi / 4 if round_ else 1)),
            min(h, least.depth),
            bar.irregularity,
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


def _parts(member: Member, table: DesignForces) -> Iterator[tuple[str, ColumnForces, float, float]]:
    """Each with its label, its forces and its extent along the axis."""
    bar = member.element
    assert isinstance(bar, FrameElement)
    if bar.role is Role.COLUMN:
        stretch = bar.length / max(bar.top - bar.bottom, 1e-9)
        for storey in column_demands(bar, table).storeys:
            extent = (storey.bottom - bar.bottom) * stretch, (storey.top - bar.bottom) * stretch
            yield storey.label, column_forces(bar, storey, table), *extent
        return
    reduced = reduction(member.total, element_kind(member, table.analysis), member.floors, table.settings)
    load = member.total @ reduced.matrix / math.sin(bar.pitch) * (-1 if bar.role is Role.HANGER else 1)
    names, factors = zip(*combined(strength_combinations(table.code), np.abs(load)), strict=True)
    weights, moments, shear = np.array(factors), np.zeros((len(names), 2)), 0.0
    if isinstance(member.action, SpanAction):
        # A strut takes all its load along its axis, and also bends under what lies between its ends.
        envelopes = [span_envelope(member, span, table) for span in solved_run(member, table)[0]]
        moments[:, int(bar.roll > math.pi / 4)] = max(
            peak(*one.moments(sign)).value for one in envelopes for sign in (1, -1)
        )
        shear = max(peak(*one.shears(0.0)[1:]).value for one in envelopes) * math.cos(bar.pitch)
    length = bar.overrides.unbraced_length or bar.length
    shears = (0.0, shear) if bar.roll > math.pi / 4 else (shear, 0.0)
    forces = ColumnForces(
        list(names),
        weights @ load,
        weights[:, D] * load[D],
        moments,
        -np.ones_like(moments),
        (length, length),
        shears,
    )
    yield "whole length", forces, 0.0, bar.length


def _remedy(outline: Outline, forces: ColumnForces, made: Materials, units: Units, stated: bool) -> str:
    if stated and worst_ratio((design := design_column(outline, forces, made, units)).checks) <= 1:
        return design.text
    for step in range(1, 13):
        # The thinner side grows first, since slenderness is the usual cause.
        side = buildable(min(outline.width, outline.depth) * 1.12**step, units)
        larger = Outline(max(outline.width, side), max(outline.depth, side), outline.round)
        cages = [one for one in buildable_cages(larger, made) if one.section.Ast <= _LAPPED * larger.area]
        if cages and worst_ratio(design_column(larger, forces, made, units, cages[-1]).checks) <= 1:
            size = units.size(larger.width) + (
                " round" if larger.round else f" by {units.size(larger.depth)}"
            )
            return f"a section of about {size}, or stronger concrete, as no permitted bars make this one work"
    return "a much larger section or closer bracing, as no permitted bars make this one work"


CHECKER = Legacy(ConcreteColumnChecker())
