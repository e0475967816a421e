"""What a project file can state about the bars of concrete members, in SI units."""

from dataclasses import dataclass
from typing import Annotated

from loadpath.model.reinforcement import BarGroup, Mesh, SpacedBars
from loadpath.model.stated import keys
from loadpath.model.stated.keys import Key, Number

BAR_CATALOGUES = ("inch", "soft_metric", "metric")


@dataclass(frozen=True, kw_only=True)
class ConcreteOverrides:
    """Of one member. `None` means not stated. Checkers find them in its `Reinforcement` detail."""

    top_bars: tuple[BarGroup, ...] | None = None
    bottom_bars: tuple[BarGroup, ...] | None = None
    bars: tuple[BarGroup, ...] | None = None
    stirrups: SpacedBars | None = None
    ties: SpacedBars | None = None
    top_mesh: Mesh | None = None
    bottom_mesh: Mesh | None = None
    wall_mesh: Mesh | None = None
    curtains: int | None = None
    cover: Annotated[Number, Key(usual=keys.COVER)] = None
    bar_yield: Annotated[Number, Key(usual=keys.STEEL)] = None


@dataclass(frozen=True, kw_only=True)
class ConcreteSettings:
    """Of the whole project."""

    bar_yield: Annotated[Number, Key("reinforcement.bar_yield", keys.STEEL)] = None
    bar_catalogue: Annotated[str | None, Key("reinforcement.catalogue", choices=BAR_CATALOGUES)] = None
