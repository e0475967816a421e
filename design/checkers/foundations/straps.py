"""Beams that keep a footing from turning under an off-centre load."""

from design.assessment.records import Assessment, Term
from design.basis.design_basis import DesignBasis
from design.checkers.procedure import Procedure
from design.forces.foundations.grounded import StrapForces, strap_forces
from design.requirements.foundations import StrapMoment
from loadpath.model.kinds import Role


def check(forces: StrapForces, basis: DesignBasis) -> Assessment:
    """The moment is a condition, beside the beam's own checks."""
    return Assessment(
        requirements=(StrapMoment(forces.moment, forces.footing),),
        figures=(Term("strap_moment", forces.moment, "N*m"),),
        supplement=True,
    )


CHECKER = Procedure(lambda element: element.role is Role.BEAM, strap_forces, check)
