"""A quantity typed as text, as a number in SI units."""

import math
import re
import unicodedata
from dataclasses import dataclass

from ifc_bridge.project.numbers import NUMBER, parse_number
from ifc_bridge.project.unit_names import parse_unit
from loadpath.model.stated import keys
from loadpath.units import FOOT, INCH


@dataclass(frozen=True)
class Kind:
    """What a key takes. The limits catch a slip of the unit, and do not judge the engineering."""

    name: str
    unit: str
    example: str
    least: float = 0.0
    most: float = 1e12

    def wanted(self) -> str:
        """What to ask for in an error message, with an example."""
        return f'{self.name}, such as "{self.example}"'


LENGTH = Kind("a length", "m", "12 ft")
COORDINATE = Kind("a coordinate", "m", "12 ft", least=-1e12)
ANGLE = Kind("an angle", "rad", "30 deg", least=-7, most=7)
FORCE = Kind("a force", "n", "5 kip")
LINE_LOAD = Kind("a load per length", "n/m", "200 plf")
AREA_LOAD = Kind("a load per area", "pa", "50 psf")
BEARING = Kind("a soil pressure", "pa", "3 ksf", keys.SOIL.least, keys.SOIL.most)
CONCRETE_STRENGTH = Kind("a strength of concrete", "pa", "4 ksi", keys.CONCRETE.least, keys.CONCRETE.most)
STEEL_YIELD = Kind("a yield strength of steel", "pa", "50 ksi", keys.STEEL.least, keys.STEEL.most)
DENSITY = Kind("a density", "n/m3", "150 pcf", keys.DENSITY.least, keys.DENSITY.most)

_LONGEST = 80
_MARKS = str.maketrans({"′": "'", "’": "'", "″": '"', "”": '"', "−": "-", "–": "-", "º": "°", "⁄": "/"})
_GLYPH_FRACTION = re.compile("(?<=[0-9])(?=[¼-¾⅐-⅞])")
_RAISED_DIGIT = re.compile("[0-9][⁰¹²³⁴-⁹]")
_FEET_AND_INCHES = re.compile(
    rf"(?P<feet>[0-9]+) ?(?:'|ft\.?|feet|foot)[ -]*(?P<inches>{NUMBER}) ?(?:\"|in\.?|inch|inches)?"
)
_NUMBER_AND_UNIT = re.compile(rf"(?P<number>{NUMBER}) ?(?P<unit>.*)")


def parse_quantity(value: object, kind: Kind) -> float:
    """Text such as "50 psf" in N, m and rad; a mass counts as its weight. ValueError says what is wrong."""
    if isinstance(value, int | float) and not isinstance(value, bool):
        raise ValueError(f"{value} has no unit; give {kind.wanted()}")
    if not isinstance(value, str) or len(value) > _LONGEST:
        raise ValueError(f"give {kind.wanted()}")
    try:
        number = _signed(_tidy(value), kind)
    except ValueError as error:
        raise ValueError(f'"{value}": {error}; give {kind.wanted()}') from None
    if not math.isfinite(number):
        raise ValueError(f'"{value}" is not finite')
    if number < 0 <= kind.least:
        raise ValueError(f'"{value}" cannot be negative')
    if not kind.least <= number <= kind.most:
        raise ValueError(f'"{value}" is far out of range for {kind.wanted()}; check the unit')
    return number + 0.0  # no negative zero


def _tidy(text: str) -> str:
    """Plain lower-case characters: ² becomes 2, and 3¼ becomes 3 1/4."""
    if _RAISED_DIGIT.search(text):
        raise ValueError("write the number without a power")
    text = unicodedata.normalize("NFKC", _GLYPH_FRACTION.sub(" ", text).translate(_MARKS)).translate(_MARKS)
    return " ".join(text.lower().replace("''", '"').split())


def _signed(text: str, kind: Kind) -> float:
    sign = -1 if text.startswith("-") else 1
    return sign * _size(text[1:].lstrip() if text.startswith(("-", "+")) else text, kind)


def _size(text: str, kind: Kind) -> float:
    if found := _FEET_AND_INCHES.fullmatch(text):
        inches = parse_number(found["inches"], metric=False)
        if inches >= 12:
            raise ValueError("the inches make a foot or more")
        _require("m", kind)
        return int(found["feet"]) * FOOT + inches * INCH
    found = _NUMBER_AND_UNIT.fullmatch(text)
    if not found:
        raise ValueError("it does not start with a number")
    if not found["unit"]:
        raise ValueError("it has no unit")
    name = {"'": "ft", '"': "in"}.get(found["unit"], found["unit"])
    _require(name, kind)
    unit = parse_unit(name)
    return parse_number(found["number"], metric=unit.metric) * unit.factor


def _require(unit: str, kind: Kind) -> None:
    if parse_unit(unit).dimension != parse_unit(kind.unit).dimension:
        raise ValueError("it has the wrong dimension")
