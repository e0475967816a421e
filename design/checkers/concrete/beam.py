"""Concrete beams and girders, to ACI 318 chapter 9."""

from collections.abc import Iterator
from dataclasses import dataclass, replace

from design.aci318.beams import needs_skin_bars, shear_without_stirrups
from design.aci318.walls import DEEP, DEEP_WEB_STEEL, deep_lever_arm
from design.assessment.checks import substituted, worst_of_each, worst_ratio
from design.assessment.records import Assessment, Check
from design.basis.design_basis import DesignBasis
from design.checkers.concrete.beam_section import Web, provided_in, stirrup_zones, web_of
from design.checkers.procedure import Procedure
from design.detailing.materials import (
    FRAME_COVER,
    Materials,
    bar_mass,
    bars_input,
    is_concrete,
    known_bars,
    materials_of,
)
from design.detailing.prestressed import on_mild_bars
from design.detailing.spans.faces import SpanSection, faces_text, widest_spacing
from design.detailing.spans.span_design import (
    Provided,
    SpanDesign,
    design_span,
    designed_bars,
    remedy,
    steel_area,
)
from design.detailing.spans.stiffness import sustained_input
from design.detailing.spans.stirrups import SHEAR_CHECKS, shear_checks, torsion
from design.detailing.stated_bars import spaced_text
from design.forces.concrete.beams import BeamSpan, ConcreteBeamForces, concrete_beam_forces
from design.forces.concrete.columns import is_strut
from design.forces.continuous import SpanForces
from design.forces.flanges import SlabOver, effective_flange
from design.forces.spans import Span
from design.requirements.beams import TwistHeld
from design.requirements.concrete import ConcreteProvision, DeepBeamWebBars, SkinBars
from loadpath.display import Units
from loadpath.model.elements import Element, FrameElement
from loadpath.model.inputs import Input, inference
from loadpath.model.kinds import Role, Substance
from loadpath.model.reinforcement import LeastSection, SpacedBars
from loadpath.model.requirements import Requirement, all_of, by_place
from loadpath.units import INCH

_TO_THE_BARS = 3 * INCH  # for placing the section of critical shear
_AT_AN_EDGE = 4  # thicknesses: a beam with less slab than this on one side is on the perimeter
_TOP_BARS_RUN = 0.6  # of a span between supports, for their mass


@dataclass(frozen=True, slots=True)
class _Designed:
    span: Span
    section: SpanSection
    forces: SpanForces
    provided: Provided
    design: SpanDesign
    checks: list[Check]
    extras: list[Requirement]  # requirements beyond its main bars
    bedded: bool


def _accepts(element: Element) -> bool:
    spans = element.role is Role.BEAM or (element.role is Role.BRACE and not is_strut(element))
    return spans and isinstance(element, FrameElement) and is_concrete(element)


def check_beam(forces: ConcreteBeamForces, basis: DesignBasis) -> Assessment:
    """A cast beam acts with its slab. A precast one does so only if it fails alone."""
    precast = forces.beam.material.substance is Substance.PRECAST
    found = _assess(forces, None if precast else forces.over, basis)
    if precast and forces.over and (worst_ratio(found.checks) > 1 or found.unchecked):
        composite = _assess(forces, forces.over, basis)
        if composite.checks and worst_ratio(composite.checks) <= 1:
            found = replace(
                composite, requirements=(*composite.requirements, ConcreteProvision.ACTS_WITH_SLAB)
            )
    return on_mild_bars(forces.beam, found)


def _assess(forces: ConcreteBeamForces, over: SlabOver | None, basis: DesignBasis) -> Assessment:
    made, inputs, needs = materials_of(forces.beam, FRAME_COVER, basis)
    web = web_of(forces, over)
    spans = [
        _span(forces, one, _section(forces.beam, one, web, over, made, basis), basis) for one in forces.spans
    ]
    volume = sum(map(_steel_volume, spans))
    spans = _with_bed_as_one(spans)
    needs += by_place({one.span.label: designed_bars(one.design, one.provided) for one in spans})
    needs += dict.fromkeys(extra for one in spans for extra in one.extras)
    needs += [TwistHeld(forces.support_torque)] * bool(forces.support_torque)
    failing = [one for one in spans if worst_ratio(one.checks) > 1]
    cures = {one.span.label: remedy(one.section, one.forces, one.provided, basis) for one in failing}
    assessment = Assessment(
        checks=tuple(replace(check, location=one.span.label) for one in spans for check in one.checks),
        advice=tuple(replace(check, location=one.span.label) for one in spans for check in one.design.advice),
        requirements=tuple(needs),
        unchecked=(*_unchecked(forces.beam), *forces.unchecked),
        remedy=all_of(by_place(cures)),
        inputs=(*inputs, *_inputs(forces, spans, basis.units)),
        figures=(bar_mass(volume),),
    )
    return substituted(assessment, web.stands_in) if web.stands_in else assessment


def _with_bed_as_one(spans: list[_Designed]) -> list[_Designed]:
    """The supports along a bed are only a way to hand its load down, so they are reported as one span."""
    bedded = [one for one in spans if one.bedded]
    if not bedded:
        return spans
    heaviest = max(
        bedded, key=lambda one: (worst_ratio(one.checks) > 1, _steel_volume(one) / one.span.length)
    )
    checks = worst_of_each(check for one in bedded for check in one.checks)
    along = replace(heaviest, checks=checks, span=replace(heaviest.span, label="along its bed"))
    return [one for one in spans if not one.bedded] + [along]


def _section(
    beam: FrameElement, own: BeamSpan, web: Web, over: SlabOver | None, made: Materials, basis: DesignBasis
) -> SpanSection:
    stirrups, flange = known_bars(beam).stirrups, None
    if over and over.slab.thickness < web.depth:
        flange = effective_flange(over, web.width, own.envelope.clear)
    return SpanSection(
        web.width, web.depth, made, basis.bars, flange, False, stirrups.bar if stirrups else None
    )


def _span_forces(whole: ConcreteBeamForces, own: BeamSpan, d: float) -> SpanForces:
    stretch, over = whole.beam.length / whole.beam.plan.length, whole.over
    # The frame's rigidity allows for the slope, and its deflections are vertical.
    EI = None if own.bedded else own.rigidity * stretch**2
    forces = own.envelope.forces(d, EI, bool(own.span.roof_only))
    at_an_edge = over is not None and min(over.overhangs) < _AT_AN_EDGE * over.slab.thickness
    return replace(forces, length=round(forces.length * stretch, 4), perimeter=at_an_edge)


def _span(whole: ConcreteBeamForces, own: BeamSpan, section: SpanSection, basis: DesignBasis) -> _Designed:
    envelope, known, h = own.envelope, known_bars(whole.beam), section.h
    d, spans = max(h - _TO_THE_BARS, h / 2), 2 if own.span.cantilever else 1
    provided, forces = provided_in(whole, known, section, envelope, _span_forces(whole, own, d))
    extras: list[Requirement] = []
    if not own.bedded and envelope.clear * spans <= DEEP * h and forces.shear.value > _plain_shear(section):
        extras.append(DeepBeamWebBars(DEEP_WEB_STEEL))
        if not known.placed:
            lever = deep_lever_arm(envelope.length * spans, h)
            section = replace(section, h=round(max(min(h, lever / 0.8), h / 2), 4))
    design = design_span(section, forces, provided, basis)
    checks = list(design.checks)
    if known.stirrup_stations:
        checks = [one for one in checks if one.id not in SHEAR_CHECKS] + worst_of_each(
            check
            for stirrups, Vu in stirrup_zones(whole, known, envelope, d)
            for check in shear_checks(section, Vu, design.tension, stirrups)
        )
    if needs_skin_bars(h) and not any(abs(one.up) < whole.beam.section.depth / 4 for one in known.placed):
        extras.append(SkinBars(SpacedBars(basis.bars[4], basis.bars.rounded_down(widest_spacing(section)))))
    twisted, hoops = torsion(section, own.torque, forces.shear.value, basis.units)
    return _Designed(
        own.span, section, forces, provided, design, checks + twisted, extras + hoops, own.bedded
    )


def _plain_shear(section: SpanSection) -> float:
    """A short span under less than this does not crack, and so does not work as a strut and tie."""
    made = section.materials
    return shear_without_stirrups(section.bw, 0.8 * section.h, made.fc, made.lam)


def _steel_volume(one: _Designed) -> float:
    area = steel_area(one.section, one.design, 1.0 if one.span.cantilever else _TOP_BARS_RUN)
    return area * (one.span.end - one.span.start)


def _unchecked(beam: FrameElement) -> Iterator[str]:
    if "opening" in beam.irregularity:
        yield f"{beam.irregularity}, around which it needs a strut-and-tie design"
    elif beam.irregularity and not beam.detail(LeastSection):
        yield f"{beam.irregularity}, and its least section could not be measured"


def _inputs(forces: ConcreteBeamForces, spans: list[_Designed], units: Units) -> Iterator[Input]:
    beam, size = forces.beam, units.size
    section, known = spans[0].section, known_bars(beam)
    text = f"works as {size(section.bw)} wide and {size(section.h)} deep"
    if section.flange:
        text += f", with {size(section.flange.width)} of the slab as its flange"
    yield inference("web", "section", text)
    if any(one.bedded for one in spans):
        yield inference("bed", "rigid", "what it lies on gives way nowhere, so it bends only over gaps")
    if forces.built_in:
        yield inference("joints", "rigid", "built into its columns, which are fixed at the next floors")
    if any(one.forces.service and not one.forces.roof_only for one in spans):
        yield sustained_input()
    stated = faces_text(spans[0].provided.bottom, spans[0].provided.top, units)
    stated += [spaced_text(known.stirrups, units, "stirrups")] if known.stirrups else []
    if stated:
        cite = beam.overrides.cite
        keys = cite("top_bars") + cite("bottom_bars" if known.bottom_bars else "bars")
        yield bars_input(", ".join(stated), known, keys + (cite("stirrups") or cite("ties")))


CHECKER = Procedure(_accepts, concrete_beam_forces, check_beam)
