"""The loads along a beam, downwards. Each column is a load case, a pattern or a unit load."""

from dataclasses import dataclass

import numpy as np

from loadpath.geometry.shapes import Array

_POINT = 1e-9  # m: a load shorter than this is a point load


@dataclass(frozen=True, eq=False)
class BeamLoads:
    """Rows of load, each spread evenly between two stations. `values` has a column for each case."""

    starts: Array  # (n,)
    ends: Array
    values: Array  # (n, columns): whole forces
    settlements: Array | None = None  # (supports, columns): how far each support sinks

    def combined(self, weights: Array) -> "BeamLoads":
        """With a column for each column of `weights`, which has a row for each of its own."""
        settlements = None if self.settlements is None else self.settlements @ weights
        return BeamLoads(self.starts, self.ends, self.values @ weights, settlements)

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
        return BeamLoads(starts, ends, values, self.settlements)
