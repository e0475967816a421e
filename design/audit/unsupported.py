"""Where load that has no way down would go: to the support that is missing, or else to the others."""

from collections import defaultdict
from collections.abc import Iterator, Mapping

import numpy as np
import shapely

from design.audit.doubt import Doubt, onto
from design.requirements.audit import SupportFor
from loadpath.actions.components import force
from loadpath.analysis.analysis import Analysis
from loadpath.geometry.shapes import Array, tiles, union
from loadpath.idealize.site import Site
from loadpath.idealize.targets import Sink
from loadpath.idealize.tolerances import END_GAP, WIDEST_GAP
from loadpath.loads.transfer import LoadTransfer
from loadpath.model.elements import Element, FrameElement, Point3
from loadpath.model.kinds import Role

_GIRDER = 12.0  # m from a beam to the end of the girder that it has lost
_OFF_LINE = 1.2  # m from that girder's line to its column
_VERTICAL = (Role.COLUMN, Role.WALL, Role.FOOTING)


def unsupported_doubts(analysis: Analysis, empties: Mapping[Element, list[Element]]) -> Iterator[Doubt]:
    """`empties` are the empty members under each element."""
    for stop in analysis.ending_at(Sink.UNSUPPORTED):
        source = stop.source
        assert source is not None
        if force(stop.total) <= 0:
            continue
        points, values = scattered(stop)
        below = [
            bearing
            for (x, y, z), value in zip(points.tolist(), values, strict=True)
            for target, share in _under(source, (x, y, z), analysis.site)
            for bearing in onto([target], np.array([(x, y, z)]), share * value[None], stop.floors)
        ]
        others = (
            [*other_supports(source, analysis), *empties.get(source, ())] if source.role.structural else []
        )
        need = SupportFor(source.identity)
        yield Doubt(source, need, below, onto(others, points, values, stop.floors) if others else None)


def scattered(bearing: LoadTransfer) -> tuple[Array, Array]:
    """As points and their loads. What a slab hands over is put back on the area that it comes from."""
    pieces = np.array(tiles(union(shapely.get_parts(bearing.tributary))) if bearing.tributary else [])
    if not len(pieces):
        return bearing.middles, bearing.values
    points = np.column_stack([pieces[:, :2], np.full(len(pieces), bearing.middles[:, 2].mean())])
    return points, np.outer(pieces[:, 2] / pieces[:, 2].sum(), bearing.total)


def other_supports(element: Element, analysis: Analysis) -> list[Element]:
    return [one for one in analysis.graph.successors(element) if isinstance(one, Element)]


def _under(source: Element, point: Point3, site: Site) -> list[tuple[Element, float]]:
    """What the missing support would stand on, each with its share."""
    x, y, z = point
    place, framing = shapely.Point(x, y), isinstance(source, FrameElement) and source.role.structural
    below = [
        other
        for other in site.structure.within((x, y, x, y), WIDEST_GAP, -np.inf, z)
        if other is not source and other.top < z + WIDEST_GAP and other.footprint.dwithin(place, WIDEST_GAP)
    ]
    if framing:  # a column stands on a column, or failing that on a transfer beam
        verticals = [other for other in below if other.role in _VERTICAL]
        below = verticals or [one for one in below if source.role is Role.COLUMN and one.role is Role.BEAM]
    if below:
        return [(max(below, key=lambda other: (round(other.top, 2), other.role in _VERTICAL)), 1.0)]
    if not isinstance(source, FrameElement) or source.role is not Role.BEAM:
        return []
    return _beside(source, point, site)


def _beside(source: FrameElement, point: Point3, site: Site) -> list[tuple[Element, float]]:
    """The sound beams at a loose end, or else the columns of a girder that is not drawn."""
    x, y, z = point
    place = shapely.Point(x, y)
    beside = [
        other
        for other in site.structure.within((x, y, x, y), END_GAP, z, z)
        if other.role is Role.BEAM and other.footprint.dwithin(place, END_GAP)
        if other.identity not in site.notes.unsolved
    ]
    return [(other, 1 / len(beside)) for other in beside] or _ends_of_lost_girder(source, point, site)


def _ends_of_lost_girder(beam: FrameElement, point: Point3, site: Site) -> list[tuple[Element, float]]:
    """The nearest column or wall on each side of a loose end, across the beam, by the lever rule."""
    x, y, z = point
    dx, dy = beam.plan.direction(beam.plan.station(x, y))
    line = shapely.LineString([(x - _GIRDER * dy, y + _GIRDER * dx), (x + _GIRDER * dy, y - _GIRDER * dx)])
    sides: dict[bool, dict[Element, float]] = defaultdict(dict)
    for other in site.structure.within(line.bounds, _OFF_LINE, z - beam.height, z - beam.height):
        if other.role in (Role.COLUMN, Role.WALL) and other.footprint.dwithin(line, _OFF_LINE):
            distance = max(other.footprint.distance(shapely.Point(x, y)), END_GAP)
            sides[line.project(other.footprint.centroid) > _GIRDER][other] = distance
    ends = [min(found.items(), key=lambda end: end[1]) for found in sides.values()]
    return [(end, 1 / distance / sum(1 / other for _, other in ends)) for end, distance in ends]
