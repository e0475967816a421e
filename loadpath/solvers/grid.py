"""Beams that bend in their own vertical planes and share their deflections at ties, as a stiffness model.

Each beam is laid out straight along x, since nothing in a grid depends on its place in plan.
"""

from collections.abc import Sequence
from dataclasses import dataclass
from itertools import pairwise
from typing import NamedTuple

import numpy as np

from loadpath.geometry.shapes import Array
from loadpath.solvers.beam_loads import BeamLoads
from loadpath.solvers.stiffness import FrameLoads, FrameModel, FrameSolver, Links, Members

SHORTEST_MEMBER = 0.02  # m: places on a beam that are closer share a node
_UP, _TURN = 2, 4  # the two freedoms of a node
_HELD = np.array([True, True, False, True, False, True])


@dataclass(frozen=True, eq=False)
class GridBeam:
    """Its supports may be too few to hold it, if its ties make up for them."""

    limits: Array  # the ends, and where the rigidity changes
    rigidities: Array
    supports: Array
    springs: Array  # moment per radian at each support; infinite where it is fixed
    hinges: Array  # stations, each at a support or a tie
    bearings: tuple[bool, ...] = ()  # the supports that it can lift off, if there are any


class Tie(NamedTuple):
    """Two beams, by index and station. Its force is what the second holds the first up with."""

    first: int
    first_station: float
    second: int
    second_station: float
    bearing: bool = False  # the first can lift off the second


class Reactions(NamedTuple):
    """Each is (supports, columns)."""

    forces: Array  # downwards
    couples: Array  # as load times its offset along the beam


@dataclass(frozen=True, eq=False)
class GridSolution:
    """Lists have an entry for each beam. The last axis of every array is that of the loads."""

    reactions: list[Reactions]
    settlements: list[Array]  # of the beam at each of its supports, which is upwards where it has lifted off
    tie_forces: Array
    tie_settlements: Array  # (ties, 2): of the first beam, and of the second
    touching: np.ndarray  # for each support of each beam in turn, and then for each tie


class Grid:
    """Assembled and factorized once. Raises `Mechanism` if it cannot stand."""

    def __init__(
        self, beams: Sequence[GridBeam], ties: Sequence[Tie] = (), touching: np.ndarray | None = None
    ) -> None:
        """`touching`, from an earlier solution, keeps each bearing as it was then."""
        self._beams = beams
        tied: list[list[float]] = [[] for _ in beams]
        for tie in ties:
            tied[tie.first].append(tie.first_station)
            tied[tie.second].append(tie.second_station)
        self._stations = list(map(_nodes, beams, tied))
        self._firsts = np.cumsum([0, *map(len, self._stations)])
        self._supported = np.concatenate([self._at(index, one.supports) for index, one in enumerate(beams)])
        pairs = [(self._at(a, first), self._at(b, second)) for a, first, b, second, _ in ties]
        self._tied = np.array(pairs, dtype=int).reshape(-1, 2)
        self._springs = np.concatenate([one.springs for one in beams])
        bearings = [flag for one in beams for flag in one.bearings or (False,) * len(one.supports)]
        bearings += [tie.bearing for tie in ties]
        self._kept = np.ones(len(bearings), dtype=bool) if touching is None else touching
        points = np.zeros((self._firsts[-1], 3))
        points[:, 0] = np.concatenate(self._stations)
        links = self._links(np.array(bearings, dtype=bool) & (touching is None))
        self._solver = FrameSolver(
            FrameModel(points, self._members(), links, np.tile(_HELD, (len(points), 1)))
        )

    def _at(self, beam: int, stations: Array | float) -> np.ndarray:
        gaps = np.abs(np.asarray(stations)[..., None] - self._stations[beam])
        return np.asarray(self._firsts[beam] + gaps.argmin(axis=-1))

    def _members(self) -> Members:
        firsts = np.setdiff1d(np.arange(self._firsts[-1]), self._firsts[1:] - 1)
        rigidities = np.concatenate(list(map(_rigidities, self._beams, self._stations)))
        hinged = np.concatenate([self._at(index, one.hinges) for index, one in enumerate(self._beams)])
        releases = np.zeros((len(firsts), 2, 6), dtype=bool)
        releases[:, 0, _TURN] = np.isin(firsts, np.setdiff1d(hinged, self._firsts))
        upwards = np.tile((0.0, 0.0, 1.0), (len(firsts), 1))
        return Members(
            np.column_stack([firsts, firsts + 1]), np.repeat(rigidities[:, None], 4, 1), upwards, releases
        )

    def _links(self, bearings: np.ndarray) -> Links:
        """The supports and ties that touch, and then the springs."""
        grounded = np.column_stack([self._supported, np.full(len(self._supported), -1)])
        vertical, sprung = np.concatenate([grounded, self._tied])[self._kept], self._springs > 0
        freedoms = np.repeat([_UP, _TURN], [len(vertical), sprung.sum()])
        return Links(
            np.concatenate([vertical, grounded[sprung]]),
            np.eye(6)[freedoms],
            np.append(np.zeros(len(vertical)), 1 / self._springs[sprung]),
            np.append(bearings[self._kept], np.zeros(sprung.sum(), dtype=bool)),
        )

    def solve(self, loads: Sequence[BeamLoads], deciding: Array | None = None) -> GridSolution:
        """With the loads of each beam. `deciding` weighs their columns, to find what lifts off."""
        found = self._solver.solve(self._loads(loads), deciding)
        count, supports, columns = int(self._kept.sum()), len(self._supported), loads[0].values.shape[1]
        forces, couples = np.zeros((len(self._kept), columns)), np.zeros((supports, columns))
        forces[self._kept], couples[self._springs > 0] = found.link_forces[:count], -found.link_forces[count:]
        touching, sunk = self._kept.copy(), -found.displacements[:, _UP]
        touching[self._kept] = found.link_active[:count]
        own = [slice(*ends) for ends in pairwise(np.cumsum([0, *(len(one.supports) for one in self._beams)]))]
        return GridSolution(
            [Reactions(forces[rows], couples[rows]) for rows in own],
            [sunk[self._supported[rows]] for rows in own],
            forces[supports:],
            sunk[self._tied],
            touching,
        )

    def _loads(self, loads: Sequence[BeamLoads]) -> FrameLoads:
        columns, rows = loads[0].values.shape[1], []
        nodal = np.zeros((self._firsts[-1], 6, columns))
        for index, (stations, whole) in enumerate(zip(self._stations, loads, strict=True)):
            own = whole.split(stations)
            member = np.searchsorted(stations, own.middles) - 1
            inside = (member >= 0) & (member < len(stations) - 1)
            # An overhang is determinate, and puts a force and a moment on its last node.
            for node, beyond in ((0, member < 0), (len(stations) - 1, ~inside & (member >= 0))):
                nodal[self._firsts[index] + node, _UP] -= own.values[beyond].sum(axis=0)
                nodal[self._firsts[index] + node, _TURN] += (
                    own.middles[beyond] - stations[node]
                ) @ own.values[beyond]
            member = member[inside]
            starts, ends = (
                np.clip(end[inside], stations[member], stations[member + 1]) - stations[member]
                for end in (own.starts, own.ends)
            )
            rows.append((member + self._firsts[index] - index, starts, ends, own.values[inside]))
        members, starts, ends, values = map(np.concatenate, zip(*rows, strict=True))
        downwards = np.tile((0.0, 0.0, -1.0), (len(members), 1))
        return FrameLoads(nodal, members, starts, ends, downwards, values, self._imposed(loads))

    def _imposed(self, loads: Sequence[BeamLoads]) -> Array | None:
        """Only a beam that is solved alone has supports that settle."""
        if (settlements := loads[0].settlements) is None:
            return None
        return np.pad(-settlements, ((0, int((self._springs > 0).sum())), (0, 0)))


def _nodes(beam: GridBeam, tied: list[float]) -> Array:
    """At its supports and ties, and between those where its rigidity changes."""
    held = np.unique([*beam.supports.tolist(), *tied])
    changes = beam.limits[1:-1][np.diff(beam.rigidities) != 0]
    clear = np.abs(changes[:, None] - held).min(axis=1) > SHORTEST_MEMBER
    return np.union1d(held, changes[clear & (changes > held[0]) & (changes < held[-1])])


def _rigidities(beam: GridBeam, stations: Array) -> Array:
    pieces = np.searchsorted(beam.limits, (stations[1:] + stations[:-1]) / 2) - 1
    return beam.rigidities[np.clip(pieces, 0, len(beam.rigidities) - 1)]
