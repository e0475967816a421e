"""The kinds of value in a project file, as pydantic types. Each refuses with a ValueError in plain words."""

import math
import re
from collections.abc import Iterable
from difflib import get_close_matches
from enum import StrEnum
from typing import Annotated

from pydantic import PlainValidator

from ifc_bridge.project import quantities
from ifc_bridge.project.quantities import Kind, parse_quantity
from loadpath.codes import Code
from loadpath.display import Units
from loadpath.model.connections import Fixity
from loadpath.model.kinds import Role, Substance, System
from loadpath.model.settings import GROUND
from loadpath.model.uses import OCCUPANCY_KEYS
from loadpath.sections import find_section

_SPAN_OVER = re.compile(r"(?:l|span|1) ?/ ?([0-9]{1,6}(?:\.[0-9]{1,3})?)")


def word(text: str) -> str:
    """A key or a choice in its usual spelling: "Two-Way" is two_way."""
    return "_".join(text.casefold().replace("-", " ").split())


def nearest(text: str, choices: Iterable[str]) -> str | None:
    """The choice that a misspelled word is closest to, if any is close."""
    return next(iter(get_close_matches(word(text)[:60], list(choices), n=1)), None)


def _choose(value: object, choices: Iterable[str], noun: str) -> str:
    known = {choice.replace("_", ""): choice for choice in choices}
    if isinstance(value, str) and (found := known.get(word(value).replace("_", ""))):
        return found
    guess = nearest(str(value), known.values())
    advice = f'did you mean "{guess}"?' if guess else f"choose from {', '.join(known.values())}"
    raise ValueError(f'"{value}" is not {noun}; {advice}')


def one_of(choices: Iterable[str], noun: str) -> PlainValidator:
    """Accepts any of these words, and suggests the nearest to any other."""
    return PlainValidator(lambda value: _choose(value, choices, noun))


def _one_of(kind: type[StrEnum], noun: str) -> PlainValidator:
    return PlainValidator(lambda value: kind(_choose(value, [item.value for item in kind], noun)))


def quantity(kind: Kind) -> PlainValidator:
    """A validator that reads text such as "12 ft" as a quantity of that kind, in SI."""
    return PlainValidator(lambda value: parse_quantity(value, kind))


def _is_word(value: object) -> bool:
    return isinstance(value, str) and value.strip()[:1].isalpha()


def _live(value: object) -> float | str:
    if _is_word(value):
        return _choose(value, OCCUPANCY_KEYS, "an occupancy or a load")
    return parse_quantity(value, quantities.AREA_LOAD)


def _direction(value: object) -> float:
    if _is_word(value):
        return 0.0 if _choose(value, "xy", 'an axis or an angle such as "30 deg"') == "x" else math.pi / 2
    return parse_quantity(value, quantities.ANGLE)


def _deflection(value: object) -> float:
    found = _SPAN_OVER.fullmatch(value.strip().lower()) if isinstance(value, str) else None
    if not found or float(found[1]) < 1:
        raise ValueError(f'{value!r} is not a share of the span, such as "L/360"')
    return float(found[1])


def _text(value: object) -> str:
    if not isinstance(value, str) or not value.strip():
        raise ValueError("give some text, in quotes")
    return value


def _section(value: object) -> str:
    section = find_section(_text(value)[:200])
    if section is None:
        raise ValueError(f'"{value}" is not in the AISC table; give a name such as "W18X35"')
    return section.name


def _supports(value: object) -> tuple[str, ...]:
    names = map(_text, value if isinstance(value, list) else [value])
    return tuple(GROUND if word(name) == GROUND else name for name in names)


def _ends(value: object) -> tuple[str, ...]:
    if not isinstance(value, list) or len(value) != 2:
        raise ValueError('give the start and the end, such as ["fixed", "pinned"]')
    return tuple(_choose(end, Fixity, "a kind of end") for end in value)


def _flag(value: object) -> bool:
    if not isinstance(value, bool):
        raise ValueError("give true or false, without quotes")
    return value


def _count(value: object) -> int:
    if type(value) is not int or value < 0:
        raise ValueError("give a whole number, 0 or more, without quotes")
    return value


def _limit(value: object) -> int:
    if type(value) is not int or value < 1:
        raise ValueError("give a whole number, 1 or more, without quotes")
    return value


def _factor(value: object) -> float:
    if isinstance(value, bool) or not isinstance(value, int | float) or not 0 < value < 100:
        raise ValueError("give a positive number such as 1.0, without quotes")
    return float(value)


def _risk_category(value: object) -> str:
    numerals = ("i", "ii", "iii", "iv")
    if type(value) is int and 1 <= value <= len(numerals):
        value = numerals[value - 1]
    return _choose(value, numerals, "a risk category").upper()


def _point(value: object) -> tuple[float, float]:
    if not isinstance(value, list) or len(value) != 2:
        raise ValueError('give x and y, such as ["10 ft", "20 ft"]')
    return parse_quantity(value[0], quantities.COORDINATE), parse_quantity(value[1], quantities.COORDINATE)


Length = Annotated[float, quantity(quantities.LENGTH)]
Force = Annotated[float, quantity(quantities.FORCE)]
LineLoad = Annotated[float, quantity(quantities.LINE_LOAD)]
AreaLoad = Annotated[float, quantity(quantities.AREA_LOAD)]
Bearing = Annotated[float, quantity(quantities.BEARING)]
ConcreteStrength = Annotated[float, quantity(quantities.CONCRETE_STRENGTH)]
SteelYield = Annotated[float, quantity(quantities.STEEL_YIELD)]
Density = Annotated[float, quantity(quantities.DENSITY)]
Live = Annotated[float | str, PlainValidator(_live)]
Direction = Annotated[float, PlainValidator(_direction)]
Deflection = Annotated[float, PlainValidator(_deflection)]
Text = Annotated[str, PlainValidator(_text)]
SectionName = Annotated[str, PlainValidator(_section)]
Supports = Annotated[tuple[str, ...], PlainValidator(_supports)]
Ends = Annotated[tuple[str, ...], PlainValidator(_ends)]
Flag = Annotated[bool, PlainValidator(_flag)]
Count = Annotated[int, PlainValidator(_count)]
Limit = Annotated[int, PlainValidator(_limit)]
Factor = Annotated[float, PlainValidator(_factor)]
RiskCategory = Annotated[str, PlainValidator(_risk_category)]
Point = Annotated[tuple[float, float], PlainValidator(_point)]
CodeName = Annotated[Code, _one_of(Code, "a code")]
UnitsName = Annotated[Units, _one_of(Units, "a system of units")]
RoleName = Annotated[Role, _one_of(Role, "a role")]
SystemName = Annotated[System, _one_of(System, "a system")]
MaterialName = Annotated[Substance, _one_of(Substance, "a material")]
