"""What the search for each system has in common."""

from collections.abc import Callable
from dataclasses import dataclass, field

from design.compare import fire
from design.compare.bay import Brief
from design.compare.quantities import added, of_scheme
from design.compare.rates import Quantities
from design.compare.scheme import Floor, Scheme
from design.compare.trial import Trial

# On the loads of a quick design: the first is for rounding, and the rest are for one that `check` rejects.
_MARGINS = (1.002, 1.04, 1.12, 1.3, 1.6)


class Infeasible(Exception):
    """Its text says why the system cannot work."""


@dataclass(frozen=True)
class Option:
    """A scheme with the reinforcement that it needs."""

    scheme: Scheme
    reinforcement: Quantities = field(default_factory=dict)  # per area

    def quantities(self, brief: Brief) -> dict[str, float]:
        """All that it is built of, per area."""
        return added(of_scheme(self.scheme, is_sprayed(brief)), self.reinforcement)

    def cost(self, brief: Brief) -> float:
        """Per area."""
        return brief.rates.cost(self.quantities(brief))


SizedSystem = tuple[Option, Trial]


def is_sprayed(brief: Brief) -> bool:
    """Whether steel is fireproofed, as it is unless the rating asked for is zero."""
    return brief.fire != 0


def resists_fire(floor: Floor, brief: Brief) -> bool:
    """Whether the floor has the rating that is asked for."""
    return fire.rating(floor) >= (brief.fire or 0.0)


def limits_text(brief: Brief) -> str:
    """For the end of a reason."""
    settings, limits = brief.settings, []
    if brief.max_depth:
        limits.append(f"a depth of {brief.units.size(brief.max_depth)}")
    if brief.fire:
        limits.append(f"a fire rating of {brief.fire:g} h")
    if any(getattr(settings, f"{a}_deflection{b}") for a in ("live", "total") for b in ("", "_most")):
        limits.append("the limit on deflection")
    return f", given {' and '.join(limits)}" if limits else ""


def confirmed(cheapest: Callable[[float], Option], confirm: Callable[[Option], SizedSystem]) -> SizedSystem:
    """`cheapest` designs quickly, with a factor on the loads. `confirm` gives the checkers the last word."""
    for margin in _MARGINS:
        option, trial = confirm(cheapest(margin))
        if not (fault := trial.fault()):
            return option, trial
    raise Infeasible(f"the best design found does not pass its checks ({fault})")
