"""What tracing learns about members on the way, for their results and the findings."""

from collections import defaultdict
from dataclasses import dataclass, field
from typing import Any

from loadpath.display import Units
from loadpath.model.elements import Element, Identity
from loadpath.model.findings import Finding, FindingKind, listed
from loadpath.model.inputs import Input, inference
from loadpath.model.requirements import Requirement


@dataclass
class Notes:
    """What the stages have assumed, required and found, by member."""

    units: Units
    inputs: dict[Identity, list[Input]] = field(default_factory=lambda: defaultdict(list))
    conditions: dict[Identity, list[Requirement]] = field(default_factory=lambda: defaultdict(list))
    obstacles: dict[Identity, list[str]] = field(default_factory=lambda: defaultdict(list))
    unsolved: set[Identity] = field(default_factory=set)
    findings: list[Finding] = field(default_factory=list)
    _grouped: dict[tuple[FindingKind, str], list[Identity]] = field(default_factory=lambda: defaultdict(list))

    def copy(self) -> "Notes":
        """For the next stage to add to, so that the result of this one stays as it is."""
        inputs, conditions, obstacles = (
            _copied(self.inputs),
            _copied(self.conditions),
            _copied(self.obstacles),
        )
        unsolved, findings = set(self.unsolved), list(self.findings)
        return Notes(self.units, inputs, conditions, obstacles, unsolved, findings, _copied(self._grouped))

    def record(self, element: Element, given: Input) -> None:
        """Keeps an input of an element, once."""
        if given not in self.inputs[element.identity]:
            self.inputs[element.identity].append(given)

    def assume(self, element: Element, name: str, text: str) -> None:
        """Keeps something that was assumed of an element."""
        self.record(element, inference(name, "assumed", text))

    def require(self, element: Element, need: Requirement) -> None:
        """It holds only if it gets this."""
        self.conditions[element.identity].append(need)

    def obstruct(self, element: Element, reason: str) -> None:
        """It cannot be said to hold."""
        self.obstacles[element.identity].append(reason)

    def rule_out(self, element: Element, reason: str) -> None:
        """Its forces are not known, so a check of it would mean nothing."""
        self.obstruct(element, reason)
        self.unsolved.add(element.identity)

    def report(self, kind: FindingKind, cause: str, *elements: Element) -> None:
        """All that are reported with one cause make one finding."""
        self._grouped[kind, cause] += [element.identity for element in elements]

    def all_findings(self) -> list[Finding]:
        """Every finding, with the members that share a cause listed in one."""
        grouped = [
            Finding(kind, f"{cause}: {listed(members)}.", tuple(dict.fromkeys(one.guid for one in members)))
            for (kind, cause), members in self._grouped.items()
        ]
        return [*self.findings, *grouped]


def _copied(lists: dict[Any, list[Any]]) -> dict[Any, list[Any]]:
    return defaultdict(list, {key: list(own) for key, own in lists.items()})
