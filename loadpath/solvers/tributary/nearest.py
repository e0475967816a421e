"""A solid slab's load goes to the nearest support: Voronoi cells, cut to the slab's outline.

A line is a row of sites. They are spaced from the joints outwards, so that two lines which meet have
sites at equal distances from their corner, and the boundary between them is its exact bisector.
"""

import itertools
import math
from collections import Counter
from functools import cached_property
from typing import Any

import numpy as np
import shapely
from shapely.geometry.base import BaseGeometry

from loadpath.actions.components import COMPONENTS
from loadpath.geometry.shapes import (
    Array,
    difference,
    filled,
    inner_point,
    intersection,
    offset,
    polygons,
    union,
)
from loadpath.idealize.supports.plates import Plate
from loadpath.idealize.supports.span_limits import FURTHEST, longest_cantilever, usual_distance
from loadpath.idealize.targets import Sink
from loadpath.idealize.tolerances import WIDEST_GAP
from loadpath.memory import raise_if_out_of_memory
from loadpath.solvers.tributary.share import Patch, Share

_SPACING = 0.3  # m between sites
_SEE_THROUGH = 2.0  # m²: a hole this small hides no support


class NearestSupports:
    """Divides the load of a two-way plate among its supports, by tributary area."""

    def __init__(self, plate: Plate) -> None:
        self._plate = plate
        self._reach = max(FURTHEST, usual_distance(plate))
        self._cantilever = longest_cantilever(plate)
        self._known: dict[bytes, tuple[np.ndarray, Array]] = {}
        self.targets, self._starts, self._ends, self._sites = _sites(plate)
        self._places = self._sites.tolist()

    def overreach(self, outline: BaseGeometry) -> float:
        """The area, in m², whose nearest support is unusually far away."""
        cells, owners = self._cells
        points, cell = shapely.get_coordinates(cells, return_index=True)
        usual = usual_distance(self._plate)
        far = np.unique(cell[np.hypot(*(points - self._sites[owners[cell]]).T) > usual])
        beyond = shapely.difference(
            cells[far], shapely.buffer(shapely.points(self._sites[owners[far]]), usual)
        )
        return float(shapely.area(_clipped(beyond, outline)).sum())

    @cached_property
    def _tree(self) -> Any:
        from scipy.spatial import KDTree  # here, because steel buildings need none of scipy

        return KDTree(self._sites)

    @cached_property
    def _within_reach(self) -> BaseGeometry:
        plate = self._plate
        if not self.targets:
            return shapely.Polygon()
        shapes = [
            *(shapely.LineString([line.start, line.end]) for line in plate.lines),
            *(p.outline for p in plate.columns),
        ]
        spanned = intersection(plate.outline, plate.hull.buffer(self._cantilever))
        points, owner = shapely.get_coordinates(
            shapely.intersection(self._whole_cells, spanned.envelope), return_index=True
        )
        if not len(points) or np.hypot(*(points - self._sites[owner]).T).max() <= self._reach:
            return spanned
        return intersection(spanned, union(shapely.buffer(shapes, self._reach)))

    @cached_property
    def _whole_cells(self) -> np.ndarray:
        from scipy.spatial import Voronoi

        x0, y0, x1, y1 = shapely.total_bounds([self._plate.outline, shapely.multipoints(self._sites)])
        far = 3 * math.hypot(x1 - x0, y1 - y0) + 1
        centre = np.array([(x0 + x1) / 2, (y0 + y1) / 2])
        guards = [(-far, -far), (far, -far), (far, far), (-far, far)]
        diagram = Voronoi(np.vstack([self._sites - centre, guards]))
        regions = [diagram.regions[region] for region in diagram.point_region[: len(self._sites)]]
        owners = np.repeat(np.arange(len(regions)), [len(region) for region in regions])
        return np.asarray(
            shapely.convex_hull(
                shapely.multipoints(diagram.vertices[np.concatenate(regions)] + centre, indices=owners)
            )
        )

    @cached_property
    def _cells(self) -> tuple[np.ndarray, np.ndarray]:
        """Polygons that tile the part within reach, and the site of each."""
        if self._within_reach.is_empty:
            return np.array([], dtype=object), np.array([], dtype=int)
        parts, owners = shapely.get_parts(_clipped(self._whole_cells, self._within_reach), return_index=True)
        solid = shapely.area(parts) > 0
        parts, owners = parts[solid], owners[solid]
        cut_off = shapely.distance(parts, shapely.points(self._sites[owners])) > 2 * WIDEST_GAP
        for index in np.flatnonzero(cut_off & (shapely.area(parts) > 0.01)):
            owners[index] = self._visible_site(parts[index], owners[index])
        return parts, owners

    @cached_property
    def _floor(self) -> BaseGeometry:
        floor = offset(filled(self._plate.outline, _SEE_THROUGH), WIDEST_GAP)
        shapely.prepare(floor)
        return floor

    def _visible_site(self, part: BaseGeometry, nearest: int) -> int:
        """Load does not cross an opening to get to a support on its far side."""
        point = np.array(inner_point(part).coords[0])
        distances = np.hypot(*(self._sites - point).T)
        near = np.argsort(distances.round(6), kind="stable")[: np.count_nonzero(distances <= self._reach)]
        paths = shapely.linestrings(
            np.stack([np.broadcast_to(point, (len(near), 2)), self._sites[near]], axis=1)
        )
        visible = near[shapely.contains(self._floor, paths)] if len(near) else near
        return int(visible[0]) if len(visible) else nearest

    def share_patches(self, patches: list[Patch], outline: BaseGeometry) -> list[Share]:
        """What each support takes of these area loads, and from which part of `outline`."""
        cells, owners = self._cells
        values = np.zeros((len(self.targets), COMPONENTS))
        shares = []
        beyond = difference(self._plate.outline, self._within_reach)
        for area, intensity in patches:
            np.add.at(values, owners, shapely.area(_clipped(cells, area))[:, None] * intensity)
            for part in polygons(intersection(area, beyond)) if not beyond.is_empty else ():
                place = np.array(inner_point(part).coords)
                shares.append(Share(Sink.UNSUPPORTED, place, place, part.area * intensity[None], (part,)))
        own = _clipped(cells, outline)
        areas: dict[int, list[BaseGeometry]] = {}
        for cell, owner in zip(own, owners.tolist(), strict=True):
            areas.setdefault(owner, []).extend(polygons(cell))
        return shares + self._shares(values, areas)

    def share_points(self, points: Array, loads: Array) -> list[Share]:
        """What each support takes of these point loads, by the lever rule."""
        values = np.zeros((len(self.targets), COMPONENTS))
        reached = shapely.dwithin(self._within_reach, shapely.points(points), WIDEST_GAP)
        if reached.any():
            distances, nearest = self._tree.query(points[reached])
            on_a_support = distances < _SPACING
            np.add.at(values, nearest[on_a_support], loads[reached][on_a_support])
            for point, load, site in zip(
                *(rows[~on_a_support] for rows in (points[reached], loads[reached], nearest)), strict=True
            ):
                if (key := point.tobytes()) not in self._known:  # a cycle asks again for the same places
                    self._known[key] = self._neighbours(point, site)
                sites, weights = self._known[key]
                values[sites] += weights[:, None] * load
        lost = (
            [Share(Sink.UNSUPPORTED, points[~reached], points[~reached], loads[~reached])]
            if not reached.all()
            else []
        )
        return lost + self._shares(values, {})

    def _shares(self, values: Array, areas: dict[int, list[BaseGeometry]]) -> list[Share]:
        rows: dict[object, list[int]] = {}
        for site in np.flatnonzero(values.any(axis=1)).tolist():
            rows.setdefault(self.targets[site], []).append(site)
        return [
            Share(
                self.targets[own[0]],
                self._starts[own],
                self._ends[own],
                values[own],
                tuple(a for s in own for a in areas.get(s, ())),
            )
            for own in rows.values()
        ]

    @cached_property
    def _circles(self) -> tuple[np.ndarray, Array, Array, Any] | None:
        from scipy.spatial import Delaunay, QhullError

        try:
            mesh = Delaunay(self._sites)
        except (QhullError, ValueError):  # one support, or all in a line
            raise_if_out_of_memory()
            return None
        a, b, c = self._sites[mesh.simplices].transpose(1, 0, 2)
        u, v = b - a, c - a
        turn = 2 * (u[:, 0] * v[:, 1] - u[:, 1] * v[:, 0])
        sound = np.abs(turn) > 1e-6
        uu, vv = (u**2).sum(axis=1), (v**2).sum(axis=1)
        offsets = (
            np.column_stack([v[:, 1] * uu - u[:, 1] * vv, u[:, 0] * vv - v[:, 0] * uu])[sound]
            / turn[sound, None]
        )
        return mesh.simplices[sound], a[sound] + offsets, (offsets**2).sum(axis=1), mesh

    def _neighbours(self, point: Array, nearest: int) -> tuple[np.ndarray, Array]:
        """The lever rule in two dimensions: natural neighbours, whose resultant is at the point."""
        alone = np.array([nearest]), np.ones(1)
        if self._circles is None:
            return alone
        triangles, centres, radii, mesh = self._circles
        if mesh.find_simplex(point) < 0:
            return self._along_edge(point, mesh) or alone
        around = triangles[((centres - point) ** 2).sum(axis=1) < radii].tolist()
        sides = Counter((min(i, j), max(i, j)) for a, b, c in around for i, j in ((a, b), (b, c), (c, a)))
        weights: dict[int, float] = {}
        x, y = point.tolist()
        for pair in (pair for pair, count in sides.items() if count == 1):
            for i, j in (pair, pair[::-1]):
                (xi, yi), (xj, yj) = self._places[i], self._places[j]
                ux, uy, vx, vy = xi - xj, yi - yj, x - xj, y - yj
                weights[i] = weights.get(i, 0.0) + (ux * vx + uy * vy) / max(abs(ux * vy - uy * vx), 1e-9)
        kept = {
            i: w
            for i, w in weights.items()
            if w > 0 and math.dist(self._places[i], (x, y)) <= 2 * self._reach
        }
        return (np.array(list(kept)), np.array(list(kept.values())) / sum(kept.values())) if kept else alone

    def _along_edge(self, point: Array, mesh: Any) -> tuple[np.ndarray, Array] | None:
        """Outside the supports: the lever rule between the two that the nearest edge spans between."""
        a, b = self._sites[mesh.convex_hull].transpose(1, 0, 2)
        shares = np.clip(((point - a) * (b - a)).sum(axis=1) / ((b - a) ** 2).sum(axis=1), 0, 1)
        edge = np.hypot(*(a + shares[:, None] * (b - a) - point).T).argmin()
        if math.dist(a[edge], b[edge]) > 2 * self._reach:
            return None
        return mesh.convex_hull[edge], np.array([1 - shares[edge], shares[edge]])


def _clipped(cells: np.ndarray, area: BaseGeometry) -> np.ndarray:
    shapely.prepare(area)
    result = np.full(len(cells), shapely.Polygon(), dtype=object)
    inside = shapely.contains(area, cells)
    crossing = ~inside & shapely.intersects(area, cells)
    result[inside] = cells[inside]
    result[crossing] = shapely.intersection(cells[crossing], area)
    return result


def _sites(plate: Plate) -> tuple[list, Array, Array, Array]:
    """For each site: its element, the start and end of the stretch that it stands for, and its place."""
    rows = [(column.element, column.centre, column.centre, column.centre) for column in plate.columns]
    columns = shapely.union_all([column.outline for column in plate.columns])
    starts = np.array([line.start for line in plate.lines]).reshape(-1, 2)
    vectors = np.array([line.end for line in plate.lines]).reshape(-1, 2) - starts
    for index, line in enumerate(plate.lines):
        length = float(np.hypot(*vectors[index]))
        limits = _limits(_joints(index, starts, vectors), length)
        within = starts[index] + np.clip(limits, 0, length)[:, None] * vectors[index] / length
        places = starts[index] + (limits[1:] + limits[:-1])[:, None] / 2 * vectors[index] / length
        free = ~shapely.contains_xy(columns, places)
        rows += [
            (line.element, a, b, at)
            for a, b, at in zip(within[:-1][free], within[1:][free], places[free], strict=True)
        ]
    first: dict[tuple[float, ...], tuple] = {}
    for row in rows:
        first.setdefault((round(row[3][0], 3), round(row[3][1], 3)), row)
    kept = list(first.values())
    points = np.array([row[1:] for row in kept], dtype=float).reshape(-1, 3, 2)
    return [row[0] for row in kept], points[:, 0], points[:, 1], points[:, 2]


def _joints(index: int, starts: Array, vectors: Array) -> Array:
    """The stations at which other lines meet one, or nearly do."""
    lengths = np.hypot(*vectors.T)
    directions, offsets = vectors / lengths[:, None], starts - starts[index]
    ux, uy = directions[index]
    sines = ux * directions[:, 1] - uy * directions[:, 0]
    crossing = np.abs(sines) > 0.3
    own = (offsets[:, 0] * directions[:, 1] - offsets[:, 1] * directions[:, 0])[crossing] / sines[crossing]
    theirs = (offsets[:, 0] * uy - offsets[:, 1] * ux)[crossing] / sines[crossing]
    slack = 0.7 * WIDEST_GAP
    near = (
        (own > -slack)
        & (own < lengths[index] + slack)
        & (theirs > -slack)
        & (theirs < lengths[crossing] + slack)
    )
    return np.asarray(np.sort(own[near]))


def _limits(joints: Array, length: float) -> Array:
    nodes: list[float] = []
    for station in joints.tolist():
        if not nodes or station - nodes[-1] > _SPACING:
            nodes.append(station)
    free_ends = [
        end for end in (0.0, length) if not any(abs(end - node) < 0.7 * WIDEST_GAP for node in nodes)
    ]
    nodes = sorted(nodes + free_ends)
    if len(nodes) < 2:
        return np.array([0.0, length])
    limits = [nodes[0]]
    for start, end in itertools.pairwise(nodes):
        steps = _SPACING * np.arange(1, int((end - start) / 2 / _SPACING - 0.24) + 1)
        limits += [*(start + steps), *(end - steps[::-1]), end]
    return np.array(limits)
