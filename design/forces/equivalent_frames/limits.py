"""Where equivalent frames do not represent a floor."""

from collections.abc import Iterator, Sequence
from itertools import pairwise

import numpy as np
import shapely
from shapely import Point
from shapely.geometry.base import BaseGeometry

from design.forces.equivalent_frames.lines import GREATEST_OFFSET, Direction
from design.forces.equivalent_frames.strips import Division, FrameStrip
from design.forces.floors.floor import Floor
from loadpath.actions.components import CASES
from loadpath.geometry.shapes import Array, offset, polygons
from loadpath.model.elements import Point2

Misfit = tuple[str, Point2 | None]

_NECK = 0.3  # of a span's greatest width
_STEEPEST = 1.02  # true length over plan length: about 1 in 5
_HEAVY = 0.1  # of the load on a usual bay: a strip cannot be trusted to share more at one place
_TWISTING = 0.005  # of that load times the span


def misfits(directions: Sequence[Direction], divisions: Sequence[Division]) -> list[Misfit]:
    """Each reason, with its place if it has one."""
    floor, span, h = directions[0].floor, directions[0].span, directions[0].h
    found = list(_of_the_slab(floor, span))
    for direction, division in zip(directions, divisions, strict=True):
        found += _of_a_direction(direction, division)
    corners = shapely.intersection(*(offset(division.outlying, 1e-6) for division in divisions))
    return found + [
        ("the slab lies outside the frames of both directions", at) for at in _patches(corners, h)
    ]


def _of_a_direction(direction: Direction, division: Division) -> Iterator[Misfit]:
    name = "xy"[direction.axis]
    if not division.strips:
        yield f"no line of two or more supports runs along {name}", None
        return
    for place in _patches(division.left_out, direction.h):
        yield f"no frame along {name} reaches the slab", place
    on_lines = {support.column for strip in division.strips for support in strip.line.supports}
    for index, column in enumerate(direction.floor.columns):
        if index not in on_lines:
            yield f"a column is on no line of supports along {name}", column.centre
    for strip in division.strips:
        yield from _of_a_strip(strip, direction)


def _patches(shape: BaseGeometry, h: float) -> list[Point2]:
    """A place in each part that is more than a sliver."""
    return [part.representative_point().coords[0] for part in polygons(offset(shape, -h))]


def unlike_a_frame(floor: Floor) -> Iterator[Misfit]:
    """Whichever way it spans."""
    first = floor.panels[0]
    if not floor.soil.is_empty:
        yield "part of it lies on the ground", None
    if any(abs(one.h / first.h - 1) > 0.02 for one in floor.panels):
        yield "its floor changes in thickness", None
    if any(one.stretch > _STEEPEST for one in floor.panels):
        yield "it slopes steeply", None


def _of_the_slab(floor: Floor, span: float) -> Iterator[Misfit]:
    yield from unlike_a_frame(floor)
    bay = float((floor.spread @ CASES).sum()) * min(span**2 / floor.suspended.area, 1.0)
    free = ~shapely.intersects_xy(floor.supports, *floor.points.T)
    for post in floor.posts:
        if not floor.supports.intersects(Point(post.centre)):
            yield "a column stands on the slab with none below it", post.centre
    heavy = free & (np.abs(floor.forces @ CASES).sum(axis=1) > _HEAVY * bay)
    yield from _first("a heavy concentrated load stands on it", floor.points[heavy])
    turning = free & (np.abs(floor.moments @ CASES).sum(axis=(1, 2)) > _TWISTING * bay * span)
    yield from _first("a cantilever is built into it", floor.points[turning])


def _first(text: str, places: Array) -> Iterator[Misfit]:
    for x, y in places[:1].tolist():
        yield text, (x, y)


def _of_a_strip(strip: FrameStrip, direction: Direction) -> Iterator[Misfit]:
    frame, name = strip.frame, "xy"[strip.axis]
    for support in strip.line.supports:
        if support.column is not None:
            aside = abs(direction.centres[support.column, 1] - strip.line.across)
            if aside > GREATEST_OFFSET * direction.span:
                yield (
                    f"a column is far off its line along {name}",
                    direction.floor.columns[support.column].centre,
                )
    middles = (frame.cuts[1:] + frame.cuts[:-1]) / 2
    for start, end in pairwise(frame.supports):
        own = (middles > start) & (middles < end)
        for neck in middles[own & (frame.widths < _NECK * frame.widths[own].max(initial=0.0))][:1].tolist():
            yield f"an opening or an edge cuts away most of a strip along {name}", strip.place(neck)
