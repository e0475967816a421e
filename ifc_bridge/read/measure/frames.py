"""The axis and cross-section of a beam or column, from its body alone.

The `Axis` representation is not read: it is often absent, and sometimes metres away from the body.
"""

import math
from dataclasses import dataclass, replace
from functools import lru_cache
from itertools import pairwise
from weakref import WeakKeyDictionary, ref

import numpy as np
import shapely
from shapely import Polygon
from shapely.geometry.base import BaseGeometry

from ifc_bridge.read.geometry.drawn_direction import own_heading
from ifc_bridge.read.geometry.mesh import Mesh, Prism, Solid, cross, hull_of, mesh_of, silhouette
from ifc_bridge.read.geometry.placement import GeometryError
from ifc_bridge.read.measure.centreline import centrelines
from loadpath.geometry.shapes import Array, oriented_box, polygons
from loadpath.lazy import lazy

LARGE_OPENINGS = "it has large web openings"
VARYING = "its section varies along its length"

_END_ZONE = 0.12  # of the length: copes, mitres and end plates lie here and do not set the section
_UNEVEN = 0.06  # a section that varies by more than this is not prismatic
_BENT = 0.6  # of its section's size: a body that strays further from a straight line is curved
_NOTCHED = 0.1  # of the length: a shorter loss of section is a notch
_MOST_CUTS = 12
_FEWEST_DIAGONALS = 4
_SMALL_HOLE = 0.25  # of the depth: bolt holes and small sleeves


@dataclass(frozen=True)
class FrameShape:
    """The measured axis and section of a beam or column. `irregularity` says why it is not prismatic."""

    axis: Array  # (n, 3), through the centre of the section's bounding box
    outline: BaseGeometry  # the section, about the axis
    frame: Array  # (2, 3): the outline's x and y
    irregularity: str = ""
    notches: tuple[float, ...] = ()  # shares of the length at which the section is locally cut away

    @lazy
    def length(self) -> float:
        """Along its axis, in metres."""
        return sum(math.dist(a, b) for a, b in pairwise(self.axis.tolist()))

    def transformed(self, matrix: Array) -> "FrameShape":
        """The shape moved by a rigid 4 x 4 matrix."""
        turn = matrix[:3, :3].T
        axis = self.axis.dot(turn) + matrix[:3, 3]
        return FrameShape(axis, self.outline, self.frame.dot(turn), self.irregularity, self.notches)


_measured: WeakKeyDictionary[Mesh | Prism, FrameShape | None] = WeakKeyDictionary()
# Measurements that depend on which way is up, by a body's first shape and then by its solids' arrangement.
_arranged: WeakKeyDictionary[Mesh | Prism, dict[object, FrameShape]] = WeakKeyDictionary()


def measure_frame(solids: list[Solid], vertical: bool) -> FrameShape:
    """The axis and section of a body. `vertical` settles which way a stubby one runs."""
    if len(solids) == 1:
        shape, matrix = solids[0].shape, solids[0].matrix
        if shape not in _measured:
            _measured[shape] = _slender_straight(shape)
        if (found := _measured[shape]) and _is_rigid(matrix[:3, :3].tobytes()):
            return found.transformed(matrix)
    placement = own_heading(solids)
    placement[:3, 3] = solids[0].matrix[:3, 3]
    matrices = np.linalg.inv(placement) @ np.array([solid.matrix for solid in solids])
    key = vertical, (matrices.round(9) + 0.0).tobytes(), *(ref(solid.shape) for solid in solids)
    known = _arranged.setdefault(solids[0].shape, {})
    if key not in known:
        local = [Solid(solid.shape, matrix) for solid, matrix in zip(solids, matrices.round(9), strict=True)]
        known[key] = _as_it_stands(local, vertical)
    return known[key].transformed(placement)


def _as_it_stands(solids: list[Solid], vertical: bool) -> FrameShape:
    mesh = mesh_of(solids)
    if len(solids) > _FEWEST_DIAGONALS and not vertical and (truss := _truss(solids, mesh)):
        return truss
    direction = _direction(mesh, vertical)
    straight = _straight(mesh, direction)
    if _is_bent(mesh, straight):
        return _curved(mesh) or _cranked(mesh, straight)
    return straight


@lru_cache(maxsize=1024)
def _is_rigid(packed_turn: bytes) -> bool:
    turn = np.frombuffer(packed_turn).reshape(3, 3)
    return bool(np.abs(turn.T @ turn - np.eye(3)).max() < 1e-6)


@lru_cache(maxsize=2048)
def _centred(outline: BaseGeometry) -> tuple[Array, float, BaseGeometry]:
    """The centre and the long side of its box, and the outline about that centre."""
    centre, _, size, _ = oriented_box(outline)
    return centre, size, shapely.transform(outline, lambda xy: xy - centre)


def _truss(solids: list[Solid], mesh: Mesh) -> FrameShape | None:
    """Chords with diagonals between them. No cut describes that, and cutting so many solids is slow."""
    centre, (dx, dy), length, width = oriented_box(hull_of(np.unique(mesh.points[:, :2].round(4), axis=0)))
    flat = np.array([(dx, dy, 0.0), (0.0, 0.0, 1.0)]).T
    side = hull_of(np.unique((mesh.points @ flat).round(4), axis=0))
    middle, (along, up), span, depth = oriented_box(side)
    sizes = np.array(
        [np.ptp(solid.mesh.points @ flat @ [[along, -up], [up, along]], axis=0) for solid in solids]
    )
    slender = np.array([solid.volume for solid in solids]) < 0.2 * sizes.prod(axis=1) * width
    diagonal = slender & (sizes[:, 1] > 0.6 * depth) & (sizes[:, 0] > 0.25 * depth) & (sizes[:, 0] < span / 3)
    if diagonal.sum() < _FEWEST_DIAGONALS or length < 2 * depth:
        return None
    direction = flat @ (along, up)
    origin = np.append(centre + (middle[0] - centre @ (dx, dy)) * np.array((dx, dy)), middle[1])
    chord = max(sum(solid.volume for solid in solids) / (2 * span * width), 1e-4)
    chords = [shapely.box(-width / 2, y, width / 2, y + chord) for y in (-depth / 2, depth / 2 - chord)]
    axis = origin + np.outer((-span / 2, span / 2), direction)
    return FrameShape(axis, shapely.MultiPolygon(chords), _frame(direction)[:2], "it is a truss")


def _slender_straight(shape: Mesh | Prism) -> FrameShape | None:
    """In the shape's own coordinates, where nothing depends on which way is up."""
    if isinstance(shape, Prism) and math.hypot(*shape.sweep[:2]) < 1e-9:
        centre, size, outline = _centred(shape.profile)
        if abs(shape.sweep[2]) > 1.5 * size:
            start = np.append(centre, 0.0)
            return FrameShape(np.array([start, start + shape.sweep]), outline, np.eye(3)[:2])
    found = _straight(shape.mesh, _direction(shape.mesh, None))
    slender = found.length > 2 * _centred(found.outline)[1]
    return found if slender and not _is_bent(shape.mesh, found) else None


def _direction(mesh: Mesh, vertical: bool | None) -> Array:
    """The direction that most of the surface runs along."""
    directions = np.linalg.eigh(mesh.normals.T @ mesh.area_vectors)[1].T
    extents = np.ptp(mesh.points @ directions.T, axis=0)
    best = 0
    if vertical is not None and extents[0] < 2 * extents[1:].max():
        steepest = int(np.abs(directions[:, 2]).argmax())
        level = [index for index in range(3) if index != steepest]
        best = steepest if vertical else max(level, key=lambda index: extents[index])
    direction = directions[best]
    for slack in (0.3, 0.05):  # skewed end cuts pull the first estimate aside
        sides = np.abs(mesh.normals @ direction) < slack
        values, vectors = np.linalg.eigh(mesh.normals[sides].T @ mesh.area_vectors[sides])
        if values[1] > 1e-3 * values[2]:
            direction = vectors[:, 0]
    return np.asarray(direction)


def _frame(direction: Array) -> Array:
    across = cross(np.array((0.0, 0.0, 1.0) if abs(direction[2]) < 0.99 else (0.0, 1.0, 0.0)), direction)
    across /= np.linalg.norm(across)
    return np.array([across, cross(direction, across), direction])


def _straight(mesh: Mesh, direction: Array) -> FrameShape:
    frame = _frame(direction)
    stations = mesh.points @ direction
    start, length = stations.min(), np.ptp(stations)
    shares = (stations - start) / max(length, 1e-12)
    at_ends = (shares <= _END_ZONE) | (shares >= 1 - _END_ZONE)
    sides = np.abs(mesh.normals @ direction)
    tapered = mesh.areas[(sides > 2e-3) & (sides < 0.3)].sum() > 0.05 * mesh.areas.sum()
    places, widths = _places(shares[~at_ends], tapered)
    cuts = [mesh.cut(frame, start + share * length) for share in places]
    areas = np.array([cut.area for cut in cuts])
    order = areas.argsort()
    outline = cuts[order[np.searchsorted(widths[order].cumsum(), widths.sum() / 2)]]
    if outline.is_empty:
        raise GeometryError("its body is not a closed solid")
    irregularity, weak = "", areas < (1 - _UNEVEN) * outline.area
    if not at_ends.all() and _has_openings(mesh, frame, outline):
        irregularity, outline = LARGE_OPENINGS, cuts[order[-1]]
    elif widths[weak].sum() > _NOTCHED or (tapered and _changes_depth(cuts)):
        irregularity = VARYING
    centre, _, outline = _centred(outline)
    ends = np.array([[*centre, start], [*centre, start + length]]) @ frame
    return FrameShape(ends, outline, frame[:2], irregularity, tuple(places[weak].tolist()))


def _changes_depth(cuts: list[BaseGeometry]) -> bool:
    """A thin web can lose much of its depth and little of the section's area."""
    depths = [oriented_box(cut)[2] for cut in cuts if not cut.is_empty]
    return bool(min(depths) < (1 - _UNEVEN) * np.median(depths))


def _places(corners: Array, tapered: bool) -> tuple[Array, Array]:
    """Where to cut, and how much of the length each cut stands for. A section changes only at corners."""
    limits = np.unique(np.concatenate([corners.round(3), (_END_ZONE, 1 - _END_ZONE)]))
    if tapered or len(limits) > _MOST_CUTS:
        limits = np.linspace(_END_ZONE, 1 - _END_ZONE, 8)
    return limits[:-1] + 0.503 * np.diff(limits), np.diff(limits)


def _has_openings(mesh: Mesh, frame: Array, outline: BaseGeometry) -> bool:
    _, (ux, uy), depth, _ = oriented_box(outline)
    side = silhouette(mesh.triangles @ np.array([frame[2], ux * frame[0] + uy * frame[1]]).T)
    holes = [Polygon(ring).bounds for part in polygons(side) for ring in part.interiors]
    return any(top - bottom > _SMALL_HOLE * depth for _, bottom, _, top in holes)


def opening_irregularity(shape: FrameShape, openings: list[Solid]) -> str:
    """`LARGE_OPENINGS` if an opening that is yet to be cut takes much of the web; otherwise ""."""
    _, (ux, uy), depth, _ = oriented_box(shape.outline)
    direction = (shape.axis[-1] - shape.axis[0]) / np.linalg.norm(shape.axis[-1] - shape.axis[0])
    for opening in openings:
        points = opening.mesh.points - shape.axis[0]
        along, up = points @ direction, points @ (ux * shape.frame[0] + uy * shape.frame[1])
        at_an_end = along.min() < 0.01 or along.max() > shape.length - 0.01
        if not at_an_end and min(up.max(), depth / 2) - max(up.min(), -depth / 2) > _SMALL_HOLE * depth:
            return LARGE_OPENINGS
    return ""


def _is_bent(mesh: Mesh, straight: FrameShape) -> bool:
    direction = (straight.axis[1] - straight.axis[0]) / straight.length
    sides = np.abs(mesh.normals @ direction)
    if mesh.areas[sides < 2e-3].sum() > 0.7 * mesh.areas.sum():
        return False
    x0, y0, x1, y1 = straight.outline.bounds
    whole = np.ptp(mesh.points @ straight.frame.T, axis=0)
    return bool((whole > (1 + _BENT) * np.array([x1 - x0, y1 - y0])).any())


def _curved(mesh: Mesh) -> FrameShape | None:
    """A beam that is bent in plan."""
    shadow = polygons(mesh.shadow())
    line = centrelines(shadow[0])[0][0] if len(shadow) == 1 else None
    if line is None or len(line.coords) < 3:
        return None
    middle, ahead = (np.array(line.interpolate(share, normalized=True).coords[0]) for share in (0.503, 0.504))
    frame = _frame(np.append(ahead - middle, 0.0) / np.linalg.norm(ahead - middle))
    place = frame[:, :2] @ middle
    cuts = polygons(mesh.cut(frame, place[2]))
    if not cuts:
        return None
    outline = min(cuts, key=lambda cut: abs(cut.centroid.x - place[0]))
    centre = oriented_box(outline)[0]
    axis = np.array([(x, y, centre[1]) for x, y in line.coords])
    return FrameShape(axis, shapely.transform(outline, lambda xy: xy - centre), frame[:2])


def _cranked(mesh: Mesh, straight: FrameShape) -> FrameShape:
    """A beam that is bent or arched in elevation."""
    direction = (straight.axis[1] - straight.axis[0]) / straight.length
    frame = np.vstack([straight.frame, direction])
    stations = straight.axis[0] @ direction + straight.length * np.linspace(0.02, 0.98, 9)
    cuts = [(mesh.cut(frame, station), station) for station in stations]
    axis = np.array([[*oriented_box(cut)[0], station] for cut, station in cuts if not cut.is_empty]) @ frame
    if len(axis) < 2:
        return straight
    axis[[0, -1]] += np.outer((-0.02, 0.02), direction) * straight.length
    return replace(straight, axis=axis, irregularity="it is bent, arched or tapered in elevation")
