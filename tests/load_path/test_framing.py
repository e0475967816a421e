"""Which beam carries which, against statics and Pynite."""

import math

import pytest
from Pynite import FEModel3D

from loadpath.model.settings import Added, MemberPointLoad
from sample_models import Model, Rect, box
from tests.running import DECK, Run, as_floor, columns, corners, entry, plain, steel_bay

W = 10e3  # N/m of live load


def loaded(model, *tags, **more):
    return Run(
        model, plain(*(entry(model.find(tag), line_load=Added(live=W), studs=0, **more) for tag in tags))
    )


def at(run, x, y=0, top=3):
    return run[f"column {x:g},{y:g} to {top:g}"].carried.live


def test_one_element_that_rides_over_its_columns_is_continuous():
    model = Model("riding")
    columns(model, [(0, 0), (6, 0), (12, 0)], 3)
    model.beam("W18X40", (0, 0), (12, 0), 3 + 0.455, tag="beam")
    run = loaded(model, "beam")
    assert (at(run, 0), at(run, 6)) == pytest.approx((3 / 8 * W * 6, 10 / 8 * W * 6), rel=1e-3)
    assert run["beam"].system == "continuous"


def test_one_element_that_runs_through_a_column_is_cut_there():
    model = Model("through")
    columns(model, [(0, 0), (6, 0), (12, 0)], 3)
    model.beam("W18X40", (0, 0), (12, 0), 3, tag="beam")
    run = loaded(model, "beam")
    assert (at(run, 0), at(run, 6)) == pytest.approx((W * 3, W * 6), rel=1e-3)
    assert len(run.checks("beam", "flexure")) == 2


@pytest.mark.parametrize(
    ("material", "middle"), [("Concrete - Cast-in-Place", 10 / 8), ("Precast Concrete", 1)]
)
def test_separate_concrete_beams_are_continuous_unless_precast(material, middle):
    model = Model("two spans")
    columns(model, [(0, 0), (6, 0), (12, 0)], 3)  # of steel, so that they restrain nothing
    for x in (0, 6):
        model.beam(Rect(0.3, 0.5), (x, 0), (x + 6, 0), 3, cutback=0.14, material=material, tag=f"beam {x}")
    run = loaded(model, "beam 0", "beam 6")
    assert at(run, 6) == pytest.approx(middle * W * 6, rel=1e-3)
    assert run["beam 0"].carried.live == pytest.approx(W * 6)


def cantilever(separate):
    model = Model("cantilever")
    columns(model, [(0, 0), (8, 0)], 3)
    if separate:
        model.beam("W18X40", (0, 0), (8, 0), 3, cutback=0.14, tag="beam")
        model.beam("W18X40", (8, 0), (10.5, 0), 3, cutback=(0.14, 0), tag="stub")
    else:
        model.beam("W18X40", (0, 0), (10.5, 0), 3 + 0.455, tag="beam")
    return loaded(model, "beam", *["stub"] * separate)


@pytest.mark.parametrize("separate", [False, True])
def test_a_cantilever_and_its_back_span(separate):
    run = cantilever(separate)
    assert at(run, 8) == pytest.approx(W * 10.5**2 / 2 / 8, rel=1e-3)
    assert run.unsupported == 0


def test_a_separate_steel_cantilever_needs_a_moment_connection():
    stub = cantilever(separate=True)["stub"]
    assert stub.status == "conditional" and "moment connection" in stub.requirement


def test_the_back_span_is_checked_with_no_live_load_on_the_cantilever():
    run = cantilever(separate=False)
    dead = 1.2 * run["beam"].self_weight / 10.5
    both = dead + 1.6 * W
    reaction = both * 4 - dead * 2.5**2 / 2 / 8
    span, overhang = run.checks("beam", "flexure")
    assert span.demand == pytest.approx(reaction**2 / 2 / both, rel=2e-3)
    assert overhang.demand == pytest.approx(both * 2.5**2 / 2, rel=2e-3)


def test_a_fascia_rests_on_the_tips_of_cantilevers():
    model = Model("fascia")
    for x in (0, 5):
        columns(model, [(x, 0), (x, 8)], 3)
        model.beam("W18X40", (x, 0), (x, 10), 3.455, cutback=(0, 0.08), tag=f"outrigger {x}")
    model.beam("W12X26", (-1, 10), (6, 10), 3.455, tag="fascia")
    run = loaded(model, "fascia")
    assert run.handed("fascia", "outrigger 0", "live") == pytest.approx(W * 3.5, rel=1e-3)
    assert at(run, 0, 0) == pytest.approx(-W * 3.5 * 2 / 8, rel=1e-3)


@pytest.mark.parametrize("depth", [0.5, 0.9])
def test_cast_beams_that_cross_deflect_together_on_their_columns_as_in_pynite(depth):
    model, ends = Model("crossing"), {"a": (0, 4), "b": (8, 4), "c": (4, -1), "d": (4, 9)}
    columns(model, ends.values(), 3, Rect(0.4, 0.4))
    model.beam(Rect(0.3, depth), (0, 4), (8, 4), 3, cutback=0.2, tag="short")
    model.beam(Rect(0.3, 0.5), (4, -1), (4, 9), 3, cutback=0.2, tag="long")
    frame = FEModel3D()
    frame.add_material("m", 25e9, 1e3, 0.2, 0)
    for name, inertia in (("short", 0.3 * depth**3 / 12), ("long", 0.003125), ("column", 0.4**4 / 12)):
        frame.add_section(name, 1e3, inertia, inertia, 1e-9)
    frame.add_node("x", 4, 3, 4)
    for name, (x, z) in ends.items():
        frame.add_node(name, x, 3, z)
        frame.add_node(f"foot {name}", x, 0, z)
        frame.def_support(name, True, False, True)
        frame.def_support(f"foot {name}", True, True, True, False, True)
        frame.add_member(f"column {name}", f"foot {name}", name, "m", "column")
    frame.add_member("short", "a", "b", "m", "short")
    frame.add_member("long", "c", "d", "m", "long")
    frame.add_member_dist_load("long", "FY", -W, -W)
    frame.analyze_linear(check_stability=False)
    run = loaded(model, "long")
    expected = [frame.nodes[f"foot {name}"].RxnFY["Combo 1"] for name in "ac"]
    assert [at(run, 0, 4), at(run, 4, -1)] == pytest.approx(expected, rel=1e-3)


def test_beams_that_rest_on_each_other_in_a_ring():
    model = Model("pinwheel")
    arms = [((-4, 1), (1, 1)), ((1, 4), (1, -1)), ((4, -1), (-1, -1)), ((-1, -4), (-1, 1))]
    columns(model, [start for start, _ in arms], 3)
    for index, (start, end) in enumerate(arms):
        model.beam("W18X40", start, end, 3, cutback=(0.14, 0.09), tag=f"arm {index}")
    run = loaded(model, "arm 0")
    # Each arm is 5 m long and takes its neighbour's end at 3 m, so 3/5 of that goes on round the ring.
    first = W * 2.5 / (1 - 0.6**4)
    assert run.handed("arm 0", "arm 1", "live") == pytest.approx(first, rel=1e-4)
    assert at(run, 1, 4) == pytest.approx(0.4 * first, rel=1e-4)


def test_beams_that_only_hold_each_other_are_unsupported():
    model = steel_bay()
    for start, end in (((-2, 1), (1, 1)), ((1, 2), (1, -1)), ((2, -1), (-1, -1)), ((-1, -2), (-1, 1))):
        model.beam("W12X26", (start[0] + 30, start[1]), (end[0] + 30, end[1]), 4, tag=f"loose {start}")
    run = Run(model)
    assert run.unsupported == pytest.approx(4 * run["loose (1, 2)"].self_weight, rel=1e-4)


def test_a_column_on_a_transfer_girder():
    model = Model("transfer")
    columns(model, [(0, 0), (12, 0)], 3)
    model.beam("W30X99", (0, 0), (12, 0), 3, cutback=0.14, tag="girder")
    model.column("W10X49", (4, 0), 3, 7, tag="post")
    load = MemberPointLoad(load=Added(live=300e3))
    run = Run(model, plain(entry(model.find("post"), point_loads=(load,))))
    assert (at(run, 0), at(run, 12)) == pytest.approx((200e3, 100e3))
    dead = run["post"].self_weight * 4 * 8 / 12 + run["girder"].self_weight / 12 * 4 * 8 / 2
    assert run.demand("girder", "flexure") == pytest.approx(1.2 * dead + 1.6 * 800e3, rel=1e-3)


def test_a_skewed_beam_spans_from_centre_to_centre():
    model = steel_bay()
    model.remove("deck")
    model.beam("W18X40", (3.8, 0), (5.2, 9), 4, cutback=0.2, tag="skewed")
    run = loaded(model, "skewed")
    assert run.handed("skewed", "south", "live") == pytest.approx(W * math.hypot(1.4, 9) / 2, rel=1e-3)


def test_a_curved_beam_reaches_its_columns_and_is_not_passed():
    model = Model("curve")
    columns(model, [(8, 0), (0, 8)], 3, "HSS8X8X1/2")
    model.curved_beam("W18X40", (0, 0), 8, 0.015, math.pi / 2 - 0.015, 3, tag="arc")
    run = Run(model)
    assert run.handed("arc", "column 8,0 to 3") == pytest.approx(run["arc"].self_weight / 2, rel=0.01)
    assert run["arc"].self_weight == pytest.approx(40 * 14.594 * 8 * (math.pi / 2 - 0.03), rel=0.02)
    assert run["arc"].status == "not_checked" and "torsion" in run["arc"].reason


def test_a_hanger_carries_a_mezzanine_up_to_the_beam_above():
    model = Model("hanger")
    columns(model, [(0, 0), (10, 0), (5, 4)], 7)
    model.beam("W24X76", (0, 0), (10, 0), 7, cutback=0.14, tag="roof")
    model.column("HSS4X4X1/4", (5, 0), 3, 7 - 0.607, tag="hanger")
    model.beam("W12X26", (5, 0), (5, 4), 3.31, cutback=(0.06, 0.14), tag="landing")
    run = loaded(model, "landing")
    assert run["hanger"].role == "hanger"
    assert run.handed("hanger", "roof", "live") == pytest.approx(W * 2, rel=1e-3)
    assert run.checks("hanger", "tension")
    assert run["hanger"].guid in run.findings("transfer")[0].guids


def test_an_inclined_column_carries_more_than_the_vertical_load():
    model = Model("leaning")
    model.column("HSS8X8X1/2", (0, 0), 0, 4, top_xy=(1.5, 0), tag="leaning")
    columns(model, [(9, 0)], 4)
    model.beam("W18X40", (1.5, 0), (9, 0), 4, cutback=0.16, tag="beam")
    run = loaded(model, "beam")
    assert run.findings("thrust")
    vertical = 1.2 * run["leaning"].carried.dead + 1.6 * run["leaning"].carried.live
    assert run["leaning"].carried.live == pytest.approx(W * 3.75, rel=0.02)
    assert run.demand("leaning", "compression") == pytest.approx(vertical * math.hypot(1.5, 4) / 4, rel=1e-3)


@pytest.mark.parametrize("ifc_class", ["IfcMember", "IfcBeam"])
def test_braces_take_no_floor_load(ifc_class):
    model = steel_bay()
    for x in (0, 9):
        model.brace(
            "HSS6X6X1/4",
            (x, 0, 0.2),
            (4.5, 0, 3.5),
            ifc_class=ifc_class,
            name=f"HSS6X6X1/4:{x}",
            tag=f"brace {x}",
        )
    braced, unbraced = Run(model, plain(as_floor())), Run(steel_bay(), plain(as_floor()))
    assert braced["brace 0"].role == "brace" and braced["brace 0"].carried.live == 0
    assert braced.handed("south", "column 0,0 to 4", "live") == pytest.approx(
        unbraced["south"].carried.live / 2
    )
    assert braced.unsupported == 0


def test_a_truss_of_separate_members_is_one_truss_and_holds():
    model = Model("trusses")
    columns(model, corners(18, 5), 6)
    for y in (0, 5):
        model.beam("W8X18", (0, y), (18, y), 6, cutback=0.14, tag=f"top {y}")
        model.beam("W8X18", (1.5, y), (16.5, y), 4.3)
        for x in range(0, 18, 3):
            model.brace("HSS3X3X1/4", (x, y, 5.9), (x + 1.5, y, 4.2))
            model.brace("HSS3X3X1/4", (x + 1.5, y, 4.2), (x + 3, y, 5.9))
    model.deck(box(0, 0, 18, 5), 6 + DECK)
    run = Run(model)
    members = [one for one in run.results.members if one.system == "truss"]
    assert (len(run.results.frames), len(members)) == (2, 2 * 14)
    assert {one.status for one in members} <= {"pass", "conditional"}
    assert run["column 0,0 to 6"].carried.roof_live == pytest.approx(
        run.results.balance.roof_live.applied / 4, rel=1e-3
    )
    assert run.unsupported == 0


@pytest.mark.parametrize(("cutback", "held"), [(0.25, True), (0.38, True), (0.8, False)])
def test_a_gap_is_bridged_and_reported_or_is_too_wide(cutback, held):
    model = steel_bay()
    model.remove("beam 1")
    model.beam("W18X40", (3, 0), (3, 9), 4, cutback=(cutback, 0.14), tag="short")
    run = Run(model)
    (finding,) = run.findings("gap" if held else "no_support")
    assert run["short"].guid in finding.guids
    assert (run.unsupported == 0) == held


def test_the_project_file_can_name_a_beam_s_supports():
    model = steel_bay()
    model.remove("beam 1")
    short = model.beam("W18X40", (3, 0), (3, 9), 4, cutback=(0.8, 0.14))
    run = Run(model, plain(entry(short, supports=(model.find("south"), model.find("north")))))
    assert run.unsupported == 0
    assert run.handed(short, "south") == pytest.approx(run.handed(short, "north"), rel=1e-3)


def test_framing_with_no_floor_is_reported_and_not_passed():
    model = steel_bay()
    model.remove("deck")
    run = Run(model)
    assert len(run.findings("no_floor")) == 1
    assert {member.status for member in run.results.members} == {"conditional"}


def test_a_pitched_truss_with_no_diagonals_in_its_end_panels():
    model = Model("pitched")
    columns(model, [(0, 0), (18, 0)], 6.9)
    chord = {"ifc_class": "IfcBeam", "predefined_type": "BEAM", "name": "W8X24"}
    top = {x: 7 + 1.5 * (1 - abs(x - 9) / 9) for x in range(0, 19, 3)}
    for x in range(0, 18, 3):
        model.brace("W8X24", (x, 0, top[x]), (x + 3, 0, top[x + 3]), **chord)
        model.brace("W8X24", (x, 0, 7), (x + 3, 0, 7), **chord)
    for x in range(3, 18, 3):
        model.brace("HSS3X3X1/4", (x, 0, 7), (x, 0, top[x]), predefined_type=None, name="Post")
    for x, foot in ((6, 9), (12, 9)):
        model.brace("HSS3X3X1/4", (x, 0, top[x]), (foot, 0, 7))
    run = Run(model)
    assert sum(one.system == "truss" for one in run.results.members) == 19
    assert run["column 0,0 to 6.9"].carried.dead == pytest.approx(
        run.results.balance.dead.applied / 2, rel=1e-3
    )
    assert not run.findings("transfer") and not run.findings("no_floor")


def test_a_truss_that_lies_on_a_braced_bay_keeps_its_post_over_a_column():
    model = Model("on bracing")
    columns(model, [(0, 0), (9, 0), (12, 0), (18, 0)], 4.1)
    model.beam("W8X18", (0, 0), (18, 0), 6)
    model.beam("W8X18", (0, 0), (18, 0), 4.3)
    for x in range(0, 19, 3):
        model.column("HSS3X3X1/4", (x, 0), 4.3, 5.8)
    for x in range(0, 18, 3):
        model.brace("HSS3X3X1/4", (x, 0, 5.9), (x + 3, 0, 4.2))
    for head, foot in ((9, 12), (12, 9)):
        model.brace("L3X3X1/4", (head, 0, 4.0), (foot, 0, 0.2))
    run = Run(model)
    assert sum(one.system == "truss" for one in run.results.members) == 2 + 5 + 6  # the end posts are columns
    assert run.unsupported == 0


def test_a_column_on_the_joint_of_two_crossing_concrete_beams():
    model = Model("grillage")
    ends = [(-6, 0), (6, 0), (0, -6), (0, 6)]
    columns(model, ends, 3, Rect(0.4, 0.4))
    for end in ends:
        model.beam(Rect(0.35, 0.7), end, (0, 0), 3)
    post = model.column(Rect(0.4, 0.4), (0, 0), 3, 6)
    run = Run(model, plain(entry(post, point_loads=(MemberPointLoad(load=Added(live=100e3)),))))
    assert [at(run, *end) for end in ends] == pytest.approx([25e3] * 4, rel=1e-3)
