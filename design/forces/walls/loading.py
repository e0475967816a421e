"""The reduced loads that each storey of a wall carries."""

from dataclasses import dataclass

import numpy as np

from design.forces.table import DesignForces
from design.forces.walls.rows import WallRows
from design.forces.walls.storeys import WallStorey, wall_storeys
from loadpath.actions.reduction import ElementKind
from loadpath.analysis.member import Member
from loadpath.geometry.shapes import Array
from loadpath.loads.transfer import floors_of

_AT_A_FLOOR = 0.1  # m: a load this little above a floor's top belongs to the storey under it


@dataclass(frozen=True, eq=False)
class StoreyLoads:
    """One row for each of the wall's `WallRows`."""

    storey: WallStorey
    values: Array  # (n, cases), which are zero for the loads below it
    direct: np.ndarray  # whether each comes on this storey, and not through those above


def storey_loads(rows: WallRows, member: Member, table: DesignForces) -> list[StoreyLoads]:
    """From the lowest. Live load is reduced for all that each storey carries."""
    wall, found = rows.wall, []
    storeys = wall_storeys(wall, table)
    for storey in storeys:
        lowest, highest = storey is storeys[0], storey is storeys[-1]
        above = rows.own | lowest | (rows.heights > storey.bottom + _AT_A_FLOOR)
        loads = [one for one in member.loads if lowest or one.middles[:, 2].max() > storey.bottom]
        total, floors = rows.values[above].sum(axis=0), floors_of(loads).bit_count()
        values = rows.values @ table.basis.loads.reduction(total, ElementKind.OTHER, floors).matrix
        values[rows.own] *= (wall.top - storey.bottom) / (wall.top - wall.bottom)
        values[~above] = 0.0
        direct = above & ((rows.heights <= storey.top + _AT_A_FLOOR) | highest)
        found.append(StoreyLoads(storey, values, direct))
    return found
