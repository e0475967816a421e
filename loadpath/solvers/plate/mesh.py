"""Triangles on a real outline, with nodes on the supports.

Only the outline is a constraint. Supports get nodes where there is room and reach the nearest node by a rigid
arm where there is not, so the near misses of a real model make no slivers.
"""

import math
from functools import cached_property
from typing import Any, cast

import numpy as np
import scipy
import shapely
from numpy.typing import NDArray
from shapely.geometry.base import BaseGeometry

from loadpath.geometry.shapes import Array, area_of, edges, oriented_box
from loadpath.solvers.plate.parts import PlateModel, Point2

Indices = NDArray[np.intp]

SNAP = 0.15  # of the element size: nodes are no closer than this, except for the outline's own corners
_WRINKLE = 0.005  # m: smaller steps in an outline are smoothed away
_ARM = 0.6  # m: a beam further than this from the plate has nodes of its own


class Mesh:
    """The triangles of a plate, with nodes along its supports and beams."""

    def __init__(self, model: PlateModel) -> None:
        self.size = model.size
        self.outline = area_of(model.outline.normalize().simplify(_WRINKLE))
        if self.outline.is_empty or not model.size > 0:
            raise ValueError("a plate needs an area and a positive element size")
        shapely.prepare(self.outline)
        self.points, self.triangles = _triangulated(self.outline, model)
        corners = self.points[self.triangles]
        self.centres = corners.mean(axis=1)
        sides = (corners[:, 1:] - corners[:, :1]).transpose(0, 2, 1)
        self.areas = np.abs(np.linalg.det(sides)) / 2
        inverse = np.linalg.inv(sides)
        self.gradients = np.concatenate([-inverse.sum(axis=1, keepdims=True), inverse], axis=1)
        self.nodes = np.concatenate([self.points, self._off_plate(model)])
        self.tree = scipy.spatial.cKDTree(self.nodes)

    def _off_plate(self, model: PlateModel) -> Array:
        ends = np.array([end for beam in model.beams for end in (beam.start, beam.end)]).reshape(-1, 2)
        places = np.concatenate([ends, *(along(beam.start, beam.end, self.size) for beam in model.beams)])
        away = ~shapely.dwithin(self.outline, shapely.points(places), _ARM)
        return _thinned(places[away], self.points, SNAP * self.size)

    @cached_property
    def _centre_tree(self) -> "scipy.spatial.cKDTree":
        return scipy.spatial.cKDTree(self.centres)

    def locate(self, places: Array) -> tuple[Indices, Array]:
        """The triangle that holds each place, or else one near it, and the weights of its corners there."""
        found = self._centre_tree.query(places)[1]
        weights = self._weights(found, places)
        missed = np.flatnonzero(weights.min(axis=1) < -1e-9)
        if missed.size:
            near = self._centre_tree.query(places[missed], k=range(1, min(10, len(self.centres)) + 1))[1]
            tried = self._weights(near, places[missed, None])
            rows, best = np.arange(len(missed)), tried.min(axis=2).argmax(axis=1)
            found[missed], weights[missed] = near[rows, best], tried[rows, best]
        weights = np.maximum(weights, 0.0)
        return found, weights / weights.sum(axis=1, keepdims=True)

    def _weights(self, triangles: Indices, places: Array) -> Array:
        offsets = places - self.centres[triangles]
        return np.asarray(1 / 3 + np.einsum("...ij,...j->...i", self.gradients[triangles], offsets))

    def on_line(self, start: Point2, end: Point2) -> tuple[Indices, Array]:
        """The nodes that stand for a line, in order, and their stations on it."""
        length = math.dist(start, end)
        direction = np.subtract(end, start) / length
        offsets = self.nodes - start
        stations = np.clip(offsets @ direction, 0.0, length)
        gaps = np.hypot(*(offsets - stations[:, None] * direction).T)
        nearest = self.tree.query(along(start, end, self.size))[1]
        found = np.union1d(nearest, np.flatnonzero(gaps < 0.5 * SNAP * self.size))
        kept: list[int] = []
        for node in found[np.argsort(stations[found], kind="stable")].tolist():
            if not kept or stations[node] - stations[kept[-1]] > 0.3 * SNAP * self.size:
                kept.append(node)
            elif gaps[node] < gaps[kept[-1]]:
                kept[-1] = node
        return np.array(kept), stations[kept]


def along(start: Point2 | Array, end: Point2 | Array, size: float) -> Array:
    """Evenly spaced points from `start` to `end`, no more than `size` apart."""
    return np.linspace(start, end, max(math.ceil(math.dist(start, end) / size - 1e-6), 1) + 1)


def _thinned(places: Array, kept: Array, gap: float) -> Array:
    """Those that are at least `gap` from all that are kept and from each other. Earlier ones win."""
    places = places[scipy.spatial.cKDTree(kept).query(places)[0] >= gap]
    keep = np.ones(len(places), dtype=bool)
    for first, second in sorted(scipy.spatial.cKDTree(places).query_pairs(gap)):
        keep[second] &= not keep[first]
    return np.asarray(places[keep])


def _boundary(outline: BaseGeometry, size: float) -> tuple[Array, Indices]:
    rows = [along(start, end, size) for start, end in edges(outline)]
    ends = np.concatenate([np.stack([row[:-1], row[1:]], axis=1) for row in rows])
    points, index = np.unique(ends.reshape(-1, 2).round(9), axis=0, return_inverse=True)
    return points, index.reshape(-1, 2)


def _lattice(outline: BaseGeometry, size: float) -> Array:
    """Equilateral, along the outline's own axes so that turning a model changes little."""
    centre, direction, length, width = oriented_box(outline)
    columns, rows = math.ceil(length / size / 2), math.ceil(width / size / 1.7)
    i, j = (grid.ravel() for grid in np.mgrid[-columns : columns + 1, -rows : rows + 1])
    across = direction[::-1] * (-1, 1)
    return np.asarray(centre + size * (np.outer(i + j % 2 / 2, direction) + np.outer(0.866 * j, across)))


def _wanted(outline: BaseGeometry, model: PlateModel) -> list[tuple[list[Array], float]]:
    """Places for nodes, the most needed first, each group with its least spacing as a share of the size."""
    size, lines = model.size, [(one.start, one.end) for one in model.beams]
    lines += [(one.start, one.end) for one in model.lines]
    columns = [column.outline for column in model.columns]

    def around(shapes: list[BaseGeometry], spacing: float) -> list[Array]:
        return [along(start, end, spacing) for shape in shapes for start, end in edges(shape)]

    halos = [column.buffer(0.5 * size, join_style="mitre").simplify(0.1 * size) for column in columns]
    return [
        (
            [shapely.get_coordinates(column.centroid) for column in columns]
            + [np.array(line) for line in lines],
            SNAP,
        ),
        (around(columns, 0.6 * size), SNAP),
        ([along(start, end, size) for start, end in lines], 1.5 * SNAP),
        (around([zone.area for zone in model.zones], 0.8 * size), 0.3),
        (around(halos, 0.7 * size), 0.4),
        ([_lattice(outline, size)], 0.62),
    ]


def _triangulated(outline: BaseGeometry, model: PlateModel) -> tuple[Array, Indices]:
    import pythoncdt as cdt

    points, boundary = _boundary(outline, model.size)
    for group, gap in _wanted(outline, model):
        room = outline.buffer(-0.7 * gap * model.size)
        places = np.concatenate([np.zeros((0, 2)), *group])
        places = places[shapely.contains_xy(room, *places.T)]
        points = np.concatenate([points, _thinned(places, points, gap * model.size)])
    made = cdt.Triangulation(cdt.VertexInsertionOrder.AUTO, cdt.IntersectingConstraintEdges.TRY_RESOLVE, 1e-9)
    made.insert_vertices(cast(Any, np.ascontiguousarray(points)))  # its stubs do not know arrays
    made.insert_edges(cast(Any, np.ascontiguousarray(boundary, dtype=np.uint32)))
    made.erase_outer_triangles_and_holes()
    vertices = made.vertices_array()
    points = np.column_stack([vertices["x"], vertices["y"]])
    triangles = made.triangles_array()["vertices"].astype(np.intp)
    triangles = triangles[np.abs(np.linalg.det(points[triangles[:, 1:]] - points[triangles[:, :1]])) > 1e-9]
    used, index = np.unique(triangles, return_inverse=True)
    return points[used], np.sort(index.reshape(-1, 3), axis=1)
