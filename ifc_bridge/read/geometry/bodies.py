"""The solids of a product, in metres, measured from an origin near the building."""

from collections.abc import Iterator
from functools import lru_cache
from hashlib import blake2b

import numpy as np
from shapely import Polygon

from ifc_bridge.read.damage import Damage
from ifc_bridge.read.entity import Entity, attribute
from ifc_bridge.read.geometry.clips import clipped_triangles, unclipped
from ifc_bridge.read.geometry.facets import faceted_triangles
from ifc_bridge.read.geometry.guard import KernelGuard
from ifc_bridge.read.geometry.kernel import meshed
from ifc_bridge.read.geometry.mesh import Mesh, Prism, Solid
from ifc_bridge.read.geometry.placement import GeometryError, Placements, axis_placement, transformation
from ifc_bridge.read.geometry.profiles import LeftToKernel, profile_polygon
from ifc_bridge.read.limits import Limit
from ifc_bridge.read.units import FileUnits
from loadpath.geometry.shapes import Array

_NOT_BODIES = {
    "axis",
    "footprint",
    "box",
    "annotation",
    "profile",
    "clearance",
    "reference",
    "lighting",
    "cog",
}
_NOT_SOLIDS = ("IfcCurve", "IfcPoint", "IfcGeometricSet", "IfcBoundingBox", "IfcTextLiteral")
_PLACEMENT, _REPRESENTATION = 5, 6  # of a product
_MOST_ITEMS = 100_000  # of one product; maps of maps multiply
_SAME_DIGITS = 9  # of a metre
_FARTHEST = 1e8  # m: beyond the coordinates of any map projection


class Bodies:
    """Reads the solids of a model's products. A shape that products share is read once."""

    def __init__(
        self, units: FileUnits, origin: tuple[float, float] | None, nesting: Limit, damage: Damage
    ) -> None:
        self._units = units
        self._to_metres = np.ones((4, 4))  # a matrix's shift is a length, and its turn is not
        self._to_metres[:3, 3] = units.length
        self._nesting = nesting
        self._damage = damage
        self._placements = Placements(nesting, damage.shapes)
        self._guard = KernelGuard(nesting, units.length)
        self._shapes: dict[int, tuple[Mesh | Prism, Array]] = {}
        # Equal bodies are one object, so that each is measured once.
        self._prism = lru_cache(maxsize=4096)(_prism)
        self._extrusions: dict[tuple[int, tuple[float, ...], float], Prism] = {}
        self._meshes: dict[bytes, Mesh] = {}
        self._profiles: dict[int, Polygon] = {}
        self._maps: dict[int, tuple[int, tuple[Entity, ...], Array]] = {}
        self._holds_solid: dict[str, bool] = {}
        self.origin = origin

    def placement(self, product: Entity) -> Array:
        """A product's 4 x 4 matrix in world coordinates, in metres."""
        return self._in_metres(self._placements.matrix(product[_PLACEMENT]))

    def solids(self, product: Entity) -> list[Solid]:
        """A product's body; empty if it has none. GeometryError if it is damaged."""
        if flaw := self._damage.unplaced.get(product.id()):
            raise GeometryError(flaw)
        shapes = product[_REPRESENTATION]
        body = _body(shapes) if shapes else None
        whole = body or shapes
        if whole and (flaw := self._damage.shapes.get(whole.id())):
            raise GeometryError(f"its body is damaged: {flaw}")
        if body is None:
            return []
        return self._from_origin(list(self._solids(body, self.placement(product))))

    def _from_origin(self, found: list[Solid]) -> list[Solid]:
        """Moved from world coordinates. The first solid of a model sets the origin, to the kilometre."""
        for solid in found:
            if not all(abs(value) < _FARTHEST for corner in solid.box for value in corner):
                raise GeometryError("its size or place is beyond any on Earth")
            if self.origin is None:
                x, y = np.round(Solid(solid.shape, solid.matrix).mesh.points[0, :2], -3)
                self.origin = float(x), float(y)
        if self.origin is None or not any(self.origin):
            return found
        for solid in found:
            solid.matrix[:2, 3] -= self.origin
        return [Solid(solid.shape, solid.matrix) for solid in found]  # without the boxes of their old places

    def _in_metres(self, matrix: Array) -> Array:
        return matrix * self._to_metres

    def _solids(self, body: Entity, placement: Array) -> Iterator[Solid]:
        outermost: tuple[int, ...] = (body.id(),)
        waiting = [(item, placement, outermost) for item in reversed(body[3])]
        count = len(waiting)
        while waiting:
            item, matrix, within = waiting.pop()
            if (kind := item.is_a()) == "IfcMappedItem":
                mapped, items, origin = self._map(item[0])
                if mapped in within:
                    raise GeometryError(f"its mapped shape refers to itself at #{mapped}")
                if len(within) >= self._nesting.most:
                    raise GeometryError(self._nesting.exceeded("its mapped shape has too deep a nesting"))
                if (count := count + len(items)) > _MOST_ITEMS:
                    raise GeometryError(f"its mapped shape has over {_MOST_ITEMS:,} parts")
                matrix = matrix @ self._in_metres(transformation(item[1]) @ origin)
                waiting += [(part, matrix, (*within, mapped)) for part in reversed(items)]
                continue
            if kind not in self._holds_solid:
                self._holds_solid[kind] = not any(map(item.is_a, _NOT_SOLIDS))
            if self._holds_solid[kind]:
                if (key := item.id()) not in self._shapes:
                    self._shapes[key] = self._shape(item)
                shape, position = self._shapes[key]
                yield Solid(shape, matrix.dot(position))

    def _map(self, source: Entity) -> tuple[int, tuple[Entity, ...], Array]:
        """The id and the items of what it maps, and its origin."""
        if (key := source.id()) not in self._maps:
            mapped = source[1]
            self._maps[key] = mapped.id(), mapped[3], axis_placement(source[0])
        return self._maps[key]

    def _extrusion(self, item: Entity) -> tuple[Prism, Array]:
        area, direction, depth = item[0], item[2][0], item[3]
        if (key := (area.id(), direction, depth)) not in self._extrusions:
            profile, scale = self._profile(area), self._units.length
            self._extrusions[key] = self._prism(profile, direction, depth, scale, area[1] or "")
        return self._extrusions[key], self._in_metres(axis_placement(item[1]))

    def _profile(self, area: Entity) -> Polygon:
        if (key := area.id()) not in self._profiles:
            self._profiles[key] = profile_polygon(area, self._units.length, self._units.angle)
        return self._profiles[key]

    def _shape(self, item: Entity) -> tuple[Mesh | Prism, Array]:
        scale = self._units.length
        try:
            if item.is_a() == "IfcExtrudedAreaSolid":
                return self._extrusion(item)
            if item.is_a("IfcBooleanResult"):
                return self._clipped(item)
            triangles = faceted_triangles(item) * scale
        except LeftToKernel:
            triangles = self._meshed(item)
        if not len(triangles):
            raise GeometryError(f"its {item.is_a()} has no faces")
        position = np.eye(4)
        position[:3, 3] = triangles[0, 0]  # some exporters write world coordinates, far from zero
        return self._shared(triangles - triangles[0, 0]), position

    def _clipped(self, item: Entity) -> tuple[Mesh, Array]:
        self._guard.admit(item)
        extrusion, spaces = unclipped(item)
        prism, position = self._extrusion(extrusion)
        return self._shared(clipped_triangles(prism, position, spaces, self._units)), position

    def _shared(self, triangles: Array) -> Mesh:
        key = blake2b((triangles.round(_SAME_DIGITS) + 0.0).tobytes()).digest()
        if key not in self._meshes:
            self._meshes[key] = Mesh.outward(triangles.round(_SAME_DIGITS))
        return self._meshes[key]

    def _meshed(self, item: Entity) -> Array:
        if not item.is_a("IfcGeometricRepresentationItem"):
            raise GeometryError(f"#{item.id()} {item.is_a()} stands where a solid should")
        self._guard.admit(item)
        return meshed(item)


def _prism(profile: Polygon, direction: tuple[float, ...], depth: float, scale: float, name: str) -> Prism:
    prism = Prism(profile, np.array(direction) / np.linalg.norm(direction) * depth * scale, name)
    if not prism.volume > 0:
        raise GeometryError("its extrusion has no volume")
    return prism


def has_body(product: Entity) -> bool:
    """Whether a product has a representation that could be its body."""
    return bool((shapes := product[_REPRESENTATION]) and _body(shapes))


def _body(shapes: Entity) -> Entity | None:
    """By the representation's own name, because exporters put bodies in the wrong context."""
    first = None
    for shape in attribute(shapes, "Representations"):
        if shape.is_a() != "IfcShapeRepresentation":
            continue
        name = (shape[1] or "").lower()
        if name == "body":
            return shape
        if first is None and name not in _NOT_BODIES:
            first = shape
    return first
