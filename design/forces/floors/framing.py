"""The columns, beams and walls of a floor, with the stiffness that each gives it."""

import math
from dataclasses import dataclass, field, replace
from functools import cached_property
from itertools import pairwise

import numpy as np
import shapely
from shapely import LineString, Point, affinity
from shapely.geometry.base import BaseGeometry

from design.aci318 import elastic_modulus
from design.aci318.deflection import gross_section
from design.aci318.two_way import equivalent_square, torsional_constant
from design.aci318.two_way.direct_design import beam_flange
from design.forces.floors.panel import POISSON, Panel
from loadpath.analysis.analysis import Analysis
from loadpath.analysis.member import SpanAction
from loadpath.geometry.shapes import offset
from loadpath.idealize.contacts.slabs import touches_column
from loadpath.idealize.supports.plates import LineSupport, Plate
from loadpath.idealize.targets import Sink
from loadpath.model.elements import Element, FrameElement, Point2, Slab, Wall
from loadpath.model.kinds import Role, Substance
from loadpath.model.settings import DEFAULT_CONCRETE_STRENGTH
from loadpath.model.stated.slabs import PunchingReinforcement
from loadpath.sections import Shape
from loadpath.solvers.plate import BeamElement, ColumnSpring, LineSpring

_FIRM = 2e9  # N/m, or N/m²: about that of a storey of concrete column, or of wall
_SHORTEST_COLUMN = 1.5  # m: a shorter column is a capital or a stub
_ON_THE_FLOOR = 0.2  # m from a slab up to the foot of a column that is cast with it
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

    stiffness: BeamElement
    body: BaseGeometry  # in plan
    width: float
    EI: float  # with the slab that counts as its flange
    EC: float  # likewise, in torsion; 0 unless it is cast with the slab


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


def _modulus(element: Element) -> float:
    material = element.material
    if material.substance.is_concrete or material.substance is Substance.UNKNOWN:
        return elastic_modulus(material.strength or DEFAULT_CONCRETE_STRENGTH, material.unit_weight)
    return material.modulus * (_MASONRY if material.substance is Substance.MASONRY else 1.0)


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


def columns_of(plate: Plate, analysis: Analysis) -> list[SlabColumn]:
    """With those that carry the slab through beams, which are not among its own supports."""
    beams = {line.element for line in plate.lines if line.element.role is Role.BEAM}
    under = {reaction.target for beam in beams for reaction in analysis.members[beam].reactions}
    found = {support.element for support in plate.columns} | {
        one
        for one in under
        if isinstance(one, FrameElement)
        and one.vertical
        and any(touches_column(one, slab) for slab in plate.slabs)
    }
    columns = [_column(element, plate, analysis) for element in found]
    return sorted(columns, key=lambda one: (*np.round(one.centre, 2), one.element.identity.step_id))


def _column(element: Element, plate: Plate, analysis: Analysis) -> SlabColumn:
    centre = element.footprint.centroid
    slab = min(plate.slabs, key=lambda one: one.footprint.distance(centre))
    level = slab.top_at(centre.x, centre.y)
    outline = loaded_area(element, level, element.overrides.capital)
    if not isinstance(element, FrameElement):
        return SlabColumn(element, ColumnSpring(outline, _FIRM, rigid=True), (1.0, 0.0))
    shaft = element
    if element.top - element.bottom < _SHORTEST_COLUMN:
        below = (reaction.target for reaction in analysis.members[element].reactions)
        shaft = next(
            (one for one in below if isinstance(one, FrameElement) and one.role is Role.COLUMN), element
        )
        # Only what lies within 45° of the shaft is a capital. 318-19 8.4.1.4, 318-11 13.1.2
        cone = outline.intersection(offset(loaded_area(shaft, shaft.top), element.top - element.bottom))
        outline = cone if cone.area else outline
    height = _storey(shaft, level, -1, analysis)
    rotational = _bending(shaft, height)
    if upper := _column_above(centre, level, analysis):
        rotational += _bending(upper, _storey(upper, level, 1, analysis))
    (xx, xy), (_, yy) = rotational.tolist()
    spring = ColumnSpring(outline, _modulus(shaft) * shaft.section.area / height, ((xx, xy), (xy, yy)))
    return SlabColumn(element, spring, direction_of(element), *_stated(element, slab))


def _column_above(centre: Point, level: float, analysis: Analysis) -> FrameElement | None:
    """One that starts at this floor or runs through it."""
    for one in analysis.site.structure.near(centre, 0.0, level, level + _SHORTEST_COLUMN):
        rises = one.bottom < level + _ON_THE_FLOOR and one.top > level + _SHORTEST_COLUMN
        if rises and isinstance(one, FrameElement) and one.role in (Role.COLUMN, Role.WALL):
            return one
    return None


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


def _storey(column: FrameElement, level: float, sense: int, analysis: Analysis) -> float:
    """From a floor to the next one that the column meets, or to its end."""
    member = analysis.members.get(column)
    sources = [one.source for one in member.loads if one.source] if member else []
    levels = [one.bottom if one.role in (Role.COLUMN, Role.WALL) else one.top for one in sources]
    gaps = [sense * (other - level) for other in (*levels, column.bottom, column.top)]
    return min((gap for gap in gaps if gap > _SHORTEST_COLUMN), default=_SHORTEST_COLUMN)


def _bending(column: FrameElement, height: float) -> np.ndarray:
    """With its far end fixed. 318-19 6.3.1.2, 318-11 8.10.3. Only concrete is joined rigidly to a slab."""
    substance = column.material.substance
    if column.role is not Role.COLUMN or not (substance.is_concrete or substance is Substance.UNKNOWN):
        return np.zeros((2, 2))
    dx, dy = direction_of(column)
    axes = np.array([[dx, dy], [-dy, dx]])
    inertia = axes.T @ np.diag([column.section.Ix, column.section.Iy]) @ axes
    return np.asarray(4 * _modulus(column) / height * inertia)


def walls_of(plate: Plate) -> list[SlabWall]:
    """All its line supports other than beams."""
    return [_wall(line, plate) for line in plate.lines if line.element.role is not Role.BEAM]


def _wall(line: LineSupport, plate: Plate) -> SlabWall:
    wall, spring = line.element, LineSpring(line.start, line.end, _FIRM)
    if isinstance(wall, Wall):
        stiffness = _modulus(wall) * wall.thickness / max(wall.top - wall.bottom, _SHORTEST_COLUMN)
        fixity = _CRACKED_WALL * wall.material.substance.is_concrete
        spring = LineSpring(line.start, line.end, stiffness, fixity * 4 * stiffness * wall.thickness**2 / 12)
    body = _band(line.start, line.end, 2 * line.half_width)
    slab = min(plate.slabs, key=lambda one: one.footprint.distance(body))
    return SlabWall(wall, spring, body, 2 * line.half_width, *_stated(wall, slab))


def beams_of(
    plate: Plate, panels: list[Panel], columns: list[SlabColumn], analysis: Analysis
) -> tuple[list[SlabBeam], list[ColumnSpring | LineSpring]]:
    """Each over its whole span, and their supports other than the floor's own columns and beams."""
    under = dict.fromkeys(line.element for line in plate.lines)
    elements = [one for one in under if isinstance(one, FrameElement) and one.role is Role.BEAM]
    own = {Sink.UNSUPPORTED, *elements, *(column.element for column in columns)}
    beams: list[SlabBeam] = []
    supports: list[ColumnSpring | LineSpring] = []
    for beam in elements:
        member = analysis.members[beam]
        action, extent = member.action, [0.0, beam.plan.length]
        if isinstance(action, SpanAction):
            extent = sorted(map(action.piece.in_element, action.extent))
        points = [point[:2] for point in beam.plan.between(*extent)]
        index = int(np.argmin([slab.footprint.distance(beam.plan.line) for slab in plate.slabs]))
        beams += _beam(beam, points, plate.slabs[index], panels[index], plate.outline)
        for reaction in (one for one in member.reactions if one.target not in own):
            for (x0, y0, _), (x1, y1, _) in zip(
                reaction.starts.tolist(), reaction.ends.tolist(), strict=True
            ):
                long = math.hypot(x1 - x0, y1 - y0) > 0.1
                supports.append(
                    LineSpring((x0, y0), (x1, y1), _FIRM) if long else ColumnSpring(Point(x0, y0), _FIRM)
                )
    return beams, list(dict.fromkeys(supports))


def _beam(
    beam: FrameElement, points: list[Point2], slab: Slab, panel: Panel, outline: BaseGeometry
) -> list[SlabBeam]:
    bw, (x, y, _) = 2 * beam.half_width, beam.plan.point(beam.plan.length / 2)
    EI = alone = beam.rigidity
    EC, cast = 0.0, beam.material.substance.is_concrete
    if cast:
        (low, high), top = beam.levels_at(x, y), slab.top_at(x, y)
        depth = max(high, top - slab.thickness + panel.h) - min(low, top - panel.h)
        dx, dy = np.multiply(beam.plan.direction(beam.plan.length / 2), bw / 2 + 2 * panel.h)
        sides = sum(outline.intersects(Point(x - sign * dy, y + sign * dx)) for sign in (1, -1))
        web = min(bw, beam.section.area / beam.section.depth)
        flange = beam_flange(web, depth, panel.h, max(sides, 1))
        EI = _modulus(beam) * gross_section(web, depth, flange)[0]
        EC = _modulus(beam) * torsional_constant(web, depth, beam_flange(web, depth, panel.h, 1))
        alone = max(EI - panel.EI * flange.width, 0.01 * EI)  # the plate is there too
    GJ = _CRACKED_TORSION * EC / (2 + 2 * POISSON)
    hinges = [(not cast and at == 0, not cast and at == len(points) - 2) for at in range(len(points) - 1)]
    return [
        SlabBeam(BeamElement(start, end, alone, GJ, hinged), _band(start, end, bw), bw, EI, EC)
        for (start, end), hinged in zip(pairwise(points), hinges, strict=True)
        if math.dist(start, end) > 1e-3
    ]
