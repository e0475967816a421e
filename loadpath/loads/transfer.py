"""An edge of the load path: what one element puts on another, and where."""

from collections.abc import Iterable
from dataclasses import dataclass

import numpy as np
from shapely.geometry.base import BaseGeometry

from loadpath.geometry.shapes import Array
from loadpath.idealize.targets import Target
from loadpath.lazy import lazy
from loadpath.model.elements import Element, Slab


@dataclass(frozen=True, eq=False)
class LoadTransfer:
    """Rows of load, each spread evenly from its start to its end, or over `spread` if there is one."""

    source: Element | None  # None for an applied load
    target: Target
    starts: Array  # (n, 3)
    ends: Array  # (n, 3)
    values: Array  # (n, components): whole forces, not intensities
    floors: int = 0  # one bit for each floor whose live load is in it
    label: str = ""  # of an applied load
    spread: BaseGeometry | None = None
    moment: Array | None = None  # (2, components): of a fixed end, as force times plan offset
    tributary: BaseGeometry | None = None  # the part of a slab that it comes from
    station: float | None = None  # of a beam's reaction: where its support is, along the beam line
    internal: bool = False  # between elements that were solved as one, so its target has allowed for it

    @lazy
    def total(self) -> Array:
        """The sum of its rows, by component."""
        return self.values[0] if len(self.values) == 1 else np.asarray(self.values.sum(axis=0))

    @lazy
    def middles(self) -> Array:
        """(n, 3): where the resultant of each row acts."""
        return self.starts if self.starts is self.ends else (self.starts + self.ends) / 2


def applied_at(
    target: Element, label: str, start: tuple[float, ...], end: tuple[float, ...], value: Array
) -> LoadTransfer:
    """An applied load, spread evenly between two points. `value` is its total, by component."""
    return LoadTransfer(None, target, np.array([start]), np.array([end]), value[None], label=label)


def spread_over(
    source: Element | None,
    target: Element,
    area: BaseGeometry,
    intensity: Array,
    label: str = "",
    floors: int = 0,
) -> LoadTransfer:
    """A load on an area. `intensity` is for each square metre, by component."""
    x, y = area.centroid.coords[0]
    place = np.array([[x, y, target.top]])
    return LoadTransfer(source, target, place, place, intensity[None] * area.area, floors, label, area)


def by_target(transfers: Iterable[LoadTransfer]) -> dict[Target, Array]:
    """The total on each."""
    totals: dict[Target, Array] = {}
    for load in transfers:
        totals[load.target] = totals.get(load.target, 0.0) + load.total
    return totals


def stacked(transfers: list[LoadTransfer]) -> tuple[Array, Array, Array]:
    """The starts, ends and values of all their rows."""
    return (
        np.concatenate([load.starts for load in transfers]),
        np.concatenate([load.ends for load in transfers]),
        np.concatenate([load.values for load in transfers]),
    )


def as_points(starts: Array, ends: Array, values: Array, spacing: float = 0.4) -> tuple[Array, Array]:
    """Line loads as rows of point loads with the same resultant."""
    counts = np.maximum(np.ceil(np.hypot(*(ends - starts)[:, :2].T) / spacing - 1e-3), 1).astype(int)
    row = np.repeat(np.arange(len(counts)), counts)
    shares = (np.arange(len(row)) - np.repeat(counts.cumsum() - counts, counts) + 0.5) / counts[row]
    return starts[row] + shares[:, None] * (ends - starts)[row], values[row] / counts[row, None]


def floors_of(transfers: list[LoadTransfer]) -> int:
    """One bit for each floor whose live load is in any of these."""
    floors = 0
    for load in transfers:
        floors |= load.floors
    return floors


def patches_of(spread: list[LoadTransfer]) -> list[tuple[BaseGeometry, Array]]:
    """Area loads as pressures, with those over one and the same area added."""
    merged: dict[int, tuple[BaseGeometry, Array]] = {}
    for load in spread:
        if load.spread is not None and load.spread.area:
            _, before = merged.get(id(load.spread), (None, 0.0))
            merged[id(load.spread)] = load.spread, before + load.total / load.spread.area
    return list(merged.values())


def on_soffit(slab: Slab, points: Array) -> Array:
    """(n, 3): points of the plan, on a slab's underside."""
    return np.column_stack([points, slab.plane[0] - slab.thickness + points @ slab.plane[1:]])
