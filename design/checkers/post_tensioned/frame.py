"""One equivalent frame as plain numbers, and its response to load and to the lift of its tendons."""

from dataclasses import dataclass
from itertools import pairwise

import numpy as np

from design.aci318.two_way.strips import PATTERN
from design.forces.factors import D, L
from loadpath.geometry.shapes import Array
from loadpath.solvers.beam import Beam, BeamLoads
from loadpath.solvers.frame import solve_frame

OWN = 5  # the column of the slab's own weight, after the five of a reduced load
CASES = 6
_ROUNDING = 1e-4
_BESIDE = 1e-3  # m: a load at a support's station is somewhere across the strip, and reaches it by shear
_FARTHEST_FACE = 0.175  # of the span. 318-11 13.7.7.1
_LONG_OVERHANG = 0.15  # of the longest span: live load on it alone matters


@dataclass(frozen=True, eq=False, kw_only=True)
class Frame:
    """Stations run from one end of its slab to the other."""

    supports: Array
    faces: Array  # half the size of each support
    springs: Array  # the moment per radian of each equivalent column
    cuts: Array  # (n + 1): the limits of its slices, from end to end
    widths: Array  # (n)
    loads: BeamLoads  # (CASES) columns
    EI: float  # per width

    @property
    def beam(self) -> Beam:
        return Beam(self.cuts[[0, -1]], np.ones(1), self.supports, (False,) * len(self.supports))

    def matches(self, other: "Frame") -> bool:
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


def uniform_frame(
    spans: list[float], width: float, pressures: Array, EI: float, column: float = 0.0, spring: float = 0.0
) -> Frame:
    """`pressures` are D, L, Lr, uniform and drifted S, and the slab's own weight, which D includes."""
    supports = np.cumsum([0.0, *spans])
    return Frame(
        supports=supports,
        faces=np.full(len(supports), column / 2),
        springs=np.full(len(supports), spring),
        cuts=supports,
        widths=np.full(len(spans), width),
        loads=BeamLoads(supports[:-1], supports[1:], np.outer(np.diff(supports) * width, pressures)),
        EI=EI,
    )


class Response:
    """Effects have a column for each case, for live load on each segment, and for a unit lift on each."""

    def __init__(self, frame: Frame) -> None:
        self.frame, self.limits = frame, frame.beam.segments
        self.lengths, count = np.diff(self.limits), len(self.limits) - 1
        middles = (self.limits[1:] + self.limits[:-1]) / 2
        self.overhangs = (middles < frame.supports[0]) | (middles > frame.supports[-1])
        self.first = int(self.overhangs[0])  # the index of the first support among the limits
        self.live, self.lifts = slice(CASES, CASES + count), slice(CASES + count, None)
        loads, owner = self._by_segment(frame.loads)
        self.dead = np.bincount(owner, loads.values[:, D], count)
        self.own = np.bincount(owner, loads.values[:, OWN], count)
        heavy = np.bincount(owner, loads.values[:, L], count) > PATTERN * self.dead
        reach = self.lengths[self.overhangs].max(initial=0.0)
        self.patterned = bool(heavy.any() or reach > _LONG_OVERHANG * self.lengths.max())

        halves = np.zeros(count + 1)
        halves[self.first : self.first + len(frame.supports)] = frame.faces
        most = np.where(self.overhangs, 1.0, _FARTHEST_FACE) * self.lengths
        self.clear = np.column_stack(
            [self.limits[:-1] + np.minimum(halves[:-1], most), self.limits[1:] - np.minimum(halves[1:], most)]
        )
        values = np.zeros((len(owner) + 3 * count, CASES + 2 * count))
        values[: len(owner), :CASES] = loads.values
        values[np.arange(len(owner)), CASES + owner] = loads.values[:, L]
        values[len(owner) : len(owner) + count, self.lifts] = -np.diag(self.lengths)
        faces = self.clear.ravel()  # as empty loads, to get stations there
        starts = np.concatenate([loads.starts, self.limits[:-1], faces])
        ends = np.concatenate([loads.ends, self.limits[1:], faces])
        areas = np.append(0.0, np.cumsum(frame.widths * np.diff(frame.cuts)))
        mean_widths = np.diff(np.interp(self.limits, frame.cuts, areas)) / self.lengths
        solved = solve_frame(
            frame.beam, frame.EI * mean_widths, frame.springs, BeamLoads(starts, ends, values)
        )
        spans = solved.spans
        self.x = np.concatenate([one.stations for one in spans])
        self.segment = np.repeat(np.arange(count), [len(one.stations) for one in spans])
        self.moment = np.concatenate([one.moment for one in spans])
        self.deflection = np.concatenate([one.deflection for one in spans])
        self.shear = np.concatenate(
            [np.vstack([one.shear_after[:-1], one.shear_before[-1:]]) for one in spans]
        )
        self.joint_moments = solved.joint_moments
        reactions = np.zeros((count + 1, values.shape[1]))
        reactions[:-1] += [one.shear_after[0] for one in spans]
        reactions[1:] -= [one.shear_before[-1] for one in spans]
        self.reactions = reactions[self.first : self.first + len(frame.supports)]

        self.share = (self.x - self.limits[self.segment]) / self.lengths[self.segment]
        low, high = self.clear[self.segment].T
        self.critical = (self.x > low - 1e-4) & (self.x < high + 1e-4) & (high - low > 0.02)
        inwards = self.x + np.where(self.share < 0.5, 1e-4, -1e-4)
        slices = np.clip(np.searchsorted(frame.cuts, inwards) - 1, 0, len(frame.widths) - 1)
        self.b = frame.widths[slices]
        self.nearest = np.abs(self.x[:, None] - frame.supports).argmin(axis=1)

    def _by_segment(self, loads: BeamLoads) -> tuple[BeamLoads, np.ndarray]:
        loads = loads.split(self.limits)
        owner = np.clip(np.searchsorted(self.limits, loads.middles) - 1, 0, len(self.lengths) - 1)
        inside = np.clip(loads.starts, self.limits[owner] + _BESIDE, self.limits[owner + 1] - _BESIDE)
        point = loads.ends - loads.starts < _BESIDE
        return BeamLoads(
            np.where(point, inside, loads.starts), np.where(point, inside, loads.ends), loads.values
        ), owner

    def greatest(self, effects: Array, factors: Array) -> tuple[Array, np.ndarray]:
        """Each row's greatest value under the (5, k) combinations, and which that is."""
        cases = effects[:, :OWN].copy()
        if self.patterned:
            cases[:, L] = np.maximum(
                cases[:, L], PATTERN * np.maximum(effects[:, self.live], 0.0).sum(axis=1)
            )
        values = cases @ factors
        return values.max(axis=1), values.argmax(axis=1)

    def by_segment(self, values: Array) -> Array:
        """The greatest in each."""
        return np.array([values[self.segment == index].max() for index in range(len(self.lengths))])

    @property
    def tributary(self) -> Array:
        """The length of frame that each support stands under."""
        middles = [(a + b) / 2 for a, b in pairwise(self.frame.supports)]
        return np.diff([self.limits[0], *middles, self.limits[-1]])
