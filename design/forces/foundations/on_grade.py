"""The pressure under a slab on the ground, and the structure that stands on it."""

from dataclasses import dataclass, replace

import numpy as np
import scipy.spatial
import shapely

from design.basis.design_basis import DesignBasis
from design.forces.foundations.base import Base, base_of
from design.forces.foundations.demands import FootingAnalysis
from design.forces.foundations.footings import Unstable, analysed, is_ground_slab
from design.forces.foundations.loads import Load, LoadKind
from design.forces.table import DesignForces
from loadpath.analysis.member import Member
from loadpath.geometry.shapes import Array
from loadpath.idealize.supports.panels import SlabAction
from loadpath.model.elements import Element
from loadpath.model.kinds import Role

_WHOLLY = 1e-3  # m² that may be off the soil
_SPREAD = 4.0  # thicknesses: the radius over which a slab spreads a partition or a light load
_LEAST_RADIUS = 0.5  # m
_LIGHT_POINT, _LIGHT_LINE = 10e3, 10e3  # N and N/m in service: any slab carries this, as it does a partition
_TURNS = np.arange(24) * 2.399963  # the golden angle fills a disc evenly
_DISC = np.sqrt((np.arange(24) + 0.5) / 24)[:, None] * np.column_stack([np.cos(_TURNS), np.sin(_TURNS)])


@dataclass(frozen=True, eq=False, kw_only=True)
class GroundSlabForces:
    """Of the part of a slab that lies on the soil."""

    element: Element
    base: Base
    pressures: Array  # (places, cases), without the heavy loads
    point_loads: list[float]  # in service, of each column that is too heavy for a floor
    line_loads: list[float]  # and per length, of each such wall or beam
    partly_suspended: bool

    def as_mat(self, basis: DesignBasis) -> FootingAnalysis | Unstable:
        """With all its loads, heavy or not."""
        return analysed(self.base, basis)


def ground_slab_forces(member: Member, table: DesignForces) -> GroundSlabForces | None:
    """None if no part of it is a floor on the soil."""
    slab, action = member.element, member.action
    if not isinstance(action, SlabAction) or action.soil.is_empty:
        return None
    thin_mat = is_ground_slab(member)
    if slab.role is not Role.SLAB and not thin_mat:
        return None
    base = base_of(member, table, wide=True, part=action.soil)
    heavy = [load for load in base.loads if _is_heavy(load, base)]
    return GroundSlabForces(
        element=slab,
        base=base,
        pressures=_pressures(replace(base, loads=tuple(load for load in base.loads if load not in heavy))),
        point_loads=[
            base.service.greatest(load.total).value for load in heavy if load.kind is not LoadKind.LINE
        ],
        line_loads=[_line_load(load, base) for load in heavy if load.kind is LoadKind.LINE],
        partly_suspended=slab.footprint.area - action.soil.area > _WHOLLY and not thin_mat,
    )


def _line_load(load: Load, base: Base) -> float:
    return base.service.greatest(load.values / np.maximum(np.hypot(*load.headings.T), 0.05)[:, None])[0]


def _is_heavy(load: Load, base: Base) -> bool:
    if not load.source.role.structural or load.source.role is Role.SLAB:
        return False
    if base.service.greatest(load.total)[0] <= _LIGHT_POINT:
        return False
    return load.kind is not LoadKind.LINE or _line_load(load, base) > _LIGHT_LINE


def _pressures(base: Base) -> Array:
    """(places, cases): in each area of load, and under each partition or light load."""
    points, values = base.rows
    inner = [area.intersection(base.outline) for area, _ in base.patches]
    spots = shapely.get_coordinates(shapely.point_on_surface([base.outline, *inner]))
    places = np.concatenate([spots, points])
    pressures = np.tile(base.weight, (len(places), 1))
    for area, pressure in base.patches:
        pressures[shapely.contains_xy(area, *places.T)] += pressure
    if len(points):
        radius = max(_SPREAD * base.properties.thickness, _LEAST_RADIUS)
        tree = scipy.spatial.cKDTree(points)
        near = tree.sparse_distance_matrix(tree, radius, output_type="ndarray")
        loads = np.column_stack([np.bincount(near["i"], one[near["j"]], len(points)) for one in values.T])
        shapely.prepare(base.outline)
        on_slab = shapely.intersects_xy(base.outline, *(points[:, None] + radius * _DISC).T).mean(axis=0)
        pressures[len(spots) :] += loads / (np.pi * radius**2 * np.maximum(on_slab, 0.1))[:, None]
    return pressures
