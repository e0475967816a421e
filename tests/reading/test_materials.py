"""Strengths come from properties, then grade names, then the project file, then defaults."""

import pytest

from ifc_bridge.read.grades import named_concrete_strength, named_yield
from ifc_bridge.read.substances import material_named
from loadpath.sections import Shape
from loadpath.units import KSI, PCF, PSI
from sample_models import Export, Model, mass_density, pressure
from tests.running import Run, entry, flat_plate, plain


@pytest.mark.parametrize(
    ("name", "expected"),
    [
        ("Metal - Steel - ASTM A992", 50 * KSI),
        ("ASTM A572 Gr. 65", 65 * KSI),
        ("Steel ASTM A500, Grade B, Rectangular", 46 * KSI),
        ("A500 Gr C", 50 * KSI),
        ("A36", 36 * KSI),
        ("GRADE50", 50 * KSI),
        ("Metal - Steel - 345 MPa", 345e6),
        ("STEEL/S235JR", 235e6),
        ("Metal - Steel 43-275", 275e6),
        ("W-Wide Flange:W12X36:335500", None),
        ("UB254x102x28", None),
    ],
)
def test_steel_grades(name, expected):
    assert named_yield(name, Shape.I) == (expected and pytest.approx(expected))


@pytest.mark.parametrize(
    ("name", "expected"),
    [
        ("beton_C20/25", 20e6),
        ("concrete_prefab_C45_55", 45e6),
        ("Concrete 4,000 psi", 4000 * PSI),
        ("NW - 5 ksi", 5 * KSI),
        ("C10X20", None),
    ],
)
def test_concrete_grades(name, expected):
    assert named_concrete_strength(name) == (expected and pytest.approx(expected))


@pytest.mark.parametrize(
    ("name", "substance"),
    [
        ("Concrete Masonry Units", "masonry"),
        ("混凝土砌块", "masonry"),
        ("Stone - concrete", "concrete"),
        ("Ortbeton - bewehrt", "concrete"),
        ("Metal - Stud Layer", "other"),
        ("Glue Laminated Timber", "timber"),
        ("kalkzandsteen", "masonry"),
    ],
)
def test_substances(name, substance):
    assert material_named(name).substance == substance


def yield_of(material="Steel", psets=None, settings=None, export=None):
    model = Model("post")
    model.material(material, psets or {})
    model.column("W10X49", (0, 0), 0, 4, material=material, tag="post")
    (given,) = [one for one in Run(model, settings or plain(), export)["post"].inputs if one.name == "Fy"]
    return pytest.approx(given.value / KSI), given.origin


@pytest.mark.parametrize("export", [Export(schema="IFC4", unit="foot"), Export(schema="IFC2X3", unit="mm")])
def test_the_order_of_the_sources_of_a_strength(export):
    project = plain(steel_yield=42 * KSI)
    stated = {"Pset_MaterialSteel": {"YieldStress": pressure(65 * KSI)}}
    assert yield_of(export=export) == (50, "default")
    assert yield_of(settings=project, export=export) == (42, "project")
    assert yield_of("Steel A36", settings=project, export=export) == (36, "inferred")
    assert yield_of("Steel A36", stated, project, export) == (65, "model")
    assert yield_of("Steel A36", stated, plain(entry("*", steel_yield=55 * KSI)), export) == (55, "project")


def test_an_impossible_strength_is_not_believed():
    assert yield_of(psets={"Pset_MaterialSteel": {"YieldStress": pressure(345.0)}}) == (50, "default")


def test_a_stated_density_and_a_lightweight_name():
    model = flat_plate([0, 6], [0, 6], material="Mix 7")
    model.material("Mix 7", {"Pset_MaterialCommon": {"MassDensity": mass_density(2000)}})
    assert Run(model)["slab 3"].self_weight == pytest.approx(9 * 2000 * 9.80665)
    light = flat_plate([0, 6], [0, 6], material="Concrete, Lightweight")
    assert Run(light)["slab 3"].self_weight == pytest.approx(9 * 115 * PCF)


def test_layers_weigh_one_by_one():
    layers = [("Ceramic Tile", 0.01), ("Rigid Insulation", 0.1), ("Concrete", 0.14)]
    slab = Run(flat_plate([0, 6], [0, 6], layers=layers))["slab 3"]
    assert slab.self_weight == pytest.approx(36 * PCF * (125 * 0.01 + 4 * 0.1 + 150 * 0.14))
    assert slab.material == "concrete"
