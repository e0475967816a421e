"""Thin plates by finite elements, on columns, walls, beams and soil.

Loads, deflections and support forces are positive downwards, and sagging moments are positive. A moment at
a support is a force times a plan offset, so its x component turns about the y axis.

SciPy is reached as `scipy.sparse` and so on, which loads each part only when a plate is first solved.
"""

from loadpath.solvers.plate.parts import (
    BeamElement,
    ColumnSpring,
    LineSpring,
    PlateLoads,
    PlateModel,
    Soil,
    Zone,
)
from loadpath.solvers.plate.solution import PlateSolution
from loadpath.solvers.plate.solver import PlateSolver, UnstablePlate

__all__ = [
    "BeamElement",
    "ColumnSpring",
    "LineSpring",
    "PlateLoads",
    "PlateModel",
    "PlateSolution",
    "PlateSolver",
    "Soil",
    "UnstablePlate",
    "Zone",
]
