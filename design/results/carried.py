"""What a product receives and hands down, by load case."""

from dataclasses import replace
from operator import add
from typing import NamedTuple, TypeVar

import numpy as np

from design.results.records import CaseLoads, Source, Support
from loadpath.actions.components import CASES, LoadComponent, vector
from loadpath.analysis.member import Member
from loadpath.idealize.targets import Sink
from loadpath.loads.transfer import LoadTransfer, floors_of
from loadpath.model.elements import Element, Identity, Slab

_ROUNDING = 1e-3  # N
_REPORTED = np.column_stack([CASES, vector({LoadComponent.AREA_FLOOR: 1.0, LoadComponent.AREA_ROOF: 1.0})])
_NO_LOAD = CaseLoads()
Key = TypeVar("Key")


class Carried(NamedTuple):
    """Each field is as `MemberResult` describes it."""

    total: CaseLoads
    unsupported: CaseLoads
    area: float
    floors: int
    sources: tuple[Source, ...]
    supports: tuple[Support, ...]


def carried_by(parts: list[Member]) -> Carried:
    """What its own parts hand to each other is left out."""
    identity = parts[0].element.identity
    loads = [one for part in parts for one in part.loads]
    reactions = [one for part in parts for one in part.reactions]
    if isinstance(parts[0].element, Slab):
        loads, reactions = _as_own_load(loads, reactions)
    sources = _summed(loads, [one.source.identity if one.source else one.label for one in loads], identity)
    targets = [one.target.identity if isinstance(one.target, Element) else one.target for one in reactions]
    supports = _summed(reactions, targets, identity)
    total = [sum(column) for column in zip([0.0] * 5, *supports.values(), strict=True)]
    unsupported = supports.pop(Sink.UNSUPPORTED, None)
    return Carried(
        _cases(total),
        _cases(unsupported) if unsupported else _NO_LOAD,
        total[4],
        floors_of(loads).bit_count(),
        tuple(_source(key, load) for key, load in sources.items() if _is_load(load)),
        tuple(_support(key, load) for key, load in supports.items() if _is_load(load)),
    )


def _as_own_load(
    loads: list[LoadTransfer], reactions: list[LoadTransfer]
) -> tuple[list[LoadTransfer], list[LoadTransfer]]:
    """A slab of a plate carries what lies on it. What its neighbors pass to it is a negative reaction."""
    passed = [
        replace(one, source=None, target=one.source, values=-one.values)
        for one in loads
        if one.internal and one.source
    ]
    return [one for one in loads if not (one.internal and one.source)], reactions + passed


def _source(key: Identity | str, load: list[float]) -> Source:
    label, guid = (key, None) if isinstance(key, str) else (key.label, key.guid)
    dead, live, roof_live, snow, _ = load
    return Source(label=label, guid=guid, dead=dead, live=live, roof_live=roof_live, snow=snow)


def _support(key: Identity | Sink, load: list[float]) -> Support:
    guid = key.guid if isinstance(key, Identity) else None
    dead, live, roof_live, snow, _ = load
    return Support(guid=guid, dead=dead, live=live, roof_live=roof_live, snow=snow)


def _cases(load: list[float]) -> CaseLoads:
    dead, live, roof_live, snow, _ = load
    return CaseLoads(dead=dead, live=live, roof_live=roof_live, snow=snow)


def _is_load(values: list[float]) -> bool:
    return max(map(abs, values[:4])) > _ROUNDING


def _summed(transfers: list[LoadTransfer], keys: list[Key], own: Key) -> dict[Key, list[float]]:
    """Each case and then the area, for every key but the member's own."""
    found: dict[Key, list[float]] = {}
    rows = (np.array([one.total for one in transfers]) @ _REPORTED).tolist() if transfers else []
    for key, row in zip(keys, rows, strict=True):
        if (before := found.setdefault(key, row)) is not row:
            before[:] = map(add, before, row)
    found.pop(own, None)
    return found
