"""A rigid base of any outline, on soil that takes no tension.

A plane (a, b, c) is the pressure a + b x + c y wherever that is positive. A resultant is (P, P x, P y).
"""

import numpy as np
import shapely
from shapely.geometry.base import BaseGeometry

from loadpath.geometry.shapes import Array, edges

_ROUNDS = 80


class Overturns(ValueError):
    """No pressure under the base can balance its load."""


def pressure_plane(outline: BaseGeometry, resultant: Array) -> Array:
    """The plane that balances a load. Outside the kern, part of the base lifts."""
    P = resultant[0]
    if P <= 0 or not shapely.contains_xy(outline.convex_hull, *(resultant[1:] / P)):
        raise Overturns("the resultant of its load does not press on its base")
    sides = edges(outline)
    plane: Array = np.asarray(np.linalg.solve(_integrals(sides), resultant), dtype=float)
    for _ in range(_ROUNDS):
        contact = _integrals(_pressed(sides, plane))
        if np.allclose(contact @ plane, resultant, rtol=0, atol=1e-7 * P):
            return plane
        plane = np.asarray(np.linalg.solve(contact, resultant), dtype=float)
    raise Overturns("the resultant of its load lies on the edge of its base")


def peak_pressure(outline: BaseGeometry, plane: Array) -> float:
    """The greatest pressure of a plane on an outline."""
    return float((plane[0] + shapely.get_coordinates(outline) @ plane[1:]).max())


def resultants(region: BaseGeometry, planes: Array) -> Array:
    """(3, n): of each of the planes (3, n) on a part of the base."""
    sides = edges(region)
    if not len(sides):
        return np.zeros_like(planes)
    if (planes[0] + sides[:, 0] @ planes[1:]).min() >= 0:
        return np.asarray(_integrals(sides) @ planes)
    return np.column_stack([_integrals(_pressed(sides, plane)) @ plane for plane in planes.T])


def _pressed(sides: Array, plane: Array) -> Array:
    """The boundary of the part in contact. It is closed through one point on the line of zero pressure."""
    q = plane[0] + sides @ plane[1:]
    if q.min() >= 0:
        return sides
    kept = q.max(axis=1) > 0
    sides, q = sides[kept], q[kept]
    if not len(sides):
        return sides
    share = np.divide(q[:, 0], q[:, 0] - q[:, 1], out=np.zeros(len(q)), where=q[:, 0] != q[:, 1])
    zero = sides[:, 0] + share[:, None] * (sides[:, 1] - sides[:, 0])
    cut = np.where(q[:, :, None] < 0, zero[:, None], sides)
    hub = np.broadcast_to(-plane[0] * plane[1:] / (plane[1:] @ plane[1:]), zero.shape)
    return np.concatenate([cut, np.stack([cut[:, 1], hub], axis=1), np.stack([hub, cut[:, 0]], axis=1)])


def _integrals(sides: Array) -> Array:
    """(3, 3): of the products of 1, x and y over an area, summed over triangles about the origin."""
    corners = np.zeros((len(sides), 3, 3))
    corners[:, :, 0], corners[:, 1:, 1:] = 1.0, sides
    areas = (sides[:, 0, 0] * sides[:, 1, 1] - sides[:, 0, 1] * sides[:, 1, 0]) / 2
    sums = corners.sum(axis=1)
    return np.asarray(np.einsum("t,tki,tkj->ij", areas, corners, corners) + (sums.T * areas) @ sums) / 12
