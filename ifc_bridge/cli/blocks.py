"""The pieces that terminal output is made of. All text enters through `line`."""

from collections.abc import Iterable, Sequence

from rich.console import RenderableType
from rich.padding import Padding
from rich.table import Table
from rich.text import Text

from design.results import Status
from ifc_bridge.cli.terminal import printable
from ifc_bridge.write.digest import STATUS_NAMES

STATUS_STYLES = {
    Status.PASS: "green",
    Status.CONDITIONAL: "cyan",
    Status.FAIL: "bold red",
    Status.NOT_CHECKED: "yellow",
}


def line(text: str, style: str = "") -> Text:
    """Text in a rich style, made safe to print."""
    return Text(printable(text), style=style)


def status_word(status: Status) -> Text:
    """A status in words, in its color."""
    return line(STATUS_NAMES[status], STATUS_STYLES[status])


def heading(text: str) -> Text:
    """A bold line after a blank one."""
    return Text("\n") + line(text, "bold")


def indented(block: RenderableType) -> Padding:
    """The block, moved two columns to the right."""
    return Padding(block, (0, 0, 0, 2), expand=False)


def bullets(texts: Iterable[str]) -> Padding:
    """An indented list whose long items wrap under themselves."""
    grid = Table.grid(padding=(0, 1))
    grid.add_column()
    grid.add_column(overflow="fold")
    for text in texts:
        grid.add_row("-", line(text))
    return indented(grid)


def table(headers: Sequence[str], rows: Iterable[Sequence[str | Text]]) -> Padding:
    """An indented table. A header that starts with ">" marks numbers; with "=", text that must not wrap."""
    made = Table(box=None, pad_edge=False, header_style="dim")
    for header in headers:
        made.add_column(
            header.lstrip(">="),
            justify="right" if header.startswith(">") else "left",
            no_wrap=header.startswith((">", "=")),
            overflow="fold",
        )
    for row in rows:
        made.add_row(*(line(cell) if isinstance(cell, str) else cell for cell in row))
    return indented(made)
