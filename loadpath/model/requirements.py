"""What a member needs and the model does not show, as data. `ifc_bridge.write.wording` has the sentences."""

from collections.abc import Callable, Iterable, Mapping
from dataclasses import dataclass
from enum import Enum, auto
from typing import dataclass_transform

from loadpath.display import Units
from loadpath.model.elements import Identity


@dataclass_transform(frozen_default=True)
class Sized:
    """A requirement that has figures, in N, m and Pa. Each subclass is a frozen dataclass."""

    def __init_subclass__(cls) -> None:
        dataclass(frozen=True)(cls)


class Provision(Enum):
    """A requirement that has no figures. Each subclass lists those of one kind of construction."""


Requirement = Sized | Provision | str  # only a plugin gives text


class Framing(Provision):
    """What the load path takes for granted."""

    FULL_STRENGTH_SPLICE = auto()
    HANGER_CONNECTIONS = auto()
    NO_FLOOR_LOAD = auto()
    RIGID_JOINTS = auto()


class MomentConnection(Sized):
    """At the root of a cantilever."""

    support: Identity


class Pier(Sized):
    """Across the gap between a member and its footing."""

    height: float


class Anchorage(Sized):
    """At both ends of a post that holds a slab down, against this dead load."""

    force: float


class BaseThrust(Sized):
    """At the foot of a moment frame, under service load."""

    force: float


class LeaningThrust(Sized):
    """Of a leaning column, factored: one way at its head and the other at its foot."""

    force: float
    foot: float
    head: float


class AllOf(Sized):
    """Several that go together, such as the parts of one remedy."""

    parts: tuple[Requirement, ...]


class At(Sized):
    """One that applies at some places of a member, such as "span 2"."""

    places: tuple[str, ...]
    need: Requirement


Wording = Callable[[Requirement, Units], str]


def all_of(needs: Iterable[Requirement | None]) -> Requirement:
    """As one, without those that are empty or repeated. Empty text if there are none."""
    parts = tuple(dict.fromkeys(filter(None, needs)))
    return AllOf(parts) if len(parts) > 1 else parts[0] if parts else ""


def by_place(needs: Mapping[str, Requirement]) -> list[Requirement]:
    """One requirement where all places agree, and otherwise each with its places."""
    places: dict[Requirement, list[str]] = {}
    for place, need in needs.items():
        places.setdefault(need, []).append(place)
    return [need if len(places) == 1 else At(tuple(own), need) for need, own in places.items() if need]
