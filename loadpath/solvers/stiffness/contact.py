"""Which bearings lift off and which rods go slack under one combination."""

import numpy as np

from loadpath.geometry.shapes import Array
from loadpath.solvers.stiffness.equations import NEGLIGIBLE, Equations
from loadpath.solvers.stiffness.model import Flags, Indices, Mechanism


class ContactSearch:
    """An active-set iteration: close the gaps that overlap, else open the springs loaded the wrong way.

    It ends because it never opens its way into the same state twice.
    """

    def __init__(self, start: Equations, loads: Array, imposed: Array | None, deciding: Array) -> None:
        self._state, self._assembly = start, start.assembly
        self._senses = self._assembly.senses()
        self._all_loads, self._loads = loads, loads @ deciding[:, None]
        self._imposed = np.zeros((len(self._senses), 1)) if imposed is None else imposed @ deciding[:, None]
        self._tried: set[bytes] = set()

    def settle(self) -> Equations:
        """The equations of the state in which the frame comes to rest."""
        needed = np.zeros(len(self._senses), bool)  # the frame would be a mechanism without these
        while True:
            active = self._state.active
            pulls, gaps = self._respond(self._loads, self._imposed)
            if (gaps < 0).any():
                self._state = Equations(self._assembly, active | (gaps < 0))
                needed[:] = False
                continue
            wrong = self._worst_first(np.flatnonzero((pulls > 0) & ~needed), pulls)
            if not len(wrong):
                return self._state
            if self._open_some(wrong):
                continue
            if self._rock(wrong[0], gaps):
                needed[:] = False
            else:
                needed[wrong[0]] = True

    def _respond(self, loads: Array, imposed: Array) -> tuple[Array, Array]:
        """The wrong-way force in each active one-way spring, and the gap at each open one."""
        misfit = self._state.misfit(imposed)
        displacements, forces = self._state.solve(loads, imposed - misfit)
        gaps = self._senses * ~self._state.active * (self._assembly.rows @ displacements - imposed)[:, 0]
        gaps *= abs(gaps) > NEGLIGIBLE * abs(displacements).max(initial=0.0)
        # Rigid links that disagree about a settlement would take forces beyond all others.
        forces = -misfit if (self._senses * misfit[:, 0] < 0).any() else forces
        pulls = self._senses * forces[:, 0]
        return pulls * (pulls > NEGLIGIBLE * abs(forces).max()), gaps

    def _worst_first(self, springs: Indices, severity: Array) -> Indices:
        """Ties go by position and direction, so that the order of the links decides nothing."""
        assembly, sizes = self._assembly, severity[springs]
        places = assembly.points[assembly.freedoms[springs][:, [0, 6]] // 6].reshape(-1, 6)
        ranks = -(sizes / (abs(sizes).max(initial=0.0) or 1.0)).round(8)
        return springs[np.lexsort((*assembly.entries[springs].T, *places.T, ranks))]

    def _open_some(self, springs: Indices) -> bool:
        """Open all of them, or else the worst half, and so on down to one."""
        while len(springs):
            active = self._state.active.copy()
            active[springs] = False
            if self._move_to(active):
                return True
            springs = springs[: len(springs) // 2]
        return False

    def _rock(self, spring: int, gaps: Array) -> bool:
        """Let the frame rock off this spring and onto the first gap that the motion closes, if any."""
        if not (self._senses * ~self._state.active).any():
            return False
        lift = np.zeros(self._imposed.shape)
        lift[spring] = self._senses[spring]
        rates = self._respond(np.zeros(self._loads.shape), lift)[1]
        closing = rates < 0
        if not closing.any():
            return False
        first = self._worst_first(np.flatnonzero(closing), gaps / np.where(closing, rates, 1.0))[0]
        active = self._state.active.copy()
        active[spring], active[first] = False, True
        return self._move_to(active)

    def _move_to(self, active: Flags) -> bool:
        if active.tobytes() in self._tried:
            return False
        self._tried.add(active.tobytes())
        try:
            state = Equations(self._assembly, active)
            state.refuse_idle_loads(self._all_loads)
        except Mechanism:
            return False
        self._state = state
        return True
