"""Each element's own weight, where it acts."""

import math
from collections.abc import Iterator
from itertools import pairwise

import numpy as np
import shapely

from loadpath.actions.components import LoadComponent, vector
from loadpath.geometry.shapes import Array, Interval, oriented_box
from loadpath.loads.transfer import LoadTransfer, applied_at, spread_over
from loadpath.model.elements import Element, FrameElement, Slab, Wall
from loadpath.model.kinds import Role, System

LABEL = "own weight"
_STRUCTURE, _SUPERIMPOSED = vector({LoadComponent.STRUCTURE: 1.0}), vector({LoadComponent.SUPERIMPOSED: 1.0})
_SLICE = 0.5  # m of a wall that has openings or a sloping top


def own_weight(element: Element, span: Interval | None) -> Iterator[LoadTransfer]:
    """A beam's weight is spread over its `span`, from centre to centre of its supports."""
    unit = _STRUCTURE if element.role.structural else _SUPERIMPOSED
    if isinstance(element, Slab) and element.role.structural:
        yield spread_over(None, element, element.footprint, unit * element.area_weight, LABEL)
        for drop in element.drops:
            yield spread_over(None, element, drop.outline, unit * drop.area_weight, LABEL)
    elif isinstance(element, Wall):
        yield _rows(element, *_wall_slices(element), unit)
    elif isinstance(element, FrameElement) and span is not None and len(element.axis) == 2:
        yield applied_at(
            element, LABEL, element.plan.point(span[0]), element.plan.point(span[1]), unit * element.weight
        )
    elif isinstance(element, FrameElement) and span is not None:
        points = np.array(element.plan.between(*span))
        yield _rows(element, points, np.linalg.norm(np.diff(points, axis=0), axis=1), unit)
    elif isinstance(element, FrameElement):
        yield applied_at(element, LABEL, element.axis[-1], element.axis[0], unit * element.weight)
    else:
        centre = np.array(element.footprint.centroid.coords[0])
        _, direction, length, _ = oriented_box(element.footprint)
        half = direction * length / 2 * (element.role is Role.FOOTING and element.system is System.STRIP)
        yield applied_at(
            element,
            LABEL,
            (*(centre - half), element.top),
            (*(centre + half), element.top),
            unit * element.weight,
        )


def _rows(element: Element, points: Array, shares: Array, unit: Array) -> LoadTransfer:
    values = np.outer(shares / shares.sum() * element.weight, unit)
    return LoadTransfer(None, element, points[:-1], points[1:], values, label=LABEL)


def _wall_slices(wall: Wall) -> tuple[Array, Array]:
    corners = np.clip(shapely.get_coordinates(wall.face)[:, 0], 0.0, wall.plan.length)
    limits = np.unique(np.concatenate([corners, wall.plan.stations]).round(4))
    if wall.face.area < 0.99 * wall.face.envelope.area:
        parts = (np.linspace(a, b, math.ceil((b - a) / _SLICE) + 1)[:-1] for a, b in pairwise(limits))
        limits = np.concatenate([*parts, limits[-1:]])
    areas = shapely.area(
        shapely.intersection(shapely.box(limits[:-1], wall.bottom, limits[1:], wall.top), wall.face)
    )
    points = wall.plan.points_at(limits)
    points[:, 2] = wall.top
    return points, areas
