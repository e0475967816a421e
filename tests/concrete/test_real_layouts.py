"""Concrete buildings as they are laid out and named, where a verdict could go wrong."""

from itertools import pairwise, product

import pytest
from pytest import approx

from design.aci318 import BARS
from loadpath.model.kinds import System
from loadpath.model.reinforcement import Mesh, SpacedBars
from loadpath.model.settings import Added, MemberPointLoad
from loadpath.units import FOOT, INCH, KIP, KSI, PSF
from sample_models import Model, Rect, box
from tests.running import CONCRETE, Run, as_floor, columns, entry, flat_plate, plain

FLOOR = plain(as_floor())


def holds(run):
    return {member.status for member in run.results.members} <= {"pass", "conditional"}


@pytest.mark.parametrize(
    ("name", "fc"), [("C60", 4 * KSI), ("Column:C20", 4 * KSI), ("C40 16x16", 4 * KSI), ("C30/37", 30e6)]
)
def test_a_column_s_mark_is_not_its_grade(name, fc):
    model = Model("marked")
    model.column(Rect(0.4, 0.4), (0, 0), 0, 3, name=name, material="Concrete", tag="column")
    inputs = Run(model, plain(concrete_strength=4 * KSI))["column"].inputs
    assert next(one.value for one in inputs if one.name == "f'c") == approx(fc)


def test_a_beam_s_mark_is_not_its_grade():
    model = Model("marked")
    model.column("W10X49", (0, 0), 0, 3, name="B12-450", material="Steel", tag="post")
    assert next(one.value for one in Run(model)["post"].inputs if one.name == "Fy") == approx(50 * KSI)


@pytest.mark.parametrize("reach", [1.5, 1.8, 2.1])
def test_a_balcony_is_checked_at_its_root(reach):
    model = flat_plate([0, 6, 12, 18], [0, 6, 12], thickness=0.23, edge=0.45)
    model.slab(box(7.2, -0.45 - reach, 10.8, -0.45), 3.0, 0.18, name="Floor:Balcony", tag="balcony")
    Mu = (1.2 * CONCRETE * 0.18 + 1.6 * 100 * PSF) * reach**2 / 2
    d, lever = 0.18 - 0.75 * INCH - 1.5 * BARS[3].diameter, 0.97
    for share, status in ((0.92, "fail"), (1.3, "pass")):
        spacing = BARS[3].area * 0.9 * 60 * KSI * lever * d / (share * Mu)
        top, bottom = (Mesh(bars, bars) for bars in (SpacedBars(BARS[3], spacing), SpacedBars(BARS[4], 0.15)))
        run = Run(model, plain(as_floor(100 * PSF), entry("*Balcony*", top_mesh=top, bottom_mesh=bottom)))
        root = [one for one in run.checks("balcony", "flexure") if "top bars along y" in one.location]
        assert (max(one.ratio for one in root) > 1) == (status == "fail")


def framed(girder, infill=None, xs=(0, 9, 18), ys=(0, 7, 14), slab=0.15):
    """Girders along x on every line of columns, and beams along y in pieces between them."""
    model = Model("frame")
    columns(model, product(xs, ys), 3.6, Rect(0.45, 0.45))
    for y, (a, b) in product(ys, pairwise(xs)):
        model.beam(girder(y), (a, y), (b, y), 3.6, cutback=0.225, tag=f"girder {a},{y}")
    for x, (a, b) in product(range(0, xs[-1] + 1, 3) if infill else (), pairwise(ys)):
        model.beam(infill, (x, a), (x, b), 3.6, cutback=0.13 if x % 9 else 0.225, tag=f"beam {x},{a}")
    model.slab(box(-0.225, -0.225, xs[-1] + 0.225, ys[-1] + 0.225), 3.6, slab, tag="slab")
    return model


def test_an_undersized_girder_fails_and_is_not_carried_by_its_beams():
    model = framed(lambda y: Rect(0.25, 0.35) if y == 7 else Rect(0.45, 0.8), Rect(0.35, 0.6))
    failing = {one.guid for one in Run(model, FLOOR).results.members if one.status == "fail"}
    assert failing == {model.find("girder 0,7"), model.find("girder 9,7")}


def test_a_slab_on_beams_that_run_one_way_does_not_punch_at_their_ends():
    run = Run(framed(lambda _: Rect(0.4, 0.66), ys=(0, 4.2, 8.4, 12.6), slab=0.18), FLOOR)
    assert holds(run) and not run.checks("slab", "punching")


def test_a_corner_column_takes_the_moment_that_its_slab_is_designed_for():
    model = flat_plate([0, 6, 12], [0, 7, 12], edge=0.25)
    run = Run(model, FLOOR)
    corner = model.find("column 0,0 to 2.75")
    (punch,) = [one for one in run.checks("slab 3", "punching") if one.at == corner]
    terms = {term.symbol: term.value for term in punch.terms}
    # From the centroid of the corner's perimeter, whose sides are 0.5 m + d/2, to the column's centre.
    side = terms["bo"] / 2
    about_column = sorted(terms[key] + terms["Vu"] * (0.75 * side - 0.25) for key in ("Msc1", "Msc2"))
    own = {term.symbol: term.value for term in run.checks(corner, "combined")[0].terms}
    assert sorted([own["Mux"], own["Muy"]]) == approx(about_column, rel=0.02)


def test_a_wall_that_spans_over_a_slab_is_checked_as_a_deep_beam():
    model = flat_plate([0, 6, 12, 18], [0, 6, 12], edge=0.45)
    model.wall((5.75, 6), (12.25, 6), 3.0, 6.0, 0.3, load_bearing=True, tag="wall")
    run = Run(model, FLOOR)
    clear = 6 - 0.5 - 0.3
    assert run.demand("wall", "flexure") == approx(1.4 * CONCRETE * 0.9 * clear**2 / 8, rel=0.02)


def eccentric_pad(tie):
    model = Model("strap")
    for x, centre in ((0, 0.68), (6, 6)):
        model.column(Rect(0.45, 0.45), (x, 0), 0, 3, tag=f"column {x}")
        model.footing((centre, 0), 1.83, 2.44, 0, 0.56, tag=f"pad {x}")
    tie(model)
    load = MemberPointLoad(load=Added(dead=70 * KIP))
    return Run(model, plain(entry("*Column*", point_loads=(load,)), allowable_bearing=3000 * PSF))


def test_a_strap_beam_is_told_the_moment_that_it_must_resist():
    run = eccentric_pad(lambda model: model.beam(Rect(0.45, 0.6), (0, 0), (6, 0), 0, tag="strap"))
    moment = next(term.value for term in run["strap"].figures if term.symbol == "strap_moment")
    assert moment == approx(1.4 * run["column 0"].carried.dead * 0.68, rel=0.05)
    assert holds(run) and "keeps from turning" in run["strap"].requirement


@pytest.mark.parametrize(
    "tie",
    [
        lambda model: model.beam(Rect(0.2, 0.3), (0, 0), (6, 0), 0),
        lambda model: model.wall((0, -1.2), (0, 1.2), 0, 0.9, 0.2, load_bearing=True),
    ],
    ids=["too small a strap", "a low wall across"],
)
def test_what_cannot_hold_a_pad_level_does_not_save_it(tie):
    assert eccentric_pad(tie)["pad 0"].status == "fail"


def test_a_waffle_slab_gets_a_verdict():
    model, side = Model("waffle"), 24 * FOOT
    columns(model, product((0, side), repeat=2), 3.6, Rect(0.55, 0.55))
    for index in range(7):
        at, rib = 4 * FOOT * index, Rect((7 if index % 6 else 24) * INCH, 17 * INCH)
        model.beam(rib, (at, 0), (at, side), 3.6)
        model.beam(rib, (0, at), (side, at), 3.6)
    model.slab(box(-FOOT, -FOOT, side + FOOT, side + FOOT), 3.6, 3 * INCH, tag="slab")
    assert Run(model, FLOOR)["slab"].status == "conditional"


def by_tag(run, tag):
    return run[tag].carried.dead, run[tag].carried.live, run[tag].utilization


def test_an_upturned_beam_is_the_same_whole_or_cut_by_its_slab():
    def spandrel(depth):
        model = flat_plate([0, 7, 14], [0, 6], edge=0.25)
        for x in (0, 7):
            model.beam(Rect(0.3, depth), (x, 0), (x + 7, 0), 3.6, tag=f"beam {x}")
        return by_tag(Run(model, FLOOR), "beam 0")

    assert spandrel(0.6) == approx(spandrel(0.85), rel=0.005)


def test_slabs_drawn_between_their_beams_load_the_beams_tops_too():
    whole, model = (framed(lambda _: Rect(0.45, 0.7), ys=(0, 4, 8)) for _ in range(2))
    model.remove("slab")
    for y in (0, 4):
        model.slab(box(-0.225, y + 0.225, 18.225, y + 3.775), 3.6, 0.15)
    # Only the whole slab is continuous over the girder, so the two compare by tributary area.
    between, over = (Run(one, FLOOR)["girder 0,4"] for one in (model, whole))
    assert (between.tributary.dead, between.tributary.live, between.tributary_area) == approx(
        (over.tributary.dead, over.tributary.live, over.tributary_area), rel=0.01
    )


def test_a_footing_far_under_its_column_or_wall_still_carries_it():
    model = flat_plate([0], [0, 6], edge=0.25)
    model.remove("slab 3")
    model.wall((6, 0), (6, 6), 0, 2.75, 0.2, load_bearing=True, tag="wall")
    model.slab(box(-0.25, -0.25, 6.1, 6.25), 3, 0.25)
    model.strip_footing((6, -0.3), (6, 6.3), 0.6, -0.6, 0.3, tag="strip")
    for y in (0, 6):
        model.footing((0, y), 1.5, 1.5, -1.5, 0.4, tag=f"pad {y}")
    run = Run(model, FLOOR)
    assert run.supports("wall") == {model.find("strip")}
    assert run.supports("column 0,0 to 2.75") == {model.find("pad 0")}
    assert "a pier" in run["column 0,0 to 2.75"].requirement


def test_a_one_way_slab_spans_between_columns_past_the_ends_of_its_beams():
    model = Model("garage")
    ys = (0, 6, 12, 18, 24)
    columns(model, product((0, 9), ys), 3, Rect(0.6, 0.6))
    for y in ys:
        model.beam(Rect(0.4, 0.8), (0, y), (9, y), 3, cutback=0.3)
    model.slab(box(-0.3, -0.3, 9.3, 24.3), 3, 0.22, tag="slab")
    run = Run(model, plain(as_floor(), entry(model.find("slab"), system=System.ONE_WAY)))
    assert not run.findings("long_span") and holds(run)
