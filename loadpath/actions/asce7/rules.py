"""ASCE 7 as a set of load rules."""

from functools import lru_cache, partial

from loadpath.actions.asce7 import combinations
from loadpath.actions.asce7.occupancies import Reducibility
from loadpath.actions.asce7.reduction import element_factor, live_reduction, roof_live_reduction
from loadpath.actions.combinations import Combinations
from loadpath.actions.components import LoadComponent
from loadpath.actions.patterns import Patterns
from loadpath.actions.reduction import ElementKind, Reduction, reduced_by
from loadpath.actions.rules import LoadRules
from loadpath.codes import Code
from loadpath.geometry.shapes import Array

_PATTERNS = Patterns((1.0, 0.0, 0.0, 0.5, 0.5))  # Section 7.5: partial loading takes away half of the snow
_SEVERAL = 2  # floors: the limits on reduction are the same for any more
_REDUCIBLE = (
    (LoadComponent.LIVE_ORDINARY, LoadComponent.AREA_ORDINARY, Reducibility.ORDINARY),
    (LoadComponent.LIVE_LIMITED, LoadComponent.AREA_LIMITED, Reducibility.LIMITED),
)


@lru_cache(maxsize=16)
def asce7_rules(code: Code, roof_live: float | None) -> LoadRules:
    """The rules of a code's edition. `roof_live` is Lo of the roofs, or None if no live load is reduced."""
    return LoadRules(
        strength=Combinations(combinations.strength_combinations(code)),
        service=Combinations(combinations.service_combinations(code)),
        transient=Combinations(combinations.transient_combinations(code)),
        construction=Combinations(combinations.WET_CONCRETE),
        patterns=_PATTERNS,
        reduction=partial(_reduction, roof_live),
    )


def _reduction(roof_live: float | None, total: Array, kind: ElementKind, floors: int) -> Reduction:
    return _reduced(roof_live, tuple(total.tolist()), kind, min(max(floors, 1), _SEVERAL))


@lru_cache(maxsize=4096)
def _reduced(roof_live: float | None, total: tuple[float, ...], kind: ElementKind, floors: int) -> Reduction:
    """Each class of live load is reduced for its own area alone."""
    if roof_live is None:
        return reduced_by({}, total)
    factors = {
        load: live_reduction(element_factor(kind), total[area], floors, rule)
        for load, area, rule in _REDUCIBLE
        if total[area] > 0
    }
    if (roof := total[LoadComponent.AREA_ROOF]) > 0 and total[LoadComponent.ROOF_LIVE] > 0:
        slope = max(total[LoadComponent.AREA_ROOF_SLOPE] / roof, 0.0)
        factors[LoadComponent.ROOF_LIVE] = roof_live_reduction(roof, slope, roof_live)
    return reduced_by(factors, total)
