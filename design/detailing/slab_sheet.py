"""Collects what the checks of one slab find."""

import re
from dataclasses import dataclass, field

from design.assessment.records import Check
from design.forces.table import DesignForces
from loadpath.model.elements import Point2
from loadpath.model.inputs import Input
from loadpath.model.requirements import Requirement

_MOST_REMEDIES = 3
_THICKNESS = re.compile(r"^about [\d.,]+")


@dataclass
class SlabSheet:
    table: DesignForces
    checks: list[Check] = field(default_factory=list)
    advice: list[Check] = field(default_factory=list)
    inputs: list[Input] = field(default_factory=list)
    requirements: list[Requirement] = field(default_factory=list)
    remedies: list[tuple[float, str]] = field(default_factory=list)  # each with the ratio that it cures

    def add(self, check: Check, remedy: str = "") -> None:
        self.checks.append(check)
        if check.ratio > 1 and remedy:
            self.remedies.append((check.ratio, remedy))

    @property
    def holds(self) -> bool:
        return all(check.ratio <= 1 for check in self.checks)

    @property
    def remedy(self) -> str:
        """The worst few. Of those that differ only in a thickness, the worst cures the rest."""
        kinds: dict[str, str] = {}
        for _, text in sorted(self.remedies, reverse=True):
            kinds.setdefault(_THICKNESS.sub("", text), text)
        return "; ".join(list(kinds.values())[:_MOST_REMEDIES])

    def place(self, place: Point2) -> str:
        """In the model's world coordinates."""
        (x, y), (x0, y0), units = place, self.table.analysis.building.origin, self.table.units
        return f"x {units.length(round(x + x0, 2))}, y {units.length(round(y + y0, 2))}"

    def thickness(self, h: float) -> str:
        """Rounded up to a size that is built."""
        step = 0.0127 if self.table.units == "us" else 0.01
        return self.table.units.size(-(-(h - 1e-6) // step) * step)
