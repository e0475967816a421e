"""The beams, walls and columns that touch a slab from below or from the side."""

import numpy as np
import shapely
from shapely import Polygon

from loadpath.geometry.polyline import Polyline
from loadpath.geometry.shapes import Interval, intersection, merged, overlapping, polygons
from loadpath.idealize.tolerances import END_GAP, FLUSH, LEAST_BEARING, LEAST_BELOW_SLAB, SEAT_GAP, SIDE_GAP
from loadpath.model.elements import FrameElement, Slab, Wall
from loadpath.model.kinds import Role

_SHORTEST = 0.03  # m


def _beside(plan: Polyline, start: float, end: float, slab: Slab, reach: float) -> list[Interval]:
    """The stretches of a line that are under the slab or within reach of its edge."""
    line = plan.stretch(start, end)
    shapely.prepare(slab.footprint)
    if slab.footprint.contains(line):
        return [(start, end)]
    found = []
    for part in polygons(
        intersection(line.buffer(reach, cap_style="square", join_style="mitre"), slab.footprint)
    ):
        stations = plan.stations_of(shapely.get_coordinates(part))
        # A support's centre line runs on to the next one's, past an edge that stops at its face.
        found.append((float(stations.min()) - reach, float(stations.max()) + reach))
    return overlapping(merged(found), [(start, end)], _SHORTEST)


def wall_stretches(wall: Wall, slab: Slab, gap: float = SEAT_GAP) -> list[Interval]:
    """The stations over which a wall carries a slab, across a gap of up to `gap`."""
    stations = np.array(wall.plan.stations)
    soffit = np.array([slab.top_at(x, y) for x, y, _ in wall.plan.points]) - slab.thickness
    if wall.bottom > soffit.max() - LEAST_BELOW_SLAB:
        return []
    across = (
        abs(np.dot(slab.plane[1:], wall.plan.direction(0.0)[::-1] * np.array((1, -1)))) * wall.thickness / 2
    )
    deepest = max((drop.depth for drop in slab.drops if drop.outline.intersects(wall.footprint)), default=0.0)
    lower = np.column_stack([stations, soffit - gap - across - deepest])
    band = Polygon([*lower, *np.column_stack([stations, soffit + slab.thickness / 2])[::-1]])
    below = Polygon(
        [
            *np.column_stack([stations, soffit - LEAST_BELOW_SLAB]),
            (stations[-1], wall.bottom - 1e3),
            (0.0, wall.bottom - 1e3),
        ]
    )
    touching = merged((part.bounds[0], part.bounds[2]) for part in polygons(intersection(wall.face, band)))
    if slab.slope > 0.01:
        touching = overlapping(
            touching,
            merged((p.bounds[0], p.bounds[2]) for p in polygons(intersection(wall.face.envelope, below))),
        )
    if not touching:
        return []
    # A wall that stops at the soffit is meant to carry the slab. One that runs past may be a veneer.
    aside = END_GAP if abs(wall.top - soffit.max()) <= gap else SIDE_GAP
    return overlapping(
        touching, _beside(wall.plan, 0.0, wall.plan.length, slab, wall.thickness / 2 + aside), _SHORTEST
    )


def beam_stretches(beam: FrameElement, extent: Interval, slab: Slab, gap: float = SEAT_GAP) -> list[Interval]:
    """The stations over which a beam carries a slab. `extent` is its span, which is longer than its body."""
    start, end = extent
    depths = []  # of the beam's top under the slab's top
    for station in extent:
        x, y, _ = beam.plan.point(station)
        depths.append(slab.top_at(x, y) - beam.levels_along(station)[1])
    drops = (drop.depth for drop in slab.drops if drop.outline.intersects(beam.footprint))
    gap += max(drops, default=0.0)  # the ribs of a double tee stand on it
    least, most = LEAST_BEARING - beam.height, slab.thickness + gap + slab.slope * beam.half_width
    if abs(depths[1] - depths[0]) < 1e-6:
        if not least <= depths[0] <= most:
            return []
    else:
        limits = sorted(
            start + (end - start) * (depth - depths[0]) / (depths[1] - depths[0]) for depth in (least, most)
        )
        start, end = max(start, limits[0]), min(end, limits[1])
        # One that only passes through the slab's plane, like a stair beam at a landing, does not carry it.
        if end - start < min(extent[1] - extent[0], 1.0) / 2 or abs(depths[1] - depths[0]) > 0.15 * (
            extent[1] - extent[0]
        ):
            return []
    # A girt beside a floor's edge holds the wall, and not the floor.
    return _beside(beam.plan, start, end, slab, FLUSH if beam.lies_flat else beam.half_width + SIDE_GAP)


def touches_column(column: FrameElement, slab: Slab, gap: float = SEAT_GAP) -> bool:
    """Whether a column carries a slab, or a hanger holds it, across a gap of up to `gap`."""
    x, y = column.centre_at(slab.top)
    soffit, top = slab.levels_at(x, y)
    if column.role is Role.HANGER:
        level = column.bottom <= top + gap and column.top > top + LEAST_BELOW_SLAB
    else:
        level = column.top >= soffit - gap and column.bottom < soffit - LEAST_BELOW_SLAB
    return level and bool(slab.footprint.dwithin(column.outline_at(top), SEAT_GAP))
