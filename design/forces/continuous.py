"""From the diagrams of a continuous span to the few forces that a concrete section is designed for."""

from collections.abc import Sequence
from dataclasses import dataclass
from functools import cached_property

import numpy as np

from loadpath.actions.cases import CASE_COUNT
from loadpath.actions.combinations import Combinations, Peak, peak
from loadpath.actions.rules import LoadRules
from loadpath.geometry.shapes import Array, Interval
from loadpath.solvers.beam import Diagrams

_FURTHEST_FACE = 0.175  # of the span, from the centre of a wide support
_AT = 3e-5  # m


@dataclass(frozen=True, slots=True)
class Service:
    """Each pair is under dead load and under the whole service load."""

    sagging: tuple[float, float]
    hogging: tuple[float, float]
    bending: tuple[float, float]  # deflection times EI, where the whole is greatest
    transient: float  # the same of the variable load alone, where that is greatest
    combination: str = "D + L"


@dataclass(frozen=True, slots=True)
class SpanForces:
    """Factored, and none of them negative."""

    length: float
    continuous_ends: int | None  # None for a cantilever
    sagging: Peak
    hogging: Peak
    shear: Peak
    service: Service | None = None  # None where deflection does not apply
    roof_only: bool = False
    perimeter: bool = False  # at the edge of a floor, where a project may limit deflection further


@dataclass(frozen=True, slots=True)
class End:
    """A span's support."""

    reach: float = 0.0  # from its centre to its face
    integral: bool = False  # cast with the span, so that the moment at its face counts
    beneath: bool = True  # it pushes up from below, so that the shear at d from its face counts
    continuous: bool = False


class SpanEnvelope:
    """With variable load on exactly those spans where it makes each effect worse."""

    def __init__(
        self, diagrams: Diagrams, ends: tuple[End | None, End | None], part: Interval, rules: LoadRules
    ) -> None:
        """The diagrams are by span and load case. A free end is None, and `part` lies in the member."""
        self._diagrams, self._ends, self._part, self._rules = diagrams, ends, part, rules
        stations = diagrams.stations
        self.length = float(stations[-1] - stations[0])
        self._reaches = [min(end.reach, _FURTHEST_FACE * self.length) if end else 0.0 for end in ends]
        self._present = np.abs(diagrams.moment).reshape(-1, CASE_COUNT).sum(axis=0)
        self.clear = self.length - sum(self._reaches)

    def _worst(self, diagram: Array, combinations: Combinations) -> tuple[Array, list[str]]:
        """(stations, cases), and the names of the cases."""
        loads = self._rules.patterns.envelope(diagram.reshape(len(diagram), -1, CASE_COUNT))
        own = combinations.on(self._present)
        return loads @ own.factors, own.names

    def _within(self, insets: Sequence[float]) -> Array:
        """The member's stations between two distances from the supports, with both limits."""
        stations = self._diagrams.stations
        low, high = stations[0] + insets[0], stations[-1] - insets[1]
        if low > high:
            low = high = (low + high) / 2
        low, high = np.clip((low, high), *self._part)
        return np.concatenate([[low], stations[(stations > low) & (stations < high)], [high]])

    def _at(self, values: Array, places: Array) -> Array:
        stations = self._diagrams.stations
        index = np.clip(np.searchsorted(stations, places) - 1, 0, len(stations) - 2)
        share = ((places - stations[index]) / (stations[index + 1] - stations[index]))[:, None]
        return np.asarray((1 - share) * values[index] + share * values[index + 1])

    @cached_property
    def stations(self) -> Array:
        """Where moments count."""
        return self._within(
            [r * bool(end and end.integral) for r, end in zip(self._reaches, self._ends, strict=True)]
        )

    @cached_property
    def _moments(self) -> Array:
        return self._at(self._diagrams.moment, self.stations)

    def moments(self, sign: int) -> tuple[Array, list[str]]:
        """At `stations` in each case: sagging for +1 and hogging for -1."""
        return self._worst(sign * self._moments, self._rules.strength)

    def shears(self, d: float) -> tuple[Array, Array, list[str]]:
        """Stations, the shear there in each case, and the names. ACI 318-19 9.4.3.2, 318-11 11.1.3.1."""
        found = self._diagrams
        stations, jumps = found.stations, np.abs(found.shear_before - found.shear_after).sum(axis=1)
        loaded = jumps > 0.02 * np.abs(found.shear_after).sum(axis=1).max()
        insets = []
        for end, reach, distance in zip(
            self._ends, self._reaches, (stations - stations[0], stations[-1] - stations), strict=True
        ):
            near = (loaded & (distance > reach + _AT) & (distance < reach + d)).any()
            direct = end is not None and end.beneath and not near and self.clear > 2 * d
            insets.append(reach + d * direct + 2 * _AT)
        places = self._within(insets)
        index = np.clip(np.searchsorted(stations, places) - 1, 0, len(stations) - 2)
        share = ((places - stations[index]) / (stations[index + 1] - stations[index]))[:, None]
        before = (1 - share) * found.shear_after[index] + share * found.shear_before[index + 1]
        after = before.copy()
        after[1:-1] = found.shear_after[index[1:-1] + 1]
        combinations = self._rules.strength
        sides = [self._worst(sign * shear, combinations) for shear in (before, after) for sign in (1, -1)]
        return places, np.max([values for values, _ in sides], axis=0), sides[0][1]

    def service(self, EI: float) -> Service:
        """`EI` is that of the analysis."""
        combinations = self._rules.service  # dead load alone comes first
        sagging, hogging = (
            np.maximum(self._worst(sign * self._moments, combinations)[0].max(axis=0), 0.0)
            for sign in (1, -1)
        )
        values, names = self._worst(
            self._at(self._diagrams.deflection, self._within((0.0, 0.0))) * EI, combinations
        )
        station, case = np.unravel_index(values.argmax(), values.shape)
        return Service(
            (float(sagging[0]), float(sagging.max())),
            (float(hogging[0]), float(hogging.max())),
            (max(float(values[station, 0]), 0.0), max(float(values[station, case]), 0.0)),
            float((values - values[:, :1]).max()),
            names[case],
        )

    def forces(self, d: float, EI: float | None, roof_only: bool) -> SpanForces:
        """For an effective depth `d`. `EI` is that of the analysis, or None to leave deflection out."""
        ends = None if None in self._ends else sum(bool(end and end.continuous) for end in self._ends)
        sagging, hogging = design_peak(*self.moments(1)), design_peak(*self.moments(-1))
        service = self.service(EI) if EI else None
        return SpanForces(
            self.length, ends, sagging, hogging, design_peak(*self.shears(d)[1:]), service, roof_only
        )


def design_peak(values: Array, names: list[str]) -> Peak:
    """The greatest of values by station and combination, never negative, and free of rounding noise."""
    value, name = peak(values, names)
    return Peak(max(round(value, 2), 0.0), name)
