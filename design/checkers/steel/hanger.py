"""Steel hangers, to AISC 360 chapter D."""

import math
from dataclasses import replace
from functools import partial

from design import aisc360
from design.assessment.checks import strength_check
from design.assessment.records import Assessment
from design.basis.design_basis import DesignBasis
from design.checkers.procedure import Procedure
from design.checkers.steel.common import added_weight, is_plain_steel
from design.checkers.steel.sizing import MARGIN, family
from design.forces.steel.columns import Hanger, hanger
from design.requirements.steel import NewSection, NoSection, Rod, Steel
from loadpath.model.inputs import inference
from loadpath.model.kinds import Role
from loadpath.sections.section import Shape


def check_hanger(forces: Hanger, basis: DesignBasis) -> Assessment:
    """Yielding of the gross section."""
    steel, (Pu, combination) = forces.properties, forces.Pu
    strength = partial(aisc360.tensile_strength, Fy=steel.material.strength or 0.0, code=basis.code)
    check = strength_check("tension", Pu, "N", strength(steel.section), combination, "top")
    text = "its connections develop the gross section: rupture at holes, threads and welds is not checked"
    found = Assessment(checks=(check,), inputs=(inference("net_section", "gross", text),))
    if check.ratio <= 1:
        return found
    if steel.section.shape in (Shape.CIRCLE, Shape.RECTANGLE):
        return replace(found, remedy=Rod(1.01 * math.sqrt(4 * check.ratio * steel.section.area / math.pi)))
    works = (
        NewSection(one.name)
        for one in family(steel.section.shape)
        if Pu + added_weight(steel, one, basis) <= MARGIN * strength(one).design
    )
    return replace(found, remedy=next(works, None) or NoSection(Steel.ROLLED_SECTION, None))


CHECKER = Procedure(lambda element: is_plain_steel(element, Role.HANGER), hanger, check_hanger)
