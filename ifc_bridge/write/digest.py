"""The wording and the sort order that all reports share."""

import math
import re
from collections import Counter, defaultdict
from collections.abc import Iterable
from functools import cache
from importlib.metadata import version

from design.results import CaseLoads, Check, MemberResult, Results, Status
from loadpath.display import Scale, Units
from loadpath.model.findings import Finding, FindingKind

SCOPE = (
    "Gravity loads only: wind, seismic and connections are not checked. "
    "An engineer must review these results."
)
CASE_NAMES = {"dead": "Dead", "live": "Live", "roof_live": "Roof live", "snow": "Snow"}
STATUS_NAMES = {status: status.value.replace("_", " ") for status in Status}

STATUS_COLORS = {
    Status.PASS: "#3f9d5a",
    Status.CONDITIONAL: "#3b82c4",
    Status.FAIL: "#d7301f",
    Status.NOT_CHECKED: "#e6a817",
}

STATED_KINDS = (FindingKind.UNMATCHED_ENTRY, FindingKind.UNUSED_SETTING, FindingKind.IMPLAUSIBLE_VALUE)
_NOT_XML = re.compile("[^\t\n\r -\ud7ff\ue000-\ufffd\U00010000-\U0010ffff]")
_FINDING_ORDER = {kind.value: place for place, kind in enumerate(FindingKind)}


@cache
def product_version() -> str:
    """The installed version of ifc-gravity."""
    return version("ifc-gravity")


def ratio(check: Check) -> float:
    """Demand over capacity, also for a check that found no capacity at all."""
    if check.capacity == 0:
        return math.inf if check.demand else 0.0
    return check.ratio


def ratio_text(value: float | None) -> str:
    """A ratio to two decimals, or "-" for none. One just over 1 reads 1.01, never 1.00."""
    if value is None or math.isnan(value):
        return "-"
    if value > 999:
        return ">999"
    # 1.004 must not read as 1.00 beside the word "fail".
    return f"{max(value, 1.01) if value > 1 else value:.2f}"


def governing_check(member: MemberResult) -> Check | None:
    """The check that sets a member's utilization, if it has one."""
    return max((check for check in member.checks if check.id == member.governing), key=ratio, default=None)


def title(member: MemberResult) -> str:
    """What reports call a member: its name, or else its type's, or else its class."""
    return member.name or member.type_name or member.ifc_class


def names(results: Results) -> dict[str, str]:
    """The name of every member and excluded element, by GlobalId."""
    return {item.guid: item.name for item in results.excluded} | {m.guid: title(m) for m in results.members}


def status_counts(results: Results) -> dict[Status, int]:
    """How many members have each status, zeros included."""
    count = Counter(member.status for member in results.members)
    return {status: count[status] for status in Status}


def worst_first(members: Iterable[MemberResult]) -> list[MemberResult]:
    """Failures, then the rest by utilization, and last the members that have none."""

    def rank(member: MemberResult) -> tuple[bool, float]:
        fails = member.status is Status.FAIL
        if member.utilization is None:
            return not fails, -math.inf if fails else math.inf
        return not fails, -member.utilization

    return sorted(members, key=rank)


def urgent_first(findings: Iterable[Finding]) -> list[Finding]:
    """The findings in the order of `FindingKind`, which puts the gravest first."""
    return sorted(findings, key=lambda finding: _FINDING_ORDER.get(finding.kind, len(_FINDING_ORDER)))


def unused(results: Results) -> list[str]:
    """What the project file states to no effect, or with a value that suggests a slip."""
    return [finding.message for finding in results.findings if finding.kind in STATED_KINDS]


def common_assumptions(results: Results, limit: int) -> list[tuple[str, int]]:
    """The assumptions that most members rest on, each with the number of members."""
    texts = (text for member in results.members for text in dict.fromkeys(member.assumptions))
    return Counter(texts).most_common(limit)


def common_conditions(results: Results) -> list[tuple[MemberResult, int]]:
    """One member for each size and requirement, with how many there are. The commonest come first."""
    alike = defaultdict(list)
    for member in results.members:
        if member.status is Status.CONDITIONAL:
            alike[member.role, member.section, member.requirement].append(member)
    return [(group[0], len(group)) for group in sorted(alike.values(), key=len, reverse=True)]


def unchecked_reasons(results: Results) -> list[tuple[str, int]]:
    """Each reason for not checking, with its number of members. The commonest come first."""
    unchecked = (member for member in results.members if member.status is Status.NOT_CHECKED)
    # What follows the first cause is particular to the member, such as its forces.
    return Counter((member.reason or "No reason given").split("; ")[0] for member in unchecked).most_common()


def total(loads: CaseLoads) -> float:
    """The four cases added: a measure of size only."""
    return loads.dead + loads.live + loads.roof_live + loads.snow


def spaced(word: str | None) -> str:
    """An id as words: "live_deflection" is "live deflection"."""
    return (word or "").replace("_", " ")


def xml_text(text: str) -> str:
    """The text with a space for each character that XML cannot hold."""
    return _NOT_XML.sub(" ", text)


def check_scale(check: Check, units: Units) -> Scale:
    """The one unit in which a check's demand and capacity are shown."""
    return units.scale(check.unit, max(abs(check.demand), abs(check.capacity)), check.id)


def demand_and_capacity(check: Check, units: Units) -> tuple[str, str]:
    """A check's demand and capacity as text, in one unit."""
    size = max(abs(check.demand), abs(check.capacity))
    return (
        units.quantity(check.demand, check.unit, check.id, size),
        units.quantity(check.capacity, check.unit, check.id, size),
    )


def weightiest_assumptions(results: Results) -> list[tuple[str, int, float]]:
    """Each with its number of members and their highest ratio. The most telling come first.

    A member counts for the square of its ratio, since one with room to spare survives a wrong guess.
    """
    ratios = defaultdict(list)
    for member in results.members:
        for text in dict.fromkeys(member.assumptions):
            ratios[text].append(member.utilization if (member.utilization or 0) > 0 else 0.0)
    ranked = sorted(ratios, key=lambda text: -sum(0.01 + min(one or 0.0, 1.0) ** 2 for one in ratios[text]))
    return [(text, len(ratios[text]), max(one or 0.0 for one in ratios[text])) for text in ranked]
