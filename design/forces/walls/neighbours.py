"""What the walls beside a masonry wall do for it: they back a veneer, and are the flange of a short pier."""

from dataclasses import dataclass

from design.forces.nearby import nearby
from design.forces.table import DesignForces
from design.forces.walls.storeys import WallStorey
from loadpath.actions.components import LoadComponent
from loadpath.actions.reduction import UNREDUCED
from loadpath.geometry.shapes import Array, Interval
from loadpath.idealize.tolerances import TOUCHING
from loadpath.model.elements import Wall
from loadpath.model.kinds import Role, Substance
from loadpath.model.masonry import Masonry

SHORT_PIER = 0.6  # m
_THICKEST_VENEER = 0.125  # m
_CAVITY = 0.3  # m from the face of a veneer to its backing
_BACKED = 0.4  # of a veneer's face
_STRAY_WIDTH = 0.5  # m of floor or roof: the edge of one that happens to lap onto it
_FLANGE = 6  # thicknesses of a bonded wall that work with a pier


@dataclass(frozen=True, eq=False)
class PierFlange:
    """The part of a wall that works with a pier, if the two are bonded."""

    length: float
    load: Array  # (cases,): that wall's own, per length


def pier_flange(wall: Wall, pier: Interval, storey: WallStorey, table: DesignForces) -> PierFlange | None:
    """From the longest wall that meets a short pier and is about as thick."""
    if pier[1] - pier[0] > SHORT_PIER:
        return None
    level = (storey.bottom + storey.top) / 2
    meeting = [
        other
        for other in nearby(table, Role.WALL, wall.plan.stretch(*pier), wall.thickness / 2 + TOUCHING)
        if isinstance(other, Wall) and other is not wall and other.bottom < level < other.top
        if other.thickness > 0.9 * wall.thickness and other.material.substance is not Substance.TIMBER
    ]
    if not meeting:
        return None
    other = max(meeting, key=lambda one: one.plan.length)
    load = table.analysis.members[other].total @ UNREDUCED.matrix / other.plan.length
    return PierFlange(min(_FLANGE * wall.thickness, other.plan.length), load)


def is_veneer(wall: Wall, total: Array, table: DesignForces) -> bool:
    """A thin leaf of masonry whose whole load, `total`, has no floor in it, with a wall close behind it."""
    masonry = wall.detail(Masonry)
    if masonry is None or masonry.wythe.thickness > _THICKEST_VENEER:
        return False
    floors = total[LoadComponent.AREA_FLOOR] + total[LoadComponent.AREA_ROOF]
    return bool(
        floors <= _STRAY_WIDTH * wall.plan.length and _backed_area(wall, table) > _BACKED * wall.face.area
    )


def _backed_area(wall: Wall, table: DesignForces) -> float:
    reach = wall.thickness / 2 + _CAVITY
    beside, backed = wall.plan.line.buffer(reach, cap_style="flat"), 0.0
    for role in (Role.WALL, Role.PARTITION):
        for other in nearby(table, role, wall.plan.line, reach):
            if not isinstance(other, Wall) or other is wall or other.footprint.intersects(wall.plan.line):
                continue
            height = min(other.top, wall.top) - max(other.bottom, wall.bottom)
            if height > 0 and (part := beside.intersection(other.footprint)).area > 0:
                stations = [wall.plan.station(x, y) for x, y in part.convex_hull.exterior.coords]
                backed += (max(stations) - min(stations)) * height
    return backed
