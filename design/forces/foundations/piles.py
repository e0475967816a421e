"""The load at the head of a pile."""

from dataclasses import dataclass

import numpy as np

from design.forces.foundations.footings import footing_forces
from design.forces.foundations.loads import is_own_weight, reducer
from design.forces.table import DesignForces
from loadpath.actions.combinations import Peak
from loadpath.actions.components import COMPONENTS
from loadpath.analysis.member import Member
from loadpath.geometry.shapes import Array
from loadpath.model.elements import Element, FrameElement
from loadpath.model.kinds import Role
from loadpath.model.settings import Overrides


@dataclass(frozen=True, kw_only=True)
class PileForces:
    """In service, along its shaft."""

    pile: FrameElement
    compression: Peak
    uplift: float
    rated: Overrides | None  # those that state its capacity: its own, or the lowest of what stands on it
    from_plate: bool  # its cap is analysed as a plate


def pile_forces(member: Member, table: DesignForces) -> PileForces | None:
    """None for one that is not drawn as a shaft."""
    pile = member.element
    if not isinstance(pile, FrameElement):
        return None
    solved = _plate_reactions(member, table)
    others = [one.total for one in member.loads if one.source not in solved and not is_own_weight(one)]
    head = sum(solved.values(), sum(others, np.zeros(COMPONENTS)) @ reducer(member, table))
    axial = head * pile.length / max(abs(pile.axis[-1][2] - pile.axis[0][2]), 0.5 * pile.length)
    service = table.basis.loads.service
    P, combination = service.greatest(axial)
    caps = [one.source.overrides for one in member.loads if one.source and one.source.overrides.pile_capacity]
    lowest = min(caps, key=lambda cap: cap.pile_capacity or 0.0, default=None)
    return PileForces(
        pile=pile,
        compression=Peak(max(P, 0.0), combination),
        uplift=service.greatest(-axial).value,
        rated=pile.overrides if pile.overrides.pile_capacity else lowest,
        from_plate=bool(solved),
    )


def _plate_reactions(member: Member, table: DesignForces) -> dict[Element, Array]:
    found = {}
    for source in dict.fromkeys(one.source for one in member.loads):
        if source is not None and source.role is Role.FOOTING:
            cap = footing_forces(table.analysis.members[source], table)
            if cap and member.element in cap.pile_reactions:
                found[source] = cap.pile_reactions[member.element]
    return found
