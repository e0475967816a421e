"""Elements that occupy one place: copies, and architectural columns around structural ones."""

import math
from dataclasses import replace

import numpy as np

from loadpath.geometry.index import Index
from loadpath.geometry.shapes import Interval, difference, inner_point, intersection, polygons, total_length
from loadpath.idealize.tolerances import FLUSH, WIDEST_GAP
from loadpath.model.elements import Block, Element, FrameElement, Slab, Wall
from loadpath.model.findings import FindingKind
from loadpath.model.kinds import Role, Substance
from loadpath.model.notes import Notes

_OFF_AXIS = 0.3  # of the larger section: axes this close are one member; back-to-back components are further
_COVERED = 0.6  # of its length: a beam or column that others cover this far is a copy of them
_END_ZONE = 1.0  # m: a copy that ends this near a beam's end is only cut back further
_SAME_SOLID = 0.9
_SAME_SIZE = 0.004  # m


def without_duplicates(elements: list[Element], notes: Notes) -> list[Element]:
    """The elements, with copies ignored, wraps made dead weight, and overlapping slabs trimmed."""
    index = Index(element for element in elements if element.role is not Role.IGNORED)
    ornaments = _ornaments(elements)
    changed: dict[Element, list[Element]] = {}
    dropped: set[Element] = set()

    ranked = sorted(index.elements, key=_standing)
    rank = {element: position for position, element in enumerate(ranked)}
    for element in ranked:
        rivals = _rivals(element, index, rank, dropped)
        twins = _twins(element, rivals)
        if isinstance(element, FrameElement) and _bridges(element, twins, index):
            dropped.update(twins)
            changed |= {twin: [_demoted(twin, element, notes)] for twin in twins}
        elif twins and element.overrides.role is None:
            dropped.add(element)
            changed[element] = [_demoted(element, twins[0], notes)]
            if changed[element][0].role is Role.IGNORED and len(twins) == 1:
                changed[twins[0]] = [_lengthened(changed.get(twins[0], twins)[0], element)]
        elif isinstance(element, Slab) and element.role is Role.SLAB:
            changed[element] = _trimmed(element, rivals)
        elif element in ornaments:
            changed[element] = [replace(element, role=Role.NONSTRUCTURAL, reason="an architectural column")]
    return [new for element in elements for new in changed.get(element, [element])]


def _rivals(
    element: Element, index: Index[Element], rank: dict[Element, int], dropped: set[Element]
) -> list[Element]:
    """The others of its kind that it touches, and that would be kept before it."""
    return [
        other
        for other in index.around(element, 0.0)
        if rank[other] < rank[element] and type(other) is type(element)
        if other not in dropped and other.identity != element.identity
    ]


def _twins(element: Element, rivals: list[Element]) -> list[Element]:
    """The rivals that already fill this element's place."""
    if isinstance(element, FrameElement):
        return _frame_twins(element, rivals)
    return _solid_twins(element, rivals)


def _ornaments(elements: list[Element]) -> set[Element]:
    """Doubtful columns of no known material, in a model that also has structural ones."""
    columns = [element for element in elements if element.role is Role.COLUMN]
    if all(column.in_reserve for column in columns):
        return set()
    return {
        column
        for column in columns
        if column.in_reserve
        and column.material.substance is Substance.UNKNOWN
        and column.overrides.role is None
    }


def _standing(element: Element) -> tuple[float, ...]:
    """Sorts the copy to keep first: structure, of a known material, and the weaker, to be safe."""
    doubt = (
        element.identity.link,
        not element.role.structural,
        element.overrides.role is None,
        element.in_reserve,
    )
    unknown = element.material.substance is Substance.UNKNOWN
    if isinstance(element, FrameElement):
        return (*doubt, unknown, round(element.section.area, 5), -round(element.length, 3))
    return (*doubt, unknown, 0.0, -round(element.footprint.area, 3))


def _along(element: FrameElement, other: FrameElement) -> Interval | None:
    """The stretch of `element` that `other` covers, if they share an axis."""
    if element.vertical and min(element.top, other.top) - max(element.bottom, other.bottom) < 1e-3:
        return None
    start, direction = np.array(element.axis[0]), np.subtract(element.axis[-1], element.axis[0])
    chord = float(np.linalg.norm(direction))
    offsets = np.array([other.axis[0], other.axis[-1]]) - start
    stations = offsets @ direction / chord
    if min(stations.max(), chord) - max(stations.min(), 0.0) < 0.1 * min(chord, other.length):
        return None
    narrow = [min(one.section.depth, one.section.width) for one in (element, other)]
    astray = offsets - np.outer(stations, direction / chord)
    # Copies of different depths hang from one top, so their axes differ in level.
    allowed = abs(element.section.depth - other.section.depth) / 2 * (not element.vertical)
    astray[:, 2] = np.maximum(np.abs(astray[:, 2]) - allowed, 0.0)
    if np.linalg.norm(astray, axis=1).max() > _OFF_AXIS * max(narrow) or len(element.axis) != len(other.axis):
        return None
    return max(float(stations.min()), 0.0), min(float(stations.max()), chord)


def _frame_twins(element: FrameElement, rivals: list[Element]) -> list[Element]:
    stretches = {
        other: stretch
        for other in rivals
        if isinstance(other, FrameElement)
        and other.vertical == element.vertical
        and (stretch := _along(element, other))
    }
    chord = math.dist(element.axis[0], element.axis[-1])
    return list(stretches) if total_length(stretches.values()) >= _COVERED * chord else []


def _bridges(beam: FrameElement, twins: list[Element], index: Index[Element]) -> bool:
    """A transfer girder drawn over the two beams that it replaces, which meet with nothing under them."""
    if beam.role is not Role.BEAM or len(twins) < 2 or any(twin.overrides.role for twin in twins):
        return False
    ends = [end for twin in twins if isinstance(twin, FrameElement) for end in (twin.axis[0], twin.axis[-1])]
    for x, y, _ in ends:
        if _END_ZONE < beam.plan.station(x, y) < beam.plan.length - _END_ZONE:
            low = beam.levels_at(x, y)[0]
            under = index.within((x, y, x, y), WIDEST_GAP, low - WIDEST_GAP, low)
            if not any(other is not beam and other not in twins and other.role.structural for other in under):
                return True
    return False


def _solid_twins(element: Element, rivals: list[Element]) -> list[Element]:
    height = element.top - element.bottom
    for other in rivals:
        shared = min(element.top, other.top) - max(element.bottom, other.bottom)
        if isinstance(element, Slab) and isinstance(other, Slab):
            x, y = inner_point(element.footprint).coords[0]
            (low, high), (other_low, other_high) = element.levels_at(x, y), other.levels_at(x, y)
            shared, height = min(high, other_high) - max(low, other_low), high - low
            if element.identity.link and other.role is Role.SLAB and shared > 0.5 * (other_high - other_low):
                shared = height  # the architect's floor, drawn to another thickness
        if isinstance(element, Block) and abs(element.weight - other.weight) > 0.01 * other.weight:
            continue
        if (
            isinstance(element, Block)
            and element.role is not Role.FOOTING
            and not _same_lumps(element, other)
        ):
            continue
        if (
            isinstance(element, Wall)
            and isinstance(other, Wall)
            and other.face.area < _SAME_SOLID * element.face.area
        ):
            continue
        if shared >= _SAME_SOLID * height and (
            intersection(element.footprint, other.footprint).area >= _SAME_SOLID * element.footprint.area > 0
        ):
            return [other]
    return []


def _same_lumps(block: Block, other: Element) -> bool:
    same_count = isinstance(other, Block) and len(block.lumps) == len(other.lumps)
    return same_count and isinstance(other, Block) and bool(np.allclose(block.lumps, other.lumps, atol=0.01))


def _demoted(element: Element, twin: Element, notes: Notes) -> Element:
    if (
        isinstance(element, FrameElement)
        and isinstance(twin, FrameElement)
        and element.material.substance is not Substance.STEEL
    ):
        larger = element.section.depth > twin.section.depth + _SAME_SIZE
        if larger and (element.in_reserve or element.material.substance is not twin.material.substance):
            return replace(element, role=Role.NONSTRUCTURAL, reason=f"a wrap around {twin.identity.label}")
    if element.role.structural:
        cause = "These repeat other members in the same place, and each place is counted once"
        notes.report(FindingKind.DUPLICATE, cause, element, twin)
    reason = f"a duplicate of {twin.identity.label} ({twin.identity.guid})"
    return replace(element, role=Role.IGNORED, reason=reason, weight=0.0, in_reserve=False)


def _lengthened(kept: Element, copy: Element) -> Element:
    """Copies of a column end at different heights, and the building needs the reach of both."""
    if (
        not isinstance(kept, FrameElement)
        or not kept.vertical
        or (kept.bottom <= copy.bottom and kept.top >= copy.top)
    ):
        return kept
    bottom, top = min(kept.bottom, copy.bottom), max(kept.top, copy.top)
    axis = ((*kept.centre_at(bottom), bottom), (*kept.centre_at(top), top))
    return replace(
        kept,
        axis=axis,
        bottom=bottom,
        top=top,
        weight=kept.weight * (top - bottom) / (kept.top - kept.bottom),
    )


def _trimmed(slab: Slab, rivals: list[Element]) -> list[Element]:
    """Where two slabs of one floor overlap, the place is loaded once."""
    outline = slab.footprint
    x, y = outline.centroid.coords[0]
    for other in rivals:
        if (
            isinstance(other, Slab)
            and other.role is Role.SLAB
            and other.thickness >= slab.thickness - _SAME_SIZE
        ):
            parallel = np.allclose(slab.plane[1:], other.plane[1:], atol=1e-3)
            if parallel and abs(slab.top_at(x, y) - other.top_at(x, y)) < FLUSH:
                outline = difference(outline, other.footprint)
    if slab.drops or outline.area > slab.footprint.area - 0.01 or outline.area < 0.01:
        return [slab]
    return [
        replace(slab, footprint=part, weight=slab.area_weight * part.area) for part in polygons(outline, 1e-3)
    ]
