"""What the audit is given, and what it has found."""

from collections.abc import Callable
from dataclasses import dataclass, field, replace

from design.assessment.records import Assessment
from design.checking.verdict import Verdict, decide, governing_check
from design.forces.table import DesignForces
from design.forces.takedowns import tributary_governs
from design.results.records import CaseLoads
from loadpath.analysis.analysis import Analysis
from loadpath.analysis.member import Member
from loadpath.lazy import lazy
from loadpath.model.elements import Element, Identity
from loadpath.model.notes import Notes

TRIFLING = 0.002  # of a member's load: a change this small decides nothing


@dataclass(eq=False)
class Audit:
    table: DesignForces
    parts: dict[Identity, list[Element]]  # the structural elements of each product that is a member
    assessments: dict[Identity, list[Assessment]]
    assess: Callable[[list[Member], DesignForces], list[Assessment]]
    doubtful: dict[Identity, CaseLoads] = field(default_factory=dict)  # each one's share of doubtful load
    checked_in: dict[Identity, DesignForces] = field(
        default_factory=dict
    )  # where its checks include that share

    by_tributary: set[Identity] = field(default_factory=set)  # those that the tributary takedown loads more

    @lazy
    def tributary(self) -> DesignForces:
        """The table of the tributary takedown, which is the same table where there is only one."""
        other = self.analysis.tributary
        return self.table if other is None else DesignForces(other, self.table.basis)

    def table_of(self, identity: Identity) -> DesignForces:
        """The one that a product's checks are of."""
        return self.checked_in.get(identity) or (
            self.tributary if identity in self.by_tributary else self.table
        )

    def check(self, identity: Identity) -> None:
        """Assesses a product in the takedown that loads it more."""
        if tributary_governs(self.parts[identity], self.table):
            self.by_tributary.add(identity)
        self.assessments[identity] = self.assessed_in(identity, self.table_of(identity))

    @lazy
    def notes(self) -> Notes:
        return Notes(self.table.basis.units)

    @property
    def analysis(self) -> Analysis:
        return self.table.analysis

    def assessed_in(self, identity: Identity, table: DesignForces) -> list[Assessment]:
        """Checked again, under the loads of another takedown of the same building."""
        return self.assess([table.analysis.members[part] for part in self.parts[identity]], table)

    def holds(self, identity: Identity) -> bool:
        return holds(self.assessments.get(identity, []))

    def fails(self, identity: Identity) -> bool:
        return fails(self.assessments.get(identity, []))

    def void(self, identity: Identity, reason: str) -> None:
        """Its checks prove nothing either way, so they are kept as advice."""
        found = self.assessments[identity]
        kept = [replace(one, checks=(), advice=(*one.checks, *one.advice), requirements=()) for one in found]
        self.assessments[identity] = [Assessment(unchecked=(reason,)), *kept]

    def pass_requirements_down(self) -> None:
        """What a member needs of its supports becomes a condition of theirs."""
        for found in self.assessments.values():
            for support, need in (pair for one in found for pair in one.of_supports):
                self.notes.conditions[support].append(need)

    def verdict(self, identity: Identity) -> Verdict:
        notes = [self.analysis.notes, self.notes]
        return decide(self.assessments[identity], identity, notes, self.table.basis.units)


def holds(found: list[Assessment]) -> bool:
    worst = governing_check(found)
    return worst is not None and worst.ratio <= 1 and not any(one.unchecked for one in found)


def fails(found: list[Assessment]) -> bool:
    worst = governing_check(found)
    return worst is not None and worst.ratio > 1
