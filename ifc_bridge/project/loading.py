"""From a project file to `Settings`."""

import os
from collections.abc import Iterator
from functools import reduce
from pathlib import Path
from typing import Any

from pydantic import ValidationError

from ifc_bridge.errors import InputError
from ifc_bridge.project.document import read_document
from ifc_bridge.project.problems import problems
from ifc_bridge.project.tables import Member, Placed, Project
from ifc_bridge.project.values import word
from loadpath.model.settings import Limits, MemberEntry, MemberPointLoad, Overrides, PlacedLoad, Settings


def read_project(*paths: str | os.PathLike[str]) -> Settings:
    """The settings of one or more project files. A later file's values win, and its entries come last."""
    files = [Path(path) for path in paths]
    document = reduce(_overlaid, map(read_document, files))
    try:
        project = Project.model_validate(document)
    except ValidationError as error:
        heading = f"In the project file {' or '.join(map(str, files))}:"
        raise InputError("\n  ".join([heading, *problems(error, document)])) from None
    return Settings(
        code=project.code,
        units=project.units,
        **project.loads.stated(),
        occupancies=tuple(project.occupancies.items()),
        snow=project.snow.site(),
        **project.materials.stated(),
        **project.steel_settings(),
        **project.concrete_settings(),
        **project.precast_settings(),
        **project.foundations_settings(),
        members=tuple(map(_entry, project.members)),
        placed_loads=tuple(_placed_loads(project)),
        limits=Limits(**project.limits.stated()),
    )


def _overlaid(under: Any, over: Any) -> Any:
    if isinstance(under, list) and isinstance(over, list):
        return under + over
    if not (isinstance(under, dict) and isinstance(over, dict)):
        return over
    earlier, later = {word(key): value for key, value in under.items()}, set(map(word, over))
    kept = {key: value for key, value in under.items() if word(key) not in later}
    return kept | {key: _overlaid(earlier.get(word(key)), value) for key, value in over.items()}


def _entry(member: Member) -> MemberEntry:
    overrides = {key: value for key, value in member.stated().items() if key not in ("match", "select")}
    if member.line_load is not None:
        overrides["line_load"] = member.line_load.added()
    if member.point_loads is not None:
        overrides["point_loads"] = tuple(MemberPointLoad(load=p.added(), at=p.at) for p in member.point_loads)
    return MemberEntry(match=member.match, select=member.select, overrides=Overrides(**overrides))


def _placed_loads(project: Project) -> Iterator[PlacedLoad]:
    def placed(load: Placed, key: str, *points: tuple[float, float]) -> PlacedLoad:
        return PlacedLoad(label=load.name or key, storey=load.storey, points=points, load=load.added())

    for number, area in enumerate(project.area_loads, 1):
        yield placed(area, f"area_loads[{number}]", *area.outline or ())
    for number, line in enumerate(project.line_loads, 1):
        yield placed(line, f"line_loads[{number}]", line.start, line.end)
    for number, point in enumerate(project.point_loads, 1):
        yield placed(point, f"point_loads[{number}]", point.at)
