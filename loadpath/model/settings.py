"""What the engineer states about a project, in SI units. `None` means not stated."""

import math
from dataclasses import dataclass
from typing import Annotated, Any

from loadpath.codes import Code
from loadpath.display import Units
from loadpath.model.connections import Fixity
from loadpath.model.kinds import Role, Substance, System
from loadpath.model.stated import keys
from loadpath.model.stated.concrete import ConcreteOverrides, ConcreteSettings
from loadpath.model.stated.foundations import FoundationOverrides, FoundationSettings
from loadpath.model.stated.keys import Key, Number, choose, declared, settle_choices
from loadpath.model.stated.precast import PrecastOverrides, PrecastSettings
from loadpath.model.stated.slabs import SlabOverrides, SlabSettings
from loadpath.model.stated.snow import SnowSite
from loadpath.model.stated.steel import SteelOverrides, SteelSettings
from loadpath.model.stated.tendons import TendonOverrides
from loadpath.model.uses import OCCUPANCY_KEYS
from loadpath.units import KSI, PCF, PSF

DEFAULT_LIVE = 50 * PSF
DEFAULT_SUPERIMPOSED_DEAD = 15 * PSF
DEFAULT_ROOF_LIVE = 20 * PSF
DEFAULT_CONCRETE_STRENGTH = 4 * KSI
DEFAULT_CONCRETE_DENSITY = 150 * PCF
DEFAULT_LIVE_DEFLECTION = 360.0
DEFAULT_TOTAL_DEFLECTION = 240.0
GROUND = "ground"
_AXES = {"x": 0.0, "y": math.pi / 2}
_OCCUPANCIES = tuple(OCCUPANCY_KEYS)


@dataclass(frozen=True, kw_only=True)
class Added:
    """A load that the model does not show: per area, per length or whole, as its place requires."""

    dead: float = 0.0
    live: float = 0.0  # never reduced
    roof_live: float = 0.0
    snow: float = 0.0


@dataclass(frozen=True, kw_only=True)
class MemberPointLoad:
    """A point load that the project file puts on a member, `at` a distance in m along it."""

    load: Added
    at: float | None = None  # from the start of a beam or wall, or up a column; else its middle or its top


@dataclass(frozen=True, kw_only=True)
class PlacedLoad:
    """On the slabs of a storey: one point, two for a line, more for an area, none for the whole storey."""

    label: str
    storey: str
    points: tuple[tuple[float, float], ...]  # the model's world coordinates
    load: Added


@dataclass(frozen=True, kw_only=True)
class Overrides(
    SteelOverrides, ConcreteOverrides, SlabOverrides, PrecastOverrides, FoundationOverrides, TendonOverrides
):
    """What the project file says about one member."""

    role: Role | None = None
    system: System | None = None
    material: Substance | None = None
    section: str | None = None  # an AISC name
    span_direction: float | None = None  # radians from the model's x axis
    supports: tuple[str, ...] | None = None  # GlobalIds, globs on names, or GROUND
    ends: tuple[str, str] | None = None  # of a beam: "fixed" or "pinned", at its start and end as drawn
    self_weight: Annotated[Number, Key(usual=keys.AREA_LOAD)] = None  # of a slab or wall, per area
    superimposed_dead: Annotated[Number, Key(usual=keys.AREA_LOAD)] = None
    # Of a slab: a load or an occupancy.
    live: Annotated[float | str | None, Key(usual=keys.LIVE, choices=_OCCUPANCIES)] = None
    roof: bool | None = None  # of a slab: all roof, or all floor
    steel_yield: Annotated[Number, Key(usual=keys.STEEL)] = None
    concrete_strength: Annotated[Number, Key(usual=keys.CONCRETE)] = None
    density: Annotated[Number, Key(usual=keys.DENSITY)] = None  # N/m³
    unbraced_length: Annotated[Number, Key(usual=keys.LENGTH)] = None
    line_load: Added | None = None  # along a beam or the top of a wall
    point_loads: tuple[MemberPointLoad, ...] | None = None

    def __post_init__(self) -> None:
        if isinstance(axis := self.span_direction, str):
            object.__setattr__(self, "span_direction", _AXES[choose("span_direction", axis, _AXES)])
        if self.ends is not None:
            object.__setattr__(self, "ends", _two_fixities(self.ends))
        settle_choices(self)

    def stated(self) -> dict[str, Any]:
        """The keys that were given, with their values."""
        return {name: value for name in declared(Overrides) if (value := getattr(self, name)) is not None}

    def cite(self, *names: str) -> tuple[str, ...]:
        """The project file's keys that gave these fields, for the `Input` or `Check` that uses them."""
        return ()


@dataclass(frozen=True, kw_only=True)
class MergedOverrides(Overrides):
    """What all the entries that match a member come to."""

    entries: tuple[tuple[str, int], ...] = ()  # each field, with the place of an entry that gave it

    def cite(self, *names: str) -> tuple[str, ...]:
        """The project file's keys that gave these values, for a report to quote."""
        return tuple(entry_key(place, name) for name, place in self.entries if name in names)


def _two_fixities(ends: object) -> tuple[Fixity, ...]:
    if not isinstance(ends, tuple | list) or len(ends) != 2:
        raise ValueError('ends: give the start and the end, such as ("fixed", "pinned")')
    return tuple(Fixity(choose("ends", str(end), Fixity)) for end in ends)


def entry_key(place: int, name: str) -> str:
    """How a report names a key of a `[[members]]` entry, such as `members[2].role`. `place` counts from 0."""
    return f"members[{place + 1}].{name}"


@dataclass(frozen=True, kw_only=True)
class MemberEntry:
    """One `[[members]]` entry: which members it means, and what it states of them."""

    match: str | None = None
    select: str | None = None
    overrides: Overrides = Overrides()


@dataclass(frozen=True, kw_only=True)
class Limits:
    """How large a model may be. What is not stated comes from the environment, or is the default."""

    file_mb: int | None = None
    unzipped_mb: int | None = None
    entities: int | None = None
    elements: int | None = None
    nesting: int | None = None


@dataclass(frozen=True, kw_only=True)
class Settings(SteelSettings, ConcreteSettings, SlabSettings, PrecastSettings, FoundationSettings):
    """A project file, parsed."""

    code: Code = Code.IBC2024
    units: Units | None = None  # None follows the model's length unit
    # A load or an occupancy.
    live: Annotated[float | str | None, Key("loads.live", keys.LIVE, _OCCUPANCIES)] = None
    partitions: Annotated[Number, Key("loads.partitions", keys.AREA_LOAD)] = None
    superimposed_dead: Annotated[Number, Key("loads.superimposed_dead", keys.AREA_LOAD)] = None
    roof_live: Annotated[Number, Key("loads.roof_live", keys.AREA_LOAD)] = None
    roof_superimposed_dead: Annotated[Number, Key("loads.roof_superimposed_dead", keys.AREA_LOAD)] = None
    facade: Annotated[float, Key("loads.facade", keys.AREA_LOAD)] = 0.0
    live_reduction: bool = True
    occupancies: tuple[tuple[str, str | float], ...] = ()  # glob on a room's name; later ones win
    snow: Annotated[SnowSite | None, Key("snow")] = None
    concrete_strength: Annotated[Number, Key("materials.concrete_strength", keys.CONCRETE)] = None
    concrete_density: Annotated[Number, Key("materials.concrete_density", keys.CONCRETE_DENSITY)] = None
    steel_yield: Annotated[Number, Key("materials.steel_yield", keys.STEEL)] = None
    members: tuple[MemberEntry, ...] = ()
    placed_loads: tuple[PlacedLoad, ...] = ()
    limits: Limits = Limits()

    def __post_init__(self) -> None:
        settle_choices(self)
        uses = self.occupancies
        chosen = (
            (room, choose(room, use, _OCCUPANCIES) if isinstance(use, str) else use) for room, use in uses
        )
        object.__setattr__(self, "occupancies", tuple(chosen))

    def cite(self, *names: str) -> tuple[str, ...]:
        """As for `Overrides`: the keys of those of these fields that are stated."""
        known = declared(Settings)
        return tuple(
            {known[name].key.name: None for name in names if getattr(self, name) != known[name].default}
        )
