"""A cast beam line under each load case on each of its spans, with the columns that it is built into."""

from dataclasses import dataclass

from design.basis.design_basis import DesignBasis
from design.basis.groups import grouped
from design.forces.spans import LoadedLine, loaded_line
from design.forces.table import DesignForces
from loadpath.analysis.member import Member
from loadpath.geometry.shapes import Array
from loadpath.solvers.beam import Diagrams


@dataclass(frozen=True, eq=False)
class LineResponse:
    """Columns are the load cases of each span in turn."""

    spans: list[Diagrams]  # of each span and overhang
    joint_moments: Array  # (supports, columns), as load times its offset along the line
    rigidities: Array  # of each span and overhang


def line_response(member: Member, table: DesignForces) -> LineResponse:
    """Of the whole line that a beam is part of."""
    return _response(loaded_line(member, table), table.basis)


@grouped
def _response(line: LoadedLine, basis: DesignBasis) -> LineResponse:
    (spans, reactions), limits = line.beam.by_span(line.reduced), line.beam.segments
    return LineResponse(spans, reactions.couples, line.beam.rigidity_at((limits[1:] + limits[:-1]) / 2))
