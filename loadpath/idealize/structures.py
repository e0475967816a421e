"""The separate structures of a model: each building, and each wall or platform that stands beside one."""

from collections.abc import Sequence

import numpy as np
import shapely
from scipy.sparse import coo_array
from scipy.sparse.csgraph import connected_components
from shapely.geometry.base import BaseGeometry

from loadpath.idealize.tolerances import CLADDING_GAP
from loadpath.model.elements import Element


class Structures:
    """Groups of members that overlap or touch in plan, at whatever height."""

    def __init__(self, members: Sequence[Element]) -> None:
        # Storeys repeat, so most outlines need be compared only once.
        keys = [
            (*(round(limit, 3) for limit in e.footprint.bounds), round(e.footprint.area, 4)) for e in members
        ]
        outlines = {key: member.footprint for key, member in zip(keys, members, strict=True)}
        self._tree = shapely.STRtree(list(outlines.values()))
        first, second = self._tree.query(self._tree.geometries, "dwithin", CLADDING_GAP)
        links = coo_array((np.ones(len(first)), (first, second)), shape=(len(outlines),) * 2)
        count, self._numbers = connected_components(links, directed=False)
        numbers = dict(zip(outlines, self._numbers.tolist(), strict=True))
        self.groups: list[list[Element]] = [[] for _ in range(count)]
        for key, member in zip(keys, members, strict=True):
            self.groups[numbers[key]].append(member)

    def at(self, place: BaseGeometry) -> int:
        """The position in `groups` of the structure at a place in plan, or of the nearest."""
        return int(self._numbers[self._tree.nearest(place)]) if len(self.groups) > 1 else 0
