"""A beam that is curved or kinked in plan, solved in space with its twist held at every support."""

from dataclasses import dataclass, replace

import numpy as np

from loadpath.geometry.shapes import Array
from loadpath.lazy import lazy
from loadpath.solvers.beam import Beam, Diagrams
from loadpath.solvers.beam_loads import BeamLoads
from loadpath.solvers.grid import Reactions
from loadpath.solvers.stiffness import FrameLoads, FrameModel, FrameSolution, FrameSolver, Links, Members
from loadpath.solvers.stiffness.model import Indices, Mechanism

_BESIDE = 1e-3  # m: moment and torque jump at a corner, so each side has a station this near
_SHORTEST = 0.02  # m: a corner any nearer to a support or a joint is moved onto it
_MOST_ON_PINS = np.radians(120)  # the turn of a simple span: its forces grow without limit towards 180°
_UP = np.array([0.0, 0.0, 1.0])


@dataclass(frozen=True, eq=False, kw_only=True)
class CurvedBeam(Beam):
    """Its diagrams are those in space. Its `reactions` stay those of the same beam laid out straight."""

    corners: Array  # (legs + 1,): the stations of its ends, and where it turns
    headings: Array  # (legs,): the angle of each leg in plan, unwrapped
    torsional_rigidities: Array  # (pieces,): GJ

    @lazy
    def stands(self) -> bool:
        """False if it can roll over, as a half circle does on a pin at each end."""
        headings = self.headings[self.corners[1:-1].searchsorted(self.supports)]
        pinned = np.array(self.springs or np.zeros(len(headings))) == 0
        pinned[1:-1] &= np.array(self.hinges[1:-1], dtype=bool)
        if (pinned[:-1] & pinned[1:] & (np.abs(np.diff(headings)) > _MOST_ON_PINS)).any():
            return False
        try:
            self._solve(BeamLoads(self.limits[:1], self.limits[-1:], np.ones((1, 1))))
        except Mechanism:
            return False
        return True

    def diagrams(
        self, loads: BeamLoads, extra: Array | None = None, reactions: Reactions | None = None
    ) -> Diagrams:
        """`extra` are stations that must be among those returned. It finds its own reactions."""
        solution = self._solve(loads)
        forces = solution.link_forces[: len(self.supports)]
        beside = np.add.outer(self.corners[1:-1], (-_BESIDE, _BESIDE)).ravel()
        extra = beside if extra is None else np.append(extra, beside)
        found = super().diagrams(loads, extra, Reactions(forces, np.zeros_like(forces)))
        moment, _, deflection = self._along(solution, found.stations)
        return replace(found, moment=moment, deflection=deflection)

    def torques(self, loads: BeamLoads, stations: Array) -> tuple[Array, Array]:
        """The torque at each station, and that which each support resists, with a column for each case."""
        solution, count = self._solve(loads), len(self.supports)
        torque = self._along(solution, stations)[1]
        # At a hinge each span has its own connection, so their torques do not cancel.
        held = solution.link_forces[count : 2 * count].copy()
        for index in self._hinged:
            held[index] = self._along(solution, self.supports[index] + np.array([_BESIDE]))[1][0]
        before = self._along(solution, self.supports - _BESIDE)[1]
        held[self._hinged] = np.where(np.abs(before) > np.abs(held), before, held)[self._hinged]
        return torque, held

    @lazy
    def _hinged(self) -> list[int]:
        return [index for index in range(1, len(self.supports) - 1) if self.hinges[index]]

    @lazy
    def _nodes(self) -> Array:
        fixed = np.unique(np.concatenate([self.limits, self.supports]))
        fixed = fixed[np.append(True, np.diff(fixed) > _BESIDE / 2)]
        apart = np.abs(self.corners[:, None] - fixed).min(axis=1) > _SHORTEST
        return np.union1d(fixed, self.corners[apart])

    @lazy
    def _solver(self) -> FrameSolver:
        nodes, count = self._nodes, len(self._nodes) - 1
        middles = (nodes[1:] + nodes[:-1]) / 2
        angles = self.headings[self.corners[1:-1].searchsorted(middles)]
        along = np.column_stack([np.cos(angles), np.sin(angles), np.zeros(count)])
        points = np.vstack([np.zeros(3), np.cumsum(along * np.diff(nodes)[:, None], axis=0)])
        piece = self.limits[1:-1].searchsorted(middles)
        EI, GJ = self.rigidities[piece], self.torsional_rigidities[piece]
        at = np.abs(nodes[:, None] - self.supports).argmin(axis=0)
        releases = np.zeros((count, 2, 6), dtype=bool)
        releases[at[self._hinged] - 1, 1, 4] = releases[at[self._hinged], 0, 4] = True
        ends = np.arange(count)[:, None] + np.arange(2)
        members = Members(ends, np.column_stack([EI, GJ, EI, EI]), np.tile(_UP, (count, 1)), releases)
        in_plan = np.tile([True, True, False, False, False, True], (count + 1, 1))
        return FrameSolver(FrameModel(points, members, self._links(at, along), in_plan))

    def _links(self, at: Indices, along: Array) -> Links:
        """Every support's bearing, then its hold against twist, then the fixity of those that have any."""
        axes = along[np.maximum(at - 1, 0)] + along[np.minimum(at, len(along) - 1)]
        axes /= np.linalg.norm(axes, axis=1)[:, None]
        springs = np.array(self.springs or np.zeros(len(at)))
        springs[self._hinged] = np.inf  # the joint itself, since both spans are released from it
        if len(at) == 1 and not springs[0]:
            springs[0] = np.inf
        fixed, none = springs > 0, np.zeros_like(axes)
        directions = np.block([[none + _UP, none], [none, axes], [none[fixed], np.cross(_UP, axes)[fixed]]])
        nodes = np.concatenate([at, at, at[fixed]])
        flexibilities = np.append(np.zeros(2 * len(at)), 1 / springs[fixed])
        return Links(np.column_stack([nodes, np.full(len(nodes), -1)]), directions, flexibilities)

    def _solve(self, loads: BeamLoads) -> FrameSolution:
        nodes, loads = self._nodes, loads.split(self._nodes[1:-1])
        members = nodes[1:-1].searchsorted(loads.middles)
        starts, ends = np.clip(
            np.array([loads.starts, loads.ends]) - nodes[members], 0, np.diff(nodes)[members]
        )
        down = np.tile(-_UP, (len(members), 1))
        imposed = None
        if loads.settlements is not None:
            imposed = np.zeros((len(self._solver.model.links.nodes), loads.values.shape[1]))
            imposed[: len(self.supports)] = -loads.settlements
        return self._solver.solve(FrameLoads(None, members, starts, ends, down, loads.values, imposed))

    def _along(self, solution: FrameSolution, stations: Array) -> Array:
        """Moment, torque and deflection. Where a station repeats, the first is just before it."""
        nodes = self._nodes
        before = np.append(stations[1:] == stations[:-1], False)
        members = nodes[1:-1].searchsorted(stations + np.where(before, -1e-9, 1e-9))
        found = np.empty((3, len(stations), solution.displacements.shape[-1]))
        for member in np.unique(members).tolist():
            start, end = nodes[member : member + 2]
            own = solution.along(member, np.clip(stations[members == member], start, end) - start)
            found[:, members == member] = own.My, own.T, -own.deflections[:, 2]
        # Deflection is measured from the chord of each span, as a straight beam's is.
        sunk = -solution.displacements[np.abs(nodes[:, None] - self.supports).argmin(axis=0), 2]
        found[2] -= np.transpose([np.interp(stations, self.supports, case) for case in sunk.T])
        return found
