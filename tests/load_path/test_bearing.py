"""Load through solids that are not members, blocks that stand by themselves, and the walls of landings."""

import pytest

from loadpath.model.settings import Added, MemberPointLoad
from sample_models import Model, Rect, box
from tests.load_path.test_ground import FORMS, any_form
from tests.running import CONCRETE, Run, as_floor, corners, entry, flat_plate, plain, steel_bay

W = 20e3
BLOCK = {"material": "Concrete Masonry Units", "load_bearing": False}
CAST = "Concrete, Cast-in-Place gray"


def square(x, y, side):
    return box(x - side / 2, y - side / 2, x + side / 2, y + side / 2)


@any_form
@pytest.mark.parametrize("drawn", [{"material": CAST}, {}], ids=["concrete", "no material"])
def test_a_wall_bears_through_a_curb_on_the_wall_below(drawn, export):
    model = Model("curb")
    model.wall((0, 0), (8, 0), 0, 3, 0.3, tag="lower")
    model.block(box(0, -0.15, 8, 0.15), 3, 3.6, name="Curb", **drawn)
    model.wall((0, 0), (8, 0), 3.6, 6, 0.2, tag="upper")
    run = Run(model, plain(entry(model.find("upper"), line_load=Added(live=W))), export)
    assert run.handed("upper", "lower", "live") == pytest.approx(8 * W, rel=1e-4)
    assert any("bears through Curb" in text for text in run["upper"].assumptions)


@pytest.mark.parametrize(
    "drawn", [{"top": 3.4, "material": CAST}, {"top": 3.6, "ifc_class": "IfcWindow"}], ids=["short", "window"]
)
def test_what_does_not_fill_the_gap_or_cannot_bear_leaves_the_wall_unsupported(drawn):
    model = Model("gap")
    model.wall((0, 0), (8, 0), 0, 3, 0.3)
    model.block(box(0, -0.15, 8, 0.15), 3, name="Infill", **drawn)
    model.wall((0, 0), (8, 0), 3.6, 6, 0.2, tag="upper")
    run = Run(model)
    assert run["upper"].status == "not_checked"
    assert run.unsupported >= run["upper"].self_weight


@any_form
def test_a_column_bears_through_a_block_on_the_column_below(export):
    model = Model("splice")
    model.column(Rect(0.4, 0.4), (0, 0), 0, 3, tag="lower")
    model.block(square(0, 0, 0.4), 3, 3.5, name="Joint", material=CAST)
    column = model.column(Rect(0.4, 0.4), (0, 0), 3.5, 6, tag="upper")
    run = Run(model, plain(entry(column, point_loads=(MemberPointLoad(load=Added(live=W)),))), export)
    assert run["lower"].carried.live == pytest.approx(W)


@any_form
def test_an_upper_floor_bears_through_its_slab_edges(export):
    model = Model("edges")
    for x in (0, 5):
        model.wall((x, 0), (x, 8), 0, 2.5, 0.2, tag=f"wall {x}")
        model.block(box(x - 0.1, 0, x + 0.1, 8), 2.5, 3.0, name="Slab Edge:Downstand", material=CAST)
    model.slab(box(-0.1, 0, 5.1, 8), 3.2, 0.2, tag="slab")
    run = Run(model, export=export)
    assert run.handed("slab", "wall 0") == pytest.approx(run["slab"].carried.dead / 2, rel=1e-3)
    assert run.unsupported == 0


@any_form
@pytest.mark.parametrize("height", [0.15, 0.5])
def test_beams_bear_through_steel_feet(height, export):
    model = Model("feet")
    for x in (0, 5):
        model.footing((x, 0), 0.8, 0.8, 0, 0.3, tag=f"pad {x}")
        model.block(square(x, 0, 0.12), 0, height, name="Foot")
    beam = model.beam("W12X26", (-0.06, 0), (5.06, 0), height + 0.31, cutback=0.0)
    run = Run(model, plain(entry(beam, line_load=Added(live=W))), export)
    assert run["pad 0"].carried.live == pytest.approx(W * 5.12 / 2, rel=0.03)
    assert run.unsupported == 0


@pytest.mark.parametrize(
    ("ifc_class", "export"),
    [("IfcChimney", FORMS[1]), *(("IfcBuildingElementProxy", form) for form in FORMS)],
)
def test_a_stack_on_its_own_footing_hangs_nothing_on_the_floors_that_it_passes(ifc_class, export):
    model = flat_plate([0, 6], [0, 6], top=7.0, base=3.5, model=flat_plate([0, 6], [0, 6], top=3.5))
    model.footing((7, 3), 1.6, 1.6, 0, 0.4, tag="base")
    model.block(square(7, 3, 1.0), 0, 11, ifc_class=ifc_class, name="Stack", material=CAST)
    run = Run(model, export=export)
    assert run["base"].carried.dead - run["base"].self_weight == pytest.approx(CONCRETE * 11, rel=1e-3)


@any_form
@pytest.mark.parametrize("level", [1.4, 2.6])
def test_the_walls_of_a_landing_take_nothing_from_the_floor_over_them(level, export):
    bare, model = steel_bay(), steel_bay()
    for y in (3, 6):
        model.wall((2, y), (4.5, y), 0, 4, 0.19, tag=f"wall {y}", **BLOCK)
    model.slab(box(2, 3, 4.5, 6), level, 0.18, tag="landing")
    run, alone = Run(model, plain(as_floor()), export), Run(bare, plain(as_floor()))
    assert run["south"].carried.live == pytest.approx(alone["south"].carried.live, rel=1e-3)
    assert run.handed("landing", "wall 3") == pytest.approx(run["landing"].carried.dead / 2, rel=1e-3)
    assert run.supports("beam 1") == {run["south"].guid, run["north"].guid}


@pytest.mark.parametrize("short", [corners(6, 6), [(0, 0)]], ids=["all", "one"])
def test_a_gap_in_every_column_is_an_undrawn_floor_and_in_one_is_a_finding(short):
    model = Model("gap")
    for xy in corners(6, 6):
        model.column(Rect(0.5, 0.5), xy, 0, 2.5 if xy in short else 3.0)
    run = Run(flat_plate([0, 6], [0, 6], top=6.0, base=3.0, model=model))
    assert bool(run.findings("floating_column")) == (len(short) == 1)
    assert bool(run.findings("gap")) == (len(short) == 4)
