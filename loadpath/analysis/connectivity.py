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

    def __init__(self, pieces: list[Piece], places: list[Place], vertical: bool) -> None:
        self.pieces, self.vertical = pieces, vertical
        self.places = sorted(places, key=lambda place: place.station)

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

    def attach(self, surface: Element, point: Point3, target: Target) -> None:
        """A slab or wall takes its carrier's node, so that it never ties two carriers into one."""
        if isinstance(target, Element) and self.carries(target):
            self.surfaces[surface].append(self.place_on(target, point))
        elif self.carries(surface):
            self.rest(surface, self.place_on(surface, point), target)


def connectivity(model: AnalyticalModel) -> Connectivity:
    """Joins every beam, column, truss, bearing wall and suspended slab to what carries it."""
    slabs = {slab: one for slab, one in model.slabs.items() if not suspended_part(slab, one).is_empty}
    walls = {wall: stretches for wall, stretches in model.walls.items() if wall.role is Role.WALL}
    found = Connectivity({one: [] for one in (*slabs, *walls)})
    found.diaphragms = {slab for slab, action in slabs.items() if action.one_way_regions}
    _add_framing(model, found)
    for wall, stretches in walls.items():
        _found_wall(wall, stretches, found)
    for slab, action in slabs.items():
        _attach_slab(slab, action.plate, found)
    for slab, action in slabs.items():  # now that the beams have all their nodes
        _attach_to_beams(slab, action.plate, found)
    return found


def _add_framing(model: AnalyticalModel, found: Connectivity) -> None:
    """Every axis is made before any is joined, since a column may stand on a beam as well as under it."""
    columns = [one for one in model.columns if one.role is not Role.PILE]
    found.axes |= {column: _column_axis(column) for column in columns}
    for line in model.beam_lines:
        found.axes |= dict.fromkeys(line.elements, _line_axis(line, _held_at(line, model)))
    frame_supports = [support for frame in model.frames for support in _add_frame(frame, found)]
    for column in columns:
        _stand(column, model.columns[column], found)
    for support in frame_supports:
        found.rest(*support)
    for line in model.beam_lines:
        _support(line, _held_at(line, model), found)
    for joint in model.joints:
        _join(joint, model, found)


def suspended_part(slab: Slab, action: SlabAction) -> BaseGeometry:
    """In plan: what does not lie on the ground."""
    return difference(slab.footprint, action.soil) if slab.role is Role.SLAB else shapely.Polygon()


def _column_axis(column: FrameElement) -> Axis:
    ends = [Place(end, end[2], pinned=not is_cast(column)) for end in (column.axis[0], column.axis[-1])]
    return Axis([Piece(column, 0.0, 1)], ends, vertical=True)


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
    return Axis(line.pieces, [Place(line.point(one), one) for one in stations], vertical=False)


def _add_frame(frame: PlaneFrame, found: Connectivity) -> list[tuple[Element, Place, Target]]:
    """Joins its members at their work points, and gives the places at which it is supported."""
    joined: dict[int, tuple[Element, Place]] = {}
    for element in frame.elements:
        places = _work_points(element, frame)
        found.axes[element] = Axis([Piece(element, 0.0, 1)], list(places.values()), element.vertical)
        for node, place in places.items():
            place.join(joined.setdefault(node, (element, place))[1])
    return [(*joined[support.node], support.target) for support in frame.supports]


def _work_points(element: FrameElement, frame: PlaneFrame) -> dict[int, Place]:
    """Of one member, by the frame's numbers."""
    places: dict[int, Place] = {}
    for segment in (one for one in frame.segments if one.element is element):
        for node, pinned in zip(segment.nodes, segment.pinned, strict=True):
            x, y, z = frame.plane.point(*frame.points[node].tolist())
            station = z if element.vertical else element.plan.station(x, y)
            places.setdefault(node, Place((x, y, z), station)).pinned |= pinned
    return places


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
        corners = [(x, y, stretch.level) for x, y, _ in wall.plan.between(stretch.start, stretch.end)]
        if found.carries(stretch.target) or stretch.end - stretch.start < 2 * _ONE_STATION:
            for corner in corners:
                found.attach(wall, corner, stretch.target)
        else:
            places = [found.place_on(wall, corner) for corner in corners]
            found.restraints += [
                Restraint((a, b), wall, stretch.target) for a, b in pairwise(places) if a is not b
            ]


def _attach_slab(slab: Slab, plate: Plate, found: Connectivity) -> None:
    """To its columns, and to the ends of its walls."""
    reach = offset(slab.footprint, END_GAP)
    held = [(one.element, one.centre) for one in plate.columns]
    held += [
        (one.element, end)
        for one in plate.lines
        if one.element not in found.axes
        for end in (one.start, one.end)
    ]
    for holder, (x, y) in held:
        if shapely.contains_xy(reach, x, y):
            found.attach(slab, (x, y, slab.top_at(x, y) - slab.thickness / 2), holder)


def _attach_to_beams(slab: Slab, plate: Plate, found: Connectivity) -> None:
    reach = offset(slab.footprint, END_GAP)
    for axis in dict.fromkeys(found.axes[one.element] for one in plate.lines if one.element in found.axes):
        found.surfaces[slab] += [one for one in axis.places if shapely.contains_xy(reach, *one.point[:2])]
