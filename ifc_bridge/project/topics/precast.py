"""The project file's keys for planks and masonry."""

import re
from typing import Annotated, Any, Self

from pydantic import PlainValidator, model_validator

from ifc_bridge.project import values as v
from ifc_bridge.project.quantities import Kind, parse_quantity
from ifc_bridge.project.table import Table
from loadpath.model.masonry import CELL, NO_GROUT, MasonryUnit
from loadpath.model.planks import WIDTH, PlankSection
from loadpath.model.stated.precast import MasonryBars
from loadpath.units import INCH, KSI

_SIZE = Kind("a size", "m", "8 in", least=0.01, most=3.0)
_TOPPING = Kind("a thickness", "m", "2 in", most=0.3)
_SPACING = Kind("a spacing", "m", "48 in", least=0.1, most=3.1)
_STRAND = Kind("a strand's diameter", "m", "0.5 in", least=0.006, most=0.016)
_MASONRY = Kind("a strength of masonry", "pa", "2000 psi", least=1e6, most=8 * KSI)
_BARS = re.compile(r"# ?([3-9]) ?(?:at|@) ?(.+)")
_POWER = re.compile(r"([0-9][0-9,]*\.?[0-9]*(?:e[0-9]{1,2})?) ?(in|mm|cm|m)\^?([24²⁴])")
_LENGTHS = {"in": INCH, "mm": 1e-3, "cm": 1e-2, "m": 1.0}


def _length_to_the(power: int, example: str) -> PlainValidator:
    def parse(value: object) -> float:
        found = _POWER.fullmatch(value.strip().lower()) if isinstance(value, str) else None
        if not found or (2 if found[3] in "2²" else 4) != power:
            raise ValueError(f'give a number and its unit, such as "{example}"')
        return float(found[1].replace(",", "")) * _LENGTHS[found[2]] ** power

    return PlainValidator(parse)


def _strands(value: object) -> int:
    if type(value) is not int or not 1 <= value <= 40:
        raise ValueError("give the number of strands in one plank, 1 to 40, without quotes")
    return value


def _unit(value: object) -> MasonryUnit:
    if not isinstance(value, str) or v.word(value) not in tuple(MasonryUnit):
        raise ValueError(f'"{value}" is not a kind of masonry unit; choose from {", ".join(MasonryUnit)}')
    return MasonryUnit(v.word(value))


def _grout(value: object) -> float:
    if isinstance(value, str) and value.strip()[:1].isalpha():
        if (spacing := {"none": NO_GROUT, "full": CELL, "solid": CELL}.get(v.word(value))) is None:
            raise ValueError('give "none", "full" or the spacing of grouted cells, such as "48 in"')
        return spacing
    return parse_quantity(value, _SPACING)


def _bars(value: object) -> MasonryBars:
    text = value.strip().lower() if isinstance(value, str) else ""
    if text == "none":
        return MasonryBars(0, NO_GROUT)
    if not (found := _BARS.fullmatch(text)):
        raise ValueError('give "none", or a size from #3 to #9 and a spacing, such as "#5 at 48 in"')
    return MasonryBars(int(found[1]), parse_quantity(found[2], _SPACING))


Size = Annotated[float, v.quantity(_SIZE)]
MasonryStrength = Annotated[float, v.quantity(_MASONRY)]


class MakersSection(Table):
    """One plank without its topping, from a maker's data sheet."""

    depth: Size
    area: Annotated[float, _length_to_the(2, "235 in2")]
    inertia: Annotated[float, _length_to_the(4, "1838 in4")]
    web_width: Size
    width: Size = WIDTH
    centroid: Size | None = None
    strand_height: Size = 1.5 * INCH

    def plain(self) -> PlankSection:
        """The section, with its centroid at mid-depth unless one is given."""
        return PlankSection(**{**dict(self), "centroid": self.centroid or self.depth / 2})

    @model_validator(mode="after")
    def _is_a_section(self) -> Self:
        if not 0.99 * self.web_width * self.depth <= self.area <= 1.01 * self.width * self.depth:
            raise ValueError("area must lie between web_width and width, each times depth")
        if not self.area * self.depth**2 / 24 < self.inertia <= 1.01 * self.width * self.depth**3 / 12:
            raise ValueError("inertia does not suit a plank of this area, width and depth")
        if not self.strand_height < self.plain().centroid < self.depth:
            raise ValueError("centroid must lie above strand_height and within depth")
        return self


class MasonryTable(Table):
    """`[masonry]`: f'm for walls that state none."""

    strength: MasonryStrength | None = None


class PrecastMember(Table):
    """Keys of a [[members]] entry, each named as its field of `PrecastOverrides`."""

    strands: Annotated[int, PlainValidator(_strands)] | None = None
    strand_diameter: Annotated[float, v.quantity(_STRAND)] | None = None
    topping: Annotated[float, v.quantity(_TOPPING)] | None = None
    topping_strength: v.ConcreteStrength | None = None
    plank_section: MakersSection | None = None
    masonry_unit: Annotated[MasonryUnit, PlainValidator(_unit)] | None = None
    masonry_strength: MasonryStrength | None = None
    grout: Annotated[float, PlainValidator(_grout)] | None = None
    masonry_bars: Annotated[MasonryBars, PlainValidator(_bars)] | None = None


class PrecastTables(Table):
    """Top-level tables."""

    masonry: MasonryTable = MasonryTable()

    def precast_settings(self) -> dict[str, Any]:
        """What `[masonry]` states, as keywords of `Settings`."""
        return {"masonry_strength": self.masonry.strength}
