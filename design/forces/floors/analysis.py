"""Chooses how a floor is analysed, and does it once for all floors that are alike."""

import math
from dataclasses import replace
from functools import cache

import numpy as np
import shapely

from design.basis.design_basis import DesignBasis
from design.basis.groups import grouped
from design.forces.floors.demands import (
    COLUMN_STRIP,
    MIDDLE_STRIP,
    SPAN,
    Bay,
    DesignStrip,
    ShearCut,
    SlabDemands,
)
from design.forces.floors.direct import DirectDesign
from design.forces.floors.finite import FiniteElements
from design.forces.floors.floor import Floor, floor_of
from design.forces.floors.grid import Irregular, grid_of
from design.forces.floors.loading import FloorLoading
from design.forces.floors.restraint import enveloped, on_pinned_walls
from design.forces.table import DesignForces, tabulated
from loadpath.actions.components import force
from loadpath.idealize.supports.plates import Plate
from loadpath.model.kinds import Role
from loadpath.solvers.plate import UnstablePlate

_SLIGHT = 0.05  # of a floor's load
_SCRAP = 2  # thicknesses: a slab that reaches no further from its supports is no plate


@tabulated
def analysed(plate: Plate, table: DesignForces) -> tuple[Floor, SlabDemands | str]:
    """The floor and its demands, or why it has none."""
    floor = floor_of(plate, table)
    return floor, _circular(plate, floor, table) or _demands(floor, table.basis)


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
def _demands(floor: Floor, basis: DesignBasis) -> SlabDemands | str:
    if floor.supports.is_empty or floor.suspended.is_empty:
        return "nothing is found to hold it up"
    loading = FloorLoading(floor, basis)
    h = min(panel.h for panel in floor.panels)
    if floor.supports.buffer(_SCRAP * h).contains(floor.suspended) and not floor.posts:
        return _scrap(floor, loading)
    try:
        direct = DirectDesign(floor, grid_of(floor), loading, basis.code).demands()
        return replace(direct, closer_bays=cache(lambda: _plate_bays(floor, loading, direct, basis)))
    except Irregular as limit:
        why = f"the Direct Design Method does not apply: {limit}"
    try:
        held = FiniteElements(floor, loading, basis.code).demands(why)
    except UnstablePlate as error:
        return f"it cannot be analysed as a plate, because {error}"
    if not any(held.wall_moments):
        return held
    return replace(
        held, pinned_fixed_envelope=cache(lambda: _pinned_fixed_envelope(floor, loading, held, basis))
    )


def _pinned_fixed_envelope(
    floor: Floor, loading: FloorLoading, held: SlabDemands, basis: DesignBasis
) -> SlabDemands | None:
    try:
        pinned = FiniteElements(on_pinned_walls(floor), loading, basis.code).demands(held.why)
    except UnstablePlate:
        return None
    return enveloped(held, pinned)


def _plate_bays(floor: Floor, loading: FloorLoading, direct: SlabDemands, basis: DesignBasis) -> list[Bay]:
    """Deflections by finite elements, with the bars and least thicknesses of the direct design."""

    def named(strip: DesignStrip) -> DesignStrip:
        return strip if strip.kind == COLUMN_STRIP else replace(strip, kind=MIDDLE_STRIP)

    found = []
    for bay in FiniteElements(floor, loading, basis.code).bays():
        sags = [
            replace(sag, strips=tuple((named(one), weight) for one, weight in sag.strips)) for sag in bay.sags
        ]
        panel = direct.bays[int(np.argmin([math.dist(one.place, bay.place) for one in direct.bays]))]
        found.append(replace(bay, sags=tuple(sags), least_thickness=panel.least_thickness))
    return found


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
    why = "no part is more than two thicknesses from a support"
    return SlabDemands(
        method="statics, as a cantilever", why=why, strips=strips, shears=shears, punches=[], bays=[]
    )
