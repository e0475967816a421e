"""`ifc-gravity init`."""

import os
from collections.abc import Sequence
from pathlib import Path

from rich.console import Group

from ifc_bridge.cli.blocks import line
from ifc_bridge.cli.progress import progress
from ifc_bridge.cli.terminal import show
from ifc_bridge.errors import InputError
from ifc_bridge.write.files import require_writable, write_files
from ifc_bridge.write.project_template import project_template


def run_init(model: Path, links: Sequence[Path], output: Path) -> None:
    """Survey a model and write a project file for it. An existing file is never replaced."""
    _require_new(output)
    with progress() as report:
        from ifc_bridge.pipeline import survey

        results = survey(model, links=links, progress=report)
    # Again, because a large model leaves time to save a file of that name.
    _require_new(output)
    write_files({output: lambda: project_template(results).encode("utf-8")})
    show([Group(line(f"Wrote {output}."), line("Uncomment what you know, then give it to check with -c."))])


def _require_new(path: Path) -> None:
    if os.path.lexists(path):
        raise InputError(f"{path} exists, and init never overwrites. Name a new file with -o.")
    require_writable(path)
