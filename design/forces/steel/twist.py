"""Where a girder that runs over a column is not held against twist. AISC 360 B3.4."""

from collections.abc import Iterator

import shapely

from design.forces.diaphragms import is_framing
from design.forces.steel.bracing import flanges_held
from design.forces.table import DesignForces, tabulated
from loadpath.analysis.member import Member, SpanAction
from loadpath.geometry.index import Index
from loadpath.idealize.supports.span_direction import LEAST_SKEW
from loadpath.model.elements import Element, FrameElement, Point2
from loadpath.model.kinds import Role, Substance
from loadpath.model.steel import Joist
from loadpath.sections.section import Shape

_AT_THE_COLUMN = 0.45  # m, or the girder's depth if that is more
_LARGEST_STIFFENER = 0.02  # m² in plan


def free_to_twist(member: Member, table: DesignForces) -> Iterator[FrameElement]:
    """The columns that an open section runs over, with nothing to keep its web upright."""
    girder, action = member.element, member.action
    assert isinstance(girder, FrameElement) and isinstance(action, SpanAction)
    if girder.role is not Role.BEAM or girder.section.shape not in (Shape.I, Shape.CHANNEL):
        return
    (first, last), (start, end) = action.line.body, action.extent
    reach = max(girder.height, _AT_THE_COLUMN)
    for support in action.line.supports:
        column, station = support.target, support.station
        if not (isinstance(column, FrameElement) and column.role is Role.COLUMN and start <= station <= end):
            continue
        x, y, middle = action.line.point(station)
        runs_on = min(station - first, last - station) > support.radius + reach and not support.released
        if runs_on and column.top < middle and not _is_upright(girder, (x, y), reach, table):
            yield column


def _is_upright(girder: FrameElement, place: Point2, reach: float, table: DesignForces) -> bool:
    (low, high), spot = girder.levels_at(*place), shapely.Point(place)
    plates = _small_plates(table).near(spot, reach / 2, low, high)
    stiffened = any(min(one.top, high) - max(one.bottom, low) > (high - low) / 2 for one in plates)
    others = table.analysis.site.structure.near(spot, reach, low, high)
    return stiffened or any(_braces_bottom_flange(one, girder, place) for one in others)


def _braces_bottom_flange(other: Element, girder: FrameElement, place: Point2) -> bool:
    """A beam that frames in deeply, a kicker or a chord's extension does. A joist on its seat does not."""
    if not (isinstance(other, FrameElement) and is_framing(other)) or other.detail(Joist) is not None:
        return False
    (dx, dy), (ux, uy) = (one.plan.direction(one.plan.station(*place)) for one in (girder, other))
    (low, high), (under, over) = girder.levels_at(*place), other.levels_at(*place)
    deep = flanges_held(girder, other, *place)[1] or (under < (low + high) / 2 and over > low)
    return deep and abs(dx * uy - dy * ux) > LEAST_SKEW


@tabulated
def _small_plates(table: DesignForces) -> Index[Element]:
    """The steel that is no member, and is small enough in plan to be a stiffener."""
    steel = (one for one in table.analysis.elements if one.material.substance is Substance.STEEL)
    return Index(one for one in steel if not one.role.structural and one.footprint.area <= _LARGEST_STIFFENER)
