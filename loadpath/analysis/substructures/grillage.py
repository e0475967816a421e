"""Beams that cross with like stiffness deflect together. They are solved by the force method."""

from collections.abc import Iterable
from dataclasses import replace
from typing import NamedTuple

import numpy as np

from loadpath.actions.components import COMPONENTS
from loadpath.analysis.substructures.beams import BeamSubstructure, between
from loadpath.analysis.substructures.substructure import Loads
from loadpath.geometry.shapes import Array
from loadpath.idealize.supports.hierarchy import JointSide
from loadpath.idealize.targets import Target
from loadpath.loads.transfer import LoadTransfer, floors_of
from loadpath.model.elements import Element
from loadpath.solvers.beam import BeamLoads

_SINGULAR = 1e8  # as a condition number


class _Node(NamedTuple):
    """A place on a beam where one of the unknown forces acts."""

    beam: BeamSubstructure
    station: float
    force: int  # which of the unknowns
    sign: int  # 1 where that force acts downwards


class Grillage:
    """The unknowns are the force at each crossing, and the reaction wherever one beam ends on another."""

    def __init__(self, beams: list[BeamSubstructure], crossings: list[tuple[JointSide, JointSide]]) -> None:
        self.beams = beams
        self._crossings = crossings
        self.elements: tuple[Element, ...] = tuple(element for beam in beams for element in beam.elements)
        self._beam_of: dict[object, BeamSubstructure] = {
            member: beam for beam in beams for member in beam.elements
        }
        self._nodes = [
            _Node(beam, beam.inside_its_piece(place.station), force, sign)
            for force, pair in enumerate(crossings)
            for place, sign in zip(pair, (-1, 1), strict=True)
            for beam in [self._beam_of[place.side.element]]
        ]
        self._beam_supports = [
            (beam, index)
            for beam in beams
            for index, support in enumerate(beam.line.supports)
            if support.target in self._beam_of
        ]
        for force, (beam, index) in enumerate(self._beam_supports, len(crossings)):
            support = beam.line.supports[index]
            host = self._beam_of[support.target]
            piece = next(piece for piece in host.line.pieces if piece.element is support.target)
            station = piece.in_line(piece.element.plan.station(*beam.line.point(support.station)[:2]))
            self._nodes.append(_Node(host, host.inside_its_piece(station, piece), force, 1))
        if np.linalg.cond(self._settlement()) > _SINGULAR:
            # They only hold each other up. Left to the takedown, that load is reported as unsupported.
            self._beam_supports, self._nodes = [], self._nodes[: 2 * len(crossings)]

    def _settlement(self) -> Array:
        """(nodes, nodes): this times their deflections gives those that they have on rigid supports.

        By reciprocity, a place sinks with a support by the share of its load that goes to that support.
        """
        matrix = np.eye(len(self._nodes))
        for row, (beam, index) in enumerate(self._beam_supports, 2 * len(self._crossings)):
            rows, stations = self._nodes_on(beam)
            matrix[rows, row] -= beam.beam.reactions(BeamLoads(stations, stations, np.eye(len(rows))))[index]
        return matrix

    def _nodes_on(self, beam: BeamSubstructure) -> tuple[list[int], Array]:
        rows = [row for row, node in enumerate(self._nodes) if node.beam is beam]
        return rows, np.array([self._nodes[row].station for row in rows])

    def targets(self) -> Iterable[Target]:
        """What it may put load on."""
        return (target for beam in self.beams for target in beam.targets() if not self._is_own_beam(target))

    def _is_own_beam(self, target: Target) -> bool:
        return bool(self._beam_supports) and target in self._beam_of

    def solve(self, loads_on: Loads) -> list[LoadTransfer]:
        """The reactions of every beam, and the force at each crossing."""
        floors = floors_of([load for element in self.elements for load in loads_on[element]])
        loads = {beam: self._with_unit_forces(beam, beam.loads(loads_on, [])) for beam in self.beams}
        forces = self._forces(loads)
        transfers = []
        for beam, own in loads.items():
            solved = BeamLoads(
                own.starts, own.ends, own.values[:, :COMPONENTS] + own.values[:, COMPONENTS:] @ forces
            )
            transfers += [
                replace(one, internal=True) if self._is_own_beam(one.target) else one
                for one in beam.react(solved, floors)
            ]
        for (first, second), value in zip(self._crossings, forces, strict=False):
            upper, lower = (place.line.piece_at(place.station).element for place in (first, second))
            transfers.append(between(upper, lower, first.line.point(first.station), value, floors))
        return transfers

    def _with_unit_forces(self, beam: BeamSubstructure, loads: BeamLoads) -> BeamLoads:
        """A row for each of its nodes, and after the components a column for each unknown."""
        rows, stations = self._nodes_on(beam)
        values = np.pad(loads.values, ((0, len(rows)), (0, len(self._crossings) + len(self._beam_supports))))
        for added, row in enumerate(rows, len(loads.values)):
            values[added, COMPONENTS + self._nodes[row].force] = self._nodes[row].sign
        return BeamLoads(np.append(loads.starts, stations), np.append(loads.ends, stations), values)

    def _forces(self, loads: dict[BeamSubstructure, BeamLoads]) -> Array:
        """(unknowns, components): no crossing opens, and each support takes its beam's reaction."""
        count = len(self._crossings)
        known, width = COMPONENTS + count, COMPONENTS + count + len(self._beam_supports)
        rigid = np.zeros((len(self._nodes), width))
        for beam, own in loads.items():
            (rows, stations), found = self._nodes_on(beam), beam.beam.diagrams(own)
            rigid[rows] = found.deflection[np.abs(found.stations[:, None] - stations).argmin(axis=0)]
        deflections = np.linalg.solve(self._settlement(), rigid)
        reactions = np.reshape(
            [beam.beam.reactions(loads[beam])[i] for beam, i in self._beam_supports], (-1, width)
        )
        # Statics gives the reactions from the loads and the crossings, so they balance whatever those are.
        supported_ends = np.linalg.solve(
            np.eye(len(self._beam_supports)) - reactions[:, known:], reactions[:, :known]
        )
        gaps = deflections[1 : 2 * count : 2] - deflections[: 2 * count : 2]
        gaps = gaps[:, :known] + gaps[:, known:] @ supported_ends
        crossings = np.linalg.lstsq(gaps[:, COMPONENTS:], -gaps[:, :COMPONENTS], rcond=None)[0]
        return np.vstack(
            [crossings, supported_ends[:, :COMPONENTS] + supported_ends[:, COMPONENTS:] @ crossings]
        )
