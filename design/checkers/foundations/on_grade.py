"""Slabs on the ground: the pressure under them, and their work as a footing where they carry structure."""

from dataclasses import replace

import numpy as np
import scipy
import shapely

from design.aci318.footings import bearing_strength
from design.aci318.footings.reinforced import EARTH_COVER
from design.assessment.checks import strength_check, worst_ratio
from design.assessment.records import Assessment, Term
from design.checkers.foundations.base import Base, base_of
from design.checkers.foundations.footing import THINNEST_MAT, assess, is_ground_slab
from design.checkers.foundations.loads import Load, LoadKind
from design.checkers.foundations.stated import (
    LEAST_PRESUMED,
    allowable_bearing,
    bearing_check,
    merged,
    soil_assessment,
)
from design.checkers.foundations.thickness import thicknesses
from design.checkers.procedure import Legacy
from design.detailing.materials import is_concrete, materials_of
from design.forces.table import DesignForces
from loadpath.analysis.member import Member
from loadpath.geometry.shapes import Array
from loadpath.idealize.supports.panels import SlabAction
from loadpath.model.inputs import Input, Origin
from loadpath.model.kinds import Role

_WHOLLY = 1e-3  # m² that may be off the soil
_SPREAD = 4.0  # thicknesses: the radius over which a slab spreads a partition or a light load
_LEAST_RADIUS = 0.5  # m
_LIGHT_POINT, _LIGHT_LINE = 10e3, 10e3  # N and N/m in service: any slab carries this, as it does a partition
_TURNS = np.arange(24) * 2.399963  # the golden angle fills a disc evenly
_DISC = np.sqrt((np.arange(24) + 0.5) / 24)[:, None] * np.column_stack([np.cos(_TURNS), np.sin(_TURNS)])


class SlabOnGradeChecker:
    def accepts(self, member: Member) -> bool:
        slab, action = member.element, member.action
        if is_ground_slab(member):
            return True
        if slab.role is not Role.SLAB or not isinstance(action, SlabAction) or action.soil.is_empty:
            return False
        return True

    def check(self, member: Member, table: DesignForces) -> Assessment:
        assert isinstance(member.action, SlabAction)
        spans = member.element.footprint.area - member.action.soil.area > _WHOLLY
        return replace(self._check(member, table), supplement=spans and not is_ground_slab(member))

    def _check(self, member: Member, table: DesignForces) -> Assessment:
        assert isinstance(member.action, SlabAction)
        slab, soil = member.element, member.action.soil
        base = base_of(member, table, wide=True, part=soil)
        heavy = [load for load in base.loads if _is_heavy(load, base)]
        floor = _floor(replace(base, loads=tuple(load for load in base.loads if load not in heavy)), table)
        if not heavy:
            return floor
        if is_concrete(slab) and thicknesses(slab)[0] >= THINNEST_MAT:
            mat = assess(base, table, remedies=False)
            if not mat.unchecked and worst_ratio(mat.checks) <= 1:
                return mat
            floor = replace(floor, advice=tuple(check for check in mat.checks if check.ratio > 1))
        return merged(floor, _footings(base, heavy, table))


def _line_load(load: Load, base: Base) -> float:
    assert load.headings is not None
    return base.service.greatest(load.values / np.maximum(np.hypot(*load.headings.T), 0.05)[:, None])[0]


def _is_heavy(load: Load, base: Base) -> bool:
    if load.source is None or not load.source.role.structural or load.source.role is Role.SLAB:
        return False
    if base.service.greatest(load.total)[0] <= _LIGHT_POINT:
        return False
    return load.kind is not LoadKind.LINE or _line_load(load, base) > _LIGHT_LINE


def _floor(base: Base, table: DesignForces) -> Assessment:
    pressure, name = base.service.greatest(_pressures(base))
    if allowable_bearing(base.element, table) is not None:
        return soil_assessment(base.element, pressure, name, "footings under its heaviest loads", table)
    if pressure > LEAST_PRESUMED:
        return merged(soil_assessment(base.element, pressure, name, "", table), _crushing(base, table))
    least = table.units.pressure(LEAST_PRESUMED)
    text = f"soil good for {least}, the least that the IBC presumes; not loose fill or peat"
    return Assessment(
        checks=(replace(bearing_check(pressure, name, LEAST_PRESUMED), clause="IBC Table 1806.2"),),
        inputs=(Input("allowable_bearing", LEAST_PRESUMED, "Pa", Origin.DEFAULT, text),),
        figures=(Term("soil_pressure", pressure, "Pa"),),
    )


def _crushing(base: Base, table: DesignForces) -> Assessment:
    """The one limit state left where the soil is a condition."""
    m, _, needs = materials_of(base.element, EARTH_COVER, table.basis)
    Pu, name = base.strength.greatest(_pressures(base))
    strength = bearing_strength(1.0, 1.0, m.fc, m.code)
    check = strength_check("concrete_bearing", Pu, "N", strength, name, f"on {table.units.area(1.0)}")
    return Assessment(checks=(check,), requirements=tuple(needs))


def _pressures(base: Base) -> Array:
    """(places, 5): in each area of load, and under each partition or light load."""
    points, values = base.rows
    inner = [area.intersection(base.outline) for area, _ in base.patches]
    spots = shapely.get_coordinates(shapely.point_on_surface([base.outline, *inner]))
    places = np.concatenate([spots, points])
    pressures = np.tile(base.weight, (len(places), 1))
    for area, pressure in base.patches:
        pressures[shapely.contains_xy(area, *places.T)] += pressure
    if len(points):
        radius = max(_SPREAD * thicknesses(base.element)[0], _LEAST_RADIUS)
        tree = scipy.spatial.cKDTree(points)
        near = tree.sparse_distance_matrix(tree, radius, output_type="ndarray")
        loads = np.column_stack([np.bincount(near["i"], one[near["j"]], len(points)) for one in values.T])
        shapely.prepare(base.outline)
        on_slab = shapely.intersects_xy(base.outline, *(points[:, None] + radius * _DISC).T).mean(axis=0)
        pressures[len(spots) :] += loads / (np.pi * radius**2 * np.maximum(on_slab, 0.1))[:, None]
    return pressures


def _footings(base: Base, heavy: list[Load], table: DesignForces) -> Assessment:
    """Models seldom show the footings and thickenings under a slab, so their absence is not a failure."""
    units, allowable = table.units, allowable_bearing(base.element, table)
    points = [base.service.greatest(load.total)[0] for load in heavy if load.kind is not LoadKind.LINE]
    lines = [_line_load(load, base) for load in heavy if load.kind is LoadKind.LINE]
    needs, figures = [], []
    if points:
        size = f" ({units.area(max(points) / allowable)} and more for its own weight)" if allowable else ""
        what = "the column" if len(points) == 1 else f"the {len(points)} columns"
        needs.append(
            f"a footing under {what} on it, for a service load of up to {units.force(max(points))}{size}"
        )
        figures.append(Term("base_load", max(points), "N"))
    if lines:
        size = (
            f" ({units.size(max(lines) / allowable)} wide and more for its own weight)" if allowable else ""
        )
        what = "the bearing wall or beam" if len(lines) == 1 else f"the {len(lines)} bearing walls or beams"
        needs.append(
            f"a footing under {what} on it, for a service load of up to {units.line_load(max(lines))}{size}"
        )
        figures.append(Term("base_line_load", max(lines), "N/m"))
    return Assessment(requirements=tuple(needs), figures=tuple(figures))


CHECKER = Legacy(SlabOnGradeChecker())
