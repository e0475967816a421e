"""A sheet as a piece of HTML, for any page that includes `sheet_style()`."""

from html import escape
from importlib.resources import files
from itertools import groupby

from ifc_bridge.write.digest import STATUS_NAMES
from ifc_bridge.write.sheet.elevation_svg import elevation_svg
from ifc_bridge.write.sheet.parts import Block, Bullets, Cell, Chart, Elevation, Sheet, Table
from ifc_bridge.write.sheet.svg import chart_svg


def sheet_style() -> str:
    """The CSS that a sheet needs."""
    return files(__package__).joinpath("sheet.css").read_text(encoding="utf-8")


def sheet_html(sheet: Sheet) -> str:
    """A sheet as an `<article>`, with all its text escaped."""
    parts = [
        f'<article class="sheet"><h2>{escape(sheet.title)}</h2><p class="note">{escape(sheet.facts)}</p>',
        f'<div class="verdict {sheet.status}"><b>{STATUS_NAMES[sheet.status]}',
        f"{', ' if sheet.governing else ''}{escape(sheet.governing)}</b>",
        *(f"<p>{escape(remark)}</p>" for remark in sheet.remarks),
        "</div>",
    ]
    for section in sheet.sections:
        parts.append(f"<h3>{escape(section.heading)}</h3>")
        for drawn, blocks in groupby(section.blocks, key=lambda block: isinstance(block, Chart | Elevation)):
            content = "".join(map(_block, blocks))
            parts.append(f'<div class="charts">{content}</div>' if drawn else content)
    return "".join(parts) + "</article>"


def _block(block: Block) -> str:
    if isinstance(block, Table):
        return _table(block)
    if isinstance(block, Chart):
        return chart_svg(block)
    if isinstance(block, Elevation):
        return elevation_svg(block)
    if isinstance(block, Bullets):
        return f"<ul>{''.join(f'<li>{escape(text)}</li>' for text in block.texts)}</ul>"
    steps = "".join(f'<p class="step">{escape(step)}</p>' for step in block.steps)
    return (
        f'<div class="worked"><b>{escape(block.title)}</b> <span class="note">{escape(block.clause)}</span>'
        f'{steps}<p class="{"" if block.holds else "fail"}">{escape(block.conclusion)}</p></div>'
    )


def _table(table: Table) -> str:
    styles = [' class="number"' if header.startswith(">") else "" for header in table.headers]
    head = "".join(
        f"<th{style}>{escape(header.lstrip('>'))}</th>"
        for style, header in zip(styles, table.headers, strict=True)
    )
    rows = (
        "".join(f"<td{style}>{_cell(cell)}</td>" for style, cell in zip(styles, row, strict=True))
        for row in table.rows
    )
    return f"<table><thead><tr>{head}</tr></thead><tr>{'</tr><tr>'.join(rows)}</tr></table>"


def _cell(cell: str | Cell) -> str:
    if isinstance(cell, str):
        return escape(cell)
    text = f'<b class="fail">{escape(cell.text)}</b>' if cell.alarm else escape(cell.text)
    if cell.guid:
        text = f'<a data-guid="{escape(cell.guid)}">{text}</a>'
    return f'{text}<br><span class="note">{escape(cell.note)}</span>' if cell.note else text
