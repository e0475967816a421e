"""Makes checks, and picks those that govern."""

from collections.abc import Iterable

from design.assessment.records import Assessment, Check, Term
from design.strength import Strength

_LEAST_CAPACITY = 1e-6  # a section with no strength left fails, by a ratio that is still a number


def strength_check(
    check_id: str, demand: float, unit: str, strength: Strength, combination: str, location: str = ""
) -> Check:
    """A demand against a design strength from one of the standards."""
    return Check(
        id=check_id,
        clause=strength.clause,
        combination=combination,
        location=location,
        demand=max(float(demand), 0.0),
        capacity=max(float(strength.design), _LEAST_CAPACITY),
        unit=unit,
        limit_state=strength.limit_state,
        equation=strength.equation,
        terms=(
            *(Term(name, float(value), unit) for name, value, unit in strength.terms),
            Term("φ", strength.phi),
        ),
    )


def broken_rule(
    check_id: str, clause: str, rule: str, demand: float, capacity: float, unit: str
) -> list[Check]:
    """A rule of detailing is reported only when broken, or it would hide the utilization of the member."""
    if demand <= capacity * (1 + 1e-3):
        return []
    return [
        Check(
            id=check_id,
            clause=clause,
            combination="",
            demand=float(demand),
            capacity=max(float(capacity), 1e-6),
            unit=unit,
            limit_state=rule,
        )
    ]


def worst_ratio(checks: Iterable[Check]) -> float:
    """The greatest demand over capacity, or zero if there are no checks."""
    return max((check.ratio for check in checks), default=0.0)


def worst_of_each(checks: Iterable[Check]) -> list[Check]:
    """The check with the highest ratio, for each id."""
    found: dict[str, Check] = {}
    for check in checks:
        if check.id not in found or check.ratio > found[check.id].ratio:
            found[check.id] = check
    return list(found.values())


def substituted(assessment: Assessment, what: str) -> Assessment:
    """A safe stand-in for the section proves that it holds, and never that it fails."""
    if worst_ratio(assessment.checks) <= 1:
        return assessment
    why = f"{what}, and the smaller plain section that stands in for it is not enough; analyse it apart"
    return Assessment(unchecked=(why,), inputs=assessment.inputs, advice=assessment.checks)
