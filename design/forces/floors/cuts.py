"""Design strips on a floor of any shape, as straight cuts over which moments and shears are averaged.

Peaks at columns, wall ends and re-entrant corners grow without limit as a mesh is refined. Their integrals
across a strip do not, and are what bars resist.
"""

import math
from dataclasses import dataclass

import numpy as np
import shapely
from shapely.geometry.base import BaseGeometry

from design.forces.floors.demands import AT_SUPPORTS, COLUMN_STRIP, MIDDLE_STRIP, SPAN
from design.forces.floors.floor import Floor
from design.forces.floors.perimeters import held_by_beams
from loadpath.analysis.floors.bays import Bays
from loadpath.geometry.shapes import Array, edges, offset, polygons

_AT_FACES, _IN_SPANS = 20, 8  # samples on a cut
_CLEAR = 0.003  # m outside a face
_INSIDE_A_STEP = 0.01  # m
_SHORTEST_STEP = 0.3  # m
_NARROWEST = 4  # thicknesses: a slab spreads a force over at least this width
_LEAST_PART = 0.3  # of a cut: with less than this on the slab, its neighbours speak for it


@dataclass(frozen=True, eq=False)
class Cuts:
    """A batch of cuts, each sampled across its width."""

    centres: Array  # (n, 2)
    normals: Array  # (n, 2): the direction of the bars that cross each
    places: Array  # (n, k, 2)
    shares: Array  # (n, k): the width that each sample stands for, or zero
    kinds: list[str]
    covers: float = 0.0


def _cuts(
    rows: Array, kinds: list[str], samples: int, floor: Floor, barred: BaseGeometry, covers: float = 0.0
) -> Cuts:
    """From rows of x, y, the normal and the width. Each runs both ways until it meets an edge or support."""
    centres, normals, widths = rows[:, :2], rows[:, 2:4], rows[:, 4]
    steps = np.outer(widths, (np.arange(samples) + 0.5) / samples - 0.5)
    places = centres[:, None] + steps[:, :, None] * (normals[:, ::-1] * (-1, 1))[:, None]
    shapely.prepare([barred, floor.suspended])
    x, y = places[..., 0], places[..., 1]
    free = shapely.intersects_xy(floor.suspended, x, y) & ~shapely.intersects_xy(barred, x, y)
    half = samples // 2
    free = np.hstack([free[:, :half][:, ::-1].cumprod(axis=1)[:, ::-1], free[:, half:].cumprod(axis=1)])
    kept = free.mean(axis=1) >= _LEAST_PART
    shares = free * widths[:, None] / samples
    own = [kind for kind, keep in zip(kinds, kept, strict=True) if keep]
    return Cuts(centres[kept], normals[kept], places[kept], shares[kept], own, covers)


class CutLayout:
    """Where a floor is cut, for a mesh of the given size."""

    def __init__(self, floor: Floor, bays: Bays, size: float) -> None:
        self._floor, self._bays, self._size = floor, bays, size
        self._bare = [one for one in floor.columns if not held_by_beams(one, floor)]
        self._faces = shapely.union_all([one.spring.outline for one in (*floor.columns, *floor.posts)])
        self._centres = np.array([one.centre for one in floor.columns]).reshape(-1, 2)
        self._h = np.array([panel.h for panel in floor.panels])
        self._d = np.array([panel.d for panel in floor.panels])

    def _widths(self, places: Array) -> Array:
        least = _NARROWEST * self._h[self._floor.panels_at(places)]
        return np.asarray(np.maximum(self._bays.strip_widths[self._bays.at(places)], least))

    def _set_back(self, places: Array) -> Array:
        """d, less the part of an element over which its constant shear may lag."""
        return np.asarray(np.maximum(self._d[self._floor.panels_at(places)] - self._size / 3, _CLEAR))

    def bending(self) -> list[Cuts]:
        """At the faces of supports, in the spans, at steps and across the roots of cantilevers."""
        floor = self._floor
        at_columns, at_lines = self._at_columns(), self._at_lines()
        walls = shapely.union_all([self._faces, *(wall.body for wall in floor.walls)])
        return [
            _cuts(at_columns, [COLUMN_STRIP] * len(at_columns), _AT_FACES, floor, walls),
            _cuts(at_lines, [AT_SUPPORTS] * len(at_lines), _IN_SPANS, floor, floor.supports),
            self._in_spans(),
            self._at_steps(),
            self._across_roots(),
        ]

    def shear(self, punched: BaseGeometry) -> list[Cuts]:
        """Across the whole bay beside a column, and along walls and beams but for the `punched` wall ends."""
        floor, at_columns, at_lines = self._floor, self._at_columns(), self._at_lines()
        for rows in (at_columns, at_lines):
            rows[:, :2] += rows[:, 2:4] * self._set_back(rows[:, :2])[:, None]
            rows[:, 4] *= 2
        columns = offset(
            shapely.union_all([one.spring.outline for one in floor.columns]), float(self._d.max())
        )
        barred = shapely.union_all([floor.supports, punched, columns])
        return [
            _cuts(at_columns, [COLUMN_STRIP] * len(at_columns), 2 * _AT_FACES, floor, floor.supports),
            _cuts(at_lines, [AT_SUPPORTS] * len(at_lines), _AT_FACES, floor, barred),
        ]

    def _at_columns(self) -> Array:
        rows = []
        for column in (*self._bare, *self._floor.posts):
            centre, corners = np.array(column.centre), shapely.get_coordinates(column.spring.outline)
            gaps = np.hypot(*(self._centres - centre).T)
            size = float(np.ptp(corners @ self._floor.axes.T, axis=0).max())
            nearest = gaps[gaps > 3 * size].min(initial=math.inf) if column.spring.vertical else math.inf
            around = (
                centre
                + (size + self._size) * np.array([(1, 1), (1, -1), (-1, 1), (-1, -1)]) @ self._floor.axes
            )
            width = min(float(self._widths(around).max()), nearest / 2)
            width = max(width, size + 3 * self._floor.panel_at(centre).h)
            for normal in (*self._floor.axes, *-self._floor.axes):
                face = float(((corners - centre) @ normal).max()) + _CLEAR
                rows.append([*(centre + face * normal), *normal, width])
        return np.array(rows).reshape(-1, 5)

    def _at_lines(self) -> Array:
        lines = [(one.stiffness.start, one.stiffness.end, one.width) for one in self._floor.beams]
        lines += [(one.spring.start, one.spring.end, one.width) for one in self._floor.walls]
        found = [np.zeros((0, 4))]
        for start, end, width in lines:
            length = math.dist(start, end)
            count = math.ceil(length / (1.5 * self._size))
            places = np.linspace(start, end, 2 * count + 1)[1::2]
            across = np.subtract(end, start)[::-1] * (-1, 1) / length
            for normal in (across, -across):
                face = places + (max(width / 2, 0.01) + _CLEAR) * normal
                found.append(np.column_stack([face, np.tile(normal, (count, 1))]))
        rows = np.concatenate(found)
        return np.column_stack([rows, self._widths(rows[:, :2] + self._size * rows[:, 2:])])

    def _in_spans(self) -> Cuts:
        floor, pitch = self._floor, 1.25 * self._size
        corners = shapely.get_coordinates(floor.suspended) @ floor.axes.T
        ticks = [
            np.linspace(low, high, 2 * math.ceil((high - low) / pitch) + 1)[1::2]
            for low, high in zip(corners.min(axis=0), corners.max(axis=0), strict=True)
        ]
        places = np.stack(np.meshgrid(*ticks), axis=-1).reshape(-1, 2) @ floor.axes
        covers = float(np.ptp(corners, axis=0).prod()) / len(places)
        places = places[shapely.intersects_xy(floor.suspended, *places.T)]
        normals = np.repeat(floor.axes, len(places), axis=0)
        return self._free_cuts(np.tile(places, (2, 1)), normals, covers)

    def _at_steps(self) -> Cuts:
        """On each side of a joint between slabs, and across the root of a balcony or any other tongue."""
        floor, places, normals = self._floor, [np.zeros((0, 2))], [np.zeros((0, 2))]
        inner = offset(floor.suspended, -_CLEAR)
        joints = [edges(panel.footprint) for panel in floor.panels if len(floor.panels) > 1]
        for start, end in np.concatenate([*joints, _roots(floor.suspended)]):
            if (length := math.dist(start, end)) > _SHORTEST_STEP:
                along = np.linspace(start, end, 2 * math.ceil(length / (1.5 * self._size)) + 1)[1::2]
                along = along[shapely.intersects_xy(inner, *along.T)]
                inwards = (end - start)[::-1] * (-1, 1) / length
                places.append(along + _INSIDE_A_STEP * inwards)
                normals.append(np.tile(inwards, (len(along), 1)))
        return self._free_cuts(np.concatenate(places), np.concatenate(normals))

    def _across_roots(self) -> Cuts:
        """From side to side, since much of a tongue's moment gathers at its corners."""
        starts, ends = _roots(self._floor.suspended).transpose(1, 0, 2)
        widths = np.hypot(*(ends - starts).T)
        inwards = (ends - starts)[:, ::-1] * (-1, 1) / widths[:, None]
        rows = np.column_stack([(starts + ends) / 2 + _INSIDE_A_STEP * inwards, inwards, widths])
        rows = rows[widths > _NARROWEST * self._h.min()]
        kinds = [MIDDLE_STRIP if self._bare else SPAN] * len(rows)
        return _cuts(rows, kinds, 3 * _AT_FACES, self._floor, self._floor.supports)

    def _free_cuts(self, places: Array, normals: Array, covers: float = 0.0) -> Cuts:
        floor, widths = self._floor, self._widths(places)
        across = normals[:, ::-1] * (-1, 1)
        reach = widths[:, None] / 2 * across
        # A cut that meets a column is one at its face, moved to where the moment means nothing.
        kept = ~shapely.intersects(
            shapely.linestrings(np.stack([places - reach, places + reach], 1)), self._faces
        )
        bare = np.array([one.centre for one in self._bare]).reshape(-1, 2)
        offsets = (places[:, None] - bare) / widths[:, None, None]
        aside, ahead = (np.abs(np.einsum("nkj,nj->nk", offsets, one)) for one in (across, normals))
        in_line = ((aside < 0.75) & (ahead < 2.2)).any(axis=1)
        kinds = np.where(in_line, COLUMN_STRIP, MIDDLE_STRIP if len(bare) else SPAN)[kept].tolist()
        rows = np.column_stack([places, normals, widths])[kept]
        return _cuts(rows, kinds, _IN_SPANS, floor, floor.supports, covers)


def _roots(outline: BaseGeometry) -> Array:
    """(n, 2, 2): lines between re-entrant corners that cut a convex part off, which lies on their left."""
    found = []
    for part in polygons(outline.simplify(0.01)):
        corners = edges(shapely.Polygon(part.exterior))[:, 0]
        before, after = corners - np.roll(corners, 1, axis=0), np.roll(corners, -1, axis=0) - corners
        inner = np.flatnonzero(before[:, 0] * after[:, 1] - before[:, 1] * after[:, 0] < 0).tolist()
        pairs = zip(inner, [*inner[1:], *inner[:1]], strict=True)
        found += [(corners[b], corners[a]) for a, b in pairs if (b - a) % len(corners) > 1]
    return np.array(found).reshape(-1, 2, 2)
