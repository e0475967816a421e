"""The bars that a design may use, and the steps in which spacings and sizes are set out."""

import math
from collections.abc import Mapping
from dataclasses import dataclass

from design.aci318.bars import BARS
from loadpath.model.reinforcement import Rebar
from loadpath.units import INCH

_INCHES = (24, 22, 20, 18, 16, 15, 14, 12, 11, 10, 9, 8, 7, 6, 5, 4, 3)
_MILLIMETRES = (600, 550, 500, 450, 400, 350, 300, 275, 250, 225, 200, 175, 150, 125, 100, 75)
_DIAMETERS = {3: 10, 4: 12, 5: 16, 6: 20, 7: 22, 8: 25, 9: 28, 10: 32, 11: 36, 14: 40, 18: 50}  # mm


@dataclass(frozen=True, eq=False)
class BarCatalogue:
    """`catalogue[5]` is a #5 bar, or the metric bar that stands in for one."""

    bars: Mapping[int, Rebar]
    in_inches: bool

    def __getitem__(self, number: int) -> Rebar:
        return self.bars[number]

    @property
    def spacings(self) -> list[float]:
        """Those that are drawn, from the widest."""
        return [one * INCH for one in _INCHES] if self.in_inches else [one / 1000 for one in _MILLIMETRES]

    def step(self, inch: float, metric: float) -> float:
        """Whichever of two round figures suits the drawings, as in `step(INCH / 2, 0.01)`."""
        return inch if self.in_inches else metric

    def rounded_down(self, size: float) -> float:
        """A spacing or a dimension, to what is set out on site."""
        wide = size >= self.step(6 * INCH, 0.15)
        step = self.step(INCH, 0.025) if wide else self.step(INCH / 2, 0.01)
        return max(int(size / step + 1e-6), 1) * step


_METRIC = {
    size: Rebar(f"{mm} mm", mm / 1000, math.pi * (mm / 1000) ** 2 / 4) for size, mm in _DIAMETERS.items()
}
CATALOGUES = {
    "inch": BarCatalogue(BARS, in_inches=True),
    "soft_metric": BarCatalogue(BARS, in_inches=False),
    "metric": BarCatalogue(_METRIC, in_inches=False),
}
