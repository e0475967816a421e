"""A truss or frame, solved for its combinations. Like frames share the work."""

from dataclasses import dataclass, replace

import numpy as np

from design.basis.design_basis import DesignBasis
from design.basis.groups import grouped
from design.forces.plane_frames.loading import frame_loading
from design.forces.plane_frames.second_order import (
    Effects,
    Response,
    critical_factor,
    direct_analysis,
    first_order,
    lengths_of,
)
from design.forces.table import DesignForces, tabulated
from loadpath.actions.combinations import Combinations, Peak
from loadpath.actions.reduction import Reduction
from loadpath.analysis.substructures.plane_frame import SolvedFrame
from loadpath.geometry.shapes import Array
from loadpath.solvers.stiffness.model import Buckled, FrameLoads, FrameModel

_DIVISIONS = 20  # of a segment, so that a peak between load points is missed by under 0.3%


@dataclass(frozen=True, eq=False)
class FrameForces:
    """Under each named case."""

    names: list[str]
    loads: FrameLoads
    responses: list[Response]  # their cases follow each other
    buckling: Peak | None = None  # its load over that at which it buckles; its forces are then first-order


@tabulated
def strength_forces(solved: SolvedFrame, own: Reduction | None, table: DesignForces) -> FrameForces:
    """By direct analysis if the frame sways, and otherwise first-order."""
    loading = frame_loading(solved, table)
    names, loads = loading.combined(table.basis.loads.strength, own)
    if not solved.frame.sways:
        return _first_order(solved.model, names, loads, table.basis)
    elements = (one.element for one in solved.frame.segments)
    squash = np.array([(one.material.strength or np.inf) * one.section.area for one in elements])
    return _direct(solved.model, names, loads, len(loading.patterns), squash, table.basis)


@tabulated
def service_forces(solved: SolvedFrame, combinations: Combinations, table: DesignForces) -> FrameForces:
    """First-order, with the members' full stiffness."""
    return _first_order(solved.model, *frame_loading(solved, table).combined(combinations, None), table.basis)


@tabulated
def segment_effects(forces: FrameForces, segment: int, table: DesignForces) -> tuple[Array, Effects]:
    """Stations, and the effects there. Each comes twice: just before any load at it, and just past."""
    loads, length = forces.loads, lengths_of(forces.responses[0].model)[segment]
    points = loads.starts[(loads.members == segment) & (loads.ends - loads.starts < 1e-6)]
    stations = np.unique(np.clip([*np.linspace(0, length, _DIVISIONS + 1), *points], 0, length))
    sides = [
        np.concatenate([one.along(segment, stations, before) for one in forces.responses], axis=2)
        for before in (True, False)
    ]
    return stations.repeat(2), Effects(
        *np.stack(sides, axis=2).reshape(len(Effects._fields), 2 * len(stations), -1)
    )


@grouped
def _first_order(model: FrameModel, names: list[str], loads: FrameLoads, basis: DesignBasis) -> FrameForces:
    return FrameForces(names, loads, [first_order(model, loads)])


@grouped
def _direct(
    model: FrameModel, names: list[str], loads: FrameLoads, patterns: int, squash: Array, basis: DesignBasis
) -> FrameForces:
    """All the patterns of a combination are softened by the axial forces of its full load."""
    responses, swayed, buckling = [], [], []
    for first in range(0, len(names), patterns):
        own = replace(loads, values=loads.values[:, first : first + patterns])
        try:
            responses.append(direct_analysis(model, own, squash))
        except Buckled:
            buckling.append(Peak(1 / critical_factor(model, own, squash), names[first]))
        swayed += 2 * names[first : first + patterns]
    if buckling:
        return FrameForces(names, loads, [first_order(model, loads)], max(buckling))
    return FrameForces(swayed, loads, responses)
