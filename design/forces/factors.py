"""Live load reduction, and load combinations as weights on the channels of a load."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from functools import lru_cache

import numpy as np

from loadpath.actions.asce7.occupancies import Reducibility
from loadpath.actions.asce7.reduction import element_factor, live_reduction, roof_live_reduction
from loadpath.actions.combinations import Combination
from loadpath.actions.components import COMPONENTS, DEAD, LIVE, ROOF_LIVE, LoadComponent
from loadpath.actions.reduction import ElementKind
from loadpath.geometry.shapes import Array
from loadpath.model.settings import DEFAULT_ROOF_LIVE, Settings

# The columns of a reduced load.
D, L, LR, S_UNIFORM, S_DRIFTED = range(5)

_SEVERAL = 2  # floors: the limits on reduction are the same for any more
_TRACE = 0.01  # of a live load: a distant overhang lifts a member by a little of another class
_REDUCIBLE = (
    (LoadComponent.LIVE_ORDINARY, LoadComponent.AREA_ORDINARY, Reducibility.ORDINARY),
    (LoadComponent.LIVE_LIMITED, LoadComponent.AREA_LIMITED, Reducibility.LIMITED),
)
_NEVER_REDUCED = np.zeros((COMPONENTS, 5))
_NEVER_REDUCED[DEAD, D] = 1.0
_NEVER_REDUCED[[LoadComponent.SNOW_UNIFORM, LoadComponent.SNOW_DRIFTED], [S_UNIFORM, S_DRIFTED]] = 1.0


@dataclass(frozen=True, eq=False)
class Reduction:
    matrix: Array  # (channels, 5): a load's values times this give D, L, Lr and the two cases of S
    live: float  # reduced over unreduced
    roof_live: float


def reduction(total: Array, kind: ElementKind, floors: int, settings: Settings) -> Reduction:
    """For a member that carries `total`. Each class of live load is reduced for its own area alone."""
    roof_live = (settings.roof_live or DEFAULT_ROOF_LIVE) if settings.live_reduction else None
    return _reduction(tuple(total.tolist()), kind, min(max(floors, 1), _SEVERAL), roof_live)


@lru_cache(maxsize=4096)
def _reduction(total: tuple[float, ...], kind: ElementKind, floors: int, stated: float | None) -> Reduction:
    """`stated` is the roof live load, or None if nothing is reduced."""
    factors = [1.0] * COMPONENTS
    if stated is not None:
        for load, area, rule in _REDUCIBLE:
            if total[area] > 0:
                factors[load] = live_reduction(element_factor(kind), total[area], floors, rule)
        if total[LoadComponent.AREA_ROOF] > 0 and total[LoadComponent.ROOF_LIVE] > 0:
            slope = max(total[LoadComponent.AREA_ROOF_SLOPE] / total[LoadComponent.AREA_ROOF], 0.0)
            factors[LoadComponent.ROOF_LIVE] = roof_live_reduction(
                total[LoadComponent.AREA_ROOF], slope, stated
            )
    matrix, means = _NEVER_REDUCED.copy(), []
    for own, relief, case in (
        (LIVE, LoadComponent.LIVE_RELIEF, L),
        (ROOF_LIVE, LoadComponent.ROOF_LIVE_RELIEF, LR),
    ):
        loads, reduced = [total[channel] for channel in own], 0.0
        for channel in own:
            matrix[channel, case] = factors[channel]
            reduced += total[channel] * factors[channel]
        downwards = sum(loads) > 0 and min(loads) >= -_TRACE * sum(loads)
        means.append(min(reduced / sum(loads), 1.0) if downwards else 1.0)
        matrix[relief, case] = means[-1]
    matrix.flags.writeable = False  # members with one load share it
    return Reduction(matrix, *means)


def combined(combinations: Sequence[Combination], present: Array) -> Iterator[tuple[str, Array]]:
    """Each combination that matters to a reduced load like `present`, as its name and its five factors."""
    return zip(*combination_table(combinations, present), strict=True)


def combination_table(combinations: Sequence[Combination], present: Array) -> tuple[tuple[str, ...], Array]:
    """The same as names, and as factors with one row for each."""
    uniform, drifted = float(present[S_UNIFORM]), float(present[S_DRIFTED])
    snow = abs(uniform) + abs(drifted) > 0
    return _table(tuple(combinations), snow, snow and abs(uniform - drifted) > 1e-9 * abs(uniform))


@lru_cache(maxsize=256)
def _table(combinations: tuple[Combination, ...], snow: bool, drifts: bool) -> tuple[tuple[str, ...], Array]:
    rows = []
    for one in combinations:
        if snow or not one.snow:
            rows.append((one.name, (one.dead, one.live, one.roof_live, one.snow, 0.0)))
        if drifts and one.snow:
            rows.append((f"{one.name} (drifted)", (one.dead, one.live, one.roof_live, 0.0, one.snow)))
    factors = np.array([row for _, row in rows]).reshape(-1, 5)
    factors.flags.writeable = False
    return tuple(name for name, _ in rows), factors
