"""Solids that overlap are weighed once: the slab keeps its weight, and what lies inside it loses some."""

from dataclasses import replace
from itertools import pairwise

import shapely
from shapely.geometry.base import BaseGeometry

from loadpath.geometry.index import Index
from loadpath.geometry.shapes import intersection, union
from loadpath.model.elements import Element, FrameElement, Slab, Wall
from loadpath.model.kinds import Role, Substance
from loadpath.sections import Shape

_PRECEDENCE = (
    Role.FOOTING,
    Role.SLAB,
    Role.PILE,
    Role.COLUMN,
    Role.BEAM,
    Role.WALL,
    Role.PARTITION,
    Role.NONSTRUCTURAL,
)
_THINNEST = 0.002  # m


def weighed_once(elements: list[Element]) -> list[Element]:
    """The elements, each without the weight of what it shares with a solid that takes precedence."""
    solids = [element for element in elements if _is_massive(element)]
    rank = {element: (_PRECEDENCE.index(element.role), position) for position, element in enumerate(solids)}
    index = Index(element for element in solids if element.role is not Role.NONSTRUCTURAL)
    weights = {}
    for element in solids:
        if isinstance(element, Slab) and element.role.structural:
            continue
        keepers = [other for other in index.around(element, 0.0, -_THINNEST) if rank[other] < rank[element]]
        if keepers and (inside := _volume_inside(element, keepers)):
            unit_weight = element.material.unit_weight
            # An exporter that has cut the overlap away already leaves less to take off.
            already_cut = max(_full_volume(element) - element.weight / unit_weight, 0.0)
            weights[element] = max(element.weight - max(inside - already_cut, 0.0) * unit_weight, 0.0)
    return [replace(e, weight=weights[e]) if e in weights else e for e in elements]


def _is_massive(element: Element) -> bool:
    thin = isinstance(element, FrameElement) and element.section.shape not in (
        Shape.RECTANGLE,
        Shape.CIRCLE,
        Shape.OTHER,
    )
    hollow = thin or element.material.substance is Substance.STEEL
    return (
        element.role in _PRECEDENCE and not hollow and element.weight > 0 and element.material.unit_weight > 0
    )


def _full_volume(element: Element) -> float:
    if isinstance(element, FrameElement):
        return element.section.gross_area * element.length
    if isinstance(element, Wall):
        return float(element.face.area * element.thickness)
    height = element.thickness if isinstance(element, Slab) else element.top - element.bottom
    return float(element.footprint.area * height)


def _volume_inside(element: Element, keepers: list[Element]) -> float:
    prisms: list[tuple[BaseGeometry, float, float]] = []
    for other in keepers:
        shared = intersection(element.footprint, other.footprint)
        if shared.is_empty:
            continue
        x, y = shared.centroid.coords[0]
        (low, high), (other_low, other_high) = element.levels_at(x, y), other.levels_at(x, y)
        bottom, top = max(low, other_low), min(high, other_high)
        if top - bottom > _THINNEST and all(_is_filled(one, shared, bottom, top) for one in (element, other)):
            datum = (
                0.0 if isinstance(element, Wall) else low
            )  # a sloping solid is measured from its own soffit
            prisms.append((shared, round(bottom - datum, 4), round(top - datum, 4)))
    levels = sorted({level for _, bottom, top in prisms for level in (bottom, top)})
    layers = (
        (high - low, [area for area, bottom, top in prisms if bottom <= low < top])
        for low, high in pairwise(levels)
    )
    volume = sum(
        height * (areas[0] if len(areas) == 1 else union(areas)).area for height, areas in layers if areas
    )
    fill = (
        element.section.gross_area / (element.section.depth * element.section.width)
        if isinstance(element, FrameElement)
        else 1.0
    )
    return float(volume * fill)


def _is_filled(element: Element, area: BaseGeometry, bottom: float, top: float) -> bool:
    """False at an opening of a wall."""
    if not isinstance(element, Wall):
        return True
    stations = element.plan.stations_of(shapely.get_coordinates(area))
    patch = shapely.box(stations.min(), bottom, stations.max(), top)
    return bool(element.face.intersection(patch).area > 0.5 * patch.area)
