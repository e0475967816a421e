"""The loads on a wall, each with its station, its height and its eccentricity."""

from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np
import shapely
from shapely.geometry.base import BaseGeometry

from loadpath.geometry.shapes import Array, Interval, filled, merged, polygons
from loadpath.idealize.tolerances import SMALL_HOLE
from loadpath.loads.own_weight import LABEL as OWN_WEIGHT
from loadpath.loads.transfer import LoadTransfer
from loadpath.model.elements import Element, FrameElement, Slab, Wall
from loadpath.model.kinds import Role

_SLIVER = 0.05  # m: a narrower piece of wall is an artefact of the model, and carries nothing
_BEYOND = 0.4  # m past the wall's face: a floor that reaches this far spans on that side
_SAMPLES = 8  # across the thickness, to find how far a floor bears on it


@dataclass(frozen=True, eq=False)
class WallRows:
    """A wall's elevation, and one row for each piece of load on it."""

    wall: Wall
    face: BaseGeometry  # its elevation, with its small holes filled
    starts: Array  # (n,): stations
    ends: Array
    heights: Array
    values: Array  # (n, components)
    arms: Array  # (n, 2): moment over force, from the floors to the wall's left (+) and to its right (-)
    own: np.ndarray  # whether each is the wall's own weight
    sources: list[Element | None]

    def solid_at(self, height: float) -> list[Interval]:
        """The piers that a level cut passes through."""
        band = shapely.clip_by_rect(self.face, -1.0, height - 1e-3, self.wall.plan.length + 1, height + 1e-3)
        found = merged(((part.bounds[0], part.bounds[2]) for part in polygons(band)), 0.01)
        return [(start, end) for start, end in found if end - start > _SLIVER]

    @property
    def openings(self) -> list[shapely.Polygon]:
        """The holes that have wall all around them."""
        return [shapely.Polygon(ring) for part in polygons(self.face) for ring in part.interiors]


def wall_rows(wall: Wall, loads: Sequence[LoadTransfer]) -> WallRows:
    """From all the loads that a wall receives, with its own weight."""
    counts = [len(load.values) for load in loads]
    ends = np.concatenate([load.starts for load in loads]), np.concatenate([load.ends for load in loads])
    starts, stops = np.sort(np.clip([wall.plan.stations_of(e) for e in ends], 0.0, wall.plan.length), axis=0)
    return WallRows(
        wall,
        filled(wall.face, SMALL_HOLE),
        starts,
        stops,
        (ends[0][:, 2] + ends[1][:, 2]) / 2,
        np.concatenate([load.values for load in loads]),
        np.concatenate([_arms(wall, load) for load in loads]),
        np.repeat([load.label == OWN_WEIGHT for load in loads], counts),
        [load.source for load, count in zip(loads, counts, strict=True) for _ in range(count)],
    )


def _arms(wall: Wall, load: LoadTransfer) -> Array:
    """A floor presses as a triangle on the width that it bears on. One that passes over is half each side."""
    source, t = load.source, wall.thickness
    if source is None:
        return np.zeros((len(load.values), 2))
    stations = np.clip(wall.plan.stations_of(load.middles), 0.0, wall.plan.length)
    centres = wall.plan.points_at(stations)[:, :2]
    normals = (wall.plan.points_at(stations + 1e-3)[:, :2] - centres)[:, ::-1] * (-1e3, 1e3)
    if isinstance(source, Slab) and source.role is Role.SLAB:
        across = np.append(
            ((np.arange(_SAMPLES) + 0.5) / _SAMPLES - 0.5) * t, np.array([1, -1]) * (t / 2 + _BEYOND)
        )
        points = centres[:, None] + across[:, None] * normals[:, None]
        shapely.prepare(source.footprint)
        inside = shapely.contains_xy(source.footprint, points[..., 0], points[..., 1])
        sides, width = inside[:, _SAMPLES:], inside[:, :_SAMPLES].mean(axis=1) * t
    elif isinstance(source, FrameElement) and source.role is Role.BEAM:
        tips = np.array([source.axis[0][:2], source.axis[-1][:2]])
        offsets = ((tips - centres[:, None]) * normals[:, None]).sum(axis=2)
        left, right = offsets.max(axis=1), offsets.min(axis=1)
        sides = np.column_stack([left, -right]) > t / 2 + _BEYOND
        width = np.maximum(np.minimum(left, t / 2) - np.maximum(right, -t / 2), 0.0)
    else:
        offset = np.clip(((load.middles[:, :2] - centres) * normals).sum(axis=1), -t / 2, t / 2)
        return np.column_stack([np.maximum(offset, 0.0), np.minimum(offset, 0.0)])
    shares = sides / np.maximum(sides.sum(axis=1, keepdims=True), 1)
    return np.asarray(shares * (t / 2 - width / 3)[:, None] * (1, -1))
