"""The chords, webs and columns of a frame as runs of segments, and the places at which each is held."""

import math
from collections import defaultdict
from collections.abc import Iterator
from dataclasses import dataclass, field
from itertools import combinations
from typing import NamedTuple

import networkx as nx
import numpy as np

from design.forces.plane_frames.second_order import lengths_of
from design.forces.steel.bracing import flanges_held, holds_top_flange
from design.forces.table import DesignForces, tabulated
from loadpath.actions.components import LoadComponent
from loadpath.analysis.member import Member
from loadpath.analysis.substructures.plane_frame import SolvedFrame
from loadpath.geometry.shapes import Array, Interval, merged
from loadpath.idealize.frames.model import PlaneFrame
from loadpath.idealize.roles.rods import is_rod
from loadpath.loads.transfer import LoadTransfer
from loadpath.model.elements import Element, FrameElement, Slab
from loadpath.model.kinds import Role
from loadpath.model.steel import Grating

_STRAIGHT = math.cos(math.radians(20))
_KINKED = math.cos(math.radians(60))  # a chord goes on round a ridge or a hip that turns by less
_CROSSES = 0.3  # sine: a beam that meets the plane at a flatter angle does not hold the frame
_AT_A_NODE = 0.35  # m


@dataclass(eq=False)
class Run:
    """Segments that go on from each other, and so buckle together. Stations are from its first node."""

    segments: list[int]
    nodes: list[int]
    stations: Array  # of its nodes
    in_plane: list[Interval] = field(default_factory=list)  # where it is held in the frame's plane
    sideways: list[Interval] = field(default_factory=list)
    top: list[Interval] = field(default_factory=list)  # where its top flange is held sideways
    bottom: list[Interval] = field(default_factory=list)  # where its bottom one is, so that it cannot twist
    unheld: list[float] = field(default_factory=list)  # ends that are taken as held, though nothing shows it

    def hold(self, place: Interval, top: bool = True, bottom: bool = True) -> None:
        """Records that something holds it sideways, and which flanges."""
        self.sideways.append(place)
        self.top += [place] * top
        self.bottom += [place] * bottom


class _Hold(NamedTuple):
    """What a floor or a beam does for a stretch of a segment."""

    segment: int
    shares: Interval  # of the segment's length
    top: bool
    bottom: bool


@tabulated
def runs_of(solved: SolvedFrame, table: DesignForces) -> dict[int, Run]:
    """The run of each segment."""
    frame, lengths = solved.frame, lengths_of(solved.model)
    meeting: dict[int, list[int]] = defaultdict(list)
    for index, segment in enumerate(frame.segments):
        for node in segment.nodes:
            meeting[node].append(index)
    runs = {index: run for run in _runs(frame, meeting, lengths) for index in run.segments}
    holders: dict[int, set[Run]] = defaultdict(set)  # the runs that are held sideways at each node
    for hold in _holds(frame, table):
        run, nodes = runs[hold.segment], frame.segments[hold.segment].nodes
        ends = run.stations[[run.nodes.index(node) for node in nodes]]
        low, high = sorted(np.interp(hold.shares, (0, 1), ends).tolist())
        run.hold((low, high), hold.top, hold.bottom)
        for node, station in zip(nodes, ends, strict=True):
            if low - _AT_A_NODE <= station <= high + _AT_A_NODE:
                holders[node].add(run)
    for run in dict.fromkeys(runs.values()):
        for node, station in zip(run.nodes, run.stations.tolist(), strict=True):
            others = {runs[index] for index in meeting[node]} - {run}
            _hold_at_node(run, node, station, others, holders[node], frame)
            if _is_held_in_plane(node, meeting[node], bool(holders[node]), frame):
                run.in_plane.append((station, station))
    return runs


def _cosine(frame: PlaneFrame, node: int, pair: tuple[int, ...]) -> float:
    """Of the angle by which two segments turn at a node."""
    a, b = (frame.points[sum(frame.segments[index].nodes) - node] - frame.points[node] for index in pair)
    return -float(a @ b / np.linalg.norm(a) / np.linalg.norm(b))


def _continuing(frame: PlaneFrame, node: int, segments: list[int]) -> Iterator[tuple[int, int]]:
    """The straightest pair at a node, and any other pair that is straight too."""
    taken: set[int] = set()
    cosines = {pair: round(_cosine(frame, node, pair), 4) for pair in combinations(segments, 2)}
    for pair in sorted(cosines, key=lambda pair: -cosines[pair]):
        if taken.isdisjoint(pair) and cosines[pair] > (_STRAIGHT if taken else _KINKED):
            taken.update(pair)
            yield pair


def _runs(frame: PlaneFrame, meeting: dict[int, list[int]], lengths: Array) -> Iterator[Run]:
    """Each from left to right."""
    graph = nx.empty_graph(len(frame.segments))
    graph.add_edges_from(pair for node, own in meeting.items() for pair in _continuing(frame, node, own))
    for part in nx.connected_components(graph):
        order = list(nx.dfs_preorder_nodes(graph, min(part, key=graph.degree)))
        ends = [frame.segments[index].nodes for index in order]
        nodes = [next(node for node in ends[0] if len(ends) == 1 or node not in ends[1])]
        for pair in ends:
            nodes.append(sum(pair) - nodes[-1])
        if frame.points[nodes[0], 0] > frame.points[nodes[-1], 0]:
            order, nodes = order[::-1], nodes[::-1]
        yield Run(order, nodes, np.append(0.0, lengths[order].cumsum()))


def _is_held_in_plane(node: int, segments: list[int], by_floor: bool, frame: PlaneFrame) -> bool:
    """Not at a free end, nor at a rigid splice. A floor holds the top of a post."""
    own = [frame.segments[index] for index in segments]
    if len(own) > 2 or any(one.node == node for one in frame.supports):
        return True
    if len(own) == 1:
        return by_floor and own[0].element.vertical
    hinged = any(one.pinned[one.nodes.index(node)] for one in own)
    return hinged or _cosine(frame, node, tuple(segments)) <= _STRAIGHT


def _hold_at_node(
    run: Run, node: int, station: float, others: set[Run], holders: set[Run], frame: PlaneFrame
) -> None:
    """Supports and the joints of a moment frame hold it. A web is held by the chord that it ends on."""
    place, ends_here = (station, station), node in (run.nodes[0], run.nodes[-1])
    if any(one.node == node for one in frame.supports) or (frame.sways and others):
        run.hold(place)
    elif ends_here and others:
        run.hold(place)
        if not holders and all(node in (one.nodes[0], one.nodes[-1]) for one in others):
            run.unheld.append(station)
    elif holders and others:
        # With the joint held sideways, a stiff web keeps the chord from twisting.
        stiff = any(not is_rod(frame.segments[one.segments[0]].element) for one in others)
        run.hold(place, True, stiff)


def _holds(frame: PlaneFrame, table: DesignForces) -> Iterator[_Hold]:
    members, own = table.analysis.members, set(frame.elements)
    for index, segment in enumerate(frame.segments):
        element = segment.element
        for load in members[element].loads:
            source = load.source
            if isinstance(source, Slab) and source.role is Role.SLAB and not source.detail(Grating):
                if element.vertical or holds_top_flange(members[source], element):
                    yield from (
                        _Hold(index, one, True, element.vertical) for one in _shares(load, index, frame)
                    )
            elif isinstance(source, FrameElement) and _is_strut(members[source], own, frame):
                x, y, _ = load.starts[0].tolist()
                top, bottom = (True, True) if element.vertical else flanges_held(element, source, x, y)
                yield from (_Hold(index, one, top, bottom) for one in _shares(load, index, frame))


def _is_strut(other: Member, own: set[FrameElement], frame: PlaneFrame) -> bool:
    """A beam or brace across the plane, which a floor or a support outside the frame holds in place."""
    bar = other.element
    if not isinstance(bar, FrameElement) or bar in own or bar.vertical or not bar.role.structural:
        return False
    dx, dy = bar.plan.direction(0.0)
    if abs(dx * frame.plane.dy - dy * frame.plane.dx) < _CROSSES:
        return False
    has_floor = other.total[LoadComponent.AREA_FLOOR] + other.total[LoadComponent.AREA_ROOF] > 0
    return has_floor or any(
        isinstance(one.target, Element) and one.target not in own for one in other.reactions
    )


def _shares(load: LoadTransfer, index: int, frame: PlaneFrame) -> list[Interval]:
    """The stretches of a segment that a load on its member lies on, or lies just past."""
    segment = frame.segments[index]
    axis = int(segment.element.vertical)
    first, last = frame.points[list(segment.nodes), axis]
    places = np.sort(
        [(frame.plane.flatten(one)[:, axis] - first) / (last - first) for one in (load.starts, load.ends)],
        axis=0,
    )
    own = [node for one in frame.segments if one.element is segment.element for node in one.nodes]
    low, high = (
        limit if own.count(node) > 1 else beyond
        for node, limit, beyond in zip(segment.nodes, (-1e-6, 1 + 1e-6), (-np.inf, np.inf), strict=True)
    )
    on = places[:, (places[1] >= low) & (places[0] <= high)].clip(0, 1)
    return merged([(a, b) for a, b in on.T.tolist()], _AT_A_NODE / abs(last - first))
