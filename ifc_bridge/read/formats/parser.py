"""IfcOpenShell's parser, and the faults that it only mentions in its log."""

import re
import threading
from collections import defaultdict
from dataclasses import dataclass, field
from functools import cache
from pathlib import Path
from typing import Any

import ifcopenshell

from ifc_bridge.errors import InputError
from ifc_bridge.read.entity import IfcFile
from loadpath.memory import raise_if_logged, raise_if_out_of_memory, room_to_spare

_DANGLING = re.compile(r"reference #(\d+) used by instance #(\d+) at attribute index (\d+)")
_MISCOUNTED = re.compile(r"Expected \d+ attribute values, found (\d+) for instance #(\d+)")
_OVERWRITTEN = re.compile(r"Overwriting instance with name #(\d+)")
_UNKNOWN_CLASS = re.compile(r"Entity with name '(.*)' not found in schema")
_OFFSET = re.compile(r"at offset (\d+)")
_NO_GUID = "does not match actual type"
_LOOK_BACK = 1 << 16
_ONE_AT_A_TIME = threading.Lock()


@dataclass(frozen=True, slots=True)
class Flaw:
    """A fault in one record of a file."""

    record: int
    text: str  # what follows the record's number
    attribute: int | None = None  # known only of a dangling reference
    label_only: bool = False  # an unknown choice, which leaves the record's other values in place


@dataclass
class Flaws:
    """A file's faults: those traced to a record, and the parser's messages about the rest."""

    located: list[Flaw] = field(default_factory=list)
    elsewhere: list[str] = field(default_factory=list)


class Unparsed(InputError):
    """The parser gave up."""


def parse(path: Path) -> tuple[IfcFile, Flaws]:
    """The open model and its faults. Raises Unparsed if IfcOpenShell gives up."""
    with _ONE_AT_A_TIME:
        log = _log()
        log.clear()
        try:
            with room_to_spare():
                model = ifcopenshell.open(path, format=".ifc", logger=log)
        except (ifcopenshell.Error, RuntimeError) as error:
            raise_if_out_of_memory()
            cause = next(reversed(_messages(log)), str(error))
            raise Unparsed(f"the file is damaged, and cannot be parsed as IFC ({cause[:200]})") from error
        return model, _flaws(model, _messages(log), path)


@cache
def _log() -> Any:
    """One for the process, because it has to outlive every file that was opened with it."""
    log = ifcopenshell.ifcopenshell_wrapper.logger()
    log.output_format(log.FMT_INMEMORY)
    return log


def _messages(log: Any) -> list[str]:
    messages = [str(one.message) for one in log.log_messages() if one.severity >= log.LOG_WARNING]
    raise_if_logged("\n".join(messages))
    return messages


def _flaws(model: IfcFile, messages: list[str], path: Path) -> Flaws:
    flaws = Flaws()
    miscounted: dict[tuple[str, str], set[int]] = defaultdict(set)
    for message in messages:
        if found := _DANGLING.search(message):
            flaws.located.append(Flaw(int(found[2]), f"refers to the missing #{found[1]}", int(found[3])))
        elif found := _MISCOUNTED.search(message):
            miscounted[class_of(model, int(found[2])), found[1]].add(int(found[2]))
        elif found := _OVERWRITTEN.search(message):
            flaws.located.append(Flaw(int(found[1]), "is defined twice"))
        elif (found := _OFFSET.search(message)) and (record := _record_at(path, int(found[1]))):
            unknown = _UNKNOWN_CLASS.search(message)
            text = f"uses {unknown[1][:60]}, which is not in the schema" if unknown else "has a bad value"
            flaws.located.append(Flaw(record, text, label_only="enumeration literal" in message))
        elif _NO_GUID not in message:
            flaws.elsewhere.append(message[:60])
    for (kind, _), records in miscounted.items():
        # Where every record of a class has the same length, the exporter follows another release.
        if not kind or len(records) < max(2, len(model.by_type(kind, include_subtypes=False))):
            flaws.located += [Flaw(one, "has the wrong number of attributes") for one in sorted(records)]
    return flaws


def class_of(model: IfcFile, record: int) -> str:
    """The IFC class of a record, or "" if the model has no such record."""
    try:
        return str(model.by_id(record).is_a())
    except RuntimeError:
        raise_if_out_of_memory()
        return ""


def _record_at(path: Path, offset: int) -> int | None:
    with path.open("rb") as stream:
        for reach in (512, _LOOK_BACK):
            stream.seek(max(0, offset - reach))
            if starts := re.findall(rb"#(\d{1,9})\s*=", stream.read(min(offset, reach))):
                return int(starts[-1])
    return None
