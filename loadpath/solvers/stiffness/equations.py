"""The frame's equations with one set of springs active, factorized."""

import numpy as np

from loadpath.geometry.shapes import Array
from loadpath.solvers.stiffness import matrices
from loadpath.solvers.stiffness.assembly import Assembly
from loadpath.solvers.stiffness.model import Flags
from loadpath.solvers.stiffness.stability import (
    idle_motions,
    pinned_at_one_node,
    refuse_buckling,
    untensioned,
)

STIFFNESS_RANGE = 1e6  # adding a member this much stiffer would round away the softest spring
OUT_OF_BALANCE = 1e-11  # of a case's largest force: beyond this, the solution is refined
REFINEMENTS = 3
BATCH = 32  # cases solved together in a large frame, so that they stay in the processor's cache
NEGLIGIBLE = 1e-9  # of a case's largest load or settlement


class Equations:
    """Ordinary members add up to a stiffness matrix. Forces in links and very stiff members are unknowns."""

    def __init__(self, assembly: Assembly, active: Flags) -> None:
        self.assembly, self.active = assembly, active
        rows, flexibilities = assembly.rows, assembly.flexibilities
        is_member = assembly.is_member()
        used = active & ~(is_member & (abs(rows).sum(axis=1) == 0))
        self._idle = idle_motions(assembly, rows[used])
        self._geometric = assembly.free_geometric()
        if self._geometric is not None:
            refuse_buckling(rows[used], flexibilities[used], self._idle, self._geometric)

        softest = flexibilities[used].max(initial=0.0) or 1.0
        added = used & is_member & (flexibilities * STIFFNESS_RANGE >= softest)
        self._added, self._kept = added.nonzero()[0], (used & ~added).nonzero()[0]
        self._unit = flexibilities[added].min(
            initial=softest
        )  # the flexibility that scales the matrix to order one
        self._added_rows, self._kept_rows = rows[self._added], rows[self._kept]
        self._elastic = matrices.scale_rows(self._added_rows, 1 / flexibilities[added])
        stiffness = self._added_rows.T @ self._elastic
        if self._geometric is not None:
            stiffness = stiffness + self._geometric
        stiffness = stiffness * self._unit
        self._loose = untensioned(self._idle, self._geometric)
        if self._loose.shape[0]:
            # This only picks zero for the idle motions. It takes no force, since a load on one is refused.
            pins = pinned_at_one_node(assembly, self._loose)
            stiffness = stiffness + pins.T @ pins

        # Likewise, redundant rigid links get no self-stress, and so share their load equally.
        kept = flexibilities[self._kept] / self._unit
        self._flexibility = matrices.diagonal(kept, assembly.dense)
        rigid = kept == 0
        ties = self._kept_rows[rigid]
        self._rigid, self._redundant = self._kept[rigid], matrices.null_space(ties @ ties.T)
        if self._redundant.shape[0]:
            weights = matrices.diagonal((assembly.norms[self._kept]) ** -2.0, assembly.dense)[rigid]
            shares = self._redundant @ weights
            shares = matrices.scale_rows(shares, (shares * shares).sum(axis=1) ** -0.5)
            self._flexibility = self._flexibility + shares.T @ shares
        self._solve = matrices.factorize(stiffness, self._kept_rows, self._flexibility)

    def refuse_idle_loads(self, loads: Array) -> None:
        """Raise Mechanism if any case loads a motion that nothing resists."""
        if not self._idle.shape[0]:
            return
        driving = self._idle @ loads
        driven = (abs(driving) > NEGLIGIBLE * abs(loads).max(axis=0)).any(axis=0)
        if driven.any():
            raise self.assembly.mechanism(self._idle.T @ driving[:, driven.argmax()])

    def misfit(self, imposed: Array) -> Array:
        """The part of the imposed displacements that redundant rigid links cannot follow."""
        misfit = np.zeros(imposed.shape)
        misfit[self._rigid] = self._redundant.T @ (self._redundant @ imposed[self._rigid])
        return misfit * (abs(misfit) > NEGLIGIBLE * abs(imposed).max(axis=0, initial=0.0))

    def solve(self, loads: Array, imposed: Array | None) -> tuple[Array, Array]:
        """The displacement of each free freedom and the force in each spring, in the assembly's scaling."""
        cases = loads.shape[1]
        if self.assembly.dense or cases <= BATCH:
            return self._refined(loads, imposed)
        displacements, forces = np.empty(loads.shape), np.empty((len(self.active), cases))
        for first in range(0, cases, BATCH):
            batch = np.s_[:, first : first + BATCH]
            gaps = None if imposed is None else imposed[batch]
            displacements[batch], forces[batch] = self._refined(loads[batch].copy(), gaps)
        return displacements, forces

    def _refined(self, loads: Array, imposed: Array | None) -> tuple[Array, Array]:
        count, cases = loads.shape
        gaps = np.zeros((len(self._kept), cases)) if imposed is None else imposed[self._kept]
        displacements, added, kept = self._step(loads, gaps)
        for _ in range(REFINEMENTS if count else 0):
            unbalanced = loads - self._added_rows.T @ added - self._kept_rows.T @ kept
            if self._geometric is not None:
                unbalanced -= self._geometric @ displacements
            largest = np.maximum(abs(loads).max(axis=0), abs(kept).max(axis=0, initial=0.0))
            if (abs(unbalanced) <= OUT_OF_BALANCE * largest).all():
                break
            unclosed = gaps - self._kept_rows @ displacements + self._flexibility @ kept * self._unit
            for total, correction in zip(
                (displacements, added, kept), self._step(unbalanced, unclosed), strict=True
            ):
                total += correction
        if self._loose.shape[0]:
            displacements -= self._loose.T @ (self._loose @ displacements)
        forces = np.zeros((len(self.active), cases))
        forces[self._added], forces[self._kept] = added, kept
        return displacements, forces

    def _step(self, loads: Array, gaps: Array) -> tuple[Array, Array, Array]:
        unknowns = self._solve(np.concatenate((loads * self._unit, gaps)))
        displacements = np.ascontiguousarray(unknowns[: len(loads)])
        return displacements, self._elastic @ displacements, unknowns[len(loads) :] / self._unit
