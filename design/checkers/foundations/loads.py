"""What stands on a foundation and the piles under it, each with the area that it bears on."""

from collections import defaultdict
from dataclasses import dataclass, replace
from enum import Enum, auto
from functools import cached_property

import numpy as np
import shapely
from shapely.geometry.base import BaseGeometry

from design.aci318.two_way import equivalent_square
from design.checkers.foundations.cases import DEAD_ONLY, reducer, unreduced
from design.checkers.foundations.dispersal import dispersed, share_of
from design.forces.table import DesignForces
from loadpath.analysis.member import Member
from loadpath.geometry.shapes import Array, intersection, merged, offset
from loadpath.idealize.targets import Sink, Target
from loadpath.loads.own_weight import LABEL
from loadpath.loads.transfer import LoadTransfer, as_points, stacked
from loadpath.model.elements import Element, FrameElement, Wall
from loadpath.model.kinds import Role, Substance, System
from loadpath.sections import Shape
from loadpath.units import INCH

PLATE_PROJECTION = 3 * INCH  # of a base plate that is not stated: room for the anchor rods
_TOUCHING = 0.02  # m
_JOINT = 0.3  # m between footings that a wall crosses as if they were one
_NONE = shapely.Polygon()


class LoadKind(Enum):
    COLUMN = auto()
    LINE = auto()  # a wall or a beam
    LOOSE = auto()  # anything else
    PILE = auto()  # its values are upwards


@dataclass(frozen=True, eq=False)
class Load:
    source: Element | None
    kind: LoadKind
    points: Array  # (n, 2)
    values: Array  # (n, 5), reduced
    seat: BaseGeometry  # shear is measured from its edge; empty for a loose load
    face: BaseGeometry  # and moment from this one's. ACI 318-19 Table 13.2.7.1, 318-11 15.4.2
    headings: Array | None = None  # (n, 2): along a line, each as long as the stretch of its point

    @cached_property
    def total(self) -> Array:
        return np.asarray(self.values.sum(axis=0))

    @property
    def is_structure(self) -> bool:
        return self.kind is not LoadKind.LOOSE and self.source is not None and self.source.role.structural


def is_own_weight(bearing: LoadTransfer) -> bool:
    return bearing.source is None and bearing.label == LABEL


def reducer_for(source: Element | None, common_to_all: Array | None, table: DesignForces) -> Array:
    if common_to_all is not None:
        return common_to_all
    if source is not None and source.role in (Role.COLUMN, Role.WALL):
        return reducer(table.analysis.members[source], table)
    return unreduced(table)


def loads_on(member: Member, matrix: Array | None, table: DesignForces) -> list[Load]:
    footprint = member.element.footprint
    grouped: dict[Element | None, list[LoadTransfer]] = defaultdict(list)
    for bearing in member.loads:
        if bearing.spread is None and not is_own_weight(bearing):
            grouped[bearing.source].append(bearing)
    rows = {}
    for source, bearings in grouped.items():
        starts, ends, values = stacked(bearings)
        rows[source] = starts, ends, values @ reducer_for(source, matrix, table)
    if matrix is None or member.element.system is System.STRIP:
        walls = [one for one in rows if isinstance(one, Wall) and one.role is Role.WALL]
        for column in [one for one in rows if isinstance(one, FrameElement) and one.role is Role.COLUMN]:
            if wall := next((wall for wall in walls if _is_pilaster(column, wall)), None):
                first, second, third = map(np.concatenate, zip(rows[wall], rows.pop(column), strict=True))
                rows[wall] = first, second, third
    loads = []
    for source, (starts, ends, values) in rows.items():
        if source is not None and source.role is Role.FOOTING and _is_step(source, member, table):
            loads += _through(table.analysis.members[source], matrix, table)
        else:
            beside = _on_neighbours(source, member, table)
            if isinstance(source, Wall) and beside:
                firsts, lasts, more = stacked(beside)
                others = firsts, lasts, more @ reducer_for(source, matrix, table)
                loads.append(_line(source, *share_of(source, (starts, ends, values), others), footprint))
            else:
                loads.append(_load(source, starts, ends, values, footprint))
    return [replace(load, points=_clamped(load.points, footprint)) for load in loads]


def _on_neighbours(source: Element | None, member: Member, table: DesignForces) -> list[LoadTransfer]:
    """What a wall puts on other footings, where it runs without a break from one to the next on the soil."""
    if not isinstance(source, Wall):
        return []
    seats = [one for one in table.analysis.members[source].reactions if _is_on_soil(one.target, table)]
    others = [one for one in seats if one.target is not member.element]
    if not others or len(others) == len(seats):
        return []
    limits = [source.plan.stations_of(np.concatenate([one.starts, one.ends])) for one in seats]
    unbroken = len(merged([(float(one.min()), float(one.max())) for one in limits], _JOINT)) == 1
    return others if unbroken else []


def _is_on_soil(target: Target, table: DesignForces) -> bool:
    if not isinstance(target, Element) or target.role is not Role.FOOTING:
        return False
    return all(one.target is Sink.GROUND for one in table.analysis.members[target].reactions)


def _is_pilaster(column: FrameElement, wall: Wall) -> bool:
    if wall.footprint.intersects(column.footprint.centroid) and wall.material.substance is Substance.MASONRY:
        return column.material.substance is not Substance.STEEL
    cast = column.material.substance is wall.material.substance is Substance.CONCRETE
    return cast and wall.footprint.dwithin(column.footprint, _TOUCHING)


def _is_step(upper: Element, member: Member, table: DesignForces) -> bool:
    return all(one.target is member.element for one in table.analysis.members[upper].reactions)


def _through(step: Member, matrix: Array | None, table: DesignForces) -> list[Load]:
    """What stands on a step or pedestal reaches the footing under it at 45°."""
    plan, rise = step.element.footprint, step.element.top - step.element.bottom
    loads = [
        replace(
            load,
            seat=intersection(offset(load.seat, rise), plan),
            face=intersection(offset(load.face, rise), plan),
        )
        for load in loads_on(step, matrix, table)
    ]
    weight = DEAD_ONLY[None] * step.element.weight
    return [*loads, Load(None, LoadKind.LOOSE, shapely.get_coordinates(plan.centroid), weight, _NONE, _NONE)]


def _load(source: Element | None, starts: Array, ends: Array, values: Array, footprint: BaseGeometry) -> Load:
    if isinstance(source, FrameElement) and source.role in (Role.COLUMN, Role.BRACE) and source.vertical:
        seat = column_seat(source, source.bottom)
        return Load(source, LoadKind.COLUMN, starts[:1, :2], values.sum(axis=0)[None], seat, seat)
    if isinstance(source, Wall) or (isinstance(source, FrameElement) and source.role is Role.BEAM):
        return _line(source, *dispersed(source, starts, ends, values), footprint)
    points, values = as_points(starts, ends, values, 0.2)
    return Load(source, LoadKind.LOOSE, points[:, :2], values, _NONE, _NONE)


def _line(source: Wall | FrameElement, limits: Array, cells: Array, footprint: BaseGeometry) -> Load:
    places = source.plan.points_at(limits)[:, :2]
    middles, seat = (places[1:] + places[:-1]) / 2, intersection(source.footprint, footprint)
    if seat.is_empty:
        return Load(source, LoadKind.LOOSE, middles, cells, _NONE, _NONE)
    face = seat
    if isinstance(source, Wall) and not source.material.substance.is_concrete:
        core = shapely.LineString(places).buffer(source.thickness / 4, cap_style="square")
        face = intersection(core, seat) or seat
    return Load(source, LoadKind.LINE, middles, cells, seat, face, np.diff(places, axis=0))


def outline_of(bar: FrameElement, level: float) -> BaseGeometry:
    if bar.section.shape in (Shape.CIRCLE, Shape.PIPE):
        return equivalent_square(bar.centre_at(level), bar.section.depth)
    return bar.outline_at(level)


def column_seat(column: FrameElement, level: float) -> BaseGeometry:
    """Of a steel column, halfway to the edge of its base plate."""
    if column.material.substance is not Substance.STEEL:
        return outline_of(column, level)
    side, section = column.overrides.base_plate, column.section
    projection = (
        PLATE_PROJECTION if side is None else max((side - max(section.depth, section.width)) / 2, 0.0)
    )
    return offset(outline_of(column, level), projection / 2)


def piles_under(member: Member, matrix: Array) -> list[Load]:
    totals: dict[FrameElement, Array] = {}
    for one in member.reactions:
        if isinstance(one.target, FrameElement) and one.target.role is Role.PILE:
            totals[one.target] = totals.get(one.target, 0.0) + one.total @ matrix
    heads = {pile: outline_of(pile, pile.top) for pile in totals}
    return [
        Load(pile, LoadKind.PILE, shapely.get_coordinates(head.centroid), totals[pile][None], head, head)
        for pile, head in heads.items()
    ]


def _clamped(points: Array, footprint: BaseGeometry) -> Array:
    outside = ~shapely.intersects_xy(footprint, *points.T)
    if outside.any():
        points = points.copy()
        ways = shapely.shortest_line(footprint, shapely.points(points[outside]))
        points[outside] = shapely.get_coordinates(ways)[::2]
    return points


def within(load: Load, part: BaseGeometry) -> Load | None:
    kept = shapely.dwithin(part, shapely.points(load.points), _TOUCHING)
    headings = None if load.headings is None else load.headings[kept]
    return (
        replace(load, points=load.points[kept], values=load.values[kept], headings=headings)
        if kept.any()
        else None
    )
