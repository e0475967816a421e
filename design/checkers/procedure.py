"""What a built-in checker is: the members it takes, where their forces come from, and a pure check."""

from collections.abc import Callable
from dataclasses import dataclass
from typing import Generic, TypeVar

from design.assessment.records import Assessment
from design.basis.design_basis import DesignBasis
from design.forces.table import DesignForces
from loadpath.analysis.member import Member
from loadpath.model.elements import Element

Forces = TypeVar("Forces")


@dataclass(frozen=True)
class Procedure(Generic[Forces]):
    """Each checker's module has one, named `CHECKER`."""

    accepts: Callable[[Element], bool]
    forces: Callable[[Member, DesignForces], Forces | None]  # None if the member does not work that way
    check: Callable[[Forces, DesignBasis], Assessment]

    def assess(self, member: Member, table: DesignForces) -> Assessment | None:
        """None if the member is not for this checker."""
        forces = self.forces(member, table) if self.accepts(member.element) else None
        return None if forces is None else self.check(forces, table.basis)
