"""The installed checkers."""

from importlib.metadata import entry_points

from design.checkers.deferred import Deferred
from design.checking.checker import Checker
from loadpath.memory import raise_if_out_of_memory
from loadpath.model.findings import Finding, FindingKind

GROUP = "ifc_gravity.checkers"


def load_checkers() -> tuple[dict[str, Checker], list[Finding]]:
    """By name, with a finding for each broken entry. An entry is a class, a checker or a tuple of them."""
    checkers: dict[str, Checker] = {}
    findings = []
    for entry in sorted(entry_points(group=GROUP), key=lambda one: one.name):
        try:
            found = entry.load()
            if isinstance(found, tuple):
                checkers |= {f"{entry.name}.{_name(one)}": one for one in found}
            else:
                checkers[entry.name] = found() if isinstance(found, type) else found
        except Exception as error:  # a broken plugin must not stop the others
            raise_if_out_of_memory()
            message = f'The checker "{entry.name}" could not be loaded ({type(error).__name__}: {error}).'
            findings.append(Finding(FindingKind.CHECKER_ERROR, message))
    return checkers, findings


def _name(checker: Checker) -> str:
    return checker.name if isinstance(checker, Deferred) else type(checker).__name__
