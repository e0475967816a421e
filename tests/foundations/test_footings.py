"""Footings through generated IFC files, against published values and statics."""

import math
import re
from dataclasses import replace

import pytest

from design.aci318 import BARS
from design.results import Status
from ifc_bridge.errors import InputError
from ifc_bridge.project import load_settings
from loadpath.codes import Code
from loadpath.display import Units
from loadpath.model.kinds import Role, System
from loadpath.model.reinforcement import BarGroup, Mesh, SpacedBars
from loadpath.model.settings import Added, MemberPointLoad
from loadpath.units import FOOT, INCH, KIP, KSI, PSF, PSI
from sample_models import Export, Model, Rect, box
from tests.running import CONCRETE, Run, entry, plain

SIDE, TALL = 134 * INCH, 3.0


def loaded(guid, dead, live=0.0, **more):
    """A weightless column with a load on top."""
    load = MemberPointLoad(load=Added(dead=dead, live=live))
    return entry(guid, point_loads=(load,), density=1e-3, **more)


def figure(member, symbol):
    return next(term.value for term in member.figures if term.symbol == symbol)


def worst(run, key, check_id):
    return max(run.checks(key, check_id), key=lambda check: check.ratio)


def structurepoint(h=32 * INCH, export=None, stated=None, **settings):
    model = Model("footing")
    pad = model.footing((0, 0), SIDE, SIDE, 0.0, h, tag="pad")
    column = model.column(Rect(18 * INCH, 18 * INCH), (0, 0), 0.0, TALL, tag="column")
    entries = loaded(column, 400 * KIP, 270 * KIP), entry(pad, concrete_strength=3 * KSI, **stated or {})
    return Run(model, plain(*entries, **settings), export)


@pytest.mark.parametrize("export", [None, Export(schema="IFC2X3", unit="mm", rotation=0.5)])
def test_structurepoint_footing(export):
    run = structurepoint(export=export, allowable_bearing=6000 * PSF)
    punching, shear = worst(run, "pad", "punching"), worst(run, "pad", "shear")
    assert run.demand("pad", "flexure") == pytest.approx(954 * KIP * FOOT, rel=0.01)
    assert figure(run["pad"], "As_required") == pytest.approx(7.76 * INCH**2, rel=0.01)
    assert (punching.demand, punching.capacity) == pytest.approx((156 * PSI, 164 * PSI), rel=0.01)
    assert (shear.demand, shear.capacity) == pytest.approx((204 * KIP, 308 * KIP), rel=0.01)
    assert worst(run, "pad", "column_bearing").capacity == pytest.approx(1070 * KIP, rel=0.01)
    assert punching.at == run["column"].guid
    assert run.demand("pad", "bearing") == pytest.approx(670 * KIP / SIDE**2 + 400 * PSF, rel=0.002)
    assert run["pad"].status is Status.CONDITIONAL and "each way" in run["pad"].requirement


def test_the_published_bars_pass_and_half_of_them_fail():
    run = structurepoint(stated={"bottom_bars": (BarGroup(11, BARS[8]),)}, allowable_bearing=6000 * PSF)
    assert run["pad"].status is Status.PASS
    assert worst(run, "pad", "flexure").capacity == pytest.approx(1065 * KIP * FOOT, rel=0.01)
    bars = SpacedBars(BARS[6], 14 * INCH)
    few = structurepoint(stated={"bottom_mesh": Mesh(bars, bars)})["pad"]
    assert few.status is Status.FAIL and few.governing in ("flexure", "minimum_steel")


def test_soil_that_nobody_stated_is_a_condition_and_too_weak_a_soil_fails():
    run = structurepoint()
    assert run["pad"].status is Status.CONDITIONAL and not run.checks("pad", "bearing")
    assert "5,800 psf" in run["pad"].requirement or "280 kPa" in run["pad"].requirement
    weak = structurepoint(allowable_bearing=9000 * PSF, stated={"allowable_bearing": 3000 * PSF})["pad"]
    assert (weak.status, weak.governing) == (Status.FAIL, "bearing") and "93% larger" in weak.requirement


def test_a_thin_footing_fails_in_punching():
    pad = structurepoint(h=20 * INCH)["pad"]
    assert (pad.status, pad.governing) == (Status.FAIL, "punching") and "thickness" in pad.requirement


def test_aci_318_19_needs_more_bars_for_one_way_shear_and_has_no_size_effect():
    run = structurepoint(code=Code.IBC2024)
    assert worst(run, "pad", "punching").capacity == pytest.approx(164 * PSI, rel=0.01)
    rho = (204e3 / (0.75 * 8 * math.sqrt(3000) * 134 * 28)) ** 3
    found = next(term.value for term in worst(run, "pad", "shear").terms if term.symbol == "rho_w")
    assert rho <= found < 1.2 * rho


@pytest.mark.parametrize("e", [0.3, 1.0])
def test_an_eccentric_column_inside_and_outside_the_kern(e):
    model = Model("eccentric")
    model.footing((0, 0), 3.0, 2.0, 0.0, 0.6, tag="pad")
    column = model.column(Rect(0.4, 0.4), (e, 0), 0.0, TALL)
    run = Run(model, plain(loaded(column, 600e3), allowable_bearing=1e6))
    total = 600e3 + 3.6 * CONCRETE
    arm = 600e3 * e / total
    expected = total / 6 * (1 + 6 * arm / 3) if arm < 0.5 else 2 * total / (3 * 2.0 * (1.5 - arm))
    assert run.demand("pad", "bearing") == pytest.approx(expected, rel=0.002)


def test_a_combined_footing_hogs_between_its_columns():
    model = Model("combined")
    model.footing((0, 0), 7.0, 2.0, 0.0, 0.8, tag="pad")
    columns = [model.column(Rect(0.4, 0.4), (x, 0), 0.0, TALL) for x in (-2.8, 2.8)]
    run = Run(model, plain(*(loaded(one, 800e3) for one in columns)))
    assert run.demand("pad", "flexure") == pytest.approx(1.4 * 800e3 * (2.8 - 3.5 / 2), rel=0.005)
    assert "top bars" in run["pad"].requirement
    assert {check.at for check in run.checks("pad", "punching")} == set(columns)


def test_identical_footings_each_name_their_own_column():
    model = Model("twins")
    pads = [model.footing((x, 0), 2.5, 2.5, 0.0, 0.5) for x in (0, 8)]
    columns = [model.column(Rect(0.4, 0.4), (x, 0), 0.0, TALL) for x in (0, 8)]
    run = Run(model, plain(*(loaded(one, 500e3) for one in columns)))
    assert [run.checks(pad, "punching")[0].at for pad in pads] == columns


def test_a_stepped_pad_is_not_taken_at_full_depth():
    model = Model("stepped")
    pad = model.footing((0, 0), 2.0, 2.0, 0.0, 0.8, tag="pad")
    lower = model.elements[pad].solids[0]
    upper = replace(lower, profile=Rect(1.2, 1.2))
    model.elements[pad] = replace(model.elements[pad], solids=(replace(lower, length=0.4), _raised(upper)))
    column = model.column(Rect(0.4, 0.4), (0, 0), 0.0, TALL)
    run = Run(model, plain(loaded(column, 800e3)))
    step = next(c for c in run.checks("pad", "flexure") if c.location.startswith("lowest step"))
    assert step.demand == pytest.approx(1.4 * 800e3 / 2.0 * 0.4**2 / 2, rel=0.01)
    assert max(t.value for c in run.checks("pad", "flexure") for t in c.terms if t.symbol == "d") < 0.544


def _raised(prism):
    return replace(prism, frame=replace(prism.frame, origin=(0.0, 0.0, -0.4)), length=0.4)


def wall_on_strip(offset=0.0, point=0.0):
    model = Model("strip")
    model.strip_footing((0, 0), (8, 0), 1.5, 0.0, 0.35, tag="strip")
    wall = model.wall((0, offset), (8, offset), 0.0, 4.0, 0.3, material="Concrete", tag="wall")
    points = (MemberPointLoad(load=Added(dead=point)),) if point else None
    stated = entry(wall, role=Role.WALL, line_load=Added(dead=200e3), point_loads=points)
    return Run(model, plain(stated, allowable_bearing=250e3, bar_catalogue="soft_metric"))


def test_a_strip_is_two_cantilevers():
    run = wall_on_strip()
    w = 200e3 + 1.2 * CONCRETE
    assert run.demand("strip", "bearing") == pytest.approx(w / 1.5 + 0.35 * CONCRETE, rel=0.005)
    assert run.demand("strip", "flexure") == pytest.approx(1.4 * w / 1.5 * 0.6**2 / 2, rel=0.005)
    d = 0.35 - 3 * INCH - 0.625 * INCH / 2
    assert run.demand("strip", "shear") == pytest.approx(1.4 * w / 1.5 * (0.6 - d), rel=0.005)


def test_a_wall_spreads_a_reaction_along_its_strip():
    rise = wall_on_strip(point=400e3).demand("strip", "bearing") - wall_on_strip().demand("strip", "bearing")
    assert rise == pytest.approx(400e3 / 8 / 1.5, rel=0.05)


def test_a_wall_at_the_edge_of_its_strip_must_keep_it_level():
    assert "keep it level" in wall_on_strip(offset=0.1)["strip"].requirement
    run = wall_on_strip(offset=0.6)
    w = 200e3 + 1.2 * CONCRETE
    assert run.demand("strip", "bearing") == pytest.approx(w / 1.5 + 0.35 * CONCRETE, rel=0.005)
    assert run.demand("strip", "flexure") == pytest.approx(1.4 * w / 1.5 * 1.2**2 / 2, rel=0.005)


def test_a_wall_shares_a_load_at_a_corner_between_strips_that_butt():
    model = Model("corner")
    model.strip_footing((-0.45, 0), (6, 0), 0.9, 0.0, 0.3, tag="south")
    model.strip_footing((0, 0.45), (0, 6), 0.9, 0.0, 0.3, tag="west")
    wall = model.wall((0, 0), (0, 6), 0.0, 6.0, 0.3, material="Concrete")
    point = MemberPointLoad(load=Added(dead=600e3), at=0.1)
    run = Run(model, plain(entry(wall, role=Role.WALL, point_loads=(point,))))
    expected = (100e3 + 1.8 * CONCRETE) / 0.9 + 0.3 * CONCRETE
    assert figure(run["west"], "soil_pressure") == pytest.approx(expected, rel=0.03)
    assert figure(run["south"], "soil_pressure") < expected


def piled(**settings):
    model = Model("cap")
    model.footing((0, 0), 2.4, 2.4, 0.0, 0.9, tag="cap")
    piles = [model.pile((x, y), 0.4, -0.9, 10.0) for x in (-0.75, 0.75) for y in (-0.75, 0.75)]
    column = model.column(Rect(0.5, 0.5), (0, 0), 0.0, TALL)
    return Run(model, plain(loaded(column, 1200e3, 400e3), **settings)), piles[0]


def test_a_cap_on_four_piles():
    run, pile = piled(pile_capacity=500e3)
    own = 2.4**2 * 0.9 * CONCRETE
    assert run.demand(pile, "pile_capacity") == pytest.approx((1600e3 + own) / 4, rel=0.002)
    assert run[pile].status is Status.PASS
    Mu = (1.2 * (1200e3 + own) + 1.6 * 400e3) / 2 * 0.5 - 1.2 * own / 2.4 * 0.95**2 / 2
    assert run.demand("cap", "flexure") == pytest.approx(Mu, rel=0.002)
    assert "top bars" not in run["cap"].requirement and not run.checks("cap", "bearing")


def test_a_pile_fails_only_against_a_stated_capacity():
    run, pile = piled(pile_capacity=400e3)
    assert run[pile].status is Status.FAIL
    run, pile = piled(units=Units.SI)
    assert run[pile].status is Status.CONDITIONAL and "431 kN" in run[pile].requirement


def matted(size, places, load, piles=(), h=0.6, **settings):
    model = Model("mat")
    mat = model.footing((0, 0), size, size, 0.0, h, tag="mat")
    columns = [model.column(Rect(0.5, 0.5), xy, 0.0, TALL) for xy in places]
    made = [model.pile(xy, 0.5, -h, 12.0) for xy in piles]
    entries = entry(mat, system=System.MAT), *(loaded(one, load, load / 2) for one in columns)
    return Run(model, plain(*entries, live=0.0, partitions=0.0, **settings)), made


def test_the_soil_under_a_mat_balances_its_load():
    run, _ = matted(16.0, [(x, y) for x in (-6, 0, 6) for y in (-6, 0, 6)], 600e3, allowable_bearing=150e3)
    mat, dead = run["mat"], 9 * 600e3 + 256 * 0.6 * CONCRETE
    assert figure(mat, "reaction_dead") == pytest.approx(dead, rel=1e-3)
    assert figure(mat, "reaction_live") == pytest.approx(9 * 300e3, rel=1e-6)
    assert 1 < run.demand("mat", "bearing") / ((dead + 9 * 300e3) / 256) < 1.6
    assert mat.status is Status.CONDITIONAL and len(run.checks("mat", "punching")) == 9


def test_a_column_far_from_the_edges_of_a_mat_sinks_as_hertz_found():
    run, _ = matted(30.0, [(-7, 0), (7, 0)], 400e3, h=0.4, subgrade_modulus=50e6, allowable_bearing=150e3)
    rigidity = 57_000 * math.sqrt(4000) * PSI * 0.4**3 / (12 * (1 - 0.2**2))
    expected = 50e6 * 600e3 / (8 * math.sqrt(50e6 * rigidity))
    assert run.demand("mat", "bearing") - 0.4 * CONCRETE == pytest.approx(expected, rel=0.05)


def test_the_piles_under_a_mat_balance_its_load():
    grid = [(x, y) for x in (-4.5, -1.5, 1.5, 4.5) for y in (-4.5, -1.5, 1.5, 4.5)]
    run, piles = matted(11.0, [(x, y) for x in (-3, 3) for y in (-3, 3)], 800e3, grid, h=0.8)
    loads = [figure(run[pile], "pile_load") for pile in piles]
    assert sum(loads) == pytest.approx(4 * 1200e3 + 121 * 0.8 * CONCRETE, rel=1e-3)
    assert run["mat"].status is Status.CONDITIONAL


def test_a_mat_on_very_soft_piles_loads_them_equally():
    grid = [(x, y) for x in (-3, 0, 3) for y in (-3, 0, 3)]
    run, piles = matted(8.0, [(-1, 0), (1, 0)], 600e3, grid, h=1.0, pile_stiffness=1e6)
    share = (1800e3 + 64 * CONCRETE) / 9
    assert [figure(run[pile], "pile_load") for pile in piles] == pytest.approx([share] * 9, rel=0.01)


def test_a_slab_on_grade_passes_until_a_column_stands_on_it():
    model = Model("grade")
    slab = model.slab(box(0, 0, 10, 10), 0.0, 0.15, tag="slab")
    floor = entry(slab, system=System.ON_GRADE, roof=False, live=100 * PSF)
    run = Run(model, plain(floor, partitions=0.0))
    assert run["slab"].status is Status.PASS
    assert run.demand("slab", "bearing") == pytest.approx(100 * PSF + 0.15 * CONCRETE, rel=0.002)
    column = model.column("W10X49", (5, 5), 0.0, TALL)
    run = Run(model, plain(floor, loaded(column, 500e3), units=Units.SI))
    assert run["slab"].status is Status.CONDITIONAL and "500 kN" in run["slab"].requirement


def test_a_column_with_no_footing_keeps_its_verdict_and_reports_its_base_load():
    model = Model("bare")
    steel = model.column("W10X49", (0, 0), 0.0, TALL)
    timber = model.column(Rect(0.2, 0.2), (5, 0), 0.0, TALL, material="Timber")
    run = Run(model, plain(loaded(steel, 200e3, 100e3), allowable_bearing=150e3))
    assert run[steel].status is Status.PASS and run[timber].status is Status.NOT_CHECKED
    assert figure(run[steel], "base_load") == pytest.approx(300e3, rel=0.01)
    assert figure(run[steel], "footing_area") == pytest.approx(2.0, rel=0.01)


def test_the_soil_under_a_grade_beam():
    model = Model("grade beam")
    beam = model.beam(Rect(0.5, 0.5), (0, 0), (9, 0), 0.0, material="Concrete", tag="beam")
    run = Run(model, plain(entry(beam, line_load=Added(dead=60e3)), allowable_bearing=100e3))
    assert run.demand("beam", "bearing") == pytest.approx(120e3 + 0.5 * CONCRETE, rel=0.02)
    assert run["beam"].status is Status.FAIL


def test_a_mat_takes_stirrups_before_it_fails_in_punching():
    places = [(x, y) for x in (-4, 4) for y in (-4, 4)]
    mat = matted(16.0, places, 1300e3, h=0.5)[0]["mat"]
    assert mat.status is Status.CONDITIONAL and "stirrup legs on lines" in mat.requirement
    mat = matted(16.0, places, 2600e3, h=0.5)[0]["mat"]
    assert mat.status is Status.FAIL and "thickness" in mat.requirement


def test_soil_keys(tmp_path):
    path = tmp_path / "project.toml"
    path.write_text(
        '[soil]\nsubgrade_modulus = "100 pci"\npile_capacity = "120 kip"\npile_stiffness = "500 kip/in"'
    )
    settings = load_settings(path)
    found = settings.subgrade_modulus, settings.pile_capacity, settings.pile_stiffness
    assert found == pytest.approx((27.14e6, 120 * KIP, 500 * KIP / INCH), rel=1e-3)
    path.write_text('[soil]\nsubgrade_modulus = "100 psi"')
    with pytest.raises(InputError, match=r"soil\.subgrade_modulus"):
        load_settings(path)


def test_a_thin_base_slab_under_walls_is_conditional_on_footings():
    model = Model("house")
    slab = model.footing((0, 0), 10.0, 10.0, 0.0, 0.2, tag="slab")
    wall = model.wall((-5, 0), (5, 0), 0.0, 3.0, 0.2, material="Concrete")
    run = Run(
        model, plain(entry(slab, system=System.MAT), entry(wall, role=Role.WALL, line_load=Added(dead=50e3)))
    )
    assert run["slab"].status is Status.CONDITIONAL and "a footing under" in run["slab"].requirement
    assert figure(run["slab"], "base_line_load") == pytest.approx(50e3 + 0.6 * CONCRETE, rel=0.005)


@pytest.mark.parametrize("h", [20 * INCH, 32 * INCH])
def test_display_units_change_no_number(h):
    us, si = (structurepoint(h=h, units=units) for units in (Units.US, Units.SI))
    for check_id in ("flexure", "shear", "punching"):
        assert worst(us, "pad", check_id).ratio == worst(si, "pad", check_id).ratio
    assert us["pad"].figures == si["pad"].figures


def test_the_metric_catalogue_gives_metric_bars_with_the_area_that_is_needed():
    run = structurepoint(bar_catalogue="metric", units=Units.SI)
    diameter, spacing = map(int, re.search(r"bars (\d+) mm at (\d+) mm", run["pad"].requirement).groups())
    area = math.pi * diameter**2 / 4 / spacing / 1000 * SIDE
    assert spacing % 25 == 0 and 7.76 * INCH**2 <= area <= 1.25 * 7.76 * INCH**2
