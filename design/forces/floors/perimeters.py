"""Where a column can punch: at its face, outside each cap or drop, and outside shear reinforcement."""

import math
from dataclasses import dataclass

import numpy as np
import shapely
from shapely import Point
from shapely.geometry.base import BaseGeometry

from design.aci318.two_way import CriticalSection, critical_section
from design.aci318.two_way.punching import opening_reach
from design.forces.floors.floor import Floor
from loadpath.analysis.floors.framing import SlabColumn
from loadpath.codes import Code
from loadpath.geometry.shapes import Array, intersection, offset
from loadpath.idealize.tolerances import SIDE_GAP, SLAB_EDGE

_IN_LINE = math.cos(math.radians(15))
_LONGEST_DROP = 16  # times d, from the column: further out the slab fails as a wide beam if at all


@dataclass(frozen=True, slots=True)
class Perimeter:
    """A critical section, with the words for where it is and the thickness there."""

    where: str
    section: CriticalSection
    h: float
    at_face: bool = False
    beyond: bool = False


def perimeters(column: SlabColumn, floor: Floor, code: Code) -> list[Perimeter]:
    """The critical sections around one column, from its face outwards."""
    panel = floor.panel_at(column.centre)
    # Columns that nearly touch punch out together.
    peers = [one.spring.outline for one in (floor.columns if column.spring.vertical else floor.posts)]
    close = shapely.dwithin(peers, column.spring.outline, panel.d)
    face = shapely.geometrycollections(np.array(peers)[close]).convex_hull
    reach = opening_reach(panel.h, code)

    def around(
        loaded: BaseGeometry, where: str, at_face: bool = False, beyond: bool = False
    ) -> list[Perimeter]:
        """With the depth of the deepest thickening that holds the whole perimeter."""
        for depth in sorted({0.0, *(depth for _, depth in drops)}, reverse=True):
            section = critical_section(loaded, floor.outline, panel.d + depth, reach, column.direction)
            if section is None:
                continue
            thick = shapely.union_all([offset(outline, 0.005) for outline, own in drops if own >= depth])
            if not depth or thick.contains(section.enclosed):
                return [Perimeter(where, section, panel.h + depth, at_face, beyond)]
        return []

    drops = [(outline, depth) for outline, depth in panel.drops if outline.intersects(face)]
    found = around(face, "at", at_face=True)
    for outline, _ in drops:
        if offset(face, _LONGEST_DROP * panel.d).contains(outline):
            found += around(outline.union(face).convex_hull, "outside the drop or cap of")
    if (stated := column.reinforcement) is not None:
        rails = _rails(face, column.direction, stated.reach)
        found += around(
            intersection(rails, floor.outline.convex_hull), "beyond the shear reinforcement of", beyond=True
        )
    return found


def _rails(face: BaseGeometry, direction: tuple[float, float], reach: float) -> BaseGeometry:
    """The polygon through the ends of rails that run out square from each face."""
    dx, dy = direction
    shifts = reach * np.array([(dx, dy), (-dx, -dy), (-dy, dx), (dy, -dx)])
    return shapely.multipoints((shapely.get_coordinates(face)[:, None] + shifts).reshape(-1, 2)).convex_hull


def beam_arms(column: SlabColumn, floor: Floor) -> list[float]:
    """αf l2/l1 of each beam that leaves a column, stiffest first. At 1 it takes all the shear on its side."""
    return sorted((alpha for alpha, _ in _arms(column, floor)), reverse=True)


def _arms(column: SlabColumn, floor: Floor) -> list[tuple[float, Array]]:
    centre, outline = np.array(column.centre), column.spring.outline
    others = np.array([one.centre for one in floor.columns]).reshape(-1, 2) - centre
    distances = np.hypot(*others.T)
    arms = []
    for beam in floor.beams_near(outline, SIDE_GAP):
        for end in (beam.stiffness.start, beam.stiffness.end):
            if not outline.dwithin(Point(end), beam.width):
                length = math.dist(end, centre)
                ahead = others @ (end - centre) > _IN_LINE * length * distances
                span = float(distances[ahead].min(initial=length))
                arms.append((beam.EI / floor.panel_at(centre).EI / span, (end - centre) / length))
    return arms


def held_by_beams(column: SlabColumn, floor: Floor) -> bool:
    """Two stiff beams take the slab's shear to it, or one at whose end the slab stops. 318-11 13.6.8.1."""
    stiff = [direction for alpha, direction in _arms(column, floor) if alpha >= 1]
    if len(stiff) != 1:
        return bool(stiff)
    centre, outwards = np.array(column.centre), -stiff[0]
    face = ((shapely.get_coordinates(column.spring.outline) - centre) @ outwards).max()
    return not floor.suspended.intersects(Point(centre + (face + SLAB_EDGE) * outwards))
