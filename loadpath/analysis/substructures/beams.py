"""A beam line gathers its loads, and hands its reactions to its supports."""

from bisect import bisect_left
from collections.abc import Iterable, Iterator
from dataclasses import dataclass

import numpy as np

from loadpath.actions.components import RELIEF, force
from loadpath.analysis.substructures.substructure import Loads
from loadpath.geometry.shapes import Array
from loadpath.idealize.supports.beam_line import BeamLine, Piece
from loadpath.idealize.targets import Target
from loadpath.idealize.tolerances import ONE_SUPPORT
from loadpath.loads.transfer import LoadTransfer, floors_of
from loadpath.model.elements import FrameElement, Point3
from loadpath.model.kinds import Role
from loadpath.sections.section import Shape
from loadpath.solvers.beam import Beam
from loadpath.solvers.beam_loads import BeamLoads
from loadpath.solvers.grid import Reactions

_INSIDE = 1e-6  # m: a piece's loads stay this far inside it, so that each side of a joint keeps its own
_NEGLIGIBLE_RELIEF = 0.02  # of a support's own live load


@dataclass(frozen=True, eq=False)
class SolvedLine:
    """A line on the supports that turned out to carry it, under all else that acts on it."""

    line: BeamLine
    beam: Beam
    loads: BeamLoads  # by component


class SimpleBeam:
    """A statically determinate line, which has its closed form."""

    def __init__(self, line: BeamLine, beam: Beam) -> None:
        self._line, self._beam = line, beam
        self.elements = tuple(piece.element for piece in line.pieces)
        self.solved: list[SolvedLine] = []  # as last solved

    def targets(self) -> Iterable[Target]:
        """Its supports."""
        return (support.target for support in self._line.supports)

    def solve(self, received: Loads) -> list[LoadTransfer]:
        """Its reactions, and what its pieces hand to each other."""
        line, beam = self._line, self._beam
        loads = loads_along(line, beam.limits, received)
        floors = floors_of([load for element in self.elements for load in received[element]])
        solved = SolvedLine(line, beam, loads)
        self.solved = [solved]
        if len(stations := beam.supports.tolist()) == 2 and beam.limits.tolist() == stations:  # as most are
            far = (loads.middles - stations[0]) / (stations[1] - stations[0]) @ loads.values
            ends = (
                _reaction(solved, 0, 1, loads.values.sum(axis=0) - far, floors),
                _reaction(solved, 1, -1, far, floors),
            )
            return list(ends)
        loads = loads.split(beam.supports)
        influence, levers = beam.reactions(BeamLoads(loads.starts, loads.ends, np.eye(len(loads.values))))
        reactions = Reactions(influence @ loads.values, levers @ loads.values)
        relief = -np.minimum(influence, 0.0) @ loads.values @ RELIEF
        return hand_down(solved, reactions, relief, floors)


def beam_of(line: BeamLine) -> Beam:
    """On its supports, as the solver takes it."""
    springs = tuple(support.spring for support in line.supports)
    return Beam(
        np.array(line.limits()),
        np.array(line.rigidities),
        np.array([support.station for support in line.supports]),
        tuple(map(line.is_hinged_at, line.supports)),
        springs if any(springs) else (),
    )


def inside_piece(line: BeamLine, limits: Array, piece: Piece, stations: Array | float) -> Array:
    """A load at a joint between two pieces belongs to one of them."""
    index = line.pieces.index(piece)
    return np.asarray(np.minimum(np.maximum(stations, limits[index] + _INSIDE), limits[index + 1] - _INSIDE))


def loads_along(line: BeamLine, limits: Array, received: Loads) -> BeamLoads:
    """Its loads by station."""
    parts = []
    for piece in line.pieces:
        own = received[piece.element]
        places = np.concatenate([*(one.starts for one in own), *(one.ends for one in own)])
        stations = piece.offset + piece.sense * piece.element.plan.stations_of(places)
        first, last = inside_piece(line, limits, piece, stations).reshape(2, -1)
        parts.append(
            (np.minimum(first, last), np.maximum(first, last), np.concatenate([one.values for one in own]))
        )
    return BeamLoads(*(parts[0] if len(parts) == 1 else map(np.concatenate, zip(*parts, strict=True))))


def hand_down(solved: SolvedLine, reactions: Reactions, relief: Array, floors: int) -> list[LoadTransfer]:
    """Each side of each support apart, since they may be different pieces and bear on different faces.

    `relief` is how much more each support gets where the live load that lifts it is absent.
    """
    beam, (forces, couples) = solved.beam, reactions
    loads = solved.loads.split(beam.supports)
    relief = relief * (relief > _NEGLIGIBLE_RELIEF * (forces @ RELIEF))
    from_left = loads.left_of(beam.supports) @ loads.values - np.cumsum(forces, axis=0) + forces
    found = []
    for index, support in enumerate(solved.line.supports):
        sides = {-1: from_left[index], 1: forces[index] - from_left[index]}
        for sense, limit in ((-1, beam.limits[0]), (1, beam.limits[-1])):
            if len(sides) == 2 and abs(limit - support.station) <= 2 * _INSIDE:
                sides = {-sense: forces[index]}
        for sense, value in sides.items():
            couple = couples[index] * (sense == max(sides)) if support.spring else None
            if len(beam.supports) == 1:  # each arm of a tee has its own moment
                arms = loads.middles - support.station
                couple = (arms * (arms * sense > 0)) @ loads.values
            found.append(_reaction(solved, index, sense, value + relief[index] / len(sides), floors, couple))
    return found + list(_across_splices(solved, loads, forces, floors))


def _reaction(
    solved: SolvedLine, index: int, sense: int, value: Array, floors: int, couple: Array | None = None
) -> LoadTransfer:
    line, support = solved.line, solved.line.supports[index]
    piece = line.pieces[
        bisect_left(solved.beam.limits, support.station + sense * _INSIDE, 1, len(line.pieces)) - 1
    ]
    beam, station, column = piece.element, piece.in_element(support.station), support.target
    dx, dy = (piece.sense * one for one in beam.plan.direction(station))
    place, (start, end) = beam.plan.point(station), line.body
    if isinstance(column, FrameElement) and column.vertical:
        runs_over = start + ONE_SUPPORT < support.station < end - ONE_SUPPORT and not support.released
        if beam.role is Role.BRACE:
            place = (*column.centre_at(place[2]), place[2])
        elif couple is None and not runs_over:
            place = _at_face(column, place, sense * dx, sense * dy)
    row, moment = np.array([place]), None if couple is None else np.outer((dx, dy), couple)
    return LoadTransfer(beam, column, row, row, value[None], floors, moment=moment, station=support.station)


def _across_splices(
    solved: SolvedLine, loads: BeamLoads, forces: Array, floors: int
) -> Iterator[LoadTransfer]:
    """Where two pieces meet between supports, one hands its shear to the other."""
    beam, pieces = solved.beam, solved.line.elements
    for index, station in enumerate(beam.limits[1:-1]):
        if np.abs(beam.supports - station).min() > _INSIDE:
            shear = loads.left_of(np.array([station]))[0] @ loads.values - forces[
                beam.supports < station
            ].sum(axis=0)
            yield between(pieces[index], pieces[index + 1], solved.line.point(station), shear, floors)


def between(
    first: FrameElement, second: FrameElement, place: Point3, value: Array, floors: int
) -> LoadTransfer:
    """`value` is what the first puts on the second. The transfer points the way the dead load goes."""
    source, target, value = (first, second, value) if force(value) >= 0 else (second, first, -value)
    return LoadTransfer(
        source, target, np.array([place]), np.array([place]), value[None], floors, internal=True
    )


def _at_face(column: FrameElement, place: Point3, dx: float, dy: float) -> Point3:
    """A beam's reaction acts at the column's face, which for one that frames into an I's web is that web."""
    section = column.section
    along, across = map(abs, column.components(dx, dy))
    width = section.tw if section.shape is Shape.I and across > along else section.width
    reach = min(section.depth / 2 / max(along, 1e-9), width / 2 / max(across, 1e-9))
    reach = section.depth / 2 if section.shape in (Shape.PIPE, Shape.CIRCLE) else reach
    return place[0] + reach * dx, place[1] + reach * dy, place[2]
