"""Equilibrium. Whatever the model is like, a lack of it is our own fault."""

import numpy as np

from design.audit.record import Audit
from design.results.records import CASES as CASE_NAMES
from design.results.records import CLOSES, ROUNDING, Balance, CaseBalance
from loadpath.actions.components import CASES, COMPONENTS
from loadpath.analysis.analysis import Analysis
from loadpath.analysis.member import Member, SpanAction
from loadpath.analysis.unsupported import downstream
from loadpath.geometry.shapes import Array
from loadpath.loads.transfer import LoadTransfer
from loadpath.model.elements import Element
from loadpath.model.findings import Finding, FindingKind, listed

_SAME_SOLUTION = 1e3  # times the balance's tolerance: checkers solve each line again, on fewer nodes
_OURS = "This is a fault in ifc-gravity and not in the model; please report it"


def balance_of(analysis: Analysis) -> Balance:
    sides = np.array([analysis.applied, analysis.grounded, analysis.unsupported]) @ CASES
    dead, live, roof_live, snow = (
        CaseBalance(applied=a, foundations=f, unsupported=u) for a, f, u in sides.T.tolist()
    )
    return Balance(dead=dead, live=live, roof_live=roof_live, snow=snow)


def audit_balance(audit: Audit) -> None:
    analysis = audit.analysis
    members = list(analysis.members.values())
    faults = {
        "do not hand down the load that they get": _leaking(members),
        "are not in equilibrium of moments": [
            bar for one in members if _turns(one, analysis) for bar in _bars(one)
        ],
    }
    for fault, elements in faults.items():
        if elements:
            audit.notes.report(FindingKind.IMBALANCE, f"{_OURS}. These {fault}", *elements)
            _void(audit, downstream(elements, analysis.graph), listed((one.identity for one in elements), 1))
    if gaps := [
        f"{audit.table.basis.units.force(case.gap)} of {name.replace('_', ' ')}"
        for name in CASE_NAMES
        if not (case := getattr(balance_of(analysis), name)).closes
    ]:
        message = f"{_OURS}. The balance is out by {', '.join(gaps)} load."
        audit.notes.findings.append(Finding(FindingKind.IMBALANCE, message))
        if not any(faults.values()):  # nothing shows where it was lost
            _void(audit, set(analysis.members), "a place that is not known")


def _void(audit: Audit, elements: set[Element], place: str) -> None:
    for identity in {element.identity for element in elements} & audit.assessments.keys():
        audit.void(identity, f"its load may be wrong, since the load path is out of balance at {place}")


def _leaking(members: list[Member]) -> list[Element]:
    received, size = _sums([member.loads for member in members])
    handed, _ = _sums([member.reactions for member in members])
    closed = np.abs(received - handed) <= CLOSES * size + ROUNDING  # which a load that is no number is not
    return [members[index].element for index in np.flatnonzero(~closed.all(axis=1)).tolist()]


def _sums(groups: list[tuple[LoadTransfer, ...]]) -> tuple[Array, Array]:
    """(groups, cases): each group's sum, and the sum of its sizes."""
    rows = np.reshape([one.total for group in groups for one in group], (-1, COMPONENTS)) @ CASES
    owners = np.repeat(np.arange(len(groups)), list(map(len, groups)))
    net, size = np.zeros((2, len(groups), rows.shape[1]))
    np.add.at(net, owners, rows)
    np.add.at(size, owners, np.abs(rows))
    return net, size


def _bars(member: Member) -> list[Element]:
    assert isinstance(member.action, SpanAction)
    return [*member.action.line.elements]


def _turns(member: Member, analysis: Analysis) -> bool:
    """Asked of a beam line once, at its first piece."""
    action = member.action
    if not isinstance(action, SpanAction) or action.index:
        return False
    reactions = [
        one for bar in _bars(member) for one in analysis.members[bar].reactions if one.station is not None
    ]
    loads, beam = action.loads.combined(CASES), action.beam
    held = np.reshape([one.total for one in reactions], (-1, COMPONENTS)) @ CASES
    couples = np.zeros_like(held)
    for index, one in enumerate(reactions):
        if one.moment is not None:
            couples[index] = _fixing(one, action)
    stations, origin = np.array([one.station for one in reactions]), beam.limits[0]
    slack = (CLOSES * np.abs(loads.values).sum(axis=0) + ROUNDING) * (beam.limits[-1] - origin + 1)
    turning = (loads.middles - origin) @ loads.values - (stations - origin) @ held - couples.sum(axis=0)
    if not (np.abs(turning) <= slack).all():
        return True
    if len(beam.supports) == 2 and beam.determinate:  # its reactions alone fix its moments
        return False
    return (
        not _peak_gap(action, stations, held.sum(axis=1), couples.sum(axis=1)) <= _SAME_SOLUTION * slack.sum()
    )


def _fixing(reaction: LoadTransfer, action: SpanAction) -> Array:
    """The moment that a built-in end hands over, about the axis across the beam."""
    assert reaction.moment is not None and reaction.station is not None
    piece = next(piece for piece in action.line.pieces if piece.element is reaction.source)
    heading = piece.sense * np.array(piece.element.plan.direction(piece.in_element(reaction.station)))
    return np.asarray(heading @ reaction.moment @ CASES)


def _peak_gap(action: SpanAction, stations: Array, reactions: Array, couples: Array) -> float:
    """The greatest moment that a checker finds must be the one that the reactions give."""
    loads = action.loads.combined(CASES.sum(axis=1, keepdims=True))
    checked = action.beam.diagrams(loads)
    arms = checked.stations[:, None] - stations
    statics = np.maximum(arms, 0) @ reactions - loads.moment_left_of(checked.stations)[:, 0]
    sides = np.concatenate([statics - (arms > 0) @ couples, statics - (arms >= 0) @ couples])
    return float(abs(np.abs(checked.moment).max() - np.abs(sides).max()))
