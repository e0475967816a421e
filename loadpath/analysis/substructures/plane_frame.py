"""A truss or frame, solved by stiffness. Its members hand vertical force to each other at its joints."""

import math
from collections import defaultdict
from collections.abc import Iterable, Iterator
from dataclasses import dataclass

import numpy as np

from loadpath.actions.components import CASES, COMPONENTS, force
from loadpath.analysis.substructures.substructure import Loads
from loadpath.geometry.shapes import Array
from loadpath.idealize.frames.model import FrameKind, PlaneFrame, Segment
from loadpath.idealize.roles.rods import is_rod
from loadpath.idealize.site import Site
from loadpath.idealize.targets import Target
from loadpath.loads.transfer import LoadTransfer, floors_of, stacked
from loadpath.model.elements import Element, FrameElement
from loadpath.model.findings import FindingKind
from loadpath.model.requirements import BaseThrust, Framing
from loadpath.solvers.beam_loads import BeamLoads
from loadpath.solvers.stiffness import (
    FrameLoads,
    FrameModel,
    FrameSolution,
    FrameSolver,
    Links,
    Mechanism,
    Members,
)

_SERVICE = CASES[:, :3].sum(axis=1)  # under dead and live load together, a rod is slack or taut
_HELD = np.array([False, True, False, True, False, True])  # it is laid out along x, with z up
_UP, _TURN = 2, 4
_SLIGHT_THRUST = 0.1  # of the vertical reaction: friction takes that


@dataclass(frozen=True, eq=False)
class SolvedFrame:
    """The members of `model` are the segments of `frame`, in order, and its nodes are the work points."""

    frame: PlaneFrame
    model: FrameModel  # its links are the supports in order, and then those of them that hold it sideways
    loads: FrameLoads  # by component
    solution: FrameSolution


class FrameSubstructure:
    """Pinned as it was idealized, or with rigid joints if that would be a mechanism."""

    def __init__(self, frame: PlaneFrame, site: Site) -> None:
        self._frame, self._site, self.elements = frame, site, tuple(frame.elements)
        self.solved: SolvedFrame | None = None  # as last solved
        self._segments: dict[Element, list[int]] = defaultdict(list)
        for index, segment in enumerate(frame.segments):
            self._segments[segment.element].append(index)

    def targets(self) -> Iterable[Target]:
        """Its supports."""
        return (support.target for support in self._frame.supports)

    def solve(self, received: Loads) -> list[LoadTransfer]:
        """The reactions, and what its members hand to each other."""
        frame, first, loads = self._frame, self.solved is None, self._loads(received)
        try:
            solution = FrameSolver(model := _model(frame, rigid=False)).solve(loads, _SERVICE)
        except Mechanism:
            solution = FrameSolver(model := _model(frame, rigid=True)).solve(loads, _SERVICE)
            for element in self.elements if first else ():
                self._site.notes.require(element, Framing.RIGID_JOINTS)
        self.solved = SolvedFrame(frame, model, loads, solution)
        if first and frame.kind is FrameKind.MOMENT:
            self._report_thrust(solution)
        floors = floors_of([load for element in self.elements for load in received[element]])
        return list(self._transfers(solution, floors))

    def _loads(self, received: Loads) -> FrameLoads:
        frame, rows = self._frame, []
        for element, own in self._segments.items():
            corners = frame.points[
                [*(frame.segments[at].nodes[0] for at in own), frame.segments[own[-1]].nodes[1]]
            ]
            limits = np.append(0.0, np.cumsum(np.linalg.norm(np.diff(corners, axis=0), axis=1)))
            *ends, values = stacked(received[element])
            stations = np.sort(
                [_stations(frame.plane.flatten(one), corners, limits, element) for one in ends], axis=0
            )
            loads = BeamLoads(stations[0], stations[1], values).split(limits[1:-1])
            at = np.clip(np.searchsorted(limits, loads.middles) - 1, 0, len(own) - 1)
            starts, stops = (
                np.clip(one, limits[at], limits[at + 1]) - limits[at] for one in (loads.starts, loads.ends)
            )
            rows.append((np.array(own)[at], starts, stops, loads.values))
        members, starts, stops, values = map(np.concatenate, zip(*rows, strict=True))
        return FrameLoads(None, members, starts, stops, np.tile((0.0, 0.0, -1.0), (len(members), 1)), values)

    def _transfers(self, solution: FrameSolution, floors: int) -> Iterator[LoadTransfer]:
        """At each work point, members hand their vertical force to a support, or to one of them."""
        frame = self._frame
        pushes: dict[int, dict[FrameElement, Array]] = defaultdict(
            lambda: defaultdict(lambda: np.zeros(COMPONENTS))
        )
        turns: dict[tuple[int, Element], Array] = {}
        for segment, forces in zip(frame.segments, solution.end_forces, strict=True):
            along, up = np.diff(frame.points[list(segment.nodes)], axis=0)[0]
            length = math.hypot(along, up)
            for node, (axial, _, shear, _, moment, _) in zip(segment.nodes, forces, strict=True):
                pushes[node][segment.element] += (axial * up + shear * along) / length
                turns[node, segment.element] = turns.get((node, segment.element), 0.0) - moment
        supports, couples = {one.node: one.target for one in frame.supports}, self._couples(solution)
        for node, own in pushes.items():
            place = np.array([frame.plane.point(*frame.points[node])])
            host = min(own, key=lambda one: round(force(own[one]), 3))
            for element, value in own.items():
                if node in supports:
                    yield LoadTransfer(
                        element,
                        supports[node],
                        place,
                        place,
                        value[None],
                        floors,
                        moment=couples.pop(node, None),
                    )
                elif element is not host:
                    fixed = frame.sways and host.vertical and not element.vertical
                    moment = np.outer(frame.plane[2:], turns[node, element]) if fixed else None
                    yield LoadTransfer(
                        element, host, place, place, value[None], floors, moment=moment, internal=True
                    )

    def _couples(self, solution: FrameSolution) -> dict[int, Array]:
        """A strut pushes its column one way and its beam pulls it the other. Together they bend it."""
        frame = self._frame
        if frame.kind is not FrameKind.STRUTTED:
            return {}
        heights = frame.points[[one.node for one in frame.supports], 1]
        couple = -heights @ solution.link_forces[len(frame.supports) :]
        return {frame.supports[int(heights.argmax())].node: np.outer(frame.plane[2:], couple)}

    def _report_thrust(self, solution: FrameSolution) -> None:
        frame, notes = self._frame, self._site.notes
        vertical, thrusts = (solution.link_forces @ _SERVICE).reshape(2, -1)
        for support, load, thrust in zip(frame.supports, vertical, np.abs(thrusts), strict=True):
            if thrust > _SLIGHT_THRUST * abs(load):
                column = next(one.element for one in frame.segments if support.node in one.nodes)
                notes.require(column, BaseThrust(float(thrust)))
                cause = (
                    "These columns of moment frames push sideways at their feet, and what holds that is "
                    "not checked"
                )
                notes.report(FindingKind.THRUST, cause, column)


def _stations(places: Array, corners: Array, limits: Array, element: Element) -> Array:
    """A load acts straight down, so a sloping member takes it at the same place in plan."""
    axis = int(isinstance(element, FrameElement) and element.vertical)
    order = np.argsort(corners[:, axis], kind="stable")
    return np.interp(places[:, axis], corners[order, axis], limits[order])


def _model(frame: PlaneFrame, rigid: bool) -> FrameModel:
    points, segments = np.insert(frame.points, 1, 0.0, axis=1), frame.segments
    nodes = np.array([one.nodes for one in segments])
    releases = np.zeros((len(segments), 2, 6), dtype=bool)
    releases[:, :, _TURN] = [(False, False) if rigid else one.pinned for one in segments]
    along, _, up = (points[nodes[:, 1]] - points[nodes[:, 0]]).T
    rods = np.array([is_rod(one.element) and all(one.pinned) and not rigid for one in segments])
    members = Members(
        nodes,
        np.array([_rigidities(one, frame) for one in segments]),
        np.column_stack([-up, 0 * up, along]),
        releases,
        None,
        rods,
    )
    held = [
        *((one.node, _UP) for one in frame.supports),
        *((one.node, 0) for one in frame.supports if one.horizontal),
    ]
    links = Links(
        np.array([(node, -1) for node, _ in held]), np.eye(6)[[way for _, way in held]], np.zeros(len(held))
    )
    return FrameModel(points, members, links, np.tile(_HELD, (len(points), 1)))


def _rigidities(segment: Segment, frame: PlaneFrame) -> tuple[float, float, float, float]:
    """EA, and EI for bending in the frame's plane. The other two are held."""
    element = segment.element
    section, E, EI = element.section, element.material.modulus, element.rigidity
    if element.vertical:
        along, across = element.components(*frame.plane[2:])
        EI = E * (section.Ix * along**2 + section.Iy * across**2)
    return E * section.area, EI, EI, EI
