"""Runs the checkers on a member, and turns what they and the load path found into a status."""

import math
from collections.abc import Mapping, Sequence
from dataclasses import dataclass

from design.assessment.records import Assessment, Check, Status
from design.checking.registry import Assess
from design.forces.greatest import forces_text, greatest_forces, greatest_of
from design.forces.table import DesignForces
from loadpath.analysis.member import Member
from loadpath.display import Units
from loadpath.memory import raise_if_out_of_memory
from loadpath.model.elements import FrameElement, Identity
from loadpath.model.findings import FindingKind
from loadpath.model.kinds import Substance
from loadpath.model.notes import Notes
from loadpath.model.requirements import Requirement

_NOTHING_APPLIES = "no limit state applies to it"


@dataclass(frozen=True, slots=True)
class Verdict:
    """A member's status, with the assessments that it follows from."""

    status: Status
    checks: tuple[Check, ...]
    governing: Check | None
    requirements: tuple[Requirement, ...]  # its conditions, or the remedies for its failure
    reason: str | None
    assessments: tuple[Assessment, ...]


def judge(parts: list[Member], checkers: Mapping[str, Assess], table: DesignForces, errors: Notes) -> Verdict:
    """`parts` are the elements of one product. This verdict has not been audited."""
    found = assess(parts, checkers, table, errors)
    return decide(found, parts[0].element.identity, [table.analysis.notes], table.basis.units)


def assess(
    parts: list[Member], checkers: Mapping[str, Assess], table: DesignForces, errors: Notes
) -> list[Assessment]:
    """What the checkers find. Where none has a check, the forces are given in its place."""
    if parts[0].element.identity in table.analysis.notes.unsolved:
        return []
    found = [one for part in parts for one in _assess(part, checkers, table, errors)]
    if not any(one.checks for one in found):
        if not any(one.unchecked for one in found):
            found.append(Assessment(unchecked=(_NOTHING_APPLIES,)))
        found.append(_forces_only(parts, table, errors))
    return found


def governing_check(found: Sequence[Assessment]) -> Check | None:
    """The one with the highest ratio, if there are any."""
    return max((check for one in found for check in one.checks), key=lambda check: check.ratio, default=None)


def decide(found: Sequence[Assessment], identity: Identity, notes: Sequence[Notes], units: Units) -> Verdict:
    """From what the checkers found, and what the load path and the audit have noted of the product."""
    checks, governing = tuple(check for one in found for check in one.checks), governing_check(found)
    obstacles = [why for own in notes for why in own.obstacles.get(identity, ())]
    obstacles += [why for one in found for why in one.unchecked]
    conditions = [need for one in found for need in one.requirements]
    conditions += [need for own in notes for need in own.conditions.get(identity, ())]
    status, requirement, reason = Status.CONDITIONAL if any(conditions) else Status.PASS, conditions, None
    if governing and governing.ratio > 1:
        status, requirement, reason = Status.FAIL, [one.remedy for one in found], failure(governing, units)
    elif any(obstacles) or governing is None:
        status, reason = Status.NOT_CHECKED, _joined(obstacles) or _NOTHING_APPLIES
    return Verdict(status, checks, governing, tuple(filter(None, requirement)), reason, tuple(found))


def _joined(texts: list[str]) -> str | None:
    return "; ".join(dict.fromkeys(filter(None, texts))) or None


def _assess(
    member: Member, checkers: Mapping[str, Assess], table: DesignForces, errors: Notes
) -> list[Assessment]:
    found = []
    for name, checker in checkers.items():
        try:
            if (assessment := checker(member, table)) is not None:
                found.append(_validated(assessment))
        except Exception as error:  # it costs this member its verdict, not the run
            raise_if_out_of_memory()
            cause = f'the checker "{name}" raised {type(error).__name__}: {error}'
            errors.report(
                FindingKind.CHECKER_ERROR,
                f'The checker "{name}" raised {type(error).__name__} on',
                member.element,
            )
            found.append(Assessment(unchecked=(cause,)))
    if all(one.supplement for one in found):
        return [Assessment(unchecked=(_why_no_checker(member),))]
    return found


def _forces_only(parts: list[Member], table: DesignForces, errors: Notes) -> Assessment:
    try:
        forces = greatest_of([term for part in parts for term in greatest_forces(part, table)])
    except Exception as error:  # as with a checker
        raise_if_out_of_memory()
        cause = f"Finding the forces raised {type(error).__name__} on"
        errors.report(FindingKind.CHECKER_ERROR, cause, parts[0].element)
        return Assessment()
    return Assessment(unchecked=(forces_text(forces, table),), figures=forces)


def _validated(assessment: Assessment) -> Assessment:
    """A ratio that is not a number compares as not over one, and would pass."""
    for check in assessment.checks:
        if not (0 <= check.demand < math.inf and 0 < check.capacity < math.inf):
            raise ValueError(f"{check.id} has demand {check.demand} and capacity {check.capacity}")
    return assessment


def _why_no_checker(member: Member) -> str:
    element = member.element
    substance = element.material.substance
    if substance is Substance.OTHER and element.material.name:
        return f'no checker accepts a {element.role} of "{element.material.name}"'
    if substance in (Substance.UNKNOWN, Substance.OTHER):
        return "its material is not known; state it in the project file"
    if isinstance(element, FrameElement) and element.irregularity:
        return f"no checker accepts it, because {element.irregularity}"
    shape = (
        f" of {element.section.shape} section"
        if isinstance(element, FrameElement) and substance is Substance.STEEL
        else ""
    )
    system = f" ({element.system.replace('_', ' ')})" if element.system else ""
    return f"no checker accepts a {substance} {element.role}{system}{shape}"


def failure(check: Check, units: Units) -> str:
    """Why a check fails, in words: its limit state, its place, its demand and its capacity."""
    demand, capacity = (
        units.quantity(value, check.unit, check.id, check.demand) for value in (check.demand, check.capacity)
    )
    what = ", ".join(filter(None, (check.limit_state, check.location)))
    return f"{check.id.replace('_', ' ')}{f' ({what})' if what else ''}: {demand} exceeds {capacity}"
