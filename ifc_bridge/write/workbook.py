"""The results as an Excel workbook, with numbers as numbers and names as text."""

import io
import math
from collections.abc import Iterable, Iterator
from typing import Any

import xlsxwriter

from design.results import CASES, Results
from ifc_bridge.write import digest
from ifc_bridge.write.files import StrPath, write_report
from ifc_bridge.write.outcome import verdict
from ifc_bridge.write.schedules import (
    Column,
    Row,
    Schedule,
    Value,
    area,
    base_reactions,
    by_case,
    case_columns,
    column_takedown,
    force,
    foundation_loads,
)

_MOST_ROWS = 1_048_575  # of a worksheet, under its header
_WIDEST = 60


def write_xlsx(results: Results, path: StrPath, *, inputs: Iterable[StrPath] = ()) -> None:
    """Write the workbook. Raises InputError rather than replace one of `inputs`."""
    write_report(path, lambda: xlsx_bytes(results), inputs)


def xlsx_bytes(results: Results) -> bytes:
    """The content of the workbook: the summary, then a worksheet for each schedule."""
    stream = io.BytesIO()
    schedules = {
        "Members": _members(results),
        "Checks": _checks(results),
        "Column takedown": column_takedown(results),
        "Foundation loads": foundation_loads(results),
        "Base reactions": base_reactions(results),
        "Assumptions": _assumptions(results),
        "Findings": _findings(results),
    }
    with xlsxwriter.Workbook(stream, {"in_memory": True}) as book:
        summary = _add(book, "Summary", _balance(results))
        notes = (
            verdict(results),
            f"Model: {results.model}",
            f"Code: {results.code.upper()}",
            f"ifc-gravity {digest.product_version()}",
            digest.SCOPE,
        )
        for row, note in enumerate(notes, len(CASES) + 2):
            _write_text(summary, row, 0, note)
        for name, schedule in schedules.items():
            for page, first in enumerate(range(0, len(schedule.rows) or 1, _MOST_ROWS), 1):
                part = Schedule(schedule.columns, schedule.rows[first : first + _MOST_ROWS])
                _add(book, name if page == 1 else f"{name} {page}", part)
    return stream.getvalue()


def _add(book: Any, name: str, schedule: Schedule) -> Any:
    sheet, rows, columns = book.add_worksheet(name), schedule.rows, _by_column(schedule)
    head = book.add_format({"bold": True, "bottom": 1})
    for at, (column, values) in enumerate(columns):
        title = f"{column.title} ({column.unit})" if column.unit else column.title
        sheet.write_string(0, at, title, head)
        style = book.add_format({"num_format": f"#,##0.{'0' * (column.decimals or 0)}".rstrip(".")})
        for row, value in enumerate(map(column.shown, values), 1):
            if isinstance(value, str):
                _write_text(sheet, row, at, value)
            elif value is not None and math.isfinite(value):
                sheet.write_number(row, at, value, style)
        longest = max((len(value) for value in values if isinstance(value, str)), default=8)
        sheet.set_column(at, at, min(max(longest, len(title) + 2) + 2, _WIDEST))
    sheet.freeze_panes(1, 0)
    sheet.autofilter(0, 0, len(rows), len(columns) - 1)
    return sheet


def _by_column(schedule: Schedule) -> list[tuple[Column, list[Value]]]:
    """Each column with its values, led by the stack and the GlobalId where rows have them."""
    rows = schedule.rows
    columns = [(column, [row.values[at] for row in rows]) for at, column in enumerate(schedule.columns)]
    if any(row.member for row in rows):
        columns.insert(0, (Column("GlobalId"), [row.member.guid if row.member else None for row in rows]))
    if any(row.group for row in rows):
        columns.insert(0, (Column("Stack"), [row.group for row in rows]))
    return columns


def _write_text(sheet: Any, row: int, column: int, text: str) -> None:
    text = text.encode("utf-8", errors="replace").decode()
    if text.startswith("<r>") and text.endswith("</r>"):  # XlsxWriter would store this as markup
        sheet.write_rich_string(row, column, text[0], text[1], text[2:])
    elif text:
        sheet.write_string(row, column, text)


def _balance(results: Results) -> Schedule:
    sides = ("applied", "foundations", "unsupported")
    return Schedule(
        (Column("Case"), *(force(side.capitalize(), results.units) for side in sides)),
        tuple(
            Row(None, (name, *(getattr(getattr(results.balance, case), side) for side in sides)))
            for case, name in digest.CASE_NAMES.items()
        ),
    )


def _members(results: Results) -> Schedule:
    units = results.units
    columns = (
        *map(Column, ("Name", "Storey", "Role", "System", "Material", "Section", "Status")),
        *(Column("Utilization", 2), Column("Governing check"), *case_columns(units)),
        *(force("Own weight", units), force("Unsupported", units), area("Tributary area", units)),
        *(Column("L/Lo", 3), Column("Requirement or remedy"), Column("Reason")),
    )
    rows = (
        Row(
            m,
            (
                *(m.name, m.storey, m.role, m.system, m.material, m.section, m.status.value),
                *(m.utilization, m.governing, *by_case(m.carried)),
                *(m.self_weight, digest.total(m.unsupported), m.tributary_area),
                *(m.live_reduction, m.requirement, m.reason),
            ),
        )
        for m in digest.worst_first(results.members)
    )
    return Schedule(columns, tuple(rows))


def _checks(results: Results) -> Schedule:
    def rows() -> Iterator[Row]:
        for member in digest.worst_first(results.members):
            for decides, checks in (("yes", member.checks), ("no", member.advice)):
                for check in checks:
                    factor, unit = digest.check_scale(check, results.units)
                    what = member.name, check.id, check.location, check.at
                    numbers = check.demand / factor, check.capacity / factor, unit, digest.ratio(check)
                    basis = check.clause, check.limit_state, check.combination, decides
                    yield Row(member, (*what, *numbers, *basis))

    columns = (
        *map(Column, ("Name", "Check", "Location", "At")),
        *(Column("Demand", 2), Column("Capacity", 2), Column("Unit"), Column("Ratio", 2)),
        *map(Column, ("Clause", "Limit state", "Combination", "Decides the verdict")),
    )
    return Schedule(columns, tuple(rows()))


def _assumptions(results: Results) -> Schedule:
    inputs = {one.text: one for member in results.members for one in member.inputs if one.assumed}
    rows = []
    for text, count, ratio in digest.weightiest_assumptions(results):
        given, value, unit = inputs.get(text), None, None
        if given and not isinstance(given.value, str):
            factor, unit = results.units.scale(given.unit, given.value, given.name)
            value = given.value / factor
        rows.append(Row(None, (text, given.origin.value if given else None, value, unit, count, ratio)))
    columns = (
        *(Column("Assumption"), Column("Origin"), Column("Value", 2), Column("Unit")),
        *(Column("Members", 0), Column("Highest ratio", 2)),
    )
    return Schedule(columns, tuple(rows))


def _findings(results: Results) -> Schedule:
    findings = digest.urgent_first(results.findings)
    return Schedule(
        (Column("Kind"), Column("Finding"), Column("Elements", 0)),
        tuple(Row(None, (finding.kind, finding.message, len(finding.guids))) for finding in findings),
    )
