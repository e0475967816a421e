"""A calculation sheet, laid out for the terminal."""

from collections.abc import Iterator

import numpy as np
from rich.console import RenderableType
from rich.text import Text

from ifc_bridge.cli.blocks import bullets, heading, indented, line, status_word, table
from ifc_bridge.write.sheet.parts import Block, Bullets, Cell, Chart, Sheet, Table, Worked
from loadpath.display import significant

_POINTS = 9


def sheet_text(sheet: Sheet) -> Iterator[RenderableType]:
    """A sheet as blocks to print, with each diagram as a table of ordinates."""
    yield line(sheet.title, "bold")
    yield line(sheet.facts)
    yield Text("\nVerdict: ") + status_word(sheet.status) + line(sheet.governing and f", {sheet.governing}")
    yield from map(line, sheet.remarks)
    for section in sheet.sections:
        yield heading(section.heading)
        for block in section.blocks:
            yield from _block(block)


def _block(block: Block) -> Iterator[RenderableType]:
    if isinstance(block, Table):
        yield table(block.headers, ([_cell(cell) for cell in row] for row in block.rows))
    elif isinstance(block, Bullets):
        yield bullets(block.texts)
    elif isinstance(block, Chart):
        yield from _chart(block)
    elif isinstance(block, Worked):  # an elevation is only drawn; the member's own forces follow it in words
        yield indented(line(f"{block.title}: {block.clause}"))
        yield from (indented(indented(line(step))) for step in block.steps)
        yield indented(indented(line(block.conclusion, "" if block.holds else "bold red")))


def _cell(cell: str | Cell) -> Text:
    if isinstance(cell, str):
        return line(cell)
    text = line(cell.text, "bold red" if cell.alarm else "")
    if cell.guid and cell.guid not in (cell.text, cell.note):
        text += line(f"  {cell.guid}", "dim")
    return text + Text("\n") + line(cell.note) if cell.note else text


def _chart(chart: Chart) -> Iterator[RenderableType]:
    """A diagram becomes its ordinates: evenly along a member, and otherwise a few of each curve's points."""
    yield indented(line(chart.title))
    for curve in chart.curves:
        x, y = np.array(curve.x), np.array(curve.y)
        if chart.kind != "interaction" and curve.joined and (np.diff(x) >= 0).all():
            stations, peak = np.linspace(x[0], x[-1], _POINTS), x[np.abs(y).argmax()]
            stations[np.abs(stations - peak).argmin()] = peak
            x, y = stations, np.where(stations == peak, y[np.abs(y).argmax()], np.interp(stations, x, y))
        else:
            kept = np.unique(np.linspace(0, len(x) - 1, _POINTS).round().astype(int))
            x, y = x[kept], y[kept]
        headers = [f"at ({chart.x_unit})", *(f">{significant(round(value, 2))}" for value in x)]
        values = [significant(value if abs(value) > 1e-4 * np.abs(y).max() else 0.0) for value in y]
        yield indented(table(headers, [[f"{curve.label} ({chart.y_unit})".strip(), *values]]))
    if chart.forces:
        yield indented(bullets(f"{force} at {significant(at)} {chart.x_unit}" for at, force in chart.forces))
