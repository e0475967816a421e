"""A floor as a plate model, and its loads as that model's cases."""

import math
from dataclasses import replace

import numpy as np
import shapely
from scipy.spatial import cKDTree

from design.forces.floors.bays import Bays
from design.forces.floors.floor import Floor
from design.forces.floors.panel import POISSON
from loadpath.actions.components import COMPONENTS, LIVE
from loadpath.geometry.shapes import area_of, difference, intersection, polygons
from loadpath.idealize.tolerances import SIDE_GAP
from loadpath.solvers.plate import ColumnSpring, LineSpring, PlateLoads, PlateModel, Soil, Zone

_SUBGRADE = 27e6  # N/m³, or 100 pci: an ordinary subgrade under a slab
_MOST_NODES = 9000
_JITTER = 1e-4  # m
_MOST_ZONES = 24  # of live load; more bays than this share them with bays that are far away


def plate_model(floor: Floor) -> PlateModel:
    """Its columns begin with the floor's columns, and its lines with the floor's walls."""
    corners = shapely.get_coordinates(floor.suspended.segmentize(1.0))
    inner = [shapely.maximum_inscribed_circle(part, 0.05).length for part in _clear_parts(floor)]
    radius = max(*inner, float(shapely.distance(floor.supports, shapely.points(corners)).max()) / 2, 0.3)
    size = max(min(radius / 5.5, 0.7), 0.1, math.sqrt(floor.outline.area / _MOST_NODES))

    def rigidity(Ec: float, h: float) -> float:
        return Ec * h**3 / 12 / (1 - POISSON**2)

    first, *others = floor.panels
    zones = [Zone(one.footprint, rigidity(one.Ec, one.h)) for one in others]
    drops = [(depth, outline, one) for one in floor.panels for outline, depth in one.drops]
    zones += [
        Zone(outline, rigidity(one.Ec, one.h + depth))
        for depth, outline, one in sorted(drops, key=lambda d: d[0])
    ]
    beams = shapely.union_all([beam.body for beam in floor.beams])
    springs = [
        replace(one.spring, rigid=one.spring.rigid or beams.dwithin(one.spring.outline, SIDE_GAP))
        for one in floor.columns
    ]
    return PlateModel(
        outline=floor.outline,
        rigidity=rigidity(first.Ec, first.h),
        size=size,
        poisson=POISSON,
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


def _clear_parts(floor: Floor) -> list[shapely.Polygon]:
    return [floor.suspended.centroid.buffer(0.1), *polygons(difference(floor.suspended, floor.supports), 0.5)]


def plate_loads(floor: Floor, bays: Bays, patterned: bool) -> PlateLoads:
    """The components, followed by the live load on each zone if it is to be arranged."""
    if not patterned:
        return PlateLoads(
            patches=tuple(floor.patches), points=floor.points, forces=floor.forces, moments=floor.moments
        )
    centres = bays.centres[bays.radii > 0.2 * bays.radii.max()]
    count = min(len(centres), _MOST_ZONES)
    tree, zones = cKDTree(centres), list(range(count))
    for centre in centres[count:]:
        gaps = np.hypot(*(centres[: len(zones)] - centre).T)
        zones.append(max(range(count), key=lambda zone: gaps[np.array(zones) == zone].min()))
    columns = np.eye(count)[zones]
    # GEOS makes invalid cells around sites that lie on one circle, as those of a regular grid do.
    sites = centres + np.random.default_rng(0).uniform(-_JITTER, _JITTER, centres.shape)
    cells = shapely.voronoi_polygons(shapely.multipoints(sites), extend_to=floor.outline, ordered=True)
    patches = [(area, np.pad(pressure, (0, count))) for area, pressure in floor.patches]
    for cell, column in zip(cells.geoms if count > 1 else [floor.outline], columns, strict=True):
        patches += [
            (
                intersection(area, area_of(cell)),
                np.concatenate([np.zeros(COMPONENTS), pressure[LIVE].sum() * column]),
            )
            for area, pressure in floor.patches
            if pressure[LIVE].any() and area.intersects(cell)
        ]
    own = columns[tree.query(floor.points)[1]]
    return PlateLoads(
        patches=tuple(patches),
        points=floor.points,
        forces=np.hstack([floor.forces, own * floor.forces[:, LIVE].sum(axis=1)[:, None]]),
        moments=np.dstack([floor.moments, own[:, None] * floor.moments[..., LIVE].sum(axis=2)[..., None]]),
    )
