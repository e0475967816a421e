"""Under a cast floor there are two takedowns, the elastic and the tributary. A member is checked in one.

Concrete cracks and creeps, so a support that the elastic plate spares may yet get its tributary load.
"""

import numpy as np

from design.forces.table import DesignForces, tabulated
from loadpath.actions.reduction import UNREDUCED
from loadpath.analysis.floors.framing import plate_rigidity
from loadpath.analysis.member import FrameAction, Member, SpanAction
from loadpath.model.elements import Element, FrameElement
from loadpath.model.kinds import System
from loadpath.model.tendons import PostTensioning
from loadpath.solvers.beam_loads import BeamLoads

_MORE = 1.001  # times the elastic figure: a smaller difference is rounding


def tributary_governs(parts: list[Element], table: DesignForces) -> bool:
    """Whether the tributary takedown loads a product more: a beam by its moment, and others by their load."""
    elastic, tributary = table.analysis, table.analysis.tributary
    if tributary is None or all(elastic.members[part] is tributary.members[part] for part in parts):
        return False
    if any(part in _follow_the_plate(table) for part in parts):
        return False
    first, second = (max(_size(one.members[part], table) for part in parts) for one in (elastic, tributary))
    return second > _MORE * first


def _size(member: Member, table: DesignForces) -> float:
    action, strength = member.action, table.basis.loads.strength
    if isinstance(action, FrameAction):  # each member works for all that its frame carries
        return strength.greatest(action.solved.loads.values.sum(axis=0) @ UNREDUCED.matrix)[0]
    if not isinstance(action, SpanAction):
        return strength.greatest(member.total @ UNREDUCED.matrix)[0]
    loads = BeamLoads(action.loads.starts, action.loads.ends, action.loads.values @ UNREDUCED.matrix)
    moments = action.beam.diagrams(loads).between(*action.extent).moment
    return float(np.abs(moments @ strength.factors).max())


@tabulated
def _follow_the_plate(table: DesignForces) -> set[Element]:
    """Two-way floors, and their cast beams that are too flexible to be supports: αf l2/l1 under 1."""
    found: set[Element] = set()
    for plate, solved in table.analysis.floors.items():
        if solved.plate is None or plate.slabs[0].system is not System.TWO_WAY:
            continue
        found.update(plate.slabs)
        slab = max(map(plate_rigidity, plate.slabs))
        if not any(one.detail(PostTensioning) for one in plate.slabs):  # whose frames lean on their beams
            beams = (one for one in solved.floor.beams if one.stiffness.GJ)
            found.update(one.element for one in beams if slab * _span(one.element, table) > one.EI)
    return found


def _span(beam: FrameElement, table: DesignForces) -> float:
    action = table.analysis.members[beam].action
    if not isinstance(action, SpanAction):
        return 0.0
    return min(float(np.diff(action.beam.segments).max()), action.extent[1] - action.extent[0])
