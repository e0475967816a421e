"""The project file's keys for the bars of concrete members."""

from typing import Annotated, Any

from pydantic import PlainValidator

from ifc_bridge.project.bar_text import parse_groups, parse_mesh, parse_stirrups
from ifc_bridge.project.quantities import Kind, parse_quantity
from ifc_bridge.project.table import Table
from ifc_bridge.project.values import one_of
from loadpath.model.reinforcement import BarGroup, Mesh, SpacedBars
from loadpath.model.stated.concrete import BAR_CATALOGUES

_COVER = Kind("a cover", "m", "1.5 in", least=0.005, most=0.2)
_YIELD = Kind("the yield strength of bars", "pa", "60 ksi", least=200e6, most=690e6)


def _curtains(value: object) -> int:
    if type(value) is not int or value not in (1, 2):
        raise ValueError("give 1 or 2, without quotes")
    return value


Groups = Annotated[tuple[BarGroup, ...], PlainValidator(parse_groups)]
Stirrups = Annotated[SpacedBars, PlainValidator(parse_stirrups)]
Layers = Annotated[Mesh, PlainValidator(parse_mesh)]
Curtains = Annotated[int, PlainValidator(_curtains)]
Cover = Annotated[float, PlainValidator(lambda value: parse_quantity(value, _COVER))]
BarYield = Annotated[float, PlainValidator(lambda value: parse_quantity(value, _YIELD))]


class ConcreteMember(Table):
    """Keys of a [[members]] entry, each named as its field of `ConcreteOverrides`."""

    top_bars: Groups | None = None
    bottom_bars: Groups | None = None
    bars: Groups | None = None
    stirrups: Stirrups | None = None
    ties: Stirrups | None = None
    top_mesh: Layers | None = None
    bottom_mesh: Layers | None = None
    wall_mesh: Layers | None = None
    curtains: Curtains | None = None
    cover: Cover | None = None
    bar_yield: BarYield | None = None


class ReinforcementTable(Table):
    bar_yield: BarYield | None = None
    catalogue: Annotated[str, one_of(BAR_CATALOGUES, "a bar catalogue")] | None = None


class ConcreteTables(Table):
    """Top-level tables."""

    reinforcement: ReinforcementTable = ReinforcementTable()

    def concrete_settings(self) -> dict[str, Any]:
        return {"bar_yield": self.reinforcement.bar_yield, "bar_catalogue": self.reinforcement.catalogue}
