"""Bars as drawings call them out. Each parser refuses with a ValueError in plain words."""

import math
import re

from design.aci318.bars import BARS
from ifc_bridge.project.quantities import Kind, parse_quantity
from loadpath.model.reinforcement import BarGroup, Mesh, Rebar, SpacedBars
from loadpath.units import INCH

_SPACING = Kind("a spacing", "m", "12 in", least=0.02, most=2.0)
_LONGEST = 120
_SIZE = r"(?:(?:#|no\.?) ?(?P<number>\d{1,2})|[øφ⌀thy] ?(?P<marked>\d{1,2})(?: ?mm)?|(?P<mm>\d{1,2}) ?mm)"
_GROUP = re.compile(rf"\(?(?P<count>\d{{1,3}})(?:\) ?| ?[-x×] ?| |(?=\D)){_SIZE}")
_SPACED = re.compile(
    rf"(?:(?P<legs>\d{{1,2}})[ -]legs? (?:of )?)?{_SIZE}(?: (?:ties|stirrups))? ?(?:at|@) ?(?P<spacing>.+?)"
    r"(?: o\.?c\.?)?(?: each way| e\.?w\.?)?"
)
_WIRES = re.compile(r"(\d{1,2}) ?x ?(\d{1,2})[ -]+([wd]\d{1,2}(?:\.\d)?) ?[x/] ?([wd]\d{1,2}(?:\.\d)?)")


def metric_bar(diameter: float) -> Rebar:
    """A bar of that diameter in metres, named in millimetres."""
    return Rebar(f"{diameter * 1000:.3g} mm", diameter, math.pi * diameter**2 / 4)


def _tidy(value: object, example: str) -> str:
    if not isinstance(value, str) or len(value) > _LONGEST:
        raise ValueError(f'give bars as text, such as "{example}"')
    return " ".join(value.casefold().split())


def _size(found: re.Match[str]) -> Rebar:
    if found["number"]:
        if int(found["number"]) not in BARS:
            raise ValueError(f"there is no #{found['number']} bar; sizes are #3 to #11, #14 and #18")
        return BARS[int(found["number"])]
    millimetres = int(found["marked"] or found["mm"])
    if not 4 <= millimetres <= 60:
        raise ValueError(f"there is no {millimetres} mm bar")
    return metric_bar(millimetres / 1000)


def parse_groups(value: object) -> tuple[BarGroup, ...]:
    """Longitudinal bars from a callout such as "4 #9" or "2 #9 + 2 #8"."""
    groups = []
    for part in _tidy(value, "4 #9").split("+"):
        found = _GROUP.fullmatch(part.strip())
        if not found or not int(found["count"]):
            hint = "; spaced bars go in top_mesh, bottom_mesh or wall_mesh" * bool(re.search("at|@", part))
            raise ValueError(f'"{value}" is not a count and a size, such as "4 #9" or "4 x 25 mm"{hint}')
        groups.append(BarGroup(int(found["count"]), _size(found)))
    return tuple(groups)


def _spaced(text: str, legs: int) -> SpacedBars:
    found = _SPACED.fullmatch(text.strip())
    if not found or not int(found["legs"] or legs):
        raise ValueError(f'"{text}" is not a size and a spacing, such as "#4 at 12 in" or "12 mm at 150 mm"')
    return SpacedBars(_size(found), parse_quantity(found["spacing"], _SPACING), int(found["legs"] or legs))


def parse_stirrups(value: object) -> SpacedBars:
    """Stirrups or ties from a callout such as "#3 at 10 in". Two legs, unless it says otherwise."""
    return _spaced(_tidy(value, "#3 at 10 in"), legs=2)


def _wire(name: str, inches: str) -> SpacedBars:
    """A wire's number is its area in hundredths of a square inch."""
    area = float(name[1:]) / 100 * INCH**2
    if not area or not int(inches):
        raise ValueError("a wire's size and spacing cannot be zero")
    return SpacedBars(Rebar(name.upper(), math.sqrt(4 * area / math.pi), area), int(inches) * INCH)


def parse_mesh(value: object) -> Mesh:
    """A mesh from "#5 at 12 in" for both ways, from two callouts (main bars first), or from wire sizes."""
    text = _tidy(value, "#5 at 12 in")
    if wires := _WIRES.fullmatch(text):
        return Mesh(_wire(wires[3], wires[1]), _wire(wires[4], wires[2]))
    layers = [_spaced(part, legs=1) for part in text.split(",")]
    if len(layers) > 2:
        raise ValueError(f'"{value}" has more than two directions')
    return Mesh(layers[0], layers[-1])
