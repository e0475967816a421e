"""Where the soil is. Models do not say, so it is inferred place by place from where each structure ends."""

import math
from collections.abc import Sequence
from itertools import compress
from statistics import median_high

import numpy as np
import shapely
from shapely.geometry.base import BaseGeometry

from loadpath.geometry.shapes import filled, offset, union
from loadpath.idealize.feet import grounded_feet, is_floor, is_vertical, plan_hull
from loadpath.idealize.structures import Structures
from loadpath.idealize.tolerances import (
    GROUND_STEP,
    LEAST_STOREY,
    ONE_FLOOR,
    PLINTH_GAP,
    SIDE_GAP,
    WIDEST_GAP,
)
from loadpath.model.building import Storey
from loadpath.model.elements import Element, Slab
from loadpath.model.kinds import Role

_ENTRANCE = 1.0  # m: a storey numbered this close to zero is at grade
_BAY = 6.0  # m: one deep footing does not lower the ground between it and its neighbours


class Ground:
    """The soil. Its base is where the columns and walls end, and grade is the ground outside them."""

    def __init__(self, elements: Sequence[Element], storeys: Sequence[Storey]) -> None:
        members = [e for e in elements if e.role.structural or is_vertical(e)]
        self.structures = Structures(members)
        self._feet = grounded_feet(self.structures.groups)
        self._all_feet = [foot for feet in self._feet for foot in feet]
        levels = [_level(foot) for foot in self._all_feet] or [_without_feet(members, storeys)]
        self._lowest = min(levels)
        self._entrance = _entrance(members, storeys, self._lowest)
        self.grade = max(*levels, self._entrance)  # the highest anywhere
        self._basements: dict[float, BaseGeometry] = {}

    def reaches(self, place: BaseGeometry, level: float) -> bool:
        """Whether something at this level, with nothing under it, stands on soil."""
        if not self.is_low(place, level):
            return False
        over_a_storey = self.basement(level).intersects(place.representative_point())
        return not over_a_storey or level <= self.base_at(place) + GROUND_STEP

    def is_low(self, place: BaseGeometry, level: float) -> bool:
        """Whether a level is at or below grade at a place, whatever lies under it."""
        if level <= max(self._lowest, self._entrance) + GROUND_STEP:
            return True
        return level <= self.grade + GROUND_STEP and level <= self.grade_at(place) + GROUND_STEP

    def is_well_below(self, slab: Slab) -> bool:
        """Whether there is room for a crawl space under a slab, and it is not the entrance floor."""
        return (
            slab.top > self._entrance + WIDEST_GAP and slab.bottom > self.base_at(slab.footprint) + PLINTH_GAP
        )

    def base_at(self, place: BaseGeometry) -> float:
        """The level at which the nearest columns and walls end."""
        return self._level_at(place, SIDE_GAP)

    def grade_at(self, place: BaseGeometry) -> float:
        """The level of the ground outside, which is above the base where there is a basement."""
        return max(self._level_at(place, _BAY), self._entrance)

    def _level_at(self, place: BaseGeometry, beyond: float) -> float:
        """That of most feet in an area, or else of the highest that is up to `beyond` past the nearest."""
        if not self._all_feet:
            return self._lowest
        feet = self._feet[self.structures.at(place)] or self._all_feet
        distances = shapely.distance(place, [foot.footprint for foot in feet])
        levels = np.array([_level(foot) for foot in feet])
        inside = distances <= SIDE_GAP
        if inside.sum() > 2 and plan_hull(compress(feet, inside)).intersection(place).area > place.area / 2:
            return float(median_high(levels[inside]))
        return float(levels[distances <= distances.min() + beyond].max())

    def basement(self, level: float) -> BaseGeometry:
        """The plan of whatever storeys lie below a level."""
        key = round(level, 1)
        if key not in self._basements:
            plans = (_storeys_below(members, key) for members in self.structures.groups)
            self._basements[key] = union(offset(plan, SIDE_GAP) for plan in plans)
        return self._basements[key]


def _level(foot: Element) -> float:
    return foot.top if foot.role is Role.FOOTING else foot.bottom


def _storeys_below(members: list[Element], level: float) -> BaseGeometry:
    enclosed = plan_hull(e for e in members if is_vertical(e) and e.bottom < level - LEAST_STOREY)
    floored = filled(union(e.footprint for e in members if is_floor(e) and e.top < level - LEAST_STOREY))
    # A floor shows a basement's true outline, where the hull of its walls would fill in its recesses.
    return floored.intersection(enclosed) if floored.area > 0.5 * enclosed.area else enclosed


def _without_feet(members: list[Element], storeys: Sequence[Storey]) -> float:
    """The level of the ground where no column, wall or footing shows it."""
    if heads := [e.top for e in members if e.role is Role.PILE]:
        return max(heads)
    if feet := [e.bottom for e in members if is_vertical(e)]:
        return min(feet)
    return min(min((e.bottom for e in members), default=0.0), storeys[0].elevation if storeys else 0.0)


def _entrance(members: list[Element], storeys: Sequence[Storey], lowest: float) -> float:
    """The level of the storey numbered zero, or minus infinity if there is none to trust."""
    entrances = [s for s in storeys if abs(s.nominal_elevation) <= _ENTRANCE]
    if not entrances:
        return -math.inf
    level = min(entrances, key=lambda s: abs(s.nominal_elevation)).elevation
    # Exporters that know no storeys put one at zero, wherever the building is.
    tops = (e.top for e in members if is_vertical(e) and e.top - e.bottom > LEAST_STOREY)
    named_below = any(s.elevation < level - LEAST_STOREY for s in storeys)
    return level if named_below or level <= min(tops, default=lowest) + ONE_FLOOR else -math.inf
