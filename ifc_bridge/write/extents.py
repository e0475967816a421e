"""Where solids are."""

from collections.abc import Iterable, Sequence

import numpy as np

from design.results.drawings import Numbers, Solid
from loadpath.geometry.shapes import Array


def corners(solid: Solid) -> Array:
    """(2, n, 3): its outer edge at the start of its sweep, and at the end."""
    origin, u, v, sweep = np.reshape(solid.frame, (4, 3))
    start = origin + np.reshape(solid.outline[0], (-1, 2)) @ np.array([u, v])
    return np.array([start, start + sweep])


def bounds(solids: Sequence[Solid]) -> Numbers:
    """The least x, y and z of the solids, then the greatest. Empty for no solids."""
    if not solids:
        return ()
    points = np.concatenate([corners(solid).reshape(-1, 3) for solid in solids])
    return (*points.min(axis=0).tolist(), *points.max(axis=0).tolist())


def around(boxes: Iterable[Numbers]) -> Numbers:
    """The bounds of several bounds. Empty ones are passed over."""
    limits = list(zip(*filter(None, boxes), strict=True))
    return (*map(min, limits[:3]), *map(max, limits[3:]))
