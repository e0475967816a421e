"""The stiffness of what holds a plate up. Each part is a dense block on the freedoms of a few nodes."""

import math
from collections.abc import Iterable, Iterator
from dataclasses import dataclass

import numpy as np
import scipy
import shapely

from loadpath.geometry.shapes import Array
from loadpath.solvers.plate.mesh import SNAP, Indices, Mesh
from loadpath.solvers.plate.parts import BeamElement, ColumnSpring, LineSpring

Block = tuple[Indices, Array]

_RIGID = 1e3  # times the plate's own stiffness over one element


def freedoms(nodes: Indices) -> Indices:
    """The three degrees of freedom of each node, in order: deflection and two slopes."""
    return np.asarray((3 * nodes[:, None] + np.arange(3)).ravel())


def assembled(blocks: Iterable[Block], count: int) -> "scipy.sparse.csr_array":
    """The sparse stiffness matrix of `count` freedoms that is the sum of these blocks."""
    rows, columns, values = [np.zeros(0, int)], [np.zeros(0, int)], [np.zeros(0)]
    for own, block in blocks:
        rows.append(np.repeat(own, len(own)))
        columns.append(np.tile(own, len(own)))
        values.append(block.ravel())
    entries = np.concatenate(values), (np.concatenate(rows), np.concatenate(columns))
    return scipy.sparse.csr_array(entries, shape=(count, count))


def _arms(offsets: Array) -> Array:
    """(n, 3, 3): from the freedoms of a point to those of another at each offset from it."""
    arms = np.tile(np.eye(3), (len(offsets), 1, 1))
    arms[:, 0, 1:] = offsets
    return arms


@dataclass(frozen=True, eq=False)
class SpringNodes:
    """A pad on the mesh. Its centre follows the plane that best fits the nodes within it."""

    own: Indices
    motion: Array  # (3, own)
    springs: Array  # (3, 3)
    joint: Array  # (own, own): what keeps a rigid pad plane

    @property
    def block(self) -> Block:
        """Its freedoms, and its stiffness in them."""
        return self.own, self.motion.T @ self.springs @ self.motion


def spring_nodes(mesh: Mesh, column: ColumnSpring, rigidity: float) -> SpringNodes:
    """Ties a column's springs to the nodes within its outline, or to the nearest one."""
    centre = np.array(column.outline.centroid.coords[0])
    near = np.array(mesh.tree.query_ball_point(centre, column.outline.length / 2 + mesh.size), dtype=np.intp)
    nodes = near[shapely.dwithin(column.outline, shapely.points(mesh.nodes[near]), 0.5 * SNAP * mesh.size)]
    if not nodes.size:
        nodes = np.array([mesh.tree.query(centre)[1]])
    offsets = mesh.nodes[nodes] - centre
    motion = np.zeros((3, 3 * len(nodes)))
    if np.linalg.eigvalsh(np.cov(offsets.T, bias=True))[0] > (0.3 * SNAP * mesh.size) ** 2:
        motion[:, ::3] = np.linalg.pinv(np.column_stack([np.ones(len(nodes)), offsets]))
    else:  # too few to fix a plane, so their slopes serve
        motion = np.hstack(list(_arms(-offsets))) / len(nodes)
    springs = np.zeros((3, 3))
    springs[0, 0], springs[1:, 1:] = column.vertical, column.rotational
    warp = np.eye(3 * len(nodes)) - np.vstack(list(_arms(offsets))) @ motion
    penalty = column.rigid * _RIGID * rigidity * np.tile([(SNAP * mesh.size) ** -2, 1, 1], len(nodes))
    return SpringNodes(freedoms(nodes), motion, springs, warp.T @ (penalty[:, None] * warp))


@dataclass(frozen=True, eq=False)
class Row:
    """A line spring on the mesh, in stretches that each go to one node."""

    nodes: Indices
    stations: Array  # (nodes)
    limits: Array  # (nodes + 1): the stations between its stretches
    frames: Array  # (nodes, 3, 3)
    springs: Array  # (nodes, 3)

    @property
    def blocks(self) -> Iterator[Block]:
        """The freedoms and stiffness at each of its nodes."""
        stiffness = np.einsum("nki,nk,nkj->nij", self.frames, self.springs, self.frames)
        return zip(freedoms(self.nodes).reshape(-1, 3), stiffness, strict=True)


def _framed(mesh: Mesh, line: LineSpring) -> tuple[Indices, Array, Array]:
    """Its nodes, their stations, and the way from each to deflection, slope and twist on the line."""
    nodes, stations = mesh.on_line(line.start, line.end)
    dx, dy = direction = np.subtract(line.end, line.start) / math.dist(line.start, line.end)
    turn = np.array([[1, 0, 0], [0, dx, dy], [0, -dy, dx]])
    return nodes, stations, turn @ _arms(line.start + np.outer(stations, direction) - mesh.nodes[nodes])


def row(mesh: Mesh, line: LineSpring) -> Row:
    """Lumps a line spring at the nodes along it."""
    nodes, stations, frames = _framed(mesh, line)
    limits = np.concatenate([[0.0], (stations[1:] + stations[:-1]) / 2, [math.dist(line.start, line.end)]])
    return Row(
        nodes, stations, limits, frames, np.outer(np.diff(limits), [line.vertical, 0.0, line.rotational])
    )


def beam_blocks(beam: BeamElement, along: Row) -> Iterator[Block]:
    """The freedoms and stiffness of each length of a beam between two nodes."""
    nodes, stations, frames = along.nodes, along.stations, along.frames
    last = len(nodes) - 2
    for index, length in enumerate(np.diff(stations).tolist()):
        # The two end rotations from the chord, and the twist.
        strains = np.array(
            [
                [1 / length, 1, 0, -1 / length, 0, 0],
                [1 / length, 0, 0, -1 / length, 1, 0],
                [0, 0, -1, 0, 0, 1],
            ]
        )
        strains = np.hstack([strains[:, :3] @ frames[index], strains[:, 3:] @ frames[index + 1]])
        free = beam.hinged[0] and index == 0, beam.hinged[1] and index == last
        law = np.diag([0.0, 0.0, beam.GJ])
        law[:2, :2] = beam.EI * (3.0 * np.diag(np.logical_not(free)) if any(free) else np.eye(2) * 2 + 2)
        yield freedoms(nodes[index : index + 2]), strains.T @ law @ strains / length
