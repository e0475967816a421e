"""Steep legs that are drawn as beams and work as leaning columns, as in a mansard."""

import math
from dataclasses import replace

import shapely
from shapely import Point, Polygon

from loadpath.geometry.index import Index
from loadpath.idealize.roles.braces import FLATTEST_DIAGONAL, in_plane, is_rafter_of
from loadpath.idealize.tolerances import END_GAP, SEAT_GAP, WIDEST_GAP
from loadpath.model.connections import Fixity
from loadpath.model.elements import Element, FrameElement, Slab
from loadpath.model.kinds import Role, Substance

_FLATTEST_LEG = math.radians(55)


def with_legs(elements: list[Element]) -> list[Element]:
    """The elements, with steep steel beams that stand on a column and prop a beam made columns."""
    steep = {one for one in elements if isinstance(one, FrameElement) and _is_steep(one)}
    if not steep:
        return elements
    others = Index(one for one in elements if one.role.structural and one not in steep)
    legs = {one: _as_column(one) for one in steep if _is_leg(one, steep, others)}
    return [legs.get(one, one) if isinstance(one, FrameElement) else one for one in elements]


def _is_steep(beam: FrameElement) -> bool:
    stated = beam.overrides.role or beam.overrides.supports or Fixity.FIXED in beam.ends
    steel = beam.role is Role.BEAM and beam.material.substance is Substance.STEEL
    return steel and not stated and len(beam.axis) == 2 and beam.pitch > _FLATTEST_LEG


def _is_leg(leg: FrameElement, steep: set[FrameElement], others: Index[Element]) -> bool:
    """A rafter carries a roof or purlins, or rests on the beam at its head. A truss's web meets others."""
    foot, head = (others.near(Point(x, y), WIDEST_GAP, z - SEAT_GAP, z + SEAT_GAP) for x, y, z in leg.axis)
    if not any(one.role is Role.COLUMN and one.top < leg.axis[0][2] + WIDEST_GAP for one in foot):
        return False
    if _carries_between_its_ends(leg, others) or any(
        math.dist(one.axis[-1], leg.axis[-1]) < 2 * WIDEST_GAP for one in steep if one is not leg
    ):
        return False
    beams = [one for one in head if isinstance(one, FrameElement)]
    level = all(one.role is Role.BEAM and one.pitch < FLATTEST_DIAGONAL for one in beams)
    return level and any(not in_plane(leg, one) and _needs(one, leg, steep, others) for one in beams)


def _needs(beam: FrameElement, leg: FrameElement, steep: set[FrameElement], others: Index[Element]) -> bool:
    """Whether, on one side of a leg, a beam meets no wall, column or beam but those of other legs."""
    met = (
        one.footprint.intersection(beam.footprint.buffer(END_GAP))
        for one in others.around(beam, END_GAP)
        if one is not beam
        and one.role in (Role.COLUMN, Role.WALL, Role.BEAM)
        and one.bottom < beam.axis[0][2]
        if not (
            isinstance(one, FrameElement) and not one.vertical and any(in_plane(own, one) for own in steep)
        )
    )
    stations = beam.plan.stations_of(shapely.get_coordinates([Polygon(), *met]))
    past = stations - beam.plan.station(*leg.axis[-1][:2])
    return not ((past < WIDEST_GAP).any() and (past > -WIDEST_GAP).any())


def _carries_between_its_ends(leg: FrameElement, others: Index[Element]) -> bool:
    low, high = leg.axis[0][2] + WIDEST_GAP, leg.axis[-1][2] - 2 * WIDEST_GAP
    return any(
        is_rafter_of(leg, one)
        if isinstance(one, Slab)
        else one.role is Role.BEAM and low < one.bottom and one.top < high
        for one in others.around(leg, END_GAP)
    )


def _as_column(leg: FrameElement) -> FrameElement:
    bottom, top = leg.axis[0][2], leg.axis[-1][2]
    footprint = shapely.multipolygons([leg.outline_at(bottom), leg.outline_at(top)]).convex_hull
    return replace(leg, role=Role.COLUMN, bottom=bottom, top=top, footprint=footprint)
