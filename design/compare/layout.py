"""A scheme set out as one storey of three bays each way, from which its `Building` and its IFC are made."""

from collections.abc import Iterator
from dataclasses import dataclass, replace
from itertools import product

from design.compare.bay import STOREY_HEIGHT
from design.compare.scheme import Scheme, Size
from loadpath.model.elements import Point2
from loadpath.sections import Shape
from loadpath.units import INCH

CORNER_COLUMN, EDGE_COLUMN = "corner column", "edge column"  # their marks
BAYS = 3  # the fewest that have an interior bay
_CLEARANCE = 0.5 * INCH
_STEEL_EDGE = 6 * INCH
# A slab with no beams runs past its outer columns, for punching, but not so far as to be a cantilever.
_LIP, _LIP_SHARE = 12 * INCH, 0.05

Box = tuple[float, float, float, float]


@dataclass(frozen=True, slots=True)
class PlacedBeam:
    """A beam or girder, at its place in the layout."""

    mark: str
    size: Size
    start: Point2  # the centre of its support
    end: Point2
    top: float
    cutback: float
    typical: bool  # those that are not are mirror images of those that are, or lie between them


@dataclass(frozen=True, slots=True)
class Upright:
    """A column, or a wall from `start` to `end`."""

    mark: str
    start: Point2
    end: Point2
    typical: bool


class Layout:
    """Where each member of a scheme lies, in a floor of several bays each way."""

    def __init__(self, scheme: Scheme) -> None:
        self.scheme, self.top = scheme, STOREY_HEIGHT
        column = scheme.column
        self.cast = column is not None and column.shape is Shape.RECTANGLE
        self.soffit = self.top - scheme.floor.thickness
        self.upright_top = self.top if self.cast else self.soffit - scheme.seat
        if column is None:
            self._edge = 0.0, scheme.wall / 2
        elif not self.cast:
            # The slab stops where nothing runs on under it: beside the last planks, and at the joists' ends.
            self._edge = _STEEL_EDGE * bool(scheme.beam), _STEEL_EDGE * (not scheme.seat)
        elif scheme.beam:
            self._edge = column.depth / 2, column.depth / 2 * bool(scheme.girder)
        else:
            self._edge = (column.depth / 2 + min(_LIP, _LIP_SHARE * min(scheme.u, scheme.v)),) * 2

    def _at(self, u: float, v: float) -> Point2:
        return (v, u) if self.scheme.turned else (u, v)

    def _box(self, u0: float, v0: float, u1: float, v1: float) -> Box:
        (du, dv), scheme = self._edge, self.scheme
        low = self._at(max(u0, -du), max(v0, -dv))
        return (*low, *self._at(min(u1, BAYS * scheme.u + du), min(v1, BAYS * scheme.v + dv)))

    @property
    def outline(self) -> Box:
        """The edges of the whole floor."""
        return self._box(-1e9, -1e9, 1e9, 1e9)

    def _grid(self) -> Iterator[tuple[int, int, float, float]]:
        for i, j in product(range(BAYS + 1), repeat=2):
            yield i, j, i * self.scheme.u, j * self.scheme.v

    def heads(self) -> Iterator[tuple[Box, float]]:
        """Each with its depth."""
        floor = self.scheme.floor
        for i, j, u, v in self._grid():
            if head := floor.head if 0 < i < BAYS and 0 < j < BAYS else floor.edge_head or floor.head:
                yield self._box(u - head.u / 2, v - head.v / 2, u + head.u / 2, v + head.v / 2), head.depth

    def verticals(self) -> Iterator[Upright]:
        """The columns or the bearing walls."""
        for i, j, u, v in self._grid():
            if self.scheme.column:
                mark = (CORNER_COLUMN, EDGE_COLUMN, "column")[(0 < i < BAYS) + (0 < j < BAYS)]
                yield Upright(mark, self._at(u, v), self._at(u, v), i < 2 and j < 2)
            elif i == 0:
                ends = self._at(0.0, v), self._at(BAYS * self.scheme.u, v)
                yield Upright("wall" if 0 < j < BAYS else "edge wall", *ends, j < 2)

    def beams(self) -> Iterator[PlacedBeam]:
        """The beams and girders. A floor on walls has none."""
        scheme = self.scheme
        if scheme.column is None:
            return
        top, gap = (self.top, 0.0) if self.cast else (self.soffit, _CLEARANCE)
        at_column = scheme.column.depth / 2 + gap
        for line, span in product(range(BAYS + 1), range(BAYS)) if scheme.girder else ():
            mark, size = self._marked("girder", line in (0, BAYS))
            start, end = (self._at(n * scheme.u, line * scheme.v) for n in (span, span + 1))
            yield PlacedBeam(mark, size, start, end, top - scheme.seat, at_column, line < 2 and span < 2)
        count = scheme.spaces
        for line, span in product(range(BAYS * count + 1), range(BAYS)) if scheme.beam else ():
            mark, size = self._marked("beam", line in (0, BAYS * count))
            cutback = at_column
            if size.is_joist:
                cutback = 0.0
            elif line % count and scheme.girder:
                cutback = scheme.girder.section.width / 2 + gap
            if size.cut:
                stations = tuple(station - cutback for station in size.cut.stations)
                size = replace(size, cut=replace(size.cut, stations=stations))
            start, end = (self._at(line * scheme.u / count, n * scheme.v) for n in (span, span + 1))
            yield PlacedBeam(
                mark, size, start, end, top, cutback, line in (0, 1, count, count + 1) and span < 2
            )

    def _marked(self, kind: str, at_edge: bool) -> tuple[str, Size]:
        size: Size = getattr(self.scheme, kind)
        return (f"edge {kind}", getattr(self.scheme, f"edge_{kind}") or size) if at_edge else (kind, size)
