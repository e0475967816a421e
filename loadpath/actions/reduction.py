"""Live load reduction: from the components of a load to its load cases."""

from collections.abc import Sequence
from dataclasses import dataclass
from enum import StrEnum
from operator import mul

import numpy as np

from loadpath.actions.cases import CASE_COUNT, LR, S_DRIFTED, S_UNIFORM, D, L
from loadpath.actions.components import COMPONENTS, DEAD, LIVE, ROOF_LIVE, LoadComponent
from loadpath.geometry.shapes import Array


class ElementKind(StrEnum):
    """What sets the area that a member's live load is reduced for. A cantilever here is one of the slab."""

    INTERIOR_COLUMN = "interior_column"
    EXTERIOR_COLUMN = "exterior_column"
    EDGE_COLUMN_WITH_CANTILEVER = "edge_column_with_cantilever"
    CORNER_COLUMN_WITH_CANTILEVER = "corner_column_with_cantilever"
    INTERIOR_BEAM = "interior_beam"
    EDGE_BEAM = "edge_beam"
    EDGE_BEAM_WITH_CANTILEVER = "edge_beam_with_cantilever"
    CANTILEVER_BEAM = "cantilever_beam"
    ONE_WAY_SLAB = "one_way_slab"
    TWO_WAY_SLAB = "two_way_slab"
    OTHER = "other"


@dataclass(frozen=True, eq=False)
class Reduction:
    """How one member's live loads are reduced."""

    matrix: Array  # (components, cases): a load's values times this give its reduced load cases
    live: float  # reduced over unreduced
    roof_live: float


_TRACE = 0.01  # of a live load: a distant overhang lifts a member by a little of another class
_VARIABLE = ((LIVE, LoadComponent.LIVE_RELIEF, L), (ROOF_LIVE, LoadComponent.ROOF_LIVE_RELIEF, LR))


def reduced_by(factors: dict[LoadComponent, float], total: Sequence[float]) -> Reduction:
    """With a factor on some of the live components of `total`. Relief is reduced by their mean."""
    matrix, means = np.zeros((COMPONENTS, CASE_COUNT)), []
    matrix[DEAD, D] = 1.0
    matrix[[LoadComponent.SNOW_UNIFORM, LoadComponent.SNOW_DRIFTED], [S_UNIFORM, S_DRIFTED]] = 1.0
    for own, relief, case in _VARIABLE:
        loads = [total[component] for component in own]
        matrix[own, case] = shares = [factors.get(component, 1.0) for component in own]
        downwards = sum(loads) > 0 and min(loads) >= -_TRACE * sum(loads)
        means.append(min(sum(map(mul, loads, shares)) / sum(loads), 1.0) if downwards else 1.0)
        matrix[relief, case] = means[-1]
    matrix.flags.writeable = False  # members with one load share it
    return Reduction(matrix, *means)


UNREDUCED = reduced_by({}, [0.0] * COMPONENTS)
