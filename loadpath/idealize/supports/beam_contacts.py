"""Where beams meet columns, walls, footings and each other."""

import math
from dataclasses import dataclass
from enum import IntEnum
from itertools import pairwise

import numpy as np
import shapely

from loadpath.idealize.contacts.packing import beam_packing
from loadpath.idealize.site import Site
from loadpath.idealize.targets import Sink, Target
from loadpath.idealize.tolerances import END_GAP, LEAST_BELOW_BEAM, SEAT_GAP, SIDE_GAP, WIDEST_GAP
from loadpath.model.elements import Element, FrameElement, Slab, Wall
from loadpath.model.kinds import Role, Substance

_LEAST_ANGLE = math.sin(math.radians(6))
_RIDING = 0.25  # of the shallower depth: beams that overlap less are one on the other
_BED_SPACING = 0.6  # m


class SupportType(IntEnum):
    """Of two supports in one place, the firmer takes the load."""

    FOOTING = 0
    COLUMN = 1
    STUB = 2
    WALL = 3
    BED = 4  # one of a row, along a wall, a strip footing or the ground
    BEAM = 5
    SLAB = 6
    MISSING = 7


@dataclass(frozen=True, slots=True)
class PointSupport:
    """A support of a beam, at a station."""

    station: float
    target: Target
    support_type: SupportType
    gap: float = 0.0
    radius: float = 0.0  # how far the support reaches along the beam
    released: bool = False  # the beam runs through it, so a steel or precast one is two spans
    rigid: bool = False  # the beam is built into it
    spring: float = 0.0  # moment per radian, if it is
    aside: bool = False  # the beam stops short of a wall that rises past it


@dataclass(frozen=True, slots=True)
class Side:
    """One beam's part in a crossing."""

    element: FrameElement
    station: float
    gap: float  # between its end and the other's side
    reach: float  # how far the other's body extends along it


@dataclass(frozen=True, slots=True)
class Crossing:
    """A place where two beams meet or cross in plan."""

    upper: Side
    lower: Side
    riding: bool  # the upper lies on the lower; otherwise they are at one level


def supports_of(
    beam: FrameElement, site: Site, column_targets: dict[FrameElement, Target]
) -> list[PointSupport]:
    """On everything but beams and slabs. Those across a wide gap are for the caller to accept or not."""
    supports: list[PointSupport] = []
    for other in site.structure.around(beam, WIDEST_GAP):
        if isinstance(other, FrameElement):
            support = _on_column(beam, other, column_targets[other]) if other in column_targets else None
            supports += [support] if support else []
        elif other.role is Role.FOOTING or (isinstance(other, Wall) and other.carries(beam)):
            supports += _on_solid(beam, other)
    return supports + _on_packing(beam, site) if site.packing.elements else supports


def _on_packing(beam: FrameElement, site: Site) -> list[PointSupport]:
    """On feet, stools and padstones, which pass the load to what they stand on."""
    supports = []
    for piece, station, seat in beam_packing(beam, site.packing, site.structure):
        if seat or site.ground.reaches(piece.footprint, piece.bottom):
            supports.append(PointSupport(station, seat or Sink.GROUND, SupportType.STUB))
            site.packed(beam, piece)
    return supports


def _on_column(beam: FrameElement, column: FrameElement, column_target: Target) -> PointSupport | None:
    x, y = column.centre_at(sum(beam.levels_at(*column.centre_at(beam.top))) / 2)
    station = beam.plan.station(x, y)
    dx, dy = beam.plan.direction(station)
    px, py, _ = beam.plan.point(station)
    # A leaning column comes nearer at one flange than at the beam's axis.
    nearer = math.dist(column.centre_at(beam.top - beam.height), column.centre_at(beam.top)) / 2
    if math.hypot(x - px, y - py) - nearer > column.half_size(-dy, dx) + beam.half_width + SIDE_GAP:
        return None
    radius = column.half_size(dx, dy)
    short = max(-station, station - beam.plan.length) - radius
    low, high = beam.levels_along(min(max(station, 0.0), beam.plan.length))
    lean = math.tan(beam.pitch) * radius
    support_type = SupportType.COLUMN
    if column_target is beam:
        return None
    if column.role is Role.HANGER:
        drop = column.bottom - high
        if column.top < high + LEAST_BELOW_BEAM:
            return None
    else:
        drop = low - lean - column.top
        if column.bottom > low - LEAST_BELOW_BEAM:
            support_type = SupportType.STUB
            carried = (
                isinstance(column_target, Element)
                and column_target.role is Role.BEAM
                and column_target.bottom > low - LEAST_BELOW_BEAM
            )
            if carried or not isinstance(column_target, Element) or column.bottom > (low + high) / 2:
                return None
    gap = max(short, drop + END_GAP - SEAT_GAP if drop > SEAT_GAP else drop, 0.0)
    if short > WIDEST_GAP or drop > WIDEST_GAP:
        return None
    return PointSupport(
        station,
        column,
        support_type,
        gap,
        radius,
        released=column.top > (low + high) / 2 and column.role is Role.COLUMN,
    )


def _on_solid(beam: FrameElement, solid: Element) -> list[PointSupport]:
    length = beam.plan.length
    thickness = solid.thickness if isinstance(solid, Wall) else 0.0
    beyond = WIDEST_GAP + thickness
    strip = beam.plan.stretch(-beyond, length + beyond).buffer(0.5 * beam.half_width, cap_style="flat")
    supports = []
    for part in shapely.get_parts(strip.intersection(solid.footprint)):
        if part.area < 1e-5:
            continue
        stations = beam.plan.stations_of(shapely.get_coordinates(part))
        start, end = float(stations.min()), float(stations.max())
        short = max(start - length, -end, 0.0)
        if short > WIDEST_GAP:
            continue
        if isinstance(solid, Wall):
            bedded = min(end, length) - max(start, 0.0) > 2 * thickness + 2 * beam.half_width + WIDEST_GAP
        else:
            bedded = min(end, length) - max(start, 0.0) > max(3.0, 0.8 * length)
        if bedded:
            places = bed_stations(max(start, 0.0), min(end, length))
        elif isinstance(solid, Wall):
            # In line with a wall, a beam bears near the wall's end.
            places = [(max(start, min(end - thickness, 0.0)) + min(end, max(start + thickness, length))) / 2]
        else:
            places = [
                beam.plan.station(*solid.footprint.centroid.coords[0])
                if solid.footprint.area < 40
                else (start + end) / 2
            ]
            places = [min(max(places[0], start, -2.0), end, length + 2.0)]
        support_type = (
            SupportType.BED
            if bedded
            else SupportType.WALL
            if isinstance(solid, Wall)
            else SupportType.FOOTING
        )
        for station in places:
            x, y, _ = beam.plan.point(station)
            low, high = beam.levels_along(min(max(station, 0.0), length))
            bottom, top = solid.levels_at(x, y)
            drop = low - top - math.tan(beam.pitch) * (end - start) / 2 * (not bedded)
            beneath = bottom < (high - SIDE_GAP if solid.role is Role.FOOTING else low - SIDE_GAP)
            if beneath and drop <= (SEAT_GAP if bedded or short > END_GAP else WIDEST_GAP):
                gap = max(short, drop + END_GAP - SEAT_GAP if drop > SEAT_GAP else drop, 0.0)
                radius = 0.0 if bedded else min(end - station, station - start)
                supports.append(
                    PointSupport(
                        station, solid, support_type, gap, radius, aside=short > 0 and top > low + SEAT_GAP
                    )
                )
    return supports


def bed_stations(start: float, end: float) -> list[float]:
    """The stations of a row of supports that stands for a wall or the soil under a beam."""
    return list(np.linspace(start, end, max(2, math.ceil((end - start) / _BED_SPACING)) + 1).tolist())


def slab_under(beam: FrameElement, station: float, site: Site) -> Slab | None:
    """The slab that a beam lies on, or wholly within, at a station."""
    x, y, _ = beam.plan.point(station)
    low, high = beam.levels_along(station)
    for slab in site.structure.within((x, y, x, y), END_GAP, low - SEAT_GAP, high):
        if isinstance(slab, Slab) and slab.footprint.dwithin(shapely.Point(x, y), END_GAP):
            soffit, top = slab.levels_at(x, y)
            solid = slab.material.substance is not Substance.OTHER and slab.slope < 0.1
            if solid and soffit - SIDE_GAP <= low <= top + SEAT_GAP:
                return slab
    return None


def crossings(beams: list[FrameElement], site: Site) -> list[Crossing]:
    """Every place where two of these beams touch, each once."""
    order = {beam: position for position, beam in enumerate(beams)}
    return [
        crossing
        for beam in beams
        for other in site.structure.around(beam, WIDEST_GAP, SEAT_GAP)
        if isinstance(other, FrameElement) and order.get(other, -1) > order[beam]
        for crossing in _crossings(beam, other)
    ]


def _crossings(a: FrameElement, b: FrameElement) -> list[Crossing]:
    found = []
    for a0, a1 in pairwise(a.plan.stations):
        ax, ay, _ = a.plan.point(a0)
        ux, uy = a.plan.direction(a0)
        for b0, b1 in pairwise(b.plan.stations):
            vx, vy = b.plan.direction(b0)
            sine = ux * vy - uy * vx
            if abs(sine) < _LEAST_ANGLE:
                continue
            bx, by, _ = b.plan.point(b0)
            sa = a0 + ((bx - ax) * vy - (by - ay) * vx) / sine
            sb = b0 + ((bx - ax) * uy - (by - ay) * ux) / sine
            skew = abs(ux * vx + uy * vy)
            first = _side(a, sa, a0, a1, (b.half_width + a.half_width * skew) / abs(sine))
            second = first and _side(b, sb, b0, b1, (a.half_width + b.half_width * skew) / abs(sine))
            if first and second and (crossing := _in_height(first, second)):
                found.append(crossing)
    return found


def _side(element: FrameElement, station: float, start: float, end: float, reach: float) -> Side | None:
    if (station < start - 1e-6 and start > 0) or (station > end and end < element.plan.length):
        return None
    gap = max(-station, station - element.plan.length) - reach
    return Side(element, station, max(gap, 0.0), reach) if gap <= WIDEST_GAP else None


def _in_height(first: Side, second: Side) -> Crossing | None:
    levels = [
        side.element.levels_along(min(max(side.station, 0.0), side.element.plan.length))
        for side in (first, second)
    ]
    if sum(levels[0]) < sum(levels[1]):
        first, second, levels = second, first, levels[::-1]
    (upper_low, upper_high), (lower_low, lower_high) = levels
    lean = sum(math.tan(side.element.pitch) * side.reach for side in (first, second))
    overlap = min(upper_high, lower_high) - max(upper_low, lower_low)
    if overlap < -SEAT_GAP - min(lean, WIDEST_GAP):
        return None
    return Crossing(
        first, second, riding=overlap < _RIDING * min(first.element.height, second.element.height)
    )
