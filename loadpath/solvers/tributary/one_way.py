"""A deck or plank floor as simply supported strips, with overhangs on the lever rule.

Strips are cut at every corner of the outline, the loads and the supports. Between cuts all lengths vary
linearly, so the load along a strip's middle line gives its exact total.
"""

import math
from collections.abc import Iterator
from itertools import pairwise

import numpy as np
import shapely
from shapely.geometry.base import BaseGeometry

from loadpath.actions.components import COMPONENTS, RELIEF
from loadpath.geometry.shapes import Array, edges
from loadpath.geometry.strips import crossings
from loadpath.idealize.supports.plates import Plate
from loadpath.idealize.supports.span_limits import FURTHEST, SIDEWAYS, longest_cantilever, usual_span
from loadpath.idealize.supports.strips import cutter_of, line_ends
from loadpath.idealize.targets import Sink, Target
from loadpath.model.elements import Slab
from loadpath.solvers.tributary.share import Patch, Share

_SKEW_STRIP = 0.25  # m: the widest strip where an edge is not square to the span
_ORPHAN_PIECE = 1.0  # m
_NEGLIGIBLE_RELIEF = 0.05  # of a support's own live load
_COLUMN_STRIP = 0.9  # m
_SAME_CUT = 1e-5  # m


class OneWaySpans:
    """One slab that spans in one direction, and how its loads reach its supports."""

    def __init__(self, slab: Slab, plate: Plate, direction: float) -> None:
        self._plate = plate
        self._cutter = cutter_of(slab, plate, direction)
        self._frame, self._all = self._cutter.frame, line_ends(plate)
        self._turned = self._all @ self._frame
        self._longest = 2 * FURTHEST
        self._overhang = longest_cantilever(plate)
        self.overreach = 0.0  # the area that got to a support further away than is usual

    def _lever(self, supports: Array, start: float, end: float, places: Array) -> Array:
        """(places, supports): the share that each support takes. A row of zeros has no support in reach."""
        shares = np.zeros((len(places), len(supports)))
        if not len(supports):
            return shares
        bay = np.searchsorted(supports, places)
        inner = np.flatnonzero((bay > 0) & (bay < len(supports)))
        left, right = supports[bay[inner] - 1], supports[bay[inner]]
        spanned = right - left <= self._longest
        shares[inner, bay[inner]] = (places[inner] - left) / (right - left) * spanned
        shares[inner, bay[inner] - 1] = (right - places[inner]) / (right - left) * spanned
        for last, tip, outside in ((0, start, bay == 0), (-1, end, bay == len(supports))):
            arms = np.abs(places - supports[last])
            rows = np.flatnonzero(outside & (arms <= self._overhang))
            # Two supports side by side would be prised apart, so the back span is at least half the overhang.
            back = np.abs(supports - supports[last])
            usable = np.flatnonzero(
                (back >= max(min(abs(tip - supports[last]), self._overhang) / 2, 1e-3))
                & (back <= self._longest)
            )
            shares[rows, last] = 1.0
            if len(usable):
                lifted = usable[last]
                shares[rows, last] += arms[rows] / back[lifted]
                shares[rows, lifted] -= arms[rows] / back[lifted]
        return shares

    def _strips(self, load_edges: Array) -> Iterator[tuple[float, float]]:
        every = np.concatenate([load_edges, self._cutter.outline, self._cutter.lines])
        low, high = load_edges[:, :, 1].min(), load_edges[:, :, 1].max()
        cuts = np.sort(np.clip(every[:, :, 1].ravel(), low, high))
        cuts = cuts[np.append(True, np.diff(cuts) > _SAME_CUT)]
        runs = np.abs(every[:, 1] - every[:, 0])
        skewed = np.sort(every[(runs[:, 0] > 1e-3) & (runs[:, 1] > 1e-3)][:, :, 1], axis=1)
        for start, end in pairwise(cuts.tolist()):
            varies = ((skewed[:, 0] < end - _SAME_CUT) & (skewed[:, 1] > start + _SAME_CUT)).any()
            yield from (
                pairwise(
                    np.linspace(
                        start, end, math.ceil((end - start - _SAME_CUT / 2) / _SKEW_STRIP) + 1
                    ).tolist()
                )
                if varies
                else [(start, end)]
            )

    def share_patches(self, patches: list[Patch]) -> list[Share]:
        """What each support takes of loads per area."""
        outlines = [edges(area) @ self._frame for area, _ in patches]
        if not any(map(len, outlines)):
            return []
        load_edges = np.concatenate(outlines)
        entering = np.sign(load_edges[:, 0, 1] - load_edges[:, 1, 1])
        steps = (
            np.repeat([intensity for _, intensity in patches], list(map(len, outlines)), axis=0)
            * entering[:, None]
        )
        rows: dict[int, list[list]] = {}
        orphans = []
        for low, high in self._strips(load_edges):
            jumps, crossed = crossings(load_edges, (low + high) / 2)
            levels = np.vstack([np.zeros(COMPONENTS), steps[crossed].cumsum(axis=0)])
            for start, end, supports, _, lines in self._cutter.cut((low + high) / 2):
                tips = [supports[0] - self._overhang, supports[-1] + self._overhang] if len(supports) else []
                limits = np.unique(np.clip(np.concatenate([jumps, supports, tips, (start, end)]), start, end))
                middles = (limits[1:] + limits[:-1]) / 2
                loads = levels[np.searchsorted(jumps, middles)] * np.diff(limits)[:, None]
                loaded = np.abs(loads).max(axis=1, initial=0.0) > 1e-7
                shares = self._lever(supports, start, end, middles)
                reactions = _with_relief(shares, loads)
                if loaded.any() and len(supports) > 1:
                    bays = np.diff(np.clip(supports, limits[:-1][loaded][0], limits[1:][loaded][-1]))
                    self.overreach += float(
                        bays[np.diff(supports) > usual_span(self._plate)].sum() * (high - low)
                    )
                bounds = np.concatenate([[start], (supports[1:] + supports[:-1]) / 2, [end]])
                if loaded.any():
                    bounds = np.clip(bounds, limits[:-1][loaded][0], limits[1:][loaded][-1]).tolist()
                for index in np.flatnonzero(shares[loaded].any(axis=0)).tolist():
                    _extend(
                        rows.setdefault(lines[index], []),
                        [low, high, reactions[index], bounds[index], bounds[index + 1]],
                    )
                for index in np.flatnonzero(loaded & ~shares.any(axis=1)).tolist():
                    orphans.append((limits[index], limits[index + 1], low, high, loads[index] * (high - low)))
        return [*(self._line_share(line, own) for line, own in rows.items()), *self._shed(orphans)]

    def share_points(self, points: Array, loads: Array) -> list[Share]:
        """What each support takes of loads at points in plan."""
        shares, orphans = [], []
        for (along, across), load in zip((points @ self._frame).tolist(), loads, strict=True):
            cut = min(
                self._cutter.cut(across + 1e-6),
                key=lambda one: max(one.start - along, along - one.end),
                default=None,
            )
            if cut is None or max(cut.start - along, along - cut.end) >= _ORPHAN_PIECE:
                orphans.append((along, along, across, across, load))
                continue
            start, end, supports, _, lines = cut
            lever = self._lever(supports, start, end, np.array([min(max(along, start), end)]))
            for index in np.flatnonzero(lever[0]).tolist():
                place = self._on_line(lines[index], np.array([across]))
                shares.append(
                    Share(
                        self._element(lines[index]),
                        place,
                        place,
                        _with_relief(lever, load[None])[index][None],
                    )
                )
            if not lever.any():
                orphans.append((along, along, across, across, load))
        return shares + self._shed(orphans)

    def _element(self, line: int) -> Target:
        return self._plate.lines[line].element

    def _on_line(self, line: int, across: Array) -> Array:
        (start, end), (a, b) = self._turned[line], self._all[line]
        return np.asarray(a + ((across - start[1]) / (end[1] - start[1]))[:, None] * (b - a))

    def _boxes(self, bounds: Array) -> tuple[BaseGeometry, ...]:
        """From rows of start and end along the span, and low and high across it."""
        return tuple(shapely.polygons(bounds[:, [[0, 2], [1, 2], [1, 3], [0, 3]]] @ self._frame.T))

    def _line_share(self, line: int, rows: list[list]) -> Share:
        bounds = np.array([(row[3], row[4], row[0], row[1]) for row in rows])
        values = np.array([row[2] * (row[1] - row[0]) for row in rows])
        starts, ends = self._on_line(line, bounds[:, 2]), self._on_line(line, bounds[:, 3])
        return Share(self._element(line), starts, ends, values, self._boxes(bounds))

    def _past_beam_ends(self, bounds: Array) -> np.ndarray:
        """Beams stop at a column's face, and the strip from column to column spans like the one beside it."""
        along, across = bounds[:, :2].mean(axis=1), bounds[:, 2:].mean(axis=1)
        ends = self._cutter.lines.reshape(-1, 2)
        beside = np.abs(across[:, None] - ends[:, 1]) <= _COLUMN_STRIP
        ahead, span = ends[:, 0] - along[:, None], usual_span(self._plate)
        before = np.where(beside & (ahead <= 0), -ahead, np.inf).min(axis=1, initial=np.inf)
        after = np.where(beside & (ahead >= 0), ahead, np.inf).min(axis=1, initial=np.inf)
        return np.asarray(before + after <= span)

    def _shed(self, orphans: list[tuple[float, float, float, float, Array]]) -> list[Share]:
        """Rectangles that no support crosses go to the nearest one, piece by piece, or nowhere."""
        if not orphans:
            return []
        pieces = [piece for orphan in orphans for piece in _pieces(*orphan)]
        bounds, values = np.array([piece[:4] for piece in pieces]), np.array([piece[4] for piece in pieces])
        corners = bounds[:, [[0, 2], [1, 3]]] @ self._frame.T
        centres = corners.mean(axis=1)
        columns = np.array([(column.centre, column.centre) for column in self._plate.columns]).reshape(
            -1, 2, 2
        )
        supports = np.concatenate([self._all, columns])
        elements = self._plate.holders
        chosen = np.full(len(pieces), -1)
        if elements:
            tree = shapely.STRtree(
                [*shapely.linestrings(self._all), *(column.outline for column in self._plate.columns)]
            )
            places = shapely.points(centres)
            (rows, _), distances = tree.query_nearest(
                places, FURTHEST, return_distance=True, all_matches=False
            )
            found = _first_as_near(tree, places[rows], distances)
            near = (distances <= SIDEWAYS) | self._plate.folded
            between = shapely.dwithin(self._plate.hull, places[rows], SIDEWAYS)
            chosen[rows[near | between]] = found[near | between]
            far = bounds[rows[between & ~near]]
            far = far[~self._past_beam_ends(far)]
            self.overreach += float(((far[:, 1] - far[:, 0]) * (far[:, 3] - far[:, 2])).sum())
        shares = []
        for choice in np.unique(chosen).tolist():
            own = chosen == choice
            areas = self._boxes(bounds[own & (bounds[:, 1] > bounds[:, 0])])
            if choice < 0:
                shares.append(Share(Sink.UNSUPPORTED, centres[own], centres[own], values[own], areas))
                continue
            a, b = supports[choice]
            along = np.clip((corners[own] - a) @ (b - a) / max((b - a) @ (b - a), 1e-12), 0, 1)
            shares.append(
                Share(
                    elements[choice],
                    a + along[:, :1] * (b - a),
                    a + along[:, 1:] * (b - a),
                    values[own],
                    areas,
                )
            )
        return shares


def _first_as_near(tree: shapely.STRtree, places: np.ndarray, distances: Array) -> np.ndarray:
    """For each place, the first of the supports that are equally near, so that rounding does not choose."""
    rows, tied = tree.query(places, "dwithin", distances + _SAME_CUT)
    first = np.full(len(places), len(tree))
    np.minimum.at(first, rows, tied)
    return first


def _with_relief(shares: Array, loads: Array) -> Array:
    reactions = shares.T @ loads
    relief = -np.minimum(shares, 0.0).T @ loads @ RELIEF
    return np.asarray(reactions + relief * (relief > _NEGLIGIBLE_RELIEF * (reactions @ RELIEF)))


def _extend(rows: list[list], row: list) -> None:
    """Strips that load a support alike become one row."""
    last = rows[-1] if rows else None
    alike = last and abs(last[1] - row[0]) < 1e-9 and abs(last[3] - row[3]) + abs(last[4] - row[4]) < 1e-5
    if last and alike and np.abs(last[2] - row[2]).max() <= 1e-6 * np.abs(row[2]).max():
        last[1] = row[1]
    else:
        rows.append(row)


def _pieces(
    start: float, end: float, low: float, high: float, load: Array
) -> list[tuple[float, float, float, float, Array]]:
    counts = [max(1, math.ceil((b - a) / _ORPHAN_PIECE - 1e-3)) for a, b in ((start, end), (low, high))]
    along, across = (
        np.linspace(start, end, counts[0] + 1).tolist(),
        np.linspace(low, high, counts[1] + 1).tolist(),
    )
    return [(*u, *v, load / (counts[0] * counts[1])) for u in pairwise(along) for v in pairwise(across)]
