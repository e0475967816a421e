"""Slabs with unbonded tendons, to ACI 318."""

from dataclasses import replace

from design.assessment.checks import worst_ratio
from design.assessment.records import Assessment
from design.basis.design_basis import DesignBasis
from design.checkers.post_tensioned.one_way import check_one_way
from design.checkers.post_tensioned.report import TwoWayReport
from design.checkers.post_tensioned.specification import Specification, specification_of
from design.checkers.procedure import Procedure
from design.detailing.one_way import design_one_way_slab, is_solid_one_way
from design.forces.concrete.one_way import OneWaySlabForces
from design.forces.equivalent_frames.floor import FramedFloor
from design.forces.equivalent_frames.slab import PostTensionedForces, post_tensioned_forces
from loadpath.model.elements import Element
from loadpath.model.kinds import System
from loadpath.model.tendons import PostTensioning


def _accepts(element: Element) -> bool:
    two_way = element.system is System.TWO_WAY
    return element.detail(PostTensioning) is not None and (two_way or is_solid_one_way(element))


def _check(forces: PostTensionedForces, basis: DesignBasis) -> Assessment:
    spec = specification_of(forces.slab, forces.floor.panels[forces.index], basis)
    if spec.heights and spec.heights.support >= spec.panel.h:
        return Assessment(unchecked=("the project file's tendon_heights lie above its top",))
    if forces.on_mild_bars:
        return _one_way(forces, forces.on_mild_bars, spec)
    if forces.frames:
        return _two_way(forces, forces.frames, spec)
    return Assessment(unchecked=("nothing is found to hold it up",))


def _one_way(forces: PostTensionedForces, mild: OneWaySlabForces, spec: Specification) -> Assessment:
    """Where its tendons cannot be checked, it may still hold on mild bars."""
    stressed = check_one_way(forces, forces.strips, spec) if forces.strips else Assessment()
    if stressed.checks:
        return stressed
    found = design_one_way_slab(mild, spec.basis)
    return replace(found, unchecked=(*stressed.unchecked, *found.unchecked)) if found.unchecked else found


def _two_way(forces: PostTensionedForces, frames: FramedFloor, spec: Specification) -> Assessment:
    """It may hold without the action across its beams, which cannot show that it fails."""
    found = TwoWayReport(forces, frames, spec).assessment()
    if found.unchecked and worst_ratio(found.checks) <= 1 and forces.strips:
        spanning = check_one_way(forces, forces.strips, spec)
        if not spanning.unchecked and worst_ratio(spanning.checks) <= 1:
            return spanning
    return found


CHECKER = Procedure(_accepts, post_tensioned_forces, _check)
