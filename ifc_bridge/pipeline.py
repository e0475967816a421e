"""From an IFC model to its results."""

import os
from collections.abc import Callable, Sequence
from pathlib import Path

from design.evaluate import evaluate
from design.results import Results
from ifc_bridge.collector import collector_paused
from ifc_bridge.errors import InputError
from ifc_bridge.read.building import read_building
from ifc_bridge.read.entity import IfcFile
from ifc_bridge.read.opening import open_model
from ifc_bridge.write.wording import in_words
from loadpath.analysis.analysis import Analysis, take_down
from loadpath.loads.stated import MisplacedLoad
from loadpath.model.settings import Limits, Settings

PathLike = str | os.PathLike[str]


def check(
    model: PathLike | IfcFile,
    settings: Settings | PathLike | None = None,
    *,
    links: Sequence[PathLike | IfcFile] = (),
    name: str | None = None,
    progress: Callable[[str, int, int], None] | None = None,
    _keep: Callable[[Analysis], None] | None = None,
) -> Results:
    """Traces and checks a model, given by its path or as an open ifcopenshell file, which is not changed.

    `settings` may be the path of a project file. `links` give rooms, finishes and walls. `name` is what
    the results call the model. `progress` is told the stage, and how many of how many steps are done.
    Raises InputError for a model or project file that cannot be used.
    """
    results = survey(model, settings, links=links, name=name, progress=progress, _keep=_keep)
    if not any(member.solids for member in results.members):
        raise InputError("the model has no structure: its walls carry nothing; use it with --link")
    return results


@collector_paused()
def survey(
    model: PathLike | IfcFile,
    settings: Settings | PathLike | None = None,
    *,
    links: Sequence[PathLike | IfcFile] = (),
    name: str | None = None,
    progress: Callable[[str, int, int], None] | None = None,
    _keep: Callable[[Analysis], None] | None = None,
) -> Results:
    """As `check`, but a model of rooms and partitions alone is not refused."""
    if isinstance(settings, str | os.PathLike):
        from ifc_bridge.project import load_settings

        settings = load_settings(settings)
    settings, progress = settings or Settings(), progress or (lambda *_: None)
    if name is None:
        name = Path(model).name if isinstance(model, str | os.PathLike) else ""
    opened = [_opened(one, settings.limits) for one in (model, *links)]
    building = read_building(opened[0], opened[1:], settings, progress)
    del opened
    try:
        analysis = take_down(building, settings, progress)
    except MisplacedLoad as error:
        raise InputError(f"project file: {error}") from error
    if _keep:  # for the analysis view, which the results are too brief for
        _keep(analysis)
    return evaluate(analysis, settings, in_words, name, progress)


def _opened(model: PathLike | IfcFile, limits: Limits) -> IfcFile:
    return open_model(model, limits) if isinstance(model, str | os.PathLike) else model
