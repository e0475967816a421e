"""The demands on a floor, read from its solution once for all floors that are alike."""

import math
from dataclasses import replace
from functools import cache

import numpy as np
import shapely

from design.basis.design_basis import DesignBasis
from design.basis.groups import grouped
from design.forces.floors.demands import (
    SPAN,
    DesignStrip,
    ShearCut,
    SlabDemands,
)
from design.forces.floors.finite import FiniteElements
from design.forces.floors.floor import Floor, floor_of
from design.forces.floors.loading import FloorLoading
from design.forces.floors.restraint import enveloped
from design.forces.table import DesignForces, tabulated
from loadpath.actions.components import force
from loadpath.analysis.floors.solved import SolvedPlate
from loadpath.idealize.supports.plates import Plate
from loadpath.model.kinds import Role

_SLIGHT = 0.05  # of a floor's load


@tabulated
def analysed(plate: Plate, table: DesignForces) -> tuple[Floor, SlabDemands | str]:
    """The floor and its demands, or why it has none."""
    floor, solved = floor_of(plate, table), table.analysis.floors[plate]
    if obstacle := _circular(plate, floor, table) or solved.obstacle:
        return floor, obstacle
    return floor, _demands(floor, solved.plate, table.basis)


def _circular(plate: Plate, floor: Floor, table: DesignForces) -> str:
    """Beams are analysed on firm supports, which one that itself stands on the slab is not."""
    members = table.analysis.members
    beams = {line.element for line in plate.lines if line.element.role is Role.BEAM}
    under = {one.target for beam in beams for one in members[beam].reactions}
    for load in (one for slab in plate.slabs for one in members[slab].loads):
        if load.source and load.source in under and force(load.total) > _SLIGHT * force(floor.spread):
            return f"its beams bear on {load.source.identity.label}, which stands on it; state their supports"
    return ""


@grouped
def _demands(floor: Floor, plate: SolvedPlate | None, basis: DesignBasis) -> SlabDemands:
    loading = FloorLoading(floor, basis)
    if plate is None:
        return _scrap(floor, loading)
    held = FiniteElements(floor, plate, loading, basis.code).demands()
    if not any(held.wall_moments):
        return held

    @cache
    def pinned_fixed_envelope() -> SlabDemands | None:
        pinned = plate.on_pinned_walls
        return (
            enveloped(held, FiniteElements(floor, pinned, loading, basis.code).demands()) if pinned else None
        )

    return replace(held, pinned_fixed_envelope=pinned_fixed_envelope)


def _scrap(floor: Floor, loading: FloorLoading) -> SlabDemands:
    """All that is not over a support, as a cantilever with that load at its tip."""
    corners = shapely.points(shapely.get_coordinates(floor.suspended.segmentize(0.05)))
    reach = max(float(shapely.distance(floor.supports, corners).max()), 0.01)
    width = max(floor.suspended.difference(floor.supports).area / reach, math.sqrt(floor.suspended.area))
    clear = ~shapely.intersects_xy(floor.supports, *floor.points.T)
    (load,), (name,) = loading.greatest((floor.spread + floor.forces[clear].sum(axis=0))[None], np.zeros(1))
    place, Vu = floor.suspended.representative_point().coords[0], max(float(load), 0.0)
    strips = [
        DesignStrip(
            panel=index,
            place=place,
            direction=0,
            kind=SPAN,
            top=top,
            width=width,
            h=panel.h,
            Mu=Vu * reach,
            combination=name,
            Ma=0.0,
            covers=2 * panel.footprint.intersection(floor.suspended).area,
        )
        for index, panel in enumerate(floor.panels)
        for top in (True, False)  # between close joists it sags as well
    ]
    shears = [
        ShearCut(panel=one.panel, place=place, kind=SPAN, top=one.top, width=width, Vu=Vu, combination=name)
        for one in strips
    ]
    method = "statics, as a cantilever, since no part is more than two thicknesses from a support"
    return SlabDemands(method=method, strips=strips, shears=shears, punches=[], bays=[])
