"""Plan bracing, sag rods and girts carry no floor and prop nothing."""

import math

import pytest

from loadpath.units import PSF
from sample_models import Export, Model, Rect, Round, box
from tests.running import DECK, Run, as_floor, columns, corners, entry, plain, steel_bay

LIVE = 50 * PSF
FLOOR = plain(as_floor())
STEEL = {"material": "Metal - Steel - ASTM A36", "predefined_type": None}
EXPORTS = [Export(), Export(bodies="faceted", rotation=0.6, unit="mm", schema="IFC2X3")]
CROSS = [((0, 0), (9, 7)), ((9, 0), (0, 7))]
DIAMOND = [((4.5, 0), (9, 3.5)), ((9, 3.5), (4.5, 7)), ((4.5, 7), (0, 3.5)), ((0, 3.5), (4.5, 0))]


@pytest.mark.parametrize("export", EXPORTS)
@pytest.mark.parametrize(
    ("profile", "level", "layout"),
    [
        (Round(0.024), 3.95, CROSS),
        (Rect(0.08, 0.008), 3.99, CROSS),
        ("L4X4X1/4", 3.49, CROSS),
        ("HSS4X4X1/4", 3.92, DIAMOND),
        ("WT4X9", 3.9, CROSS[:1]),
    ],
)
def test_plan_bracing_leaves_the_beams_their_load(profile, level, layout, export):
    model = steel_bay(9.0, 7.0)
    for number, (start, end) in enumerate(layout):
        ends = (*start, level), (*end, level)
        model.brace(profile, *ends, cutback=0.3, ifc_class="IfcBeam", tag=f"brace {number}", **STEEL)
    run = Run(model, FLOOR, export)
    assert run["beam 1"].carried.live == pytest.approx(LIVE * 3 * 7, rel=1e-3)
    assert run["south"].carried.live == pytest.approx(LIVE * 6 * 3.5, rel=1e-3)
    assert run.unsupported == 0
    for brace in (run[f"brace {number}"] for number in range(len(layout))):
        assert (brace.role, brace.carried.live) == ("brace", 0)
        assert brace.status != "fail"


def test_slender_purlins_in_a_skewed_bay_stay_beams_and_fail():
    model, outline = Model("skewed"), [(0, 0), (6, 0), (9, 6), (3, 6)]
    columns(model, outline, 4.0)
    model.beam("W24X76", (0, 0), (6, 0), 4.0, cutback=0.14)
    model.beam("W24X76", (3, 6), (9, 6), 4.0, cutback=0.14)
    for x in (0, 2, 4, 6):
        model.beam("C4X5.4", (x, 0), (x + 3, 6), 4.0, cutback=0.14, tag=f"purlin {x}")
    model.deck(outline, 4.0 + DECK)
    purlin = Run(model, FLOOR)["purlin 2"]
    assert (purlin.role, purlin.status) == ("beam", "fail")


def test_a_slender_diagonal_that_carries_a_beam_stays_a_beam():
    model = Model("corner")
    columns(model, corners(6, 6), 4.0)
    for start, end in zip(corners(6, 6), [*corners(6, 6)[1:], (0, 0)], strict=True):
        model.beam("W18X40", start, end, 4.0, cutback=0.14)
    model.beam("C6X8.2", (0, 0), (6, 6), 4.0, cutback=0.3, tag="diagonal")
    model.beam("W8X10", (3, 0), (3, 3), 4.0, cutback=0.1, tag="infill")
    run = Run(model)
    assert run["diagonal"].role == "beam"
    assert run.handed("infill", "diagonal") > 0


def wall_of_girts(levels, rods, **rod):
    """Channels lie flat under the south girder. Each rod is (x, bottom, top)."""
    model = steel_bay(top=7.0)
    for level in levels:
        model.beam("C8X11.5", (0, 0), (9, 0), level, roll=math.pi / 2, cutback=0.14, tag=f"girt {level}")
    for number, (x, bottom, top) in enumerate(rods):
        model.brace(Round(0.02), (x, 0, bottom), (x, 0, top), tag=f"rod {number}", **STEEL | rod)
    return model


ONE_ROD = [(4.5, 1.9, 6.4)]
STAGGERED = [(4.5, 4.9, 6.4), (4.58, 3.4, 5.05), (4.5, 1.9, 3.55)]


@pytest.mark.parametrize("export", EXPORTS)
@pytest.mark.parametrize(
    ("rods", "options"),
    [(ONE_ROD, {"name": "Sag Rod"}), (STAGGERED, {}), (STAGGERED, {"ifc_class": "IfcColumn"})],
)
def test_sag_rods_hang_the_girts_from_the_girder(rods, options, export):
    run = Run(wall_of_girts((2.0, 3.5, 5.0), rods, **options), FLOOR, export)
    girts = sum(run[f"girt {level}"].self_weight for level in (2.0, 3.5, 5.0))
    own = sum(run[f"rod {number}"].self_weight for number in range(len(rods)))
    # The middle support of two equal spans takes 5/8 of their load.
    assert run.handed("rod 0", "south") == pytest.approx(5 / 8 * girts + own, rel=0.03)
    assert run.handed("south", "column 0,0 to 7", "live") == pytest.approx(LIVE * 3 * 4.5, rel=1e-3)
    assert (run["rod 0"].role, run["rod 0"].carried.live, run.unsupported) == ("hanger", 0, 0)


def test_a_rod_from_the_ground_does_not_prop_a_girder():
    run = Run(wall_of_girts((), [(4.5, 0.0, 6.4)]), FLOOR)
    assert "a rod" in run.excluded("rod 0").reason
    assert run.handed("south", "column 0,0 to 7", "live") == pytest.approx(LIVE * 3 * 4.5, rel=1e-3)


def test_a_sag_rod_does_not_hang_a_floor_beam_from_a_girt():
    model = wall_of_girts((5.0,), [(4.5, 4.9, 6.4), (4.58, 3.0, 5.05)])
    model.beam("W18X40", (0, 0), (9, 0), 3.0, cutback=0.14, tag="floor beam")
    run = Run(model, FLOOR)
    assert run.supports("floor beam") == {run[f"column {x},0 to 7"].guid for x in (0, 9)}


def test_a_rod_that_is_stated_to_be_a_column_fails_as_one():
    model = wall_of_girts((), [(4.5, 0.0, 6.4)], name="Prop")
    assert Run(model, plain(as_floor(), entry("Prop*", role="column")))["rod 0"].status == "fail"


def test_a_girt_beside_a_floor_carries_none_of_it():
    model = steel_bay(outline=box(-0.15, 0, 9, 9))
    model.beam("C8X11.5", (-0.26, 0), (-0.26, 9), 4.0, roll=math.pi / 2, tag="girt")
    assert Run(model, FLOOR)["girt"].carried.live == 0
