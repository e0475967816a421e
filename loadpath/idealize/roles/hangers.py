"""Posts that hang from the beam above them."""

import math
from dataclasses import replace

from shapely import Point

from loadpath.geometry.index import Index
from loadpath.idealize.contacts.below import support_under
from loadpath.idealize.ground import Ground
from loadpath.idealize.roles.braces import in_plane
from loadpath.idealize.tolerances import END_GAP, SEAT_GAP, SIDE_GAP, WIDEST_GAP
from loadpath.model.elements import Element, FrameElement
from loadpath.model.findings import FindingKind
from loadpath.model.kinds import Role, System
from loadpath.model.notes import Notes
from loadpath.model.requirements import Framing

_WIDEST_HANGER = 0.32  # m: a 12 in shape; anything stouter that ends in the air has lost its support
_CLEAR_OF_END = 0.5  # m
_PADS = (System.SPREAD, System.PILE_CAP)


def with_hangers(elements: list[Element], ground: Ground, notes: Notes) -> list[Element]:
    """The elements, with posts that hang from a beam made hangers. Reports those."""
    index = Index(element for element in elements if element.role.structural)
    columns = [
        element for element in elements if isinstance(element, FrameElement) and element.role is Role.COLUMN
    ]
    found = {
        column
        for column in columns
        if _hangs(column, index, ground) and not _has_lost_a_column(column, columns, index)
    }
    for column in columns:
        if column in found:
            cause = "These have nothing under them, and are taken to hang from the beam above"
            notes.report(FindingKind.TRANSFER, cause, column)
            notes.require(column, Framing.HANGER_CONNECTIONS)
    return [replace(element, role=Role.HANGER) if element in found else element for element in elements]


def _hangs(post: FrameElement, index: Index[Element], ground: Ground) -> bool:
    """A hanger is slender, has a beam over it, and has only beams at its foot, which need it."""
    slender = max(post.section.depth, post.section.width) <= _WIDEST_HANGER
    if not slender or post.material.substance.is_concrete or post.overrides.role or post.overrides.supports:
        return False
    if ground.reaches(post.footprint, post.bottom):
        return False
    contact = support_under(post.outline_at(post.bottom), post.bottom, post, index)
    under = contact.element if contact else None
    if under and not (isinstance(under, FrameElement) and _could_hang(under, post, index)):
        return False
    return _is_under_a_span(post, index) and _has_only_beams_at_its_foot(post, index)


def _is_under_a_span(post: FrameElement, index: Index[Element]) -> bool:
    """Whether a beam continues past its top, and no column stands there."""
    x, y, z = post.axis[-1]
    above = [
        o
        for o in index.within((x, y, x, y), END_GAP, z - SEAT_GAP, z + SEAT_GAP)
        if isinstance(o, FrameElement)
    ]
    if any(other.role is Role.COLUMN and other is not post for other in above):
        return False
    return any(
        o.role is Role.BEAM and not _is_end(o, (x, y)) and o.footprint.dwithin(Point(x, y), END_GAP)
        for o in above
    )


def _has_only_beams_at_its_foot(post: FrameElement, index: Index[Element]) -> bool:
    x, y, z = post.axis[0]
    foot = index.within((x, y, x, y), _WIDEST_HANGER / 2 + END_GAP, z - SEAT_GAP, z + _CLEAR_OF_END)
    propped = any(
        other.role in (Role.COLUMN, Role.WALL) and other.bottom < z - _CLEAR_OF_END for other in foot
    )
    return not propped and any(other.role is Role.BEAM for other in foot)


def _has_lost_a_column(post: FrameElement, columns: list[FrameElement], index: Index[Element]) -> bool:
    """Whether a post is a column whose lower storey is missing, and so no hanger.

    It is if a footing or column lies further down on its line, or if other posts of the same section, on
    the same floor, stand on columns.
    """

    def under(column: FrameElement, depth: float) -> list[Element]:
        x, y, z = column.axis[0]
        return [one for one in index.near(Point(x, y), 0.0, z - depth, z) if one.bottom < z - _CLEAR_OF_END]

    if any(one.role is Role.COLUMN or one.system in _PADS for one in under(post, math.inf)):
        return True
    alike = (
        one for one in columns if one.section == post.section and abs(one.bottom - post.bottom) < SEAT_GAP
    )
    return any(other.role is Role.COLUMN for one in alike for other in under(one, WIDEST_GAP))


def _could_hang(beam: FrameElement, post: FrameElement, index: Index[Element]) -> bool:
    """It ends at the post, or it has fewer than two supports of its own."""
    if beam.role is not Role.BEAM or _is_end(beam, post.axis[0]):
        return beam.role is Role.BEAM
    around = [o for o in index.around(beam, END_GAP) if o.footprint.dwithin(beam.footprint, END_GAP)]
    verticals = [
        o for o in around if o.role in (Role.COLUMN, Role.WALL) and o.bottom < beam.bottom - WIDEST_GAP
    ]
    girders = [
        other
        for other in around
        if isinstance(other, FrameElement) and other.role is Role.BEAM and not in_plane(beam, other)
        if other.bottom < beam.bottom - SIDE_GAP / 5 or not _ends_at(other, beam)
    ]
    return len(verticals) + len(girders) < 2 and not any(other.role is Role.WALL for other in verticals)


def _ends_at(beam: FrameElement, other: FrameElement) -> bool:
    return any(other.footprint.dwithin(Point(end[:2]), WIDEST_GAP) for end in (beam.axis[0], beam.axis[-1]))


def _is_end(beam: FrameElement, point: tuple[float, ...]) -> bool:
    return (
        beam.role is Role.BEAM
        and not _CLEAR_OF_END < beam.plan.station(*point[:2]) < beam.plan.length - _CLEAR_OF_END
    )
