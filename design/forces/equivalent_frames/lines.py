"""The lines of supports that frames follow. Places are (along, across) the frames' direction."""

from collections.abc import Iterator
from dataclasses import dataclass
from functools import cached_property
from itertools import pairwise

import numpy as np
import shapely
from scipy.spatial import cKDTree
from shapely import LineString
from shapely.geometry.base import BaseGeometry

from design.forces.floors.floor import Floor
from loadpath.actions.components import COMPONENTS
from loadpath.geometry.shapes import Array, filled, merged, offset

# Shares of the floor's usual span.
_IN_LINE = 0.15  # supports that follow each other this closely across the frames are on one line
GREATEST_OFFSET = 0.2  # of a column from its line
_LONG_WALL = 0.6  # a shorter wall makes no line of its own
_OVERHANG = 0.35  # further from the edge a line stops at its last support, and its neighbours carry on
_SMALL_OPENING = 0.4  # tendons sweep round an opening smaller than this squared
# Thicknesses.
_USUAL_SPAN = (25, 50)
_BETWEEN_WALLS = 32  # where no line is this near, one is drawn from wall to wall
_ONE_SUPPORT = 4
_COVERED = 0.45  # of a strip's width, or about half, for a wall that is on no column line to carry it


@dataclass(frozen=True, slots=True)
class FrameSupport:
    """A column or a wall under a frame."""

    station: float
    half: float  # of its size along the frame
    column: int | None = None  # among the floor's; None on a wall


@dataclass(frozen=True, eq=False)
class SupportLine:
    """Two or more supports in a row."""

    across: float
    supports: list[FrameSupport]
    reach: tuple[float, float]  # where it takes load
    on_wall: bool  # whether a wall runs along it


class Direction:
    """A floor, seen along one of its axes."""

    def __init__(self, floor: Floor, axis: int) -> None:
        self.floor, self.axis, self.axes = floor, axis, floor.axes[[axis, 1 - axis]]
        self.h = floor.panels[0].h
        self.centres = np.reshape([one.centre for one in floor.columns], (-1, 2)) @ self.axes.T
        ends = [(one.spring.start, one.spring.end) for one in floor.walls]
        self.walls = np.reshape(ends, (-1, 2, 2)) @ self.axes.T
        gaps = cKDTree(self.centres).query(self.centres, 2)[0][:, 1] if len(self.centres) > 1 else [0.0]
        self.span = float(np.clip(np.median(gaps), *np.multiply(_USUAL_SPAN, self.h)))
        self.near = _IN_LINE * self.span
        self.outline = self.turned(floor.outline)
        self.solid = filled(self.outline, (_SMALL_OPENING * self.span) ** 2)
        self.patch_tree = shapely.STRtree(
            [shapely.make_valid(self.turned(area)) for area, _ in floor.patches]
        )
        self.pressures = np.reshape([pressure for _, pressure in floor.patches], (-1, COMPONENTS))

    def turned(self, shape: BaseGeometry) -> BaseGeometry:
        """From plan to (along, across)."""
        return shapely.transform(shape, lambda points: points @ self.axes.T)

    def in_plan(self, shape: BaseGeometry) -> BaseGeometry:
        """From (along, across) to plan."""
        return shapely.transform(shape, lambda points: points @ self.axes)

    def size(self, column: int) -> Array:
        """c1 and c2 of a column."""
        corners = shapely.get_coordinates(self.floor.columns[column].spring.outline) @ self.axes.T
        return np.asarray(np.ptp(corners, axis=0))

    def _column_lines(self, across: int) -> list[float]:
        places = self.centres[:, across]
        groups = merged(((place, place) for place in places.tolist()), self.near)
        return [float(np.median(places[(places >= low) & (places <= high)])) for low, high in groups]

    def _positions(self, across: int) -> list[float]:
        """Of the columns' lines, then of long walls, then of strips from wall to wall."""
        found = self._column_lines(across)
        sizes = np.ptp(self.walls, axis=1)
        for index in np.argsort(-sizes[:, 1 - across]):
            place = float(self.walls[index, :, across].mean())
            lengthwise = (
                sizes[index, across] < self.near and sizes[index, 1 - across] > _LONG_WALL * self.span
            )
            if lengthwise and all(abs(place - other) > self.near for other in found):
                found.append(place)
        for low, high in merged(map(tuple, np.sort(self.walls[:, :, across]).tolist()), self.near):
            count = max(int((high - low) / (_BETWEEN_WALLS * self.h) - 1e-6), 1)
            for place in np.linspace(low, high, count + 1).tolist() if high - low > self.near else ():
                if all(
                    abs(place - other) > min(_BETWEEN_WALLS * self.h, 0.9 * (high - low)) for other in found
                ):
                    found.append(place)
        return sorted(found)

    @cached_property
    def lines(self) -> list[SupportLine]:
        """In order across the floor."""
        positions, crossing = np.array(self._positions(1)), self._positions(0)
        if not len(positions):
            return []
        _, y0, _, y1 = self.outline.bounds
        limits = [y0, *(positions[1:] + positions[:-1]) / 2, y1]
        owner = np.abs(self.centres[:, 1, None] - positions).argmin(axis=1)
        found: list[SupportLine] = []
        for index, across in enumerate(positions.tolist()):
            columns = np.flatnonzero(owner == index).tolist()
            supports = [
                FrameSupport(float(self.centres[one, 0]), float(self.size(one)[0]) / 2, one)
                for one in columns
            ]
            on_walls, on_wall = self._on_walls(across, (limits[index], limits[index + 1]), crossing)
            for support in on_walls:
                if all(abs(support.station - other.station) > _ONE_SUPPORT * self.h for other in supports):
                    supports.append(support)
            supports.sort(key=lambda support: support.station)
            found += self._through_the_slab(across, supports, on_wall)
        return found

    def _through_the_slab(
        self, across: float, supports: list[FrameSupport], on_wall: bool
    ) -> Iterator[SupportLine]:
        """A line for each stretch of slab along a row of supports, which a large opening breaks."""
        x0, _, x1, _ = self.outline.bounds
        band = LineString([(x0 - 1, across), (x1 + 1, across)]).buffer(self.near / 2, cap_style="flat")
        pieces = shapely.get_parts(band.intersection(offset(self.solid, 1e-6)))
        for low, high in merged(((one.bounds[0], one.bounds[2]) for one in pieces if one.area), 1e-3):
            own = [one for one in supports if low - self.near < one.station < high + self.near]
            own = own[:1] + [b for a, b in pairwise(own) if b.station - a.station > self.h]
            if len(own) > 1:
                first, last, most = own[0].station, own[-1].station, _OVERHANG * self.span
                reach = (low if first - low < most else first, high if high - last < most else last)
                yield SupportLine(across, own, reach, on_wall)

    def _on_walls(
        self, across: float, strip: tuple[float, float], crossing: list[float]
    ) -> tuple[list[FrameSupport], bool]:
        """A wall along the line is like a row of columns, at its ends and where other lines cross."""
        supports, lengthwise, column_lines = [], [], self._column_lines(0)
        for ends, wall in zip(self.walls, self.floor.walls, strict=True):
            (x0, y0), (x1, y1) = ends[ends[:, 1].argsort()].tolist()
            if y1 - y0 < min(self.near, abs(x1 - x0)):
                if abs((y0 + y1) / 2 - across) <= self.near:
                    lengthwise.append((min(x0, x1), max(x0, x1)))
            elif y0 - self.near <= across <= y1 + self.near:
                station = float(np.interp(across, (y0, y1), (x0, x1)))
                covered = (min(y1, strip[1]) - max(y0, strip[0])) / (strip[1] - strip[0])
                if covered >= _COVERED or any(abs(station - one) <= self.near for one in column_lines):
                    supports.append(FrameSupport(station, wall.width / 2))
        for low, high in merged(lengthwise, self.h):
            supports += [
                FrameSupport(one, 0.0) for one in (low, high, *(x for x in crossing if low < x < high))
            ]
        return supports, bool(lengthwise)
