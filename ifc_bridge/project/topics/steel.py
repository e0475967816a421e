"""The project file's keys for steel floors."""

import re
from typing import Annotated, Any, Self

from pydantic import Field, PlainValidator, TypeAdapter, model_validator

from ifc_bridge.project import values as v
from ifc_bridge.project.quantities import Kind, parse_quantity
from ifc_bridge.project.table import Table
from loadpath.model.stated.steel import DECK_TYPES, PACES, Cut, DeckProfile, VibrationLimit
from loadpath.sections.joists import find_joist
from loadpath.units import FOOT, INCH

_GAUGES = (28, 26, 24, 22, 20, 18, 16)
_NUMBER_AND_UNIT = re.compile(r"([0-9]{1,3}(?:,[0-9]{3})+|[0-9]{0,7}\.?[0-9]{1,7}) ?(\D.*)")
_ACCELERATIONS = {"%": 0.01, "%g": 0.01}
_VELOCITIES = {"uin/s": 1e-6 * INCH, "mips": 1e-6 * INCH, "um/s": 1e-6, "mm/s": 1e-3}
_SPELLING = str.maketrans({"µ": "u", "μ": "u", "²": "2", "³": "3", "⁴": "4", "^": None, " ": None})


def _scaled(value: object, units: dict[str, float]) -> float | None:
    found = _NUMBER_AND_UNIT.fullmatch(value.strip()) if isinstance(value, str) else None
    factor = units.get(found[2].lower().translate(_SPELLING)) if found else None
    return float(found[1].replace(",", "")) * factor or None if found and factor else None


def _size(example: str, least: float, most: float) -> PlainValidator:
    return v.quantity(Kind("a size", "m", example, least, most))


def _per_width(power: int, example: str) -> PlainValidator:
    def parse(value: object) -> float:
        units = {
            f"in{power}/ft": INCH**power / FOOT,
            f"mm{power}/m": 1e-3**power,
            f"cm{power}/m": 0.01**power,
        }
        if found := _scaled(value, units):
            return found
        raise ValueError(f'give a positive value for a unit width, such as "{example}"')

    return PlainValidator(parse)


def _one_of(*choices: str) -> PlainValidator:
    def parse(value: object) -> str:
        if isinstance(value, str) and v.word(value) in choices:
            return v.word(value)
        raise ValueError(f"choose from {', '.join(choices)}")

    return PlainValidator(parse)


def _limit(value: object) -> tuple[float | None, float | None]:
    """Span over deflection, and a length. A list gives both."""
    ratio = most = None
    for one in value if isinstance(value, list) and value else [value]:
        try:
            if isinstance(one, str) and re.match(r"\s*(l|span|1(?= ?/ ?\d+\s*$)) ?/", one.lower()):
                ratio = TypeAdapter(v.Deflection).validate_python(one)
            else:
                most = parse_quantity(one, Kind("a length", "m", "0.75 in", 1e-4, 1.0))
        except ValueError:
            raise ValueError(
                f'{one!r} is not a share of the span, such as "L/360", or a length, such as "0.75 in"'
            ) from None
    return ratio, most


def _vibration_limit(value: object) -> VibrationLimit:
    acceleration = velocity = None
    for one in value if isinstance(value, list) and value else [value]:
        if found := _scaled(one, _ACCELERATIONS):
            acceleration = found
        elif found := _scaled(one, _VELOCITIES):
            velocity = found
        else:
            raise ValueError(f'{one!r} is not a limit such as "0.5 %g" or "8000 µin/s"')
    return VibrationLimit(acceleration, velocity)


def _damping(value: object) -> float:
    if isinstance(value, float) and 0.001 <= value <= 0.2:
        return value
    raise ValueError("give a share of critical damping from 0.001 to 0.2, such as 0.03")


def _gauge(value: object) -> int:
    if type(value) is int and value in _GAUGES:
        return value
    raise ValueError(f"choose from {', '.join(map(str, _GAUGES))}, without quotes")


def _joist(value: object) -> str:
    if isinstance(value, str) and (found := find_joist(value[:200])):
        return found
    raise ValueError(f'"{value}" is not in the K and LH tables; give a name such as "18K4"')


Limit = Annotated[tuple[float | None, float | None], PlainValidator(_limit)]
Response = Annotated[VibrationLimit, PlainValidator(_vibration_limit)]
Size = Annotated[float, _size("18 in", 0.01, 5.0)]


class Deflection(Table):
    """`[deflection]`: limits as a share of the span, a length, or both."""

    live: Limit | None = None
    total: Limit | None = None
    perimeter_live: Limit | None = None
    perimeter_total: Limit | None = None


class Steel(Table):
    """`[steel]`: the construction load, the stud size, and the deepest section that a remedy may use."""

    construction_live: v.AreaLoad | None = None
    stud_diameter: Annotated[float, _size("0.75 in", 0.009, 0.0191)] | None = None
    max_depth: Size | None = None


class Vibration(Table):
    """`[vibration]`: limits under walking, for the building and by room, and the values behind them."""

    limit: Response | None = None
    rooms: dict[str, Response] = Field(default_factory=dict)
    damping: Annotated[float, PlainValidator(_damping)] | None = None
    load: v.AreaLoad | None = None
    walking: Annotated[str, _one_of(*PACES)] | None = None


class Profile(Table):
    """An entry's `deck_profile`: a maker's section properties for a unit width of steel deck."""

    inertia: Annotated[float, _per_width(4, "0.39 in4/ft")]
    sp: Annotated[float, _per_width(3, "0.316 in3/ft")]
    sn: Annotated[float, _per_width(3, "0.329 in3/ft")]
    area: Annotated[float, _per_width(2, "0.54 in2/ft")]
    fy: v.SteelYield

    def plain(self) -> DeckProfile:
        """The profile as the checkers take it."""
        return DeckProfile(I=self.inertia, Sp=self.sp, Sn=self.sn, area=self.area, Fy=self.fy)


class _Expanded(Table):
    top: v.SectionName | None = None
    bottom: v.SectionName | None = None

    def plain(self) -> Cut:
        return Cut(**self.stated())


class Castellated(_Expanded):
    """A cut with hexagonal openings: web post width `e`, sloping run `b` and tee depth `dt`."""

    e: Size
    b: Size
    dt: Size


class Cellular(_Expanded):
    """A cut with round openings, by their diameter and their spacing from centre to centre."""

    diameter: Size
    spacing: Size
    depth: Size | None = None

    @model_validator(mode="after")
    def _leaves_posts(self) -> Self:
        if self.spacing <= self.diameter:
            raise ValueError("spacing is from centre to centre, and must exceed the diameter")
        return self


class SteelMember(Table):
    """Keys of a [[members]] entry, each named as its field of `SteelOverrides`."""

    studs: v.Count | None = None
    camber: Annotated[float, _size("1 in", 0.0, 0.3)] | None = None
    shored: v.Flag | None = None
    max_depth: Size | None = None
    joist: Annotated[str, PlainValidator(_joist)] | None = None
    castellated: Castellated | None = None
    cellular: Cellular | None = None
    deck_type: Annotated[str, _one_of(*DECK_TYPES)] | None = None
    deck_depth: Annotated[float, _size("2 in", 0.01, 0.25)] | None = None
    deck_gauge: Annotated[int, PlainValidator(_gauge)] | None = None
    deck_profile: Profile | None = None
    vibration_limit: Response | None = None


class SteelTables(Table):
    """Top-level tables."""

    deflection: Deflection = Deflection()
    steel: Steel = Steel()
    vibration: Vibration = Vibration()

    def steel_settings(self) -> dict[str, Any]:
        """What `[steel]`, `[deflection]` and `[vibration]` state, as keywords of `Settings`."""
        found: dict[str, Any] = {
            "construction_live": self.steel.construction_live,
            "stud_diameter": self.steel.stud_diameter,
            "steel_max_depth": self.steel.max_depth,
        }
        for key, (ratio, most) in self.deflection.stated().items():
            found |= {f"{key}_deflection": ratio, f"{key}_deflection_most": most}
        found |= {f"vibration_{key}": value for key, value in self.vibration.stated().items()}
        return found | {"vibration_rooms": tuple(self.vibration.rooms.items())}
