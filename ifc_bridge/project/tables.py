"""The tables of a project file and their keys."""

from typing import Generic, Self, TypeVar

from pydantic import Field, model_validator
from shapely import Polygon

from ifc_bridge.project import values as v
from ifc_bridge.project.table import Table
from ifc_bridge.project.topics.concrete import ConcreteMember, ConcreteTables
from ifc_bridge.project.topics.foundations import FoundationMember, FoundationTables
from ifc_bridge.project.topics.precast import PrecastMember, PrecastTables
from ifc_bridge.project.topics.slabs import SlabMember
from ifc_bridge.project.topics.steel import SteelMember, SteelTables
from ifc_bridge.project.topics.tendons import TendonMember
from loadpath.codes import Code
from loadpath.model.settings import Added
from loadpath.model.stated.snow import SnowSite

Load = TypeVar("Load", bound=float)


class Loads(Table):
    """`[loads]`: area loads where no room or entry gives one."""

    live: v.Live | None = None
    partitions: v.AreaLoad | None = None
    superimposed_dead: v.AreaLoad | None = None
    roof_live: v.AreaLoad | None = None
    roof_superimposed_dead: v.AreaLoad | None = None
    facade: v.AreaLoad | None = None
    live_reduction: v.Flag | None = None


class Snow(Table):
    """`[snow]`: the ground snow load and the factors of ASCE 7 Chapter 7."""

    ground: v.AreaLoad | None = None
    exposure: v.Factor | None = None
    thermal: v.Factor | None = None
    importance: v.Factor | None = None
    risk_category: v.RiskCategory | None = None
    winter_wind: v.Factor | None = None
    slippery: v.Flag | None = None

    def site(self) -> SnowSite | None:
        """The site for snow loads, or None if no ground load is given."""
        return None if self.ground is None else SnowSite(**self.stated())

    @model_validator(mode="after")
    def _is_a_site(self) -> Self:
        # The site checks its own factors.
        if self.site() is None and self.stated():
            raise ValueError('the factors need a ground snow load, such as ground = "30 psf"')
        return self


class Materials(Table):
    """`[materials]`: strengths and the density of concrete, where the model states none."""

    concrete_strength: v.ConcreteStrength | None = None
    concrete_density: v.Density | None = None
    steel_yield: v.SteelYield | None = None


class Limits(Table):
    """`[limits]`: how large a model may be before it is refused."""

    file_mb: v.Limit | None = None
    unzipped_mb: v.Limit | None = None
    entities: v.Limit | None = None
    elements: v.Limit | None = None
    nesting: v.Limit | None = None


class Cases(Table, Generic[Load]):
    """An added load, in whichever dimension its place requires."""

    dead: Load | None = None
    live: Load | None = None
    roof_live: Load | None = None
    snow: Load | None = None

    def added(self) -> Added:
        """The load in each case that was given."""
        return Added(**{case: load for case, load in self.stated().items() if case in Cases.model_fields})

    @model_validator(mode="after")
    def _has_a_load(self) -> Self:
        if not self.model_fields_set & Cases.model_fields.keys():
            raise ValueError("give at least one of dead, live, roof_live and snow")
        return self


class LoadOnMember(Cases[v.Force]):
    """One of an entry's `point_loads`, with its distance along the member."""

    at: v.Length | None = None


class Member(SteelMember, ConcreteMember, SlabMember, PrecastMember, FoundationMember, TendonMember):
    """A `[[members]]` entry: which members it is for, and what it states about them."""

    match: v.Text | None = None
    select: v.Text | None = None
    role: v.RoleName | None = None
    system: v.SystemName | None = None
    material: v.MaterialName | None = None
    section: v.SectionName | None = None
    span_direction: v.Direction | None = None
    supports: v.Supports | None = None
    ends: v.Ends | None = None
    self_weight: v.AreaLoad | None = None
    superimposed_dead: v.AreaLoad | None = None
    live: v.Live | None = None
    roof: v.Flag | None = None
    steel_yield: v.SteelYield | None = None
    concrete_strength: v.ConcreteStrength | None = None
    density: v.Density | None = None
    unbraced_length: v.Length | None = None
    line_load: Cases[v.LineLoad] | None = None
    point_loads: list[LoadOnMember] | None = None

    @model_validator(mode="after")
    def _names_members(self) -> Self:
        if self.match is None and self.select is None:
            raise ValueError('say which members, with match = "*W18X35*" or select = "IfcBeam"')
        return self


class Placed(Cases[Load], Generic[Load]):
    """A load that is put on a storey by its coordinates."""

    name: v.Text | None = None
    storey: v.Text


class AreaLoad(Placed[v.AreaLoad]):
    """An `[[area_loads]]` entry. With no outline it covers the whole storey."""

    outline: list[v.Point] | None = None

    @model_validator(mode="after")
    def _encloses_an_area(self) -> Self:
        if self.outline is not None and (len(set(self.outline)) < 3 or not Polygon(self.outline).is_valid):
            raise ValueError("outline needs three or more corners, in order, and must not cross itself")
        return self


class LineLoad(Placed[v.LineLoad]):
    """A `[[line_loads]]` entry: a load per length between two points."""

    start: v.Point
    end: v.Point

    @model_validator(mode="after")
    def _has_a_length(self) -> Self:
        if self.start == self.end:
            raise ValueError("start and end are the same point")
        return self


class PointLoad(Placed[v.Force]):
    """A `[[point_loads]]` entry: a force at one point."""

    at: v.Point


class Project(SteelTables, ConcreteTables, PrecastTables, FoundationTables):
    """A whole project file."""

    code: v.CodeName = Code.IBC2024
    units: v.UnitsName | None = None
    loads: Loads = Loads()
    occupancies: dict[str, v.Live] = Field(default_factory=dict)
    snow: Snow = Snow()
    materials: Materials = Materials()
    limits: Limits = Limits()
    members: list[Member] = Field(default_factory=list)
    area_loads: list[AreaLoad] = Field(default_factory=list)
    line_loads: list[LineLoad] = Field(default_factory=list)
    point_loads: list[PointLoad] = Field(default_factory=list)

    @model_validator(mode="after")
    def _snow_suits_the_code(self) -> Self:
        if self.code is Code.IBC2024 and self.snow.importance not in (None, 1.0):
            raise ValueError(
                "snow.importance: ASCE 7-22 has no importance factor; take snow.ground from the map of the "
                'risk category, or set code = "ibc2012"'
            )
        return self
