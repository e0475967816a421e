"""Finds the plainest construction of a masonry wall that holds."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass, replace

from design.assessment.records import Check
from design.checkers.masonry.checks import Action, Construction, strip_checks
from loadpath.codes import Code
from loadpath.model.masonry import CELL, MasonryUnit, Wythe
from loadpath.model.stated.precast import MasonryBars
from loadpath.units import INCH, PSI

_USUAL = tuple(psi * PSI for psi in (1500, 2000, 2500, 3000))
_HIGHEST = {MasonryUnit.CLAY: 6000 * PSI}  # that strength design may count on
_HIGHEST_CONCRETE = 4000 * PSI
_GROUT_SPACINGS = (6 * CELL, 4 * CELL, 3 * CELL, 2 * CELL, CELL)
_BARS = ((4, 6 * CELL), (5, 6 * CELL), (5, 4 * CELL), (5, 2 * CELL), (6, CELL))
_THINNEST_GROUTED = 5.4 * INCH
_MOST_DEAD_FACTOR = 1.4


@dataclass(frozen=True, slots=True)
class Stated:
    """`None` leaves a choice open."""

    wythe: Wythe  # with the grout that its weight includes
    grout_fixed: bool = False
    fm: float | None = None
    bars: MasonryBars | None = None


@dataclass(frozen=True, slots=True)
class WallDesign:
    built: Construction
    checks: tuple[Check, ...]  # the worst of each kind at each place

    @property
    def ratio(self) -> float:
        return max(check.ratio for check in self.checks)


def design_wall(stated: Stated, actions: Sequence[Action], code: Code) -> WallDesign:
    """The first construction that holds; failing that, the one that comes nearest."""
    hardest, tried = actions[0], []
    for built in _constructions(stated, code):
        # The action that ruled out the last choice is the likeliest to rule out this one.
        ratio = max(check.ratio for check in _checks(stated, built, hardest, code))
        if ratio <= 1:
            ratios = [max(check.ratio for check in _checks(stated, built, one, code)) for one in actions]
            ratio = max(ratios)
            hardest = actions[ratios.index(ratio)]
        if ratio <= 1:
            return _design(stated, built, actions, code)
        tried.append((ratio, built))
    nearest = sorted(tried, key=lambda one: one[0])[:3]
    return min((_design(stated, built, actions, code) for _, built in nearest), key=lambda one: one.ratio)


def added_weight(stated: Stated, built: Construction) -> float:
    """Of the grout that the design asks for, per area of wall."""
    return built.wythe.weight(0.0) - stated.wythe.weight(0.0)


def _checks(stated: Stated, built: Construction, action: Action, code: Code) -> list[Check]:
    if grout := added_weight(stated, built):
        action = replace(action, foot=action.foot + _MOST_DEAD_FACTOR * grout * action.height)
    return strip_checks(built, action, code)


def _design(stated: Stated, built: Construction, actions: Sequence[Action], code: Code) -> WallDesign:
    worst: dict[tuple[str, str], Check] = {}
    for check in (check for action in actions for check in _checks(stated, built, action, code)):
        key = check.id, check.location
        if key not in worst or check.ratio > worst[key].ratio:
            worst[key] = check
    return WallDesign(built, tuple(worst.values()))


def _constructions(stated: Stated, code: Code) -> Iterator[Construction]:
    """Stronger units come before grout, which adds weight, and grout before bars."""
    wythe = stated.wythe
    hollow, highest = wythe.unit is MasonryUnit.HOLLOW, _HIGHEST.get(wythe.unit, _HIGHEST_CONCRETE)
    cells = hollow and wythe.thickness >= _THINNEST_GROUTED
    grouts = [
        one for one in _GROUT_SPACINGS if cells and not stated.grout_fixed and one < wythe.grout_spacing
    ]
    wythes = [wythe, *(replace(wythe, grout_spacing=spacing) for spacing in grouts)]
    if stated.bars is not None:
        choices = [stated.bars] if stated.bars.size else []
    else:
        choices = [MasonryBars(*one) for one in _BARS if cells]
    usual = _USUAL[1:] if hollow and code is Code.IBC2024 else _USUAL  # ASTM C90 has since been raised
    for strengths in [(min(stated.fm, highest),)] if stated.fm else [usual, (highest,)]:
        yield from (Construction(one, fm) for one in wythes for fm in strengths)
        for bars in choices:
            grouted = [one for one in wythes if one.grout_spacing <= bars.spacing + 1e-6 or not hollow]
            for one in dict.fromkeys(grouted[:1] + grouted[-1:]):
                yield from (Construction(one, fm, bars) for fm in strengths)
