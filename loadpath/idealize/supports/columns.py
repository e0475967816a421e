"""What each column, hanger and pile is supported by."""

import math
from collections import Counter

from shapely import Point
from shapely.geometry.base import BaseGeometry

from loadpath.idealize.contacts.below import Contact, support_under
from loadpath.idealize.contacts.nearest import nearest
from loadpath.idealize.ground import Ground
from loadpath.idealize.site import Site
from loadpath.idealize.targets import Sink, Target
from loadpath.idealize.tolerances import (
    END_GAP,
    FLUSH,
    LEAST_BELOW_BEAM,
    MISSING_PEDESTAL,
    MISSING_PIER,
    SEAT_GAP,
    STOREY_LINE_GAP,
    WIDEST_GAP,
)
from loadpath.model.elements import Element, FrameElement, Slab
from loadpath.model.findings import FindingKind
from loadpath.model.kinds import Role, System

_NEIGHBOURS = 15.0  # m: the next columns on any grid


def column_supports(site: Site) -> dict[FrameElement, Target]:
    """What carries each column, hanger and pile: an element, the ground, or nothing."""
    verticals = [
        e
        for e in site.structure.elements
        if isinstance(e, FrameElement) and e.role in (Role.COLUMN, Role.HANGER, Role.PILE)
    ]
    targets: dict[FrameElement, Target] = {}
    bare = []
    for column in verticals:
        if (stated := site.stated_supports(column)) is not None:
            targets[column] = _nearest_stated(column, stated)
        elif column.role is Role.PILE:
            targets[column] = Sink.GROUND
        elif column.role is Role.HANGER:
            targets[column] = _hung_from(column, site)
        elif contact := _support(column, site):
            targets[column] = contact.element
            site.bridged(column, contact.element, contact.gap)
            site.packed(column, contact.packing)
        else:
            bare.append(column)
    assumed = _on_assumed_ground(bare, targets, site.ground)
    for column in bare:
        targets[column] = Sink.GROUND if column in assumed else Sink.UNSUPPORTED
        if column in assumed:
            site.grounded(column)
    return targets


def _on_assumed_ground(
    bare: list[FrameElement], targets: dict[FrameElement, Target], ground: Ground
) -> set[FrameElement]:
    """Those at ground level. Where most of a building's columns have a footing, one without has lost it."""
    at_base = {c: ground.structures.at(c.footprint) for c in bare if ground.reaches(c.footprint, c.bottom)}
    founded = Counter(
        ground.structures.at(column.footprint)
        for column, target in targets.items()
        if at_base and isinstance(target, Element) and target.role in (Role.FOOTING, Role.PILE)
    )
    unfounded = Counter(at_base.values())
    return {column for column, structure in at_base.items() if unfounded[structure] > founded[structure]}


def report_transfers(targets: dict[FrameElement, Target], site: Site) -> None:
    """Reports columns that stand on a beam or slab. The posts of trusses must be known, to be left out."""
    for column, target in targets.items():
        if (
            column.role is not Role.COLUMN
            or not isinstance(target, Element)
            or column.identity in site.notes.unsolved
        ):
            continue
        if target.role in (Role.BEAM, Role.SLAB) and not site.ground.reaches(column.footprint, target.bottom):
            cause = "These columns have no column under them, and stand on a beam or slab"
            site.notes.report(FindingKind.TRANSFER, cause, column)


def _support(column: FrameElement, site: Site) -> Contact | None:
    x, y, z = column.axis[0]
    met = [other for other in site.structure.within((x, y, x, y), 0.0, z - 1e-3, z) if other is not column]
    below = [other for other in met if other.role in (Role.COLUMN, Role.FOOTING)]
    if (
        len(below) == 1
        and isinstance(below[0], FrameElement)
        and math.dist(below[0].axis[-1], column.axis[0]) < 1e-3
    ):
        return Contact(below[0], 0.0)  # spliced end to end, as most are
    outline = column.outline_at(column.bottom)
    contact = support_under(outline, column.bottom, column, site.structure, site.packing)
    if contact and _over_a_lost_column(column, contact.element, site):
        return None
    if contact and not (
        isinstance(contact.element, Slab) and site.ground.is_low(outline, contact.element.bottom)
    ):
        return contact
    footing = _footing_below(column, outline, site)
    if footing:
        return Contact(footing, max(column.bottom - footing.top, 0.0))
    return contact or _girder_below_storey_line(column, site) or _column_below_undrawn_floor(column, site)


def _footing_below(column: FrameElement, outline: BaseGeometry, site: Site) -> Element | None:
    """Its own footing, across a pedestal or pier that is not drawn."""
    reach = MISSING_PIER if site.ground.reaches(outline, column.bottom) else MISSING_PEDESTAL
    under = site.structure.within(outline.bounds, 0.0, column.bottom - reach, column.bottom)
    footings = [
        e
        for e in under
        if e.role is Role.FOOTING and e.system is not System.MAT and e.footprint.contains(outline.centroid)
    ]
    return max(footings, key=lambda one: one.top, default=None)


def _over_a_lost_column(column: FrameElement, floor: Element, site: Site) -> bool:
    """It stands on a deck or planks, and the beams under those stop short of it on every side."""
    if not (isinstance(floor, Slab) and floor.system and floor.system.spans_one_way):
        return False
    under = site.structure.within(column.footprint.bounds, END_GAP, floor.bottom - SEAT_GAP, floor.bottom)
    foot = Point(column.axis[0][:2])
    reach = max(column.section.depth, column.section.width) / 2 + END_GAP
    ends = [
        beam
        for beam in under
        if isinstance(beam, FrameElement) and beam.role is Role.BEAM
        if any(foot.dwithin(Point(end[:2]), reach) for end in (beam.axis[0], beam.axis[-1]))
    ]
    return len(ends) >= 2 and len(ends) == sum(other.role is not Role.SLAB for other in under)


def _girder_below_storey_line(column: FrameElement, site: Site) -> Contact | None:
    """Columns are often cut at a storey's level while the steel lies lower, under a floor not drawn.

    That is the case, and no member is missing, if the girder's own columns are cut at this same level.
    """
    x, y, z = column.axis[0]
    under = site.structure.within((x, y, x, y), 0.0, z - STOREY_LINE_GAP, z)
    for girder in (e for e in under if isinstance(e, FrameElement) and e.role is Role.BEAM):
        if (
            not girder.footprint.intersects(Point(x, y))
            or not 1.0 < girder.plan.station(x, y) < girder.plan.length - 1.0
        ):
            continue
        posts = [
            e
            for e in site.structure.around(girder, END_GAP)
            if e.role is Role.COLUMN and e.bottom < girder.bottom
        ]
        if (
            sum(
                abs(post.top - z) < 0.01 and post.footprint.dwithin(girder.footprint, END_GAP)
                for post in posts
            )
            >= 2
        ):
            return Contact(girder, z - girder.levels_at(x, y)[1])
    return None


def _column_below_undrawn_floor(column: FrameElement, site: Site) -> Contact | None:
    """The column in line below, across a gap that others of this level share: a floor that is not drawn."""
    if (lower := _column_across_a_gap(column, site)) is None:
        return None
    level = column.bottom
    for other in site.structure.near(column.footprint, _NEIGHBOURS, level, level + FLUSH):
        if other is not column and other.role is Role.COLUMN and abs(other.bottom - level) < FLUSH:
            alike = _column_across_a_gap(other, site)
            if alike and abs(alike.top - lower.top) < FLUSH:
                return Contact(lower, level - lower.top)
    return None


def _column_across_a_gap(column: Element, site: Site) -> Element | None:
    level = column.bottom
    under = site.structure.near(column.footprint.centroid, 0.0, level - STOREY_LINE_GAP, level - FLUSH)
    return max((one for one in under if one.role is Role.COLUMN), key=lambda one: one.top, default=None)


def _hung_from(hanger: FrameElement, site: Site) -> Target:
    x, y, z = hanger.axis[-1]
    above = [
        e
        for e in site.structure.within((x, y, x, y), WIDEST_GAP, z - WIDEST_GAP, z + WIDEST_GAP)
        if e.role is not Role.HANGER or e.top > z + LEAST_BELOW_BEAM
    ]
    for roles in ((Role.HANGER,), (Role.BEAM,), (Role.WALL, Role.SLAB)):
        if found := nearest(
            (x, y, z), (e for e in above if e.role in roles and e.top > z - WIDEST_GAP), WIDEST_GAP
        ):
            return found[0]
    return Sink.UNSUPPORTED


def _nearest_stated(column: FrameElement, stated: list[Target]) -> Target:
    end = column.axis[-1] if column.role is Role.HANGER else column.axis[0]
    found = nearest(end, (one for one in stated if isinstance(one, Element)), float("inf"))
    return found[0] if found else Sink.GROUND if stated else Sink.UNSUPPORTED
