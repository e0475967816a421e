"""What cast floors hand down, against statics and the tables of continuous beams."""

from itertools import pairwise, product

import pytest

from loadpath.model.kinds import Role, System
from sample_models import Export, Model, Rect, box
from tests.running import Run, as_floor, entry, flat_plate, plain

LIVE, WIDTH = 3e3, 9.0
BLOCK = "Concrete Masonry Units"
SYSTEMS = [System.ONE_WAY, System.TWO_WAY]


def on_walls(xs, end, system, rotation=0.7, upper=(), live=LIVE):
    model = Model()
    for x in xs:
        model.wall((x, 0), (x, WIDTH), 0, 2.8, 0.2, material=BLOCK, tag=f"wall {x}")
    for x in upper:
        model.wall((x, 0), (x, WIDTH), 3, 9, 0.2, material="Concrete")
    model.slab(box(xs[0], 0, end, WIDTH), 3, 0.2, tag="slab")
    entries = as_floor(live, system=system), entry("*Wall*", role=Role.WALL)
    return Run(model, plain(*entries, partitions=0.0), Export(rotation=rotation))


def widths(run, xs):
    return [run[f"wall {x}"].carried.live / LIVE / WIDTH for x in xs]


@pytest.mark.parametrize("system", SYSTEMS)
def test_two_spans_load_the_middle_wall_with_five_quarters(system):
    run = on_walls((0, 5, 10), 10, system)
    assert widths(run, (0, 5, 10)) == pytest.approx([3 / 8 * 5, 10 / 8 * 5, 3 / 8 * 5], rel=0.02)
    assert [run[f"wall {x}"].checked_by_tributary for x in (0, 5, 10)] == [True, False, True]
    assert run["wall 0"].tributary.live == pytest.approx(LIVE * WIDTH * 2.5, rel=0.01)


@pytest.mark.parametrize("system", SYSTEMS)
def test_an_overhang_loads_its_wall_by_the_lever_rule(system):
    run = on_walls((0, 4), 6, system)
    assert widths(run, (0, 4)) == pytest.approx([6 - 6 * 3 / 4, 6 * 3 / 4], rel=0.005)
    assert not run.findings("uplift")


@pytest.mark.parametrize("system", SYSTEMS)
def test_a_slab_lifts_off_masonry_beside_a_short_span(system):
    """Held down, the wall at 0 would pull. Without it, the wall at 1 carries an overhang of 1 m."""
    run = on_walls((0, 1, 7), 7, system)
    assert widths(run, (0, 1, 7)) == pytest.approx([0, 7 * 3.5 / 6, 7 * 2.5 / 6], abs=0.01)
    assert not run.findings("uplift")


@pytest.mark.parametrize("system", SYSTEMS)
@pytest.mark.parametrize(("end", "live"), [(4.4, 1e3), (3.6, 6e3)])
def test_a_slab_that_tips_under_dead_or_live_load_does_not_hold(system, end, live):
    run = on_walls((0, 2), end, system, live=live)
    assert run["slab"].guid in run.findings("uplift")[0].guids
    assert run["slab"].status in ("fail", "not_checked")


def test_a_wall_on_its_back_edge_keeps_a_slab_from_tipping():
    assert not on_walls((0, 2), 4.4, System.TWO_WAY, upper=(0,), live=1e3).findings("uplift")


def test_columns_get_the_same_load_at_any_angle():
    model = flat_plate([0, 6, 14], [0, 7, 12], edge=0.6)
    square, turned = (Run(model, plain(as_floor()), Export(rotation=angle)) for angle in (0.0, 2.2))
    for member in square.results.members:
        assert turned[member.guid].carried.live == pytest.approx(member.carried.live, rel=0.005)


def test_slabs_drawn_bay_by_bay_hand_down_what_one_slab_does():
    whole, parts = flat_plate([0, 6, 13], [0, 6]), flat_plate([0, 6, 13], [0, 6])
    parts.remove("slab 3")
    for start, end in pairwise((0, 4, 9, 13)):
        parts.slab(box(start, 0, end, 6), 3, 0.25)
    one, three = (Run(model, plain(as_floor())) for model in (whole, parts))
    for x in (0, 6, 13):
        key = f"column {x},0 to 2.75"
        assert three[key].carried.live == pytest.approx(one[key].carried.live, rel=0.01)
    own = sorted(slab.carried.live for slab in three.results.members if slab.role == "slab")
    assert own == pytest.approx([one["slab 3"].carried.live * width / 13 for width in (4, 4, 5)])


def test_a_column_over_a_column_goes_straight_down():
    alone, loaded = flat_plate([0, 6, 12], [0, 6]), flat_plate([0, 6, 12], [0, 6])
    loaded.column(Rect(0.4, 0.4), (6, 0), 3, 9, tag="upper")
    before, after = Run(alone), Run(loaded)
    gain = after["column 6,0 to 2.75"].carried.dead - before["column 6,0 to 2.75"].carried.dead
    assert gain == pytest.approx(after["upper"].carried.dead, rel=0.01)


def test_a_beam_within_the_slab_has_the_verdict_of_the_slab():
    xs, ys = (0, 6, 12), (0, 5.5, 11)
    bare, banded = flat_plate(xs, ys, edge=0.8), flat_plate(xs, ys, edge=0.8)
    for x, (start, end) in product(xs, pairwise(ys)):
        banded.beam(Rect(0.4, 0.25), (x, start), (x, end), 3.0, tag=f"band {x},{start}")
    without, run = (Run(model, plain(as_floor()), Export(rotation=0.5)) for model in (bare, banded))
    assert run["band 6,0"].status == run["slab 3"].status == "conditional"
    assert run["band 6,0"].utilization == run["slab 3"].utilization
    assert run["slab 3"].utilization == pytest.approx(without["slab 3"].utilization, rel=0.02)


def test_a_precast_column_draws_the_moment_of_a_cast_one():
    def shear(material):
        model = Model()
        for place in product((0, 7, 14), repeat=2):
            model.column(Rect(0.35, 0.35), place, 0, 3.5, material=material, tag=str(place))
        model.slab(box(-0.2, -0.2, 14.2, 14.2), 3.8, 0.3)
        return Run(model).demand("(0, 7)", "shear")

    assert shear("Precast Concrete") == pytest.approx(shear("Concrete"), rel=0.01)
