"""A wall's body as leaves, each with a centre line, a thickness and an elevation."""

from collections.abc import Iterator
from dataclasses import dataclass

import numpy as np
import shapely
from shapely import LineString, Polygon
from shapely.geometry.base import BaseGeometry

from ifc_bridge.read.geometry.drawn_direction import own_heading
from ifc_bridge.read.geometry.mesh import Mesh, Solid, covered, mesh_of
from ifc_bridge.read.geometry.placement import GeometryError
from ifc_bridge.read.measure.centreline import centrelines
from loadpath.geometry.polyline import Polyline
from loadpath.geometry.shapes import Array, closed, difference, intersection, polygons, union

_DIGITS = 6  # of a metre: coarser than the noise of turning an outline
_CAVITY = 0.2  # m: layers this far apart are one wall


@dataclass(frozen=True)
class Leaf:
    """One run of a wall. `face` is its elevation, by station and level, less its openings."""

    plan: Polyline
    thickness: float
    footprint: BaseGeometry
    face: BaseGeometry
    volume: float
    filled_area: float  # of doors and windows


def measure_leaves(solids: list[Solid], openings: list[tuple[Solid, bool]]) -> list[Leaf]:
    """A wall's leaves, less their openings. Each opening comes with whether a door or window fills it."""
    gross = _gross_leaves(mesh_of(solids), own_heading(solids)[:2, :2])
    nominal = sum(face.area * thickness for _, thickness, _, face in gross)
    fill = (sum(solid.volume for solid in solids) or nominal) / nominal
    leaves = []
    for plan, thickness, footprint, face in gross:
        holes = [
            (_elevation(solid.mesh, plan), filled)
            for solid, filled in openings
            if _pierces(solid.mesh, plan, thickness)
        ]
        net = difference(face, union(hole for hole, _ in holes))
        glazed = intersection(face, union(hole for hole, filled in holes if filled)).area
        if not net.is_empty:
            leaves.append(Leaf(plan, thickness, footprint, net, net.area * thickness * fill, glazed))
    return leaves


def _gross_leaves(mesh: Mesh, heading: Array) -> list[tuple[Polyline, float, BaseGeometry, BaseGeometry]]:
    """The centre line, thickness, footprint and elevation of each, before openings are cut."""
    shadow = mesh.shadow()
    shadow = closed(shadow, _CAVITY) if len(polygons(shadow)) > 1 else shadow
    parts = polygons(shadow, 1e-4)
    lines = [(part, *found) for part in parts for found in _centrelines(part, heading)]
    if not lines:
        raise GeometryError("its body has no thickness")
    gross, alone = [], len(lines) == 1
    for part, line, thickness in lines:
        plan = Polyline(line.coords)
        footprint = part if alone else intersection(part, line.buffer(0.6 * thickness, cap_style="flat"))
        face = shapely.box(0, mesh.points[:, 2].min(), plan.length, mesh.points[:, 2].max())
        if len(plan.points) == 2 and (alone or len(lines) == len(parts)):
            face = intersection(face, _elevation(mesh, plan))
        gross.append((plan, thickness, footprint, face))
    return gross


def _centrelines(outline: Polygon, heading: Array) -> Iterator[tuple[LineString, float]]:
    """Found along the wall's own axes, so that they start at the same end at any angle of the building."""
    origin = np.array(outline.centroid.coords[0])
    local = shapely.transform(outline, lambda xy: ((xy - origin) @ heading).round(_DIGITS)).normalize()
    for line, thickness in centrelines(local):
        points = shapely.get_coordinates(line)
        run = points[-1] - points[0]
        forwards = run[np.abs(run).round(_DIGITS).argmax()] > 0
        yield LineString((points if forwards else points[::-1]) @ heading.T + origin), thickness


def _elevation(mesh: Mesh, plan: Polyline) -> BaseGeometry:
    flat = np.column_stack([plan.stations_of(mesh.points), mesh.points[:, 2]])
    return covered(flat.reshape(-1, 3, 2))


def _pierces(opening: Mesh, plan: Polyline, thickness: float) -> bool:
    """A niche that stops short of the centre line leaves the wall whole."""
    outline = shapely.multipoints(opening.points[:, :2]).convex_hull
    return bool(outline.dwithin(plan.line, 0.05 * thickness))
