"""Every key of a project file is used, or is reported."""

from dataclasses import fields
from functools import cache

import ifcopenshell
import pytest
from ifcopenshell.util.element import get_psets

import ifc_bridge
from loadpath.model.settings import Added, Overrides, Settings
from loadpath.model.stated.keys import declared
from loadpath.model.stated.steel import VibrationLimit
from loadpath.units import INCH, PCF, PSF
from sample_models import box
from tests.audit import buildings
from tests.running import CONCRETE, DECK, Run, as_floor, entry, flat_plate, plain, steel_bay

STUDS = '{ kind = "studs", legs = 12, diameter = "0.5 in", spacing = "3 in", reach = "24 in" }'
PROFILE = '{inertia = "0.4 in4/ft", sp = "0.3 in3/ft", sn = "0.3 in3/ft", area = "0.5 in2/ft", fy = "50 ksi"}'
MAKERS = '{ depth = "8 in", width = "48 in", area = "215 in2", inertia = "1666 in4", web_width = "12 in" }'
# Each key with its value, a building, a member of it that uses the key, and one that does not.
KEYS = {
    "studs": ("20", "steel", "steel beam", "deck"),
    "ends": ('["pinned", "pinned"]', "steel", "steel beam", "steel column"),
    "camber": ('"0.75 in"', "steel", "steel beam", "steel column"),
    "shored": ("true", "steel", "deck", "steel column"),
    "max_depth": ('"20 in"', "steel", "steel column", "footing"),
    "joist": ('"24K8"', "steel", "steel beam", "deck"),
    "cellular": ('{ diameter = "12 in", spacing = "18 in" }', "steel", "steel beam", "steel column"),
    "castellated": ('{ e = "6 in", b = "4 in", dt = "4 in" }', "steel", "steel beam", "deck"),
    "deck_type": ('"form"', "steel", "deck", "steel beam"),
    "deck_depth": ('"2 in"', "steel", "deck", "footing"),
    "deck_gauge": ("18", "steel", "deck", "steel beam"),
    "deck_profile": (PROFILE, "steel", "deck", "pad"),
    "vibration_limit": ('"0.5 %g"', "steel", "deck", "steel column"),
    "section": ('"W21X50"', "steel", "steel beam", "deck"),
    "steel_yield": ('"36 ksi"', "steel", "steel column", "footing"),
    "base_plate": ('"20 in"', "steel", "steel column", "steel beam"),
    "allowable_bearing": ('"3 ksf"', "steel", "footing", "steel column"),
    "span_direction": ('"x"', "steel", "deck", "steel beam"),
    "self_weight": ('"77 psf"', "steel", "deck", "steel beam"),
    "superimposed_dead": ('"33 psf"', "steel", "deck", "pad"),
    "live": ('"120 psf"', "steel", "deck", "footing"),
    "roof": ("true", "steel", "deck", "steel beam"),
    "line_load": ('{ dead = "100 plf" }', "steel", "steel beam", "pad"),
    "point_loads": ('[{ dead = "1 kip" }]', "steel", "steel column", "pad"),
    "concrete_strength": ('"5 ksi"', "steel", "footing", "pad"),
    "system": ('"deck"', "steel", "deck", "footing"),
    "top_bars": ('"4 #8"', "frame", "concrete beam", "one way slab"),
    "bottom_bars": ('"4 #8"', "frame", "cap", "concrete column"),
    "bars": ('"8 #8"', "frame", "pile", "cap"),
    "stirrups": ('"#4 at 6 in"', "frame", "concrete beam", "one way slab"),
    "ties": ('"#4 at 6 in"', "frame", "concrete column", "cap"),
    "top_mesh": ('"#6 at 7 in"', "frame", "one way slab", "concrete beam"),
    "bottom_mesh": ('"#6 at 7 in"', "frame", "cap", "concrete column"),
    "cover": ('"2 in"', "frame", "concrete column", "pile"),
    "unbraced_length": ('"20 ft"', "frame", "concrete column", "concrete beam"),
    "pile_capacity": ('"100 kip"', "frame", "cap", "concrete column"),
    "post_tensioned": ("false", "frame", "one way slab", "concrete column"),
    "structural_thickness": ('"10 in"', "frame", "one way slab", "concrete beam"),
    "capital": ('"36 in"', "plate", "plate column", "flat plate"),
    "tendons": ("{ x = 12, y = 12 }", "tensioned", "PT slab", "plate column"),
    "tendon_heights": (
        '{ support = "7 in", span = "1 in", end_span = "2 in" }',
        "tensioned",
        "PT slab",
        "plate column",
    ),
    "tendon_diameter": ('"0.6 in"', "tensioned", "PT slab", "plate column"),
    "effective_prestress": ('"160 ksi"', "tensioned", "PT slab", "plate column"),
    "transfer_strength": ('"3.5 ksi"', "tensioned", "PT slab", "plate column"),
    "wall_mesh": ('"#5 at 12 in"', "planks", "concrete wall", "CMU wall"),
    "bar_yield": ('"75 ksi"', "planks", "concrete wall", "*Plank"),
    "strands": ("7", "planks", "*Plank", "CMU wall"),
    "topping": ('"2 in"', "planks", "*Plank", "concrete wall"),
    "masonry_unit": ('"solid"', "planks", "CMU wall", "concrete wall"),
    "masonry_strength": ('"2.5 ksi"', "planks", "CMU wall", "concrete wall"),
    "grout": ('"16 in"', "planks", "CMU wall", "*Plank"),
    "masonry_bars": ('"#5 at 24 in"', "planks", "CMU wall", "concrete wall"),
}
# These act only beside another key, which is given too.
BESIDE = {
    "curtains": ("2", 'wall_mesh = "#5 at 12 in"', "planks", "concrete wall"),
    "strand_diameter": ('"0.6 in"', "strands = 7", "planks", "*Plank"),
    "topping_strength": ('"5 ksi"', 'topping = "2 in"', "planks", "*Plank"),
    "subgrade_modulus": ('"150 pci"', 'system = "mat"\nrole = "slab"', "steel", "footing"),
    "pile_stiffness": ('"500 kip/in"', 'system = "mat"', "frame", "cap"),
}


@cache
def exported(building):
    model = getattr(buildings, building)()
    return model.to_ifc(model.export)


@pytest.fixture
def checked(tmp_path):
    def check(building, text):
        (tmp_path / "project.toml").write_text(
            f"{text}\n[[members]]\nselect = 'IfcSlab'\nroof = false\n" if "roof =" not in text else text
        )
        return ifc_bridge.check(exported(building), tmp_path / "project.toml")

    return check


def said(results, *kinds):
    return " ".join(one.message for one in results.findings if one.kind in (kinds or ("unmatched_entry",)))


def stating(match, key, value):
    return f"[[members]]\nmatch = '{match}'\n{key} = {value}\n"


@pytest.mark.parametrize("key", KEYS)
def test_a_key_is_reported_only_where_it_is_not_used(checked, key):
    value, building, user, bystander = KEYS[key]
    results = checked(building, stating(user, key, value) + stating(bystander, key, value))
    named = f'The project file\'s [[members]] entry "{bystander}"'
    assert said(results) == f"{named} has keys that apply to nothing that it matches: {key}."


@pytest.mark.parametrize("key", BESIDE)
def test_a_key_that_needs_another(checked, key):
    value, other, building, user = BESIDE[key]
    assert key in said(checked(building, stating(user, key, value)))
    assert not said(checked(building, stating(user, key, value) + other))


@pytest.mark.parametrize(
    ("building", "user", "key", "value"),
    [
        ("plate", "plate column", "punching_reinforcement", STUDS),
        ("tensioned", "PT slab", "punching_reinforcement", STUDS),
        ("planks", "*Plank", "plank_section", MAKERS),
        ("steel", "pad", "density", '"120 pcf"'),
        ("steel", "pad", "material", '"timber"'),
        ("steel", "pad", "role", '"ignored"'),
        ("steel", "steel beam", "supports", '["steel girder"]'),
    ],
)
def test_the_other_keys_are_used(checked, building, user, key, value):
    assert not said(checked(building, stating(user, key, value)))


def test_every_key_is_tried():
    others = {"punching_reinforcement", "plank_section", "density", "material", "role", "supports"}
    assert {*KEYS, *BESIDE, *others} == {one.name for one in fields(Overrides)}


def test_what_is_ignored_uses_no_other_key():
    run = Run(steel_bay(), plain(entry("W-*W18X40*", role="ignored", steel_yield=250e6)))
    assert said(run.results).endswith("it matches: steel_yield.")


def test_a_key_that_a_later_entry_replaces_everywhere_is_reported():
    model = steel_bay()
    heavy, light = (
        entry(model.find("beam 1"), line_load=Added(dead=9e3)),
        entry("W-*W18*", line_load=Added(dead=1e3)),
    )
    assert "later entries replace" in said(Run(model, plain(heavy, light)).results, "unused_setting")
    assert "later entries" not in said(Run(model, plain(light, heavy)).results, "unused_setting")


GENERAL = """
[loads]
live = "60 psf"
partitions = "10 psf"
superimposed_dead = "10 psf"
roof_live = "20 psf"
roof_superimposed_dead = "10 psf"
facade = "10 psf"
[snow]
ground = "20 psf"
[materials]
concrete_strength = "5 ksi"
concrete_density = "145 pcf"
steel_yield = "50 ksi"
[soil]
allowable_bearing = "4 ksf"
subgrade_modulus = "100 pci"
pile_capacity = "100 kip"
pile_stiffness = "500 kip/in"
[reinforcement]
bar_yield = "75 ksi"
[masonry]
strength = "2 ksi"
[deflection]
live = "1 in"
total = "L/240"
perimeter_live = "L/600"
perimeter_total = "1 in"
[steel]
construction_live = "25 psf"
stud_diameter = "0.75 in"
max_depth = "30 in"
[vibration]
limit = "5 %g"
damping = 0.03
load = "10 psf"
walking = "fast"
"""
ALWAYS = "loads.live loads.partitions loads.superimposed_dead deflection.live deflection.total"


@pytest.mark.parametrize(
    ("building", "used", "idle"),
    [
        (
            "steel",
            "soil.allowable_bearing steel.max_depth vibration.limit deflection.perimeter_live",
            "soil.pile_capacity masonry.strength snow",
        ),
        (
            "frame",
            "soil.pile_capacity reinforcement.bar_yield",
            "steel.max_depth vibration.limit loads.roof_live",
        ),
        ("plate", "reinforcement.bar_yield materials.concrete_density", "materials.steel_yield"),
        ("tensioned", "reinforcement.bar_yield", "deflection.perimeter_live"),
        ("planks", "masonry.strength", "soil.subgrade_modulus steel.stud_diameter"),
    ],
)
def test_keys_of_the_whole_project(checked, building, used, idle):
    (finding,) = (
        one for one in checked(building, GENERAL).findings if "nothing in this model" in one.message
    )
    reported = set(finding.message.rstrip(".").split(": ")[1].split(", "))
    assert reported >= set(idle.split()) and reported.isdisjoint(f"{ALWAYS} {used}".split())


def test_every_general_key_is_named_as_in_a_project_file(tmp_path):
    (tmp_path / "project.toml").write_text(GENERAL)
    keys, table = {"snow"}, ""
    for line in GENERAL.replace('ground = "20 psf"', "").split("\n"):
        table = line.strip("[]") if line.startswith("[") else table
        keys |= {f"{table}.{line.split()[0]}"} if "=" in line else set()
    settings = ifc_bridge.load_settings(tmp_path / "project.toml")
    assert set(settings.cite(*declared(Settings))) == keys


def test_no_snow_and_no_partitions_are_statements_too(checked):
    results = checked("steel", '[snow]\nground = "0 psf"\n[loads]\npartitions = "0 psf"')
    assert not said(results, "unused_setting", "implausible_value")


def test_an_occupancy_for_a_room_on_no_floor_is_reported():
    model = steel_bay()
    model.space("Vault", box(20, 20, 24, 24), 4 + DECK, 3)
    model.space("Store", box(1, 1, 4, 4), 4 + DECK, 3)
    run = Run(model, plain(occupancies=(("Vault", 250 * PSF), ("Store", "storage"))))
    assert "Vault" in said(run.results, "unused_setting") and "Store" not in said(
        run.results, "unused_setting"
    )


@pytest.mark.parametrize("building", ["frame", "plate", "tensioned", "planks"])
def test_a_deflection_limit_that_is_a_length_holds_for_every_slab(checked, building):
    (slab,) = (
        one for one in checked(building, '[deflection]\nlive = "0.2 mm"').members if one.role == "slab"
    )
    limits = [check.capacity for check in slab.checks if check.id == "live_deflection"]
    assert slab.status == "fail" and limits == pytest.approx([0.2e-3] * len(limits), rel=1e-3)


def test_the_projects_bar_yield_holds_for_a_two_way_slab(checked):
    (slab,) = (
        one
        for one in checked("plate", '[reinforcement]\nbar_yield = "300 MPa"').members
        if one.role == "slab"
    )
    assert {one.value for one in slab.inputs if one.name == "bar_yield"} == {300e6}


def test_a_vibration_limit_that_is_not_checked_is_a_condition():
    limited = {"vibration_limit": VibrationLimit(0.05)}
    run = Run(flat_plate((0, 6), (0, 6)), plain(as_floor(), **limited))
    assert "vibration" in run["slab 3"].requirement
    assert any(one.guids == (run["slab 3"].guid,) for one in run.findings("unused_setting"))
    assert "vibration" not in Run(steel_bay(), plain(as_floor(), **limited))["deck"].requirement


@pytest.mark.parametrize(("stated", "weighs"), [(0.4, 0.4), (0.15, 0.25)])
def test_a_stated_thickness_changes_the_weight_and_the_strength(stated, weighs):
    """What is drawn beyond a thinner one stays on it, as a topping."""
    run = Run(flat_plate((0, 6), (0, 6)), plain(entry("Floor*", structural_thickness=stated)))
    assert run["slab 3"].self_weight == pytest.approx(36 * weighs * CONCRETE, rel=1e-4)
    depths = [
        term.value for check in run.checks("slab 3", "flexure") for term in check.terms if term.symbol == "d"
    ]
    assert stated - 2 * INCH < min(depths) <= max(depths) < stated


def test_a_stated_section_changes_the_weight_and_is_written_on_the_member(tmp_path):
    model = steel_bay(beam="W8X10")
    tried, gone = entry(model.find("beam 1"), section="W18X35"), entry(model.find("beam 3"), role="ignored")
    run = Run(model, plain(tried, gone))
    assert run["beam 1"].self_weight == pytest.approx(10.3 * INCH**2 * 490 * PCF * 8.72, rel=0.005)
    for _ in range(2):  # the second time, over the sets of the first
        source = tmp_path / "checked.ifc" if _ else model.to_ifc(model.export)
        ifc_bridge.write_ifc(run.results, source, tmp_path / ("again.ifc" if _ else "checked.ifc"))
    file = ifcopenshell.open(tmp_path / "again.ifc")
    sets = {tag: get_psets(file.by_guid(model.find(tag))) for tag in ("beam 1", "beam 2", "beam 3")}
    assert "section W18X35, in place of the modeled W8X10" in sets["beam 1"]["Gravity_Check"]["Stated"]
    assert "W18X35" not in str(sets["beam 2"])
    assert sets["beam 3"]["Gravity_Excluded"]["Reason"] == "ignored by the project file"
    assert sum(one.Name == "Gravity_Excluded" for one in file.by_type("IfcPropertySet")) == 1
