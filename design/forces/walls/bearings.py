"""Where load comes on a wall, or leaves it, through a small area."""

from collections.abc import Iterator
from dataclasses import dataclass

import numpy as np

from design.forces.walls.loading import StoreyLoads
from design.forces.walls.rows import WallRows
from loadpath.actions.reduction import Reduction
from loadpath.analysis.member import Member
from loadpath.geometry.shapes import Array, Interval, merged, total_length
from loadpath.model.elements import FrameElement, Wall

_BUILT_IN = 0.05  # m: a shorter seat is an end that is cast into a column or another wall
_CONTINUOUS = 0.9  # of its length: a wall with this much support under it does not span between seats
AT_AN_END = 0.005  # m: a load this near the end of a seat or a span is at that end


@dataclass(frozen=True, eq=False)
class ConcentratedLoad:
    """What a beam or column puts on the wall in one place."""

    source: FrameElement
    station: float
    length: float  # of its bearing, along the wall
    width: float  # and across it
    load: Array  # (cases,)


@dataclass(frozen=True, eq=False)
class WallSeat:
    """One of the supports of a wall that spans."""

    start: float
    end: float
    load: Array  # (cases,)


def bearing_size(element: FrameElement, wall: Wall) -> tuple[float, float]:
    """Of a beam or column on a wall: along it, and across it."""
    if not element.vertical:
        return 2 * element.half_width, wall.thickness
    dx, dy = wall.plan.direction(wall.plan.station(*element.axis[0][:2]))
    return 2 * element.half_size(dx, dy), min(2 * element.half_size(-dy, dx), wall.thickness)


def concentrated_loads(rows: WallRows, loads: StoreyLoads) -> Iterator[ConcentratedLoad]:
    """Of the beams and columns that bear on one storey."""
    sums: dict[tuple[FrameElement, float], Array] = {}
    for index in np.flatnonzero(loads.direct).tolist():
        if isinstance(source := rows.sources[index], FrameElement) and source.role.structural:
            key = source, round(float(rows.starts[index]), 2)
            sums[key] = sums.get(key, 0.0) + loads.values[index]
    for (source, station), load in sums.items():
        yield ConcentratedLoad(source, station, *bearing_size(source, rows.wall), load)


def supported_lengths(wall: Wall, member: Member) -> list[Interval]:
    """The stations between which a wall has something under it."""
    stations = wall.plan.stations_of
    return merged(
        (
            (min(a, b), max(a, b))
            for one in member.reactions
            for a, b in zip(stations(one.starts), stations(one.ends), strict=True)
        ),
        0.01,
    )


def wall_seats(wall: Wall, member: Member, reduction: Reduction) -> Iterator[WallSeat]:
    """With the reaction on each. None where the wall is supported from end to end."""
    seats = supported_lengths(wall, member)
    if not seats or total_length(seats) >= _CONTINUOUS * wall.plan.length:
        return
    stations = np.concatenate([wall.plan.stations_of(one.middles) for one in member.reactions])
    values = np.concatenate([one.values for one in member.reactions]) @ reduction.matrix
    for start, end in seats:
        if end - start > _BUILT_IN:
            on_it = (stations > start - AT_AN_END) & (stations < end + AT_AN_END)
            yield WallSeat(start, end, values[on_it].sum(axis=0))
