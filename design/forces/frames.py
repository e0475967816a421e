"""Cast beams with the columns that they are built into, one floor at a time. ACI 318-19 6.3.1.2.

Sections are gross, and columns are fixed at the next floors and pinned at their feet.
"""

from dataclasses import dataclass
from itertools import pairwise

import numpy as np

from design.aci318.beams import flange_overhang
from design.aci318.deflection import gross_section
from design.aci318.flexure import Flange
from design.forces.flanges import SlabOver, is_poured, slab_over
from design.forces.kinds import element_kind
from design.forces.spans import Span, reduced_spans
from design.forces.storeys import Leg, column_demands
from design.forces.table import DesignForces
from loadpath.analysis.member import Member, SpanAction
from loadpath.geometry.shapes import Array
from loadpath.idealize.supports.beam_contacts import PointSupport
from loadpath.idealize.supports.beam_line import BeamLine
from loadpath.model.elements import FrameElement
from loadpath.model.kinds import Role
from loadpath.solvers.frame import FrameSolution, solve_frame


@dataclass(frozen=True, eq=False)
class SolvedRun:
    solution: FrameSolution  # in five columns a segment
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


def effective_flange(over: SlabOver, bw: float, ln: float) -> Flange:
    both = min(over.overhangs) > 0
    hf = over.slab.thickness
    overhangs = (
        min(reach, flange_overhang(hf, spacing, ln, both))
        for reach, spacing in zip(over.overhangs, over.spacings, strict=True)
    )
    return Flange(round(bw + sum(overhangs), 3), round(hf, 4))


def is_built_in(run: BeamLine, rest: PointSupport) -> bool:
    column = rest.target
    return run.cast and isinstance(column, FrameElement) and column.role is Role.COLUMN and is_poured(column)


def _spring(run: BeamLine, rest: PointSupport, table: DesignForces) -> float:
    if not is_built_in(run, rest) or rest.target not in table.analysis.members:
        return 0.0
    assert isinstance(rest.target, FrameElement)
    piece = run.piece_at(rest.station)
    station = piece.in_element(rest.station)
    height = min(piece.element.levels_along(station)[1], rest.target.top)
    legs = column_demands(rest.target, table).legs_at(height)
    return sum(leg_stiffness(leg, *piece.element.plan.direction(station)) for leg in legs)


def _rigidity(run: BeamLine, start: float, end: float, table: DesignForces) -> float:
    bar = run.piece_at((start + end) / 2).element
    over, rigidity = slab_over(bar, table) if run.cast else None, bar.rigidity
    if over and bar.height + over.above > over.slab.thickness:
        b, h = 2 * bar.half_width, bar.height + over.above
        rigidity = bar.material.modulus * gross_section(b, h, effective_flange(over, b, end - start))[0]
    return rigidity * bar.plan.length / bar.length


def solved_run(member: Member, table: DesignForces) -> tuple[list[Span], SolvedRun]:
    """The member's own spans, and its whole run solved."""
    assert isinstance(member.action, SpanAction)
    if (solved_run, member) not in table.memo:
        run, beam = member.action.line, member.action.beam
        spans, loads = reduced_spans(member, table)
        key = run, element_kind(member, table.analysis), member.floors
        if key not in table.memo:
            rigidities = np.array([_rigidity(run, *ends, table) for ends in pairwise(beam.segments.tolist())])
            springs = np.array([_spring(run, rest, table) for rest in run.supports])
            table.memo[key] = SolvedRun(solve_frame(beam, rigidities, springs, loads), rigidities, springs)
        table.memo[solved_run, member] = spans, table.memo[key]
    found: tuple[list[Span], SolvedRun] = table.memo[solved_run, member]
    return found
