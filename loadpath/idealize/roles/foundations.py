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
    index = Index(element for element in elements if element.role.structural or element.in_reserve)
    return [new for element in elements for new in _settled(element, index, ground)]


def _settled(element: Element, index: Index[Element], ground: Ground) -> list[Element]:
    if element.role not in (Role.FOOTING, Role.SLAB):
        return [element]
    touching = [
        o for o in index.around(element, 0.0, WIDEST_GAP) if o.role not in (Role.BEAM, Role.BRACE, Role.SLAB)
    ]
    shapely.prepare(element.footprint)
    touching = [
        o
        for o in touching
        if element.footprint.contains(o.footprint)
        or not intersection(o.footprint, element.footprint).is_empty
    ]
    verticals = [other for other in touching if other.role in (Role.COLUMN, Role.WALL, Role.PARTITION)]
    held_up = any(other.bottom < element.bottom - LEAST_STOREY for other in verticals)
    piled = any(other.role is Role.PILE and other.bottom < element.bottom for other in touching)
    stated = element.overrides.role is not None or element.overrides.system is not None
    if element.role is Role.FOOTING:
        if (
            not stated
            and element.identity.ifc_class.startswith("IfcSlab")
            and held_up
            and element.footprint.area > 10
        ):
            return _as_slabs(element, Role.SLAB, System.TWO_WAY)
        if element.system is System.MAT and (stated or piled or not _is_pad(element, verticals)):
            return _as_slabs(element, Role.FOOTING, System.MAT)
        if piled and not stated:
            return [replace(element, system=System.PILE_CAP)]
        return [replace(element, system=System.SPREAD) if element.system is System.MAT else element]
    assert isinstance(element, Slab)
    if element.system and element.system.is_foundation:
        return [replace(element, role=Role.FOOTING)]
    carries = any(
        other.role is not Role.PARTITION and abs(other.bottom - element.top) < SEAT_GAP for other in verticals
    )
    pierced = any(other.bottom < element.bottom - SEAT_GAP for other in verticals)
    underpinned = any(other.role is Role.FOOTING and other.top < element.top - SEAT_GAP for other in touching)
    if stated or not carries or pierced or underpinned or element.system is not System.TWO_WAY:
        return [element]
    if element.thickness < _THINNEST_PAD or not ground.reaches(element.footprint, element.bottom):
        return [element]
    _, _, length, width = oriented_box(element.footprint)
    if element.footprint.area < _LARGEST_PAD or width < 2.5:
        system = System.PILE_CAP if piled else System.STRIP if length > 3 * width else System.SPREAD
    elif element.thickness >= _THINNEST_MAT:
        system = System.MAT
    else:
        return [element]
    inputs = tuple(one for one in element.inputs if one.name != "system")
    return [replace(element, role=Role.FOOTING, system=system, inputs=inputs)]


def _is_pad(footing: Element, verticals: list[Element]) -> bool:
    """However large, a stubby footing under one column is no mat, and nobody walks on it."""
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
