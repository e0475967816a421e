"""A solved frame: displacements, reactions, and the forces along its members."""

from dataclasses import dataclass

import numpy as np

from loadpath.geometry.shapes import Array
from loadpath.lazy import lazy
from loadpath.solvers.stiffness.assembly import OVERRUN, Assembly
from loadpath.solvers.stiffness.elements import gauss_points, shape_functions
from loadpath.solvers.stiffness.matrices import assemble
from loadpath.solvers.stiffness.model import Flags, FrameLoads, Indices

SAME_STATION = 1e-12  # of a member's length


@dataclass(frozen=True, eq=False)
class Diagrams:
    """A member's forces in local axes, each (stations, cases).

    N is positive in tension. My is positive when it stretches the -z face (sagging), and Mz the -y face.
    Vz = dMy/dx and Vy = dMz/dx. T is positive when the far end is twisted about +x.
    """

    N: Array
    Vy: Array
    Vz: Array
    T: Array
    My: Array
    Mz: Array
    deflections: Array  # (stations, 3, cases): along local x, y and z, the movement of the ends included


class FrameSolution:
    """The response to every load case; the case is the last axis of each array."""

    def __init__(
        self,
        assembly: Assembly,
        loads: FrameLoads,
        nodal: Array,
        displacements: Array,
        forces: Array,
        active: Flags,
    ) -> None:
        self._assembly, self._elements, self._loads = assembly, assembly.elements, loads
        self._nodal, self._displacements, self._forces = nodal, displacements, forces
        self._cases, links = nodal.shape[1], assembly.first_link
        self.displacements: Array = displacements.reshape(len(assembly.points), 6, self._cases)
        self.link_forces: Array = -forces[links:]
        self.link_active: Flags = active[links:].copy()
        self.member_active: Flags = (active | ~assembly.present)[:links:6]

    @lazy
    def reactions(self) -> Array:
        """(n, 6, cases): the forces on the frame at its held freedoms, and zero elsewhere."""
        reactions = self._assembly.resistance(self._forces, self._displacements) - self._nodal
        reactions[self._assembly.free] = 0.0
        return reactions.reshape(self.displacements.shape)

    @lazy
    def end_forces(self) -> Array:
        """(m, 2, 6, cases): the forces that act on each end of each member, in its local axes."""
        count = len(self._elements.lengths)
        forces = self._strain_forces(slice(None))
        members, end_loads = self._end_loads
        if len(members):
            at, each = 12 * members[:, None] + np.arange(12), np.arange(len(members))[:, None]
            unit = self._elements.released(members, end_loads)
            spread = assemble(at, each, unit, (12 * count, len(members)), self._assembly.dense)
            forces -= (spread @ self._loads.values).reshape(forces.shape)
        return forces.reshape(count, 2, 6, self._cases)

    def along(self, member: int, stations: Array, before: bool = False) -> Diagrams:
        """Forces and deflections at these distances from the member's first end.

        At a point load they are those just past it, or just `before` it; at an end, those inside the member.
        """
        elements, x = self._elements, np.asarray(stations, float).reshape(-1)
        length = elements.lengths[member]
        if ((x < -OVERRUN * length) | (x > (1 + OVERRUN) * length)).any():
            raise ValueError(f"a station lies off member {member}")
        rows = np.flatnonzero(self._end_loads[0] == member)
        values = self._loads.values[rows].reshape(len(rows), self._cases)
        unit = self._end_loads[1][rows].T
        fixed = unit @ values
        force, moment, bend = self._load_integrals(member, rows, values, x, before)

        ends = elements.to_local[member] @ self._displacements[elements.freedoms[member]]
        start = self._strain_forces([member])[0]
        if elements.follows is None or elements.yields is None:
            start -= fixed
        else:
            start -= elements.follows[member].T @ fixed
            ends = elements.follows[member] @ ends + elements.yields[member] @ fixed

        # The deflection is that of the ends, plus that of a fixed-ended member under the same loads.
        x1 = x[:, None]
        own = np.empty(force.shape)
        own[:, 0] = fixed[0] * x1 - moment[:, 0]
        own[:, 1] = bend[:, 1] - fixed[1] * x1**3 / 6 + fixed[5] * x1**2 / 2
        own[:, 2] = bend[:, 2] - fixed[2] * x1**3 / 6 - fixed[4] * x1**2 / 2
        rigidities = elements.rigidities[member, [0, 3, 2], None]
        deflections = shape_functions(x / length, length) @ ends + own / np.where(
            rigidities > 0, rigidities, np.inf
        )

        force = force + start[:3]
        moment = moment + x[:, None, None] * start[:3]
        if elements.axial is not None:
            moment += elements.axial[member] * (deflections - ends[:3])
        return Diagrams(
            N=-force[:, 0],
            Vy=force[:, 1],
            Vz=force[:, 2],
            T=np.zeros_like(x1) - start[3],
            My=moment[:, 2] + start[4],
            Mz=moment[:, 1] - start[5],
            deflections=deflections,
        )

    @lazy
    def _end_loads(self) -> tuple[Indices, Array]:
        loads = self._loads
        if loads.members is None or not len(loads.members):
            return np.zeros(0, np.intp), np.zeros((0, 12))
        return loads.members, self._elements.end_loads(
            loads.members, loads.starts, loads.ends, loads.directions
        )

    def _strain_forces(self, members: slice | list[int]) -> Array:
        """The end forces from the movement of the nodes alone."""
        elements = self._elements
        springs = self._forces[: self._assembly.first_link].reshape(len(elements.lengths), 6, self._cases)
        forces = elements.springs[members].mT @ springs[members]
        if elements.geometric is not None:
            moved = self._displacements[elements.freedoms[members]]
            forces += elements.geometric[members] @ elements.to_local[members] @ moved
        return forces

    def _load_integrals(
        self, member: int, rows: Indices, values: Array, x: Array, before: bool
    ) -> tuple[Array, Array, Array]:
        """(stations, 3, cases): the first, second and fourth integrals of the member's loads."""
        length, x = self._elements.lengths[member], x[:, None]
        starts, ends = self._loads.starts[rows], self._loads.ends[rows]
        near = SAME_STATION * length
        reached = np.minimum(np.maximum(x, starts), ends)
        passed = starts.clip(0, length) < (x + (-near if before else near)).clip(near, length - near)
        spread = ends > starts
        shares = np.where(spread, (reached - starts) / np.where(spread, ends - starts, 1.0), passed)
        arms = x - gauss_points(starts, reached)
        local = self._elements.axes[member] @ self._loads.directions[rows].T
        first, second, fourth = (
            (shares * weight)[:, None] * local @ values
            for weight in (1.0, arms.mean(axis=0), (arms**3).mean(axis=0) / 6)
        )
        return first, second, fourth
