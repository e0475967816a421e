"""What is on a member's calculation sheet."""

from collections import defaultdict
from collections.abc import Iterator, Mapping, Sequence

from design.results import CASES, CaseLoads, Check, MemberResult, Results, Status
from design.results.drawings import FrameForces, Loading
from ifc_bridge.write import digest
from ifc_bridge.write.digest import total
from ifc_bridge.write.sheet.charts import charts
from ifc_bridge.write.sheet.elevations import frame_blocks
from ifc_bridge.write.sheet.equations import worked
from ifc_bridge.write.sheet.parts import Block, Bullets, Cell, Section, Sheet, Table
from loadpath.codes import Code
from loadpath.display import Units

_LOADS_SHOWN = 15
_CHECKS_SHOWN = 20  # a member with more shows the worst few of each kind
_WORST_OF_A_KIND = 3
_ROWS_ALONG = 12
_INPUTS_SHOWN = 12
_UNREDUCED = ("deck", "roof_deck", "plank")


class Sheets:
    """Makes the sheets of one set of results."""

    def __init__(self, results: Results) -> None:
        self._results = results
        self._names = digest.names(results)
        self._frames = {one.step_id: frame for frame in results.frames for one in frame.segments}
        self._findings = defaultdict(list)
        for finding in results.findings:
            for guid in finding.guids:
                self._findings[guid].append(finding.message)

    def of(self, member: MemberResult) -> Sheet:
        """A member's sheet, with the findings that name it."""
        results = self._results
        findings, frame = self._findings.get(member.guid, ()), self._frames.get(member.step_id)
        return sheet(member, results.units, results.code, self._names, findings, frame)


def sheet(
    member: MemberResult,
    units: Units,
    code: Code,
    names: Mapping[str, str] | None = None,
    findings: Sequence[str] = (),
    frame: FrameForces | None = None,
) -> Sheet:
    """A member's sheet. `names` are those of other elements, by GlobalId; it is part of `frame`."""
    names = names or {}
    facts = (member.guid, member.ifc_class, member.storey, member.role, member.material)
    remarks = {
        "Reason": member.reason,
        "Remedy" if member.status is Status.FAIL else "Requires": member.requirement,
    }
    sections: dict[str, Sequence[Block]] = {
        "Findings": _bullets(findings),
        "Stated inputs": _bullets(_stated(member)),
        "Assumptions": _bullets(_assumptions(member)),
        "Loads by source (unfactored, unreduced)": list(_sources(member, units)),
        "Reduction": _bullets(_reduction(member, units)),
        "Load at the foot of each storey": _storeys(member, units),
        "Loads along the beam (unfactored, reduced)": _along(member.loading, units),
        "Its frame, under dead plus live load (unfactored, unreduced, first order)": (
            frame_blocks(frame, member.step_id, units) if frame else []
        ),
        "Diagrams": _diagrams(member, units, code),
        f"Checks ({code.upper()})": list(_checks(member.checks, units, names)),
        "Limit states": [worked(check, units) for check in _worst_of_each(member.checks, 1)],
        "Advice, which decides no verdict": [worked(one, units) for one in _worst_of_each(member.advice, 1)],
        "Design quantities": _bullets(
            [
                f"{digest.spaced(term.symbol)}: {units.quantity(term.value, term.unit, term.symbol)}"
                for term in member.figures
            ]
        ),
        "Reactions (unfactored, unreduced)": _reactions(member, units, names),
    }
    return Sheet(
        title=digest.title(member),
        facts=", ".join(filter(None, (*facts, digest.spaced(member.system), member.section))),
        status=member.status,
        governing=f"{digest.ratio_text(member.utilization)} in {digest.spaced(member.governing)}"
        if member.governing
        else "",
        remarks=tuple(f"{label}: {text}" for label, text in remarks.items() if text),
        sections=tuple(Section(heading, tuple(blocks)) for heading, blocks in sections.items() if blocks),
    )


def _bullets(texts: Sequence[str]) -> list[Block]:
    return [Bullets(tuple(texts))] if texts else []


def _stated(member: MemberResult) -> list[str]:
    """The stated inputs, cut short: a wall low in a building has one for every slab above it."""
    inputs = sorted(
        (one for one in member.inputs if not one.assumed), key=lambda one: one.name == "slab_weight"
    )
    texts = list(dict.fromkeys(f"{one.text} ({one.origin})" for one in inputs))
    more = len(texts) - _INPUTS_SHOWN
    return [*texts[:_INPUTS_SHOWN], f"and {more} more, in the results file"] if more > 1 else texts


def _assumptions(member: MemberResult) -> list[str]:
    origins = {
        item.text: "" if item.origin in item.text else f" ({item.origin})"
        for item in member.inputs
        if item.assumed
    }
    return [text + origins.get(text, "") for text in dict.fromkeys((*origins, *member.assumptions))]


def _load_table(
    header: str, loads: list[tuple[Cell, CaseLoads]], sums: dict[str, CaseLoads], units: Units
) -> Table:
    loads = sorted(loads, key=lambda entry: -abs(total(entry[1])))
    shown = [*(load for _, load in loads), *sums.values()]
    cases = [case for case in CASES if case == "dead" or any(getattr(load, case) for load in shown)]

    def row(label: str | Cell, *parts: CaseLoads) -> tuple[str | Cell, ...]:
        return label, *(units.force(sum(getattr(part, case) for part in parts)) for case in cases)

    rows = [row(*entry) for entry in loads[:_LOADS_SHOWN]]
    if rest := [load for _, load in loads[_LOADS_SHOWN:]]:
        rows.append(row(f"{len(rest):,} smaller {header.lower()}s", *rest))
    rows += [row(*entry) for entry in sums.items()]
    return Table((header, *(f">{digest.CASE_NAMES[case]}" for case in cases)), tuple(rows))


def _sources(member: MemberResult, units: Units) -> Iterator[Block]:
    sums = {"Total": member.carried}
    if total(member.unsupported):
        sums["of which unsupported"] = member.unsupported
    if member.tributary:
        use = "which it is checked for" if member.checked_by_tributary else "which does not govern"
        sums[f"By tributary area, {use}"] = member.tributary
    if total(member.doubtful):
        sums["Doubtful, beside the total"] = member.doubtful
    if member.sources:
        yield _load_table("Source", [(Cell(s.label, guid=s.guid), s) for s in member.sources], sums, units)


def _reactions(member: MemberResult, units: Units, names: Mapping[str, str]) -> list[Block]:
    loads: list[tuple[Cell, CaseLoads]] = [
        (Cell(names.get(one.guid) or one.guid, guid=one.guid) if one.guid else Cell("the ground"), one)
        for one in member.supports
    ]
    if total(member.unsupported):
        loads.append((Cell("no support", alarm=True), member.unsupported))
    return [_load_table("Support", loads, {}, units)] if loads else []


def _reduction(member: MemberResult, units: Units) -> list[str]:
    floors = f"; floors carried: {member.floors}" if member.floors else ""
    lines = [f"Tributary area {units.area(member.tributary_area)}{floors}"]
    if member.role == "slab":
        if member.system in _UNREDUCED:
            return [*lines, "Its own checks take the live load unreduced"] if member.checks else lines
        return [*lines, "Any reduction is made panel by panel, in its checks"] if member.checks else lines
    for name, load, factor in (
        ("Live load", member.carried.live, member.live_reduction),
        ("Roof live load", member.carried.roof_live, member.roof_live_reduction),
    ):
        if load:
            lines.append(f"{name} {units.force(load)} x {factor:.3f} = {units.force(load * factor)}")
    if member.loading and len(member.loading.supports) > 2:
        lines.append("These are the factors of its longest span; each span is reduced for its own area")
    return lines


def _storeys(member: MemberResult, units: Units) -> list[Block]:
    cases = [case for case in CASES if any(getattr(storey, case) for storey in member.storeys)]
    rows: tuple[tuple[str | Cell, ...], ...] = tuple(
        (
            Cell(
                storey.under or "between levels",
                f"{units.length(storey.bottom)} to {units.length(storey.top)}",
            ),
            units.area(storey.tributary_area),
            *(units.force(getattr(storey, case)) for case in cases),
            f"{storey.live_reduction:.3f}",
            units.force(storey.factored),
        )
        for storey in member.storeys
    )
    headers = ("Under", ">Area", *(f">{digest.CASE_NAMES[case]}" for case in cases), ">L/Lo", ">Factored")
    return [Table(headers, rows)] if rows else []


def _along(span: Loading | None, units: Units) -> list[Block]:
    if span is None or not 0 < len(span.loads) <= _ROWS_ALONG:
        return []
    names = (">Dead", ">Live", ">Roof live", ">Snow", ">Drifted snow")
    used = _loaded_cases(span)
    rows = []
    for start, end, *forces in span.loads:
        if end - start < 1e-3:
            rows.append((f"at {units.length(start)}", *(units.force(forces[case]) for case in used)))
        else:
            place = f"{units.length(start)} to {units.length(end)}"
            rows.append((place, *(units.line_load(forces[case] / (end - start)) for case in used)))
    supports = ", ".join(map(units.length, span.supports)) or "none of its own length"
    extent = f"Length in plan {units.length(span.length)}; supports at {supports}"
    return [Bullets((extent,)), Table(("Place", *(names[case] for case in used)), tuple(rows))]


def _loaded_cases(span: Loading) -> list[int]:
    """Positions among the five cases. Drifted snow is left out where it equals the balanced snow."""
    drifts = any(row[5] != row[6] for row in span.loads)
    return [case for case in range(5 if drifts else 4) if any(row[2 + case] for row in span.loads)]


def _diagrams(member: MemberResult, units: Units, code: Code) -> list[Block]:
    drawn: list[Block] = list(charts(member, units, code))
    if drawn and member.loading and member.checks and member.material in ("concrete", "precast"):
        pinned = member.loading.rigidity and not any(one.kind == "moment" for one in member.diagrams)
        note = "The diagrams run between the centres of supports" + (
            ", with no end restraint" if pinned else ""
        )
        drawn.append(Bullets((f"{note}. Checks are made at their critical sections, and may differ",)))
    return drawn


def _worst_of_each(checks: Sequence[Check], most: int) -> list[Check]:
    kinds: dict[str, list[Check]] = defaultdict(list)
    for check in checks:
        kinds[check.id].append(check)
    return [check for own in kinds.values() for check in sorted(own, key=digest.ratio, reverse=True)[:most]]


def _checks(checks: Sequence[Check], units: Units, names: Mapping[str, str]) -> Iterator[Block]:
    if not checks:
        return
    shown = checks if len(checks) <= _CHECKS_SHOWN else _worst_of_each(checks, _WORST_OF_A_KIND)
    rows = []
    for check in shown:
        place = [check.location]
        if check.at and (name := names.get(check.at) or check.at) not in check.location:
            place.append(name)
        rows.append(
            (
                Cell(digest.spaced(check.id), ", ".join(filter(None, place)), check.at),
                *digest.demand_and_capacity(check, units),
                Cell(digest.ratio_text(digest.ratio(check)), alarm=digest.ratio(check) > 1),
                Cell(", ".join(filter(None, (check.clause, check.limit_state))), check.combination),
            )
        )
    yield Table(("Check", ">Demand", ">Capacity", ">Ratio", "Clause and combination"), tuple(rows))
    if len(shown) < len(checks):
        failing = sum(digest.ratio(check) > 1 for check in checks)
        yield Bullets(
            (
                f"These are the worst {_WORST_OF_A_KIND} of each kind, out of {len(checks):,} checks "
                f"of which {failing or 'none'} fail. The workbook and the results file list every one",
            )
        )
