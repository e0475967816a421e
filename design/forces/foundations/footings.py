"""Footings, pile caps and mats: which analysis suits one."""

from dataclasses import dataclass, replace
from functools import cached_property

import numpy as np

from design.aci318.footings.reinforced import EARTH_COVER, LEAST_DEPTH
from design.basis.design_basis import DesignBasis
from design.basis.groups import grouped
from design.forces.foundations.base import Base, base_of
from design.forces.foundations.demands import FootingAnalysis
from design.forces.foundations.mat import Mat
from design.forces.foundations.properties import foundation_properties
from design.forces.foundations.rigid import RigidFooting
from design.forces.foundations.strip import StripFooting
from design.forces.table import DesignForces, tabulated
from design.soil.pressure import Overturns
from loadpath.actions.components import force
from loadpath.analysis.member import Member
from loadpath.geometry.shapes import Array
from loadpath.idealize.supports.panels import SlabAction
from loadpath.model.elements import Element
from loadpath.model.kinds import Role, System
from loadpath.solvers.plate.solver import UnstablePlate
from loadpath.units import INCH

THINNEST_MAT = LEAST_DEPTH + EARTH_COVER + 0.25 * INCH
_RIGID_CAP = 8.0  # thicknesses long
_POST = 40e3  # N, factored: a strip under walls spreads a column this light as it does a beam's end
_TRACE = 0.02  # of the load


@dataclass(frozen=True)
class Unstable:
    """In place of an analysis that finds no equilibrium."""

    reason: str


@dataclass(frozen=True, eq=False)
class FootingForces:
    """A footing, cap or mat, with the analysis that it shares with all that are like it."""

    base: Base
    analysis: FootingAnalysis | Unstable | None  # None if it stands on other members
    on_one_footing: bool = False  # it is a step or a pedestal

    @cached_property
    def counterparts(self) -> dict[Element, Element]:
        """For each member that the analysis names, the one in its place on this footing."""
        first = self.analysis.base if isinstance(self.analysis, FootingAnalysis) else self.base
        pairs = zip((*first.loads, *first.piles), (*self.base.loads, *self.base.piles), strict=True)
        return {theirs.source.element: own.source.element for theirs, own in pairs}

    @cached_property
    def pile_reactions(self) -> dict[Element, Array]:
        """By load case, if it is analysed as a plate. Those of a rigid cap are the load path's."""
        piles = self.analysis.piles if isinstance(self.analysis, Mat) else []
        return {self.counterparts[pile.source.element]: pile.total for pile in piles}

    @cached_property
    def holding_moments(self) -> dict[Element, float]:
        """The factored moment with which walls or beams keep a rigid footing from turning, if they must."""
        held_by = self.analysis.held_by if isinstance(self.analysis, RigidFooting) else {}
        return {self.counterparts[tie]: moment for tie, moment in held_by.items()}


def is_ground_slab(member: Member) -> bool:
    """A base slab under walls that is too thin to be a mat is a floor, whose thickenings are not drawn."""
    element, action = member.element, member.action
    if element.system is not System.MAT or not isinstance(action, SlabAction) or action.soil.is_empty:
        return False
    columns = any(one.source and one.source.role is Role.COLUMN for one in member.loads)
    return foundation_properties(element).full_thickness < THINNEST_MAT and not columns


@tabulated
def footing_forces(member: Member, table: DesignForces) -> FootingForces | None:
    """None for one that is only a floor on the ground."""
    if is_ground_slab(member):
        return None
    base = base_of(member, table, wide=member.element.system is System.MAT)
    if supports := _other_supports(member):
        return FootingForces(base, None, len(set(supports)) == 1 and supports[0].role is Role.FOOTING)
    return FootingForces(base, analysed(base, table.basis))


@grouped
def analysed(base: Base, basis: DesignBasis) -> FootingAnalysis | Unstable:
    """As a rigid body, as a strip under walls, or else as a plate."""
    try:
        return RigidFooting(base, basis) if _is_rigid(base) else _as_strip(base, basis) or Mat(base, basis)
    except (Overturns, UnstablePlate) as error:
        return Unstable(str(error))


def _as_strip(base: Base, basis: DesignBasis) -> StripFooting | None:
    posts = all(base.strength.greatest(column.total).value < _POST for column in base.columns)
    if base.properties.system is not System.STRIP or not base.lines or not posts or base.piles:
        return None
    strip = StripFooting(_with_patches_as_weight(base), basis)
    return strip if strip.slices else None


def _is_rigid(base: Base) -> bool:
    bearing = any(line.is_structure for line in base.lines)
    if base.patches or base.properties.role is Role.SLAB:
        return False
    if base.piles:
        stubby = base.size[0] <= _RIGID_CAP * base.properties.full_thickness or len(base.piles) <= 2
        return base.properties.system is not System.MAT and (
            stubby or (len(base.columns) == 1 and not bearing)
        )
    if base.properties.system is System.STRIP:
        return not base.lines and len(base.columns) <= 2
    return base.properties.system is not System.MAT or (len(base.columns) <= 1 and not bearing)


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


def _other_supports(member: Member) -> list[Element]:
    least = _TRACE * abs(force(member.total))
    return [
        one.target
        for one in member.reactions
        if isinstance(one.target, Element) and one.target.role is not Role.PILE and force(one.total) > least
    ]
