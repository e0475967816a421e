"""The stiffness that shares moments between beams and columns. Sections are gross, as in ACI 318-19 6.3.1."""

import math
from typing import NamedTuple

from shapely import Point

from loadpath.idealize.site import Site
from loadpath.idealize.tolerances import END_GAP, ONE_FLOOR, TOUCHING
from loadpath.model.elements import Element, FrameElement, Slab, Wall
from loadpath.model.kinds import Role

_TALLEST_STOREY = 15.0  # m
_STUB = 4  # widths: a stub is as stiff as what it stands on lets it be, which is not without limit
_WALL_WIDTH = 4  # thicknesses of a wall that turn with a beam, beside the beam's own width
# How far a slab works with a beam to each side: in thicknesses, and in parts of the span.
_FLANGE = {1: (6, 12), 2: (8, 8)}  # by the number of sides that have a slab


class Leg(NamedTuple):
    """A column under or over a joint, as far as the next floor."""

    column: FrameElement
    length: float
    held: bool  # its far end is at a floor, and not at the foot

    def stiffness(self, dx: float, dy: float) -> float:
        """Moment per radian, for bending in the vertical plane along a unit direction."""
        section, (along, across) = self.column.section, self.column.components(dx, dy)
        length = max(self.length, _STUB * max(section.depth, section.width))
        inertia = section.Ix * along**2 + section.Iy * across**2
        return (4 if self.held else 3) * self.column.material.modulus * inertia / length


def legs_at(column: FrameElement, level: float, site: Site) -> list[Leg]:
    """Those that are built into a joint at this level: of the column's own material, under it and over it."""
    outline = column.outline_at(level)
    near = site.structure.near(outline, END_GAP, level - _TALLEST_STOREY, level + _TALLEST_STOREY)
    stack = [one for one in near if isinstance(one, FrameElement) and one.role is Role.COLUMN]
    stack = [
        one
        for one in stack
        if one.material.substance is column.material.substance and one.footprint.intersects(outline)
    ]
    foot = column.bottom
    for one in sorted(stack, key=lambda one: -one.top):
        foot = min(foot, one.bottom) if one.top > foot - ONE_FLOOR else foot
    x, y = column.centre_at(level)
    floors = [one.levels_at(x, y)[1] for one in near if one.role in (Role.BEAM, Role.SLAB)]
    under = max((z for z in floors if foot + ONE_FLOOR < z < level - ONE_FLOOR), default=None)
    over = min((z for z in floors if z > level + ONE_FLOOR), default=None)
    legs = []
    for end, held in ((foot, False) if under is None else (under, True), (over, True)):
        if end is not None:
            middle = (level + end) / 2
            legs += [Leg(one, abs(end - level), held) for one in stack if one.bottom <= middle <= one.top][:1]
    return legs


def joint_stiffness(support: Element, beam: FrameElement, station: float, site: Site) -> float:
    """Moment per radian of what a beam is built into. Infinite where that is not known."""
    level = min(beam.levels_along(station)[1], support.top)
    if isinstance(support, FrameElement) and support.role is Role.COLUMN:
        return (
            sum(leg.stiffness(*beam.plan.direction(station)) for leg in legs_at(support, level, site))
            or math.inf
        )
    if isinstance(support, Wall):
        (ax, ay), (bx, by) = beam.plan.direction(station), support.plan.direction(0.0)
        if abs(ax * by - ay * bx) > 0.5:  # it bends out of its plane
            inertia = (2 * beam.half_width + _WALL_WIDTH * support.thickness) * support.thickness**3 / 12
            return (
                4
                * support.material.modulus
                * inertia
                / max(level - support.bottom, _STUB * support.thickness)
            )
    return math.inf


def flanged_rigidity(beam: FrameElement, span: float, site: Site) -> float:
    """EI of a cast beam, with the slab that is cast on it."""
    x, y, _ = beam.plan.point(beam.plan.length / 2)
    (low, high), (dx, dy) = beam.levels_at(x, y), beam.plan.direction(beam.plan.length / 2)
    near = site.structure.near(Point(x, y), beam.half_width + TOUCHING, high - TOUCHING, high + TOUCHING)
    slabs = [
        one for one in near if isinstance(one, Slab) and one.is_cast and one.top_at(x, y) > high - TOUCHING
    ]
    if not slabs:
        return beam.rigidity
    hf, b, h = min(one.thickness for one in slabs), 2 * beam.half_width, slabs[0].top_at(x, y) - low
    reach = beam.half_width + hf
    sides = sum(
        any(one.footprint.intersects(Point(x - s * dy, y + s * dx)) for one in slabs) for s in (reach, -reach)
    )
    if not sides or h <= hf:
        return beam.rigidity
    thicknesses, parts = _FLANGE[sides]
    web, flange = b * h, sides * min(thicknesses * hf, span / parts) * hf
    inertia = (web * h**2 + flange * hf**2) / 12 + web * flange / (web + flange) * ((h - hf) / 2) ** 2
    return beam.material.modulus * inertia
