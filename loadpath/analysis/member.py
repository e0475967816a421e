"""An element with all that it receives and hands down: what a checker is given."""

from dataclasses import dataclass

import numpy as np

from loadpath.geometry.shapes import Array, Interval
from loadpath.idealize.supports.beam_line import BeamLine, Piece
from loadpath.idealize.supports.panels import SlabAction
from loadpath.lazy import lazy
from loadpath.loads.transfer import LoadTransfer, floors_of
from loadpath.model.elements import Element
from loadpath.solvers.beam import Beam, BeamLoads


@dataclass(frozen=True, eq=False)
class SpanAction:
    """How a beam works: as one piece of a run, in the run's stations."""

    line: BeamLine
    beam: Beam
    loads: BeamLoads  # on the whole run, by channel
    index: int

    @property
    def piece(self) -> Piece:
        return self.line.pieces[self.index]

    @property
    def extent(self) -> Interval:
        return float(self.beam.limits[self.index]), float(self.beam.limits[self.index + 1])

    def stations_of(self, places: Array) -> Array:
        return self.piece.offset + self.piece.sense * self.piece.element.plan.stations_of(places)


@dataclass(frozen=True, eq=False)
class Member:
    element: Element
    loads: tuple[LoadTransfer, ...]  # its own weight and applied loads too
    reactions: tuple[LoadTransfer, ...]
    action: SpanAction | SlabAction | None = None

    @lazy
    def total(self) -> Array:
        """By channel."""
        return np.asarray(np.sum([bearing.total for bearing in self.loads], axis=0))

    @lazy
    def floors(self) -> int:
        return floors_of(list(self.loads)).bit_count()
