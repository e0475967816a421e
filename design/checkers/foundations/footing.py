"""Footings, pile caps and mats: which analysis suits one, and its verdict."""

import contextlib
from dataclasses import replace

import numpy as np
import shapely

from design.aci318.footings import bearing_strength
from design.aci318.footings.reinforced import EARTH_COVER, LEAST_DEPTH
from design.assessment.checks import strength_check
from design.assessment.records import Assessment
from design.checkers.foundations.base import Base, base_of
from design.checkers.foundations.demands import FootingAnalysis
from design.checkers.foundations.mat import Mat
from design.checkers.foundations.pad import RigidFooting
from design.checkers.foundations.seats import column_bearing
from design.checkers.foundations.stated import allowable_bearing, merged, soil_assessment
from design.checkers.foundations.strip import StripFooting
from design.checkers.foundations.thickness import concrete_assessment, thicknesses
from design.checkers.procedure import Legacy
from design.detailing.materials import Materials, materials_of
from design.forces.table import DesignForces
from design.soil import Overturns
from loadpath.actions.components import force
from loadpath.analysis.member import Member
from loadpath.idealize.supports.panels import SlabAction
from loadpath.model.elements import Element
from loadpath.model.kinds import Role, Substance, System
from loadpath.solvers.plate import UnstablePlate
from loadpath.units import INCH

THINNEST_MAT = LEAST_DEPTH + EARTH_COVER + 0.25 * INCH
_RIGID_CAP = 8.0  # thicknesses long
_POST = 40e3  # N, factored: a strip under walls spreads a column this light as it does a beam's end
_TRACE = 0.02  # of the load


def is_ground_slab(member: Member) -> bool:
    """A base slab under walls that is too thin to be a mat is a floor, whose thickenings are not drawn."""
    element, action = member.element, member.action
    if element.system is not System.MAT or not isinstance(action, SlabAction) or action.soil.is_empty:
        return False
    columns = any(one.source and one.source.role is Role.COLUMN for one in member.loads)
    return thicknesses(element)[1] < THINNEST_MAT and not columns


class FootingChecker:
    def accepts(self, member: Member) -> bool:
        return member.element.role is Role.FOOTING and not is_ground_slab(member)

    def check(self, member: Member, table: DesignForces) -> Assessment:
        base = _base(member, table)
        under = _other_supports(member)
        if under:
            return _on_other_members(base, under, table)
        guids = [load.source.identity.guid if load.source else None for load in (*base.loads, *base.piles)]
        key = ("footing", _likeness(base))
        if key not in table.memo:
            table.memo[key] = assess(base, table), guids
        found, first = table.memo[key]
        own = dict(zip(first, guids, strict=True))
        return replace(found, checks=tuple(replace(c, at=own[c.at]) if c.at else c for c in found.checks))


def _base(member: Member, table: DesignForces) -> Base:
    return base_of(member, table, wide=member.element.system is System.MAT)


def _likeness(base: Base) -> tuple:
    """Footings that agree in this have one verdict."""

    def rounded(values: np.ndarray, decimals: int) -> bytes:
        return (np.round(values, decimals) + 0.0).tobytes()

    def shape(area: shapely.Geometry) -> bytes:
        return rounded(np.unique(shapely.get_coordinates(area).round(4), axis=0), 4)

    element = base.element
    loads = tuple(
        (
            load.kind,
            rounded(load.points, 4),
            rounded(load.values, 0),
            shape(load.seat),
            load.source and (load.source.role, load.source.material, load.source.overrides),
            getattr(load.source, "section", None),
        )
        for load in (*base.loads, *base.piles)
    )
    sizes = rounded(np.array([*thicknesses(element), base.outline.area]), 4), rounded(base.weight, 0)
    unique = element if base.patches or not _is_rigid(base) else None
    return (
        shape(base.outline),
        sizes,
        element.system,
        element.material,
        element.overrides,
        repr(element.details),
        loads,
        unique,
    )


def _is_rigid(base: Base) -> bool:
    bearing = any(line.is_structure for line in base.lines)
    if base.patches or base.element.role is Role.SLAB:
        return False
    if base.piles:
        stubby = base.size[0] <= _RIGID_CAP * thicknesses(base.element)[1] or len(base.piles) <= 2
        return base.element.system is not System.MAT and (stubby or (len(base.columns) == 1 and not bearing))
    if base.element.system is System.STRIP:
        return not base.lines and len(base.columns) <= 2
    return base.element.system is not System.MAT or (len(base.columns) <= 1 and not bearing)


def _analysis(base: Base, materials: Materials, table: DesignForces) -> FootingAnalysis:
    if _is_rigid(base):
        return RigidFooting(base, allowable_bearing(base.element, table), table)
    posts = all(base.strength.greatest(column.total)[0] < _POST for column in base.columns)
    if base.element.system is System.STRIP and base.lines and posts and not base.piles:
        strip = StripFooting(_with_patches_as_weight(base), table)
        if strip.slices:
            return strip
    key = ("mat", base.element)
    if key not in table.memo:
        table.memo[key] = Mat(base, thicknesses(base.element)[0], materials, table)
    mat: Mat = table.memo[key]
    return mat


def _with_patches_as_weight(base: Base) -> Base:
    """A footing that was modeled as a floor has floor loads, which pass straight through it."""
    pressures = [
        sum(
            (load for other, load in base.patches if other.intersects(area.representative_point())),
            base.weight,
        )
        for area, _ in base.patches
    ]
    return replace(base, weight=np.max([base.weight, *pressures], axis=0))


def flexible_reactions(cap: Member, table: DesignForces) -> dict[Element | None, np.ndarray]:
    """The reduced load on each pile of a cap or mat that is analysed as a plate. Empty for a rigid one."""
    key = ("pile reactions", cap.element)
    if key not in table.memo:
        table.memo[key], base = {}, _base(cap, table)
        if not _is_rigid(base) and not _other_supports(cap):
            with contextlib.suppress(UnstablePlate):  # the cap reports it
                mat = _analysis(base, materials_of(cap.element, EARTH_COVER, table.basis)[0], table)
                assert isinstance(mat, Mat)
                table.memo[key] = {pile.source: pile.total for pile in mat.piles}
    found: dict[Element | None, np.ndarray] = table.memo[key]
    return found


def holding_moment(footing: Member, tie: Element, table: DesignForces) -> float:
    """The factored moment with which a beam on a rigid footing keeps it from turning, if it has to."""
    key = holding_moment, footing.element
    if key not in table.memo:
        table.memo[key], base = {}, _base(footing, table)
        if _is_rigid(base) and not _other_supports(footing):
            with contextlib.suppress(Overturns):  # the footing reports it
                table.memo[key] = RigidFooting(base, allowable_bearing(base.element, table), table).held_by
    return float(table.memo[key].get(tie, 0.0))


def assess(base: Base, table: DesignForces, *, remedies: bool = True) -> Assessment:
    element = base.element
    materials, inputs, needs = materials_of(element, EARTH_COVER, table.basis)
    try:
        analysis = _analysis(base, materials, table)
    except (Overturns, UnstablePlate) as error:
        return Assessment(unchecked=(f"{error}, so it must be held down or tied",))
    found = Assessment(
        requirements=tuple(analysis.requirements),
        inputs=tuple(analysis.inputs),
        figures=tuple(analysis.figures),
    )
    if analysis.pressure:
        found = merged(
            soil_assessment(element, *analysis.pressure, "a base at least {} larger", table), found
        )
    substance = element.material.substance
    if not (substance.is_concrete or substance is Substance.UNKNOWN):
        return merged(
            found, Assessment(unchecked=(f"the strength of a footing of {substance} is not checked",))
        )
    return merged(
        Assessment(requirements=tuple(needs), inputs=tuple(inputs)),
        concrete_assessment(base, analysis, materials, table, remedies=remedies),
        column_bearing(base, thicknesses(element)[0], materials, table),
        found,
    )


def _other_supports(member: Member) -> list[Element]:
    least = _TRACE * abs(force(member.total))
    return [
        one.target
        for one in member.reactions
        if isinstance(one.target, Element) and one.target.role is not Role.PILE and force(one.total) > least
    ]


def _on_other_members(base: Base, under: list[Element], table: DesignForces) -> Assessment:
    """A step or pedestal only passes its load on to the footing under it."""
    if len(set(under)) > 1 or under[0].role is not Role.FOOTING:
        return Assessment(unchecked=("it spans between other members; give it the role of a slab or a beam",))
    materials, inputs, needs = materials_of(base.element, EARTH_COVER, table.basis)
    area = base.outline.area
    Pu, name = base.strength.greatest(base.rows[1].sum(axis=0) + base.weight * area)
    strength = bearing_strength(area, area, materials.fc, table.code)
    check = strength_check("concrete_bearing", Pu, "N", strength, name, "on the footing under it")
    return merged(
        Assessment(checks=(check,), requirements=tuple(needs), inputs=tuple(inputs)),
        column_bearing(base, thicknesses(base.element)[0], materials, table),
    )


CHECKER = Legacy(FootingChecker())
