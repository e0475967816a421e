"""Whether one body lies inside another."""

from collections.abc import Sequence

import numpy as np

from ifc_bridge.read.geometry.mesh import Mesh, Solid
from loadpath.geometry.shapes import Array

_SAMPLES = 16


def lies_within(part: Solid, whole: Sequence[Solid]) -> bool:
    """Whether most of `part` is inside `whole`, judged at points spread just under its surface."""
    low, high = np.array(part.box)
    near = [one for one in whole if np.all(one.box[0] <= high) and np.all(low <= one.box[1])]
    areas = part.mesh.areas if near else np.zeros(0)
    if not areas.sum():
        return False
    faces = np.searchsorted(np.cumsum(areas), (np.arange(_SAMPLES) + 0.5) / _SAMPLES * areas.sum())
    depth = part.volume / areas.sum() / 2  # a quarter of a plate's thickness
    points = part.mesh.triangles[faces].mean(axis=1) - depth * part.mesh.normals[faces]
    inside = sum(any(abs(_winding_number(one.mesh, point)) > 0.5 for one in near) for point in points)
    return 2 * inside > _SAMPLES


def _winding_number(mesh: Mesh, point: Array) -> float:
    """1 inside and 0 outside: the solid angle of its triangles, by Van Oosterom and Strackee's formula."""
    corners = mesh.triangles - point
    a, b, c = np.moveaxis(corners / np.linalg.norm(corners, axis=2, keepdims=True).clip(1e-12), 1, 0)
    above = np.sum(a * np.cross(b, c), axis=1)
    below = 1 + np.sum(a * b + b * c + c * a, axis=1)
    return float(np.arctan2(above, below).sum() / (2 * np.pi))
