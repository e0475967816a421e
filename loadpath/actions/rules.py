"""What a loading standard says about putting loads together."""

from collections.abc import Callable
from dataclasses import dataclass

from loadpath.actions.combinations import Combinations
from loadpath.actions.patterns import Patterns
from loadpath.actions.reduction import ElementKind, Reduction
from loadpath.geometry.shapes import Array


@dataclass(frozen=True, eq=False, kw_only=True)
class LoadRules:
    """One edition's combinations for each limit state, its patterns, and its live load reduction."""

    strength: Combinations
    service: Combinations  # dead load alone comes first
    transient: Combinations  # each variable load alone
    construction: Combinations  # dead is the weight of wet concrete, and live is that of the workers
    patterns: Patterns
    reduction: Callable[[Array, ElementKind, int], Reduction]  # from a member's whole load and its floors
