"""Results as JSON, and back. `results.schema.json` beside this file describes the format."""

import io
import json
import math
from collections.abc import Iterable
from dataclasses import MISSING, fields, is_dataclass
from enum import Enum
from functools import cache
from itertools import groupby
from pathlib import Path
from types import NoneType, UnionType
from typing import Any, get_args, get_origin, get_type_hints

from pydantic_core import PydanticSerializationError, to_json

from design.results import Check, MemberResult, Results
from ifc_bridge.errors import InputError
from ifc_bridge.write.digest import SCOPE, product_version, ratio
from ifc_bridge.write.files import StrPath, write_report
from loadpath.model.inputs import Input

FORMAT = 1


def write_json(results: Results, path: StrPath, *, inputs: Iterable[StrPath] = ()) -> None:
    """Write the results in N, m and Pa. Raises InputError rather than replace one of `inputs`."""
    write_report(path, lambda: json_bytes(results), inputs)


def json_bytes(results: Results) -> bytes:
    """One line for each member: an indented file is twice the size, and far slower to write."""
    stream, lists = io.BytesIO(), _SharedLists()
    head = {"format": FORMAT, "version": product_version(), "scope": SCOPE}
    for number, (key, value) in enumerate((head | _keys(results)).items()):
        stream.write(b'%b\n"%b": ' % (b"," if number else b"{", key.encode()))
        if isinstance(value, tuple) and value and is_dataclass(value[0]):
            lines = (
                _member_line(one, lists) if isinstance(one, MemberResult) else _line(one) for one in value
            )
            stream.writelines((b",\n" if at else b"[\n") + line for at, line in enumerate(lines))
            stream.write(b"\n]")
        else:
            stream.write(_line(value))
    stream.write(b"\n}\n")
    return stream.getvalue()


@cache
def _names(kind: type) -> tuple[str, ...]:
    return tuple(field.name for field in fields(kind) if field.metadata.get("written", True))


def _keys(value: Any) -> Any:
    if not hasattr(value, "__dataclass_fields__"):
        return value.item()  # a numpy scalar
    keys = {name: getattr(value, name) for name in _names(value.__class__)}
    if isinstance(value, Check):
        keys["ratio"] = ratio(value)
    return keys


_ENCODER = json.JSONEncoder(
    ensure_ascii=False, allow_nan=False, check_circular=False, separators=(",", ":"), default=_keys
)


def _quickly(keys: dict[str, Any]) -> bytes:
    """Keys and values without their braces. pydantic's encoder is twice as quick as Python's."""
    return to_json(keys, inf_nan_mode="null", fallback=_keys)[1:-1]


class _SharedLists:
    """Members that are alike hold the very same inputs and checks, which are encoded once."""

    NAMES = frozenset(("inputs", "checks", "advice"))

    def __init__(self) -> None:
        self._encoded: dict[tuple[object, ...], bytes] = {}

    def encoded(self, name: str, records: tuple[Input | Check, ...]) -> bytes:
        """The key and its list. The records must outlive this object, which knows them by their ids."""
        if (key := (name, *map(id, records))) not in self._encoded:
            self._encoded[key] = _quickly({name: [_keys(one) for one in records]})
        return self._encoded[key]


def _member_line(member: MemberResult, lists: _SharedLists) -> bytes:
    parts = []
    try:
        for shared, names in _runs_of_fields():
            if shared:
                parts += [lists.encoded(name, getattr(member, name)) for name in names]
            else:
                parts.append(_quickly({name: getattr(member, name) for name in names}))
    except PydanticSerializationError:  # half of a surrogate pair in a name
        return _line(member)
    return b"{%b}" % b",".join(parts)


@cache
def _runs_of_fields() -> list[tuple[bool, list[str]]]:
    """A member's fields in order, split into the shared lists and those between them."""
    runs = groupby(_names(MemberResult), lambda name: name in _SharedLists.NAMES)
    return [(shared, list(names)) for shared, names in runs]


def _line(value: Any) -> bytes:
    try:
        text = _ENCODER.encode(value)
    except ValueError:  # a number that is not finite
        text = _ENCODER.encode(_plain(value))
    return text.encode("utf-8", errors="replace")


def _plain(value: Any) -> Any:
    if value is None or isinstance(value, str | int):
        return value
    if isinstance(value, float):
        return value if math.isfinite(value) else None
    if isinstance(value, tuple | list):
        return [_plain(item) for item in value]
    if isinstance(value, dict):
        return {key: _plain(item) for key, item in value.items()}
    return _plain(_keys(value))


def read_results(path: StrPath) -> Results:
    """Read what `write_json` wrote. Keys that a later version added are ignored."""
    file = Path(path)
    try:
        document = json.loads(file.read_bytes())
    except OSError as error:
        raise InputError(f"Cannot read {file}: {error.strerror}.") from error
    except (ValueError, RecursionError) as error:
        raise InputError(f"{file} is not JSON ({error}). Give the .results.json of a check.") from error
    if not isinstance(document, dict) or "format" not in document:
        raise InputError(f"{file} does not hold ifc-gravity results: it has no `format` key.")
    if document["format"] != FORMAT:
        raise InputError(f"{file} has format {document['format']!r}; this version reads format {FORMAT}.")
    try:
        return _typed(document, Results, "results")
    except (ValueError, OverflowError) as error:
        raise InputError(f"{file} is damaged: {error}.") from error


@cache
def _hints(kind: type) -> dict[str, Any]:
    return get_type_hints(kind)


def _typed(value: Any, kind: Any, where: str) -> Any:
    """`value` as the annotation `kind` describes it, or ValueError naming the place."""
    options = get_args(kind) if isinstance(kind, UnionType) else (kind,)
    if type(value) in options:
        return value
    if value is None and NoneType not in options and float in options:
        return math.nan
    if type(value) is int and float in options:
        return float(value)
    for option in options:
        if isinstance(value, list) and get_origin(option) is tuple:
            return _items(value, get_args(option)[0], where)
        if isinstance(value, dict) and is_dataclass(option):
            return _record(value, option, where)
        if isinstance(option, type) and issubclass(option, Enum) and value in list(option):
            return option(value)
    raise ValueError(f"{where} cannot be {repr(value)[:60]}")


def _items(values: list[Any], kind: Any, where: str) -> tuple[Any, ...]:
    if set(map(type, values)) <= {kind}:
        return tuple(values)
    return tuple(_typed(item, kind, f"{where}[{i}]") for i, item in enumerate(values))


def _record(values: dict[str, Any], kind: Any, where: str) -> Any:
    found = {}
    for field in fields(kind):
        if field.name in values:
            found[field.name] = _typed(values[field.name], _hints(kind)[field.name], f"{where}.{field.name}")
        elif field.default is MISSING and field.default_factory is MISSING:
            raise ValueError(f"{where}.{field.name} is missing")
    return kind(**found)
