"""Leaning columns and steep legs, against statics."""

import math

import pytest

from design.assessment.records import Status
from loadpath.model.settings import Added
from sample_models import Model, Rect, box
from tests.running import DECK, Run, as_floor, columns, entry, plain

RUN, TOP = 1.5, 4.0


def floor_on(model, edge=(0, 6)):
    """A bay whose west beam is held only by what the model already has."""
    columns(model, [(8, 0), (8, 6)], TOP)
    model.beam("W18X40", (0, edge[0]), (0, edge[1]), TOP, tag="west")
    model.beam("W18X40", (8, 0), (8, 6), TOP, cutback=0.14)
    model.deck(box(0, 0, 8, 6), TOP + DECK, tag="deck")
    return Run(model, plain(as_floor(span_direction="X")))


def term(run, tag, symbol):
    return next(one.value for one in run.checks(tag, "combined")[0].terms if one.symbol == symbol)


def factored(member):
    return 1.2 * member.carried.dead + 1.6 * member.carried.live


def test_the_thrust_of_a_column_that_a_floor_holds_is_its_condition():
    model = Model("leaning")
    for y in (0, 6):
        model.column("HSS8X8X1/2", (-RUN, y), 0, TOP, top_xy=(0, y), tag=f"leg {y}")
    run = floor_on(model)
    leg = run["leg 0"]
    thrust = (factored(leg) - 1.2 * leg.self_weight / 2) * RUN / TOP
    assert leg.status is Status.CONDITIONAL
    assert f"thrust of {run.results.units.force(thrust)}" in leg.requirement
    assert not run.findings("thrust")


@pytest.mark.parametrize("section", ["HSS8X8X1/2", Rect(0.4, 0.4)])
def test_a_leaning_column_that_nothing_holds_does_not_pass(section):
    model = Model("free")
    model.column(section, (0, 0), 0, TOP, top_xy=(RUN, 0), tag="leg")
    run = Run(model)
    assert run["leg"].status is Status.NOT_CHECKED
    assert run["leg"].guid in run.findings("thrust")[0].guids


def test_a_leaning_column_bends_under_its_own_weight():
    """The beam is square to the lean, so the weight alone bends it in that plane: W times the run, over 8."""
    model = Model("weight")
    for y in (0, 6):
        model.column("W14X132", (-3, y), 0, TOP - 0.455, top_xy=(0, y), tag=f"leg {y}")
    run = floor_on(model)
    moments = [term(run, "leg 0", symbol) for symbol in ("Mrx", "Mry")]
    assert pytest.approx(1.2 * run["leg 0"].self_weight * 3 / 8, rel=0.03) in moments


def test_a_knee_that_nothing_holds_bends_by_the_thrust_times_its_height():
    model = Model("knee")
    for y in (0, 6):
        model.column("HSS12X12X1/2", (-1, y), 0, 2, tag=f"post {y}")
        model.column("HSS12X12X1/2", (-1, y), 2, TOP, top_xy=(0, y), tag=f"leg {y}")
    run = floor_on(model)
    thrust = (factored(run["leg 0"]) - 1.2 * run["leg 0"].self_weight / 2) * 1 / TOP
    assert max(term(run, "post 0", one) for one in ("Mrx", "Mry")) == pytest.approx(2 * thrust, rel=0.03)


def test_a_steep_beam_that_props_a_floor_is_a_leaning_column():
    model = Model("mansard")
    for y in (0, 6):
        model.column("W8X48", (-RUN, y), 0, 0.5)
        model.brace(
            "W8X48", (-RUN, y, 0.5), (0, y, TOP - 0.2), tag=f"leg {y}", name="leg", ifc_class="IfcBeam"
        )
    run = floor_on(model)
    leg, rise = run["leg 0"], TOP - 0.7
    assert (leg.role, leg.status) == ("column", Status.CONDITIONAL)
    assert run.unsupported == 0
    along = factored(leg) * math.hypot(RUN, rise) / rise
    assert run.demand("leg 0", "compression") == pytest.approx(along, rel=1e-3)


@pytest.mark.parametrize("leaning", [False, True])
def test_gravity_columns_beside_a_moment_frame_are_its_condition(leaning):
    model = Model("portal")
    columns(model, [(0, 0), (8, 0), *[(16, 0)] * leaning], TOP)
    model.beam("W18X40", (0, 0), (8, 0), TOP, cutback=0.14, tag="beam", name="fixed")
    if leaning:
        model.beam("W18X40", (8, 0), (16, 0), TOP, cutback=0.14)
    fixed = entry(model.find("beam"), ends=("fixed", "fixed"), line_load=Added(live=5e3))
    assert ("other bracing" in Run(model, plain(fixed))["beam"].requirement) is leaning


def test_a_steep_beam_under_a_beam_that_has_its_own_columns_stays_a_beam():
    model = Model("rafter")
    columns(model, [(0, 0), (0, 6)], TOP)
    model.column("W8X48", (-RUN, 3), 0, 0.5)
    model.brace("W8X48", (-RUN, 3, 0.5), (0, 3, TOP - 0.2), tag="rafter", name="rafter", ifc_class="IfcBeam")
    assert floor_on(model)["rafter"].role == "beam"


def test_a_concrete_column_that_leans_under_a_slab_has_its_thrust_as_a_condition():
    model = Model("concrete")
    columns(model, [(6, 0), (6, 6)], TOP, Rect(0.5, 0.5))
    for y in (0, 6):
        model.column(Rect(0.5, 0.5), (-1, y), 0, TOP, top_xy=(0, y), tag=f"leg {y}")
    model.slab(box(-0.5, -0.5, 6.5, 6.5), TOP + 0.25, 0.25)
    run = Run(model, plain(as_floor()))
    thrust = (factored(run["leg 0"]) - 1.2 * run["leg 0"].self_weight / 2) / TOP
    assert f"thrust of {run.results.units.force(thrust)}" in run["leg 0"].requirement
