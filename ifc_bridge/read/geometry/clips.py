"""Extrusions whose ends are cut by planes. The kernel takes a hundred times as long over them."""

import numpy as np
import shapely

from ifc_bridge.read.entity import Entity
from ifc_bridge.read.geometry.mesh import Prism, cap_and_rim, hull_of
from ifc_bridge.read.geometry.placement import axis_placement
from ifc_bridge.read.geometry.profiles import LeftToKernel, curve_points
from ifc_bridge.read.units import FileUnits
from loadpath.geometry.shapes import Array

_TOUCHING = 1e-7  # m
_LEAST_CROSSING = 0.05  # cosine: a plane that runs more nearly along the sweep cuts no end
_MOST_CLIPS = 8


def unclipped(item: Entity) -> tuple[Entity, list[Entity]]:
    """The extrusion, and the half spaces that are taken from it."""
    spaces: list[Entity] = []
    while item.is_a() in ("IfcBooleanClippingResult", "IfcBooleanResult") and len(spaces) < _MOST_CLIPS:
        space = item[2]
        if item[0] != "DIFFERENCE" or not space.is_a("IfcHalfSpaceSolid") or space[0].is_a() != "IfcPlane":
            raise LeftToKernel
        spaces.insert(0, space)
        item = item[1]
    if item.is_a() != "IfcExtrudedAreaSolid":
        raise LeftToKernel
    return item, spaces


def clipped_triangles(prism: Prism, position: Array, spaces: list[Entity], units: FileUnits) -> Array:
    """In metres, about the prism's position. Each plane must cut every long edge, or none."""
    cap, rim = cap_and_rim(prism.profile)
    points = np.concatenate([cap.reshape(-1, 3), rim.reshape(-1, 3)])
    ends = [points, points + prism.sweep]

    def frame_of(placement: Entity) -> tuple[Array, Array]:
        matrix = axis_placement(placement)
        turn = position[:3, :3]
        return matrix[:3, :3].T @ turn, (matrix[:3, 3] * units.length - position[:3, 3]) @ turn

    for space in spaces:
        axes, origin = frame_of(space[0][0])
        kept = axes[2] if space[1] else -axes[2]
        heights = [(end - origin) @ kept for end in ends]
        if min(heights[0].min(), heights[1].min()) > -_TOUCHING:
            continue
        rise = float(prism.sweep @ kept)
        cut = 0 if rise > 0 else 1
        crosses = heights[cut].max() < _TOUCHING < heights[1 - cut].min()
        if not crosses or abs(rise) < _LEAST_CROSSING * np.linalg.norm(prism.sweep):
            raise LeftToKernel
        moved = ends[cut] - np.outer(heights[cut] / rise, prism.sweep)
        if space.is_a() == "IfcPolygonalBoundedHalfSpace":
            axes, origin = frame_of(space[2])
            taken = hull_of((np.concatenate([ends[cut], moved]) - origin) @ axes[:2].T)
            boundary = shapely.polygons(curve_points(space[3], units.angle) * units.length)
            if not boundary.is_valid or not boundary.buffer(_TOUCHING, join_style="mitre").covers(taken):
                raise LeftToKernel
        ends[cut] = moved
    count = 3 * len(cap)
    first, last = (end[:count].reshape(-1, 3, 3) for end in ends)
    (a, b), (c, d) = ((end[count::2], end[count + 1 :: 2]) for end in ends)
    return np.concatenate([first[:, ::-1], last, np.stack([a, b, d], axis=1), np.stack([a, d, c], axis=1)])
