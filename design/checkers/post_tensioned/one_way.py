"""A slab with unbonded tendons that spans one way, to ACI 318 chapter 7."""

from collections.abc import Iterator
from dataclasses import replace

import numpy as np

from design.aci318.bars import STEEL_WEIGHT
from design.aci318.materials import clause
from design.assessment.checks import broken_rule, worst_of_each
from design.assessment.records import Assessment, Check, Term
from design.checkers.post_tensioned import schedule
from design.checkers.post_tensioned.counting import tendons_per_width
from design.checkers.post_tensioned.deflection import check_deflection
from design.checkers.post_tensioned.frame_checks import MORE_BARS, CheckAndRemedy, FrameChecks
from design.checkers.post_tensioned.one_way_trial import LEAST_BONDED, StripTrial, designed
from design.checkers.post_tensioned.specification import Specification, tendon_inputs
from design.detailing.bars import providing, spaced_options
from design.detailing.materials import PLATE_COVER, Materials, bar_mass, known_bars, materials_of
from design.detailing.one_way import across_the_span, beyond_the_strips, ways
from design.detailing.slab_sheet import SlabSheet, panel_inputs
from design.detailing.spans.faces import SpanSection
from design.detailing.stated_bars import stated_bars
from design.forces.equivalent_frames.one_way import OneWayFrames, UnitStrip
from design.forces.equivalent_frames.slab import PostTensionedForces
from design.requirements.post_tensioned import (
    BarsForTransfer,
    BarsOrTendonsAcross,
    BondedLayer,
    OverSpans,
    SpacedTendons,
    Tendons,
    TransferStrength,
)
from loadpath.model.elements import Slab
from loadpath.model.inputs import inference
from loadpath.model.reinforcement import SpacedBars
from loadpath.model.requirements import Requirement
from loadpath.units import GRAVITY, INCH, PSI

_AGAINST_SHRINKAGE = 100 * PSI  # 318-19 24.4.4.1, 318-11 7.12.3.1
_CLOSEST = 4 * INCH  # between bonded bars
_CRACKED = "its tendons do not keep it uncracked in service, and a cracked prestressed slab is not analysed"
_NO_DESIGN = "no even layout of tendons is found that makes it hold"


def check_one_way(forces: PostTensionedForces, frames: OneWayFrames, spec: Specification) -> Assessment:
    """Tendons that cannot be designed are no failure, since only even, uncracked layouts are tried."""
    if not frames.regions:
        return Assessment(unchecked=("a strip along its span direction does not reach two supports",))
    slab, basis, sheet = forces.slab, spec.basis, SlabSheet(spec.basis, forces.floor.origin)
    needs, unchecked = beyond_the_strips(frames.limits, basis.units)
    volumes = np.zeros(2)  # of strand and of bars
    for region in frames.regions:
        own, steel = replace(spec, meshes=_meshes(slab, region.direction)), []
        for group in region.groups:
            count = tendons_per_width(slab, region.area, region.direction, group.midspans, own)
            trials = designed([strip.envelope for strip in group.strips], own, count)
            found = [one for pair in zip(trials, group.strips, strict=True) for one in _checks(*pair, sheet)]
            if why := _undecided([check for check, _ in found], bool(count)):
                return Assessment(
                    unchecked=(why, *unchecked), advice=tuple(worst_of_each(check for check, _ in found))
                )
            for check, remedy in found:
                sheet.add(check, remedy)
            sheet.requirements += _needs(trials, bool(count))
            steel.append((trials[0].count * own.Ap, max(sum(one.bonded) for one in trials)))
        volumes += np.max(steel, axis=0) * region.area.area
    made, _, material = materials_of(slab, PLATE_COVER, basis)
    across, shrinkage = _against_shrinkage(slab, made, frames.regions[0].direction, spec)
    stressing = [] if slab.overrides.transfer_strength else [TransferStrength(spec.fci)]
    return Assessment(
        checks=tuple(worst_of_each(sheet.checks)),
        requirements=tuple(dict.fromkeys([*material, *sheet.requirements, *needs, *across, *stressing])),
        unchecked=tuple(unchecked),
        remedy=max(sheet.remedies, key=lambda one: one[0].ratio)[1] if sheet.remedies else "",
        inputs=(
            inference("method", "one-way strips", "spans one way, over supports that do not restrain it"),
            *panel_inputs(slab, spec.panel, basis),
            *tendon_inputs(slab, spec),
            *stated_bars(slab, basis.units, "top_mesh", "bottom_mesh"),
        ),
        figures=(
            Term("tendon_mass", float(volumes[0]) * STEEL_WEIGHT / GRAVITY, "kg"),
            bar_mass(volumes[1] + shrinkage * slab.footprint.area),
        ),
    )


def _undecided(checks: list[Check], counted: bool) -> str:
    """Why what is over its limit is no ground for a failure, if it is not."""
    over = {check.id for check in checks if check.ratio > 1} - {"minimum_steel"}
    if counted:
        return _CRACKED if over == {"service_tension"} else ""
    return _NO_DESIGN if over else ""


def _against_shrinkage(
    slab: Slab, made: Materials, direction: float, spec: Specification
) -> tuple[list[Requirement], float]:
    """With the area of the bars across the span. Tendons may do their work, so too few are no failure."""
    section = SpanSection(1.0, spec.panel.h, made, spec.basis.bars, slab=True)
    bars, area, broken = across_the_span(section, known_bars(slab), direction)
    return [BarsOrTendonsAcross(bars, _AGAINST_SHRINKAGE)] if bars or broken else [], area


def _meshes(slab: Slab, direction: float) -> tuple[float, float]:
    known = known_bars(slab)
    top, bottom = (ways(mesh, direction)[0] if mesh else None for mesh in (known.top_mesh, known.bottom_mesh))
    return top.area_per_length if top else 0.0, bottom.area_per_length if bottom else 0.0


def _checks(trial: StripTrial, strip: UnitStrip, sheet: SlabSheet) -> Iterator[CheckAndRemedy]:
    demand, spec = trial.demand, trial.spec

    def place(station: float) -> str:
        return f"a strip 1 m wide at {sheet.place(strip.place(station))}"

    yield from FrameChecks(trial, True, place).of_one_way_strip()
    for face, stated, needed, more in zip(
        ("top", "bottom"), spec.meshes, trial.bonded, MORE_BARS, strict=True
    ):
        if stated and needed:
            rule, least = clause(spec.code, "7.6.2.3", "18.9.2"), LEAST_BONDED * spec.panel.h
            for check in broken_rule(
                "minimum_steel", rule, f"bonded {face} steel of 0.004 Act", least, stated, "m^2/m"
            ):
                yield check, more
    for total, deflections, allowed in zip(
        (False, True), trial.deflections, spec.allowed_deflections(demand.spans), strict=True
    ):
        at = int((deflections / allowed).argmax())
        span, where = float(demand.spans[at]), place(float(demand.response.limits[at : at + 2].mean()))
        check = check_deflection(total, deflections[at], span, demand.governing_transient, where, spec)
        yield check, Tendons.MORE_FOR_DEFLECTION


def _needs(trials: list[StripTrial], counted: bool) -> list[Requirement]:
    """Of strips with the same spans."""
    first, spec = trials[0], trials[0].spec
    found: list[Requirement] = []
    if not counted:
        found.append(SpacedTendons(spec.strand, spec.force, 1 / first.count, first.profile.P / spec.panel.h))
    if not spec.heights:
        found.append(schedule.heights(first))
    for face, mesh in enumerate(spec.meshes):
        if not mesh and (area := max(one.bonded[face] for one in trials)):
            found.append(BondedLayer(_bars(1.0001 * area, spec), top=face == 0))
    if area := max(one.transfer_steel for one in trials):
        found.append(BarsForTransfer(_bars(area, spec)))
    spans = np.diff(first.demand.response.frame.supports).round(4)
    return [OverSpans(tuple(spans.tolist()), tuple(found))] if found else []


def _bars(area: float, spec: Specification) -> SpacedBars:
    """Near the size that the depth assumes, and larger only if no spacing of those is close enough."""
    catalogue, widest = spec.basis.bars, min(3 * spec.panel.h, 18 * INCH)
    sizes = [size for size, bar in catalogue.bars.items() if bar.diameter >= spec.bar.diameter]
    usual, larger = (spaced_options(catalogue, own, widest, _CLOSEST) for own in (sizes[:2], sizes[2:]))
    return providing(area, [*usual, *larger])
