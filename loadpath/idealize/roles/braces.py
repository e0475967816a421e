"""Members that brace a bay, in elevation or in plan, and so carry no floor."""

import math
from dataclasses import replace

import numpy as np
from shapely import Point

from loadpath.geometry.index import Index
from loadpath.idealize.roles.rods import is_rod
from loadpath.idealize.tolerances import END_GAP, GUSSET_GAP, WIDEST_GAP
from loadpath.model.elements import Element, FrameElement, Slab
from loadpath.model.kinds import Role, Substance
from loadpath.sections.section import Shape

FLATTEST_DIAGONAL = math.radians(14)
_IN_PLANE = 0.2  # m
_SLENDEREST_BEAM = 35.0  # length over depth; beams are seldom over 25
_LEAST_SKEW = math.radians(12)  # from parallel, and from square


def in_plane(element: FrameElement, other: FrameElement) -> bool:
    """Whether `other` lies in the vertical plane of `element`."""
    dx, dy = element.plan.direction(0.0)
    x, y, _ = element.axis[0]
    return all(abs((px - x) * dy - (py - y) * dx) < _IN_PLANE for px, py, _ in other.axis)


def with_braces(elements: list[Element]) -> list[Element]:
    """The elements, with ties, plan bracing and sloping beams that carry no roof made braces."""
    index = Index(element for element in elements if element.role.structural)
    beams = [
        e for e in elements if isinstance(e, FrameElement) and e.role is Role.BEAM and not e.overrides.role
    ]
    found = {beam for beam in beams if _is_tie(beam) or _is_plan_brace(beam, index) or _is_brace(beam, index)}
    return [replace(element, role=Role.BRACE) if element in found else element for element in elements]


def _is_tie(beam: FrameElement) -> bool:
    """A rod or flat that is too thin to bend, whichever way it runs."""
    return is_rod(beam) and (beam.section.shape is Shape.CIRCLE or _is_slender(beam))


def _is_slender(beam: FrameElement) -> bool:
    return beam.length > _SLENDEREST_BEAM * beam.height


def _is_light_steel(member: FrameElement) -> bool:
    steel = member.material.substance is Substance.STEEL
    return steel and member.section.shape is not Shape.I and _is_slender(member)


def _is_plan_brace(diagonal: FrameElement, index: Index[Element]) -> bool:
    """Slender steel that runs across a bay, askew to every beam that it meets, with no beam ending on it.

    Purlins in a skewed bay meet beams of one direction only, and a brace meets two, or another brace.
    """
    if not _is_light_steel(diagonal) or diagonal.overrides.supports:
        return False
    around = index.around(diagonal, GUSSET_GAP, WIDEST_GAP)
    met = [
        other
        for other in around
        if isinstance(other, FrameElement) and other.role in (Role.BEAM, Role.BRACE) and not other.vertical
        if other.footprint.dwithin(diagonal.footprint, GUSSET_GAP)
    ]
    beams = [other for other in met if other.role is Role.BEAM and not _is_slender(other)]
    if not beams or not all(_is_askew(diagonal, beam) for beam in beams):
        return False
    across = any(min(_angle(one, beams[0]), _angle(one, diagonal)) > _LEAST_SKEW for one in met)
    edged = any(isinstance(other, Slab) and _is_edge_of(diagonal, other) for other in around)
    return across and not edged and not any(_ends_on(beam, diagonal, beams) for beam in beams)


def _angle(first: FrameElement, second: FrameElement) -> float:
    """Between two members in plan, from 0 to a right angle."""
    (ax, ay), (bx, by) = first.plan.direction(0.0), second.plan.direction(0.0)
    return math.atan2(abs(ax * by - ay * bx), abs(ax * bx + ay * by))


def _is_askew(first: FrameElement, second: FrameElement) -> bool:
    return _LEAST_SKEW < _angle(first, second) < math.pi / 2 - _LEAST_SKEW


def _is_edge_of(beam: FrameElement, slab: Slab) -> bool:
    """Whether it trims a slab's edge, as at a corner that is cut off."""
    places = beam.plan.points_at(np.array([0.25, 0.5, 0.75]) * beam.plan.length)
    return all(slab.footprint.boundary.dwithin(Point(x, y), WIDEST_GAP) for x, y, _ in places)


def _ends_on(beam: FrameElement, diagonal: FrameElement, beams: list[FrameElement]) -> bool:
    """Whether a beam ends along a diagonal's span, with no other beam there to carry it."""
    return any(
        GUSSET_GAP < diagonal.plan.station(x, y) < diagonal.plan.length - GUSSET_GAP
        and diagonal.footprint.dwithin(Point(x, y), END_GAP)
        and not any(other is not beam and other.footprint.dwithin(Point(x, y), END_GAP) for other in beams)
        for x, y, _ in (beam.axis[0], beam.axis[-1])
    )


def _is_brace(diagonal: FrameElement, index: Index[Element]) -> bool:
    """A rafter has a roof or purlins on it. A brace has nothing on it, and a beam above it."""
    if diagonal.pitch < FLATTEST_DIAGONAL:
        return False
    x, y, z = diagonal.plan.point(diagonal.plan.length / 2)
    around = index.around(diagonal, END_GAP, WIDEST_GAP + 0.3)
    if any(isinstance(other, Slab) and is_rafter_of(diagonal, other) for other in around):
        return False
    beams = [
        o
        for o in around
        if isinstance(o, FrameElement) and o.role is Role.BEAM and o.pitch < FLATTEST_DIAGONAL
    ]
    if any(
        in_plane(diagonal, beam) and beam.bottom > z and beam.footprint.dwithin(Point(x, y), _IN_PLANE)
        for beam in beams
    ):
        return True
    steel = diagonal.material.substance is Substance.STEEL
    return steel and diagonal.identity.ifc_class.startswith("IfcMember") and not _has_purlins(diagonal, beams)


def is_rafter_of(beam: FrameElement, roof: Slab) -> bool:
    """Whether a pitched roof lies on its middle."""
    x, y, z = beam.plan.point(beam.plan.length / 2)
    if roof.slope <= 0.1 or not roof.footprint.dwithin(Point(x, y), WIDEST_GAP):
        return False
    low, high = roof.levels_at(x, y)
    return low - WIDEST_GAP < z + beam.height / 2 and high > z - beam.height / 2


def _has_purlins(rafter: FrameElement, beams: list[FrameElement]) -> bool:
    stations = np.linspace(0.2, 0.8, 13) * rafter.plan.length
    return any(
        beam.footprint.dwithin(Point(x, y), 0.05 * rafter.plan.length)
        and abs(beam.bottom - z) < rafter.height + WIDEST_GAP
        for beam in beams
        for x, y, z in rafter.plan.points_at(stations)
    )
