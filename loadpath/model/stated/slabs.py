"""What a project file can state about two-way and post-tensioned slabs, in SI units."""

from dataclasses import dataclass
from typing import Annotated

from loadpath.model.stated import keys
from loadpath.model.stated.keys import Key, Number


@dataclass(frozen=True, kw_only=True)
class PunchingReinforcement:
    """Lines of headed studs or stirrup legs around a column."""

    studs: bool
    legs: int  # on each line
    diameter: float
    spacing: float  # of the lines
    reach: float  # from the column's face to the last line
    fyt: float | None = None


@dataclass(frozen=True, kw_only=True)
class SlabOverrides:
    """Of one member. `None` means not stated."""

    structural_thickness: Annotated[Number, Key(usual=keys.THICKNESS)] = None  # of a slab
    punching_reinforcement: PunchingReinforcement | None = None  # of a column, or of every column of a slab
    # Of a column: the diameter or side of its head at the slab.
    capital: Annotated[Number, Key(usual=keys.THICKNESS)] = None


@dataclass(frozen=True, kw_only=True)
class SlabSettings:
    """Of the whole project."""
