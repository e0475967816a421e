"""The project file: reading one, and writing one to start from."""

import os

from loadpath.model.settings import Settings

__all__ = ["load_settings"]


def load_settings(path: str | os.PathLike[str]) -> Settings:
    """Read a project file. Raises InputError, which names every key at fault."""
    # Here, so that a run with no project file pays for neither pint nor pydantic.
    from ifc_bridge.project.loading import read_project

    return read_project(path)
