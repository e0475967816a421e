"""A solid of no known material is weighed and checked as concrete. That guess is no ground for a failure."""

from dataclasses import replace

from design.audit.doubt import carried
from design.audit.record import TRIFLING, Audit, fails
from design.checking.verdict import failure, governing_check
from design.forces.table import DesignForces
from loadpath.analysis.unsupported import downstream
from loadpath.loads.own_weight import LABEL as OWN_WEIGHT
from loadpath.model.elements import Element, Identity
from loadpath.model.findings import FindingKind
from loadpath.model.inputs import Origin
from loadpath.model.kinds import Role, Substance, System
from loadpath.model.reinforcement import Reinforcement
from loadpath.model.tendons import PostTensioning

_AS_TIMBER = 0.25  # of the weight of concrete
_SOIL = ("bearing", "pile_capacity")  # checks that the member's own material has no part in
_NAMED_SYSTEMS = (System.DECK, System.ROOF_DECK, System.PLANK)
_CAUSE = (
    "These are of no known material, and as concrete they or their supports would fail. "
    "State their `material`"
)


def audit_guesses(audit: Audit) -> None:
    failing = [identity for identity in audit.assessments if audit.fails(identity)]
    guessed = [element for element in audit.analysis.members if _is_guessed(element)] if failing else []
    if not guessed:
        return
    for identity in failing:
        checks = [check for one in audit.assessments[identity] for check in one.checks]
        on_soil = any(check.id in _SOIL and check.ratio > 1 for check in checks)
        if _is_guessed(own := audit.parts[identity][0]) and not on_soil:
            _withhold(audit, identity, "its material is not known, and as concrete it would fail", own)
    heavy = [element for element in guessed if _is_weighed_by_guess(element)]
    _weigh_lighter(audit, heavy, [identity for identity in failing if audit.fails(identity)])


def _is_guessed(element: Element) -> bool:
    """A foundation is of concrete or of something weaker. Bars or a stated strength show concrete too."""
    if element.material.substance is not Substance.UNKNOWN or element.role in (Role.FOOTING, Role.PILE):
        return False
    shown = (
        element.detail(Reinforcement) or element.detail(PostTensioning) or element.overrides.concrete_strength
    )
    return not shown and element.system not in _NAMED_SYSTEMS


def _is_weighed_by_guess(element: Element) -> bool:
    by_default = any(one.name == "unit_weight" and one.origin is Origin.DEFAULT for one in element.inputs)
    return by_default and element.overrides.self_weight is None and element.weight > 0


def _weigh_lighter(audit: Audit, heavy: list[Element], failing: list[Identity]) -> None:
    analysis = audit.analysis
    under = {element.identity for element in downstream(heavy, analysis.graph)}
    if not (failing := [identity for identity in failing if identity in under]):
        return
    relief = [
        replace(load, values=(_AS_TIMBER - 1) * load.values)
        for element in heavy
        for load in analysis.members[element].loads
        if load.source is None and load.label == OWN_WEIGHT
    ]
    table = DesignForces(analysis.with_loads(relief), audit.table.basis)
    for identity in failing:
        parts = audit.parts[identity]
        before, after = (carried(parts, one).sum() for one in (analysis, table.analysis))
        if abs(before - after) > TRIFLING * abs(before) and not fails(audit.assessed_in(identity, table)):
            cause = _heaviest_over(parts[0], heavy, audit)
            why = (
                f"it would fail only if {cause.identity.label}, of no known material, weighs as concrete does"
            )
            _withhold(audit, identity, why, cause)


def _heaviest_over(element: Element, heavy: list[Element], audit: Audit) -> Element:
    """Of those that are fewest steps up the load path."""
    level, seen, candidates = [element], {element}, set(heavy)
    while level and candidates.isdisjoint(level):
        above = (one for below in level for one in audit.analysis.graph.predecessors(below))
        level = [one for one in dict.fromkeys(above) if one not in seen]
        seen.update(level)
    return max([one for one in level if one in candidates] or heavy, key=lambda one: one.weight)


def _withhold(audit: Audit, identity: Identity, why: str, cause: Element) -> None:
    worst = governing_check(audit.assessments[identity])
    assert worst is not None
    audit.void(identity, f"{why}; {failure(worst, audit.table.basis.units)}")
    audit.notes.report(FindingKind.GUESSED_MATERIAL, _CAUSE, cause)
