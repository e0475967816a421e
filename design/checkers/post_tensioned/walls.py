"""What frames cannot see at walls and beams: punching at their ends, and hogging that gathers over them.

Both come from the plate analysis of a reinforced slab, with no help from the tendons.
"""

from design.detailing.materials import known_bars
from design.detailing.slab_bars import Bars, Designer
from design.detailing.slab_punching import check_punching
from design.detailing.slab_sheet import SlabSheet
from design.detailing.transitional import spaced_text
from design.forces.floors.analysis import analysed
from design.forces.floors.demands import AT_SUPPORTS
from design.forces.floors.floor import Floor
from design.forces.floors.framing import SlabWall
from design.forces.table import DesignForces
from loadpath.idealize.supports.plates import Plate


def shares_its_load(floor: Floor, column: int) -> bool:
    """Frames would hand such a column all the load that it shares with a wall or a beam."""
    return any(body.dwithin(floor.columns[column].spring.outline, 0.05) for body in floor.bodies)


def check_walls(plate: Plate, index: int, sheet: SlabSheet, table: DesignForces) -> float | str:
    """Returns the mass of the bars, or why these could not be checked."""
    floor, demands = analysed(plate, table)
    if isinstance(demands, str):
        return demands
    designer = Designer(floor.panels[index], sheet.basis)
    over = [one for one in demands.strips if one.panel == index and one.top and one.kind == AT_SUPPORTS]
    bars = Bars(over, known_bars(plate.slabs[index]), designer)
    if over and True not in bars.known:
        sheet.requirements.append(
            f"top bars {spaced_text(bars.of((True, AT_SUPPORTS)), sheet.basis.units)} across walls and beams"
        )
    ends = [
        one
        for one in demands.punches
        if one.panel == index
        and (
            isinstance(floor.punching_supports[one.support], SlabWall)
            or (one.support < len(floor.columns) and shares_its_load(floor, one.support))
        )
    ]
    check_punching(ends, floor, bars, sheet)
    return bars.mass
