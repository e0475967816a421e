"""Divides a floor among the lines of one direction, and makes an equivalent frame of each strip."""

from collections import defaultdict
from collections.abc import Iterator
from dataclasses import dataclass
from itertools import pairwise

import numpy as np
import shapely
from shapely.geometry.base import BaseGeometry

from design.aci318 import Flange
from design.aci318.two_way import torsional_constant
from design.forces.equivalent_frames.frame import OWN, EquivalentFrame
from design.forces.equivalent_frames.lines import Direction, FrameSupport, SupportLine
from design.forces.floors.loading import FloorLoading
from loadpath.actions.components import COMPONENTS, LoadComponent
from loadpath.geometry.shapes import Array, merged, offset, polygons
from loadpath.model.elements import Point2
from loadpath.solvers.beam_loads import BeamLoads

_SLICES = 5  # in a usual span
_THINNEST = 0.02  # m: of a slice, or an overhang
_BESIDE = 3  # thicknesses past the outermost line that need no frame of their own

Cell = tuple[float, float, float, float]  # bounds


@dataclass(frozen=True, eq=False)
class FrameStrip:
    """The part of a floor that one line of supports carries."""

    axis: int
    axes: Array  # (2, 2): along it and across it, in plan
    line: SupportLine
    start: float  # the station that is zero in its frame
    frame: EquivalentFrame
    area: BaseGeometry  # in plan
    helped: bool  # by beams, walls or drops that its frame leaves out

    def place(self, station: float) -> Point2:
        """A station of its frame, in plan."""
        x, y = (np.array([station + self.start, self.line.across]) @ self.axes).tolist()
        return x, y


@dataclass(frozen=True, eq=False)
class Division:
    """A floor, shared among the frames of one direction."""

    strips: list[FrameStrip]
    left_out: BaseGeometry  # in plan: what no strip takes
    outlying: BaseGeometry  # what hangs off the side of the outermost spans


def divided(direction: Direction, loading: FloorLoading) -> Division:
    """Slice by slice, each line takes the slab halfway to the next."""
    cells: dict[SupportLine, list[Cell]] = defaultdict(list)
    left_out: list[Cell] = []
    outlying: list[Cell] = []
    _, bottom, _, top = direction.outline.bounds
    for x0, x1 in pairwise(_cuts(direction).tolist()):
        pieces = polygons(direction.solid.intersection(shapely.box(x0, bottom - 1, x1, top + 1)))
        for y0, y1 in _ranges(pieces):
            lines = _carrying(direction, (x0 + x1) / 2, y0, y1)
            if not lines:
                left_out.append((x0, y0, x1, y1))
                continue
            limits = np.clip([y0, *((a.across + b.across) / 2 for a, b in pairwise(lines)), y1], y0, y1)
            for line, (low, high) in zip(lines, pairwise(limits.tolist()), strict=True):
                cells[line] += [(x0, low, x1, high)] if high > low else []
            outlying += _outlying(direction, lines, (x0, y0, x1, y1))
    cells = {line: cells[line] for line in direction.lines if cells[line]}
    points = _points(direction, cells)
    strips = [_strip(direction, line, np.array(own), points[line], loading) for line, own in cells.items()]
    return Division(strips, _covered(direction, left_out), _covered(direction, outlying))


def _outlying(direction: Direction, lines: list[SupportLine], cell: Cell) -> Iterator[Cell]:
    x0, y0, x1, y1 = cell
    for line, sign, edge in ((lines[0], -1, y0), (lines[-1], 1, y1)):
        inner = line.across + sign * max(_BESIDE * direction.h, direction.near)
        if sign * (edge - inner) > 0 and line.supports[0].station < (x0 + x1) / 2 < line.supports[-1].station:
            yield x0, min(inner, edge), x1, max(inner, edge)


def _ranges(pieces: list[shapely.Polygon]) -> list[tuple[float, float]]:
    return merged(((one.bounds[1], one.bounds[3]) for one in pieces), 1e-6)


def _covered(direction: Direction, cells: list[Cell] | Array) -> BaseGeometry:
    boxes = shapely.union_all(shapely.box(*np.reshape(cells, (-1, 4)).T))
    return direction.in_plan(boxes.intersection(direction.outline))


def _cuts(direction: Direction) -> Array:
    low, _, high, _ = direction.outline.bounds
    corners = shapely.get_coordinates(direction.outline.simplify(direction.h / 2))[:, 0]
    cuts = [low, high]
    for cut in (
        *(support.station for line in direction.lines for support in line.supports),
        *corners.tolist(),
    ):
        if low < cut < high and np.abs(np.subtract(cuts, cut)).min() > _THINNEST:
            cuts.append(cut)
    slices = (
        np.linspace(a, b, int(np.ceil((b - a) * _SLICES / direction.span - 1e-6)) + 1)[1:]
        for a, b in pairwise(sorted(cuts))
    )
    return np.concatenate([[low], *slices])


def _carrying(direction: Direction, x: float, y0: float, y1: float) -> list[SupportLine]:
    """The lines through a slice. Failing that, those that end nearest reach out to it as cantilevers."""
    for margin in (direction.near, direction.span / 2):
        lines = [line for line in direction.lines if y0 - margin <= line.across <= y1 + margin]
        gaps = [max(line.reach[0] - x, x - line.reach[1], 0.0) for line in lines]
        if lines and min(gaps) < direction.span:
            most = min(gaps) + direction.near if min(gaps) else 0.0
            return [line for line, gap in zip(lines, gaps, strict=True) if gap <= most]
    return []


def _points(
    direction: Direction, cells: dict[SupportLine, list[Cell]]
) -> dict[SupportLine, tuple[Array, Array]]:
    """The stations and forces on each line, without those that stand on a support."""
    floor = direction.floor
    free = ~shapely.intersects_xy(floor.supports, *floor.points.T)
    places, forces = floor.points[free] @ direction.axes.T, floor.forces[free]
    owners = np.repeat(np.arange(len(cells)), [len(own) for own in cells.values()])
    if len(places) and cells:
        boxes = shapely.box(*np.concatenate(list(cells.values())).T)
        owners = owners[shapely.STRtree(boxes).nearest(shapely.points(places))]
    else:
        owners = np.full(len(places), -1)
    return {line: (places[owners == i, 0], forces[owners == i]) for i, line in enumerate(cells)}


def _strip(
    direction: Direction, line: SupportLine, cells: Array, points: tuple[Array, Array], loading: FloorLoading
) -> FrameStrip:
    floor = direction.floor
    supports = np.array([support.station for support in line.supports])
    cuts = np.unique(cells[:, [0, 2]])
    slices = np.searchsorted(cuts, cells[:, 0])
    boxes = shapely.box(*cells.T)
    areas = np.bincount(slices, shapely.area(shapely.intersection(boxes, direction.outline)), len(cuts) - 1)
    spread = np.zeros((len(areas), COMPONENTS))
    cell, patch = direction.patch_tree.query(boxes, "intersects")
    covered = shapely.area(shapely.intersection(boxes[cell], direction.patch_tree.geometries[patch]))
    np.add.at(spread, slices[cell], covered[:, None] * direction.pressures[patch])
    widths = np.maximum(areas / np.diff(cuts), _THINNEST)
    cuts[0] = cuts[0] if supports[0] - cuts[0] > _THINNEST / 2 else supports[0]
    cuts[-1] = cuts[-1] if cuts[-1] - supports[-1] > _THINNEST / 2 else supports[-1]
    cuts = np.clip(cuts, cuts[0], cuts[-1])

    stations, which = np.unique(np.clip(points[0].round(2), cuts[0], cuts[-1]), return_inverse=True)
    forces = np.zeros((len(stations), COMPONENTS))
    np.add.at(forces, which, points[1])
    starts, ends = np.append(cuts[:-1], stations), np.append(cuts[1:], stations)
    components, values = np.vstack([spread, forces]), np.zeros((len(starts), OWN + 1))
    spans = np.searchsorted(supports, (starts + ends) / 2)
    for span in np.unique(spans):  # live load is reduced span by span
        area = float(areas[spans[: len(areas)] == span].sum()) if 0 < span < len(supports) else 0.0
        values[spans == span, :OWN] = components[spans == span] @ loading.reduction(area).matrix
    values[: len(areas), OWN] = spread[:, LoadComponent.STRUCTURE]

    start = float(cuts[0])
    springs = [_equivalent_column(direction, line, support, cells) for support in line.supports]
    frame = EquivalentFrame(
        supports=supports - start,
        faces=np.array([support.half for support in line.supports]),
        springs=np.array(springs),
        cuts=cuts - start,
        widths=widths,
        loads=BeamLoads(starts - start, ends - start, values),
        EI=floor.panels[0].EI,
    )
    area = _covered(direction, cells)
    return FrameStrip(
        direction.axis, direction.axes, line, start, frame, area, _helped(direction, line, area)
    )


def _helped(direction: Direction, line: SupportLine, area: BaseGeometry) -> bool:
    """A beam or wall across a support takes no moment off the frame; any other does, as does a wide drop."""
    floor, supports = direction.floor, np.array([support.station for support in line.supports])
    others = [
        outline
        for panel in floor.panels
        for outline, _ in panel.drops
        if outline.area > (direction.span / 4) ** 2
    ]
    for body in floor.bodies:
        stations = shapely.get_coordinates(body) @ direction.axes[0]
        if np.abs(stations[:, None] - supports).max(axis=0).min() > direction.near:
            others.append(body)
    return line.on_wall or bool(others and shapely.intersects(others, offset(area, 0.01)).any())


def _equivalent_column(direction: Direction, line: SupportLine, support: FrameSupport, cells: Array) -> float:
    """Kec: the columns above and below, in series with the slab that twists beside them. 318-11 R13.7.4."""
    if support.column is None:
        return 0.0
    along, panel = direction.axes[0], direction.floor.panels[0]
    Kc = float(along @ np.array(direction.floor.columns[support.column].spring.rotational) @ along)
    c1, c2 = direction.size(support.column).tolist()
    gaps = np.maximum(np.maximum(cells[:, 0] - support.station, support.station - cells[:, 2]), 0.0)
    beside = cells[gaps < gaps.min() + _THINNEST]
    arms = [2 * side for side in (line.across - beside[:, 1].min(), beside[:, 3].max() - line.across)]
    # An arm ends halfway to the next line. One that only reaches a free edge stiffens nothing.
    arms = [l2 for l2 in arms if l2 > max(2 * c2, 0.7 * max(arms))] or [max(*arms, 2 * c2)]
    centre = np.array([direction.floor.columns[support.column].centre])
    depth = panel.h + float(direction.floor.panel_at(centre[0]).drop_at(centre)[0])
    C = torsional_constant(c1, depth, Flange(width=c1, thickness=panel.h))
    Kt = sum(9 * panel.Ec * C / (l2 * (1 - c2 / l2) ** 3) for l2 in arms)
    return float(Kc * Kt / (Kc + Kt))
