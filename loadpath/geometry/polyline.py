"""A line in plan, measured by station. Its end segments run on without limit."""

import math
from bisect import bisect_right
from collections.abc import Sequence
from itertools import accumulate, pairwise

import numpy as np
import shapely
from numpy.typing import NDArray
from shapely import LineString

from loadpath.lazy import lazy


class Polyline:
    """Points joined by straight segments. A station is the distance in plan from the first."""

    def __init__(self, points: Sequence[Sequence[float]]) -> None:
        self.points = tuple((p[0], p[1], p[2] if len(p) > 2 else 0.0) for p in points)
        lengths = (math.hypot(b[0] - a[0], b[1] - a[1]) for a, b in pairwise(self.points))
        self.stations = tuple(accumulate(lengths, initial=0.0))
        self.length = self.stations[-1]
        # Most lines are straight, and for those every question is a line of arithmetic.
        (x, y, z), (x1, y1, z1), length = self.points[0], self.points[-1], self.length
        heading = ((x1 - x) / length, (y1 - y) / length, (z1 - z) / length) if length else (1.0, 0.0, 0.0)
        self._straight = (x, y, z, *heading) if len(self.points) == 2 and length else None

    @lazy
    def line(self) -> LineString:
        """The line in plan, as a shape."""
        return shapely.linestrings([p[:2] for p in self.points])

    def _segment(self, station: float) -> int:
        return min(max(bisect_right(self.stations, station) - 1, 0), len(self.points) - 2)

    def point(self, station: float) -> tuple[float, float, float]:
        """The x, y and z at a station."""
        if self._straight:
            x, y, z, dx, dy, dz = self._straight
            return x + station * dx, y + station * dy, z + station * dz
        index = self._segment(station)
        a, b = self.points[index], self.points[index + 1]
        share = (station - self.stations[index]) / (self.stations[index + 1] - self.stations[index] or 1.0)
        return a[0] + share * (b[0] - a[0]), a[1] + share * (b[1] - a[1]), a[2] + share * (b[2] - a[2])

    def direction(self, station: float) -> tuple[float, float]:
        """The unit vector in plan at a station."""
        if self._straight:
            return self._straight[3:5]
        index = self._segment(station)
        a, b = self.points[index], self.points[index + 1]
        length = self.stations[index + 1] - self.stations[index]
        return ((b[0] - a[0]) / length, (b[1] - a[1]) / length) if length else (1.0, 0.0)

    def station(self, x: float, y: float) -> float:
        """The station that is nearest to a point in plan."""
        if self._straight:
            x0, y0, _, dx, dy, _ = self._straight
            return (x - x0) * dx + (y - y0) * dy
        if len(self.points) > 2:
            return float(self.stations_of(np.array([[x, y]]))[0])
        dx, dy = self.direction(0.0)
        return (x - self.points[0][0]) * dx + (y - self.points[0][1]) * dy

    def stations_of(self, places: NDArray[np.float64]) -> NDArray[np.float64]:
        """The nearest station to each row of x and y."""
        if len(self.points) == 2:
            return np.asarray((places[:, :2] - self.points[0][:2]) @ self.direction(0.0))
        corners = np.array(self.points)[:, :2]
        lengths = np.maximum(np.diff(self.stations), 1e-12)
        directions = np.diff(corners, axis=0) / lengths[:, None]
        offsets = places[:, None, :2] - corners[:-1]
        along = (offsets * directions).sum(axis=2)
        within = np.clip(along, 0, lengths)
        nearest = np.linalg.norm(offsets - within[:, :, None] * directions, axis=2).argmin(axis=1)
        within[:, 0] = np.minimum(along[:, 0], lengths[0])
        within[:, -1] = np.maximum(along[:, -1], 0)
        return np.asarray(np.array(self.stations)[nearest] + within[np.arange(len(places)), nearest])

    def points_at(self, stations: NDArray[np.float64]) -> NDArray[np.float64]:
        """A row of x, y and z for each station."""
        if self._straight:
            return np.asarray(stations[:, None] * self._straight[3:] + self._straight[:3])
        corners, known = np.array(self.points), np.array(self.stations)
        index = np.clip(np.searchsorted(known, stations, side="right") - 1, 0, len(corners) - 2)
        share = (stations - known[index]) / np.maximum(known[index + 1] - known[index], 1e-12)
        return np.asarray(corners[index] + share[:, None] * (corners[index + 1] - corners[index]))

    def between(self, start: float, end: float) -> list[tuple[float, float, float]]:
        """The points at two stations, with the corners between them."""
        inner = [p for p, s in zip(self.points, self.stations, strict=True) if start + 1e-6 < s < end - 1e-6]
        return [self.point(start), *(inner if len(self.points) > 2 else ()), self.point(end)]

    def stretch(self, start: float, end: float) -> LineString:
        """The part between two stations, as a shape in plan."""
        return shapely.linestrings([p[:2] for p in self.between(start, end)])
