"""Floors with a stated limit on vibration that no check holds them to."""

from design.audit.record import Audit
from design.demands.vibration import stated_vibration
from loadpath.channels import Channel
from loadpath.findings import FindingKind
from loadpath.member import SlabAction
from loadpath.model.elements import Element, Slab
from loadpath.rooms.levels import Fit, fit_of
from loadpath.shapes import common

_NEED = "vibration within the stated limit, which is checked only for concrete on steel beams"
_CAUSE = "The project file's limit on vibration is not checked for these floors"
_LEAST_ROOM = 1.0  # m²


def audit_vibration(audit: Audit) -> None:
    takedown, settings = audit.takedown, audit.context.settings
    for slab in (part for parts in audit.parts.values() for part in parts if isinstance(part, Slab)):
        if not (slab.overrides.vibration_limit or settings.vibration_limit or settings.vibration_rooms):
            continue
        member = takedown.members[slab]
        suspended = (
            isinstance(member.action, SlabAction) and member.action.soil.area < slab.footprint.area / 2
        )
        rooms = [
            room
            for room in takedown.rooms
            if fit_of(room.space, slab) in (Fit.ON, Fit.NEAR)
            if common(room.space.footprint, slab.footprint).area > _LEAST_ROOM
        ]
        limited = member.total[Channel.AREA_FLOOR] > 0 and stated_vibration(slab, rooms, settings)[1]
        if suspended and limited and not _is_checked(slab, audit):
            audit.notes.require(slab, _NEED)
            audit.notes.report(FindingKind.UNUSED_SETTING, _CAUSE, slab)


def _is_checked(slab: Slab, audit: Audit) -> bool:
    under = (one for one in audit.takedown.graph.successors(slab) if isinstance(one, Element))
    found = (own for one in (slab, *under) for own in audit.assessments.get(one.identity, ()))
    return any(check.id.startswith("vibration") for own in found for check in own.checks)
