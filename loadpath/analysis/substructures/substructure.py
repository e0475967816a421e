"""What the takedown needs of every kind of element."""

from collections.abc import Iterable, Mapping, Sequence
from typing import Protocol

from loadpath.idealize.targets import Target
from loadpath.loads.transfer import LoadTransfer
from loadpath.model.elements import Element

Loads = Mapping[Element, list[LoadTransfer]]


class Substructure(Protocol):
    """One element, or several that are solved together."""

    @property
    def elements(self) -> Sequence[Element]:
        """The members that are solved together."""

    def targets(self) -> Iterable[Target]:
        """All that it could bear on."""

    def solve(self, loads_on: Loads) -> list[LoadTransfer]:
        """Linear in what is received, and in equilibrium with it."""
