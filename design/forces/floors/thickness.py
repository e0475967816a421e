"""The thickness at which a bay's deflection need not be computed, and the drop panels that lessen it."""

import numpy as np
import shapely
from shapely import Point

from design.aci318 import two_way as aci
from design.aci318.two_way.thickness import STIFF_EDGE
from design.forces.floors.bays import Bays
from design.forces.floors.floor import Floor
from design.forces.floors.grid import Grid
from design.forces.floors.panel import Panel
from loadpath.codes import Code
from loadpath.geometry.shapes import Array, edges, offset, oriented_box
from loadpath.idealize.tolerances import TOUCHING

DropPanel = tuple[float, Array]

_WALL = 5.0  # stands for the αf of a wall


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


def least_thickness_on_grid(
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


def least_thickness(floor: Floor, bays: Bays, index: int, code: Code) -> float | None:
    """Where the bay is a panel that the tables of minimum thickness describe."""
    centre, radius, region = Point(bays.centres[index]), float(bays.radii[index]), bays.regions[index]
    panel = floor.panel_at(bays.centres[index])
    if bays.overhangs[index] or shapely.dwithin(centre, shapely.points(floor.transferred), radius).any():
        return None
    _, _, long, short = oriented_box(region)
    held = region.exterior.intersection(floor.margin).length if short else 0.0
    if region.area > 0.9 * long * short and held > 0.95 * region.exterior.length and long <= 2 * short:
        alphas = [one.EI / (panel.EI * long) for one in floor.beams_near(region, 2 * TOUCHING)]
        if (weakest := min(alphas, default=_WALL)) > 0.8:
            long, short = long + 2 * TOUCHING, short + 2 * TOUCHING
            return aci.minimum_thickness_on_beams(long * panel.stretch, long / short, weakest, panel.fy)
    around = floor.faces[shapely.dwithin(floor.faces, centre, 1.3 * radius)]
    hull = shapely.MultiPoint([one.centroid for one in around]).convex_hull
    if len(around) != 4 or not hull.contains(centre):
        return None
    sides = np.hypot(*np.diff(edges(hull), axis=1)[:, 0].T)
    if sides.max() > 2 * sides.min():
        return None
    ln = float(sides.max()) - min(oriented_box(one)[3] for one in around)
    free = not floor.suspended.contains(offset(hull, ln / 4))
    return aci.minimum_thickness(ln * panel.stretch, panel.fy, code, free_edge=free)
