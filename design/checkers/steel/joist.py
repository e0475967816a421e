"""Open-web joists of the K and LH series, by SJI's load tables."""

from collections.abc import Callable, Iterator
from dataclasses import replace
from functools import partial

import numpy as np

from design import sji
from design.assessment.checks import worst_ratio
from design.assessment.records import Assessment, Check, Term
from design.basis.design_basis import DesignBasis
from design.basis.groups import grouped
from design.checkers.procedure import Procedure
from design.checkers.steel import bare
from design.checkers.steel.assessment import camber_input, depth_input, depth_limit, fabrication
from design.checkers.steel.sizing import MARGIN
from design.checkers.steel.vibration import is_steady, with_vibration
from design.forces.spans import Span
from design.forces.steel.beams import SteelBeam, steel_beam
from design.forces.steel.case import BeamCase
from design.requirements.steel import ExtendedEnd, NewSection, NoSection, ReversedShear, Steel
from loadpath.geometry.shapes import Array
from loadpath.model.inputs import inference
from loadpath.model.kinds import Role
from loadpath.model.requirements import Requirement
from loadpath.model.steel import Joist
from loadpath.sections import Section
from loadpath.sections.joists import joist_section, joist_tables

_END_PANEL = 0.05  # of the span: nearer a support both the moment and its envelope vanish, and shear decides
_REVERSAL = (
    0.125  # of the end reaction: more than this the wrong way puts slender tension webs in compression
)


@grouped
def check_joist(beam: SteelBeam, basis: DesignBasis) -> Assessment:
    """Against the shear and moment that its tabulated load would give."""
    steel, case, bay = beam.bare.properties, beam.bare.case, beam.bay
    joist = steel.detail(Joist)
    assert joist is not None
    spans = [span for span in case.spans if not span.cantilever]
    if not spans or beam.continuous or any(s.end - s.start < 0.98 * s.length for s in spans):
        return Assessment(unchecked=("SJI's tables are for simple spans, and this joist is not one",))
    camber = fabrication(steel)[1] or 0.0
    text = "bridged as SJI requires, with its top chord held by the deck and loads at its panel points"
    found = Assessment(
        checks=tuple(joist_checks(case, joist.designation, camber)),
        requirements=tuple(_needs(case, joist.designation)),
        inputs=(
            inference("bridging", "SJI", text),
            *camber_input(steel, case.basis.units),
            *depth_input(steel, case.basis.settings, case.basis.units),
        ),
    )
    found = with_vibration(found, bay, steel.section)
    if worst_ratio(found.checks) <= 1:
        return found
    max_depth = depth_limit(steel, basis)
    cure = lightest_joist(case, max_depth, camber, partial(is_steady, bay))
    return replace(found, remedy=NewSection(cure) if cure else NoSection(Steel.JOIST, max_depth))


def joist_checks(case: BeamCase, designation: str, camber: float = 0.0) -> Iterator[Check]:
    """Of each span, for a joist such as 24K7."""
    loads = joist_tables()[designation]
    for span in (span for span in case.spans if not span.cantilever):
        length = span.length * case.stretch
        yield from _envelope_checks(case, designation, span)
        yield from bare.deflections(case, span, loads.inertia(length), camber)
        if length > loads.spans[-1] + 1e-3:
            yield Check(
                id="span",
                clause="SJI load tables",
                combination="",
                location=span.label,
                demand=length,
                capacity=loads.spans[-1],
                unit="m",
                limit_state=f"the longest tabulated for {designation}",
            )


def _envelope_checks(case: BeamCase, designation: str, span: Span) -> Iterator[Check]:
    """A sloping joist has the table's load for its sloping length, square to its chords."""
    cases, length = case.strength, span.length * case.stretch
    w, inside = sji.design_load(designation, length), cases.within(span.start, span.end)
    x = (cases.diagrams.stations[inside] - span.start) * case.stretch
    before, after = (np.abs(one[inside]) for one in (cases.diagrams.shear_before, cases.diagrams.shear_after))
    shear = np.maximum(before * (x > 1e-4)[:, None], after * (x < length - 1e-4)[:, None]) / case.stretch
    middle = (x > _END_PANEL * length) & (x < (1 - _END_PANEL) * length)

    def governing(
        check_id: str, unit: str, equation: str, places: Array, demands: Array, envelope: Array
    ) -> Check:
        ratios = demands / envelope[:, None]
        # Under uniform load every place is alike, and the one with the greatest force is shown.
        row, column = np.unravel_index(
            np.where(ratios >= ratios.max() * (1 - 1e-4), demands, -np.inf).argmax(), ratios.shape
        )
        return Check(
            id=check_id,
            clause="SJI load tables",
            combination=cases.names[column],
            location=f"{span.label}, at {case.basis.units.length(places[row])}",
            demand=max(float(demands[row, column]), 0.0),
            capacity=float(envelope[row]),
            unit=unit,
            limit_state=f"the envelope of {case.basis.units.line_load(w)}",
            equation=equation,
            terms=(Term("w", w, "N/m"), Term("L", length, "m"), Term("x", float(places[row]), "m")),
        )

    moment = cases.diagrams.moment[inside][middle]
    yield governing(
        "flexure", "N*m", "φMn = w*x*(L - x)/2", x[middle], moment, sji.moment_envelope(w, length, x[middle])
    )
    yield governing(
        "shear", "N", "φVn = w*max(abs(L/2 - x), L/8)", x, shear, sji.shear_envelope(w, length, x)
    )


def _needs(case: BeamCase, designation: str) -> Iterator[Requirement]:
    cases = case.strength
    for span in case.spans:
        if span.cantilever:
            Mu = cases.peak(-cases.diagrams.moment, span.start, span.end)[0]
            yield ExtendedEnd(span.length, Mu)
            continue
        x = cases.diagrams.stations - span.start
        wrong_way = np.sign(x - span.length / 2)[:, None] * cases.diagrams.shear_after
        reversal = wrong_way[(x > 1e-3) & (x < span.length - 1e-3)].max()
        if reversal > _REVERSAL * sji.design_load(designation, span.length) * span.length / 2:
            yield ReversedShear(float(reversal))
        if any(span.start + 0.15 < place < span.end - 0.15 for place in case.points):
            yield Steel.PANEL_POINTS


def lightest_joist(
    case: BeamCase,
    max_depth: float | None = None,
    camber: float = 0.0,
    also: Callable[[Section], bool] | None = None,
) -> str | None:
    """The lightest that works with its own weight, and that `also` accepts."""
    span = max((span for span in case.spans if not span.cantilever), key=lambda span: span.length)
    length, weightless = span.length * case.stretch, case.weighing(0.0).strength
    w = 8 * weightless.peak(weightless.diagrams.moment, span.start, span.end)[0] / length**2
    for name, loads in joist_tables().items():
        fits = length <= loads.spans[-1] + 1e-3 and loads.depth <= (max_depth or np.inf) + 1e-4
        if fits and sji.design_load(name, length) >= w:
            checks = joist_checks(case.weighing(loads.weight * case.stretch), name, camber)
            if worst_ratio(checks) <= MARGIN and (also is None or also(joist_section(name, length))):
                return name
    return None


CHECKER = Procedure(
    lambda element: element.role is Role.BEAM and bool(element.detail(Joist)), steel_beam, check_joist
)
