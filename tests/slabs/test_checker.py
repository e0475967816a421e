"""Two-way slabs from their IFC to their verdict, against published values and statics."""

from itertools import pairwise, product

import pytest

import ifc_bridge
from design.forces.floors import analysis
from ifc_bridge.errors import InputError
from loadpath.units import FOOT, INCH, KIP, PSF, PSI
from sample_models import Export, Model, Rect, Round, box

TOP = 10 * FOOT
KIP_FT = KIP * FOOT
LOADS = """
code = "ibc2012"
[loads]
live = "{live} psf"
partitions = "0 psf"
superimposed_dead = "20 psf"
live_reduction = false
[[members]]
match = "Floor*"
roof = false
"""
BARS = '[[members]]\nmatch = "Floor*"\nbottom_mesh = "{}"\ntop_mesh = "#4 at 4 in each way"'


@pytest.fixture
def checked(tmp_path):
    def check(model, more="", live=40, export=None, slab="slab"):
        (tmp_path / "project.toml").write_text(LOADS.format(live=live) + more)
        results = ifc_bridge.check(model.to_ifc(export), tmp_path / "project.toml")
        return next(one for one in results.members if one.guid == model.find(slab))

    return check


def flat_plate(h=7, bays=3, l1=18, l2=14, c=16, section=None, levels=1, past=0, **slab):
    """By default StructurePoint's."""
    model, half = Model(), c * INCH / 2 + past * FOOT
    for i, j in product(range(bays + 1), repeat=2):
        place = i * l1 * FOOT, j * l2 * FOOT
        model.column(section or Rect(c * INCH, c * INCH), place, 0, levels * TOP, tag=f"{i}{j}")
    outline = box(-half, -half, bays * l1 * FOOT + half, bays * l2 * FOOT + half)
    for level in range(1, levels + 1):
        model.slab(outline, level * TOP, h and h * INCH, tag="slab" if level == 1 else None, **slab)
    return model


def on_walls(a, b, h, **slab):
    model, corners = Model(), [(0, 0), (a, 0), (a, b), (0, b), (0, 0)]
    for start, end in pairwise(corners):
        model.wall(start, end, 0, 3 - h, 0.1, material="Concrete Masonry Units")
    model.slab(box(-0.05, -0.05, a + 0.05, b + 0.05), 3, h, tag="slab", **slab)
    return model


def method(result):
    return next(one.text for one in result.inputs if one.name == "method")


def of(result, check_id, at=None, where=""):
    found = [c for c in result.checks if c.id == check_id and at in (None, c.at) and where in c.location]
    return sorted(found, key=lambda check: -check.ratio)


def term(check, symbol):
    return next(one.value for one in check.terms if one.symbol == symbol)


@pytest.mark.parametrize("export", [None, Export(rotation=0.4, unit="mm")])
def test_structurepoint_flat_plate(checked, export):
    model = flat_plate()
    slab = checked(model, export=export)
    assert (slab.status, len(of(slab, "punching"))) == ("conditional", 16)
    assert "bottom bars" in slab.requirement and "top bars" in slab.requirement
    (inner,) = of(slab, "punching", model.find("11"))
    area = term(inner, "bo") * term(inner, "d")
    assert inner.capacity * area / KIP == pytest.approx(94.9, rel=0.01)
    # The published 48.0 kip is tributary. Three equal spans put up to 1.1 times that on it, each way.
    assert 48.0 < term(inner, "Vu") / KIP < 1.1**2 * 48.0
    (edge,) = of(slab, "punching", model.find("01"))
    # Between the Direct Design Method's 0.3 Mo and the published moment of the equivalent frame.
    assert 0.3 * 93.82 < max(term(edge, "Msc1"), term(edge, "Msc2")) / KIP_FT < 37.81


def test_finite_elements_balance_the_load_on_the_columns(checked):
    slab = checked(flat_plate(bays=2))
    assert "finite elements" in method(slab)
    c, d = 16 / 12, 5.75 / 12
    within = (c + d + 2 * (c + d / 2)) ** 2
    crossing = sum(term(check, "Vu") for check in of(slab, "punching"))
    assert crossing == pytest.approx(193 * PSF * ((36 + c) * (28 + c) - within) * FOOT**2, rel=0.005)


def test_a_long_slab_on_walls_bends_as_a_beam(checked):
    slab, qu = checked(on_walls(4, 24, 8 * INCH)), (1.2 * 120 + 1.6 * 40) * PSF
    (flexure,) = of(slab, "flexure", where="bottom bars along x")
    assert flexure.demand / term(flexure, "b") == pytest.approx(qu * 4**2 / 8, rel=0.03)
    shear = of(slab, "shear")[0]
    assert shear.demand / term(shear, "bw") == pytest.approx(qu * (1.95 - term(shear, "d")), rel=0.08)
    EI = 57_000 * 4000**0.5 * PSI * (8 * INCH) ** 3 / 12 / 0.96
    assert of(slab, "live_deflection")[0].demand == pytest.approx(5 * 40 * PSF * 4**4 / 384 / EI, rel=0.05)
    assert slab.status == "conditional"


def test_a_balcony_hogs_by_statics_and_heavy_live_load_is_arranged(checked):
    model = Model()
    for x in (0, 5):
        model.wall((x, 0), (x, 12), 0, 2.75, 0.1, material="Concrete Masonry Units")
    model.slab(box(-0.05, 0, 8, 12), 3, 0.25, tag="slab")
    slab = checked(model, live=150)
    dead, live = 1.2 * (0.25 / FOOT * 150 + 20) * PSF, 1.6 * 150 * PSF
    top, bottom = (of(slab, "flexure", where=f"{face} bars along x") for face in ("top", "bottom"))
    assert max(one.demand / term(one, "b") for one in top) == pytest.approx(
        (dead + live) * 2.95**2 / 2, rel=0.06
    )
    reaction = (dead + 0.75 * live) * 2.5 - dead * 3**2 / 2 / 5
    assert "pattern" in bottom[0].combination
    assert bottom[0].demand / term(bottom[0], "b") >= reaction**2 / 2 / (dead + 0.75 * live)


STUDS = """
[[members]]
match = "Floor*"
punching_reinforcement = {{ kind = "studs", legs = 12, diameter = "0.5 in", spacing = "{}", reach = "{}" }}
"""


@pytest.mark.parametrize(
    ("stated", "status", "words"),
    [
        ("", "fail", "headed studs"),
        (STUDS.format("3.5 in", "40 in"), "conditional", "top bars"),
        (STUDS.format("3.5 in", "7 in"), "fail", "reaches further"),
        (STUDS.format("9 in", "40 in"), "fail", "too far apart"),
    ],
)
def test_punching_fails_unless_it_is_reinforced(checked, stated, status, words):
    slab = checked(flat_plate(9, l1=22, l2=22, c=18, past=3), stated, live=125)
    assert (slab.status, words in slab.requirement) == (status, True)


def test_bad_shear_reinforcement_is_named(checked):
    with pytest.raises(InputError, match="spacing"):
        checked(flat_plate(), STUDS.format("0 in", "2 ft"))


def test_a_round_column_and_its_capital(checked):
    model = flat_plate(section=Round(16 * INCH))
    more = f'[[members]]\nmatch = "{model.find("11")}"\ncapital = "40 in"'
    slab = checked(model, more)
    found = [term(of(slab, "punching", model.find(tag))[0], "bo") / INCH for tag in ("22", "11")]
    assert found == pytest.approx([4 * (0.8862 * side + 5.75) for side in (16, 40)], rel=0.005)


def test_an_opening_beside_a_column_shortens_its_perimeter(checked):
    x, y = 18 * FOOT, 14 * FOOT
    model = flat_plate(openings=[box(x + 20 * INCH, y - 10 * INCH, x + 40 * INCH, y + 10 * INCH)])
    slab = checked(model)
    assert term(of(slab, "punching", model.find("11"))[0], "bo") / INCH == pytest.approx(
        87 - 21.75 / 2, rel=0.005
    )


def test_a_transferred_column_punches_the_slab_under_it(checked):
    model = flat_plate(bays=2)
    post = model.column(Rect(12 * INCH, 12 * INCH), (9 * FOOT, 7 * FOOT), TOP, 2 * TOP)
    slab = checked(model, f'[[members]]\nmatch = "{post}"\npoint_loads = [{{ dead = "70 kip" }}]')
    (check,) = of(slab, "punching", post)
    assert term(check, "Vu") / KIP == pytest.approx(1.4 * 71.5, rel=0.01)
    assert term(check, "bo") == pytest.approx(4 * (12 * INCH + term(check, "d")), rel=0.001)
    assert slab.status == "fail"


@pytest.mark.parametrize(("depth", "punched"), [(24, 4), (8, 16)])
def test_only_a_stiff_spandrel_spares_edge_columns(checked, depth, punched):
    model, xs, ys = flat_plate(), [i * 18 * FOOT for i in range(4)], [j * 14 * FOOT for j in range(4)]
    for n, side in product(range(3), (0, 3)):
        for ends in (((xs[n], ys[side]), (xs[n + 1], ys[side])), ((xs[side], ys[n]), (xs[side], ys[n + 1]))):
            model.beam(Rect(16 * INCH, depth * INCH), *ends, TOP, cutback=8 * INCH)
    slab = checked(model)
    assert len(of(slab, "punching")) == punched


@pytest.mark.parametrize(
    ("bars", "status"), [("#4 at 10 in each way", "pass"), ("#3 at 14 in each way", "fail")]
)
def test_stated_bars_are_checked(checked, bars, status):
    assert checked(flat_plate(), BARS.format(bars)).status == status


def test_a_thin_slab_fails_with_a_remedy(checked):
    slab = checked(on_walls(8, 9, 4 * INCH))
    assert (slab.status, slab.governing) == ("fail", "total_deflection")
    assert "of concrete" in slab.requirement


def test_only_the_concrete_layer_is_structure(checked):
    layers = [
        ("Sand/Cement Screed", 2 * INCH),
        ("Rigid insulation", 2 * INCH),
        ("Concrete, Cast-in-Place", 7 * INCH),
    ]
    assert term(of(checked(flat_plate(None, layers=layers)), "punching")[0], "d") == pytest.approx(
        5.75 * INCH
    )


def test_a_slab_of_unknown_material_is_never_a_pass(checked):
    slab = checked(flat_plate(material="Default"), BARS.format("#4 at 10 in each way"))
    assert slab.status == "conditional" and "solid concrete" in slab.requirement


def test_identical_floors_are_solved_once(checked, monkeypatch):
    solved, solve = [], analysis.FloorLoading
    monkeypatch.setattr(analysis, "FloorLoading", lambda *given: solved.append(1) or solve(*given))
    checked(flat_plate(bays=1, levels=5))
    assert len(solved) == 3  # the top one has no columns above it, and the lowest stands on pinned feet


def test_a_deep_wall_carries_itself_between_supports(checked):
    model = on_walls(5, 8, 0.2)
    wall = model.wall((-0.05, 4), (5.05, 4), 3, 6, 0.2)
    slab = checked(
        model, f'[[members]]\nmatch = "{wall}"\nrole = "wall"\nline_load = {{ dead = "200 kN/m" }}'
    )
    assert slab.status == "conditional" and "deep beam" in slab.requirement
