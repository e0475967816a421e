"""Post-tensioned floors, through generated IFC files."""

from itertools import pairwise, product

import numpy as np
import pytest
from pytest import approx

import ifc_bridge
from design.aci318 import BARS
from design.checkers.post_tensioned import solution
from loadpath.actions.cases import D, L
from loadpath.codes import Code
from loadpath.model.reinforcement import BarGroup
from loadpath.model.settings import Settings
from loadpath.model.stated.slabs import PunchingReinforcement
from loadpath.model.stated.tendons import TendonAmount, TendonHeights
from loadpath.units import FOOT, INCH, KIP, KSI, POUND, PSF, PSI
from sample_models import Export, Rect, post_tensioned_office
from tests.post_tensioned.floors import GRID, TOP, checked, feet, floor, rectangle

KFT = KIP * FOOT
HEIGHTS = TendonHeights(support=7 * INCH, span=1 * INCH, end_span=1.75 * INCH)
ELL = (
    [(x, y) for x, y in GRID if not (x > 60 and y > 50)],
    feet((-4, -4), (94, -4), (94, 54), (64, 54), (64, 79), (-4, 79)),
)


def tendons(x, y=None):
    return TendonAmount(count=x), y and TendonAmount(count=y)


def figures(member):
    return {term.symbol: term.value for term in member.figures}


def terms(check):
    return {term.symbol: term.value for term in check.terms}


def with_walls(model, *points):
    for ends in pairwise(points):
        model.wall(*feet(*ends), 0.0, TOP - 8 * INCH, 12 * INCH)
    return model


@pytest.fixture(scope="module")
def regular():
    return checked(floor())


@pytest.fixture
def solutions(monkeypatch):
    found, solve = [], solution._Solver.solution
    monkeypatch.setattr(solution._Solver, "solution", lambda self: found.append(solve(self)) or found[-1])
    return found


def test_the_worked_frame_on_steel_columns():
    """They are knife edges, but for their faces, 2 in from the centres."""
    model = floor(outline=rectangle(0, 0, 90, 75), column="HSS4X4X1/2")
    run = checked(model, tendons=tendons(25), tendon_heights=HEIGHTS, top_bars=(BarGroup(12, BARS[4]),))

    def inner(name, face=""):
        own = [
            one
            for one in run.checks("slab", name)
            if "along x" in one.location and one.location.startswith(face)
        ]
        return next(one for one in own if one.location.endswith("y 25 ft"))

    top = inner("flexure", "top")
    assert top.demand / KFT == approx(440.6 - 5.45 * (15 / 6 - 1 / 72), rel=2e-3)
    assert terms(top)["M_secondary"] / KFT == approx(49.9, rel=3e-3)
    assert terms(top)["fps"] / KSI == approx(193.2, rel=1e-3)
    assert top.capacity / KFT == approx(440.5 - 0.9 * 144 * 0.375 / 12, rel=2e-3)  # bars at their mean depth
    assert inner("service_tension").demand / PSI == approx(412, rel=5e-3)
    assert inner("service_compression").demand / PSI == approx(967, rel=5e-3)
    assert inner("precompression").capacity / PSI == approx(277, rel=2e-3)
    assert inner("minimum_steel").demand / INCH**2 == approx(2.16, rel=1e-3)
    assert (run["slab"].status, run["slab"].governing) == ("fail", "punching")


def test_unknown_tendons_are_designed(regular):
    slab = regular["slab"]
    assert slab.status == "conditional"
    for words in (
        "along x at y 25 ft, 50 ft: ",
        "along y at x 30 ft, 60 ft: ",
        "tendon heights",
        "top bars",
        "f'ci",
    ):
        assert words in slab.requirement
    assert {"flexure", "punching", "live_deflection", "total_deflection", "service_tension"} <= {
        one.id for one in slab.checks
    }
    assert all(one.equation and one.terms for one in slab.checks)
    # A half-inch strand weighs 0.52 lb a foot, and the slab is 98 x 83 ft.
    length = figures(slab)["tendon_mass"] * 9.80665 / POUND / 0.52
    assert 83 < length / figures(slab)["tendons"] < 98


def test_every_column_is_checked_for_punching_and_only_inner_ones_count_precompression(regular):
    checks = {one.at: one for one in regular.checks("slab", "punching")}
    assert checks.keys() == {regular[f"{x},{y}"].guid for x, y in GRID}
    inner = terms(check := checks[regular["30,25"].guid])
    assert check.capacity / PSI == approx(
        0.75 * ((1.5 + 40 * 6.625 / 146.5) * 70 + 0.3 * inner["fpc"] / PSI), rel=1e-3
    )
    assert 1 < inner["Vu"] / (218 * PSF * 750 * FOOT**2) < 1.1
    flush = checked(floor(outline=rectangle(-1, -1, 91, 76), column=Rect(24 * INCH, 24 * INCH)))
    edge = next(one for one in flush.checks("slab", "punching") if one.at == flush["0,25"].guid)
    assert edge.capacity / PSI == approx(0.75 * 4 * 5000**0.5)


def test_turning_the_building_changes_nothing(regular):
    turned = checked(floor(), Export(schema="IFC2X3", unit="foot", rotation=0.5))
    assert figures(turned["slab"]) == approx(figures(regular["slab"]), rel=1e-3)
    assert turned.demand("slab", "punching") == approx(regular.demand("slab", "punching"), rel=1e-3)
    assert turned["slab"].requirement.count("along") == 4


@pytest.mark.parametrize(
    "model",
    [
        lambda: floor(*ELL),
        lambda: floor([(32, 27) if point == (30, 25) else point for point in GRID]),
        lambda: floor(openings=[rectangle(38, 32, 52, 43)]),
        lambda: floor(list(product((0, 26, 52), (0, 24, 32, 56))), rectangle(-4, -4, 56, 60)),
        lambda: with_walls(
            with_walls(floor([], rectangle(0, -0.5, 80, 25.5)), (0, 0), (80, 0)), (0, 25), (80, 25)
        ),
        lambda: with_walls(floor(), (38, 31), (52, 31), (52, 44), (38, 44), (38, 31)),
    ],
    ids=["ell", "offset", "opening", "corridor", "two walls", "core"],
)
def test_each_direction_carries_all_of_the_load(model, solutions):
    slab = checked(model())["slab"]
    assert slab.status == "conditional"
    for axis in (0, 1):
        own = [trial.demand.response for strip, trial in solutions[0].trials.items() if strip.axis == axis]
        total = np.sum([response.reactions[:, [D, L]].sum(axis=0) for response in own], axis=0)
        assert total == approx([slab.carried.dead, slab.carried.live], rel=2e-3)


def test_a_missing_column_doubles_the_spans(solutions):
    slab = checked(floor([point for point in GRID if point != (30, 25)]))["slab"]
    longest = [
        max(t.demand.spans.max() for s, t in solutions[0].trials.items() if s.axis == axis) for axis in (0, 1)
    ]
    assert longest == approx([60 * FOOT, 50 * FOOT])
    assert slab.status == "fail"
    assert "of concrete or shorter spans" in slab.requirement


def test_what_frames_cannot_represent_is_not_checked():
    posted = floor()
    posted.column(Rect(0.4, 0.4), (15 * FOOT, 12 * FOOT), TOP, 2 * TOP)
    for model, why in (
        (floor([*GRID, (45, 37)]), "a column is on no line of supports along x (x 45 ft, y 37 ft)"),
        (floor(GRID[1:]), "outside the frames of both directions"),
        (
            floor([(0, 0), (25, 0), (50, 0)], rectangle(-2, -4, 52, 4)),
            "no line of two or more supports runs along y",
        ),
        (posted, "a column stands on the slab"),
    ):
        slab = checked(model)["slab"]
        assert slab.status == "not_checked"
        assert why in slab.reason


def test_a_slab_that_needs_its_beams_is_not_failed():
    model = floor(list(product((0, 60), (0, 30, 60))), rectangle(-1, -1, 61, 61))
    for at in (0, 30, 60):
        model.beam(Rect(18 * INCH, 48 * INCH), *feet((0, at), (60, at)), TOP)
        model.beam(Rect(18 * INCH, 48 * INCH), *feet((at, 0), (at, 60)), TOP)
    slab = checked(model)["slab"]
    assert slab.status == "not_checked"
    assert "help of its beams" in slab.reason


def test_too_few_stated_tendons_fail():
    run = checked(floor(), tendons=tendons(8))
    assert run["slab"].status == "fail"
    least = min(one.capacity for one in run.checks("slab", "precompression"))
    assert least / PSI == approx(8 * 26_622 / 2400, rel=1e-3)
    assert "more tendons" in run["slab"].requirement


def test_with_everything_stated_it_passes():
    bars = (BarGroup(16, BARS[5]),)
    stated = {
        "tendon_heights": HEIGHTS,
        "transfer_strength": 3.5 * KSI,
        "top_bars": bars,
        "bottom_bars": bars,
    }
    assert checked(floor(), tendons=tendons(22, 20), **stated)["slab"].status == "pass"
    stated["top_bars"] = (BarGroup(4, BARS[4]),)
    assert checked(floor(), tendons=tendons(22, 20), **stated)["slab"].status == "fail"


def test_overbalancing_is_caught_at_transfer():
    run = checked(floor(), tendons=tendons(70, 20), tendon_heights=HEIGHTS)
    assert run["slab"].status == "fail"
    assert max(one.ratio for one in run.checks("slab", "transfer_compression")) > 1


@pytest.mark.parametrize("code", list(Code))
def test_punching_fails_with_its_cure_unless_studs_are_stated(code):
    model = floor(column=Rect(18 * INCH, 18 * INCH))
    slab = checked(model, code=code)["slab"]
    assert (slab.status, slab.governing) == ("fail", "punching")
    assert "headed studs" in slab.requirement
    studs = PunchingReinforcement(studs=True, legs=12, diameter=INCH / 2, spacing=3 * INCH, reach=48 * INCH)
    assert checked(model, code=code, punching_reinforcement=studs)["slab"].status == "conditional"


def test_the_sample_office_solves_its_floors_once(solutions):
    results = ifc_bridge.check(post_tensioned_office().to_ifc(), Settings())
    slabs = [member for member in results.members if "PT Slab" in member.name]
    assert [slab.status for slab in slabs] == ["conditional"] * 4
    assert len(solutions) < 4
    assert all(len({id(trial.demand) for trial in one.trials.values()}) == 4 for one in solutions)


def test_a_wall_along_a_line_of_columns_reaches_them():
    model = floor()
    model.wall(*feet((30, 27), (30, 48)), TOP, TOP + 8 * FOOT, 4 * INCH, load_bearing=False, tag="wall")
    loaded, bare = (checked(one, tendons=tendons(22, 20), tendon_heights=HEIGHTS) for one in (model, floor()))
    shears = [
        next(terms(one)["Vu"] for one in run.checks("slab", "punching") if one.at == run["30,25"].guid)
        for run in (loaded, bare)
    ]
    assert shears[0] - shears[1] == approx(
        1.2 * (loaded["slab"].carried.dead - bare["slab"].carried.dead) / 2, rel=0.1
    )
