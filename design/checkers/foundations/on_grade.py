"""Slabs on the ground: the pressure under them, and their work as a footing where they carry structure."""

from dataclasses import replace

from design.aci318.footings import bearing_strength
from design.aci318.footings.reinforced import EARTH_COVER
from design.assessment.checks import strength_check, worst_ratio
from design.assessment.records import Assessment, Term
from design.basis.design_basis import DesignBasis
from design.checkers.foundations.footing import footing_assessment
from design.checkers.foundations.soil import bearing_check, merged, soil_assessment
from design.checkers.procedure import Procedure
from design.detailing.materials import is_concrete, materials_of
from design.forces.foundations.footings import THINNEST_MAT, Unstable
from design.forces.foundations.on_grade import GroundSlabForces, ground_slab_forces
from design.forces.foundations.stated import allowable_bearing
from design.requirements.foundations import ColumnFootings, Foundation, LineFootings
from design.soil.allowable import LEAST_PRESUMED
from loadpath.model.inputs import Input, Origin
from loadpath.model.kinds import Role, System
from loadpath.model.requirements import Requirement


def check(forces: GroundSlabForces, basis: DesignBasis) -> Assessment:
    """Where the rest of the slab spans, this counts only beside the check of that."""
    return replace(_on_soil(forces, basis), supplement=forces.partly_suspended)


def _on_soil(forces: GroundSlabForces, basis: DesignBasis) -> Assessment:
    floor = _floor(forces, basis)
    if not forces.point_loads and not forces.line_loads:
        return floor
    may_be_mat = is_concrete(forces.element) and forces.base.properties.thickness >= THINNEST_MAT
    if may_be_mat and not isinstance(analysis := forces.as_mat(basis), Unstable):
        mat = footing_assessment(analysis, basis, remedies=False)
        if not mat.unchecked and worst_ratio(mat.checks) <= 1:
            return mat
        floor = replace(floor, advice=tuple(one for one in mat.checks if one.ratio > 1))
    return merged(floor, _footings(forces, basis))


def _floor(forces: GroundSlabForces, basis: DesignBasis) -> Assessment:
    own, pressure = forces.element.overrides, forces.base.service.greatest(forces.pressures)
    soil = soil_assessment(own, pressure, lambda _: Foundation.FOOTINGS_UNDER_LOADS, basis)
    if allowable_bearing(own, basis) is not None:
        return soil
    if pressure.value > LEAST_PRESUMED:
        return merged(soil, _crushing(forces, basis))
    least = basis.units.pressure(LEAST_PRESUMED)
    text = f"soil good for {least}, the least that the IBC presumes; not loose fill or peat"
    return Assessment(
        checks=(replace(bearing_check(pressure, LEAST_PRESUMED), clause="IBC Table 1806.2"),),
        inputs=(Input("allowable_bearing", LEAST_PRESUMED, "Pa", Origin.DEFAULT, text),),
        figures=soil.figures,
    )


def _crushing(forces: GroundSlabForces, basis: DesignBasis) -> Assessment:
    """The one limit state left where the soil is a condition."""
    m, _, needs = materials_of(forces.element, EARTH_COVER, basis)
    Pu, name = forces.base.strength.greatest(forces.pressures)
    strength = bearing_strength(1.0, 1.0, m.fc, m.code)
    crushing = strength_check("concrete_bearing", Pu, "N", strength, name, f"on {basis.units.area(1.0)}")
    return Assessment(checks=(crushing,), requirements=tuple(needs))


def _footings(forces: GroundSlabForces, basis: DesignBasis) -> Assessment:
    """Models seldom show the footings and thickenings under a slab, so their absence is not a failure."""
    allowable = allowable_bearing(forces.element.overrides, basis)
    needs: list[Requirement] = []
    figures = []
    if forces.point_loads:
        P = max(forces.point_loads)
        needs.append(ColumnFootings(len(forces.point_loads), P, P / allowable if allowable else None))
        figures.append(Term("base_load", P, "N"))
    if forces.line_loads:
        w = max(forces.line_loads)
        needs.append(LineFootings(len(forces.line_loads), w, w / allowable if allowable else None))
        figures.append(Term("base_line_load", w, "N/m"))
    return Assessment(requirements=tuple(needs), figures=tuple(figures))


CHECKER = Procedure(
    lambda element: element.role is Role.SLAB or element.system is System.MAT, ground_slab_forces, check
)
