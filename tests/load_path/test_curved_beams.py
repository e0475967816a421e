"""Beams that are curved or kinked in plan, or cranked in elevation, against closed forms and Pynite."""

import math
from itertools import pairwise

import numpy as np
import pytest
from Pynite import FEModel3D

from design.aisc360.torsion import torsional_strength
from loadpath.codes import Code
from loadpath.model.settings import Added
from loadpath.sections.names import find_section
from loadpath.solvers.beam_loads import BeamLoads
from loadpath.solvers.curved_beam import CurvedBeam
from loadpath.units import INCH, KIP, KSI
from sample_models import Model, Rect
from tests.running import Run, columns, entry, plain

TUBE, POST = "HSS12X8X1/2", "HSS8X8X1/2"
R, HALF = 6.0, math.pi / 6  # the radius of the bow girders, and half of their angle


def loaded(model, *tags, live=10e3):
    return Run(model, plain(*(entry(model.find(tag), line_load=Added(live=live)) for tag in tags)))


def bow(profile, angle=2 * HALF, live=10e3):
    """The run, and the factored load per length."""
    model = Model("bow")
    columns(model, [(R, 0), (R * math.cos(angle), R * math.sin(angle))], 3, POST)
    model.curved_beam(profile, (0, 0), R, 0, angle, 3, tag="bow")
    run = loaded(model, "bow", live=live)
    return run, 1.2 * run["bow"].self_weight / (R * angle) + 1.6 * live


def test_a_bow_girder_has_the_moment_and_torque_of_the_closed_form():
    run, w = bow(TUBE)
    assert run.demand("bow", "flexure") == pytest.approx(w * R**2 * (1 / math.cos(HALF) - 1), rel=0.02)
    assert run.demand("bow", "torsion") == pytest.approx(w * R**2 * (math.tan(HALF) - HALF), rel=0.03)
    assert run["bow"].status == "conditional" and "against a torque of" in run["bow"].requirement


def test_a_tube_with_much_torque_is_checked_for_it_together_with_bending():
    run, w = bow(TUBE, live=40e3)
    Mc, Vc, Tc = (run.checks("bow", one)[0].capacity for one in ("flexure", "shear", "torsion"))
    at = np.linspace(0, HALF, 200)  # from midspan
    M, T = w * R**2 * (np.cos(at) / math.cos(HALF) - 1), w * R**2 * (np.sin(at) / math.cos(HALF) - at)
    expected = (M / Mc + (w * R * at / Vc + T / Tc) ** 2).max()
    assert run.demand("bow", "combined") == pytest.approx(expected, rel=0.03)
    assert run["bow"].status == "fail"


def test_a_concrete_bow_girder_has_its_true_moment_and_needs_torsion_bars():
    run, w = bow(Rect(0.4, 0.6))
    assert run.demand("bow", "flexure") == pytest.approx(w * R**2 * (1 / math.cos(HALF) - 1), rel=0.03)
    assert run.checks("bow", "torsion") and "against a torque of" in run["bow"].requirement


def test_an_open_shape_is_not_passed_and_its_torque_is_given():
    beam = bow("W18X40")[0]["bow"]
    assert beam.status == "not_checked" and "its torsion of" in beam.reason


def test_a_half_circle_on_two_pins_is_not_passed():
    beam = bow(TUBE, math.pi, live=1.0)[0]["bow"]
    assert beam.status == "not_checked" and "roll over" in beam.reason


def test_two_tubes_that_meet_at_a_kink_twist_by_statics():
    model = Model("kink")
    columns(model, [(0, 0), (6, 0)], 3, POST)
    model.beam(TUBE, (0, 0), (3, 0.3), 3, tag="a")
    model.beam(TUBE, (6, 0), (3, 0.3), 3, tag="b")
    run, leg = loaded(model, "a", "b"), math.hypot(3, 0.3)
    w = 1.2 * run["a"].self_weight / leg + 1.6 * 10e3
    # By symmetry the moment at the kink lies square to the chord, so T = M tan(half the kink).
    for tag in "ab":
        assert run.demand(tag, "torsion") == pytest.approx(w * leg**2 / 2 * 0.3 / 3, rel=0.01)


def test_a_cranked_beam_has_the_moment_of_its_plan_and_the_axial_force_of_its_slope():
    model = Model("crank")
    columns(model, [(0, 0)], 3, POST)
    columns(model, [(6, 0)], 5, POST)
    model.beam(TUBE, (0, 0, 3), (3.5, 0, 5), tag="flight")
    model.beam(TUBE, (3.5, 0, 5), (6, 0, 5), tag="landing")
    run = loaded(model, "flight", "landing")
    flight, landing = (1.2 * run[tag].self_weight for tag in ("flight", "landing"))
    foot = 1.6 * 10e3 * 3 + (flight * 4.25 + landing * 1.25) / 6
    assert run.demand("flight", "flexure") == pytest.approx(foot**2 / 2 / (16e3 + flight / 3.5), rel=0.02)
    axial = next(one.value for one in run.checks("flight", "combined")[0].terms if one.symbol == "Pr")
    assert axial == pytest.approx(foot * 2 / math.hypot(3.5, 2), rel=0.02)
    assert not run.checks("flight", "torsion")


def arc(supports, legs, angle, GJ):
    corners = np.linspace(0, R * angle, legs + 1)
    straight = corners[[0, -1]], np.array([1e7]), corners[supports], (False,) * len(supports)
    headings = (corners[1:] + corners[:-1]) / (2 * R)
    beam = CurvedBeam(*straight, corners=corners, headings=headings, torsional_rigidities=np.array([GJ]))
    return beam, BeamLoads(corners[:1], corners[-1:], np.array([[1e3 * R * angle]]))


def test_a_quarter_circle_cantilever_has_the_forces_and_deflection_of_the_closed_form():
    beam, _ = arc([0], 90, math.pi / 2, 5e6)
    tip = BeamLoads(beam.limits[1:], beam.limits[1:], np.array([[1e3]]))
    found = beam.diagrams(tip)
    assert found.moment[0, 0] == pytest.approx(-1e3 * R, rel=0.01)
    assert abs(beam.torques(tip, found.stations)[1][0, 0]) == pytest.approx(1e3 * R, rel=0.01)
    sag = 1e3 * R**3 * (math.pi / 4 / 1e7 + (3 * math.pi / 4 - 2) / 5e6)
    assert found.deflection[-1, 0] == pytest.approx(sag, rel=0.001)


def test_an_arc_over_three_supports_agrees_with_pynite():
    """Half of it is a span that is pinned at one end, and by symmetry fixed at the other."""
    beam, loads = arc([0, 12, 24], 24, 2 * math.pi / 3, 5e6)
    frame, step = FEModel3D(), beam.corners[1]
    frame.add_material("m", 1.0, 1.0, 0.3, 0.0)
    frame.add_section("s", 1e9, 1e7, 1e7, 5e6)
    plan = np.append(0, np.cumsum(step * np.exp(1j * (beam.headings[:12] - beam.headings[0]))))
    names = [frame.add_node(f"N{index}", one.real, 0.0, one.imag) for index, one in enumerate(plan)]
    for first, second in pairwise(names):
        frame.add_member(first, first, second, "m", "s")
        frame.add_member_dist_load(first, "FY", -1e3, -1e3)
    frame.def_support("N0", True, True, True, True, False, False)
    frame.def_support("N12", *[True] * 6)
    frame.analyze_linear()
    found, end = beam.diagrams(loads), frame.nodes["N0"]
    torque = beam.torques(loads, found.stations)[1]
    assert found.shear_after[0, 0] == pytest.approx(end.RxnFY["Combo 1"], rel=1e-4)
    assert abs(torque[0, 0]) == pytest.approx(abs(end.RxnMX["Combo 1"]), rel=1e-4)
    hogging = frame.members["N11"].moment("Mz", frame.members["N11"].L())
    assert -found.moment.min() == pytest.approx(abs(hogging), rel=1e-4)


def test_the_torsional_strength_of_a_tube_is_that_of_aisc_example_h5a():
    section = find_section("HSS6X4X1/4")
    strength = torsional_strength(section, 50 * KSI, 3.0, Code.IBC2024)
    assert strength.design == pytest.approx(273 * KIP * INCH, rel=0.005)
