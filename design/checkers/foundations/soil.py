"""The pressure on the soil: checked where the project file gives a limit, and otherwise asked for."""

import math
from collections.abc import Callable

from design.assessment.records import Assessment, Check, Term
from design.basis.design_basis import DesignBasis
from design.basis.rounding import rounded_up
from design.forces.foundations.stated import allowable_bearing, stating
from design.requirements.foundations import AllowableBearing, OrBetterSoil
from design.soil.allowable import MOST_PRESUMED
from loadpath.actions.combinations import Peak
from loadpath.model.inputs import Input, Origin
from loadpath.model.requirements import Requirement, all_of
from loadpath.model.settings import Overrides
from loadpath.units import PSF


def allowable_input(own: Overrides, basis: DesignBasis) -> tuple[Input, ...]:
    """The record of the allowable pressure, if one is stated."""
    if (allowable := allowable_bearing(own, basis)) is None:
        return ()
    text = f"allowable bearing pressure {basis.units.pressure(allowable)}, gross"
    keys = stating("allowable_bearing", basis, own)
    return (Input("allowable_bearing", allowable, "Pa", Origin.PROJECT, text, keys),)


def bearing_check(pressure: Peak, allowable: float, location: str = "") -> Check:
    """A gross service pressure against the allowable one."""
    return Check(
        id="bearing",
        clause="IBC 1806.1",
        combination=pressure.combination,
        location=location,
        demand=max(pressure.value, 0.0),
        capacity=allowable,
        unit="Pa",
        limit_state="gross soil pressure",
        equation="q_max = qa",
        terms=(Term("qa", allowable, "Pa"),),
    )


def soil_assessment(
    own: Overrides, pressure: Peak, cure: Callable[[int], Requirement], basis: DesignBasis
) -> Assessment:
    """`cure` gives the change to the member, from the percentage of area that it lacks."""
    allowable, q = allowable_bearing(own, basis), pressure.value
    needed, figures = rounded_up(q, basis.bars.step(50 * PSF, 5e3)), (Term("soil_pressure", q, "Pa"),)
    if allowable is None:
        return Assessment(requirements=(AllowableBearing(needed, q > MOST_PRESUMED),), figures=figures)
    return Assessment(
        checks=(bearing_check(pressure, allowable),),
        remedy=OrBetterSoil(cure(math.ceil(100 * (q / allowable - 1))), needed) if q > allowable else "",
        inputs=allowable_input(own, basis),
        figures=figures,
    )


def merged(*parts: Assessment) -> Assessment:
    """The assessments of the parts of one foundation, as one."""
    return Assessment(
        checks=tuple(one for part in parts for one in part.checks),
        requirements=tuple(dict.fromkeys(one for part in parts for one in part.requirements)),
        unchecked=tuple(one for part in parts for one in part.unchecked),
        remedy=all_of(part.remedy for part in parts),
        inputs=tuple(dict.fromkeys(one for part in parts for one in part.inputs)),
        advice=tuple(one for part in parts for one in part.advice),
        figures=tuple(one for part in parts for one in part.figures),
    )
