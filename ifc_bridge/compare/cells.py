"""A comparison as text, for the terminal and the page alike."""

from collections.abc import Iterator

from design.compare.comparison import Comparison, Entry, Measures
from design.compare.rates import CARBON_SOURCE, PRICE_SOURCE
from loadpath.display import Units
from loadpath.units import FOOT, INCH, PSF

UNKNOWN = "-"
BEATEN = "*"
SCOPE = (
    "Schematic design of an interior bay for gravity. Costs leave out columns and foundations. "
    "Wind, seismic and connections are not checked, and an engineer must review it."
)


def area_unit(units: Units) -> tuple[str, float]:
    """Its name, and its size in m²."""
    return ("sf", FOOT**2) if units is Units.US else ("m²", 1.0)


def headers(units: Units) -> list[tuple[str, str]]:
    """The title and unit of each figure."""
    area, us = area_unit(units)[0], units is Units.US
    size = "in" if us else "mm"
    return [
        ("Cost", f"$/{area}"),
        ("Weight", "psf" if us else "kPa"),
        ("Slab", size),
        ("Depth", size),
        ("Live sag", size),
        ("Walking", "% g"),
        ("Fire", "h"),
        ("CO2e", f"kg/{area}"),
        ("Column", "load"),
        ("Footing", "load"),
        ("Forms", f"{area}/{area}"),
        ("Lead", "weeks"),
    ]


def figures(measures: Measures, comparison: Comparison) -> list[str]:
    """The cells of one row of the table."""
    us, area = comparison.brief.units is Units.US, area_unit(comparison.brief.units)[1]
    size = INCH if us else 1e-3

    def shown(value: float | None, unit: float, places: int) -> str:
        return UNKNOWN if value is None else f"{value / unit:,.{places}f}"

    return [
        shown(measures.cost, 1 / area, 2 if us else 0),
        shown(measures.weight, PSF if us else 1e3, 0 if us else 2),
        shown(measures.slab_depth, size, 2 * us),
        shown(measures.total_depth, size, 1 * us),
        shown(measures.live_deflection, size, 2 if us else 1),
        shown(measures.vibration.acceleration if measures.vibration else None, 0.01, 2),
        UNKNOWN if measures.fire_rating is None else f"{measures.fire_rating:g}",
        shown(measures.carbon, 1 / area, 1 * us),
        *(f"{round(100 * change):+d}%" for change in comparison.load_changes(measures)),
        shown(measures.formwork if measures.quantities else None, 1.0, 2),
        shown(measures.lead_time, 1.0, 0),
    ]


def rows(comparison: Comparison) -> list[Entry]:
    """The model's own floor, if there is one, and then each system."""
    return [*filter(None, [comparison.existing]), *comparison.entries]


def title(comparison: Comparison) -> str:
    """The bay and its loads, in one line."""
    bay, units = comparison.brief.bay, comparison.brief.units
    return (
        f"{units.length(bay.x)} x {units.length(bay.y)} bay, live load {units.pressure(bay.live)}, "
        f"superimposed dead load {units.pressure(bay.superimposed_dead)}, {comparison.brief.settings.code}"
    )


def footnotes(comparison: Comparison) -> Iterator[str]:
    """The notes under the table."""
    brief, rates = comparison.brief, comparison.brief.rates
    if any(entry.beaten_by for entry in comparison.entries):
        yield f"{BEATEN} Another system beats it on cost, depth and weight together."
    if baseline := comparison.baseline:
        yield f"Column and footing loads are for one floor, against: {baseline.name.lower()}."
    unmet = ", so the limit is not applied to them" if brief.settings.vibration_limit else ""
    yield f"Walking vibration is not evaluated for cast concrete and plank floors{unmet}."
    edited = [f"{'your rates, and otherwise ' * bool(own)}" for own in (rates.prices, rates.carbon)]
    yield f"Prices: {edited[0]}{PRICE_SOURCE}. Index {rates.index:g}."
    yield f"Carbon: {edited[1]}{CARBON_SOURCE}."
    yield SCOPE
