"""A beam line passes its load to its supports."""

from bisect import bisect_left
from collections.abc import Iterable, Iterator

import numpy as np

from loadpath.actions.components import DEAD, RELIEF
from loadpath.analysis.substructures.substructure import Loads
from loadpath.geometry.shapes import Array
from loadpath.idealize.supports.beam_contacts import PointSupport, SupportType
from loadpath.idealize.supports.beam_line import BeamLine, Piece
from loadpath.idealize.targets import Target
from loadpath.idealize.tolerances import ONE_SUPPORT
from loadpath.loads.transfer import LoadTransfer, floors_of, stacked
from loadpath.model.elements import FrameElement, Point3
from loadpath.model.kinds import Role
from loadpath.sections import Shape
from loadpath.solvers.beam import Beam, BeamLoads

_INSIDE = 1e-6  # m: a piece's loads stay this far inside it, so that each side of a joint keeps its own
_PRISING = 1 / 3
_NEGLIGIBLE_RELIEF = 0.02  # of a support's own live load


def beam_of(line: BeamLine) -> Beam:
    """The beam solver's model of a line: its rigidities, supports and hinges."""
    # A sloping piece is longer than its plan, and that much more flexible.
    rigidities = [
        1.0 if line.web_members else element.rigidity * element.plan.length / element.length
        for element in line.elements
    ]
    hinges = [
        support.support_type is SupportType.BED or (support.released and not line.cast)
        for support in line.supports
    ]
    stations = np.array([support.station for support in line.supports])
    for index in range(1, len(stations) - 1) if not line.cast else ():
        # Continuity into a much shorter span would prise its far end off, and a wall cannot hold that down.
        spans = np.diff(stations[index - 1 : index + 2])
        far = line.supports[index - 1 if spans[0] < spans[1] else index + 1]
        hinges[index] |= far.support_type is SupportType.WALL and bool(spans.min() < _PRISING * spans.max())
    return Beam(np.array(line.limits()), np.array(rigidities), stations, tuple(hinges))


class BeamSubstructure:
    """One beam line on rigid supports. A truss is taken as one beam."""

    def __init__(self, line: BeamLine) -> None:
        self.line = line
        self.beam = beam_of(line)
        self.elements = tuple(piece.element for piece in (*line.pieces, *line.web_members))
        self.solved: BeamLoads | None = None  # the loads of the last solution

    def targets(self) -> Iterable[Target]:
        """What it may put load on."""
        return (support.target for support in self.line.supports)

    def solve(self, loads_on: Loads) -> list[LoadTransfer]:
        """Its reactions, and what its pieces put on each other."""
        lifted = list(self._from_web_members(loads_on))
        return lifted + self.react(
            self.loads(loads_on, lifted), floors_of([b for e in self.elements for b in loads_on[e]])
        )

    def inside_its_piece(self, station: float, piece: Piece | None = None) -> float:
        """A load at a joint between two pieces belongs to one of them."""
        index = self.line.pieces.index(piece or self.line.piece_at(station))
        return float(
            min(max(station, self.beam.limits[index] + _INSIDE), self.beam.limits[index + 1] - _INSIDE)
        )

    def _from_web_members(self, loads_on: Loads) -> Iterator[LoadTransfer]:
        for piece in self.line.web_members:
            starts, ends, values = stacked(loads_on[piece.element])
            x, y, _ = piece.element.plan.point(piece.element.plan.length / 2)
            chord = min(
                self.line.elements,
                key=lambda element: max(-(s := element.plan.station(x, y)), s - element.plan.length),
            )
            yield LoadTransfer(
                piece.element, chord, starts, ends, values, floors_of(loads_on[piece.element]), internal=True
            )

    def loads(self, loads_on: Loads, others: list[LoadTransfer]) -> BeamLoads:
        """The loads on its pieces, with those of `others`, in the line's stations."""
        parts = []
        limits = self.beam.limits.tolist()
        for piece, start, end in zip(self.line.pieces, limits, limits[1:], strict=False):
            own = [*loads_on[piece.element], *(one for one in others if one.target is piece.element)]
            places = np.concatenate([*(one.starts for one in own), *(one.ends for one in own)])
            stations = piece.offset + piece.sense * piece.element.plan.stations_of(places)
            first, last = np.minimum(np.maximum(stations, start + _INSIDE), end - _INSIDE).reshape(2, -1)
            parts.append(
                (
                    np.minimum(first, last),
                    np.maximum(first, last),
                    np.concatenate([one.values for one in own]),
                )
            )
        return BeamLoads(*(parts[0] if len(parts) == 1 else map(np.concatenate, zip(*parts, strict=True))))

    def react(self, loads: BeamLoads, floors: int) -> list[LoadTransfer]:
        """The reactions to these loads, one for each side of each support."""
        beam, self.solved = self.beam, loads
        stations = [support.station for support in self.line.supports]
        if len(stations) == 2 and beam.limits.tolist() == stations:  # one piece on a simple span, as most are
            far = (loads.middles - stations[0]) / (stations[1] - stations[0]) @ loads.values
            ends = zip(self.line.supports, (1, -1), (loads.values.sum(axis=0) - far, far), strict=True)
            return [
                self._reaction(i, support, sense, value, floors, loads)
                for i, (support, sense, value) in enumerate(ends)
            ]
        if len(beam.segments) > 2 and len(beam.supports) > 1:
            loads = loads.split(beam.supports)
            influence = beam.reactions(BeamLoads(loads.starts, loads.ends, np.eye(len(loads.values))))
            reactions = influence @ loads.values
            relief = -np.minimum(influence, 0.0) @ loads.values @ RELIEF
            relief *= relief > _NEGLIGIBLE_RELIEF * (reactions @ RELIEF)
        else:
            loads = loads.split(beam.supports)  # each arm of a tee has its own moment
            reactions = beam.reactions(loads)
            relief = np.zeros_like(reactions)
        passed = np.cumsum(reactions, axis=0) - reactions
        from_left = loads.left_of(beam.supports) @ loads.values - passed
        transfers = []
        for index, support in enumerate(self.line.supports):
            inside = [
                beam.limits[0] < support.station - 2 * _INSIDE,
                beam.limits[-1] > support.station + 2 * _INSIDE,
            ]
            left = from_left[index] if all(inside) else reactions[index] * inside[0]
            for sense, value, present in ((-1, left, inside[0]), (1, reactions[index] - left, inside[1])):
                if present:
                    transfers.append(
                        self._reaction(
                            index, support, sense, value + relief[index] / sum(inside), floors, loads
                        )
                    )
        return transfers + list(self._across_splices(loads, reactions, floors))

    def _reaction(
        self, index: int, support: PointSupport, sense: int, value: Array, floors: int, loads: BeamLoads
    ) -> LoadTransfer:
        piece = self.line.pieces[
            bisect_left(self.beam.limits, support.station + sense * _INSIDE, 1, len(self.line.pieces)) - 1
        ]
        station = piece.in_element(support.station)
        dx, dy = (piece.sense * one for one in piece.element.plan.direction(station))
        place = piece.element.plan.point(station)
        beyond = (
            self.line.body[0] < support.station - ONE_SUPPORT
            and self.line.body[1] > support.station + ONE_SUPPORT
        )
        continuous_over = beyond and not support.released and not self.beam.hinges[index]
        moment = None
        if self.line.fixed:
            side = (loads.middles - support.station) * sense > 0
            moment = np.outer((dx, dy), (loads.middles - support.station)[side] @ loads.values[side])
        elif (
            isinstance(support.target, FrameElement)
            and support.target.vertical
            and not continuous_over
            and piece.element.role is Role.BEAM
        ):
            place = _at_face(support.target, place, sense * dx, sense * dy)
        if (
            piece.element.role is Role.BRACE
            and isinstance(support.target, FrameElement)
            and support.target.vertical
        ):
            place = (*support.target.centre_at(place[2]), place[2])
        row = np.array([place])
        return LoadTransfer(
            piece.element,
            support.target,
            row,
            row,
            value[None],
            floors,
            moment=moment,
            station=support.station,
        )

    def _across_splices(self, loads: BeamLoads, reactions: Array, floors: int) -> Iterator[LoadTransfer]:
        """Where two pieces meet between supports, one passes its shear to the other."""
        for index, station in enumerate(self.beam.limits[1:-1]):
            if np.abs(self.beam.supports - station).min() > _INSIDE:
                shear = loads.left_of(np.array([station]))[0] @ loads.values - reactions[
                    self.beam.supports < station
                ].sum(axis=0)
                beams = self.line.elements
                yield between(beams[index], beams[index + 1], self.line.point(station), shear, floors)


def between(
    first: FrameElement, second: FrameElement, place: Point3, value: Array, floors: int
) -> LoadTransfer:
    """`value` is what the first puts on the second. The transfer points the way the dead load goes."""
    source, target, value = (first, second, value) if value[DEAD].sum() >= 0 else (second, first, -value)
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
