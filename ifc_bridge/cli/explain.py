"""`ifc-gravity explain`: one member's calculation."""

from collections.abc import Iterator

from rich.console import RenderableType
from rich.text import Text

from design.results import Results
from ifc_bridge.cli.blocks import heading, indented, line
from ifc_bridge.cli.lookup import find_member
from ifc_bridge.cli.sheet import sheet_text
from ifc_bridge.cli.way_down import way_down
from ifc_bridge.write.digest import SCOPE
from ifc_bridge.write.sheet.build import Sheets


def explanation(results: Results, query: str) -> Iterator[RenderableType]:
    """The sheet of the member that `query` names, and its load path to the ground, ready to print."""
    member = find_member(results, query)
    yield from sheet_text(Sheets(results).of(member))
    yield heading("Way to the ground (each member's reactions, the cases summed)")
    yield indented(way_down(results, member))
    yield Text("\n") + line(SCOPE)
