"""One beam: its reactions, and from them its diagrams by statics. Exact for point and stepwise uniform loads.

A determinate beam has its closed form, and any other goes to the stiffness solver. Loads and deflections
are positive downwards, and moments when they sag.
"""

from dataclasses import dataclass
from itertools import pairwise

import numpy as np

from loadpath.geometry.shapes import Array
from loadpath.lazy import lazy
from loadpath.solvers.beam_loads import BeamLoads
from loadpath.solvers.grid import Grid, GridBeam, Reactions

_DIVISIONS = 10  # of each span, which the middle stations halve again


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

    def between(self, start: float, end: float) -> "Diagrams":
        """From one station to another. Where the moment jumps at either, the inner value is kept."""
        first, last = self.stations.searchsorted(start + 1e-9) - 1, self.stations.searchsorted(end - 1e-9) + 1
        return Diagrams(self.stations[first:last], *(part[first:last] for part in self.parts))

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
    springs: tuple[float, ...] = ()  # moment per radian at each support, if any has it

    @lazy
    def determinate(self) -> bool:
        """Whether statics alone gives its reactions."""
        return len(self.supports) == 1 or (all(self.hinges[1:-1]) and not any(self.springs))

    @lazy
    def segments(self) -> Array:
        """The limits of its spans and overhangs."""
        first, *_, last = self.limits.tolist()
        return np.array([first, *[s for s in self.supports.tolist() if first + 1e-6 < s < last - 1e-6], last])

    def rigidity_at(self, stations: Array) -> Array:
        """EI of the piece at each."""
        return self.rigidities[
            np.clip(np.searchsorted(self.limits, stations) - 1, 0, len(self.rigidities) - 1)
        ]

    @lazy
    def _grid(self) -> Grid:
        springs = np.array(self.springs or np.zeros(len(self.supports)))
        hinges = self.supports[1:-1][np.array(self.hinges[1:-1], dtype=bool)]
        return Grid([GridBeam(self.limits, self.rigidities, self.supports, springs, hinges)])

    def reactions(self, loads: BeamLoads) -> Reactions:
        """What it puts on each support."""
        if not self.determinate:
            return self._grid.solve([loads]).reactions[0]
        total = loads.values.sum(axis=0, keepdims=True)
        if len(self.supports) == 1:
            return Reactions(total, ((loads.middles - self.supports[0]) @ loads.values)[None])
        # The moment of the reactions to the left of each support, which leaves no bending at a hinge.
        moments = loads.moment_left_of(self.supports)
        moments[0], moments[-1] = 0.0, (self.supports[-1] - loads.middles) @ loads.values
        shears = np.diff(moments, axis=0) / np.diff(self.supports)[:, None]
        forces = np.diff(np.concatenate([np.zeros_like(total), shears, total]), axis=0)
        return Reactions(forces, np.zeros_like(forces))

    def diagrams(
        self, loads: BeamLoads, extra: Array | None = None, reactions: Reactions | None = None
    ) -> Diagrams:
        """`extra` are stations that must be among those returned. Pass `reactions` if they are known."""
        stations, (forces, couples) = self._stations(loads, extra), reactions or self.reactions(loads)
        arms = stations[:, None] - self.supports
        moment = np.maximum(arms, 0.0) @ forces - loads.moment_left_of(stations)
        for index in self._built_in:
            if self.limits[-1] > self.supports[index] + 1e-6:
                moment[np.flatnonzero(arms[:, index] <= 0)[-1] :] -= couples[index]
        before, after = (
            (arms + step > 0) @ forces - loads.left_of(stations + step) @ loads.values
            for step in (-2e-5, 2e-5)
        )
        return Diagrams(stations, before, after, moment, self._deflection(stations, moment, couples))

    def by_span(self, loads: BeamLoads) -> tuple[list[Diagrams], Reactions]:
        """The diagrams of each span and overhang, with the reactions that they follow from."""
        limits, reactions = self.segments, self.reactions(loads)
        whole = self.diagrams(loads, np.linspace(limits[:-1], limits[1:], _DIVISIONS + 1).ravel(), reactions)
        return [whole.between(*ends) for ends in pairwise(limits.tolist())], reactions

    @lazy
    def _built_in(self) -> list[int]:
        return [0] if len(self.supports) == 1 else [index for index, k in enumerate(self.springs) if k]

    def _stations(self, loads: BeamLoads, extra: Array | None) -> Array:
        fixed = np.concatenate([self.limits, self.supports])
        loose = np.sort(np.concatenate([loads.starts, loads.ends, () if extra is None else extra]))
        loose = loose[
            np.append(True, np.diff(loose) > 1e-5) & (np.abs(loose[:, None] - fixed).min(axis=1) > 1e-5)
        ]
        corners = np.unique(np.concatenate([fixed, loose]))
        if jumps := [s for s in self.supports[self._built_in].tolist() if s in self.segments[1:-1]]:
            corners = np.sort(np.append(corners, jumps))  # the moment has two values there
        stations = np.empty(2 * len(corners) - 1)
        stations[::2], stations[1::2] = corners, (corners[1:] + corners[:-1]) / 2
        return stations

    def _deflection(self, stations: Array, moment: Array, couples: Array) -> Array:
        """From the chord of each span. Curvature is a parabola between corners, and is integrated twice."""
        first, middle, last = moment[:-1:2], moment[1::2], moment[2::2]
        lengths = np.diff(stations[::2])[:, None]
        flexibilities = lengths / self.rigidity_at(stations[1::2])[:, None]
        zero = np.zeros((1, first.shape[1]))
        slopes = np.concatenate([zero, np.cumsum(-flexibilities * (first + 4 * middle + last) / 6, axis=0)])
        falls = slopes[:-1] * lengths - flexibilities * lengths * (first + 2 * middle) / 6
        shape = np.empty((len(stations), first.shape[1]))
        shape[::2] = np.concatenate([zero, np.cumsum(falls, axis=0)])
        halfway = flexibilities * lengths * (7 * first + 6 * middle - last) / 96
        shape[1::2] = shape[:-1:2] + slopes[:-1] * lengths / 2 - halfway

        at = np.abs(stations[:, None] - self.supports).argmin(axis=0)
        if len(at) == 1:
            turn = couples / self.springs[0] if any(self.springs) else 0.0
            return np.asarray(
                shape - shape[at] + (stations - self.supports[0])[:, None] * (turn - slopes[at // 2])
            )
        span = np.clip(np.searchsorted(self.supports, stations) - 1, 0, len(at) - 2)
        share = ((stations - self.supports[span]) / np.diff(self.supports)[span])[:, None]
        return np.asarray(shape - (1 - share) * shape[at[span]] - share * shape[at[span + 1]])
