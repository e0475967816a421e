"""What a solved plate can be asked. The last axis of every answer is the load case."""

from dataclasses import dataclass, replace
from functools import cached_property

import numpy as np
import scipy
import shapely
from shapely.geometry.base import BaseGeometry

from loadpath.geometry.shapes import Array
from loadpath.solvers.plate.mesh import Mesh
from loadpath.solvers.plate.parts import Point2
from loadpath.solvers.plate.supports import Row


@dataclass(frozen=True, eq=False, kw_only=True)
class PlateSolution:
    """The movements of a plate and the forces on its supports, for each load case."""

    mesh: Mesh
    motion: Array  # (nodes, 3): deflection and slopes
    applied: Array  # (nodes, 3)
    stiffness: "scipy.sparse.csr_array"  # of the plate alone
    bending: "scipy.sparse.csr_array"  # from the movements to the moments
    column_forces: Array  # (columns, 3): the force on each, and the moment about its centre
    rows: tuple[Row, ...]
    soil: Array  # (nodes): its stiffness at each

    def of_cases(self, count: int) -> "PlateSolution":
        """A copy with only the first cases."""
        names = ("motion", "applied", "column_forces")
        return replace(self, **{name: getattr(self, name)[..., :count].copy() for name in names})

    @cached_property
    def resisted(self) -> Array:
        """(nodes, 3): the net action on the plate alone, of loads, supports and beams."""
        return np.asarray(self.stiffness @ self._by_freedom).reshape(self.motion.shape)

    @cached_property
    def point_moments(self) -> Array:
        """(3, triangles, 3): Mx, My and Mxy at the integration points."""
        return np.asarray(self.bending @ self._by_freedom).reshape(3, -1, 3, self.motion.shape[2])

    @property
    def _by_freedom(self) -> Array:
        return self.motion.reshape(-1, self.motion.shape[2])

    @property
    def soil_forces(self) -> Array:
        """(nodes)."""
        return np.asarray(self.soil[:, None] * self.motion[:, 0])

    @property
    def support_forces(self) -> Array:
        """(nodes): what the plate puts on the columns, walls and beams at each."""
        return np.asarray(self.applied[:, 0] - self.stiffness[::3] @ self._by_freedom - self.soil_forces)

    def line_forces(self, index: int) -> tuple[Array, Array]:
        """The stations that divide a line spring into stretches, and the force on each stretch."""
        row = self.rows[index]
        deflections = np.einsum("nj,njc->nc", row.frames[:, 0], self.motion[row.nodes])
        return row.limits, row.springs[:, :1] * deflections

    @property
    def reaction(self) -> Array:
        """Of all supports together."""
        lines = sum(self.line_forces(index)[1].sum(axis=0) for index in range(len(self.rows)))
        return np.asarray(self.column_forces[:, 0].sum(axis=0) + self.soil_forces.sum(axis=0) + lines)

    def handed(self, area: BaseGeometry, centre: Point2) -> Array:
        """(3): the force that the plate puts on supports and beams in an area, and its moment."""
        nodes = np.flatnonzero(shapely.intersects_xy(area, *self.mesh.points.T))
        actions = self.applied[nodes] - self.resisted[nodes]
        total = actions.sum(axis=0)
        total[1:] += (self.mesh.points[nodes] - centre).T @ actions[:, 0]
        return np.asarray(total)

    def deflections(self, places: Array) -> Array:
        """(n). Times a soil's modulus, this is its pressure."""
        found, weights = self.mesh.locate(places)
        nodes = self.mesh.triangles[found]
        # Half of each corner's tangent plane makes the blend exact for a quadratic.
        rise = np.einsum("nkj,nkjc->nkc", places[:, None] - self.mesh.nodes[nodes], self.motion[nodes, 1:])
        return np.asarray(np.einsum("nk,nkc->nc", weights, self.motion[nodes, 0] + rise / 2))

    def moments(self, places: Array) -> Array:
        """(n, 3): Mx, My and Mxy per width. Mx stresses bars that run along x."""
        return self.mean_moments(places[:, None], np.ones((len(places), 1)))

    def mean_moments(self, places: Array, shares: Array) -> Array:
        """(n, 3): the moments averaged over each row of places (n, k, 2), with the weights (n, k)."""
        rows, found, weights, shares = self._sampled(places, shares)
        entries = ((2 * weights - 1 / 3) * shares[:, None]).ravel()
        columns = (3 * found[:, None] + np.arange(3)).ravel()
        shape = len(places), 3 * len(self.mesh.triangles)
        mean = scipy.sparse.csr_array((entries, (np.repeat(rows, 3), columns)), shape=shape)
        return np.stack([mean @ part.reshape(shape[1], -1) for part in self.point_moments], axis=1)

    def mean_shears(self, places: Array, shares: Array) -> Array:
        """(n, 2): the shear per width, averaged likewise. It points the way that the load travels."""
        rows, found, _, shares = self._sampled(places, shares)
        mean = scipy.sparse.csr_array((shares, (rows, found)), shape=(len(places), len(self.mesh.triangles)))
        return np.stack([mean @ part for part in self._shears], axis=1)

    def across(self, start: Point2, end: Point2, samples: int = 48) -> tuple[Array, Array]:
        """The whole moment on a straight cut, and the shear that crosses it from its left to its right."""
        chord = np.subtract(end, start)
        places = start + np.outer((np.arange(samples) + 0.5) / samples, chord)
        shares = shapely.intersects_xy(self.mesh.outline, *places.T).astype(float)
        length = float(np.hypot(*chord))
        nx, ny, width = chord[1] / length, -chord[0] / length, length * shares.mean()
        moment = np.array([nx * nx, ny * ny, 2 * nx * ny]) @ self.mean_moments(places[None], shares[None])[0]
        return width * moment, width * np.array([nx, ny]) @ self.mean_shears(places[None], shares[None])[0]

    def _sampled(self, places: Array, shares: Array) -> tuple[np.ndarray, np.ndarray, Array, Array]:
        rows, columns = np.nonzero(shares)
        found, weights = self.mesh.locate(places[rows, columns])
        return rows, found, weights, shares[rows, columns] / shares.sum(axis=1)[rows]

    @cached_property
    def _shears(self) -> Array:
        """(2, triangles). A thin plate's shear is the gradient of a potential, found here from the net
        forces on the nodes: it balances them exactly, where derivatives of the moments would be noise.
        """
        mesh, count = self.mesh, len(self.mesh.points)
        blocks = np.einsum("t,tij,tkj->tik", mesh.areas, mesh.gradients, mesh.gradients)
        rows, columns = np.repeat(mesh.triangles, 3, axis=1), np.tile(mesh.triangles, 3)
        laplace = scipy.sparse.csc_array(
            (blocks.ravel(), (rows.ravel(), columns.ravel())), shape=(count, count)
        )
        factors = scipy.sparse.linalg.splu(
            (laplace + 1e-10 * scipy.sparse.eye_array(count)).tocsc(), permc_spec="MMD_AT_PLUS_A"
        )
        potential = factors.solve(self.resisted[:count, 0])
        return np.asarray(-np.einsum("tkj,tkc->jtc", mesh.gradients, potential[mesh.triangles]))
