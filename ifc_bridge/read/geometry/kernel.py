"""What is not read directly is meshed by IfcOpenShell, with the quickest kernel that is right for it."""

from functools import cache
from typing import Any

import numpy as np

from ifc_bridge.read.entity import Entity
from ifc_bridge.read.geometry.placement import GeometryError
from loadpath.geometry.shapes import Array
from loadpath.memory import raise_if_logged, raise_if_out_of_memory, room_to_spare, tolerating

_GENERAL = "hybrid-cgal-simple-opencascade"
_FOR_CUTS = "manifold"  # thirty times quicker, but wrong with half spaces


def meshed(item: Entity) -> Array:
    """An item's (n, 3, 3) triangles, in metres. GeometryError if the kernel cannot make them."""
    if _is_cut_extrusion(item):
        with tolerating(RuntimeError):
            if len(triangles := _triangles(item, _FOR_CUTS)):
                return triangles
    try:
        return _triangles(item, _GENERAL)
    except RuntimeError as error:
        raise_if_out_of_memory()
        raise GeometryError(f"its {item.is_a()} cannot be meshed") from error


def _is_cut_extrusion(item: Entity) -> bool:
    cuts = 0
    while item.is_a("IfcBooleanResult") and item[0] == "DIFFERENCE" and _is_extrusion(item[2]):
        item, cuts = item[1], cuts + 1
    return cuts > 0 and _is_extrusion(item)


def _is_extrusion(item: Entity) -> bool:
    return bool(item.is_a() == "IfcExtrudedAreaSolid")


def _triangles(item: Entity, kernel: str) -> Array:
    import ifcopenshell.geom

    settings = _settings(kernel, item.is_a() == "IfcAdvancedBrep")
    try:
        with room_to_spare():
            shape: Any = ifcopenshell.geom.create_shape(settings, item, geometry_library=kernel)
    except RuntimeError:
        raise_if_logged(ifcopenshell.get_log())
        raise
    return np.asarray(np.reshape(shape.verts, (-1, 3))[np.reshape(shape.faces, (-1, 3)).astype(int)])


@cache
def _settings(kernel: str, sound_edges: bool) -> Any:
    import ifcopenshell.geom

    settings = ifcopenshell.geom.settings()
    settings.set("mesher-angular-deflection", 0.3)
    settings.set("no-wire-intersection-check", sound_edges)  # two thirds of the time on curved faces
    if kernel == _FOR_CUTS:
        settings.set("circle-segments", 42)  # as many as the angle above gives
    return settings
