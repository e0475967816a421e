"""Slabs straight on columns: flat plates, flat slabs and post-tensioned plates.

Each candidate goes through the slab's own checker, in the order of what it costs before its reinforcement.
"""

import math
from collections.abc import Callable, Iterator

from design.aci318.two_way.thickness import minimum_thickness
from design.basis.rounding import rounded_up
from design.checkers.post_tensioned.specification import EFFECTIVE_PRESTRESS
from design.compare.bay import Brief
from design.compare.heads import (
    TO_THE_BARS,
    Miss,
    punches_through,
    slab_checks,
    with_edge_heads,
    worst,
)
from design.compare.quantities import STEEL_DENSITY
from design.compare.scheme import Floor, Head, Scheme
from design.compare.search import Infeasible, Option, SizedSystem, limits_text, resists_fire
from design.compare.trial import Trial
from loadpath.model.kinds import System
from loadpath.sections import rectangle
from loadpath.units import INCH, PSI

STEP = 0.5 * INCH
THICKEST = 20 * INCH
_LONGEST_PANEL = 2.0  # over its width
_SPAN_OVER_PRESTRESSED = 45
_THINNEST_PRESTRESSED = 6 * INCH
# A cap's reach from the column's centre over the span, and its depth over the slab's.
_CAPS = ((0.10, 0.3), (0.10, 0.5), (0.14, 0.8))
_DROPS = (2.25 * INCH, 4.25 * INCH, 6.25 * INCH, 8 * INCH, 12 * INCH)  # the depths of sawn lumber forms
_ROUNDING = 0.99  # another slab's bars may be spaced more nearly to their need
_OVER_COLUMNS = 0.2  # the share of the reinforcement that a head can lessen
_ADDED_ABOVE, _NEARLY_PUNCHED, _WITHOUT_ADDED_TENDONS = 190 * PSI, 0.8, 0.92

Heads = Callable[[float], list[Head | None]]  # for a thickness


def require_two_way(brief: Brief) -> None:
    """Raises `Infeasible` if a slab on the bay would span one way."""
    short, long = sorted((brief.bay.x, brief.bay.y))
    if long > _LONGEST_PANEL * short + 1e-6:
        raise Infeasible("the bay is more than twice as long as it is wide, so a slab on it spans one way")


def _tabled(brief: Brief, drops: bool) -> float:
    bay, settings = brief.bay, brief.settings
    ln, fy = max(bay.x, bay.y) - bay.column_side, brief.fy
    return minimum_thickness(ln, fy, settings.code, free_edge=True, drops=drops)


def _caps(brief: Brief) -> Heads:
    def heads(h: float) -> list[Head | None]:
        span, column, found = math.sqrt(brief.bay.area), brief.bay.column_side, []
        for reach, share in _CAPS:
            depth = rounded_up(share * h, INCH)
            side = rounded_up(max(2 * reach * span, column + 2 * depth), 6 * INCH)
            found.append(Head(side, side, depth))
        return [None, *found]

    return heads


def size_flat_plate(brief: Brief) -> SizedSystem:
    """The cheapest, with shear caps if they pay."""
    require_two_way(brief)
    return _cheapest(brief, _tabled(brief, drops=False), _caps(brief))


def size_flat_slab(brief: Brief) -> SizedSystem:
    """The cheapest, with drop panels a third of the span wide."""
    require_two_way(brief)
    sides = [rounded_up(span / 3, 6 * INCH) for span in (brief.bay.x, brief.bay.y)]
    return _cheapest(
        brief,
        _tabled(brief, drops=True),
        lambda h: [Head(sides[0], sides[1], depth) for depth in _DROPS if h / 4 <= depth <= 1.25 * h],
    )


def size_post_tensioned(brief: Brief) -> SizedSystem:
    """The cheapest plate with unbonded tendons, with shear caps if they pay."""
    require_two_way(brief)
    thinnest = max(max(brief.bay.x, brief.bay.y) / _SPAN_OVER_PRESTRESSED, _THINNEST_PRESTRESSED)
    return _cheapest(brief, thinnest, _caps(brief), post_tensioned=True)


def _candidates(brief: Brief, thinnest: float, heads: Heads, post_tensioned: bool) -> Iterator[Scheme]:
    bay = brief.bay
    for steps in range(round(rounded_up(thinnest, STEP) / STEP), round(THICKEST / STEP) + 1):
        h = steps * STEP
        for head in heads(h):
            floor = Floor(
                system=System.TWO_WAY, thickness=h, fc=brief.fc, post_tensioned=post_tensioned, head=head
            )
            scheme = Scheme(u=bay.x, v=bay.y, floor=floor, column=rectangle(bay.column_side, bay.column_side))
            if scheme.depth <= brief.deepest and resists_fire(floor, brief):
                yield scheme


def _cheapest(brief: Brief, thinnest: float, heads: Heads, post_tensioned: bool = False) -> SizedSystem:
    candidates = sorted(
        _candidates(brief, thinnest, heads, post_tensioned), key=lambda one: Option(one).cost(brief)
    )
    if not candidates:
        least, most = (brief.units.size(one) for one in (rounded_up(thinnest, STEP), THICKEST))
        why = (
            f"and none over {most} is tried"
            if thinnest > THICKEST
            else f"which leaves no design{limits_text(brief)}"
        )
        raise Infeasible(f"the span needs a slab of {least} or more, {why}")
    best: SizedSystem | None = None
    fault = "the interior columns punch through it"
    misses: list[Miss] = []
    for scheme in candidates:
        if best and _least_cost(scheme, best, brief) >= best[0].cost(brief):
            continue
        if punches_through(scheme, brief) or any(miss.rules_out(scheme) for miss in misses):
            continue
        trial = Trial(scheme, brief)
        inside = worst(one for one in slab_checks(trial) if not trial.at_the_edge(one))
        if inside and inside.ratio > 1:
            fault = trial.fault("slab")
            misses.append(Miss(scheme, inside))
            continue
        steel = trial.slab_steel(brief)
        if best is None or Option(scheme, steel).cost(brief) < best[0].cost(brief):
            trial = with_edge_heads(trial, brief)
            if not (fault := trial.fault()):
                best = Option(trial.scheme, steel), trial
            else:
                misses.append(Miss(scheme, worst(slab_checks(trial))))
    if best is None:
        thickest = brief.units.size(max(one.floor.thickness for one in candidates))
        raise Infeasible(f"no slab up to {thickest} thick works{limits_text(brief)} ({fault})")
    return best


def _least_cost(scheme: Scheme, best: SizedSystem, brief: Brief) -> float:
    """Reinforcement goes with the load over the depth, unless it is already the least allowed."""

    def need(one: Scheme) -> float:
        qu = brief.basis.loads.strength.of_floor(
            one.floor.weight + brief.bay.superimposed_dead, brief.bay.live
        )
        in_span, at_columns = one.floor.thickness - TO_THE_BARS, one.depth - TO_THE_BARS
        # Tendons keep to the slab, and a head attracts about as much moment as it helps them with.
        eased = 0.0 if one.floor.post_tensioned else _OVER_COLUMNS
        return qu * ((1 - eased) / in_span + eased / at_columns)

    known, trial = best
    share = _ROUNDING * min(need(scheme) / need(known.scheme), 1.0)
    if scheme.floor.thickness == known.scheme.floor.thickness and _has_tendons_for_punching(known, trial):
        share = min(share, _WITHOUT_ADDED_TENDONS)
    return Option(scheme).cost(brief) + share * brief.rates.cost(known.reinforcement)


def _has_tendons_for_punching(known: Option, trial: Trial) -> bool:
    """The checker adds tendons before it fails a column, and a larger cap may cost less than they do."""
    strand = trial.greatest("slab", "tendon_mass") / trial.area / STEEL_DENSITY / 2  # per width, each way
    precompression = strand * EFFECTIVE_PRESTRESS / known.scheme.floor.thickness
    inside = worst(one for one in slab_checks(trial) if one.id == "punching" and not trial.at_the_edge(one))
    return precompression > _ADDED_ABOVE and inside is not None and inside.ratio > _NEARLY_PUNCHED
