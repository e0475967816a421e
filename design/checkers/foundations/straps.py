"""Beams that keep a footing from turning under an off-centre load."""

from dataclasses import replace

from design.assessment.records import Assessment, Term
from design.checkers.foundations.footing import holding_moment
from design.checkers.procedure import Legacy
from design.forces.table import DesignForces
from loadpath.analysis.member import Member
from loadpath.model.elements import Element
from loadpath.model.kinds import Role


def _footings(member: Member) -> list[Element]:
    targets = dict.fromkeys(one.target for one in member.reactions)
    return [one for one in targets if isinstance(one, Element) and one.role is Role.FOOTING]


class StrapChecker:
    def accepts(self, member: Member) -> bool:
        return member.element.role is Role.BEAM and bool(_footings(member))

    def check(self, member: Member, table: DesignForces) -> Assessment:
        return replace(self._check(member, table), supplement=True)

    def _check(self, member: Member, table: DesignForces) -> Assessment:
        members, beam = table.analysis.members, member.element
        moments = {footing: holding_moment(members[footing], beam, table) for footing in _footings(member)}
        footing = max(moments, key=moments.__getitem__)
        if not moments[footing]:
            return Assessment()
        need = (
            f"strength for a further factored moment of {table.units.moment(moments[footing])} "
            f"at {footing.identity.label}, which it keeps from turning"
        )
        return Assessment(requirements=(need,), figures=(Term("strap_moment", moments[footing], "N*m"),))


CHECKER = Legacy(StrapChecker())
