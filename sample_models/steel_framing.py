"""One level of steel framing on a grid: girders along x, beams along y, all cut back as Revit cuts them."""

from collections.abc import Mapping
from dataclasses import dataclass
from itertools import pairwise

from ifc_bridge.write.author.model import Model
from ifc_bridge.write.author.profiles import profile_of
from loadpath.units import INCH

CLEARANCE = 0.5 * INCH  # between the end of a beam and the face of its support


@dataclass(frozen=True)
class Framing:
    beam: str
    edge_beam: str
    girder: str
    edge_girder: str


def clear_of_side(support: str) -> float:
    """The cut-back at a girder, or at a column met across its flange tips."""
    return profile_of(support).width / 2 + CLEARANCE


def clear_of_flange(column: str) -> float:
    return profile_of(column).depth / 2 + CLEARANCE


def frame_level(
    model: Model,
    key: str,
    storey: str,
    top: float,
    *,
    grid_x: Mapping[str, float],
    grid_y: Mapping[str, float],
    spaces_per_bay: int,
    sizes: Framing,
    columns: Mapping[str, str],
) -> None:
    """Add members tagged "<key> girder A-B/1", "<key> beam A/1-2" and, between grids, "<key> beam A.1/1-2".

    `columns` gives the section at each grid point, such as "A/1"; their depths lie along x.
    """
    letters, numbers = list(grid_x), list(grid_y)
    girders = {n: sizes.edge_girder if n in (numbers[0], numbers[-1]) else sizes.girder for n in numbers}

    for number, y in grid_y.items():
        for a, b in pairwise(letters):
            cutback = clear_of_flange(columns[f"{a}/{number}"]), clear_of_flange(columns[f"{b}/{number}"])
            tag = f"{key} girder {a}-{b}/{number}"
            model.beam(
                girders[number], (grid_x[a], y), (grid_x[b], y), top, cutback=cutback, tag=tag, storey=storey
            )

    lines = dict(grid_x)
    for a, b in pairwise(letters):
        spacing = (grid_x[b] - grid_x[a]) / spaces_per_bay
        lines |= {f"{a}.{index}": grid_x[a] + index * spacing for index in range(1, spaces_per_bay)}
    for line, x in sorted(lines.items()):
        size = sizes.edge_beam if line in (letters[0], letters[-1]) else sizes.beam
        for a, b in pairwise(numbers):
            first, last = (
                clear_of_side(columns[f"{line}/{n}"] if line in grid_x else girders[n]) for n in (a, b)
            )
            tag = f"{key} beam {line}/{a}-{b}"
            model.beam(
                size, (x, grid_y[a]), (x, grid_y[b]), top, cutback=(first, last), tag=tag, storey=storey
            )
