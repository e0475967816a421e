"""Concrete beams and girders, to ACI 318 chapter 9."""

import math
from collections.abc import Iterator
from dataclasses import dataclass, replace

from design.aci318.beams import needs_skin_bars, shear_without_stirrups
from design.aci318.walls import DEEP, DEEP_WEB_STEEL, deep_lever_arm
from design.assessment.checks import substituted, worst_of_each, worst_ratio
from design.assessment.records import Assessment, Check
from design.checkers.concrete.beam_section import provided_in, stirrup_zones, web_of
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
from design.detailing.prestressed import on_mild_bars
from design.detailing.spans.faces import SpanSection, widest_spacing
from design.detailing.spans.span_design import Provided, SpanDesign, bars_text, design_span, remedy
from design.detailing.spans.stiffness import DeflectionLimits, sustained_input
from design.detailing.spans.stirrups import shear_checks, torsion
from design.detailing.transitional import buildable, spaced_text
from design.forces.beam_forces import span_envelope, torque
from design.forces.continuous import SpanForces
from design.forces.flanges import SlabOver, slab_over
from design.forces.frames import effective_flange, solved_run
from design.forces.spans import Span
from design.forces.table import DesignForces
from loadpath.analysis.member import Member, SpanAction
from loadpath.idealize.supports.beam_contacts import SupportType
from loadpath.model.elements import FrameElement
from loadpath.model.inputs import Input, inference
from loadpath.model.kinds import Role, Substance
from loadpath.model.reinforcement import LeastSection
from loadpath.model.requirements import all_of, by_place
from loadpath.units import INCH

STRUT = math.radians(15)  # a steeper brace works in compression, and a flatter one as a beam
_TO_THE_BARS = 3 * INCH  # for placing the section of critical shear
_TOP_BARS_RUN = 0.6  # of a span between supports, for their mass


@dataclass(frozen=True, slots=True)
class _Designed:
    span: Span
    section: SpanSection
    forces: SpanForces
    provided: Provided
    design: SpanDesign
    checks: list[Check]
    extras: list[str]  # requirements beyond its main bars
    bedded: bool


class ConcreteBeamChecker:
    def accepts(self, member: Member) -> bool:
        bar = member.element
        if not (isinstance(bar, FrameElement) and isinstance(member.action, SpanAction) and is_concrete(bar)):
            return False
        return bar.role is Role.BEAM or (bar.role is Role.BRACE and bar.pitch < STRUT)

    def check(self, member: Member, table: DesignForces) -> Assessment:
        bar = member.element
        assert isinstance(bar, FrameElement)
        over, precast = slab_over(bar, table), bar.material.substance is Substance.PRECAST
        found = _assess(member, None if precast else over, table)
        if precast and over and (worst_ratio(found.checks) > 1 or found.unchecked):
            composite = _assess(member, over, table)
            need = "shoring, a roughened top and stirrups into the slab, to act with it as a T"
            if composite.checks and worst_ratio(composite.checks) <= 1:
                found = replace(composite, requirements=(*composite.requirements, need))
        return on_mild_bars(bar, found)


def _assess(member: Member, over: SlabOver | None, table: DesignForces) -> Assessment:
    bar = member.element
    assert isinstance(bar, FrameElement)
    made, inputs, needs = materials_of(bar, FRAME_COVER, table.basis)
    limits = DeflectionLimits(table.settings, perimeter=_at_an_edge(bar, table))
    spans = [_span(member, span, made, over, limits, table) for span in solved_run(member, table)[0]]
    volume = sum(map(_steel_volume, spans))
    if bedded := [one for one in spans if one.bedded]:
        # The rests along a bed are only a way to hand its load down, so they are reported as one span.
        heaviest = max(
            bedded, key=lambda one: (worst_ratio(one.checks) > 1, _steel_volume(one) / one.span.length)
        )
        checks = worst_of_each(check for one in bedded for check in one.checks)
        along = replace(heaviest, checks=checks, span=replace(heaviest.span, label="along its bed"))
        spans = [one for one in spans if not one.bedded] + [along]
    needs += by_place({one.span.label: bars_text(one.section, one.design, one.provided) for one in spans})
    needs += dict.fromkeys(text for one in spans for text in one.extras)
    failing = [one for one in spans if worst_ratio(one.checks) > 1]
    cures = {one.span.label: remedy(one.section, one.forces, one.provided, limits) for one in failing}
    assessment = Assessment(
        checks=tuple(replace(check, location=one.span.label) for one in spans for check in one.checks),
        advice=tuple(replace(check, location=one.span.label) for one in spans for check in one.design.advice),
        requirements=tuple(needs),
        unchecked=tuple(_unchecked(bar)),
        remedy=all_of(by_place(cures)),
        inputs=(*inputs, *_inputs(member, spans, table)),
        figures=(bar_mass(volume),),
    )
    why = web_of(member, over).stands_in
    return substituted(assessment, why) if why else assessment


def _at_an_edge(bar: FrameElement, table: DesignForces) -> bool:
    over = slab_over(bar, table)
    return over is not None and min(over.overhangs) < 4 * over.slab.thickness


def _span(
    member: Member,
    span: Span,
    made: Materials,
    over: SlabOver | None,
    limits: DeflectionLimits,
    table: DesignForces,
) -> _Designed:
    bar, action, units = member.element, member.action, table.units
    assert isinstance(bar, FrameElement) and isinstance(action, SpanAction)
    envelope, web, known = span_envelope(member, span, table), web_of(member, over), known_bars(bar)
    middle = action.beam.segments[span.index : span.index + 2].mean()
    beside = [rest for rest in action.line.supports if abs(rest.station - middle) < span.length / 2 + 1e-4]
    bedded = all(rest.support_type is SupportType.BED for rest in beside) and span.length < 1.0
    flange = (
        effective_flange(over, web.width, envelope.clear)
        if over and over.slab.thickness < web.depth
        else None
    )
    section = SpanSection(web.width, web.depth, made, units, flange)
    if known.stirrups:
        section = replace(section, stirrup=known.stirrups.bar.diameter)
    d, stretch = max(web.depth - _TO_THE_BARS, web.depth / 2), bar.length / bar.plan.length
    # The frame's rigidity allows for the slope, and its deflections are vertical.
    EI = None if bedded else float(solved_run(member, table)[1].rigidities[span.index]) * stretch**2
    forces = envelope.forces(d, EI, bool(span.roof_only))
    forces = replace(forces, length=round(forces.length * stretch, 4))
    provided, forces = provided_in(member, known, section, envelope, forces)
    extras = []
    clear = envelope.clear * (2 if span.cantilever else 1)
    if not bedded and clear <= DEEP * web.depth and forces.shear.value > _plain_shear(section):
        extras.append(
            f"as a deep beam, web bars of {DEEP_WEB_STEEL:.2%} each way, and main bars fully anchored"
        )
        if not known.placed:
            lever = deep_lever_arm(envelope.length * (2 if span.cantilever else 1), web.depth)
            section = replace(section, h=round(max(min(web.depth, lever / 0.8), web.depth / 2), 4))
    design = design_span(section, forces, provided, limits)
    checks = list(design.checks)
    if known.stirrup_stations:
        zones = stirrup_zones(member, known, envelope, d)
        sheared = [
            one for stirrups, Vu in zones for one in shear_checks(section, Vu, design.tension, stirrups)
        ]
        checks = [one for one in checks if "shear" not in one.id and "stirrup" not in one.id]
        checks += worst_of_each(sheared)
    twisted, hoops = ([], []) if bedded else torsion(section, torque(member, span, table), forces.shear.value)
    if needs_skin_bars(web.depth) and not any(abs(one.up) < bar.section.depth / 4 for one in known.placed):
        extras.append(
            f"#4 skin bars at {units.size(buildable(widest_spacing(section), units))} on both sides"
        )
    return _Designed(span, section, forces, provided, design, checks + twisted, extras + hoops, bedded)


def _plain_shear(section: SpanSection) -> float:
    """A short span under less than this does not crack, and so does not work as a strut and tie."""
    made = section.materials
    return shear_without_stirrups(section.bw, 0.8 * section.h, made.fc, made.lam)


def _steel_volume(one: _Designed) -> float:
    design, section = one.design, one.section
    top = (design.top.area if design.top else 0.0) * (1.0 if one.span.cantilever else _TOP_BARS_RUN)
    area = (design.bottom.area if design.bottom else 0.0) + top
    if design.stirrups:
        hoop = design.stirrups.legs * (section.h - 2 * section.materials.cover) + 2 * section.bw
        area += design.stirrups.bar.area * hoop / design.stirrups.spacing
    return area * (one.span.end - one.span.start)


def _unchecked(bar: FrameElement) -> Iterator[str]:
    if "opening" in bar.irregularity:
        yield f"{bar.irregularity}, around which it needs a strut-and-tie design"
    elif bar.irregularity and not bar.detail(LeastSection):
        yield f"{bar.irregularity}, and its least section could not be measured"


def _inputs(member: Member, spans: list[_Designed], table: DesignForces) -> Iterator[Input]:
    bar, size = member.element, table.units.size
    assert isinstance(bar, FrameElement) and isinstance(member.action, SpanAction)
    section, known = spans[0].section, known_bars(bar)
    text = f"works as {size(section.bw)} wide and {size(section.h)} deep"
    if section.flange:
        text += f", with {size(section.flange.width)} of the slab as its flange"
    yield inference("web", "section", text)
    if any(one.bedded for one in spans):
        yield inference("bed", "rigid", "what it lies on gives way nowhere, so it bends only over gaps")
    if solved_run(member, table)[1].springs.any():
        yield inference("joints", "rigid", "built into its columns, which are fixed at the next floors")
    if any(one.forces.service and not one.forces.roof_only for one in spans):
        yield sustained_input()
    faces = (spans[0].provided.bottom, "bottom"), (spans[0].provided.top, "top")
    stated = [f"{face.text} {name}" for face, name in faces if face]
    stated += [spaced_text(known.stirrups, table.units, "stirrups")] if known.stirrups else []
    if stated:
        cite = bar.overrides.cite
        keys = cite("top_bars") + cite("bottom_bars" if known.bottom_bars else "bars")
        yield bars_input(", ".join(stated), known, keys + (cite("stirrups") or cite("ties")))


CHECKER = Legacy(ConcreteBeamChecker())
