"""TRANSITIONAL: to give way to `Assessment.supplement`."""

from loadpath.analysis.member import Member


def checked_above_ground(member: Member) -> bool:
    from importlib import import_module

    from design.checking.registry import _BUILT_IN

    names = [
        name for name in _BUILT_IN if not name.startswith("foundations") and _BUILT_IN[name](member.element)
    ]
    found = (import_module(f"design.checkers.{name}").CHECKER for name in names)
    return any(
        one.checker.accepts(member) if hasattr(one, "checker") else one.accepts(member.element)
        for one in found
    )
