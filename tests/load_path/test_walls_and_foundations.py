import pytest

from loadpath.model.settings import Added, MemberPointLoad
from loadpath.units import PSF
from sample_models import Model, Rect, box, transfer_podium
from tests.running import CONCRETE, Run, as_floor, columns, entry, flat_plate, plain, steel_bay

W = 20e3


def on_top(model, tag):
    return plain(entry(model.find(tag), line_load=Added(live=W)))


def test_a_wall_on_a_transfer_beam_over_a_lobby():
    model = Model("lobby")
    columns(model, [(0, 0), (10, 0)], 4, Rect(0.5, 0.5))
    model.beam(Rect(0.5, 1.2), (0, 0), (10, 0), 4, cutback=0.25, material="Precast Concrete", tag="transfer")
    model.wall((1, 0), (7, 0), 4, 7, 0.2, tag="wall")
    run = Run(model, on_top(model, "wall"))
    assert run.handed("wall", "transfer") == pytest.approx(CONCRETE * 6 * 3 * 0.2)
    assert run["column 0,0 to 4"].carried.live == pytest.approx(W * 6 * 0.6, rel=1e-3)
    assert run["wall"].guid in run.findings("transfer")[0].guids


def test_a_wall_on_a_wall_goes_round_its_door_to_the_footings():
    model = Model("door")
    model.strip_footing((0, 0), (3, 0), 0.8, 0, 0.3, tag="west")
    model.strip_footing((3, 0), (8, 0), 0.8, 0, 0.3, tag="east")
    model.wall((0, 0), (8, 0), 0, 3, 0.2, openings=[(2.5, 2, 0, 2.2)], tag="lower")
    model.wall((0, 0), (8, 0), 3, 6, 0.2, tag="upper")
    run = Run(model, on_top(model, "upper"))
    assert run.handed("upper", "lower", "live") == pytest.approx(W * 8)
    assert run["west"].carried.live == pytest.approx(W * (2.5 + 1), rel=1e-3)
    assert run["lower"].self_weight == pytest.approx(CONCRETE * 0.2 * (24 - 4.4))


def test_load_passes_through_a_floor_to_the_wall_under_it():
    model = Model("stacked")
    for x in (0, 6):
        model.wall((x, 0), (x, 5), 0, 2.8, 0.2, tag=f"lower {x}")
    model.slab(box(-0.1, 0, 6.1, 5), 3.0, 0.2)
    model.wall((0, 0), (0, 5), 3, 6, 0.2, tag="upper")
    run = Run(model)
    assert run.supports("upper") == {run["lower 0"].guid}


def test_a_wall_in_the_air_is_unsupported():
    model = flat_plate([0, 6], [0, 6])
    model.wall((20, 0), (26, 0), 4, 7, 0.2, tag="wall")
    run = Run(model)
    assert run.unsupported == pytest.approx(run["wall"].self_weight)
    assert run["wall"].status == "not_checked"


def test_with_no_foundations_columns_stand_on_assumed_ground_and_say_so():
    run = Run(steel_bay())
    column = run["column 0,0 to 4"]
    assert run.supports(column.guid) == {None}
    assert any("assumed ground" in text for text in column.assumptions)
    assert len(run.findings("assumed_ground")[0].guids) == 4


def test_a_column_that_ends_in_the_air_is_unsupported():
    model = steel_bay()
    model.remove("column 0,0 to 4")
    model.column("W10X49", (0, 0), 1.5, 4, tag="short")
    run = Run(model)
    assert run.unsupported == pytest.approx(run["short"].carried.dead)
    assert run["short"].guid in run.findings("floating_column")[0].guids
    assert run["short"].status == run["south"].status == "not_checked"


def test_a_column_without_the_footing_that_the_others_have_is_unsupported():
    model = steel_bay()
    for xy in ((0, 0), (9, 0), (9, 9)):
        model.footing(xy, 2, 2, 0, 0.5)
    run = Run(model)
    assert run.unsupported == pytest.approx(run["column 0,9 to 4"].carried.dead)


@pytest.mark.parametrize(
    "drawn",
    [
        {},
        {"ifc_class": "IfcFooting", "predefined_type": "PAD_FOOTING"},
        {"ifc_class": "IfcSlab", "predefined_type": "FLOOR", "name": "Pad 1"},
        {"ifc_class": "IfcBuildingElementProxy", "predefined_type": None, "name": "Footing F1"},
    ],
)
def test_a_pad_in_whatever_class(drawn):
    model = Model("pad")
    model.column("W10X49", (0, 0), 0.04, 4, tag="column")
    model.footing((0, 0), 2, 2, 0, 0.5, tag="pad", **drawn)
    run = Run(model)
    assert (run["pad"].role, run["pad"].system) == ("footing", "spread")
    assert run.handed("pad", None) == pytest.approx(run["column"].self_weight + CONCRETE * 2)
    assert run.results.balance.live.applied == run.results.balance.roof_live.applied == 0


@pytest.mark.parametrize("ifc_class", ["IfcPile", "IfcSlab", "IfcBeam", "IfcColumn"])
def test_a_rigid_cap_shares_an_eccentric_load_among_its_piles(ifc_class):
    model = Model("cap")
    column = model.column(Rect(0.5, 0.5), (0.3, 0), 0, 4)
    model.footing((0, 0), 3, 3, 0, 1.0, tag="cap")
    for x in (-1, 1):
        for y in (-1, 1):
            model.pile(
                (x, y),
                0.4,
                -1.0,
                10,
                ifc_class=ifc_class,
                predefined_type=None,
                name="Pile",
                tag=f"pile {x},{y}",
            )
    run = Run(model, plain(entry(column, point_loads=(MemberPointLoad(load=Added(live=1e6)),))))
    assert (run["cap"].system, run["pile 1,1"].role) == ("pile_cap", "pile")
    assert run["pile 1,1"].carried.live == pytest.approx(1e6 / 4 + 1e6 * 0.3 / 4)


def test_a_mat_takes_its_columns_and_its_own_floor_load():
    model = flat_plate([0, 6, 12], [0, 6, 12])
    model.slab(box(-1, -1, 13, 13), 0.0, 0.6, tag="mat")
    run = Run(model)
    assert (run["mat"].role, run["mat"].system) == ("footing", "mat")
    assert run.handed("mat", None) == pytest.approx(run.results.balance.dead.applied)
    assert run["mat"].carried.live == pytest.approx(50 * PSF * 14**2)


def test_a_floor_exported_as_a_base_slab_is_a_floor():
    run = Run(flat_plate([0, 6], [0, 6], thickness=0.35, predefined_type="BASESLAB"), plain(as_floor()))
    assert run["slab 3"].role == "slab"
    assert run["column 0,0 to 2.65"].tributary.live == pytest.approx(50 * PSF * 9)


def test_a_floor_classed_as_a_footing_is_a_floor():
    model = Model("cellar")
    columns(model, [(0, 0), (6, 0), (0, 6), (6, 6)], 2.65, Rect(0.4, 0.4))
    model.footing((3, 3), 6.4, 6.4, 3, 0.35, tag="floor")
    assert Run(model)["floor"].role == "slab"


@pytest.mark.parametrize("on_caps", [True, False])
def test_a_grade_beam_spans_between_caps_or_lies_on_the_soil(on_caps):
    model = Model("grade beam")
    model.beam(Rect(0.4, 0.7), (0, 0), (6, 0), 0, tag="beam")
    model.wall((0.7, 0), (5.3, 0), 0, 3, 0.2, tag="wall")
    for x in (0, 6) * on_caps:
        model.footing((x, 0), 1.2, 1.2, -0.7, 0.8, tag=f"cap {x}")
        model.pile((x, 0), 0.5, -1.5, 8)
    run = Run(model, on_top(model, "wall"))
    assert run.handed("beam", "cap 0" if on_caps else None, "live") == pytest.approx(
        W * 4.6 / (1 + on_caps), rel=1e-3
    )


def test_the_sample_podium_has_a_way_down_for_everything():
    run = Run(transfer_podium())
    assert run.unsupported == 0
    assert run.supports("L2 column B/2") == {run["transfer girder"].guid}
    assert run.handed("bearing wall", "transfer beam") > 0.9 * run["bearing wall"].carried.dead


def test_a_tall_partition_bears_on_each_floor_whose_beams_are_not_quite_level():
    model = Model("infill")
    for base, top in ((0, 4), (4, 8)):
        columns(model, [(0, 0), (6, 0), (12, 0)], top, Rect(0.4, 0.4), base)
        for x, drop in ((0, 0.0), (6, 0.02)):
            model.beam(Rect(0.3, 0.5), (x, 0), (x + 6, 0), top - drop, cutback=0.2, tag=f"beam {x} at {top}")
    model.wall((0, 0.1), (12, 0.1), 4, 12, 0.2, material="Concrete Masonry Units", load_bearing=False)
    run = Run(model)
    assert run["beam 0 at 8"].carried.dead == pytest.approx(run["beam 0 at 4"].carried.dead, rel=0.01)
    assert run["beam 0 at 8"].carried.dead > 2 * run["beam 0 at 8"].self_weight
