"""One-way floors, against statics."""

import math

import pytest

from loadpath.units import PSF
from sample_models import Model, Rect, box
from tests.running import DECK, Run, as_floor, columns, corners, entry, plain, steel_bay

LIVE = 50 * PSF
FLOOR = plain(as_floor())


def width_on(run, key, length=9.0):
    return run[key].carried.live / LIVE / length


def test_deck_spans_wholly_across_the_closer_supports():
    run = Run(steel_bay(), FLOOR)
    assert [width_on(run, f"beam {index}") for index in range(4)] == pytest.approx([1.5, 3, 3, 1.5], rel=1e-3)
    assert run.handed("deck", "south", "live") == 0
    assert run["south"].carried.live == pytest.approx(LIVE * 6 * 4.5, rel=1e-3)


def test_a_stated_direction_wins():
    run = Run(steel_bay(), plain(as_floor(span_direction=math.pi / 2)))
    assert run.handed("deck", "south", "live") == pytest.approx(LIVE * 9 * 4.5, rel=1e-3)
    assert run["beam 1"].carried.live == 0


def test_an_overhang_follows_the_lever_rule():
    run = Run(steel_bay(outline=box(-1.5, 0, 9, 9)), FLOOR)
    assert width_on(run, "beam 0") == pytest.approx(4.5**2 / 2 / 3, rel=1e-3)
    assert width_on(run, "beam 1") == pytest.approx(3 - 1.5**2 / 2 / 3, rel=1e-3)


def test_live_load_on_an_overhang_is_not_counted_on_to_relieve_the_next_beam():
    bare = entry("*W18*", studs=0)
    relieved = Run(steel_bay(outline=box(-1.5, 0, 9, 9)), plain(as_floor(), bare))
    dead = relieved["beam 1"].carried.dead / 9
    assert relieved.demand("beam 1", "flexure") == pytest.approx(
        (1.2 * dead + 1.6 * LIVE * 3) * 81 / 8, rel=2e-3
    )


@pytest.mark.parametrize("how", ["holes", "openings"])
def test_an_opening_takes_its_load_away(how):
    run = Run(steel_bay(**{how: [box(3, 3, 6, 6)]}), FLOOR)
    assert run["beam 1"].carried.live == pytest.approx(LIVE * (27 - 4.5), rel=1e-3)
    assert run.results.balance.live.applied == pytest.approx(LIVE * 72)


def test_a_bay_framed_the_other_way_spans_the_other_way():
    model = steel_bay(outline=box(0, 0, 18, 9))
    columns(model, [(18, 0), (18, 9)], 4.0)
    model.beam("W24X76", (18, 0), (18, 9), 4.0, cutback=0.14)
    for y in (0, 3, 6, 9):
        model.beam("W18X40", (9, y), (18, y), 4.0, cutback=0.14, tag=f"turned {y}")
    run = Run(model, FLOOR)
    assert (width_on(run, "turned 3"), width_on(run, "beam 1")) == pytest.approx((3, 3), rel=2e-3)


def test_a_triangular_floor_loads_its_beams_by_their_own_strips():
    model = steel_bay(outline=[(0, 0), (9, 0), (0, 9)])
    run = Run(model, FLOOR)
    assert run.results.balance.live.foundations == pytest.approx(LIVE * 40.5)
    # The rectangle to y = 3 is shared evenly; above it, strips end between the beams and overhang.
    assert run["beam 0"].carried.live < run["beam 1"].carried.live
    assert run.unsupported == 0


def test_deck_far_beyond_its_last_beam_is_unsupported_not_handed_back():
    run = Run(steel_bay(outline=box(0, 0, 19, 9)), FLOOR)
    assert run.results.balance.live.unsupported == pytest.approx(LIVE * 9 * 7.5, rel=0.01)
    assert run["beam 3"].status != "pass"
    assert run["deck"].guid in run.findings("no_support")[0].guids


def test_a_deck_with_no_beams_between_its_girders_is_reported():
    model = steel_bay()
    model.remove("beam 1")
    model.remove("beam 2")
    run = Run(model, FLOOR)
    assert run.findings("long_span") and run["deck"].status in ("fail", "not_checked")
    assert run.unsupported == 0


def test_single_planks_span_their_length_from_wall_to_wall():
    model = Model("planks")
    for x in (0, 7):
        model.wall((x, 0), (x, 3.6), 0, 3, 0.2, material="Concrete Masonry Units", tag=f"wall {x}")
    model.wall((0, -0.1), (7, -0.1), 0, 3.2, 0.2, material="Concrete Masonry Units", tag="side")
    for index in range(3):
        outline = box(0, 1.2 * index, 7, 1.2 * index + 1.2)
        model.slab(outline, 3.2, 0.2, type_name="Floor:Hollow Core Plank", tag=f"plank {index}")
    run = Run(model, FLOOR)
    assert run["plank 0"].system == "plank"
    assert run.handed("plank 0", "wall 0", "live") == pytest.approx(LIVE * 1.2 * 3.5, rel=1e-3)
    assert run.handed("plank 0", "side", "live") == 0


def test_a_sloping_roof_weighs_by_its_surface_and_is_loaded_by_its_plan():
    model = Model("shed")
    for x, top in ((0, 3.0), (6, 5.0)):
        columns(model, [(x, 0), (x, 4)], top, Rect(0.3, 0.3))
    for y in (0, 4):
        model.beam("W16X26", (0, y, 3.0), (6, y, 5.0), cutback=0.15, tag=f"rafter {y}")
    model.deck(box(0, 0, 6, 4), 3.0 + DECK, slope=(1 / 3, 0), tag="roof")
    run = Run(model, plain(entry("Floor*", self_weight=2000.0)))
    assert run.handed("roof", "rafter 0") == pytest.approx(2000 * 2 * math.hypot(6, 2), rel=1e-3)
    assert run.handed("roof", "rafter 0", "roof_live") == pytest.approx(20 * PSF * 12, rel=1e-3)
    assert run.supports("rafter 0") == {run["column 0,0 to 3"].guid, run["column 6,0 to 5"].guid}


def test_a_deck_in_two_pieces_is_one_floor():
    model = steel_bay(outline=box(0, 0, 4, 9))
    model.deck(box(4, 0, 9, 9), 4 + DECK)
    run = Run(model, FLOOR)
    assert (width_on(run, "beam 1"), width_on(run, "beam 2")) == pytest.approx((3, 3), rel=1e-3)


def test_a_deck_that_touches_nothing_is_unsupported():
    model = Model("afloat")
    columns(model, corners(6, 6), 4.0)
    model.deck(box(20, 0, 26, 6), 4.0, tag="deck")
    run = Run(model)
    assert run["deck"].status == "not_checked"
    assert run.unsupported == pytest.approx(run["deck"].carried.dead)
