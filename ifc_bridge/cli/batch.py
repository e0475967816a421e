"""`ifc-gravity batch`."""

from collections import defaultdict
from collections.abc import Callable
from functools import partial

from rich.text import Text

from ifc_bridge.batch import writers
from ifc_bridge.batch.run import Batch, Row, run_batch
from ifc_bridge.batch.summary import (
    Entry,
    absent_failures,
    by_urgency,
    earlier_failures,
    entry_of,
    needs_attention,
    worst_exit,
)
from ifc_bridge.cli.terminal import complain, printable, show
from ifc_bridge.write.digest import SCOPE
from ifc_bridge.write.files import require_writable, write_files

_MOST_SHOWN = 20


def run_batch_command(batch: Batch, junit: bool) -> int:
    """Run a batch, write and print its summaries, and return its exit status."""
    summaries: dict[str, Callable[[list[Entry]], bytes]] = {
        "summary.csv": writers.csv_bytes,
        "index.html": writers.html_bytes,
    }
    # Rewrite the junit.xml of an earlier batch too, or it would go on reporting old results.
    if junit or writers.is_own_junit(batch.folder / "junit.xml"):
        summaries["junit.xml"] = writers.junit_bytes
    for name in ("summary.json", *summaries):
        require_writable(batch.folder / name)
    earlier = earlier_failures(batch.folder / "summary.json")
    rows = run_batch(batch, _progress)
    entries = [entry_of(row, batch.folder, earlier) for row in rows]
    summaries["summary.json"] = partial(writers.json_bytes, absent=absent_failures(entries, earlier))
    inputs = [row.model for row in rows]
    write_files({batch.folder / name: partial(render, entries) for name, render in summaries.items()}, inputs)
    show(
        Text(printable(line)) for line in (*_lines(entries), f"Written: {batch.folder / 'index.html'}", SCOPE)
    )
    return worst_exit(entries)


def _progress(row: Row, done: int, total: int) -> None:
    outcome = writers.LABELS[row.digest.exit] + " (unchanged)" * row.skipped
    complain(f"[{done}/{total}] {printable(str(row.model))}: {outcome}")


def _lines(entries: list[Entry]) -> list[str]:
    urgent = [entry for entry in by_urgency(entries) if needs_attention(entry)]
    skipped = sum(entry["skipped"] for entry in entries)
    lines = [f"Models: {len(entries)}. Unchanged and skipped: {skipped}. Needing attention: {len(urgent)}."]
    for entry in urgent[:_MOST_SHOWN]:
        new = f" Newly failing: {len(entry['newly_failing'])}." if entry["newly_failing"] else ""
        lines.append(f"  {entry['path']}: {entry['error'] or entry['verdict']}{new}")
    lines += [f"  and {len(urgent) - _MOST_SHOWN} more"] * (len(urgent) > _MOST_SHOWN)
    return lines + _unused(entries)


def _unused(entries: list[Entry]) -> list[str]:
    """Never cut short. Models that share a project file share its findings."""
    paths: dict[str, list[str]] = defaultdict(list)
    for entry in entries:
        for message in entry["unused"]:
            paths[message].append(entry["path"])
    return [
        f"{own[0]}{f' and {len(own) - 1} more' * (len(own) > 1)}: {message}" for message, own in paths.items()
    ]
