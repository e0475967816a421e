"""An element with its loads and reactions: what a checker is given."""

from dataclasses import dataclass

import numpy as np

from loadpath.analysis.substructures.plane_frame import SolvedFrame
from loadpath.geometry.shapes import Array, Interval
from loadpath.idealize.supports.beam_line import BeamLine, Piece
from loadpath.idealize.supports.panels import SlabAction
from loadpath.lazy import lazy
from loadpath.loads.transfer import LoadTransfer, floors_of
from loadpath.model.elements import Element
from loadpath.solvers.beam import Beam
from loadpath.solvers.beam_loads import BeamLoads


@dataclass(frozen=True, eq=False)
class SpanAction:
    """How a beam works: as one piece of a beam line, in that line's stations."""

    line: BeamLine
    beam: Beam
    loads: BeamLoads  # on the whole line, by component
    index: int

    @property
    def piece(self) -> Piece:
        """This element's place in its beam line."""
        return self.line.pieces[self.index]

    @property
    def extent(self) -> Interval:
        """The stations of the line between which this element works."""
        return float(self.beam.limits[self.index]), float(self.beam.limits[self.index + 1])

    def stations_of(self, places: Array) -> Array:
        """The line's stations of points, given as rows of x and y."""
        return self.piece.offset + self.piece.sense * self.piece.element.plan.stations_of(places)


@dataclass(frozen=True, eq=False)
class FrameAction:
    """How a member of a truss or frame works."""

    solved: SolvedFrame
    segments: tuple[int, ...]  # its own, among those of the frame, in the order of its axis


@dataclass(frozen=True, eq=False)
class Member:
    """An element after analysis: its loads, its reactions, and how it spans if it is a beam or slab."""

    element: Element
    loads: tuple[LoadTransfer, ...]  # its own weight and applied loads too
    reactions: tuple[LoadTransfer, ...]
    action: SpanAction | SlabAction | FrameAction | None = None

    @lazy
    def total(self) -> Array:
        """The sum of its loads, by component."""
        return np.asarray(np.sum([load.total for load in self.loads], axis=0))

    @lazy
    def floors(self) -> int:
        """How many floors put live load on it."""
        return floors_of(list(self.loads)).bit_count()
