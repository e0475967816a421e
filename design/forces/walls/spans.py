"""The parts of a wall that work as beams: over its openings, and over gaps in what it stands on."""

from collections.abc import Iterator
from dataclasses import dataclass

import numpy as np
import shapely
from shapely.geometry.base import BaseGeometry

from design.forces.flanges import is_poured, is_poured_slab
from design.forces.table import DesignForces
from design.forces.walls.bearings import AT_AN_END, supported_lengths
from design.forces.walls.deep import gaps_over_slabs
from design.forces.walls.rows import WallRows
from loadpath.actions.cases import DEAD_ONLY
from loadpath.actions.reduction import Reduction
from loadpath.analysis.member import Member
from loadpath.geometry.shapes import Array, Interval, polygons, remaining
from loadpath.idealize.tolerances import FLUSH, SIDE_GAP, SMALL_HOLE
from loadpath.model.elements import Element, Wall
from loadpath.model.kinds import Role
from loadpath.solvers.beam_loads import BeamLoads

_BRIDGED = 0.5  # m: any wall arches over a narrower gap
_SOLID = 0.95  # of its outline: a wall above with less has openings, and does not deepen a span


@dataclass(frozen=True, eq=False)
class WallSpan:
    """Simply supported on its clear length, or a cantilever."""

    label: str
    length: float
    depth: float  # where it is shallowest, with any slab or wall that is cast on it
    cantilever: bool
    moment: Array  # (cases,), the greatest
    shear: Array


def wall_spans(
    rows: WallRows, member: Member, reduction: Reduction, table: DesignForces
) -> Iterator[WallSpan]:
    """Over each gap in its supports, and then over each opening."""
    wall, length = rows.wall, table.basis.units.length
    seats = remaining(supported_lengths(wall, member), gaps_over_slabs(wall, member, table))
    gaps = [
        (gap, wall.bottom - 1.0, _root(gap, seats))
        for gap in remaining([(0.0, wall.plan.length)], seats, _BRIDGED)
    ]
    holes = [hole.bounds for hole in rows.openings if hole.area > SMALL_HOLE]
    heads = [((start, end), top, None) for start, _, end, top in holes if end - start > _BRIDGED]
    for (start, end), level, root in [*gaps, *heads]:
        if (band := _solid_above(rows.face, start, end, level)) is None:
            continue
        loads, sources = _loads_on(rows, reduction, (start, end), band)
        moment, shear = _simple(loads, start, end) if root is None else _overhung(loads, root)
        depth = _cast_top(wall, (start, end), band[1], sources) - band[0]
        label = f"{'span' if root is None else 'overhang'} from {length(start)} to {length(end)}"
        yield WallSpan(label, end - start, depth, root is not None, moment, shear)


def _root(gap: Interval, seats: list[Interval]) -> float | None:
    """The station from which a gap cantilevers, if it has support on one side alone."""
    start, end = gap
    if not seats:
        return None
    return end if end <= seats[0][0] + FLUSH else start if start >= seats[-1][1] - FLUSH else None


def _loads_on(
    rows: WallRows, reduction: Reduction, span: Interval, band: Interval
) -> tuple[BeamLoads, list[Element]]:
    """On the solid band between two levels, with its weight; and the structure that they come from."""
    wall, (start, end), (bottom, top) = rows.wall, span, band
    # What is above a further opening has gone to that opening's sides.
    ceiling = top + 0.1 if top < wall.levels_at(*wall.plan.point((start + end) / 2)[:2])[1] - 0.1 else np.inf
    on_it = (rows.heights > bottom - 0.3) & (rows.heights <= ceiling) & ~rows.own
    on_it &= (rows.ends > start + AT_AN_END) & (rows.starts < end - AT_AN_END)
    area = shapely.clip_by_rect(rows.face, start, bottom, end, min(ceiling, wall.top)).area
    loads = BeamLoads(
        np.append(rows.starts[on_it], start),
        np.append(rows.ends[on_it], end),
        np.vstack([rows.values[on_it] @ reduction.matrix, wall.weight / wall.face.area * area * DEAD_ONLY]),
    ).split(np.array(span))
    inside = (loads.middles > start) & (loads.middles < end)
    sources = dict.fromkeys(rows.sources[index] for index in np.flatnonzero(on_it))
    return (
        BeamLoads(loads.starts[inside], loads.ends[inside], loads.values[inside]),
        [one for one in sources if one and one.role is not Role.NONSTRUCTURAL],
    )


def _cast_top(wall: Wall, span: Interval, top: float, carried: list[Element]) -> float:
    """A slab or wall that is cast on a cast wall deepens it."""
    x, y, _ = wall.plan.point(sum(span) / 2)
    for other in sorted(carried, key=lambda one: one.bottom) if is_poured(wall) else ():
        low, high = other.levels_at(x, y)
        if low <= top + SIDE_GAP and (is_poured_slab(other) or _continues(other, wall, span)):
            top = max(top, high)
    return top


def _continues(other: Element, wall: Wall, span: Interval) -> bool:
    """Whether it is a solid cast wall, in line with a span of `wall`."""
    return (
        isinstance(other, Wall)
        and other.role is Role.WALL
        and is_poured(other)
        and other.face.area > _SOLID * other.face.envelope.area
        and all(other.plan.line.dwithin(wall.plan.line.interpolate(at), other.thickness) for at in span)
    )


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
