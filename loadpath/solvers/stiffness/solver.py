"""Factorize a frame once, and solve it for any number of load cases."""

import numpy as np

from loadpath.geometry.shapes import Array
from loadpath.solvers.stiffness.assembly import Assembly
from loadpath.solvers.stiffness.contact import ContactSearch
from loadpath.solvers.stiffness.equations import Equations
from loadpath.solvers.stiffness.model import FrameLoads, FrameModel
from loadpath.solvers.stiffness.solution import FrameSolution


class FrameSolver:
    """A factorized frame. Raises Mechanism if it can move freely.

    `axial` (m,), tension positive, adds the geometric stiffness of those forces, and raises Buckled if they
    are too great. One member overstates its own Euler load by 22%, two by 0.8% and four by 0.05%.
    """

    def __init__(self, model: FrameModel, axial: Array | None = None) -> None:
        self.model = model
        self._assembly = Assembly(model, None if axial is None else np.asarray(axial, float))
        self._equations = Equations(self._assembly, self._assembly.present)

    def solve(self, loads: FrameLoads, deciding: Array | None = None) -> FrameSolution:
        """Solve every case linearly. Raises Mechanism if one of them loads an idle freedom.

        `deciding` (cases,) weights the combination under which bearings lift off and rods go slack; without
        it all stay active. One that the frame cannot do without stays active, and shows a negative force.
        """
        assembly, equations = self._assembly, self._equations
        nodal = assembly.nodal_loads(loads)
        units, norms = assembly.units[assembly.free, None], assembly.norms[:, None]
        applied = nodal[assembly.free] * units
        imposed = None
        if loads.imposed is not None:
            imposed = np.concatenate((np.zeros((assembly.first_link, loads.cases)), loads.imposed)) / norms
        equations.refuse_idle_loads(applied)
        if deciding is not None and assembly.senses().any():
            equations = ContactSearch(equations, applied, imposed, np.asarray(deciding, float)).settle()
        if imposed is not None and equations.misfit(imposed).any():
            raise ValueError("rigid links that hold the same motion are given different displacements")
        moved, forces = equations.solve(applied, imposed)
        displacements = np.zeros(nodal.shape)
        displacements[assembly.free] = moved * units
        forces /= norms
        return FrameSolution(assembly, loads, nodal, displacements, forces, equations.active)
