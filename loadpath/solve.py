"""Hands the loads down the graph, from the top. Carriers that bear on each other are solved together."""

from collections import defaultdict
from collections.abc import Callable
from dataclasses import dataclass, field, replace

import networkx as nx
import numpy as np

from loadpath.bearing import Bearing, Sink
from loadpath.carriers.carrier import Carrier
from loadpath.channels import CASES
from loadpath.model.elements import Element

_MOST_ROUNDS = 200
_SETTLED = 1e-9  # of the load in the cycle
_PATIENCE = 12  # rounds after which a cycle whose load still grows as fast as ever has no way out


@dataclass
class Ledger:
    received: dict[Element, list[Bearing]] = field(default_factory=lambda: defaultdict(list))
    handed: dict[Element, list[Bearing]] = field(default_factory=lambda: defaultdict(list))
    # What elements that are solved as one put on each other. It is an outcome, and not a load on them.
    internal: dict[Element, list[Bearing]] = field(default_factory=lambda: defaultdict(list))


def solve(carriers: list[Carrier], applied: list[Bearing], progress: Callable[[int, int], None]) -> Ledger:
    owner = {element: index for index, carrier in enumerate(carriers) for element in carrier.elements}
    graph = nx.DiGraph()
    graph.add_nodes_from(range(len(carriers)))
    for index, carrier in enumerate(carriers):
        graph.add_edges_from(
            (index, owner[target]) for target in carrier.targets() if isinstance(target, Element)
        )
    ledger = Ledger()
    for bearing in applied:
        assert isinstance(bearing.target, Element)
        ledger.received[bearing.target].append(bearing)
    condensed = nx.condensation(graph)
    for done, node in enumerate(nx.lexicographical_topological_sort(condensed)):
        progress(done, len(condensed))
        group = [carriers[index] for index in sorted(condensed.nodes[node]["members"])]
        alone = len(group) == 1 and not graph.has_edge(*[owner[group[0].elements[0]]] * 2)
        bearings = group[0].hand_down(ledger.received) if alone else _together(group, ledger)
        for bearing in bearings:
            assert bearing.source is not None
            ledger.handed[bearing.source].append(bearing)
            if isinstance(bearing.target, Element):
                (ledger.internal if bearing.internal else ledger.received)[bearing.target].append(bearing)
    return ledger


def _together(group: list[Carrier], ledger: Ledger) -> list[Bearing]:
    """Each in turn takes what the others last gave it, until nothing changes."""
    group = sorted(group, key=lambda carrier: -max(element.top for element in carrier.elements))
    outputs: list[list[Bearing]] = [[] for _ in group]
    inboxes: dict[Element, dict[int, list[Bearing]]] = {e: {} for carrier in group for e in carrier.elements}

    def turn(index: int) -> float:
        elements = group[index].elements
        received = {
            e: [*ledger.received[e], *(b for given in inboxes[e].values() for b in given)] for e in elements
        }
        before, outputs[index] = _size(outputs[index]), group[index].hand_down(received)
        given: dict[Element, list[Bearing]] = defaultdict(list)
        for bearing in outputs[index]:
            if isinstance(bearing.target, Element) and bearing.target in inboxes and not bearing.internal:
                given[bearing.target].append(bearing)
        for target, bearings in given.items():
            inboxes[target][index] = bearings
        return abs(_size(outputs[index]) - before)

    changes: list[float] = []
    while len(changes) < _MOST_ROUNDS:
        changes.append(sum(turn(index) for index in range(len(group))))
        if changes[-1] <= _SETTLED * changes[0]:
            return [bearing for bearings in outputs for bearing in bearings]
        if len(changes) > _PATIENCE + len(group) and changes[-1] > 0.9 * changes[-_PATIENCE]:
            break
    # They only hold each other up. One pass from the top, and what would go back up stops where it is.
    inboxes = {element: {} for element in inboxes}
    passed: set[Element] = set()
    for index, carrier in enumerate(group):
        turn(index)
        passed.update(carrier.elements)
        outputs[index] = [
            replace(b, target=Sink.NOWHERE) if b.target in passed and not b.internal else b
            for b in outputs[index]
        ]
    return [bearing for bearings in outputs for bearing in bearings]


def _size(bearings: list[Bearing]) -> float:
    return float(sum(np.abs(bearing.total @ CASES).sum() for bearing in bearings))
