"""What an architect's floor adds to the slab that it is drawn on, or through."""

import re
from dataclasses import replace

from shapely.geometry.base import BaseGeometry

from ifc_bridge.read.details.linked import THICKEST_FINISH, Finishes
from ifc_bridge.read.substances import words
from loadpath.geometry.index import Index
from loadpath.geometry.shapes import closed, difference, intersection, polygons, union
from loadpath.model.elements import Element, Identity, Slab
from loadpath.model.kinds import Role, Substance
from loadpath.units import PCF

_SAME_LEVEL = 0.015  # m
_FINISH_GAP = 0.35  # m
_JOINT = 0.1  # m between planks or pours
_RIM = 0.1  # of a floor: a smaller overhang beyond the structure is only a drafting difference
_FINISH_SUBSTANCES = (Substance.OTHER, Substance.MASONRY, Substance.TIMBER)
_WET_SOIL = 120 * PCF
_PLANTED = re.compile(r"growing|green ?roof|plant(er|ing)|vegetat|sedum|gr[üu]ndach")
_PAD = re.compile(r"\bpads?\b|housekeeping|plinth|\b[ck][ue]rbs?\b|sockel")
_PLACEHOLDER = re.compile(r"generi[cs]|default|allgemein|roof|dach")


class LinkedFloors:
    """Weighs linked floors against the main model's slabs. `in_doubt` gathers those left unweighed."""

    def __init__(self, own: list[Element]) -> None:
        self._own = Index(one for one in own if isinstance(one, Slab) and one.role is not Role.IGNORED)
        self.in_doubt: list[Identity] = []

    def weights(self, floor: Slab) -> list[Slab]:
        """The parts of a floor that add weight. One that adds none is kept as ignored, for its live load."""
        near = [
            (slab, shared, _overlap(floor, slab, shared))
            for slab in self._own.around(floor, 0.0, _FINISH_GAP)
            if isinstance(slab, Slab)
            and not (shared := intersection(floor.footprint, slab.footprint)).is_empty
        ]
        crossed = [found for found in near if found[2] > min(_SAME_LEVEL, floor.thickness / 2)]
        if not crossed:
            return [self._apart(floor, [slab for slab, _, _ in near if slab.top < floor.top])]
        return self._through(floor, crossed)

    def _through(self, floor: Slab, crossed: list[tuple[Slab, BaseGeometry, float]]) -> list[Slab]:
        """Of a floor drawn through slabs, each given with the area and the depth that the two share."""
        host, shared, _ = max(crossed, key=lambda found: found[1].area * found[2])
        x, y = shared.representative_point().coords[0]
        # The main model may hold the finishes too, as slabs of their own.
        others = [(slab, part) for slab, part, _ in crossed if _is_stacked(slab, part, host)]
        modeled = sum(slab.area_weight * part.area for slab, part in others) / floor.footprint.area
        added = _added(floor, host, floor.top_at(x, y) - host.top_at(x, y)) - modeled
        rest = difference(floor.footprint, closed(union(part for _, part, _ in crossed), _JOINT))
        if rest.area < _RIM * floor.footprint.area or _is_generic(floor):
            beside = []
        else:
            beside = _parts(floor, rest, floor.area_weight)
        if added <= 0:
            return [*beside, _ignored(floor)]
        level = max(slab.top_at(x, y) for slab in (host, *(slab for slab, _ in others)))
        laid = _laid_on(floor, level - floor.top_at(x, y), added)
        return [*beside, *_parts(laid, difference(floor.footprint, rest), added)]

    def _apart(self, floor: Slab, under: list[Slab]) -> Slab:
        if not _is_generic(floor):
            return floor
        if not under:
            return _ignored(floor)
        text = words(f"{floor.identity.name} | {floor.identity.type_name} | {floor.material.name}")
        if _PLANTED.search(text):
            return replace(floor, weight=_WET_SOIL * floor.thickness * floor.footprint.area)
        small = floor.footprint.area < sum(slab.footprint.area for slab in under) / 2
        if _PAD.search(text) or (small and not _PLACEHOLDER.search(text)):
            return floor
        self.in_doubt.append(floor.identity)
        return _ignored(floor)


def _is_generic(floor: Slab) -> bool:
    """An architect's generic floor or roof stands for the structure, which is weighed already."""
    stated = floor.overrides.self_weight is not None or floor.overrides.density is not None
    return floor.material.substance is Substance.UNKNOWN and floor.thickness > THICKEST_FINISH and not stated


def _overlap(floor: Slab, slab: Slab, shared: BaseGeometry) -> float:
    x, y = shared.representative_point().coords[0]
    tops = floor.top_at(x, y), slab.top_at(x, y)
    return min(tops) - max(tops[0] - floor.thickness, tops[1] - slab.thickness)


def _is_stacked(slab: Slab, part: BaseGeometry, host: Slab) -> bool:
    return slab is not host and intersection(part, host.footprint).area > part.area / 2


def _added(floor: Slab, host: Slab, rise: float) -> float:
    """Per area, of a floor that is drawn through `host` and whose top is `rise` higher."""
    layers, substance = floor.detail(Finishes), floor.material.substance
    finishes = layers.area_weight if layers else 0.0
    thicker = floor.thickness - host.thickness
    if abs(thicker) < _SAME_LEVEL and (layers or substance not in _FINISH_SUBSTANCES):
        return min(finishes, floor.area_weight - host.area_weight)  # a copy, at whatever level
    if substance in _FINISH_SUBSTANCES and floor.thickness <= THICKEST_FINISH:
        if substance is not host.material.substance:
            return floor.area_weight
        return floor.area_weight - host.area_weight
    if _is_generic(floor) or (layers and thicker > 0):
        return finishes
    above = min(rise, thicker) if thicker > 0 else rise
    return max(finishes, floor.area_weight * above / floor.thickness)


def _laid_on(floor: Slab, lift: float, area_weight: float) -> Slab:
    """The floor redrawn on top of the slab, so that it is not taken for a duplicate of it."""
    thickness = min(floor.thickness, area_weight / (floor.material.unit_weight or area_weight))
    thickness = max(thickness, -lift)
    return replace(
        floor,
        plane=(floor.plane[0] + lift + thickness, *floor.plane[1:]),
        thickness=thickness,
        top=floor.top + lift + thickness,
        bottom=floor.bottom + floor.thickness + lift,
        drops=(),
    )


def _parts(floor: Slab, outline: BaseGeometry, area_weight: float) -> list[Slab]:
    return [
        replace(floor, footprint=part, weight=area_weight * part.area, drops=())
        for part in polygons(outline, 1e-3)
    ]


def _ignored(floor: Slab) -> Slab:
    return replace(floor, role=Role.IGNORED, weight=0.0, reason="it stands for the structure")
