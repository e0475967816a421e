"""One equivalent frame as plain numbers, and its response to load and to the lift of its tendons."""

from dataclasses import dataclass, replace
from itertools import pairwise

import numpy as np

from loadpath.actions.cases import CASE_COUNT, D, L
from loadpath.geometry.shapes import Array
from loadpath.solvers.beam import Beam
from loadpath.solvers.beam_loads import BeamLoads

OWN = CASE_COUNT  # the column of the slab's own weight, after those of the load cases
_COLUMNS = OWN + 1
_ROUNDING = 1e-4
_BESIDE = 1e-3  # m: a load at a support's station is somewhere across the strip, and reaches it by shear
_FARTHEST_FACE = 0.175  # of the span. 318-11 13.7.7.1


@dataclass(frozen=True, eq=False, kw_only=True)
class EquivalentFrame:
    """Stations run from one end of its slab to the other."""

    supports: Array
    faces: Array  # half the size of each support
    springs: Array  # the moment per radian of each equivalent column
    cuts: Array  # (n + 1): the limits of its slices, from end to end
    widths: Array  # (n)
    loads: (
        BeamLoads  # a column for each load case, and then the slab's own weight, which the dead load includes
    )
    EI: float  # per width

    def matches(self, other: "EquivalentFrame") -> bool:
        """Whether they differ only by rounding."""
        pairs = zip(self._numbers, other._numbers, strict=True)
        return all(
            a.shape == b.shape and np.abs(a - b).max() <= _ROUNDING * np.abs(a).max() for a, b in pairs
        )

    @property
    def _numbers(self) -> tuple[Array, ...]:
        loads = self.loads
        return (
            self.supports,
            self.widths,
            self.cuts,
            self.faces,
            self.springs,
            np.array(self.EI),
            loads.starts,
            loads.ends,
            loads.values,
        )


class FrameResponse:
    """The effects at stations along a frame. A segment is a span or an overhang.

    Effects have a column for each of the frame's loads, for each case on each segment, and for a unit lift
    on each segment.
    """

    def __init__(self, frame: EquivalentFrame) -> None:
        beam = Beam(frame.cuts[[0, -1]], np.ones(1), frame.supports, (False,) * len(frame.supports))
        self.frame, self.limits = frame, beam.segments
        self.lengths, count = np.diff(self.limits), len(self.limits) - 1
        middles = (self.limits[1:] + self.limits[:-1]) / 2
        self.overhangs = (middles < frame.supports[0]) | (middles > frame.supports[-1])
        first = int(self.overhangs[0])
        self.supported = slice(first, first + len(frame.supports))  # the limits that are supports
        self.lifts = slice(-count, None)
        loads, owner = self._split(frame.loads)
        self.dead, self.live, self.own = (
            np.bincount(owner, loads.values[:, one], count) for one in (D, L, OWN)
        )
        clear = self._clear_spans()
        areas = np.append(0.0, np.cumsum(frame.widths * np.diff(frame.cuts)))
        mean_widths = np.diff(np.interp(self.limits, frame.cuts, areas)) / self.lengths
        beam = replace(
            beam, limits=self.limits, rigidities=frame.EI * mean_widths, springs=tuple(frame.springs)
        )
        spans, (self.reactions, self.joint_moments) = beam.by_span(self._columns(loads, owner, clear))
        self.x = np.concatenate([one.stations for one in spans])
        self.segment = np.repeat(np.arange(count), [len(one.stations) for one in spans])
        self.moment = np.concatenate([one.moment for one in spans])
        self.deflection = np.concatenate([one.deflection for one in spans])
        self.shear = np.concatenate(
            [np.vstack([one.shear_after[:-1], one.shear_before[-1:]]) for one in spans]
        )

        self.share = (self.x - self.limits[self.segment]) / self.lengths[self.segment]
        low, high = clear[self.segment].T
        self.critical = (self.x > low - 1e-4) & (self.x < high + 1e-4) & (high - low > 0.02)
        inwards = self.x + np.where(self.share < 0.5, 1e-4, -1e-4)
        slices = np.clip(np.searchsorted(frame.cuts, inwards) - 1, 0, len(frame.widths) - 1)
        self.b = frame.widths[slices]
        self.nearest = np.abs(self.x[:, None] - frame.supports).argmin(axis=1)

    def _clear_spans(self) -> Array:
        """(segments, 2): from face to face."""
        halves = np.zeros(len(self.limits))
        halves[self.supported] = self.frame.faces
        most = np.where(self.overhangs, 1.0, _FARTHEST_FACE) * self.lengths
        return np.column_stack(
            [self.limits[:-1] + np.minimum(halves[:-1], most), self.limits[1:] - np.minimum(halves[1:], most)]
        )

    def _columns(self, loads: BeamLoads, owner: np.ndarray, clear: Array) -> BeamLoads:
        """The loads, then the lifts, then empty loads that put a station at each face."""
        rows, count = len(owner), len(self.lengths)
        zones = np.zeros((rows, count, CASE_COUNT))
        zones[np.arange(rows), owner] = loads.values[:, :OWN]
        values = np.zeros((rows + 3 * count, _COLUMNS + count * CASE_COUNT + count))
        values[:rows, :-count] = np.hstack([loads.values, zones.reshape(rows, -1)])
        values[rows : rows + count, self.lifts] = -np.diag(self.lengths)
        starts = np.concatenate([loads.starts, self.limits[:-1], clear.ravel()])
        return BeamLoads(starts, np.concatenate([loads.ends, self.limits[1:], clear.ravel()]), values)

    def _split(self, loads: BeamLoads) -> tuple[BeamLoads, np.ndarray]:
        loads = loads.split(self.limits)
        owner = np.clip(np.searchsorted(self.limits, loads.middles) - 1, 0, len(self.lengths) - 1)
        inside = np.clip(loads.starts, self.limits[owner] + _BESIDE, self.limits[owner + 1] - _BESIDE)
        point = loads.ends - loads.starts < _BESIDE
        return BeamLoads(
            np.where(point, inside, loads.starts), np.where(point, inside, loads.ends), loads.values
        ), owner

    def zones(self, effects: Array) -> Array:
        """(rows, segments, cases): what the load on each segment adds to the effects."""
        return effects[:, _COLUMNS : self.lifts.start].reshape(len(effects), -1, CASE_COUNT)

    def by_segment(self, values: Array) -> Array:
        """The greatest in each."""
        return np.array([values[self.segment == index].max() for index in range(len(self.lengths))])

    @property
    def tributary(self) -> Array:
        """The length of frame that each support stands under."""
        middles = [(a + b) / 2 for a, b in pairwise(self.frame.supports)]
        return np.diff([self.limits[0], *middles, self.limits[-1]])
