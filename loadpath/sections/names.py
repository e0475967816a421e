"""Find AISC designations in the names that exporters give to elements, types and profiles."""

import re
from functools import cache, lru_cache

from loadpath.sections.double_angles import double_angle
from loadpath.sections.section import Section, Shape
from loadpath.sections.table import entries, shapes
from loadpath.units import INCH

# How far a written size may be from the true one: .31 or .313 for 5/16 in, 152 for 152.4 mm, 8.0 for 7.94 mm.
INCH_ROUNDING = 0.0051 * INCH
SIDE_ROUNDING = 0.55e-3
WALL_ROUNDING = 0.15e-3
# Metric names give walls from this thickness up in whole millimetres.
WHOLE_MILLIMETRE_WALL = 10e-3
# No angle is larger, so a greater number is in millimetres.
LONGEST_LEG = 12.5 * INCH

_BY = r'"?\s*X\s*'
# At most two decimals, so that an element id after a point or a comma is not taken for decimals.
_DECIMAL = r"\d{1,4}(?:[.,]\d{1,2}(?!\d))?"
_SIZE = r"(?:\d{1,2}[- ]\d{1,2}/\d{1,2}|\d{1,2}/\d{1,2}|\d{0,3}[.,]\d{1,5}|\d{1,3})"
# A further number makes it another catalogue's name, such as C150x75x18.
_END = rf"(?!\d|/\d|[.,]\d{{1,2}}(?!\d)|{_BY}[\d.])"
_DESIGNATION = re.compile(
    rf"""(?<![A-Z\d])(?:
        (?P<family>WT|MT|ST|MC|HP|W|M|S|C)[\s_-]*(?P<numbers>{_DECIMAL}{_BY}{_DECIMAL}){_END}
      | 2L[\s_-]*(?P<pair>{_SIZE}(?:{_BY}{_SIZE}){{2}})(?:{_BY}(?P<gap>{_SIZE}))?{_END}
        [\s_-]*(?P<short>SLBB)?
      | (?P<kind>HSS|TS|L)[\s_-]*(?P<sizes>{_SIZE}(?:{_BY}{_SIZE}){{1,2}}){_END}
      | PIPE[\s_-]*(?P<bore>{_SIZE})"?[\s_-]*(?P<grade>STD|XXS|XS|XX-STRONG|X-STRONG)(?![A-Z])
    )""",
    re.VERBOSE,
)
_PLAIN = str.maketrans({"×": "X", "*": "X", "\u00a0": " ", "–": "-"})

_Key = tuple[str, tuple[float, ...]]


def find_section(text: str) -> Section | None:
    """The first AISC shape that a text names, by its US or its metric designation."""
    return next(iter(named_sections(text)), None)


@lru_cache(maxsize=4096)
def named_sections(text: str) -> tuple[Section, ...]:
    """Every shape that a text may name. Pipe20STD is two: the US reading comes first, then the metric."""
    found: list[Section] = []
    for match in _DESIGNATION.finditer(text.translate(_PLAIN).upper()):
        if match["pair"]:
            found.extend(_pairs(match))
            continue
        key = _key(match)
        found.extend(_index().get(key) or (_by_size(*key) if match["kind"] else ()))
    return tuple(found)


def _pairs(match: re.Match[str]) -> list[Section]:
    """A double angle, and then one of its angles, as some exporters give each the name of the pair."""
    sizes = tuple(map(_number, re.split(_BY, match["pair"])))
    angles = list(_index().get(("L", sizes)) or _by_size("L", sizes))
    gap = _number(match["gap"] or "0") * (1e-3 if sizes[0] * INCH > LONGEST_LEG else INCH)
    return [double_angle(one, gap, bool(match["short"])) for one in angles] + angles


def _key(match: re.Match[str]) -> _Key:
    if match["bore"]:
        return match["grade"].replace("-STRONG", "S"), (_number(match["bore"]),)
    family = match["family"] or match["kind"].replace("TS", "HSS")
    return family, tuple(map(_number, re.split(_BY, match["numbers"] or match["sizes"])))


def _number(text: str) -> float:
    if "/" not in text:
        return float(text.replace(",", "."))
    *whole, numerator, denominator = map(int, re.split("[- /]", text))
    return sum(whole) + numerator / denominator if denominator else 0.0


@cache
def _index() -> dict[_Key, list[Section]]:
    index: dict[_Key, list[Section]] = {}
    us = [(section, section.name) for section, _ in entries()]
    for section, name in (*us, *entries()):
        if match := _DESIGNATION.fullmatch(name.upper()):
            index.setdefault(_key(match), []).append(section)
    return index


@lru_cache(maxsize=1024)
def _by_size(family: str, numbers: tuple[float, ...]) -> tuple[Section, ...]:
    """A tube or an angle whose sizes are rounded differently from the table's, or given short side first."""
    *sides, wall = numbers
    if family == "L" and len(sides) == 1:
        return ()
    shape = Shape.ANGLE if family == "L" else Shape.BOX if len(sides) == 2 else Shape.PIPE
    whole = wall.is_integer() and wall * 1e-3 >= WHOLE_MILLIMETRE_WALL
    for unit, side_rounding, wall_rounding in (
        (INCH, INCH_ROUNDING, INCH_ROUNDING),
        (1e-3, SIDE_ROUNDING, SIDE_ROUNDING if whole else WALL_ROUNDING),
    ):
        errors = [
            (abs((section.tnom or section.tw) - wall * unit), section)
            for section in shapes(shape)
            if section.name.startswith(family)
            and abs(section.depth - max(sides) * unit) <= side_rounding
            and abs(section.width - min(sides) * unit) <= side_rounding
        ]
        if errors:
            error, section = min(errors, key=lambda pair: pair[0])
            if error <= wall_rounding:
                return (section,)
    return ()
