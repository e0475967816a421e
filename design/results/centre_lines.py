"""The analytical model and its deflected shape, as the report's 3D view draws them."""

import math
from collections import Counter
from collections.abc import Iterator
from itertools import accumulate, groupby, pairwise

import numpy as np

from design.results.drawings import CentreLine, Numbers, Restraint
from design.results.solids import rounded
from loadpath.analysis.analysis import Analysis
from loadpath.analysis.connectivity import Axis, Connectivity, Place, connectivity
from loadpath.analysis.deflected import DeflectedShape
from loadpath.geometry.shapes import Array
from loadpath.idealize.targets import Sink
from loadpath.model.elements import Element, FrameElement, Point3

_STEP = 0.75  # m, at most, between the points of a deflected line
_LEAST_DIVISIONS = 4
_ON_NODE = 0.002  # m


def analytical_model(analysis: Analysis) -> tuple[tuple[CentreLine, ...], tuple[Restraint, ...]]:
    """The lines of its members and cast floors, and its supports."""
    joined, shape = connectivity(analysis.model), DeflectedShape(analysis)
    axes = list(dict.fromkeys(joined.axes.values()))
    # The foot of a column on a pinned support is not a fixed end, though it has no release of its own.
    clamps = [one.places for one in joined.restraints if one.fixed]
    groups = [*(one.places for one in axes), *joined.surfaces.values(), *clamps]
    meeting = Counter(place.node for places in groups for place in places)
    lines = [line for axis in axes for line in _along(axis, meeting, shape)]
    for slab, own in groupby(shape.floor_lines(), key=lambda line: line[0]):
        ends = [(start, end) for _, start, end in own]
        lines += [
            _line(slab, *pair, move) for pair, move in zip(ends, _movements(slab, ends, shape), strict=True)
        ]
    return tuple(lines), tuple(dict.fromkeys(_restraints(joined, analysis)))


def _along(axis: Axis, meeting: Counter[Place], shape: DeflectedShape) -> Iterator[CentreLine]:
    def joint(place: Place) -> str:
        if meeting[place.node] < 2:
            return ""
        return "pinned" if place.pinned else "fixed" if place in (axis.places[0], axis.places[-1]) else ""

    def owner(pair: tuple[Place, Place]) -> Element:
        return axis.piece_at((pair[0].station + pair[1].station) / 2).element

    for element, own in groupby(pairwise(axis.places), key=owner):
        pairs = list(own)
        moves = _movements(element, [(a.point, b.point) for a, b in pairs], shape)
        for (a, b), move in zip(pairs, moves, strict=True):
            nodes = (*a.node.point, *b.node.point)
            offset = math.dist(nodes, (*a.point, *b.point)) > _ON_NODE
            yield _line(element, a.point, b.point, move, (joint(a), joint(b)), nodes if offset else ())


def _movements(element: Element, ends: list[tuple[Point3, Point3]], shape: DeflectedShape) -> list[Array]:
    """Of evenly spaced points on each of an element's lines."""
    counts = [max(_LEAST_DIVISIONS, 2 * math.ceil(math.dist(*pair) / _STEP / 2)) + 1 for pair in ends]
    shares = np.array([at / (count - 1) for count in counts for at in range(count)])[:, None]
    starts, stops = np.array(ends).repeat(counts, axis=0).swapaxes(0, 1)
    moves = shape.at(element, starts + shares * (stops - starts)).round(5)
    moves[~np.isfinite(moves)] = 0.0
    return [moves[first:last] for first, last in pairwise(accumulate(counts, initial=0))]


def _line(
    element: Element,
    start: Point3,
    end: Point3,
    moves: Array,
    joints: tuple[str, str] = ("", ""),
    nodes: Numbers = (),
) -> CentreLine:
    numbers = (moves + 0.0).ravel().tolist()
    sways = any(numbers[::3]) or any(numbers[1::3])
    return CentreLine(
        step_id=element.identity.step_id,
        ends=rounded((*start, *end), 3),
        joints=joints,
        nodes=rounded(nodes, 3),
        drops=tuple([0.0 - rise for rise in numbers[2::3]]) if any(numbers) else (),
        sways=rounded(moves[:, :2].ravel(), 5) if sways else (),
    )


def _restraints(joined: Connectivity, analysis: Analysis) -> Iterator[Restraint]:
    for one in joined.restraints:
        yield Restraint(
            step_id=one.element.identity.step_id,
            kind="fixed" if one.fixed else "pinned",
            points=rounded((number for place in one.places for number in place.node.point), 3),
        )
    for load in analysis.ending_at(Sink.UNSUPPORTED):
        if isinstance(load.source, FrameElement) and load.source in joined.axes:
            yield Restraint(
                step_id=load.source.identity.step_id, kind="missing", points=rounded(load.middles[0], 3)
            )
