"""Spread and combined footings and pile caps, as rigid bodies."""

from collections.abc import Callable, Iterator
from dataclasses import replace

import numpy as np
import shapely
from shapely import affinity
from shapely.geometry.base import BaseGeometry

from design.aci318.footings import pile_share
from design.assessment.records import Term
from design.basis.design_basis import DesignBasis
from design.forces.foundations.base import Base
from design.forces.foundations.demands import (
    FootingAnalysis,
    FootingCut,
    FootingDemands,
    governing,
    punches,
    resultant,
)
from design.forces.foundations.loads import LoadKind
from design.forces.foundations.properties import Source
from design.forces.foundations.stated import allowable_bearing
from design.requirements.foundations import HeldAgainstTurning
from design.soil.pressure import Overturns, peak_pressure, pressure_plane, resultants
from loadpath.actions.cases import CASE_COUNT
from loadpath.actions.combinations import Peak, peak
from loadpath.geometry.shapes import Array, intersection
from loadpath.idealize.tolerances import LEAST_STOREY
from loadpath.model.elements import Element
from loadpath.model.inputs import inference
from loadpath.model.kinds import Role

_STATIONS = 41  # along a footing whose loads are apart
_OFF_CENTRE = 0.025  # m: a load this close to a line of piles is on it
_KERN = 2.0  # peak over mean pressure, at which an edge starts to lift
_TIE_SHARE = 0.02  # of the load: a wall that brings less is only passing
_IN_LINE = 0.5  # cosine


class RigidFooting(FootingAnalysis):
    """The soil pressure is a plane, and the forces on a section follow by statics."""

    def __init__(self, base: Base, basis: DesignBasis) -> None:
        super().__init__(base, inference("method", "rigid", "analysed as rigid, under pinned columns"))
        self._total = resultant(*base.rows)
        self._total[0] += base.weight * base.outline.area
        self._planes = np.zeros((3, len(base.strength.names)))
        self._couple = np.zeros((2, CASE_COUNT))  # what keeps it from turning, where its supports do not
        self._held = False
        self.held_by: dict[Element, float] = {}  # with the factored moment that they take between them
        if base.piles:
            self._on_piles()
        else:
            self._on_soil(allowable_bearing(base.properties.overrides, basis))

    def under_step(self, scale: float, basis: DesignBasis) -> "RigidFooting":
        """With its one column widened to an upper step, whose sides are `scale` times its own."""
        base, (column,) = self.base, self.base.columns
        step = (
            affinity.scale(base.outline, scale, scale, origin=column.seat.centroid)
            .union(column.seat)
            .envelope
        )
        loads = tuple(replace(one, seat=step, face=step) if one is column else one for one in base.loads)
        return RigidFooting(replace(base, loads=loads), basis)

    def _on_piles(self) -> None:
        taken = sum(resultant(pile.points, pile.values) for pile in self.base.piles)
        self._couple = (self._total - taken)[1:]
        moment = np.hypot(*self._couple @ self.base.strength.factors).max()
        if moment > _OFF_CENTRE * self.base.strength.greatest(self._total[0])[0]:
            self._hold(self._ties())

    def _on_soil(self, allowable: float | None) -> None:
        base, area = self.base, self.base.outline.area
        mean, name = peak(self._total[0] / area @ base.service.factors, base.service.names)
        tied = self._ties()
        try:
            self.pressure, self._planes = self._free()
        except Overturns:
            if not tied or mean <= 0:
                raise
        most = self.pressure.value if self.pressure else np.inf
        if tied and (most > _KERN * mean or mean <= (allowable or 0.0) < most):
            self.pressure, self._couple = Peak(mean, name), self._total[1:]
            self._planes = np.outer([1 / area, 0, 0], self._total[0] @ base.strength.factors)
            self._hold(tied)
        force, *moment = self._total @ base.service.factors[:, base.service.names.index(name)]
        self.figures.append(Term("eccentricity", round(float(np.hypot(*moment) / force), 6), "m"))

    def _free(self) -> tuple[Peak, Array]:
        base = self.base
        service, strength = (
            np.column_stack([pressure_plane(base.outline, one) for one in (self._total @ cases.factors).T])
            for cases in (base.service, base.strength)
        )
        return peak(
            np.array([peak_pressure(base.outline, one) for one in service.T]), base.service.names
        ), strength

    def _ties(self) -> list[Source]:
        """A wall that a floor holds resists turning either way; a beam or a low wall, only lengthwise."""
        offset, found = self._total[1:, 0] / max(float(np.hypot(*self._total[1:, 0])), 1e-9), []
        for load in self.base.lines:
            if load.is_structure:
                heading, source = load.headings.sum(axis=0), load.source
                lengthwise = abs(heading @ offset) > _IN_LINE * np.hypot(*heading)
                if source.role is Role.BEAM:
                    found += [source] * bool(lengthwise)
                elif load.total[0] > _TIE_SHARE * self._total[0, 0]:
                    found += [source] * bool(lengthwise or source.height >= LEAST_STOREY)
        moment = np.hypot(*self._total[1:] @ self.base.strength.factors).max()
        return found if sum(tie.moment_limit for tie in found) > moment else []

    def _hold(self, ties: list[Source]) -> None:
        self._held = True
        moment = float(np.hypot(*self._couple @ self.base.strength.factors).max())
        self.held_by = {tie.element: moment for tie in ties}
        self.requirements.append(HeldAgainstTurning(moment, on_piles=bool(self.base.piles)))

    def _lift(self, region: BaseGeometry) -> Array:
        if region.is_empty:
            return np.zeros_like(self._planes)
        own = np.outer([1.0, *region.centroid.coords[0]], self.base.weight @ self.base.strength.factors)
        return np.asarray(resultants(region, self._planes) - own * region.area)

    def demands(self, d: float) -> FootingDemands:
        """On sections right across it, each way, and around each column and pile."""
        base = self.base
        seats, faces = [load.seat for load in base.loads], [load.face for load in base.loads]
        columns = [load.seat for load in base.columns]
        apart = [pile for pile in base.piles if not any(pile.seat.dwithin(seat, d / 2) for seat in seats)]
        short = [
            one for one in base.lines if one.is_structure and base.outline.contains(one.seat.buffer(d / 2))
        ]
        return FootingDemands(
            moments=governing([*self._cuts(self._moment, faces, 0.0), *self._bands(d)]),
            shears=governing(self._cuts(self._shear, seats, d)),
            punches=punches(
                base, [*base.columns, *short, *apart], base.piles, d, self._lift, held=self._held
            ),
            face_shears=governing(self._cuts(self._shear, columns, 0.0)) if base.piles else [],
        )

    def _cuts(
        self,
        cut: Callable[[int, float, int, str], Iterator[FootingCut]],
        seats: list[BaseGeometry],
        offset: float,
    ) -> Iterator[FootingCut]:
        for axis in (0, 1):
            for station, side, where in self._stations(axis, seats, offset):
                yield from cut(axis, station, side, where)

    def _stations(
        self, axis: int, seats: list[BaseGeometry], offset: float
    ) -> Iterator[tuple[float, int, str]]:
        """Each with the side whose free body is taken, and its name."""
        low, high = self.base.outline.bounds[axis::2]
        spans = [(s.bounds[axis] - offset, s.bounds[axis + 2] + offset) for s in seats if not s.is_empty]
        where = "at d from the face of the load" if offset else "at the face of the load"
        found = [(span[side > 0], side, where) for span in spans for side in (-1, 1)]
        found += [
            (one, 1 if one > 0 else -1, "between the loads") for one in self._between_loads(axis, spans)
        ]
        if not offset:
            found += [(one, 1, "over a pile") for one in self._over_outer_piles(axis)]
        return (one for one in found if low + 1e-3 < one[0] < high - 1e-3)

    def _between_loads(self, axis: int, spans: list[tuple[float, float]]) -> list[float]:
        """Evenly spaced stations outside the spans. Under a single load, its faces govern."""
        if len(self.base.loads) == 1 and spans and not self.base.lines:
            return []
        low, high = self.base.outline.bounds[axis::2]
        return _outside(spans, np.linspace(low, high, _STATIONS).tolist())

    def _over_outer_piles(self, axis: int) -> list[float]:
        """Stations at piles with no column or wall in line with them, over which the cap may hog."""
        spans = [load.seat.bounds[axis::2] for load in self.base.loads if not load.seat.is_empty]
        return _outside(spans, [pile.points[0, axis] for pile in self.base.piles])

    def _free_body(self, axis: int, station: float, side: int, shear: bool) -> tuple[Array, Array, float]:
        """The upward force and the sagging moment of all that lies to one side, and the width of the cut."""
        base = self.base
        limits = np.array(base.outline.bounds) + np.array([-1, -1, 1, 1])
        limits[axis + 2 * (side < 0)] = station
        region = intersection(base.outline, shapely.box(*limits))
        lift = self._lift(region)
        force, moment = np.zeros(CASE_COUNT), np.zeros(CASE_COUNT)
        whole = sum(abs(load.total[0]) for load in base.loads) or 1.0
        for load in base.loads:
            arms = side * (load.points[:, axis] - station)
            if load.kind is LoadKind.COLUMN:  # spread over its seat, since a cut may pass through it
                half = (load.seat.bounds[axis + 2] - load.seat.bounds[axis]) / 2
                shares = np.clip((arms + half) / (2 * half), 0.0, 1.0)
                arms = np.where(shares < 1, shares * half, arms)
            else:
                shares = (arms > 1e-9).astype(float)
            force -= shares @ load.values
            moment -= (shares * arms) @ load.values
            moment += side * self._couple[axis] * shares.mean() * abs(load.total[0]) / whole
        for pile in base.piles:
            arm = side * (pile.points[0, axis] - station)
            force += pile.total * (pile_share(arm, pile.source.depth) if shear else arm > 0)
            moment += pile.total * max(arm, 0.0)
        ends = np.array([[station, -1e3], [station, 1e3]])[:, :: 1 - 2 * axis]
        factors = base.strength.factors
        return (
            force @ factors + lift[0],
            moment @ factors + side * (lift[1 + axis] - station * lift[0]),
            float(base.outline.intersection(shapely.LineString(ends)).length),
        )

    def _moment(self, axis: int, station: float, side: int, where: str) -> Iterator[FootingCut]:
        _, moments, width = self._free_body(axis, station, side, shear=False)
        reach = abs(self.base.outline.bounds[axis + 2 * (side > 0)] - station)
        for top in (False, True):
            value, name = peak(-moments if top else moments, self.base.strength.names)
            if width > 0 and value > 1.0:
                location = _named(where, axis)
                yield FootingCut(
                    value=value,
                    combination=name,
                    location=location,
                    width=width,
                    axis=axis,
                    top=top,
                    anchorage=reach,
                )

    def _shear(self, axis: int, station: float, side: int, where: str) -> Iterator[FootingCut]:
        forces, moments, width = self._free_body(axis, station, side, shear=True)
        value, name = peak(np.abs(forces), self.base.strength.names)
        if width > 0 and value > 1.0:
            top = bool(moments[np.abs(forces).argmax()] < -1.0)
            yield FootingCut(
                value=value, combination=name, location=_named(where, axis), width=width, axis=axis, top=top
            )

    def _bands(self, d: float) -> Iterator[FootingCut]:
        """Across a combined footing, each column is carried by a band that reaches 0.75 d to each side."""
        base = self.base
        if len(base.columns) < 2 or base.piles:
            return
        for column in base.columns:
            x0, y0, x1, y1 = column.face.bounds
            band = intersection(base.outline, shapely.box(x0 - 0.75 * d, -1e3, x1 + 0.75 * d, 1e3))
            if band.is_empty or any(band.intersects(one.face) for one in base.columns if one is not column):
                continue
            left, low, right, high = band.bounds
            reach = max(high - y1, y0 - low, 0.0)
            value, name = base.strength.greatest(column.total / (high - low) * reach**2 / 2)
            where = "across it, in the band under a column"
            yield FootingCut(
                value=max(value, 0.0),
                combination=name,
                location=where,
                width=right - left,
                axis=1,
                anchorage=reach,
            )


def _named(where: str, axis: int) -> str:
    return f"{('long', 'short')[axis]} way, {where}"


def _outside(spans: list[tuple[float, float]], stations: list[float]) -> list[float]:
    return [one for one in stations if not any(start <= one <= end for start, end in spans)]
