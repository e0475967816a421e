"""A suspended floor in plan, with no trace of its level, so that identical ones are solved once."""

import math
from dataclasses import dataclass, field
from functools import cached_property

import numpy as np
import shapely
from shapely.geometry.base import BaseGeometry

from design.forces.deep_walls import deep_gaps
from design.forces.floors.framing import (
    SlabBeam,
    SlabColumn,
    SlabWall,
    beams_of,
    columns_of,
    post_on,
    walls_of,
)
from design.forces.floors.panel import Panel, panel_of
from design.forces.table import DesignForces, tabulated
from loadpath.actions.components import COMPONENTS
from loadpath.geometry.shapes import Array, difference, edges, intersection, offset
from loadpath.idealize.supports.plates import Plate
from loadpath.loads.transfer import as_points
from loadpath.model.elements import FrameElement, Point2, Wall
from loadpath.model.kinds import Role
from loadpath.solvers.plate import ColumnSpring, LineSpring

_SOIL_MARGIN = 1.5  # m of a slab on the ground that is analysed with the suspended part beside it
_HAIR = 0.02  # m: narrower strips are left over by rounding


@dataclass(frozen=True, eq=False, kw_only=True)
class Floor:
    outline: BaseGeometry  # what is analysed
    suspended: BaseGeometry
    soil: BaseGeometry
    panels: list[Panel]  # one for each slab of the plate
    columns: list[SlabColumn]
    posts: list[SlabColumn]  # columns that stand on it
    beams: list[SlabBeam]
    walls: list[SlabWall]
    rests: list[ColumnSpring | LineSpring]  # of its beams
    patches: list[tuple[BaseGeometry, Array]]  # pressures, by channel
    points: Array  # (n, 2)
    forces: Array  # (n, channels)
    moments: Array  # (n, 2, channels)
    transferred: Array  # (m, 2): where structure stands on it
    deep_walls: list[Wall] = field(compare=False)  # that stand on it and span between its supports
    origin: Point2  # of the building, in the model's world coordinates

    @cached_property
    def punching_supports(self) -> list[SlabColumn | SlabWall]:
        """All that may punch through it: its columns, then its posts, then its walls."""
        return [*self.columns, *self.posts, *self.walls]

    @cached_property
    def bodies(self) -> list[BaseGeometry]:
        """Of its beams and walls."""
        return [beam.body for beam in self.beams] + [wall.body for wall in self.walls]

    @cached_property
    def supports(self) -> BaseGeometry:
        found = shapely.union_all([*self.bodies, *(one.spring.outline for one in self.columns), self.soil])
        shapely.prepare(found)
        return found

    @cached_property
    def margin(self) -> BaseGeometry:
        """Its supports, and what all but touches them."""
        return offset(self.supports, 3 * _HAIR)

    @cached_property
    def faces(self) -> np.ndarray:
        return np.array([column.spring.outline for column in self.columns], dtype=object)

    def beams_near(self, area: BaseGeometry, gap: float) -> list[SlabBeam]:
        near = shapely.dwithin(np.array(self.bodies[: len(self.beams)], dtype=object), area, gap)
        return [beam for beam, own in zip(self.beams, near, strict=True) if own]

    @cached_property
    def axes(self) -> Array:
        """(2, 2): the directions of the bars, which follow most of its edges and supports."""
        sides = np.concatenate([edges(shape) for shape in (self.suspended, *self.bodies)])
        chords = sides[:, 1] - sides[:, 0]
        angles, lengths = np.arctan2(chords[:, 1], chords[:, 0]), np.hypot(*chords.T)
        tried = angles[np.argsort(-lengths)[:60]]
        best = tried[((np.cos(4 * (tried[:, None] - angles)) > 0.998) @ lengths).argmax()]
        angle = (best + math.pi / 4 - 1e-6) % (math.pi / 2) - math.pi / 4 + 1e-6
        return np.array([[math.cos(angle), math.sin(angle)], [-math.sin(angle), math.cos(angle)]])

    @cached_property
    def spread(self) -> Array:
        """The sum of its area loads, by channel."""
        totals = [intersection(area, self.suspended).area * pressure for area, pressure in self.patches]
        return np.asarray(np.sum([np.zeros(COMPONENTS), *totals], axis=0))

    def pressures(self, places: Array) -> Array:
        found = np.zeros((len(places), COMPONENTS))
        for area, pressure in self.patches:
            found[shapely.intersects_xy(area, *places.T)] += pressure
        return found

    def panels_at(self, places: Array) -> np.ndarray:
        """The index of the panel at or nearest to each place."""
        found = np.full(len(places), 0 if len(self.panels) == 1 else -1)
        for index, panel in enumerate(self.panels if len(self.panels) > 1 else ()):
            found[shapely.intersects_xy(panel.footprint, *places.T)] = index
        if (lost := found < 0).any():
            tree = shapely.STRtree([panel.footprint for panel in self.panels])
            found[lost] = tree.nearest(shapely.points(places[lost]))
        return found

    def panel_at(self, place: tuple[float, float] | Array) -> Panel:
        return self.panels[int(self.panels_at(np.array([place]))[0])]


@tabulated
def floor_of(plate: Plate, table: DesignForces) -> Floor:
    """Its slabs, supports and loads, as the load path found them."""
    analysis = table.analysis
    suspended = difference(plate.outline, plate.soil)
    outline = suspended
    if not plate.soil.is_empty:
        suspended = intersection(suspended, offset(offset(suspended, -_HAIR), 2 * _HAIR))
        outline = intersection(plate.outline, offset(suspended, _SOIL_MARGIN))
    panels = [panel_of(slab, table.basis) for slab in plate.slabs]
    columns = columns_of(plate, analysis)
    beams, rests = beams_of(plate, panels, columns, analysis)
    patches: dict[int, tuple[BaseGeometry, Array]] = {}
    points, forces, moments = [np.zeros((0, 2))], [np.zeros((0, COMPONENTS))], [np.zeros((0, 2, COMPONENTS))]
    posts, transferred, deep_walls = {}, [np.zeros((0, 2))], []
    near, walls = offset(outline, 0.3), walls_of(plate)
    for slab, bearing in ((own, one) for own in plate.slabs for one in analysis.members[own].loads):
        source, area = bearing.source, bearing.spread
        if source in plate.slabs or (area is not None and not area.area):
            continue
        if area is not None:
            patches[id(area)] = area, patches.get(id(area), (None, 0.0))[1] + bearing.total / area.area
            continue
        places, values = as_points(bearing.starts, bearing.ends, bearing.values)
        kept = _on_suspended(places[:, :2], outline, plate.soil)
        if isinstance(source, Wall) and (spanned := kept & _spanned(source, places, plate, table)).any():
            kept &= ~spanned
            deep_walls.append(source)
        turning = np.zeros((len(places), 2, COMPONENTS))
        turning[:] = 0.0 if bearing.moment is None else bearing.moment / len(places)
        for found, own in ((points, places[:, :2]), (forces, values), (moments, turning)):
            found.append(own[kept])
        if source and source.role.structural and kept.any():
            transferred.append(points[-1])
            if isinstance(source, FrameElement) and source.role is Role.COLUMN:
                posts[source] = post_on(slab, source)
    return Floor(
        outline=outline,
        suspended=suspended,
        soil=intersection(plate.soil, outline),
        panels=panels,
        columns=[one for one in columns if plate.soil.is_empty or near.intersects(one.spring.outline)],
        posts=list(posts.values()),
        beams=beams,
        walls=[one for wall in walls for one in wall.within(near)],
        rests=rests,
        patches=list(patches.values()),
        points=np.concatenate(points),
        forces=np.concatenate(forces),
        moments=np.concatenate(moments),
        transferred=np.concatenate(transferred),
        deep_walls=deep_walls,
        origin=analysis.building.origin,
    )


def _spanned(wall: Wall, places: Array, plate: Plate, table: DesignForces) -> np.ndarray:
    stations, gaps = (
        wall.plan.stations_of(places)[:, None],
        np.reshape(deep_gaps(wall, plate, table), (-1, 2)),
    )
    return np.asarray(((stations > gaps[:, 0]) & (stations < gaps[:, 1])).any(axis=1))


def _on_suspended(places: Array, outline: BaseGeometry, soil: BaseGeometry) -> np.ndarray:
    """What stands on the part that lies on the ground goes straight into it."""
    if soil.is_empty:
        return np.ones(len(places), dtype=bool)
    spots = shapely.points(places)
    return np.asarray(shapely.distance(difference(outline, soil), spots) < shapely.distance(soil, spots))
