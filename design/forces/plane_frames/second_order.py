"""First- and second-order solutions of a plane frame, and the direct analysis method of AISC 360 C2."""

from dataclasses import dataclass, replace
from itertools import pairwise
from typing import NamedTuple

import numpy as np

from loadpath.geometry.shapes import Array
from loadpath.solvers.beam_loads import BeamLoads
from loadpath.solvers.stiffness import Buckled, FrameLoads, FrameModel, FrameSolution, FrameSolver, Members
from loadpath.solvers.stiffness.model import Indices

_PARTS = 4  # of each member, which then buckles within 0.05% of its Euler load
_PASSES = 2  # sway changes the axial forces very little
_NOTIONAL = 0.002  # of the gravity load, Eq. C2-1
_STIFFNESS = 0.8  # C2.3(a)
_LEAST_TAU = 0.05  # a member that is squashed fails its own check, and still has to be solved
_BISECTIONS = 10
_OUT_OF_PLANE = (False, True, False, True, False, True)  # the freedoms that a frame along x does not use


class Effects(NamedTuple):
    """Each is (stations, cases), with the solver's signs."""

    N: Array
    V: Array
    M: Array
    sag: Array  # downward
    drift: Array  # along the plane


@dataclass(frozen=True, eq=False)
class Response:
    """Of a frame whose members were solved in equal `parts`. The cases of its solutions follow each other."""

    model: FrameModel  # before it was divided
    parts: Indices
    solutions: list[FrameSolution]

    def along(self, member: int, stations: Array, before: bool = False) -> Effects:
        """At stations in rising order. At a point load they are those just past it, or just `before` it."""
        reach = np.diff(self.model.points[self.model.members.nodes[member]], axis=0)[0]
        length, count, first = np.linalg.norm(reach), self.parts[member], int(self.parts[:member].sum())
        step, (cos, _, sin) = length / count, reach / length
        part = np.clip(np.floor(stations / step + (-1e-9 if before else 1e-9)), 0, count - 1).astype(int)
        blocks = []
        for index in np.unique(part).tolist():
            own = np.clip(stations[part == index] - index * step, 0, step)
            found = [one.along(first + index, own, before) for one in self.solutions]
            rows = [(one.N, one.Vz, one.My, one.deflections[:, 0], one.deflections[:, 2]) for one in found]
            blocks.append(np.concatenate(rows, axis=2))
        N, V, M, u, w = np.concatenate(blocks, axis=1)
        w = w * np.sign(self.model.members.depth_directions[member] @ (-sin, 0.0, cos))
        return Effects(N, V, M, -u * sin - w * cos, u * cos - w * sin)


def lengths_of(model: FrameModel) -> Array:
    """Of its members."""
    first, second = model.points[model.members.nodes.T]
    return np.asarray(np.linalg.norm(second - first, axis=1))


def cut_at(loads: FrameLoads, stations: list[Array]) -> FrameLoads:
    """The same downward loads, with none reaching across the stations that are given for its member."""
    rows = []
    for member, own in enumerate(stations):
        on = loads.members == member
        cut = BeamLoads(loads.starts[on], loads.ends[on], loads.values[on]).split(own)
        rows.append((np.full(len(cut.starts), member), cut.starts, cut.ends, cut.values))
    members, starts, ends, values = map(np.concatenate, zip(*rows, strict=True))
    return FrameLoads(None, members, starts, ends, np.tile((0.0, 0.0, -1.0), (len(members), 1)), values)


def first_order(model: FrameModel, loads: FrameLoads) -> Response:
    """Of every case."""
    return Response(model, np.ones(len(model.members.nodes), np.intp), _solved(FrameSolver(model), loads))


def second_order(model: FrameModel, loads: FrameLoads) -> Response:
    """With the P-Δ and P-δ of the first case's axial forces in every case. Raises Buckled."""
    parts, divided, spread = _divided(model, loads)
    axial = None
    for _ in range(_PASSES):
        axial = _axial(FrameSolver(divided, axial), spread)
    return Response(model, parts, _solved(FrameSolver(divided, axial), spread))


def direct_analysis(model: FrameModel, loads: FrameLoads, squash: Array) -> Response:
    """Each case with notional loads one way, and then each with them the other way. Raises Buckled.

    The first case is the heaviest. `squash` is each member's Fy times its area.
    """
    assert loads.members is not None
    notional = _NOTIONAL * loads.values
    both_ways = FrameLoads(
        None,
        np.tile(loads.members, 2),
        np.tile(loads.starts, 2),
        np.tile(loads.ends, 2),
        np.concatenate([loads.directions, np.tile((1.0, 0.0, 0.0), (len(notional), 1))]),
        np.block([[loads.values, loads.values], [notional, -notional]]),
    )
    return second_order(_softened(model, loads, squash), both_ways)


def critical_factor(model: FrameModel, loads: FrameLoads, squash: Array) -> float:
    """The share of its first case under which a frame buckles in the direct analysis, if that is below 1."""
    _, divided, spread = _divided(_softened(model, loads, squash), loads)
    axial, stands, buckles = _axial(FrameSolver(divided), spread), 0.0, 1.0
    for _ in range(_BISECTIONS):
        share = (stands + buckles) / 2
        try:
            FrameSolver(divided, share * axial)
            stands = share
        except Buckled:
            buckles = share
    return (stands + buckles) / 2


def _softened(model: FrameModel, loads: FrameLoads, squash: Array) -> FrameModel:
    share = -_axial(FrameSolver(model), loads) / squash
    tau = np.where(share > 0.5, np.maximum(4 * share * (1 - share), _LEAST_TAU), 1.0)  # Eq. C2-2
    rigidities = _STIFFNESS * model.members.rigidities
    rigidities[:, 2] *= tau
    return replace(model, members=replace(model.members, rigidities=rigidities))


def _solved(solver: FrameSolver, loads: FrameLoads) -> list[FrameSolution]:
    """Which rods go slack depends on the case, so a frame with rods is solved for one at a time."""
    rods = solver.model.members.tension_only
    if rods is None or not rods.any():
        return [solver.solve(loads)]
    return [solver.solve(replace(loads, values=case[:, None]), np.ones(1)) for case in loads.values.T]


def _axial(solver: FrameSolver, loads: FrameLoads) -> Array:
    """The mean tension in each member under the first case, from its stretch."""
    model, solution = solver.model, solver.solve(replace(loads, values=loads.values[:, :1]), np.ones(1))
    reach, moved = (
        np.diff(one[model.members.nodes], axis=1)[:, 0]
        for one in (model.points, solution.displacements[:, :3, 0])
    )
    strain = (reach * moved).sum(axis=1) / lengths_of(model) ** 2
    return np.asarray(strain * model.members.rigidities[:, 0] * solution.member_active)


def _divided(model: FrameModel, loads: FrameLoads) -> tuple[Indices, FrameModel, FrameLoads]:
    """Each member but a rod in equal parts, with their number."""
    members, count = model.members, len(model.members.nodes)
    assert model.held is not None
    rods = np.zeros(count, bool) if members.tension_only is None else members.tension_only
    parts = np.where(rods, 1, _PARTS)
    points, nodes = list(model.points), list[tuple[int, int]]()
    for (first, last), number in zip(members.nodes.tolist(), parts.tolist(), strict=True):
        nodes += pairwise([first, *range(len(points), len(points) + number - 1), last])
        points += list(np.linspace(points[first], points[last], number + 1)[1:-1])
    whole, firsts = np.repeat(np.arange(count), parts), parts.cumsum() - parts
    releases = np.zeros((len(whole), 2, 6), bool)
    if members.releases is not None:
        releases[firsts, 0], releases[firsts + parts - 1, 1] = members.releases.swapaxes(0, 1)
    pieces = Members(
        np.array(nodes),
        members.rigidities[whole],
        members.depth_directions[whole],
        releases,
        None,
        rods[whole],
    )
    in_plane = np.tile(_OUT_OF_PLANE, (len(points) - len(model.points), 1))
    divided = FrameModel(np.array(points), pieces, model.links, np.concatenate([model.held, in_plane]))
    return parts, divided, _on_parts(loads, lengths_of(model) / parts, parts)


def _on_parts(loads: FrameLoads, steps: Array, parts: Indices) -> FrameLoads:
    """A row for each part of a member that a load lies on."""
    assert loads.members is not None
    step, count = steps[loads.members, None], parts[loads.members, None]
    starts, ends, number = loads.starts[:, None], loads.ends[:, None], np.arange(_PARTS)
    first, last = (np.clip(one - number * step, 0, step) for one in (starts, ends))
    at_a_point = number == np.minimum(starts // step, count - 1)
    spread = ends - starts > 1e-6
    shares = np.where(spread, (last - first) / np.where(spread, ends - starts, 1.0), at_a_point)
    row, part = np.nonzero(shares * (number < count))
    members = (parts.cumsum() - parts)[loads.members[row]] + part
    values = loads.values[row] * shares[row, part, None]
    return FrameLoads(None, members, first[row, part], last[row, part], loads.directions[row], values)
