"""The project file's keys for two-way and post-tensioned slabs."""

from typing import Annotated

from pydantic import AfterValidator, PlainValidator

from ifc_bridge.project import values as v
from ifc_bridge.project.table import Table
from loadpath.model.stated.slabs import PunchingReinforcement


def _positive(value: float) -> float:
    if value <= 0:
        raise ValueError("give more than zero")
    return value


def _kind(value: object) -> str:
    if not isinstance(value, str) or v.word(value) not in ("studs", "stirrups"):
        raise ValueError(f'"{value}" is not a kind of shear reinforcement; choose from studs, stirrups')
    return v.word(value)


Size = Annotated[v.Length, AfterValidator(_positive)]


class Punching(Table):
    """An entry's `punching_reinforcement`: shear studs or stirrups around a column."""

    kind: Annotated[str, PlainValidator(_kind)]
    legs: Annotated[v.Count, AfterValidator(_positive)]
    diameter: Size
    spacing: Size
    reach: Size
    yield_strength: v.SteelYield | None = None

    def plain(self) -> PunchingReinforcement:
        """The reinforcement as the checkers take it."""
        return PunchingReinforcement(
            studs=self.kind == "studs",
            legs=self.legs,
            diameter=self.diameter,
            spacing=self.spacing,
            reach=self.reach,
            fyt=self.yield_strength,
        )


class SlabMember(Table):
    """Keys of a [[members]] entry, each named as its field of `SlabOverrides`."""

    structural_thickness: Size | None = None
    punching_reinforcement: Punching | None = None
    capital: Size | None = None
