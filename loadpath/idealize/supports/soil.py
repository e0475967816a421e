"""Which part of a slab lies on the soil: what is at grade, with no storey under it and nothing to span to."""

import math
from dataclasses import dataclass

import numpy as np
import shapely
from shapely import LineString, Point, Polygon
from shapely.geometry.base import BaseGeometry

from loadpath.geometry.shapes import difference, intersection, offset, polygons, union
from loadpath.idealize.feet import is_floor, is_vertical, plan_hull
from loadpath.idealize.site import Site
from loadpath.idealize.tolerances import (
    GROUND_STEP,
    LEAST_STOREY,
    REPORTED_GAP,
    SEAT_GAP,
    SIDE_GAP,
    SLAB_EDGE,
    WIDEST_GAP,
)
from loadpath.model.elements import Element, Slab, Wall
from loadpath.model.kinds import Role, Substance, System

_LONGEST_BALCONY = 3.0  # m: a floor that runs further than this past its supports lies on the soil
_LONGEST_SPAN = 45.0  # thicknesses: a solid slab with wider bays was not built to span them
_LONGEST_OVER_A_CELLAR = 60.0  # thicknesses: more is asked before a storey's depth is taken to be fill
_USUAL_SPAN = 30.0  # thicknesses
_STEEPEST_RAMP = 0.2
_SLIVER = 0.02  # of a slab's area


@dataclass(frozen=True, slots=True)
class Prop:
    """Something that touches a slab from below, with the line or outline where it does."""

    element: Element
    place: BaseGeometry


def soil_under(slab: Slab, props: list[Prop], site: Site) -> BaseGeometry:
    """The part of a slab that lies on the ground. `props` are those of its whole plate."""
    if slab.system is System.MAT:
        return Polygon() if any(one.element.role is Role.PILE for one in props) else slab.footprint
    if slab.overrides.system is not None:
        return slab.footprint if slab.overrides.system is System.ON_GRADE else Polygon()
    named = slab.system is System.ON_GRADE
    low = named or site.ground.is_low(slab.footprint, slab.bottom)
    if not low:
        return slab.footprint if _is_on_deep_fill(slab, props, site) else Polygon()
    if slab.system and slab.system.spans_one_way and any(one.place.area == 0 for one in props):
        return Polygon()
    if not named and slab.top - slab.thickness > site.ground.grade_at(slab.footprint) + GROUND_STEP:
        return _under_ramp(slab, props, site)
    suspended = _over_a_storey(slab, props, site)
    if not named:
        suspended = union([suspended, _framed(slab, props, site)])
    if _only_butts(slab, suspended):
        return slab.footprint
    balconies = offset(suspended, _LONGEST_BALCONY)
    outside = polygons(difference(slab.footprint, suspended))
    return union(part for part in outside if named or not balconies.contains(part))


def _only_butts(slab: Slab, suspended: BaseGeometry) -> bool:
    """Whether it is all but clear of a suspended floor, or only laps the edge of it."""
    lap = intersection(suspended, slab.footprint).area / slab.footprint.area
    return lap < _SLIVER or (lap < 0.5 and not offset(suspended, -SLAB_EDGE).intersects(slab.footprint))


def has_floor_below(slab: Slab, site: Site) -> bool:
    """Whether another floor lies a storey or more under it."""
    lower = site.structure.near(slab.footprint, 0.0, high=slab.bottom - LEAST_STOREY)
    floors = union(e.footprint for e in lower if is_floor(e) and e.top < slab.bottom - LEAST_STOREY)
    return bool(intersection(floors, slab.footprint).area > _SLIVER * slab.footprint.area)


def _over_a_storey(slab: Slab, props: list[Prop], site: Site) -> BaseGeometry:
    """The plan of the storey under it. Deep walls with no floor between them may only hold fill."""
    basement = site.ground.basement(slab.bottom)
    if not basement.intersects(slab.footprint):
        return Polygon()
    walled = all(isinstance(one.element, Wall) for one in props)
    if walled and not has_floor_below(slab, site) and not _can_span(slab, props, _LONGEST_OVER_A_CELLAR):
        return Polygon()
    return basement


def _framed(slab: Slab, props: list[Prop], site: Site) -> BaseGeometry:
    """The plan within which it is built to span at ground level: on piles, or on beams that span."""
    piled = any(one.element.role in (Role.PILE, Role.FOOTING) for one in props)
    framed = any(_bears_on(slab, one.element, site) for one in props if one.element.role is Role.BEAM)
    if (
        piled
        or _is_over_a_crawl_space(slab, props, site)
        or (framed and (_can_span(slab, props, _LONGEST_SPAN) or _is_on_light_framing(props)))
    ):
        return offset(_hull(props), SIDE_GAP)
    return Polygon()


def _is_over_a_crawl_space(slab: Slab, props: list[Prop], site: Site) -> bool:
    """Whether it is well clear of the ground, on walls that it is thick enough to span between."""
    walls = [one for one in props if isinstance(one.element, Wall)]
    return bool(walls) and site.ground.is_well_below(slab) and _can_span(slab, walls, _USUAL_SPAN)


def _bears_on(slab: Slab, beam: Element, site: Site) -> bool:
    """A concrete tie beam with fill between it and the slab carries nothing, nor does one on the soil."""
    if any(one.name == "ground" for one in site.notes.inputs.get(beam.identity, ())):
        return False
    x, y = beam.footprint.centroid.coords[0]
    return _is_light(beam) or slab.levels_at(x, y)[0] - beam.levels_at(x, y)[1] <= REPORTED_GAP


def _is_light(beam: Element) -> bool:
    return beam.material.substance in (Substance.STEEL, Substance.TIMBER)


def _is_on_light_framing(props: list[Prop]) -> bool:
    """Steel and timber beams are not buried, so there is air under the slab."""
    return any(one.element.role is Role.BEAM and _is_light(one.element) for one in props)


def _hull(props: list[Prop]) -> BaseGeometry:
    return shapely.GeometryCollection([one.place for one in props]).convex_hull


def _can_span(slab: Slab, props: list[Prop], thicknesses: float) -> bool:
    """Whether most of it, between its supports, is in bays no wider than so many thicknesses."""
    between = intersection(slab.footprint, offset(_hull(props), SIDE_GAP))
    half_span = thicknesses * slab.thickness / 2
    # The middle of a bay on columns alone is half a diagonal from each.
    reached = union(one.place.buffer(half_span * (math.sqrt(2) if one.place.area else 1)) for one in props)
    bays = polygons(difference(between, union(offset(one.place, 2 * SIDE_GAP) for one in props)))
    too_wide = [bay for bay in bays if difference(bay, reached).area > _SLIVER * bay.area]
    return bool(sum(bay.area for bay in too_wide) < between.area / 2)


def _is_on_deep_fill(slab: Slab, props: list[Prop], site: Site) -> bool:
    """A thin ground floor inside a building whose footings are deep, but less than a storey down."""
    if slab.system is not System.TWO_WAY or slab.top > site.ground.base_at(slab.footprint) + LEAST_STOREY:
        return False
    near = site.structure.near(slab.footprint, SIDE_GAP, slab.bottom, slab.top)
    enclosed = plan_hull(one for one in near if is_vertical(one) and one.top > slab.top + LEAST_STOREY)
    if enclosed.area < slab.footprint.area / 2 or _is_on_light_framing(props):
        return False
    lower = site.structure.near(slab.footprint.representative_point(), 0.0, high=slab.bottom - SEAT_GAP)
    piled = any(one.element.role in (Role.PILE, Role.FOOTING) for one in props)
    return not (piled or any(map(is_floor, lower)) or _can_span(slab, props, _LONGEST_SPAN))


def _under_ramp(slab: Slab, props: list[Prop], site: Site) -> BaseGeometry:
    """A slab that rises from the ground touches it at its toe. With nothing under it, it is on a bank."""
    inner = offset(slab.footprint, -SEAT_GAP)
    held = [one for one in props if one.place.dwithin(slab.footprint, WIDEST_GAP)]
    propped = _hull(held).intersection(inner).area > _SLIVER * slab.footprint.area
    if not propped and slab.slope <= _STEEPEST_RAMP and not has_floor_below(slab, site):
        return slab.footprint
    corners = shapely.get_coordinates(slab.footprint)
    toe = corners[np.argmin(corners @ slab.plane[1:])]
    if not slab.slope or not site.ground.reaches(Point(toe), slab.bottom):
        return Polygon()
    uphill = np.array(slab.plane[1:]) / slab.slope
    across = slab.footprint.length * uphill[::-1] * (1, -1)
    rise = max(site.ground.grade_at(Point(toe)) - slab.bottom, SEAT_GAP)
    return intersection(slab.footprint, LineString([toe - across, toe + across]).buffer(rise / slab.slope))
