"""`ifc-gravity check`."""

from collections.abc import Sequence
from dataclasses import replace
from pathlib import Path
from typing import TYPE_CHECKING

from ifc_bridge.cli.progress import progress
from ifc_bridge.cli.summary import summary
from ifc_bridge.cli.terminal import show
from ifc_bridge.write.files import require_writable, write_files
from ifc_bridge.write.outcome import Exit, exit_status
from ifc_bridge.write.outputs import SUFFIXES, parse_formats, renderers
from loadpath.display import Units
from loadpath.model.settings import Settings

if TYPE_CHECKING:  # it is slow to import, and a refusal should be quick
    from loadpath.analysis.analysis import Analysis


def run_check(
    model: Path,
    links: Sequence[Path],
    project: Path | None,
    folder: Path | None,
    formats: str,
    units: Units | None,
) -> Exit:
    """Check a model, write the formats asked for, print the summary and return the exit status."""
    # Whatever can be refused is refused before the long part.
    paths = {
        name: (folder or model.parent) / (model.stem + SUFFIXES[name]) for name in parse_formats(formats)
    }
    inputs = [model, *links, *([project] if project else [])]
    for path in paths.values():
        require_writable(path, inputs)
    settings = _settings(project, units)

    with progress() as report:
        from ifc_bridge.pipeline import check
        from ifc_bridge.read.opening import open_model

        report("Opening the model", 0, 1)
        opened = open_model(model, settings.limits)
        kept: list[Analysis] = []
        keep = kept.append if "analysis" in paths else None
        results = check(opened, settings, links=links, name=model.name, progress=report, _keep=keep)
        report("Writing the results", 0, 1)
        contents = renderers(results, opened, list(paths), *kept)
        write_files({path: contents[name] for name, path in paths.items()}, inputs)
    show(summary(results, list(paths.values())))
    return exit_status(results)


def _settings(project: Path | None, units: Units | None) -> Settings:
    settings = Settings()
    if project is not None:
        from ifc_bridge.project import load_settings

        settings = load_settings(project)
    return replace(settings, units=units) if units else settings
