"""Units as engineers spell them.

pint does the conversion, but sees only the names in the tables here. Its own parser evaluates powers, which
can take for ever, and it would read `mpa` as millipascals and `lb` as a mass.
"""

import re
from functools import cache
from typing import Any, NamedTuple

import pint

_US = {
    "inch": "in inch inches",
    "foot": "ft foot feet",
    "yard": "yd yard",
    "foot**2": "sf sqft",
    "foot**3": "cf cuft",
    "force_pound": "lb lbs lbf pound pounds #",
    "kip": "k kip kips",
    "force_pound/foot": "plf",
    "kip/foot": "klf",
    "force_pound/foot**2": "psf",
    "kip/foot**2": "ksf",
    "force_short_ton/foot**2": "tsf",
    "psi": "psi",
    "ksi": "ksi",
    "force_pound/foot**3": "pcf",
    "kip/foot**3": "kcf",
}
# A mass stands for its weight, so that kg/m3 and kN/m3 are the same kind of thing.
_METRIC = {
    "millimeter": "mm",
    "centimeter": "cm",
    "meter": "m meter meters metre metres",
    "meter**2": "sqm",
    "newton": "n",
    "decanewton": "dan",
    "kilonewton": "kn",
    "meganewton": "mn",
    "force_gram": "g",
    "force_kilogram": "kg kgf",
    "force_metric_ton": "t tf tonne tonnes",
    "pascal": "pa",
    "kilopascal": "kpa",
    "megapascal": "mpa",
    "gigapascal": "gpa",
    "degree": "deg degree degrees °",
    "radian": "rad radian radians",
}
_NAMES = {word: name for name, words in (_US | _METRIC).items() for word in words.split()}
_TERM = re.compile(r"(?P<word>[a-z#°]+)\.?(?:\^?(?P<power>[23]))?")
_POWER_WORD = re.compile(r"\b(sq|square|cu|cubic)\.? ([a-z]+)")


class Unit(NamedTuple):
    """A unit's size in SI, its dimension, and whether it is metric."""

    factor: float  # to N, m and rad
    dimension: tuple[tuple[str, float], ...]
    metric: bool


@cache
def _registry() -> Any:
    return pint.UnitRegistry()


@cache
def parse_unit(text: str) -> Unit:
    """A unit, or one unit per another, in lower case. ValueError if it is not known."""
    spelled = _POWER_WORD.sub(lambda found: found[2] + ("2" if found[1][0] == "s" else "3"), text)
    terms = spelled.replace("**", "^").replace(" per ", "/").split("/")
    quantity = _registry().Quantity(1.0)
    metric = False
    for place, term in enumerate(terms):
        found = _TERM.fullmatch(term.strip())
        if found and found["word"] in ("ton", "tons"):
            raise ValueError("ton is ambiguous: write kip or tonne")
        if not found or found["word"] not in _NAMES or place > 1:
            raise ValueError(f"{text} is not a known unit")
        name = _NAMES[found["word"]]
        metric |= name in _METRIC
        quantity *= _registry().Quantity(1.0, name) ** (int(found["power"] or 1) * (-1 if place else 1))
    base = quantity.to_base_units()
    return Unit(float(base.magnitude), tuple(sorted(base.unit_items())), metric)
