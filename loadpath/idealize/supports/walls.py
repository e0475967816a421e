"""What each stretch of a wall stands on or hangs from."""

import math
from dataclasses import dataclass, replace
from itertools import pairwise

import numpy as np
import shapely
from shapely import Point

from loadpath.geometry.shapes import (
    Interval,
    edges,
    intersection,
    merged,
    offset,
    polygons,
    remaining,
    total_length,
)
from loadpath.idealize.contacts.below import Candidate, Contact, descend
from loadpath.idealize.contacts.nearest import nearest
from loadpath.idealize.site import Site
from loadpath.idealize.targets import Sink, Target
from loadpath.idealize.tolerances import (
    CLADDING_GAP,
    DEEPEST_FLOOR,
    END_GAP,
    FINISH_GAP,
    LEAST_BEARING,
    LEAST_STOREY,
    MISSING_PIER,
    SEAT_GAP,
    SIDE_GAP,
    WIDEST_GAP,
)
from loadpath.model.elements import Element, FrameElement, Point3, Slab, Wall
from loadpath.model.findings import FindingKind
from loadpath.model.kinds import Role, Substance, System

_STEP = 1.0  # m along a wall, where levels vary
_HAIR = 1e-4  # m
_LINTEL = 3.0  # m: any wall bridges an opening this wide
_SPAN_PER_HEIGHT = 4.0  # and a wider one as a deep beam
_HEAVY = (Substance.CONCRETE, Substance.PRECAST, Substance.MASONRY, Substance.UNKNOWN)


@dataclass(frozen=True, slots=True)
class WallSupport:
    """What carries a wall between two stations, and at what level."""

    start: float
    end: float
    target: Target
    level: float


def in_lifts(elements: list[Element], site: Site) -> list[Element]:
    """A wall that passes floors which hold it becomes one wall for each storey."""
    return [
        new
        for e in elements
        for new in (_lifts(e, site) if isinstance(e, Wall) and e.role is not Role.IGNORED else [e])
    ]


def _lifts(wall: Wall, site: Site) -> list[Wall]:
    if wall.top - wall.bottom < LEAST_STOREY or wall.overrides.supports:
        return [wall]
    lifts = []
    for low, high in pairwise([wall.bottom, *_floors_holding(wall, site), wall.top]):
        face = intersection(wall.face, shapely.box(-1, low, wall.plan.length + 1, high))
        if not face.is_empty:
            weight = wall.weight * face.area / wall.face.area
            lifts.append(replace(wall, face=face, bottom=face.bounds[1], top=face.bounds[3], weight=weight))
    return lifts if len(lifts) > 1 else [wall]


def _floors_holding(wall: Wall, site: Site) -> list[float]:
    """The levels, between its foot and its head, at which a floor meets most of its length."""
    light = wall.role is Role.PARTITION and wall.material.substance not in _HEAVY
    reach = offset(wall.footprint, CLADDING_GAP) if light else wall.footprint
    held: dict[float, list[Interval]] = {}
    for other in site.structure.around(wall, CLADDING_GAP * light, 0.0):
        floor = other.role is Role.BEAM or (wall.role is Role.PARTITION and other.role is Role.SLAB)
        if (
            floor
            and wall.bottom + WIDEST_GAP < other.top < wall.top - WIDEST_GAP
            and other.top - other.bottom < DEEPEST_FLOOR
        ):
            held.setdefault(round(other.top, 3), []).extend(_shared(wall, reach, other))
    levels = [
        level
        for level in sorted(held)
        if total_length(one for top in held if 0 <= level - top <= SEAT_GAP for one in held[top])
        > 0.6 * wall.plan.length
    ]
    return [level for level, above in pairwise([*levels, math.inf]) if above - level > WIDEST_GAP]


def _shared(wall: Wall, footprint: shapely.Geometry, other: Element) -> list[Interval]:
    found = []
    overlap = intersection(footprint, other.footprint)
    if shapely.get_num_coordinates(overlap) > 5:  # rounding may leave a hair along a shared face
        overlap = offset(offset(overlap, -_HAIR), _HAIR)
    for part in polygons(overlap):
        stations = np.clip(wall.plan.stations_of(shapely.get_coordinates(part)), 0.0, wall.plan.length)
        if part.area > LEAST_BEARING * np.ptp(stations) > 0:
            found.append((float(stations.min()), float(stations.max())))
    return found


def wall_supports(site: Site) -> dict[Wall, list[WallSupport]]:
    """The supports along each wall. It spans the gaps between them, and a gap too long is `UNSUPPORTED`."""
    walls = [e for e in site.elements if isinstance(e, Wall) and e.role in (Role.WALL, Role.PARTITION)]
    found: dict[Wall, list[WallSupport]] = {}
    founded: set[Element] = set()
    for wall in sorted(walls, key=lambda one: one.bottom):
        stated = site.stated_supports(wall)
        stretches = _found_under(wall, site, founded) if stated is None else _as_stated(wall, stated)
        found[wall] = sorted([*stretches, *_beyond_reach(wall, stretches)], key=lambda one: one.start)
        firm = [
            s
            for s in stretches
            if not isinstance(s.target, Element)
            or s.target in founded
            or site.ground.reaches(wall.footprint, s.target.bottom)
        ]
        if total_length((s.start, s.end) for s in firm) > 0.5 * total_length(
            (s.start, s.end) for s in stretches
        ):
            founded.add(wall)
        elif wall.role is Role.WALL and wall.top - wall.bottom > LEAST_STOREY:
            _report_transfer(wall, stretches, site)
    return found


def _report_transfer(wall: Wall, stretches: list[WallSupport], site: Site) -> None:
    on_walls = total_length((s.start, s.end) for s in stretches if isinstance(s.target, Wall))
    if stretches and on_walls < 0.5 * wall.plan.length:
        cause = "These bearing walls have no wall under them, and stand on beams, slabs or columns"
        site.notes.report(FindingKind.TRANSFER, cause, wall)


def _undersides(wall: Wall) -> list[tuple[float, float, float]]:
    """The lowest edge at each station, as start, end and level."""
    lower = [(a, b) for a, b in edges(wall.face).tolist() if b[0] - a[0] > 1e-4]
    found: list[tuple[float, float, float]] = []
    for a, b in sorted(lower, key=lambda edge: edge[0][1] + edge[1][1]):
        for start, end in remaining([(a[0], b[0])], [(s, e) for s, e, _ in found], 1e-3):
            steps = math.ceil((end - start) / _STEP) if abs(b[1] - a[1]) > SEAT_GAP else 1
            for s, e in pairwise(np.linspace(start, end, steps + 1).tolist()):
                found.append((s, e, a[1] + (b[1] - a[1]) * ((s + e) / 2 - a[0]) / (b[0] - a[0])))
    return found


def _found_under(wall: Wall, site: Site, founded: set[Element]) -> list[WallSupport]:
    """The supports of each stretch. `founded` are the walls whose own load goes straight to the ground."""
    undersides = _undersides(wall)
    shared = _overlaps(wall, max((level for *_, level in undersides), default=wall.bottom), site)
    in_line = {other: other.footprint.dwithin(wall.plan.line, SIDE_GAP / 2) for other in shared}
    limits = _limits(wall, shared)
    stretches = []
    for first, last, level in undersides:
        if lintel := _lintel_in(wall, first, last, level, site):
            stretches.append(WallSupport(first, last, lintel, level))
            continue
        for start, end in pairwise([first, *(s for s in limits if first + 1e-3 < s < last - 1e-3), last]):
            middle = (start + end) / 2
            point = (*wall.plan.point(middle)[:2], level)
            under = {o: in_line[o] for o, found in shared.items() if any(s <= middle <= e for s, e in found)}
            target = _target(wall, point, _candidates(wall, point, under, founded), site)
            if target is not None and end - start > 1e-6:
                stretches.append(WallSupport(start, end, target, level))
    stretches = _without_soil_in_gaps(_joined(stretches))
    if any(one.target is Sink.GROUND for one in stretches):
        site.grounded(wall)
    return _joined(stretches + _held_at_ends(wall, stretches, site))


def _overlaps(wall: Wall, highest: float, site: Site) -> dict[Element, list[Interval]]:
    """What lies under a wall, up to its highest underside, with the stations over which it does."""
    plan = wall.footprint.bounds
    near = site.structure.within(plan, 0.0, wall.bottom - DEEPEST_FLOOR, highest)
    near += site.packing.within(plan, 0.0, wall.bottom - DEEPEST_FLOOR, wall.bottom)
    if wall.role is Role.PARTITION:
        near += site.partitions.within(plan, 0.0, wall.bottom - FINISH_GAP, highest)

    def stands_beside(other: Element) -> bool:
        vertical = isinstance(other, Wall | FrameElement) and other.role is not Role.BEAM
        return vertical and other.bottom > wall.bottom - SIDE_GAP

    under = (other for other in near if not stands_beside(other))
    return {other: found for other in under if (found := _shared(wall, wall.footprint, other))}


def _limits(wall: Wall, shared: dict[Element, list[Interval]]) -> list[float]:
    """The stations at which a wall's support may change."""
    limits = {limit for found in shared.values() for interval in found for limit in interval}
    if any(_is_uneven(other) for other in shared):
        limits |= set(np.linspace(0, wall.plan.length, math.ceil(wall.plan.length / _STEP) + 1).tolist())
    return sorted(limits)


def _candidates(
    wall: Wall, point: Point3, under: dict[Element, bool], founded: set[Element]
) -> list[Candidate]:
    """What could carry a point of its underside. `under` says of each whether it is squarely in line."""
    x, y, level = point
    candidates = [
        Candidate(
            other,
            *other.levels_at(x, y),
            in_line,
            through_beams=other.role is not Role.WALL
            or (other in founded and wall.role is not Role.PARTITION),
        )
        for other, in_line in under.items()
        if not (other.role is Role.SLAB and other.bottom > wall.bottom + WIDEST_GAP)
    ]
    if any(one.element.role is Role.BEAM and abs(one.top - level) < WIDEST_GAP for one in candidates):
        # A wall that is itself carried by the frame takes nothing from the storey above.
        return [one for one in candidates if one.through_beams]
    return candidates


def _without_soil_in_gaps(stretches: list[WallSupport]) -> list[WallSupport]:
    """A wall bridges a short gap between footings, and does not bear on the soil there."""
    if all(one.target is Sink.GROUND for one in stretches):
        return stretches
    return [one for one in stretches if one.target is not Sink.GROUND or one.end - one.start > _STEP]


def _lintel_in(wall: Wall, start: float, end: float, head: float, site: Site) -> FrameElement | None:
    """A beam drawn inside a masonry wall, across the head of an opening."""
    if head < wall.bottom + WIDEST_GAP or wall.material.substance is not Substance.MASONRY:
        return None
    for beam in site.structure.within(wall.plan.stretch(start, end).bounds, 0.0, head, head + WIDEST_GAP):
        inside = beam.role is Role.BEAM and beam.bottom > head - SIDE_GAP and beam.top < wall.top - SEAT_GAP
        if isinstance(beam, FrameElement) and inside:
            bare = remaining([(start, end)], _shared(wall, wall.footprint, beam))
            if total_length(bare) < min(SEAT_GAP, (end - start) / 2):
                return beam
    return None


def _is_uneven(element: Element) -> bool:
    if isinstance(element, Wall):
        return bool(element.face.convex_hull.area < 0.98 * element.face.envelope.area)
    return (isinstance(element, Slab) and element.slope > 0.01) or (
        isinstance(element, FrameElement) and 0.01 < element.pitch < 1.4
    )


def _target(wall: Wall, point: Point3, candidates: list[Candidate], site: Site) -> Target | None:
    """What carries one point of a wall's underside. None where the wall has to span."""
    x, y, level = point
    partition = wall.role is Role.PARTITION
    if level >= wall.bottom + WIDEST_GAP:  # the head of an opening
        contact = descend(level, candidates)
        return _stood_on(wall, contact, site) if contact else None
    contact = descend(level, candidates, FINISH_GAP if partition else SEAT_GAP)
    contact = contact or descend(level, candidates, WIDEST_GAP)
    on_soil = not contact or (
        contact.element.role is Role.SLAB and site.ground.is_low(Point(x, y), contact.element.bottom)
    )
    if on_soil and not partition and (strip := _strip_under(point, site)):
        site.bridged(wall, strip, level - strip.top)
        return strip
    if contact and _can_stand_on(wall, contact):
        return _stood_on(wall, contact, site)
    if contact:  # a light wall over a partition is fixed to a floor, if one is in reach
        return _floor_beside(wall, point, site) or contact.element
    if site.ground.reaches(Point(x, y), level):
        return Sink.GROUND
    return _floor_beside(wall, point, site) or (_hung_from(wall, point, site) if partition else None)


def _can_stand_on(wall: Wall, contact: Contact) -> bool:
    return wall.material.substance in _HEAVY or contact.element.role.structural


def _stood_on(wall: Wall, contact: Contact, site: Site) -> Element:
    if _can_stand_on(wall, contact) and contact.gap > SEAT_GAP:
        site.bridged(wall, contact.element, contact.gap)
    site.packed(wall, contact.packing)
    return contact.element


def _floor_beside(wall: Wall, point: Point3, site: Site) -> Element | None:
    """The beam, or else the slab edge, that the foot of a wall is fixed to."""
    x, y, level = point
    partition = wall.role is Role.PARTITION
    reach = wall.thickness / 2 + (CLADDING_GAP if partition else SIDE_GAP)
    floors = [
        e
        for e in site.structure.within((x, y, x, y), reach, level - reach, level + reach)
        if e.role in (Role.BEAM, Role.SLAB) and (partition or e.bottom < wall.bottom + SIDE_GAP)
    ]
    found = nearest(point, sorted(floors, key=lambda e: e.role is Role.SLAB), reach)
    return found[0] if found else None


def _hung_from(wall: Wall, point: Point3, site: Site) -> Element | None:
    """Bulkheads hang from the floor above, and cladding from the wall or the floor edge behind it."""
    x, y, level = point
    reach = wall.thickness / 2 + CLADDING_GAP
    around = site.structure.within((x, y, x, y), reach, wall.bottom, wall.top + CLADDING_GAP)
    around = [e for e in around if e.role in (Role.BEAM, Role.SLAB, Role.WALL)]
    for z in (wall.top, (wall.top + level) / 2, *(other.top for other in around if other.role is Role.SLAB)):
        if found := nearest((x, y, z), around, reach):
            return found[0]
    return None


def _strip_under(point: tuple[float, float, float], site: Site) -> Element | None:
    """Of a wall that ends at ground level, with no stem drawn down to its footing."""
    x, y, level = point
    if not site.ground.reaches(Point(x, y), level):
        return None
    under = site.structure.near(Point(x, y), 0.0, level - MISSING_PIER, level)
    strips = [one for one in under if one.system is System.STRIP]
    return max(strips, key=lambda one: one.top, default=None)


def _held_at_ends(wall: Wall, stretches: list[WallSupport], site: Site) -> list[WallSupport]:
    """An end with nothing under it may be built into a column or another wall."""
    found = []
    length = wall.plan.length
    for station, inwards in ((0.0, 1), (length, -1)):
        if any(
            min(abs(s.start - station), abs(s.end - station)) < min(WIDEST_GAP, length / 2) for s in stretches
        ):
            continue
        x, y, _ = wall.plan.point(station)
        near = site.structure.within((x, y, x, y), wall.thickness + END_GAP, wall.bottom, wall.top)
        if wall.role is Role.PARTITION:
            near += site.partitions.within((x, y, x, y), wall.thickness + END_GAP, wall.bottom, wall.top)
        near = [
            other
            for other in near
            if other.role in (Role.COLUMN, Role.WALL, Role.PARTITION)
            and other.bottom < wall.bottom - SIDE_GAP
        ]
        if held := nearest((x, y, wall.bottom), near, wall.thickness / 2 + END_GAP):
            start, end = sorted((station, station + inwards * min(0.01, length / 4)))
            found.append(WallSupport(start, end, held[0], wall.bottom))
    return found


def _joined(stretches: list[WallSupport]) -> list[WallSupport]:
    joined: list[WallSupport] = []
    for one in sorted(stretches, key=lambda stretch: stretch.start):
        if joined and joined[-1].target is one.target and one.start - joined[-1].end < 1e-3:
            joined[-1] = replace(joined[-1], end=one.end)
        else:
            joined.append(one)
    return joined


def _as_stated(wall: Wall, stated: list[Target]) -> list[WallSupport]:
    stretches: list[WallSupport] = []
    for target in sorted(stated, key=lambda one: one is Sink.GROUND):
        reach = [(0.0, wall.plan.length)]
        if isinstance(target, Element):
            stations = wall.plan.stations_of(shapely.get_coordinates(target.footprint))
            start, end = np.clip(
                (stations.min(), stations.max()), (0.0, 0.01), (wall.plan.length - 0.01, wall.plan.length)
            )
            reach = [(float(start), float(end))]
        free = remaining(reach, [(one.start, one.end) for one in stretches])
        stretches += [WallSupport(start, end, target, wall.bottom) for start, end in free]
    return stretches


def _beyond_reach(wall: Wall, stretches: list[WallSupport]) -> list[WallSupport]:
    length, height = wall.plan.length, wall.top - wall.bottom
    held = merged((one.start, one.end) for one in stretches)
    lost = []
    for start, end in remaining([(0.0, length)], held):
        span = max(_LINTEL, _SPAN_PER_HEIGHT * height)
        overhangs = not held or end <= held[0][0] or start >= held[-1][1]
        if not held or end - start > (span / 3 if overhangs else span):
            lost.append(WallSupport(start, end, Sink.UNSUPPORTED, wall.bottom))
    return lost
