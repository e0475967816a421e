"""The loads on a cast floor, sorted into those that bend it and those that go straight to its supports."""

from collections.abc import Iterator

import numpy as np
import shapely

from loadpath.actions.components import COMPONENTS
from loadpath.analysis.floors.cast_floor import CastFloor
from loadpath.geometry.shapes import Array, Interval, offset, union
from loadpath.idealize.supports.plates import Plate
from loadpath.idealize.tolerances import FLUSH
from loadpath.loads.transfer import LoadTransfer, as_points, patches_of
from loadpath.model.elements import Wall
from loadpath.model.kinds import Role, System

_DEEP = 4.0  # span over depth: a concrete wall this deep spans by itself. ACI 318-19 9.9.1.1


class CastFloorLoads:
    """Every array ends in the load components."""

    def __init__(self, floor: CastFloor, plate: Plate, loads: list[LoadTransfer]) -> None:
        self._floor, self._plate, self._firm = floor, plate, shapely.STRtree(floor.firm)
        self.patches = patches_of([load for load in loads if load.spread is not None])
        self.deep_walls: dict[Wall, list[Interval]] = {}  # with the stretches that they span by themselves
        self._bending = [(np.zeros((0, 2)), np.zeros((0, COMPONENTS)), np.zeros((0, 2, COMPONENTS)))]
        self._direct, self._transferred = list(self._bending), [np.zeros((0, 2))]
        for load in loads:
            if load.spread is None:
                self._add(load)
        self.points, self.forces, self.moments = map(np.concatenate, zip(*self._bending, strict=True))
        self.transferred = np.concatenate(self._transferred)  # where structure stands on it

    def direct(self) -> tuple[np.ndarray, Array, Array]:
        """What does not bend it: each load's support in `CastFloor.firm`, its place and force."""
        places, forces, _ = map(np.concatenate, zip(*self._direct, strict=True))
        owners = self._firm.nearest(shapely.points(places)) if len(places) else np.zeros(0, dtype=int)
        return owners, places, forces

    def _add(self, load: LoadTransfer) -> None:
        places, forces = as_points(load.starts, load.ends, load.values)
        places, moments = places[:, :2], np.zeros((len(places), 2, COMPONENTS))
        moments[:] = 0.0 if load.moment is None else load.moment / len(places)
        direct = np.zeros(len(places), dtype=bool)
        direct[self._firm.query(shapely.points(places), "intersects")[0]] = True
        self._direct.append((places[direct], forces[direct], moments[direct]))
        kept = self._on_suspended(places)
        if isinstance(load.source, Wall):
            kept &= ~self._spanned(load.source, places, forces * (kept & ~direct)[:, None])
        if load.source and load.source.role.structural:
            self._transferred.append(places[kept & ~direct])
        # A moment bends the plate wherever it is applied.
        kept &= ~direct | (load.moment is not None)
        self._bending.append((places[kept], (forces * ~direct[:, None])[kept], moments[kept]))

    def _on_suspended(self, places: Array) -> np.ndarray:
        """What stands on the part that lies on the ground goes straight into it."""
        soil, spots = self._plate.soil, shapely.points(places)
        if soil.is_empty:
            return np.ones(len(places), dtype=bool)
        return np.asarray(shapely.distance(self._floor.suspended, spots) < shapely.distance(soil, spots))

    def _spanned(self, wall: Wall, places: Array, forces: Array) -> np.ndarray:
        """Takes the load of a deep wall to the ends of its spans, and tells which load that is."""
        stations, spanned = wall.plan.stations_of(places), np.zeros(len(places), dtype=bool)
        for start, end in self._deep_spans(wall):
            own = (stations > start) & (stations < end)
            if forces[own].any():
                far, ends = (
                    (stations[own] - start) / (end - start),
                    wall.plan.points_at(np.array([start, end])),
                )
                shares = np.array([1 - far, far]) @ forces[own]
                self._direct.append((ends[:, :2], shares, np.zeros((2, 2, COMPONENTS))))
                self.deep_walls.setdefault(wall, []).append((start, end))
                spanned |= own
        return spanned

    def _deep_spans(self, wall: Wall) -> Iterator[Interval]:
        """A solid concrete wall is far stiffer than a two-way slab, and spans between what is under that."""
        two_way = self._plate.slabs[0].system is System.TWO_WAY
        if not two_way or wall.role is not Role.WALL or not wall.material.substance.is_concrete:
            return
        under = union(self._floor.firm[self._firm.query(wall.plan.line, "dwithin", wall.thickness / 2)])
        for part in shapely.get_parts(wall.plan.line.difference(offset(under, wall.thickness / 2))):
            if part.length > wall.thickness:
                start, end = sorted(wall.plan.station(*part.coords[at]) for at in (0, -1))
                web = shapely.box(start, wall.bottom, end, wall.bottom + (end - start) / _DEEP)
                between = start > FLUSH and end < wall.plan.length - FLUSH
                if between and wall.face.intersection(web).area > 0.98 * web.area:
                    yield start, end
