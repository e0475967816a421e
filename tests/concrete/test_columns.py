"""Modeled cages and slenderness. Expected values are model-worked from the standard, in kips and inches."""

import math

import pytest

from ifc_bridge.write.sheet.equations import worked
from loadpath.display import Units
from loadpath.units import FOOT, INCH, KIP
from tests.concrete.test_members import add_bar, of, post, rect

EVERY_FOOT = [0.5 + step for step in range(10)]


def caged(kips, runs, ties=EVERY_FOOT):
    """16 by 16, 10 ft high and held at its top, with four #8 over each run of feet."""
    model, column, project = post(rect(16, 16), 10, kips)
    ifc, corners = model.to_ifc(), [(-1, -1), (1, -1), (1, 1), (-1, 1)]
    for index, feet in enumerate(runs):
        for x, y in corners:
            add_bar(ifc, 1.0, *((x * (5.6 - index) * INCH, y * 5.6 * INCH, z * FOOT) for z in feet))
    for z in ties:
        add_bar(ifc, 0.375, *((x * 6.3 * INCH, y * 6.3 * INCH, z * FOOT) for x, y in [*corners, corners[0]]))
    return ifc, column, project + 'unbraced_length = "10 ft"\n'


@pytest.mark.parametrize("runs", [[(0, 10)], [(0, 6.5), (3.5, 10)], [(0, 5), (5.1, 10)], [(0, 10), (0, 6)]])
@pytest.mark.parametrize(("kips", "status"), [(300, "pass"), (440, "fail")])
def test_laps_and_short_bars_add_nothing_to_a_modeled_cage(run, runs, kips, status):
    ifc, column, project = caged(kips, runs)
    found = run(ifc, project)[column]
    assert found.status == status
    expected = 0.65 * 0.8 * (0.85 * 4 * (256 - 3.16) + 60 * 3.16)
    assert of(found, "compression")[0].capacity / KIP == pytest.approx(expected, rel=1e-3)


@pytest.mark.parametrize(
    ("runs", "ties", "status"),
    [
        ([(0, 6)], EVERY_FOOT, "conditional"),
        ([(0, 10)], EVERY_FOOT[:3], "conditional"),
        ([(0, 10)], EVERY_FOOT[::2], "fail"),
    ],
)
def test_a_cage_that_is_incomplete_is_no_pass(run, runs, ties, status):
    ifc, column, project = caged(300, runs, ties)
    assert run(ifc, project)[column].status == status


@pytest.mark.parametrize(("bars", "Ast"), [("4 #6", 1.76), ("4 #10", 5.08)])
def test_a_slender_column_has_its_least_moment_magnified(run, bars, Ast):
    model, column, project = post(rect(12, 12), 16, 60)
    found = run(model, project + f'bars = "{bars}"\nunbraced_length = "16 ft"\n')[column]
    Pu, e, Po = 1.4 * 62.4, 0.6 + 0.03 * 12, 3.4 * (144 - Ast) + 60 * Ast
    I = 1728 * min((0.8 + 25 * Ast / 144) * (1 - 2 * 1.4 * e / 12 - 0.5 * Pu / Po), 0.875)
    delta = 1 / (1 - Pu / (0.75 * math.pi**2 * 3605 * I / 2 / 192**2))
    (slenderness,), (combined,) = of(found, "slenderness"), of(found, "combined")
    assert slenderness.demand == pytest.approx(delta - 1, rel=0.01)
    terms = {term.symbol: term.value for term in combined.terms}
    assert terms["Mu"] / (KIP * INCH) == pytest.approx(delta * Pu * e, rel=0.01)
    assert any(step.startswith("δ = Cm/") for step in worked(slenderness, Units.US).steps)
    assert any(step.startswith("ratio = Mu/φMn") for step in worked(combined, Units.US).steps)


def test_a_column_too_small_to_hold_its_bars_is_not_checked(run):
    model, column, project = post(rect(4, 4), 3, 1)
    found = run(model, project + 'bars = "8 #14"\n')[column]  # 18 in² of bars in 16 in²
    assert found.status == "not_checked" and "too small to hold its bars" in found.reason


def test_the_metric_catalogue_gives_metric_bars(run):
    model, column, project = post(rect(20, 30), 10, 500)
    found = run(model, project + '[reinforcement]\ncatalogue = "metric"\n')[column]
    assert " mm ties at " in found.requirement and "#" not in found.requirement
