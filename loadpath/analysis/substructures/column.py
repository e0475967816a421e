"""A column, hanger or pile hands everything to its one support."""

from collections.abc import Iterable

import numpy as np

from loadpath.analysis.substructures.substructure import Loads
from loadpath.idealize.targets import Target
from loadpath.loads.transfer import LoadTransfer, floors_of
from loadpath.model.elements import FrameElement
from loadpath.model.kinds import Role


class ColumnSubstructure:
    def __init__(self, bar: FrameElement, target: Target) -> None:
        self.elements = (bar,)
        self._target = target

    def targets(self) -> Iterable[Target]:
        return (self._target,)

    def solve(self, received: Loads) -> list[LoadTransfer]:
        (bar,) = self.elements
        place = np.array([bar.axis[-1] if bar.role is Role.HANGER else bar.axis[0]])
        total = np.sum([bearing.total for bearing in received[bar]], axis=0, keepdims=True)
        return [LoadTransfer(bar, self._target, place, place, total, floors_of(received[bar]))]
