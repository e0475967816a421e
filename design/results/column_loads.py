"""A column's load at the foot of each of its storeys."""

from design.forces.factors import combination_table
from design.forces.storeys import column_demands
from design.forces.table import DesignForces
from design.results.plans import Levels
from design.results.records import StoreyLoad
from loadpath.actions.asce7.combinations import strength_combinations
from loadpath.actions.components import CASES, LoadComponent
from loadpath.model.elements import FrameElement


def storey_loads(column: FrameElement, table: DesignForces, levels: Levels) -> list[StoreyLoad]:
    """From the top down."""
    found = []
    for storey in reversed(column_demands(column, table).storeys):
        reduced = storey.total @ storey.reduction.matrix
        names, factors = combination_table(strength_combinations(table.code), reduced)
        factored = dict(zip(names, (factors * reduced).sum(axis=1).tolist(), strict=True))
        combination = max(factored, key=factored.__getitem__)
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
                factored=factored[combination],
                combination=combination,
            )
        )
    return found
