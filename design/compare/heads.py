"""Punching in the search for a slab on columns: what need not be tried, and the outer columns' heads."""

import math
from collections.abc import Iterable
from dataclasses import dataclass, replace

from design.aci318.phi import PHI_SHEAR
from design.assessment.records import Check
from design.basis.design_basis import design_basis
from design.basis.rounding import rounded_up
from design.compare.bay import Brief
from design.compare.scheme import Head, Scheme
from design.compare.trial import Trial
from loadpath.units import INCH, PSI

TO_THE_BARS = 1.25 * INCH
_PRESTRESSED_GAIN = 1.4  # on two-way shear strength, at the most precompression that is used
# A ratio falls no faster than these powers of the depth: in punching, and in anything else.
_PUNCHING_POWER, _STIFFNESS_POWER = 1.5, 5.0
_ADDED_TENDONS = 1.08  # their gain: the checker adds them only where they cure, so a miss is without them
_MOST_EDGE_HEADS = 3
_SHALLOWEST_HEAD = 2 * INCH


def slab_checks(trial: Trial) -> tuple[Check, ...]:
    """Those of the trial's slab."""
    return trial.verdicts("slab")[0].checks


def worst(checks: Iterable[Check]) -> Check | None:
    """The one with the highest ratio, if there are any."""
    return max(checks, key=lambda check: check.ratio, default=None)


def punches_through(scheme: Scheme, brief: Brief) -> bool:
    """At an interior column, even with no moment, and with the most that any shape of section resists."""
    bay, floor = brief.bay, scheme.floor
    dead = floor.weight + bay.superimposed_dead
    qu = design_basis(brief.settings).loads.strength.of_floor(dead, brief.reduced_live(1, bay.area))
    d, phi_vc = scheme.depth - TO_THE_BARS, PHI_SHEAR * 4 * math.sqrt(floor.fc / PSI) * PSI
    side = bay.column_side + d
    return (
        qu * (bay.area - side**2) > phi_vc * (_PRESTRESSED_GAIN if floor.post_tensioned else 1) * 4 * side * d
    )


@dataclass(frozen=True)
class Miss:
    """A candidate that failed, which tells of others that need not be tried."""

    scheme: Scheme
    check: Check | None

    def rules_out(self, other: Scheme) -> bool:
        """Whether the other is too little deeper to cure what failed."""
        if self.check is None:
            return False
        own, floor = self.scheme.floor, other.floor
        gain = floor.thickness / own.thickness
        if self.check.at:
            if floor.head and floor.head.u > (own.head.u if own.head else 0.0):
                return False
            if not self.check.outer_section:
                gain = other.depth / self.scheme.depth
            cure = _ADDED_TENDONS if floor.post_tensioned and gain > 1 else 1.0
            return self.check.ratio > cure * max(gain, gain**_PUNCHING_POWER)
        if self.check.id.endswith("deflection"):
            gain = max(gain, gain * (other.depth / self.scheme.depth) ** 0.25)
        return self.check.ratio > gain**_STIFFNESS_POWER and floor.thickness >= own.thickness


def with_edge_heads(trial: Trial, brief: Brief) -> Trial:
    """The outer columns take large moments, and get deeper and wider heads where they need them."""
    for _ in range(_MOST_EDGE_HEADS):
        scheme, floor = trial.scheme, trial.scheme.floor
        outer = list(filter(trial.at_the_edge, slab_checks(trial)))
        within, beyond = (
            max((one.ratio for one in outer if one.outer_section == outside), default=0.0)
            for outside in (False, True)
        )
        if max(within, beyond) <= 1:
            break
        head = floor.edge_head or floor.head or Head(0.0, 0.0, 0.0)
        depth = rounded_up((floor.thickness + head.depth) * 1.05 * within - floor.thickness, INCH)
        depth = min(
            max(depth, head.depth, _SHALLOWEST_HEAD), 2 * floor.thickness, brief.deepest - floor.thickness
        )
        growth, least = max(1.1 * beyond, 1.0) ** 2, brief.bay.column_side + 4 * depth
        u, v = (
            rounded_up(min(max(side * growth, span / 4, least), span / 2), 6 * INCH)
            for side, span in ((head.u, scheme.u), (head.v, scheme.v))
        )
        if depth < INCH or Head(u, v, depth) == head:
            break
        trial = Trial(replace(scheme, floor=replace(floor, edge_head=Head(u, v, depth))), brief)
    return trial
