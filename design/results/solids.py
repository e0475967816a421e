"""Elements as simple solids: the shapes that were analysed, not those of the file."""

import math
from collections.abc import Iterable, Iterator
from functools import lru_cache
from itertools import pairwise

import shapely
from shapely.geometry.base import BaseGeometry

from design.results.drawings import Numbers, Outline, Solid
from loadpath.geometry.shapes import intersection, polygons
from loadpath.model.elements import Element, FrameElement, Point3, Slab, Wall
from loadpath.sections import Shape

_DETAIL = 0.005  # m: less than this is not seen in a drawing
_ROUND_SIDES = 12


def outlines(geometry: BaseGeometry) -> tuple[Outline, ...]:
    """The rings of each polygon, as flat coordinates to the millimetre."""
    return tuple(
        tuple(
            tuple(shapely.get_coordinates(ring)[:-1].round(3).ravel().tolist())
            for ring in shapely.get_rings(polygon)
        )
        for polygon in polygons(geometry.simplify(_DETAIL), _DETAIL**2)
    )


def solids(element: Element) -> Iterator[Solid]:
    """The simple shapes that stand for an element in the report's 3D view."""
    if isinstance(element, FrameElement):
        section = element.section
        outline = _section_outline(section.shape, section.width, section.depth, section.tw, section.tf)
        for start, end in pairwise(element.axis):
            yield Solid(outline, _bar_frame(start, end, element.depth_direction))
    elif isinstance(element, Slab):
        level, along_x, along_y = element.plane
        layers = [(element.footprint, level, element.thickness)]
        layers += [(drop.outline, level - element.thickness, drop.depth) for drop in element.drops]
        for area, top, depth in layers:
            yield from _swept(area, (0, 0, top, 1, 0, along_x, 0, 1, along_y, 0, 0, -depth))
    elif isinstance(element, Wall):
        yield from _wall(element)
    else:
        yield from _swept(
            element.footprint, (0, 0, element.top, 1, 0, 0, 0, 1, 0, 0, 0, element.bottom - element.top)
        )


def rounded(numbers: Iterable[float], decimals: int = 4) -> Numbers:
    """As plain floats, with no negative zero."""
    return tuple([round(float(number), decimals) + 0.0 for number in numbers])


def _swept(area: BaseGeometry, frame: Numbers) -> Iterator[Solid]:
    return (Solid(outline, rounded(frame, 5)) for outline in outlines(area))


def _wall(wall: Wall) -> Iterator[Solid]:
    plan, t = wall.plan, wall.thickness
    for start, end in pairwise(plan.stations):
        (x, y, _), (dx, dy) = plan.point(start), plan.direction((start + end) / 2)
        face = wall.face
        if len(plan.points) > 2:
            face = intersection(face, shapely.box(start, wall.bottom - 1, end, wall.top + 1))
        x, y = x - start * dx + dy * t / 2, y - start * dy - dx * t / 2
        yield from _swept(face, (x, y, 0, dx, dy, 0, 0, 0, 1, -dy * t, dx * t, 0))


def _bar_frame(start: Point3, end: Point3, depth: Point3) -> Numbers:
    sweep = (end[0] - start[0], end[1] - start[1], end[2] - start[2])
    across = _unit_cross(depth, sweep)
    return rounded((*start, *across, *_unit_cross(sweep, across), *sweep))


def _unit_cross(a: Point3, b: Point3) -> Point3:
    x, y, z = a[1] * b[2] - a[2] * b[1], a[2] * b[0] - a[0] * b[2], a[0] * b[1] - a[1] * b[0]
    size = math.hypot(x, y, z)
    return (x / size, y / size, z / size) if size else (1.0, 0.0, 0.0)


@lru_cache(maxsize=4096)
def _section_outline(shape: Shape, width: float, depth: float, tw: float, tf: float) -> Outline:
    x, y = width / 2, depth / 2
    if shape in (Shape.PIPE, Shape.CIRCLE):
        turns = (2 * math.pi * side / _ROUND_SIDES for side in range(_ROUND_SIDES))
        corners = [(x * math.cos(turn), y * math.sin(turn)) for turn in turns]
    elif shape is Shape.I and 0 < tw < width and 0 < tf < y:
        half = [(x, -y), (x, tf - y), (tw / 2, tf - y), (tw / 2, y - tf), (x, y - tf), (x, y)]
        corners = half + [(-a, -b) for a, b in half]
    else:  # which way an unsymmetric section faces is not known
        corners = [(x, -y), (x, y), (-x, y), (-x, -y)]
    return (rounded(number for corner in corners for number in corner),)
