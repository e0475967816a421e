"""Work points, from the members' axes. Fabricated members stop short of them, at gussets and faces."""

import math
from collections.abc import Iterable, Iterator
from dataclasses import dataclass, field
from itertools import pairwise
from typing import NamedTuple

import networkx as nx
import numpy as np

from loadpath.geometry.shapes import Array
from loadpath.idealize.frames.model import Plane
from loadpath.idealize.tolerances import END_GAP, ONE_JOINT, PANEL_POINT_GAP
from loadpath.lazy import lazy
from loadpath.model.elements import FrameElement

_PARALLEL = 0.03  # sine
_CONCENTRIC = 0.35  # m: axes that meet this close together are taken to meet at one point
_OF_A_MEMBER = 0.3  # of the shortest member there, in a small truss
_LONGEST_HEEL = 1.0  # m past the usual gap, where axes meet at a flat angle
_STRAIGHT = 100.0  # times the weight of a member that ends there: one that runs past stays straight


@dataclass(eq=False)
class Axis:
    """A straight length of a member, in its frame's plane."""

    element: FrameElement
    start: Array
    end: Array
    stations: dict[int, float] = field(default_factory=dict)  # of each of its work points, from its start

    @lazy
    def length(self) -> float:
        """Of its body."""
        return math.dist(self.start, self.end)

    @lazy
    def direction(self) -> Array:
        """A unit vector from its start."""
        return np.asarray((self.end - self.start) / self.length)

    def at(self, station: float) -> Array:
        """The point on it, or on its line."""
        return np.asarray(self.start + station * self.direction)

    def station(self, point: Array) -> float:
        """Of the nearest place on its line."""
        return float((point - self.start) @ self.direction)

    def beyond(self, station: float) -> float:
        """How far a station lies past its body; negative within it."""
        return max(-station, station - self.length)


class Contact(NamedTuple):
    """Axes that meet. `ends` are those of them that stop there, each with which end."""

    point: Array
    axes: tuple[Axis, ...]
    ends: tuple[tuple[Axis, int], ...] = ()


def axes_of(members: Iterable[FrameElement], plane: Plane) -> list[Axis]:
    """A bent member has several."""
    found = (Axis(one, *ends) for one in members for ends in pairwise(plane.flatten(np.array(one.axis))))
    return [axis for axis in found if axis.length > ONE_JOINT / 10]


def work_points(axes: list[Axis], columns: list[Axis], given: list[Contact]) -> Array:
    """(n, 2). Each axis gets the stations of its own. `columns` are only supports."""
    contacts = list(given)
    for axis in (*axes, *columns):
        others = [one for one in (axes if axis in columns else (*axes, *columns)) if one is not axis]
        contacts += filter(None, (_end_contact(axis, end, others) for end in (0, 1)))
        contacts += _passing_contacts(axis, others) if axis.element.vertical else ()
    groups = _clusters(contacts)
    points = np.reshape([_place(group) for group in groups], (-1, 2))
    for node, group in enumerate(groups):
        for axis in (one for contact in group for one in contact.axes):
            axis.stations[node] = axis.station(points[node])
    return points


def _crossing(axis: Axis, other: Axis) -> tuple[float, float, float] | None:
    """The stations at which their lines cross, and how far past its body either may stop."""
    (ax, ay), (bx, by), (dx, dy) = axis.direction, other.direction, other.start - axis.start
    if abs(sine := ax * by - ay * bx) < _PARALLEL:
        return None
    heel = min((axis.element.section.depth + other.element.section.depth) / 2 / abs(sine), _LONGEST_HEEL)
    return (dx * by - dy * bx) / sine, (dx * ay - dy * ax) / sine, PANEL_POINT_GAP + heel


def _end_contact(axis: Axis, end: int, others: list[Axis]) -> Contact | None:
    """With what it stops at. A chord that runs past, or else a longer member, comes before other webs."""
    tip, found = axis.at(end * axis.length), []
    for other in others:
        nearest = other.at(min(max(other.station(tip), 0.0), other.length))
        gap = math.dist(tip, nearest)
        if gap > PANEL_POINT_GAP + other.element.section.depth / 2:
            continue
        point = (tip + nearest) / 2 if other.beyond(other.station(tip)) > 0 else nearest
        if other.element is axis.element:  # the next length of a bent member
            found += [(-1.0, 0.0, other, tip)] * (gap < ONE_JOINT / 10)
            continue
        if crossing := _crossing(axis, other):
            own, theirs, reach = crossing
            if abs(own - end * axis.length) <= reach and other.beyond(theirs) <= reach:
                point = axis.at(own)
            elif gap > (axis.element.section.depth + other.element.section.depth) / 2 + END_GAP:
                continue
        if abs(axis.station(point) - end * axis.length) < axis.length / 2:
            beyond = other.beyond(other.station(point))
            lesser = other.length < 0.999 * axis.length or beyond > END_GAP
            rank = 0.0 if beyond < -min(_CONCENTRIC, _OF_A_MEMBER * other.length) else 1.0 + lesser
            found.append((rank, round(math.dist(tip, point) + max(beyond, 0.0), 3), other, point))
    if not found:
        return None
    *_, other, point = min(found, key=lambda one: one[:2])
    return Contact(point, (axis, other), ((axis, end),))


def _passing_contacts(post: Axis, others: list[Axis]) -> Iterator[Contact]:
    """Where a post or column runs through another member. Two diagonals only pass each other."""
    for other in others:
        if (crossing := _crossing(post, other)) and max(
            post.beyond(crossing[0]), other.beyond(crossing[1])
        ) < 0:
            yield Contact(post.at(crossing[0]), (post, other))


def _clusters(contacts: list[Contact]) -> list[list[Contact]]:
    graph = nx.empty_graph(len(contacts))
    points = np.reshape([one.point for one in contacts], (-1, 2))
    reach = np.array(
        [min(_CONCENTRIC, _OF_A_MEMBER * min(axis.length for axis in one.axes)) for one in contacts]
    )
    gaps = np.linalg.norm(points[:, None] - points, axis=2)
    graph.add_edges_from(np.argwhere(gaps < np.minimum(reach[:, None], reach)).tolist())
    ends = {end: index for index, one in enumerate(contacts) for end in one.ends}
    for index, contact in enumerate(contacts):
        for axis in contact.axes:  # whatever meets a member past its end meets it at that end's work point
            station = axis.station(contact.point)
            if axis.beyond(station) > 0 and (own := ends.get((axis, int(station > 0)))) is not None:
                graph.add_edge(index, own)
    return [[contacts[index] for index in sorted(group)] for group in nx.connected_components(graph)]


def _place(contacts: list[Contact]) -> Array:
    """The point nearest to all their axes."""
    mean = np.mean([one.point for one in contacts], axis=0)
    matrix, vector = np.eye(2) * _PARALLEL**2, mean * _PARALLEL**2
    for axis in dict.fromkeys(one for contact in contacts for one in contact.axes):
        normal = axis.direction[::-1] * (-1, 1)
        weight = _STRAIGHT if axis.beyond(axis.station(mean)) < -_CONCENTRIC or axis.element.vertical else 1.0
        matrix += weight * np.outer(normal, normal)
        vector += weight * normal * (normal @ axis.start)
    point = np.linalg.solve(matrix, vector)
    return np.asarray(point if math.dist(point, mean) < _CONCENTRIC else mean)
