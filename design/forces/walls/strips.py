"""The strips of a wall that are checked for axial load and for bending out of its plane."""

from collections.abc import Iterator
from dataclasses import dataclass

import numpy as np

from design.aci318.walls import loaded_length
from design.forces.table import DesignForces
from design.forces.walls.bearings import bearing_size
from design.forces.walls.loading import StoreyLoads
from design.forces.walls.neighbours import SHORT_PIER, PierFlange, pier_flange
from design.forces.walls.rows import WallRows
from design.forces.walls.storeys import Abutment, WallStorey, abutments, buckling_length
from design.tms402.axial import spread_length
from loadpath.actions.cases import CASE_COUNT, D
from loadpath.actions.combinations import Combinations
from loadpath.actions.rules import LoadRules
from loadpath.geometry.shapes import Array, Interval, polygons
from loadpath.idealize.tolerances import ONE_FLOOR, SMALL_HOLE
from loadpath.model.elements import Element, FrameElement, Wall
from loadpath.model.masonry import Masonry
from loadpath.solvers.beam_loads import BeamLoads

_POINT = 0.02  # m: a shorter load is concentrated
_FLANGE = 3.0  # thicknesses of a wall that joins a pier shorter than twice that, and shares its load
_DEEPEST_NOTCH = 0.6  # m

# The columns of a load's effects: axial load, moments from the left and the right, and own weight.
_AXIAL, _LEFT, _RIGHT = (slice(index * CASE_COUNT, (index + 1) * CASE_COUNT) for index in range(3))
_WEIGHT = 3 * CASE_COUNT


@dataclass(frozen=True, eq=False)
class StripForces:
    """Factored and per length of wall, with one value for each combination."""

    combinations: Combinations
    axial: Array  # at its foot
    moments: Array  # at its top, and never negative


@dataclass(frozen=True, eq=False)
class WallStrip:
    """The most compressed, bent or slender part of a pier. Its loads are per length of wall."""

    label: str
    storey: WallStorey
    pier_length: float
    load: Array  # (cases,), with all the storey's own weight
    weight: float  # the storey's own weight, which is in `load`
    factored: StripForces
    buckling_length: float  # the storey's height, doubled under a free top and shortened by cross walls
    upstand: bool  # it is what is left beside the notch that a floor cuts in the top of a wall
    flange: PierFlange | None


def wall_strips(rows: WallRows, loads: StoreyLoads, table: DesignForces) -> Iterator[WallStrip]:
    """Up to three for each pier of one storey."""
    wall, storey, length = rows.wall, loads.storey, table.basis.units.length
    effects, spreads = _effects(rows, loads), [_spread(source, wall, storey) for source in rows.sources]
    done, joined = set(), abutments(wall, storey, table)
    for height, piers in _cuts(rows, storey):
        carried = (rows.heights > height - ONE_FLOOR / 2) | (height < storey.bottom + ONE_FLOOR)
        # Splitting a row scales all its columns, so its spread is kept as the ratio of the last two.
        columns = np.column_stack([effects * carried[:, None], np.ones(len(spreads)), spreads])
        above = BeamLoads(rows.starts, rows.ends, columns)
        for index, pier in enumerate(piers):
            along = _intensities(above, piers, index, wall.thickness)
            where = f", pier from {length(pier[0])} to {length(pier[1])}" if len(piers) > 1 else ""
            upstand, flange = _is_upstand(rows, pier, storey), pier_flange(wall, pier, storey, table)
            for row, buckling in _governing(along, pier, storey, joined, wall.thickness):
                if (key := (pier, np.append(row, buckling).round(3).tobytes())) not in done:
                    done.add(key)
                    yield WallStrip(
                        label=storey.label + where,
                        storey=storey,
                        pier_length=pier[1] - pier[0],
                        load=row[_AXIAL],
                        weight=row[_WEIGHT],
                        factored=_factored(row, table.basis.loads),
                        buckling_length=buckling,
                        upstand=upstand,
                        flange=flange,
                    )


def _factored(effects: Array, rules: LoadRules) -> StripForces:
    """With the floors on its two sides patterned to bend it most, one way and then the other."""
    combinations, sides = rules.strength.on(effects[_AXIAL]), np.array([effects[_LEFT], effects[_RIGHT]])
    moments = rules.patterns.envelope(np.array([sides, -sides])) @ combinations.factors
    return StripForces(combinations, effects[_AXIAL] @ combinations.factors, moments.max(axis=0))


def _effects(rows: WallRows, loads: StoreyLoads) -> Array:
    """Only what bears on this storey bends it."""
    storey, values, arms = loads.storey, loads.values, rows.arms * loads.direct[:, None]
    share = (storey.top - storey.bottom) / (rows.wall.top - storey.bottom)
    return np.column_stack(
        [values, arms[:, :1] * values, arms[:, 1:] * values, values[:, D] * rows.own * share]
    )


def _spread(source: Element | None, wall: Wall, storey: WallStorey) -> float:
    """The length of wall that takes a concentrated load."""
    if isinstance(source, Wall):  # it has spread on its way down through the wall above
        return max(loaded_length(0.0, wall.thickness), storey.height)
    bearing = bearing_size(source, wall)[0] if isinstance(source, FrameElement) else 0.0
    if wall.detail(Masonry):
        return spread_length(bearing, storey.height)
    return loaded_length(bearing, wall.thickness)


def _cuts(rows: WallRows, storey: WallStorey) -> Iterator[tuple[float, list[Interval]]]:
    """Heights and their piers: at the storey's foot, and through the middle of every opening."""
    heights = [storey.bottom + min(0.3, (storey.top - storey.bottom) / 2)]
    for hole in polygons(rows.face.convex_hull.difference(rows.face), SMALL_HOLE):
        low, high = max(hole.bounds[1], storey.bottom), min(hole.bounds[3], storey.top)
        heights += [(low + high) / 2] if high - low > 0.2 else []
    seen = []
    for height in sorted(heights):
        if (piers := rows.solid_at(height)) and piers not in seen:
            seen.append(piers)
            yield height, piers


def _intensities(loads: BeamLoads, piers: list[Interval], index: int, t: float) -> Array:
    """Along one pier, in steps of two thicknesses. What is over an opening comes to it by the lever rule."""
    start, end = piers[index]
    before = piers[index - 1][1] if index else None
    after = piers[index + 1][0] if index + 1 < len(piers) else None
    edges = np.array([edge for edge in (before, start, end, after) if edge is not None])
    loads = loads.split(edges)
    shares = np.interp(loads.middles, edges, [float(start <= edge <= end) for edge in edges])
    values, widths = loads.values[:, :-2], loads.values[:, -1] / loads.values[:, -2]
    first, last = np.clip(loads.starts, start, end), np.clip(loads.ends, start, end)
    point = last - first < _POINT
    first = np.where(point, np.maximum(first - widths / 2, start), first)
    last = np.where(point, np.minimum(last + widths / 2, end), last)
    limits = np.linspace(start, end, max(int((end - start) / (2 * t)), 1) + 1)
    within = np.diff(BeamLoads(first, last, values).left_of(limits), axis=0)
    return np.asarray(within @ (values * shares[:, None]) / (limits[1] - limits[0]))


def _governing(
    along: Array, pier: Interval, storey: WallStorey, joined: list[Abutment], t: float
) -> list[tuple[Array, float]]:
    """The effects and the buckling length where a pier is most compressed, most bent and most slender."""
    start, end = pier
    own = [one for one in joined if start - 2 * t <= one.station <= end + 2 * t]
    if own and end - start < 2 * _FLANGE * t:
        along = along * ((end - start) / min(end - start + _FLANGE * t, 2 * _FLANGE * t))
    returns = [one.station for one in own if one.braces]
    middles = start + (np.arange(len(along)) + 0.5) / len(along) * (end - start)
    lengths = np.array([buckling_length(storey, at, pier, returns) for at in middles])
    loaded = along[:, _AXIAL].sum(axis=1)
    bent = np.maximum(np.abs(along[:, _LEFT].sum(axis=1)), np.abs(along[:, _RIGHT].sum(axis=1)))
    return [
        (along[at], lengths[at]) for at in (loaded.argmax(), bent.argmax(), (loaded * lengths**2).argmax())
    ]


def _is_upstand(rows: WallRows, pier: Interval, storey: WallStorey) -> bool:
    """A short pier that is part of a much longer one all the way up to a notch. The floor bears below it."""
    (start, end), low, high = pier, storey.bottom + 0.1, storey.top - _DEEPEST_NOTCH
    if end - start > SHORT_PIER or high <= low or any(hole.bounds[3] > high for hole in rows.openings):
        return False
    return all(
        any(a <= start + 0.01 and end - 0.01 <= b and b - a > 2 * (end - start) for a, b in rows.solid_at(z))
        for z in np.linspace(low, high, 8).tolist()
    )
