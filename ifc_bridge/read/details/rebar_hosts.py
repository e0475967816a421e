"""Which modeled bars lie in a member, and what they do there. Exporters seldom relate a bar to its host."""

import math
from collections import defaultdict
from dataclasses import replace

import numpy as np
import shapely
from shapely.geometry.base import BaseGeometry

from design.aci318.bars import BARS
from ifc_bridge.read.details.rebar_legs import Legs, bar_of
from loadpath.geometry.shapes import Array, merged
from loadpath.model.elements import Element, FrameElement, Slab, Wall
from loadpath.model.kinds import Role, Substance
from loadpath.model.reinforcement import Mesh, PlacedBar, Reinforcement, SpacedBars

_PARALLEL = 0.97  # cosine
_ONE_STIRRUP = 0.03  # m along the member: legs this close are one set
_ONE_LINE = 0.02  # m: closer legs are the two ends of a loop, or a lap
_COVERS = 0.8  # of a slab or wall: bars over less are local, and are not a mesh
_BARE = 0.5  # m: bars that leave a wider patch bare are not a mesh either
_THICKEST_SLAB = 0.6  # m over a beam, in which its top bars may lie


def modeled(element: Element, legs: Legs) -> Reinforcement:
    """The reinforcement that the modeled bars within an element give it. Empty if there are none."""
    if not len(legs.diameters):
        return Reinforcement()
    x0, y0, z0, x1, y1, z1 = element.bounds
    z1 += _headroom(element)
    low, high = np.minimum(legs.starts, legs.ends), np.maximum(legs.starts, legs.ends)
    legs = legs.chosen(np.asarray(((high >= (x0, y0, z0)) & (low <= (x1, y1, z1))).all(axis=1)))
    found = Reinforcement()
    if not len(legs.diameters):
        return found
    if isinstance(element, FrameElement) and len(element.axis) == 2:
        found = _in_frame(element, legs)
    elif isinstance(element, Slab):
        found = _in_slab(element, legs)
    elif isinstance(element, Wall) and len(element.plan.points) == 2:
        found = _in_wall(element, legs)
    return replace(found, bar_yield=float(legs.yields.min()) or None) if found != Reinforcement() else found


def in_a_member(legs: Legs, elements: list[Element]) -> np.ndarray:
    """Whether the middle of each leg lies in something that could be reinforced."""
    middles, found = (legs.starts + legs.ends) / 2, np.zeros(len(legs.starts), dtype=bool)
    for element in elements if len(found) else ():
        if element.material.substance not in (Substance.STEEL, Substance.TIMBER):
            x0, y0, z0, x1, y1, z1 = element.bounds
            near = ~found & ((middles >= (x0, y0, z0)) & (middles <= (x1, y1, z1))).all(axis=1)
            found[near] = shapely.intersects_xy(element.footprint, *middles[near, :2].T)
    return found


def _headroom(element: Element) -> float:
    """A slab may have cut a beam down to its stem. The checker counts only the bars within that slab."""
    standing = isinstance(element, FrameElement) and element.role is Role.BEAM and element.roll < math.pi / 4
    return _THICKEST_SLAB if standing else 0.0


def section_frame(element: FrameElement) -> Array:
    """Unit vectors along a beam's or column's width, depth and axis, as rows."""
    along = np.subtract(element.axis[-1], element.axis[0])
    along /= np.linalg.norm(along)
    up = np.array(element.depth_direction) * (-1 if element.depth_direction[2] < -1e-6 else 1)
    return np.array([np.cross(up, along), up, along])


def _in_frame(element: FrameElement, legs: Legs) -> Reinforcement:
    frame, half = section_frame(element), np.array([element.section.width, element.section.depth]) / 2
    a, b = ((ends - element.axis[0]) @ frame.T for ends in (legs.starts, legs.ends))
    middle, extent = (a + b) / 2, np.abs(b - a)
    cosines = extent / np.linalg.norm(extent, axis=1, keepdims=True)
    inside = (np.abs(middle[:, :2]) < half).all(axis=1)
    first, last = np.maximum(np.minimum(a, b)[:, 2], 0.0), np.minimum(np.maximum(a, b)[:, 2], element.length)
    along = (cosines[:, 2] > _PARALLEL) & (last - first > 2 * half.min())
    lengthwise, rise = inside & along, middle[:, 1] - half[1]
    over = along & (np.abs(middle[:, 0]) < half[0]) & (rise >= 0) & (rise < _headroom(element))
    # Over a beam whose own bars are not modeled, they are only the slab's.
    over &= lengthwise.any()
    placed = tuple(
        PlacedBar(bar_of(legs.diameters[i]), float(first[i]), float(last[i]), *middle[i, :2].tolist())
        for i in np.flatnonzero(lengthwise | over)
    )
    deep = 1 if element.vertical or element.roll < math.pi / 4 else 0
    # The bars of a column that a beam runs into cross it too, and are longer than a stirrup's leg.
    crossing = inside & (cosines[:, deep] > _PARALLEL) & (last >= first)
    crossing &= (extent[:, deep] > 0.3 * half[deep]) & (extent[:, deep] < 2 * half[deep] + 0.4)
    sets = []
    for start, end in merged(((s, s) for s in middle[crossing, 2].tolist()), _ONE_STIRRUP):
        own = crossing & (middle[:, 2] >= start) & (middle[:, 2] <= end)
        lines = merged(((s, s) for s in middle[own, 1 - deep].tolist()), _ONE_LINE)
        sets.append(((start + end) / 2, len(lines), float(legs.diameters[own].min())))
    found = Reinforcement(placed=placed)
    if len(sets) > 1:
        stations, counts, sizes = zip(*sets, strict=True)
        stirrups = SpacedBars(bar_of(min(sizes)), round(float(np.diff(stations).max()), 4), min(counts))
        found = replace(found, stirrups=stirrups, stirrup_stations=tuple(stations))
    used = lengthwise | crossing * (len(sets) > 1)
    clear = half - np.abs(middle[used, :2]) - legs.diameters[used, None] / 2
    return replace(found, cover=max(round(float(clear.min()), 4), 0.0) or None) if used.any() else found


def _layer(offsets: Array, bars: np.ndarray, diameters: Array, region: BaseGeometry) -> SpacedBars | None:
    """Parallel bars, if they are spread evenly over the whole region."""
    lines = [(low + high) / 2 for low, high in merged(((s, s) for s in offsets.tolist()), _ONE_LINE)]
    if len(lines) < 3:
        return None
    spacing = round(float(np.quantile(np.diff(lines), 0.9, method="lower")), 4)
    bare = region.difference(shapely.union_all(shapely.buffer(bars, spacing, cap_style="square")))
    whole = bare.area <= (1 - _COVERS) * region.area and bare.buffer(-_BARE / 2).is_empty
    return SpacedBars(bar_of(float(diameters.min())), spacing) if whole else None


def _in_slab(slab: Slab, legs: Legs) -> Reinforcement:
    middle, run = (legs.starts + legs.ends) / 2, legs.ends - legs.starts
    depth = slab.plane[0] + middle[:, :2] @ slab.plane[1:] - middle[:, 2]
    lengths = np.hypot(run[:, 0], run[:, 1])
    inside = (depth > 0) & (depth < slab.thickness) & (lengths > 3 * slab.thickness)
    lines = shapely.linestrings(np.stack([legs.starts[:, :2], legs.ends[:, :2]], axis=1))
    lengths[inside] = shapely.length(shapely.intersection(lines[inside], slab.footprint))
    inside &= lengths > 0
    degrees = np.round(np.degrees(np.arctan2(run[:, 1], run[:, 0]))).astype(int) % 180
    meshes, clear = [], []
    for face in (depth < slab.thickness / 2, depth >= slab.thickness / 2):
        layers: dict[float, SpacedBars] = {}
        for angle in np.unique(degrees[inside & face]).tolist():
            own, turn = inside & face & (degrees == angle), math.radians(angle)
            across = middle[own, :2] @ (-math.sin(turn), math.cos(turn))
            if layer := _layer(across, lines[own], legs.diameters[own], slab.footprint):
                layers[turn] = layer
                clear.append(
                    np.median(np.minimum(depth, slab.thickness - depth)[own]) - layer.bar.diameter / 2
                )
        turns = sorted(layers, key=lambda one: -layers[one].area_per_length)
        meshes.append(
            Mesh(layers[turns[0]], layers[turns[1]] if turns[1:] else None, turns[0]) if turns else None
        )
    # The deepest layer decides, so that no bar is given more depth than it has.
    cover = round(float(max(clear)), 4) if clear else None
    return Reinforcement(top_mesh=meshes[0], bottom_mesh=meshes[1], cover=cover)


def _in_wall(wall: Wall, legs: Legs) -> Reinforcement:
    dx, dy = wall.plan.direction(0.0)
    frame = np.array([[dx, dy, 0.0], [-dy, dx, 0.0], [0.0, 0.0, 1.0]])
    a, b = ((ends - (*wall.plan.points[0][:2], 0.0)) @ frame.T for ends in (legs.starts, legs.ends))
    middle, extent = (a + b) / 2, np.abs(b - a)
    inside = np.abs(middle[:, 1]) < wall.thickness / 2
    lines = shapely.linestrings(np.stack([a[:, ::2], b[:, ::2]], axis=1))
    lengths = shapely.length(shapely.intersection(lines, wall.face))
    cosines = extent / np.linalg.norm(extent, axis=1, keepdims=True)
    curtain = np.sign(middle[:, 1]) * (np.abs(middle[:, 1]) > wall.thickness / 8)
    found: dict[int, list[SpacedBars]] = defaultdict(list)
    clear: list[float] = []
    for side in (-1, 0, 1):
        for axis in (2, 0):
            own = inside & (curtain == side) & (cosines[:, axis] > _PARALLEL) & (lengths > 0)
            if layer := _layer(middle[own, 2 - axis], lines[own], legs.diameters[own], wall.face):
                found[axis].append(layer)
                if side and axis == 2:  # the checker leaves room for a #4 outside the vertical bars
                    reach = np.median(np.abs(middle[own, 1])) + layer.bar.diameter / 2 + BARS[4].diameter
                    clear.append(max(round(float(wall.thickness / 2 - reach), 4), 0.001))
    if not found[2]:
        return Reinforcement()
    vertical, horizontal = (
        min(found[axis], key=lambda one: one.area_per_length, default=None) for axis in (2, 0)
    )
    assert vertical is not None
    mesh, cover = Mesh(vertical, horizontal), max(clear, default=None)
    return Reinforcement(wall_mesh=mesh, curtains=min(len(found[2]), 2), cover=cover)
