"""The curtains of bars in a concrete wall: those that could be built, and the rules for stated ones."""

from dataclasses import dataclass, replace

from design.aci318 import walls
from design.aci318.bars import BARS
from design.aci318.interaction import ColumnSection
from design.aci318.materials import clause
from design.assessment.checks import broken_rule
from design.assessment.records import Check
from design.basis.design_basis import DesignBasis
from design.basis.groups import grouped
from design.checkers.concrete.cages import Cage
from design.detailing.bars import cheapest_first, first_that, ladder, spaced_options
from design.detailing.materials import Materials
from loadpath.model.reinforcement import Mesh, SpacedBars
from loadpath.units import INCH

_TWO_CURTAINS = 6 * INCH  # a thinner wall has no room for them
_SIZES = range(4, 12)
_MOST_STEEL = 0.04
_CLOSEST = 3.9 * INCH  # which admits 100 mm
_STEP = 1.2  # between the areas of two arrangements worth trying


@dataclass(frozen=True, slots=True)
class Curtains:
    """The vertical bars of a wall."""

    vertical: SpacedBars
    count: int
    cage: Cage  # of one metre of wall


def curtains_of(t: float, bars: SpacedBars, count: int, made: Materials) -> Curtains:
    """One in the middle, or one at each face inside horizontal bars as thick as a #4."""
    y = max(t / 2 - made.cover - BARS[4].diameter - bars.bar.diameter / 2, 0.0) * (count == 2)
    rows = max(round(1 / bars.spacing), 1)
    places = [((index + 0.5) / rows - 0.5, side) for index in range(rows) for side in (y, -y)[:count]]
    section = ColumnSection(
        1.0, t, tuple((x, side, bars.area_per_length / rows) for x, side in places), made.fc, made.fy
    )
    return Curtains(bars, count, Cage(section, bars.bar))


@grouped
def buildable_curtains(t: float, made: Materials, basis: DesignBasis) -> tuple[Curtains, ...]:
    """From the least that is permitted to the most that fits."""
    counts = [1] * (t <= walls.ONE_CURTAIN + 1e-4) + [2] * (t >= _TWO_CURTAINS - 0.003)
    sizes = [size for size in _SIZES if size == _SIZES[0] or basis.bars[size].diameter <= t / 8]
    spaced = spaced_options(basis.bars, sizes, max(walls.widest_wall_spacing(t), 4 * INCH), _CLOSEST)
    # Bars of all the curtains together, which are as many as their legs.
    options = cheapest_first(replace(bars, legs=count) for count in counts for bars in spaced)
    permitted = [
        one for one in options if one.area_per_length >= walls.least_wall_steel(one.bar, made.fy)[0] * t
    ]
    # Beyond the minimum, steel is for bending, and belongs at the faces.
    heavier = [one for one in permitted if one.legs == counts[-1] and one.area_per_length <= _MOST_STEEL * t]
    rungs = ladder([*permitted[:1], *heavier], lambda one: one.area_per_length, _STEP)
    return tuple(curtains_of(t, replace(one, legs=1), one.legs, made) for one in rungs)


@grouped
def horizontal_bars(t: float, count: int, made: Materials, basis: DesignBasis) -> SpacedBars:
    """The least that are permitted in each of `count` curtains."""

    def permitted(bars: SpacedBars) -> bool:
        return count * bars.area_per_length >= walls.least_wall_steel(bars.bar, made.fy)[1] * t

    options = spaced_options(basis.bars, _SIZES, walls.widest_wall_spacing(t), _CLOSEST)
    return first_that(permitted, options) or options[-1]


def broken_rules(t: float, mesh: Mesh, count: int, made: Materials) -> list[Check]:
    """Where known bars are too few or too far apart."""
    checks = []
    steel, spacing = clause(made.code, "11.6.1", "14.3"), clause(made.code, "11.7", "14.3.5")
    for index, (way, bars) in enumerate((("vertical", mesh.main), ("horizontal", mesh.cross))):
        if bars:
            least, ratio = walls.least_wall_steel(bars.bar, made.fy)[index], count * bars.area_per_length / t
            checks += broken_rule("minimum_steel", steel, f"ratio of {way} bars", least, ratio, "")
            checks += broken_rule(
                "bar_spacing", spacing, f"{way} bars", bars.spacing, walls.widest_wall_spacing(t), "m"
            )
    return checks
