"""The restraint of a slab by concrete walls. They are checked as pinned, so it is not taken for granted."""

import math
from dataclasses import replace

import numpy as np

from design.forces.floors.demands import SlabDemands
from design.forces.floors.floor import Floor
from design.forces.floors.loading import FloorLoading
from loadpath.analysis.floors.bays import Bays
from loadpath.model.elements import Element
from loadpath.solvers.plate import PlateSolution

_BESIDE = 0.1  # m from a slab to a wall that holds it
_SLIGHT = 0.1  # of the greatest moment on a slab's walls: less is not what holds it
_LEAST_WIDTH = 1.0  # m of wall that share a moment


def wall_moments(floor: Floor, plate: PlateSolution, bays: Bays, loading: FloorLoading) -> tuple[float, ...]:
    """For each wall, the greatest factored moment per length, averaged over the width of a design strip."""
    found = []
    for wall, row in zip(floor.walls, plate.rows, strict=False):
        line, lengths = wall.spring, np.diff(row.limits)
        if not line.rotational or not len(row.nodes):
            found.append(0.0)
            continue
        moments = row.springs[:, 2:] * np.einsum("nj,njc->nc", row.frames[:, 2], plate.motion[row.nodes])
        stations, own = row.limits[:-1] + lengths / 2, bays.at(plate.mesh.nodes[row.nodes])
        widths = np.maximum(bays.strip_widths[own], _LEAST_WIDTH)
        windows = np.abs(stations[:, None] - stations) <= widths[:, None] / 2
        means = windows @ moments / np.maximum(windows @ lengths, 1e-6)[:, None]
        found.append(max(float(loading.greatest(sign * means, bays.areas[own])[0].max()) for sign in (1, -1)))
    return tuple(found)


def enveloped(held: SlabDemands, pinned: SlabDemands) -> SlabDemands:
    """Of one floor with its walls' restraint and without it."""
    punches = [
        replace(
            one,
            Vu=np.concatenate([one.Vu, other.Vu]),
            Msc=np.hstack([one.Msc, other.Msc]),
            combinations=[*one.combinations, *other.combinations],
        )
        for one, other in zip(held.punches, pinned.punches, strict=True)
    ]
    return replace(
        held,
        strips=held.strips + [replace(one, covers=0.0) for one in pinned.strips],
        shears=held.shears + pinned.shears,
        punches=punches,
        bays=held.bays + pinned.bays,
    )


def restraining_walls(floor: Floor, demands: SlabDemands, index: int) -> dict[Element, float]:
    """Those that one slab of the floor leans on, each with its moment per length."""
    bent = [(one, Mu) for one, Mu in zip(floor.walls, demands.wall_moments, strict=True) if Mu > 0]
    own = [(one, Mu) for one, Mu in bent if one.body.dwithin(floor.panels[index].footprint, _BESIDE)] or bent
    least = _SLIGHT * max((Mu for _, Mu in own), default=math.inf)
    return {one.element: Mu for one, Mu in sorted(own, key=lambda pair: pair[1]) if Mu >= least}
