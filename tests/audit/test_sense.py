"""Empty members, absurd results and guessed materials."""

import pytest

from loadpath.model.settings import Added, MemberPointLoad
from loadpath.units import PSF
from sample_models import Model, Rect, box
from tests.running import DECK, Run, as_floor, columns, corners, entry, flat_plate, plain, steel_bay

HOLDS = ("pass", "conditional")


@pytest.mark.parametrize(("gap", "empty"), [(0.7, True), (1.5, False)])
def test_a_column_that_stops_short_of_its_girder(gap, empty):
    model = steel_bay()
    model.column("W8X31", (4.5, 0), 0, 4 - 0.607 - gap, tag="short")
    run = Run(model)
    assert (run["short"].status == "not_checked") is empty
    assert [one.guids for one in run.findings("empty_member")] == [(run["short"].guid,)] * empty
    assert run["north"].status == "pass"


def test_a_beam_that_the_project_file_takes_the_load_from():
    model = steel_bay()
    others = tuple(model.find(f"beam {index}") for index in (0, 2, 3))
    run = Run(model, plain(entry("Floor*", supports=others)))
    assert run["beam 1"].status == "not_checked" and "it is empty" in run["beam 1"].reason
    assert run["beam 1"].doubtful.roof_live > 0


def test_a_wall_between_columns_that_stand_on_columns_is_not_empty():
    model = Model("infill")
    for x in (0, 5):
        model.column(Rect(0.4, 0.4), (x, 0), 0, 3)
        model.column(Rect(0.4, 0.4), (x, 0), 3, 6, name="upper")
    model.wall((0, 0.1), (5, 0.1), 0, 3, 0.2, tag="wall")
    heavy = entry("upper", point_loads=(MemberPointLoad(load=Added(dead=500e3)),))
    assert not Run(model, plain(heavy)).findings("empty_member")


def test_a_slight_bar_under_a_floor_is_one_finding_and_what_it_relieves_does_not_pass():
    model = steel_bay(spaces=2)
    model.beam("L2X2X1/8", (2.25, 0), (2.25, 9), 4, cutback=0.14, tag="angle")
    run = Run(model, plain(as_floor(), entry(model.find("angle"), role="beam")))
    (finding,) = run.findings("absurd_result")
    assert finding.guids == (run["angle"].guid,) and "`role`" in finding.message
    assert run["angle"].status == "fail"
    assert "a sound support in place of" in run["deck"].requirement
    # The angle's strip, 2.25 m wide, goes to the beams on each side of it.
    relieved = run["beam 0"].doubtful.live + run["beam 1"].doubtful.live
    assert "pass" not in (run["beam 0"].status, run["beam 1"].status)
    assert 0.75 < relieved / (50 * PSF * 2.25 * 9) <= 1.001
    assert run["beam 2"].status == "pass"


def test_a_member_that_is_merely_too_small_is_not_absurd():
    run = Run(steel_bay(beam="W12X14"), plain(as_floor(), entry("W-*", studs=0)))
    assert run["beam 1"].status == "fail" and not run.findings("absurd_result")


def test_a_span_far_beyond_its_depth():
    model = Model("long")
    columns(model, corners(12, 3), 4, Rect(0.3, 0.3))
    for y in (0, 3):
        model.beam(Rect(0.1, 0.15), (0, y), (12, y), 4, material="Timber", name="joist")
    model.deck(box(0, 0, 12, 3), 4 + DECK, tag="deck")
    run = Run(model)
    (finding,) = run.findings("absurd_result")
    assert "80 times its depth" in finding.message and len(finding.guids) == 2
    assert run["deck"].status != "pass"


def test_a_reaction_that_comes_from_prying():
    model = Model("lever")
    near, far = columns(model, [(0.6, 0), (0, 0)], 3.393, "W8X31")
    model.beam("W24X76", (-0.1, 0), (5.6, 0), 4, tag="lever")
    run = Run(
        model,
        plain(entry(model.find("lever"), point_loads=(MemberPointLoad(load=Added(dead=10e3), at=5.0),))),
    )
    (finding,) = run.findings("absurd_result")
    assert finding.guids == (run["lever"].guid, near, far) and "prying" in finding.message
    assert run["lever"].status == "not_checked" and run[far].status != "pass"


@pytest.mark.parametrize(("material", "status"), [(None, "not_checked"), ("Concrete", "fail")])
def test_a_guessed_material_is_no_ground_for_a_failure(material, status):
    run = Run(
        flat_plate((0, 9), (0, 9), thickness=0.13, material=material, name="slab"),
        plain(entry("slab", roof=False)),
    )
    assert run["slab 3"].status == status
    assert bool(run.findings("guessed_material")) is (material is None)
    assert max(check.ratio for check in (*run["slab 3"].checks, *run["slab 3"].advice)) > 1


@pytest.mark.parametrize(
    ("beam", "material", "status"),
    [("W14X22", None, "not_checked"), ("W14X22", "Concrete", "fail"), ("W8X10", None, "fail")],
)
def test_nor_is_a_guessed_weight_unless_a_light_one_fails_too(beam, material, status):
    model = steel_bay(beam=beam)
    model.remove("deck")
    model.slab(box(0, 0, 9, 9), 4.3, 0.3, material=material, name="slab")
    run = Run(model, plain(entry("W-*", studs=0), entry("slab", system="one_way")))
    assert run["beam 1"].status == status


def test_a_column_that_carries_a_mezzanine_and_stops_short_of_its_floor():
    model = flat_plate((0, 7), (0, 7), top=6)
    model.column(Rect(0.3, 0.3), (3.5, 3.5), 0, 5.2, tag="short")
    model.column(Rect(0.3, 0.3), (3.5, 6), 0, 3)
    model.beam(Rect(0.3, 0.5), (3.5, 3.5), (3.5, 6), 3, cutback=0.15, name="mezzanine")
    run = Run(model, plain(entry("mezzanine", line_load=Added(dead=20e3))))
    # The square between the middles of the slab's edges is nearer to it than to the corners.
    assert run["short"].doubtful.dead == pytest.approx(run["slab 6"].self_weight / 2, rel=0.2)
    assert run["short"].status == "not_checked"


@pytest.mark.parametrize("gap", [0.35, 0.9])
def test_piles_that_stop_short_of_their_cap(gap):
    model = Model("piles")
    model.column(Rect(0.4, 0.4), (0, 0), 0, 3, name="column")
    model.footing((0, 0), 2.4, 2.4, 0, 0.8)
    piles = [model.pile((x, y), 0.4, -0.8 - gap, 8) for x in (-0.7, 0.7) for y in (-0.7, 0.7)]
    heavy = entry("column", point_loads=(MemberPointLoad(load=Added(dead=800e3)),))
    run = Run(model, plain(heavy, pile_capacity=100e3))
    assert {run[pile].status for pile in piles} == {"not_checked"}


@pytest.mark.parametrize(("shape", "empty"), [("W18X40", True), ("W8X10", False)])
def test_a_beam_that_lies_low_by_less_than_its_depth(shape, empty):
    model = steel_bay(girder="W36X135")
    model.beam(shape, (4.5, 0), (4.5, 9), 3.6, cutback=0.14, tag="low")
    assert ("it is empty" in (Run(model)["low"].reason or "")) is empty


def test_beams_under_a_deck_that_has_no_support():
    model = steel_bay()
    model.remove("deck")
    model.deck(box(0, 0, 9, 9), 4.8 + DECK)
    assert Run(model)["beam 1"].status == "not_checked"
