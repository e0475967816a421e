"""Every foundation of the public models gets a verdict."""

import math

import pytest

from design.assessment.checks import worst_ratio
from design.checkers.foundations.footing import CHECKER
from design.checking.registry import load_checkers
from design.forces.foundations.loads import reducer
from design.forces.table import design_forces
from loadpath.model.kinds import Role
from loadpath.model.settings import Settings
from loadpath.units import INCH


@pytest.mark.parametrize(
    "name",
    [
        "revit_inl_steel_ifc4.ifc",
        "revit_rc_school.ifc",
        "revit_bimcollab_str.ifc",
        "revit_schependomlaan_str.ifc",
        "revit_digitalhub_ifc4.ifczip",
        "revit_nibs_duplex.ifc",
        "revit_rst_basic.ifc",
    ],
)
def test_every_foundation_has_a_verdict(traced, name):
    context = design_forces(traced(name), Settings())
    members = [
        one for one in context.analysis.members.values() if one.element.role in (Role.FOOTING, Role.PILE)
    ]
    assert members
    for member in members:
        (found,) = filter(None, (assess(member, context) for assess in load_checkers()[0].values()))
        assert found.checks and not found.unchecked, member.element.identity.guid
        assert all(check.id != "bearing" for check in found.checks)
        assert worst_ratio(found.checks) <= 1 or found.remedy


def test_the_most_loaded_inl_pad_by_statics(traced):
    context = design_forces(traced("revit_inl_steel_ifc4.ifc"), Settings())
    (pad,) = (m for e, m in context.analysis.members.items() if e.identity.guid == "0yMfV7OHv3EA2Vg_hwHCU$")
    (load,) = (one for one in pad.loads if one.source)
    D, L, Lr, *_ = load.total @ reducer(pad, context)
    shears = [check for check in CHECKER.assess(pad, context).checks if check.id == "shear"]
    shear = max(shears, key=lambda check: check.demand)
    d = next(term.value for term in shear.terms if term.symbol == "d")
    overhang = (1.8 - load.source.section.depth - 3 * INCH) / 2 - d
    assert math.isclose(shear.demand, (1.2 * D + 1.6 * L + 0.5 * Lr) * overhang / 1.8, rel_tol=0.02)
