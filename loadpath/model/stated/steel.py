"""What a project file can state about steel floors, in SI units."""

from dataclasses import dataclass
from typing import Annotated

from loadpath.model.stated import keys
from loadpath.model.stated.keys import Key, Number

DECK_TYPES = ("composite", "form", "roof")
PACES = ("very_slow", "slow", "moderate", "fast")


@dataclass(frozen=True, kw_only=True)
class DeckProfile:
    """A maker's values, per unit width."""

    I: float
    Sp: float
    Sn: float
    area: float
    Fy: float


@dataclass(frozen=True, kw_only=True)
class Cut:
    """The pattern of a castellated beam (e, b, dt) or a cellular one (diameter, spacing)."""

    top: str | None = None  # AISC names of the shapes that it is cut from
    bottom: str | None = None
    depth: float | None = None
    e: float | None = None
    b: float | None = None
    dt: float | None = None
    diameter: float | None = None
    spacing: float | None = None


@dataclass(frozen=True, slots=True)
class VibrationLimit:
    """The most that a floor may vibrate under walking, as an acceleration or a velocity."""

    acceleration: float | None = None  # a share of gravity
    velocity: float | None = None


@dataclass(frozen=True, kw_only=True)
class SteelOverrides:
    """Of one member. `None` means not stated."""

    studs: int | None = None
    camber: Annotated[Number, Key(usual=keys.CAMBER)] = None
    shored: bool | None = None
    max_depth: Annotated[Number, Key(usual=keys.THICKNESS)] = None  # of a remedy
    joist: str | None = None
    castellated: Cut | None = None
    cellular: Cut | None = None
    deck_type: Annotated[str | None, Key(choices=DECK_TYPES)] = None
    deck_depth: Annotated[Number, Key(usual=keys.DECK_DEPTH)] = None
    deck_gauge: int | None = None
    deck_profile: DeckProfile | None = None
    vibration_limit: VibrationLimit | None = None


@dataclass(frozen=True, kw_only=True)
class SteelSettings:
    """Of the whole project."""

    # Span over deflection.
    live_deflection: Annotated[Number, Key("deflection.live", keys.SPAN_OVER)] = None
    total_deflection: Annotated[Number, Key("deflection.total", keys.SPAN_OVER)] = None
    live_deflection_most: Annotated[Number, Key("deflection.live", keys.DEFLECTION)] = None  # a length
    total_deflection_most: Annotated[Number, Key("deflection.total", keys.DEFLECTION)] = None
    perimeter_live_deflection: Annotated[Number, Key("deflection.perimeter_live", keys.SPAN_OVER)] = None
    perimeter_total_deflection: Annotated[Number, Key("deflection.perimeter_total", keys.SPAN_OVER)] = None
    perimeter_live_deflection_most: Annotated[Number, Key("deflection.perimeter_live", keys.DEFLECTION)] = (
        None
    )
    perimeter_total_deflection_most: Annotated[Number, Key("deflection.perimeter_total", keys.DEFLECTION)] = (
        None
    )
    construction_live: Annotated[Number, Key("steel.construction_live", keys.AREA_LOAD)] = None
    stud_diameter: Annotated[Number, Key("steel.stud_diameter", keys.FASTENER)] = None
    steel_max_depth: Annotated[Number, Key("steel.max_depth", keys.THICKNESS)] = None
    vibration_limit: Annotated[VibrationLimit | None, Key("vibration.limit")] = None
    vibration_rooms: tuple[tuple[str, VibrationLimit], ...] = ()  # glob on a room's name; later ones win
    vibration_damping: Annotated[Number, Key("vibration.damping")] = None
    # What is really on the slab, day to day.
    vibration_load: Annotated[Number, Key("vibration.load", keys.AREA_LOAD)] = None
    vibration_walking: Annotated[str | None, Key("vibration.walking", choices=PACES)] = None
