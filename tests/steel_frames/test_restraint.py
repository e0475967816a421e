"""What holds a column against buckling, in which direction, and what holds a beam's flange."""

import math
from itertools import pairwise

import pytest
from pytest import approx

from loadpath.model.settings import Added
from loadpath.sections import find_section
from loadpath.units import INCH, PSF
from sample_models import Export, Model, Rect, box
from tests.running import DECK, Run, as_floor, columns, corners, entry, plain, steel_bay
from tests.steel_frames.test_worked_members import one_beam

FLOOR = plain(as_floor())
CAST = {"material": "Concrete, Cast-in-Place gray"}
TURNED = pytest.mark.parametrize(
    "export", [Export(), Export(rotation=0.7, unit="mm")], ids=["square", "turned"]
)
HEIGHT = 8.0


def slenderness(run, key="column"):
    """Lc/r of its worst storey."""
    terms = (term for check in run.checks(key, "compression") for term in check.terms)
    return max(term.value for term in terms if term.symbol.startswith("Lc"))


def lobby(profile="W8X31", angle=0.0):
    """Two bays with one high floor, whose middle front column is the one of interest."""
    model = Model("lobby")
    columns(model, [*corners(12, 7), (6, 7)], HEIGHT, "W12X65")
    model.column(profile, (6, 0), 0, HEIGHT, angle, tag="column")
    for x in (0, 6):
        for y in (0, 7):
            model.beam("W21X44", (x, y), (x + 6, y), HEIGHT, cutback=0.16)
    for x in range(0, 13, 3):
        model.beam("W16X31", (x, 0), (x, 7), HEIGHT, cutback=0.16)
    model.deck(box(0, 0, 12, 7), HEIGHT + DECK)
    return model


def with_gallery(model, posts=(1.5, 3.2)):
    """A floor at half height over the first 3.2 m, with a strut along the front to the column."""
    columns(model, [(x, y) for x in posts for y in (0, 7)], 4, "W8X31")
    for x in (0, *posts):
        model.beam("W16X31", (x, 0), (x, 7), 4, cutback=0.16)
    for start, end in pairwise((0, *posts, 6)):
        model.beam("W10X22", (start, 0), (end, 0), 4, cutback=0.16)
    model.deck(box(0, 0, posts[-1], 7), 4 + DECK)
    return model


@TURNED
@pytest.mark.parametrize("angle", [0.0, math.pi / 2], ids=["along its depth", "along its width"])
def test_a_strut_to_a_floor_holds_a_column_only_along_itself(angle, export):
    run, section = Run(with_gallery(lobby(angle=angle)), FLOOR, export), find_section("W8X31")
    rx, ry = (math.sqrt(I / section.area) for I in (section.Ix, section.Iy))
    assert slenderness(run) == approx(max(HEIGHT / rx, 4 / ry) if angle else HEIGHT / ry, rel=0.01)
    assert run["column"].status == "pass"


@pytest.mark.parametrize(("end", "length"), [((3.2, 3), 4.0), ((3.2, 0.45), HEIGHT)], ids=["47°", "9°"])
def test_two_struts_hold_it_every_way_unless_they_are_nearly_in_line(end, length):
    model = with_gallery(lobby("HSS6X6X3/8"))
    model.beam("W10X22", (6, 0), end, 4, cutback=0.16)
    assert slenderness(Run(model, FLOOR)) == approx(length / (2.28 * INCH), rel=0.01)


def test_a_chain_of_struts_reaches_a_wall():
    model = lobby("W8X31", math.pi / 2)
    model.wall((15, -2), (15, 2), 0, 3.74, 0.3, **CAST)
    for start, end in ((6, 12), (12, 15.2)):
        model.beam("W10X22", (start, 0), (end, 0), 4, cutback=0.16)
    assert slenderness(Run(model, FLOOR)) == approx(HEIGHT / (3.47 * INCH), rel=0.01)


def with_landing(model):
    places = [(6, 0), (8.4, 0), (8.4, 2), (6, 2)]
    columns(model, places[1:], 4, "HSS4X4X1/4")
    for start, end in pairwise([*places, places[0]]):
        model.beam("W8X18", start, end, 4, cutback=0.08)
    model.deck(box(6, 0, 8.4, 2), 4 + DECK)
    return model


def with_loose_struts(model):
    for end in ((0, 0), (6, 7)):
        model.beam("W10X22", (6, 0), end, 4, cutback=0.16)
    return model


@TURNED
@pytest.mark.parametrize("add", [with_landing, with_loose_struts])
@pytest.mark.parametrize(
    ("profile", "r", "length", "status"),
    [("HSS8X8X3/8", 3.10, HEIGHT, "pass"), ("HSS4X4X3/8", 1.47, 4.0, "conditional")],
)
def test_restraint_with_no_path_is_a_condition_only_where_it_is_needed(
    profile, r, length, status, add, export
):
    run = Run(add(lobby(profile)), FLOOR, export)
    assert slenderness(run) == approx(length / (r * INCH), rel=0.01)
    assert run["column"].status == status
    assert ("lateral system" in (run["column"].requirement or "")) == (status == "conditional")


def walkway(profile, top, **material):
    model = Model("walkway")
    for x in (0, 5, 10):
        model.column(profile, (x, 0), 0, top - 0.2, tag="column" if x == 5 else f"end {x}", **material)
    model.slab(box(-1, -1.2, 11, 1.2), top, 0.2)
    return model


@TURNED
def test_a_row_of_steel_columns_are_flagpoles(export):
    run = Run(walkway("HSS6X6X3/8", 3.7), export=export)
    assert slenderness(run) == approx(2.1 * 3.5 / (2.28 * INCH), rel=0.01)


def test_a_row_of_concrete_columns_are_flagpoles():
    (check,) = Run(walkway(Rect(0.35, 0.35), 4.2, **CAST)).checks("column", "slenderness")
    terms = {term.symbol: term.value for term in check.terms}
    assert (terms["klu"], terms["Cm"]) == approx((2.1 * 4, 1.0), rel=0.01)


def test_a_stated_length_replaces_a_flagpoles():
    model = walkway("HSS6X6X3/8", 3.7)
    run = Run(model, plain(entry(model.find("column"), unbraced_length=3.5)))
    assert slenderness(run) == approx(3.5 / (2.28 * INCH), rel=0.01)


def platform(profile):
    model = Model("platform")
    columns(model, corners(3, 6), 3)
    for y in (0, 6):
        model.beam("W16X31", (0, y), (3, y), 3, cutback=0.14)
    for x in (0, 1, 2, 3):
        model.beam(profile, (x, 0), (x, 6), 3, cutback=0.14, tag=f"beam {x}")
    model.slab(box(0, 0, 3, 6), 3.032, 0.032, material="Steel Grating")
    return model


@pytest.mark.parametrize(
    ("profile", "status", "Lb"), [("W12X26", "pass", 6), ("W12X16", "conditional", 0), ("W6X9", "fail", 6)]
)
def test_grating_braces_a_beam_only_on_condition(profile, status, Lb):
    run = Run(platform(profile), plain(as_floor(100 * PSF)))
    (check,) = run.checks("beam 1", "flexure")
    assert next((term.value for term in check.terms if term.symbol == "Lb"), 0) == approx(Lb, abs=0.01)
    assert run["beam 1"].status == status
    assert ("grating" in (run["beam 1"].requirement or "")) == (status == "conditional")


def over_a_column(beam_top, girder="W18X50", depth=18 * INCH):
    model = Model("girders")
    for y in (0, 5):
        columns(model, [(x, y) for x in (0, 6, 12)], 5 - depth, "HSS6X6X3/8")
        model.beam(girder, (-0.1, y), (12.1, y), 5, tag=f"girder {y}")
    for x in range(0, 13, 2):
        model.beam("W12X19", (x, 0), (x, 5), beam_top, cutback=0.1 * (beam_top == 5))
    model.deck(box(0, 0, 12, 5), beam_top + DECK)
    return model


def must_be_held(run, key="girder 0"):
    assert run[key].status in ("pass", "conditional")
    return "against twist" in (run[key].requirement or "")


@TURNED
def test_a_girder_over_a_column_needs_more_than_beams_on_its_top_flange(export):
    assert must_be_held(Run(over_a_column(5 + 12.2 * INCH), FLOOR, export))
    assert not must_be_held(Run(over_a_column(5), FLOOR, export))


def test_a_tube_needs_no_holding():
    assert not must_be_held(Run(over_a_column(5 + 12.2 * INCH, "HSS16X8X1/2", 16 * INCH), FLOOR))


@pytest.mark.parametrize("name", ["Stiffener", "PL3/8"])
def test_a_stiffener_holds_the_girder_that_it_is_in(name):
    model = over_a_column(5 + 12.2 * INCH)
    model.block(
        box(5.995, 0.005, 6.005, 0.09), 4.56, 4.985, ifc_class="IfcPlate", name=name, material="Steel"
    )
    run = Run(model, FLOOR)
    assert (must_be_held(run), must_be_held(run, "girder 5")) == (False, True)


def test_the_roof_of_a_small_building_is_no_landing():
    run = Run(steel_bay(x=4, y=4, spaces=2))
    assert slenderness(run, "column 0,0 to 4") == approx(4 / (2.54 * INCH), rel=0.01)


def test_framing_whose_floor_is_not_modeled_still_holds_its_columns():
    model = steel_bay(x=12, y=12, spaces=6)
    model.remove("deck")
    assert slenderness(Run(model), "column 0,0 to 4") == approx(4 / (2.54 * INCH), rel=0.01)


def test_a_stated_load_holds_a_post_on_condition():
    """Pu is 143 kN. By AISC 360 E3, an HSS4X4X1/4 has about 310 kN over 4 m, and 70 kN as a flagpole."""
    model, stated = one_beam("W24X76", 4, line_load=Added(dead=50e3))
    model.resize("column 0,0 to 4", "HSS4X4X1/4")
    column = Run(model, plain(stated))["column 0,0 to 4"]
    assert column.status == "conditional" and "lateral system" in column.requirement
