"""The load cases of a concrete column in one storey.

Every floor is loaded, and the storey's own floors are also loaded to bend it most (ACI 318-11 8.10.1).
The relief that knife edges would add from each floor's pattern is left out.
"""

from collections.abc import Iterator
from dataclasses import dataclass

import numpy as np

from design.aci318.columns import braced_length_factor
from design.forces.joints import JointMoments, joint_at
from design.forces.stacks import Level
from design.forces.storeys import Buckling, ColumnStorey, column_demands, leg_stiffness
from design.forces.table import DesignForces
from loadpath.actions.cases import D
from loadpath.actions.components import LoadComponent
from loadpath.geometry.shapes import Array
from loadpath.idealize.stiffness import Leg
from loadpath.model.elements import FrameElement

_RELIEF = [LoadComponent.LIVE_RELIEF, LoadComponent.ROOF_LIVE_RELIEF]
_NONE = 10.0  # N*m: what is left over by rounding
_SLIGHT = 0.25  # of the end moment: more between the ends makes Cm 1
_CRACKED_FLOOR = 0.5  # its stiffness against that of the columns, ACI 318-19 Table 6.6.3.1.1(a)


@dataclass(frozen=True, eq=False)
class ColumnForces:
    """Factored, with one row for each named case, and pairs about x and y."""

    names: list[str]
    axial: Array  # (cases,)
    sustained: Array  # the part of it that is dead load
    moments: Array  # (cases, 2): M2, the greater end moment, never negative
    end_ratios: Array  # (cases, 2): M1/M2, positive in double curvature
    lengths: tuple[float, float]  # k*lu
    shears: tuple[float, float] = (0.0, 0.0)  # along the depth and the width


def column_forces(
    column: FrameElement, storey: ColumnStorey, buckling: Buckling, table: DesignForces
) -> ColumnForces:
    """With the floors over and under the storey loaded all over, and on one side."""
    total = storey.total.copy()
    total[_RELIEF] = 0.0
    axial = total @ storey.reduction.matrix * column.length / max(column.top - column.bottom, 1e-9)
    over, under, between = column_demands(column, table).between_floors(storey)
    (top, top_share, top_psi), (bottom, bottom_share, bottom_psi) = (
        _end(column, level, storey, upper, table) for level, upper in ((over, True), (under, False))
    )
    combinations = table.basis.loads.strength.on(axial)
    names, weights = combinations.names, combinations.factors.T
    # (ends, whole or most or least, combinations, axes)
    ends = np.array(
        [
            [weights @ moments.T * share for moments in (joint.whole, joint.most, joint.least)]
            for joint, share in ((top, top_share), (bottom, bottom_share))
        ]
    )
    together, apart = _end_moments(ends[:, :1]), _end_moments(ends[:, 1:])
    # With no moment to go by, the least eccentricity bends it as the live load on one side would.
    one_sided = apart[1][apart[0].argmax(axis=0), (0, 1)]
    for moments in (together, apart):
        moments[1] = np.where(moments[0] > _NONE, moments[1], one_sided)
    for added in _between_floors(column, storey, between, weights, table):
        for moments in (together, apart):
            moments[1] = np.where(added > _SLIGHT * moments[0] + _NONE, -1.0, moments[1])
            moments[0] += added
    full, dead = weights @ axial, weights[:, D] * axial[D]
    rows = [("", full, together)]
    for axis in (0, 1):
        if (apart[0] - together[0])[:, axis].max() > 1.0 or (apart[1] - together[1])[:, axis].min() < -0.01:
            mixed = np.where(np.arange(2) == axis, apart, together)
            rows.append((", live load on one side", full, mixed))
    # Less axial load can be worse. The floor's own live load on one side is there, but is not counted on.
    lightest = np.minimum(dead + (full - dead) * _own_share(storey), full)
    rows += [
        (", upper floors unloaded", lightest, moments)
        for _, _, moments in rows[-2:]
        if (lightest < full).any()
    ]
    lengths = np.array(buckling.lengths)
    clear = np.maximum(lengths - top.depth, lengths / 2)
    k = np.array([braced_length_factor(*pair) for pair in zip(top_psi, bottom_psi, strict=True)])
    klu = lengths if column.overrides.unbraced_length else np.where(buckling.sways, lengths, k * clear)
    sums = np.abs(ends[0] + ends[1]).max(axis=(0, 1))
    shears = sums / np.maximum(lengths, 4 * max(column.section.depth, column.section.width))
    return ColumnForces(
        [name + pattern for pattern, *_ in rows for name in names],
        np.concatenate([load for _, load, _ in rows]),
        np.tile(dead, len(rows)),
        np.concatenate([moments[0] for *_, moments in rows]),
        np.where(buckling.sways, -1.0, np.concatenate([moments[1] for *_, moments in rows])),
        (float(klu[0]), float(klu[1])),
        (float(shears[0]), float(shears[1])),
    )


def _between_floors(
    column: FrameElement, storey: ColumnStorey, levels: list[Level], weights: Array, table: DesignForces
) -> Iterator[Array]:
    """Moments that no floor shares: from brackets, stairs and columns above, and from its own lean."""
    for level in levels:
        side = joint_at(column, level, storey, table)
        yield np.maximum(np.abs(weights @ side.most.T), np.abs(weights @ side.least.T))
    yield column_demands(column, table).lean_moments(storey, weights)


def _own_share(storey: ColumnStorey) -> float:
    """Of the column's variable load: what the floor at its top puts on it from one side."""
    variable = storey.reduction.matrix[:, D + 1 :].sum(axis=1)
    bearings = [one for _, one in (storey.upper.bearings if storey.upper else ())]
    own = sum(
        one.total @ variable
        for one in bearings
        if not (isinstance(one.source, FrameElement) and one.source.vertical)
    )
    whole = float(storey.total @ variable)
    return min(0.5 * float(own) / whole, 1.0) if whole > 0 else 0.0


def _end_moments(ends: Array) -> Array:
    """M2 and M1/M2, from the moments that each end may have. Like signs bend it in double curvature."""
    size = np.abs(ends).max(axis=1)
    greater = size.argmax(axis=0)
    near, far = (np.where(greater == index, ends[0], ends[1]) for index in (0, 1))
    sign = np.sign(np.take_along_axis(near, np.abs(near).argmax(axis=0)[None], axis=0))
    M2 = size.max(axis=0)
    return np.array([M2, np.where(M2 > _NONE, (far * sign).min(axis=0) / np.maximum(M2, _NONE), -1.0)])


def _end(
    column: FrameElement, level: Level | None, storey: ColumnStorey, upper: bool, table: DesignForces
) -> tuple[JointMoments, Array, Array]:
    """The joint, the storey's share of its moments, and ψ."""
    joint = joint_at(column, level, storey, table)
    if level is None:
        return joint, np.zeros(2), np.full(2, np.inf)
    legs = column_demands(column, table).legs_at(level.height)
    ux, uy, _ = np.array(column.depth_direction) / (np.hypot(*column.depth_direction[:2]) or 1.0)
    stiffness = np.array([[leg_stiffness(leg, *way) for way in ((ux, uy), (-uy, ux))] for leg in legs])
    both = stiffness.sum(axis=0)
    if not both.all():  # precast
        return joint, np.full(2, _share_by_length(legs, upper)), np.full(2, np.inf)
    # A column counts 4EI/l, and a floor 2EI/l as it bends in single curvature.
    psi = both / 2 / np.maximum(_CRACKED_FLOOR * joint.stiffness, 1e-9)
    return joint, stiffness[int(not upper)] / both, psi


def _share_by_length(legs: tuple[Leg | None, Leg | None], upper: bool) -> float:
    under, over = (1 / leg.length if leg else 0.0 for leg in legs)
    return (under if upper else over) / (under + over) if under + over else 1.0
