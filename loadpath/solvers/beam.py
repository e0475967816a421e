"""A beam on rigid supports, by the force method. Exact for point loads and stepwise uniform loads.

Loads are positive downwards, moments when they sag, and deflections downwards. Every function is linear
in the columns of `values`, so load cases, patterns and unit loads are all solved at once.
"""

from dataclasses import dataclass

import numpy as np

from loadpath.geometry.shapes import Array
from loadpath.lazy import lazy

_POINT = 1e-9  # m: a load shorter than this is a point load


@dataclass(frozen=True, eq=False)
class BeamLoads:
    """Rows of load, each spread evenly between two stations. `values` has a column for each case."""

    starts: Array  # (n,)
    ends: Array
    values: Array  # (n, columns): whole forces

    @property
    def middles(self) -> Array:
        """The station of each row's resultant."""
        return (self.starts + self.ends) / 2

    def left_of(self, stations: Array) -> Array:
        """(stations, n): the share of each load that lies to the left."""
        return np.clip(
            (stations[:, None] - self.starts) / np.maximum(self.ends - self.starts, _POINT), 0.0, 1.0
        )

    def moment_left_of(self, stations: Array) -> Array:
        """(stations, columns): the moment of the loads to the left, about each station."""
        shares = self.left_of(stations)
        return np.asarray(
            (shares * (stations[:, None] - self.starts - shares * (self.ends - self.starts) / 2))
            @ self.values
        )

    def split(self, stations: Array) -> "BeamLoads":
        """The same loads, with none reaching across any of the stations."""
        starts, ends, values = self.starts, self.ends, self.values
        for station in stations:
            cut = (starts < station - 1e-6) & (ends > station + 1e-6)
            if cut.any():
                share = np.where(cut, (station - starts) / np.maximum(ends - starts, _POINT), 1.0)[:, None]
                values = np.concatenate([values * share, (values * (1 - share))[cut]])
                starts, ends = (
                    np.append(starts, np.full(cut.sum(), station)),
                    np.append(np.where(cut, station, ends), ends[cut]),
                )
        return BeamLoads(starts, ends, values)


@dataclass(frozen=True, eq=False)
class Diagrams:
    """Shear, moment and deflection at stations along a beam, with a column for each case."""

    stations: Array  # (m,), with a middle station between each two others
    shear_before: Array  # (m, columns)
    shear_after: Array
    moment: Array
    deflection: Array

    @property
    def parts(self) -> tuple[Array, Array, Array, Array]:
        """The two shears, the moment and the deflection."""
        return self.shear_before, self.shear_after, self.moment, self.deflection

    def combined(self, weights: Array) -> "Diagrams":
        """With a column for each column of `weights`, which has a row for each of its own."""
        return Diagrams(self.stations, *(part @ weights for part in self.parts))


@dataclass(frozen=True, eq=False)
class Beam:
    """With one support it is a cantilever, built in there."""

    limits: Array  # (pieces + 1,): the ends, and where the rigidity changes
    rigidities: Array  # (pieces,): EI
    supports: Array  # ascending stations
    hinges: tuple[bool, ...]  # at each support; the first and last are ignored

    @lazy
    def _continuous(self) -> list[int]:
        return [index for index in range(1, len(self.supports) - 1) if not self.hinges[index]]

    @lazy
    def segments(self) -> Array:
        """The limits of its spans and overhangs."""
        first, *_, last = self.limits.tolist()
        return np.array([first, *[s for s in self.supports.tolist() if first + 1e-6 < s < last - 1e-6], last])

    def _stations(self, loads: BeamLoads, extra: Array | None = None) -> Array:
        fixed = np.concatenate([self.limits, self.supports])
        loose = np.sort(np.concatenate([loads.starts, loads.ends, () if extra is None else extra]))
        loose = loose[
            np.append(True, np.diff(loose) > 1e-5) & (np.abs(loose[:, None] - fixed).min(axis=1) > 1e-5)
        ]
        corners = np.unique(np.concatenate([fixed, loose]))
        if len(self.supports) == 1 and len(self.segments) > 2:
            corners = np.sort(np.append(corners, self.supports))  # the moment jumps there, so it has two
        stations = np.empty(2 * len(corners) - 1)
        stations[::2], stations[1::2] = corners, (corners[1:] + corners[:-1]) / 2
        return stations

    def _hats(self, stations: Array) -> Array:
        """(stations, supports): 1 at its own support, falling to 0 at the next, and 0 on overhangs."""
        units = np.eye(len(self.supports))
        return np.column_stack(
            [np.interp(stations, self.supports, unit, left=0.0, right=0.0) for unit in units]
        )

    def _flexibilities(self, stations: Array) -> Array:
        """Length over EI of each interval between corners."""
        piece = np.clip(np.searchsorted(self.limits, stations[1::2]) - 1, 0, len(self.rigidities) - 1)
        return np.asarray(np.diff(stations[::2]) / self.rigidities[piece])

    def _reaction_moments(self, loads: BeamLoads) -> Array:
        """(supports, columns): the moment of the reactions to the left of each support, about it."""
        applied = loads.moment_left_of(self.supports)
        moments = applied.copy()  # zero bending moment at every support
        moments[0] = 0.0
        moments[-1] = (self.supports[-1] - loads.middles) @ loads.values
        if self._continuous:
            stations = self._stations(loads)
            hats, flexibilities = self._hats(stations), self._flexibilities(stations)
            weights = np.zeros(len(stations))  # Simpson's rule, which is exact here
            weights[:-1:2] += flexibilities / 6
            weights[1::2] += 4 * flexibilities / 6
            weights[2::2] += flexibilities / 6
            redundant = hats[:, self._continuous].T * weights
            released = hats @ moments - loads.moment_left_of(stations)
            moments[self._continuous] -= np.linalg.solve(
                redundant @ hats[:, self._continuous], redundant @ released
            )
        return moments

    def reactions(self, loads: BeamLoads) -> Array:
        """(supports, columns), upwards."""
        total = loads.values.sum(axis=0, keepdims=True)
        if len(self.supports) == 1:
            return np.asarray(total)
        shears = np.diff(self._reaction_moments(loads), axis=0) / np.diff(self.supports)[:, None]
        return np.diff(np.concatenate([np.zeros_like(total), shears, total]), axis=0)

    def diagrams(self, loads: BeamLoads, extra: Array | None = None) -> Diagrams:
        """`extra` are stations that must be among those returned."""
        stations = self._stations(loads, extra)
        reactions = self.reactions(loads)
        arms = stations[:, None] - self.supports
        moment = np.maximum(arms, 0.0) @ reactions - loads.moment_left_of(stations)
        if len(self.supports) == 1 and self.limits[-1] > self.supports[0] + 1e-6:
            root = np.flatnonzero(arms <= 0)[-1]  # the last of the support's stations
            moment[root:] += (self.supports[0] - loads.middles) @ loads.values
        shears = [
            (arms + step > 0) @ reactions - loads.left_of(stations + step) @ loads.values
            for step in (-2e-5, 2e-5)
        ]
        return Diagrams(stations, shears[0], shears[1], moment, self._deflection(stations, moment))

    def _deflection(self, stations: Array, moment: Array) -> Array:
        """Curvature is a parabola between corners, and is integrated twice in closed form."""
        first, middle, last = moment[:-1:2], moment[1::2], moment[2::2]
        lengths, flexibilities = np.diff(stations[::2])[:, None], self._flexibilities(stations)[:, None]
        zero = np.zeros((1, first.shape[1]))
        slopes = np.concatenate([zero, np.cumsum(-flexibilities * (first + 4 * middle + last) / 6, axis=0)])
        falls = slopes[:-1] * lengths - flexibilities * lengths * (first + 2 * middle) / 6
        shape = np.empty((len(stations), first.shape[1]))
        shape[::2] = np.concatenate([zero, np.cumsum(falls, axis=0)])
        halfway = flexibilities * lengths * (7 * first + 6 * middle - last) / 96
        shape[1::2] = shape[:-1:2] + slopes[:-1] * lengths / 2 - halfway
        at = np.abs(stations[:, None] - self.supports).argmin(axis=0)
        if len(at) == 1:
            return np.asarray(shape - shape[at] - (stations - self.supports[0])[:, None] * slopes[at // 2])
        span = np.clip(np.searchsorted(self.supports, stations) - 1, 0, len(at) - 2)
        share = ((stations - self.supports[span]) / np.diff(self.supports)[span])[:, None]
        return np.asarray(shape - (1 - share) * shape[at[span]] - share * shape[at[span + 1]])
