"""The members' solids and centre lines, as the 3D view wants them."""

import math

import numpy as np
import shapely

from design.results import Results
from design.results.drawings import Numbers, Outline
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


def centre_lines(results: Results) -> dict[str, object]:
    """The analytical model, in the rows that analytical.js reads. Lines that move alike share their drops."""
    positions = {member.step_id: position for position, member in enumerate(results.members)}
    drops: dict[Numbers, int] = {}
    lines = [
        [
            positions[one.step_id],
            one.ends,
            one.joints,
            one.nodes,
            drops.setdefault(one.drops, len(drops)),
            one.sways,
        ]
        for one in results.centre_lines
        if one.step_id in positions and math.isfinite(sum(one.ends + one.nodes + one.drops + one.sways))
    ]
    supports = [
        [positions[one.step_id], one.kind, one.points]
        for one in results.restraints
        if one.step_id in positions and math.isfinite(sum(one.points))
    ]
    return {
        "lines": lines,
        "drops": list(drops),
        "supports": supports,
        "unit": results.units.scale("m", 0.0, "deflection"),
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
