"""A plate that is meshed and factorized once, and then takes any loads."""

from copy import copy
from dataclasses import replace
from typing import Any

import numpy as np
import scipy
import shapely
from shapely.geometry.base import BaseGeometry

from loadpath.geometry.shapes import Array, intersection
from loadpath.solvers.plate.bending import GAUSS, curvatures, elasticity
from loadpath.solvers.plate.mesh import Mesh
from loadpath.solvers.plate.parts import LineSpring, PlateLoads, PlateModel
from loadpath.solvers.plate.solution import PlateSolution
from loadpath.solvers.plate.supports import Row, assembled, beam_blocks, row, spring_nodes

_SLACK = 1e-9  # of the plate's rigidity: steadies a beam's own node that nothing stops from twisting
_LOOSE = 1e-10  # of the firmest rigid movement: one that is held less than this is free
_IMBALANCE = 1e-3


class UnstablePlate(ValueError):
    """Its supports leave it free to fall or to tip."""


class PlateSolver:
    """A plate that is meshed and factorized once, to be solved for any loads."""

    def __init__(self, model: PlateModel) -> None:
        self.model = model
        self.mesh = mesh = Mesh(model)
        count = 3 * len(mesh.nodes)
        self._samples = GAUSS @ mesh.points[mesh.triangles]
        self._boxes = self._samples.min(axis=1).T.copy(), self._samples.max(axis=1).T.copy()
        rigidities = np.full(len(mesh.triangles), float(model.rigidity))
        for zone in model.zones:
            rigidities[shapely.contains_xy(zone.area, *mesh.centres.T)] = zone.rigidity
        bends = curvatures(mesh)
        self._moments = -elasticity(rigidities, model.poisson) @ bends
        weights = scipy.sparse.diags_array(np.tile(np.repeat(mesh.areas / 3, 3), 3))
        self._plate = -(bends.T @ (weights @ self._moments))
        self.columns = [spring_nodes(mesh, column, model.rigidity) for column in model.columns]
        self._soil = np.zeros(count)
        for soil in model.soils:
            self._soil[::3] += soil.modulus * self._shares(soil.area)
        self.beam_rows = [row(mesh, LineSpring(beam.start, beam.end, 0.0)) for beam in model.beams]
        frame = [one for pair in zip(model.beams, self.beam_rows, strict=True) for one in beam_blocks(*pair)]
        frame += [(one.own, one.joint) for one in self.columns if one.joint.any()]
        self._frame = assembled(frame, count)
        self._rest_on([row(mesh, line) for line in model.lines])

    def _rest_on(self, rows: list[Row]) -> None:
        self.rows = rows
        springs = [*(one.block for one in self.columns), *(b for one in rows for b in one.blocks)]
        self._ground = assembled(springs, len(self._soil)) + scipy.sparse.diags_array(self._soil)
        self._factors: Any = None
        self._require_held(self._plate + self._ground + self._frame)

    def released(self, lifted: np.ndarray, pinned: bool = False) -> "PlateSolver":
        """The same mesh, off the supports that are `lifted`: first its lines, and then its columns.

        If it is `pinned`, no line restrains its rotation.
        """
        solver, kept = copy(self), 1.0 - np.pad(lifted, (0, len(self.rows) + len(self.columns) - len(lifted)))
        columns, rows = (
            zip(self.columns, kept[len(self.rows) :], strict=True),
            zip(self.rows, kept, strict=False),
        )
        solver.columns = [replace(one, springs=one.springs * k) for one, k in columns]
        solver._rest_on([replace(one, springs=one.springs * (k, 0.0, k * (not pinned))) for one, k in rows])
        return solver

    def forget_factors(self) -> None:
        """Frees most of its memory. It is factorized again if it is solved again."""
        self._factors = None

    def __getstate__(self) -> dict[str, object]:
        return vars(self) | {"_factors": None}

    def _factorized(self) -> Any:
        if self._factors is None:
            slack = _SLACK * self.model.rigidity * (np.arange(len(self._soil)) >= 3 * len(self.mesh.points))
            self._factors = scipy.sparse.linalg.splu(
                (self._plate + self._ground + self._frame + scipy.sparse.diags_array(slack)).tocsc(),
                permc_spec="MMD_AT_PLUS_A",
                diag_pivot_thresh=0.0,
                options={"SymmetricMode": True},
            )
        return self._factors

    def solve(self, loads: PlateLoads) -> PlateSolution:
        """The movements and support forces under every case of these loads."""
        return self.solve_nodal(self.nodal(loads))

    def solve_nodal(self, applied: Array) -> PlateSolution:
        """The same, from the force and two moments at each node: (nodes, 3, cases)."""
        cases = applied.shape[2]
        forces = applied.reshape(-1, cases)
        motion, loaded = np.zeros_like(forces), forces.any(axis=0)
        if loaded.any():
            motion[:, loaded] = self._factorized().solve(forces[:, loaded])
        lost = np.abs((forces - self._ground @ motion)[::3].sum(axis=0))
        if not np.all(lost <= _IMBALANCE * np.abs(forces).sum(axis=0) + 1e-6):
            raise UnstablePlate("its supports do not balance its load")
        on_columns = [one.springs @ one.motion @ motion[one.own] for one in self.columns]
        return PlateSolution(
            mesh=self.mesh,
            motion=motion.reshape(-1, 3, cases),
            applied=applied,
            stiffness=self._plate,
            bending=self._moments,
            column_forces=np.reshape(on_columns, (-1, 3, cases)),
            rows=tuple(self.rows),
            soil=self._soil[::3],
        )

    def _require_held(self, stiffness: "scipy.sparse.csr_array") -> None:
        labels = scipy.sparse.csgraph.connected_components(abs(stiffness[::3, ::3]), directed=False)[1]
        for label in np.unique(labels[: len(self.mesh.points)]):
            own = labels == label
            offsets = self.mesh.nodes - self.mesh.nodes[own].mean(axis=0)
            reach = np.abs(offsets[own]).max()
            modes = np.tile(np.diag([1, 1 / reach, 1 / reach]), (len(own), 1, 1))
            modes[:, 0, 1:] = offsets / reach
            modes = (modes * own[:, None, None]).reshape(-1, 3)
            support_type = np.linalg.eigvalsh(modes.T @ (self._ground @ modes))
            if support_type[0] <= _LOOSE * support_type[-1]:
                raise UnstablePlate("its supports leave it free to fall or to tip")

    def _shares(self, area: BaseGeometry) -> Array:
        """The part of an area that each node stands for. They add up to its exact size on the plate."""
        mesh = self.mesh
        part = intersection(area, self.model.outline)
        if part.is_empty:
            return np.zeros(len(mesh.nodes))
        shapely.prepare(area)
        left, low, right, high = area.bounds
        (x0, y0), (x1, y1) = self._boxes
        near = np.flatnonzero((x1 >= left) & (x0 <= right) & (y1 >= low) & (y0 <= high))
        inside = shapely.contains_xy(area, self._samples[near, :, 0], self._samples[near, :, 1])
        if inside.any():
            corners, weights = mesh.triangles[near], (inside * mesh.areas[near, None]) @ GAUSS
        else:
            found, weights = mesh.locate(shapely.get_coordinates(part.representative_point()))
            corners = mesh.triangles[found]
        shares = np.bincount(corners.ravel(), weights.ravel(), len(mesh.nodes))
        return np.asarray(shares * part.area / shares.sum())

    def nodal(self, loads: PlateLoads) -> Array:
        """(nodes, 3, cases): the force and two moments that stand for these loads at each node."""
        given = [*(pressure for _, pressure in loads.patches), loads.forces]
        cases = next((np.shape(one)[-1] for one in given if one is not None), 1)
        mesh = self.mesh
        forces = np.zeros((len(mesh.nodes), 3, cases))
        for area, pressure in loads.patches:
            shares = self._shares(area)
            loaded = np.flatnonzero(shares)
            forces[loaded, 0] += np.outer(shares[loaded], pressure)
        if loads.points is not None and loads.forces is not None and len(loads.points):
            found, weights = mesh.locate(loads.points)
            nodes = mesh.triangles[found]
            outside = ~shapely.intersects_xy(mesh.outline, *loads.points.T)
            nodes[outside] = mesh.tree.query(loads.points[outside])[1][:, None]
            arms = loads.points - np.einsum("nk,nkj->nj", weights, mesh.nodes[nodes])
            moments = arms[:, :, None] * loads.forces[:, None] + (
                0 if loads.moments is None else loads.moments
            )
            actions = np.concatenate([loads.forces[:, None], moments], axis=1)
            np.add.at(forces, nodes, weights[:, :, None, None] * actions[:, None])
        return forces
