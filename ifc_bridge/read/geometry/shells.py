"""Open shells. Exporters leave out hidden faces, or write each face as an item of its own."""

from collections import defaultdict

import networkx as nx
import numpy as np
import shapely

from ifc_bridge.read.geometry.mesh import Mesh, Solid, cross, mesh_of, triangulated
from loadpath.geometry.shapes import Array, polygons

_FLAT = 0.002  # m: a rim that strays further from a plane is the edge of a sheet, and not a missing face
_THINNEST = 0.002  # m of mean thickness: anything thinner is a single face, and no solid


def closed_up(solids: list[Solid]) -> list[Solid]:
    """The open ones as one solid with its missing faces put in. The same list if there is none to make."""
    opened = [solid for solid in solids if not solid.closed]
    if not opened:
        return solids
    corner = np.eye(4)
    corner[:3, 3] = opened[0].mesh.points[0]
    triangles = mesh_of(opened).triangles - corner[:3, 3]
    if (caps := _caps(triangles)) is None:
        return solids
    whole = Mesh.outward(np.concatenate([triangles, *caps]))
    if not whole.closed or 2 * whole.volume < _THINNEST * whole.areas.sum():
        return solids
    return [*(solid for solid in solids if solid.closed), Solid(whole, corner)]


def _caps(triangles: Array) -> list[Array] | None:
    """The triangles across each rim, or None if one is not flat."""
    points, corners = np.unique(triangles.reshape(-1, 3).round(5) + 0.0, axis=0, return_inverse=True)
    sides = corners.reshape(-1, 3)[:, [[0, 1], [1, 2], [2, 0]]].reshape(-1, 2)
    _, first, counts = np.unique(np.sort(sides, axis=1), axis=0, return_index=True, return_counts=True)
    free = sides[first[counts % 2 == 1]]
    planes: dict[tuple[float, ...], list[Array]] = defaultdict(list)  # the rim of a hole goes with its face's
    for rim in nx.connected_components(nx.Graph(free.tolist())):
        edges = points[free[np.isin(free[:, 0], list(rim))]]
        offsets = edges[:, 0] - edges[0, 0]
        _, along, normal = np.linalg.svd(np.pad(offsets, ((0, 2), (0, 0))), full_matrices=False)[2]
        if np.abs(offsets @ normal).max() > _FLAT:
            return None
        if np.abs(offsets @ along).max() > _FLAT:  # otherwise it is a crack where faces meet at a T
            normal = normal * np.sign(normal[np.abs(normal).round(3).argmax()])
            planes[(*normal.round(3).tolist(), round(float(normal @ edges[0, 0]), 2))].append(edges)
    return [_across(np.concatenate(rims), np.array(plane[:3])) for plane, rims in planes.items()]


def _across(edges: Array, normal: Array) -> Array:
    """Of the rim's own corners, and wound against it."""
    x = cross(normal, np.eye(3)[np.abs(normal).argmin()])
    frame = np.array([x, cross(normal, x)]).T
    face = shapely.build_area(shapely.multilinestrings(shapely.linestrings(edges @ frame)))
    flat = np.concatenate([np.empty((0, 3, 2)), *map(triangulated, polygons(face, 0.0))])
    corners = edges.reshape(-1, 3)
    nearest = np.linalg.norm(flat.reshape(-1, 1, 2) - corners @ frame, axis=2).argmin(axis=1)
    cap = corners[nearest.reshape(-1, 3)]
    return np.asarray(cap[:, ::-1] if cross(edges[:, 0], edges[:, 1]).sum(axis=0) @ normal > 0 else cap)
