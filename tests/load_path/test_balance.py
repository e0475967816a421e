"""On random frames, whole or damaged, no load is lost."""

import itertools

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from loadpath.model.settings import Added, MemberPointLoad
from loadpath.units import PSF
from sample_models import Export, Model, Rect, box
from tests.load_path.irregular import irregular_roof
from tests.running import DECK, Run, columns, corners, entry, plain

bays = st.lists(st.integers(40, 100).map(lambda size: size / 10), min_size=1, max_size=3)


def frame(widths, depths, storeys, steel, overhang):
    model = Model("random")
    xs, ys = ([sum(sizes[:index]) for index in range(len(sizes) + 1)] for sizes in (widths, depths))
    column, girder, beam = (
        ("W12X65", "W24X68", "W16X31") if steel else (Rect(0.4, 0.4), Rect(0.35, 0.7), Rect(0.3, 0.5))
    )
    members = []
    for top in (4.0 * storey for storey in range(1, storeys + 1)):
        members += [model.column(column, (x, y), top - 4, top) for x in xs for y in ys]
        for west, east in itertools.pairwise(xs):
            members += [model.beam(girder, (west, y), (east, y), top, cutback=0.2) for y in ys]
        for x in [*xs, *((west + east) / 2 for west, east in itertools.pairwise(xs))]:
            members += [
                model.beam(beam, (x, s), (x, n), top, cutback=0.18) for s, n in itertools.pairwise(ys)
            ]
        outline = box(-overhang, 0, xs[-1], ys[-1] + overhang)
        model.deck(outline, top + DECK) if steel else model.slab(outline, top, 0.15)
    return model, members, (xs[-1] + overhang) * (ys[-1] + overhang)


@settings(derandomize=True, max_examples=14, deadline=None)
@given(
    bays,
    bays,
    st.integers(1, 2),
    st.booleans(),
    st.sampled_from([0, 0.3, 1.2]),
    st.floats(0, 6.28),
    st.lists(st.integers(0, 999), max_size=3),
)
def test_the_balance_closes(widths, depths, storeys, steel, overhang, rotation, removed):
    model, members, area = frame(widths, depths[:2], storeys, steel, overhang)
    for guid in {members[index % len(members)] for index in removed}:
        model.remove(guid)
    run = Run(model, plain(entry("Floor*", self_weight=2500.0)), Export(unit="mm", rotation=rotation))
    balance = run.results.balance
    bars = sum(member.self_weight for member in run.results.members if member.role != "slab")
    assert balance.dead.applied == pytest.approx(bars + 2500 * area * storeys, rel=1e-5)
    assert balance.live.applied == pytest.approx(50 * PSF * area * (storeys - 1), rel=1e-5)
    assert balance.roof_live.applied == pytest.approx(20 * PSF * area, rel=1e-5)
    assert removed or balance.dead.unsupported == 0


@settings(derandomize=True, max_examples=30, deadline=None)
@given(st.randoms(use_true_random=True))
def test_the_balance_closes_on_irregular_framing(random):
    """`Run` asserts that every case balances, and that each member hands down what it gets."""
    model, area = irregular_roof(random)
    run = Run(model, export=Export(unit="mm", rotation=random.uniform(0, 6.28)))
    roof = run.results.balance.roof_live
    assert roof.foundations + roof.unsupported == pytest.approx(20 * PSF * area, rel=1e-5)


def test_a_beam_that_ends_on_its_own_grillage_loads_it():
    """A symmetric roof, but for one short beam. Its load must reach the four corners by statics."""
    model = Model("grillage")
    columns(model, corners(9, 9), 4)
    for at in (0, 9):
        model.beam("W30X99", (0, at), (9, at), 4)
        model.beam("W30X99", (at, 0), (at, 9), 4)
    for at in (3, 6):
        model.beam("W24X68", (0, at), (9, at), 4, tag=f"along x at {at}")
        model.beam("W24X68", (at, 0), (at, 9), 4)
    short = model.beam("W24X68", (4.5, 0), (4.5, 6), 4)
    run = Run(model, plain(entry(short, point_loads=(MemberPointLoad(load=Added(live=90e3), at=5.0),))))
    assert run.handed(short, "along x at 6", "live") > 0
    north = sum(run[f"column {x},9 to 4"].carried.live for x in (0, 9))
    assert (north, run.results.balance.live.foundations) == pytest.approx((90e3 * 5 / 9, 90e3), rel=1e-6)


@pytest.mark.parametrize("arms", [(2.5, 2.5), (1.0, 3.0), (3.0, 2.0)])
@pytest.mark.parametrize("section", ["W16X40", Rect(0.3, 0.6)], ids=["steel", "concrete"])
def test_each_arm_of_a_tee_has_its_own_moment(arms, section):
    model = Model("tee")
    model.column("W12X65" if section == "W16X40" else Rect(0.3, 0.3), (0, 0), 0, 3.0)
    beam = model.beam(section, (-arms[0], 0), (arms[1], 0), 3.0 + (0.4 if section == "W16X40" else 0.0))
    run = Run(model, plain(entry(beam, line_load=Added(dead=10e3))))
    w = 1.4 * (10e3 + run[beam].self_weight / sum(arms))
    face = 0.0 if section == "W16X40" else 0.15  # concrete is designed at the column's face
    moments = sorted(check.demand for check in run.checks(beam, "flexure"))[-2:]
    assert moments == pytest.approx(sorted(w * (arm - face) ** 2 / 2 for arm in arms), rel=0.01)
