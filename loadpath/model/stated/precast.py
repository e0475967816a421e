"""What a project file can state about planks and masonry, in SI units."""

from dataclasses import dataclass
from typing import Annotated

from loadpath.model.masonry import MasonryUnit
from loadpath.model.planks import PlankSection
from loadpath.model.stated import keys
from loadpath.model.stated.keys import Key, Number


@dataclass(frozen=True, slots=True)
class MasonryBars:
    """Vertical bars in the middle of a wall. Size 0 means that there are none."""

    size: int
    spacing: float


@dataclass(frozen=True, kw_only=True)
class PrecastOverrides:
    """Of one member. `None` means not stated."""

    strands: int | None = None  # in each plank
    strand_diameter: Annotated[Number, Key(usual=keys.FASTENER)] = None
    topping: Annotated[Number, Key(usual=keys.TOPPING)] = None
    topping_strength: Annotated[Number, Key(usual=keys.CONCRETE)] = None
    plank_section: PlankSection | None = None
    masonry_unit: MasonryUnit | None = None
    masonry_strength: Annotated[Number, Key(usual=keys.MASONRY)] = None
    grout: float | None = None  # the spacing of grouted cells; infinite for none
    masonry_bars: MasonryBars | None = None


@dataclass(frozen=True, kw_only=True)
class PrecastSettings:
    """Of the whole project."""

    # Where the model states none.
    masonry_strength: Annotated[Number, Key("masonry.strength", keys.MASONRY)] = None
