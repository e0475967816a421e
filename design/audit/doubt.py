"""Load that may or may not be there. It is traced like any other, so each member knows its own share."""

from collections import defaultdict
from collections.abc import Callable, Iterable
from dataclasses import dataclass
from functools import cache

import networkx as nx
import numpy as np

from design.audit.record import TRIFLING, Audit, fails, holds
from design.forces.table import DesignForces
from design.requirements.audit import MissedLoad
from design.results.records import CASES as CASE_NAMES
from design.results.records import CaseLoads
from loadpath.actions.components import CASES, force
from loadpath.analysis.analysis import Analysis
from loadpath.analysis.unsupported import downstream
from loadpath.geometry.shapes import Array
from loadpath.idealize.contacts.nearest import nearest
from loadpath.idealize.targets import Target
from loadpath.loads.transfer import LoadTransfer, by_target
from loadpath.model.elements import Element, FrameElement, Identity, Point3
from loadpath.model.requirements import Requirement

LABEL = "doubtful load"
_NOTHING = 1.0  # N


@dataclass(frozen=True, eq=False)
class Doubt:
    cause: Element
    need: Requirement  # what would settle it, as a condition of the members that it reaches
    loads: list[LoadTransfer]
    otherwise: list[LoadTransfer] | None = None  # a second way that the same load may go


@dataclass(frozen=True)
class _Share:
    size: float
    table: DesignForces
    doubts: list[Doubt]
    tributary: Callable[[], DesignForces]  # the tributary takedown, with the same doubtful load


def onto(candidates: Iterable[Element], points: Array, values: Array, floors: int = 0) -> list[LoadTransfer]:
    """Each row as a doubtful load, on the nearest of the candidates."""
    rows: dict[Element, dict[Point3, Array]] = defaultdict(dict)
    candidates = list(candidates)
    for (x, y, z), value in zip(points.tolist(), values, strict=True):
        if found := nearest((x, y, z), candidates, np.inf):
            target, place = found
            if isinstance(target, FrameElement) and target.vertical:
                place = (*target.centre_at(place[2]), place[2])
            rows[target][place] = rows[target].get(place, 0.0) + value
    return [
        LoadTransfer(None, target, places, places, np.array(list(own.values())), floors, LABEL)
        for target, own in rows.items()
        for places in [np.array(list(own))]
    ]


def check_with_doubts(audit: Audit, doubts: list[Doubt]) -> None:
    """A member holds only if it does so with its share and without, and fails only if it does without."""
    ways = [{doubt: doubt.loads for doubt in doubts}]
    if any(doubt.otherwise is not None for doubt in doubts):
        ways.append({doubt: doubt.loads if doubt.otherwise is None else doubt.otherwise for doubt in doubts})
    shares: dict[Identity, _Share] = {}
    for way in ways:
        for identity, share in _traced(audit, way).items():
            if identity not in shares or share.size > shares[identity].size:
                shares[identity] = share
    for identity in (one for one in audit.assessments if one in shares):
        _check(audit, identity, shares[identity])


def _traced(audit: Audit, way: dict[Doubt, list[LoadTransfer]]) -> dict[Identity, _Share]:
    added = [load for loads in way.values() for load in loads]
    if not added:
        return {}
    before, after = audit.analysis, audit.analysis.with_loads(added)
    gains = {
        element: _gains(member.reactions, after.members[element].reactions)
        for element, member in before.members.items()
        if after.members[element] is not member
    }
    paths = nx.DiGraph((element, target) for element, own in gains.items() for target in own)
    paths.add_nodes_from(gains)
    causes: dict[Identity, dict[Doubt, None]] = defaultdict(dict)
    for doubt, loads in way.items():
        for element in downstream((one.target for one in loads if isinstance(one.target, Element)), paths):
            causes[element.identity][doubt] = None
    table, found = DesignForces(after, audit.table.basis), {}
    tributary = cache(lambda: DesignForces(audit.tributary.analysis.with_loads(added), table.basis))
    for identity in audit.parts.keys() & {element.identity for element in gains}:
        # What its own pieces hand to each other is handed on again.
        size = sum(
            gain
            for part in audit.parts[identity]
            for target, gain in gains.get(part, {}).items()
            if getattr(target, "identity", None) != identity
        )
        if size > _NOTHING:
            found[identity] = _Share(size, table, list(causes[identity] or way), tributary)
    return found


def _gains(before: tuple[LoadTransfer, ...], after: tuple[LoadTransfer, ...]) -> dict[Target, float]:
    old = by_target(before)
    gains = {target: force(load - old.get(target, 0.0)) for target, load in by_target(after).items()}
    return {target: gain for target, gain in gains.items() if gain > _NOTHING}


def carried(parts: list[Element], analysis: Analysis) -> Array:
    """By case: what a product hands to others."""
    handed = (one for part in parts for one in analysis.members[part].reactions)
    return sum((one.total @ CASES for one in handed if one.target not in parts), np.zeros(len(CASE_NAMES)))


def _check(audit: Audit, identity: Identity, share: _Share) -> None:
    parts, notes = audit.parts[identity], audit.notes
    own = carried(parts, audit.analysis)
    more = carried(parts, share.table.analysis) - own
    audit.doubtful[identity] = CaseLoads(**dict(zip(CASE_NAMES, more.round(3).tolist(), strict=True)))
    doubt = min(share.doubts, key=lambda one: _distance(one.cause, parts[0]))
    if share.size <= TRIFLING * abs(own.sum()):
        amount = notes.units.force(share.size)
        notes.assume(
            parts[0],
            "missing_load",
            f"it may miss about {amount} of load on account of {doubt.cause.identity.label}",
        )
        return
    if audit.holds(identity):
        table = share.tributary() if identity in audit.by_tributary else share.table
        found = audit.assessed_in(identity, table)
        if holds(found):
            audit.assessments[identity], audit.checked_in[identity] = found, table
        else:
            outcome = "would not hold" if fails(found) else "could not be checked"
            notes.obstruct(
                parts[0],
                f"it {outcome} with load that it may miss on account of {doubt.cause.identity.label}",
            )
    notes.require(parts[0], MissedLoad(doubt.need, share.size, identity in audit.checked_in))


def _distance(cause: Element, element: Element) -> tuple[float, float]:
    return round(cause.footprint.distance(element.footprint), 1), abs(cause.bottom - element.top)
