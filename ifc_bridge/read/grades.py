"""Strengths from the names of grades, and the defaults where nothing names one."""

import re
from functools import lru_cache

from ifc_bridge.read.substances import words
from loadpath.sections import Section, Shape
from loadpath.units import KSI, PSI

MPA = 1e6
YIELD_RANGE = (170 * MPA, 760 * MPA)
CONCRETE_RANGE = (10 * MPA, 150 * MPA)

_STATED = re.compile(r"(?<![\d.])(\d{1,2},\d{3}|\d+(?:\.\d+)?) ?(mpa|n/mm|ksi|psi)")
_STATED_UNITS = {"mpa": MPA, "n/mm": MPA, "ksi": KSI, "psi": PSI}
_ASTM_KSI = {"992": 50, "36": 36, "53": 35, "1085": 50, "501": 36, "529": 50, "588": 50, "572": 50, "913": 50}
_A500_KSI = {"a": (39, 33), "b": (46, 42), "c": (50, 46)}  # rectangular, round
_METRIC_GRADE = re.compile(r"\b(?:[sq] ?|grade ?)(235|2[57][05]|3[0459][05]|4[2-6]0|690)(?!\d)")
_BARE_METRIC_GRADE = re.compile(r"\b(?:[sq] ?|grade ?|\d\d ?- ?)([2-6]\d[05])(?!\d)|\b([2-4]\d0) ?w\b")
# EN 206: the strength of a cylinder, and that of a cube, in MPa.
_CLASSES = {
    12: 15,
    16: 20,
    20: 25,
    25: 30,
    28: 35,
    30: 37,
    32: 40,
    35: 45,
    40: 50,
    45: 55,
    50: 60,
    55: 67,
    60: 75,
}


def _stated(text: str, limits: tuple[float, float]) -> float | None:
    values = (float(number.replace(",", "")) * _STATED_UNITS[unit] for number, unit in _STATED.findall(text))
    return next((value for value in values if limits[0] <= value <= limits[1]), None)


@lru_cache(maxsize=2048)
def named_yield(name: str, shape: Shape | None, may_be_mark: bool = False) -> float | None:
    """Fy in Pa from a name such as "A992" or "S355". With `may_be_mark`, "B12-450" is not a grade."""
    text = words(name)
    if stated := _stated(text, YIELD_RANGE):
        return stated
    if re.search(r"\ba ?-?500(?!\d)", text):
        letter = re.search(r"(?:500 ?-?|\bgr(?:ade)?\.? ?)([abc])\b", text)
        return _A500_KSI[letter[1] if letter else "b"][shape is Shape.PIPE] * KSI
    if grade := re.search(r"(?:\bgr(?:ade)?\.? ?|a ?(?:572|913|529|709) ?-)([3-7]\d)(?!\d)", text):
        return int(grade[1]) * KSI
    if astm := re.search(rf"\ba ?-?({'|'.join(_ASTM_KSI)})(?!\d)", text):
        return _ASTM_KSI[astm[1]] * KSI
    metric = _METRIC_GRADE.search(text) or (None if may_be_mark else _BARE_METRIC_GRADE.search(text))
    return int(metric[metric.lastindex or 1]) * MPA if metric else None


@lru_cache(maxsize=2048)
def named_concrete_strength(name: str, may_be_mark: bool = False) -> float | None:
    """f'c in Pa from a name such as "4000 psi" or "C30/37". With `may_be_mark`, "C50" is not a grade."""
    text = words(name)
    if stated := _stated(text, CONCRETE_RANGE):
        return stated
    european = re.search(r"\bl?c ?(\d\d)[/ -](\d\d)\b", text)
    if european and (not may_be_mark or _CLASSES.get(int(european[1])) == int(european[2])):
        return int(european[1]) * MPA
    cube = not may_be_mark and re.search(r"(?<![a-z0-9])c([1-8][05])(?![\dx])", text)
    return 0.8 * int(cube[1]) * MPA if cube else None  # a lone class is a cube strength


def default_yield(section: Section | None) -> float:
    """Fy in Pa of the grade that such a shape is usually rolled in; 235 MPa if it is not a US shape."""
    if section is None or not section.tabulated:
        return 235 * MPA
    if section.name.upper().startswith("PIPE"):
        return 35 * KSI
    if section.name.startswith("HSS"):
        return _A500_KSI["b"][section.shape is Shape.PIPE] * KSI
    return (50 if section.name.startswith("W") else 36) * KSI
