"""A check of a demand against a strength from one of the standards."""

from design.results.records import Check, Term
from design.strength import Strength

_LEAST_CAPACITY = 1e-6  # a section with no strength left fails, by a ratio that is still a number


def strength_check(
    check_id: str, demand: float, unit: str, strength: Strength, combination: str, location: str = ""
) -> Check:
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
