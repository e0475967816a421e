"""Chooses one occupancy from the terms in a room's name."""

from collections.abc import Iterable, Sequence

from loadpath.actions.asce7.occupancies import PARTITION_ALLOWANCE, Reducibility, occupancy
from loadpath.codes import Code
from loadpath.loads.rooms import vocabulary
from loadpath.loads.rooms.terms import Term, find_terms, mentions, spellings
from loadpath.units import PSF

_HEAD_NOUNS = spellings(vocabulary.HEAD_NOUNS)
_UNTABULATED = spellings(vocabulary.UNTABULATED)
_ON_FIRST_FLOOR = {"corridor": "corridor_first_floor", "retail": "retail_first_floor"}
_LIGHT = 100 * PSF
_STRICTNESS = {Reducibility.ORDINARY: 0, Reducibility.LIMITED: 1, Reducibility.NONE: 2}


def recognize(texts: Sequence[str], first_floor: bool) -> str | None:
    """The occupancy key named by the first of `texts` that names one, or None.

    `texts` are a room's name, category and so on, the most trusted first. `first_floor` is the floor at
    grade, where corridors and shops carry more.
    """
    if isinstance(texts, str):
        raise TypeError("texts must be a sequence of strings, not one string")
    doubtful = False
    for text in texts:
        # "Truck Parking" is better left unknown than passed as a car park, also by a later text.
        doubtful = doubtful or mentions(text, _UNTABULATED)
        key = heaviest(_use(terms, first_floor) for terms in find_terms(text))
        if key and not (doubtful and _weight(key)[0] < _LIGHT):
            return key
    return None


def on_floor(key: str, first_floor: bool) -> str:
    """The key for this use on the first floor, or above it."""
    return _ON_FIRST_FLOOR.get(key, key) if first_floor else key


def heaviest(keys: Iterable[str]) -> str | None:
    """The key with the most load, then the least reduction; of equals, the last."""
    return max(reversed(list(keys)), key=_weight, default=None)


def _use(terms: Sequence[Term], first_floor: bool) -> str:
    """The heaviest use in one part of a name, unless an English head noun ends it.

    Other languages often put the head first ("Lager Büro"), so their word order proves nothing.
    """
    keys = [on_floor(term.key, first_floor) for term in terms]
    if terms[-1].word in _HEAD_NOUNS:
        # A word of equal load still counts, for its reducibility: "Theater Lobby" is assembly.
        keys = [key for key in keys if _weight(key)[0] == _weight(keys[-1])[0]]
    return max(reversed(keys), key=_weight)


def _weight(key: str) -> tuple[float, int]:
    row = occupancy(key, Code.IBC2024)  # the uses rank alike in both codes
    return row.live + (PARTITION_ALLOWANCE if row.partitions else 0), _STRICTNESS[row.reducibility]
