"""What columns, walls and beams put straight on the soil, and what a strap beam takes from a footing."""

from dataclasses import dataclass

import numpy as np

from design.forces.foundations.dispersal import dispersed
from design.forces.foundations.footings import footing_forces
from design.forces.foundations.loads import reducer
from design.forces.table import DesignForces
from loadpath.actions.combinations import Peak
from loadpath.analysis.member import Member, SpanAction
from loadpath.idealize.supports.beam_contacts import SupportType
from loadpath.idealize.targets import Sink
from loadpath.loads.transfer import stacked
from loadpath.model.elements import Element, FrameElement, Identity, Wall
from loadpath.model.kinds import Role


@dataclass(frozen=True)
class BaseForces:
    """The load at the base of a member with no foundation modeled."""

    element: Element
    service: Peak
    factored: float
    width: float | None = None  # of a wall or a beam that lies on the soil, whose loads are per length


@dataclass(frozen=True)
class StrapForces:
    """The greatest factored moment with which a beam keeps a footing from turning."""

    moment: float
    footing: Identity


def base_forces(member: Member, table: DesignForces) -> BaseForces | None:
    """None if no part of it stands on the soil."""
    reactions = [one for one in member.reactions if one.target is Sink.GROUND]
    if not reactions:
        return None
    element, rules, width = member.element, table.basis.loads, None
    starts, ends, values = stacked(reactions)
    loads = values @ reducer(member, table)
    if isinstance(element, Wall) or (isinstance(element, FrameElement) and _is_bedded(member)):
        limits, cells = dispersed(element, starts, ends, loads)
        loads = cells / np.diff(limits)[:, None]
        width = element.thickness if isinstance(element, Wall) else 2 * element.half_width
    return BaseForces(element, rules.service.greatest(loads), rules.strength.greatest(loads).value, width)


def _is_bedded(member: Member) -> bool:
    supports = member.action.line.supports if isinstance(member.action, SpanAction) else []
    return any(one.target is Sink.GROUND and one.support_type is SupportType.BED for one in supports)


def strap_forces(member: Member, table: DesignForces) -> StrapForces | None:
    """None if it holds no footing."""
    straps = []
    for target in dict.fromkeys(one.target for one in member.reactions):
        if isinstance(target, Element) and target.role is Role.FOOTING:
            footing = footing_forces(table.analysis.members[target], table)
            if footing and (moment := footing.holding_moments.get(member.element)):
                straps.append(StrapForces(moment, target.identity))
    return max(straps, key=lambda strap: strap.moment, default=None)
