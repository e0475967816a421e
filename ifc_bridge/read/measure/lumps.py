"""Any body as a few lumps of weight."""

import numpy as np

from ifc_bridge.read.geometry.mesh import Mesh
from loadpath.geometry.shapes import Array

_LUMP = 1.0  # m
_SAMPLES_PER_LUMP = 16
_ROUNDING = 1e-5  # of a lump: a face at a round distance stays in one cell
_MOST_SAMPLES = 20_000
# A low-discrepancy sequence spreads samples evenly and gives the same ones on every run.
_STRIDES = (0.7548776662466927, 0.5698402909980532)


def measure_lumps(mesh: Mesh, placement: Array) -> tuple[tuple[float, float, float, float], ...]:
    """x, y, z and share of the weight, taking the weight to follow the surface.

    They are laid out along the axes of the body's own 4 x 4 `placement`, so that they turn with it.
    """
    total, axes = mesh.areas.sum(), np.linalg.qr(placement[:3, :3])[0]
    axes *= np.sign((axes * placement[:3, :3]).sum(axis=0) + 1e-12)
    corners = mesh.points @ axes
    size = float(np.linalg.norm(np.ptp(corners, axis=0)))
    if size < 2 * _LUMP or total == 0:
        x, y, z = axes @ (corners.min(axis=0) + corners.max(axis=0)) / 2
        return ((float(x), float(y), float(z), 1.0),)
    count = min(int(_SAMPLES_PER_LUMP * max(total / _LUMP**2, size / _LUMP) + _ROUNDING), _MOST_SAMPLES)
    order = np.arange(count) + 0.5
    triangles = mesh.triangles[np.searchsorted(np.cumsum(mesh.areas), order / count * total)]
    mix = np.outer(order, _STRIDES) % 1
    mix = np.where(mix.sum(axis=1, keepdims=True) > 1, 1 - mix, mix)
    points = triangles[:, 0] + np.einsum("nk,nkd->nd", mix, triangles[:, 1:] - triangles[:, :1])
    cells = np.floor((points @ axes - corners.min(axis=0)) / _LUMP + _ROUNDING)
    _, cell, counts = np.unique(cells, axis=0, return_inverse=True, return_counts=True)
    sums = np.zeros((len(counts), 3))
    np.add.at(sums, cell.ravel(), points)
    return tuple(map(tuple, np.column_stack([sums / counts[:, None], counts / count]).tolist()))
