"""Some exporters wind a few faces of a closed body the wrong way, which spoils its volume."""

import numpy as np

from loadpath.geometry.shapes import Array


def wound_alike(triangles: Array, areas: Array) -> Array:
    """Each shell wound as most of its area is. A surface that is not closed comes back as it was."""
    corners = np.unique(triangles.reshape(-1, 3).round(7) + 0.0, axis=0, return_inverse=True)[1].reshape(
        -1, 3
    )
    starts, ends = corners.ravel(), corners[:, [1, 2, 0]].ravel()
    edges = np.minimum(starts, ends) * corners.size + np.maximum(starts, ends)
    if (np.unique(edges, return_counts=True)[1] != 2).any():
        return triangles
    neighbours: list[list[tuple[int, bool]]] = [[] for _ in triangles]
    for one, other in edges.argsort().reshape(-1, 2).tolist():
        clash = bool(starts[one] == starts[other])  # neighbours pass along their edge in opposite directions
        neighbours[one // 3].append((other // 3, clash))
        neighbours[other // 3].append((one // 3, clash))
    turned: dict[int, bool] = {}
    for seed in range(len(triangles)):
        if seed in turned:
            continue
        turned[seed], shell = False, [seed]
        for face in shell:
            for beside, clash in neighbours[face]:
                if beside not in turned:
                    turned[beside] = turned[face] != clash
                    shell.append(beside)
        if 2 * sum(areas[face] for face in shell if turned[face]) > areas[shell].sum():
            turned |= {face: not turned[face] for face in shell}
    flips = np.array([turned[face] for face in range(len(triangles))])
    return np.where(flips[:, None, None], triangles[:, ::-1], triangles)
