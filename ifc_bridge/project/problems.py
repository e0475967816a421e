"""pydantic's errors, worded for the person who typed the file."""

from collections.abc import Iterator, Mapping
from typing import Any, get_args

from pydantic import ValidationError

from ifc_bridge.project.table import Table
from ifc_bridge.project.tables import Project
from ifc_bridge.project.values import nearest, word

_SHOWN = 20


def problems(error: ValidationError, document: dict[str, Any]) -> list[str]:
    """One line for each fault, in the file's order. Entries count from 1, as in members[2].section."""
    items = sorted(error.errors(), key=lambda item: list(_place(item["loc"], document)))
    lines = [": ".join(filter(None, (_key(item["loc"]), _wording(item)))) for item in items]
    return lines if len(lines) <= _SHOWN else [*lines[:_SHOWN], f"and {len(lines) - _SHOWN} more"]


def _place(location: tuple[int | str, ...], within: Any) -> Iterator[int]:
    """The position of each step of a key. A missing key comes after those that are there."""
    for part in location:
        if isinstance(within, dict):
            keys = [word(key) for key in within]
            part = keys.index(word(str(part))) if word(str(part)) in keys else len(keys)
            within = list(within.values())
        if not isinstance(within, list) or not isinstance(part, int):
            return
        yield part
        within = within[part] if part < len(within) else None


def _key(location: tuple[int | str, ...]) -> str:
    return "".join(f"[{part + 1}]" if isinstance(part, int) else f".{part}" for part in location).lstrip(".")


def _wording(item: Mapping[str, Any]) -> str:
    path = tuple(part for part in item["loc"] if isinstance(part, str))
    match item["type"]:
        case "value_error":
            return str(item["ctx"]["error"])
        case "extra_forbidden":
            return f"unknown key; {_suggestion(path[:-1], path[-1])}"
        case "missing":
            return "this key is required"
        case "list_type" if len(path) == 1:
            return f"start each entry with [[{path[0]}]], in double brackets"
        case "list_type":
            return "give a list, in square brackets"
        case "model_type" | "dict_type" if len(item["loc"]) == 1:
            return f"give a table, headed [{path[0]}]"
        case "model_type":
            return "give a table, as in { key = value }"
    return item["msg"]


def _suggestion(table: tuple[str, ...], key: str) -> str:
    keys = dict(_keys(Project, ()))
    # A key typed right but under the wrong heading is TOML's commonest trap.
    homes = [path for path, names in keys.items() if key in names and len(path) < 2]
    guess = nearest(key, keys[table])
    if homes and not (guess and (table or guess == f"{key}s")):
        places = (f"under {_heading(path[0])}" if path else "at the top of the file" for path in homes)
        return f"it belongs {' or '.join(places)}"
    if guess:
        return f"did you mean {guess}?"
    return f"the keys here are {', '.join(keys[table])}"


def _heading(name: str) -> str:
    return f"[[{name}]]" if Project.model_fields[name].default == [] else f"[{name}]"


def _keys(kind: Any, path: tuple[str, ...]) -> Iterator[tuple[tuple[str, ...], list[str]]]:
    """The keys of every table in or under an annotation."""
    if isinstance(kind, type) and issubclass(kind, Table):
        yield path, list(kind.model_fields)
        for name, field in kind.model_fields.items():
            yield from _keys(field.annotation, (*path, name))
    for argument in get_args(kind):
        yield from _keys(argument, path)
