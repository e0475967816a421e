"""Snow in courts, across gaps and behind what is not a wall. ASCE 7-10, 30 psf on the ground, 17.9 pcf."""

import pytest

from loadpath.actions.asce7.snow import adjacent_drift
from loadpath.codes import Code
from loadpath.model.stated.snow import SnowSite
from loadpath.units import FOOT, PSF
from sample_models import box
from tests.running import DECK, Run, entry, flat_plate, plain, steel_bay

SNOW = SnowSite(ground=30 * PSF)


def drift_feet(fetch):
    return 0.43 * (fetch / FOOT) ** (1 / 3) * 40**0.25 - 1.5


def snow_on(member, label):
    return sum(source.snow for source in member.sources if source.label == label)


def triangle(feet, run, length):
    return 17.9 * feet * PSF * run * feet * FOOT / 2 * length


@pytest.mark.parametrize(("side", "roof", "area"), [(14, None, 196), (10, None, 0), (14, False, 0)])
def test_a_large_court_takes_snow_and_keeps_its_live_load(side, roof, area):
    model = flat_plate([0, 10, 20], [0, 10, 20])
    model.slab(box(0, 0, 20, 20), 6.0, 0.25, holes=[box(3, 3, 3 + side, 3 + side)])
    floor = Run(model, plain(entry(model.find("slab 3"), roof=roof), snow=SNOW))["slab 3"]
    assert snow_on(floor, "snow") == pytest.approx(21 * PSF * area, rel=1e-3)
    assert (snow_on(floor, "snow drift") > 0) == bool(area)
    assert floor.carried.live == pytest.approx(50 * PSF * 400, rel=1e-3)


@pytest.mark.parametrize("gap", [2.0, 6.5])
def test_a_higher_roof_within_20_ft_drifts_across_the_gap(gap):
    model = flat_plate([-8, 0], [0, 6])
    flat_plate([gap, gap + 9, gap + 18], [0, 6], top=7.0, model=model)
    drift = snow_on(Run(model, plain(snow=SNOW))["slab 3"], "snow drift")
    assert drift == pytest.approx(triangle(drift_feet(18), 6, 6) if gap < 6 else 0, rel=0.01)


def test_a_drift_across_a_gap_starts_at_each_stretch_of_a_stepped_edge():
    model = flat_plate([-10, -4], [0, 6])
    model.remove("slab 3")
    model.slab([(-10, 0), (0, 0), (0, 1), (-4, 1), (-4, 6), (-10, 6)], 3.0, 0.25, tag="low")
    flat_plate([1.5, 10.5, 19.5], [0, 6], top=7.0, model=model)
    drift = snow_on(Run(model, plain(snow=SNOW))["low"], "snow drift")
    assert drift == pytest.approx(triangle(drift_feet(18), 6, 6), rel=0.01)


def test_a_low_step_across_a_gap_drifts_only_in_its_wind_shadow():
    drift = adjacent_drift(SNOW, Code.IBC2012, 3 * FOOT, 100 * FOOT, 12 * FOOT)
    assert (drift.height, drift.width) == pytest.approx((1 * FOOT, 6 * FOOT))
    assert adjacent_drift(SNOW, Code.IBC2012, 3 * FOOT, 100 * FOOT, 19 * FOOT) is None


def test_a_curtain_wall_that_passes_the_roof_is_a_parapet():
    model = steel_bay()
    model.block(box(-0.1, 0, 0, 9), 0, 5.5, ifc_class="IfcCurtainWall", material="Glass")
    drift = snow_on(Run(model, plain(snow=SNOW))["deck"], "snow drift")
    assert drift == pytest.approx(triangle(0.75 * drift_feet(9), 4, 9), rel=0.01)


@pytest.mark.parametrize(("length", "drifts"), [(5, True), (4, False)])
def test_a_rooftop_unit_drifts_from_15_ft_long(length, drifts):
    model = steel_bay()
    model.block(box(3, 2, 5, 2 + length), 4 + DECK, 6, name="RTU-1")
    assert (snow_on(Run(model, plain(snow=SNOW))["deck"], "snow drift") > 0) == drifts
