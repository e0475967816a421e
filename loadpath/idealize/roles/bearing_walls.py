"""Walls that the model does not call load-bearing, and that a floor or beam has to stand on."""

from dataclasses import replace

import shapely
from shapely import Point
from shapely.geometry.base import BaseGeometry

from loadpath.geometry.index import Index
from loadpath.geometry.shapes import difference, intersection, offset, total_length, union
from loadpath.idealize.contacts.slabs import wall_stretches
from loadpath.idealize.ground import Ground
from loadpath.idealize.tolerances import (
    END_GAP,
    FLUSH,
    LEAST_STOREY,
    ONE_SUPPORT,
    SEAT_GAP,
    SIDE_GAP,
    SLAB_JOINT,
    WIDEST_GAP,
)
from loadpath.model.elements import Element, FrameElement, Identity, Slab, Wall
from loadpath.model.inputs import inference
from loadpath.model.kinds import Role, Substance, System

_USUAL_REACH = 26.0  # thicknesses from a support: half the diagonal of a slender flat plate's bay
_LEAST_REACH = 3.5  # m: a deck between widely spaced beams
_USUAL_OVERHANG = 2.0  # m
_BARE_DECK_OVERHANG = 0.6  # m
_UNSUPPORTED_SHARE = 0.05  # of a slab: with less out of reach, it needs no more walls
_LARGEST_LANDING = 25.0  # m²
_THINNEST_CAST_WALL = 0.14  # m
_HEAVY = (Substance.CONCRETE, Substance.PRECAST, Substance.MASONRY, Substance.UNKNOWN)


def with_bearing_walls(elements: list[Element], ground: Ground) -> list[Element]:
    """The elements, with each partition that the structure depends on made a bearing wall."""
    reserve = _in_reserve(elements)
    if not reserve:
        return elements
    index = Index([*(e for e in elements if e.role.structural), *reserve])
    promoted = _cast_with_slabs(reserve, index)
    spanning = [element for element in elements if _spans(element, ground)]
    landings = [one for one in spanning if isinstance(one, Slab) and _is_landing(one, index)]
    stairs = _with_their_beams(landings, index)
    _promote([one for one in spanning if one not in stairs], reserve, index, promoted)
    for_floors = set(promoted)
    _promote([one for one in spanning if one in stairs], reserve, index, promoted)
    changed: dict[Element, Element] = {
        wall: _as_bearing_wall(
            wall, promoted[wall], None if wall in for_floors else _borne(wall, landings, index)
        )
        for wall in reserve
        if wall in promoted
    }
    return [changed.get(element, element) for element in elements]


def _in_reserve(elements: list[Element]) -> list[Wall]:
    return [e for e in elements if isinstance(e, Wall) and e.role is Role.PARTITION and e.in_reserve]


def _cast_with_slabs(reserve: list[Wall], index: Index[Element]) -> dict[Element, str]:
    return {
        wall: "it is cast concrete, under a slab"
        for wall in reserve
        if _is_cast_with_a_slab(wall, index) and not _is_infill(wall, index)
    }


def _spans(element: Element, ground: Ground) -> bool:
    if isinstance(element, Slab):
        return element.role is Role.SLAB and not _lies_on_soil(element, ground)
    return element.role is Role.BEAM


def _promote(
    members: list[Element], reserve: list[Wall], index: Index[Element], promoted: dict[Element, str]
) -> None:
    """Adds the walls that slabs need, heavy before light, then those that beams need, then those below."""
    slabs = sorted((e for e in members if isinstance(e, Slab)), key=lambda e: -round(e.footprint.area, 2))
    for heavy in (True, False):
        for slab in slabs:
            for wall in _needed_by_slab(slab, index, promoted, heavy):
                promoted.setdefault(wall, f"{slab.identity.label} has no other support there")
    for beam in (e for e in members if isinstance(e, FrameElement)):
        for wall in _needed_by_beam(beam, index, promoted):
            promoted.setdefault(wall, f"{beam.identity.label} has no other support there")
    for wall in sorted(reserve, key=lambda one: -one.top):
        if wall not in promoted and (above := _bearing_wall_above(wall, index, promoted)):
            promoted[wall] = f"{above.identity.label} stands on it"


def _is_landing(slab: Slab, index: Index[Element]) -> bool:
    """A small slab that is not one of the planks or panels of a floor."""
    if slab.footprint.area > _LARGEST_LANDING or slab.system is System.PLANK:
        return False
    alike = [
        other
        for other in index.around(slab, SLAB_JOINT, 0.0)
        if other.role is Role.SLAB
        and other.system is slab.system
        and other.footprint.area <= _LARGEST_LANDING
        if other.footprint.dwithin(slab.footprint, SLAB_JOINT) and abs(other.top - slab.top) < SEAT_GAP
    ]
    return slab.footprint.area + sum(other.footprint.area for other in alike) <= _LARGEST_LANDING


def _with_their_beams(landings: list[Slab], index: Index[Element]) -> set[Element]:
    found: set[Element] = set(landings)
    for landing in landings:
        plan = offset(landing.footprint, WIDEST_GAP)
        around = index.around(landing, SIDE_GAP, SEAT_GAP)
        found.update(one for one in around if one.role is Role.BEAM and plan.contains(one.footprint))
    return found


def _borne(wall: Wall, landings: list[Slab], index: Index[Element]) -> frozenset[Identity]:
    """What a landing's wall carries: landings, and beams that end on it and on no other framing."""
    around = index.around(wall, WIDEST_GAP)
    beams = [one for one in around if isinstance(one, FrameElement) and one.role is Role.BEAM]
    ending = [
        beam
        for beam in beams
        for end in (Point(beam.axis[0][:2]), Point(beam.axis[-1][:2]))
        if wall.footprint.dwithin(end, WIDEST_GAP) and not _frames_in(beam, end, index)
    ]
    return frozenset(one.identity for one in (*ending, *(one for one in around if one in landings)))


def _frames_in(beam: FrameElement, end: Point, index: Index[Element]) -> bool:
    """Whether a column stands at this end, or another beam runs past it."""
    return any(
        other.role is Role.COLUMN
        or all(end.distance(Point(tip[:2])) > ONE_SUPPORT for tip in (other.axis[0], other.axis[-1]))
        for other in index.near(end, END_GAP, beam.bottom - SEAT_GAP, beam.top - SIDE_GAP)
        if isinstance(other, FrameElement) and other.role in (Role.COLUMN, Role.BEAM) and other is not beam
    )


def _as_bearing_wall(wall: Wall, reason: str, carries_only: frozenset[Identity] | None) -> Wall:
    text = f"taken as a bearing wall, though the model does not say so, because {reason}"
    inputs = (*wall.inputs, inference("role", "wall", text))
    return replace(wall, role=Role.WALL, reason="", inputs=inputs, carries_only=carries_only)


def _lies_on_soil(slab: Slab, ground: Ground) -> bool:
    if slab.system is System.ON_GRADE:
        return True
    low = ground.is_low(slab.footprint, slab.top - slab.thickness) and not ground.is_well_below(slab)
    return low and not ground.basement(slab.bottom).intersects(slab.footprint)


def _is_cast_with_a_slab(wall: Wall, index: Index[Element]) -> bool:
    if wall.material.substance is not Substance.CONCRETE or wall.thickness < _THINNEST_CAST_WALL:
        return False
    return "named" not in wall.reason and any(
        isinstance(other, Slab) and other.system is System.TWO_WAY and wall_stretches(wall, other)
        for other in index.around(wall, SIDE_GAP, SEAT_GAP)
    )


def _is_infill(wall: Wall, index: Index[Element], slab: Slab | None = None) -> bool:
    """A beam runs along its top and carries the floor, or this `slab` of it, in its place."""
    stretches = []
    for other in index.around(wall, SIDE_GAP, SEAT_GAP):
        if (
            isinstance(other, FrameElement)
            and other.role is Role.BEAM
            and other.bottom > wall.bottom + 1.0
            and (
                slab is None or (other.bottom < slab.top and other.footprint.dwithin(slab.footprint, END_GAP))
            )
            and _is_framed(other, index)
        ):
            shared = intersection(offset(other.footprint, SIDE_GAP), wall.footprint)
            if not shared.is_empty:
                stations = wall.plan.stations_of(shapely.get_coordinates(shared))
                stretches.append((float(stations.min()), float(stations.max())))
    return total_length(stretches) > 0.7 * wall.plan.length


def _is_framed(beam: FrameElement, index: Index[Element]) -> bool:
    """A beam that meets no column, and no other beam at one of its ends, lies on its wall."""
    around = index.around(beam, END_GAP)
    if any(o.role is Role.COLUMN and o.footprint.dwithin(beam.footprint, END_GAP) for o in around):
        return True
    ends = (Point(beam.axis[0][:2]), Point(beam.axis[-1][:2]))
    return all(any(o.role is Role.BEAM and o.footprint.dwithin(end, END_GAP) for o in around) for end in ends)


def _needed_by_slab(
    slab: Slab, index: Index[Element], promoted: dict[Element, str], heavy: bool
) -> list[Wall]:
    around = index.around(slab, SIDE_GAP, SEAT_GAP)
    walls = [o for o in around if isinstance(o, Wall) and wall_stretches(o, slab)]
    spare = [w for w in walls if w.role is Role.PARTITION and w not in promoted]
    spare = [w for w in spare if (w.material.substance in _HEAVY) == heavy]
    if not spare:
        return []
    bearing_walls = [wall for wall in walls if wall.role is Role.WALL or wall in promoted]
    overhang = _BARE_DECK_OVERHANG if heavy and slab.system is System.ROOF_DECK else _USUAL_OVERHANG
    unsupported = _out_of_reach(slab, [*_framing_under(slab, around), *bearing_walls], overhang)
    if unsupported.area < _UNSUPPORTED_SHARE * slab.footprint.area:
        return []
    return [
        wall
        for wall in spare
        if wall.footprint.dwithin(unsupported, _USUAL_OVERHANG + FLUSH) and not _is_infill(wall, index, slab)
    ]


def _framing_under(slab: Slab, around: list[Element]) -> list[Element]:
    return [
        o
        for o in around
        if o.role in (Role.BEAM, Role.COLUMN, Role.HANGER) and o.bottom < slab.top - SEAT_GAP
        if o.footprint.dwithin(slab.footprint, SIDE_GAP)
    ]


def _out_of_reach(slab: Slab, supports: list[Element], overhang: float) -> BaseGeometry:
    """The part of a slab that is too far from these supports, or overhangs them too far."""
    outlines = [support.footprint for support in supports]
    reach = max(_USUAL_REACH * slab.thickness, _LEAST_REACH)
    spanned = offset(shapely.GeometryCollection(outlines).convex_hull, overhang)
    reached = union(outline.buffer(reach, quad_segs=4) for outline in outlines)
    return difference(slab.footprint, intersection(reached, spanned))


def _needed_by_beam(beam: FrameElement, index: Index[Element], promoted: dict[Element, str]) -> list[Wall]:
    """The heaviest, thickest wall under each end that has no other support."""
    needed = []
    for station in (0.0, beam.plan.length):
        end = Point(beam.plan.point(station)[:2])
        low, high = beam.levels_along(station)
        near = index.near(end, WIDEST_GAP, low - SEAT_GAP, high)
        structure = [other for other in near if other.role.structural or other in promoted]
        if _is_held(beam, station, structure) or _has_a_column_near(beam, end, low, index):
            continue
        walls = [
            o
            for o in near
            if isinstance(o, Wall) and o.bottom < low - 1.0 and o.footprint.dwithin(end, END_GAP)
            if not _is_infill(o, index)
        ]
        needed += sorted(walls, key=lambda wall: (wall.material.substance not in _HEAVY, -wall.thickness))[:1]
    return needed


def _is_held(beam: FrameElement, station: float, structure: list[Element]) -> bool:
    """Whether this end meets framing that is not lying on it, or has a wall or footing under its line."""
    low, high = beam.levels_along(station)
    x, y, _ = beam.plan.point(station)
    ahead = beam.plan.stretch(station - WIDEST_GAP, station + WIDEST_GAP)
    return any(
        (o.role is Role.HANGER or o.levels_at(x, y)[0] < (low + high) / 2)
        if isinstance(o, FrameElement)
        else o.bottom < low - SIDE_GAP and o.footprint.intersects(ahead)
        for o in structure
        if o is not beam and o.role is not Role.SLAB
    )


def _has_a_column_near(beam: FrameElement, end: Point, soffit: float, index: Index[Element]) -> bool:
    """Near enough for the end to be a cantilever from it."""
    return any(
        o.role is Role.COLUMN and o.bottom < soffit - 1.0 and o.footprint.dwithin(end, 6 * beam.height)
        for o in index.around(beam, SIDE_GAP, SEAT_GAP)
    )


def _bearing_wall_above(wall: Wall, index: Index[Element], promoted: dict[Element, str]) -> Element | None:
    """A bearing wall in line above it, at most a floor's thickness away."""
    if wall.material.substance not in _HEAVY or _is_infill(wall, index):
        return None
    for other in index.within(wall.footprint.bounds, 0.0, wall.top, wall.top + 0.6):
        above = other.bottom > wall.top - min(LEAST_STOREY / 2, (wall.top - wall.bottom) / 2)
        if above and isinstance(other, Wall) and (other.role is Role.WALL or other in promoted):
            smaller = min(other.footprint.area, wall.footprint.area)
            if intersection(other.footprint, wall.footprint).area > 0.4 * smaller:
                return other
    return None
