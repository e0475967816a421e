"""Where members meet: each is divided at its connections, and the places that are joined become one node."""

import math
from bisect import bisect_right
from dataclasses import dataclass, field
from itertools import pairwise
from typing import NamedTuple

import numpy as np
import shapely
from shapely.geometry.base import BaseGeometry

from loadpath.geometry.shapes import Array, difference, offset
from loadpath.idealize.frames.model import PlaneFrame
from loadpath.idealize.model import AnalyticalModel
from loadpath.idealize.supports.beam_line import BeamLine, Piece, is_cast
from loadpath.idealize.supports.joints import Joint
from loadpath.idealize.supports.panels import SlabAction
from loadpath.idealize.supports.plates import Plate
from loadpath.idealize.supports.walls import WallSupport
from loadpath.idealize.targets import Sink, Target
from loadpath.idealize.tolerances import END_GAP, ONE_SUPPORT
from loadpath.model.elements import Element, FrameElement, Point3, Slab, Wall
from loadpath.model.kinds import Role

_ONE_LEVEL = 0.45  # m: beams of different depths meet a column at one node
_ONE_STATION = 0.05  # m


@dataclass(eq=False)
class Place:
    """A point of one member, at which it ends or is connected."""

    point: Point3
    station: float = 0.0
    pinned: bool = False
    host: "Place | None" = None  # the place that it is joined to

    @property
    def node(self) -> "Place":
        """The one of all the places that are joined here at which their node lies."""
        return self.host.node if self.host else self

    def join(self, carrier: "Place") -> None:
        """Makes the two one node, which lies on the carrier."""
        if self.node is not carrier.node:
            self.node.host = carrier.node


class Axis:
    """A beam line or one member, with its places in order. A vertical one's stations are levels."""

    def __init__(self, pieces: list[Piece], points: list[Point3], stations: list[float]) -> None:
        self.pieces, self.vertical = pieces, pieces[0].element.vertical
        self.places = sorted(map(Place, points, stations), key=lambda place: place.station)

    def piece_at(self, station: float) -> Piece:
        """The nearest to a station."""
        return min(self.pieces, key=lambda piece: max(piece.body[0] - station, station - piece.body[1]))

    def stations_of(self, element: Element, points: Array) -> Array:
        """Of points beside one of its elements, kept between its ends."""
        piece = next(one for one in self.pieces if one.element is element)
        along = piece.offset + piece.sense * piece.element.plan.stations_of(points)
        return np.clip(
            points[:, 2] if self.vertical else along, self.places[0].station, self.places[-1].station
        )

    def point(self, station: float) -> Point3:
        """On the straight line between the places to each side."""
        stations = [place.station for place in self.places]
        x, y, z = (
            float(np.interp(station, stations, one))
            for one in zip(*(p.point for p in self.places), strict=True)
        )
        return x, y, z

    def place(self, station: float) -> Place:
        """The place at a station. It is made, unless one is near."""
        first, last = self.places[0].station, self.places[-1].station
        station = min(max(station, first), last)
        nearest = min(self.places, key=lambda place: abs(place.station - station))
        if abs(nearest.station - station) <= (_ONE_LEVEL if self.vertical else _ONE_STATION):
            return nearest
        made = Place(self.point(station), station)
        self.places.insert(bisect_right(self.places, station, key=lambda place: place.station), made)
        return made


class Restraint(NamedTuple):
    """Where a member rests on something that the model leaves out: at one place, or between two."""

    places: tuple[Place, ...]
    element: Element
    target: Target
    fixed: bool = False


@dataclass
class Connectivity:
    """The axes of a model's members, what is joined to each slab and wall, and what holds them all up."""

    surfaces: dict[Element, list[Place]]
    diaphragms: set[Element] = field(default_factory=set)  # one-way slabs
    axes: dict[Element, Axis] = field(default_factory=dict)
    restraints: list[Restraint] = field(default_factory=list)

    def place_on(self, element: Element, point: Point3) -> Place:
        """The place of a member that is nearest to a point."""
        if axis := self.axes.get(element):
            return axis.place(float(axis.stations_of(element, np.array([point]))[0]))
        places = self.surfaces[element]
        near = next((one for one in places if math.dist(one.point, point) < _ONE_STATION), None)
        if near is None:
            places.append(near := Place(point))
        return near

    def carries(self, target: Target) -> bool:
        """Whether it takes load by its stiffness. Footings do not, nor slabs that hand their load down."""
        return target in self.axes or (target in self.surfaces and target not in self.diaphragms)

    def rest(self, element: Element, place: Place, target: Target, fixed: bool = False) -> Place:
        """Joins a place to its carrier and gives the carrier's place. Or else it is a support."""
        if isinstance(target, Element) and self.carries(target):
            place.join(carrier := self.place_on(target, place.point))
            return carrier
        if target is not Sink.UNSUPPORTED:
            self.restraints.append(Restraint((place,), element, target, fixed))
        return place


def connectivity(model: AnalyticalModel) -> Connectivity:
    """Joins every beam, column, truss, bearing wall and suspended slab to what carries it."""
    slabs = {
        slab: action for slab, action in model.slabs.items() if not suspended_part(slab, action).is_empty
    }
    walls = {wall: stretches for wall, stretches in model.walls.items() if wall.role is Role.WALL}
    columns = {one: target for one, target in model.columns.items() if one.role is not Role.PILE}
    found = Connectivity({one: [] for one in (*slabs, *walls)})
    found.diaphragms = {slab for slab, action in slabs.items() if action.one_way_regions}
    found.axes = {column: _column_axis(column) for column in columns}
    for line in model.beam_lines:
        found.axes |= dict.fromkeys(line.elements, _line_axis(line, _held_at(line, model)))
    work_points = [_add_frame(frame, found) for frame in model.frames]
    for column, target in columns.items():
        _stand(column, target, found)
    for frame, places in zip(model.frames, work_points, strict=True):
        for support in frame.supports:
            element, place = places[support.node]
            found.rest(element, place, support.target)
    for line in model.beam_lines:
        _support(line, _held_at(line, model), found)
    for joint in model.joints:
        _join(joint, model, found)
    for wall, stretches in walls.items():
        _found_wall(wall, stretches, found)
    for slab, action in slabs.items():
        _attach_slab(slab, action.plate, found)
    return found


def suspended_part(slab: Slab, action: SlabAction) -> BaseGeometry:
    """In plan: what does not lie on the ground."""
    return difference(slab.footprint, action.soil) if slab.role is Role.SLAB else shapely.Polygon()


def _column_axis(column: FrameElement) -> Axis:
    ends = [column.axis[0], column.axis[-1]]
    axis = Axis([Piece(column, 0.0, 1)], ends, [z for *_, z in ends])
    for place in axis.places:
        place.pinned = not is_cast(column)
    return axis


def _held_at(line: BeamLine, model: AnalyticalModel) -> list[float]:
    """The stations of its supports and joints."""
    return sorted([*(one.station for one in line.supports), *(at for at, _ in model.joints_of.get(line, ()))])


def _line_axis(line: BeamLine, held: list[float]) -> Axis:
    """An end that only runs on to the far side of its support stops at the support."""
    first, *splices, last = line.limits()
    if len(held) > 1 and held[-1] - held[0] > line.least_span:
        first = held[0] if held[0] - first < ONE_SUPPORT else first
        last = held[-1] if last - held[-1] < ONE_SUPPORT else last
    bends = [piece.in_line(at) for piece in line.pieces for at in piece.element.plan.stations[1:-1]]
    stations = [first, *(one for one in {*splices, *bends} if first + 1e-3 < one < last - 1e-3), last]
    axis = Axis(line.pieces, [line.point(one) for one in stations], stations)
    axis.vertical = False
    return axis


def _add_frame(frame: PlaneFrame, found: Connectivity) -> dict[int, tuple[Element, Place]]:
    """Joins its members at their work points, and gives one member's place at each."""
    joined: dict[int, tuple[Element, Place]] = {}
    for element in frame.elements:
        own = [segment for segment in frame.segments if segment.element is element]
        nodes = [own[0].nodes[0], *(segment.nodes[1] for segment in own)]
        points = [frame.plane.point(*frame.points[node].tolist()) for node in nodes]
        stations = [z if element.vertical else element.plan.station(x, y) for x, y, z in points]
        axis = found.axes[element] = Axis([Piece(element, 0.0, 1)], points, stations)
        places = {
            node: next(one for one in axis.places if one.point is point)
            for node, point in zip(nodes, points, strict=True)
        }
        for segment in own:
            for node, pinned in zip(segment.nodes, segment.pinned, strict=True):
                places[node].pinned |= pinned
        for node, place in places.items():
            place.join(joined.setdefault(node, (element, place))[1])
    return joined


def _stand(column: FrameElement, target: Target, found: Connectivity) -> None:
    """A column runs on through a splice."""
    end = found.axes[column].places[-1 if column.role is Role.HANGER else 0]
    carrier = found.rest(column, end, target)
    if isinstance(target, FrameElement) and target.role is column.role is Role.COLUMN:
        end.pinned = carrier.pinned = False


def _support(line: BeamLine, held: list[float], found: Connectivity) -> None:
    axis = found.axes[line.elements[0]]
    for support in line.supports:
        place, fixed = axis.place(support.station), support.rigid or len(held) == 1
        carrier = found.rest(line.piece_at(support.station).element, place, support.target, fixed)
        if fixed:
            carrier.pinned = False
        elif place in (axis.places[0], axis.places[-1]):
            place.pinned = True
        elif held[0] < support.station < held[-1]:
            place.pinned = line.is_hinged_at(support)


def _join(joint: Joint, model: AnalyticalModel, found: Connectivity) -> None:
    places = []
    for index, side in enumerate(joint.sides):
        axis, piece = found.axes[side.element], model.line_of[side.element].piece_of(side.element)
        place = axis.place(piece.in_line(side.station))
        at_free_end = place in (axis.places[0], axis.places[-1]) and place.host is None
        place.pinned |= at_free_end or (joint.cut and index == 1)
        places.append(place)
    for place in places[1:]:
        place.join(places[0])


def _found_wall(wall: Wall, stretches: list[WallSupport], found: Connectivity) -> None:
    for stretch in stretches:
        if stretch.target is Sink.UNSUPPORTED:
            continue
        corners = wall.plan.between(stretch.start, stretch.end)
        places = [found.place_on(wall, (x, y, stretch.level)) for x, y, _ in corners]
        if found.carries(stretch.target) or places[0] is places[-1]:
            for place in places:
                found.rest(wall, place, stretch.target)
        else:
            found.restraints += [
                Restraint((a, b), wall, stretch.target) for a, b in pairwise(places) if a is not b
            ]


def _attach_slab(slab: Slab, plate: Plate, found: Connectivity) -> None:
    """To its columns, to the ends of its walls, and to each node of its beams."""
    reach = offset(slab.footprint, END_GAP)
    held = [(one.element, one.centre) for one in plate.columns]
    held += [
        (one.element, end)
        for one in plate.lines
        if one.element not in found.axes
        for end in (one.start, one.end)
    ]
    for holder, (x, y) in held:
        if shapely.contains_xy(reach, x, y) and (found.carries(holder) or found.carries(slab)):
            found.rest(slab, found.place_on(slab, (x, y, slab.top_at(x, y) - slab.thickness / 2)), holder)
    for axis in dict.fromkeys(found.axes[one.element] for one in plate.lines if one.element in found.axes):
        found.surfaces[slab] += [one for one in axis.places if shapely.contains_xy(reach, *one.point[:2])]
