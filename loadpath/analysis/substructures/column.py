"""A column, hanger or pile passes everything to its one support."""

from collections.abc import Iterable

import numpy as np

from loadpath.analysis.substructures.substructure import Loads
from loadpath.idealize.targets import Target
from loadpath.loads.transfer import LoadTransfer, floors_of
from loadpath.model.elements import FrameElement
from loadpath.model.kinds import Role


class ColumnSubstructure:
    """A column, hanger or pile, in axial load only."""

    def __init__(self, column: FrameElement, target: Target) -> None:
        self.elements = (column,)
        self._target = target

    def targets(self) -> Iterable[Target]:
        """What it may put load on."""
        return (self._target,)

    def solve(self, loads_on: Loads) -> list[LoadTransfer]:
        """Its one reaction: at its foot, or at the top of a hanger."""
        (column,) = self.elements
        place = np.array([column.axis[-1] if column.role is Role.HANGER else column.axis[0]])
        total = np.sum([load.total for load in loads_on[column]], axis=0, keepdims=True)
        return [LoadTransfer(column, self._target, place, place, total, floors_of(loads_on[column]))]
