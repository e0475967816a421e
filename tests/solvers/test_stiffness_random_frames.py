"""Seeded random 3D frames: the stiffness solver against Pynite, and rigid arms against stiff members."""

from dataclasses import replace

import numpy as np
import pytest
from Pynite import FEModel3D

from loadpath.solvers.stiffness import FrameLoads, FrameModel, FrameSolver, Links, Members

CASES = 2
# Indices into the twelve end freedoms: hinges, torsion, a sliding joint and shear releases.
RELEASES = [[], [4], [11], [4, 5, 10, 11], [3, 4, 5], [0], [2], [7, 5], [8, 10]]


def random_frame(seed, count):
    """A rigid chain from a fixed base, with released members across it and springs to the ground."""
    random = np.random.default_rng(seed)
    points = random.uniform(-6, 6, (count, 3))
    pairs = [(i, i + 1) for i in range(count - 1)] + [(i + 2, i) for i in range(count - 2)]
    releases = np.zeros((len(pairs), 12), bool)
    for row in releases[count - 1 :]:
        row[RELEASES[random.integers(len(RELEASES))]] = True
    rigidities = random.uniform(0.2, 5, (len(pairs), 4)) * [1e9, 1e7, 5e7, 1e7]
    members = Members(
        np.array(pairs), rigidities, random.normal(size=(len(pairs), 3)), releases.reshape(-1, 2, 6)
    )
    sprung = np.arange(1, count - 1)
    links = Links(
        np.column_stack((sprung, np.full(count - 2, -1))),
        np.eye(6)[random.integers(6, size=count - 2)],
        random.uniform(1e-7, 1e-6, count - 2),
    )
    held = np.zeros((count, 6), bool)
    held[0] = held[-1, :3] = True

    loaded = random.integers(len(pairs), size=3 * count)
    lengths = np.linalg.norm(np.diff(points[members.nodes], axis=1)[:, 0], axis=1)
    starts, ends = np.sort(random.uniform(size=(2, len(loaded))), axis=0) * lengths[loaded]
    ends[::3] = starts[::3]
    directions = random.normal(size=(len(loaded), 3))
    directions /= np.linalg.norm(directions, axis=1, keepdims=True)
    nodal, values = random.normal(0, 1e4, (count, 6, CASES)), random.normal(0, 1e4, (len(loaded), CASES))
    return FrameModel(points, members, links, held), FrameLoads(
        nodal, loaded, starts, ends, directions, values
    )


def in_pynite(model, loads):
    frame, members = FEModel3D(), model.members
    frame.add_material("unit", 1, 1, 0.3, 0)
    for node, point in enumerate(model.points):
        frame.add_node(f"N{node}", *point)
        frame.def_support(f"N{node}", *model.held[node].tolist())
    for (node, _), direction, flexibility in zip(
        model.links.nodes, model.links.directions, model.links.flexibilities, strict=True
    ):
        frame.def_support_spring(
            f"N{node}", ["DX", "DY", "DZ", "RX", "RY", "RZ"][direction.argmax()], 1 / flexibility
        )
    for index, (first, second) in enumerate(members.nodes):
        name, (area, torsion, major, minor) = f"M{index}", members.rigidities[index]
        frame.add_section(name, area, major, minor, torsion)
        frame.add_member(name, f"N{first}", f"N{second}", "unit", name)
        _, y, z = frame.members[name].T()[:3, :3] @ members.depth_directions[index]
        frame.members[name].rotation = np.degrees(np.arctan2(-y, z))
        frame.def_releases(name, *members.releases[index].ravel().tolist())
    for case in range(CASES):
        load_pynite(frame, loads, case)
    frame.analyze_linear(check_stability=False, sparse=False)
    return frame


def load_pynite(frame, loads, case):
    name, kinds = str(case), ["FX", "FY", "FZ", "MX", "MY", "MZ"]
    frame.add_load_combo(name, {name: 1})
    for (node, freedom), value in np.ndenumerate(loads.nodal[..., case]):
        frame.add_node_load(f"N{node}", kinds[freedom], value, name)
    for (row, axis), force in np.ndenumerate(loads.directions * loads.values[:, [case]]):
        member, start, end = f"M{loads.members[row]}", loads.starts[row], loads.ends[row]
        if start == end:
            frame.add_member_pt_load(member, kinds[axis], force, start, name)
        else:
            frame.add_member_dist_load(member, kinds[axis], *[force / (end - start)] * 2, start, end, name)


def assert_same(ours, theirs, tolerance=1e-9):
    np.testing.assert_allclose(ours, theirs, rtol=0, atol=tolerance * np.abs(theirs).max())


@pytest.mark.parametrize(("seed", "count"), [*((seed, 7) for seed in range(6)), (6, 26)])
def test_agrees_with_pynite(seed, count):
    model, loads = random_frame(seed, count)
    solution, frame = FrameSolver(model).solve(loads), in_pynite(model, loads)
    reactions = solution.reactions.copy()
    reactions[model.links.nodes[:, 0]] += model.links.directions[:, :, None] * solution.link_forces[:, None]
    nodes = frame.nodes.values()
    for case in range(CASES):
        name = str(case)
        moved = [[part[name] for part in (n.DX, n.DY, n.DZ, n.RX, n.RY, n.RZ)] for n in nodes]
        assert_same(solution.displacements[..., case], moved)
        held = [
            [part[name] for part in (n.RxnFX, n.RxnFY, n.RxnFZ, n.RxnMX, n.RxnMY, n.RxnMZ)] for n in nodes
        ]
        assert_same(reactions[..., case], held)
        for index, member in enumerate(frame.members.values()):
            assert_same(solution.end_forces[index, ..., case].ravel(), member.f(name).ravel())
            stations = np.linspace(0.01, 0.99, 5) * member.L()
            ours = solution.along(index, stations)
            forces = np.stack((ours.N, ours.Vy, ours.Vz, ours.T, ours.My, ours.Mz), axis=1)
            assert_same(forces[..., case], [section_forces(member, x, name) for x in stations])
            # Pynite draws a member through its nodes even where an end is free to slide.
            if not model.members.releases[index, :, :3].any():
                shape = [[member.deflection(axis, x, name) for axis in ("dx", "dy", "dz")] for x in stations]
                assert_same(ours.deflections[..., case], shape)


def section_forces(member, x, case):
    """Pynite's forces in our signs: it takes compression and hogging as positive."""
    shears = [member.shear(axis, x, case) for axis in ("Fy", "Fz")]
    moments = [-member.moment(axis, x, case) for axis in ("My", "Mz")]
    return [-member.axial(x, case), *shears, -member.torque(x, case), *moments]


@pytest.mark.parametrize(("seed", "count"), [(0, 5), (1, 5), (2, 30)])
def test_rigid_arms_act_as_very_stiff_members(seed, count):
    model, loads = random_frame(seed, count)
    members, total = model.members, len(model.members.nodes)
    offsets = np.random.default_rng(seed).uniform(-0.3, 0.3, (total, 2, 3))
    loads = replace(loads, starts=loads.starts / 2, ends=loads.ends / 2)
    arms = FrameSolver(replace(model, members=replace(members, offsets=offsets))).solve(loads)

    tips = count + np.arange(2 * total)
    with_stubs = Members(
        np.vstack((tips.reshape(-1, 2), np.column_stack((members.nodes.ravel(), tips)))),
        np.vstack((members.rigidities, np.full((2 * total, 4), 1e19))),
        np.vstack((members.depth_directions, np.tile([0, 0, 1.0], (2 * total, 1)))),
        np.vstack((members.releases, np.zeros((2 * total, 2, 6), bool))),
    )
    points = np.vstack((model.points, (model.points[members.nodes] + offsets).reshape(-1, 3)))
    held = np.vstack((model.held, np.zeros((2 * total, 6), bool)))
    nodal = np.vstack((loads.nodal, np.zeros((2 * total, 6, CASES))))
    stubs = FrameSolver(FrameModel(points, with_stubs, model.links, held)).solve(replace(loads, nodal=nodal))
    assert_same(arms.displacements, stubs.displacements[:count])
    assert_same(arms.reactions, stubs.reactions[:count])
    assert_same(arms.end_forces, stubs.end_forces[:total])
