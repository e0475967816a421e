"""Takes the loads down from the top. Substructures that bear on each other are solved together."""

from collections import defaultdict
from collections.abc import Callable, Iterator
from dataclasses import dataclass, field, replace
from typing import NamedTuple

import networkx as nx
import numpy as np

from loadpath.actions.components import CASES
from loadpath.analysis.substructures.substructure import Substructure
from loadpath.idealize.targets import Sink, Target
from loadpath.loads.transfer import LoadTransfer, by_target
from loadpath.model.elements import Element

_UNCHANGED = 1e-4  # N, or m² of tributary area
_MOST_ROUNDS = 200
_SETTLED = 1e-9  # of the load in the cycle
_PATIENCE = 12  # rounds after which a cycle whose load still grows as fast as ever has no way out


@dataclass
class Ledger:
    """Every load transfer of one solution, filed by its target and by its source."""

    applied: list[LoadTransfer]
    loads: dict[Element, list[LoadTransfer]] = field(default_factory=lambda: defaultdict(list))
    reactions: dict[Element, list[LoadTransfer]] = field(default_factory=lambda: defaultdict(list))
    # What elements that are solved as one put on each other. It is an outcome, and not a load on them.
    internal: dict[Element, list[LoadTransfer]] = field(default_factory=lambda: defaultdict(list))

    @classmethod
    def of(cls, applied: list[LoadTransfer]) -> "Ledger":
        """A ledger with only the applied loads in it."""
        ledger = cls(applied)
        ledger.enter(applied)
        return ledger

    def enter(self, transfers: list[LoadTransfer]) -> None:
        """Files each transfer as a reaction of its source and a load on its target."""
        for load in transfers:
            if load.source is not None:
                self.reactions[load.source].append(load)
            if isinstance(load.target, Element):
                (self.internal if load.internal else self.loads)[load.target].append(load)


class Solver:
    """The substructures, in the order in which load reaches them."""

    def __init__(self, substructures: list[Substructure]) -> None:
        self.substructures = substructures
        owner = {
            element: index
            for index, substructure in enumerate(substructures)
            for element in substructure.elements
        }
        graph = nx.DiGraph()
        graph.add_nodes_from(range(len(substructures)))
        for index, substructure in enumerate(substructures):
            graph.add_edges_from(
                (index, owner[target]) for target in substructure.targets() if isinstance(target, Element)
            )
        condensed = nx.condensation(graph)
        groups = (
            sorted(condensed.nodes[n]["members"]) for n in nx.lexicographical_topological_sort(condensed)
        )
        self._groups = [
            _Group(
                [substructures[index] for index in group],
                len(group) > 1 or graph.has_edge(group[0], group[0]),
            )
            for group in groups
        ]

    def from_the_ground_up(self) -> Iterator[list[Element]]:
        """The elements that are solved together, each group after those that carry it."""
        for group in reversed(self._groups):
            yield [element for substructure in group.substructures for element in substructure.elements]

    def solve(self, applied: list[LoadTransfer], progress: Callable[[int, int], None]) -> Ledger:
        """Takes the applied loads to the ground. `progress` is told the groups done and their number."""
        ledger = Ledger.of(applied)
        for done, group in enumerate(self._groups):
            progress(done, len(self._groups))
            ledger.enter(group.solve(ledger))
        return ledger

    def solve_again(
        self, before: Ledger, added: list[LoadTransfer], changed: frozenset[Element] = frozenset()
    ) -> tuple[Ledger, set[Element]]:
        """With more load, or with `changed` substructures. Solves and returns only what that reaches."""
        ledger = Ledger.of([*before.applied, *added])
        reached: set[Target] = {*changed, *(transfer.target for transfer in added)}
        for group in self._groups:
            elements = [element for substructure in group.substructures for element in substructure.elements]
            transfers = [transfer for element in elements for transfer in before.reactions[element]]
            if not reached.isdisjoint(elements):
                old, transfers = by_target(transfers), group.solve(ledger)
                reached.update(elements)
                new = by_target(transfers)
                if not changed.isdisjoint(elements):  # the same load may lie otherwise along a support
                    reached.update(new)
                reached.update(
                    target
                    for target in new.keys() | old.keys()
                    if np.abs(new.get(target, 0.0) - old.get(target, 0.0)).max() > _UNCHANGED
                )
            ledger.enter(transfers)
        return ledger, {element for element in reached if isinstance(element, Element)}


class _Group(NamedTuple):
    substructures: list[Substructure]
    circular: bool  # they bear on each other, or one bears on itself

    def solve(self, ledger: Ledger) -> list[LoadTransfer]:
        if self.circular:
            return _together(self.substructures, ledger)
        return self.substructures[0].solve(ledger.loads)


def _together(group: list[Substructure], ledger: Ledger) -> list[LoadTransfer]:
    """Solves each in turn under the others' last reactions, until nothing changes."""
    group = sorted(group, key=lambda substructure: -max(element.top for element in substructure.elements))
    outputs: list[list[LoadTransfer]] = [[] for _ in group]
    inboxes: dict[Element, dict[int, list[LoadTransfer]]] = {
        e: {} for substructure in group for e in substructure.elements
    }

    def turn(index: int) -> float:
        elements = group[index].elements
        loads_on = {
            e: [*ledger.loads[e], *(b for given in inboxes[e].values() for b in given)] for e in elements
        }
        before, outputs[index] = _size(outputs[index]), group[index].solve(loads_on)
        given: dict[Element, list[LoadTransfer]] = defaultdict(list)
        for load in outputs[index]:
            if isinstance(load.target, Element) and load.target in inboxes and not load.internal:
                given[load.target].append(load)
        for target, transfers in given.items():
            inboxes[target][index] = transfers
        return abs(_size(outputs[index]) - before)

    changes: list[float] = []
    while len(changes) < _MOST_ROUNDS:
        changes.append(sum(turn(index) for index in range(len(group))))
        if changes[-1] <= _SETTLED * changes[0]:
            return [load for transfers in outputs for load in transfers]
        if len(changes) > _PATIENCE + len(group) and changes[-1] > 0.9 * changes[-_PATIENCE]:
            break
    # They only hold each other up. One pass from the top, and what would go back up stops where it is.
    inboxes = {element: {} for element in inboxes}
    passed: set[Element] = set()
    for index, substructure in enumerate(group):
        turn(index)
        passed.update(substructure.elements)
        outputs[index] = [
            replace(b, target=Sink.UNSUPPORTED) if b.target in passed and not b.internal else b
            for b in outputs[index]
        ]
    return [load for transfers in outputs for load in transfers]


def _size(transfers: list[LoadTransfer]) -> float:
    return float(sum(np.abs(load.total @ CASES).sum() for load in transfers))
