"""The stiffness solver against statics and textbook formulas, on both its dense and its sparse path."""

from dataclasses import replace

import numpy as np
import pytest
from pytest import approx

from loadpath.solvers.stiffness import (
    Buckled,
    FrameLoads,
    FrameModel,
    FrameSolver,
    Links,
    Mechanism,
    Members,
    matrices,
)

EA, GJ, EI = 2e9, 1e6, 3e7
UZ, RY = np.eye(6)[2], np.eye(6)[4]


@pytest.fixture(autouse=True, params=[1000, -1], ids=["dense", "sparse"])
def path(request, monkeypatch):
    monkeypatch.setattr("loadpath.solvers.stiffness.assembly.DENSE_LIMIT", request.param)
    monkeypatch.setattr(matrices, "DENSE_LIMIT", 4)


def members(nodes, depth=(0, 0, 1.0), **more):
    return Members(
        np.array(nodes), np.tile([EA, GJ, EI, EI], (len(nodes), 1)), np.tile(depth, (len(nodes), 1)), **more
    )


def supports(nodes, directions=UZ, one_way=False):
    count = len(nodes)
    pairs = np.column_stack((nodes, np.full(count, -1)))
    return Links(pairs, np.broadcast_to(directions, (count, 6)), np.zeros(count), np.full(count, one_way))


def beam(xs, links, **more):
    held = np.tile([True, True, False, True, False, True], (len(xs), 1))
    return FrameModel(
        np.outer(xs, [1.0, 0, 0]), members([(i, i + 1) for i in range(len(xs) - 1)], **more), links, held
    )


def down(*rows):
    member, start, end, force = np.array(rows, float).T
    return FrameLoads(
        None, member.astype(int), start, end, np.tile([0, 0, -1.0], (len(rows), 1)), force[:, None]
    )


def at_nodes(count, *rows):
    nodal = np.zeros((count, 6, 1))
    for node, freedom, force in rows:
        nodal[node, freedom] = force
    return FrameLoads(nodal)


def pinned(count):
    return np.tile([False, False, False, True, True, True], (count, 2, 1))


def test_propped_cantilever():
    solution = FrameSolver(beam([0, 8], supports([0, 0, 1], [UZ, RY, UZ]))).solve(down((0, 0, 8, 800)))
    assert solution.link_forces[:, 0] == approx([500, -800, 300])
    diagrams = solution.along(0, [0, 4, 5])
    assert diagrams.My[:, 0] == approx([-800, 400, 9 * 800 * 8 / 128])
    assert diagrams.deflections[1, 2, 0] == approx(-800 * 8**3 / (192 * EI))
    assert solution.end_forces[0, :, 2, 0] == approx([500, 300])


def test_shear_on_each_side_of_a_point_load():
    solution = FrameSolver(beam([0, 4], supports([0, 1]))).solve(
        down((0, 1, 1, 100), (0, 0, 0, 7), (0, 4, 4, 9))
    )
    assert solution.along(0, [0, 1, 4]).Vz[:, 0] == approx([75, -25, -25])
    assert solution.along(0, [0, 1, 4], before=True).Vz[:, 0] == approx([75, 75, -25])


def test_settlement_of_the_middle_support():
    solution = FrameSolver(beam([0, 5, 10], supports([0, 1, 2]))).solve(
        FrameLoads(imposed=np.array([[0], [-0.01], [0]]))
    )
    assert solution.displacements[1, 2, 0] == approx(-0.01)
    assert solution.link_forces[:, 0] == approx(48 * EI * 0.01 / 1000 * np.array([0.5, -1, 0.5]))


def test_crossing_beams_share_by_stiffness_and_may_spin():
    points = np.array([[-2, 0, 0.3], [0, 0, 0.3], [2, 0, 0.3], [-2.4, -3.2, 0], [0, 0, 0], [2.4, 3.2, 0]])
    links = Links(np.array([[0, -1], [2, -1], [3, -1], [5, -1], [1, 4]]), np.tile(UZ, (5, 1)), np.zeros(5))
    held = np.tile([True, True, False, False, False, True], (6, 1))
    solver = FrameSolver(FrameModel(points, members([(0, 1), (1, 2), (3, 4), (4, 5)]), links, held))
    assert solver.solve(at_nodes(6, (1, 2, -900))).link_forces[:, 0] == approx([400, 400, 50, 50, 100])
    with pytest.raises(Mechanism):
        solver.solve(at_nodes(6, (4, 3, 1.0)))


def test_redundant_rigid_links_share_equally():
    solver = FrameSolver(beam([0, 4], supports([0, 0, 0, 1])))
    assert solver.solve(down((0, 0, 4, 600))).link_forces[:, 0] == approx([100, 100, 100, 300])
    with pytest.raises(ValueError, match="different displacements"):
        solver.solve(FrameLoads(imposed=np.array([[0.01], [0], [0], [0]])))


def test_of_two_rigid_bearings_the_one_that_settles_lets_go():
    loads = replace(down((0, 0, 4, 600)), imposed=np.array([[-0.01], [0], [0]]))
    solution = FrameSolver(beam([0, 4], supports([0, 0, 1], one_way=True))).solve(loads, np.ones(1))
    assert solution.link_forces[:, 0] == approx([0, 300, 300])


@pytest.mark.parametrize("seed", range(10))
def test_equilibrium_with_extreme_members(seed):
    random = np.random.default_rng(seed)
    xs = np.cumsum([0, *random.choice([0.02, 20.0], 9)])
    model = beam(xs, supports([0, 3, 4, 8]))
    model.members.rigidities[:] *= random.choice([1e-3, 1e3], (9, 1))
    forces = FrameSolver(model).solve(at_nodes(10, *((i, 2, -1) for i in range(10)))).link_forces[:, 0]
    rounding = 1e-11 * abs(forces).max()
    assert forces.sum() == approx(10, abs=rounding)
    assert forces @ xs[[0, 3, 4, 8]] == approx(xs.sum(), abs=rounding * xs[-1])


def test_far_end_lifts_off():
    solver, loads = FrameSolver(beam([0, 5, 10], supports([0, 1, 2], one_way=True))), down((0, 0, 5, 160))
    assert solver.solve(loads).link_forces[:, 0] == approx([70, 100, -10])
    solution = solver.solve(loads, np.ones(1))
    assert solution.link_forces[:, 0] == approx([80, 80, 0])
    assert solution.link_active.tolist() == [True, True, False]


def test_a_bearing_that_stops_overturning_stays_active():
    solution = FrameSolver(beam([0, 4, 6], supports([0, 1], one_way=True))).solve(
        down((1, 2, 2, 100)), np.ones(1)
    )
    assert solution.link_forces[:, 0] == approx([-50, 150])


@pytest.mark.parametrize("seed", range(25))
def test_bearings_push_or_stand_clear_in_any_order(seed):
    random = np.random.default_rng(seed)
    xs, order = np.cumsum(random.uniform(1, 4, 9)), random.permutation(9)
    loads = at_nodes(9, *((node, 2, -random.uniform(1e3, 1e5)) for node in random.choice(range(1, 8), 2)))
    levels = random.normal(0, 0.003, (9, 1))
    first, second = (
        FrameSolver(beam(xs, supports(nodes, one_way=True))).solve(
            replace(loads, imposed=levels[nodes]), np.ones(1)
        )
        for nodes in (np.arange(9), order)
    )
    gaps = first.displacements[:, 2] - levels
    assert first.link_forces.min() > -1e-5 and gaps.min() > -1e-11
    assert gaps * first.link_forces == approx(0, abs=1e-7)
    assert second.link_forces == approx(first.link_forces[order], abs=1e-5)


def test_one_rod_of_a_cross_goes_slack():
    points = np.array([[0, 0, 0], [4, 0, 0], [0, 0, 3], [4, 0, 3.0]])
    bars = members(
        [(0, 2), (1, 3), (2, 3), (0, 3), (1, 2)],
        (0, 1.0, 0),
        releases=pinned(5),
        tension_only=np.arange(5) > 2,
    )
    held = np.zeros((4, 6), bool)
    held[:2, :3] = True
    solution = FrameSolver(FrameModel(points, bars, held=held)).solve(at_nodes(4, (2, 0, 400)), np.ones(1))
    assert solution.member_active.tolist() == [True, True, True, True, False]
    assert solution.end_forces[:, 1, 0, 0] == approx([0, -300, -400, 500, 0], abs=1e-8)


def test_a_mechanism_is_named():
    releases = np.zeros((2, 2, 6), bool)
    releases[0, 1, 4] = True
    with pytest.raises(Mechanism, match="node 1 in uz") as raised:
        FrameSolver(beam([0, 3, 7], supports([0, 2]), releases=releases))
    assert (raised.value.node, raised.value.freedom) == (1, 2)


@pytest.mark.parametrize("hinges", [False, True])
def test_euler_load_and_amplified_moment(hinges):
    releases = np.zeros((8, 2, 6), bool)
    releases[0, 0, 4] = releases[7, 1, 4] = hinges
    model, euler = beam(np.linspace(0, 8, 9), supports([0, 8]), releases=releases), np.pi**2 * EI / 64
    FrameSolver(model, np.full(8, -0.999 * euler))
    with pytest.raises(Buckled):
        FrameSolver(model, np.full(8, -1.001 * euler))
    solution = FrameSolver(model, np.full(8, -euler / 2)).solve(down(*((i, 0, 1, 100) for i in range(8))))
    k = np.sqrt(euler / 2 / EI)
    for member in (0, 3):
        exact = 100 / k**2 * (np.cos(k * (member + np.array([0, 0.5, 1]) - 4)) / np.cos(4 * k) - 1)
        assert solution.along(member, [0, 0.5, 1]).My[:, 0] == approx(exact, rel=1e-4, abs=1e-8)


def test_a_leaning_column_with_rigid_arms_buckles_at_spring_stiffness_times_height():
    links = replace(supports([0, 1]), flexibilities=np.array([0, 1e-3]))
    model = beam([0, 4], links, offsets=np.array([[[0.5, 0, 0], [-0.5, 0, 0]]]))
    FrameSolver(model, np.array([-3990.0]))
    with pytest.raises(Buckled):
        FrameSolver(model, np.array([-4010.0]))


def test_a_fully_held_member_gives_its_fixed_end_forces():
    model = FrameModel(np.array([[0, 0, 0], [6.0, 0, 0]]), members([(0, 1)]), held=np.ones((2, 6), bool))
    assert FrameSolver(model).solve(down((0, 0, 6, 120))).reactions[:, 4, 0] == approx([-60, 60])


def test_bad_input_is_refused():
    with pytest.raises(ValueError, match="no length"):
        FrameSolver(beam([0, 0], supports([0, 1])))
    with pytest.raises(ValueError, match="within its member"):
        FrameSolver(beam([0, 4], supports([0, 1]))).solve(down((0, 0, 5, 1)))


def test_a_pendulum_in_tension_follows_its_support_without_resisting():
    model = beam([0, 3], replace(supports([0]), flexibilities=np.array([1e-3])), releases=pinned(1))
    solution = FrameSolver(model, np.array([500.0])).solve(at_nodes(2, (0, 2, -10)))
    assert solution.displacements[:, 2, 0] == approx([-0.01, -0.01])
    with pytest.raises(Buckled):
        FrameSolver(model, np.array([-500.0]))


def test_each_of_many_cases_is_solved():
    forces = np.arange(70.0)
    loads = replace(down((0, 1, 1, 1)), values=forces[None], imposed=np.outer([1e-3, 0], forces))
    solution = FrameSolver(beam([0, 4], supports([0, 1]))).solve(loads)
    assert solution.link_forces == approx(np.outer([0.75, 0.25], forces))
    assert solution.displacements[0, 2] == approx(1e-3 * forces)
