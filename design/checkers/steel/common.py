"""What the steel checkers have in common."""

from design.aisc360 import interaction
from design.assessment.records import Check, Term
from loadpath.analysis.member import Member
from loadpath.model.elements import FrameElement
from loadpath.model.kinds import Role, Substance
from loadpath.model.steel import Expanded
from loadpath.sections import Shape

Forces = tuple[float, float, float, float, float, float]  # Pr, Pc, Mrx, Mcx, Mry, Mcy


def is_plain_steel(member: Member, *roles: Role) -> bool:
    bar = member.element
    if (
        not isinstance(bar, FrameElement)
        or bar.role not in roles
        or bar.material.substance is not Substance.STEEL
    ):
        return False
    return bar.section.shape is not Shape.OTHER and not bar.irregularity and bar.detail(Expanded) is None


def interaction_check(forces: Forces, edition: str, combination: str, location: str) -> Check:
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
