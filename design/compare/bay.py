"""What is asked for: a bay, its loads and its limits."""

import math
from dataclasses import dataclass, replace
from functools import cached_property

from design.aci318.materials import GRADE_60
from design.basis.design_basis import DesignBasis, design_basis
from design.basis.rounding import rounded_up
from design.compare.rates import Rates
from loadpath.actions.asce7.occupancies import stated_occupancy
from loadpath.actions.asce7.reduction import live_reduction
from loadpath.display import Units
from loadpath.model.requirements import Wording
from loadpath.model.settings import DEFAULT_CONCRETE_STRENGTH, Settings
from loadpath.units import FOOT, INCH

STOREY_HEIGHT = 12 * FOOT
_SPAN_OVER_COLUMN = 15
_LEAST_COLUMN = 16 * INCH


@dataclass(frozen=True, kw_only=True)
class Bay:
    """One of many alike, between the centres of its columns."""

    x: float
    y: float
    live: float
    superimposed_dead: float
    partitions: float = 0.0  # the part of `live` that is an allowance for them, and is never reduced
    reducible: bool = True
    column: float | None = None  # the side of a concrete column

    @property
    def area(self) -> float:
        """In m²."""
        return self.x * self.y

    @property
    def column_side(self) -> float:
        """As stated, or else a usual size for the span, in m."""
        usual = rounded_up(max(self.x, self.y) / _SPAN_OVER_COLUMN, 2 * INCH)
        return self.column or max(usual, _LEAST_COLUMN)

    def directions(self) -> list[tuple[float, float, bool]]:
        """The span of the girders, that of what they carry, and whether the girders run along y."""
        both = [(self.x, self.y, False), (self.y, self.x, True)]
        return both[: 1 if math.isclose(self.x, self.y) else 2]


@dataclass(frozen=True, kw_only=True)
class Brief:
    """Limits on deflection and vibration are in `project`, as they are for `check`."""

    bay: Bay
    wording: Wording  # for the bars and connections that a system needs
    project: Settings = Settings()
    rates: Rates = Rates()
    max_depth: float | None = None  # from the top of the slab to the lowest soffit
    fire: float | None = None  # hours; zero leaves steel bare

    @cached_property
    def settings(self) -> Settings:
        """The project's, with the bay's loads in place of all that belongs to a real building."""
        return replace(
            self.project,
            units=self.units,
            live=self.bay.live - self.bay.partitions,
            superimposed_dead=self.bay.superimposed_dead,
            live_reduction=self.project.live_reduction and self.bay.reducible,
            partitions=self.bay.partitions or None,
            facade=0.0,
            snow=None,
            occupancies=(),
            members=(),
            placed_loads=(),
            vibration_rooms=(),
        )

    @cached_property
    def basis(self) -> DesignBasis:
        """Every size that is tried is in inches, so its bars are too unless the project says otherwise."""
        return design_basis(self.settings)

    @property
    def units(self) -> Units:
        """Those of display: US, unless the project says otherwise."""
        return self.project.units or Units.US

    @property
    def fc(self) -> float:
        """f'c, as stated or by default, in Pa."""
        return self.project.concrete_strength or DEFAULT_CONCRETE_STRENGTH

    @property
    def fy(self) -> float:
        """Of the bars."""
        return self.project.bar_yield or GRADE_60

    @property
    def deepest(self) -> float:
        """The greatest depth allowed, in m. Infinite if there is no limit."""
        return (self.max_depth or math.inf) + 1e-6

    def live_on_beam(self, area: float) -> float:
        """The reduced live load on a beam with this tributary area, in Pa."""
        return self.reduced_live(2, area)

    def reduced_live(self, KLL: int, area: float) -> float:
        """The live load for a tributary area, in Pa. Partitions are not reduced."""
        if not self.settings.live_reduction:
            return self.bay.live
        live = self.bay.live - self.bay.partitions
        return self.bay.partitions + live * live_reduction(KLL, area, 1, stated_occupancy(live).reducibility)
