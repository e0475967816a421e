"""The INL model against Pynite, built from the model's grid and not from our load path.

Purlins at 1.6 m ride continuously over girders at 8 m. Girders are pinned at columns and at the core.
"""

import itertools

import numpy as np
import pytest
from Pynite import FEModel3D

import ifc_bridge
from loadpath.units import PSF
from tests.running import entry, plain

NAME = "revit_inl_steel_ifc4.ifc"
COLUMN = "1v96O$YqXCRB7ePWhgPfSw"
LONG_PURLIN = "01jHmBqSD2hw5tkN39Ndiy"
GIRDERS = [-12.4, -4.4, 3.6, 11.6]  # x
PURLINS = [-0.274 + 1.6 * index for index in range(-4, 5)]  # y
SOUTH, MIDDLE, NORTH = -8.274, -0.274, 7.726
OVERHANG = 1.754  # of the deck, past the first and last purlin
EDGE = 0.154  # and past the outer girders
DECK = 5000.0  # Pa
PURLIN_WEIGHT, GIRDER_WEIGHT = 28.3 * 9.807, 60.1 * 9.807


@pytest.fixture(scope="module")
def default(shared_model):
    return ifc_bridge.check(shared_model(NAME))


@pytest.fixture(scope="module")
def dead_only(shared_model):
    entries = entry("Floor*", self_weight=DECK, live=0.0, roof=False), entry("UB-*", studs=0)
    return {member.guid: member for member in ifc_bridge.check(shared_model(NAME), plain(*entries)).members}


@pytest.fixture(scope="module")
def level():
    frame = FEModel3D()
    frame.add_material("steel", 200e9, 1e3, 0.3, 0)
    frame.add_section("purlin", 1, 4e-5, 4e-5, 1e-9)
    frame.add_section("girder", 1, 2.16e-4, 2.16e-4, 1e-9)  # UB406x178x60

    def node(x, y):
        name = f"{x:.1f},{y:.2f}"
        if name not in frame.nodes:
            frame.add_node(name, x, 0, y)
        return name

    tip = OVERHANG**2 / 2 / 1.6
    widths = np.array([0.8 + OVERHANG + tip, 1.6 - tip, *[1.6] * 5, 1.6 - tip, 0.8 + OVERHANG + tip])
    for y, width in zip(PURLINS, widths, strict=True):
        xs = GIRDERS if y > 0 else GIRDERS[1:]
        names = [node(x, y) for x in xs]
        pieces = list(itertools.pairwise(names)) if y == PURLINS[4] else [(names[0], names[-1])]
        for number, (start, end) in enumerate(pieces):  # the middle one runs through its column
            member = frame.add_member(f"{y:.2f}/{number}", start, end, "steel", "purlin")
            frame.add_member_dist_load(
                member, "FY", -DECK * width - PURLIN_WEIGHT, -DECK * width - PURLIN_WEIGHT
            )
            frame.def_releases(member, Rzi=True, Rzj=True)
        for name in (names[-1], *names[:1] * (y > 0)):
            frame.add_node_load(name, "FY", -DECK * width * EDGE)
    for x in GIRDERS:
        for start, end in [(MIDDLE, NORTH), *[(SOUTH, MIDDLE)] * (x > 0)]:
            member = frame.add_member(f"girder {x} {start}", node(x, start), node(x, end), "steel", "girder")
            frame.add_member_dist_load(member, "FY", -GIRDER_WEIGHT, -GIRDER_WEIGHT)
            frame.def_releases(member, Rzi=True, Rzj=True)
    for name, point in frame.nodes.items():
        held = min(abs(point.Z - y) for y in (SOUTH, MIDDLE, NORTH)) < 0.01 or (point.X < 0 and point.Z < 0)
        frame.def_support(name, True, held, True, held, True, held)
    frame.analyze_linear(check_stability=False)
    return frame


def test_every_steel_member_has_a_verdict_and_nothing_is_unsupported(default):
    steel = [member for member in default.members if member.material == "steel"]
    assert [member.role for member in steel].count("beam") == 39 and len(steel) == 47
    assert "not_checked" not in {member.status for member in steel}
    assert default.balance.dead.unsupported == default.balance.live.unsupported == 0


def test_each_level_carries_its_area(default):
    decks = [member.tributary_area for member in default.members if member.role == "slab"]
    assert decks == pytest.approx([325.9] * 3, rel=1e-3)
    assert default.balance.live.foundations == pytest.approx(2 * 325.9 * 50 * PSF, rel=1e-3)
    assert 60 < next(member for member in default.members if member.guid == COLUMN).tributary_area / 3 < 80


def test_the_yield_stress_is_the_model_s_own(default):
    (given,) = [
        one for one in next(m for m in default.members if m.guid == COLUMN).inputs if one.name == "Fy"
    ]
    assert (given.value, given.origin) == (275e6, "model")


def test_a_purlin_agrees_with_pynite(dead_only, level):
    checks = dead_only[LONG_PURLIN].checks
    theirs = level.members[f"{PURLINS[-1]:.2f}/0"]
    moment = max(abs(theirs.max_moment("Mz")), abs(theirs.min_moment("Mz")))
    shear = max(abs(theirs.max_shear("Fy")), abs(theirs.min_shear("Fy")))
    assert max(check.demand for check in checks if check.id == "flexure") == pytest.approx(
        1.4 * moment, rel=0.02
    )
    assert max(check.demand for check in checks if check.id == "shear") == pytest.approx(
        1.4 * shear, rel=0.02
    )


def test_the_girders_and_the_column_agree_with_pynite(dead_only, level):
    column = dead_only[COLUMN]
    reaction = level.nodes[f"3.6,{MIDDLE:.2f}"].RxnFY["Combo 1"]
    # At the roof, the middle purlin rides over the column, and brings it 10/8 of a span in place of one.
    riding = (DECK * 1.6 + PURLIN_WEIGHT) * 8 / 4
    assert column.carried.dead - column.self_weight == pytest.approx(3 * reaction + riding, rel=0.02)
    girder = next(dead_only[one.guid] for one in column.sources if one.guid and "UB406" in one.label)
    theirs = [level.members[f"girder 3.6 {start}"] for start in (SOUTH, MIDDLE)]
    moments = sorted(1.4 * max(abs(one.max_moment("Mz")), abs(one.min_moment("Mz"))) for one in theirs)
    ours = sorted(check.demand for check in girder.checks if check.id == "flexure")
    assert ours == pytest.approx(moments, rel=0.02)
