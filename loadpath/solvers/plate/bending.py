"""The discrete Kirchhoff triangle (DKT) of Batoz, Bathe and Ho, 1980.

Each node has a deflection and its slopes along x and y. The slopes vary quadratically over a triangle, and
at the middle of each side follow from a cubic deflection along that side.
"""

import numpy as np
import scipy

from loadpath.geometry.shapes import Array
from loadpath.solvers.plate.mesh import Mesh

# The weights of a triangle's corners at its three integration points.
GAUSS = np.full((3, 3), 1 / 6) + np.eye(3) / 2


def curvatures(mesh: Mesh) -> "scipy.sparse.csr_array":
    """From the freedoms to w,xx, w,yy and 2 w,xy, with rows ordered by component, triangle and point."""
    import skfem

    triangles = skfem.MeshTri(np.ascontiguousarray(mesh.points.T), np.ascontiguousarray(mesh.triangles.T))
    basis = skfem.Basis(triangles, skfem.ElementTriP2(), quadrature=(GAUSS[:, 1:].T, np.full(3, 1 / 6)))
    gradients = np.array([shape[0].grad for shape in basis.basis])  # function, axis, triangle, point
    count = 3 * len(mesh.triangles)
    rows = np.tile(np.arange(count), 6)
    columns = np.repeat(basis.element_dofs, 3, axis=1).ravel()
    dx, dy = (
        scipy.sparse.csr_array((gradients[:, axis].ravel(), (rows, columns)), shape=(count, basis.N))
        for axis in (0, 1)
    )
    along_x, along_y = (_slopes(mesh, triangles.facets, axis) for axis in (0, 1))
    return scipy.sparse.vstack([dx @ along_x, dy @ along_y, dy @ along_x + dx @ along_y], format="csr")


def _slopes(mesh: Mesh, sides: np.ndarray, axis: int) -> "scipy.sparse.csr_array":
    """From the freedoms to one slope at the corners and then at the middles of the sides."""
    first, second = sides
    count = len(mesh.points)
    chords = mesh.points[second] - mesh.points[first]
    lengths = np.hypot(*chords.T)
    tangents = chords / lengths[:, None]
    middles = count + np.arange(len(first))
    entries = [(np.arange(count), 3 * np.arange(count) + 1 + axis, np.ones(count))]
    for nodes, sign in ((first, -1), (second, 1)):
        entries.append((middles, 3 * nodes, sign * 1.5 * tangents[:, axis] / lengths))
        entries += [
            (middles, 3 * nodes + 1 + other, 0.5 * (other == axis) - 0.75 * tangents[:, axis] * tangent)
            for other, tangent in enumerate(tangents.T)
        ]
    rows, columns, values = map(np.concatenate, zip(*entries, strict=True))
    return scipy.sparse.csr_array((values, (rows, columns)), shape=(count + len(first), 3 * len(mesh.nodes)))


def elasticity(rigidities: Array, poisson: float) -> "scipy.sparse.csr_array":
    """From curvatures to moments, for a rigidity of each triangle."""
    law = np.array([[1, poisson, 0], [poisson, 1, 0], [0, 0, (1 - poisson) / 2]])
    return scipy.sparse.csr_array(
        scipy.sparse.kron(law, scipy.sparse.diags_array(np.repeat(rigidities, 3)), format="csr")
    )
