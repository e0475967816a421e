"""Footings, pile caps and mats."""

from dataclasses import replace

from design.aci318.footings.reinforced import EARTH_COVER, bearing_strength
from design.assessment.checks import strength_check
from design.assessment.records import Assessment
from design.basis.design_basis import DesignBasis
from design.basis.groups import grouped
from design.checkers.foundations.column_bearing import column_bearing
from design.checkers.foundations.soil import merged, soil_assessment
from design.checkers.foundations.thickness import concrete_assessment
from design.checkers.procedure import Procedure
from design.detailing.materials import materials_of
from design.forces.foundations.base import Base
from design.forces.foundations.demands import FootingAnalysis
from design.forces.foundations.footings import FootingForces, Unstable, footing_forces
from design.requirements.foundations import LargerBase
from loadpath.model.kinds import Role, Substance


def check(forces: FootingForces, basis: DesignBasis) -> Assessment:
    """The soil and the concrete. One that stands on other members is checked only as a pedestal."""
    if forces.on_one_footing:
        return _pedestal(forces.base, basis)
    if forces.analysis is None:
        return Assessment(unchecked=("it spans between other members; give it the role of a slab or a beam",))
    if isinstance(forces.analysis, Unstable):
        return Assessment(unchecked=(f"{forces.analysis.reason}, so it must be held down or tied",))
    found = _shared_assessment(forces.analysis, basis)
    guids = {theirs.identity.guid: own.identity.guid for theirs, own in forces.counterparts.items()}
    return replace(
        found, checks=tuple(replace(one, at=guids[one.at]) if one.at else one for one in found.checks)
    )


@grouped
def _shared_assessment(analysis: FootingAnalysis, basis: DesignBasis) -> Assessment:
    return footing_assessment(analysis, basis)


def footing_assessment(analysis: FootingAnalysis, basis: DesignBasis, *, remedies: bool = True) -> Assessment:
    """Of a solved foundation. Without `remedies`, no thickness is sought for one that fails."""
    footing = analysis.base.properties
    found = Assessment(
        requirements=tuple(analysis.requirements),
        inputs=tuple(analysis.inputs),
        figures=tuple(analysis.figures),
    )
    if analysis.pressure:
        found = merged(soil_assessment(footing.overrides, analysis.pressure, LargerBase, basis), found)
    substance = footing.material.substance
    if not (substance.is_concrete or substance is Substance.UNKNOWN):
        return merged(
            found, Assessment(unchecked=(f"the strength of a footing of {substance} is not checked",))
        )
    materials, inputs, needs = materials_of(footing, EARTH_COVER, basis)
    return merged(
        Assessment(requirements=tuple(needs), inputs=tuple(inputs)),
        concrete_assessment(analysis, materials, basis, remedies=remedies),
        column_bearing(analysis.base, materials, basis),
        found,
    )


def _pedestal(base: Base, basis: DesignBasis) -> Assessment:
    """A step or pedestal only passes its load on to the footing under it."""
    materials, inputs, needs = materials_of(base.properties, EARTH_COVER, basis)
    area = base.outline.area
    Pu, name = base.strength.greatest(base.rows[1].sum(axis=0) + base.weight * area)
    strength = bearing_strength(area, area, materials.fc, basis.code)
    bearing = strength_check("concrete_bearing", Pu, "N", strength, name, "on the footing under it")
    return merged(
        Assessment(checks=(bearing,), requirements=tuple(needs), inputs=tuple(inputs)),
        column_bearing(base, materials, basis),
    )


CHECKER = Procedure(lambda element: element.role is Role.FOOTING, footing_forces, check)
