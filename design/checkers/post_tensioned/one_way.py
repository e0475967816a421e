"""A slab with unbonded tendons that spans one way, to ACI 318 chapter 7."""

import math
from collections import defaultdict
from collections.abc import Iterator
from dataclasses import replace
from functools import partial

import numpy as np
from shapely.geometry.base import BaseGeometry

from design.aci318 import long_term_multiplier
from design.aci318.bars import BARS, STEEL_WEIGHT
from design.aci318.materials import clause
from design.assessment.checks import broken_rule, worst_of_each
from design.assessment.records import Assessment, Check, Term
from design.checkers.post_tensioned import schedule
from design.checkers.post_tensioned.basis import Basis
from design.checkers.post_tensioned.deflection import sag_limit, thickness_text
from design.checkers.post_tensioned.frame_checks import FrameChecks
from design.checkers.post_tensioned.one_way_frames import LEAST_BONDED, StripTrial, demand_of, designed
from design.checkers.post_tensioned.stated import basis_of, tendon_inputs, tendons_per_width
from design.detailing.materials import PLATE_COVER, known_bars, materials_of
from design.detailing.one_way import across_the_span, beyond_the_strips, ways
from design.detailing.slab_sheet import SlabSheet, panel_inputs
from design.detailing.spans.faces import SpanSection
from design.detailing.stated_bars import spaced_text, stated_bars
from design.detailing.transitional import buildable
from design.forces.concrete.one_way import strip_limits
from design.forces.floors.floor import Floor
from design.forces.floors.loading import FloorLoading
from design.forces.one_way.slab_strips import LoadedStrip, OneWayStrips
from design.forces.table import DesignForces
from loadpath.analysis.member import Member
from loadpath.idealize.supports.panels import SlabAction
from loadpath.idealize.supports.plates import Plate
from loadpath.model.elements import Slab
from loadpath.model.inputs import inference
from loadpath.units import GRAVITY, INCH, PSI

_PARALLEL = 0.98  # cosine
_FEW_ACROSS = 0.5  # of the length of the main supports, as in panels twice as long as they are wide
_AGAINST_SHRINKAGE = 100 * PSI  # 318-19 24.4.4.1, 318-11 7.12.3.1
_CREEP = f"{long_term_multiplier():g}(D + prestress) (long-term) + "
_CRACKED = "its tendons do not keep it uncracked in service, and a cracked prestressed slab is not analysed"
_NO_DESIGN = "no even layout of tendons is found that makes it hold"


def span_direction(plate: Plate) -> float | None:
    """Across its beams and walls, if it has no other supports and they mostly run one way."""
    if plate.columns or not plate.lines:
        return None
    runs = np.array([np.subtract(one.end, one.start) for one in plate.lines])
    lengths = np.hypot(*runs.T)
    alike = (np.abs(runs @ runs.T) > _PARALLEL * np.outer(lengths, lengths)) @ lengths
    x, y = runs[alike.argmax()].tolist()
    return math.atan2(x, -y) % math.pi if lengths.sum() <= (1 + _FEW_ACROSS) * alike.max() else None


def check_one_way(
    member: Member, floor: Floor, index: int, regions: list[tuple[BaseGeometry, float]], table: DesignForces
) -> Assessment:
    """Tendons that cannot be designed are no failure, since only even, uncracked layouts are tried."""
    slab, sheet = member.element, SlabSheet(table.basis, floor.origin)
    assert isinstance(slab, Slab)
    cuts = [OneWayStrips(member, area, direction, table) for area, direction in regions]
    assert isinstance(member.action, SlabAction)
    needs, unchecked = beyond_the_strips(strip_limits(member, member.action, cuts, table), table.units)
    if not all(one.loaded for one in cuts) or any(len(s.ends) < 2 for one in cuts for s in one.loaded):
        return Assessment(unchecked=("a strip along its span direction does not reach two supports",))
    basis = basis_of(slab, floor.panels[index], FloorLoading(floor, table.basis), table)
    own_weight, masses = slab.weight / slab.footprint.area, np.zeros(2)
    for strips, (area, direction) in zip(cuts, regions, strict=True):
        own = replace(basis, meshes=_meshes(slab, direction))
        alike: dict[bytes, list[LoadedStrip]] = defaultdict(list)
        for strip in strips.loaded:
            limits = np.concatenate([strip.beam.limits, strip.beam.supports]) - strip.beam.limits[0]
            alike[(limits.round(2) + 0.0).tobytes()].append(strip)
        steel = []
        for group in alike.values():
            midspans = np.concatenate([(one.beam.supports[1:] + one.beam.supports[:-1]) / 2 for one in group])
            count = tendons_per_width(slab, area, direction, midspans, own)
            trials = designed([demand_of(one, own_weight, own) for one in group], count, table.units)
            found = [one for pair in zip(trials, group, strict=True) for one in _checks(*pair, strips, sheet)]
            over = {check.id for check, _ in found if check.ratio > 1} - {"minimum_steel"}
            if over and not (count and over - {"service_tension"}):
                why = _CRACKED if count else _NO_DESIGN
                advice = tuple(worst_of_each(check for check, _ in found))
                return Assessment(unchecked=(why, *unchecked), advice=advice)
            for check, remedy in found:
                sheet.add(check, remedy)
            sheet.requirements += _needs(trials, bool(count), sheet)
            steel.append((trials[0].count * own.Ap, max(sum(one.bonded) for one in trials)))
        masses += np.max(steel, axis=0) * area.area * STEEL_WEIGHT / GRAVITY
    made, _, material = materials_of(slab, PLATE_COVER, table.basis)
    section = SpanSection(1.0, basis.panel.h, made, table.basis.bars, slab=True)
    across, shrinkage, rules = across_the_span(section, known_bars(slab), regions[0][1])
    # Tendons across the span may do the work of shrinkage bars, so too few bars are no failure.
    if across or rules:
        least = table.units.quantity(_AGAINST_SHRINKAGE, "Pa", "fpc")
        bars = spaced_text(across, table.units) if across else "more bars"
        needs.append(f"{bars} across the span, or tendons that give {least} that way")
    if not slab.overrides.transfer_strength:
        needs.append(f"f'ci {table.units.stress(basis.fci)} at stressing")
    inputs = [one for one in tendon_inputs(slab, basis, table.units) if one.name != "tendon_layout"]
    inputs += stated_bars(slab, table.units, "top_mesh", "bottom_mesh")
    method = inference("method", "one-way strips", "spans one way, over supports that do not restrain it")
    return Assessment(
        checks=tuple(worst_of_each(sheet.checks)),
        requirements=tuple(dict.fromkeys([*material, *sheet.requirements, *needs])),
        unchecked=tuple(unchecked),
        remedy=max(sheet.remedies, key=lambda one: one[0].ratio)[1] if sheet.remedies else "",
        inputs=(method, *panel_inputs(slab, basis.panel, table.basis), *inputs),
        figures=(
            Term("tendon_mass", float(masses[0]), "kg"),
            Term(
                "bar_mass", float(masses[1]) + shrinkage * slab.footprint.area * STEEL_WEIGHT / GRAVITY, "kg"
            ),
        ),
    )


def _meshes(slab: Slab, direction: float) -> tuple[float, float]:
    known = known_bars(slab)
    top, bottom = (ways(mesh, direction)[0] if mesh else None for mesh in (known.top_mesh, known.bottom_mesh))
    return top.area_per_length if top else 0.0, bottom.area_per_length if bottom else 0.0


def _place(strip: LoadedStrip, strips: OneWayStrips, sheet: SlabSheet, station: float) -> str:
    return f"a strip 1 m wide at {sheet.place(strips.in_plan(station + strip.beam.limits[0], strip.across))}"


def _checks(
    trial: StripTrial, strip: LoadedStrip, strips: OneWayStrips, sheet: SlabSheet
) -> Iterator[tuple[Check, str]]:
    """Each with its remedy."""
    demand, basis, place = trial.demand, trial.demand.basis, partial(_place, strip, strips, sheet)
    for check, remedy in FrameChecks(trial, True, place, partial(thickness_text, sheet)).of_sections():
        if check.id == "service_tension":
            rule = clause(basis.code, "24.5.2.1", "18.3.3")
            yield replace(check, clause=rule, equation="f_limit = 7.5*sqrt_fc"), remedy
        else:
            yield check, remedy
    for face, stated, needed in zip(("top", "bottom"), basis.meshes, trial.bonded, strict=True):
        if stated and needed:
            rule, least = clause(basis.code, "7.6.2.3", "18.9.2"), LEAST_BONDED * basis.panel.h
            what = f"bonded {face} steel of 0.004 Act"
            for check in broken_rule("minimum_steel", rule, what, least, stated, "m^2/m"):
                yield check, f"more {face} bars"
    limits, allowed = demand.response.limits, basis.allowed_sags(demand.spans)
    variable = basis.transient.names[demand.transient[1][demand.transient[0].argmax()]]
    for kind, loads in enumerate(("", _CREEP)):
        sags = trial.deflections[kind]
        at = int((sags / allowed[kind]).argmax())
        limit = sag_limit(kind, float(demand.spans[at]), basis, sheet)
        check = limit.check(sags[at], loads + variable, place(float(limits[at : at + 2].mean())))
        yield check, "more tendons or drape, or a thicker slab, for deflection"


def _needs(trials: list[StripTrial], counted: bool, sheet: SlabSheet) -> list[str]:
    """Of strips with the same spans."""
    first, units = trials[0], sheet.basis.units
    basis, profile, found = first.demand.basis, first.profile, []
    if not counted:
        found.append(
            f"unbonded {units.size(basis.strand)} tendons of {units.force(basis.force)} effective force at "
            f"{units.size(1 / first.count)} ({units.quantity(profile.P / profile.h, 'Pa', 'fpc')})"
        )
    if not basis.heights:
        found.append(schedule.heights(first, units))
    for face, where in enumerate(("top bars over the supports", "bottom bars through the spans")):
        if not basis.meshes[face] and (area := max(one.bonded[face] for one in trials)):
            found.append(f"{_bars(1.0001 * area, basis, sheet)} {where}")
    if area := max(one.transfer_steel for one in trials):
        found.append(f"{_bars(area, basis, sheet)} wherever stressing puts a face in tension")
    spans = schedule.series([units.length(span) for span in np.diff(first.demand.response.frame.supports)])
    return [f"over spans of {spans}: {', '.join(found)}"] if found else []


def _bars(area: float, basis: Basis, sheet: SlabSheet) -> str:
    sizes = [bar for bar in BARS.values() if bar.diameter >= basis.bar.diameter]
    bar = next((one for one in sizes if one.area / area >= 4 * INCH), sizes[-1])
    units = sheet.basis.units
    return f"{bar.name} at {units.size(buildable(min(bar.area / area, 18 * INCH), units))}"
