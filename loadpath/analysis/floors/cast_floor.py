"""A suspended cast floor in plan, with no trace of its level, so that identical ones share their analysis."""

import math
from dataclasses import dataclass, replace
from functools import cached_property

import numpy as np
import shapely
from shapely import LineString, Point
from shapely.geometry.base import BaseGeometry

from loadpath.analysis.floors.framing import (
    SlabBeam,
    SlabColumn,
    SlabWall,
    beams_of,
    columns_of,
    line_support,
    post_on,
    supports_of_beams,
    walls_of,
)
from loadpath.geometry.shapes import closed, difference, intersection, offset, union
from loadpath.idealize.model import AnalyticalModel
from loadpath.idealize.supports.panels import SlabAction
from loadpath.idealize.supports.plates import LineSupport, Plate
from loadpath.idealize.tolerances import SLAB_JOINT, WIDEST_GAP
from loadpath.model.elements import Slab
from loadpath.model.kinds import Role, System
from loadpath.model.tendons import PostTensioning
from loadpath.solvers.plate.parts import ColumnSpring, LineSpring

_SOIL_MARGIN = 1.5  # m of a slab on the ground that is analysed with the suspended part beside it
_SUPPORT_MARGIN = 0.3  # m outside the part that is analysed, within which a support still counts
_HAIR = 0.02  # m: narrower strips are left over by rounding
_LEAST_SUSPENDED = 1e-3  # m²
_ALONG_THE_SPAN = math.cos(math.radians(10))


@dataclass(frozen=True, eq=False, kw_only=True)
class CastFloor:
    """Slabs that act as one plate, with their supports."""

    outline: BaseGeometry  # what is analysed
    suspended: BaseGeometry
    soil: BaseGeometry
    columns: list[SlabColumn]
    posts: list[SlabColumn]  # columns that stand on it, away from its own columns and walls
    beams: list[SlabBeam]
    walls: list[SlabWall]
    beam_supports: list[ColumnSpring | LineSpring]  # other than its columns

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
    def firm(self) -> np.ndarray:
        """The outlines of its columns and then of its walls. What stands over these goes straight down."""
        return np.array([*self.faces, *(wall.body for wall in self.walls)], dtype=object)


def is_cast_floor(slab: Slab, action: SlabAction) -> bool:
    """Whether it is suspended, and continuous over its supports. Unknown material is taken for concrete."""
    if slab.role is not Role.SLAB or slab.footprint.area - action.soil.area <= _LEAST_SUSPENDED:
        return False
    if slab.system is System.TWO_WAY:
        return slab.is_cast or slab.material.substance.is_concrete
    return slab.is_cast or (slab.system is System.ONE_WAY and slab.detail(PostTensioning) is not None)


def without_slabs_on_ground(plate: Plate, model: AnalyticalModel) -> Plate:
    """A path or a ramp that lies wholly on the soil neither hangs on the floor beside it nor props it."""
    soils = {slab: model.slabs[slab].soil for slab in plate.slabs}
    slabs = [slab for slab, soil in soils.items() if slab.footprint.area - soil.area > _LEAST_SUSPENDED]
    if len(slabs) == len(plate.slabs):
        return plate
    outline = closed(union(slab.footprint for slab in slabs), 2 * SLAB_JOINT)
    near = offset(outline, _SUPPORT_MARGIN)
    return replace(
        plate,
        slabs=slabs,
        outline=outline,
        columns=[column for column in plate.columns if near.intersects(column.outline)],
        soil=union(soils[slab] for slab in slabs if soils[slab].area > _LEAST_SUSPENDED),
    )


def cast_floor(plate: Plate, model: AnalyticalModel) -> CastFloor:
    """With the stiffness of each of its supports."""
    outline = suspended = difference(plate.outline, plate.soil)
    if not plate.soil.is_empty:
        suspended = intersection(suspended, offset(offset(suspended, -_HAIR), 2 * _HAIR))
        outline = intersection(plate.outline, offset(suspended, _SOIL_MARGIN))
    columns, beams, near = columns_of(plate, model), beams_of(plate, model), offset(outline, _SUPPORT_MARGIN)
    floor = CastFloor(
        outline=outline,
        suspended=suspended,
        soil=intersection(plate.soil, outline),
        columns=[one for one in columns if plate.soil.is_empty or near.intersects(one.spring.outline)],
        posts=[],
        beams=beams,
        walls=[one for wall in walls_of(plate) for one in wall.within(near)],
        beam_supports=supports_of_beams(plate, beams, columns, model),
    )
    posts = [
        post_on(slab, column)
        for column, slab in model.columns.items()
        if isinstance(slab, Slab) and slab in plate.slabs and column.role is Role.COLUMN
        for foot in [Point(column.axis[0][:2])]
        if not (plate.soil.intersects(foot) or shapely.intersects(floor.firm, foot).any())
    ]
    return replace(floor, posts=sorted(posts, key=lambda post: np.round(post.centre, 2).tolist()))


def spanning_one_way(floor: CastFloor, plate: Plate, model: AnalyticalModel) -> CastFloor:
    """As its strips are checked: on knife edges, at just the lines that cross its span."""
    regions = [region for slab in plate.slabs for region in model.slabs[slab].one_way_regions]
    walls = [line_support(line, plate) for line in plate.lines if _crosses(line, regions)]
    walls = [replace(one, spring=replace(one.spring, rotational=0.0)) for one in walls]
    return replace(floor, columns=[], posts=[], beams=[], walls=walls, beam_supports=[])


def _crosses(line: LineSupport, regions: list[tuple[BaseGeometry, float]]) -> bool:
    axis, (dx, dy) = LineString([line.start, line.end]), np.subtract(line.end, line.start)
    return any(
        abs(dx * math.cos(angle) + dy * math.sin(angle)) < _ALONG_THE_SPAN * axis.length
        and area.dwithin(axis.centroid, line.half_width + WIDEST_GAP)
        for area, angle in regions
    )
