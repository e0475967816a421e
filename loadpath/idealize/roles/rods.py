"""Rods and cables, which take tension only. A vertical one hangs, and never props what is above it."""

from dataclasses import replace

from shapely import Point

from loadpath.geometry.index import Index
from loadpath.idealize.ground import Ground
from loadpath.idealize.tolerances import LEAST_BELOW_BEAM, SEAT_GAP, WIDEST_GAP
from loadpath.model.elements import Element, FrameElement
from loadpath.model.kinds import Role, Substance
from loadpath.model.notes import Notes
from loadpath.model.requirements import Framing

_ALWAYS_A_ROD = 0.04  # m: no post or beam is this thin both ways
_THICKEST_ROD = 0.065  # m
_WIDEST_FLAT = 0.2  # m
_SLENDEREST_STRUT = 200.0  # L/r, from the user note to AISC 360 E2
_SOLID = 0.6  # of the rectangle around its section; a hexagon fills 0.75
_IDLE = "a rod from which no beam or floor hangs, such as an anchor rod"


def is_rod(element: FrameElement) -> bool:
    """Whether it is a solid bar, flat or cable that is too slender to take compression."""
    section, substance = element.section, element.material.substance
    thin, wide = sorted((section.depth, section.width))
    if substance not in (Substance.STEEL, Substance.UNKNOWN) or section.area < _SOLID * thin * wide:
        return False
    if wide <= _ALWAYS_A_ROD:
        return True
    slender = element.length > _SLENDEREST_STRUT * min(section.rx, section.ry)
    return substance is Substance.STEEL and slender and thin <= _THICKEST_ROD and wide <= _WIDEST_FLAT


def with_hanger_rods(elements: list[Element], ground: Ground, notes: Notes) -> list[Element]:
    """The elements, with each vertical rod made a hanger, or only a weight if it holds nothing up."""
    rods = [one for one in elements if isinstance(one, FrameElement) and _is_plumb_rod(one)]
    if not rods:
        return elements
    index = Index(element for element in elements if element.role.structural)
    upwards = sorted(rods, key=lambda rod: rod.bottom)
    hung: set[Element] = set()  # with a way up, through other rods if need be
    for rod in reversed(upwards):
        if any(_is_overhead(other, rod) or other in hung for other in _at_top(rod, index)):
            hung.add(rod)
    hangers: set[Element] = set()
    for rod in (one for one in upwards if one in hung):
        if _holds_something(rod, index, ground, hangers):
            hangers.add(rod)
            notes.require(rod, Framing.HANGER_CONNECTIONS)
    settled: dict[Element, Element] = {
        rod: replace(rod, role=Role.HANGER)
        if rod in hangers
        else replace(rod, role=Role.NONSTRUCTURAL, reason=_IDLE)
        for rod in rods
    }
    return [settled.get(element, element) for element in elements]


def _is_plumb_rod(member: FrameElement) -> bool:
    stated = member.overrides.role or member.overrides.supports
    return member.role in (Role.COLUMN, Role.BRACE) and member.vertical and is_rod(member) and not stated


def _at_top(rod: FrameElement, index: Index[Element]) -> list[Element]:
    x, y, z = rod.axis[-1]
    return [
        one for one in index.near(Point(x, y), WIDEST_GAP, z - WIDEST_GAP, z + WIDEST_GAP) if one is not rod
    ]


def _is_overhead(other: Element, rod: FrameElement) -> bool:
    """Whether a rod could hang from it. An anchor rod lies within its footing or wall, and not under it."""
    clear = other.levels_at(*rod.axis[-1][:2])[0] > rod.bottom + LEAST_BELOW_BEAM
    return other.role in (Role.BEAM, Role.SLAB, Role.WALL, Role.HANGER) and clear


def _holds_something(rod: FrameElement, index: Index[Element], ground: Ground, hangers: set[Element]) -> bool:
    """A beam, a floor or another hanger. A sag rod, which starts at a girt, holds only girts."""
    x, y, z = rod.axis[0]
    place, overhead = Point(x, y), [one for one in _at_top(rod, index) if _is_overhead(one, rod)]
    along = index.near(place, WIDEST_GAP, z - SEAT_GAP, rod.top - LEAST_BELOW_BEAM)
    if any(one in hangers and one.top < rod.top - WIDEST_GAP for one in along):
        return True
    held = [
        one
        for one in along
        if one.role in (Role.BEAM, Role.SLAB)
        and one not in overhead
        and one.footprint.dwithin(place, SEAT_GAP)
    ]
    if overhead and all(map(_is_girt, overhead)):
        return any(map(_is_girt, held))
    return any(_is_girt(one) or not ground.reaches(place, one.top) for one in held)


def _is_girt(element: Element) -> bool:
    return isinstance(element, FrameElement) and element.lies_flat
