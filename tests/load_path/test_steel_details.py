"""Details of real steel buildings that are not what they seem."""

import math

import pytest
from pytest import approx

from loadpath.model.kinds import Role
from loadpath.model.stated.snow import SnowSite
from loadpath.units import INCH, PSF
from sample_models import Model, box
from tests.running import DECK, Run, as_floor, columns, corners, entry, plain, steel_bay

FLOOR = plain(as_floor())
LIVE = 50 * PSF
CMU = {"material": "Concrete Masonry Units"}
ROOF = {"type_name": 'Floor:1 1/2" Metal Roof Deck', "material": "Metal Deck"}


def statuses(run):
    return {member.status for member in run.results.members}


def girder_lines(spans, posts, length):
    """Two lines of girders that ride over columns, with beams 6 m long on them at every 2 m."""
    model = Model("girders")
    for y in (0, 6):
        for x in posts:
            model.column("HSS6X6X1/4", (x, y), 0, 5 - 15.7 * INCH, tag=f"column {x},{y}")
        for start, end in spans:
            model.beam("W16X26", (start, y), (end, y), 5, cutback=0.005, tag=f"girder {start},{y}")
    for x in range(0, length + 1, 2):
        model.beam("W12X19", (x, 0), (x, 6), 5 + 12.2 * INCH)
    model.deck(box(0, 0, length, 6), 5 + 12.2 * INCH + DECK)
    return model


@pytest.mark.parametrize("tip", [9.5, 10], ids=["between beams", "under a beam"])
def test_a_drop_in_span_hangs_from_the_cantilevers(tip):
    model = girder_lines([(-0.1, tip), (tip, 24 - tip), (24 - tip, 24.1)], (0, 8, 16, 24), 24)
    run, drop_in = Run(model, FLOOR), f"girder {tip},0"
    assert run.unsupported == 0
    assert run.supports(drop_in) == {model.find("girder -0.1,0"), model.find(f"girder {24 - tip},0")}
    inner = sum(run[f"column {x},0"].carried.live for x in (8, 16))
    # Each beam brings 6 m² of floor. Those on a back span give it 2, and those beyond act by their levers.
    levers = (2 + 4 + 6 + 8) / 8 + 1.5 * tip / 8
    assert inner == approx(2 * levers * 6 * LIVE, rel=0.005)


def test_close_beams_on_a_continuous_girder_steady_it_over_the_column():
    """AISC 360 Commentary Eq. C-F1-5 gives a Cb over 3 for two equal spans; F1-1 gives about 2."""
    run = Run(girder_lines([(-0.1, 16.1)], (0, 8, 16), 16), plain(as_floor(), entry("*W16*", studs=0)))
    hogging = max(run.checks("girder -0.1,0", "flexure"), key=lambda check: check.ratio)
    assert next(term.value for term in hogging.terms if term.symbol == "Cb") > 3


def test_hangers_along_a_beam_all_hang():
    model = steel_bay(top=8.0)
    model.beam("W18X35", (0, 0), (9, 0), 4, cutback=0.14)
    model.beam("W21X62", (-0.1, 4), (9.1, 4), 4)
    for x in (0, 3, 6, 9):
        model.beam("W10X12", (x, 0), (x, 4), 4, cutback=0.13)
        model.column("HSS4X4X1/4", (x, 4), 4, 8 - 17.9 * INCH, tag=f"hanger {x}")
    model.deck(box(0, 0, 9, 4), 4 + DECK)
    run = Run(model)
    assert {run[f"hanger {x}"].role for x in (0, 3, 6, 9)} == {"hanger"}
    assert run["beam 1"].carried.live == approx(LIVE * 3 * 2, rel=0.02)


def test_the_columns_over_a_deleted_one_do_not_stand_on_the_deck():
    model = steel_bay()
    model.remove("column 0,0 to 4")
    columns(model, corners(9, 9), 8, base=4 + DECK)
    run = Run(model)
    assert run["column 0,0 to 8"].status == "not_checked"
    assert model.find("column 0,0 to 8") in run.findings("floating_column")[0].guids


def masonry_box(top, flag=True, **front):
    model, points = Model("box"), corners(12, 9)
    for index, (start, end) in enumerate(zip(points, points[1:] + points[:1], strict=True)):
        more = front if index == 0 else {}
        model.wall(start, end, 0, top, 0.194, load_bearing=flag, tag=f"wall {index}", **CMU, **more)
    return model


def test_a_lintel_drawn_inside_its_wall_carries_the_wall():
    model = masonry_box(4.0, openings=[(4, 4, 0, 3)])
    model.beam("W8X10", (3.8, 0), (8.2, 0), 3.2, tag="lintel")
    model.beam("W16X26", (6, -0.05), (6, 9.05), 4.0, tag="beam")
    for x in (3, 9):
        model.beam("W16X26", (x, -0.05), (x, 9.05), 4.0)
    model.deck(box(0, 0, 12, 9), 4 + DECK)
    run = Run(model, FLOOR)
    assert run["lintel"].carried.live == approx(LIVE * 3 * 4.5, rel=0.01)
    assert run["lintel"].status == "fail"


@pytest.mark.parametrize("ledger", [False, True])
def test_roof_deck_reaches_a_side_wall_that_is_not_flagged_or_has_a_ledger(ledger):
    model = masonry_box(5.0 if ledger else 4.0, flag=ledger or None)
    for index in range(1, 8):
        model.beam("W14X22", (1.5 * index, -0.05), (1.5 * index, 9.05), 4.0, tag=f"beam {index}")
    if ledger:
        model.beam("L4X4X1/4", (0.148, 0.1), (0.148, 8.9), 4.0, tag="ledger")
    inset = 0.097 * ledger
    model.deck(box(inset, inset, 12 - inset, 9 - inset), 4.038, 0.038, **ROOF)
    run = Run(model)
    assert run["beam 1"].carried.roof_live == approx(run["beam 4"].carried.roof_live, rel=0.01)
    assert not ledger or "ledger" in run.excluded("ledger").reason


@pytest.mark.parametrize("top", [4.0, 4.1], ids=["under the slab", "in the slab"])
def test_an_edge_angle_only_weighs(top):
    model = steel_bay(outline=box(-0.3, -0.3, 9.3, 9.3))
    model.beam("L4X4X1/4", (-0.25, -0.25), (-0.25, 9.25), top, tag="angle")
    run = Run(model, FLOOR)
    assert run.excluded("angle").weight == approx(6.6 * 14.594 * 9.5, rel=0.02)
    assert statuses(run) <= {"pass", "conditional"}


def test_a_screen_on_a_roof_leaves_it_a_roof():
    model = steel_bay()
    points = [(3, 2), (6, 2), (6, 7), (3, 7)]
    columns(model, points, 7, "HSS4X4X1/4", base=4)
    for start, end in zip(points, points[1:] + points[:1], strict=True):
        model.beam("HSS4X4X1/4", start, end, 7, cutback=0.06)
    balance = Run(model, plain(snow=SnowSite(ground=30 * PSF))).results.balance
    assert (balance.live.applied, balance.snow.applied) == approx((0, 21 * PSF * 81))


def test_a_live_load_that_reaches_no_floor_is_reported():
    assert "roof = false" in Run(steel_bay(), plain(live=100 * PSF)).findings("unmatched_entry")[0].message
    assert not Run(steel_bay(), plain(as_floor(), live=100 * PSF)).findings("unmatched_entry")


@pytest.mark.parametrize("fascia", [False, True])
def test_a_balcony_spans_between_its_outriggers(fascia):
    model = steel_bay(outline=box(0, 0, 9, 10.9))
    for x in (0, 3, 6, 9):
        model.beam("W16X31", (x, 9.14), (x, 10.8), 4, tag=f"outrigger {x}")
    if fascia:
        model.beam("C8X11.5", (-0.06, 10.84), (9.06, 10.84), 4)
    run = Run(model, FLOOR)
    assert run["outrigger 3"].system == "cantilever"
    assert run["outrigger 3"].carried.live == approx(LIVE * 3 * 1.9, rel=0.05)
    assert statuses(run) <= {"pass", "conditional"}


def test_the_like_bays_of_a_radial_floor_get_like_loads():
    def at(radius, bays):
        return radius * math.cos(math.radians(20 * bays)), radius * math.sin(math.radians(20 * bays))

    model = Model("fan")
    for line in range(7):
        for radius in (12, 21):
            model.column("W10X49", at(radius, line), 0, 4, angle=math.radians(20 * line))
            if line:
                model.beam("W21X50", at(radius, line - 1), at(radius, line), 4, cutback=0.14)
        model.beam("W18X35", at(12, line), at(21, line), 4, cutback=0.14)
        if line:
            ends = (at(radius * math.cos(math.radians(10)), line - 0.5) for radius in (12, 21))
            model.beam("W18X35", *ends, 4, cutback=0.1, tag=f"infill {line}")
    model.deck([at(11.8, line) for line in range(7)] + [at(21.2, 6 - line) for line in range(7)], 4 + DECK)
    run = Run(model, FLOOR)
    half_a_bay = (21**2 - 12**2) * math.sin(math.radians(20)) / 4  # between the girders
    assert [run[f"infill {line}"].carried.live for line in range(1, 7)] == approx(
        [LIVE * half_a_bay] * 6, rel=0.04
    )
    assert statuses(run) <= {"pass", "conditional"}


def test_the_edge_of_a_solid_slab_sags_with_its_steel_beam_and_does_not_fail():
    model = steel_bay()
    model.remove("deck")
    model.slab(box(-0.15, -0.15, 9.15, 9.15), 4.15, 0.15, tag="slab")
    assert Run(model, FLOOR)["slab"].status == "conditional"


def test_grating_does_not_weigh_as_plate():
    model = steel_bay(spaces=8)
    model.remove("deck")
    model.slab(box(0, 0, 9, 9), 4.032, 0.032, material="Steel Grating", tag="grating")
    assert Run(model, FLOOR)["grating"].self_weight / 81 == approx(9 * PSF, rel=0.1)


def test_a_channel_from_column_to_column_is_a_beam_beside_any_wall():
    model = steel_bay()
    model.resize("beam 0", "C8X11.5")
    model.wall((-0.14, 0), (-0.14, 9), 0, 5, 0.194, load_bearing=False, **CMU)
    assert Run(model, FLOOR)["beam 0"].status == "fail"


def test_an_angle_that_carries_beams_is_a_header():
    model = steel_bay(holes=[box(0.1, 3.05, 5.9, 8.8)])
    model.remove("beam 1")
    model.beam("L4X4X1/4", (0, 3), (6, 3), 4, cutback=0.08, tag="header")
    model.beam("W8X10", (3, 0), (3, 3), 4, cutback=0.08, tag="tail")
    run = Run(model, FLOOR)
    assert model.find("header") in run.supports("tail") and run["header"].status == "fail"


def tall_bay(add):
    model = steel_bay(top=8.0)
    add(model)
    (check, *_) = (run := Run(model, FLOOR)).checks("column 0,0 to 8", "compression")
    return run["column 0,0 to 8"], next(term.value for term in check.terms if term.symbol.startswith("Lc"))


def canopy(model):
    for x in (0, 9):
        model.beam("W8X10", (x, -0.14), (x, -1.2), 4)
    model.deck(box(0, -1.2, 9, -0.14), 4 + DECK)


@pytest.mark.parametrize(
    "add",
    [lambda model: model.beam("W8X10", (0, -0.14), (0, -1), 4), canopy],
    ids=["a stub", "a canopy"],
)
def test_what_only_hangs_on_a_column_does_not_brace_it(add):
    assert tall_bay(add)[1] == approx(tall_bay(lambda _: None)[1])


def test_a_stub_does_not_brace_a_beam():
    model = Model("beam")
    columns(model, [(0, 0), (9, 0)], 4)
    model.beam("W16X26", (0, 0), (9, 0), 4, cutback=0.14, tag="beam")
    model.beam("W8X10", (4.5, -0.08), (4.5, -0.7), 4)
    (check,) = Run(model).checks("beam", "flexure")
    assert next(term.value for term in check.terms if term.symbol == "Lb") == approx(9)


def test_the_columns_of_a_deleted_girder_miss_its_load():
    model = steel_bay()
    model.remove("south")
    run = Run(model, FLOOR)
    assert all("may miss" in run[f"column {x},0 to 4"].requirement for x in (0, 9))


def test_a_column_over_a_bare_footing_is_no_hanger():
    model = steel_bay(top=8.0)
    for xy in [*corners(9, 9), (4.5, 0)]:
        model.footing(xy, 2, 2, 0, 0.5)
    for start in (0, 4.5):
        model.beam("W18X35", (start, 0), (start + 4.5, 0), 4, cutback=0.14)
    model.column("W8X31", (4.5, 0), 4, 8 - 23.9 * INCH, tag="post")
    run = Run(model)
    assert (run["post"].role, run["post"].status) == ("column", "not_checked") and run.unsupported > 0


@pytest.mark.parametrize(
    "kind", [{"ifc_class": "IfcTank"}, {"ifc_class": "IfcBuildingElementProxy", "name": "RTU-1"}]
)
def test_what_carries_rooftop_equipment_cannot_pass_until_that_is_dealt_with(kind):
    model = steel_bay(beam="W21X44")
    unit = model.block(box(2, 3, 4, 6), 4 + DECK, 6, material="Steel", tag="unit", **kind)
    run = Run(model)
    assert run.findings("unweighed_equipment")[0].guids == (unit,)
    assert run.excluded("unit").weight == 0 and run["beam 1"].status == "conditional"
    assert Run(model, plain(entry(unit, role=Role.IGNORED)))["beam 1"].status == "pass"


@pytest.mark.parametrize("name", ['5" Composite Slab', "3.25 LWC on 2VLI20", '5" SOMD'])
def test_deck_by_its_other_names(name):
    run = Run(steel_bay(name=f"Floor:{name}"), FLOOR)
    assert (run["deck"].system, run["beam 1"].carried.live) == ("deck", approx(LIVE * 27, rel=1e-3))
