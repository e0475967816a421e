"""A column's load at the foot of each of its storeys."""

from design.forces.storeys import column_demands
from design.forces.table import DesignForces
from design.results.plans import Levels
from design.results.records import StoreyLoad
from loadpath.actions.components import CASES, LoadComponent
from loadpath.model.elements import Element, FrameElement
from loadpath.model.kinds import Role


def storey_loads(column: Element, table: DesignForces, levels: Levels) -> list[StoreyLoad]:
    """From the top down. None unless it is a column."""
    if not isinstance(column, FrameElement) or column.role is not Role.COLUMN:
        return []
    found = []
    for storey in reversed(column_demands(column, table).storeys):
        factored, combination = table.basis.loads.strength.greatest(storey.total @ storey.reduction.matrix)
        dead, live, roof_live, snow = (storey.total @ CASES).tolist()
        found.append(
            StoreyLoad(
                under=levels.name_over(storey.bottom, storey.top),
                bottom=float(storey.bottom),
                top=float(storey.top),
                dead=dead,
                live=live,
                roof_live=roof_live,
                snow=snow,
                tributary_area=float(
                    storey.total[LoadComponent.AREA_FLOOR] + storey.total[LoadComponent.AREA_ROOF]
                ),
                live_reduction=storey.reduction.live,
                roof_live_reduction=storey.reduction.roof_live,
                factored=factored,
                combination=combination,
            )
        )
    return found
