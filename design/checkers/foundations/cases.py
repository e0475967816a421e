"""Reduced loads, and their combinations as a matrix."""

from dataclasses import dataclass

import numpy as np

from design.forces.factors import combined, reduction
from design.forces.kinds import element_kind
from design.forces.table import DesignForces
from loadpath.actions.asce7.combinations import service_combinations, strength_combinations
from loadpath.actions.components import COMPONENTS
from loadpath.actions.reduction import ElementKind
from loadpath.analysis.member import Member
from loadpath.geometry.shapes import Array

DEAD_ONLY = np.eye(5)[0]


@dataclass(frozen=True, eq=False)
class Cases:
    names: tuple[str, ...]
    factors: Array  # (5, combinations)

    def greatest(self, loads: Array) -> tuple[float, str]:
        """Of reduced loads (..., 5), with its combination."""
        return self.peak(loads @ self.factors)

    def peak(self, values: Array) -> tuple[float, str]:
        """Of values (..., combinations)."""
        most = values.reshape(-1, len(self.names)).max(axis=0)
        return float(most.max()), self.names[int(most.argmax())]


def cases(loads: Array, table: DesignForces) -> tuple[Cases, Cases]:
    """The service and the strength combinations that matter to reduced loads (..., 5)."""
    present = np.abs(loads).reshape(-1, 5).sum(axis=0)
    service, strength = (
        dict(combined(factored(table.code), present))
        for factored in (service_combinations, strength_combinations)
    )
    return (
        Cases(tuple(service), np.array(list(service.values())).T),
        Cases(tuple(strength), np.array(list(strength.values())).T),
    )


def reducer(member: Member, table: DesignForces) -> Array:
    """(channels, 5): reduces live load for the member's own area."""
    kind = element_kind(member, table.analysis)
    return reduction(member.total, kind, member.floors, table.settings).matrix


def unreduced(table: DesignForces) -> Array:
    return reduction(np.zeros(COMPONENTS), ElementKind.OTHER, 1, table.settings).matrix
