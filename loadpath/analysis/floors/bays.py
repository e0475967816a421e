"""The bays of any floor, found as the largest circles that fit between its supports.

A circle's diameter is the short span of a panel on walls or beams, the diagonal of one on columns, and twice
the length of a cantilever: in each case the span that a deflection limit is a share of.
"""

from dataclasses import dataclass
from functools import cached_property

import numpy as np
import scipy
import shapely
from shapely.geometry.base import BaseGeometry

from loadpath.analysis.floors.cast_floor import CastFloor
from loadpath.geometry.shapes import Array, difference, intersection, offset, polygons
from loadpath.idealize.tolerances import SLAB_EDGE, TOUCHING

_TO_CORNERS = 1.45  # of its radius: how far a bay reaches
_STRIP = 0.7  # of the radius: half the span of a square panel on columns, which is a column strip's width


@dataclass(frozen=True, eq=False)
class Bays:
    """The bays of a floor, and the one that each of some places belongs to."""

    places: Array  # (n, 2)
    owners: np.ndarray  # (n): the bay of each place
    clearances: Array  # (n): to the nearest support
    centres: Array
    radii: Array  # the widest first
    regions: list[BaseGeometry]  # that each lies in, bounded by beams, walls and edges
    overhangs: np.ndarray
    labels: np.ndarray  # (n): the region of each place
    seeds: np.ndarray  # the place at the centre of each bay

    @cached_property
    def _clear(self) -> tuple[np.ndarray, "scipy.spatial.cKDTree"]:
        clear = self.clearances > 0
        return self.owners[clear], scipy.spatial.cKDTree(self.places[clear])

    def at(self, places: Array) -> np.ndarray:
        """The index of the bay at each place."""
        owners, tree = self._clear
        return np.asarray(owners[tree.query(places)[1]])

    def widest(self, place: int) -> int:
        """Of the bays that reach a place. The small ones in the corners of a large one are part of it."""
        reached = np.hypot(*(self.centres - self.places[place]).T) <= _TO_CORNERS * self.radii
        reached &= self.labels[self.seeds] == self.labels[place]
        return int(reached.argmax() if reached.any() else self.owners[place])

    def peaks(self, values: Array, reach: float) -> np.ndarray:
        """The places whose value is the greatest within reach, in their region."""
        first, second = scipy.spatial.cKDTree(self.places).query_pairs(reach, output_type="ndarray").T
        lower = np.where(values[first] < values[second], first, second)
        return np.setdiff1d(
            np.flatnonzero(self.clearances > 0), lower[self.labels[first] == self.labels[second]]
        )

    @property
    def areas(self) -> Array:
        """For live load reduction: exact for a square panel on columns, and low for one on walls."""
        return 2 * self.radii**2

    @property
    def strip_widths(self) -> Array:
        """The width over which each bay's moments are averaged."""
        return _STRIP * self.radii


def bays_of(floor: CastFloor, places: Array) -> Bays:
    """Found among `places`, which are the nodes of the floor's mesh."""
    spots = shapely.points(places)
    clearances = shapely.distance(floor.supports, spots)
    clear = difference(floor.suspended, shapely.union_all([offset(body, TOUCHING) for body in floor.bodies]))
    framed = offset(floor.supports.convex_hull, SLAB_EDGE)
    inner, outer = polygons(intersection(clear, framed)), polygons(difference(clear, framed))
    regions = [*inner, *outer] or [floor.suspended]
    labels = shapely.STRtree(regions).nearest(spots)
    owners = np.full(len(places), -1)
    seeds: list[int] = []
    for index in np.argsort(-clearances.round(6), kind="stable").tolist():
        if owners[index] < 0 and (clearances[index] > TOUCHING or not seeds):
            near = np.hypot(*(places - places[index]).T) <= max(_TO_CORNERS * clearances[index], SLAB_EDGE)
            # The middle of the next bay on columns is no nearer than 0.9 radii.
            peak = clearances > 0.9 * clearances[index]
            near &= ~peak | (np.hypot(*(places - places[index]).T) <= 0.8 * clearances[index])
            owners[near & (labels == labels[index]) & (owners < 0)] = len(seeds)
            seeds.append(index)
    radii = np.maximum(clearances[seeds], TOUCHING)
    # Each place goes to the bay of its own region whose circle it is deepest in.
    depths = np.hypot(*(places[:, None] - places[seeds]).transpose(2, 0, 1)) / radii
    owners = (depths + 1e3 * (labels[:, None] != labels[seeds])).argmin(axis=1)
    own = labels[seeds]
    return Bays(
        places=places,
        owners=owners,
        clearances=clearances,
        centres=places[seeds],
        radii=radii,
        regions=[regions[at] for at in own],
        overhangs=own >= len(inner),
        labels=labels,
        seeds=np.array(seeds),
    )
