"""Closed plane curves of lines and circular arcs."""

import math
from collections.abc import Iterator, Sequence
from dataclasses import dataclass

from ifc_bridge.write.author.geometry import XY, Outline

FILLET_FACETS = 4
HALF_CIRCLE_FACETS = 24


@dataclass(frozen=True, slots=True)
class Arc:
    """From `start` through `sweep`, in radians, anticlockwise when positive."""

    centre: XY
    radius: float
    start: float
    sweep: float

    def at(self, fraction: float) -> XY:
        """The point at that fraction of its sweep."""
        angle = self.start + fraction * self.sweep
        return (
            self.centre[0] + self.radius * math.cos(angle),
            self.centre[1] + self.radius * math.sin(angle),
        )


# Corners and arcs, anticlockwise, joined by straight lines.
Ring = tuple[XY | Arc, ...]


def polygon(outline: Outline) -> Ring:
    """A ring from corners in either order, closed or not."""
    points = [(float(point[0]), float(point[1])) for point in outline]
    if points[0] == points[-1]:
        points.pop()
    return tuple(points if ring_area(tuple(points)) > 0 else reversed(points))


def circle(radius: float) -> Ring:
    """A circle about the origin, in two halves as Revit draws it."""
    return (Arc((0.0, 0.0), radius, 0.0, math.pi), Arc((0.0, 0.0), radius, math.pi, math.pi))


def filleted(corners: Sequence[tuple[float, float, float]]) -> Ring:
    """A ring from anticlockwise right-angled corners, each (x, y, radius)."""
    ring: list[XY | Arc] = []
    for index, (x, y, radius) in enumerate(corners):
        if radius <= 0:
            ring.append((x, y))
            continue
        before, after = corners[index - 1], corners[(index + 1) % len(corners)]
        back = math.atan2(before[1] - y, before[0] - x)
        ahead = math.atan2(after[1] - y, after[0] - x)
        centre = (
            x + radius * (math.cos(back) + math.cos(ahead)),
            y + radius * (math.sin(back) + math.sin(ahead)),
        )
        ring.append(Arc(centre, radius, ahead + math.pi, math.copysign(math.pi / 2, math.sin(back - ahead))))
    return tuple(ring)


def segments(ring: Ring) -> Iterator[tuple[XY, XY, Arc | None]]:
    """Each edge as (start, end, its arc if it is curved)."""
    for part, following in zip(ring, ring[1:] + ring[:1], strict=True):
        if isinstance(part, Arc):
            yield part.at(0), part.at(1), part
        start = part.at(1) if isinstance(part, Arc) else part
        end = following.at(0) if isinstance(following, Arc) else following
        if math.dist(start, end) > 1e-9:
            yield start, end, None


def ring_area(ring: Ring) -> float:
    """The exact area within a ring; negative if it runs clockwise."""
    total = 0.0
    for (x0, y0), (x1, y1), arc in segments(ring):
        total += (x0 * y1 - x1 * y0) / 2
        if arc:
            total += arc.radius**2 * (arc.sweep - math.sin(arc.sweep)) / 2
    return total


def facets(ring: Ring) -> list[XY]:
    """The ring as a polygon, with chords for its arcs."""
    points = []
    for start, _, arc in segments(ring):
        points.append(start)
        if arc:
            count = HALF_CIRCLE_FACETS if abs(arc.sweep) > math.pi / 2 else FILLET_FACETS
            points += [arc.at(index / count) for index in range(1, count)]
    return points
