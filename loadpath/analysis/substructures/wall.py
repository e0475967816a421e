"""A wall passes each load straight down. Over an opening or a gap, it spans to the stretches on each side."""

import math
from collections.abc import Iterable

import numpy as np

from loadpath.analysis.substructures.substructure import Loads
from loadpath.geometry.shapes import Array
from loadpath.idealize.supports.walls import WallSupport
from loadpath.idealize.targets import Sink, Target
from loadpath.loads.transfer import LoadTransfer, floors_of, stacked
from loadpath.model.elements import Wall
from loadpath.solvers.beam_loads import BeamLoads

_BIN = 0.4  # m: line loads are averaged over this length, so that rows do not pile up storey by storey


class WallSubstructure:
    """One storey of a wall, on the supports along its foot."""

    def __init__(self, wall: Wall, stretches: list[WallSupport]) -> None:
        self.elements = (wall,)
        self._stretches = stretches
        limits = [
            np.linspace(
                one.start,
                one.end,
                math.ceil((one.end - one.start) / _BIN - 1e-3) + 1 + (one.end - one.start < 1e-3),
            )
            for one in stretches
        ]
        self._limits = np.unique(np.concatenate([*limits, (0.0, wall.plan.length)]))

    def targets(self) -> Iterable[Target]:
        """What it may put load on."""
        return (stretch.target for stretch in self._stretches)

    def solve(self, loads_on: Loads) -> list[LoadTransfer]:
        """Its reactions, as line loads on each support and point loads at the sides of gaps."""
        (wall,) = self.elements
        starts, ends, values = self._along(*stacked(loads_on[wall]))
        middles = (starts + ends) / 2
        firsts, lasts = (
            np.array([getattr(one, name) for one in self._stretches]) for name in ("start", "end")
        )
        owner = np.clip(np.searchsorted(firsts, middles, side="right") - 1, 0, None)
        supported = (middles >= firsts[owner]) & (middles <= lasts[owner])
        rows = {
            index: [(starts[own], ends[own], values[own])]
            for index in range(len(firsts))
            for own in [supported & (owner == index)]
        }
        for index in np.unique(owner[~supported]).tolist():
            for before, own in ((None, middles < firsts[0]), (index, middles > lasts[index])):
                own = own & ~supported & (owner == index)
                if own.any():
                    self._span(before, middles[own], values[own], rows)
        return [
            self._reaction(self._stretches[index], own, floors_of(loads_on[wall]))
            for index, own in rows.items()
        ]

    def _along(self, starts: Array, ends: Array, values: Array) -> tuple[Array, Array, Array]:
        plan = self.elements[0].plan
        stations = np.sort(
            np.clip([plan.stations_of(starts), plan.stations_of(ends)], 0.0, plan.length), axis=0
        )
        spread = stations[1] - stations[0] > 1e-3
        binned = (
            np.diff(
                BeamLoads(stations[0, spread], stations[1, spread], values[spread]).left_of(self._limits),
                axis=0,
            )
            @ values[spread]
        )
        places, row = np.unique(stations[:, ~spread].mean(axis=0).round(3), return_inverse=True)
        points = np.zeros((len(places), values.shape[1]))
        np.add.at(points, row, values[~spread])
        return (
            np.append(self._limits[:-1], places),
            np.append(self._limits[1:], places),
            np.concatenate([binned, points]),
        )

    def _span(
        self,
        before: int | None,
        places: Array,
        values: Array,
        rows: dict[int, list[tuple[Array, Array, Array]]],
    ) -> None:
        """The loads in the gap after a stretch go to its end and to the start of the next."""
        after = 0 if before is None else before + 1 if before + 1 < len(self._stretches) else None
        sides = [
            (i, self._stretches[i].end if i == before else self._stretches[i].start)
            for i in (before, after)
            if i is not None
        ]
        sides = [side for side in sides if self._stretches[side[0]].target is not Sink.UNSUPPORTED] or sides
        far = (
            (places - sides[0][1]) / (sides[-1][1] - sides[0][1])
            if len(sides) == 2
            else np.zeros(len(places))
        )
        for (index, edge), share in zip(sides, (1 - far, far), strict=False):
            rows[index].append((np.array([edge]), np.array([edge]), (share @ values)[None]))

    def _reaction(
        self, stretch: WallSupport, rows: list[tuple[Array, Array, Array]], floors: int
    ) -> LoadTransfer:
        (wall,) = self.elements
        starts, ends, values = (np.concatenate(column) for column in zip(*rows, strict=True))
        first, last = wall.plan.points_at(starts), wall.plan.points_at(ends)
        first[:, 2] = last[:, 2] = stretch.level
        return LoadTransfer(wall, stretch.target, first, last, values, floors)
