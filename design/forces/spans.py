"""Shear, moment and deflection along a beam, for every combination and pattern of live load."""

from collections.abc import Sequence
from dataclasses import dataclass, replace
from itertools import pairwise

import numpy as np

from design.forces.factors import Reduction, combination_table, reduction
from design.forces.kinds import element_kind
from design.forces.table import DesignForces
from loadpath.actions.combinations import Combination
from loadpath.actions.components import LoadComponent
from loadpath.actions.reduction import ElementKind
from loadpath.analysis.member import Member, SpanAction
from loadpath.geometry.shapes import Array
from loadpath.idealize.tolerances import ONE_SUPPORT
from loadpath.lazy import lazy
from loadpath.solvers.beam import BeamLoads, Diagrams

_DIVISIONS = 40  # of each span, so that a peak between load points is missed by under 0.1%
_SNOW_LEFT_ON = 0.5  # ASCE 7 Section 7.5: partial loading takes away half


@dataclass(frozen=True, eq=False)
class Span:
    """The part of a span or overhang that lies in one member, in the run's stations."""

    label: str
    index: int  # among the run's segments
    start: float
    end: float
    length: float  # of the whole span, in plan
    cantilever: bool
    roof_only: bool
    reduction: Reduction


@dataclass(frozen=True, eq=False)
class Envelope:
    """Diagrams with one column for each named case."""

    names: list[str]
    diagrams: Diagrams

    def within(self, start: float, end: float) -> np.ndarray:
        """Where a station repeats at either end, the moment jumps, and only the inner value is meant."""
        stations = self.diagrams.stations
        inside = (stations >= start - 2e-5) & (stations <= end + 2e-5)
        if end - start > 4e-5 and (repeats := stations[1:] == stations[:-1]).any():
            inside[:-1] &= ~repeats | (stations[1:] > start + 2e-5)
            inside[1:] &= ~repeats | (stations[1:] < end - 2e-5)
        return np.asarray(inside)

    def peak(self, values: Array, start: float, end: float) -> tuple[float, str]:
        """The greatest of a diagram between two stations, and its case."""
        highest = values[self.within(start, end)].max(axis=0)
        most = float(highest.max())
        case = int((highest >= most - 1e-9 * abs(most)).argmax())
        return float(highest[case]), self.names[case]

    def peak_shear(self, start: float, end: float) -> tuple[float, str]:
        stations = self.diagrams.stations[:, None]
        before, after = np.abs(self.diagrams.shear_before), np.abs(self.diagrams.shear_after)
        return self.peak(
            np.maximum(before * (stations > start + 2e-5), after * (stations < end - 2e-5)), start, end
        )

    def moment_at(self, station: float) -> Array:
        stations, moment = self.diagrams.stations, self.diagrams.moment
        index = min(max(int(stations.searchsorted(station)) - 1, 0), len(stations) - 2)
        share = (station - stations[index]) / (stations[index + 1] - stations[index])
        return np.asarray((1 - share) * moment[index] + share * moment[index + 1])


def reduced_spans(member: Member, table: DesignForces) -> tuple[list[Span], BeamLoads]:
    """The member's spans, and the run's loads in five columns a span, each reduced for its own area."""
    assert isinstance(member.action, SpanAction)
    action, beam = member.action, member.action.beam
    limits, kind = beam.segments, element_kind(member, table.analysis)
    loads = action.loads.split(limits[1:-1])
    owner = np.clip(np.searchsorted(limits, loads.middles) - 1, 0, len(limits) - 2)
    first, last = action.extent
    columns = np.zeros((len(owner), len(limits) - 1, 5))
    spans = []
    for index, (start, end) in enumerate(pairwise(limits.tolist())):
        own = owner == index
        total = loads.values[own].sum(axis=0)
        cantilever = end <= beam.supports[0] + 1e-6 or start >= beam.supports[-1] - 1e-6
        reduced = reduction(
            total, ElementKind.CANTILEVER_BEAM if cantilever else kind, member.floors, table.settings
        )
        columns[own, index] = loads.values[own] @ reduced.matrix
        if min(end, last) - max(start, first) > 1e-4:
            roof_only = total[LoadComponent.AREA_ROOF] > 0 and total[LoadComponent.AREA_FLOOR] < 1e-6
            spans.append(
                Span(
                    "", index, max(start, first), min(end, last), end - start, cantilever, roof_only, reduced
                )
            )
    spans = [span for span in spans if span.length > ONE_SUPPORT] or [
        max(spans, key=lambda span: span.length)
    ]
    return _labelled(spans), BeamLoads(loads.starts, loads.ends, columns.reshape(len(owner), -1))


class SpanDemands:
    def __init__(self, member: Member, table: DesignForces, stations: Sequence[float] = ()) -> None:
        """`stations` are places where the diagrams must have a value."""
        assert isinstance(member.action, SpanAction)
        beam = member.action.beam
        self.spans, loads = reduced_spans(member, table)
        self._present = np.abs(loads.values).reshape(-1, 5).sum(axis=0)
        self._long = np.diff(beam.segments) > ONE_SUPPORT
        divisions = [np.linspace(span.start, span.end, _DIVISIONS // 2 + 1) for span in self.spans]
        self._diagrams = beam.diagrams(
            loads, np.concatenate([*divisions, np.clip(stations, *beam.limits[[0, -1]])])
        )

    def _patterns(self) -> list[tuple[str, Array]]:
        """The loaded spans: all, every other one, and the two beside a support with every other beyond."""
        order = np.cumsum(self._long) - 1
        found = {(True,) * len(order): ""}
        if self._long.sum() > 1:
            for odd in (0, 1):
                found.setdefault(tuple(order % 2 == odd), ", alternate spans")
            for left in range(
                max(order[self.spans[0].index] - 1, 0), min(order[self.spans[-1].index] + 1, order[-1])
            ):
                found.setdefault(
                    tuple(np.where(order <= left, left - order, order - left - 1) % 2 == 0),
                    ", adjacent spans",
                )
        return [(name, np.array(loaded, dtype=float)) for loaded, name in found.items()]

    @lazy
    def _presence(self) -> list[tuple[str, Array]]:
        """(spans, 5) for each pattern: the share of each load that is there."""
        found = []
        for pattern, loaded in self._patterns():
            snow = np.maximum(loaded, _SNOW_LEFT_ON)
            found.append((pattern, np.array([np.ones_like(loaded), loaded, loaded, snow, snow]).T))
        return found

    def envelope(self, combinations: Sequence[Combination]) -> Envelope:
        plain, factors = combination_table(combinations, self._present)
        names = [name + pattern for pattern, _ in self._presence for name in plain]
        weights = [(presence * factors[:, None]).reshape(len(plain), -1) for _, presence in self._presence]
        cases, found = np.concatenate(weights).T, self._diagrams
        diagrams = (found.shear_before, found.shear_after, found.moment, found.deflection)
        return Envelope(names, Diagrams(found.stations, *(diagram @ cases for diagram in diagrams)))


def _labelled(spans: list[Span]) -> list[Span]:
    labelled, number = [], 0
    for span in spans:
        number += not span.cantilever
        label = (
            f"cantilever {'after' if number else 'before'} the spans" if span.cantilever else f"span {number}"
        )
        label = label.split()[0] if len(spans) == 1 else label
        labelled.append(replace(span, label=label))
    return labelled
