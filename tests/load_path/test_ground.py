"""Where the soil is: sloping sites, split levels, ramps, paths, and several buildings in one file."""

import math

import pytest

from ifc_bridge.write.author.export import Export
from sample_models import Model, Rect, box
from tests.running import CONCRETE, Run, as_floor, columns, flat_plate, plain

POST = Rect(0.4, 0.4)
# High above zero, so that no storey's number gives the ground away.
DATUM = 40.0
FORMS = [
    Export(),
    Export(rotation=math.radians(33), origin=(5e3, -2e3, 0.0), unit="mm", bodies="tessellated"),
    Export(rotation=math.radians(118), schema="IFC2X3", bodies="faceted"),
]
any_form = pytest.mark.parametrize("export", FORMS, ids=["plain", "turned", "2x3"])


def deck_on(feet, top=DATUM + 7.0, model=None):
    """A flat plate on columns that end at the given level for each point."""
    model = model or Model("site")
    for xy, level in feet.items():
        model.column(POST, xy, DATUM + level, top - 0.25, tag=f"column {xy[0]},{xy[1]}")
    xs, ys = zip(*feet, strict=True)
    model.slab(box(min(xs), min(ys), max(xs), max(ys)), top, 0.25, tag=f"deck {min(xs)}")
    return model


def grid(level, xs=(0, 6, 12, 18, 24), ys=(0, 5, 10)):
    return {(x, y): level(x, y) for x in xs for y in ys}


def on_soil(run, tag):
    return run.handed(tag, None) / run[tag].carried.dead


@any_form
@pytest.mark.parametrize(
    "level",
    [
        lambda x, y: x / 10 + y / 20,
        lambda x, y: x / 5,
        lambda x, y: 1.5 * (x > 10),
        lambda x, y: 3.0 * (x > 10),
    ],
    ids=["gentle", "stepped", "split", "terraced"],
)
def test_columns_follow_a_sloping_site(level, export):
    run = Run(deck_on(grid(level), DATUM + 8.0), export=export)
    assert run.unsupported == 0
    assert on_soil(run, "deck 0") == 0


@any_form
@pytest.mark.parametrize("lost", [[(12, 5)], [(0, 0)], [(12, 0), (18, 0)], [(0, 0), (6, 0)]])
def test_columns_that_stop_short_of_a_sloping_site_are_findings(lost, export):
    run = Run(deck_on(grid(lambda x, y: x / 12 + 1.7 * ((x, y) in lost))), export=export)
    found = {guid for finding in run.findings("floating_column") for guid in finding.guids}
    assert found == {run[f"column {x},{y}"].guid for x, y in lost}


def test_an_upper_floor_that_has_lost_two_rows_of_columns_is_not_a_hillside():
    model = deck_on(grid(lambda x, y: 3.5 * (x > 15)))
    model.slab(box(0, 0, 24, 10), DATUM + 3.5, 0.25, tag="first")
    run = Run(model)
    assert on_soil(run, "first") == 0
    assert run.unsupported > run["column 24,5"].carried.dead


@any_form
@pytest.mark.parametrize("depth", [1.2, 2.6])
def test_a_deep_wall_beside_the_building_leaves_it_on_the_ground(depth, export):
    model = deck_on(grid(lambda x, y: 0.0), DATUM + 3.5)
    model.wall((24.5, 0), (24.5, 4), DATUM - depth, DATUM + 1.0, 0.2)
    model.wall((27, 0), (27, 4), DATUM, DATUM + 1.0, 0.2)
    model.slab(box(24.4, 0, 27.1, 4), DATUM + 1.15, 0.15)
    assert Run(model, export=export).unsupported == 0


@any_form
def test_each_building_has_its_own_ground_and_its_own_footings(export):
    model = deck_on(grid(lambda x, y: 0.0), DATUM + 3.5)
    for xy in grid(lambda x, y: 0.0):
        model.footing(xy, 2, 2, DATUM, 0.5)
    deck_on(grid(lambda x, y: 6.0, xs=(40, 46), ys=(0, 5)), DATUM + 9.5, model)
    model.slab(box(40, 0, 46, 5), DATUM + 6.0, 0.12, tag="upper floor")
    run = Run(model, export=export)
    assert run.unsupported == 0
    assert (on_soil(run, "deck 0"), on_soil(run, "upper floor")) == (0, pytest.approx(1))


@any_form
def test_both_floors_of_a_split_level_lie_on_the_soil(export):
    model = deck_on(grid(lambda x, y: 1.4 * (x > 13)))
    model.slab(box(0, 0, 12, 10), DATUM, 0.12, tag="lower")
    model.slab(box(12, 0, 24, 10), DATUM + 1.4, 0.12, tag="upper")
    run = Run(model, export=export)
    assert on_soil(run, "lower") == on_soil(run, "upper") == pytest.approx(1)


@any_form
@pytest.mark.parametrize("propped", [True, False])
def test_a_ramp_does_not_put_its_deck_on_the_soil(propped, export):
    model = flat_plate([24, 30, 36], [0, 6], top=3.0)
    model.slab(box(0, 0, 24, 6), 0.0, 0.25, slope=(0.125, 0.0), tag="ramp")
    for x in (6, 12, 18) * propped:
        columns(model, [(x, 0.3), (x, 5.7)], x / 8 - 0.25, POST, -0.3)
    run = Run(model, export=export)
    assert on_soil(run, "slab 3") == run.unsupported == 0
    assert on_soil(run, "ramp") < 0.15 if propped else on_soil(run, "ramp") == pytest.approx(1)


def tied_frame(bay, thickness, clear, datum=0.0, footings=-1.0):
    model = flat_plate([0, bay, 2 * bay], [0, bay], top=datum + 3.5, base=datum + footings)
    top = datum - thickness - clear
    for x in (0, bay, 2 * bay):
        model.beam(Rect(0.4, 0.6), (x, 0), (x, bay), top, cutback=0.25, tag=f"tie {x}")
        for y in (0, bay):
            model.footing((x, y), 2.2, 2.2, datum + footings, 0.5)
    for x in (0, bay):
        for y in (0, bay):
            model.beam(Rect(0.4, 0.6), (x, y), (x + bay, y), top, cutback=0.25)
    model.slab(box(0, 0, 2 * bay, bay), datum, thickness, tag="floor")
    return model


@any_form
@pytest.mark.parametrize(
    ("bay", "thickness", "clear", "share"), [(8, 0.12, 0, 1), (5, 0.2, 0.08, 1), (5, 0.2, 0, 0)]
)
def test_a_ground_slab_bears_on_tie_beams_only_if_it_touches_and_can_span(
    bay, thickness, clear, share, export
):
    run = Run(tied_frame(bay, thickness, clear), export=export)
    assert on_soil(run, "floor") == pytest.approx(share)


def test_a_thin_slab_well_above_deep_footings_lies_on_fill():
    assert on_soil(Run(tied_frame(8, 0.12, 0, DATUM, -1.6)), "floor") == pytest.approx(1)


def test_a_thin_slab_on_columns_that_run_a_storey_below_it_is_suspended():
    assert on_soil(Run(tied_frame(8, 0.12, 0, footings=-3.0)), "floor") == 0


@any_form
@pytest.mark.parametrize("path", [box(10, 2, 22, 3.5), box(0, 5, 10, 6.5)], ids=["leading to it", "along it"])
def test_a_path_that_butts_against_a_floor_over_a_cellar_lies_on_the_soil(path, export):
    model = tied_frame(5, 0.2, 0, footings=-3.0)
    model.slab(path, 0.0, 0.12, tag="path")
    run = Run(model, plain(as_floor()), export)
    assert on_soil(run, "floor") == 0
    assert run.handed("path", None) == pytest.approx(CONCRETE * 0.12 * (18 if path[0][0] else 15), rel=1e-3)


@pytest.mark.parametrize(
    ("thickness", "cellar", "share"), [(0.12, False, 1), (0.12, True, 0), (0.3, False, 0)]
)
def test_deep_walls_hold_fill_under_a_slab_too_thin_to_span_unless_a_cellar_is_drawn(
    thickness, cellar, share
):
    model = Model("deep walls")
    for y in (0, 9):
        model.strip_footing((0, y), (50, y), 1.2, -2.5, 0.3)
        model.wall((0, y), (50, y), -2.5, -thickness, 0.3)
    if cellar:
        model.slab(box(0, 0.15, 50, 8.85), -2.4, 0.1)
    model.slab(box(0, 0, 50, 9), 0.0, thickness, tag="floor")
    model.storey("Entrance", 0.0)
    assert on_soil(Run(model), "floor") == pytest.approx(share)
