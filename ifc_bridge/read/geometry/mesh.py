"""Triangle meshes and prisms, and what can be measured on them."""

from collections.abc import Sequence
from dataclasses import dataclass
from functools import lru_cache

import numpy as np
import shapely
from shapely import Polygon
from shapely.geometry.base import BaseGeometry

from ifc_bridge.read.geometry.winding import wound_alike
from loadpath.geometry.shapes import Array, area_of, edges, polygons, union
from loadpath.lazy import lazy

_WELD = 1e-6  # m
_FEW_TRIANGLES = 24
_NEXT, _LAST = np.array([1, 2, 0]), np.array([2, 0, 1])

Box = tuple[Sequence[float], Sequence[float]]  # its least and its greatest corner


@dataclass(frozen=True, eq=False)
class Mesh:
    """The surface of a body, as triangles."""

    triangles: Array  # (n, 3, 3), facing outwards

    @classmethod
    def outward(cls, triangles: Array) -> "Mesh":
        """A mesh of these triangles, turned where needed so that all face outwards."""
        mesh = cls(triangles)
        if np.abs(mesh.area_vectors.sum(axis=0)).max() > 1e-6 * mesh.areas.sum():
            mesh = cls(wound_alike(triangles, mesh.areas))
        return mesh if mesh.volume >= 0 else cls(mesh.triangles[:, ::-1])

    @classmethod
    def joined(cls, meshes: Sequence["Mesh"]) -> "Mesh":
        """One mesh with the triangles of all."""
        return meshes[0] if len(meshes) == 1 else cls(np.concatenate([mesh.triangles for mesh in meshes]))

    @property
    def mesh(self) -> "Mesh":
        """Itself, so that a mesh and a prism can be used alike."""
        return self

    @property
    def points(self) -> Array:
        """The corners of every triangle, as (3n, 3)."""
        return self.triangles.reshape(-1, 3)

    @lazy
    def box(self) -> Box:
        """Its least and its greatest corner."""
        return self.points.min(axis=0).tolist(), self.points.max(axis=0).tolist()

    @lazy
    def area_vectors(self) -> Array:
        """Each triangle's normal times its area."""
        corner = self.triangles[:, 0]
        return cross(self.triangles[:, 1] - corner, self.triangles[:, 2] - corner) / 2

    @lazy
    def areas(self) -> Array:
        """The area of each triangle."""
        return np.asarray(np.linalg.norm(self.area_vectors, axis=1))

    @lazy
    def normals(self) -> Array:
        """The unit normal of each triangle."""
        return self.area_vectors / np.maximum(self.areas, 1e-18)[:, None]

    @lazy
    def volume(self) -> float:
        """The volume that it encloses; negative if it faces inwards."""
        return float(((self.triangles[:, 0] - self.triangles[0, 0]) * self.area_vectors).sum() / 3)

    @lazy
    def watertight(self) -> bool:
        """Whether its faces balance in every direction. An open surface, such as terrain, has no volume."""
        return bool(np.linalg.norm(self.area_vectors.sum(axis=0)) < 0.02 * self.areas.sum())

    @lazy
    def closed(self) -> bool:
        """Whether it is watertight and gives one volume along every axis, as a tube with no ends does not."""
        volumes = (self.triangles.mean(axis=1) - self.triangles[0, 0]).T @ self.area_vectors
        return self.watertight and bool(np.abs(volumes - self.volume * np.eye(3)).max() < 0.02 * self.volume)

    def transformed(self, matrix: Array) -> "Mesh":
        """The mesh moved by a 4 x 4 matrix. A mirrored one still faces outwards."""
        moved = self.triangles @ matrix[:3, :3].T + matrix[:3, 3]
        return Mesh(moved if _determinant(matrix) > 0 else moved[:, ::-1])

    def shadow(self) -> BaseGeometry:
        """The area that it covers in plan."""
        return covered(self.triangles[:, :, :2])

    def cut(self, frame: Array, station: float) -> BaseGeometry:
        """The section across `frame[2]` at a station, in the coordinates of `frame[0]` and `frame[1]`."""
        local = self.triangles @ frame.T
        heights = local[:, :, 2] - station
        above = heights > 0
        crosses = above != above[:, _NEXT]
        start, end = local[crosses], local[:, _NEXT][crosses]
        share = (station - start[:, 2]) / (end[:, 2] - start[:, 2])
        segments = (start + share[:, None] * (end - start))[:, :2].reshape(-1, 2, 2)
        if not len(segments):
            return Polygon()
        cells = _cells(segments)
        # The winding number tells a hollow from solids that overlap.
        rising = above[crosses][::2]
        directed = np.where(rising[:, None, None], segments, segments[:, ::-1])
        return area_of(union(_wound(cells, directed)).simplify(2 * _WELD))


def _cells(segments: Array) -> list[Polygon]:
    """The areas that 2D segments enclose."""
    welded = np.floor(segments / _WELD + 0.5) / round(1 / _WELD)
    lines = shapely.linestrings(welded[(welded[:, 0] != welded[:, 1]).any(axis=1)])
    ends = np.sort(welded.reshape(-1, 2) @ (1, 1j))
    # Most cuts are plain rings already, and finding crossings on a grid is slow.
    if (ends[::2] != ends[1::2]).any() or not shapely.multilinestrings(lines).is_simple:
        lines = shapely.get_parts(shapely.union_all(shapely.linestrings(segments), grid_size=_WELD))
    return polygons(shapely.polygonize(lines), 1e-10)


def _wound(cells: list[Polygon], directed: Array) -> list[Polygon]:
    inside = shapely.get_coordinates(shapely.point_on_surface(cells)) if cells else ()
    return [cell for cell, point in zip(cells, inside, strict=True) if _winding(directed, point)]


def cross(u: Array, v: Array) -> Array:
    """The cross product along the last axis. It is far quicker than `np.cross` on small arrays."""
    return np.asarray(u.take(_NEXT, -1) * v.take(_LAST, -1) - u.take(_LAST, -1) * v.take(_NEXT, -1))


def hull_of(flat_points: Array) -> BaseGeometry:
    """The convex hull of 2D points."""
    return shapely.linestrings(np.concatenate([flat_points, flat_points[:1]])).convex_hull


def _determinant(matrix: Array) -> float:
    (a, b, c), (d, e, f), (g, h, i) = matrix[:3, :3].tolist()
    return float(a * (e * i - f * h) - b * (d * i - f * g) + c * (d * h - e * g))


def _winding(segments: Array, point: Array) -> int:
    a, b = segments[:, 0] - point, segments[:, 1] - point
    angles = np.arctan2(a[:, 0] * b[:, 1] - a[:, 1] * b[:, 0], (a * b).sum(axis=1))
    return round(float(angles.sum()) / (2 * np.pi))


def _doubled_areas(flat_triangles: Array) -> Array:
    u, v = flat_triangles[:, 1] - flat_triangles[:, 0], flat_triangles[:, 2] - flat_triangles[:, 0]
    return np.asarray(u[:, 0] * v[:, 1] - u[:, 1] * v[:, 0])


def covered(flat_triangles: Array) -> BaseGeometry:
    """The area that 2D triangles cover."""
    seen = flat_triangles[np.abs(_doubled_areas(flat_triangles)) > 1e-9]
    return _mended(union(shapely.polygons(seen)))


def silhouette(flat_triangles: Array) -> BaseGeometry:
    """As `covered`, and quicker on a body of many triangles, since the edges that they share drop out."""
    doubled = _doubled_areas(flat_triangles)
    turned = np.concatenate([flat_triangles[doubled > 1e-9], flat_triangles[doubled < -1e-9, ::-1]])
    if len(turned) < _FEW_TRIANGLES:
        return covered(flat_triangles)
    corners, index = np.unique(turned.round(9) @ (1, 1j), return_inverse=True)
    start, end = index.ravel(), index.reshape(-1, 3)[:, _NEXT].ravel()
    sides, side = np.unique(
        np.minimum(start, end) * len(corners) + np.maximum(start, end), return_inverse=True
    )
    times = np.bincount(side, np.sign(end - start)).astype(int)
    pairs = np.column_stack(np.divmod(sides, len(corners)))
    pairs[times < 0] = pairs[times < 0, ::-1]
    segments = np.column_stack([corners.real, corners.imag])[pairs]
    lines = shapely.get_parts(shapely.union_all(shapely.linestrings(segments[times != 0])))
    cells = polygons(shapely.polygonize(lines), 0.0)
    return _mended(union(_wound(cells, np.repeat(segments, np.abs(times), axis=0))))


def _mended(whole: BaseGeometry) -> BaseGeometry:
    if any(part.interiors for part in polygons(whole)) or whole.geom_type != "Polygon":
        # Triangles that meet at a T leave cracks.
        whole = whole.buffer(1e-5, join_style="mitre").buffer(-1e-5, join_style="mitre")
    return area_of(whole.simplify(1e-6))


def triangulated(polygon: Polygon) -> Array:
    """A polygon's triangles as (n, 3, 2), each counterclockwise."""
    parts = shapely.get_parts(shapely.constrained_delaunay_triangles(polygon))
    corners = shapely.get_coordinates(shapely.orient_polygons(parts))
    return np.asarray(corners.reshape(-1, 4, 2)[:, :3])


@dataclass(frozen=True, eq=False)
class Prism:
    """A profile in the xy plane, swept along a vector."""

    profile: Polygon
    sweep: Array
    name: str = ""

    @lazy
    def volume(self) -> float:
        """The profile's area times the height of the sweep."""
        return float(self.profile.area * abs(self.sweep[2]))

    @lazy
    def box(self) -> Box:
        """Its least and its greatest corner."""
        x0, y0, x1, y1 = self.profile.bounds
        x, y, z = self.sweep.tolist()
        return (x0 + min(x, 0), y0 + min(y, 0), min(z, 0)), (x1 + max(x, 0), y1 + max(y, 0), max(z, 0))

    @lazy
    def mesh(self) -> Mesh:
        """Its surface, as triangles."""
        cap, rim = cap_and_rim(self.profile)
        a, b = rim[:, 0], rim[:, 1]
        sides = [
            np.stack([a, b, b + self.sweep], axis=1),
            np.stack([a, b + self.sweep, a + self.sweep], axis=1),
        ]
        return Mesh.outward(np.concatenate([cap[:, ::-1], cap + self.sweep, *sides]))


@lru_cache(maxsize=1024)
def cap_and_rim(profile: Polygon) -> tuple[Array, Array]:
    """A profile's triangles and its edges, as 3D points at z = 0."""
    cap, rim = (
        np.dstack([flat, np.zeros(flat.shape[:2])]) for flat in (triangulated(profile), edges(profile))
    )
    return cap, rim


@dataclass(frozen=True, eq=False)
class Solid:
    """A shape, which products may share, and where this one stands."""

    shape: Mesh | Prism
    matrix: Array

    @lazy
    def mesh(self) -> Mesh:
        """Its surface, in the building's coordinates."""
        return self.shape.mesh.transformed(self.matrix)

    @lazy
    def box(self) -> Box:
        """The least and the greatest corner of a box around it, found without meshing it."""
        (x0, y0, z0), (x1, y1, z1) = self.shape.box
        low, high = [], []
        for a, b, c, shift in self.matrix.tolist()[:3]:
            middle = (a * (x0 + x1) + b * (y0 + y1) + c * (z0 + z1)) / 2 + shift
            reach = (abs(a) * (x1 - x0) + abs(b) * (y1 - y0) + abs(c) * (z1 - z0)) / 2
            low.append(middle - reach)
            high.append(middle + reach)
        return low, high

    @property
    def closed(self) -> bool:
        """Whether its surface has no missing faces."""
        return isinstance(self.shape, Prism) or self.shape.closed

    @property
    def volume(self) -> float:
        """In m³; zero for an open surface."""
        if isinstance(self.shape, Mesh) and not self.shape.watertight:
            return 0.0
        return self.shape.volume * abs(_determinant(self.matrix))


def mesh_of(solids: Sequence[Solid]) -> Mesh:
    """One mesh of all the solids, in the building's coordinates."""
    return Mesh.joined([solid.mesh for solid in solids])
