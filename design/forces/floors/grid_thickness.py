"""The drop panels of a regular floor, and the least thickness of its bays."""

import numpy as np
import shapely

from design.aci318 import two_way as aci
from design.aci318.two_way.thickness import STIFF_EDGE
from design.forces.floors.floor import Floor
from design.forces.floors.grid import Grid
from design.forces.floors.panel import Panel
from loadpath.codes import Code
from loadpath.geometry.shapes import Array

DropPanel = tuple[float, Array]


def drop_panel(floor: Floor, grid: Grid, index: int) -> DropPanel | None:
    """The depth and the (axis, end) reach of a true drop panel. 318-19 8.2.4, 318-11 13.2.5."""
    column = floor.columns[index]
    panel, centre = floor.panel_at(column.centre), floor.axes @ column.centre
    at = np.argwhere(grid.columns == index)[0]
    spans = [np.diff(lines, prepend=lines[0], append=lines[-1]) for lines in grid.lines]
    needed = np.array([spans[axis][at[axis] : at[axis] + 2] for axis in (0, 1)]) / 6
    for outline, depth in panel.drops:
        if depth >= 0.99 * panel.h / 4 and outline.intersects(column.spring.outline):
            corners = shapely.get_coordinates(outline) @ floor.axes.T - centre
            reach = np.stack([-corners.min(axis=0), corners.max(axis=0)], axis=1)
            if (reach >= 0.99 * needed).all():
                return depth, reach
    return None


def least_thickness(
    grid: Grid, panel: Panel, drops: list[DropPanel | None], i: int, j: int, ln: float, code: Code
) -> float:
    """Of the bay that follows lines i and j."""
    sides = [(0, j), (0, j + 1), (1, i), (1, i + 1)]
    alphas = [grid.alpha(axis, line, panel.EI) for axis, line in sides]
    free = any(
        line in (0, len(grid.beams[axis]) - 1) and alpha < STIFF_EDGE
        for (axis, line), alpha in zip(sides, alphas, strict=True)
    )
    if grid.beams[0][1] and (mean := sum(alphas) / 4) > 0.2:
        widths = [beam.width if (beam := grid.beams[axis][line]) else 0.0 for axis, line in sides]
        short, long = sorted(
            (
                np.diff(grid.lines[0])[i] - sum(widths[2:]) / 2,
                np.diff(grid.lines[1])[j] - sum(widths[:2]) / 2,
            )
        )
        return float(aci.minimum_thickness_on_beams(long, long / short, mean, panel.fy, free_edge=free))
    dropped = all(drops[index] for index in grid.columns[i : i + 2, j : j + 2].ravel())
    return aci.minimum_thickness(ln, panel.fy, code, free_edge=free, drops=dropped)
