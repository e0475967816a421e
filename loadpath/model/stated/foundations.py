"""What a project file can state about foundations, in SI units."""

from dataclasses import dataclass
from typing import Annotated

from loadpath.model.stated import keys
from loadpath.model.stated.keys import Key, Number


@dataclass(frozen=True, kw_only=True)
class FoundationOverrides:
    """Of one member. `None` means not stated."""

    allowable_bearing: Annotated[Number, Key(usual=keys.SOIL)] = None
    subgrade_modulus: Annotated[Number, Key(usual=keys.SUBGRADE)] = None
    # Of a pile, or of each pile under a cap or mat.
    pile_capacity: Annotated[Number, Key(usual=keys.PILE)] = None
    pile_stiffness: float | None = None
    # The side of a square plate under a column.
    base_plate: Annotated[Number, Key(usual=keys.THICKNESS)] = None


@dataclass(frozen=True, kw_only=True)
class FoundationSettings:
    """Of the whole project."""

    allowable_bearing: Annotated[Number, Key("soil.allowable_bearing", keys.SOIL)] = None  # gross
    subgrade_modulus: Annotated[Number, Key("soil.subgrade_modulus", keys.SUBGRADE)] = None  # N/m³
    # Allowable, at the head.
    pile_capacity: Annotated[Number, Key("soil.pile_capacity", keys.PILE)] = None
    pile_stiffness: Annotated[Number, Key("soil.pile_stiffness")] = None  # N/m
