"""The spans of a truss or frame, which its live load is reduced and patterned by."""

from collections.abc import Iterator
from dataclasses import dataclass
from itertools import pairwise

import networkx as nx
import numpy as np

from loadpath.geometry.shapes import Array
from loadpath.idealize.frames.model import PlaneFrame
from loadpath.idealize.tolerances import ONE_SUPPORT
from loadpath.solvers.stiffness.model import Indices


@dataclass(frozen=True, eq=False)
class FrameSpan:
    """A span or an overhang, in places along the frame's plane."""

    segments: tuple[int, ...]  # of its whole level
    start: float
    end: float
    props: tuple[int, ...]  # the nodes that hold it up: one, for an overhang
    level: int
    bay: int


def spans_of(frame: PlaneFrame) -> list[FrameSpan]:
    """A truss spans between its supports, and each level of a moment frame between its columns."""
    found, x = [], frame.points[:, 0]
    for level, (segments, props) in enumerate(_levels(frame)):
        places = x[[node for index in segments for node in frame.segments[index].nodes]]
        props.sort(key=lambda node: x[node])
        props = props[:1] + [node for before, node in pairwise(props) if x[node] - x[before] > ONE_SUPPORT]
        if not props:
            continue
        limits = [places.min(), *x[props], places.max()]
        found += [
            FrameSpan(segments, float(start), float(end), tuple(props[max(bay - 1, 0) : bay + 1]), level, bay)
            for bay, (start, end) in enumerate(pairwise(limits))
            if end - start > ONE_SUPPORT / 2
        ]
    return found


def _levels(frame: PlaneFrame) -> Iterator[tuple[tuple[int, ...], list[int]]]:
    """From the bottom: the segments of each, and the nodes that hold it up."""
    if not frame.sways:
        yield tuple(range(len(frame.segments))), [one.node for one in frame.supports]
        return
    z = frame.points[:, 1]
    heads = {max(one.nodes, key=lambda node: z[node]) for one in frame.segments if one.element.vertical}
    beams = {index: one.nodes for index, one in enumerate(frame.segments) if not one.element.vertical}
    for nodes in sorted(
        nx.connected_components(nx.Graph(list(beams.values()))), key=lambda own: z[[*own]].min()
    ):
        yield tuple(index for index, ends in beams.items() if ends[0] in nodes), sorted(heads & nodes)


def places_along(frame: PlaneFrame, segments: Indices, stations: Array) -> Array:
    """How far along the plane these stations of these segments lie."""
    ends = frame.points[np.array([one.nodes for one in frame.segments])[segments]]
    reach = ends[:, 1] - ends[:, 0]
    return np.asarray(ends[:, 0, 0] + stations * reach[:, 0] / np.linalg.norm(reach, axis=1))
