"""One beam against closed forms and Pynite."""

import numpy as np
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st
from Pynite import FEModel3D

from loadpath.solvers.beam import Beam
from loadpath.solvers.beam_loads import BeamLoads

EI = 2e7


def beam(length, supports, hinges=None):
    return Beam(
        np.array([0.0, length]), np.array([EI]), np.array(supports, float), hinges or (False,) * len(supports)
    )


def loads(*rows):
    table = np.array(rows, float)
    return BeamLoads(table[:, 0], table[:, 1], table[:, 2:])


def test_a_simple_span_under_uniform_load():
    found = beam(8, [0, 8]).diagrams(loads((0, 8, 80e3)))
    assert found.moment.max() == pytest.approx(10e3 * 8**2 / 8)
    assert found.deflection.max() == pytest.approx(5 * 10e3 * 8**4 / 384 / EI)
    assert found.shear_after.max() == pytest.approx(40e3, rel=1e-4)


def test_two_spans_share_three_ten_and_three_eighths():
    reactions = beam(12, [0, 6, 12]).reactions(loads((0, 12, 12.0))).forces
    assert reactions[:, 0] == pytest.approx(np.array([3, 10, 3]) * 6 / 8)


def test_a_hinge_makes_two_simple_spans():
    reactions = beam(12, [0, 6, 12], (False, True, False)).reactions(loads((0, 12, 12.0))).forces
    assert reactions[:, 0] == pytest.approx([3, 6, 3])


@pytest.mark.parametrize(("root", "tip"), [(0.0, 3.0), (3.0, 0.0)])
def test_a_cantilever_with_a_load_at_its_tip(root, tip):
    found = beam(3, [root]).diagrams(loads((tip, tip, 5e3)))
    assert found.moment.min() == pytest.approx(-15e3)
    assert found.deflection.max() == pytest.approx(5e3 * 3**3 / 3 / EI)


@settings(derandomize=True, max_examples=15, deadline=None)
@given(
    st.lists(st.integers(2, 9), min_size=1, max_size=4),
    st.integers(0, 2),
    st.lists(st.tuples(st.integers(1, 98), st.integers(0, 40), st.integers(1, 50)), min_size=1, max_size=4),
)
def test_any_continuous_beam_agrees_with_pynite(spans, overhang, drawn):
    supports = np.cumsum([0, *spans]).tolist()
    length = supports[-1] + overhang
    rows = [(at / 100 * length, min(at + width, 99) / 100 * length, size * 1e3) for at, width, size in drawn]
    frame = FEModel3D()
    frame.add_material("m", EI, EI / 2.6, 0.3, 0)
    frame.add_section("s", 1, 1, 1, 1)
    for station in {*supports, length}:
        frame.add_node(str(station), station, 0, 0)
    for station in supports:
        frame.def_support(str(station), True, True, True, True)
    frame.add_member("b", "0", str(length), "m", "s")
    for start, end, force in rows:
        if end > start:
            frame.add_member_dist_load("b", "FY", -force / (end - start), -force / (end - start), start, end)
        else:
            frame.add_member_pt_load("b", "FY", -force, start)
    frame.analyze_linear(check_stability=False)
    ours = beam(length, supports)
    theirs = [frame.nodes[str(station)].RxnFY["Combo 1"] for station in supports]
    assert ours.reactions(loads(*rows)).forces[:, 0] == pytest.approx(theirs, abs=1e-2)
    found = ours.diagrams(loads(*rows))
    sag = [-frame.members["b"].deflection("dy", min(x, length - 1e-9)) for x in found.stations]
    assert found.deflection[:, 0] == pytest.approx(sag, abs=1e-7)
