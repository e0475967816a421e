"""A beam within a slab's depth is part of that slab, and has its verdict."""

from dataclasses import replace

from design.assessment.records import Assessment, Status
from design.audit.record import Audit
from loadpath.analysis.analysis import Analysis
from loadpath.analysis.member import Member
from loadpath.idealize.supports.bands import slab_around
from loadpath.loads.own_weight import LABEL as OWN_WEIGHT
from loadpath.model.elements import FrameElement, Slab


def audit_bands(audit: Audit) -> None:
    """One that something else bears on keeps its own checks, since the slab was not checked for that load."""
    for identity, parts in audit.parts.items():
        slabs = [_slab_of(audit.analysis.members[part], audit.analysis) for part in parts]
        if slabs[0] is None or None in slabs or slabs[0].identity not in audit.assessments:
            continue
        slab = slabs[0].identity
        verdict = audit.verdict(slab)
        unchecked = (f"it is part of {slab.label}, which is not checked",) * (
            verdict.status is Status.NOT_CHECKED
        )
        own = [
            replace(one, of_supports=(), figures=(), diagrams=(), unchecked=unchecked)
            for one in verdict.assessments
        ]
        audit.assessments[identity] = own or [Assessment(unchecked=unchecked)]
        audit.notes.assume(
            parts[0], "band", f"lies within the depth of {slab.label}, and has that slab's checks"
        )


def _slab_of(member: Member, analysis: Analysis) -> Slab | None:
    beam = member.element
    if not isinstance(beam, FrameElement) or (slab := slab_around(beam, analysis.site)) is None:
        return None
    others = [load.source for load in member.loads if load.label != OWN_WEIGHT]
    bands = all(isinstance(one, FrameElement) and slab_around(one, analysis.site) for one in others)
    return slab if bands else None
