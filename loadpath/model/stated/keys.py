"""What is known of a setting beside its type: its key in a project file, its usual range, its choices."""

from collections.abc import Iterable
from dataclasses import dataclass, fields
from enum import StrEnum
from functools import cache
from typing import Any, NamedTuple, get_args, get_origin, get_type_hints

Number = float | None


class Usual(NamedTuple):
    """A value outside this range suggests a slipped unit."""

    least: float
    most: float
    unit: str
    may_be_zero: bool = False

    def covers(self, value: float) -> bool:
        """Whether a value is in the usual range."""
        return self.least <= value <= self.most or (self.may_be_zero and value == 0)


# A usual figure in MPa is out of range as ksi, and the other way round.
CONCRETE = Usual(10e6, 130e6, "Pa")
STEEL = Usual(150e6, 1000e6, "Pa")
MASONRY = Usual(1e6, 100e6, "Pa")
SOIL = Usual(4.5e3, 10e6, "Pa")  # sound rock bears 200 ksf
SUBGRADE = Usual(1e5, 1e10, "N/m³")
PILE = Usual(5e3, 1e8, "N")
DENSITY = Usual(100, 250e3, "N/m³")
CONCRETE_DENSITY = Usual(5e3, 60e3, "N/m³")
LIVE = Usual(350, 1e5, "Pa", may_be_zero=True)  # which a figure in psf falls short of
AREA_LOAD = Usual(90, 1e5, "Pa", may_be_zero=True)
THICKNESS = Usual(0.025, 5, "m")
COVER = Usual(0.005, 0.2, "m")
TOPPING = Usual(0.01, 0.3, "m", may_be_zero=True)
CAMBER = Usual(0.003, 0.3, "m", may_be_zero=True)
DEFLECTION = Usual(0.001, 0.3, "m")
DECK_DEPTH = Usual(0.01, 0.25, "m")
FASTENER = Usual(0.005, 0.05, "m")  # the diameter of a stud or a strand
LENGTH = Usual(0.05, 100, "m", may_be_zero=True)
LINE_LOAD = Usual(50, 5e6, "N/m", may_be_zero=True)
FORCE = Usual(100, 5e8, "N", may_be_zero=True)
SPAN_OVER = Usual(50, 5000, "")


@dataclass(frozen=True)
class Key:
    """How a value is written in the project file: its name, usual range and choices."""

    name: str = ""  # with its table; a member's key has the name of its field
    usual: Usual | None = None
    choices: tuple[str, ...] = ()


class Declared(NamedTuple):
    """A key of the project file, with its default and the types that it takes."""

    key: Key
    default: object
    kinds: tuple[type, ...]


@cache
def declared(owner: type) -> dict[str, Declared]:
    """By field."""
    found, hints = {}, get_type_hints(owner, include_extras=True)
    for one in fields(owner):
        hint, key = hints[one.name], Key()
        if hasattr(hint, "__metadata__"):
            hint, key = get_args(hint)
        found[one.name] = Declared(key, one.default, get_args(hint) or (hint,))
    return found


def choose(name: str, text: str, choices: Iterable[str]) -> str:
    """In any letter case, and with spaces or hyphens for underscores."""
    known = {choice.replace("_", ""): choice for choice in choices}
    if (found := known.get("".join(filter(str.isalnum, text.casefold())))) is None:
        raise ValueError(f'{name}: "{text}" is not one of {", ".join(known.values())}')
    return found


def settle_choices(stated: Any) -> None:
    """Turns the plain strings of a frozen dataclass into its choices, or raises ValueError."""
    owner: type = type(stated)
    for name, value in vars(stated).items():
        if type(value) is not str:
            continue
        key, _, kinds = declared(owner)[name]
        if listed := next((kind for kind in kinds if isinstance(kind, type(StrEnum))), None):
            object.__setattr__(stated, name, choose(name, value, listed))
        elif any(get_origin(kind) is tuple for kind in kinds):
            object.__setattr__(stated, name, (value,))
        elif key.choices:
            object.__setattr__(stated, name, choose(name, value, key.choices))
        elif float in kinds:
            raise ValueError(f'{name}: "{value}" is text; in Python, quantities are numbers in N, m and Pa')
