"""One-way solid slabs, to ACI 318 chapter 7."""

import math
from dataclasses import dataclass, replace

from design.aci318.flexure import minimum_slab_steel
from design.aci318.materials import clause
from design.assessment.checks import broken_rule, worst_ratio
from design.assessment.records import Assessment, Check
from design.basis.design_basis import DesignBasis
from design.detailing.bars import providing, spaced_options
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
from design.detailing.spans.faces import Face, SpanSection, faces_text, slab_face
from design.detailing.spans.span_design import (
    Provided,
    SpanDesign,
    design_span,
    designed_bars,
    remedy,
    steel_area,
)
from design.detailing.spans.stiffness import sustained_input
from design.forces.concrete.one_way import OneWaySlabForces, StripLimits
from design.forces.continuous import SpanForces
from design.forces.one_way.slab_strips import StripSpan
from design.requirements.concrete import ConcreteProvision, TrimmingBars
from loadpath.display import Units
from loadpath.model.elements import Element, Slab
from loadpath.model.inputs import inference
from loadpath.model.kinds import Role, System
from loadpath.model.reinforcement import Mesh, Reinforcement, SpacedBars
from loadpath.model.requirements import Requirement
from loadpath.units import INCH

_TRIMMED = 0.15  # of its area may lie beside openings and edges, where no strip reaches a support
_SLIVER = 0.1  # m²: less than this needs no trimming bars
_TO_THE_BARS = 1.25 * INCH  # for placing the section of critical shear
_TOP_BARS_RUN = 0.5  # of the slab, for their mass


@dataclass(frozen=True, slots=True)
class _Strip:
    forces: SpanForces
    provided: Provided
    design: SpanDesign
    location: str


def is_solid_one_way(element: Element) -> bool:
    """A concrete slab that is meant to span one way."""
    return element.role is Role.SLAB and element.system is System.ONE_WAY and is_concrete(element)


def design_one_way_slab(forces: OneWaySlabForces, basis: DesignBasis) -> Assessment:
    """On mild bars. The whole slab is given those of its heaviest strips."""
    if not forces.spans:
        return Assessment(unchecked=("no strip along its span direction reaches a beam or wall",))
    slab, known = forces.slab, known_bars(forces.slab)
    made, inputs, needs = materials_of(slab, PLATE_COVER, basis)
    section = SpanSection(1.0, round(slab.structural_thickness, 4), made, basis.bars, slab=True)
    strips = [_strip(slab, span, section, basis) for span in forces.spans]
    worst = max(strips, key=lambda one: worst_ratio(one.design.checks))
    heaviest = replace(
        worst.design,
        bottom=_heaviest([one.design.bottom for one in strips]),
        top=_heaviest([one.design.top for one in strips]),
    )
    across, shrinkage, rules = across_the_span(section, known, forces.direction)
    if bars := replace(designed_bars(heaviest, worst.provided), across=across):
        needs.append(bars)
    extras, unchecked = beyond_the_strips(forces.limits, basis.units)
    if stated := faces_text(worst.provided.bottom, worst.provided.top, basis.units):
        inputs.append(bars_input(", ".join(stated), known, slab.overrides.cite("top_mesh", "bottom_mesh")))
    found = Assessment(
        checks=(*_governing([(one.design.checks, one.location) for one in strips]), *rules),
        advice=tuple(_governing([(one.design.advice, one.location) for one in strips])),
        requirements=(*needs, *extras),
        unchecked=tuple(unchecked),
        inputs=(
            *inputs,
            *layered_input(slab, basis.units),
            sustained_input(),
            inference("strips", "continuous", "continuous over its supports, which do not restrain it"),
        ),
        figures=(bar_mass((steel_area(section, heaviest, _TOP_BARS_RUN) + shrinkage) * slab.footprint.area),),
    )
    if worst_ratio(worst.design.checks) > 1:
        found = replace(found, remedy=remedy(section, worst.forces, worst.provided, basis))
    elif rules:
        found = replace(found, remedy=ConcreteProvision.MORE_BARS_ACROSS)
    return on_mild_bars(slab, found)


def _strip(slab: Slab, span: StripSpan, section: SpanSection, basis: DesignBasis) -> _Strip:
    known, d = known_bars(slab), max(section.h - _TO_THE_BARS, section.h / 2)
    forces = span.envelope.forces(d, 1 + slab.slope**2, span.roof_only)
    bottom, top = (_face(mesh, span.direction, section) for mesh in (known.bottom_mesh, known.top_mesh))
    provided, kind = Provided(bottom, top), "cantilever" if forces.continuous_ends is None else "span"
    location = f"{kind} of {basis.units.length(forces.length)}, a strip 1 m wide"
    return _Strip(forces, provided, design_span(section, forces, provided, basis), location)


def beyond_the_strips(limits: StripLimits, units: Units) -> tuple[list[Requirement], list[str]]:
    """What strips do not show: the requirements, and what stays unchecked."""
    needs, unchecked = list(limits.continuity), []
    if limits.unreached > _TRIMMED * limits.area:
        area = units.area(limits.unreached)
        unchecked.append(f"{area} of it has no support along its span direction; state it as two_way")
    elif limits.unreached > _SLIVER:
        needs.append(TrimmingBars(limits.unreached))
    if limits.carries_column:
        unchecked.append("a column stands on it, and punching of a one-way slab is not checked")
    if limits.bears_on_column:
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
) -> tuple[SpacedBars | None, float, list[Check]]:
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
            None,
            area,
            broken_rule("minimum_steel", rule, "shrinkage steel, least over given", least / area, 1.0, ""),
        )
    bars = providing(least, spaced_options(section.catalogue, range(3, 8), min(5 * section.h, 18 * INCH)))
    return bars, bars.area_per_length, []
