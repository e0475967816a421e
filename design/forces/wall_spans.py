"""The parts of a wall that work as beams: over its openings, and over gaps in what it stands on."""

from collections.abc import Iterator
from dataclasses import dataclass

import numpy as np
import shapely
from shapely.geometry.base import BaseGeometry

from design.forces.deep_walls import gaps_over_slabs
from design.forces.factors import reduction
from design.forces.table import DesignForces
from design.forces.walls import SLEEVE, WallDemands
from loadpath.actions.reduction import ElementKind
from loadpath.analysis.member import Member
from loadpath.geometry.shapes import Array, Interval, merged, polygons, remaining
from loadpath.model.elements import Element, Wall
from loadpath.model.kinds import Role
from loadpath.solvers.beam import BeamLoads

_BRIDGED = 0.5  # m: any wall arches over a narrower gap
_AT_AN_END = 0.005  # m


@dataclass(frozen=True, eq=False)
class WallSpan:
    """Simply supported on its clear length, or a cantilever. Loads are in the five columns of `factors`."""

    label: str
    start: float
    end: float
    bottom: float  # of the solid wall that spans, where that is shallowest
    top: float
    cantilever: bool
    moment: Array  # (5,), the greatest
    shear: Array
    carried: tuple[Element, ...]  # what stands or bears on it

    @property
    def length(self) -> float:
        return self.end - self.start

    @property
    def depth(self) -> float:
        return self.top - self.bottom


def seated(member: Member) -> list[Interval]:
    """The stretches of a wall that have something under them."""
    assert isinstance(member.element, Wall)
    plan = member.element.plan
    return merged(
        (
            (min(a, b), max(a, b))
            for one in member.reactions
            for a, b in zip(plan.stations_of(one.starts), plan.stations_of(one.ends), strict=True)
        ),
        0.01,
    )


def wall_spans(member: Member, demands: WallDemands, table: DesignForces) -> Iterator[WallSpan]:
    wall, rows, face = demands.wall, demands.rows, demands.face
    seats = remaining(seated(member), gaps_over_slabs(member, table))
    gaps = [(*gap, wall.bottom - 1.0) for gap in remaining([(0.0, wall.plan.length)], seats, _BRIDGED)]
    rings = (shapely.Polygon(ring) for part in polygons(face) for ring in part.interiors)
    holes = [(x0, x1, top) for hole in rings if hole.area > SLEEVE for x0, _, x1, top in [hole.bounds]]
    reduced = rows.reduced(reduction(member.total, ElementKind.OTHER, member.floors, table.settings))
    ends = [edge for interval in seats for edge in interval]
    for start, end, level in [*gaps, *(hole for hole in holes if hole[1] - hole[0] > _BRIDGED)]:
        solid = _solid_above(face, start, end, level)
        if solid is None:
            continue
        bottom, top = solid
        under = level < wall.bottom
        # What is above a further opening has gone to that opening's sides.
        ceiling = (
            top + 0.1 if top < wall.levels_at(*wall.plan.point((start + end) / 2)[:2])[1] - 0.1 else np.inf
        )
        on_it = (rows.heights > bottom - 0.3) & (rows.heights <= ceiling) & ~rows.own
        on_it &= (rows.ends > start + _AT_AN_END) & (rows.starts < end - _AT_AN_END)
        weight = (
            wall.weight
            / wall.face.area
            * shapely.clip_by_rect(face, start, bottom, end, min(ceiling, wall.top)).area
        )
        loads = BeamLoads(
            np.append(rows.starts[on_it], start),
            np.append(rows.ends[on_it], end),
            np.vstack([reduced[on_it], [weight, 0, 0, 0, 0]]),
        ).split(np.array([start, end]))
        inside = (loads.middles > start) & (loads.middles < end)
        loads = BeamLoads(loads.starts[inside], loads.ends[inside], loads.values[inside])
        root = (
            None
            if not under
            else end
            if end <= min(ends) + 0.02
            else start
            if start >= max(ends) - 0.02
            else None
        )
        moment, shear = _simple(loads, start, end) if root is None else _overhung(loads, root)
        sources = (rows.sources[index] for index in np.flatnonzero(on_it))
        carried = tuple(dict.fromkeys(one for one in sources if one and one.role is not Role.NONSTRUCTURAL))
        length = table.units.length
        label = f"{'span' if root is None else 'overhang'} from {length(start)} to {length(end)}"
        yield WallSpan(label, start, end, bottom, top, root is not None, moment, shear, carried)


def _solid_above(face: BaseGeometry, start: float, end: float, level: float) -> Interval | None:
    """The first solid band over a level: the middle one in depth of three cuts, which ignores a notch."""
    bands = []
    for station in start + (end - start) * np.array([0.25, 0.5, 0.75]):
        cut = shapely.clip_by_rect(face, station - 1e-3, level, station + 1e-3, face.bounds[3] + 1)
        parts = [(part.bounds[1], part.bounds[3]) for part in polygons(cut, 4e-5)]
        bands += [min(parts)] if parts else []
    return sorted(bands, key=lambda band: band[1] - band[0])[(len(bands) - 1) // 2] if bands else None


def _simple(loads: BeamLoads, start: float, end: float) -> tuple[Array, Array]:
    left = (end - loads.middles) @ loads.values / (end - start)
    stations = np.concatenate([np.linspace(start, end, 21), loads.middles])
    moments = np.outer(stations - start, left) - loads.moment_left_of(stations)
    return moments.max(axis=0), np.maximum(left, loads.values.sum(axis=0) - left)


def _overhung(loads: BeamLoads, root: float) -> tuple[Array, Array]:
    return np.abs(loads.middles - root) @ loads.values, loads.values.sum(axis=0)
