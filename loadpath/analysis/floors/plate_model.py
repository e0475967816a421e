"""A floor as a plate model, and the zones on which its live load is patterned."""

import math
from dataclasses import replace

import numpy as np
import shapely

from loadpath.analysis.floors.bays import Bays
from loadpath.analysis.floors.cast_floor import CastFloor
from loadpath.analysis.floors.framing import POISSON, plate_rigidity
from loadpath.geometry.shapes import Array, difference, polygons
from loadpath.idealize.tolerances import SIDE_GAP
from loadpath.model.elements import Slab
from loadpath.model.kinds import System
from loadpath.solvers.plate import ColumnSpring, LineSpring, PlateModel, Soil, Zone

_SUBGRADE = 27e6  # N/m³, or 100 pci: an ordinary subgrade under a slab
_MOST_NODES = 9000
_SEAM = 0.25  # of an element: nodes about this near the border of two zones belong to both
_MOST_ZONES = 24  # of live load; more bays than this share them with bays that are far away


def plate_model(floor: CastFloor, slabs: list[Slab]) -> PlateModel:
    """Its columns begin with the floor's columns, and its lines with the floor's walls."""
    corners = shapely.get_coordinates(floor.suspended.segmentize(1.0))
    inner = [shapely.maximum_inscribed_circle(part, 0.05).length for part in _clear_parts(floor)]
    radius = max(*inner, float(shapely.distance(floor.supports, shapely.points(corners)).max()) / 2, 0.3)
    size = max(min(radius / 5.5, 0.7), 0.1, math.sqrt(floor.outline.area / _MOST_NODES))

    slabs = sorted(slabs, key=lambda one: np.round([-one.footprint.area, *one.footprint.bounds], 2).tolist())
    zones = [Zone(one.footprint, plate_rigidity(one)) for one in slabs[1:]]
    drops = sorted(((drop, one) for one in slabs for drop in one.drops), key=lambda pair: pair[0].depth)
    zones += [Zone(drop.outline, plate_rigidity(one, drop.depth)) for drop, one in drops]
    beams = shapely.union_all([beam.body for beam in floor.beams])
    springs = [
        replace(one.spring, rigid=one.spring.rigid or beams.dwithin(one.spring.outline, SIDE_GAP))
        for one in floor.columns
    ]
    return PlateModel(
        outline=floor.outline,
        rigidity=plate_rigidity(slabs[0]),
        size=size,
        poisson=0.0 if slabs[0].system is System.ONE_WAY else POISSON,  # strips do not bend each other
        zones=tuple(zones),
        columns=(
            *springs,
            *(one.spring for one in floor.posts),
            *(one for one in floor.beam_supports if isinstance(one, ColumnSpring)),
        ),
        lines=(
            *(one.spring for one in floor.walls),
            *(one for one in floor.beam_supports if isinstance(one, LineSpring)),
        ),
        beams=tuple(beam.stiffness for beam in floor.beams),
        soils=() if floor.soil.is_empty else (Soil(floor.soil, _SUBGRADE),),
    )


def _clear_parts(floor: CastFloor) -> list[shapely.Polygon]:
    return [floor.suspended.centroid.buffer(0.1), *polygons(difference(floor.suspended, floor.supports), 0.5)]


def pattern_zones(bays: Bays, places: Array, size: float) -> Array:
    """(places, zones): the share of the live load at each place that is in each zone."""
    centres = bays.centres[bays.radii > 0.2 * bays.radii.max()]
    count = min(len(centres), _MOST_ZONES)
    zones = list(range(count))
    for centre in centres[count:]:
        gaps = np.hypot(*(centres[: len(zones)] - centre).T)
        zones.append(max(range(count), key=lambda zone: gaps[np.array(zones) == zone].min()))
    distances = np.hypot(*(places[:, None] - centres).transpose(2, 0, 1))
    weights = np.maximum(1 - (distances - distances.min(axis=1, keepdims=True)) / (2 * _SEAM * size), 0.0)
    return np.asarray(weights / weights.sum(axis=1, keepdims=True) @ np.eye(count)[zones])
