"""What is not structure passes its load to the places where it is attached."""

from collections.abc import Iterable

import numpy as np

from loadpath.analysis.substructures.substructure import Loads
from loadpath.idealize.supports.attachments import Attachment
from loadpath.idealize.targets import Target
from loadpath.loads.transfer import LoadTransfer, spread_over
from loadpath.model.elements import Element


class DeadWeight:
    """Something that is not structure, such as a stair, a finish or cladding."""

    def __init__(self, element: Element, attachment: Attachment) -> None:
        self.elements, self._areas, self._places = (element,), attachment.areas, attachment.places

    def targets(self) -> Iterable[Target]:
        """What it may put load on."""
        return (*self._places, *(slab for slab, _ in self._areas))

    def solve(self, loads_on: Loads) -> list[LoadTransfer]:
        """Its load, divided among the places where it is attached."""
        (element,) = self.elements
        total = np.sum([load.total for load in loads_on[element]], axis=0)
        transfers = [
            spread_over(element, slab, area, total / element.footprint.area) for slab, area in self._areas
        ]
        for target, lumps in self._places.items():
            rows = np.array(lumps)
            transfers.append(LoadTransfer(element, target, rows[:, :3], rows[:, :3], rows[:, 3:] * total))
        return transfers
