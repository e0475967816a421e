"""The building's elastic shape under dead plus live load, to be looked at. No check uses it.

Substructures are solved on supports that do not move. Here they are stacked from the ground up, and each
sinks with what carries it. Columns and walls do not shorten, and a cast floor keeps its own solution.
"""

from collections.abc import Callable, Iterator, Sequence
from itertools import pairwise

import numpy as np
import shapely
from shapely.geometry.base import BaseGeometry

from loadpath.actions.components import DEAD_AND_LIVE
from loadpath.analysis.analysis import Analysis
from loadpath.analysis.member import FrameAction, Member, SpanAction
from loadpath.geometry.shapes import Array, oriented_box
from loadpath.idealize.targets import Target
from loadpath.model.elements import Element, Point3, Slab
from loadpath.model.kinds import Role
from loadpath.solvers.beam_loads import BeamLoads
from loadpath.solvers.plate.solution import PlateSolution

_DIVISIONS = 8  # of a span, or of a frame's segment
_MOST_ROUNDS = 30  # for beams that carry each other
_SETTLED = 1e-5  # m
_GRID_LINES, _LEAST_GRID = 24, 1.5  # across a cast floor, and m between them

Movement = Callable[[Array], Array]  # from rows of x, y and z on an element, to how far each moves along them


class DeflectedShape:
    """How far each member has moved under unfactored and unreduced dead, live and roof live load."""

    def __init__(self, analysis: Analysis) -> None:
        self._analysis = analysis
        self._movements: dict[Target, Movement] = {}
        self._bent: dict[bytes, tuple[Array, Array]] = {}  # like beams share their shape
        self._cast: set[Element] = set()
        for plate, floor in analysis.floors.items():
            if floor.plate:
                beams = [beam.element for beam in floor.floor.beams if floor.plate.solver.model.beams]
                self._cast.update(plate.slabs, beams)
                self._movements |= dict.fromkeys([*plate.slabs, *beams], _of_plate(floor.plate.solution))
        for elements in analysis.solver.from_the_ground_up():
            self._settle([analysis.members[one] for one in elements if one not in self._cast])

    def at(self, element: Target, places: Array) -> Array:
        """(n, 3): the movement in m of points on an element, given as rows of x, y and z."""
        movement = self._movements.get(element)
        return movement(places) if movement else np.zeros((len(places), 3))

    def floor_lines(self) -> Iterator[tuple[Slab, Point3, Point3]]:
        """A grid of straight lines over each floor that was solved as a plate, on which to draw its shape."""
        for plate, floor in self._analysis.floors.items():
            if floor.plate:
                grid = _grid(floor.floor.suspended)
                for slab in plate.slabs:
                    parts = shapely.get_parts(shapely.intersection(grid, slab.footprint))
                    for line in parts[shapely.length(parts) > 0]:
                        start, *_, end = (
                            (x, y, slab.top_at(x, y) - slab.thickness / 2) for x, y in line.coords
                        )
                        yield slab, start, end

    def _settle(self, members: list[Member]) -> None:
        """Members that carry each other are moved in turn, until their supports move no more."""
        own = {member.element for member in members}
        supports = {one: _supports(one) for one in members if _is_seen(one)}
        mutual = any(target in own for held in supports.values() for target, _ in held)
        before: dict[Member, Array] = {}
        for _ in range(_MOST_ROUNDS if mutual else 1):
            moved = False
            for member, held in supports.items():
                rises = np.array([self.at(target, np.array([place]))[0, 2] for target, place in held])
                if member not in before or np.abs(rises - before[member]).max(initial=0.0) > _SETTLED:
                    before[member], moved = rises, True
                    self._move(member, np.array([place for _, place in held]), rises)
            if not moved:
                break

    def _move(self, member: Member, places: Array, rises: Array) -> None:
        if isinstance(member.action, SpanAction):
            self._movements[member.element] = _of_span(member.action, *self._bending(member.action), rises)
        elif isinstance(member.action, FrameAction):
            self._movements[member.element] = _of_frame(member.action, rises)
        elif rises.any():
            self._movements[member.element] = _of_rigid_body(places, rises)

    def _bending(self, action: SpanAction) -> tuple[Array, Array]:
        """Stations along its line, and the deflection at each from the chord between its supports."""
        beam, given = action.beam, action.loads
        forces = given.values @ DEAD_AND_LIVE
        sunk = None if given.settlements is None else given.settlements @ DEAD_AND_LIVE[:, None]
        lengths = np.concatenate(
            [beam.limits, beam.supports, given.starts, given.ends, () if sunk is None else 1e3 * sunk[:, 0]]
        )
        sizes = np.concatenate(
            [[len(beam.limits), len(beam.supports)], beam.rigidities, beam.hinges, beam.springs, forces]
        )
        if (key := (np.append(lengths.round(3), sizes.round()) + 0.0).tobytes()) not in self._bent:
            stations = np.linspace(beam.segments[:-1], beam.segments[1:], _DIVISIONS + 1).ravel()
            found = beam.diagrams(BeamLoads(given.starts, given.ends, forces[:, None], sunk), stations)
            self._bent[key] = found.stations, found.deflection[:, 0]
        return self._bent[key]


def _is_seen(member: Member) -> bool:
    """Whether its movement is drawn, or moves something that is."""
    if member.element.role.structural and member.element.role is not Role.SLAB:
        return True
    return any(load.source and load.source.role.structural for load in member.loads)


def _supports(member: Member) -> Sequence[tuple[Target, Point3]]:
    """What holds its beam line, its frame or else the member itself, and where."""
    action = member.action
    if isinstance(action, SpanAction):
        return [(one.target, action.line.point(one.station)) for one in action.line.supports]
    if isinstance(action, FrameAction):
        frame = action.solved.frame
        return [(one.target, frame.plane.point(*frame.points[one.node])) for one in frame.supports]
    return [(one.target, tuple(one.middles.mean(axis=0))) for one in member.reactions]


def _vertical(rises: Array) -> Array:
    movement = np.zeros((len(rises), 3))
    movement[:, 2] = rises
    return movement


def _of_plate(solution: PlateSolution) -> Movement:
    return lambda places: _vertical(
        -solution.deflections(places[:, :2])[:, : len(DEAD_AND_LIVE)] @ DEAD_AND_LIVE
    )


def _of_span(action: SpanAction, stations: Array, deflections: Array, rises: Array) -> Movement:
    """An overhang follows the tilt of the span behind it."""
    heights, supports = -deflections, action.beam.supports
    if len(supports) == 1:
        heights = heights + rises[0]
    elif rises.any():
        span = np.searchsorted(supports[1:-1], stations)
        heights = (
            heights + rises[span] + (np.diff(rises) / np.diff(supports))[span] * (stations - supports[span])
        )
    return lambda places: _vertical(np.interp(action.stations_of(places), stations, heights))


def _of_frame(action: FrameAction, rises: Array) -> Movement:
    frame, rows = action.solved.frame, []
    for index in action.segments:
        start, end = frame.points[list(frame.segments[index].nodes)]
        length, shares = np.linalg.norm(end - start), np.linspace(0, 1, _DIVISIONS + 1)
        local = action.solved.solution.along(index, shares * length).deflections @ DEAD_AND_LIVE
        along, up = (end - start) / length
        moved = local[:, ::2] @ np.array([[along, up], [-up, along]])
        rows.append(np.column_stack([np.linspace(start, end, len(shares)), moved]))
    points, moves = np.hsplit(np.vstack(rows), 2)
    held = frame.points[[one.node for one in frame.supports], 0]
    moves[:, 1] += np.interp(points[:, 0], np.sort(held), rises[held.argsort()])
    chord = points[-1] - points[0]

    def movement(places: Array) -> Array:
        sway, rise = (np.interp(frame.plane.flatten(places) @ chord, points @ chord, one) for one in moves.T)
        return np.column_stack([sway * frame.plane.dx, sway * frame.plane.dy, rise])

    return movement


def _of_rigid_body(supports: Array, rises: Array) -> Movement:
    """Each point of a column, wall or deck sinks with the support that is nearest in plan."""
    return lambda places: _vertical(
        rises[np.linalg.norm(places[:, None, :2] - supports[:, :2], axis=2).argmin(axis=1)]
    )


def _grid(area: BaseGeometry) -> np.ndarray:
    """Lines both ways across an area, square to its own sides."""
    centre, along, length, width = oriented_box(area)
    spacing, across, lines = max(_LEAST_GRID, length / _GRID_LINES), along[::-1] * (-1, 1), []
    for run, step, size in ((length * along, across, width), (width * across, along, length)):
        limits = np.linspace(-size / 2, size / 2, int(size // spacing) + 2)
        middles = [centre + (a + b) / 2 * step for a, b in pairwise(limits)]
        lines += [(middle - run, middle + run) for middle in middles]
    return np.asarray(shapely.intersection(shapely.linestrings(lines), area))
