"""The one bar selector: the arrangements that could be drawn, from the cheapest, and the first that works."""

import math
from collections.abc import Callable, Iterable, Sequence
from typing import TypeVar

from design.basis.catalogue import BarCatalogue
from loadpath.model.reinforcement import BarGroup, Rebar, SpacedBars
from loadpath.units import INCH

Option = TypeVar("Option")
Layout = TypeVar("Layout", SpacedBars, BarGroup)
_PLACING = 0.05 * INCH**2  # of section: placing a bar costs as much as this much more steel in it


def spaced_options(
    catalogue: BarCatalogue, sizes: Iterable[int], widest: float, closest: float = 0.0, legs: int = 1
) -> list[SpacedBars]:
    """Layers or stirrups of these sizes, such as #5 at 12 in, at each drawn spacing within the limits."""
    spacings = [one for one in catalogue.spacings if closest - 1e-6 <= one <= widest + 1e-6]
    return cheapest_first(
        SpacedBars(catalogue[size], spacing, legs)
        for size in sizes
        for spacing in spacings or [catalogue.rounded_down(widest)]
    )


def tight_options(catalogue: BarCatalogue, size: int, widest: float, closest: float) -> list[SpacedBars]:
    """One size at every half inch or 10 mm, for a whole floor, where a coarser step wastes much steel."""
    step = catalogue.step(INCH / 2, 0.01)
    counts = range(int(widest / step + 1e-6), 0, -1)
    return [SpacedBars(catalogue[size], count * step) for count in counts if count * step >= closest - 1e-6]


def counted_options(catalogue: BarCatalogue, sizes: Iterable[int], counts: Sequence[int]) -> list[BarGroup]:
    """Groups of these sizes and counts, such as 4 #9."""
    return cheapest_first(BarGroup(count, catalogue[size]) for size in sizes for count in counts)


def cost(bars: SpacedBars | BarGroup) -> float:
    """As an area of steel. Of two with the same area, the one with fewer bars is cheaper."""
    count = bars.count if isinstance(bars, BarGroup) else bars.legs / bars.spacing
    return count * (bars.bar.area + _PLACING)


def cheapest_first(options: Iterable[Layout]) -> list[Layout]:
    """In the order in which they are tried."""
    return sorted(options, key=lambda bars: round(cost(bars), 9))


def ladder(options: Iterable[Option], area: Callable[[Option], float], step: float) -> list[Option]:
    """For a slow check: only those with `step` times the steel of the one before, and the heaviest."""
    options = list(options)
    rungs = options[:1]
    for option in options:
        if area(option) > step * area(rungs[-1]):
            rungs.append(option)
    heaviest = max(options, key=area, default=None)
    return rungs if heaviest is None or area(heaviest) <= area(rungs[-1]) else [*rungs, heaviest]


def first_that(works: Callable[[Option], bool], options: Iterable[Option]) -> Option | None:
    """The cheapest that works."""
    return next(filter(works, options), None)


def providing(area: float, options: Sequence[Layout]) -> Layout:
    """The cheapest with this area, which is per length for spaced bars; or else the heaviest."""
    return first_that(lambda bars: _area(bars) >= area * (1 - 1e-9), options) or max(options, key=_area)


def fewest(bar: Rebar, area: float) -> BarGroup:
    """Where the size is already settled: the least number of it with this area, which may be none."""
    return BarGroup(max(math.ceil(area / bar.area - 1e-9), 0), bar)


def _area(bars: SpacedBars | BarGroup) -> float:
    return bars.area if isinstance(bars, BarGroup) else bars.area_per_length
