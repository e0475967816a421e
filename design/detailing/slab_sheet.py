"""Collects what the checks of one slab find."""

import math
from dataclasses import dataclass, field, replace

from design.assessment.records import Check
from design.basis.design_basis import DesignBasis
from design.detailing.materials import known_bars, layered_input, yield_input
from design.forces.floors.panel import Panel
from design.requirements.two_way import ThickerSlab
from loadpath.model.elements import Point2, Slab
from loadpath.model.inputs import Input, Origin
from loadpath.model.requirements import Requirement, all_of
from loadpath.units import INCH

_MOST_REMEDIES = 3


@dataclass
class SlabSheet:
    """The calculation sheet of one slab, filled in as it is checked."""

    basis: DesignBasis
    origin: Point2  # of the building, in the model's world coordinates
    checks: list[Check] = field(default_factory=list)
    advice: list[Check] = field(default_factory=list)
    inputs: list[Input] = field(default_factory=list)
    requirements: list[Requirement] = field(default_factory=list)
    remedies: list[tuple[Check, Requirement]] = field(default_factory=list)  # each with the check it cures

    def add(self, check: Check, remedy: Requirement = "") -> None:
        """The remedy is kept only if the check fails."""
        self.checks.append(check)
        if check.ratio > 1 and remedy:
            self.remedies.append((check, remedy))

    @property
    def holds(self) -> bool:
        """Whether no check fails."""
        return all(check.ratio <= 1 for check in self.checks)

    @property
    def remedy(self) -> Requirement:
        """The worst few. Of those that differ only in a thickness, the worst cures the rest."""
        kinds: dict[Requirement, Requirement] = {}
        for _, need in sorted(self.remedies, key=lambda one: (one[0].ratio, one[0].location), reverse=True):
            kinds.setdefault(replace(need, h=0.0) if isinstance(need, ThickerSlab) else need, need)
        return all_of(list(kinds.values())[:_MOST_REMEDIES])

    def place(self, place: Point2) -> str:
        """In the model's world coordinates."""
        (x, y), (x0, y0), units = place, self.origin, self.basis.units
        return f"x {units.length(round(x + x0, 2))}, y {units.length(round(y + y0, 2))}"


def built_thickness(h: float, basis: DesignBasis) -> float:
    """Rounded up to a size that is built."""
    step = basis.bars.step(INCH / 2, 0.01)
    return math.ceil((h - 1e-6) / step) * step


def panel_inputs(slab: Slab, panel: Panel, basis: DesignBasis) -> list[Input]:
    """The cover and strengths that its checks rest on."""
    units, known, own, settings = basis.units, known_bars(slab), slab.overrides, basis.settings
    origin = Origin.DEFAULT if known.cover is None else known.origin
    found = [
        Input("cover", panel.cover, "m", origin, f"{units.size(panel.cover)} of cover", own.cite("cover")),
        replace(yield_input(slab, panel.fy, basis), name="bar_yield"),
        *layered_input(slab, units),
    ]
    if slab.material.strength is None:
        keys = own.cite("concrete_strength") or settings.cite("concrete_strength")
        origin = Origin.PROJECT if own.concrete_strength or settings.concrete_strength else Origin.DEFAULT
        found.append(
            Input("concrete_strength", panel.fc, "Pa", origin, f"f'c {units.stress(panel.fc)}", keys)
        )
    return found
