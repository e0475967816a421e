"""The summary as JSON, CSV, HTML and JUnit XML."""

import csv
import io
import json
from importlib.resources import files
from pathlib import Path

from ifc_bridge.batch.summary import FORMAT, Entry, by_urgency, needs_attention, worst_exit
from ifc_bridge.write.digest import SCOPE, xml_text

_STATUSES = ("pass", "conditional", "fail", "not_checked")
_FORMULA_STARTS = ("=", "+", "-", "@", "\t", "\r")
LABELS = {0: "holds", 1: "fails", 2: "could not run", 3: "incomplete"}


def json_bytes(entries: list[Entry], absent: dict[str, list[str]]) -> bytes:
    """The content of summary.json. `absent` holds the known failures of models not checked this time."""
    summary = {"format": FORMAT, "exit": worst_exit(entries), "models": entries, "absent_failures": absent}
    return json.dumps(summary, indent=1, ensure_ascii=False).encode(errors="backslashreplace")


def csv_bytes(entries: list[Entry]) -> bytes:
    """The content of summary.csv: one row for each model."""
    text = io.StringIO()
    writer = csv.writer(text)
    writer.writerow(
        [
            "path",
            "exit",
            "error",
            "verdict",
            *_STATUSES,
            "utilization",
            "newly_failing",
            "skipped",
            "report",
            "unused",
        ]
    )
    for entry in entries:
        cells = [entry[key] for key in ("path", "exit", "error", "verdict")]
        cells += [entry["counts"].get(status) for status in _STATUSES]
        cells += [
            entry["utilization"],
            len(entry["newly_failing"]),
            entry["skipped"],
            entry["outputs"].get("html"),
            " ".join(entry["unused"]),
        ]
        # A spreadsheet would run text that starts like a formula.
        writer.writerow(
            [
                f"'{cell}" if isinstance(cell, str) and cell.startswith(_FORMULA_STARTS) else cell
                for cell in cells
            ]
        )
    return text.getvalue().encode(errors="replace")


def html_bytes(entries: list[Entry]) -> bytes:
    """The content of index.html, with the most urgent models first."""
    from jinja2 import Environment

    template = Environment(autoescape=True).from_string(
        (files(__package__) / "index.html.jinja").read_text("utf-8")
    )
    attention = sum(map(needs_attention, entries))
    page = template.render(
        entries=by_urgency(entries), attention=attention, labels=LABELS, statuses=_STATUSES, notice=SCOPE
    )
    return page.encode(errors="replace")


def junit_bytes(entries: list[Entry]) -> bytes:
    """The content of junit.xml. A failing or incomplete model is a failure; one not run, an error."""
    from lxml import etree

    exits = [entry["exit"] for entry in entries]
    counts = {"tests": len(exits), "errors": exits.count(2), "failures": exits.count(1) + exits.count(3)}
    suite = etree.Element(
        "testsuite", {"name": "ifc-gravity", **{key: str(count) for key, count in counts.items()}}
    )
    for entry in entries:
        case = etree.SubElement(suite, "testcase", classname="ifc-gravity", name=xml_text(entry["path"]))
        if entry["exit"]:
            message = xml_text(entry["error"] or entry["verdict"])
            problem = etree.SubElement(case, "error" if entry["exit"] == 2 else "failure", message=message)
            problem.text = xml_text("\n".join(f"{one['guid']} {one['name']}" for one in entry["failing"]))
        if entry["unused"]:
            etree.SubElement(case, "system-out").text = xml_text("\n".join(entry["unused"]))
    return bytes(etree.tostring(suite, xml_declaration=True, encoding="utf-8", pretty_print=True))


def is_own_junit(path: Path) -> bool:
    """Whether a batch wrote it. Other tools use the same name."""
    try:
        with path.open("rb") as stream:
            return b'<testsuite name="ifc-gravity"' in stream.read(200)
    except OSError:
        return False
