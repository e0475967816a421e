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
from loadpath.idealize.supports.panels import SlabAction
from loadpath.idealize.supports.span_direction import LEAST_SKEW
from loadpath.loads.transfer import LoadTransfer, as_points, stacked

EDGE = 0.65  # m: an overhang up to this is the usual slab edge, on a pour stop or an edge angle
_STRIP = 0.5  # m between strips
_MOST_STRIPS = 300
_SLEEVE = 0.4  # m²
_ONE_SUPPORT = 0.3  # m: supports this close are one, and one this near an edge holds it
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
    action: SlabAction, loads: tuple[LoadTransfer, ...], spread: float, basis: DesignBasis
) -> DeckStrips:
    """`spread` is the least width over which a concentrated load acts, and more on a longer span."""
    plate, to_cases = action.plate, UNREDUCED.matrix
    lines = np.array([(line.start, line.end) for line in plate.lines]).reshape(-1, 2, 2)
    columns = [column.outline for column in plate.columns]
    layout = _layout(plate.outline, action.one_way_regions, lines, columns, basis)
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
    outline: BaseGeometry,
    regions: tuple[tuple[BaseGeometry, float], ...],
    lines: Array,
    columns: list[BaseGeometry],
    basis: DesignBasis,
) -> tuple[Array, Array, Array, np.ndarray] | None:
    """The starts, ends, lengths and continuity of its strips, which typical floors share."""
    found = [one for area, angle in regions for one in _cells(outline, lines, area, angle)]
    if not found:
        return None
    starts, ends, continuity = (np.array(column) for column in zip(*found, strict=True))
    holders = [*shapely.linestrings(lines), *columns]
    return starts, ends, *_beside_supports(holders, starts, ends, np.hypot(*(ends - starts).T), continuity)


def _crossings(segments: Array, across: float) -> Array:
    crossed = segments[(segments[:, 0, 1] <= across) != (segments[:, 1, 1] <= across)]
    start, run = crossed[:, 0], crossed[:, 1] - crossed[:, 0]
    return np.sort(start[:, 0] + (across - start[:, 1]) / run[:, 1] * run[:, 0])


def _cells(
    floor: BaseGeometry, lines: Array, area: BaseGeometry, angle: float
) -> Iterator[tuple[Array, Array, int]]:
    """An overhang runs from its support to its tip."""
    frame = np.array([[math.cos(angle), -math.sin(angle)], [math.sin(angle), math.cos(angle)]])
    outline = edges(filled(floor, _SLEEVE)) @ frame
    lines = lines @ frame
    runs = lines[:, 1] - lines[:, 0]
    lines = lines[np.abs(runs[:, 1]) > LEAST_SKEW * np.hypot(*runs.T)]
    along = (lines[:, 1] - lines[:, 0]) / np.hypot(*(lines[:, 1] - lines[:, 0]).T)[:, None]
    lengthened = lines + EDGE * np.stack([-along, along], axis=1)
    own = edges(filled(area, _SLEEVE)) @ frame
    if not len(own):
        return
    low, high = own[..., 1].min() + 0.01, own[..., 1].max() - 0.01
    for across in np.linspace(low, high, min(max(math.ceil((high - low) / _STRIP), 2) + 1, _MOST_STRIPS)):
        limits, supports, mine = (_crossings(one, across) for one in (outline, lines, own))
        for start, end in zip(limits[::2], limits[1::2], strict=False):
            held = _under(supports, start, end)
            if not len(held):  # the edge just past the tips of outriggers spans with the strip beside it
                held = _under(_crossings(lengthened, across), start, end)
            held = held[np.diff(held, prepend=-np.inf) > _ONE_SUPPORT].tolist()
            cells = [(a, b, min(len(held) - 1, 3)) for a, b in pairwise(held)]
            if held:
                cells += [(held[0], start, 0)] * bool(start < held[0]) + [(held[-1], end, 0)] * bool(
                    end > held[-1]
                )
            else:
                cells.append((start, end, -1))
            for a, b, continuity in cells:
                if np.searchsorted(mine, (a + b) / 2) % 2:
                    yield frame @ (a, across), frame @ (b, across), continuity


def _under(supports: Array, start: float, end: float) -> Array:
    return supports[(supports > start - _ONE_SUPPORT) & (supports < end + _ONE_SUPPORT)]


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
    sideways = (continuity < 0) | ((furthest < 0.5 * reach) & ((furthest <= EDGE) | (continuity == 0)))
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
