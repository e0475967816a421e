"""Angles and components that are fixed along their whole length: pour stops, edge angles and ledgers."""

from dataclasses import replace

from shapely import Point
from shapely.geometry.base import BaseGeometry

from loadpath.geometry.index import Index
from loadpath.geometry.shapes import union
from loadpath.idealize.tolerances import END_GAP, SEAT_GAP, SIDE_GAP, WIDEST_GAP
from loadpath.model.elements import Element, FrameElement, Slab, Wall
from loadpath.model.kinds import Role, Substance
from loadpath.sections import Shape

_SLENDEREST = {
    Shape.ANGLE: 40.0,
    Shape.CHANNEL: 30.0,
}  # length over depth: anything more slender is not meant to span
_MOSTLY = 0.8  # of its length
_HELD_NEARBY = 0.9  # m from a slab's edge to what carries it


def with_trim(elements: list[Element]) -> list[Element]:
    """The elements, with ledgers and edge angles made dead weight."""
    slender = [element for element in elements if isinstance(element, FrameElement) and _is_slender(element)]
    if not slender:
        return elements
    index = Index(e for e in elements if e.role.structural or (isinstance(e, Wall) and e.in_reserve))
    reasons: dict[Element, str] = {beam: _fixed_along(beam, index) for beam in slender}
    return [
        replace(element, role=Role.NONSTRUCTURAL, reason=reason)
        if (reason := reasons.get(element))
        else element
        for element in elements
    ]


def _is_slender(beam: FrameElement) -> bool:
    most = _SLENDEREST.get(beam.section.shape)
    stated = beam.overrides.role or beam.overrides.supports
    return bool(most and beam.role is Role.BEAM and not stated and beam.length > most * beam.height)


def _fixed_along(beam: FrameElement, index: Index[Element]) -> str:
    """Why it is trim. Empty if it spans between columns, or is the only support of another beam."""
    around = index.around(beam, _HELD_NEARBY, WIDEST_GAP)
    supports = [one for one in around if _could_bear(one) and one.bottom < beam.top - SIDE_GAP]
    if _spans_between_columns(beam, supports) or _carries_a_beam(beam, supports):
        return ""
    if wall := _wall_behind(beam, supports):
        lintel = beam.plan.line.intersection(wall.footprint).length > (1 - _MOSTLY) * beam.plan.length
        return "" if lintel else f"a ledger, taken as fixed along {wall.identity.label}"
    if slab := _slab_edged_by(beam, around, supports):
        return f"an edge angle, taken as fixed along {slab.identity.label}"
    return ""


def _follows(beam: FrameElement, outline: BaseGeometry, reach: float) -> bool:
    near = beam.plan.line.intersection(outline.buffer(beam.half_width + reach))
    return bool(near.length > _MOSTLY * beam.plan.length)


def _spans_between_columns(beam: FrameElement, supports: list[Element]) -> bool:
    """With no other beam alongside to do that job."""
    columns = [one for one in supports if one.role is Role.COLUMN]
    beams = union(one.footprint for one in supports if one.role is Role.BEAM)
    return all(_meets(end, columns) for end in _ends(beam)) and not _follows(beam, beams, WIDEST_GAP)


def _wall_behind(beam: FrameElement, supports: list[Element]) -> Wall | None:
    for wall in (one for one in supports if isinstance(one, Wall)):
        covers = wall.bottom < beam.bottom - SEAT_GAP and wall.top > beam.top - SIDE_GAP
        if covers and _follows(beam, wall.footprint, SIDE_GAP):
            return wall
    return None


def _slab_edged_by(beam: FrameElement, around: list[Element], supports: list[Element]) -> Slab | None:
    """The slab whose edge an angle follows, where other members hold that edge up."""
    held = union(one.footprint for one in supports)
    if beam.section.shape is not Shape.ANGLE or not _follows(beam, held, _HELD_NEARBY):
        return None
    slabs = (one for one in around if isinstance(one, Slab) and one.bottom < beam.top + SEAT_GAP)
    return next((slab for slab in slabs if _follows(beam, slab.footprint.boundary, END_GAP)), None)


def _could_bear(element: Element) -> bool:
    if isinstance(element, Wall):
        return element.role is Role.WALL or element.material.substance not in (
            Substance.OTHER,
            Substance.TIMBER,
        )
    return isinstance(element, FrameElement) and not _is_slender(element) and element.role is not Role.BRACE


def _ends(beam: FrameElement) -> list[Point]:
    return [Point(end[:2]) for end in (beam.axis[0], beam.axis[-1])]


def _meets(end: Point, others: list[Element], reach: float = END_GAP) -> bool:
    return any(other.footprint.dwithin(end, reach) for other in others)


def _carries_a_beam(girder: FrameElement, supports: list[Element]) -> bool:
    """Whether a beam ends on it, with no wall, column or other girder near that end."""
    for beam in (one for one in supports if isinstance(one, FrameElement) and one.role is Role.BEAM):
        others = [one for one in supports if one is not beam]
        if any(_meets(end, [girder]) and not _meets(end, others, _HELD_NEARBY) for end in _ends(beam)):
            return True
    return False
