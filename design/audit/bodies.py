"""Bodies that are not weighed, or that do not fit what the file says of them."""

import math

from design.audit.record import Audit
from design.requirements.audit import NoHole, NoLoadFrom
from loadpath.model.faults import BodyFault, Fault
from loadpath.model.findings import FindingKind
from loadpath.model.kinds import Role

_FRAMING = 1.0  # m: what ends this close under the next storey belongs to that storey
_FINDINGS = {
    Fault.SHORT_BODY: (
        FindingKind.SHORT_BODY,
        "The bodies of these are far shorter than their axes. A cut or a join has gone wrong in the export",
    ),
    Fault.STRAY_OPENING: (
        FindingKind.STRAY_OPENING,
        "These have openings that lie outside them, and cut nothing",
    ),
    Fault.CAPPED: (
        FindingKind.UNWEIGHED_BODY,
        "These are open shells, weighed as solids with their gaps closed",
    ),
    Fault.OPEN_SHELL: (
        FindingKind.UNWEIGHED_BODY,
        "These are surfaces with no volume, so their weight is missing. Add it as loads",
    ),
    Fault.SOLID_STEEL: (
        FindingKind.UNWEIGHED_BODY,
        "These are said to be steel, but are too thick to be solid, and are weighed as concrete or less. "
        "State their `material` or their `density`",
    ),
    Fault.NO_MATERIAL: (
        FindingKind.UNWEIGHED_BODY,
        "These are of no known material, so their weight is missing. Give them a `material` or a `density`",
    ),
}


def audit_bodies(audit: Audit) -> None:
    notes, ground = audit.notes, audit.analysis.site.ground
    for element in audit.analysis.elements:
        for found in (one for one in element.details if isinstance(one, BodyFault)):
            buried = element.role is Role.IGNORED and ground.reaches(element.footprint, element.top)
            if found.fault in _FINDINGS and not buried:
                notes.report(*_FINDINGS[found.fault], element)
            if found.fault in (Fault.DAMAGED, Fault.SHORT_BODY):
                notes.obstruct(element, found.text)
            elif found.fault is Fault.STRAY_OPENING:
                notes.require(element, NoHole(found.text))
    _note_lost_floors(audit)


def _note_lost_floors(audit: Audit) -> None:
    """Where an unreadable floor lies is not known, so anything at its storey or lower may miss its load."""
    building = audit.analysis.building
    lost = [one.identity for one in building.left_out if one.unreadable]
    floors = [one for one in lost if one.ifc_class.startswith("IfcSlab")]
    if not floors:
        return
    levels = {storey.name: storey.elevation for storey in building.storeys}
    highest = max(levels.get(floor.storey or "", math.inf) for floor in floors)
    ceiling = min((level for level in levels.values() if level > highest), default=math.inf)
    for element in audit.analysis.elements:
        if element.role.structural and element.role is not Role.SLAB and element.bottom < ceiling - _FRAMING:
            audit.notes.require(element, NoLoadFrom(tuple(floors)))
