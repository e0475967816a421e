"""Beam lines that deflect together, and any that is continuous. Stiffness decides who carries whom."""

import math
from collections.abc import Iterable, Iterator
from dataclasses import replace
from itertools import pairwise
from typing import NamedTuple

import numpy as np

from loadpath.actions.components import CASES, COMPONENTS, RELIEF
from loadpath.analysis.substructures.beams import (
    SolvedLine,
    beam_of,
    between,
    hand_down,
    inside_piece,
    loads_along,
)
from loadpath.analysis.substructures.substructure import Loads
from loadpath.geometry.shapes import Array
from loadpath.idealize.supports.beam_contacts import PointSupport, Side, SupportType
from loadpath.idealize.supports.beam_line import BeamLine, Piece, is_cast
from loadpath.idealize.supports.joints import Joint, JointRule
from loadpath.idealize.targets import Sink, Target
from loadpath.idealize.tolerances import ONE_JOINT, ONE_SUPPORT
from loadpath.loads.transfer import LoadTransfer, floors_of
from loadpath.model.elements import Element
from loadpath.model.kinds import Substance
from loadpath.solvers.beam_loads import BeamLoads
from loadpath.solvers.grid import SHORTEST_MEMBER, Grid, GridBeam, GridSolution, Reactions, Tie
from loadpath.solvers.stiffness.model import Mechanism

_SERVICE = CASES[:, :3].sum(axis=1)  # under dead and live load together, a bearing touches or does not
_CARRIES = 0.05  # of a line's load: a joint that lifts it by less is no support of it


class _Place(NamedTuple):
    """One line's part in a tie."""

    tie: int
    sign: int  # 1 if the tie's force holds it up
    station: float
    side: Side
    other: Side
    cut: bool


class Grillage:
    """Their joints pass vertical force alone, so no beam is counted on in torsion."""

    def __init__(self, lines: list[BeamLine], joints: list[Joint]) -> None:
        self._lines = lines
        self.elements = tuple(piece.element for line in lines for piece in line.pieces)
        self.solved: list[SolvedLine] = []  # as last solved
        self._index = {piece.element: at for at, line in enumerate(lines) for piece in line.pieces}
        self._places: list[list[_Place]] = [[] for _ in lines]
        self._ties: list[Tie] = []
        for joint in joints:
            for side in joint.sides[1:]:
                self._tie(side, joint.sides[0], joint)
        self._beams = list(map(_grid_beam, lines, self._places))

    def _tie(self, side: Side, host: Side, joint: Joint) -> None:
        ends = []
        for own, other, sign in ((side, host, 1), (host, side, -1)):
            at = self._index[own.element]
            line, places = self._lines[at], self._places[at]
            station = line.piece_of(own.element).in_line(own.station)
            nodes = [*(one.station for one in line.supports), *(one.station for one in places)]
            station = next((one for one in nodes if abs(one - station) < ONE_JOINT), station)
            places.append(
                _Place(len(self._ties), sign, station, own, other, joint.cut and own is joint.sides[1])
            )
            ends.append((at, station))
        # A beam that another needs is fastened to it. Two that each stand alone only touch.
        lies_on = joint.rule is JointRule.BEARING and side is joint.sides[1]
        lies_on = lies_on and all(self._lines[at].stands for at, _ in ends)
        self._ties.append(Tie(*ends[0], *ends[1], lies_on))

    def targets(self) -> Iterable[Target]:
        """The firm supports of all its lines."""
        return (support.target for line in self._lines for support in line.supports)

    def solve(self, received: Loads) -> list[LoadTransfer]:
        """The reactions, and what its lines hand to each other."""
        floors = floors_of([load for element in self.elements for load in received[element]])
        loads = [
            loads_along(line, beam.limits, received)
            for line, beam in zip(self._lines, self._beams, strict=True)
        ]
        try:
            grid = Grid(self._beams, self._ties)
            solution = grid.solve(loads, _SERVICE)
        except Mechanism:
            return self._stopped(loads, floors)
        relief = self._relief(
            grid if solution.touching.all() else Grid(self._beams, self._ties, solution.touching), loads
        )
        carried = [self._carrying(index, own, solution) for index, own in enumerate(loads)]
        # A beam that a joint holds down has a support there too, and then both lines have one.
        supporting = {
            place.tie: place
            for lifted in (False, True)
            for places in carried
            for place in places
            if (place.sign * solution.tie_forces[place.tie] @ _SERVICE > 0) == lifted
        }
        self.solved, found = [], []
        for index, own in enumerate(loads):
            found += self._hand_down(index, own, solution, relief, carried[index], supporting, floors)
        return found + list(self._between_lines(solution, supporting, floors))

    def _relief(self, grid: Grid, loads: list[BeamLoads]) -> GridSolution:
        """With a column for a unit of live load on each stretch between supports and joints."""
        zones = [
            _zones(own, [*beam.supports, *(one.station for one in places)])
            for own, beam, places in zip(loads, self._beams, self._places, strict=True)
        ]
        firsts = np.cumsum([0, *(len(one.values) for one in zones)])
        self._zone_loads = np.concatenate([one.values for one in zones])
        units = [np.eye(last - first, max(firsts[-1], 1), first) for first, last in pairwise(firsts)]
        return grid.solve([replace(one, values=unit) for one, unit in zip(zones, units, strict=True)])

    def _given_back(self, influence: Array) -> Array:
        return np.asarray(-np.minimum(influence[..., : len(self._zone_loads)], 0.0) @ self._zone_loads)

    def _firm(self, index: int, solution: GridSolution) -> list[int]:
        """Which of a line's supports it has not lifted off. One where it is hinged stays, with no force."""
        line, first = self._lines[index], sum(len(one.supports) for one in self._lines[:index])
        return [
            at
            for at, one in enumerate(line.supports)
            if solution.touching[first + at] or line.is_hinged_at(one)
        ]

    def _carrying(self, index: int, loads: BeamLoads, solution: GridSolution) -> list[_Place]:
        """The joints that divide a line into spans: it ends on them, is cut there, or hogs over them."""
        line, places = self._lines[index], self._places[index]
        if not places:
            return []
        stations = np.array([*(one.station for one in places), *self._beams[index].supports])
        forces, couples = (one @ _SERVICE for one in solution.reactions[index])
        lifts = np.append([one.sign * solution.tie_forces[one.tie] @ _SERVICE for one in places], forces)
        own = replace(loads, values=loads.values @ _SERVICE[:, None])
        arms = stations[: len(places), None] - stations
        moments = np.maximum(arms, 0.0) @ lifts - own.moment_left_of(stations[: len(places)])[:, 0]
        moments -= (arms[:, len(places) :] > 0) @ couples
        least, (start, end) = _CARRIES * lifts.max(), line.body
        firm = [line.supports[at] for at in self._firm(index, solution)]
        taken, found = [one.station for one in firm], []
        strongest = sorted(range(len(places)), key=lambda at: (not places[at].cut, -round(lifts[at], 3)))
        for needed in (False, True):
            for at in strongest:
                place = places[at]
                at_end = min(place.station - start, end - place.station) < place.side.reach + ONE_SUPPORT
                wanted = place.cut or (lifts[at] > least and (at_end or moments[at] < 0))
                if needed:
                    wanted = len(taken) < 2 and not any(one.spring for one in firm)
                if wanted and all(abs(place.station - one) > SHORTEST_MEMBER / 2 for one in taken):
                    found.append(place)
                    taken.append(place.station)
        return found

    def _hand_down(
        self,
        index: int,
        loads: BeamLoads,
        solution: GridSolution,
        relief: GridSolution,
        carrying: list[_Place],
        supporting: dict[int, _Place],
        floors: int,
    ) -> list[LoadTransfer]:
        line, (forces, couples) = self._lines[index], solution.reactions[index]
        rows = [
            (
                line.supports[at],
                forces[at],
                couples[at],
                solution.settlements[index][at],
                relief.reactions[index].forces[at],
            )
            for at in self._firm(index, solution)
        ]
        for place in carrying:
            support = PointSupport(
                place.station,
                place.other.element,
                SupportType.BEAM,
                0.0,
                min(place.side.reach, ONE_SUPPORT),
                place.cut,
            )
            settlement = solution.tie_settlements[place.tie, int(place.sign < 0)]
            force, influence = (place.sign * one.tie_forces[place.tie] for one in (solution, relief))
            rows.append((support, force, np.zeros_like(force), settlement, influence))
        supports, *columns = zip(*sorted(rows, key=lambda row: row[0].station), strict=True)
        forces, couples, settlements, influence = map(np.array, columns)
        line = replace(line, supports=list(supports))
        beam = replace(beam_of(line), limits=self._beams[index].limits)
        pushed = [place for place in self._places[index] if place not in carrying]
        stations = np.array(
            [inside_piece(line, beam.limits, self._piece(one.tie, one.sign), one.station) for one in pushed]
        )
        values = [-one.sign * solution.tie_forces[one.tie] for one in pushed]
        for value, place in zip(values, pushed, strict=True):
            if place.tie in supporting:
                value += self._given_back(-place.sign * relief.tie_forces[place.tie])
        loads = BeamLoads(
            np.append(loads.starts, stations),
            np.append(loads.ends, stations),
            np.vstack([loads.values, *values]),
            settlements if settlements.any() and not beam.determinate else None,
        )
        self.solved.append(SolvedLine(line, beam, loads))
        found = hand_down(self.solved[-1], Reactions(forces, couples), self._given_back(influence), floors)
        ties = {place.station: place for place in carrying}
        return [
            self._onto_line(one, ties[one.station], supporting) if one.station in ties else one
            for one in found
        ]

    def _onto_line(
        self, reaction: LoadTransfer, place: _Place, supporting: dict[int, _Place]
    ) -> LoadTransfer:
        """The force at a joint is handed over once, by the line that it holds up."""
        other = -place.sign if supporting[place.tie] is place else place.sign
        return replace(reaction, target=self._piece(place.tie, other).element, internal=True)

    def _piece(self, tie: int, sign: int) -> Piece:
        """The piece at one end of a tie."""
        first, first_station, second, second_station, _ = self._ties[tie]
        index, station = (first, first_station) if sign > 0 else (second, second_station)
        return self._lines[index].pieces[int(np.searchsorted(self._beams[index].limits[1:-1], station))]

    def _between_lines(
        self, solution: GridSolution, supporting: dict[int, _Place], floors: int
    ) -> Iterator[LoadTransfer]:
        """At the joints that support neither line."""
        for index, (tie, force) in enumerate(zip(self._ties, solution.tie_forces, strict=True)):
            if index not in supporting:
                first, second = (self._piece(index, sign).element for sign in (1, -1))
                yield between(first, second, self._lines[tie.first].point(tie.first_station), force, floors)

    def _stopped(self, loads: list[BeamLoads], floors: int) -> list[LoadTransfer]:
        """Each line as a simple span on supports that lead nowhere."""
        self.solved, found = [], []
        for line, own in zip(self._lines, loads, strict=True):
            limits = line.limits()
            ends = [PointSupport(limits[at], Sink.UNSUPPORTED, SupportType.MISSING) for at in (0, -1)]
            beam = replace(beam_of(line := replace(line, supports=ends)), limits=np.array(limits))
            self.solved.append(SolvedLine(line, beam, own))
            found += hand_down(self.solved[-1], beam.reactions(own), np.zeros((2, COMPONENTS)), floors)
        return found


def _grid_beam(line: BeamLine, places: list[_Place]) -> GridBeam:
    held = sorted([*(one.station for one in line.supports), *(one.station for one in places)])
    hinges = [one.station for one in line.supports if line.is_hinged_at(one)] + [
        one.station for one in places if one.cut
    ]
    return GridBeam(
        np.array(line.limits()),
        np.array(line.rigidities),
        np.array([one.station for one in line.supports]),
        np.array([one.spring for one in line.supports]),
        np.array([one for one in hinges if held[0] < one < held[-1]]),
        tuple(_only_bears(line, one) for one in line.supports),
    )


def _only_bears(line: BeamLine, support: PointSupport) -> bool:
    """Nothing holds it down there: it lies on a wall, on the soil or on a pad, and is not cast with that.

    A line with two supports needs both. Off one of them, it would be a lever on whatever meets it.
    """
    if len(line.supports) == 2:
        return False
    if support.rigid or (isinstance(support.target, Element) and line.cast and is_cast(support.target)):
        return False
    precast = line.pieces[0].element.material.substance is Substance.PRECAST
    return precast or support.support_type in (SupportType.WALL, SupportType.BED)


def _zones(loads: BeamLoads, stations: list[float]) -> BeamLoads:
    """One row for the live load on each stretch, with its centroid and spread, as relief components."""
    limits = np.unique(stations)
    loads = loads.split(limits)
    owners, relief, rows = np.searchsorted(limits, loads.middles), loads.values @ RELIEF, []
    weights = np.maximum(relief.sum(axis=1), 0.0)
    for zone in np.unique(owners[weights > 0]).tolist():
        own = (owners == zone) & (weights > 0)
        starts, ends, shares = loads.starts[own], loads.ends[own], weights[own] / weights[own].sum()
        centre = shares @ loads.middles[own]
        spread = math.sqrt(shares @ (3 * (loads.middles[own] - centre) ** 2 + (ends - starts) ** 2 / 4))
        spread = max(min(spread, centre - starts.min(), ends.max() - centre), 0.0)
        rows.append([centre - spread, centre + spread, *relief[own].sum(axis=0)])
    table = np.reshape(rows, (-1, 2 + COMPONENTS))
    return BeamLoads(table[:, 0], table[:, 1], table[:, 2:])
