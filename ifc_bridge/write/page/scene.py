"""The members' solids, as the 3D view wants them."""

import numpy as np
import shapely

from design.results import Results
from design.results.drawings import Outline
from loadpath.memory import raise_if_out_of_memory


def scene(results: Results) -> dict[str, list]:
    """Each outline is stored once. A solid is its member's position, its outline's, and its frame."""
    shapes: dict[Outline, int] = {}
    solids = [
        [position, shapes.setdefault(solid.outline, len(shapes)), *solid.frame]
        for position, member in enumerate(results.members)
        for solid in member.solids
        if np.isfinite(sum(solid.frame))
    ]
    return {
        "shapes": [{"rings": shape, "triangles": _triangles(shape)} for shape in shapes],
        "solids": solids,
    }


def _triangles(outline: Outline) -> list[int]:
    """As positions among the corners of all its rings."""
    rings = [np.reshape(ring, (-1, 2)) for ring in outline]
    corners = np.concatenate(rings)
    try:
        polygon = shapely.Polygon(rings[0], rings[1:])
        found = shapely.constrained_delaunay_triangles(shapely.make_valid(polygon))
    except (shapely.errors.GEOSException, ValueError):  # its edges are still drawn
        raise_if_out_of_memory()
        return []
    known = {(x, y): position for position, (x, y) in enumerate(corners.tolist())}
    return [
        known[x, y] if (x, y) in known else int(np.abs(corners - (x, y)).sum(axis=1).argmin())
        for x, y in shapely.get_coordinates(found).reshape(-1, 4, 2)[:, :3].reshape(-1, 2).tolist()
    ]
