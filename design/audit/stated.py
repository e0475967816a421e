"""What the project file states and the results do not rest on, and values that suggest a slipped unit."""

from collections.abc import Iterable, Iterator
from dataclasses import astuple

from design.forces.vibration import room_key
from design.results.records import Excluded, MemberResult
from loadpath.analysis.analysis import Analysis
from loadpath.model.building import Building
from loadpath.model.elements import Identity
from loadpath.model.findings import Finding, FindingKind
from loadpath.model.kinds import Role
from loadpath.model.matching import matches
from loadpath.model.settings import Added, MemberEntry, Overrides, Settings, entry_key
from loadpath.model.stated.keys import AREA_LOAD, FORCE, LINE_LOAD, LIVE, Usual, declared


def used_keys(members: Iterable[MemberResult], excluded: Iterable[Excluded]) -> set[str]:
    """Whatever uses a key names it in its inputs or its checks."""
    used = {key for one in excluded for given in one.stated for key in given.keys}
    for one in members:
        used.update(key for given in one.inputs for key in given.keys)
        used.update(key for check in (*one.checks, *one.advice) for key in check.keys)
    return used


def audit_stated(settings: Settings, analysis: Analysis, used: set[str]) -> Iterator[Finding]:
    yield from _implausible(settings)
    yield from unmatched_entries(settings, analysis.building)
    for place, (entry, matched) in enumerate(zip(settings.members, analysis.building.matches, strict=False)):
        yield from _idle_keys(place, entry, matched, used) if matched else ()
    if idle := [key for key in _project_keys(settings, analysis) if key not in used]:
        message = f"The project file states these, and nothing in this model uses them: {', '.join(idle)}."
        yield Finding(FindingKind.UNUSED_SETTING, message)


def unmatched_entries(settings: Settings, building: Building) -> Iterator[Finding]:
    for entry, matched in zip(settings.members, building.matches, strict=False):
        if not matched:
            yield Finding(FindingKind.UNMATCHED_ENTRY, f"{_named(entry)} matches nothing.")


def _named(entry: MemberEntry) -> str:
    return f'The project file\'s [[members]] entry "{entry.match or entry.select}"'


def _idle_keys(
    place: int, entry: MemberEntry, matched: dict[Identity, Overrides], used: set[str]
) -> Iterator[Finding]:
    named = _named(entry)
    idle = [name for name in entry.overrides.stated() if entry_key(place, name) not in used]
    merged = {id(one): one for one in matched.values()}.values()
    standing = [name for name in idle if any(entry_key(place, name) in one.cite(name) for one in merged)]
    # What is left out of a link appears nowhere in the results.
    if any(identity.link and own.role is Role.IGNORED for identity, own in matched.items()):
        idle, standing = ([name for name in names if name != "role"] for names in (idle, standing))
    guids = tuple(dict.fromkeys(one.guid for one in matched)) if idle else ()
    if standing:
        message = f"{named} has keys that apply to nothing that it matches: {', '.join(standing)}."
        yield Finding(FindingKind.UNMATCHED_ENTRY, message, guids)
    if replaced := [name for name in idle if name not in standing]:
        message = (
            f"{named} has keys that later entries replace on all that it matches: {', '.join(replaced)}."
        )
        yield Finding(FindingKind.UNUSED_SETTING, message, guids)


def _project_keys(settings: Settings, analysis: Analysis) -> list[str]:
    """Without the entries for rooms that match none, which are reported when the rooms are read."""
    names = [name for name, one in declared(Settings).items() if one.key.name]
    if settings.snow and not settings.snow.ground:  # it says that there is none
        names.remove("snow")
    rooms = analysis.rooms
    watched = [
        glob for glob, _ in settings.vibration_rooms if any(matches(glob, one.space.names) for one in rooms)
    ]
    occupied = (key for one in rooms for key in one.use.keys)
    return list(dict.fromkeys([*settings.cite(*names), *occupied, *map(room_key, watched)]))


def _implausible(settings: Settings) -> Iterator[Finding]:
    values = [
        (one.key.name, getattr(settings, name), one.key.usual) for name, one in declared(Settings).items()
    ]
    values += [(f'occupancies."{glob}"', load, LIVE) for glob, load in settings.occupancies]
    values += [("snow.ground", settings.snow.ground, AREA_LOAD)] if settings.snow else []
    for place, entry in enumerate(settings.members):
        stated = entry.overrides.stated().items()
        values += [
            (entry_key(place, name), value, declared(Overrides)[name].key.usual) for name, value in stated
        ]
    values += [(key, value, usual) for key, load, usual in _added_loads(settings) for value in astuple(load)]
    for key, value, usual in values:
        if usual and value is not None and not isinstance(value, str) and not usual.covers(value):
            yield Finding(FindingKind.IMPLAUSIBLE_VALUE, _in_words(key, value, usual))


def _added_loads(settings: Settings) -> Iterator[tuple[str, Added, Usual]]:
    for placed in settings.placed_loads:
        yield (
            f'the load "{placed.label}"',
            placed.load,
            {1: FORCE, 2: LINE_LOAD}.get(len(placed.points), AREA_LOAD),
        )
    for place, entry in enumerate(settings.members):
        if entry.overrides.line_load:
            yield entry_key(place, "line_load"), entry.overrides.line_load, LINE_LOAD
        for point in entry.overrides.point_loads or ():
            yield entry_key(place, "point_loads"), point.load, FORCE


def _in_words(key: str, value: float, usual: Usual) -> str:
    unit = f" {usual.unit}" * bool(usual.unit)
    return (
        f"{key} is {value:,.6g}{unit}, and is usually from {usual.least:,.10g} to {usual.most:,.12g}{unit}. "
        "It is used as given. Look at its unit: values in Python are in N, m and Pa."
    )
