"""A deck cut into strips along its ribs: every span and overhang, with the load on it."""

import math
from collections.abc import Iterator
from dataclasses import dataclass
from itertools import pairwise

import numpy as np
import shapely
from shapely.geometry.base import BaseGeometry

from design.basis.design_basis import DesignBasis
from design.basis.groups import grouped
from loadpath.actions.cases import CASE_COUNT
from loadpath.actions.reduction import UNREDUCED
from loadpath.geometry.shapes import Array, edges, filled
from loadpath.geometry.strips import StripCut, StripCutter, crossings
from loadpath.idealize.supports.panels import SlabAction
from loadpath.idealize.supports.strips import cutter_of, line_ends
from loadpath.idealize.tolerances import ONE_SUPPORT, SLAB_EDGE, SLEEVE
from loadpath.loads.transfer import LoadTransfer, as_points, stacked
from loadpath.model.elements import Slab

_STRIP = 0.5  # m between strips
_MOST_STRIPS = 300
_SAMPLES = np.array([0.1, 0.3, 0.5, 0.7, 0.9])
_SAMPLE_WEIGHTS = np.array([0.04, 0.24, 0.44, 0.24, 0.04])  # about their influence on moment and deflection


@dataclass(frozen=True, eq=False)
class DeckStrips:
    """One row for each span or overhang. Loads are by case, and are not reduced."""

    lengths: Array
    continuity: np.ndarray  # spans of the sheet, up to 3; 0 for an overhang along the ribs, -1 across
    bending: Array  # the uniform load that bends it as its own loads do
    shearing: Array  # and the one that shears it as they do

    def only(self, rows: np.ndarray) -> "DeckStrips":
        """Those that a mask picks."""
        return DeckStrips(self.lengths[rows], self.continuity[rows], self.bending[rows], self.shearing[rows])


def strips_of(
    slab: Slab, action: SlabAction, loads: tuple[LoadTransfer, ...], spread: float, basis: DesignBasis
) -> DeckStrips:
    """`spread` is the least width over which a concentrated load acts, and more on a longer span."""
    plate, to_cases = action.plate, UNREDUCED.matrix
    regions = [(area, cutter_of(slab, plate, angle)) for area, angle in action.one_way_regions]
    layout = _layout(regions, line_ends(plate), [column.outline for column in plate.columns], basis)
    if layout is None:
        return DeckStrips(np.zeros(0), np.zeros(0, dtype=int), *np.zeros((2, 0, CASE_COUNT)))
    starts, ends, lengths, continuity = layout
    places = starts[:, None] + _SAMPLES[:, None] * (ends - starts)[:, None]
    uniform = np.zeros((len(starts), CASE_COUNT))
    for load in loads:
        if load.spread is not None and load.spread.area:
            shapely.prepare(load.spread)
            covered = shapely.intersects_xy(load.spread, places[..., 0], places[..., 1]) @ _SAMPLE_WEIGHTS
            uniform += np.outer(covered, load.total @ to_cases / load.spread.area)
    bending, shearing = uniform.copy(), uniform.copy()
    if local := [load for load in loads if load.spread is None]:
        points, values = as_points(*stacked(local), spacing=0.2)
        _concentrated(starts, ends, continuity, points[:, :2], values @ to_cases, spread, bending, shearing)
    rows = np.column_stack([lengths.round(4), continuity, bending.round(1), shearing.round(1)])
    rows = np.array(sorted(set(map(tuple, rows[lengths > 0.01].tolist())))).reshape(-1, rows.shape[1])
    return DeckStrips(rows[:, 0], rows[:, 1].astype(int), *np.hsplit(rows[:, 2:], 2))


@grouped
def _layout(
    regions: list[tuple[BaseGeometry, StripCutter]],
    lines: Array,
    columns: list[BaseGeometry],
    basis: DesignBasis,
) -> tuple[Array, Array, Array, np.ndarray] | None:
    """The starts, ends, lengths and continuity of its strips, which typical floors share."""
    found = [one for area, cutter in regions for one in _cells(area, cutter)]
    if not found:
        return None
    starts, ends, continuity = (np.array(column) for column in zip(*found, strict=True))
    holders = [*shapely.linestrings(lines), *columns]
    return starts, ends, *_beside_supports(holders, starts, ends, np.hypot(*(ends - starts).T), continuity)


def _cells(area: BaseGeometry, cutter: StripCutter) -> Iterator[tuple[Array, Array, int]]:
    """The ends in plan and the continuity of each span and overhang in one region."""
    own, frame = edges(filled(area, SLEEVE)) @ cutter.frame, cutter.frame
    if not len(own):
        return
    lengthened = cutter.lengthened(SLAB_EDGE)
    low, high = own[..., 1].min() + 0.01, own[..., 1].max() - 0.01
    for across in np.linspace(low, high, min(max(math.ceil((high - low) / _STRIP), 2) + 1, _MOST_STRIPS)):
        limits = crossings(own, across)[0]
        for index, cut in enumerate(cutter.cut(across)):
            # The edge just past the tips of outriggers spans with the strip beside it.
            held = cut if len(cut.supports) else list(lengthened.cut(across))[index]
            for start, end, continuity in _divided(held.merged(ONE_SUPPORT)):
                if np.searchsorted(limits, (start + end) / 2) % 2:
                    yield frame @ (start, across), frame @ (end, across), continuity


def _divided(cut: StripCut) -> list[tuple[float, float, int]]:
    """An overhang runs from its support to its tip."""
    held = cut.supports.tolist()
    if not held:
        return [(cut.start, cut.end, -1)]
    cells = [(a, b, min(len(held) - 1, 3)) for a, b in pairwise(held)]
    if cut.start < held[0]:
        cells.append((held[0], cut.start, 0))
    if cut.end > held[-1]:
        cells.append((held[-1], cut.end, 0))
    return cells


def _beside_supports(
    holders: list[BaseGeometry], starts: Array, ends: Array, lengths: Array, continuity: np.ndarray
) -> tuple[Array, np.ndarray]:
    """A strip along a girder or past the last one is held from the side, and is no span of its own."""
    if not holders:
        return lengths, continuity
    places = starts[:, None] + np.array([0.25, 0.5, 0.75, 1.0])[:, None] * (ends - starts)[:, None]
    points = shapely.points(places.reshape(-1, 2))
    far = shapely.STRtree(holders).query_nearest(points, return_distance=True, all_matches=False)[1]
    furthest = far.reshape(-1, 4).max(axis=1)
    reach = np.where(continuity > 0, lengths / 2, lengths)
    sideways = (continuity < 0) | ((furthest < 0.5 * reach) & ((furthest <= SLAB_EDGE) | (continuity == 0)))
    return np.where(sideways, furthest, lengths), np.where(sideways, -1, continuity)


def _concentrated(
    starts: Array,
    ends: Array,
    continuity: np.ndarray,
    points: Array,
    loads: Array,
    spread: float,
    bending: Array,
    shearing: Array,
) -> None:
    """Adds walls and point loads to `bending` and `shearing`."""
    lengths = np.maximum(np.hypot(*(ends - starts).T), 1e-6)
    widths = np.maximum(spread * np.maximum(lengths / 2, 1.0), 1.2 * _STRIP)
    strips = shapely.linestrings(np.stack([starts, ends], axis=1))
    cell, load = shapely.STRtree(shapely.points(points)).query(strips, "dwithin", widths / 2)
    share = ((points[load] - starts[cell]) * (ends - starts)[cell]).sum(axis=1) / lengths[cell] ** 2
    # What stands over a support goes straight into it.
    clear = np.where(continuity[cell] > 0, np.minimum(share, 1 - share), share) * lengths[cell] > 0.1
    cell, load, share = cell[clear], load[clear], np.minimum(share[clear], 1.0)
    spanning = continuity[cell] > 0
    smeared = loads[load] / (widths * lengths)[cell, None]
    sagging = np.where(spanning, 8 * share * (1 - share), 2 * share)
    count = np.bincount(cell, minlength=len(starts))[cell]
    # A wall along the span is many points, whose peaks do not coincide: those are summed at midspan.
    along = np.zeros(len(starts))
    np.add.at(along, cell, share**2 / count)
    scattered = along[cell] - (np.bincount(cell, share / count, len(starts))[cell]) ** 2 > 0.04
    sagging = np.where(spanning & scattered, 4 * np.minimum(share, 1 - share), sagging)
    np.add.at(bending, cell, smeared * sagging[:, None])
    sides = np.zeros((2, *shearing.shape))
    for side, reaction in zip(sides, (share, 1 - share), strict=True):
        np.add.at(side, cell, smeared * np.where(spanning, 2 * reaction, 1.0)[:, None])
    shearing += sides.max(axis=0)
