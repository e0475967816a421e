import json
from dataclasses import replace

import lxml.html
import pytest

from design.compare.rates import ITEMS, Rates
from ifc_bridge.compare.rates_file import read_rates
from loadpath.units import FOOT, INCH, PSF
from sample_models import Export, hospital_bay
from sample_models.hotel import plank_hotel
from tests.running import flat_plate

TYPED = ("compare", "--bay", "24ftx22ft", "--live", "60 psf", "--sdl", "25 psf")
QUICK = ("--systems", "plank_on_masonry")


def printed(result):
    assert result.exit_code == 0, result.stderr
    return json.loads(result.stdout)


def test_json_is_all_that_is_printed_and_is_in_si(run, tmp_path):
    found = printed(run(*TYPED, "--json", "--systems", "flat_plate,plank_on_masonry", "--max-depth", "8 in"))
    plank, plate = found["systems"]
    assert (plank["id"], plank["feasible"], plate["feasible"]) == ("plank_on_masonry", True, False)
    assert plank["weight"] == pytest.approx({6: 49, 8: 56}[round(plank["slab_depth"] / INCH)] * PSF, rel=0.05)
    assert plank["cost"] == pytest.approx(sum(one["cost"] for one in plank["quantities"]))
    assert plate.keys() == plank.keys() and plate["cost"] is None and "8 in" in plate["reason"]
    assert not list(tmp_path.iterdir())


def test_the_table_and_the_page(run, tmp_path):
    result = run(*TYPED, "--systems", "castellated,flat_slab,plank_on_steel,plank_on_masonry", "-o", "out")
    assert result.exit_code == 0 and "$/sf" in result.stdout and "2000" in result.stdout
    systems = json.loads((tmp_path / "out" / "bay.compare.json").read_text())["systems"]
    assert [one["cost"] for one in systems] == sorted(one["cost"] for one in systems)
    page = lxml.html.fromstring((tmp_path / "out" / "bay.compare.html").read_bytes())
    for one in systems:
        section = page.get_element_by_id(one["id"])
        assert section.find_class("sketch") and len(section.find_class("sheet")) >= 3
        assert (f"{one['id']} *" in result.stdout) == bool(one["beaten_by"])
    assert any(one["beaten_by"] for one in systems)


def test_an_export_checks_with_and_without_its_project_file(run, tmp_path):
    assert run(*TYPED, *QUICK, "--export", "plank_on_steel", "--units", "si").exit_code == 0
    for project in ((), ("-c", "bay.plank_on_steel.toml")):
        assert run("check", "bay.plank_on_steel.ifc", "--formats", "json", *project).exit_code == 0
    members = json.loads((tmp_path / "bay.plank_on_steel.results.json").read_text())["members"]
    slab = next(one for one in members if one["role"] == "slab")
    assert slab["carried"]["dead"] - slab["self_weight"] == pytest.approx(
        25 / 60 * slab["carried"]["live"], rel=1e-4
    )


@pytest.mark.parametrize(("text", "spans"), [("7mx7.5m", (7, 7.5)), ("20 x 24 ft", (6.096, 7.3152))])
def test_ways_to_type_a_bay(run, text, spans):
    bay = printed(run("compare", "--bay", text, "--live", "office", "--json", *QUICK))["bay"]
    assert (bay["x"], bay["y"], bay["live"], bay["partitions"]) == pytest.approx((*spans, 65 * PSF, 15 * PSF))


def test_rates_can_be_printed_edited_and_scaled(run, tmp_path):
    path = tmp_path / "rates.toml"
    path.write_text(run("compare", "--print-rates").stdout)
    for item in ITEMS:
        assert read_rates(path).price_of(item) == pytest.approx(Rates().price_of(item), rel=1e-4)
        assert read_rates(path).carbon_of(item) == pytest.approx(Rates().carbon_of(item), rel=1e-4)
    path.write_text('[prices]\nmasonry = "0/sf"\nplank_8 = "5/sf"\n[lead_weeks]\nprecast = 7\n')
    (plank,) = printed(run(*TYPED, *QUICK, "--json", "--rates", path, "--index", "2"))["systems"]
    assert (plank["cost"] * FOOT**2, plank["lead_time"]) == pytest.approx((10.0, 7))


@pytest.mark.parametrize(
    ("arguments", "cause"),
    [
        (("compare", "--live", "50 psf"), "--bay"),
        (("compare", "--bay", "30ftx30ft"), "live load"),
        ((*TYPED, "--bay", "30ft"), "not two spans"),
        ((*TYPED, "--bay", "30x30"), "no unit"),
        ((*TYPED, "--bay", "0ftx30ft"), "out of range"),
        ((*TYPED, "--live", "100"), "no unit"),
        ((*TYPED, "--sdl", "-5 psf"), "negative"),
        ((*TYPED, "--max-depth", "5 psf"), "wrong dimension"),
        ((*TYPED, "--fire", "5"), "--fire"),
        ((*TYPED, "--vibration", "calm"), "--vibration"),
        ((*TYPED, "--deflection", "small"), "--deflection"),
        ((*TYPED, "--index", "nan"), "--index"),
        ((*TYPED, "--export", "timber"), "composite_steel"),
        ((*TYPED, *QUICK, "--export", "flat_plate", "--max-depth", "6 in"), "cannot work"),
        ((*TYPED, "--storey", "Level 2"), "need a MODEL"),
        ((*TYPED, "--rates", "missing.toml"), "rates file"),
        (("compare", "missing.ifc", "--storey", "Level 2"), "no such file"),
    ],
)
def test_bad_input_is_refused_with_its_cause(run, tmp_path, arguments, cause):
    result = run(*arguments)
    assert (result.exit_code, result.stdout) == (2, "") and cause in result.stderr
    assert "Traceback" not in result.stderr and not list(tmp_path.iterdir())


@pytest.mark.parametrize(
    ("text", "cause"),
    [("[prices]\nstel = 1", "prices.stel"), ("[prices]\nsteel = 1", "per lb"), ("index = -1", "index")],
)
def test_a_bad_rates_file_names_its_key(run, tmp_path, text, cause):
    (tmp_path / "rates.toml").write_text(text)
    result = run(*TYPED, "--rates", "rates.toml")
    assert result.exit_code == 2 and cause in result.stderr


def test_a_storey_gives_its_bay_its_loads_and_its_floor(run, tmp_path):
    model = hospital_bay()
    model.storeys = {name.replace("Roof", "<b>Roof"): level for name, level in model.storeys.items()}
    for guid, element in model.elements.items():
        if element.storey == "Roof":
            model.elements[guid] = replace(element, storey="<b>Roof")
    model.write("hospital.ifc", Export(rotation=0.4, unit="mm"))
    found = printed(run("compare", "hospital.ifc", "--storey", "level 2", "--json", *QUICK))
    bay, existing = found["bay"], found["existing"]
    assert (bay["x"], bay["y"], bay["superimposed_dead"]) == pytest.approx(
        (28 * FOOT, 28 * FOOT, 15 * PSF), rel=1e-3
    )
    # 4.75 in of 115 pcf and the deck, and 15,176 lb of steel under 3,306 sf. W21X44 girders are 20.7 in deep.
    assert existing["weight"] / PSF == pytest.approx(47.5 + 4.6, rel=0.02)
    assert existing["slab_depth"] == pytest.approx(6.25 * INCH) and found["baseline"] == "existing"
    assert found["systems"][0]["foundation_load_change"] > 0

    refused = run("compare", "hospital.ifc", "--storey", "Level 9")
    assert refused.exit_code == 2 and "Level 2, <b>Roof" in refused.stderr
    assert run("compare", "hospital.ifc", "--storey", "<b>Roof", *QUICK).exit_code == 0
    page = (tmp_path / "hospital.b-Roof.compare.html").read_text(encoding="utf-8")
    assert "&lt;b&gt;Roof" in page and "<b>Roof" not in page


def test_bearing_walls_give_the_span(run):
    plank_hotel().write("hotel.ifc")
    found = printed(run("compare", "hotel.ifc", "--storey", "Level 4", "--json", *QUICK))
    assert (found["bay"]["x"], found["bay"]["live"]) == pytest.approx((26 * FOOT, 40 * PSF), rel=1e-3)
    assert "on bearing walls" in found["existing"]["design"]


def test_an_entry_that_matches_nothing_is_among_the_notes(run, tmp_path):
    hospital_bay().write("hospital.ifc")
    (tmp_path / "project.toml").write_text('[[members]]\nmatch = "Zork"\nlive = "150 psf"')
    result = run("compare", "hospital.ifc", "--storey", "Level 2", "-c", "project.toml", "--json", *QUICK)
    assert '"Zork" matches nothing' in " ".join(printed(result)["notes"])


def test_a_core_in_place_of_columns_does_not_widen_the_bay(run):
    model = flat_plate([0, 6, 12, 18], [0, 6, 12, 18])
    model.storey("Level 2", 3.0)
    core = [(6, 6), (12, 6), (12, 12), (6, 12)]
    for start, end in zip(core, core[1:] + core[:1], strict=True):
        model.remove(f"column {start[0]},{start[1]} to 2.75")
        model.wall(start, end, 0, 2.75, 0.3, load_bearing=True)
    model.write("core.ifc")
    bay = printed(run("compare", "core.ifc", "--storey", "Level 2", "--live", "50 psf", "--json", *QUICK))[
        "bay"
    ]
    assert (bay["x"], bay["y"]) == pytest.approx((6, 6))
