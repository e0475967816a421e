"""The rates file: prices, carbon factors and lead times in place of the defaults."""

import math
import re
from collections.abc import Iterable
from pathlib import Path
from textwrap import wrap
from typing import Any

from design.compare.rates import CARBON_SOURCE, ITEMS, LEAD_WEEKS, PRICE_SOURCE, Rates
from ifc_bridge.errors import InputError
from ifc_bridge.project.document import read_document
from loadpath.display import Units
from loadpath.units import FOOT, GRAVITY, POUND

# The size of each unit that an item may be given in. The first is the US one.
_UNITS = {
    "kg": {"lb": POUND / GRAVITY, "kg": 1.0, "tonne": 1000.0},
    "m2": {"sf": FOOT**2, "m2": 1.0},
    "m3": {"cf": FOOT**3, "m3": 1.0, "cy": 27 * FOOT**3},
    "each": {"each": 1.0},
}
_RATE = re.compile(r"\$? ?(\d{1,9}(?:\.\d*)?|\.\d+) ?(?:/|per )? ?([a-z]+[23]?)")
_GREATEST = 1e9


def shown_unit(item: str, units: Units) -> tuple[str, float]:
    """The unit that people read an item in, and its size."""
    own = ITEMS[item].unit
    return next(iter(_UNITS[own].items())) if units is Units.US else (own, 1.0)


def read_rates(path: Path) -> Rates:
    """The rates in a file. Raises InputError if they cannot be read."""
    try:
        document = read_document(path)
    except InputError as error:
        raise InputError(str(error).replace("project file", "rates file")) from error
    try:
        _require_known(document, ("index", "prices", "carbon", "lead_weeks"), "")
        prices, carbon = (
            {
                item: _rate(f"{name}.{item}", item, value)
                for item, value in _table(document, name, ITEMS).items()
            }
            for name in ("prices", "carbon")
        )
        weeks = _table(document, "lead_weeks", LEAD_WEEKS)
        return Rates(
            index=price_index("index", document.get("index", 1.0)),
            prices=prices,
            carbon=carbon,
            lead_weeks={trade: _number(f"lead_weeks.{trade}", value) for trade, value in weeks.items()},
        )
    except InputError as error:
        raise InputError(f"In the rates file {path}: {error}") from None


def price_index(key: str, value: object) -> float:
    """A factor on all prices. Raises InputError unless it is above zero."""
    if not (index := _number(key, value)):
        raise InputError(f"{key}: give a number above zero.")
    return index


def _require_known(table: dict[str, Any], keys: Iterable[str], prefix: str) -> None:
    if unknown := [key for key in table if key not in keys]:
        raise InputError(f"{prefix}{unknown[0]} is not known. Choose from {', '.join(keys)}.")


def _table(document: dict[str, Any], name: str, keys: Iterable[str]) -> dict[str, Any]:
    table = document.get(name, {})
    if not isinstance(table, dict):
        raise InputError(f"{name} must be a table, [{name}].")
    _require_known(table, keys, f"{name}.")
    return table


def _number(key: str, value: object) -> float:
    if isinstance(value, bool) or not isinstance(value, int | float) or not 0 <= value <= _GREATEST:
        raise InputError(f"{key}: {value!r} is not a finite number of zero or more.")
    return float(value)


def _rate(key: str, item: str, value: object) -> float:
    units = _UNITS[ITEMS[item].unit]
    if "each" in units and not isinstance(value, str):
        return _number(key, value)
    found = _RATE.fullmatch(str(value).strip().lower().translate(str.maketrans("²³", "23")))
    if not found or found[2] not in units:
        raise InputError(
            f'{key}: {value!r} is not a rate per {" or ".join(units)}, such as "1.5/{next(iter(units))}".'
        )
    return float(found[1]) / units[found[2]]


def rates_text(rates: Rates, units: Units) -> str:
    """A rates file to edit."""

    def lines(values: dict[str, float]) -> Iterable[str]:
        for item, value in values.items():
            unit, size = shown_unit(item, units)
            places = max(4 - math.floor(math.log10(value * size)), 2) if value else 2
            number = f"{value * size:.{places}f}".rstrip("0").rstrip(".")
            yield f'{item} = "{number}/{unit}" '.ljust(36) + f"# {ITEMS[item].label}"

    prices = {
        item: rates.price_of(item) / rates.index
        for item in ITEMS
        if ITEMS[item].price or item in rates.prices
    }
    carbon = {item: rates.carbon_of(item) for item in ITEMS if ITEMS[item].carbon or item in rates.carbon}
    parts = [
        f"index = {rates.index:g}  # scales every price",
        "",
        *(f"# {line}" for line in wrap(f"Defaults: {PRICE_SOURCE}.", 100)),
        "[prices]",
        *lines(prices),
        "",
        *(f"# {line}" for line in wrap(f"In kg CO2e. Defaults: {CARBON_SOURCE}.", 100)),
        "[carbon]",
        *lines(carbon),
        "",
        "[lead_weeks]",
        *(f"{trade} = {rates.weeks_of(trade):g}" for trade in LEAD_WEEKS),
    ]
    return "\n".join(parts) + "\n"
