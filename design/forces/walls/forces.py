"""All that the check of a bearing wall reads. Loads are reduced and unfactored, by load case."""

from dataclasses import dataclass

from design.forces.table import DesignForces
from design.forces.walls.bearings import ConcentratedLoad, WallSeat, concentrated_loads, wall_seats
from design.forces.walls.loading import storey_loads
from design.forces.walls.neighbours import is_veneer
from design.forces.walls.rows import wall_rows
from design.forces.walls.spans import WallSpan, wall_spans
from design.forces.walls.storeys import WallStorey
from design.forces.walls.strips import WallStrip, wall_strips
from loadpath.actions.reduction import ElementKind
from loadpath.analysis.member import Member
from loadpath.model.elements import Element, Wall
from loadpath.model.kinds import Role


@dataclass(frozen=True, eq=False)
class WallForces:
    """One wall, of concrete or masonry."""

    wall: Wall
    storeys: tuple[WallStorey, ...]
    strips: tuple[WallStrip, ...]
    concentrated: tuple[ConcentratedLoad, ...]
    spans: tuple[WallSpan, ...]
    seats: tuple[WallSeat, ...]  # none if it is supported from end to end
    veneer: bool


def is_bearing_wall(element: Element) -> bool:
    """A wall that is structure, and not a partition or cladding."""
    return isinstance(element, Wall) and element.role is Role.WALL


def wall_forces(member: Member, table: DesignForces) -> WallForces | None:
    """None if the member is not a wall."""
    wall = member.element
    if not isinstance(wall, Wall):
        return None
    rows = wall_rows(wall, member.loads)
    storeys = storey_loads(rows, member, table)
    reduction = table.basis.loads.reduction(member.total, ElementKind.OTHER, member.floors)
    return WallForces(
        wall,
        tuple(one.storey for one in storeys),
        tuple(strip for one in storeys for strip in wall_strips(rows, one, table)),
        tuple(load for one in storeys for load in concentrated_loads(rows, one)),
        tuple(wall_spans(rows, member, reduction, table)),
        tuple(wall_seats(wall, member, reduction)),
        is_veneer(wall, member.total, table),
    )
