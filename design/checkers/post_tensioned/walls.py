"""What frames cannot see at walls and beams: punching at their ends, and hogging that gathers over them.

Both come from the plate analysis of a reinforced slab, with no help from the tendons.
"""

from design.detailing.materials import known_bars
from design.detailing.slab_bars import Bars, Designer
from design.detailing.slab_punching import check_punching
from design.detailing.slab_sheet import SlabSheet
from design.forces.equivalent_frames.columns import shares_its_load
from design.forces.equivalent_frames.slab import PostTensionedForces
from design.forces.floors.demands import AT_SUPPORTS, SlabDemands
from design.forces.floors.floor import Floor
from design.requirements.post_tensioned import BarsAcrossWalls
from loadpath.analysis.floors.framing import SlabWall


def check_walls(forces: PostTensionedForces, demands: SlabDemands, sheet: SlabSheet) -> float:
    """Adds those checks and the bars that they need to the sheet, and returns the mass of the bars."""
    floor, index = forces.floor, forces.index
    over = [one for one in demands.strips if one.panel == index and one.top and one.kind == AT_SUPPORTS]
    bars = Bars(over, known_bars(forces.slab), Designer(floor.panels[index], sheet.basis))
    if over and True not in bars.known:
        sheet.requirements.append(BarsAcrossWalls(bars.of((True, AT_SUPPORTS))))
    ends = [one for one in demands.punches if one.panel == index and _beside_a_wall(floor, one.support)]
    check_punching(ends, floor, bars, sheet)
    return bars.mass


def _beside_a_wall(floor: Floor, support: int) -> bool:
    if support < len(floor.columns):
        return shares_its_load(floor, support)
    return isinstance(floor.punching_supports[support], SlabWall)
