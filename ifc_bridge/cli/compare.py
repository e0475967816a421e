"""`ifc-gravity compare`."""

import re
import sys
from collections.abc import Callable, Iterator
from dataclasses import replace
from pathlib import Path

from rich.console import RenderableType
from rich.text import Text

from design.compare.comparison import Comparison, compare
from design.compare.existing import existing_entry
from design.compare.systems import SYSTEMS
from ifc_bridge.cli.blocks import bullets, heading, line, table
from ifc_bridge.cli.compare_input import Options, brief_of, rates_of, settings_of, system_ids
from ifc_bridge.cli.progress import Report, progress
from ifc_bridge.cli.terminal import complain, printable, show
from ifc_bridge.compare import cells
from ifc_bridge.compare.json_output import comparison_json
from ifc_bridge.compare.rates_file import rates_text
from ifc_bridge.errors import InputError
from ifc_bridge.write.files import require_writable, write_files
from loadpath.display import Units
from loadpath.model.settings import Settings


def run_compare(options: Options) -> None:
    """Size the bay in each system, write the reports and exports, and print the table or the JSON."""
    if options.print_rates:
        sys.stdout.write(rates_text(rates_of(options), options.units or Units.US))
        return
    if options.model is None and (options.storey is not None or options.links):
        raise InputError("--storey and --link need a MODEL.")
    ids = list(SYSTEMS) if options.systems is None else system_ids("--systems", options.systems)
    exports = [] if options.export is None else system_ids("--export", options.export)
    inputs = [path for path in (options.model, *options.links, options.project, options.rates) if path]
    paths = _paths(options, exports)
    for path in paths.values():
        require_writable(path, inputs)
    settings = settings_of(options)

    with progress() as report:
        comparison = _comparison(options, settings, [*ids, *exports], report)
        contents: dict[str, Callable[[], bytes]] = {
            "compare.html": lambda: _page(comparison),
            "compare.json": lambda: comparison_json(comparison).encode(),
        }
        for system in exports:
            contents |= _export(system, comparison, paths[f"{system}.ifc"].stem)
        write_files({path: contents[suffix] for suffix, path in paths.items()}, inputs)
    if options.as_json:
        sys.stdout.write(comparison_json(comparison))
    else:
        show(_summary(comparison, list(paths.values())))


def _comparison(options: Options, settings: Settings, systems: list[str], report: Report) -> Comparison:
    """The bay sized in each system, beside the model's own floor if there is a model."""
    floor = None
    if options.model:
        from ifc_bridge.compare.storey import read_floor

        floor = read_floor(options.model, options.links, options.storey, settings, report)
    brief, notes = brief_of(options, settings, floor)
    comparison = compare(brief, dict.fromkeys(systems), report)
    if floor is None:
        return comparison
    existing = existing_entry(floor.slabs, floor.beams, floor.main_walls, floor.table, brief)
    return replace(comparison, existing=existing, notes=tuple(notes))


def _paths(options: Options, exports: list[str]) -> dict[str, Path]:
    """The files to write, by the ending of their names."""
    reports = [] if options.as_json and options.folder is None else ["compare.html", "compare.json"]
    models = [f"{system}.{kind}" for system in exports for kind in ("ifc", "toml")]
    return {suffix: _path(options, suffix) for suffix in (*reports, *models)}


def _path(options: Options, suffix: str) -> Path:
    if options.model is None:
        return (options.folder or Path()) / f"bay.{suffix}"
    storey = re.sub(r"\W+", "-", options.storey or "").strip("-")[:60] or "storey"
    return (options.folder or options.model.parent) / f"{options.model.stem}.{storey}.{suffix}"


def _page(comparison: Comparison) -> bytes:
    from ifc_bridge.compare.page import comparison_html

    return comparison_html(comparison)


def _export(system: str, comparison: Comparison, name: str) -> dict[str, Callable[[], bytes]]:
    from ifc_bridge.compare.export import exported

    entry = next(one for one in comparison.entries if one.id == system)
    if entry.scheme is None:
        raise InputError(f"--export: {system} cannot work here: {entry.reason}.")
    made = exported(system, entry.scheme, comparison.brief, name)
    if made.note:
        complain(made.note)
    return {f"{system}.ifc": lambda: made.ifc, f"{system}.toml": lambda: made.project}


def _summary(comparison: Comparison, written: list[Path]) -> Iterator[RenderableType]:
    yield line(cells.title(comparison), "bold")
    yield from map(line, comparison.notes)
    yield Text()
    entries = [(entry, entry.measures) for entry in cells.rows(comparison) if entry.measures]
    if entries:
        headers = [f">{name}\n{printable(unit)}" for name, unit in cells.headers(comparison.brief.units)]
        rows = (
            [entry.id + f" {cells.BEATEN}" * bool(entry.beaten_by), *cells.figures(measures, comparison)]
            for entry, measures in entries
        )
        yield table(["=System", *headers], rows)
        yield heading("Designs")
        yield table(
            ["=System", "Design", "Grid"],
            ([entry.id, "; ".join(measures.design), measures.grid_fit] for entry, measures in entries),
        )
    if failed := [entry for entry in comparison.entries if not entry.measures]:
        yield heading("Cannot work")
        yield bullets(f"{entry.id}: {entry.reason}" for entry in failed)
    yield Text()
    yield from (line(note, "dim") for note in cells.footnotes(comparison))
    yield heading("Written")
    yield bullets(map(str, written))
