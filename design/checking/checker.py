"""What a plugin's checker is. Register one in the entry-point group `ifc_gravity.checkers`."""

from dataclasses import dataclass
from typing import Protocol

from design.assessment.records import Assessment, Term
from design.forces import greatest
from design.forces.table import DesignForces
from loadpath.analysis.member import Member
from loadpath.codes import Code
from loadpath.display import Units


@dataclass(frozen=True, eq=False)
class Context:
    """The run that a member belongs to."""

    table: DesignForces

    @property
    def code(self) -> Code:
        """The building code."""
        return self.table.basis.code

    @property
    def units(self) -> Units:
        """Words a value for the reader."""
        return self.table.basis.units


class Checker(Protocol):
    """It keeps no state of its own. Every checker that accepts a member checks it."""

    def accepts(self, member: Member) -> bool:
        """Whether the member is one that it checks."""

    def check(self, member: Member, context: Context) -> Assessment:
        """Its checks of a member that it accepts."""


def factored_forces(member: Member, context: Context) -> tuple[Term, ...]:
    """The greatest of each over the combinations. Lower-case symbols are per metre of wall or floor."""
    return greatest.greatest_forces(member, context.table)
