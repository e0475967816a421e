"""Finds the trusses and frames of a building, and gives each its joints and supports."""

import math
from collections.abc import Iterator
from itertools import combinations, pairwise

import networkx as nx
import numpy as np
from shapely import Point

from loadpath.geometry.shapes import Array
from loadpath.idealize.frames.model import Assembly, FrameKind, FrameSupport, PlaneFrame, Segment
from loadpath.idealize.frames.moment_frames import moment_frames
from loadpath.idealize.frames.struts import strutted_beam, triangle_of
from loadpath.idealize.frames.trusses import diagonal_groups, is_column, tiers_of, truss_of
from loadpath.idealize.frames.work_points import Axis, Contact, axes_of, work_points
from loadpath.idealize.roles.braces import in_plane
from loadpath.idealize.site import Site
from loadpath.idealize.supports.beam_contacts import SupportType, supports_of
from loadpath.idealize.supports.beam_line import is_cast
from loadpath.idealize.targets import Sink, Target
from loadpath.idealize.tolerances import ONE_SUPPORT, PANEL_POINT_GAP, SEAT_GAP, SIDE_GAP
from loadpath.model.connections import Fixity
from loadpath.model.elements import Element, FrameElement, Point3
from loadpath.model.kinds import Role

_IN_LINE = math.cos(math.radians(3))
_LONGEST_OVERHANG = 0.3  # of its length: a truss that runs further past its last support has another there
_MOST_PAIRS = 12  # diagonals: more in one plane that make no truss are the bracing of a tall bay


def plane_frames(site: Site, targets: dict[FrameElement, Target]) -> list[PlaneFrame]:
    """Each member is in one at most."""
    taken: set[FrameElement] = set()
    assemblies = []
    for assembly in _assemblies(site, targets, taken):
        if taken.isdisjoint(assembly.members) and not any(one.overrides.supports for one in assembly.members):
            assemblies.append(assembly)
            taken.update(assembly.members)
    return list(filter(None, (_joined(one, site, targets, taken) for one in assemblies)))


def _assemblies(
    site: Site, targets: dict[FrameElement, Target], taken: set[FrameElement]
) -> Iterator[Assembly]:
    left = []
    for diagonals in diagonal_groups(site, targets):
        if truss := truss_of(diagonals, lambda member: member not in taken, site, targets):
            yield truss
            continue
        tiers = list(tiers_of(diagonals))  # a truss may lie on a braced bay
        for tier in tiers if len(tiers) > 1 else ():
            yield from filter(None, [truss_of(tier, lambda member: member not in taken, site, targets)])
        left.append([one for one in diagonals if one not in taken])
    for diagonals in left:
        pairs = combinations(diagonals, 2) if len(diagonals) <= _MOST_PAIRS else ()
        yield from filter(None, (triangle_of(pair, site, targets) for pair in pairs))
    yield from moment_frames(site, targets, taken)
    for diagonals in left:
        yield from filter(None, (strutted_beam(one, site, targets) for one in diagonals if one not in taken))


def _joined(
    assembly: Assembly, site: Site, targets: dict[FrameElement, Target], taken: set[FrameElement]
) -> PlaneFrame | None:
    kind, plane, members = assembly
    axes = axes_of(members, plane)
    columns = axes_of([] if kind is FrameKind.MOMENT else _columns(assembly, site, targets), plane)
    bearings = list(_bearings(axes, assembly, site, targets))
    points = list(work_points(axes, columns, [contact for contact, _ in bearings]))
    axes = _largest_part(axes)
    if len(axes) < 2:
        return None
    nodes = {node for axis in axes for node in axis.stations}
    held: dict[int, Target] = {node: one.element for one in columns for node in one.stations if node in nodes}
    for contact, target in bearings:
        if contact.axes[0] in axes:
            held.setdefault(
                min(contact.axes[0].stations, key=lambda node: math.dist(points[node], contact.point)), target
            )
    for axis in axes:
        _add_tips(axis, points)
    if kind in (FrameKind.TRUSS, FrameKind.TIED):
        held |= _on_girders(axes, points, held, assembly, site)
    if len(held) < 2:
        return None
    first = min(held, key=lambda node: (round(points[node][0], 2), points[node][1]))
    sideways = held.keys() if kind in (FrameKind.MOMENT, FrameKind.STRUTTED) else {first}
    supports = [FrameSupport(node, target, node in sideways) for node, target in held.items()]
    segments = [segment for axis in axes for segment in _segments(axis, axes, kind)]
    return PlaneFrame(kind, plane, np.array(points), segments, supports)


def _columns(assembly: Assembly, site: Site, targets: dict[FrameElement, Target]) -> list[FrameElement]:
    """Those in its plane that could hold it up."""
    seed = next(one for one in assembly.members if not one.vertical)
    near = dict.fromkeys(
        other for one in assembly.members for other in site.structure.around(one, PANEL_POINT_GAP)
    )
    lowest = min(one.bottom for one in assembly.members)
    columns = (
        one
        for one in near
        if isinstance(one, FrameElement) and one in targets and one not in assembly.members
    )
    return [
        one
        for one in columns
        if one.role is Role.COLUMN and targets[one] not in assembly.members and in_plane(seed, one)
        if one.bottom < lowest + SEAT_GAP or (assembly.kind is FrameKind.STRUTTED and is_column(one, targets))
    ]


def _bearings(
    axes: list[Axis], assembly: Assembly, site: Site, targets: dict[FrameElement, Target]
) -> Iterator[tuple[Contact, Target]]:
    """Where its members lie on walls and footings, and where its own columns stand."""
    for axis in axes:
        member = axis.element
        if member.vertical:
            target = targets.get(member) if member.role is Role.COLUMN else None
            # The end post of a truss meets a column under it as any member does.
            stands = assembly.kind is FrameKind.MOMENT or (
                target is not Sink.UNSUPPORTED and not isinstance(target, FrameElement)
            )
            if stands and target is not None and target not in assembly.members:
                yield Contact(axis.start, (axis,), ((axis, 0),)), target
        elif assembly.kind is not FrameKind.MOMENT:
            found = (one for one in supports_of(member, site, {}) if one.support_type is not SupportType.BED)
            for support in found:
                (point,) = assembly.plane.flatten(np.array([member.plan.point(support.station)]))
                if axis.beyond(axis.station(point)) < PANEL_POINT_GAP + support.radius:
                    yield Contact(point, (axis,)), support.target


def _largest_part(axes: list[Axis]) -> list[Axis]:
    """A member that only lies near is no part of it."""
    graph = nx.Graph((axis, node) for axis in axes for node in axis.stations)
    part: set[object] = max(nx.connected_components(graph), key=len, default=set())
    return [axis for axis in axes if axis in part]


def _add_tips(axis: Axis, points: list[Array]) -> None:
    """A node for each end that runs on past its last joint."""
    stations = axis.stations.values()
    tips = {0.0: min(stations), axis.length: axis.length - max(stations)}
    for tip, overhang in tips.items():
        if overhang > ONE_SUPPORT / 2 or (len(axis.stations) < 2 and overhang == max(tips.values())):
            axis.stations[len(points)] = tip
            points.append(axis.at(tip))


def _on_girders(
    axes: list[Axis], points: list[Array], held: dict[int, Target], assembly: Assembly, site: Site
) -> dict[int, Target]:
    """An end with no column or wall rests on the deepest beam that it meets, or else has no support."""
    nodes = sorted(
        {node for axis in axes for node in axis.stations}, key=lambda node: round(points[node][0], 2)
    )
    length, found = points[nodes[-1]][0] - points[nodes[0]][0], dict[int, Target]()
    for inwards in (nodes, nodes[::-1]):
        outer = [
            node
            for node in inwards
            if abs(points[node][0] - points[inwards[0]][0]) <= _LONGEST_OVERHANG * length
        ]
        if held.keys().isdisjoint(outer):
            met = [(node, one) for node in outer for one in _girders_at(points[node], assembly, site)]
            found |= [
                max(
                    met,
                    key=lambda pair: _merit(pair[1], assembly.plane.point(*points[pair[0]])),
                    default=(outer[0], Sink.UNSUPPORTED),
                )
            ]
    return found


def _merit(girder: Element, point: Point3) -> tuple[float, float]:
    """The deepest carries, at the work point nearest to its top."""
    gap = math.hypot(girder.footprint.distance(Point(point[:2])), girder.top - point[2])
    return round(girder.top - girder.bottom, 2), -round(gap, 2)


def _girders_at(point: Array, assembly: Assembly, site: Site) -> list[Element]:
    """Not a purlin, which lies on top of it."""
    x, y, z = assembly.plane.point(*point)
    near = site.structure.near(Point(x, y), PANEL_POINT_GAP, z - PANEL_POINT_GAP, z)
    return [
        one
        for one in near
        if one not in assembly.members and one.role in (Role.BEAM, Role.COLUMN, Role.WALL, Role.HANGER)
        if one.role is not Role.BEAM or (one.top + one.bottom) / 2 < z + SIDE_GAP
    ]


def _segments(axis: Axis, axes: list[Axis], kind: FrameKind) -> Iterator[Segment]:
    nodes = sorted(axis.stations, key=axis.stations.__getitem__)
    ends = [_is_pinned(axis, end, nodes[-end], axes, kind) for end in (0, 1)]
    for index, pair in enumerate(pairwise(nodes)):
        yield Segment(axis.element, pair, (ends[0] and index == 0, ends[1] and index == len(nodes) - 2))


def _is_pinned(axis: Axis, end: int, node: int, axes: list[Axis], kind: FrameKind) -> bool:
    """Steel is pinned unless stated, but a chord or column is continuous with the next piece in line."""
    member = axis.element
    others = [one for one in axes if one is not axis and node in one.stations]
    if any(one.element is member for one in others) or (kind is FrameKind.MOMENT and member.vertical):
        return False
    if (stated := member.ends[end]) is not None:
        return stated is Fixity.PINNED
    if kind is FrameKind.MOMENT:
        return True
    return not is_cast(member) and not any(abs(axis.direction @ one.direction) > _IN_LINE for one in others)
