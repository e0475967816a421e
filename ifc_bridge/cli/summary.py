"""The screenful that ends a check."""

from collections.abc import Iterator, Sequence
from pathlib import Path

from rich.console import RenderableType
from rich.text import Text

from design.results import CASES, MemberResult, Results, Status
from ifc_bridge.cli.blocks import STATUS_STYLES, bullets, heading, indented, line, status_word, table
from ifc_bridge.write import digest
from ifc_bridge.write.outcome import Exit, exit_status, verdict
from loadpath.model.findings import FindingKind

_FAILURES_SHOWN = 10
_MEMBERS_SHOWN = 5
_REASONS_SHOWN = 3
_FINDINGS_SHOWN = 5
# A mistyped entry or a missing load case changes every number, so these are never cut from the list.
_ALWAYS_SHOWN = (
    *digest.STATED_KINDS,
    FindingKind.IMBALANCE,
    FindingKind.SNOW_NOT_CONSIDERED,
    FindingKind.LINK_MISALIGNED,
    FindingKind.DAMAGED_FILE,
    FindingKind.DANGLING_REFERENCE,
    FindingKind.IMPLAUSIBLE_UNITS,
)
_VERDICT_STYLES = {Exit.OK: "bold green", Exit.FAILS: "bold red", Exit.INCOMPLETE: "bold yellow"}


def summary(results: Results, written: Sequence[Path]) -> Iterator[RenderableType]:
    """Blocks to print: the counts, worst members, balance, findings, files written and verdict."""
    yield line(f"{results.model} ({results.code}: {results.code.asce7}, {results.code.aisc360})", "bold")
    counts = [
        line(f"{count:,} {digest.STATUS_NAMES[status]}", STATUS_STYLES[status] if count else "")
        for status, count in digest.status_counts(results).items()
    ]
    yield Text(", ").join(counts) + f"; {len(results.excluded):,} excluded"
    yield from _worst_members(results)
    yield from _unchecked(results)
    yield from _balance(results)
    yield from _findings(results)
    yield heading("Written")
    yield bullets(map(str, written))
    yield Text("\n") + line(verdict(results), _VERDICT_STYLES[exit_status(results)])
    yield line(digest.SCOPE)


def _worst_members(results: Results) -> Iterator[RenderableType]:
    ranked = [m for m in digest.worst_first(results.members) if m.status is not Status.NOT_CHECKED]
    if not ranked:
        return
    failures = sum(member.status is Status.FAIL for member in ranked)
    shown = ranked[: max(_MEMBERS_SHOWN, min(failures, _FAILURES_SHOWN))]
    yield heading("Worst members")
    yield table(("=Status", ">Ratio", "=GlobalId", "Member"), map(_member_row, shown))
    if failures > len(shown):
        yield indented(line(f"and {failures - len(shown):,} more that fail"))


def _member_row(member: MemberResult) -> tuple[Text, str, str, Text]:
    about = line(", ".join(filter(None, (digest.title(member), member.storey))))
    if member.governing:
        about += line(f": {member.governing.replace('_', ' ')}")
    if member.requirement:
        label = "Remedy" if member.status is Status.FAIL else "Requires"
        about += Text("\n") + line(f"{label}: {member.requirement}", "italic")
    elif member.reason:
        about += Text("\n") + line(member.reason, "italic")
    return status_word(member.status), digest.ratio_text(member.utilization), member.guid, about


def _unchecked(results: Results) -> Iterator[RenderableType]:
    reasons = digest.unchecked_reasons(results)
    if not reasons:
        return
    lines = [f"{count:,}: {reason}" for reason, count in reasons[:_REASONS_SHOWN]]
    if others := sum(count for _, count in reasons[_REASONS_SHOWN:]):
        lines.append(f"{others:,} for other reasons")
    yield heading("Not checked")
    yield bullets(lines)


def _balance(results: Results) -> Iterator[RenderableType]:
    rows = []
    for case in CASES:
        balance = getattr(results.balance, case)
        forces = balance.applied, balance.foundations, balance.unsupported
        if any(forces) or case == "dead":
            rows.append((digest.CASE_NAMES[case], *map(results.units.force, forces)))
    yield heading("Balance")
    yield table(("Case", ">Applied", ">Foundations", ">Unsupported"), rows)


def _findings(results: Results) -> Iterator[RenderableType]:
    findings = digest.urgent_first(results.findings)
    if not findings:
        return
    shown = [f for i, f in enumerate(findings) if i < _FINDINGS_SHOWN or f.kind in _ALWAYS_SHOWN]
    yield heading("Findings")
    yield bullets(finding.message for finding in shown)
    if len(findings) > len(shown):
        yield indented(line(f"and {len(findings) - len(shown):,} more in the report and the results"))
