"""The direct stiffness method for 3D frames of Euler-Bernoulli members, in any consistent units.

Global z is up, and a node's freedoms are ux, uy, uz, rx, ry, rz. A member's local x runs from its first
node to its second and its local z lies along its depth, so major-axis bending is about local y.
"""

from loadpath.solvers.stiffness.model import (
    FREEDOMS,
    Buckled,
    FrameLoads,
    FrameModel,
    Links,
    Mechanism,
    Members,
)
from loadpath.solvers.stiffness.solution import Diagrams, FrameSolution
from loadpath.solvers.stiffness.solver import FrameSolver

__all__ = [
    "FREEDOMS",
    "Buckled",
    "Diagrams",
    "FrameLoads",
    "FrameModel",
    "FrameSolution",
    "FrameSolver",
    "Links",
    "Mechanism",
    "Members",
]
