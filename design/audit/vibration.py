"""Floors with a stated limit on vibration that no check holds them to."""

from design.audit.record import Audit
from design.forces.vibration import stated_vibration
from design.requirements.audit import Unproven
from loadpath.actions.components import LoadComponent
from loadpath.geometry.shapes import intersection
from loadpath.idealize.supports.panels import SlabAction
from loadpath.loads.rooms.levels import Fit, fit_of
from loadpath.model.elements import Element, Slab
from loadpath.model.findings import FindingKind

_CAUSE = "The project file's limit on vibration is not checked for these floors"
_LEAST_ROOM = 1.0  # m²


def audit_vibration(audit: Audit) -> None:
    analysis, settings = audit.analysis, audit.table.basis.settings
    for slab in (part for parts in audit.parts.values() for part in parts if isinstance(part, Slab)):
        if not (slab.overrides.vibration_limit or settings.vibration_limit or settings.vibration_rooms):
            continue
        member = analysis.members[slab]
        suspended = (
            isinstance(member.action, SlabAction) and member.action.soil.area < slab.footprint.area / 2
        )
        rooms = [
            room
            for room in analysis.rooms
            if fit_of(room.space, slab) in (Fit.ON, Fit.NEAR)
            if intersection(room.space.footprint, slab.footprint).area > _LEAST_ROOM
        ]
        limited = member.total[LoadComponent.AREA_FLOOR] > 0 and stated_vibration(slab, rooms, settings)[1]
        if suspended and limited and not _is_checked(slab, audit):
            audit.notes.require(slab, Unproven.VIBRATION)
            audit.notes.report(FindingKind.UNUSED_SETTING, _CAUSE, slab)


def _is_checked(slab: Slab, audit: Audit) -> bool:
    under = (one for one in audit.analysis.graph.successors(slab) if isinstance(one, Element))
    found = (own for one in (slab, *under) for own in audit.assessments.get(one.identity, ()))
    return any(check.id.startswith("vibration") for own in found for check in own.checks)
