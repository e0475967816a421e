"""Whether a floor is within the limits of the Direct Design Method. 318-11 13.6.1."""

from dataclasses import dataclass
from itertools import product

import numpy as np
import shapely
from shapely import Polygon

from design.forces.floors.floor import Floor
from design.forces.floors.framing import SlabBeam
from loadpath.actions.components import CASES, DEAD, LIVE, LoadComponent
from loadpath.geometry.shapes import Array, filled
from loadpath.idealize.tolerances import SMALL_HOLE

_OFFSET = 0.1  # of the span, from a column to its grid line
_OVERHANG = 0.06  # of the span, past the outer faces: the method's coefficients know no cantilever
_UNIFORM = 1.1  # the heaviest area load over the mean
_CONCENTRATED = 0.02  # of all the load: less than this is spread evenly


class Irregular(Exception):
    """Its text is the limit that the floor breaks."""


@dataclass(frozen=True, eq=False, kw_only=True)
class Grid:
    """In the floor's axes."""

    lines: tuple[Array, Array]  # where the columns stand along each axis
    edges: Array  # (axis, end)
    columns: np.ndarray  # (lines of x, lines of y): indices into the floor's
    sizes: Array  # (columns, axis)
    beams: tuple[
        list[SlabBeam | None], list[SlabBeam | None]
    ]  # those that run along each axis, by their line
    pressure: Array  # by component, without the drops
    drops: Array  # (columns): the weight of each one's drops

    def limits(self, axis: int) -> Array:
        """Halfway between the lines, and the slab's edges."""
        lines = self.lines[axis]
        return np.concatenate([self.edges[axis, :1], (lines[1:] + lines[:-1]) / 2, self.edges[axis, 1:]])

    def alpha(self, axis: int, line: int, EI: float) -> float:
        """αf of the beam along an axis on a line."""
        beam = self.beams[axis][line]
        return beam.EI / (EI * float(np.diff(self.limits(1 - axis))[line])) if beam else 0.0


def _require(holds: object, otherwise: str) -> None:
    if not holds:
        raise Irregular(otherwise)


def grid_of(floor: Floor) -> Grid:
    """Raises `Irregular` if the floor is outside the method's limits."""
    first, outline = floor.panels[0], floor.outline
    _require(not floor.walls and floor.soil.is_empty, "it bears on walls or on the ground")
    _require(len(floor.columns) >= 16, "it has fewer than three spans between columns each way")
    alike = all(
        np.allclose((one.h, one.fc, one.stretch), (first.h, first.fc, 1), 2e-3) for one in floor.panels
    )
    _require(alike, "it slopes or changes in thickness")
    corners = shapely.get_coordinates(outline) @ floor.axes.T
    edges = np.stack([corners.min(axis=0), corners.max(axis=0)], axis=1)
    faces = [column.spring.outline for column in floor.columns]
    solid = filled(shapely.union_all([outline, *faces]), SMALL_HOLE)
    _require(isinstance(solid, Polygon) and not solid.interiors, "it has openings")
    _require(solid.area > 0.995 * np.diff(edges).prod(), "its outline is not a rectangle")
    centres = np.array([column.centre for column in floor.columns]) @ floor.axes.T
    sizes = np.array([np.ptp(shapely.get_coordinates(face) @ floor.axes.T, axis=0) for face in faces])
    (xs, across), (ys, up) = _lines(centres[:, 0]), _lines(centres[:, 1])
    columns = np.full((len(xs), len(ys)), -1)
    columns[across, up] = np.arange(len(centres))
    _require(columns.size == len(centres) and columns.min() >= 0, "its columns do not fill a grid")
    _require(min(columns.shape) >= 4, "it has fewer than three spans between columns each way")
    for axis, (lines, index) in enumerate(((xs, across), (ys, up))):
        spans = np.diff(lines)
        offset = np.abs(centres[:, axis] - lines[index]).max()
        _require(offset <= _OFFSET * spans.min(), "its columns are more than a tenth of a span off the grid")
        uneven = np.abs(np.diff(spans)) > np.maximum(spans[1:], spans[:-1]) / 3 + 1e-6
        _require(not uneven.any(), "successive spans differ by more than a third")
        overhang = np.abs(edges[axis] - lines[[0, -1]]) - sizes[:, axis].max() / 2
        _require((overhang <= _OVERHANG * spans[[0, -1]]).all(), "it overhangs its columns")
    ratios = np.divide.outer(np.diff(xs), np.diff(ys))
    _require(
        max(ratios.max(), 1 / ratios.min()) <= 2 + 1e-6, "a panel is more than twice as long as it is wide"
    )
    pressure, drops = _loads(floor, edges)
    beams = _beams(floor, 0, xs, ys), _beams(floor, 1, ys, xs)
    grid = Grid(
        lines=(xs, ys), edges=edges, columns=columns, sizes=sizes, beams=beams, pressure=pressure, drops=drops
    )
    _require_matched_beams(grid, floor)
    return grid


def _lines(places: Array) -> tuple[Array, np.ndarray]:
    """The grid lines through some places, and the line of each."""
    ordered = np.sort(places)
    gaps = np.diff(ordered)
    breaks = ordered[1:][gaps > 0.3 * gaps.max()]
    index = np.searchsorted(breaks, places, side="right")
    return np.array([np.median(places[index == line]) for line in range(len(breaks) + 1)]), index


def _loads(floor: Floor, edges: Array) -> tuple[Array, Array]:
    scattered = np.abs(floor.forces @ CASES).sum()
    light = scattered <= _CONCENTRATED * (floor.spread @ CASES).sum() and not len(floor.transferred)
    _require(light, "it carries line or point loads")
    drops = [outline for panel in floor.panels for outline, _ in panel.drops]
    weights, patches = np.zeros(len(floor.columns)), []
    for area, pressure in floor.patches:
        if any(area is drop for drop in drops):
            nearest = np.argmin([area.distance(column.spring.outline) for column in floor.columns])
            _require(
                area.intersects(floor.columns[nearest].spring.outline), "it is thickened between columns"
            )
            weights[nearest] += area.area * pressure[LoadComponent.STRUCTURE]
        else:
            patches.append((area, pressure))
    # A lattice finds overlaps, and a point in each patch finds the small ones.
    lattice = np.stack(np.meshgrid(*(np.linspace(a, b, 42)[1:-1] for a, b in edges)), axis=-1).reshape(-1, 2)
    spots = shapely.get_coordinates([area.representative_point() for area, _ in patches])
    places = np.concatenate([lattice @ floor.axes, spots])
    found = sum(np.outer(shapely.intersects_xy(area, *places.T), pressure) for area, pressure in patches)
    totals = (found @ CASES).sum(axis=1)
    _require(totals.max() <= _UNIFORM * totals[: len(lattice)].mean(), "its load is not uniform")
    kinds = np.max(found, axis=0)
    _require((kinds @ CASES).sum() <= _UNIFORM * totals.max(), "its load is not uniform")
    pressure = kinds + floor.forces.sum(axis=0) / floor.outline.area
    _require(pressure[LIVE].sum() <= 2 * pressure[DEAD].sum(), "its live load is over twice its dead load")
    return pressure, weights


def _beams(floor: Floor, axis: int, along: Array, across: Array) -> list[SlabBeam | None]:
    """The weakest on each line, which must have beams from end to end or none."""
    found: list[list[SlabBeam]] = [[] for _ in across]
    lengths = np.zeros(len(across))
    for beam in floor.beams:
        ends = np.array([beam.stiffness.start, beam.stiffness.end]) @ floor.axes.T
        reach = np.ptp(ends, axis=0)
        if reach.argmax() == axis:
            gaps = np.abs(ends[:, 1 - axis, None] - across).max(axis=0)
            _require(gaps.min() < _OFFSET * np.diff(across).min(), "it has beams between the column lines")
            _require(beam.EC > 0, "its beams are not cast with it")
            found[gaps.argmin()].append(beam)
            lengths[gaps.argmin()] += reach[axis]
    _require(
        ((lengths == 0) | (lengths > 0.97 * np.ptp(along))).all(), "only some spans of a line have beams"
    )
    return [min(beams, key=lambda beam: beam.EI, default=None) for beams in found]


def _require_matched_beams(grid: Grid, floor: Floor) -> None:
    """Eq. 13-2."""
    if not any(beam for line in grid.beams for beam in line[1:-1]):
        return
    _require(all(beam for line in grid.beams for beam in line), "only some of its column lines have beams")
    (xs, ys), EI = grid.lines, floor.panels[0].EI
    for i, j in product(range(len(xs) - 1), range(len(ys) - 1)):
        along_x, along_y = (sum(grid.alpha(axis, k + n, EI) for n in (0, 1)) for axis, k in ((0, j), (1, i)))
        ratio = along_x * (ys[j + 1] - ys[j]) ** 2 / (along_y * (xs[i + 1] - xs[i]) ** 2)
        _require(0.2 <= ratio <= 5, "its beams are much stiffer one way than the other")
