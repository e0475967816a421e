"""The thickness at which a bay's deflection need not be computed, and the drop panels that lessen it."""

import numpy as np
import shapely
from shapely import Point
from shapely.geometry.base import BaseGeometry

from design.aci318 import two_way as aci
from design.aci318.two_way.thickness import STIFF_EDGE
from design.forces.floors.floor import Floor
from design.forces.floors.panel import Panel
from loadpath.analysis.floors.bays import Bays
from loadpath.codes import Code
from loadpath.geometry.shapes import Array, edges, oriented_box
from loadpath.idealize.tolerances import SIDE_GAP, TOUCHING

_WALL = 5.0  # stands for the αf of a wall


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
    spans = np.hypot(*np.diff(edges(hull), axis=1)[:, 0].T)
    if spans.max() > 2 * spans.min():
        return None
    ln = float(spans.max()) - min(oriented_box(one)[3] for one in around)
    sides = edges(hull)
    free = any(_is_free(floor, side, hull, ln / 4) for side in sides)
    dropped = all(_has_drop(panel, start, end) for side in sides for start, end in (side, side[::-1]))
    return aci.minimum_thickness(ln * panel.stretch, panel.fy, code, free_edge=free, drops=dropped)


def _is_free(floor: Floor, side: Array, bay: BaseGeometry, reach: float) -> bool:
    """Whether the slab ends within reach of one side of a bay, and has no stiff edge beam there."""
    line = shapely.LineString(side)
    if floor.suspended.contains(line.buffer(reach, cap_style="flat").difference(bay)):
        return False
    slab = floor.panel_at(side.mean(axis=0)).EI * bay.area / line.length / 2
    return not any(STIFF_EDGE * slab <= beam.EI for beam in floor.beams_near(line.centroid, SIDE_GAP))


def _has_drop(panel: Panel, column: Array, towards: Array) -> bool:
    """A quarter as deep as the slab, over a sixth of the span. 318-19 8.2.4, 318-11 13.2.5."""
    return bool(panel.drop_at((column + 0.99 * (towards - column) / 6)[None])[0] >= 0.99 * panel.h / 4)
