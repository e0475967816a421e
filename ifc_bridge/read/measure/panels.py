"""A slab's body as flat or sloping panels, each with an outline, a top plane and a thickness."""

import math
from dataclasses import dataclass, replace

import numpy as np
from shapely import Polygon
from shapely.geometry.base import BaseGeometry

from ifc_bridge.read.geometry.mesh import Mesh, Solid, covered, mesh_of
from ifc_bridge.read.geometry.placement import GeometryError
from loadpath.geometry.shapes import Array, difference, intersection, polygons, union

_STEEPEST = math.cos(math.radians(82))  # a mansard is still a roof
_SAME_PLANE = 0.004  # m
_SAME_SLAB = 1.0  # m: faces further apart than this belong to different levels
_SMALLEST = 0.005  # m²
_LIP = 0.03  # m: a face this narrow is the lip of a keyway, whose weight goes to the panels
_MOST_PLANES = 60  # a warped surface has one for each triangle


@dataclass(frozen=True)
class Panel:
    """One plane part of a slab. Its top is at z = plane[0] + plane[1] x + plane[2] y."""

    outline: Polygon
    plane: tuple[float, float, float]
    thickness: float  # measured vertically
    drops: tuple[tuple[BaseGeometry, float], ...] = ()  # outline and depth below the soffit

    @property
    def volume(self) -> float:
        """In m³, with its drops, as if it were solid."""
        return float(
            self.outline.area * self.thickness + sum(area.area * depth for area, depth in self.drops)
        )

    def levels(self) -> tuple[float, float]:
        """The level of its lowest point, drops included, and of its highest."""
        tops = _heights(np.array(self.plane), np.array(self.outline.exterior.coords))
        deepest = max((depth for _, depth in self.drops), default=0.0)
        return float(tops.min()) - self.thickness - deepest, float(tops.max())


@dataclass(frozen=True)
class _Face:
    outline: BaseGeometry
    plane: Array

    def height_over(self, region: BaseGeometry) -> float:
        return float(_heights(self.plane, np.array(region.centroid.coords))[0])


def _heights(plane: Array, points: Array) -> Array:
    return np.asarray(plane[0] + points[..., :2] @ plane[1:])


def measure_panels(solids: list[Solid], openings: list[Solid]) -> tuple[list[Panel], float]:
    """The panels, and the share of their volume that is solid (a hollow core's is less than one)."""
    mesh = mesh_of(solids)
    if not mesh.watertight:  # a ceiling drawn as one face
        mesh = Mesh(np.concatenate([mesh.triangles, mesh.triangles[:, ::-1]]))
    soffits = _faces(mesh, -1)
    panels = [_panel(top, soffits) for top in _visible(_faces(mesh, 1))]
    if not panels:
        raise GeometryError("its body has no upper face")
    volume = sum(solid.volume for solid in solids)
    fill = volume / sum(panel.volume for panel in panels) if volume else 1.0
    # Body items that overlap, such as a drop drawn through the slab, count twice in the volume.
    fill = min(fill, 1.0) if len(solids) > 1 and any(panel.drops for panel in panels) else fill
    return [piece for panel in panels for piece in _pierced(panel, openings)], fill


def _faces(mesh: Mesh, sense: int) -> list[_Face]:
    """The planar faces that look up or down, the largest first."""
    faces: list[tuple[float, _Face]] = []
    left = np.flatnonzero((mesh.normals[:, 2] * sense > _STEEPEST) & (mesh.areas > 1e-8))
    while len(left):
        seed = left[mesh.areas[left].argmax()]
        normal, point = mesh.normals[seed], mesh.triangles[seed, 0]
        slopes = np.where(np.abs(normal[:2]) < 1e-7, 0.0, -normal[:2] / normal[2])
        plane = np.array([point[2] - slopes @ point[:2], *slopes])
        triangles = mesh.triangles[left]
        slack = _SAME_PLANE / abs(normal[2]) * 2 ** max(0, len(faces) - _MOST_PLANES)
        same = np.abs(triangles[:, :, 2] - _heights(plane, triangles)).max(axis=1) < slack
        same[left == seed] = True
        faces.append((float(mesh.areas[left[same]].sum()), _Face(covered(triangles[same, :, :2]), plane)))
        left = left[~same]
    faces = [(area, face) for area, face in faces if not face.outline.is_empty]
    # Of layers with one outline, the outermost comes first.
    faces.sort(key=lambda pair: (-round(pair[0], 2), -sense * pair[1].height_over(pair[1].outline)))
    return [face for _, face in faces]


def _visible(tops: list[_Face]) -> list[_Face]:
    """Each place in plan once: inner faces of layers and cores go, and narrow ledges join their neighbour."""
    kept: list[_Face] = []
    for top in tops:
        region = top.outline
        for other in kept:
            shared = intersection(region, other.outline)
            reach = _SAME_SLAB * math.hypot(1, *other.plane[1:])
            if not shared.is_empty and abs(top.height_over(shared) - other.height_over(shared)) < reach:
                region = difference(region, other.outline)
        for part in polygons(region, 1e-4):
            beside = [index for index, other in enumerate(kept) if other.outline.dwithin(part, 0.002)]
            if beside and part.buffer(-0.15).is_empty:
                host = kept[beside[0]]
                kept[beside[0]] = replace(host, outline=union([host.outline, part]))
            else:
                kept.append(_Face(part, top.plane))
    faces = [_Face(part, face.plane) for face in kept for part in polygons(face.outline, _SMALLEST)]
    return [face for face in faces if face is faces[0] or not face.outline.buffer(-_LIP / 2).is_empty]


def _panel(top: _Face, soffits: list[_Face]) -> Panel:
    under = []
    for soffit in soffits:
        shared = intersection(top.outline, soffit.outline)
        depth = 0.0 if shared.is_empty else top.height_over(shared) - soffit.height_over(shared)
        if depth > 1e-4:
            under.append((shared, depth, soffit))
    if not under:
        return Panel(top.outline, tuple(top.plane), 0.001)
    nearest = min(depth for _, depth, _ in under)
    under = [entry for entry in under if entry[1] < nearest + 2 * _SAME_SLAB]
    widest = max(shared.area for shared, _, _ in under)
    main = max((entry for entry in under if entry[0].area > 0.85 * widest), key=lambda entry: entry[1])
    _, thickness, soffit = main
    # A top laid to falls over a level soffit follows the soffit, because the supports are there.
    tapered = 1e-4 < np.abs(top.plane[1:] - soffit.plane[1:]).max() < 0.1
    plane = np.add(soffit.plane, (thickness, 0.0, 0.0)) if tapered else top.plane
    drops = _drops([(shared, depth) for shared, depth, _ in under], thickness)
    return Panel(top.outline, (float(plane[0]), float(plane[1]), float(plane[2])), thickness, drops)


def _drops(
    soffits: list[tuple[BaseGeometry, float]], thickness: float
) -> tuple[tuple[BaseGeometry, float], ...]:
    """Where soffits, each with its depth from the top, lie below the slab's own. The deepest counts."""
    drops: list[tuple[BaseGeometry, float]] = []
    for shared, depth in sorted(soffits, key=lambda entry: -entry[1]):
        if depth > thickness + 0.01:
            region = difference(shared, union(outline for outline, _ in drops))
            drops += [(part, depth - thickness) for part in polygons(region, _SMALLEST)]
    return tuple(drops)


def _pierced(panel: Panel, openings: list[Solid]) -> list[Panel]:
    """Recesses are left in: they take little weight away and no load."""
    holes = []
    for opening in openings:
        points = opening.mesh.points
        below_top = _heights(np.array(panel.plane), points) - points[:, 2]
        if below_top.min() < 0.25 * panel.thickness and below_top.max() > 0.75 * panel.thickness:
            holes.append(opening.mesh.shadow())
    if not holes:
        return [panel]
    pieces = []
    for outline in polygons(difference(panel.outline, union(holes)), _SMALLEST):
        drops = [(intersection(area, outline), depth) for area, depth in panel.drops]
        pieces.append(replace(panel, outline=outline, drops=tuple(d for d in drops if not d[0].is_empty)))
    return pieces
