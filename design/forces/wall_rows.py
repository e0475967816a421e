"""The loads on a wall, each with its station, its height and its eccentricity."""

from dataclasses import dataclass

import numpy as np
import shapely

from design.forces.factors import Reduction
from loadpath.analysis.member import Member
from loadpath.geometry.shapes import Array
from loadpath.loads.own_weight import LABEL as OWN_WEIGHT
from loadpath.loads.transfer import LoadTransfer
from loadpath.model.elements import Element, FrameElement, Slab, Wall
from loadpath.model.kinds import Role

_BEYOND = 0.4  # m past the wall's face: a floor that reaches this far spans on that side
_SAMPLES = 8  # across the thickness, to find how far a floor bears on it


@dataclass(frozen=True, eq=False)
class WallRows:
    starts: Array  # (n,): stations
    ends: Array
    heights: Array
    values: Array  # (n, channels)
    arms: Array  # (n, 2): moment over force, from the floors to the wall's left (+) and to its right (-)
    own: np.ndarray  # whether each is the wall's own weight
    sources: list[Element | None]

    def reduced(self, reduction: Reduction) -> Array:
        return np.asarray(self.values @ reduction.matrix)


def wall_rows(member: Member) -> WallRows:
    wall = member.element
    assert isinstance(wall, Wall)
    bearings = member.loads
    counts = [len(bearing.values) for bearing in bearings]
    ends = [np.concatenate([getattr(one, name) for one in bearings]) for name in ("starts", "ends")]
    starts, stops = np.sort(np.clip([wall.plan.stations_of(e) for e in ends], 0.0, wall.plan.length), axis=0)
    return WallRows(
        starts,
        stops,
        (ends[0][:, 2] + ends[1][:, 2]) / 2,
        np.concatenate([bearing.values for bearing in bearings]),
        np.concatenate([_arms(wall, bearing) for bearing in bearings]),
        np.repeat([bearing.label == OWN_WEIGHT for bearing in bearings], counts),
        [bearing.source for bearing, count in zip(bearings, counts, strict=True) for _ in range(count)],
    )


def _arms(wall: Wall, bearing: LoadTransfer) -> Array:
    """A floor presses as a triangle on the width that it bears on. One that passes over is half each side."""
    source, t = bearing.source, wall.thickness
    if source is None:
        return np.zeros((len(bearing.values), 2))
    stations = np.clip(wall.plan.stations_of(bearing.middles), 0.0, wall.plan.length)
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
        offset = np.clip(((bearing.middles[:, :2] - centres) * normals).sum(axis=1), -t / 2, t / 2)
        return np.column_stack([np.maximum(offset, 0.0), np.minimum(offset, 0.0)])
    shares = sides / np.maximum(sides.sum(axis=1, keepdims=True), 1)
    return np.asarray(shares * (t / 2 - width / 3)[:, None] * (1, -1))
