"""Idle freedoms, mechanisms and buckling. The first two are judged on geometry alone."""

import numpy as np

from loadpath.geometry.shapes import Array
from loadpath.solvers.stiffness import matrices
from loadpath.solvers.stiffness.assembly import Assembly
from loadpath.solvers.stiffness.matrices import Matrix
from loadpath.solvers.stiffness.model import Buckled

UNSTRAINED = 1e-8  # deformation per unit of motion; a cantilever of a thousand members still has 1e-6
FIRM = 1e-5  # the least share of a motion that its pins must see
RIGID = 1e7  # times the geometric stiffness: as good as rigid when judging buckling


def idle_motions(assembly: Assembly, rows: Matrix) -> Matrix:
    """Orthonormal rows for the free motions that are harmless while unloaded; any other raises Mechanism.

    Harmless are the motion of one node alone, and rotations that move no node, like a bar's spin.
    """
    gram, free = rows.T @ rows, assembly.free
    if matrices.is_positive_definite(gram, matrices.NULL):
        return rows[:0]
    columns = np.full(assembly.size, -1)
    columns[free] = np.arange(len(free))
    alone = matrices.null_space_of_blocks(gram, columns.reshape(-1, 3))
    gram = gram + alone.T @ alone
    turns = np.flatnonzero(free % 6 >= 3)
    rotations = matrices.diagonal(np.ones(len(free)), assembly.dense)[turns]
    spins = matrices.null_space(gram[turns][:, turns]) @ rotations
    idle, pins = matrices.stack(alone, spins), pinned_at_one_node(assembly, spins)
    softest = matrices.lowest_modes(gram + pins.T @ pins, 1)[:, 0]
    softest = softest - idle.T @ (idle @ softest)
    if np.linalg.norm(rows @ softest) < UNSTRAINED * np.linalg.norm(softest):
        raise assembly.mechanism(softest)
    return idle


def pinned_at_one_node(assembly: Assembly, motions: Matrix) -> Matrix:
    """Rows that stop these motions where each is largest. Stopping them everywhere fills the matrix."""
    if assembly.dense or not motions.shape[0]:
        return motions
    nodes = assembly.free // 6
    chosen = np.isin(nodes, nodes[abs(motions).argmax(axis=1)])
    pins = motions @ matrices.diagonal(chosen.astype(float), False)
    return pins if matrices.is_positive_definite(pins @ pins.T, FIRM) else motions


def untensioned(idle: Matrix, geometric: Matrix | None) -> Matrix:
    """The idle motions that stay free in second order, where tension holds a node as it holds a pendulum."""
    if geometric is None or not idle.shape[0]:
        return idle
    return matrices.null_space(idle @ geometric @ idle.T / (abs(geometric).max() or 1.0)) @ idle


def refuse_buckling(rows: Matrix, flexibilities: Array, idle: Matrix, geometric: Matrix) -> None:
    """Raise Buckled unless the springs and the geometric stiffness together resist every motion."""
    largest = abs(geometric).max() if geometric.shape[0] else 0.0
    if not largest:
        return
    stiffnesses = 1 / np.maximum(flexibilities * largest, 1 / RIGID)
    # An idle motion gets only enough to cover rounding: compression that drives it buckles the frame.
    total = rows.T @ matrices.scale_rows(rows, stiffnesses) + geometric / largest + idle.T @ idle / RIGID
    if not matrices.is_positive_definite(total):
        raise Buckled("the frame buckles under these axial forces")
