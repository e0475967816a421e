"""Plates: slabs that touch and act as one floor, with the lines and points that hold them up."""

import itertools
import math
from collections.abc import Iterable
from dataclasses import dataclass

import networkx as nx
import numpy as np
import shapely
from shapely import LineString, Polygon
from shapely.geometry.base import BaseGeometry

from loadpath.geometry.polyline import Polyline
from loadpath.geometry.shapes import (
    Interval,
    closed,
    edges,
    inner_point,
    intersection,
    offset,
    remaining,
    union,
)
from loadpath.idealize.contacts.packing import packing_under, seats_of
from loadpath.idealize.contacts.slabs import beam_stretches, touches_column, wall_stretches
from loadpath.idealize.site import Site
from loadpath.idealize.supports.bands import slab_around
from loadpath.idealize.supports.beam_line import BeamLine
from loadpath.idealize.supports.soil import Prop, has_floor_below, soil_under
from loadpath.idealize.targets import Sink, Target
from loadpath.idealize.tolerances import (
    END_GAP,
    SEAT_GAP,
    SIDE_GAP,
    SLAB_JOINT,
    STATED_SUPPORT_REACH,
    WIDEST_GAP,
)
from loadpath.lazy import lazy
from loadpath.model.elements import Element, FrameElement, Point2, Slab, Wall
from loadpath.model.findings import FindingKind
from loadpath.model.kinds import Role, System

_THICKEST_FACING = 0.115  # m: a leaf of brick, and not a 120 mm block
_CAVITY_WALL = 0.6  # m from a facing to the middle of the wall behind it, round a corner too
_SHORTEST_LINE = 0.05  # m


@dataclass(frozen=True, slots=True)
class LineSupport:
    """A straight length of beam, wall or other slab that carries a slab."""

    element: Element
    start: Point2
    end: Point2
    half_width: float


@dataclass(frozen=True, slots=True)
class ColumnSupport:
    """A column, hanger, pile or pile cap that carries a slab, with its outline at that level."""

    element: Element
    centre: Point2
    outline: BaseGeometry


@dataclass(frozen=True, eq=False)
class Plate:
    """Slabs that act as one floor, with their supports."""

    slabs: list[Slab]
    outline: BaseGeometry
    lines: list[LineSupport]
    columns: list[ColumnSupport]
    soil: BaseGeometry  # the part that lies on the ground
    folded: bool  # pitched panels that lean on each other

    @property
    def holders(self) -> list[Element]:
        """The element of each line, and then of each column."""
        return [*(line.element for line in self.lines), *(column.element for column in self.columns)]

    @lazy
    def hull(self) -> BaseGeometry:
        """The convex outline of its supports. What lies outside overhangs."""
        points = [
            *(p for line in self.lines for p in (line.start, line.end)),
            *(column.centre for column in self.columns),
        ]
        return shapely.multipoints(np.reshape(points, (-1, 2))).convex_hull


Spans = dict[FrameElement, tuple[BeamLine, Interval]]  # each beam's line, and its span in its own stations


def plates(site: Site, lines: list[BeamLine]) -> list[Plate]:
    """Groups the slabs into floors, and finds the supports of each. A mat is a plate of its own."""
    spans: Spans = {}
    for line in lines:
        for piece, extent in zip(line.pieces, line.extents(), strict=True):
            first, last = sorted(map(piece.in_element, extent))
            spans[piece.element] = line, (first, last)
    spans = {beam: span for beam, span in spans.items() if slab_around(beam, site) is None}
    slabs = [e for e in site.structure.elements if isinstance(e, Slab) and e.role is Role.SLAB]
    graph = nx.Graph()
    graph.add_nodes_from(slabs)
    for slab in slabs:
        graph.add_edges_from(
            (slab, o) for o in site.structure.around(slab, SLAB_JOINT) if o in graph and _adjoin(slab, o)
        )
    order = {slab: position for position, slab in enumerate(slabs)}
    groups = [sorted(group, key=order.__getitem__) for group in nx.connected_components(graph)]
    groups += [[e] for e in site.structure.elements if isinstance(e, Slab) and e.system is System.MAT]
    return [_plate(group, site, spans) for group in groups]


def _family(slab: Slab) -> object:
    stated = slab.overrides.supports is not None
    return slab.identity if stated else System.DECK if slab.system is System.ROOF_DECK else slab.system


def _adjoin(slab: Slab, other: Element) -> bool:
    if not isinstance(other, Slab) or _family(slab) != _family(other):
        return False
    seam = intersection(offset(slab.footprint, SLAB_JOINT), other.footprint)
    if seam.length < 2 * WIDEST_GAP:
        return False
    x, y = inner_point(seam).coords[0]
    (low, high), (other_low, other_high) = slab.levels_at(x, y), other.levels_at(x, y)
    return min(high, other_high) - max(low, other_low) > -SLAB_JOINT * (slab.slope + other.slope) + 0.01


def _plate(slabs: list[Slab], site: Site, spans: Spans) -> Plate:
    first = slabs[0]
    outline = (
        first.footprint
        if len(slabs) == 1
        else closed(union(slab.footprint for slab in slabs), 2 * SLAB_JOINT)
    )
    stated = site.stated_supports(first)
    lines, columns = _supports(slabs, site, spans, SEAT_GAP, stated)
    if (
        not lines
        and (not columns or (first.system and first.system.spans_one_way))
        and not site.ground.is_low(outline, first.bottom)
    ):
        lines, columns = _supports(slabs, site, spans, WIDEST_GAP, stated)
        for slab in slabs if lines else ():
            site.bridged(slab, lines[0].element, slab.bottom - lines[0].element.top)
    if stated is None:
        soil = _soil(slabs, outline, lines, columns, site)
    else:
        soil = outline if Sink.GROUND in stated else Polygon()
    if soil.area > outline.area - 1e-3:
        lines, columns = [], []
    pitches = [slab.plane[1:] for slab in slabs if slab.slope > 0.05]
    folded = any(not np.allclose(pitch, pitches[0], atol=0.05) for pitch in pitches)
    if folded and first.system is System.TWO_WAY:
        cause = "These pitched slabs lean on each other; their weight is traced, and their thrust is not"
        site.notes.report(FindingKind.THRUST, cause, *slabs)
    return Plate(slabs, outline, lines, columns, soil, folded)


def _segments(
    element: Element, plan: Polyline, stretches: Iterable[Interval], half_width: float
) -> list[LineSupport]:
    corners = (plan.between(start, end) for start, end in stretches)
    pairs = ((a[:2], b[:2]) for points in corners for a, b in itertools.pairwise(points))
    return [LineSupport(element, a, b, half_width) for a, b in pairs if math.dist(a, b) > _SHORTEST_LINE]


def _supports(
    slabs: list[Slab], site: Site, spans: Spans, gap: float, stated: list[Target] | None
) -> tuple[list[LineSupport], list[ColumnSupport]]:
    """The supports across gaps of up to `gap`, or among those that the project file names."""
    contacts = _Contacts(slabs, spans)
    for slab in slabs:
        if stated is not None:
            for other in (one for one in stated if isinstance(one, Element)):
                contacts.add(slab, other, STATED_SUPPORT_REACH)
            continue
        for other in site.structure.around(slab, END_GAP, gap):
            if not isinstance(other, Wall):
                contacts.add(slab, other, gap)
            elif other.carries(slab) and contacts.add(slab, other, gap):
                site.bridged(slab, other, slab.footprint.distance(other.footprint))
        for piece, seat in _through_packing(slab, site):
            if contacts.add(slab, seat, piece.top - piece.bottom + gap):
                site.packed(slab, piece)
    return contacts.supports(keep_facings=stated is not None)


def _through_packing(slab: Slab, site: Site) -> list[tuple[Element, Element]]:
    """The packing under a slab, with what it stands on. On the soil, it is only a thickened edge."""
    pieces = packing_under(slab.footprint, slab.top - slab.thickness, site.packing)
    if not pieces or (site.ground.is_low(slab.footprint, slab.bottom) and not has_floor_below(slab, site)):
        return []
    return [(piece, seat) for piece in pieces for seat in seats_of(piece, piece.footprint, site.structure)]


class _Contacts:
    """Collects where the slabs of one plate touch beams, walls, columns and other slabs."""

    def __init__(self, slabs: list[Slab], spans: Spans) -> None:
        self._slabs, self._spans = slabs, spans
        self._beams: dict[FrameElement, list[Interval]] = {}
        self._walls: dict[Wall, list[Interval]] = {}
        self._columns: dict[Element, ColumnSupport] = {}
        self._edges: list[LineSupport] = []

    def add(self, slab: Slab, other: Element, gap: float) -> bool:
        """Takes in a wall, beam, column, pile cap or slab. Returns whether it supports this slab."""
        if isinstance(other, Wall):
            found = wall_stretches(other, slab, gap)
            self._walls.setdefault(other, []).extend(remaining(found, self._walls.get(other, ())))
            return bool(found)
        if isinstance(other, FrameElement) and other.role is Role.BEAM and other in self._spans:
            return self._add_beam(slab, other, gap)
        if isinstance(other, FrameElement) and other.role in (Role.COLUMN, Role.HANGER, Role.PILE):
            if touches_column(other, slab, gap):
                self._columns[other] = ColumnSupport(
                    other, other.centre_at(slab.top), other.outline_at(slab.top)
                )
        elif other.role is Role.FOOTING and other.system is System.PILE_CAP and other.bottom < slab.bottom:
            self._columns[other] = ColumnSupport(other, other.footprint.centroid.coords[0], other.footprint)
        elif isinstance(other, Slab) and other not in self._slabs:
            self._edges += _edges_on(slab, other)
        return other in self._columns

    def _add_beam(self, slab: Slab, beam: FrameElement, gap: float) -> bool:
        line, extent = self._spans[beam]
        if slab.role is not Role.SLAB or any(one.target in self._slabs for one in line.supports):
            return False
        found = beam_stretches(beam, extent, slab, gap)
        self._beams.setdefault(beam, []).extend(remaining(found, self._beams.get(beam, ())))
        return bool(found)

    def supports(self, keep_facings: bool) -> tuple[list[LineSupport], list[ColumnSupport]]:
        """Where supports coincide, a beam takes the slab before a wall or column, and those before a slab."""
        lines = [
            line
            for beam, found in self._beams.items()
            for line in _segments(beam, beam.plan, found, beam.half_width)
        ]
        beams = _Lines(lines)
        for wall, found in self._walls.items():
            taken = beams.alongside(wall.plan, wall.thickness / 2 + SIDE_GAP)
            lines += _segments(wall, wall.plan, remaining(found, taken), wall.thickness / 2)
        beams_and_walls = _Lines(lines)
        lines = [line for line in lines if keep_facings or not beams_and_walls.screens(line)]
        for edge in self._edges:
            plan = Polyline([edge.start, edge.end])
            taken = beams_and_walls.alongside(plan, 2 * WIDEST_GAP)
            lines += _segments(edge.element, plan, remaining([(0.0, plan.length)], taken, WIDEST_GAP), 0.0)
        return lines, [column for column in self._columns.values() if not beams.touches(column.outline)]


class _Lines:
    def __init__(self, lines: list[LineSupport]) -> None:
        self._lines = list(lines)
        self._tree = shapely.STRtree(
            shapely.linestrings(np.reshape([(line.start, line.end) for line in lines], (-1, 2, 2)))
        )

    def touches(self, outline: BaseGeometry) -> bool:
        return bool(len(self._tree.query(outline, "dwithin", SIDE_GAP)))

    def screens(self, facing: LineSupport) -> bool:
        """A thin leaf that touches the slab close to a much thicker wall is that wall's facing."""
        if not isinstance(facing.element, Wall) or 2 * facing.half_width > _THICKEST_FACING:
            return False
        line = LineString([facing.start, facing.end])
        near = (self._lines[index] for index in self._tree.query(line, "dwithin", _CAVITY_WALL))
        thick = [
            [one.start, one.end]
            for one in near
            if isinstance(one.element, Wall) and one.half_width > 1.5 * facing.half_width
        ]
        return bool(thick) and bool(shapely.MultiLineString(thick).buffer(_CAVITY_WALL).contains(line))

    def alongside(self, plan: Polyline, reach: float) -> list[Interval]:
        found = []
        for line in (
            self._lines[index] for index in self._tree.query(plan.line, "dwithin", reach + WIDEST_GAP)
        ):
            ends = np.array([line.start, line.end])
            stations = plan.stations_of(ends)
            if np.hypot(*(plan.points_at(stations)[:, :2] - ends).T).max() <= reach + line.half_width:
                found.append((float(stations.min()), float(stations.max())))
        return found


def _edges_on(slab: Slab, host: Slab) -> list[LineSupport]:
    """A pitched or light roof may stand on a floor, or lean on its edge."""
    light = slab.system in (System.TIMBER, System.ROOF_DECK) and host.system not in (
        System.TIMBER,
        System.ROOF_DECK,
    )
    if host.role is not Role.SLAB or host.slope > 0.1 or not (light or slab.slope > 0.1):
        return []
    found = []
    for ends in edges(slab.footprint):
        levels = [(slab.levels_at(x, y), host.levels_at(x, y)) for x, y in ends]
        slack = SEAT_GAP + slab.slope * SIDE_GAP
        if all(
            low <= host_high + slack and high >= host_low - slack
            for (low, high), (host_low, host_high) in levels
        ):
            on_host = LineString(ends).intersection(offset(host.footprint, SEAT_GAP))
            parts = [part for part in shapely.get_parts(on_host) if part.length > WIDEST_GAP]
            found += [LineSupport(host, part.coords[0], part.coords[-1], 0.0) for part in parts]
    return found


def _soil(
    slabs: list[Slab],
    outline: BaseGeometry,
    lines: list[LineSupport],
    columns: list[ColumnSupport],
    site: Site,
) -> BaseGeometry:
    """The part of a plate that lies on the ground. Each slab is judged where it is."""
    props = [Prop(line.element, LineString([line.start, line.end])) for line in lines]
    props += [Prop(column.element, column.outline) for column in columns]
    parts = [soil_under(slab, props, site) for slab in slabs]
    if all(part is slab.footprint for part, slab in zip(parts, slabs, strict=True)):
        return outline
    return union(parts)
