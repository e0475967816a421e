"""A sized scheme as an IFC model of three bays each way, with the project file that states its loads."""

import math
from dataclasses import dataclass, replace

from design.compare.bay import Brief
from design.compare.building import FLOOR_LEVEL, GROUND_LEVEL
from design.compare.layout import Layout, PlacedBeam
from design.compare.scheme import NORMAL_WEIGHT, Floor, Scheme
from design.compare.search import Infeasible
from design.compare.systems import SYSTEMS
from design.compare.wording import design_parts
from design.forces.steel.case import CONSTRUCTION_LIVE
from design.results import Status
from ifc_bridge.compare.export_project import project_text
from ifc_bridge.errors import InputError
from ifc_bridge.pipeline import check
from ifc_bridge.read.entity import IfcFile
from ifc_bridge.write.author.element import Options
from ifc_bridge.write.author.export import Export
from ifc_bridge.write.author.geometry import box
from ifc_bridge.write.author.measures import Value, length, planar_force, pressure
from ifc_bridge.write.author.model import Model
from ifc_bridge.write.author.names import CONCRETE, LIGHTWEIGHT_CONCRETE
from ifc_bridge.write.author.profiles import IShape, Rect
from loadpath.display import Units
from loadpath.model.kinds import System
from loadpath.model.settings import (
    DEFAULT_LIVE_DEFLECTION,
    DEFAULT_SUPERIMPOSED_DEAD,
    DEFAULT_TOTAL_DEFLECTION,
    MemberEntry,
    Overrides,
    Settings,
)
from loadpath.model.steel import DeckKind
from loadpath.units import FOOT, INCH

_PRECAST = "Concrete - Precast Concrete"
_ROOM_HEIGHT = 9 * FOOT
_HEAVIER = (1.0, 1.05, 1.15, 1.3, 1.6)  # on the loads, until a design holds with no project file


@dataclass(frozen=True)
class Exported:
    """What is written for one scheme."""

    ifc: bytes
    project: bytes
    note: str  # how it differs from the design that was compared


def exported(system: str, scheme: Scheme, brief: Brief, name: str) -> Exported:
    """It is read back and checked with no project file, and made heavier if `check`'s defaults require."""
    note, heavier = "", iter(_HEAVIER)
    while _fails(file := ifc_of(scheme, brief, name), brief):
        try:
            scheme = SYSTEMS[system].size(_for_defaults(brief, next(heavier)))[0].scheme
        except (Infeasible, StopIteration):
            raise InputError(
                f"--export: no {system} design also holds under the defaults of check."
            ) from None
        dead = brief.units.pressure(DEFAULT_SUPERIMPOSED_DEAD)
        assumed = f"{Settings().code} and the usual limits"
        assumed += "" if brief.bay.superimposed_dead else f", with {dead} of superimposed dead load"
        note = (
            f"With no project file, check assumes {assumed}. So that the model holds then too, it has: "
            f"{'; '.join(design_parts(scheme, brief.units))}."
        )
    return Exported(file.to_string().encode(), project_text(brief).encode(), note)


def _fails(file: IfcFile, brief: Brief) -> bool:
    """On its own, or with the settings that it was sized for."""
    stated = replace(
        brief.settings, members=(MemberEntry(match="Floor:*", overrides=Overrides(live=brief.settings.live)),)
    )
    members = (member for settings in (Settings(), stated) for member in check(file, settings).members)
    return any(member.status is Status.FAIL for member in members)


def _for_defaults(brief: Brief, factor: float) -> Brief:
    bay, own = brief.bay, brief.project
    dead = factor * (bay.superimposed_dead or DEFAULT_SUPERIMPOSED_DEAD)  # a property of zero is not read
    usual = replace(
        own,
        code=Settings().code,
        bar_yield=None,
        stud_diameter=None,
        construction_live=max(own.construction_live or 0.0, CONSTRUCTION_LIVE),
        live_deflection=own.live_deflection and max(own.live_deflection, DEFAULT_LIVE_DEFLECTION),
        total_deflection=own.total_deflection and max(own.total_deflection, DEFAULT_TOTAL_DEFLECTION),
    )
    return replace(brief, bay=replace(bay, live=factor * bay.live, superimposed_dead=dead), project=usual)


def ifc_of(scheme: Scheme, brief: Brief, name: str) -> IfcFile:
    """A model of the scheme, which `check` can read."""
    layout, floor = Layout(scheme), scheme.floor
    model = Model(name, Export(unit="foot" if brief.units is Units.US else "mm"))
    model.storey(GROUND_LEVEL, 0.0)
    model.storey(FLOOR_LEVEL, layout.top)
    light = floor.unit_weight < NORMAL_WEIGHT
    concrete = _PRECAST if floor.plank else LIGHTWEIGHT_CONCRETE if light else CONCRETE
    model.material(concrete, {"Pset_MaterialConcrete": {"CompressiveStrength": pressure(floor.fc)}})
    loads: dict[str, Value] = {"Live Load": planar_force(brief.bay.live)}
    # A room makes the slab a floor however light its live load is.
    model.space("Typical bays", box(*layout.outline), layout.top, _ROOM_HEIGHT, properties={"Loads": loads})
    properties = {"Loads": loads | {"Superimposed Dead Load": planar_force(brief.bay.superimposed_dead)}}
    if floor.plank and floor.plank.strands:
        properties["Structural"] = {"Number of strands": floor.plank.strands}
    model.slab(
        box(*layout.outline),
        layout.top,
        floor.thickness,
        drops=[(box(*corners), depth) for corners, depth in layout.heads()],
        type_name=f"Floor:{_floor_name(floor)}",
        material=concrete,
        properties=properties,
        storey=FLOOR_LEVEL,
    )
    for beam in layout.beams():
        _add_beam(model, beam)
    for vertical in layout.verticals():
        if (column := scheme.column) is None:
            type_name = f'Basic Wall:{round(scheme.wall / INCH)}" CMU'
            ends = vertical.start, vertical.end, 0.0, layout.upright_top
            model.wall(
                *ends, scheme.wall, type_name=type_name, material="Concrete Masonry Units", load_bearing=True
            )
        else:
            profile = Rect(column.width, column.depth) if layout.cast else column.name
            model.column(profile, vertical.start, 0.0, layout.upright_top, scheme.turned * math.pi / 2)
    file = model.to_ifc()
    file.header.file_name.originating_system = "ifc-gravity compare"
    for application in file.by_type("IfcApplication"):
        application.ApplicationFullName, application.ApplicationIdentifier = (
            "ifc-gravity compare",
            "ifc-gravity",
        )
    return file


def _floor_name(floor: Floor) -> str:
    def inches(size: float) -> str:
        return f'{round(size / INCH, 4):g}"'

    if plank := floor.plank:
        name = f"{inches(plank.section.depth)} Hollow Core Plank"
        name += f" + {inches(plank.topping)} Topping" * bool(plank.topping)
        # PCI's mark for the number of strands and their diameter in sixteenths.
        pattern = f" {plank.strands}{round(16 * (plank.strand_diameter or 0.0) / INCH)}-S"
        return name + pattern * ((plank.strands or 0) < 10)
    if (deck := floor.deck) and deck.rib:
        kind = "Form" if deck.kind is DeckKind.FORM else "Composite Metal"
        concrete = "LW Concrete" if floor.unit_weight < NORMAL_WEIGHT else "Concrete"
        cover = inches(floor.thickness - deck.rib)
        return f"{cover} {concrete} on {inches(deck.rib)} {kind} Deck {deck.gauge} ga"
    kind = (
        "Post-Tensioned"
        if floor.post_tensioned
        else "One-Way"
        if floor.system is System.ONE_WAY
        else "Two-Way"
    )
    return f"{inches(floor.thickness)} {kind} Concrete Slab"


def _add_beam(model: Model, placed: PlacedBeam) -> None:
    size, section, place = placed.size, placed.size.section, (placed.start, placed.end, placed.top)
    if size.is_joist:
        model.joist(section.name, *place, drawn="box", storey=FLOOR_LEVEL)
        return
    stated: dict[str, Value] = {"Number of studs": size.studs} if size.studs else {}
    stated |= {"Camber Size": length(size.camber)} if size.camber else {}
    options: Options = {"storey": FLOOR_LEVEL, "properties": {"Structural": stated} if stated else {}}
    if cut := size.cut:
        holes = [(station + placed.cutback, cut.length, cut.ho, cut.e) for station in cut.stations]
        options["type_name"] = f"Castellated Beam:{section.name}"
        profile = IShape(cut.dg, cut.top.width, cut.top.tw, cut.top.tf)
        model.beam(profile, *place, cutback=placed.cutback, openings=holes, **options)
    else:
        rolled = Rect(section.width, section.depth) if size.is_concrete else section.name
        model.beam(rolled, *place, cutback=placed.cutback, **options)
