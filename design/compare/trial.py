"""A scheme put through the load path and the checkers, as `check` would put its model."""

from collections.abc import Iterator, Mapping
from functools import cache

from design.assessment.records import Check, Status
from design.checking.registry import Assess, load_checkers
from design.checking.verdict import Verdict, judge
from design.compare.bay import Brief
from design.compare.building import building_of
from design.compare.layout import CORNER_COLUMN, EDGE_COLUMN
from design.compare.quantities import scaled
from design.compare.rates import Quantities
from design.compare.scheme import Scheme
from design.compare.tendons import cheapest_steel
from design.forces.table import DesignForces
from design.results.member import member_result
from design.results.plans import Levels
from design.results.records import MemberResult
from loadpath.analysis.analysis import take_down
from loadpath.analysis.member import Member
from loadpath.model.notes import Notes
from loadpath.model.requirements import Wording


@cache
def installed_checkers() -> Mapping[str, Assess]:
    """The built-in checkers and those of plugins, loaded once."""
    return load_checkers()[0]


def figure(verdict: Verdict, symbol: str) -> float:
    """The sum of a member's figures with this symbol, such as `bar_mass`."""
    return sum(term.value for one in verdict.assessments for term in one.figures if term.symbol == symbol)


def checks_and_advice(verdict: Verdict) -> Iterator[Check]:
    """Its checks, and then those that do not decide its status."""
    yield from verdict.checks
    for one in verdict.assessments:
        yield from one.advice


class Trial:
    """A member is judged when it is first asked about."""

    def __init__(self, scheme: Scheme, brief: Brief) -> None:
        building, typical = building_of(scheme, brief)
        analysis = take_down(building, brief.settings)
        self.scheme, self._table = scheme, DesignForces(analysis, brief.basis)
        members = {element.identity: member for element, member in analysis.members.items()}
        self._members: dict[str, list[Member]] = {}
        for identity in typical:
            self._members.setdefault(identity.name, []).append(members[identity])
        self._outer_columns = {one.guid for one in members if one.name in (CORNER_COLUMN, EDGE_COLUMN)}
        self._verdicts: dict[Member, Verdict] = {}
        self._errors = Notes(brief.units)  # a checker that raises also leaves its member not checked
        self.area = float(building.elements[0].footprint.area)

    @property
    def marks(self) -> list[str]:
        """The kinds of member in the scheme, such as "slab" and "edge beam"."""
        return list(self._members)

    def _verdict(self, member: Member) -> Verdict:
        if member not in self._verdicts:
            self._verdicts[member] = judge([member], installed_checkers(), self._table, self._errors)
        return self._verdicts[member]

    def verdicts(self, mark: str) -> list[Verdict]:
        """Of the typical members with this mark."""
        return [self._verdict(member) for member in self._members.get(mark, ())]

    def greatest(self, mark: str, symbol: str) -> float:
        """The greatest of a figure among the members with this mark."""
        return max((figure(verdict, symbol) for verdict in self.verdicts(mark)), default=0.0)

    def at_the_edge(self, check: Check) -> bool:
        """Whether it is made at an edge or corner column."""
        return check.at in self._outer_columns

    def slab_steel(self, brief: Brief) -> Quantities:
        """Per area, in a slab on columns that works."""
        if self.scheme.floor.post_tensioned:
            masses = cheapest_steel(self._members["slab"][0], self._table, brief.rates)
        else:
            masses = {"bars": self.greatest("slab", "bar_mass")}
        return scaled(masses, 1 / self.area)

    def fault(self, *marks: str) -> str:
        """Why the first of these marks, or of all, does not work. Empty if they do."""
        for mark in marks or self.marks:
            for member in self._members.get(mark, ()):
                verdict = self._verdict(member)
                if verdict.status in (Status.FAIL, Status.NOT_CHECKED):
                    return f"{mark}: {verdict.reason}"
        return ""

    def results(self, wording: Wording) -> list[MemberResult]:
        """The most highly used member of each mark."""
        levels, found = Levels(self._table.analysis), []
        for members in self._members.values():
            worst = max(members, key=lambda one: getattr(self._verdict(one).governing, "ratio", 0.0))
            found.append(
                member_result([worst], self._verdict(worst), [], levels, self._table, self._errors, wording)
            )
        return found
