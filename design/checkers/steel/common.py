"""What the steel checkers have in common."""

from design.aisc360 import interaction
from design.assessment.records import Check, Term
from design.basis.design_basis import DesignBasis
from design.forces.properties import FrameProperties
from loadpath.model.elements import Element, FrameElement
from loadpath.model.kinds import Role, Substance
from loadpath.model.steel import Expanded
from loadpath.sections import Shape
from loadpath.sections.section import Section

Forces = tuple[float, float, float, float, float, float]  # Pr, Pc, Mrx, Mcx, Mry, Mcy


def is_plain_steel(element: Element, *roles: Role) -> bool:
    """Whether it has one of these roles, and one ordinary section from end to end."""
    if (
        not isinstance(element, FrameElement)
        or element.role not in roles
        or element.material.substance is not Substance.STEEL
    ):
        return False
    return (
        element.section.shape is not Shape.OTHER
        and not element.irregularity
        and element.detail(Expanded) is None
    )


def interaction_check(forces: Forces, edition: str, combination: str, location: str) -> Check:
    """Axial load with bending about both axes, by AISC 360 H1.1."""
    symbols = ("Pr", "Pc", "Mrx", "Mcx", "Mry", "Mcy")
    mostly_axial = abs(forces[0]) >= 0.2 * forces[1]
    return Check(
        id="combined",
        clause=f"{edition} H1.1",
        combination=combination,
        location=location,
        demand=float(interaction(*forces)),
        capacity=1.0,
        unit="",
        limit_state="axial load and bending",
        equation="Pr/Pc + 8/9*(Mrx/Mcx + Mry/Mcy)" if mostly_axial else "Pr/(2*Pc) + Mrx/Mcx + Mry/Mcy",
        terms=tuple(
            Term(symbol, abs(float(value)), "N" if symbol[0] == "P" else "N*m")
            for symbol, value in zip(symbols, forces, strict=True)
        ),
    )


def added_weight(member: FrameProperties, section: Section, basis: DesignBasis) -> float:
    """What another section would add to its weight, under the greatest factor on dead load."""
    more = section.gross_area * member.length * member.material.unit_weight - member.weight
    return float(basis.loads.strength.dead.max()) * max(more, 0.0)
