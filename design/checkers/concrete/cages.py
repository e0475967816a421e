"""The vertical bars of a column or wall: those that are known, and those that could be built."""

import math
from collections.abc import Sequence
from dataclasses import dataclass
from functools import lru_cache

from design.aci318.columns import LEAST_STEEL, MOST_STEEL, least_tie
from design.aci318.interaction import ColumnSection
from design.basis.catalogue import BarCatalogue
from design.detailing.bars import counted_options, ladder
from design.detailing.materials import Materials
from design.detailing.stated_bars import by_size
from loadpath.model.reinforcement import BarGroup, PlacedBar, Rebar
from loadpath.units import INCH

_WIDEST = 14 * INCH  # between the bars of a designed column
_CLOSEST = 2 * INCH  # no two bars fit closer than this
_STEP = 1.08  # between the areas of two cages worth trying


@dataclass(frozen=True, slots=True)
class Outline:
    """A rectangle or a circle."""

    width: float
    depth: float
    round: bool = False

    @property
    def area(self) -> float:
        """Ag."""
        return self.width * self.depth * (math.pi / 4 if self.round else 1.0)


@dataclass(frozen=True, slots=True)
class Cage:
    """A section with its vertical bars."""

    section: ColumnSection
    bar: Rebar  # the smallest
    groups: tuple[BarGroup, ...] = ()  # of a column
    pitch: float = math.inf  # between the centres of the closest bars

    @property
    def least_pitch(self) -> float:
        """ACI 318-19 25.2.3, 318-11 7.6.3."""
        return _least_pitch(self.bar)


def _least_pitch(bar: Rebar) -> float:
    return bar.diameter + max(1.5 * INCH, 1.5 * bar.diameter)


def _inset(bar: Rebar, tie: Rebar | None, made: Materials) -> float:
    return made.cover + (tie or least_tie(bar)).diameter + bar.diameter / 2


def _places(outline: Outline, count: int, inset: float) -> tuple[list[tuple[float, float]], float]:
    """Around the perimeter as evenly as symmetry allows, and the least distance between them."""
    x, y = max(outline.width / 2 - inset, 1e-3), max(outline.depth / 2 - inset, 1e-3)
    if outline.round:
        turns = [2 * math.pi * index / count for index in range(count)]
        return [(y * math.sin(turn), y * math.cos(turn)) for turn in turns], 2 * y * math.sin(math.pi / count)
    if count < 4:
        return [(0.0, 0.0)] * count, math.inf
    gaps = count // 2  # along one width and one depth
    across = min(range(1, gaps), key=lambda own: max(x / own, y / (gaps - own)))
    along = gaps - across
    places = [(x * (2 * i / across - 1), sign * y) for i in range(across + 1) for sign in (1, -1)]
    places += [(sign * x, y * (2 * i / along - 1)) for i in range(1, along) for sign in (1, -1)]
    places.sort(key=lambda place: -abs(place[0]) / x - abs(place[1]) / y)  # corners first
    return places + [(0.0, 0.0)] * (count % 2), min(2 * x / across, 2 * y / along)


def _section(outline: Outline, bars: Sequence[tuple[float, float, float]], made: Materials) -> ColumnSection:
    return ColumnSection(outline.width, outline.depth, tuple(bars), made.fc, made.fy, outline.round)


def stated_cage(outline: Outline, groups: Sequence[BarGroup], tie: Rebar | None, made: Materials) -> Cage:
    """The largest bars go in the corners."""
    bars = sorted((one.bar for one in groups for _ in range(one.count)), key=lambda bar: -bar.area)
    places, pitch = _places(outline, len(bars), _inset(bars[0], tie, made))
    section = _section(outline, [(x, y, bar.area) for (x, y), bar in zip(places, bars, strict=True)], made)
    return Cage(section, bars[-1], tuple(groups), pitch if len(bars) > 1 else math.inf)


def placed_cage(outline: Outline, bars: Sequence[PlacedBar], made: Materials) -> Cage:
    """With modeled bars, where they are."""
    section = _section(
        outline, [(round(one.across, 4), round(one.up, 4), one.bar.area) for one in bars], made
    )
    return Cage(section, min((one.bar for one in bars), key=lambda bar: bar.area), by_size(bars))


@lru_cache(maxsize=512)
def buildable_cages(outline: Outline, made: Materials, catalogue: BarCatalogue) -> tuple[Cage, ...]:
    """From 1% of steel to 8%, or to the most that fits."""
    perimeter = math.pi * outline.depth if outline.round else 2 * (outline.width + outline.depth)
    fewest = max(6 if outline.round else 4, 2 * math.ceil((perimeter - 20 * INCH) / _WIDEST / 2))
    groups = [
        group
        for sizes in (range(5, 12), (14, 18))  # the largest cannot be lapped, so they come last
        for group in counted_options(catalogue, sizes, range(fewest, int(perimeter / _CLOSEST) + 1, 2))
        if LEAST_STEEL * outline.area <= group.area <= MOST_STEEL * outline.area
        and _fits(outline, group, made)
    ]
    rungs = ladder(groups, lambda group: group.area, _STEP) or [BarGroup(4, catalogue[4])]
    return tuple(stated_cage(outline, [group], None, made) for group in rungs)


def _fits(outline: Outline, group: BarGroup, made: Materials) -> bool:
    return _places(outline, group.count, _inset(group.bar, None, made))[1] >= _least_pitch(group.bar)
