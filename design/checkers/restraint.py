"""What a column's verdict says about its restraint, whatever it is made of."""

from collections.abc import Sequence

from design.forces.storeys import Buckling
from design.requirements.steel import StrutsTied
from loadpath.model.inputs import Input, inference
from loadpath.model.requirements import Requirement


def restraint_needed(used: Sequence[Buckling]) -> tuple[Requirement, ...]:
    """The condition that the restraints which its storeys were checked with are there."""
    heights = sorted({height for one in used for height in one.assumed})
    return (StrutsTied(tuple(heights)),) if heights else ()


def flagpole_input(used: Sequence[Buckling]) -> list[Input]:
    """The record that nothing holds its top, if that is so."""
    axes = " and ".join(name for axis, name in enumerate("xy") if any(one.sways[axis] for one in used))
    text = (
        f"nothing is shown to hold its top, so it buckles about {axes} as a flagpole with a fixed foot (K = "
        "2.1)"
    )
    return [inference("flagpole", axes, text)] if axes else []
