"""Trusses built of separate members: three or more web members between two chords, in one plane."""

import math
from collections.abc import Callable, Iterator, Sequence
from functools import partial
from itertools import pairwise

import networkx as nx

from loadpath.geometry.shapes import Interval, total_length
from loadpath.idealize.contacts.nearest import closest_point
from loadpath.idealize.frames.model import Assembly, FrameKind, Plane
from loadpath.idealize.roles.braces import FLATTEST_DIAGONAL, in_plane
from loadpath.idealize.site import Site
from loadpath.idealize.targets import Sink, Target
from loadpath.idealize.tolerances import ONE_SUPPORT, PANEL_POINT_GAP, SIDE_GAP
from loadpath.model.elements import Element, FrameElement
from loadpath.model.kinds import Role

_DEEPEST = 0.55  # of the span; anything deeper is a braced frame
_END_PANELS = 2.2
_CHORD_SHARE = 0.5
_STEEPEST_DIAGONAL = math.radians(80)
_FEWEST_WEBS = 3


def diagonal_groups(site: Site, targets: dict[FrameElement, Target]) -> Iterator[list[FrameElement]]:
    """The sloping members that are joined in one plane, to each other or through chords and posts."""
    members = [
        one for one in site.structure.elements if isinstance(one, FrameElement) and one.role is not Role.PILE
    ]
    diagonals = [one for one in members if FLATTEST_DIAGONAL <= one.pitch < _STEEPEST_DIAGONAL]
    graph = nx.Graph()
    graph.add_nodes_from(diagonals)
    for diagonal in diagonals:
        graph.add_edges_from(
            (diagonal, other) for other in at_ends(diagonal, site) if not is_column(other, targets)
        )
    seen: set[FrameElement] = set()
    for seed in diagonals:
        if seed not in seen:
            # A post may belong to two trusses that cross, so the search keeps to one plane.
            flat = nx.subgraph_view(graph, filter_node=partial(_is_free, seed, seen))
            group = nx.node_connected_component(flat, seed)
            yield [one for one in diagonals if one in group]
            seen |= group.intersection(diagonals)


def tiers_of(diagonals: list[FrameElement]) -> Iterator[list[FrameElement]]:
    """Those that overlap in height, from the lowest up."""
    tier: list[FrameElement] = []
    reached = -math.inf
    for diagonal in sorted(diagonals, key=lambda one: round(one.bottom, 3)):
        low, high = sorted((diagonal.axis[0][2], diagonal.axis[-1][2]))
        if tier and low > reached - SIDE_GAP:
            yield tier
            tier = []
        tier.append(diagonal)
        reached = max(reached, high)
    yield tier


def _is_free(seed: FrameElement, seen: set[FrameElement], member: FrameElement) -> bool:
    return in_plane(seed, member) and member not in seen


def at_ends(diagonal: FrameElement, site: Site, ends: Sequence[int] = (0, -1)) -> list[FrameElement]:
    """The members in its plane that it stops at, or just short of."""
    return [
        other
        for other in site.structure.around(diagonal, PANEL_POINT_GAP)
        if isinstance(other, FrameElement) and in_plane(diagonal, other)
        if any(
            math.dist(diagonal.axis[at], closest_point(other, diagonal.axis[at])) < PANEL_POINT_GAP
            for at in ends
        )
    ]


def is_column(member: FrameElement, targets: dict[FrameElement, Target]) -> bool:
    """A real one, and not a post: it stands on something other than a beam or chord."""
    target = targets.get(member)
    stands = target is Sink.GROUND or (isinstance(target, Element) and target.role is not Role.BEAM)
    return member.role is Role.COLUMN and stands


def truss_of(
    diagonals: list[FrameElement],
    free: Callable[[FrameElement], bool],
    site: Site,
    targets: dict[FrameElement, Target],
) -> Assembly | None:
    """With its chords and posts, if these diagonals are the web of a truss."""
    plane = Plane.of(diagonals[0])
    stretches = [plane.stretch(one) for one in diagonals]
    start, end = min(first for first, _ in stretches), max(last for _, last in stretches)
    heights = [point[2] for one in diagonals for point in one.axis]
    low, high, panel = (
        min(heights),
        max(heights),
        _END_PANELS * max(last - first for first, last in stretches),
    )
    around = diagonals[0].plan.stretch(start - panel, end + panel)
    near = site.structure.near(around, PANEL_POINT_GAP, low - PANEL_POINT_GAP, high + PANEL_POINT_GAP)
    flat = [
        one for one in near if isinstance(one, FrameElement) and in_plane(diagonals[0], one) and free(one)
    ]
    real = [
        one for one in flat if is_column(one, targets) and not _is_web_post(one, plane, (start, end), low)
    ]
    start, *_, end = bays = _bays(sorted(plane.stretch(one)[0] for one in real), start, end)
    members = [one for one in flat if one not in real and _is_within(one, plane, (start, end), (low, high))]
    return (
        Assembly(FrameKind.TRUSS, plane, members)
        if len(diagonals) > 1 and _spans(members, plane, bays, (low, high))
        else None
    )


def _is_web_post(post: FrameElement, plane: Plane, web: Interval, low: float) -> bool:
    """One among the diagonals is a web member, even over a column."""
    among = web[0] + ONE_SUPPORT < plane.stretch(post)[0] < web[1] - ONE_SUPPORT
    return among and post.bottom >= low - PANEL_POINT_GAP


def _bays(columns: list[float], start: float, end: float) -> list[float]:
    """Out to the next columns, since the end panels of a pitched truss may have no diagonals."""
    start = max((one for one in columns if one < start + PANEL_POINT_GAP), default=start)
    end = min((one for one in columns if one > end - PANEL_POINT_GAP), default=end)
    return [start, *(one for one in columns if start < one < end), end]


def _is_within(member: FrameElement, plane: Plane, span: Interval, depth: Interval) -> bool:
    if member.bottom <= depth[0] - 2 * PANEL_POINT_GAP or member.top >= depth[1] + 2 * PANEL_POINT_GAP:
        return False
    first, last = plane.stretch(member)
    inset = -PANEL_POINT_GAP if member.vertical else PANEL_POINT_GAP / 2
    return last > span[0] + inset and first < span[1] - inset


def _spans(members: list[FrameElement], plane: Plane, bays: list[float], depth: Interval) -> bool:
    """It has a bottom chord, and is shallow enough between two columns to be no braced frame."""
    low, high = depth
    webs = [sum(plane.stretch(one)) / 2 for one in members if one.pitch >= FLATTEST_DIAGONAL]
    ties = [
        plane.stretch(one)
        for one in members
        if one.pitch < FLATTEST_DIAGONAL and one.bottom < (low + high) / 2
    ]
    shallow = [(a, b) for a, b in pairwise(bays) if high - low <= _DEEPEST * (b - a)]
    webbed = any(sum(a < web < b for web in webs) >= _FEWEST_WEBS for a, b in shallow)
    return webbed and total_length(ties) >= _CHORD_SHARE * (bays[-1] - bays[0])
