"""The results as one page that needs nothing but a browser.

Sheets, plans and the 3D scene are stored compressed, and the page unpacks each when it is first wanted.
"""

import base64
import gzip
import hashlib
import json
import math
from collections import defaultdict
from collections.abc import Iterable, Iterator
from html import escape
from importlib.resources import files
from itertools import groupby

from jinja2 import Environment, StrictUndefined

from design.results import MemberResult, Results, Status
from ifc_bridge.write import digest
from ifc_bridge.write.files import StrPath, write_report
from ifc_bridge.write.outcome import exit_status, verdict
from ifc_bridge.write.page.plan import PlanDrawer, grid_angle
from ifc_bridge.write.page.scene import centre_lines, scene
from ifc_bridge.write.schedules import (
    Column,
    Schedule,
    Value,
    base_reactions,
    column_takedown,
    foundation_loads,
)
from ifc_bridge.write.sheet.build import Sheets
from ifc_bridge.write.sheet.html import sheet_html, sheet_style

_SHEETS_IN_A_PACK = 50
_SCRIPTS = ("data.js", "viewer.js", "analytical.js", "model.js", "plans.js", "members.js", "app.js")


def write_html(results: Results, path: StrPath, *, inputs: Iterable[StrPath] = ()) -> None:
    """Write the report. Raises InputError rather than replace one of `inputs`."""
    write_report(path, lambda: html_bytes(results), inputs)


def html_bytes(results: Results) -> bytes:
    """The content of the report, with its scripts, style and data inline."""
    environment = Environment(autoescape=True, undefined=StrictUndefined, trim_blocks=True)
    positions = {id(member): at for at, member in enumerate(results.members)}
    script = '"use strict";\n' + "\n".join(map(_asset, _SCRIPTS))
    page = environment.from_string(_asset("report.html.jinja")).render(
        results=results,
        units=results.units,
        digest=digest,
        verdict=verdict(results),
        outcome=exit_status(results).name.lower(),
        failing=[[(positions[id(one)], one) for one in group] for group in _failing_alike(results)],
        assumptions=digest.weightiest_assumptions(results),
        names=digest.names(results),
        members={member.guid for member in results.members},
        style=sheet_style() + _asset("report.css"),
        script=script,
        script_hash=base64.b64encode(hashlib.sha256(script.encode()).digest()).decode(),
        # No name can close the element or open a comment without a "<".
        index=_json(_index(results)).replace("<", "\\u003c"),
        packs=((name, _packed(content)) for name, content in _packs(results, positions)),
    )
    return page.encode("utf-8", errors="replace")


def _asset(name: str) -> str:
    return files("ifc_bridge.write.page").joinpath(name).read_text(encoding="utf-8")


def _json(content: object) -> str:
    return json.dumps(content, ensure_ascii=False, separators=(",", ":"))


def _packed(content: object) -> str:
    return base64.b64encode(gzip.compress(_json(content).encode(errors="replace"), 6, mtime=0)).decode()


def _failing_alike(results: Results) -> list[list[MemberResult]]:
    """Members of one size that fail in one way and need the same remedy are one line. Worst first."""
    groups = defaultdict(list)
    for member in digest.worst_first(one for one in results.members if one.status is Status.FAIL):
        groups[member.role, member.section, member.governing, member.requirement].append(member)
    return list(groups.values())


def _index(results: Results) -> dict[str, object]:
    """What the table and the 3D view need of each member, in the order of `FIELDS` in data.js."""
    positions = {member.guid: at for at, member in enumerate(results.members)}
    rows = [
        [
            *(one.guid, digest.title(one), one.storey or "", one.role, one.section or "", one.status),
            round(one.utilization, 4)
            if one.utilization is not None and math.isfinite(one.utilization)
            else None,
            digest.ratio_text(one.utilization),
            digest.spaced(one.governing),
            "; ".join(filter(None, (one.reason, one.requirement))),
            [positions[support.guid] for support in one.supports if support.guid in positions],
        ]
        for one in results.members
    ]
    sizes = [len(plan.members) for plan in results.plans]
    return {
        "members": rows,
        "colors": digest.STATUS_COLORS,
        "sheetsInAPack": _SHEETS_IN_A_PACK,
        "fullestLevel": sizes.index(max(sizes)) if sizes else 0,
        "angle": grid_angle(results),
        "levels": [
            [plan.name, plan.elevation, results.units.length(plan.elevation)] for plan in results.plans
        ],
    }


def _packs(results: Results, positions: dict[int, int]) -> Iterator[tuple[str, object]]:
    yield "scene", scene(results)
    yield "centre-lines", centre_lines(results)
    yield "columns", _schedule_html(column_takedown(results), positions)
    yield "foundations", _schedule_html(foundation_loads(results), positions, summed=True)
    yield "bases", _schedule_html(base_reactions(results), positions)
    drawer, sheets = PlanDrawer(results), Sheets(results)
    for number, plan in enumerate(results.plans):
        yield f"plan-{number}", drawer.svg(plan)
    for number, first in enumerate(range(0, len(results.members), _SHEETS_IN_A_PACK)):
        members = results.members[first : first + _SHEETS_IN_A_PACK]
        yield f"sheets-{number}", [sheet_html(sheets.of(member)) for member in members]


def _schedule_html(schedule: Schedule, positions: dict[int, int], summed: bool = False) -> str:
    columns = schedule.columns
    if not schedule.rows:
        return "<p>There are none.</p>"

    def cell(column: Column, value: Value) -> str:
        shown = column.shown(value)
        if isinstance(shown, float | int):
            return f'<td class="number">{round(shown, column.decimals) + 0.0:,.{column.decimals}f}</td>'
        return f"<td>{escape(shown or '')}</td>"

    parts = ["<table><thead><tr>"]
    for column in columns:
        style = "" if column.decimals is None else "number"
        parts.append(f'<th class="{style}">{column.title}<br><span class="note">{column.unit}</span></th>')
    parts.append("</tr></thead>")
    for group, rows in groupby(schedule.rows, key=lambda row: row.group):
        parts.append(f'<tbody><tr><th colspan="{len(columns)}">{group}</th></tr>' if group else "<tbody>")
        for row in rows:
            link = f' data-member="{positions[id(row.member)]}"' if row.member else ""
            parts.append(f"<tr{link}>{''.join(map(cell, columns, row.values))}</tr>")
        parts.append("</tbody>")
    if summed:
        sums: list[Value] = ["Total"]
        for at, column in enumerate(columns[1:], 1):
            adds_up = column.title in digest.CASE_NAMES.values()
            sums.append(sum(float(row.values[at] or 0) for row in schedule.rows) if adds_up else None)
        parts.append(f'<tbody><tr class="total">{"".join(map(cell, columns, sums))}</tr></tbody>')
    return "".join(parts) + "</table>"
