"""What lies under a column or a wall. Load passes straight through a floor to what stands below it."""

from collections.abc import Sequence
from dataclasses import dataclass

from shapely.geometry.base import BaseGeometry

from loadpath.geometry.index import Index
from loadpath.geometry.shapes import intersection
from loadpath.idealize.tolerances import DEEPEST_FLOOR, LEAST_BEARING, SEAT_GAP, SIDE_GAP, WIDEST_GAP
from loadpath.model.elements import Element, FrameElement
from loadpath.model.kinds import Role

FIRMEST_FIRST = (Role.FOOTING, Role.COLUMN, Role.PILE, Role.WALL, Role.BEAM, Role.SLAB, Role.PARTITION)


@dataclass(frozen=True, slots=True)
class Candidate:
    """An element that might carry a column or wall, with its levels at that place."""

    element: Element
    bottom: float
    top: float
    in_line: bool  # squarely underneath, so that load can reach it through a floor
    through_beams: bool = True  # and through a beam too
    offset: float = 0.0


@dataclass(frozen=True, slots=True)
class Contact:
    """A support that was found, and the gap that was bridged to reach it, in m."""

    element: Element
    gap: float
    packing: Element | None = None  # a solid that is no member, through which the load passes


def firmness(element: Element) -> int:
    """Sorts supports by role, from footings to slabs."""
    return FIRMEST_FIRST.index(element.role)


def descend(level: float, candidates: Sequence[Candidate], gap: float = SEAT_GAP) -> Contact | None:
    """Down from a level, through slabs, beams and packing, to the stiffest support that is squarely below."""
    waiting = sorted((one for one in candidates if one.element.role in FIRMEST_FIRST), key=_preference)
    passed: Contact | None = None
    packing: Element | None = None
    while True:
        met = [one for one in waiting if one.top >= level - gap and one.bottom < level - LEAST_BEARING]
        met = _able_to_carry(met, passed)
        if not met:
            if (piece := _packing_at(level, candidates)) is None:
                return passed
            packing, level, gap = piece.element, piece.bottom, SEAT_GAP
            continue
        first = met[0]
        contact = Contact(first.element, max(level - first.top, passed.gap if passed else 0.0, 0.0), packing)
        if first.element.role not in (Role.BEAM, Role.SLAB):
            return contact
        if passed is None or (first.element.role is Role.BEAM and passed.element.role is Role.SLAB):
            passed = contact
        level, gap = first.bottom, SEAT_GAP


def _preference(one: Candidate) -> tuple[int, bool, float, float]:
    return firmness(one.element), not one.in_line, -round(one.top, 2), round(one.offset, 4)


def _packing_at(level: float, candidates: Sequence[Candidate]) -> Candidate | None:
    touching = [
        one
        for one in candidates
        if one.element.role in (Role.NONSTRUCTURAL, Role.IGNORED) and one.in_line
        if one.top >= level - SIDE_GAP and one.bottom < level - LEAST_BEARING
    ]
    return min(touching, key=lambda one: one.bottom, default=None)


def _able_to_carry(met: list[Candidate], passed: Contact | None) -> list[Candidate]:
    """Once load has passed through a floor, only structure that is squarely below can take it."""
    square = [one for one in met if one.in_line and one.element.role is not Role.PARTITION]
    if passed:
        return [one for one in square if one.through_beams or passed.element.role is not Role.BEAM]
    return [one for one in met if one.in_line] if square else met


def support_under(
    outline: BaseGeometry, level: float, vertical: Element, *indexes: Index[Element]
) -> Contact | None:
    """What carries a column, pile or pad whose foot has this outline and level."""
    centre = outline.centroid
    candidates = []
    levels_searched = level - DEEPEST_FLOOR, level + WIDEST_GAP
    for other in (
        one for index in indexes for one in index.within(outline.bounds, SIDE_GAP, *levels_searched)
    ):
        if other is vertical or (other.role is Role.COLUMN and other.top > vertical.top):
            continue
        footprint = (
            other.outline_at(level) if isinstance(other, FrameElement) and other.vertical else other.footprint
        )
        offset = footprint.distance(centre)
        shared = intersection(outline, footprint).area / min(outline.area, footprint.area) if offset else 1.0
        if (
            shared > 0.05
            or offset < SIDE_GAP
            or (other.role is Role.SLAB and footprint.dwithin(outline, SIDE_GAP))
        ):
            in_line = offset < SIDE_GAP or shared > 0.4
            levels = other.levels_at(centre.x, centre.y)
            candidates.append(Candidate(other, *levels, in_line, other.role is not Role.WALL, offset))
    # The last try is for a column that is drawn through its transfer beam and a little beyond.
    beams = [one for one in candidates if one.element.role is Role.BEAM]
    return (
        descend(level, candidates)
        or descend(level, candidates, WIDEST_GAP)
        or descend(level + WIDEST_GAP, beams)
    )
