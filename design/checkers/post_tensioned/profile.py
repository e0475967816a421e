"""The heights of the tendons along a frame, and the loads and moments that they cause."""

from dataclasses import dataclass
from functools import cached_property

import numpy as np

from design.aci318.post_tensioned import balanced_load
from design.checkers.post_tensioned.specification import Specification
from design.forces.equivalent_frames.frame import FrameResponse
from loadpath.actions.cases import D
from loadpath.geometry.shapes import Array
from loadpath.units import INCH

_END_SPAN_COVER = 1.5 * INCH  # for fire, since an end span is not restrained
_INFLECTION = 0.1  # of the span, from a support
_STUB = 4  # thicknesses: in a shorter overhang a tendon stays at the height of its anchor


@dataclass(frozen=True, eq=False)
class Profile:
    """One parabola in each span. In an overhang it leaves the anchor level, at mid-depth."""

    response: FrameResponse
    h: float
    P: float
    highs: Array  # at the limits of the segments
    lows: Array  # at their middles

    @cached_property
    def drapes(self) -> Array:
        """From the chord, at the middle of each segment."""
        return np.asarray((self.highs[1:] + self.highs[:-1]) / 2 - self.lows)

    @cached_property
    def lifts(self) -> Array:
        """The balanced load on each segment, in N/m."""
        spans = zip(self.drapes.tolist(), self.response.lengths.tolist(), strict=True)
        return np.array([balanced_load(self.P, drape, span) for drape, span in spans])

    def effect(self, effects: Array) -> Array:
        """The share of prestress in some effects of the response."""
        return np.asarray(effects[:, self.response.lifts] @ self.lifts)

    @cached_property
    def balanced(self) -> Array:
        """The whole moment from prestress, at each station."""
        return self.effect(self.response.moment)

    @cached_property
    def parabola(self) -> Array:
        """The height at each station."""
        at, x = self.response.segment, self.response.share
        return np.asarray(
            self.highs[at] * (1 - x) + self.highs[at + 1] * x - 4 * self.drapes[at] * x * (1 - x)
        )

    @cached_property
    def secondary(self) -> Array:
        """The moment from the supports' restraint of prestress, at each station."""
        return np.asarray(self.balanced - self.P * (self.parabola - self.h / 2))

    @cached_property
    def secondary_reactions(self) -> Array:
        """At each support. They add up to nothing."""
        response = self.response
        starts = np.searchsorted(response.segment, np.arange(len(response.lengths)))
        shears = (self.secondary[np.append(starts[1:], 0) - 1] - self.secondary[starts]) / response.lengths
        steps = np.diff(shears, prepend=0.0, append=0.0)
        return np.asarray(steps[response.supported])

    @cached_property
    def placed(self) -> Array:
        """The heights for strength: a real tendon rounds over a support, where the parabolas have a cusp."""
        at, x = self.response.segment, self.response.share
        near, high = np.minimum(x, 1 - x), self.highs[at + (x > 0.5)]
        fall = np.where(
            near < _INFLECTION, 2 * near**2 / _INFLECTION, 1 - 2 * (0.5 - near) ** 2 / (0.5 - _INFLECTION)
        )
        return np.where(self.response.overhangs[at], self.parabola, high - (high - self.lows[at]) * fall)


def draped(response: FrameResponse, spec: Specification, P: float, balance: float) -> Profile:
    """With the stated heights, or to lift a share of each span's dead load as far as the cover allows."""
    h, stated, step = spec.panel.h, spec.heights, spec.basis.bars.step(INCH / 4, 0.005)
    clear = min(spec.panel.cover + spec.strand / 2, h / 2)
    highs = np.full(len(response.limits), stated.support if stated else h - clear)
    highs[[0, -1]] = h / 2
    for end, root in ((0, 1), (-1, -2)):
        if not response.overhangs[end]:
            continue
        if not stated:
            hogging = -response.moment[response.segment == end % len(response.lengths), D].min()
            highs[root] = min(highs[root], h / 2 + step * np.floor(max(balance * hogging / P, 0.0) / step))
        elif response.lengths[end] < _STUB * h:
            highs[root] = h / 2
    chords = (highs[1:] + highs[:-1]) / 2
    outer = np.zeros(len(chords), dtype=bool)
    outer[np.flatnonzero(~response.overhangs)[[0, -1]]] = True
    if stated:
        lows = np.where(outer, stated.end_span, stated.span)
    else:
        lowest = np.where(outer, min(max(clear, _END_SPAN_COVER + spec.strand / 2), h / 2), clear)
        wanted = chords - balance * response.dead * response.lengths / (8 * P)
        lows = np.minimum(np.maximum(step * np.round(wanted / step), lowest), chords)
    return Profile(response, h, P, highs, np.where(response.overhangs, (chords + h / 2) / 2, lows))
