"""The critical sections of a column where two frames cross, and the forces that the frames put on them."""

from collections.abc import Iterator
from dataclasses import dataclass

import numpy as np

from design.aci318.post_tensioned.punching import EDGE_DISTANCE
from design.forces.floors.demands import PunchingDemand
from design.forces.floors.floor import Floor
from design.forces.floors.perimeters import Perimeter, perimeters
from loadpath.actions.combinations import Combinations
from loadpath.actions.reduction import UNREDUCED
from loadpath.codes import Code
from loadpath.geometry.shapes import Array, filled
from loadpath.idealize.tolerances import SIDE_GAP


@dataclass(frozen=True, eq=False, kw_only=True)
class JointSection:
    """One critical section for punching."""

    column: int  # among the floor's
    panel: int
    perimeter: Perimeter
    interior: bool  # far enough from any edge for prestress to add to its strength
    axes: Array  # of the floor
    eccentricity: Array  # of the column, from the section's centre
    enclosed: Array  # the load inside the section, under each combination
    combinations: list[str]

    def demand(self, along_x: Array, along_y: Array) -> PunchingDemand:
        """From what `FrameEnvelope.at_support` gives for the two frames.

        Each direction carries all the load: the shear is the greater of the two, and both moments act.
        """
        perimeter, names = self.perimeter, self.combinations
        states = [(np.maximum(along_x[0, 0], along_y[0, 0]), along_x[1, 0], along_y[1, 0])]
        states += [(V, M, along_y[1, 0]) for V, M in along_x[:, 1:].transpose(1, 0, 2)]
        states += [(V, along_x[1, 0], M) for V, M in along_y[:, 1:].transpose(1, 0, 2)]
        V, *moments = np.hstack(states)
        Vu = V - np.tile(self.enclosed, len(states))
        moment = self.axes.T @ np.array(moments) + np.outer(self.eccentricity, V)
        return PunchingDemand(
            panel=self.panel,
            support=self.column,
            where=perimeter.where,
            section=perimeter.section,
            h=perimeter.h,
            Vu=Vu,
            Msc=perimeter.section.about_centroid(Vu, moment),
            combinations=[*names, *[f"{name} (pattern)" for name in names] * (len(states) - 1)],
            principal=False,
            at_face=perimeter.at_face,
            transfers=perimeter.at_face,
            beyond=perimeter.beyond,
        )


def joint_sections(floor: Floor, index: int, strength: Combinations, code: Code) -> Iterator[JointSection]:
    """Those of one of the floor's columns."""
    column = floor.columns[index]
    panel = int(floor.panels_at(np.array([column.centre]))[0])
    for perimeter in perimeters(column, floor, code):
        section = perimeter.section
        edges = filled(floor.outline, section.enclosed.area * 4).boundary
        near_edge = edges.dwithin(column.spring.outline, EDGE_DISTANCE * floor.panels[panel].h)
        pressure = floor.pressures(section.centre[None])[0] @ UNREDUCED.matrix
        yield JointSection(
            column=index,
            panel=panel,
            perimeter=perimeter,
            interior=section.sides == 4 and not near_edge,
            axes=floor.axes,
            eccentricity=column.centre - section.centre,
            enclosed=section.enclosed.area * pressure @ strength.factors,
            combinations=strength.names,
        )


def shares_its_load(floor: Floor, column: int) -> bool:
    """Frames would hand such a column all the load that it shares with a wall or a beam."""
    return any(body.dwithin(floor.columns[column].spring.outline, SIDE_GAP) for body in floor.bodies)
