"""Second-order analysis, against AISC 360-22 Commentary Figs. C-C2.2 and C-C2.3 and closed forms."""

import math

import numpy as np
import pytest

from design.forces.plane_frames.second_order import critical_factor, direct_analysis, second_order
from loadpath.sections import find_section
from loadpath.solvers.stiffness import Buckled, FrameLoads, FrameModel, Members
from loadpath.units import FOOT, INCH, KIP, KSI

W14X48, LENGTH = find_section("W14X48"), 28 * FOOT
EA, EI = 29_000 * KSI * W14X48.area, 29_000 * KSI * W14X48.Ix
DOWN, ACROSS = (0.0, 0.0, -1.0), (1.0, 0.0, 0.0)
STRONG = np.array([np.inf])


def column(cantilever):
    held = np.tile([False, True, False, True, False, True], (2, 1))
    held[0, [0, 2]] = True
    held[(0, 4) if cantilever else (1, 0)] = True
    members = Members(np.array([[0, 1]]), np.array([[EA, EI, EI, EI]]), np.array([ACROSS]))
    return FrameModel(np.array([[0, 0, 0], [0, 0, LENGTH]]), members, held=held)


def loads(P, H=0.0, start=LENGTH):
    """P down at the top, and H across from `start` to the top, in kip."""
    rows = [(LENGTH, DOWN, P)] + [(start, ACROSS, H)] * bool(H)
    starts, directions, values = map(np.array, zip(*rows, strict=True))
    return FrameLoads(
        None, np.zeros(len(rows), int), starts, np.full(len(rows), LENGTH), directions, KIP * values[:, None]
    )


@pytest.mark.parametrize(
    ("P", "moment", "deflection"), [(0, 235, 0.202), (150, 270, 0.230), (300, 316, 0.269), (450, 380, 0.322)]
)
def test_benchmark_1_a_pinned_column_under_uniform_load(P, moment, deflection):
    middle = second_order(column(False), loads(P, 0.2 * 28, 0.0)).along(0, np.array([LENGTH / 2]))
    assert abs(middle.M.item()) == pytest.approx(moment * KIP * INCH, rel=0.03)
    assert middle.drift.item() == pytest.approx(deflection * INCH, rel=0.05)


@pytest.mark.parametrize(
    ("P", "moment", "deflection"), [(0, 336, 0.907), (100, 470, 1.34), (150, 601, 1.77), (200, 856, 2.60)]
)
def test_benchmark_2_a_cantilever_with_a_load_at_its_top(P, moment, deflection):
    ends = second_order(column(True), loads(P, 1.0)).along(0, np.array([0.0, LENGTH]))
    assert abs(ends.M[0, 0]) == pytest.approx(moment * KIP * INCH, rel=0.03)
    assert ends.drift[1, 0] == pytest.approx(deflection * INCH, rel=0.05)


@pytest.mark.parametrize(("squash", "tau"), [(705, 1.0), (200, 0.75)])
def test_direct_analysis_has_notional_loads_each_way_on_reduced_stiffness(squash, tau):
    P = 150 * KIP
    k = math.sqrt(P / (0.8 * tau * EI))
    base = direct_analysis(column(True), loads(150), np.array([squash * KIP])).along(0, np.zeros(1)).M[0]
    assert sorted(base) == pytest.approx(np.array([-1, 1]) * 0.002 * P * math.tan(k * LENGTH) / k, rel=0.005)


def test_a_column_past_its_euler_load_buckles():
    euler = math.pi**2 * 0.8 * EI / (2 * LENGTH) ** 2 / KIP
    with pytest.raises(Buckled):
        direct_analysis(column(True), loads(1.25 * euler), STRONG)
    assert critical_factor(column(True), loads(1.25 * euler), STRONG) == pytest.approx(0.8, rel=0.005)
