"""Which models a batch is to check, and where each one's results go."""

import glob
import hashlib
import os
from collections.abc import Iterable, Iterator
from pathlib import Path

from ifc_bridge.write.outputs import SUFFIXES

_MODELS = (".ifc", ".ifczip", ".ifcxml")
_OUTPUTS = (SUFFIXES["ifc"], SUFFIXES["colored"], SUFFIXES["analysis"])
_LONGEST_STEM = 60  # characters, of up to four bytes each


def find_models(arguments: Iterable[str]) -> list[Path]:
    """Each model once. An argument that names nothing stays in the list, so that it gets a row of its own."""
    found: dict[str, Path] = {}
    for argument in arguments:
        path = Path(argument)
        if os.path.isfile(path):
            models = [path]
        else:
            places = [path] if os.path.isdir(path) else map(Path, sorted(glob.glob(argument, recursive=True)))
            models = [model for place in places for model in _models_in(place)] or [path]
        for model in models:
            found.setdefault(os.path.realpath(model), model)
    originals = {(Path(place).parent, Path(place).stem) for place in found}
    return [model for place, model in found.items() if _original(Path(place)) not in originals]


def _original(path: Path) -> tuple[Path, str] | None:
    """The folder and stem of the model that this is a copy of: a shell's `*.ifc` names both."""
    ending = next((one for one in _OUTPUTS if path.name.lower().endswith(one)), None)
    return (path.parent, path.name[: -len(ending)]) if ending else None


def _models_in(place: Path) -> Iterator[Path]:
    walk = sorted(os.walk(place)) if place.is_dir() else [(str(place.parent), [], [place.name])]
    for folder, _, names in walk:
        for name in sorted(names):
            lower = name.lower()
            if lower.endswith(_MODELS) and not lower.endswith(_OUTPUTS) and not name.startswith("."):
                yield Path(folder, name)


def folder_name(model: Path) -> str:
    """The name of a model's output folder: the same in every run, and shared by no other model."""
    digest = hashlib.sha256(os.fsencode(os.path.realpath(model))).hexdigest()[:8]
    return f"{model.stem[:_LONGEST_STEM]}-{digest}"


def own_project_file(model: Path) -> Path | None:
    """The `<stem>.toml` beside a model, if there is one."""
    beside = model.parent / f"{model.stem}.toml"
    return beside if os.path.isfile(beside) else None
