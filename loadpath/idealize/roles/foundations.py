"""Footings that are floors, floors that are footings, and columns that are piles."""

from dataclasses import fields, replace
from typing import Any

import shapely

from loadpath.geometry.index import Index
from loadpath.geometry.shapes import intersection, oriented_box, polygons
from loadpath.idealize.ground import Ground
from loadpath.idealize.tolerances import LEAST_STOREY, SEAT_GAP, WIDEST_GAP
from loadpath.model.elements import Element, Slab
from loadpath.model.kinds import Role, System

_LARGEST_PAD = 40.0  # m²
_THINNEST_PAD = 0.25  # m
_THINNEST_CAP = 0.45  # m
_THINNEST_MAT = 0.3  # m
_NARROWEST_MAT = 2.5  # m
_STUBBY = 8.0  # thicknesses long


def with_piles(elements: list[Element]) -> list[Element]:
    """A column that hangs under a loaded cap, with nothing below, is a pile."""
    index = Index(element for element in elements if element.role.structural)

    def is_cap(element: Element) -> bool:
        squat = element.footprint.area < _LARGEST_PAD and element.top - element.bottom >= _THINNEST_CAP
        above = index.within(element.footprint.bounds, 0.0, element.top + SEAT_GAP, element.top + WIDEST_GAP)
        return element.role is Role.FOOTING and squat and bool(above)

    def is_pile(column: Element) -> bool:
        plan = column.footprint.bounds
        over = index.within(plan, 0.0, column.top - SEAT_GAP, column.top + SEAT_GAP)
        over = [other for other in over if other.role in (Role.FOOTING, Role.SLAB)]
        if not over or not all(is_cap(cap) and cap.bottom > column.bottom + LEAST_STOREY for cap in over):
            return False
        beside = index.within(plan, 10.0, column.bottom - WIDEST_GAP, column.bottom + WIDEST_GAP)
        return all(other.role in (Role.COLUMN, Role.PILE) for other in beside)

    found = {e for e in elements if e.role is Role.COLUMN and e.overrides.role is None and is_pile(e)}
    return [replace(element, role=Role.PILE) if element in found else element for element in elements]


def with_foundations(elements: list[Element], ground: Ground) -> list[Element]:
    """The elements, with each footing's system settled, and slabs and footings told apart by position."""
    index = Index(element for element in elements if element.role.structural or element.in_reserve)
    return [new for element in elements for new in _settled(element, index, ground)]


def _settled(element: Element, index: Index[Element], ground: Ground) -> list[Element]:
    if element.role is Role.FOOTING:
        return _settled_footing(element, _touching(element, index))
    if not isinstance(element, Slab) or element.role is not Role.SLAB:
        return [element]
    if element.system and element.system.is_foundation:
        return [replace(element, role=Role.FOOTING)]
    touching = _touching(element, index)
    system = _footing_system(element, touching) if _is_footing(element, touching, ground) else None
    if system is None:
        return [element]
    inputs = tuple(one for one in element.inputs if one.name != "system")
    return [replace(element, role=Role.FOOTING, system=system, inputs=inputs)]


def _touching(element: Element, index: Index[Element]) -> list[Element]:
    """The columns, walls, piles and footings that stand on it, under it or through it."""
    shapely.prepare(element.footprint)
    return [
        other
        for other in index.around(element, 0.0, WIDEST_GAP)
        if other.role not in (Role.BEAM, Role.BRACE, Role.SLAB)
        if element.footprint.contains(other.footprint)
        or not intersection(other.footprint, element.footprint).is_empty
    ]


def _verticals(touching: list[Element]) -> list[Element]:
    return [other for other in touching if other.role in (Role.COLUMN, Role.WALL, Role.PARTITION)]


def _is_piled(element: Element, touching: list[Element]) -> bool:
    return any(other.role is Role.PILE and other.bottom < element.bottom for other in touching)


def _is_stated(element: Element) -> bool:
    return element.overrides.role is not None or element.overrides.system is not None


def _settled_footing(footing: Element, touching: list[Element]) -> list[Element]:
    """A "foundation slab" with a storey under it is a floor. Any other is a mat, a pile cap or a pad."""
    verticals, piled, stated = _verticals(touching), _is_piled(footing, touching), _is_stated(footing)
    held_up = any(other.bottom < footing.bottom - LEAST_STOREY for other in verticals)
    is_plate = footing.system is System.MAT or footing.identity.ifc_class.startswith("IfcSlab")
    if is_plate and footing.footprint.area > 10 and held_up and not stated:
        return _as_slabs(footing, Role.SLAB, System.TWO_WAY)
    if footing.system is System.MAT and (stated or piled or not _is_pad(footing, verticals)):
        return _as_slabs(footing, Role.FOOTING, System.MAT)
    if piled and not stated:
        return [replace(footing, system=System.PILE_CAP)]
    return [replace(footing, system=System.SPREAD) if footing.system is System.MAT else footing]


def _is_footing(slab: Slab, touching: list[Element], ground: Ground) -> bool:
    """A thick slab on the soil, with a column or wall on it, and none under it or through it."""
    if _is_stated(slab) or slab.system is not System.TWO_WAY or slab.thickness < _THINNEST_PAD:
        return False
    verticals = _verticals(touching)
    carries = any(o.role is not Role.PARTITION and abs(o.bottom - slab.top) < SEAT_GAP for o in verticals)
    pierced = any(o.bottom < slab.bottom - SEAT_GAP for o in verticals)
    on_footings = any(o.role is Role.FOOTING and o.top < slab.top - SEAT_GAP for o in touching)
    if not carries or pierced or on_footings:
        return False
    return ground.reaches(slab.footprint, slab.bottom) and not ground.is_well_below(slab)


def _footing_system(slab: Slab, touching: list[Element]) -> System | None:
    """By its proportions. None for a large slab that is too thin for a mat."""
    _, _, length, width = oriented_box(slab.footprint)
    if slab.footprint.area >= _LARGEST_PAD and width >= _NARROWEST_MAT:
        return System.MAT if slab.thickness >= _THINNEST_MAT else None
    if _is_piled(slab, touching):
        return System.PILE_CAP
    return System.STRIP if length > 3 * width else System.SPREAD


def _is_pad(footing: Element, verticals: list[Element]) -> bool:
    """However large, a stubby footing under one column is a pad and not a mat."""
    stubby = oriented_box(footing.footprint)[2] <= _STUBBY * (footing.top - footing.bottom)
    return stubby and [other.role for other in verticals] == [Role.COLUMN]


def _as_slabs(block: Element, role: Role, system: System) -> list[Element]:
    shared: dict[str, Any] = {field.name: getattr(block, field.name) for field in fields(Element)} | {
        "role": role,
        "system": system,
    }
    return [
        Slab(
            **shared | {"footprint": part, "weight": block.weight * part.area / block.footprint.area},
            plane=(block.top, 0.0, 0.0),
            thickness=block.top - block.bottom,
        )
        for part in polygons(block.footprint)
    ]
