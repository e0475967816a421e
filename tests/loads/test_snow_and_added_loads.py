import pytest

import ifc_bridge
from loadpath.codes import Code
from loadpath.model.settings import Added, PlacedLoad
from loadpath.model.stated.snow import SnowSite
from loadpath.units import FOOT, PSF
from sample_models import Export, box
from tests.running import DECK, Run, as_floor, entry, flat_plate, plain, steel_bay

SNOW = SnowSite(ground=30 * PSF)


def test_with_no_ground_snow_the_results_say_so():
    run = Run(steel_bay())
    assert run.results.balance.snow.applied == 0 and run.findings("snow_not_considered")


@pytest.mark.parametrize(
    ("site", "psf"), [(SNOW, 21), (SnowSite(ground=25 * PSF, exposure=0.9, importance=1.1), 22)]
)
def test_flat_roof_snow_or_its_minimum(site, psf):
    run = Run(steel_bay(), plain(snow=site))
    assert run.results.balance.snow.applied == pytest.approx(psf * PSF * 81)
    assert not run.findings("snow_not_considered")


@pytest.mark.parametrize(("code", "factor"), [(Code.IBC2012, 1.6), (Code.IBC2024, 1.0)])
def test_snow_governs_with_its_edition_s_factor(code, factor):
    run = Run(
        steel_bay(), plain(entry("W-*", studs=0), snow=SnowSite(ground=70 * PSF, thermal=1.0), code=code)
    )
    (flexure,) = run.checks("beam 1", "flexure")
    assert f"{factor}S" in flexure.combination
    assert flexure.demand == pytest.approx(
        (1.2 * run["beam 1"].carried.dead + factor * 49 * PSF * 27) * 9 / 8, rel=2e-3
    )


def test_the_worked_windward_drift_at_a_tall_step():
    """A fetch of 83 ft: 43.2 psf over 9.65 ft. The upper roof is too short to govern."""
    step, width = 83 * FOOT, 20 * FOOT
    model = flat_plate([0, step / 3, 2 * step / 3, step, step + 20 * FOOT], [0, width])
    flat_plate([step, step + 20 * FOOT], [0, width], top=8.0, model=model, base=3.0)
    lower = Run(model, plain(snow=SNOW))["slab 3"]
    drift = next(source.snow for source in lower.sources if source.label == "snow drift")
    assert drift == pytest.approx(43.2 * PSF * 9.65 * FOOT / 2 * width, rel=0.01)
    assert lower.carried.snow - drift == pytest.approx(21 * PSF * step * width)


def test_the_sk_a_leeward_drift():
    """Ground snow 25 psf, a 40 ft upper roof and a 4 ft step: 2.08 ft high and 35.8 psf."""
    model = flat_plate([-12 * FOOT, 0], [0, 6])
    flat_plate([0.6, 0.6 + 40 * FOOT - 1.2], [0.6, 5.4], top=3 + 4 * FOOT, model=model, edge=0.6)
    lower = Run(model, plain(snow=SnowSite(ground=25 * PSF)))["slab 3"]
    assert max(given.value for given in lower.inputs if given.name == "drift") == pytest.approx(
        35.8 * PSF, rel=0.01
    )


def test_a_parapet_drifts_snow_onto_the_beam_beside_it():
    model = steel_bay()
    model.wall((0.1, 0), (0.1, 9), 4 + DECK, 5.3, 0.2, material="Concrete Masonry Units", load_bearing=False)
    run = Run(model, plain(snow=SNOW))
    # ASCE 7-10 Figure 7-9, three quarters high, for the 28.9 ft of roof in front of it.
    height = 0.75 * (0.43 * (8.8 / FOOT) ** (1 / 3) * 40**0.25 - 1.5)
    volume = 17.9 * height * PSF * 4 * height * FOOT / 2 * 9
    assert run.results.balance.snow.applied - 21 * PSF * 81 == pytest.approx(volume, rel=0.01)
    assert run["beam 3"].carried.snow == pytest.approx(21 * PSF * 13.5, rel=1e-3)


def two_storeys():
    return flat_plate([0, 6], [0, 6], top=7.0, model=flat_plate([0, 6], [0, 6], top=4.0), base=4.0)


def facade_on(run, key):
    return sum(source.dead for source in run[key].sources if source.label == "facade")


def test_a_facade_hangs_half_a_storey_above_and_below_each_edge():
    run = Run(two_storeys(), plain(facade=1000.0))
    assert (facade_on(run, "slab 4"), facade_on(run, "slab 7")) == pytest.approx(
        (1000 * 24 * 3.5, 1000 * 24 * 1.5)
    )


def test_there_is_no_facade_where_a_wall_is_modeled():
    model = two_storeys()
    model.wall((0, 0.1), (6, 0.1), 4, 6.75, 0.2, material="Brick", load_bearing=False)
    assert facade_on(Run(model, plain(facade=1000.0)), "slab 7") == pytest.approx(1000 * 18 * 1.5)


def placed(*points, storey="Level 2"):
    world = tuple((x + 5000, y - 2000) for x, y in points)
    model = steel_bay()
    model.storey("Level 2", 4 + DECK)
    load = PlacedLoad(label="plant", storey=storey, points=world, load=Added(live=1000.0))
    return Run(model, plain(as_floor(0.0), placed_loads=(load,)), Export(origin=(5000, -2000, 0)))


@pytest.mark.parametrize(
    ("points", "on_beam"),
    [([(4, 4)], 2000 / 3), ([(4, 1), (4, 7)], 4000), (box(3, 0, 6, 2), 3000), ([], 27_000)],
)
def test_point_line_and_area_loads_in_world_coordinates(points, on_beam):
    assert placed(*points)["beam 1"].carried.live == pytest.approx(on_beam, rel=1e-3)


@pytest.mark.parametrize(("points", "storey"), [([(40, 4)], "Level 2"), ([(4, 4)], "Level 9")])
def test_a_load_with_nothing_to_act_on_is_refused(points, storey):
    with pytest.raises(ifc_bridge.InputError, match="plant"):
        placed(*points, storey=storey)
