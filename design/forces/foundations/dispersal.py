"""How a wall or a beam evens out what it hands down along its length."""

import math

import numpy as np
import scipy

from loadpath.geometry.shapes import Array
from loadpath.model.elements import FrameElement, Wall

Rows = tuple[Array, Array, Array]  # starts, ends and values

CELL = 0.1  # m
_BEAM_DEPTHS = 6.0  # about half of what a beam on soil springs spreads a point load over


def spread_length(element: Wall | FrameElement) -> float:
    """45° each way through the height of a concrete wall, and half as far in any other."""
    if isinstance(element, FrameElement):
        return _BEAM_DEPTHS * element.height
    height = element.face.area / max(element.plan.length, CELL)
    return float((2.0 if element.material.substance.is_concrete else 1.0) * height)


def dispersed(element: Wall | FrameElement, starts: Array, ends: Array, values: Array) -> tuple[Array, Array]:
    """The limits of equal cells along it, as stations, and the load on each. The total is kept."""
    plan = element.plan
    stations = np.sort([plan.stations_of(starts), plan.stations_of(ends)], axis=0)
    first, last = float(stations.min()), float(stations.max())
    if last - first < CELL:
        first, last = (first + last - CELL) / 2, (first + last + CELL) / 2
    gaps = np.diff(np.unique(stations.round(3)))
    # A beam's bed is a row of points, each of which stands for the stretch around it.
    blur = float(np.median(gaps)) / 2 if isinstance(element, FrameElement) and len(gaps) else 1e-4
    low, high = np.clip([stations[0] - blur, stations[1] + blur], first, last)
    limits = np.linspace(first, last, math.ceil((last - first) / CELL - 1e-6) + 1)
    passed = np.clip((limits[:, None] - low) / (high - low), 0.0, 1.0)
    cells = np.diff(passed, axis=0) @ values
    reach = min(round(spread_length(element) / 2 / (limits[1] - first)), len(cells))
    return limits, scipy.ndimage.uniform_filter1d(cells, 2 * reach + 1, axis=0, mode="reflect")


def share_of(wall: Wall, own: Rows, others: Rows) -> tuple[Array, Array]:
    """As `dispersed`, for the stretch of a wall that has the rows `own`, where it runs on over `others`."""
    starts, ends, values = map(np.concatenate, zip(own, others, strict=True))
    limits, cells = dispersed(wall, starts, ends, values)
    stations = wall.plan.stations_of(np.concatenate(own[:2]))
    first, last = stations.min(), max(stations.max(), stations.min() + 1e-3)
    cuts = np.linspace(first, last, math.ceil((last - first) / CELL - 1e-6) + 1)
    passed = np.vstack([np.zeros(cells.shape[1]), cells.cumsum(axis=0)])
    return cuts, np.diff([np.interp(cuts, limits, column) for column in passed.T]).T
