"""Results far outside practice. They come from a misread joint or role far oftener than from a bad design."""

from collections.abc import Iterator
from itertools import pairwise

import networkx as nx
import numpy as np

from design.audit.doubt import Doubt, onto
from design.audit.record import Audit
from design.audit.unsupported import other_supports, scattered
from design.requirements.audit import FixityConfirmed, SoundSupport
from loadpath.actions.components import force
from loadpath.analysis.analysis import Analysis
from loadpath.analysis.member import Member, SpanAction
from loadpath.loads.transfer import by_target
from loadpath.model.elements import Element, FrameElement
from loadpath.model.findings import Finding, FindingKind, listed
from loadpath.model.kinds import Role

_STRENGTH_RATIO = 10.0  # an undersized member seldom fails by more than four times
_DEFLECTION_RATIO = 30.0
_FORCES = ("N", "N*m", "N/m", "N*m/m", "Pa")  # the units of checks of strength
_SPAN_PER_DEPTH = 50.0  # twice that of a usual beam
_PRYING = 3.0  # times all the load on a beam, at one of its supports
_LEAST_REACTION = 10e3  # N
_SLIGHT = 0.5  # of the depth of what it carries


def audit_absurdities(audit: Audit) -> Iterator[Doubt]:
    analysis = audit.analysis
    signs = {
        part: sign
        for parts in audit.parts.values()
        for part in parts
        if (sign := _overloaded(part, audit) or _too_long(part, audit))
    }
    _report(signs, audit)
    for element in signs:
        yield from _relieved_by(element, set(signs), audit)
    for member in analysis.members.values():
        if member.element.identity in audit.parts and (doubt := _prying(member, audit)):
            yield doubt


def _overloaded(element: Element, audit: Audit) -> str:
    for check in (check for one in audit.assessments[element.identity] for check in one.checks):
        strength = check.unit in _FORCES or check.id in ("combined", "slenderness")
        most = _STRENGTH_RATIO if strength else _DEFLECTION_RATIO if "deflection" in check.id else np.inf
        if check.ratio > most:
            return f"fails in {check.id.replace('_', ' ')} more than {most:g} times over"
    return ""


def _too_long(beam: Element, audit: Audit) -> str:
    """Of one that carries structure, and is not shown to hold."""
    member = audit.analysis.members[beam]
    action = member.action
    if beam.role is not Role.BEAM or not isinstance(action, SpanAction) or len(action.beam.supports) < 2:
        return ""
    span, (start, end), supports = 0.0, action.extent, action.beam.supports.tolist()
    for first, last in pairwise(supports):
        span = max(span, last - first) if first < end and last > start else span
    if span <= _SPAN_PER_DEPTH * action.line.depth or beam.identity in audit.analysis.notes.unsolved:
        return ""
    if audit.holds(beam.identity) or not _carried_by(beam, audit.analysis):
        return ""
    return (
        f"spans {audit.table.basis.units.length(span)}, which is {span / action.line.depth:.0f} times its "
        "depth"
    )


def _carried_by(element: Element, analysis: Analysis) -> list[Element]:
    """The heaviest first."""
    loads = {
        above: sum(force(one.total) for one in transfers)
        for above, _, transfers in analysis.graph.in_edges(element, data="transfers")
        if above.role.structural and above.identity != element.identity
    }
    return sorted((above for above, load in loads.items() if load > 0), key=lambda above: -loads[above])


def _likely_cause(element: Element, analysis: Analysis) -> str:
    above = next(iter(_carried_by(element, analysis)), None)
    slight = isinstance(element, FrameElement) and (
        above is None
        or element.section.depth < _SLIGHT * (above.top - above.bottom)
        or element.section.depth < 0.1
    )
    if slight:
        return "It is probably a brace, tie or trim that was taken for a support: state its `role`"
    if element.role in (Role.BEAM, Role.SLAB):
        return "A support under it is probably missing from the model, or was not found: state its `supports`"
    if above is None:
        return "Look at its size, and at what holds it"
    return f"It is probably not meant to carry {above.identity.label}: state the `supports` of that"


def _report(signs: dict[Element, str], audit: Audit) -> None:
    """Those that bear on each other have one cause, at the top. So have those that are alike."""
    graph = audit.analysis.graph.subgraph(signs)
    groups: dict[tuple[str, str], list[Element]] = {}
    seen: set[Element] = set()
    for root in sorted(signs, key=lambda one: (graph.in_degree(one), -round(one.top, 1))):
        if root not in seen:
            joined = nx.node_connected_component(graph.to_undirected(as_view=True), root)
            seen |= joined
            alike = root.identity.type_name or root.identity.name, _likely_cause(root, audit.analysis)
            groups.setdefault(alike, []).extend(
                [root, *(one for one in signs if one in joined and one is not root)]
            )
    for (_, cause), (root, *rest) in groups.items():
        others = [one.identity for one in rest if one.identity != root.identity]
        also = f" Look at these with it: {listed(others)}." if others else ""
        guids = tuple(dict.fromkeys(one.guid for one in (root.identity, *others)))
        message = f"{root.identity.label} {signs[root]}. {cause}.{also}"
        audit.notes.findings.append(Finding(FindingKind.ABSURD, message, guids))


def _relieved_by(absurd: Element, others: set[Element], audit: Audit) -> Iterator[Doubt]:
    """What it cannot carry stays on the member above, and goes to that one's other supports."""
    analysis, name = audit.analysis, absurd.identity.label
    need = SoundSupport(absurd.identity)
    for above in _carried_by(absurd, analysis):
        sound, action = _sound_supports(above, others, analysis), analysis.members[above].action
        if sound and isinstance(action, SpanAction):
            audit.notes.obstruct(above, f"it is propped by {name}, which cannot carry it")
        else:
            audit.notes.require(above, need)
        transfers = analysis.graph.edges[above, absurd]["transfers"]
        loads = [load for one in transfers for load in onto(sound, *scattered(one), one.floors)]
        yield Doubt(absurd, need, loads)


def _sound_supports(element: Element, absurd: set[Element], analysis: Analysis) -> list[Element]:
    """None for a beam that is left with only one."""
    action = analysis.members[element].action
    if not isinstance(action, SpanAction):
        return [one for one in other_supports(element, analysis) if one not in absurd]
    targets = (support.target for support in action.line.supports)
    held = [one for one in targets if isinstance(one, Element) and one not in absurd]
    return list(dict.fromkeys(held)) if len(held) > 1 else []


def _prying(member: Member, audit: Audit) -> Doubt | None:
    """Two supports close together under a long span are a lever. One is overloaded, and one is lifted."""
    action, beam = member.action, member.element
    if not isinstance(action, SpanAction) or len(member.reactions) < 2:
        return None
    reactions = [one for one in member.reactions if one.station is not None]
    totals = {target: force(load) for target, load in by_target(reactions).items()}
    greatest = max(totals.values(), default=0.0)
    if greatest < _LEAST_REACTION or min(totals.values()) >= 0:
        return None
    load = float(np.abs([force(row) for row in action.loads.values]).sum())
    pried, lifted = max(totals, key=totals.__getitem__), min(totals, key=totals.__getitem__)
    if greatest < _PRYING * load or not (isinstance(pried, Element) and isinstance(lifted, Element)):
        return None
    units, names = audit.table.basis.units, (beam.identity.label, pried.identity.label, lifted.identity.label)
    message = (
        f"{names[0]} carries {units.force(load)}, and puts {units.force(greatest)} on {names[1]} by prying "
        f"against {names[2]}. It is probably not continuous there, or a support is missing: "
        "state its `supports`."
    )
    guids = tuple(one.identity.guid for one in (beam, pried, lifted))
    audit.notes.findings.append(Finding(FindingKind.ABSURD, message, guids))
    audit.notes.obstruct(beam, f"it holds only by prying against {names[2]}")
    pulls = [one for one in reactions if one.target is lifted]
    loads = [given for one in pulls for given in onto([lifted], one.middles, -one.values, one.floors)]
    return Doubt(beam, FixityConfirmed(beam.identity), loads)
