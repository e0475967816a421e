"""The levels of a building, and what a plan of each one shows."""

import math
from bisect import bisect_left, bisect_right
from collections import defaultdict
from itertools import islice

import numpy as np
import shapely
from shapely.geometry.base import BaseGeometry

from design.results.drawings import Outline, Plan, Tributary
from design.results.solids import outlines, rounded
from loadpath.analysis.analysis import Analysis
from loadpath.analysis.member import Member
from loadpath.geometry.shapes import polygons
from loadpath.idealize.supports.panels import SlabAction
from loadpath.idealize.targets import Sink
from loadpath.memory import raise_if_out_of_memory
from loadpath.model.elements import Element, FrameElement, Slab, Wall
from loadpath.model.kinds import Role

_ONE_LEVEL = 1.5  # m above or below: steps, footings and girders under beams are drawn with their floor
_SEAM = 1e-3  # m: the pieces of a tributary area are joined on this grid

_Drawn = dict[tuple[bytes, ...], tuple[float, tuple[Outline, ...]]]  # by its pieces: typical floors repeat


class Levels:
    """Where the floors really are. Exporters file members under other storeys, or under none."""

    def __init__(self, analysis: Analysis) -> None:
        building = analysis.building
        flat = [one for one in analysis.elements if _is_drawn(one) and not _stands(one)]
        found: list[float] = []
        for element in sorted(flat, key=lambda one: (one.role is not Role.SLAB, -one.weight)):
            height = _height(element)
            at = bisect_left(found, height)
            if all(abs(height - level) > _ONE_LEVEL for level in found[max(at - 1, 0) : at + 1]):
                found.insert(at, height)
        self.heights = found
        self.names: list[str] = []
        for height in self.heights:
            storey = min(building.storeys, key=lambda one: abs(one.elevation - height), default=None)
            named = storey.name if storey and abs(storey.elevation - height) <= _ONE_LEVEL else ""
            level = f"Level at {building.units.length(height)}"
            self.names.append(named if named and named not in self.names else level)

    def nearest(self, height: float) -> int:
        """The index of the level nearest to a height."""
        over = min(bisect_left(self.heights, height), len(self.heights) - 1)
        return over - (over > 0 and height - self.heights[over - 1] <= abs(self.heights[over] - height))

    def name_over(self, bottom: float, top: float) -> str:
        """Of the level that a length of column holds up. Empty if it ends between levels."""
        height = self.heights[index := self.nearest(top)] if self.heights else math.inf
        return self.names[index] if abs(height - top) <= _ONE_LEVEL and height > (bottom + top) / 2 else ""

    def showing(self, element: Element) -> list[int]:
        """The indices of the levels on whose plans it is drawn."""
        if not _stands(element):
            return [self.nearest(_height(element))]
        limits = (bisect_right(self.heights, z + _ONE_LEVEL) for z in (element.bottom, element.top))
        reached = list(range(*limits))
        return reached or [self.nearest(element.top)]


def _is_drawn(element: Element) -> bool:
    return element.role.structural and not element.identity.link


def _stands(element: Element) -> bool:
    if isinstance(element, FrameElement):
        return element.vertical or element.role is Role.BRACE
    return isinstance(element, Wall)


def _height(element: Element) -> float:
    """A sloping member is at the height of its middle."""
    if isinstance(element, FrameElement):
        return (element.top + element.bottom + element.height) / 2
    if isinstance(element, Slab) and element.slope:
        return (element.top + element.bottom + element.thickness) / 2
    return element.top


def plans(analysis: Analysis, levels: Levels) -> tuple[Plan, ...]:
    """The plans of the levels, from the bottom up."""
    if not levels.heights:
        return ()
    members: dict[int, list[Member]] = defaultdict(list)
    for element in filter(_is_drawn, analysis.elements):
        for index in levels.showing(element):
            members[index].append(analysis.members[element])
    drawn: _Drawn = {}
    rooms = defaultdict(list)
    for position, room in enumerate(analysis.rooms):
        rooms[levels.nearest(room.space.bottom)].append(position)
    return tuple(
        Plan(
            name=name,
            elevation=round(float(height), 4),
            members=tuple(dict.fromkeys(one.element.identity.step_id for one in members[index])),
            tributaries=_tributaries(members[index], drawn),
            spans=tuple(
                rounded((*part.representative_point().coords[0], direction))
                for one in members[index]
                if isinstance(one.action, SlabAction)
                for region, direction in one.action.one_way_regions
                for part in polygons(region, 1.0)
            ),
            rooms=tuple(rooms[index]),
        )
        for index, (name, height) in enumerate(zip(levels.names, levels.heights, strict=True))
    )


def _tributaries(members: list[Member], drawn: _Drawn) -> tuple[Tributary, ...]:
    pieces: dict[int | None, list[BaseGeometry]] = defaultdict(list)
    for bearing in (bearing for member in members for bearing in member.reactions):
        target = bearing.target
        if bearing.tributary is None:
            continue
        if target is Sink.UNSUPPORTED:
            pieces[None].append(bearing.tributary)
        elif isinstance(target, Element) and _is_drawn(target):
            pieces[target.identity.step_id].append(bearing.tributary)
    shapes = iter(shapely.to_wkb([area for areas in pieces.values() for area in areas]).tolist())
    found = []
    for step_id, areas in pieces.items():
        key = tuple(islice(shapes, len(areas)))
        if key not in drawn:
            area = _joined(areas)
            drawn[key] = round(area.area, 3), outlines(area)
        found.append(Tributary(step_id, *drawn[key]))
    return tuple(found)


def _joined(areas: list[BaseGeometry]) -> BaseGeometry:
    parts = shapely.get_parts(np.array(areas))
    if len(parts) == 1:
        return parts[0]
    try:
        return shapely.union_all(parts, grid_size=_SEAM)
    except shapely.errors.GEOSException:  # a drawing must not cost the run
        raise_if_out_of_memory()
        return shapely.geometrycollections(parts)
