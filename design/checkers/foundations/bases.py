"""Beams that lie on the soil, and columns and walls that stand on it with no foundation modeled."""

from dataclasses import replace

from design.assessment.records import Assessment, Term
from design.basis.design_basis import DesignBasis
from design.checkers.foundations.soil import allowable_input, bearing_check, merged, soil_assessment
from design.checkers.procedure import Procedure
from design.forces.foundations.grounded import BaseForces, base_forces
from design.forces.foundations.stated import allowable_bearing
from design.requirements.foundations import WallFooting, WiderBeam
from loadpath.actions.combinations import Peak
from loadpath.model.elements import Wall
from loadpath.model.kinds import Role
from loadpath.model.settings import Overrides


def check(forces: BaseForces, basis: DesignBasis) -> Assessment:
    """The soil under a beam, or the footing that a column or wall needs, beside the member's own checks."""
    found = _under_point(forces, basis) if forces.width is None else _under_line(forces, forces.width, basis)
    return replace(found, supplement=True)


def _under_point(forces: BaseForces, basis: DesignBasis) -> Assessment:
    own, P = forces.element.overrides, forces.service.value
    figures = [Term("base_load", P, "N"), Term("base_load_factored", forces.factored, "N")]
    if allowable := allowable_bearing(own, basis):
        figures.append(Term("footing_area", max(P, 0.0) / allowable, "m^2"))
    return Assessment(inputs=allowable_input(own, basis), figures=tuple(figures))


def _under_line(forces: BaseForces, width: float, basis: DesignBasis) -> Assessment:
    own, (w, combination) = forces.element.overrides, forces.service
    pressure = Peak(w / width, combination)
    loads = Term("base_line_load", w, "N/m"), Term("base_line_load_factored", forces.factored, "N/m")
    if isinstance(forces.element, Wall):
        return merged(_under_wall(own, pressure, w, basis), Assessment(figures=loads))
    return merged(soil_assessment(own, pressure, WiderBeam, basis), Assessment(figures=loads))


def _under_wall(own: Overrides, pressure: Peak, w: float, basis: DesignBasis) -> Assessment:
    """Its footing is more likely left out of the model than missing, so the wall does not fail for it."""
    figures = (Term("soil_pressure", pressure.value, "Pa"),)
    if (allowable := allowable_bearing(own, basis)) is None:
        return Assessment(figures=figures)
    return Assessment(
        requirements=(WallFooting(w / allowable),) * (pressure.value > allowable),
        advice=(bearing_check(pressure, allowable, "under the wall, with no footing"),),
        inputs=allowable_input(own, basis),
        figures=figures,
    )


CHECKER = Procedure(lambda element: element.role in (Role.COLUMN, Role.WALL, Role.BEAM), base_forces, check)
