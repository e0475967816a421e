"""Spread and combined footings and pile caps, as rigid bodies."""

from collections.abc import Iterator

import numpy as np
import shapely
from shapely.geometry.base import BaseGeometry

from design.aci318.footings import pile_share
from design.assessment.records import Term
from design.checkers.foundations.base import Base
from design.checkers.foundations.demands import (
    FootingCut,
    FootingDemands,
    Pressure,
    diameter,
    governing,
    punches,
    resultant,
)
from design.checkers.foundations.loads import Load, LoadKind
from design.forces.table import DesignForces
from design.soil.pressure import Overturns, peak_pressure, pressure_plane, resultants
from loadpath.geometry.shapes import Array, intersection
from loadpath.idealize.tolerances import LEAST_STOREY
from loadpath.model.elements import Element, FrameElement
from loadpath.model.inputs import Input, inference
from loadpath.model.kinds import Role, Substance
from loadpath.model.settings import DEFAULT_CONCRETE_STRENGTH

_STATIONS = 41  # along a footing whose loads are apart
_OFF_CENTRE = 0.025  # m: a load this close to a line of piles is on it
_KERN = 2.0  # peak over mean pressure, at which an edge starts to lift
_TIE_SHARE = 0.02  # of the load: a wall that brings less is only passing
_MOST_BENDING = 0.155  # φMn over f'c b h², tension-controlled, with d at 0.87 h
_IN_LINE = 0.5  # cosine


class RigidFooting:
    def __init__(self, base: Base, allowable: float | None, table: DesignForces) -> None:
        self._base, self._units = base, table.units
        self.pressure: Pressure | None = None
        self.requirements: list[str] = []
        self.figures: list[Term] = []
        self.inputs: list[Input] = [inference("method", "rigid", "analysed as rigid, under pinned columns")]
        self._total = resultant(*base.rows)
        self._total[0] += base.weight * base.outline.area
        self._planes = np.zeros((3, len(base.strength.names)))
        self._couple = np.zeros((2, 5))  # what keeps it from turning, where its supports do not
        self._held = False
        self.held_by: dict[Element, float] = {}  # with the factored moment that they take between them
        if base.piles:
            self._on_piles()
        else:
            self._on_soil(allowable)

    def _on_piles(self) -> None:
        taken = sum(resultant(pile.points, pile.values) for pile in self._base.piles)
        self._couple = (self._total - taken)[1:]
        moment = np.hypot(*self._couple @ self._base.strength.factors).max()
        if moment > _OFF_CENTRE * self._base.strength.greatest(self._total[0])[0]:
            self._hold("grade beams, a wall or piles fixed into it", self._ties())

    def _on_soil(self, allowable: float | None) -> None:
        base, area = self._base, self._base.outline.area
        mean, name = base.service.greatest(self._total[0] / area)
        tied = self._ties()
        try:
            self.pressure, self._planes = self._free()
        except Overturns:
            if not tied or mean <= 0:
                raise
        peak = self.pressure[0] if self.pressure else np.inf
        if tied and (peak > _KERN * mean or mean <= (allowable or 0.0) < peak):
            self.pressure, self._couple = (mean, name), self._total[1:]
            self._planes = np.outer([1 / area, 0, 0], self._total[0] @ base.strength.factors)
            self._hold("the walls or beams on it", tied)
        force, *moment = self._total @ base.service.factors[:, base.service.names.index(name)]
        self.figures.append(Term("eccentricity", round(float(np.hypot(*moment) / force), 6), "m"))

    def _free(self) -> tuple[Pressure, Array]:
        base = self._base
        service, strength = (
            np.column_stack([pressure_plane(base.outline, one) for one in (self._total @ cases.factors).T])
            for cases in (base.service, base.strength)
        )
        return base.service.peak(np.array([peak_pressure(base.outline, one) for one in service.T])), strength

    def _ties(self) -> list[Element]:
        """A wall that a floor holds resists turning either way; a beam or a low wall, only lengthwise."""
        offset, found = self._total[1:, 0] / max(float(np.hypot(*self._total[1:, 0])), 1e-9), []
        for load in self._base.lines:
            if load.source and load.is_structure and load.headings is not None:
                heading, source = load.headings.sum(axis=0), load.source
                lengthwise = abs(heading @ offset) > _IN_LINE * np.hypot(*heading)
                if source.role is Role.BEAM:
                    found += [source] * bool(lengthwise)
                elif load.total[0] > _TIE_SHARE * self._total[0, 0]:
                    found += [source] * bool(lengthwise or source.top - source.bottom >= LEAST_STOREY)
        moment = np.hypot(*self._total[1:] @ self._base.strength.factors).max()
        return found if sum(map(_utmost_moment, found)) > moment else []

    def _hold(self, by: str, ties: list[Element]) -> None:
        self._held = True
        moment = float(np.hypot(*self._couple @ self._base.strength.factors).max())
        self.held_by = dict.fromkeys(ties, moment)
        self.requirements.append(
            f"{by} to keep it from turning under its off-centre load, "
            f"a factored moment of {self._units.moment(moment)}"
        )

    def _lift(self, region: BaseGeometry) -> Array:
        if region.is_empty:
            return np.zeros_like(self._planes)
        own = np.outer([1.0, *region.centroid.coords[0]], self._base.weight @ self._base.strength.factors)
        return np.asarray(resultants(region, self._planes) - own * region.area)

    def demands(self, d: float) -> FootingDemands:
        base = self._base
        moments: list[FootingCut] = []
        shears: list[FootingCut] = []
        faces: list[FootingCut] = []
        for axis in (0, 1):
            for station, side, where in self._stations(axis, [load.face for load in base.loads], 0.0):
                moments += self._moment(axis, station, side, where)
            for station, side, where in self._stations(axis, [load.seat for load in base.loads], d):
                shears += self._shear(axis, station, side, where)
            if base.piles:
                for station, side, where in self._stations(axis, [load.seat for load in base.columns], 0.0):
                    faces += self._shear(axis, station, side, where)
        apart = [p for p in base.piles if not any(p.seat.dwithin(one.seat, d / 2) for one in base.loads)]
        short = [
            one for one in base.lines if one.is_structure and base.outline.contains(one.seat.buffer(d / 2))
        ]
        return FootingDemands(
            moments=governing([*moments, *self._bands(d)]),
            shears=governing(shears),
            punches=punches(
                base, [*base.columns, *short, *apart], base.piles, d, self._lift, held=self._held
            ),
            face_shears=governing(faces),
        )

    def _stations(
        self, axis: int, seats: list[BaseGeometry], offset: float
    ) -> Iterator[tuple[float, int, str]]:
        """Each with the side whose free body is taken, and its name."""
        low, high = self._base.outline.bounds[axis::2]
        spans = [(s.bounds[axis] - offset, s.bounds[axis + 2] + offset) for s in seats if not s.is_empty]
        where = "at d from the face of the load" if offset else "at the face of the load"
        found = [(span[side > 0], side, where) for span in spans for side in (-1, 1)]
        if len(self._base.loads) != 1 or not spans or self._base.lines:
            places = np.linspace(low, high, _STATIONS).tolist()
            free = [one for one in places if not any(start <= one <= end for start, end in spans)]
            found += [(one, 1 if one > 0 else -1, "between the loads") for one in free]
        if self._base.piles and not offset:
            found += [
                (pile.points[0, axis], 1, "over a pile")
                for pile in self._base.piles
                if self._is_outer(pile, axis)
            ]
        return (one for one in found if low + 1e-3 < one[0] < high - 1e-3)

    def _is_outer(self, pile: Load, axis: int) -> bool:
        """Whether no column or wall stands in line with it, so that the cap may hog over it."""
        spans = [load.seat.bounds[axis::2] for load in self._base.loads if not load.seat.is_empty]
        return not any(start <= pile.points[0, axis] <= end for start, end in spans)

    def _free_body(self, axis: int, station: float, side: int, shear: bool) -> tuple[Array, Array, float]:
        """The upward force and the sagging moment of all that lies to one side, and the width of the cut."""
        base = self._base
        limits = np.array(base.outline.bounds) + np.array([-1, -1, 1, 1])
        limits[axis + 2 * (side < 0)] = station
        region = intersection(base.outline, shapely.box(*limits))
        lift = self._lift(region)
        force, moment = np.zeros(5), np.zeros(5)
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
            force += pile.total * (pile_share(arm, diameter(pile)) if shear else arm > 0)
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
        reach = abs(self._base.outline.bounds[axis + 2 * (side > 0)] - station)
        for top in (False, True):
            value, name = self._base.strength.peak(-moments if top else moments)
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
        value, name = self._base.strength.peak(np.abs(forces))
        if width > 0 and value > 1.0:
            top = bool(moments[np.abs(forces).argmax()] < -1.0)
            yield FootingCut(
                value=value, combination=name, location=_named(where, axis), width=width, axis=axis, top=top
            )

    def _bands(self, d: float) -> Iterator[FootingCut]:
        """Across a combined footing, each column is carried by a band that reaches 0.75 d to each side."""
        base = self._base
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


def _utmost_moment(tie: Element) -> float:
    """What it could resist with the most bars that are permitted."""
    strength = tie.material.strength or DEFAULT_CONCRETE_STRENGTH
    if not isinstance(tie, FrameElement):
        return np.inf
    if tie.material.substance is Substance.STEEL:
        return 0.9 * strength * tie.section.Zx
    return _MOST_BENDING * strength * 2 * tie.half_width * tie.height**2


def _named(where: str, axis: int) -> str:
    return f"{('long', 'short')[axis]} way, {where}"
