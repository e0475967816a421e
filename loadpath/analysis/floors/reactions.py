"""What a solved plate puts on each of its columns, walls and beams."""

import math
from collections.abc import Iterator
from typing import NamedTuple

import networkx as nx
import numpy as np
import scipy
import shapely

from loadpath.actions.components import COMPONENTS, DEAD, LoadComponent
from loadpath.analysis.floors.cast_floor import CastFloor
from loadpath.analysis.floors.framing import SlabColumn, SlabWall
from loadpath.analysis.floors.loads import CastFloorLoads
from loadpath.analysis.floors.solved import SolvedPlate
from loadpath.analysis.floors.uplift import is_tied
from loadpath.geometry.shapes import Array, union
from loadpath.idealize.targets import Target
from loadpath.idealize.tolerances import SIDE_GAP
from loadpath.model.elements import Element, Wall
from loadpath.solvers.plate.parts import BeamElement, LineSpring
from loadpath.solvers.plate.solver import PlateSolver
from loadpath.solvers.plate.supports import Row

_LEAST_SPREAD, _MOST_SPREAD = 1.0, 3.5  # m of a wall over which a load spreads
_BESIDE = 1.5  # elements from a joint
_ASKEW = 0.25  # the square of the cosine at which a beam no longer bends with its column
_STEP = 0.2  # m each way


class Reaction(NamedTuple):
    """Rows of load on one support, in plan."""

    target: Element
    starts: Array  # (n, 2)
    ends: Array
    values: Array  # (n, components)
    moment: Array | None = None  # (2, components), on a column


def reactions_of(floor: CastFloor, plate: SolvedPlate, loads: CastFloorLoads) -> list[Reaction]:
    """A node's force goes to the column there, or else to the walls there, or else to the beams.

    The first reactions are those of the floor's columns, in their order.
    """
    solver, solution = plate.solver, plate.solution
    forces = solution.support_forces[:, :COMPONENTS]
    columns = [_joint(one.own[::3] // 3, forces, solver) for one in solver.columns[: len(floor.columns)]]
    walls = solver.rows[: len(floor.walls)]
    taken = np.zeros(len(forces), dtype=bool)
    on_columns = _shared(forces, [(nodes, np.ones(len(nodes))) for nodes in columns], taken)
    forces = _into_walls(forces, walls, taken, solver)
    on_walls = _shared(forces, [(row.nodes, row.springs[:, 0]) for row in walls], taken)
    forces = _gathered(forces, taken, solver)
    on_beams = _shared(forces, [(row.nodes, np.ones(len(row.nodes))) for row in solver.beam_rows], taken)
    found = []
    for index, (column, values) in enumerate(zip(floor.columns, on_columns, strict=True)):
        centre, moment = np.array([column.centre]), solution.column_forces[index, 1:, :COMPONENTS]
        own = _across_beams(column, floor) @ moment if np.any(column.spring.rotational) else None
        found.append(Reaction(column.element, centre, centre, values.sum(axis=0, keepdims=True), own))
    on_lines = [
        _along(wall.element, wall.spring, row, own)
        for wall, row, own in zip(floor.walls, walls, on_walls, strict=True)
    ]
    for group in _joined(floor.walls, [bool(row.springs.any()) for row in walls]):
        found += _spread([on_lines[index] for index in group])
    for beam, row, values in zip(floor.beams, solver.beam_rows, on_beams, strict=True):
        found.append(_along(beam.element, beam.stiffness, row, values))
    return found + list(_direct(floor, loads))


def shortfalls(
    floor: CastFloor, plate: SolvedPlate, reactions: list[Reaction], from_beams: dict[Target, Array]
) -> list[Reaction]:
    """Forces that add up to nothing, and bring the columns under beams to their loads in the plate."""
    walls = union(wall.body for wall in floor.walls)
    own = [
        index
        for index, column in enumerate(floor.columns)
        if column.element in from_beams and not walls.dwithin(column.spring.outline, SIDE_GAP)
    ]
    if not own:
        return []
    wanted = plate.solution.column_forces[own, 0, :COMPONENTS]
    lacking = wanted - [reactions[at].values[0] + from_beams[floor.columns[at].element] for at in own]
    lacking -= np.abs(wanted) / np.maximum(np.abs(wanted).sum(axis=0), 1e-12) * lacking.sum(axis=0)
    lacking[:, [LoadComponent.LIVE_RELIEF, LoadComponent.ROOF_LIVE_RELIEF]] = 0.0
    return [
        reactions[at]._replace(values=row[None], moment=None) for at, row in zip(own, lacking, strict=True)
    ]


def _joint(nodes: np.ndarray, forces: Array, solver: PlateSolver) -> np.ndarray:
    """A column's nodes, and those beside them at which the plate lifts a beam.

    A thin plate that is clamped in a joint draws the beam's shear to itself. A real one does not.
    """
    found = [nodes]
    own = set(nodes.tolist())
    for row in solver.beam_rows:
        if not own.isdisjoint(row.nodes.tolist()):
            inside = np.isin(row.nodes, nodes)
            gaps = np.abs(row.stations[:, None] - row.stations[inside]).min(axis=1)
            beside = row.nodes[gaps < _BESIDE * solver.mesh.size]
            found.append(beside[forces[beside][:, DEAD].sum(axis=1) < 0])
    return np.unique(np.concatenate(found))


def _into_walls(forces: Array, walls: list[Row], taken: np.ndarray, solver: PlateSolver) -> Array:
    """Likewise where a beam ends on a wall: what lifts the beam there comes off the wall's load."""
    nodes = np.unique([node for row in walls if row.springs.any() for node in row.nodes.tolist()]).astype(int)
    nodes = nodes[~taken[nodes]]
    beside = np.setdiff1d(_joint(nodes, forces, solver), [*nodes, *np.flatnonzero(taken)])
    if not len(beside):
        return forces
    places, moved = solver.mesh.nodes, forces.copy()
    np.add.at(moved, nodes[scipy.spatial.cKDTree(places[nodes]).query(places[beside])[1]], forces[beside])
    moved[beside] = 0.0
    return moved


def _across_beams(column: SlabColumn, floor: CastFloor) -> Array:
    """(2, 2): keeps the part of a column's moment that no cast beam hands to it by bending."""
    beams = [one.stiffness for one in floor.beams_near(column.spring.outline, SIDE_GAP) if one.stiffness.GJ]
    ways = np.reshape(
        [np.subtract(one.end, one.start) / math.dist(one.end, one.start) for one in beams], (-1, 2)
    )
    sizes, axes = np.linalg.eigh(ways.T @ ways)
    return np.asarray(axes * (sizes < _ASKEW) @ axes.T)


def _shared(forces: Array, supports: list[tuple[np.ndarray, Array]], taken: np.ndarray) -> list[Array]:
    """Divides each node's force, if it is not yet `taken`, among supports by their weights there."""
    totals = np.zeros(len(forces))
    for nodes, weights in supports:
        np.add.at(totals, nodes, weights)
    scale = np.divide(~taken, totals, out=np.zeros(len(totals)), where=totals > 0)
    taken |= totals > 0
    return [forces[nodes] * (weights * scale[nodes])[:, None] for nodes, weights in supports]


def _gathered(forces: Array, taken: np.ndarray, solver: PlateSolver) -> Array:
    """The support of a beam may hold a node just beside the beam. Its force is the beam's."""
    if not solver.beam_rows:
        return forces
    on_beams = np.unique(np.concatenate([row.nodes for row in solver.beam_rows]))
    on_beams = on_beams[~taken[on_beams]]
    if not len(on_beams):
        return forces
    others, places = np.flatnonzero(~taken), solver.mesh.nodes
    gathered = np.zeros_like(forces)
    nearest = scipy.spatial.cKDTree(places[on_beams]).query(places[others])[1]
    np.add.at(gathered, on_beams[nearest], forces[others])
    return gathered


def _joined(walls: list[SlabWall], loaded: list[bool]) -> list[list[int]]:
    """The groups of line supports that share load: the lengths of one wall, and cast walls that meet."""
    graph, bodies = nx.empty_graph(len(walls)), np.array([wall.body for wall in walls], dtype=object)
    for a, b in shapely.STRtree(bodies).query(bodies, "dwithin", SIDE_GAP).T.tolist():
        first, second = walls[a].element, walls[b].element
        cast = all(isinstance(one, Wall) and is_tied(one) for one in (first, second))
        if loaded[a] and loaded[b] and (cast or first is second):
            graph.add_edge(a, b)
    return [sorted(group) for group in nx.connected_components(graph)]


def _spread(lines: list[Reaction]) -> list[Reaction]:
    """Load spreads down a wall and round its corners. The peaks at its ends are only the thin plate's."""
    height = min(one.target.top - one.target.bottom for one in lines)
    reach = min(max(height, _LEAST_SPREAD), _MOST_SPREAD) / 2
    starts, ends, values = (
        np.concatenate([getattr(one, name) for one in lines]) for name in ("starts", "ends", "values")
    )
    lengths, middles = np.maximum(np.hypot(*(ends - starts).T), 1e-9), (starts + ends) / 2
    near = np.exp(-scipy.spatial.distance.cdist(middles, middles, "sqeuclidean") / reach**2)
    # Two stretches trade in proportion to the difference of their line loads, so an even load stays even.
    around = near @ lengths
    traded = near * lengths[:, None] / np.maximum(around[:, None], around)
    values = values + traded @ values - traded.sum(axis=0)[:, None] * values
    parts = np.split(values, np.cumsum([len(one.values) for one in lines])[:-1])
    return [one._replace(values=own) for one, own in zip(lines, parts, strict=True)]


def _along(target: Element, line: LineSpring | BeamElement, row: Row, values: Array) -> Reaction:
    places = line.start + np.outer(row.limits / row.limits[-1], np.subtract(line.end, line.start))
    return Reaction(target, places[:-1], places[1:], values)


def _direct(floor: CastFloor, loads: CastFloorLoads) -> Iterator[Reaction]:
    """On a wall, each load is spread over the step between the points that stand for a line load."""
    owners, places, forces = loads.direct()
    for index in np.unique(owners).tolist():
        own = owners == index
        if index < len(floor.columns):
            centre = np.array([floor.columns[index].centre])
            yield Reaction(
                floor.columns[index].element, centre, centre, forces[own].sum(axis=0, keepdims=True)
            )
            continue
        wall = floor.walls[index - len(floor.columns)]
        start, length = np.array(wall.spring.start), math.dist(wall.spring.start, wall.spring.end)
        along = (wall.spring.end - start) / length
        stations = (places[own] - start) @ along
        starts, ends = (
            start + np.outer(np.clip(stations + by, 0.0, length), along) for by in (-_STEP, _STEP)
        )
        yield Reaction(wall.element, starts, ends, forces[own])
