"""Angles and channels that are fixed along their whole length: pour stops, edge angles and ledgers."""

from dataclasses import replace

from shapely import Point
from shapely.geometry.base import BaseGeometry

from loadpath.geometry.index import Index
from loadpath.geometry.shapes import union
from loadpath.idealize.tolerances import END_GAP, SEAT_GAP, SIDE_GAP, WIDEST_GAP
from loadpath.model.elements import Element, FrameElement, Slab, Wall
from loadpath.model.kinds import Role, Substance
from loadpath.sections import Shape

_SLENDEREST = {Shape.ANGLE: 40.0, Shape.CHANNEL: 30.0}  # length over depth: nobody means more to span
_MOSTLY = 0.8  # of its length
_HELD_NEARBY = 0.9  # m from a slab's edge to what carries it


def with_trim(elements: list[Element]) -> list[Element]:
    slender = [element for element in elements if isinstance(element, FrameElement) and _is_slender(element)]
    if not slender:
        return elements
    index = Index(e for e in elements if e.role.structural or (isinstance(e, Wall) and e.in_reserve))
    reasons: dict[Element, str] = {bar: _fixed_along(bar, index) for bar in slender}
    return [
        replace(element, role=Role.NONSTRUCTURAL, reason=reason)
        if (reason := reasons.get(element))
        else element
        for element in elements
    ]


def _is_slender(bar: FrameElement) -> bool:
    most = _SLENDEREST.get(bar.section.shape)
    stated = bar.overrides.role or bar.overrides.supports
    return bool(most and bar.role is Role.BEAM and not stated and bar.length > most * bar.height)


def _fixed_along(bar: FrameElement, index: Index[Element]) -> str:
    """Nothing, if it is framed like a beam or something has no support but this one."""

    def runs_along(area: BaseGeometry, reach: float) -> bool:
        near = bar.plan.line.intersection(area.buffer(bar.half_width + reach))
        return bool(near.length > _MOSTLY * bar.plan.length)

    around = index.around(bar, _HELD_NEARBY, WIDEST_GAP)
    firm = [one for one in around if _could_bear(one) and one.bottom < bar.top - SIDE_GAP]
    columns = [one for one in firm if one.role is Role.COLUMN]
    beside_a_beam = runs_along(union(one.footprint for one in firm if one.role is Role.BEAM), WIDEST_GAP)
    framed = all(_meets(end, columns) for end in _ends(bar)) and not beside_a_beam
    if framed or _carries_a_beam(bar, firm):
        return ""
    for wall in (one for one in firm if isinstance(one, Wall)):
        if (
            wall.bottom < bar.bottom - SEAT_GAP
            and wall.top > bar.top - SIDE_GAP
            and runs_along(wall.footprint, SIDE_GAP)
        ):
            lintel = bar.plan.line.intersection(wall.footprint).length > (1 - _MOSTLY) * bar.plan.length
            return "" if lintel else f"a ledger, taken as fixed along {wall.identity.label}"
    if bar.section.shape is Shape.ANGLE and runs_along(union(one.footprint for one in firm), _HELD_NEARBY):
        for slab in (one for one in around if isinstance(one, Slab) and one.bottom < bar.top + SEAT_GAP):
            if runs_along(slab.footprint.boundary, END_GAP):
                return f"an edge angle, taken as fixed along {slab.identity.label}"
    return ""


def _could_bear(element: Element) -> bool:
    if isinstance(element, Wall):
        return element.role is Role.WALL or element.material.substance not in (
            Substance.OTHER,
            Substance.TIMBER,
        )
    return isinstance(element, FrameElement) and not _is_slender(element) and element.role is not Role.BRACE


def _ends(bar: FrameElement) -> list[Point]:
    return [Point(end[:2]) for end in (bar.axis[0], bar.axis[-1])]


def _meets(end: Point, others: list[Element], reach: float = END_GAP) -> bool:
    return any(other.footprint.dwithin(end, reach) for other in others)


def _carries_a_beam(bar: FrameElement, firm: list[Element]) -> bool:
    """One ends on it, with no wall, column or girder near that end."""
    for beam in (one for one in firm if isinstance(one, FrameElement) and one.role is Role.BEAM):
        others = [one for one in firm if one is not beam]
        if any(_meets(end, [bar]) and not _meets(end, others, _HELD_NEARBY) for end in _ends(beam)):
            return True
    return False
