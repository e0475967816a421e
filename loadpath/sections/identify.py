"""Decide between the shape that a member's names give and the shape that its body has."""

import math
from collections.abc import Sequence
from dataclasses import dataclass, replace
from functools import cache, lru_cache

from shapely import MultiPolygon, Polygon

from loadpath.sections.classify import TUBE_FILL, plate_area
from loadpath.sections.double_angles import double_angle, gap_of, one_angle, turned
from loadpath.sections.measure import SQUARE, Measured, measure
from loadpath.sections.names import named_sections
from loadpath.sections.section import Section, Shape
from loadpath.sections.table import shapes

# Depth and width: the table rounds to three figures, and libraries to an eighth of an inch.
SIZE_SHARE = 0.015
SIZE_ALLOWANCE = 1e-3
# The area of the plates, or a tube's wall, over the table's. Fillets are left out, as many bodies omit them.
LIGHTEST = 0.97
HEAVIEST = 1.05
# No one plate may be thinner than this share of the table's, whatever the others make up.
THINNEST_PLATE = 0.9
# A lighter shape has to fit better by this share to displace the named one, so that rounding decides nothing.
BETTER_FIT = 0.002

_HOLLOW = (Shape.BOX, Shape.PIPE)


@dataclass(frozen=True, slots=True)
class Identified:
    """The section to use for a member."""

    section: Section
    angle: float  # radians from the outline's +x to the section's depth, in [0, pi)
    note: str | None = None  # why a name was overruled, or taken on trust


def identify_section(names: Sequence[str], outline: Polygon | MultiPolygon) -> Identified:
    """The AISC shape that a name gives and the outline confirms, or else the outline's own properties.

    The outline is in metres, at any rotation and offset. One with no area raises ValueError.
    """
    named = dict.fromkeys(section for name in names for section in named_sections(name))
    return _identified(tuple(named), outline)


@lru_cache(maxsize=2048)
def _identified(named: tuple[Section, ...], outline: Polygon | MultiPolygon) -> Identified:
    measured = measure(outline)
    body = measured.section
    if not named:
        return Identified(body, measured.angle)
    if pair := _named_pair(body, named):
        return Identified(pair, measured.angle)
    if confirmed := [section for section in named if _confirms(body, section)]:
        return Identified(min(confirmed, key=lambda section: _misfit(body, section)), measured.angle)
    # The body cannot tell two names apart here, so the lighter is the safe one.
    for section in sorted(named, key=lambda section: section.area):
        if simplified := _simplified(measured, section):
            return simplified
    return Identified(
        body, measured.angle, f"named {named[0].name} but {_describe(body)}; measured properties used"
    )


def _named_pair(body: Section, named: tuple[Section, ...]) -> Section | None:
    """A pair of the named angles, as far apart and the same way round as they are drawn."""
    if body.shape is Shape.TEE and any(one.shape is Shape.DOUBLE_ANGLE for one in named):
        body = replace(body, shape=Shape.DOUBLE_ANGLE, tw=body.tw / 2)  # drawn with their backs touching
    if body.shape is not Shape.DOUBLE_ANGLE:
        return None
    short_legs_together = body.b > (1 + SIZE_SHARE) * body.depth
    drawn = turned(one_angle(body)) if short_legs_together else one_angle(body)
    angle = next((one for one in named if _confirms(drawn, one)), None)
    return angle and double_angle(angle, gap_of(body), short_legs_together)


def _size_error(depth: float, width: float, named: Section) -> float:
    """The larger error of the two sides, as a share of its tolerance."""
    return max(
        abs(found - size) / (SIZE_SHARE * size + SIZE_ALLOWANCE)
        for found, size in ((depth, named.depth), (width, named.width))
    )


def _weights(s: Section) -> tuple[float, float]:
    """The least and the most steel that a true drawing shows: a tube's two walls, or the area of plates."""
    if s.shape in _HOLLOW:
        return s.tw, s.tnom
    area = plate_area(s.shape, s.depth, s.width, s.tw, s.tf)
    return area, area


def _misfit(body: Section, named: Section) -> float:
    drawn = _weights(body)[1]
    return min(abs(drawn / weight - 1) for weight in _weights(named))


def _confirms(body: Section, named: Section) -> bool:
    if body.shape is not named.shape or _size_error(body.depth, body.width, named) > 1:
        return False
    least, most = _weights(named)
    if not LIGHTEST * least <= _weights(body)[1] <= HEAVIEST * most:
        return False
    as_drawn = body.tnom / body.tw if body.shape in _HOLLOW else 1.0
    if as_drawn * min(body.tw / named.tw, body.tf / named.tf) < THINNEST_PLATE:
        return False
    misfit = _misfit(body, named)
    return not any(
        _misfit(body, lighter) < misfit - BETTER_FIT and _size_error(body.depth, body.width, lighter) <= 1
        for lighter in _lighter_neighbours(named)
    )


@cache
def _lighter_neighbours(named: Section) -> tuple[Section, ...]:
    """The lighter shapes that one body could be mistaken for."""
    return tuple(
        other
        for other in shapes(named.shape)
        if _size_error(other.depth, other.width, named) <= 2 and _weights(other)[1] < _weights(named)[1]
    )


def _simplified(measured: Measured, named: Section) -> Identified | None:
    """The named shape, if the body is its solid bounding box, or a tube with its hole left out."""
    body = measured.section
    if body.shape is Shape.CIRCLE:
        fits = named.shape is Shape.PIPE
    elif named.shape is Shape.BOX:
        fits = measured.convex and body.area >= TUBE_FILL * body.depth * body.width
    else:
        fits = body.shape is Shape.RECTANGLE
    vertical, flat = _size_error(body.depth, body.width, named), _size_error(body.width, body.depth, named)
    if not fits or min(vertical, flat) > 1:
        return None
    note = f"drawn as a solid of the outside size of {named.name}; the name was trusted"
    angle = measured.angle
    if named.shape is Shape.PIPE:
        angle = math.pi / 2
    elif flat < vertical and body.depth > (1 + SQUARE) * body.width:
        angle = (angle + math.pi / 2) % math.pi
    if max(vertical, flat) <= 1 and named.shape not in _HOLLOW:
        note += ", and the direction of its web is a guess"
    return Identified(named, angle, note)


def _describe(body: Section) -> str:
    text = f"measures {body.depth * 1e3:.0f} x {body.width * 1e3:.0f} mm"
    if body.shape in _HOLLOW:
        return f"{text} with a {body.tnom * 1e3:.1f} mm wall"
    if body.tw:
        return f"{text} with a {body.tw * 1e3:.1f} mm web and a {body.tf * 1e3:.1f} mm flange"
    return text
