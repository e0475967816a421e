"""Faceted and tessellated bodies as triangles, in the file's length unit."""

from collections.abc import Iterable, Iterator
from functools import lru_cache
from itertools import pairwise

import numpy as np
import shapely
from numpy.typing import NDArray
from shapely import Polygon

from ifc_bridge.read.entity import Entity, attribute
from ifc_bridge.read.geometry.mesh import cross, triangulated
from ifc_bridge.read.geometry.profiles import LeftToKernel
from loadpath.geometry.shapes import Array, polygons

Loop = list[tuple[float, float, float]]


def faceted_triangles(item: Entity) -> Array:
    """The (n, 3, 3) triangles of an item with flat faces. Raises LeftToKernel for any other."""
    kind = item.is_a()
    if kind == "IfcTriangulatedFaceSet":
        return np.asarray(_coordinates(item)[_from_zero(item.CoordIndex)])
    if kind == "IfcPolygonalFaceSet":
        points = _coordinates(item).tolist()
        rings = ((face[0], *(face[1] if len(face) > 1 else ())) for face in item.Faces)
        return _triangles(
            [[points[index - 1 if index > 0 else len(points)] for index in ring] for ring in face]
            for face in rings
        )
    if kind == "IfcFacetedBrep":
        return _triangles(_faces([item[0]]))
    if kind in ("IfcFaceBasedSurfaceModel", "IfcShellBasedSurfaceModel"):
        return _triangles(_faces(item[0]))
    if kind == "IfcAdvancedBrep":
        return _triangles(_flat_faces(item[0]))
    raise LeftToKernel


def _coordinates(item: Entity) -> Array:
    points = np.array(item.Coordinates.CoordList, dtype=float)
    order = attribute(item, "PnIndex")
    return points[_from_zero(order)] if order else points


def _from_zero(indices: tuple[object, ...]) -> NDArray[np.intp]:
    found = np.array(indices) - 1
    if found.min() < 0:  # numpy would count from the end
        raise IndexError
    return np.asarray(found)


def _faces(shells: Iterable[Entity]) -> Iterator[list[Loop]]:
    for shell in shells:
        for face in shell[0]:
            loops = []
            for bound in face[0]:
                loop = bound[0]
                if loop.is_a() != "IfcPolyLoop":
                    raise LeftToKernel
                loops.append([point.get_argument(0) for point in loop[0]][:: 1 if bound[1] else -1])
            yield loops


def _flat_faces(shell: Entity) -> list[list[Loop]]:
    """Revit's IFC4 writes even a plain box with surfaces and edge curves."""
    faces = shell[0]
    if any(face.is_a() != "IfcAdvancedFace" or face[1].is_a() != "IfcPlane" for face in faces):
        raise LeftToKernel
    ends: dict[int, Loop] = {}
    passed: set[tuple[int, bool]] = set()

    def corners(bound: Entity) -> Loop:
        loop, sense, found = bound[0], bool(bound[1]), []
        if loop.is_a() != "IfcEdgeLoop":
            raise LeftToKernel
        for use in loop[0]:
            edge, forwards = use.get_argument(2), bool(use.get_argument(3))
            if (key := edge.id()) not in ends:
                ends[key] = _straight_ends(edge)
            passed.add((key, forwards == sense))
            found.append(ends[key][:: 1 if forwards else -1])
        if any(before[1] != after[0] for before, after in pairwise(found)):
            raise LeftToKernel
        return [start for start, _ in found][:: 1 if sense else -1]

    loops = [[corners(bound) for bound in face[0]] for face in faces]
    if len(passed) != 2 * len(ends):  # a closed shell passes along each edge once each way
        raise LeftToKernel
    return loops


def _straight_ends(edge: Entity) -> Loop:
    curve = edge.get_argument(2)
    if curve.is_a() == "IfcTrimmedCurve":
        curve = curve.get_argument(0)
    if curve.is_a() != "IfcLine" and not (curve.is_a() == "IfcPolyline" and len(curve[0]) == 2):
        raise LeftToKernel
    return [edge.get_argument(end).get_argument(0).get_argument(0) for end in (0, 1)]


def _triangles(faces: Iterable[list[Loop]]) -> Array:
    plain: list[Loop] = []
    quads: list[Loop] = []
    found: list[Array] = []
    for loops in faces:
        if len(loops) == 1 and len(loops[0]) in (3, 4):
            (plain if len(loops[0]) == 3 else quads).append(loops[0])
        else:
            found.append(_polygon_triangles([loop for loop in loops if len(loop) >= 3]))
    if quads:
        corners = np.array(quads)
        a, b, c, d = corners.transpose(1, 0, 2)
        concave = (cross(b - a, c - a) * cross(c - a, d - a)).sum(axis=1) < 0
        corners[concave] = np.roll(corners[concave], 1, axis=1)
        found += [corners[:, :3], corners[:, [0, 2, 3]]]
    return np.concatenate([np.array(plain).reshape(-1, 3, 3), *found])


def _polygon_triangles(loops: list[Loop]) -> Array:
    """Of the face's own corners, so that neighbouring faces still meet exactly."""
    if not loops:
        return np.empty((0, 3, 3))
    corners = np.array([corner for loop in loops for corner in loop], dtype=float)
    shape = (corners - corners[0]).round(9) + 0.0
    return np.asarray(corners[_triangulation(shape.tobytes(), tuple(map(len, loops)))])


@lru_cache(maxsize=1024)
def _triangulation(packed_corners: bytes, counts: tuple[int, ...]) -> NDArray[np.intp]:
    """Cached, because most members of a model end in the same few faces."""
    corners = np.frombuffer(packed_corners).reshape(sum(counts), 3)
    loops = np.split(corners, np.cumsum(counts)[:-1])
    normals = [cross(loop - loop[0], np.roll(loop, -1, axis=0) - loop[0]).sum(axis=0) for loop in loops]
    sizes = [float(np.linalg.norm(normal)) for normal in normals]
    if max(sizes) == 0:
        return np.empty((0, 3), dtype=np.intp)
    outer = int(np.argmax(sizes))
    z, origin = normals[outer] / sizes[outer], loops[outer][0]
    x = cross(z, np.eye(3)[np.abs(z).argmin()])
    x /= np.linalg.norm(x)
    plane = np.array([x, cross(z, x)])
    rings = [(loop - origin) @ plane.T for loop in loops]
    face = shapely.make_valid(Polygon(rings.pop(outer), rings), method="structure")
    flat = np.concatenate([np.empty((0, 3, 2)), *(triangulated(part) for part in polygons(face, 0.0))])
    distances = np.linalg.norm(flat.reshape(-1, 1, 2) - (corners - origin) @ plane.T, axis=2)
    return np.asarray(distances.argmin(axis=1).reshape(-1, 3))
