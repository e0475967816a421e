"""A beam that acts with its slab, to AISC 360 chapter I, with the studs it has or the fewest it needs."""

import math
from bisect import bisect_left, bisect_right
from dataclasses import dataclass, replace
from typing import Protocol

import numpy as np

from design import aisc360
from design.aisc360.composite import PHI, plastic_moment, slab_force
from design.assessment.checks import strength_check, worst_ratio
from design.assessment.records import Check, Term
from design.checkers.steel import bare
from design.checkers.steel.studs import StudLayout, Studs, lay_out
from design.forces.spans import Span
from design.forces.steel.case import WET_WEIGHT, BeamCase
from design.forces.steel.flange import DIAMETER
from loadpath.sections import Section
from loadpath.units import FOOT, INCH, KIP

LEAST_ACTION = 0.25  # of full composite action: with less, the slip is too great to count on any
# Commentary I3.2d: studs are ductile enough on a short span, at half of full action, or at this shear flow.
_SHORT_SPAN, _HALF_ACTION, _DUCTILE_FLOW = 30.1 * FOOT, 0.5, 16 * KIP / FOOT
# Shops camber longer beams only, in quarter inches from 3/4 in. End restraint takes a fifth of the sag.
_CAMBER_STEP, _LEAST_CAMBER, _CAMBERED_SHARE, _SHORTEST_CAMBERED = INCH / 4, 0.75 * INCH, 0.8, 20 * FOOT
_MOST_CAMBER, _SPAN_OVER_MOST_CAMBER = 4 * INCH, 180
_WET_LIMIT = 240.0  # span over the sag that is left after camber
_HOGS = 0.05  # of the sagging moment
_SAME_SECTION = 0.3  # m
_MANY_LOADS = 8  # so many on a span act as a spread load, which is how a two-way slab's arrives
_OVER_PARABOLA = 0.03  # of the greatest moment: one of them that stands out by this still counts


@dataclass(frozen=True, slots=True)
class StudDesign:
    """One span's checks, with the studs and camber that they count on."""

    checks: tuple[Check, ...]
    studs: tuple[int, ...] = ()  # between concentrated loads
    camber: float = 0.0
    ductile: bool = True
    bunched: bool = False  # evenly spread, the same number of studs would not serve


class CompositeSection(Protocol):
    """One span with its slab. `n` is the number of studs on the shorter side of the greatest moment."""

    least: int
    ductile: int
    most: int

    def counts(self, n: int) -> tuple[int, ...]:
        """The studs of the whole span, between its concentrated loads."""

    def checks(self, n: int, camber: float) -> list[Check]:
        """Those that the number of studs changes."""

    def fixed_checks(self) -> list[Check]:
        """Those that no number of studs changes."""

    def holds_evenly(self, count: int) -> bool:
        """In bending, with so many studs spread evenly over the span."""


def ductile_force(full: float, span: Span, shear_span: float) -> float:
    """The least slab force at which studs can slip as far as they need to."""
    least = LEAST_ACTION * full
    return (
        least
        if span.length <= _SHORT_SPAN
        else max(least, min(_HALF_ACTION * full, _DUCTILE_FLOW * shear_span))
    )


class CompositeSpan:
    """A `CompositeSection` of a rolled beam."""

    def __init__(self, case: BeamCase, section: Section, Fy: float, span: Span) -> None:
        self._case, self._section, self._Fy, self._span = case, section, Fy, span
        flange, cases = case.flanges[span.index], case.strength
        self._slab = flange.fc, flange.b, flange.tc, flange.hr
        self._studs = Studs(flange, section, case.basis.settings.stud_diameter or DIAMETER)
        inside = cases.within(span.start, span.end)
        stations, moment = cases.diagrams.stations[inside], cases.diagrams.moment[inside]
        row, column = np.unravel_index(moment.argmax(), moment.shape)
        self._hogs = bool(-moment.min() > _HOGS * moment.max())
        self._hogs_at_all = bool(-moment.min() > 1e-3 * moment.max())
        sagging = stations[moment[:, column] > -1e-3 * moment.max()]
        start, end, peak = float(sagging.min()), float(sagging.max()), float(stations[row])
        loads = [s for s in case.points if start + _SAME_SECTION < s < end - _SAME_SECTION]
        if len(loads) >= _MANY_LOADS:
            even = [1 - ((s - peak) / ((start if s < peak else end) - peak)) ** 2 for s in loads]
            loads = [
                s
                for s, share in zip(loads, even, strict=True)
                if cases.moment_at(s).max() > (share + _OVER_PARABOLA) * moment.max()
            ]
        others = [s for s in loads if abs(s - peak) > _SAME_SECTION]
        self._split, self._limits = len(others) < len(loads), sorted([start, *others, peak, end])
        self._peak = min(max(self._limits.index(peak), 1), len(self._limits) - 2)
        self._moments = [cases.moment_at(s) for s in self._limits[1:-1]]
        self._side = min(peak - start, end - peak)
        self._idle = self._studs.fewest(span.end - span.start - (end - start))  # where it hogs
        full = slab_force(section, Fy, *self._slab, math.inf)[0]
        self._forces = np.linspace(0.0, full, 9).tolist()
        self._curve = [self._Mn(force) for force in self._forces]
        self.least, self.ductile, self.most = (
            self._studs.count_for(force, self._side)
            for force in (LEAST_ACTION * full, ductile_force(full, span, self._side), full)
        )
        if self._studs.force(self.most, self._side) < LEAST_ACTION * full - 1.0:
            self.least = self.ductile = self.most + 1

    def _Mn(self, force: float) -> float:
        C, _, Y2 = slab_force(self._section, self._Fy, *self._slab, force)
        return plastic_moment(self._section, self._Fy, C, Y2)

    def _layout(self, n: int) -> StudLayout:
        """Each concentrated load gets the studs that leave it no more highly stressed than the peak."""
        force = self._studs.force(n, self._side)
        moments = np.array([one.max() for one in self._moments])
        needs = np.interp(moments / moments.max() * self._Mn(force), self._curve, self._forces)
        needs = np.minimum(needs, force).tolist()
        needs[self._peak - 1] = force
        return lay_out(self._studs, self._limits, needs, self._peak, self._split)

    def counts(self, n: int) -> tuple[int, ...]:
        """The studs in each length of the span, for a trial number n."""
        first, *rest = self._layout(n).counts
        return (first + self._idle, *rest)

    def checks(self, n: int, camber: float) -> list[Check]:
        """Those that depend on the number of studs."""
        case, section, span, forces = self._case, self._section, self._span, self._layout(n).forces
        moments, force = max(
            zip(self._moments, forces, strict=True), key=lambda one: one[0].max() / self._Mn(one[1])
        )
        strength = aisc360.composite_flexural_strength(section, self._Fy, *self._slab, force, case.code)
        strength = replace(strength, terms=(("Qn", self._studs.Qn, "N"), *strength.terms))
        name = case.strength.names[int(np.argmax(moments >= moments.max() * (1 - 1e-9)))]
        I = aisc360.lower_bound_inertia(section, self._Fy, *self._slab, forces[self._peak - 1])
        if self._hogs:
            I = 0.6 * I + 0.4 * section.Ix  # Commentary I3.2, for a continuous beam
        return [
            strength_check("flexure", moments.max(), "N*m", strength, name, span.label),
            *bare.deflections(case, span, I, camber, None if case.shored else section.Ix),
        ]

    def holds_evenly(self, count: int) -> bool:
        """Whether this many studs are enough when they are spaced evenly."""
        (start, *inner, end), density = self._limits, count / (self._span.end - self._span.start)
        for station, moments in zip(inner, self._moments, strict=True):
            length = min(station - start, end - station)
            force = self._studs.force(round(density * length), length)
            if moments.max() > PHI * self._Mn(force):
                return False
        return True

    def fixed_checks(self) -> list[Check]:
        """Those that no number of studs changes."""
        given = self._case, self._section, self._Fy, self._span
        checks = [bare.shear(*given)]
        if self._hogs_at_all:
            checks.append(bare.flexure(*given, self._case.strength, (-1,)))
        return checks if self._case.shored else [*checks, bare.construction_flexure(*given)]


def design_span(
    acting: CompositeSection,
    case: BeamCase,
    span: Span,
    steel_I: float,
    studs: int | None,
    camber: float | None,
) -> StudDesign | None:
    """With `studs` and `camber`, or the least that serves where one is None. None with too few studs."""
    wet = case.wet(WET_WEIGHT)
    sag = (
        max(wet.peak(wet.diagrams.deflection, span.start, span.end)[0], 0.0)
        * case.rigidity
        / (aisc360.E * steel_I)
    )
    lift = _usual_camber(sag, case, span) if camber is None else camber
    fixed = acting.fixed_checks()
    if acting.least > acting.most:
        return None
    if studs is None:
        n = acting.most if worst_ratio(fixed) > 1 else _fewest(acting, lift)
    else:
        n = bisect_right(range(acting.most + 1), studs, key=lambda n: sum(acting.counts(n))) - 1
        if n < acting.least:
            return None

    def staged(lift: float) -> list[Check]:
        return [
            *acting.checks(n, lift),
            *([] if case.shored else [_wet_check(sag, lift, case, span, steel_I)]),
        ]

    checks = staged(0.0 if camber is None else camber)
    if (
        camber is None
        and lift
        and any(one.ratio > 1 and one.id != "live_deflection" and one.unit == "m" for one in checks)
    ):
        checks, camber = staged(lift), lift
    counts = acting.counts(n)
    bunched = not acting.holds_evenly(studs or sum(counts))
    return StudDesign((*checks, *fixed), counts, camber or 0.0, n >= acting.ductile, bunched)


def _fewest(acting: CompositeSection, camber: float) -> int:
    """Or the most that are of any use, if even those do not serve."""

    def serves(n: int) -> bool:
        return worst_ratio(acting.checks(n, camber)) <= 1

    tried = range(acting.ductile, acting.most)
    return tried.start + bisect_left(tried, True, key=serves) if serves(acting.most) else acting.most


def _usual_camber(sag: float, case: BeamCase, span: Span) -> float:
    wanted = min(_CAMBERED_SHARE * sag, span.length / _SPAN_OVER_MOST_CAMBER, _MOST_CAMBER)
    camber = math.floor(wanted / _CAMBER_STEP + 1e-6) * _CAMBER_STEP
    if sag >= _LEAST_CAMBER:  # the least that shops offer, where it does not leave a crown
        camber = max(camber, _LEAST_CAMBER)
    possible = len(case.spans) == 1 and span.length >= _SHORTEST_CAMBERED and not case.shored
    return camber if possible and camber > _LEAST_CAMBER - 1e-6 else 0.0


def _wet_check(sag: float, camber: float, case: BeamCase, span: Span, I: float) -> Check:
    length = span.length * case.stretch
    return Check(
        id="construction_deflection",
        clause=f"{case.code.aisc360} I3.1b, L",
        combination="D, wet concrete",
        location=span.label,
        demand=sag,
        capacity=length / _WET_LIMIT + camber,
        unit="m",
        limit_state="sag under wet concrete",
        equation=f"Δmax = L/{_WET_LIMIT:g} + camber",
        terms=(Term("L", length, "m"), Term("camber", camber, "m"), Term("I", I, "m^4")),
    )
