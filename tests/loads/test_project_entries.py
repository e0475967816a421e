"""No load of the project file is lost in silence."""

import pytest

from loadpath.model.settings import Added, PlacedLoad
from loadpath.model.stated.steel import VibrationLimit
from loadpath.units import PSF
from tests.loads.test_occupancies import FLOOR, STUDS
from tests.loads.test_snow_and_added_loads import two_storeys
from tests.running import Run, entry, plain, steel_bay


@pytest.mark.parametrize(("points", "force"), [(((3, 3),), 1000), (((1, 3), (5, 3)), 4000)])
def test_a_glob_loads_each_storey_once(points, force):
    model = two_storeys()
    for name, level in (("Level 2 soffit", 3.75), ("Level 2", 4.0), ("Level 3", 7.0)):
        model.storey(name, level)
    load = PlacedLoad(label="plant", storey="Level*", points=points, load=Added(dead=1000.0))
    run = Run(model, plain(placed_loads=(load,)))
    for slab in ("slab 4", "slab 7"):
        assert sum(one.dead for one in run[slab].sources if one.label == "plant") == pytest.approx(force)


def test_a_later_line_load_keeps_the_cases_that_it_does_not_give():
    model = steel_bay()
    loads = [entry(model.find("beam 1"), line_load=one) for one in (Added(dead=1000.0), Added(live=200.0))]
    (added,) = (one for one in Run(model, plain(*loads))["beam 1"].sources if one.label == "project file")
    assert (added.dead, added.live) == pytest.approx((9000, 1800))


def test_a_line_load_on_a_partition_is_applied():
    model = steel_bay()
    wall = model.wall((3, 1), (3, 8), FLOOR, 7, layers=STUDS, load_bearing=False)
    run = Run(model, plain(entry(wall, line_load=Added(live=1000.0))))
    assert run.results.balance.live.applied == pytest.approx(7000)


@pytest.mark.parametrize(
    ("match", "keys", "idle"),
    [("W-*", {"live": 250 * PSF}, True), ("Floor*", {"studs": 0}, True), ("*", {"studs": 0}, False)],
)
def test_a_key_that_applies_to_nothing_matched_is_reported(match, keys, idle):
    found = Run(steel_bay(), plain(entry(match, **keys))).findings("unmatched_entry")
    assert [next(iter(keys)) in one.message for one in found] == [True] * idle


def test_a_vibration_room_that_matches_nothing_is_reported():
    run = Run(steel_bay(), plain(vibration_rooms=(("Zork", VibrationLimit(0.002)),)))
    assert "Zork" in run.findings("unmatched_entry")[0].message
