"""Where the soil is. Models do not say, so it is inferred from where the building ends."""

from collections import Counter
from collections.abc import Sequence
from statistics import median

import shapely
from shapely.geometry.base import BaseGeometry

from loadpath.geometry.shapes import filled, offset, union
from loadpath.idealize.tolerances import GROUND_STEP, LEAST_STOREY, SIDE_GAP
from loadpath.model.building import Storey
from loadpath.model.elements import Element, Slab
from loadpath.model.kinds import Role

_COMMON_SHARE = 0.25  # of the columns and walls in the lowest storey
_ENTRANCE = 1.0  # m: a storey numbered this close to zero is at grade


class Ground:
    """The soil. `base` is the level of the lowest columns' feet, and `grade` that of the ground outside."""

    def __init__(self, elements: Sequence[Element], storeys: Sequence[Storey]) -> None:
        self._verticals = [
            e
            for e in elements
            if e.role in (Role.COLUMN, Role.WALL) or (e.role is Role.PARTITION and e.in_reserve)
        ]
        self._floors = [e for e in elements if e.role in (Role.SLAB, Role.FOOTING)]
        self.base = _base_level(self._verticals, elements, storeys)
        entrances = [s for s in storeys if abs(s.nominal_elevation) <= _ENTRANCE]
        entrance = (
            min(entrances, key=lambda s: abs(s.nominal_elevation)).elevation if entrances else self.base
        )
        # Exporters that know no storeys put one at zero, wherever the building is.
        lowest_top = min(
            (e.top for e in self._verticals if e.top - e.bottom > LEAST_STOREY), default=self.base
        )
        under_it = entrance <= lowest_top + 1.0 or sum(s.elevation < entrance - LEAST_STOREY for s in storeys)
        self.grade = max(self.base, entrance) if under_it else self.base
        if caps := [element.top for element in elements if element.role is Role.FOOTING]:
            self.grade = max(self.grade, median(caps))
        self._basements: dict[float, BaseGeometry] = {}

    def reaches(self, place: BaseGeometry, level: float) -> bool:
        """Whether something at this level, with nothing under it, stands on soil."""
        if level <= self.base + GROUND_STEP:
            return True
        return level <= self.grade + GROUND_STEP and not self.basement(level).intersects(
            place.representative_point()
        )

    def is_low(self, level: float) -> bool:
        """Whether a level is at or below grade, whatever lies under it."""
        return level <= self.grade + GROUND_STEP

    def basement(self, level: float) -> BaseGeometry:
        """The plan of whatever storeys lie below a level."""
        key = round(level, 1)
        if key not in self._basements:
            lower = [e.footprint for e in self._verticals if e.bottom < key - LEAST_STOREY]
            enclosed = shapely.GeometryCollection(lower).convex_hull
            floors = [e for e in self._floors if e.top < key - LEAST_STOREY]
            floored = filled(
                union(e.footprint for e in floors if isinstance(e, Slab) or e.footprint.area > 50)
            )
            # A floor shows a basement's true outline, where the hull of its walls would fill in its recesses.
            outline = floored.intersection(enclosed) if floored.area > 0.5 * enclosed.area else enclosed
            self._basements[key] = offset(outline, SIDE_GAP)
        return self._basements[key]


def _base_level(verticals: list[Element], elements: Sequence[Element], storeys: Sequence[Storey]) -> float:
    """The highest level at which a good share of the lowest columns and walls end."""
    if not verticals:
        footings = [e.top for e in elements if e.role in (Role.FOOTING, Role.PILE)]
        lowest = min((e.bottom for e in elements if e.role.structural), default=0.0)
        return max(footings) if footings else min(lowest, storeys[0].elevation if storeys else 0.0)
    lowest = min(e.bottom for e in verticals)
    tall = [e.top for e in verticals if e.top - e.bottom > LEAST_STOREY]
    floors = [e.top for e in elements if e.role in (Role.SLAB, Role.BEAM) and e.top > lowest + LEAST_STOREY]
    first_floor = min(floors or tall, default=lowest + LEAST_STOREY)
    levels = Counter(
        round(e.bottom, 2) for e in verticals if e.bottom < first_floor - LEAST_STOREY or e.bottom == lowest
    )
    least = max(2.0, _COMMON_SHARE * levels.total())
    return max((level for level, count in levels.items() if count >= least), default=lowest)
