"""One-way solid slabs, to ACI 318 chapter 7."""

import math
from dataclasses import replace

from design.aci318.bars import BARS
from design.aci318.flexure import minimum_slab_steel
from design.aci318.materials import clause
from design.assessment.checks import broken_rule, worst_ratio
from design.assessment.records import Assessment, Check
from design.checkers.procedure import Legacy
from design.detailing.materials import (
    PLATE_COVER,
    bar_mass,
    bars_input,
    is_concrete,
    known_bars,
    layered_input,
    materials_of,
)
from design.detailing.prestressed import on_mild_bars
from design.detailing.spans.faces import Face, SpanSection, slab_face
from design.detailing.spans.span_design import Provided, bars_text, design_span, remedy
from design.detailing.spans.stiffness import DeflectionLimits, sustained_input
from design.detailing.transitional import buildable, spaced_text
from design.forces.one_way.slab_strips import OneWayStrips
from design.forces.open_joints import continuity_needed
from design.forces.table import DesignForces
from loadpath.analysis.member import Member
from loadpath.idealize.supports.panels import SlabAction
from loadpath.model.elements import Slab
from loadpath.model.inputs import inference
from loadpath.model.kinds import Role, System
from loadpath.model.reinforcement import Mesh, Reinforcement, SpacedBars
from loadpath.model.tendons import PostTensioning
from loadpath.units import INCH

_TRIMMED = 0.15  # of its area may lie beside openings and edges, where no strip reaches a support
_TOP_BARS_RUN = 0.5  # of the slab, for their mass


def is_solid_one_way(member: Member) -> bool:
    slab, action = member.element, member.action
    one_way = slab.role is Role.SLAB and slab.system is System.ONE_WAY and is_concrete(slab)
    return one_way and isinstance(action, SlabAction) and bool(action.one_way_regions)


class OneWaySlabChecker:
    def accepts(self, member: Member) -> bool:
        return is_solid_one_way(member) and not member.element.detail(PostTensioning)

    def check(self, member: Member, table: DesignForces) -> Assessment:
        slab, action, units = member.element, member.action, table.units
        assert isinstance(slab, Slab) and isinstance(action, SlabAction)
        made, inputs, needs = materials_of(slab, PLATE_COVER, table.basis)
        h, known = round(slab.structural_thickness, 4), known_bars(slab)
        section = SpanSection(1.0, h, made, units, slab=True)
        limits = DeflectionLimits(table.settings)
        regions = [OneWayStrips(member, area, direction, table) for area, direction in action.one_way_regions]
        results = []
        for strip in (strip for region in regions for strip in region.spans):
            forces = strip.envelope.forces(max(h - 1.25 * INCH, h / 2), 1 + slab.slope**2, strip.roof_only)
            bottom, top = (
                _face(mesh, strip.direction, section) for mesh in (known.bottom_mesh, known.top_mesh)
            )
            provided = Provided(bottom, top)
            kind = "cantilever" if forces.continuous_ends is None else "span"
            where = f"{kind} of {units.length(forces.length)}"
            results.append(
                (
                    forces,
                    provided,
                    design_span(section, forces, provided, limits),
                    f"{where}, a strip 1 m wide",
                )
            )
        if not results:
            return Assessment(unchecked=("no strip along its span direction reaches a beam or wall",))
        designs = [design for _, _, design, _ in results]
        heaviest = replace(
            designs[0],
            bottom=_heaviest([one.bottom for one in designs]),
            top=_heaviest([one.top for one in designs]),
        )
        forces, provided, design, _ = max(results, key=lambda one: worst_ratio(one[2].checks))
        across, shrinkage, rules = across_the_span(section, known, regions[0].direction)
        needs += filter(None, [", ".join(filter(None, [bars_text(section, heaviest, provided), across]))])
        extras, unchecked = beyond_the_strips(member, regions, table)
        needs += extras
        stated = [
            f"{face.text} {name}"
            for face, name in ((provided.bottom, "bottom"), (provided.top, "top"))
            if face
        ]
        keys = slab.overrides.cite("top_mesh", "bottom_mesh")
        inputs += [bars_input(", ".join(stated), known, keys)] if stated else []
        inputs += layered_input(slab, units)
        steel = sum(
            face.area * run for face, run in ((heaviest.bottom, 1.0), (heaviest.top, _TOP_BARS_RUN)) if face
        )
        found = Assessment(
            checks=(*_governing([(one.checks, where) for _, _, one, where in results]), *rules),
            advice=tuple(_governing([(one.advice, where) for _, _, one, where in results])),
            requirements=tuple(needs),
            unchecked=tuple(unchecked),
            remedy=remedy(section, forces, provided, limits)
            if worst_ratio(design.checks) > 1
            else "more bars across the span" * bool(rules),
            inputs=(
                *inputs,
                sustained_input(),
                inference("strips", "continuous", "continuous over its supports, which do not restrain it"),
            ),
            figures=(bar_mass((steel + shrinkage) * slab.footprint.area),),
        )
        return on_mild_bars(slab, found)


def beyond_the_strips(
    member: Member, regions: list[OneWayStrips], table: DesignForces
) -> tuple[list[str], list[str]]:
    """What strips do not show: the requirements, and what stays unchecked."""
    slab, action, units = member.element, member.action, table.units
    assert isinstance(action, SlabAction)
    needs = continuity_needed(slab, action.plate, table, [one.direction for one in regions])
    unchecked, unreached = [], sum(region.unreached for region in regions)
    if unreached > _TRIMMED * sum(region.area for region in regions):
        unchecked.append(
            f"{units.area(unreached)} of it has no support along its span direction; state it as two_way"
        )
    elif unreached > 0.1:
        needs.append(
            f"trimming bars to carry {units.area(unreached)} beside openings and edges across the span"
        )
    if any(one.source and one.source.role is Role.COLUMN for one in member.loads):
        unchecked.append("a column stands on it, and punching of a one-way slab is not checked")
    if any(getattr(one.target, "role", None) is Role.COLUMN for one in member.reactions):
        unchecked.append("part of it bears straight on a column; state it as two_way to check that")
    return needs, unchecked


def _heaviest(faces: list[Face | None]) -> Face | None:
    return max(filter(None, faces), key=lambda face: face.area, default=None)


def _governing(found: list[tuple[tuple[Check, ...], str]]) -> list[Check]:
    """For each limit state, the worst strip; of flexure also the greatest moment, which sizes the bars."""
    groups: dict[tuple[str, str], list[Check]] = {}
    for checks, where in found:
        for check in checks:
            groups.setdefault((check.id, check.limit_state), []).append(replace(check, location=where))
    chosen = [max(group, key=lambda check: check.ratio) for group in groups.values()]
    chosen += [
        max(group, key=lambda check: check.demand) for (name, _), group in groups.items() if name == "flexure"
    ]
    return list(dict.fromkeys(chosen))


def ways(mesh: Mesh, direction: float) -> tuple[SpacedBars | None, SpacedBars | None]:
    """Along the span and across it."""
    turned = mesh.direction is not None and abs(math.cos(mesh.direction - direction)) < math.sqrt(0.5)
    return (mesh.cross, mesh.main) if turned else (mesh.main, mesh.cross)


def _face(mesh: Mesh | None, direction: float, section: SpanSection) -> Face | None:
    bars = ways(mesh, direction)[0] if mesh else None
    return slab_face(bars, section) if bars else None


def across_the_span(
    section: SpanSection, known: Reinforcement, direction: float
) -> tuple[str, float, list[Check]]:
    """Shrinkage and temperature bars: what is required, their area, and the rule if known ones break it."""
    made = section.materials
    least = minimum_slab_steel(1.0, section.h, made.fy, made.code)
    layers = [
        bars for mesh in (known.bottom_mesh, known.top_mesh) if mesh and (bars := ways(mesh, direction)[1])
    ]
    area = sum(bars.area_per_length for bars in layers)
    if area >= least * 0.999 or len(layers) == 2:
        rule = clause(made.code, "24.4.3.2", "7.12.2.1")
        return (
            "",
            area,
            broken_rule("minimum_steel", rule, "shrinkage steel, least over given", least / area, 1.0, ""),
        )
    bar = next((BARS[size] for size in (3, 4, 5, 6) if BARS[size].area / least >= 10 * INCH), BARS[7])
    bars = SpacedBars(bar, buildable(min(bar.area / least, 5 * section.h, 18 * INCH), section.units))
    return f"{spaced_text(bars, section.units)} across the span", bars.area_per_length, []


CHECKER = Legacy(OneWaySlabChecker())
