"""Cast beams with the columns that they are built into, one floor at a time. ACI 318-19 6.3.1.2.

Sections are gross, and columns are fixed at the next floors and pinned at their feet.
"""

from dataclasses import dataclass
from itertools import pairwise

import numpy as np

from design.aci318.deflection import gross_section
from design.forces.flanges import effective_flange, is_poured, slab_over
from design.forces.kinds import element_kind
from design.forces.spans import loaded_line
from design.forces.storeys import Leg, column_demands
from design.forces.table import DesignForces, tabulated
from loadpath.analysis.member import Member, SpanAction
from loadpath.geometry.shapes import Array
from loadpath.idealize.supports.beam_contacts import PointSupport
from loadpath.idealize.supports.beam_line import BeamLine
from loadpath.model.elements import FrameElement
from loadpath.model.kinds import Role
from loadpath.solvers.frame import FrameSolution, solve_frame


@dataclass(frozen=True, eq=False)
class SolvedLine:
    """A line of beams, on springs that stand for its columns."""

    solution: FrameSolution  # in a column for each load case on each segment
    rigidities: Array  # of each segment
    springs: Array


def leg_stiffness(leg: Leg | None, dx: float, dy: float) -> float:
    """Moment per radian, for bending in the vertical plane along a unit direction."""
    if leg is None or not is_poured(leg.bar):
        return 0.0
    along, across = leg.bar.components(dx, dy)
    inertia = leg.bar.section.Ix * along**2 + leg.bar.section.Iy * across**2
    # A stub is as stiff as what it stands on lets it be, which is not without limit.
    length = max(leg.length, 4 * max(leg.bar.section.depth, leg.bar.section.width))
    return (4 if leg.held else 3) * leg.bar.material.modulus * inertia / length


def is_built_in(line: BeamLine, support: PointSupport) -> bool:
    """Whether the support is a column that is cast with the beams."""
    column = support.target
    return line.cast and isinstance(column, FrameElement) and column.role is Role.COLUMN and is_poured(column)


def _spring(line: BeamLine, support: PointSupport, table: DesignForces) -> float:
    if not is_built_in(line, support) or support.target not in table.analysis.members:
        return 0.0
    assert isinstance(support.target, FrameElement)
    piece = line.piece_at(support.station)
    station = piece.in_element(support.station)
    height = min(piece.element.levels_along(station)[1], support.target.top)
    legs = column_demands(support.target, table).legs_at(height)
    return sum(leg_stiffness(leg, *piece.element.plan.direction(station)) for leg in legs)


def _rigidity(line: BeamLine, start: float, end: float, table: DesignForces) -> float:
    beam = line.piece_at((start + end) / 2).element
    over, rigidity = slab_over(beam, table) if line.cast else None, beam.rigidity
    if over and beam.height + over.above > over.slab.thickness:
        b, h = 2 * beam.half_width, beam.height + over.above
        rigidity = beam.material.modulus * gross_section(b, h, effective_flange(over, b, end - start))[0]
    return rigidity * beam.plan.length / beam.length


@tabulated
def solved_line(member: Member, table: DesignForces) -> SolvedLine:
    """The whole line that a beam is part of. Its pieces share one solution if their loads reduce alike."""
    assert isinstance(member.action, SpanAction)
    line, beam, analysis = member.action.line, member.action.beam, table.analysis
    kind = element_kind(member, table)
    for other in (analysis.members[piece.element] for piece in line.pieces):
        if other is member:
            break
        in_line = isinstance(other.action, SpanAction) and other.action.line is line
        if in_line and other.floors == member.floors and element_kind(other, table) is kind:
            return solved_line(other, table)
    rigidities = np.array([_rigidity(line, *ends, table) for ends in pairwise(beam.segments.tolist())])
    springs = np.array([_spring(line, support, table) for support in line.supports])
    solution = solve_frame(beam, rigidities, springs, loaded_line(member, table).reduced)
    return SolvedLine(solution, rigidities, springs)
