"""Solves a cast floor as a plate. Typical floors share one mesh, one factorization and one solution."""

import hashlib
from collections.abc import Hashable
from dataclasses import dataclass, field, fields, is_dataclass
from functools import cached_property

import numpy as np
import shapely
from shapely.geometry.base import BaseGeometry

from loadpath.actions.components import DEAD, LIVE, ROOF_LIVE
from loadpath.analysis.floors.bays import Bays, bays_of
from loadpath.analysis.floors.cast_floor import CastFloor
from loadpath.analysis.floors.framing import SlabWall
from loadpath.analysis.floors.loads import CastFloorLoads
from loadpath.analysis.floors.plate_model import pattern_zones, plate_model
from loadpath.geometry.shapes import Array
from loadpath.model.elements import Slab
from loadpath.solvers.plate.solution import PlateSolution
from loadpath.solvers.plate.solver import PlateSolver, UnstablePlate

_SCRAP = 2  # thicknesses: a slab that reaches no further from its supports is no plate
_MOST_ROUNDS = 4  # of lifting off
_LEAST_PULL = 0.002  # of the floor's dead load: less is not worth another solution


@dataclass(frozen=True, eq=False)
class MeshedFloor:
    """A floor's plate model, with what depends on its mesh alone."""

    solver: PlateSolver
    nodes: np.ndarray  # those on its suspended part
    bays: Bays  # whose places are those nodes
    zones: Array  # (nodes of the mesh, zones): how its live load is divided for patterns


@dataclass(frozen=True, eq=False)
class SolvedPlate:
    """The cases of its solution are the load components, and then the live load on each pattern zone."""

    meshed: MeshedFloor = field(compare=False)
    solver: PlateSolver  # without the bearings that it has lifted off
    solution: PlateSolution = field(compare=False)

    @cached_property
    def on_pinned_walls(self) -> "SolvedPlate | None":
        """Solved again, free to rotate on its walls. None if it is so already, or cannot stand so."""
        rows = self.solver.rows
        if not any(row.springs[:, 2].any() for row in rows):
            return None
        try:
            solver = self.solver.released(np.zeros(0), pinned=True)
            solution = solver.solve_nodal(self.solution.applied)
        except UnstablePlate:
            return None
        solver.forget_factors()
        return SolvedPlate(self.meshed, solver, solution)


@dataclass(frozen=True, eq=False)
class SolvedFloor:
    """A cast floor with its loads, and its solution as a plate if it has one."""

    floor: CastFloor
    loads: CastFloorLoads
    plate: SolvedPlate | None
    obstacle: str = ""  # why it has none, unless it is too small to need one
    lifted: tuple[SlabWall, ...] = ()  # the line supports that it lifts off under dead load


def is_scrap(floor: CastFloor, slabs: list[Slab]) -> bool:
    """Whether all of it is so near a support that it hardly bends."""
    h = min(slab.structural_thickness for slab in slabs)
    return not floor.posts and bool(floor.supports.buffer(_SCRAP * h).contains(floor.suspended))


class PlateLibrary:
    """The meshes and solutions of one building's floors."""

    def __init__(self) -> None:
        self._meshes: dict[Hashable, MeshedFloor] = {}
        self._solutions: dict[Hashable, SolvedPlate] = {}
        self._last: PlateSolver | None = None

    def meshed(self, floor: CastFloor, slabs: list[Slab]) -> MeshedFloor:
        """Raises `UnstablePlate` if its supports cannot hold it."""
        model = plate_model(floor, slabs)
        if (key := _rounded((model, floor.supports, floor.suspended))) not in self._meshes:
            solver = PlateSolver(model)
            mesh = solver.mesh
            nodes = np.flatnonzero(shapely.dwithin(floor.suspended, shapely.points(mesh.points), 0.01))
            bays = bays_of(floor, mesh.points[nodes])
            self._meshes[key] = MeshedFloor(solver, nodes, bays, pattern_zones(bays, mesh.nodes, mesh.size))
        return self._meshes[key]

    def solved(self, meshed: MeshedFloor, applied: Array, held_down: Array) -> SolvedPlate:
        """Under nodal loads by component. `held_down` is the most that each line and column can pull."""
        variable = applied[..., [*LIVE, *ROOF_LIVE]].sum(axis=2, keepdims=True)
        digest = hashlib.sha256((applied.round(2) + 0.0).tobytes()).digest()
        applied = np.concatenate([applied, variable * meshed.zones[:, None]], axis=2)
        lifted = np.zeros(len(held_down), dtype=bool)
        found = self._lifted(meshed, applied, lifted, digest)
        for _ in range(_MOST_ROUNDS):
            if not (lifting := _lifting(found, held_down)).any():
                break
            lifted = lifted | lifting
            try:
                found = self._lifted(meshed, applied, lifted, digest)
            except UnstablePlate:  # it tips, unless it is held down
                break
        return found

    def _lifted(self, meshed: MeshedFloor, applied: Array, lifted: np.ndarray, digest: bytes) -> SolvedPlate:
        if (key := (meshed, digest, lifted.tobytes())) not in self._solutions:
            solver = meshed.solver.released(lifted) if lifted.any() else meshed.solver
            self._solutions[key] = self._solve(meshed, solver, applied)
        return self._solutions[key]

    def _solve(self, meshed: MeshedFloor, solver: PlateSolver, applied: Array) -> SolvedPlate:
        if self._last is not None and self._last is not solver:
            self._last.forget_factors()
        self._last = solver
        return SolvedPlate(meshed, solver, solver.solve_nodal(applied))


def _lifting(plate: SolvedPlate, held_down: Array) -> np.ndarray:
    """The lines and columns that pull on it under dead load, by more than they can."""
    solution = plate.solution
    lines = [solution.line_forces(index)[1][:, DEAD].sum() for index in range(len(solution.rows))]
    pulls = -np.concatenate([lines, solution.column_forces[:, 0, DEAD].sum(axis=1)])
    return np.asarray(pulls > held_down + _LEAST_PULL * abs(solution.applied[:, 0, DEAD].sum()))


def _rounded(value: object) -> Hashable:
    """Equal for plate models that differ only by the noise of an export."""
    if isinstance(value, BaseGeometry):
        return (shapely.get_coordinates(value.normalize()).round(4) + 0.0).tobytes()
    if is_dataclass(value):
        return tuple(_rounded(getattr(value, one.name)) for one in fields(value))
    if isinstance(value, tuple):
        return tuple(map(_rounded, value))
    return f"{round(value, 6) + 0.0:.6g}" if isinstance(value, float) else repr(value)
