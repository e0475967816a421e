"""Masonry walls from IFC to verdict. Expected forces are from statics."""

import pytest

from ifc_bridge import InputError, check
from loadpath.units import FOOT, INCH, PLF, PSF
from sample_models import Model, box

LENGTH, HEIGHT, SPAN, BLOCK = 20 * FOOT, 10 * FOOT, 20 * FOOT, 7.625 * INCH


def bay(name='8" CMU', material="Concrete Masonry Units", thickness=BLOCK, openings=()):
    model, common = Model("masonry"), {"material": material, "load_bearing": True}
    for x, tag, holes in ((0, "wall", openings), (SPAN, "other", ())):
        model.wall(
            (x, 0),
            (x, LENGTH),
            0,
            HEIGHT,
            thickness,
            openings=holes,
            type_name=f"Basic Wall:{name}",
            tag=tag,
            **common,
        )
    outline = box(-thickness / 2, 0, SPAN + thickness / 2, LENGTH)
    model.slab(
        outline,
        HEIGHT + 8 * INCH,
        8 * INCH,
        type_name='Floor:8" Hollow Core Plank',
        material="Precast Concrete",
    )
    return model


@pytest.fixture
def run(tmp_path):
    def checked(model, keys="", tag="wall"):
        guid = model.find(tag)
        (tmp_path / "project.toml").write_text(
            f'[loads]\nlive_reduction = false\n[[members]]\nmatch = "{guid}"\n{keys}'
        )
        results = check(model.to_ifc(), tmp_path / "project.toml")
        assert not [one for one in results.findings if "checker" in one.kind]
        return next(member for member in results.members if member.guid == guid)

    return checked


def worst(member, check_id):
    return max((one for one in member.checks if one.id == check_id), key=lambda one: one.ratio)


def factored(member):
    return max(1.4 * member.carried.dead, 1.2 * member.carried.dead + 1.6 * member.carried.roof_live)


@pytest.mark.parametrize(
    ("name", "material", "psf"),
    [
        ('8" CMU', "Concrete Masonry Units", 125 * 41.5 / 144),
        ('8" CMU Fully Grouted', "Concrete Masonry Units", (125 * 41.5 + 140 * 50) / 144),
        ('8" CMU grouted @ 48"', "Concrete Masonry Units", (125 * 41.5 + 140 * 50 / 6) / 144),
        ("kalkzandsteen", "kalkzandsteen", 125 * 7.625 / 12),
        ("Brick", "Masonry - Brick", 125 * 7.625 / 12),
    ],
)
def test_weight_follows_the_units_and_their_grout(run, name, material, psf):
    assert run(bay(name, material)).self_weight / (LENGTH * HEIGHT) / PSF == pytest.approx(psf, rel=0.005)


def test_an_unknown_strength_is_a_condition_and_a_stated_one_passes(run):
    wall = run(bay())
    assert wall.status == "conditional"
    assert "f'm of at least 2,000 psi" in wall.requirement
    compression = worst(wall, "compression")
    assert compression.demand == pytest.approx(factored(wall) / LENGTH, rel=0.01)
    assert compression.capacity / PLF == pytest.approx(
        0.384 * 30 * 2000 * (1 - (120 / 140 / 2.84) ** 2), rel=0.01
    )
    assert run(bay(), 'masonry_strength = "2000 psi"').status == "pass"


def test_more_load_asks_for_grout_and_then_fails(run):
    assert "grouted" in run(bay(), 'line_load = {dead = "25 klf"}').requirement
    fixed = run(bay(), 'line_load = {dead = "25 klf"}\ngrout = "none"\nmasonry_strength = "2000 psi"')
    assert fixed.status == "fail"
    assert "grouted" in fixed.requirement
    hopeless = run(bay(), 'line_load = {dead = "120 klf"}')
    assert hopeless.status == "fail"
    assert "thick" in hopeless.requirement


def test_a_pier_carries_half_of_the_opening_on_each_side(run):
    windows = [(start * FOOT, 6 * FOOT, 3 * FOOT, 4 * FOOT) for start in (3, 11)]
    wall = run(bay(openings=windows), 'line_load = {dead = "3 klf"}')
    assert worst(wall, "compression").demand == pytest.approx(factored(wall) / LENGTH * (2 + 6) / 2, rel=0.03)
    assert "pier" in worst(wall, "compression").location
    assert "2 lintels" in wall.requirement


def test_bearing_under_a_beam(run):
    model = Model("beam on walls")
    for x, tag in ((0, "wall"), (SPAN, "other")):
        model.wall((x, 0), (x, LENGTH), 0, HEIGHT, BLOCK, material="CMU", load_bearing=True, tag=tag)
    beam = model.beam("W16X26", (0, 3), (SPAN, 3), HEIGHT + 15.7 * INCH)
    wall = run(model, f'[[members]]\nmatch = "{beam}"\nline_load = {{dead = "3 klf"}}')
    bearing = worst(wall, "masonry_bearing")
    assert bearing.at == beam
    assert bearing.demand == pytest.approx(1.4 * 3026 * PLF * SPAN / 2, rel=0.02)
    assert "bearing plates" in wall.requirement  # 42 kips, against 0.48 (2 ksi)(5.5)(5.08) = 27 without
    assert "grouted solid" in wall.requirement


@pytest.mark.parametrize(("x", "tied"), [(-0.25, True), (-3.0, False)])
def test_tall_veneer_holds_only_if_there_is_a_wall_to_tie_it_to(run, x, tied):
    model = Model("veneer")
    model.wall((0, 0), (0, 6), 0, 12, 0.3)
    model.wall((x, 0), (x, 6), 0, 12, 0.09, material="Masonry - Brick", load_bearing=True, tag="wall")
    wall = run(model, 'role = "wall"\nmasonry_strength = "1500 psi"')
    assert wall.status == ("conditional" if tied else "fail")
    assert ("ties to the wall behind" in wall.requirement) is tied


def test_stated_bars_grout_their_cells(run):
    wall = run(bay(), 'masonry_bars = "#5 at 48 in"')
    assert wall.self_weight / (LENGTH * HEIGHT) / PSF == pytest.approx(
        (125 * 41.5 + 140 * 50 / 6) / 144, rel=0.005
    )


def test_aerated_concrete_gets_its_forces_only(run):
    wall = run(bay("Porenbeton", "Porenbeton"))
    assert wall.status == "not_checked"
    forces = {term.symbol: term.value for term in wall.figures}
    assert forces["pu"] == pytest.approx(factored(wall) / LENGTH, rel=0.01) and not wall.checks


@pytest.mark.parametrize(
    ("entry", "message"),
    [
        ('grout = "some"', '"none", "full"'),
        ('masonry_bars = "#12 at 8 in"', "#3 to #9"),
        ("masonry_strength = 2000", "no unit"),
        ('masonry_unit = "adobe"', "hollow"),
    ],
)
def test_bad_keys_are_named(run, entry, message):
    with pytest.raises(InputError, match=message):
        run(bay(), entry)


def test_half_of_the_snow_stays_on_the_far_side_of_a_wall(tmp_path):
    model, masonry = Model("snow"), {"material": "Concrete Masonry Units", "load_bearing": True}
    walls = [model.wall((x, 0), (x, LENGTH), 0, HEIGHT, BLOCK, **masonry) for x in (0, SPAN, 2 * SPAN)]
    for x in (0, SPAN):
        planks = {"type_name": 'Floor:8" Hollow Core Plank', "material": "Precast Concrete"}
        model.slab(box(x, 0, x + SPAN, LENGTH), HEIGHT + 8 * INCH, 8 * INCH, **planks)
    (tmp_path / "project.toml").write_text('code = "ibc2012"\n[snow]\nground = "150 psf"\n')
    results = check(model.to_ifc(), tmp_path / "project.toml")
    wall = next(member for member in results.members if member.guid == walls[1])
    terms = {term.symbol: term.value for term in worst(wall, "combined").terms}
    # Each side's planks press as a triangle on half the wall, a third of its thickness off centre.
    # The dead loads balance, and so does half of the snow.
    unbalanced = 1.6 * wall.carried.snow / LENGTH / 4
    assert terms["Pu"] * terms["e"] == pytest.approx(unbalanced * BLOCK / 3, rel=0.02)
