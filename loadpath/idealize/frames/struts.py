"""Sloping members that the framing cannot do without. Any other is a brace, and is left out."""

import math

from shapely import Point

from loadpath.idealize.contacts.nearest import closest_point
from loadpath.idealize.frames.model import Assembly, FrameKind, Plane
from loadpath.idealize.frames.trusses import at_ends, is_column
from loadpath.idealize.roles.braces import FLATTEST_DIAGONAL, in_plane
from loadpath.idealize.site import Site
from loadpath.idealize.supports.beam_contacts import supports_of
from loadpath.idealize.targets import Target
from loadpath.idealize.tolerances import END_GAP, ONE_SUPPORT, PANEL_POINT_GAP, SEAT_GAP
from loadpath.model.elements import FrameElement, Point3
from loadpath.model.kinds import Role

_LEAST_LEVER = 0.25  # of a beam's length: a strut that meets it nearer its root is only a knee brace


def _lower_end(member: FrameElement) -> int:
    return 0 if member.axis[0][2] < member.axis[-1][2] else -1


def triangle_of(
    pair: tuple[FrameElement, FrameElement], site: Site, targets: dict[FrameElement, Target]
) -> Assembly | None:
    """Two that meet, with a tie: rafters with nothing under their ridge, or an A-frame under a post."""
    first, second = pair
    plane = Plane.of(first)
    for upper in (True, False):
        apexes = [-1 - _lower_end(one) if upper else _lower_end(one) for one in pair]
        if (
            math.dist(first.axis[apexes[0]], second.axis[apexes[1]])
            > 2 * PANEL_POINT_GAP + first.section.depth
        ):
            continue
        met = [one for one in at_ends(first, site, apexes[:1]) if one.vertical]
        middle = plane.along(first.axis[apexes[0]])
        ties = _ties(pair, middle, first.axis[apexes[0]][2], site)
        if not ties or any(is_column(one, targets) and one.bottom < ties[0].bottom - SEAT_GAP for one in met):
            return None
        level = (first.axis[0][2] + first.axis[-1][2]) / 2
        posts = [one for one in met if one.bottom < level < one.top]
        rafters = (
            upper
            and first.role is second.role is Role.BEAM
            and not _has_ridge_beam(first.axis[apexes[0]], first, site)
        )
        if rafters or any(not is_column(one, targets) for one in met):
            return Assembly(FrameKind.TIED, plane, [*pair, *ties, *posts])
    return None


def _ties(
    pair: tuple[FrameElement, FrameElement], middle: float, apex: float, site: Site
) -> list[FrameElement]:
    """The level members, one or two in line, that run from one of them to the other."""
    plane = Plane.of(pair[0])
    touched = [
        [
            other
            for other in site.structure.around(own, PANEL_POINT_GAP)
            if isinstance(other, FrameElement) and other.pitch < FLATTEST_DIAGONAL and in_plane(own, other)
            if abs(other.axis[0][2] - apex) > 2 * PANEL_POINT_GAP
            if plane.stretch(other)[0] - PANEL_POINT_GAP < middle < plane.stretch(other)[1] + PANEL_POINT_GAP
            if _meet(own, other)
        ]
        for own in pair
    ]
    return list(dict.fromkeys([*touched[0], *touched[1]])) if all(touched) else []


def _meet(first: FrameElement, second: FrameElement) -> bool:
    ends = (
        (point, other)
        for own, other in ((first, second), (second, first))
        for point in (own.axis[0], own.axis[-1])
    )
    return any(math.dist(point, closest_point(other, point)) < PANEL_POINT_GAP for point, other in ends)


def _has_ridge_beam(apex: Point3, rafter: FrameElement, site: Site) -> bool:
    """A wall under the ridge, or a beam much deeper than the rafters, carries them with no thrust."""
    x, y, z = apex
    return any(
        one.role is Role.WALL
        or (
            isinstance(one, FrameElement)
            and one.role is Role.BEAM
            and not in_plane(rafter, one)
            and one.height > 1.5 * rafter.section.depth
        )
        for one in site.structure.near(Point(x, y), END_GAP, z - rafter.height - SEAT_GAP, z)
    )


def strutted_beam(strut: FrameElement, site: Site, targets: dict[FrameElement, Target]) -> Assembly | None:
    """A kicker or a sloping hanger, from a column or wall to a beam that has no other support."""
    for root, tip in ((0, -1), (-1, 0)):
        x, y, z = strut.axis[root]
        held = [
            one
            for one in site.structure.near(Point(x, y), PANEL_POINT_GAP, z, z)
            if one.role in (Role.COLUMN, Role.WALL)
        ]
        for beam in (
            one
            for one in at_ends(strut, site, [tip])
            if one.role is Role.BEAM and one.pitch < FLATTEST_DIAGONAL
        ):
            supports = supports_of(beam, site, targets)
            stations = [one.station for one in supports]
            if not held or not stations or max(stations) - min(stations) > 2 * ONE_SUPPORT:
                continue
            at_root = beam.plan.station(x, y)
            lever = abs(beam.plan.station(*strut.axis[tip][:2]) - at_root)
            if abs(stations[0] - at_root) < 2 * PANEL_POINT_GAP and lever > _LEAST_LEVER * beam.plan.length:
                far = beam.axis[-1 if at_root < beam.plan.length / 2 else 0]
                if not _has_girder(beam, far, site, targets):
                    return Assembly(FrameKind.STRUTTED, Plane.of(strut), [beam, strut])
    return None


def _has_girder(beam: FrameElement, end: Point3, site: Site, targets: dict[FrameElement, Target]) -> bool:
    """Whether its far end meets a beam that stands on columns or walls of its own."""
    x, y, z = end
    near = site.structure.near(Point(x, y), END_GAP, z - beam.height / 2 - SEAT_GAP, z)
    girders = (
        one for one in near if isinstance(one, FrameElement) and one.role is Role.BEAM and one is not beam
    )
    return any(len(supports_of(one, site, targets)) > 1 for one in girders)
