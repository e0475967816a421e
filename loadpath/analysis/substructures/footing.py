"""A footing bears on the soil, on the footing under it, or as a rigid cap on its piles."""

from collections.abc import Iterable

import numpy as np

from loadpath.analysis.substructures.substructure import Loads
from loadpath.geometry.shapes import Array
from loadpath.idealize.targets import Sink, Target
from loadpath.loads.transfer import LoadTransfer, as_points, floors_of, stacked
from loadpath.model.elements import Element
from loadpath.model.kinds import System

_IN_ONE_ROW = 0.15  # m: piles that stray less from a line cannot resist a moment about it


class FootingSubstructure:
    """A rigid footing on the soil, on piles or on another footing."""

    def __init__(self, footing: Element, supports: list[Element]) -> None:
        self.elements, self._supports = (footing,), supports

    def targets(self) -> Iterable[Target]:
        """What it may put load on."""
        return self._supports

    def solve(self, loads_on: Loads) -> list[LoadTransfer]:
        """What it puts on the soil, or on each of its supports."""
        (footing,) = self.elements
        starts, ends, values = stacked(loads_on[footing])
        floors = floors_of(loads_on[footing])
        if len(self._supports) < 2:
            return [
                LoadTransfer(footing, next(iter(self._supports), Sink.GROUND), starts, ends, values, floors)
            ]
        heads = np.array([(*pile.footprint.centroid.coords[0], footing.bottom) for pile in self._supports])
        points, values = as_points(starts, ends, values)
        middles = points[:, :2]
        shares = (
            _between_neighbours(heads, middles) if footing.system is System.STRIP else _rigid(heads, middles)
        )
        return [
            LoadTransfer(footing, pile, head[None], head[None], (share @ values)[None], floors)
            for pile, head, share in zip(self._supports, heads, shares, strict=True)
        ]


def _rigid(heads: Array, places: Array) -> Array:
    """(piles, places): P/n + M x / sum of x squared, about both axes."""
    centre = heads[:, :2].mean(axis=0)
    arms = heads[:, :2] - centre
    spreads, axes = np.linalg.eigh(arms.T @ arms)
    usable = spreads > len(heads) * _IN_ONE_ROW**2
    return np.asarray(
        1 / len(heads) + (arms @ axes[:, usable] / spreads[usable]) @ ((places - centre) @ axes[:, usable]).T
    )


def _between_neighbours(heads: Array, places: Array) -> Array:
    """A long strip is not rigid: each load goes to the two nearest piles, by the lever rule."""
    distances = np.linalg.norm(heads[:, None, :2] - places, axis=2)
    weights = (distances <= np.sort(distances, axis=0)[1] + 1e-6) / np.maximum(distances, 1e-6)
    return np.asarray(weights / weights.sum(axis=0))
