"""Who carries whom where beams meet, against statics and the compatibility of two springs."""

import math

import pytest

from loadpath.model.settings import Added
from loadpath.sections import find_section
from sample_models import Model, Rect, box
from tests.running import Run, columns, entry, plain

W = 10e3  # N/m
TOP = 3.0


def turned(degrees):
    cos, sin = math.cos(math.radians(degrees)), math.sin(math.radians(degrees))
    return lambda x, y: (x * cos - y * sin, x * sin + y * cos)


def loaded(model, *tags, **ends):
    entries = [entry(model.find(tag), line_load=Added(live=W), studs=0) for tag in tags]
    return Run(model, plain(*entries, *(entry(model.find(tag), ends=own) for tag, own in ends.items())))


def depth(name):
    return find_section(name).depth


@pytest.mark.parametrize("degrees", [0, 28])
@pytest.mark.parametrize("fascia", ["W12X26", "W24X55"])
def test_a_fascia_and_the_tip_under_it_share_by_their_stiffness(fascia, degrees):
    model, at, span, back, tip = Model("fascia"), turned(degrees), 12.0, 7.0, 2.5
    columns(model, [at(0, -back), at(0, 0)], TOP - depth("W21X44"))
    columns(model, [at(-span / 2, tip), at(span / 2, tip)], TOP)
    model.beam("W21X44", at(0, -back), at(0, tip), TOP, cutback=(0.0, 0.1), tag="arm")
    model.beam(fascia, at(-span / 2, tip), at(span / 2, tip), TOP, cutback=0.14, tag="fascia")
    own, arm = (1 / find_section(name).Ix for name in (fascia, "W21X44"))
    shared = 5 * W * span**4 / 384 * own / (span**3 / 48 * own + tip**2 * (tip + back) / 3 * arm)
    run = loaded(model, "fascia")
    assert run.handed("fascia", "arm", "live") == pytest.approx(shared, rel=1e-3)
    assert run.unsupported == 0


@pytest.mark.parametrize("degrees", [0, 61])
def test_a_beam_that_is_bolted_under_others_hangs_from_them(degrees):
    model, at = Model("track"), turned(degrees)
    for x in (0, 3, 6):
        columns(model, [at(x, 0), at(x, 8)], TOP)
        model.beam("W16X31", at(x, 0), at(x, 8), TOP, cutback=0.14, tag=f"roof {x}")
    model.beam("W8X18", at(-0.5, 4), at(6.5, 4), TOP - depth("W16X31"), tag="track")
    run = loaded(model, "track")
    shares = [run.handed("track", f"roof {x}", "live") for x in (0, 3, 6)]
    assert sum(shares) == pytest.approx(7 * W) and shares[0] == pytest.approx(shares[2], rel=1e-4)
    assert 7 * W / 3 < shares[1] < 1.25 * 3 * W  # between a rigid track and rigid supports


def test_a_beam_lifts_off_one_that_stands_alone_under_it():
    model = Model("crossing over")
    columns(model, [(0, 4), (8, 4)], TOP)
    columns(model, [(4, 0), (4, 8)], TOP + depth("W21X44"))
    model.beam("W16X31", (0, 4), (8, 4), TOP, cutback=0.14, tag="lower")
    model.beam("W21X44", (4, 0), (4, 8), TOP + depth("W21X44"), cutback=0.14, tag="upper")
    assert loaded(model, "lower")["upper"].carried.live == 0
    upper, lower = (find_section(name).Ix for name in ("W21X44", "W16X31"))
    shared = 5 / 8 * W * 8 * lower / (upper + lower)
    assert loaded(model, "upper").handed("upper", "lower", "live") == pytest.approx(shared, rel=1e-3)


def test_a_wall_does_not_hold_down_the_end_of_a_short_span():
    model = Model("prising")
    for x in (0, 1.2, 9.2):
        model.wall((x, -2), (x, 2), 0, TOP, 0.2, tag=f"wall {x}")
    model.beam("W16X31", (-0.1, 0), (9.3, 0), TOP + depth("W16X31"), tag="beam")
    run = loaded(model, "beam")
    assert run.handed("beam", "wall 0", "live") == 0
    assert run.handed("beam", "wall 1.2", "live") == pytest.approx(9.4 * W * 4.6 / 8, rel=1e-3)


def cantilever(length, back=9.0, **options):
    model = Model("cantilever")
    columns(model, [(-back, 0), (0, 0)], TOP)
    model.beam("W24X68", (-back, 0), (0, 0), TOP, cutback=0.14, tag="back")
    model.beam("W24X68", (0, 0), (length, 0), TOP, cutback=(0.14, 0.0), tag="arm", **options)
    return model


@pytest.mark.parametrize("length", [3.0, 4.4, 5.8])
def test_a_separate_piece_in_a_cantilevers_proportions_is_one(length):
    run = loaded(cantilever(length), "arm")
    assert run.unsupported == 0 and "moment connection" in run["arm"].requirement
    assert run["column -9,0 to 3"].carried.live == pytest.approx(-W * length**2 / 2 / 9, rel=1e-3)


def test_a_piece_as_long_as_its_neighbor_has_lost_its_column():
    run = loaded(cantilever(6.0, back=6.0), "arm")
    (finding,) = run.findings("no_support")
    assert run["arm"].status == "not_checked" and "free to move down" in finding.message


def test_a_footing_under_its_tip_shows_a_lost_column():
    model = cantilever(4.4)
    model.footing((4.4, 0), 1.5, 1.5, 0.0, 0.5)
    assert loaded(model, "arm")["arm"].status == "not_checked"


def test_a_stated_connection_makes_a_cantilever_of_any_length_and_is_no_condition():
    run = loaded(cantilever(6.0, back=6.0, connections=("Cantilever Moment", "None")), "arm")
    assert run.unsupported == 0 and "moment connection" not in (run["arm"].requirement or "")


def test_short_beams_do_not_hold_up_a_joint_that_has_lost_its_column():
    model = Model("lost")
    columns(model, [(-7, 0), (7, 0), (0, -7), (0, 7)], TOP)
    for x, y in ((-7, 0), (7, 0), (0, -7), (0, 7)):
        model.beam("W24X68", (x, y), (0, 0), TOP, cutback=0.14, tag=f"{x},{y}")
    run = loaded(model, "7,0")
    assert len(run.findings("no_support")) == 1
    assert run.results.balance.live.unsupported == pytest.approx(W * 3.5, rel=0.03)


def test_fixed_ends_share_their_moment_with_the_columns():
    model = Model("portal")
    columns(model, [(0, 0), (9, 0)], TOP, "W14X90")
    model.beam("W21X44", (0, 0), (9, 0), TOP, cutback=0.19, tag="beam")
    pinned, fixed = loaded(model, "beam"), loaded(model, "beam", beam=("fixed", "fixed"))
    column = pinned["column 0,0 to 3"].section
    springs = [3 * inertia / TOP for inertia in (find_section(column).Ix, find_section(column).Iy)]
    ends = [W * 81 / 12 / (1 + 2 * find_section("W21X44").Ix / 9 / k) for k in springs]
    drop = pinned.demand("beam", "live_deflection") - fixed.demand("beam", "live_deflection")
    E = 199.948e9
    assert min(abs(drop / (M * 81 / (8 * E * find_section("W21X44").Ix)) - 1) for M in ends) < 0.01


def test_a_cast_beam_that_is_stated_pinned_is_a_simple_span():
    model = Model("pinned")
    columns(model, [(0, 0), (7, 0)], TOP, Rect(0.5, 0.5))
    model.beam(Rect(0.3, 0.6), (0, 0), (7, 0), TOP, cutback=0.25, tag="beam")
    pinned, built_in = loaded(model, "beam", beam=("pinned", "pinned")), loaded(model, "beam")
    Mu = (1.2 * pinned["beam"].self_weight / 7 + 1.6 * W) * 49 / 8
    assert pinned.demand("beam", "flexure") == pytest.approx(Mu, rel=0.01)
    assert built_in.demand("beam", "flexure") < 0.7 * Mu


def test_a_long_spandrel_beside_a_cast_floor_does_not_pry_on_the_tips_that_carry_it():
    """Each of the like inner frames carries one bay, whatever the spandrel does."""
    model, precast = Model("spandrel"), {"material": "Precast Concrete"}
    for x in range(0, 31, 3):
        columns(model, [(x, 0.4), (x, 6)], 2.6, Rect(0.3, 0.3))
        model.beam(Rect(0.2, 0.4), (x, 0.1), (x, 6.1), 3, **precast)
    model.beam(Rect(0.2, 0.6), (-0.1, 0), (30.1, 0), 3.15, **precast)
    model.slab(box(0, 0.1, 30, 6.1), 3.15, 0.15)
    run = Run(model)
    bay = run.results.balance.dead.applied / 10
    for x in range(6, 25, 3):
        frame = sum(run[f"column {x},{y} to 2.6"].carried.dead for y in (0.4, 6))
        assert frame == pytest.approx(bay, rel=0.06)
