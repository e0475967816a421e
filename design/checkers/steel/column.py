"""Steel columns and posts, to AISC 360 chapters D, E and H."""

from dataclasses import replace

import numpy as np

from design import aisc360
from design.assessment.checks import strength_check, worst_ratio
from design.assessment.records import Assessment, Check
from design.basis.design_basis import DesignBasis
from design.basis.groups import grouped
from design.checkers.procedure import Procedure
from design.checkers.restraint import flagpole_input, restraint_needed
from design.checkers.steel import strengths
from design.checkers.steel.assessment import depth_input
from design.checkers.steel.common import added_weight, interaction_check, is_plain_steel
from design.checkers.steel.sizing import MARGIN, family, within_depth
from design.detailing.stated_length import stated_length
from design.forces.properties import FrameProperties
from design.forces.steel.columns import SteelColumn, StoreyForces, steel_column
from design.forces.storeys import Actions, Buckling
from design.requirements.steel import NewSection, NoSection, Steel
from loadpath.codes import Code
from loadpath.model.inputs import inference
from loadpath.model.kinds import Role
from loadpath.model.requirements import Requirement
from loadpath.sections import Section, Shape
from loadpath.units import INCH

_BUCKLED = 100.0  # B1 at or past the Euler load, kept finite so that it can be reported
_DEEPEST_COLUMN = 23 * INCH  # the heaviest W14


@grouped
def check_column(column: SteelColumn, basis: DesignBasis) -> Assessment:
    """Storey by storey. One counts on restraint that the model does not show only if it fails without."""
    steel = column.properties
    Fy, checks, used = steel.material.strength or 0.0, [], []
    try:
        for storey in column.storeys:
            for buckling in storey.buckling:
                found = storey_checks(steel.section, Fy, storey, buckling, basis.code)
                if worst_ratio(found) <= 1:
                    break
            checks += found
            used.append(buckling)
    except aisc360.OutOfScope as error:
        return Assessment(unchecked=(str(error),))
    text = "held against sway at each floor (K = 1), with beam reactions acting at its faces"
    inputs = (
        inference("K", "1", text),
        *flagpole_input(used),
        *stated_length(steel, basis.units),
        *depth_input(steel, None, basis.units),
    )
    remedy = _remedy(column, basis) if worst_ratio(checks) > 1 else ""
    return Assessment(checks=tuple(checks), requirements=restraint_needed(used), remedy=remedy, inputs=inputs)


def storey_checks(
    section: Section, Fy: float, storey: StoreyForces, buckling: Buckling, code: Code
) -> list[Check]:
    """Compression, any tension, and the worst case of axial load with bending."""
    actions, (Lcx, Lcy) = storey.actions, buckling.lengths
    compression = strengths.compression(section, Fy, Lcx, Lcy, code)
    heaviest = int(actions.axial.argmax())
    Pu = max(actions.axial[heaviest], 0.0)
    checks = [strength_check("compression", Pu, "N", compression, actions.names[heaviest], storey.label)]
    if actions.axial.min() < 0:
        lightest = int(actions.axial.argmin())
        tension = aisc360.tensile_strength(section, Fy, code)
        checks.append(
            strength_check(
                "tension", -actions.axial[lightest], "N", tension, actions.names[lightest], storey.label
            )
        )
    larger = np.maximum(np.abs(actions.top), np.abs(actions.bottom))
    if larger.max() < 1.0:
        return checks
    Mcx = strengths.bending(section, Fy, Lcy, 1.0, code).design
    Mcy = strengths.minor_bending(section, Fy, Lcx, code).design
    # Either floor may be loaded on either side, so the ends are taken to bend it in single curvature.
    Cm = 0.6 + 0.4 * np.minimum(np.abs(actions.top), np.abs(actions.bottom)) / np.maximum(larger, 1e-9)
    Cm = np.where(buckling.sways, 1.0, Cm)
    forces = []
    for Pr, (Mx, My), (Cmx, Cmy) in zip(
        np.abs(actions.axial).tolist(), larger.tolist(), Cm.tolist(), strict=True
    ):
        B1x = min(aisc360.amplification(Pr, section.Ix, Lcx, Cmx), _BUCKLED)
        B1y = min(aisc360.amplification(Pr, section.Iy, Lcy, Cmy), _BUCKLED)
        forces.append((Pr, compression.design, B1x * Mx, Mcx, B1y * My, Mcy))
    worst = int(np.argmax([aisc360.interaction(*one) for one in forces]))
    return [*checks, interaction_check(forces[worst], code.aisc360, actions.names[worst], storey.label)]


def _on_section(actions: Actions, column: FrameProperties, new: Section, basis: DesignBasis) -> Actions:
    """A larger one moves the beams' reactions further out, and weighs more."""
    before, after = (
        np.array([one.depth, one.tw if one.shape is Shape.I else one.width]) for one in (column.section, new)
    )
    growth = np.maximum(after - before, 0.0)
    # A cantilever's moment does not grow with the face, so no more is added than the whole load would add.
    most = np.abs(actions.axial)[:, None] * growth / 2
    top, bottom = (
        one + np.sign(one) * np.minimum(np.abs(one) * growth / before, most)
        for one in (actions.top, actions.bottom)
    )
    return Actions(actions.names, actions.axial + added_weight(column, new, basis), top, bottom)


def _remedy(column: SteelColumn, basis: DesignBasis) -> Requirement:
    """The lightest of its kind."""
    steel, storeys = column.properties, sorted(column.storeys, key=lambda one: -one.actions.axial.max())
    Fy, Pu = steel.material.strength or 0.0, storeys[0].actions.axial.max()
    for new in family(steel.section.shape):
        if 0.9 * Fy * new.area < Pu or not within_depth(new, steel.overrides.max_depth or _DEEPEST_COLUMN):
            continue
        heavier = (replace(one, actions=_on_section(one.actions, steel, new, basis)) for one in storeys)
        try:
            if all(
                worst_ratio(storey_checks(new, Fy, one, one.buckling[-1], basis.code)) <= MARGIN
                for one in heavier
            ):
                return NewSection(new.name)
        except aisc360.OutOfScope:
            continue
    return NoSection(Steel.ROLLED_SECTION, steel.overrides.max_depth)


CHECKER = Procedure(lambda element: is_plain_steel(element, Role.COLUMN), steel_column, check_column)
