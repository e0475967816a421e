"""What a run comes to: its exit status, and the same in a sentence."""

from collections import Counter
from enum import IntEnum

from design.results import CASES, Results, Status

# Newtons. Rounding in sums of a building's loads stays far below this.
_NO_LOAD = 1e-3


class Exit(IntEnum):
    """The exit statuses of the command."""

    OK = 0
    FAILS = 1
    COULD_NOT_RUN = 2
    INCOMPLETE = 3


def has_unsupported_load(results: Results) -> bool:
    """Whether some load, in any case, has no path to the ground."""
    # Written so that a load that is not a number counts as unsupported.
    return not all(abs(getattr(results.balance, case).unsupported) <= _NO_LOAD for case in CASES)


def is_balanced(results: Results) -> bool:
    """Whether, in every case, the applied load equals the foundation load plus the unsupported load."""
    return all(getattr(results.balance, case).closes for case in CASES)


def exit_status(results: Results) -> Exit:
    """A failure outranks a gap in the checking, which outranks success."""
    statuses = {member.status for member in results.members}
    if Status.FAIL in statuses:
        return Exit.FAILS
    if Status.NOT_CHECKED in statuses or has_unsupported_load(results) or not is_balanced(results):
        return Exit.INCOMPLETE
    return Exit.OK


def verdict(results: Results) -> str:
    """One sentence on the whole run, such as "2 members fail." """
    count = Counter(member.status for member in results.members)
    failing, unchecked = count[Status.FAIL], count[Status.NOT_CHECKED]
    gaps = []
    if unchecked:
        gaps.append(f"{_members(unchecked)} {'is' if unchecked == 1 else 'are'} not checked")
    if has_unsupported_load(results):
        gaps.append("some load has no way to the ground")
    if not is_balanced(results):
        gaps.append("the loads do not balance")
    if failing:
        return "; ".join([f"{_members(failing)} {'fails' if failing == 1 else 'fail'}", *gaps]) + "."
    if gaps:
        return f"Nothing fails, but {' and '.join(gaps)}."
    if count[Status.CONDITIONAL]:
        return f"Every member holds, {count[Status.CONDITIONAL]:,} of them on a stated condition."
    return "Every member passes."


def _members(count: int) -> str:
    return f"{count:,} member" + ("" if count == 1 else "s")
