"""The factored torque of a beam that is curved or kinked in plan."""

from dataclasses import dataclass, replace

import numpy as np

from design.forces.curves import curved_beam
from design.forces.spans import Envelope, LoadedLine, Span, loaded_line
from design.forces.table import DesignForces
from loadpath.actions.combinations import Combinations, Peak
from loadpath.analysis.member import Member, SpanAction
from loadpath.geometry.shapes import Array
from loadpath.solvers.curved_beam import CurvedBeam

_ROLLS_OVER = "it is curved in plan, and would roll over in torsion unless its ends are fixed"


@dataclass(frozen=True, eq=False)
class Torques:
    """Of one member, for each combination and pattern."""

    cases: Envelope  # its moments and shears
    along: Array  # (stations, cases): the size of the torque that goes with them
    at_supports: float  # the most that a support of its spans has to resist

    def peak(self, span: Span) -> Peak:
        """The greatest in a span, and its case."""
        return self.cases.peak(self.along, span.start, span.end)


def _torques(line: LoadedLine, beam: CurvedBeam, combinations: Combinations) -> Torques:
    limits = beam.segments[[line.spans[0].index, line.spans[-1].index + 1]]
    beside = np.add.outer(beam.supports, (-1e-3, 1e-3)).ravel().clip(*limits)  # the torque jumps at each
    found = beam.diagrams(line.reduced, np.append(np.linspace(*line.extent, 41), beside))
    along, held = beam.torques(line.reduced, found.stations)
    own = (beam.supports > limits[0] - 1e-5) & (beam.supports < limits[1] + 1e-5)
    along, held = (
        np.abs(line.envelope(replace(found, moment=one), combinations).diagrams.moment)
        for one in (along, held[own])
    )
    return Torques(line.envelope(found, combinations), along, float(held.max()))


def curve_torques(member: Member, table: DesignForces) -> tuple[Torques | None, tuple[str, ...]]:
    """None if it is straight or cannot be solved. In the second case, the reason comes with it."""
    assert isinstance(member.action, SpanAction)
    curved = curved_beam(member.action)
    if curved is None or not curved.stands:
        return None, () if curved is None else (_ROLLS_OVER,)
    return _torques(loaded_line(member, table), curved, table.basis.loads.strength), ()
