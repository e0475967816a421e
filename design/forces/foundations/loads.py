"""What stands on a foundation and the piles under it, each with the area that it bears on."""

from collections import defaultdict
from dataclasses import dataclass, replace
from enum import Enum, auto
from functools import cached_property

import numpy as np
import shapely
from shapely.geometry.base import BaseGeometry

from design.aci318.two_way import equivalent_square
from design.forces.foundations.dispersal import Rows, dispersed, share_of
from design.forces.foundations.properties import Source, source_of
from design.forces.kinds import element_kind
from design.forces.table import DesignForces
from loadpath.actions.cases import DEAD_ONLY
from loadpath.actions.reduction import UNREDUCED
from loadpath.analysis.member import Member
from loadpath.geometry.shapes import Array, intersection, merged, offset
from loadpath.idealize.targets import Sink, Target
from loadpath.idealize.tolerances import FLUSH
from loadpath.loads.own_weight import LABEL
from loadpath.loads.transfer import LoadTransfer, as_points, stacked
from loadpath.model.elements import Element, FrameElement, Wall
from loadpath.model.kinds import Role, Substance, System
from loadpath.sections import Shape
from loadpath.units import INCH

PLATE_PROJECTION = 3 * INCH  # of a base plate that is not stated: room for the anchor rods
_JOINT = 0.3  # m between footings that a wall crosses as if they were one
_APART = 0.2  # m between the points of a loose load
_NONE = shapely.Polygon()


class LoadKind(Enum):
    """How a load bears on a foundation."""

    COLUMN = auto()
    LINE = auto()  # a wall or a beam
    LOOSE = auto()  # anything else
    PILE = auto()  # its values are upwards


@dataclass(frozen=True, eq=False)
class Load:
    """All that one member puts on a foundation, as loads at points."""

    source: Source
    kind: LoadKind
    points: Array  # (n, 2)
    values: Array  # (n, cases), reduced
    seat: BaseGeometry  # shear is measured from its edge; empty for a loose load
    face: BaseGeometry  # and moment from this one's. ACI 318-19 Table 13.2.7.1, 318-11 15.4.2
    headings: Array  # (n, 2): along a line, each as long as the stretch of its point; zero for other kinds

    @cached_property
    def total(self) -> Array:
        """By load case."""
        return np.asarray(self.values.sum(axis=0))

    @property
    def is_structure(self) -> bool:
        """Whether it has a face at which the foundation is checked, as a partition has not."""
        return self.kind is not LoadKind.LOOSE and self.source.role.structural


def is_own_weight(load: LoadTransfer) -> bool:
    """Whether it is the weight of the member that it acts on."""
    return load.source is None and load.label == LABEL


def reducer(member: Member, table: DesignForces) -> Array:
    """(components, cases): reduces live load for the member's own area."""
    kind = element_kind(member, table)
    return table.basis.loads.reduction(member.total, kind, member.floors).matrix


def reducer_for(source: Element | None, common_to_all: Array | None, table: DesignForces) -> Array:
    """The foundation's own, if it has one for all its loads; or else that of the column or wall."""
    if common_to_all is not None:
        return common_to_all
    if source is not None and source.role in (Role.COLUMN, Role.WALL):
        return reducer(table.analysis.members[source], table)
    return UNREDUCED.matrix


def loads_on(member: Member, matrix: Array | None, table: DesignForces) -> list[Load]:
    """Its point and line loads, each reduced by `matrix`, or for its own source if that is None."""
    footprint = member.element.footprint
    rows = _rows_by_source(member, matrix, table)
    if matrix is None or member.element.system is System.STRIP:
        _join_pilasters(rows)
    loads = []
    for source, own in rows.items():
        if source is None:
            loads.append(_loose(_as_weight(member.element), *as_points(*own, _APART)))
        elif source.role is Role.FOOTING and _is_step(source, member, table):
            loads += _through(table.analysis.members[source], matrix, table)
        elif isinstance(source, Wall) and (beside := _on_neighbours(source, member, table)):
            others = _reduced_rows(beside, reducer_for(source, matrix, table))
            loads.append(_line(source, *share_of(source, own, others), footprint))
        else:
            loads.append(_load(source, *own, footprint))
    return [replace(load, points=_clamped(load.points, footprint)) for load in loads]


def _reduced_rows(loads: list[LoadTransfer], matrix: Array) -> Rows:
    starts, ends, values = stacked(loads)
    return starts, ends, values @ matrix


def _rows_by_source(member: Member, matrix: Array | None, table: DesignForces) -> dict[Element | None, Rows]:
    loads: dict[Element | None, list[LoadTransfer]] = defaultdict(list)
    for load in member.loads:
        if load.spread is None and not is_own_weight(load):
            loads[load.source].append(load)
    return {source: _reduced_rows(own, reducer_for(source, matrix, table)) for source, own in loads.items()}


def _join_pilasters(rows: dict[Element | None, Rows]) -> None:
    """A column that is built into a wall spreads its load through that wall."""
    walls = [one for one in rows if isinstance(one, Wall) and one.role is Role.WALL]
    for column in [one for one in rows if isinstance(one, FrameElement) and one.role is Role.COLUMN]:
        if wall := next((wall for wall in walls if _is_pilaster(column, wall)), None):
            starts, ends, values = map(np.concatenate, zip(rows[wall], rows.pop(column), strict=True))
            rows[wall] = starts, ends, values


def _on_neighbours(source: Wall, member: Member, table: DesignForces) -> list[LoadTransfer]:
    """What a wall puts on other footings, where it runs without a break from one to the next on the soil."""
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
    return cast and wall.footprint.dwithin(column.footprint, FLUSH)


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
    return [*loads, _loose(_as_weight(step.element), shapely.get_coordinates(plan.centroid), weight)]


def _as_weight(foundation: Element) -> Source:
    """For a load that comes from no member, such as one that the project file puts on it."""
    return replace(source_of(foundation), role=Role.NONSTRUCTURAL)


def _loose(source: Source, points: Array, values: Array) -> Load:
    return Load(source, LoadKind.LOOSE, points[:, :2], values, _NONE, _NONE, np.zeros((len(points), 2)))


def _point(source: Element, kind: LoadKind, point: Array, total: Array, seat: BaseGeometry) -> Load:
    return Load(source_of(source), kind, point[None], total[None], seat, seat, np.zeros((1, 2)))


def _load(source: Element, starts: Array, ends: Array, values: Array, footprint: BaseGeometry) -> Load:
    if isinstance(source, FrameElement) and source.role in (Role.COLUMN, Role.BRACE) and source.vertical:
        seat = _column_seat(source, source.bottom)
        return _point(source, LoadKind.COLUMN, starts[0, :2], values.sum(axis=0), seat)
    if isinstance(source, Wall) or (isinstance(source, FrameElement) and source.role is Role.BEAM):
        return _line(source, *dispersed(source, starts, ends, values), footprint)
    return _loose(source_of(source), *as_points(starts, ends, values, _APART))


def _line(source: Wall | FrameElement, limits: Array, cells: Array, footprint: BaseGeometry) -> Load:
    places = source.plan.points_at(limits)[:, :2]
    middles, seat = (places[1:] + places[:-1]) / 2, intersection(source.footprint, footprint)
    if seat.is_empty:
        return _loose(source_of(source), middles, cells)
    face = seat
    if isinstance(source, Wall) and not source.material.substance.is_concrete:
        core = shapely.LineString(places).buffer(source.thickness / 4, cap_style="square")
        face = intersection(core, seat) or seat
    return Load(source_of(source), LoadKind.LINE, middles, cells, seat, face, np.diff(places, axis=0))


def _outline_of(element: FrameElement, level: float) -> BaseGeometry:
    if element.section.shape in (Shape.CIRCLE, Shape.PIPE):
        return equivalent_square(element.centre_at(level), element.section.depth)
    return element.outline_at(level)


def _column_seat(column: FrameElement, level: float) -> BaseGeometry:
    """Of a steel column, halfway to the edge of its base plate."""
    if column.material.substance is not Substance.STEEL:
        return _outline_of(column, level)
    side, section = column.overrides.base_plate, column.section
    projection = (
        PLATE_PROJECTION if side is None else max((side - max(section.depth, section.width)) / 2, 0.0)
    )
    return offset(_outline_of(column, level), projection / 2)


def piles_under(member: Member, matrix: Array) -> list[Load]:
    """Each with its reaction from the load path, reduced by `matrix`."""
    totals: dict[FrameElement, Array] = {}
    for one in member.reactions:
        if isinstance(one.target, FrameElement) and one.target.role is Role.PILE:
            totals[one.target] = totals.get(one.target, 0.0) + one.total @ matrix
    heads = {pile: _outline_of(pile, pile.top) for pile in totals}
    return [
        _point(pile, LoadKind.PILE, np.array(head.centroid.coords[0]), totals[pile], head)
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
    """What there is of a load on a part of a slab."""
    kept = shapely.dwithin(part, shapely.points(load.points), FLUSH)
    return (
        replace(load, points=load.points[kept], values=load.values[kept], headings=load.headings[kept])
        if kept.any()
        else None
    )
