"""Which entries of the project file speak of which product."""

import re
from dataclasses import asdict, replace
from typing import Any

from ifc_bridge.errors import InputError
from ifc_bridge.read.entity import IfcFile
from loadpath.memory import raise_if_out_of_memory
from loadpath.model.elements import Identity
from loadpath.model.matching import names_member
from loadpath.model.settings import Added, MemberEntry, MergedOverrides, Overrides

_NOTHING = Overrides()
_MOST_REPEATS = 4
_MOST_CHOICES = 10


class EntryMatcher:
    """Matches `[[members]]` entries to products, and keeps track of what each has matched."""

    def __init__(self, entries: tuple[MemberEntry, ...]) -> None:
        self._entries = entries
        self._selected: list[set[int]] = []
        self._matched: list[dict[Identity, Overrides]] = [{} for _ in entries]
        self._merged: dict[tuple[int, ...], Overrides] = {(): _NOTHING}

    def use_model(self, model: IfcFile) -> None:
        """Run the entries' `select` queries on the model that is about to be read."""
        self._selected = [_select(model, entry.select) for entry in self._entries]

    def overrides(self, identity: Identity) -> Overrides:
        """All that the matching entries state about a product. A later entry wins."""
        places = tuple(
            place
            for place, entry in enumerate(self._entries)
            if entry.match is None or names_member(entry.match, identity)
            if entry.select is None or identity.step_id in self._selected[place]
        )
        if places not in self._merged:
            self._merged[places] = self._merge(places)
        for place in places:
            self._matched[place][identity] = self._merged[places]
        return self._merged[places]

    def matches(self) -> tuple[dict[Identity, Overrides], ...]:
        """For each entry, the products that it has matched, with their merged overrides."""
        return tuple(self._matched)

    def _merge(self, places: tuple[int, ...]) -> Overrides:
        values: dict[str, Any] = {}
        given: dict[tuple[str, str], int] = {}  # by key, and for a line load by case too
        for place in places:
            for name, value in self._entries[place].overrides.stated().items():
                cases = [case for case, load in asdict(value).items() if load] if name == "line_load" else []
                if not cases:
                    given = {key: one for key, one in given.items() if key[0] != name}
                given |= {(name, case): place for case in cases or [""]}
                values[name] = _overlaid(values[name], value) if cases and name in values else value
        entries = dict.fromkeys((name, place) for (name, _), place in given.items())
        return MergedOverrides(**values, entries=tuple(entries))


def _overlaid(earlier: Added, later: Added) -> Added:
    """Each case is a key of its own. A load of nothing at all removes the earlier one."""
    return replace(earlier, **{case: value for case, value in asdict(later).items() if value})


def _require_quick(query: str) -> None:
    """Python's matching backtracks without bound, and cannot be stopped."""
    for pattern in re.findall(r'"(?:[^"\\]|\\.)*"|/([^/]+)/', query):
        bare = re.sub(r"\\.|\[\^?\]?(?:[^\]\\]|\\.)*\]|(?<=\()\?", "x", pattern)
        repeats, choices = len(re.findall(r"[*+{]", bare)), len(re.findall(r"[?(]", bare))
        if re.search(r"\)\s*[*+{]", bare) or repeats > _MOST_REPEATS or choices > _MOST_CHOICES:
            raise InputError(
                f"members.select: matching /{pattern}/ could take hours; repeat no group, and use at most "
                f"{_MOST_REPEATS} of *, + and {{}}, and {_MOST_CHOICES} groups and options"
            )


def _select(model: IfcFile, query: str | None) -> set[int]:
    if query is None:
        return set()
    _require_quick(query)
    from ifcopenshell.util.selector import filter_elements

    try:
        return {product.id() for product in filter_elements(model, query)}
    except Exception as error:  # its parser raises its own library's errors
        raise_if_out_of_memory()
        raise InputError(f'members.select: "{query}" is not a valid IfcOpenShell selector') from error
