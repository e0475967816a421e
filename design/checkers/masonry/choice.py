"""Finds the plainest construction of a masonry wall that holds."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass, replace

from design.assessment.records import Check
from design.basis.design_basis import DesignBasis
from design.basis.groups import grouped
from design.checkers.masonry.checks import Action, Construction, strip_checks
from design.detailing.bars import cheapest_first, ladder
from loadpath.codes import Code
from loadpath.model.masonry import CELL, MasonryUnit, Wythe
from loadpath.model.reinforcement import SpacedBars
from loadpath.units import INCH, PSI

_USUAL = tuple(psi * PSI for psi in (1500, 2000, 2500, 3000))
_HIGHEST = {MasonryUnit.CLAY: 6000 * PSI}  # that strength design may count on
_HIGHEST_CONCRETE = 4000 * PSI
_GROUT_SPACINGS = (6 * CELL, 4 * CELL, 3 * CELL, 2 * CELL, CELL)
_BAR_SIZES = (4, 5, 6)
_STEP = 1.35  # between the areas of two arrangements worth trying
_THINNEST_GROUTED = 5.4 * INCH


@dataclass(frozen=True, slots=True)
class Stated:
    """What the model and the project file say of a wall. `None` leaves a choice open."""

    wythe: Wythe  # with the grout that its weight includes
    grout_fixed: bool = False
    fm: float | None = None
    bars: tuple[SpacedBars, ...] | None = None  # the one size and spacing, or empty for a plain wall


@dataclass(frozen=True, slots=True)
class WallDesign:
    """A construction, with its checks."""

    built: Construction
    checks: tuple[Check, ...]  # the worst of each kind at each place

    @property
    def ratio(self) -> float:
        """The greatest demand over capacity."""
        return max(check.ratio for check in self.checks)


def design_wall(stated: Stated, actions: Sequence[Action], basis: DesignBasis) -> WallDesign:
    """The first construction that holds; failing that, the one that comes nearest."""
    hardest, tried = actions[0], []
    for built in _constructions(stated, basis):
        # The action that ruled out the last choice is the likeliest to rule out this one.
        ratio = max(check.ratio for check in _checks(stated, built, hardest, basis))
        if ratio <= 1:
            ratios = [max(check.ratio for check in _checks(stated, built, one, basis)) for one in actions]
            ratio = max(ratios)
            hardest = actions[ratios.index(ratio)]
        if ratio <= 1:
            return _design(stated, built, actions, basis)
        tried.append((ratio, built))
    nearest = sorted(tried, key=lambda one: one[0])[:3]
    return min((_design(stated, built, actions, basis) for _, built in nearest), key=lambda one: one.ratio)


def added_weight(stated: Stated, built: Construction) -> float:
    """Of the grout that the design asks for, per area of wall."""
    return built.wythe.weight(0.0) - stated.wythe.weight(0.0)


def _checks(stated: Stated, built: Construction, action: Action, basis: DesignBasis) -> list[Check]:
    if grout := added_weight(stated, built):
        action = replace(action, foot=action.foot + action.dead_factor * grout * action.height)
    return strip_checks(built, action, basis.code)


def _design(stated: Stated, built: Construction, actions: Sequence[Action], basis: DesignBasis) -> WallDesign:
    worst: dict[tuple[str, str], Check] = {}
    for check in (check for action in actions for check in _checks(stated, built, action, basis)):
        key = check.id, check.location
        if key not in worst or check.ratio > worst[key].ratio:
            worst[key] = check
    return WallDesign(built, tuple(worst.values()))


def _constructions(stated: Stated, basis: DesignBasis) -> Iterator[Construction]:
    """Stronger units come before grout, which adds weight, and grout before bars."""
    wythe = stated.wythe
    hollow = wythe.unit is MasonryUnit.HOLLOW
    cells = hollow and wythe.thickness >= _THINNEST_GROUTED
    wythes = [wythe]
    if cells and not stated.grout_fixed:
        wythes += [replace(wythe, grout_spacing=one) for one in _GROUT_SPACINGS if one < wythe.grout_spacing]
    choices = stated.bars if stated.bars is not None else _bar_options(basis) if cells else ()
    for strengths in _strengths(stated, basis.code):
        yield from (Construction(one, fm) for one in wythes for fm in strengths)
        for bars in choices:
            grouted = [one for one in wythes if one.grout_spacing <= bars.spacing + 1e-6 or not hollow]
            for one in dict.fromkeys(grouted[:1] + grouted[-1:]):
                yield from (Construction(one, fm, bars) for fm in strengths)


def _strengths(stated: Stated, code: Code) -> list[tuple[float, ...]]:
    """The stated f'm; or else the usual ones, and then the highest."""
    highest = _HIGHEST.get(stated.wythe.unit, _HIGHEST_CONCRETE)
    if stated.fm:
        return [(min(stated.fm, highest),)]
    raised = stated.wythe.unit is MasonryUnit.HOLLOW and code is Code.IBC2024  # the least in ASTM C90
    return [_USUAL[1:] if raised else _USUAL, (highest,)]


@grouped
def _bar_options(basis: DesignBasis) -> list[SpacedBars]:
    """They stand in cells, so their spacings are those of grout."""
    options = cheapest_first(
        SpacedBars(basis.bars[size], spacing) for size in _BAR_SIZES for spacing in _GROUT_SPACINGS
    )
    return ladder(options, lambda bars: bars.area_per_length, _STEP)
