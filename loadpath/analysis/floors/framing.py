"""The columns, beams and walls of a floor, with the stiffness that each gives it."""

import math
from dataclasses import dataclass, field, replace
from functools import cached_property
from itertools import pairwise

import numpy as np
import shapely
from shapely import LineString, Point, affinity
from shapely.geometry.base import BaseGeometry

from loadpath.geometry.shapes import equivalent_square, offset
from loadpath.idealize.contacts.slabs import touches_column
from loadpath.idealize.model import AnalyticalModel
from loadpath.idealize.stiffness import Leg, legs_at
from loadpath.idealize.supports.beam_line import BeamLine
from loadpath.idealize.supports.plates import LineSupport, Plate
from loadpath.idealize.targets import Target
from loadpath.idealize.tolerances import FLUSH
from loadpath.model.elements import Element, FrameElement, Point2, Slab, Wall
from loadpath.model.kinds import Role, Substance
from loadpath.model.stated.slabs import PunchingReinforcement
from loadpath.sections import Shape
from loadpath.solvers.plate import BeamElement, ColumnSpring, LineSpring

POISSON = 0.2
FIRM = 2e9  # N/m, or N/m²: about that of a storey of concrete column, or of wall
_SHORTEST_COLUMN = 1.5  # m: a shorter column is a capital or a stub
_CRACKED_WALL = 0.35  # of its gross stiffness in bending. 318-19 Table 6.6.3.1.1(a)
_CRACKED_TORSION = 0.2  # a beam that twists with a slab cracks early and keeps little stiffness
_MASONRY = 0.3  # of the modulus of concrete


@dataclass(frozen=True)
class SlabColumn:
    """A column under a floor, or one that stands on it."""

    element: Element = field(compare=False)
    spring: ColumnSpring
    direction: Point2
    reinforcement: PunchingReinforcement | None = None
    reinforcement_keys: tuple[str, ...] = ()

    @cached_property
    def centre(self) -> Point2:
        """Of its loaded area."""
        return self.spring.outline.centroid.x, self.spring.outline.centroid.y


@dataclass(frozen=True)
class SlabBeam:
    """One straight piece of a beam under a floor."""

    element: FrameElement = field(compare=False)
    stiffness: BeamElement
    body: BaseGeometry  # in plan
    width: float
    EI: float  # with the slab that counts as its flange


@dataclass(frozen=True)
class SlabWall:
    """A wall, or the edge of another floor."""

    element: Element = field(compare=False)
    spring: LineSpring
    body: BaseGeometry
    width: float
    reinforcement: PunchingReinforcement | None = None
    reinforcement_keys: tuple[str, ...] = ()

    def within(self, area: BaseGeometry) -> list["SlabWall"]:
        """Its parts that lie in an area."""
        parts = shapely.get_parts(LineString([self.spring.start, self.spring.end]).intersection(area))
        ends = [(part.coords[0], part.coords[-1]) for part in parts if part.length > 0.01]
        return [
            replace(self, spring=replace(self.spring, start=a, end=b), body=_band(a, b, self.width))
            for a, b in ends
        ]


def modulus(element: Element) -> float:
    """The one that shares load between the members of a floor."""
    material = element.material
    return material.modulus * (_MASONRY if material.substance is Substance.MASONRY else 1.0)


def plate_rigidity(slab: Slab, drop: float = 0.0) -> float:
    """Per width, where a drop panel adds this depth."""
    return modulus(slab) * (slab.structural_thickness + drop) ** 3 / 12 / (1 - POISSON**2)


def _band(start: Point2, end: Point2, width: float) -> BaseGeometry:
    return LineString([start, end]).buffer(max(width / 2, 0.01), cap_style="flat")


def direction_of(element: Element) -> Point2:
    """Of a column's depth, in plan."""
    x, y, _ = element.depth_direction if isinstance(element, FrameElement) else (1.0, 0.0, 0.0)
    return (x / size, y / size) if (size := math.hypot(x, y)) else (1.0, 0.0)


def loaded_area(element: Element, level: float, side: float | None = None) -> BaseGeometry:
    """Of a column, or of a capital with the given side or diameter."""
    if not isinstance(element, FrameElement):
        return element.footprint
    (x, y), angle = element.centre_at(level), math.atan2(*direction_of(element)[::-1])
    if element.section.shape in (Shape.CIRCLE, Shape.PIPE):
        return equivalent_square((x, y), max(side or 0.0, element.section.depth), angle)
    half = (side or 0.0) / 2
    head = affinity.rotate(shapely.box(x - half, y - half, x + half, y + half), angle, use_radians=True)
    return element.outline_at(level).union(head).convex_hull if side else element.outline_at(level)


def lines_under(plate: Plate, model: AnalyticalModel) -> list[BeamLine]:
    """The beam lines that a floor lies on."""
    beams = (line.element for line in plate.lines if line.element.role is Role.BEAM)
    return list(dict.fromkeys(model.line_of[beam] for beam in beams if beam in model.line_of))


def columns_of(plate: Plate, model: AnalyticalModel) -> list[SlabColumn]:
    """With those that carry the slab through beams, which are not among its own supports."""
    under = {support.target for line in lines_under(plate, model) for support in line.supports}
    found = {support.element for support in plate.columns} | {
        one
        for one in under
        if isinstance(one, FrameElement)
        and one.vertical
        and any(touches_column(one, slab) for slab in plate.slabs)
    }
    columns = [_column(element, plate, model) for element in found]
    return sorted(columns, key=lambda one: (*np.round(one.centre, 2), one.element.identity.guid))


def _column(element: Element, plate: Plate, model: AnalyticalModel) -> SlabColumn:
    centre = element.footprint.centroid
    slab = min(plate.slabs, key=lambda one: one.footprint.distance(centre))
    level = slab.top_at(centre.x, centre.y)
    outline = loaded_area(element, level, element.overrides.capital)
    if not isinstance(element, FrameElement):
        return SlabColumn(element, ColumnSpring(outline, FIRM, rigid=True), (1.0, 0.0))
    shaft, below = element, model.columns.get(element)
    if element.top - element.bottom < _SHORTEST_COLUMN:
        shaft = below if isinstance(below, FrameElement) and below.role is Role.COLUMN else element
        # Only what lies within 45° of the shaft is a capital. 318-19 8.4.1.4, 318-11 13.1.2
        cone = outline.intersection(offset(loaded_area(shaft, shaft.top), element.top - element.bottom))
        outline = cone if cone.area else outline
    legs = legs_at(shaft, level, model.site)
    height = max(legs[0].length if legs else shaft.length, _SHORTEST_COLUMN)
    spring = ColumnSpring(outline, modulus(shaft) * shaft.section.area / height, _bending(shaft, legs))
    return SlabColumn(element, spring, direction_of(element), *_stated(element, slab))


def post_on(slab: Element, column: FrameElement) -> SlabColumn:
    """A column that stands on a slab."""
    return SlabColumn(
        column,
        ColumnSpring(loaded_area(column, column.bottom), 0.0),
        direction_of(column),
        *_stated(column, slab),
    )


def _stated(column: Element, slab: Element) -> tuple[PunchingReinforcement | None, tuple[str, ...]]:
    own = column.overrides if column.overrides.punching_reinforcement else slab.overrides
    return own.punching_reinforcement, own.cite("punching_reinforcement")


def _bending(column: FrameElement, legs: list[Leg]) -> tuple[Point2, Point2]:
    """Only concrete is joined rigidly to a slab. A precast joint draws no more moment than a cast one."""
    if column.role is not Role.COLUMN or not _is_concrete(column):
        return (0.0, 0.0), (0.0, 0.0)
    ways = ((1.0, 0.0), (0.0, 1.0), (math.sqrt(0.5), math.sqrt(0.5)))
    xx, yy, diagonal = (sum(leg.stiffness(*way) for leg in legs) for way in ways)
    xy = round(diagonal - (xx + yy) / 2, 0)
    return (xx, xy), (xy, yy)


def _is_concrete(element: Element) -> bool:
    return element.material.substance.is_concrete or element.material.substance is Substance.UNKNOWN


def walls_of(plate: Plate) -> list[SlabWall]:
    """All its line supports other than beams."""
    return [
        line_support(line, plate) for line in _in_order(plate.lines) if line.element.role is not Role.BEAM
    ]


def _in_order(lines: list[LineSupport]) -> list[LineSupport]:
    """By place, so that neither the file's order nor the storey changes the mesh."""
    return sorted(lines, key=lambda line: np.round([*line.start, *line.end], 2).tolist())


def line_support(line: LineSupport, plate: Plate) -> SlabWall:
    """A wall with its own stiffness, and anything else as a knife edge."""
    wall, spring = line.element, LineSpring(line.start, line.end, FIRM)
    if isinstance(wall, Wall):
        stiffness = modulus(wall) * wall.thickness / max(wall.top - wall.bottom, _SHORTEST_COLUMN)
        fixity = _CRACKED_WALL * wall.material.substance.is_concrete
        spring = LineSpring(line.start, line.end, stiffness, fixity * 4 * stiffness * wall.thickness**2 / 12)
    body = _band(line.start, line.end, 2 * line.half_width)
    slab = min(plate.slabs, key=lambda one: one.footprint.distance(body))
    return SlabWall(wall, spring, body, 2 * line.half_width, *_stated(wall, slab))


def beams_of(plate: Plate, model: AnalyticalModel) -> list[SlabBeam]:
    """Each over its whole span."""
    beams: list[SlabBeam] = []
    for beam in dict.fromkeys(line.element for line in _in_order(plate.lines)):
        if isinstance(beam, FrameElement) and beam.role is Role.BEAM:
            points = [
                point[:2] for point in beam.plan.between(*model.spans.get(beam, (0.0, beam.plan.length)))
            ]
            slab = min(plate.slabs, key=lambda one: one.footprint.distance(beam.plan.line))
            beams += _beam(beam, points, slab, plate.outline)
    return beams


def supports_of_beams(
    plate: Plate, beams: list[SlabBeam], columns: list[SlabColumn], model: AnalyticalModel
) -> list[ColumnSpring | LineSpring]:
    """What holds a floor's beams, other than its own columns and beams. A truss is firm all along.

    So is the place of a missing column: its load stops there, and does not overload the framing around it.
    """
    own: set[Target] = {*(beam.element for beam in beams), *(column.element for column in columns)}
    found: list[ColumnSpring | LineSpring] = []
    for beam in beams:
        line, start, end = model.line_of.get(beam.element), beam.stiffness.start, beam.stiffness.end
        if line is None:  # the chord of a truss
            found.append(LineSpring(start, end, FIRM))
            continue
        places = [Point(line.point(station)[:2]) for station in _held_at(line, own, model)]
        axis = LineString([start, end])
        found += [ColumnSpring(place, FIRM) for place in places if axis.dwithin(place, FLUSH)]
    return list(dict.fromkeys(found))


def _held_at(line: BeamLine, own: set[Target], model: AnalyticalModel) -> list[float]:
    """The stations of its supports, its joints and its splices with whatever is not part of the floor."""
    stations = [support.station for support in line.supports if support.target not in own]
    for (before, after), station in zip(pairwise(line.elements), line.limits()[1:], strict=False):
        if (before in own) != (after in own) and line.support_near(station) is None:
            stations.append(station)
    joints = (station for station, other in model.joints_of.get(line, ()) if other not in own)
    return stations + [station for station in joints if not line.spans_past(station)]


def _beam(beam: FrameElement, points: list[Point2], slab: Slab, outline: BaseGeometry) -> list[SlabBeam]:
    bw, cast = 2 * beam.half_width, _is_concrete(beam)
    EI, alone, GJ = _cast_stiffness(beam, slab, outline) if cast else (beam.rigidity, beam.rigidity, 0.0)
    hinges = [(not cast and at == 0, not cast and at == len(points) - 2) for at in range(len(points) - 1)]
    return [
        SlabBeam(beam, BeamElement(start, end, alone, GJ, hinged), _band(start, end, bw), bw, EI)
        for (start, end), hinged in zip(pairwise(points), hinges, strict=True)
        if math.dist(start, end) > 1e-3
    ]


def _cast_stiffness(beam: FrameElement, slab: Slab, outline: BaseGeometry) -> tuple[float, float, float]:
    """EI with its flange (318-19 8.4.1.8), what that adds to the plate's own, and GJ."""
    (x, y, _), h = beam.plan.point(beam.plan.length / 2), slab.structural_thickness
    (low, high), top = beam.levels_at(x, y), slab.top_at(x, y)
    depth = max(high, top - slab.thickness + h) - min(low, top - h)
    dx, dy = np.multiply(beam.plan.direction(beam.plan.length / 2), beam.half_width + 2 * h)
    sides = max(sum(outline.intersects(Point(x - sign * dy, y + sign * dx)) for sign in (1, -1)), 1)
    bw, overhang = min(2 * beam.half_width, beam.section.area / beam.section.depth), min(depth - h, 4 * h)
    web, flange = bw * depth, sides * overhang * h
    inertia = (web * depth**2 + flange * h**2) / 12 + web * flange / (web + flange) * ((depth - h) / 2) ** 2
    EI, in_plate = modulus(beam) * inertia, modulus(slab) * (bw + sides * overhang) * h**3 / 12
    J = _torsion_constant(bw, depth) + _torsion_constant(overhang, h)
    return EI, max(EI - in_plate, 0.01 * EI), _CRACKED_TORSION * modulus(beam) * J / (2 + 2 * POISSON)


def _torsion_constant(a: float, b: float) -> float:
    x, y = sorted((a, b))
    return (1 - 0.63 * x / y) * x**3 * y / 3
