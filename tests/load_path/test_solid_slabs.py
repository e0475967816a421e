"""The tributary takedown of two-way slabs, against the areas that 45° lines and centre lines give."""

import pytest

from loadpath.units import PSF
from sample_models import Model, Rect, box
from tests.running import CONCRETE, Run, as_floor, columns, corners, flat_plate, plain, steel_bay

LIVE = 50 * PSF
FLOOR = plain(as_floor())


def area_on(run, key):
    return (run[key].tributary or run[key].carried).live / LIVE


def slab_on_beams(x, y):
    model = Model("panel")
    columns(model, corners(x, y), 3.0, Rect(0.4, 0.4))
    points = corners(x, y)
    for index, start in enumerate(points):
        model.beam(Rect(0.3, 0.6), start, points[(index + 1) % 4], 3.0, cutback=0.2, tag=f"beam {index}")
    model.slab(box(0, 0, x, y), 3.0, 0.2, tag="slab")
    return model


def test_a_panel_on_beams_divides_at_45_degrees():
    run = Run(slab_on_beams(8, 5), FLOOR)
    assert area_on(run, "beam 1") == pytest.approx(5**2 / 4, rel=2e-3)
    assert area_on(run, "beam 0") == pytest.approx(2.5 * (8 - 2.5), rel=2e-3)


def test_a_beam_inside_a_slab_is_weighed_once():
    run = Run(slab_on_beams(8, 5))
    assert run["slab"].self_weight == pytest.approx(CONCRETE * 8 * 5 * 0.2)
    assert run["beam 0"].self_weight == pytest.approx(CONCRETE * 7.6 * (0.3 * 0.6 - 0.15 * 0.2))


def test_a_flat_plate_goes_to_the_nearest_column():
    run = Run(flat_plate([0, 6, 14], [0, 7, 14], edge=1.0), FLOOR)
    assert area_on(run, "column 6,7 to 2.75") == pytest.approx(7 * 7)
    assert area_on(run, "column 0,7 to 2.75") == pytest.approx(4 * 7)
    assert area_on(run, "column 14,14 to 2.75") == pytest.approx(5 * 4.5)


def test_a_wall_and_a_column_divide_along_a_parabola():
    model = Model("parabola")
    model.wall((0, 0), (8, 0), 0, 3, 0.2, tag="wall")
    columns(model, [(4, 4)], 3.0, Rect(0.4, 0.4))
    model.slab(box(2, 0, 6, 4), 3.2, 0.2)
    # The wall takes y < (x² + 16) / 8, for x from -2 to 2.
    assert area_on(Run(model, FLOOR), "wall") == pytest.approx(8 + 2 / 3, rel=2e-3)


@pytest.mark.parametrize(
    "drawn", ["in the body", "as a slab", "through the slab", "as a proxy", "as a column"]
)
def test_a_drop_panel_however_it_is_drawn(drawn):
    drop = box(5, 5, 7, 7)
    model = flat_plate([0, 6, 12], [0, 6, 12], drops=[(drop, 0.15)] if drawn == "in the body" else [])
    model.remove("column 6,6 to 2.75")
    model.column(Rect(0.5, 0.5), (6, 6), 0, 2.6, tag="middle")
    if drawn == "as a slab":
        model.slab(drop, 2.75, 0.15)
    elif drawn == "through the slab":
        model.slab(drop, 3.0, 0.4)
    elif drawn == "as a proxy":
        model.block(drop, 2.6, 2.75, name="Drop Panel", material="Concrete")
    elif drawn == "as a column":
        model.column(Rect(2, 2), (6, 6), 2.6, 2.75)
    run = Run(model, FLOOR)
    assert area_on(run, "middle") == pytest.approx(36)
    assert run["middle"].tributary.dead == pytest.approx(
        CONCRETE * (36 * 0.25 + 4 * 0.15 + 0.25 * 2.6), rel=1e-4
    )


def test_each_island_goes_to_its_own_supports():
    model = flat_plate([0, 6], [0, 6], islands=[box(6.5, 0, 14, 6)])
    columns(model, [(9, 0), (9, 6), (14, 0), (14, 6)], 2.75, Rect(0.5, 0.5))
    run = Run(model, FLOOR)
    assert area_on(run, "column 6,0 to 2.75") == pytest.approx(9)
    assert area_on(run, "column 9,0 to 2.75") == pytest.approx(5 * 3)


def test_a_balcony_drawn_apart_cantilevers_from_its_floor():
    model = flat_plate([0, 6], [0, 6])
    model.slab(box(6, 1, 7.5, 5), 2.98, 0.2)
    run = Run(model, FLOOR)
    assert area_on(run, "column 6,0 to 2.75") == pytest.approx(9 + 3)


def test_layers_drawn_as_parts_are_one_slab():
    layers = [("Cement Screed", 0.05), ("Concrete", 0.2)]
    whole, parts = (
        Run(flat_plate([0, 6], [0, 6], layers=layers, parts=split), FLOOR) for split in (False, True)
    )
    assert parts.results.balance.live.applied == pytest.approx(36 * LIVE)
    assert parts["slab 3"].self_weight == pytest.approx(whole["slab 3"].self_weight)
    assert whole["slab 3"].self_weight == pytest.approx(36 * CONCRETE * (0.2 + 0.05 * 130 / 150))


def test_a_slab_on_grade_sends_its_load_to_the_ground():
    model = flat_plate([0, 6], [0, 6], base=-0.5)
    model.slab(box(-1, -1, 7, 7), 0.0, 0.15, tag="ground floor")
    run = Run(model)
    assert run["ground floor"].system == "on_grade"
    assert run.supports("ground floor") == {None}


def test_a_ground_floor_is_suspended_only_over_its_basement():
    model = Model("basement")
    model.storey("Basement", -3)
    model.storey("Ground", 0)
    points = corners(6, 6)
    for index, start in enumerate(points):
        model.wall(start, points[(index + 1) % 4], -3, -0.2, 0.25, tag=f"wall {index}")
    model.slab(box(0, 0, 18, 6), 0.0, 0.2, tag="floor")
    run = Run(model, FLOOR)
    assert sum(area_on(run, f"wall {index}") for index in range(4)) == pytest.approx(6 * 6, abs=0.03 * 72)
    # As a plate it also hangs on the wall for a little way beyond that.
    assert LIVE * 10 * 6 < run.handed("floor", None, "live") < LIVE * 12 * 6


def test_a_column_on_a_slab_goes_to_the_columns_around_it_by_the_lever_rule():
    model = flat_plate([0, 8], [0, 8])
    model.column(Rect(0.5, 0.5), (2, 4), 3.0, 6.0, tag="post")
    with_post, without = Run(model), Run(flat_plate([0, 8], [0, 8]))
    weight = with_post["post"].carried.dead
    for key, share in (("column 0,0 to 2.75", 3 / 8), ("column 8,8 to 2.75", 1 / 8)):
        assert with_post[key].tributary.dead - without[key].tributary.dead == pytest.approx(
            share * weight, rel=1e-3
        )
    assert with_post["post"].guid in with_post.findings("transfer")[0].guids


def test_a_slab_far_past_its_columns_is_unsupported():
    model = Model("too far")
    columns(model, corners(6, 6), 2.8, Rect(0.5, 0.5))
    model.slab(box(0, 0, 20, 6), 3.0, 0.2, tag="slab")
    run = Run(model, FLOOR)
    assert run.results.balance.live.unsupported == pytest.approx(LIVE * 6 * (14 - 2.8), rel=0.01)


def test_a_slab_on_steel_is_not_charged_with_its_beams_deflection():
    """150 mm over 3 m is L/20, which needs no calculation by ACI 318 Table 7.3.1.1."""
    model = steel_bay()
    model.remove("deck")
    model.slab(box(0, 0, 9, 9), 4.15, 0.15, tag="slab")
    assert Run(model, FLOOR)["slab"].status == "conditional"
