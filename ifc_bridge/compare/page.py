"""A comparison as one page with no scripts: the table, then each system's sketch, takeoff and sheets."""

from collections.abc import Iterator
from importlib.resources import files

from jinja2 import Environment, StrictUndefined

from design.compare.comparison import Comparison, Measures
from design.compare.rates import ITEMS
from design.results import MemberResult
from ifc_bridge.compare import cells
from ifc_bridge.compare.rates_file import shown_unit
from ifc_bridge.compare.sketch import sketch
from ifc_bridge.write.sheet.build import sheet
from ifc_bridge.write.sheet.html import sheet_html, sheet_style
from loadpath.display import significant


def comparison_html(comparison: Comparison) -> bytes:
    """The comparison as one self-contained page."""
    brief, units = comparison.brief, comparison.brief.units
    area_name, area = cells.area_unit(units)

    def takeoff(measures: Measures) -> Iterator[tuple[str, ...]]:
        for item, amount in measures.quantities.items():
            (unit, size), price = shown_unit(item, units), brief.rates.price_of(item)
            carbon = amount * area * brief.rates.carbon_of(item)
            priced = (f"{price * size:,.2f}", f"{amount * area * price:,.2f}") if price else ("", "")
            yield (
                ITEMS[item].label,
                f"{significant(amount * area / size)} {unit}",
                *priced,
                f"{carbon:.2f}" * bool(carbon),
            )

    def calculation(member: MemberResult) -> str:
        others = [one.guid for one in member.sources] + [one.guid for one in member.supports]
        names = {guid: guid for guid in (*others, *(check.at for check in member.checks)) if guid}
        return sheet_html(sheet(member, units, brief.settings.code, names))

    environment = Environment(autoescape=True, undefined=StrictUndefined, trim_blocks=True)
    page = environment.from_string(_asset("page.html.jinja")).render(
        comparison=comparison,
        names={entry.id: entry.name for entry in comparison.entries},
        cells=cells,
        units=units,
        area=area_name,
        sketch=sketch,
        takeoff=takeoff,
        calculation=calculation,
        style=sheet_style() + _asset("page.css"),
    )
    return page.encode("utf-8", errors="replace")


def _asset(name: str) -> str:
    return files(__package__).joinpath(name).read_text(encoding="utf-8")
