"""A batch's summary: which models need attention, and what newly fails."""

import json
import os
from pathlib import Path
from typing import Any

from ifc_bridge.batch.discovery import folder_name
from ifc_bridge.batch.run import Row

FORMAT = 1
_WORST_FIRST = (2, 1, 3, 0)

Entry = dict[str, Any]


def worst_exit(entries: list[Entry]) -> int:
    """The batch's exit status: could not run outranks fails, which outranks incomplete."""
    return min((int(entry["exit"]) for entry in entries), key=_WORST_FIRST.index, default=0)


def needs_attention(entry: Entry) -> bool:
    """Whether a model does not hold, or its project file states something to no effect."""
    return bool(entry["exit"] or entry["unused"])


def by_urgency(entries: list[Entry]) -> list[Entry]:
    """The entries by exit status, worst first, and then by the number of new failures."""
    return sorted(
        entries,
        key=lambda entry: (
            _WORST_FIRST.index(entry["exit"]),
            -len(entry["newly_failing"]),
            not entry["unused"],
        ),
    )


def earlier_failures(summary: Path) -> dict[str, set[str]] | None:
    """The GlobalIds that failed in the last finished batch, by model folder. None if there was none."""
    try:
        document = json.loads(summary.read_bytes())
        known = {folder: set(guids) for folder, guids in document.get("absent_failures", {}).items()}
        return known | _failures(document["models"])
    except (OSError, ValueError, TypeError, KeyError, AttributeError):
        return None


def absent_failures(entries: list[Entry], earlier: dict[str, set[str]] | None) -> dict[str, list[str]]:
    """What is known to fail in the models that this batch left out or could not run."""
    checked = _failures(entries)
    return {own: sorted(guids) for own, guids in (earlier or {}).items() if guids and own not in checked}


def _failures(entries: list[Entry]) -> dict[str, set[str]]:
    checked = (entry for entry in entries if not entry["error"])
    return {entry["folder"]: {member["guid"] for member in entry["failing"]} for entry in checked}


def entry_of(row: Row, folder: Path, earlier: dict[str, set[str]] | None) -> Entry:
    """A row as it stands in summary.json. `earlier` tells which of its failures are new."""
    digest, own = row.digest, folder_name(row.model)
    failing = [{"guid": guid, "name": name} for guid, name in digest.failing.items()]
    before = None if earlier is None else earlier.get(own, set())
    return {
        "path": os.fspath(row.model),
        "exit": digest.exit,
        "error": digest.error,
        "verdict": digest.verdict,
        "skipped": row.skipped,
        "counts": digest.counts,
        "utilization": digest.utilization,
        "unsupported_dead": digest.unsupported_dead,
        "unused": digest.unused,
        "folder": own,
        "outputs": {name: path.relative_to(folder).as_posix() for name, path in row.outputs.items()},
        "failing": failing,
        "newly_failing": [
            member for member in failing if before is not None and member["guid"] not in before
        ],
    }
