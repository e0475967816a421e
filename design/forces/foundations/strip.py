"""Footings under walls, of any plan: slices across them, each a cantilever to both sides."""

from collections.abc import Iterator
from dataclasses import dataclass

import numpy as np
import shapely

from design.basis.design_basis import DesignBasis
from design.forces.foundations.base import Base
from design.forces.foundations.demands import FootingAnalysis, FootingCut, FootingDemands, governing
from design.forces.foundations.loads import Load, LoadKind
from design.requirements.foundations import HeldLevel
from loadpath.actions.combinations import Peak, peak
from loadpath.geometry.shapes import Array
from loadpath.model.inputs import inference
from loadpath.units import FOOT

_REACH = 1.5  # widths to each side of a slice, over which its load is averaged
_LEAST_REACH = 1.0  # m
_EVERY = 5  # cells of a wall between slices
_JUNCTION = 2.5  # widths: a longer cut runs along another strip
_PARALLEL = 0.9
_PROPPED = 0.75  # of an overhang: how near its tip a crossing wall must be to carry it
_MINOR = 0.25  # of the load: a wall with more has the critical sections on its side
_CENTRED = 1 / 30  # of the width: beyond this the wall is relied on to keep the strip level


@dataclass(frozen=True, eq=False)
class Slice:
    """Offsets are across the strip, from the wall that it was cut at. Loads are per length."""

    edges: tuple[float, float]
    net: Array  # (cases): the pressure without the strip's own weight
    offsets: Array
    loads: Array  # (n, cases): of the walls that run along it
    face: float  # half widths of the wall
    seat: float

    @property
    def width(self) -> float:
        """Of the strip here."""
        return self.edges[1] - self.edges[0]

    @property
    def turning(self) -> Array:
        """The moment of its walls about its middle, by load case."""
        return np.asarray((self.offsets - sum(self.edges) / 2) @ self.loads)

    def share(self, low: float, high: float) -> float:
        """Of its load, between two offsets."""
        return float(
            self.loads[(self.offsets > low) & (self.offsets < high)].sum() / (self.loads.sum() or 1.0)
        )

    def beyond(self, offset: float, side: int) -> tuple[Array, Array]:
        """The shear and the sagging moment from all that lies to one side."""
        length = max(side * (self.edges[side > 0] - offset), 0.0)
        arms = np.maximum(side * (self.offsets - offset), 0.0) * (length > 0)
        return self.net * length - (arms > 0) @ self.loads, self.net * length**2 / 2 - arms @ self.loads


class StripFooting(FootingAnalysis):
    """Its forces are given per foot or per metre, as its bars are set out."""

    def __init__(self, base: Base, basis: DesignBasis) -> None:
        self._reach = max(_REACH * base.breadth, _LEAST_REACH)
        text = f"loads spread through the walls, and averaged over {basis.units.length(2 * self._reach)}"
        super().__init__(base, inference("method", "strip", text))
        self._width = basis.bars.step(FOOT, 1.0)
        self._per = f"per {'ft' if basis.bars.in_inches else 'm'} of its length"
        self._headings = np.concatenate([load.headings for load in base.loads])
        self._pressures = [base.rows[1].sum(axis=0) / base.outline.area]
        self.slices = [one for line in base.lines for one in self._sliced(line)]
        for load in base.loads:
            if load.kind is not LoadKind.LINE:
                self._pressures += [self._window(at, np.array([1.0, 0.0]))[0] for at in load.points[::_EVERY]]
        self.pressure = self._peak_pressure()

    def _peak_pressure(self) -> Peak:
        base, held = self.base, 0.0
        gross = [(net + base.weight) @ base.service.factors for net in self._pressures]
        for one in self.slices:
            mean = (one.net + base.weight) @ base.service.factors
            moment = np.abs(one.turning @ base.service.factors)
            if (moment <= _CENTRED * mean * one.width**2).all():
                gross.append(mean + 6 * moment / one.width**2)
            else:
                held = max(held, float(np.abs(one.turning @ base.strength.factors).max()))
        if held:
            self.requirements.append(HeldLevel(held))
        return peak(np.array(gross), base.service.names)

    def _window(self, place: Array, along: Array) -> tuple[Array, Array]:
        """The net pressure in a square about a place, and each load's share in it."""
        (points, values), axes = self.base.rows, np.array([along, along[::-1] * (-1, 1)])
        corners = place + self._reach * np.array([[-1, -1], [1, -1], [1, 1], [-1, 1]]) @ axes
        area = max(self.base.outline.intersection(shapely.Polygon(corners)).area, 1e-6)
        lengths = np.maximum(np.abs(self._headings @ axes.T), 1e-6)
        shares = np.clip((self._reach - np.abs((points - place) @ axes.T)) / lengths + 0.5, 0, 1).prod(axis=1)
        return shares @ values / area, shares

    def _sliced(self, line: Load) -> Iterator[Slice]:
        base, (points, values) = self.base, self.base.rows
        sizes = np.maximum(np.hypot(*self._headings.T), 1e-9)
        count = len(line.points)
        for index in np.unique(np.linspace(0, count - 1, count // _EVERY + 2).round().astype(int)):
            place, heading = line.points[index], line.headings[index]
            if not heading.any():
                continue
            along = heading / np.hypot(*heading)
            across = along[::-1] * (-1, 1)
            net, shares = self._window(place, along)
            self._pressures.append(net)
            cut = shapely.LineString(place + np.outer([-1, 1], across) * (_JUNCTION + 1) * base.breadth)
            edges, face, seat = (
                _extent(one, cut, place, across) for one in (base.outline, line.face, line.seat)
            )
            width = edges[1] - edges[0]
            if not 0.01 < width <= _JUNCTION * base.breadth or seat == (0.0, 0.0):
                continue
            parallel = np.abs(self._headings @ along) > _PARALLEL * sizes
            tip = max(edges, key=abs)
            crossing = points[~parallel & self._headings.any(axis=1)] - (place + tip * across)
            if np.hypot(*crossing.T).min(initial=np.inf) < _PROPPED * (abs(tip) - seat[1]):
                continue  # at a corner, that overhang works towards the other wall
            offsets = (points - place) @ across
            own = parallel & (shares > 0)
            own &= (offsets >= edges[0] - 1e-3) & (offsets <= edges[1] + 1e-3)
            loads = shares[own, None] * values[own]
            if loads.sum() > 0:  # they balance the slice, whatever else is in its window
                loads = loads * net.sum() * width / loads.sum()
            yield Slice(edges, net, offsets[own], loads, (face[1] - face[0]) / 2, (seat[1] - seat[0]) / 2)

    def demands(self, d: float) -> FootingDemands:
        """At each wall and at d from it, and between walls that share the strip."""
        moments, shears, strength = [], [], self.base.strength

        def cut(loads: Array, where: str, top: bool = False, anchorage: float = np.inf) -> FootingCut:
            value, name = strength.greatest(loads * self._width)
            location = f"{where}, {self._per}"
            return FootingCut(
                value=max(value, 0.0),
                combination=name,
                location=location,
                width=self._width,
                axis=1,
                top=top,
                anchorage=anchorage,
            )

        for one in self.slices:
            for side in (-1, 1):
                face, away = side * one.face, side * (one.seat + d)
                if one.share(*sorted((face, side * np.inf))) < _MINOR:
                    reach = abs(one.edges[side > 0] - face)
                    moments.append(cut(one.beyond(face, side)[1], "at the wall", anchorage=reach))
                if one.share(away - d, away + d) < _MINOR:
                    shear = one.beyond(away, side)[0]
                    shears.append(cut(np.array([shear, -shear]), "at d from the wall"))
            middle = sum(one.edges) / 2
            if (
                one.offsets.min(initial=middle)
                < middle - one.seat
                < middle + one.seat
                < one.offsets.max(initial=middle)
            ):
                between = (one.beyond(middle, -1)[1] + one.beyond(middle, 1)[1]) / 2
                if (hogging := cut(-between, "between its walls", top=True)).value > 0:
                    moments.append(hogging)
        return FootingDemands(moments=governing(moments), shears=governing(shears))


def _extent(
    shape: shapely.Geometry, cut: shapely.LineString, place: Array, across: Array
) -> tuple[float, float]:
    """Of the piece of a cut through a shape that is nearest to a place."""
    pieces = shapely.get_parts(shapely.intersection(shape, cut))
    pieces = pieces[shapely.length(pieces) > 0]
    if not len(pieces):
        return 0.0, 0.0
    nearest = pieces[shapely.distance(pieces, shapely.Point(place)).argmin()]
    offsets = (shapely.get_coordinates(nearest) - place) @ across
    return float(offsets.min()), float(offsets.max())
