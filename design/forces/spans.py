"""Shear, moment and deflection along a beam, for every combination and pattern of live load."""

from collections.abc import Sequence
from dataclasses import dataclass, replace

import numpy as np

from design.basis.design_basis import DesignBasis
from design.basis.groups import grouped
from design.forces.curves import curved_beam, twists_without_warping
from design.forces.kinds import element_kind
from design.forces.table import DesignForces, tabulated
from loadpath.actions.cases import CASE_COUNT
from loadpath.actions.combinations import Combinations, Peak, peak
from loadpath.actions.components import LoadComponent
from loadpath.actions.patterns import span_patterns
from loadpath.actions.reduction import ElementKind, Reduction
from loadpath.actions.rules import LoadRules
from loadpath.analysis.member import Member, SpanAction
from loadpath.geometry.shapes import Array
from loadpath.idealize.tolerances import ONE_SUPPORT
from loadpath.solvers.beam import Beam, Diagrams
from loadpath.solvers.beam_loads import BeamLoads

_DIVISIONS = 40  # of each span, so that a peak between load points is missed by under 0.1%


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
    dead: Array  # the factor on dead load in each

    def within(self, start: float, end: float) -> np.ndarray:
        """Where a station repeats at either end, the moment jumps, and only the inner value is meant."""
        stations = self.diagrams.stations
        inside = (stations >= start - 2e-5) & (stations <= end + 2e-5)
        if end - start > 4e-5 and (repeats := stations[1:] == stations[:-1]).any():
            inside[:-1] &= ~repeats | (stations[1:] > start + 2e-5)
            inside[1:] &= ~repeats | (stations[1:] < end - 2e-5)
        return np.asarray(inside)

    def peak(self, values: Array, start: float, end: float) -> Peak:
        """The greatest of a diagram between two stations, and its case."""
        return peak(values[self.within(start, end)], self.names)

    def peak_shear(self, start: float, end: float) -> Peak:
        """The greatest size of shear between two stations, and its case."""
        stations = self.diagrams.stations[:, None]
        before, after = np.abs(self.diagrams.shear_before), np.abs(self.diagrams.shear_after)
        return self.peak(
            np.maximum(before * (stations > start + 2e-5), after * (stations < end - 2e-5)), start, end
        )

    def moment_at(self, station: float) -> Array:
        """For each case."""
        stations, moment = self.diagrams.stations, self.diagrams.moment
        index = min(max(int(stations.searchsorted(station)) - 1, 0), len(stations) - 2)
        share = (station - stations[index]) / (stations[index + 1] - stations[index])
        return np.asarray((1 - share) * moment[index] + share * moment[index + 1])


class LoadedLine:
    """A beam line under its loads, for one of its members. Like members share one."""

    def __init__(
        self, beam: Beam, loads: BeamLoads, index: int, kind: ElementKind, floors: int, rules: LoadRules
    ) -> None:
        self.beam, self.loads, self._rules = beam, loads, rules
        self.extent = float(beam.limits[index]), float(beam.limits[index + 1])
        limits = beam.segments
        loads = loads.split(limits[1:-1])
        owner = np.clip(np.searchsorted(limits, loads.middles) - 1, 0, len(limits) - 2)
        columns = np.zeros((len(owner), len(limits) - 1, CASE_COUNT))
        spans = []
        for number in range(len(limits) - 1):
            own = loads.values[owner == number]
            spans.append(self._span(number, own.sum(axis=0), kind, floors))
            columns[owner == number, number] = own @ spans[-1].reduction.matrix
        matrices = np.array([span.reduction.matrix for span in spans])
        spans = [span for span in spans if span.end - span.start > 1e-4]
        real = [span for span in spans if span.length > ONE_SUPPORT]
        self.spans = _labelled(real or [max(spans, key=lambda span: span.length)])  # the member's own
        # The load cases of each span in turn, reduced for that span's area.
        settlements = _by_span(loads.settlements, loads.values, owner, matrices)
        self.reduced = BeamLoads(loads.starts, loads.ends, columns.reshape(len(owner), -1), settlements)

    def _span(self, index: int, total: Array, kind: ElementKind, floors: int) -> Span:
        (start, end), supports = self.beam.segments[index : index + 2].tolist(), self.beam.supports
        cantilever = end <= supports[0] + 1e-6 or start >= supports[-1] - 1e-6
        roof_only = total[LoadComponent.AREA_ROOF] > 0 and total[LoadComponent.AREA_FLOOR] < 1e-6
        reduced = self._rules.reduction(total, ElementKind.CANTILEVER_BEAM if cantilever else kind, floors)
        first, last = max(start, self.extent[0]), min(end, self.extent[1])
        return Span("", index, first, last, end - start, cantilever, roof_only, reduced)

    def diagrams(self, stations: Sequence[float] = ()) -> Diagrams:
        """Under each column of `reduced`. `stations` are places where they must have a value."""
        divisions = [np.linspace(span.start, span.end, _DIVISIONS // 2 + 1) for span in self.spans]
        return self.beam.diagrams(
            self.reduced, np.concatenate([*divisions, np.clip(stations, *self.beam.limits[[0, -1]])])
        )

    def envelope(self, diagrams: Diagrams, combinations: Combinations) -> Envelope:
        """From `diagrams`, with a column for each combination in each pattern of loaded spans."""
        own, counted = combinations.on(self.reduced.values), np.diff(self.beam.segments) > ONE_SUPPORT
        patterns = span_patterns(counted, self.spans[0].index, self.spans[-1].index)
        presence = self._rules.patterns.presence(np.array(list(patterns)))
        weights = (presence[:, None] * own.factors.T[:, None]).reshape(len(patterns) * len(own.names), -1)
        names = [name + pattern for pattern in patterns.values() for name in own.names]
        return Envelope(names, diagrams.combined(weights.T), np.tile(own.dead, len(patterns)))


def _by_span(settlements: Array | None, values: Array, owner: np.ndarray, matrices: Array) -> Array | None:
    """Supports sink as the floor is loaded, so each span has a part in proportion to its own load."""
    if settlements is None:
        return None
    sizes = np.array([np.abs(values[owner == index]).sum(axis=0) for index in range(len(matrices))]) + 1e-9
    return np.einsum("sc,zc,zck->szk", settlements, sizes / sizes.sum(axis=0), matrices).reshape(
        len(settlements), -1
    )


@tabulated
def loaded_line(member: Member, table: DesignForces) -> LoadedLine:
    """Of a member that spans."""
    action = member.action
    assert isinstance(action, SpanAction)
    loads = action.loads
    order = np.lexsort(np.rint(1e3 * np.array([loads.values.sum(axis=1), loads.ends, loads.starts])))
    in_order = BeamLoads(loads.starts[order], loads.ends[order], loads.values[order], loads.settlements)
    kind = element_kind(member, table)
    curved = curved_beam(action)
    beam = curved if curved and twists_without_warping(action) and curved.stands else action.beam
    return _shared_line(beam, in_order, action.index, kind, member.floors, table.basis)


@grouped
def _shared_line(
    beam: Beam, loads: BeamLoads, index: int, kind: ElementKind, floors: int, basis: DesignBasis
) -> LoadedLine:
    return LoadedLine(beam, loads, index, kind, floors, basis.loads)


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
