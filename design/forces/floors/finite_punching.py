"""The forces through critical sections of a solved plate."""

import math

import numpy as np
import shapely
from shapely import Point
from shapely.geometry.base import BaseGeometry

from design.aci318.two_way import CriticalSection
from design.forces.floors.demands import PunchingDemand
from design.forces.floors.floor import Floor
from design.forces.floors.loading import FloorLoading
from design.forces.floors.perimeters import held_by_beams, perimeters
from loadpath.actions.components import LIVE, ROOF_LIVE, LoadComponent
from loadpath.analysis.floors.bays import Bays
from loadpath.codes import Code
from loadpath.geometry.shapes import Array, offset
from loadpath.solvers.plate import PlateSolution

_SQUARE = np.array([(1, 1), (-1, 1), (-1, -1), (1, -1)])
_WALL_END = 1.5  # times d: the length at the end of a wall that acts as a column


def column_punches(
    floor: Floor, plate: PlateSolution, zones: Array, bays: Bays, loading: FloorLoading, code: Code
) -> list[PunchingDemand]:
    """At each column under or on the floor, unless beams or walls take its load.

    `zones` divide the live load at each node among the pattern zones.
    """
    bodies = shapely.STRtree([*floor.bodies, *(one.spring.outline for one in floor.columns), floor.soil])
    patches = shapely.STRtree([area for area, _ in floor.patches])
    areas = _tributary_areas(plate, bodies)[len(floor.bodies) :]
    found = []
    for index, column in enumerate([*floor.columns, *floor.posts]):
        post = index >= len(floor.columns)
        if floor.supports.intersects(Point(column.centre)) if post else held_by_beams(column, floor):
            continue
        for one in perimeters(column, floor, code):
            section = one.section
            alone = not post and len(bodies.query(section.enclosed, "intersects")) <= 1
            centre = (float(section.centre[0]), float(section.centre[1]))
            if alone:
                actions = plate.column_forces[index].copy()
                actions[1:] += np.outer(column.centre - section.centre, actions[0])
            else:
                actions = plate.handed(offset(section.enclosed, 0.01), centre)
            within = _applied_within(section, floor, patches)
            variable = within[:, [*LIVE, *ROOF_LIVE]].sum(axis=1)
            actions = actions - np.hstack(
                [within, np.outer(variable, zones[plate.mesh.tree.query(centre)[1]])]
            )
            if post:
                actions = -actions
            tributary = bays.areas[bays.at(section.centre[None])][0] if post else areas[index]
            states, names = loading.arrangements(actions, max(float(tributary), 0.0))
            found.append(
                PunchingDemand(
                    panel=int(floor.panels_at(section.centre[None])[0]),
                    support=index,
                    where="under" if post and one.at_face else one.where,
                    section=section,
                    h=one.h,
                    Vu=states[0],
                    Msc=section.about_centroid(states[0], states[1:]),
                    combinations=names,
                    at_face=one.at_face,
                    transfers=alone and not one.beyond,
                    beyond=one.beyond,
                )
            )
    return found


def _tributary_areas(plate: PlateSolution, supports: shapely.STRtree) -> Array:
    """The loaded area that is nearest to each support, for live load reduction. ASCE 7 Section 4.7.2."""
    areas = plate.applied[:, 0, [LoadComponent.AREA_FLOOR, LoadComponent.AREA_ROOF]].sum(axis=1)
    nearest = supports.nearest(shapely.points(plate.mesh.nodes))
    return np.asarray(np.bincount(nearest, areas, len(supports.geometries)), dtype=float)


def _applied_within(section: CriticalSection, floor: Floor, patches: shapely.STRtree) -> Array:
    """(3, components): the load that reaches the column without crossing the section, and its moment."""
    inside = shapely.intersects_xy(section.enclosed, *floor.points.T)
    places, forces = list(floor.points[inside]), list(floor.forces[inside])
    for index in patches.query(section.enclosed, "intersects"):
        area, pressure = floor.patches[index]
        if (part := area.intersection(section.enclosed)).area:
            places.append(np.array(part.centroid.coords[0]))
            forces.append(part.area * pressure)
    arms = np.column_stack([np.ones(len(places)), np.reshape(places, (-1, 2)) - section.centre])
    total = arms.T @ np.reshape(forces, (-1, floor.forces.shape[1]))
    total[1:] += floor.moments[inside].sum(axis=0)
    return np.asarray(total)


def wall_end_punches(
    floor: Floor, plate: PlateSolution, bays: Bays, loading: FloorLoading
) -> tuple[list[PunchingDemand], BaseGeometry]:
    """At each end and corner of a wall that the slab runs past, and the windows that those cover."""
    others = shapely.union_all(
        [*(b.body for b in floor.beams), *(c.spring.outline for c in floor.columns), floor.soil]
    )
    walls = shapely.union_all([wall.body for wall in floor.walls])
    lines, forces = _stretches(floor, plate)
    found, windows = [], []
    for index, wall in enumerate(floor.walls, len(floor.columns) + len(floor.posts)):
        line = wall.spring
        for end, other in ((line.start, line.end), (line.end, line.start)) if wall.width else ():
            panel, outwards = floor.panel_at(end), np.subtract(end, other) / math.dist(end, other)
            ahead = Point(end + outwards * (wall.width / 2 + 2 * panel.d))
            if (
                not floor.suspended.contains(ahead)
                or walls.intersects(ahead)
                or others.dwithin(Point(end), panel.d)
            ):
                continue
            half = max(_WALL_END * panel.d, wall.width, plate.mesh.size / 2) + wall.width / 2
            axes = np.array([outwards, outwards[::-1] * (-1, 1)])
            # A line through the ends of rails is about as long as a square one at this share of their reach.
            rails = [wall.reinforcement.reach / math.sqrt(2)] if wall.reinforcement else []
            for extra in (0.0, *rails):
                window = shapely.Polygon(end + (half + extra) * _SQUARE @ axes)
                section = _around_walls(walls, window, floor.outline, panel.d, extra, axes)
                if section is None:
                    continue
                actions = np.zeros((3, forces.shape[1]))
                actions[0] = (
                    shapely.length(shapely.intersection(lines, window)) / shapely.length(lines) @ forces
                )
                # What stands on the slab over the wall goes straight into it.
                over = shapely.intersects_xy(section.enclosed, *floor.points.T)
                actions[0, : floor.forces.shape[1]] -= floor.forces[over].sum(axis=0)
                states, names = loading.arrangements(actions, float(bays.areas[bays.at(np.array([end]))][0]))
                windows += [] if extra else [window]
                found.append(
                    PunchingDemand(
                        panel=int(floor.panels_at(np.array([end]))[0]),
                        support=index,
                        where="beyond the shear reinforcement of" if extra else "at an end of",
                        section=section,
                        h=panel.h,
                        Vu=np.maximum(states[0], 0.0),
                        Msc=states[1:],
                        combinations=names,
                        at_face=not extra,
                        beyond=bool(extra),
                    )
                )
    return found, shapely.union_all(windows)


def _stretches(floor: Floor, plate: PlateSolution) -> tuple[np.ndarray, Array]:
    """The pieces of all walls, and the force on each."""
    lines, forces = [np.zeros((0, 2, 2))], [np.zeros((0, plate.motion.shape[2]))]
    for index, wall in enumerate(floor.walls):
        limits, own = plate.line_forces(index)
        start, end = wall.spring.start, wall.spring.end
        places = start + np.outer(limits / limits[-1], np.subtract(end, start))
        lines.append(np.stack([places[:-1], places[1:]], axis=1))
        forces.append(own)
    return shapely.linestrings(np.concatenate(lines)), np.concatenate(forces)


def _around_walls(
    walls: BaseGeometry, window: BaseGeometry, slab: BaseGeometry, d: float, extra: float, axes: Array
) -> CriticalSection | None:
    centre = np.array(window.centroid.coords[0])
    reach = offset(walls.intersection(offset(window, d + extra)), d / 2 + extra)
    perimeter = reach.boundary.intersection(window).intersection(slab)
    points, part = shapely.get_coordinates(shapely.get_parts(perimeter), return_index=True)
    points = (points - centre) @ axes.T
    segments = np.stack([points[:-1], points[1:]], axis=1)[part[:-1] == part[1:]]
    segments = segments[np.hypot(*(segments[:, 1] - segments[:, 0]).T) > 1e-9]
    if perimeter.length < 2 * d:
        return None
    side = math.sqrt(window.area)
    return CriticalSection(
        segments=segments,
        d=d,
        sides=3,
        beta=2.0,
        b=(side, side),
        cut_short=(False, False),
        centre=centre,
        axes=axes,
        enclosed=reach.intersection(window),
    )
