"""What is structure, and what only weighs on it."""

import pytest

from ifc_bridge import InputError
from loadpath.model.kinds import Role
from loadpath.units import PCF, PSF
from sample_models import Model, Rect, box
from tests.running import CONCRETE, DECK, Run, as_floor, corners, entry, flat_plate, plain, steel_bay

FLOOR = plain(as_floor())
STUDS = [("Gypsum Wall Board", 0.016), ("Metal - Stud Layer", 0.092), ("Gypsum Wall Board", 0.016)]


@pytest.fixture(scope="module")
def clean():
    return Run(steel_bay(), FLOOR)


def test_a_copied_beam_is_counted_once(clean):
    model = steel_bay()
    model.beam("W18X40", (3, 9), (3, 0), 4, cutback=0.14, tag="copy")
    run = Run(model, FLOOR)
    assert "duplicate" in run.excluded("copy").reason
    assert run["beam 1"].carried == pytest.approx(clean["beam 1"].carried)
    assert set(run.findings("duplicate")[0].guids) == {model.find("copy"), model.find("beam 1")}


def test_copies_of_a_column_with_different_ends_reach_as_far_as_both():
    model = steel_bay()
    model.remove("column 0,0 to 4")
    model.column("W10X49", (0, 0), 0, 3.1)
    model.column("W10X49", (0, 0), 1.0, 4)
    run = Run(model)
    assert run.unsupported == 0
    assert sum(member.role == "column" for member in run.results.members) == 4


@pytest.mark.parametrize("propped", [False, True])
def test_a_girder_drawn_over_two_beams_is_kept_unless_they_have_a_support_between_them(propped):
    model = steel_bay()
    for tag, start, end in (("first half", 0, 4.5), ("second half", 4.5, 9)):
        model.beam("W18X35", (start, 0), (end, 0), 4, tag=tag)
    if propped:
        model.column("W10X49", (4.5, 0), 0, 4)
    run = Run(model, FLOOR)
    copies = ["south"] if propped else ["first half", "second half"]
    assert {one.guid for one in run.results.excluded} == set(map(model.find, copies))
    assert run.unsupported == 0


def test_x_braces_are_not_duplicates():
    model = steel_bay()
    model.brace("HSS4X4X1/4", (0, 0, 0.2), (9, 0, 3.6))
    model.brace("HSS4X4X1/4", (9, 0, 0.2), (0, 0, 3.6))
    run = Run(model)
    assert not run.findings("duplicate") and not run.results.excluded


def test_a_wrap_is_not_the_column_and_weighs_only_what_lies_outside_it():
    model = flat_plate([0, 6], [0, 6], edge=1)
    model.column(Rect(0.54, 0.54), (0, 0), 0, 2.75, load_bearing=False, tag="wrap")
    run = Run(model, FLOOR)
    assert run.excluded("wrap").weight == pytest.approx(CONCRETE * 2.75 * (0.54**2 - 0.25))
    assert run["column 0,0 to 2.75"].tributary.live == pytest.approx(50 * PSF * 16)


def test_a_finish_flagged_load_bearing_is_dead_load_on_its_slab():
    model = flat_plate([0, 6], [0, 6])
    model.slab(box(0, 0, 3, 6), 3.05, 0.05, material="Concrete", load_bearing=True, tag="topping")
    run = Run(model, FLOOR)
    assert run.excluded("topping").weight == pytest.approx(CONCRETE * 18 * 0.05)
    assert run.results.balance.live.applied == pytest.approx(50 * PSF * 36)
    west, east = (run[f"column {x},0 to 2.75"].tributary.dead for x in (0, 6))
    assert west - east == pytest.approx(CONCRETE * 9 * 0.05)


def test_a_roof_build_up_leaves_the_roof_load_on_the_slab():
    model = flat_plate([0, 6], [0, 6])
    model.slab(box(0, 0, 6, 6), 3.2, 0.2, material="Rigid Insulation", predefined_type="ROOF", tag="build-up")
    run = Run(model)
    assert run["slab 3"].carried.roof_live == pytest.approx(20 * PSF * 36)
    assert run.results.balance.live.applied == 0


@pytest.mark.parametrize(
    "drawn",
    [
        {"layers": STUDS, "load_bearing": False},
        {"layers": STUDS, "load_bearing": True},
        {"thickness": 0.2, "material": "Concrete Masonry Units", "load_bearing": False},
        {"thickness": 0.2, "material": "Concrete", "load_bearing": False},
    ],
)
def test_a_partition_under_the_framing_carries_none_of_it(clean, drawn):
    model = steel_bay()
    model.wall((0, 4.5), (9, 4.5), 0, 4, tag="across", **drawn)
    model.wall((3, 0.3), (3, 4.3), 0, 4 - 0.455, tag="along", **drawn)
    run = Run(model, FLOOR)
    assert run.excluded("across") and run.excluded("along")
    assert run.handed("beam 1", "south", "live") == pytest.approx(clean.handed("beam 1", "south", "live"))


def test_a_partition_on_the_deck_weighs_on_the_beams_beside_it(clean):
    model = steel_bay()
    model.wall(
        (4, 0.5),
        (4, 8.5),
        4 + DECK,
        7,
        0.2,
        material="Concrete Masonry Units",
        load_bearing=False,
        tag="wall",
    )
    run = Run(model, FLOOR)
    more = run["beam 1"].carried.dead - clean["beam 1"].carried.dead
    assert more == pytest.approx(run.excluded("wall").weight * 2 / 3, rel=1e-3)


def test_cladding_beside_the_slab_edge_hangs_on_the_spandrel(clean):
    model = steel_bay()
    model.wall(
        (-0.3, 0), (-0.3, 9), 4, 7, 0.1, material="Brick", load_bearing=False, external=True, tag="wall"
    )
    run = Run(model, FLOOR)
    assert run.excluded("wall").weight == pytest.approx(125 * PCF * 0.1 * 27)
    assert run["beam 0"].carried.dead - clean["beam 0"].carried.dead == pytest.approx(
        125 * PCF * 2.7, rel=0.05
    )
    assert run.unsupported == 0


@pytest.mark.parametrize("material", ["Concrete", "Concrete Masonry Units"])
def test_walls_flagged_not_load_bearing_bear_when_nothing_else_does(material):
    model = Model("box")
    points = corners(5, 5)
    for index, start in enumerate(points):
        model.wall(
            start,
            points[(index + 1) % 4],
            0,
            3,
            0.2,
            material=material,
            load_bearing=False,
            tag=f"wall {index}",
        )
    model.slab(box(0, 0, 5, 5), 3.2, 0.2)
    run = Run(model, FLOOR)
    assert run["wall 0"].carried.live == pytest.approx(50 * PSF * 25 / 4, rel=0.01)
    assert any("bearing wall" in text for text in run["wall 0"].assumptions)


def test_a_beam_exported_as_a_proxy_is_a_beam(clean):
    model = steel_bay()
    model.remove("beam 1")
    model.beam(
        "W18X40",
        (3, 0),
        (3, 9),
        4,
        cutback=0.14,
        ifc_class="IfcBuildingElementProxy",
        predefined_type=None,
        tag="proxy",
    )
    assert Run(model, FLOOR)["proxy"].utilization == pytest.approx(clean["beam 1"].utilization)


def test_fittings_and_casings_are_excluded_and_still_weigh(clean):
    model = steel_bay()
    model.beam(Rect(0.03, 0.03), (3, 4), (3.03, 4), 3.54, material="Steel", name="M20", tag="nut")
    model.beam(Rect(0.2, 0.02), (6, 1), (6, 8), 3.54, material="Gypsum Board", name="Casing", tag="casing")
    run = Run(model, FLOOR)
    weight = run.excluded("nut").weight + run.excluded("casing").weight
    assert run.results.balance.dead.foundations - clean.results.balance.dead.foundations == pytest.approx(
        weight
    )
    assert run["beam 2"].carried.dead - clean["beam 2"].carried.dead == pytest.approx(
        run.excluded("casing").weight, rel=0.01
    )


def test_a_stair_weighs_on_its_floor_and_is_walked_on():
    model = flat_plate([0, 6], [0, 6])
    model.block(box(2, 2, 3, 4), 3, 3.3, ifc_class="IfcStairFlight", material="Concrete", tag="stair")
    run = Run(model, FLOOR)
    assert run.excluded("stair").weight == pytest.approx(CONCRETE * 0.6)
    assert run["slab 3"].carried.live == pytest.approx(50 * PSF * 36 + 100 * PSF * 2)


def test_a_steel_shape_with_a_brick_material_is_steel(clean):
    model = steel_bay()
    model.remove("beam 1")
    model.beam("W18X40", (3, 0), (3, 9), 4, cutback=0.14, material="Masonry - Brick", tag="odd")
    assert Run(model, FLOOR)["odd"].utilization == pytest.approx(clean["beam 1"].utilization)


def test_the_body_outranks_a_name_that_lies():
    model = steel_bay()
    model.remove("beam 1")
    model.beam("W12X14", (3, 0), (3, 9), 4, cutback=0.14, name="W-Wide Flange:W24X76", tag="liar")
    run = Run(model, FLOOR)
    assert run["liar"].section != "W24X76" and run["liar"].status != "pass"


def test_the_project_file_can_override_a_role(clean):
    model = steel_bay()
    model.wall((0, 4.5), (9, 4.5), 0, 4 - 0.455, 0.2, material="Concrete", tag="wall")
    bearing = Run(model, FLOOR)
    assert bearing.handed("beam 1", "wall", "live") > 0
    run = Run(model, plain(as_floor(), entry(model.find("wall"), role=Role.PARTITION)))
    assert run["beam 1"].supports == clean["beam 1"].supports


def test_an_entry_that_matches_nothing_is_reported_by_name():
    run = Run(steel_bay(), plain(entry("*W99X1*", studs=0)))
    assert "*W99X1*" in run.findings("unmatched_entry")[0].message


def test_a_roof_of_insulation_alone_is_excluded_and_its_loads_are_traced():
    model = steel_bay()
    model.remove("deck")
    model.slab(
        box(0, 0, 9, 9), 4.2, 0.2, material="Rigid Insulation", type_name="Basic Roof:Panel", tag="roof"
    )
    run = Run(model)
    assert "covering" in run.excluded("roof").reason
    assert run["beam 1"].carried.roof_live == pytest.approx(20 * PSF * 27, rel=1e-3)


def test_a_model_of_partitions_alone_is_refused():
    model = Model("fit-out")
    model.wall((0, 0), (5, 0), 0, 3, 0.2, material="Concrete Masonry Units", load_bearing=False)
    with pytest.raises(InputError, match="no structure"):
        Run(model)


STUD_WALL = [("Brick, Common", 0.092), ("Air", 0.086), ("Metal Stud Layer", 0.152)]


@pytest.mark.parametrize("walled", [True, False])
def test_a_column_cut_to_a_sliver_has_its_named_section_where_walls_fill_the_rest(walled):
    model = flat_plate([0, 6], [0, 6], edge=0.2)
    model.remove("column 0,0 to 2.75")
    name = "Concrete-Square-Column:14 x 14"
    model.column(Rect(0.0256, 0.0256), (0.165, 0.165), 0, 2.75, name=name, tag="cut")
    for start, end in (((-0.1778, -0.0128), (3, -0.0128)), ((-0.0128, 0.1522), (-0.0128, 3))) * walled:
        model.wall(start, end, 0, 2.75, layers=STUD_WALL, load_bearing=True)
    run = Run(model, FLOOR)
    if walled:
        assert run["cut"].tributary.live == pytest.approx(50 * PSF * 3.2**2, rel=0.01)
        assert run["cut"].section == "Rectangle 14x14 in" and "sliver" in " ".join(run["cut"].assumptions)
    else:
        assert "too small" in run.excluded("cut").reason


def test_the_studs_and_not_the_brick_veneer_are_what_bears():
    model = Model("house")
    for y in (0, 4):
        model.wall((0, y), (6, y), 0, 3, layers=STUD_WALL, load_bearing=True, tag=f"wall {y}")
    model.slab(box(0, 0, 6, 4), 3.15, 0.15)
    wall = Run(model)["wall 0"]
    assert wall.status == "not_checked" and "Metal Stud Layer" in wall.reason


def test_a_strip_that_marks_a_finish_is_no_concrete_beam():
    model = flat_plate([0, 6], [0, 6])
    model.beam(Rect(0.25, 0.001), (0, 0), (6, 0), 2.75, tag="mark")
    assert "too small" in Run(model).excluded("mark").reason


def test_a_pad_under_one_column_is_no_mat_however_large():
    model = flat_plate([0, 10], [0, 10], thickness=0.4)
    for xy in corners(10, 10):
        model.footing(xy, 7, 7, 0, 1.2, tag=f"pad {xy}")
    pad = Run(model)["pad (0, 0)"]
    assert (pad.system, pad.carried.live) == ("spread", 0)
