"""The checkers of a run: the built-in ones, and then those of plugins."""

from collections.abc import Callable
from functools import cache, partial
from importlib import import_module
from importlib.metadata import entry_points
from typing import Any

from design.assessment.records import Assessment
from design.checkers.procedure import Procedure
from design.checking.checker import Checker, Context
from design.forces.table import DesignForces
from loadpath.analysis.member import Member
from loadpath.memory import raise_if_out_of_memory
from loadpath.model.elements import Element, FrameElement
from loadpath.model.findings import Finding, FindingKind
from loadpath.model.kinds import Role, Substance, System
from loadpath.model.steel import Tapered
from loadpath.model.tendons import PostTensioning

GROUP = "ifc_gravity.checkers"
Assess = Callable[[Member, DesignForces], Assessment | None]  # None for a member that is not its kind


def _of_role(*roles: Role) -> Callable[[Element], bool]:
    return lambda element: element.role in roles


def _of_system(system: System) -> Callable[[Element], bool]:
    return lambda element: element.system is system


def _is_frame(element: Element) -> bool:
    return isinstance(element, FrameElement)


def _is_not_steel(element: Element) -> bool:
    return _is_frame(element) and element.material.substance is not Substance.STEEL


# Each module, with what it might accept. It is imported only then, so a steel building loads no slab design.
_BUILT_IN: dict[str, Callable[[Element], bool]] = {
    "concrete.beam": _is_not_steel,
    "concrete.one_way": _of_system(System.ONE_WAY),
    "concrete.column": _is_not_steel,
    "concrete.wall": _of_role(Role.WALL),
    "foundations.footing": _of_role(Role.FOOTING),
    "foundations.piles": _of_role(Role.PILE),
    "foundations.on_grade": lambda element: element.role is Role.SLAB or element.system is System.MAT,
    "foundations.bases": _of_role(Role.COLUMN, Role.WALL, Role.BEAM),
    "foundations.straps": _of_role(Role.BEAM),
    "precast.planks": _of_system(System.PLANK),
    "masonry.wall": _of_role(Role.WALL),
    "concrete.two_way.checker": _of_system(System.TWO_WAY),
    "post_tensioned.checker": lambda element: element.detail(PostTensioning) is not None,
    "steel.beam": _is_frame,
    "steel.column": _of_role(Role.COLUMN),
    "steel.hanger": _of_role(Role.HANGER),
    "steel.frame_member": _is_frame,
    "steel.deck": _of_role(Role.SLAB),
    "steel.expanded": _is_frame,
    "steel.tapered": lambda element: element.detail(Tapered) is not None,
    "steel.joist": _is_frame,
}


@cache
def _procedure(name: str) -> Procedure[Any]:
    procedure: Procedure[Any] = import_module(f"design.checkers.{name}").CHECKER
    return procedure


def _built_in(name: str, member: Member, table: DesignForces) -> Assessment | None:
    return _procedure(name).assess(member, table) if _BUILT_IN[name](member.element) else None


def plugged_in(checker: Checker) -> Assess:
    """A plugin's checker, in the form of the built-in ones."""
    return lambda member, table: checker.check(member, Context(table)) if checker.accepts(member) else None


def load_checkers() -> tuple[dict[str, Assess], list[Finding]]:
    """By name, with a finding for each broken plugin. An entry is a class, a checker or a tuple of them."""
    checkers: dict[str, Assess] = {name: partial(_built_in, name) for name in _BUILT_IN}
    findings = []
    for entry in sorted(entry_points(group=GROUP), key=lambda one: one.name):
        try:
            found = entry.load()
            if isinstance(found, tuple):
                checkers |= {f"{entry.name}.{type(one).__name__}": plugged_in(one) for one in found}
            else:
                checkers[entry.name] = plugged_in(found() if isinstance(found, type) else found)
        except Exception as error:  # a broken plugin must not stop the others
            raise_if_out_of_memory()
            message = f'The checker "{entry.name}" could not be loaded ({type(error).__name__}: {error}).'
            findings.append(Finding(FindingKind.CHECKER_ERROR, message))
    return checkers, findings
