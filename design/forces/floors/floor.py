"""A suspended floor in plan, with no trace of its level, so that identical ones are solved once."""

import math
from dataclasses import dataclass, field
from functools import cached_property

import numpy as np
import shapely
from shapely.geometry.base import BaseGeometry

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
from design.forces.walls.deep import deep_gaps
from loadpath.actions.components import COMPONENTS
from loadpath.geometry.shapes import Array, difference, edges, intersection, offset
from loadpath.idealize.supports.plates import Plate
from loadpath.loads.transfer import LoadTransfer, as_points
from loadpath.model.elements import FrameElement, Point2, Slab, Wall
from loadpath.model.kinds import Role
from loadpath.solvers.plate import ColumnSpring, LineSpring

_SOIL_MARGIN = 1.5  # m of a slab on the ground that is analysed with the suspended part beside it
_SUPPORT_MARGIN = 0.3  # m outside the part that is analysed, within which a support still counts
_HAIR = 0.02  # m: narrower strips are left over by rounding


@dataclass(frozen=True, eq=False, kw_only=True)
class Floor:
    """Slabs that act as one plate, with their supports and their loads by component."""

    outline: BaseGeometry  # what is analysed
    suspended: BaseGeometry
    soil: BaseGeometry
    panels: list[Panel]  # one for each slab of the plate
    columns: list[SlabColumn]
    posts: list[SlabColumn]  # columns that stand on it
    beams: list[SlabBeam]
    walls: list[SlabWall]
    beam_supports: list[ColumnSpring | LineSpring]  # other than its columns
    patches: list[tuple[BaseGeometry, Array]]  # pressures, by component
    points: Array  # (n, 2)
    forces: Array  # (n, components)
    moments: Array  # (n, 2, components)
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
        """All that holds it up, as one shape in plan."""
        found = shapely.union_all([*self.bodies, *(one.spring.outline for one in self.columns), self.soil])
        shapely.prepare(found)
        return found

    @cached_property
    def margin(self) -> BaseGeometry:
        """Its supports, and what all but touches them."""
        return offset(self.supports, 3 * _HAIR)

    @cached_property
    def faces(self) -> np.ndarray:
        """The outlines of its columns."""
        return np.array([column.spring.outline for column in self.columns], dtype=object)

    def beams_near(self, area: BaseGeometry, gap: float) -> list[SlabBeam]:
        """Those within `gap` of an area."""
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
        """The sum of its area loads, by component."""
        totals = [intersection(area, self.suspended).area * pressure for area, pressure in self.patches]
        return np.asarray(np.sum([np.zeros(COMPONENTS), *totals], axis=0))

    def pressures(self, places: Array) -> Array:
        """(places, components): the area load at each place."""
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
        """The panel at or nearest to a place."""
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
    beams, beam_supports = beams_of(plate, panels, columns, analysis)
    near, loads = offset(outline, _SUPPORT_MARGIN), _Loads(plate, outline, table)
    return Floor(
        outline=outline,
        suspended=suspended,
        soil=intersection(plate.soil, outline),
        panels=panels,
        columns=[one for one in columns if plate.soil.is_empty or near.intersects(one.spring.outline)],
        posts=list(loads.posts.values()),
        beams=beams,
        walls=[one for wall in walls_of(plate) for one in wall.within(near)],
        beam_supports=beam_supports,
        patches=list(loads.patches.values()),
        points=np.concatenate(loads.points),
        forces=np.concatenate(loads.forces),
        moments=np.concatenate(loads.moments),
        transferred=np.concatenate(loads.transferred),
        deep_walls=loads.deep_walls,
        origin=analysis.building.origin,
    )


class _Loads:
    """Gathers the loads on a plate's slabs, as the fields of `Floor` that have the same names."""

    def __init__(self, plate: Plate, outline: BaseGeometry, table: DesignForces) -> None:
        self._plate, self._outline, self._table = plate, outline, table
        self.patches: dict[int, tuple[BaseGeometry, Array]] = {}  # by the identity of the area
        self.points, self.transferred = [np.zeros((0, 2))], [np.zeros((0, 2))]
        self.forces, self.moments = [np.zeros((0, COMPONENTS))], [np.zeros((0, 2, COMPONENTS))]
        self.posts: dict[FrameElement, SlabColumn] = {}
        self.deep_walls: list[Wall] = []
        for slab in plate.slabs:
            for load in (one for one in table.analysis.members[slab].loads if one.source not in plate.slabs):
                if (area := load.spread) is None:
                    self._add_points(slab, load)
                elif area.area:
                    before = self.patches.get(id(area), (None, 0.0))[1]
                    self.patches[id(area)] = area, before + load.total / area.area

    def _add_points(self, slab: Slab, load: LoadTransfer) -> None:
        source, (places, values) = load.source, as_points(load.starts, load.ends, load.values)
        kept = _on_suspended(places[:, :2], self._outline, self._plate.soil)
        if isinstance(source, Wall):
            spanned = kept & _spanned(source, places, self._plate, self._table)
            kept &= ~spanned
            self.deep_walls += [source] if spanned.any() else []
        moments = np.zeros((len(places), 2, COMPONENTS))
        moments[:] = 0.0 if load.moment is None else load.moment / len(places)
        self.points.append(places[kept, :2])
        self.forces.append(values[kept])
        self.moments.append(moments[kept])
        if source and source.role.structural and kept.any():
            self.transferred.append(self.points[-1])
            if isinstance(source, FrameElement) and source.role is Role.COLUMN:
                self.posts[source] = post_on(slab, source)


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
