"""A bearing wall of any material: the strips to check and the concentrated reactions.

What spans an opening or a gap is in `wall_spans`. Loads are reduced and unfactored,
in the five columns of `design.forces.factors`.
"""

from collections.abc import Callable, Iterator, Sequence
from dataclasses import dataclass

import numpy as np
import shapely

from design.forces.factors import D, combined, reduction
from design.forces.table import DesignForces
from design.forces.wall_rows import wall_rows
from design.forces.wall_storeys import ONE_FLOOR, WallStorey, abutments, buckling_length, wall_storeys
from loadpath.actions.combinations import Combination
from loadpath.actions.reduction import ElementKind
from loadpath.analysis.member import Member
from loadpath.geometry.shapes import Array, Interval, filled, merged, polygons
from loadpath.loads.transfer import floors_of
from loadpath.model.elements import Element, FrameElement, Wall
from loadpath.solvers.beam import BeamLoads

SLEEVE = 0.15  # m²: a hole this small interrupts nothing
_POINT = 0.02  # m: a shorter load is concentrated
_FLANGE = 3.0  # thicknesses of a wall that joins a pier shorter than twice that, and shares its load
_SLIVER = 0.05  # m: a narrower piece of wall is an artefact of the model, and carries nothing

# The length of wall that takes a concentrated load, from its bearing length, the thickness and the height.
Dispersion = Callable[[float, float, float], float]


def four_thicknesses(bearing: float, thickness: float, height: float) -> float:
    """ACI 318-19 11.2.3.1, 318-11 14.2.4."""
    return bearing + 4 * thickness


@dataclass(frozen=True, eq=False)
class WallStrip:
    """The most compressed, bent or slender part of a pier. Its loads are per length of wall."""

    label: str
    storey: WallStorey
    pier: Interval  # stations of the solid wall that it is in
    load: Array  # (5,), with all the storey's own weight
    weight: float  # the storey's own weight, which is in `load`
    moments: Array  # (2, 5) out of plane at its top: from the left (+) and from the right (-)
    buckling_length: float = 0.0  # the storey's height, doubled under a free top and shortened by cross walls

    def cases(self, combinations: Sequence[Combination]) -> tuple[list[str], Array, Array]:
        """Names, axial loads and sizes of moment, with variable load on the side that bends it more."""
        names, factors = zip(*combined(combinations, np.abs(self.load)), strict=True)
        weights = np.array(factors)
        dead = self.moments[:, D].sum() * weights[:, D]
        variable = self.moments[:, 1:] @ weights[:, 1:].T
        return list(names), weights @ self.load, np.abs(dead + variable).max(axis=0)


@dataclass(frozen=True, eq=False)
class Reaction:
    """What a beam or column puts on the wall in one place."""

    source: FrameElement
    storey: WallStorey
    station: float
    length: float  # of its bearing, along the wall
    width: float  # and across it
    load: Array  # (5,)


class WallDemands:
    def __init__(
        self, member: Member, table: DesignForces, dispersion: Dispersion = four_thicknesses
    ) -> None:
        assert isinstance(member.element, Wall)
        self.wall, self._table, self._dispersion = member.element, table, dispersion
        self.rows, self.face = wall_rows(member), filled(self.wall.face, SLEEVE)
        self.storeys = wall_storeys(member, table)
        self.strips: list[WallStrip] = []
        self.reactions: list[Reaction] = []
        for storey in self.storeys:
            lowest = storey is self.storeys[0]
            above = self.rows.own | lowest | (self.rows.heights > storey.bottom + 0.1)
            bearings = [one for one in member.loads if lowest or one.middles[:, 2].max() > storey.bottom]
            floors = floors_of(bearings).bit_count()
            total = self.rows.values[above].sum(axis=0)
            values = self.rows.reduced(reduction(total, ElementKind.OTHER, floors, table.settings))
            values[self.rows.own] *= (self.wall.top - storey.bottom) / (self.wall.top - self.wall.bottom)
            values[~above] = 0.0
            here = above & ((self.rows.heights <= storey.top + 0.1) | (storey is self.storeys[-1]))
            self.strips += self._strips(storey, values, here)
            self.reactions += self._reactions(storey, values, here)

    def solid_at(self, height: float) -> list[Interval]:
        """The piers that a level cut passes through."""
        band = shapely.clip_by_rect(self.face, -1.0, height - 1e-3, self.wall.plan.length + 1, height + 1e-3)
        found = merged(((part.bounds[0], part.bounds[2]) for part in polygons(band)), 0.01)
        return [(start, end) for start, end in found if end - start > _SLIVER]

    def _cuts(self, storey: WallStorey) -> Iterator[tuple[float, list[Interval]]]:
        """At its foot, and through the middle of every opening."""
        heights = [storey.bottom + min(0.3, (storey.top - storey.bottom) / 2)]
        for hole in polygons(self.face.convex_hull.difference(self.face), SLEEVE):
            low, high = max(hole.bounds[1], storey.bottom), min(hole.bounds[3], storey.top)
            heights += [(low + high) / 2] if high - low > 0.2 else []
        seen = []
        for height in sorted(heights):
            if (piers := self.solid_at(height)) and piers not in seen:
                seen.append(piers)
                yield height, piers

    def _strips(self, storey: WallStorey, values: Array, here: np.ndarray) -> Iterator[WallStrip]:
        rows, length = self.rows, self._table.units.length
        share = (storey.top - storey.bottom) / (self.wall.top - storey.bottom)
        bending = (rows.arms * here[:, None])[:, :, None] * values[:, None]
        effects = np.column_stack([values, bending.reshape(-1, 10), values[:, D] * rows.own * share])
        spreads = np.array([self._spread(source, storey) for source in rows.sources])
        done, joined = set(), abutments(self.wall, storey, self._table)
        t = self.wall.thickness
        for height, piers in self._cuts(storey):
            carried = (rows.heights > height - ONE_FLOOR / 2) | (height < storey.bottom + ONE_FLOOR)
            # Splitting a row scales all its columns, so its spread is kept as the ratio of the last two.
            columns = np.column_stack([effects * carried[:, None], np.ones(len(spreads)), spreads])
            loads = BeamLoads(rows.starts, rows.ends, columns)
            for index, (start, end) in enumerate(piers):
                found = self._intensities(loads, piers, index)
                own = [one for one in joined if start - 2 * t <= one.station <= end + 2 * t]
                if own and end - start < 2 * _FLANGE * t:
                    found *= (end - start) / min(end - start + _FLANGE * t, 2 * _FLANGE * t)
                returns = [one.station for one in own if one.braces]
                middles = start + (np.arange(len(found)) + 0.5) / len(found) * (end - start)
                lengths = np.array([buckling_length(storey, at, (start, end), returns) for at in middles])
                found, loaded = np.column_stack([found, lengths]), found[:, :5].sum(axis=1)
                bent = np.maximum(np.abs(found[:, 5:10].sum(axis=1)), np.abs(found[:, 10:15].sum(axis=1)))
                where = f", pier from {length(start)} to {length(end)}" if len(piers) > 1 else ""
                for row in found[[loaded.argmax(), bent.argmax(), (loaded * lengths**2).argmax()]]:
                    if (key := (start, end, row.round(3).tobytes())) not in done:
                        done.add(key)
                        moments = row[5:15].reshape(2, 5)
                        yield WallStrip(
                            storey.label + where, storey, (start, end), row[:5], row[15], moments, row[16]
                        )

    def _spread(self, source: Element | None, storey: WallStorey) -> float:
        if isinstance(source, Wall):  # it has spread on its way down through the wall above
            return max(4 * self.wall.thickness, storey.height)
        bearing = self._bearing_size(source)[0] if isinstance(source, FrameElement) else 0.0
        return self._dispersion(bearing, self.wall.thickness, storey.height)

    def _intensities(self, loads: BeamLoads, piers: list[Interval], index: int) -> Array:
        """Along one pier. What is over an opening comes to its edge by the lever rule."""
        start, end = piers[index]
        before = piers[index - 1][1] if index else None
        after = piers[index + 1][0] if index + 1 < len(piers) else None
        edges = np.array([edge for edge in (before, start, end, after) if edge is not None])
        loads = loads.split(edges)
        shares = np.interp(loads.middles, edges, [float(start <= edge <= end) for edge in edges])
        values, widths = loads.values[:, :-2], loads.values[:, -1] / loads.values[:, -2]
        first, last = np.clip(loads.starts, start, end), np.clip(loads.ends, start, end)
        point = last - first < _POINT
        first = np.where(point, np.maximum(first - widths / 2, start), first)
        last = np.where(point, np.minimum(last + widths / 2, end), last)
        limits = np.linspace(start, end, max(int((end - start) / (2 * self.wall.thickness)), 1) + 1)
        within = np.diff(BeamLoads(first, last, values).left_of(limits), axis=0)
        return np.asarray(within @ (values * shares[:, None]) / (limits[1] - limits[0]))

    def _bearing_size(self, bar: FrameElement) -> tuple[float, float]:
        t = self.wall.thickness
        if not bar.vertical:
            return 2 * bar.half_width, t
        dx, dy = self.wall.plan.direction(self.wall.plan.station(*bar.axis[0][:2]))
        return 2 * bar.half_size(dx, dy), min(2 * bar.half_size(-dy, dx), t)

    def _reactions(self, storey: WallStorey, values: Array, here: np.ndarray) -> Iterator[Reaction]:
        loads: dict[tuple[FrameElement, float], Array] = {}
        for index in np.flatnonzero(here).tolist():
            if isinstance(source := self.rows.sources[index], FrameElement) and source.role.structural:
                key = source, round(float(self.rows.starts[index]), 2)
                loads[key] = loads.get(key, 0.0) + values[index]
        for (source, station), load in loads.items():
            yield Reaction(source, storey, station, *self._bearing_size(source), load)
