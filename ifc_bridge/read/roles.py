"""What a product is, from its class, flag, material, name and proportions.

Its position is weighed later, by `loadpath.idealize.roles`, when every solid is known.
"""

import math
from dataclasses import dataclass
from enum import Enum, auto
from functools import cache

import numpy as np

from ifc_bridge.read.floors import is_plank
from ifc_bridge.read.materials import ResolvedMaterial, core_layer
from ifc_bridge.read.measure.frames import FrameShape
from ifc_bridge.read.phrases import Phrase
from ifc_bridge.read.plausibility import extent
from ifc_bridge.read.product import Product
from ifc_bridge.read.substances import material_named
from loadpath.geometry.shapes import oriented_box
from loadpath.model.kinds import Role, Substance
from loadpath.sections import Section, find_section

_SMALLEST_MEMBER = 0.25  # m: anything smaller every way is a fitting
_SHORTEST_BEAM = 0.3  # m
_DEEPEST_BEAM = 1.5  # m: fabricators export wall panels as beams
_WIDEST_BEAM = 0.9  # m: and floor units too
_THINNEST_CONCRETE = 0.045  # m: fabricators mark finishes and joints with thinner strips
_THINNEST_SLAB = 0.012  # m: thinner ones mark a level or a surface
_THINNEST_BEARING_WALL = 0.085  # m
_STEEPEST_BEAM = math.radians(68)
_FLATTEST_COLUMN = math.radians(40)
_LARGEST_PAD = 60.0  # m²


_PILE = Phrase(
    r"\bpiles?\b(?![ -]?cap)|drilled (shaft|pier)|caisson|pfahl(?!kopf)|(hei|boor)paal|\bpaal\b|桩(?!基?承台)"
)
_FOOTING = Phrase(
    r"footing|pile[ -]?cap|foundation|\bmat\b|\braft\b"
    r"|fundament|fundering|\bfund\b|\bpoer\b|bodenplatte|基础|承台|筏板"
)
_BEAM = Phrase(r"beam|girder|joist|lintel|purlin|rafter|tr[äa]e?ger|unterzug|balk\b|ligger|poutre|viga|梁")
_COLUMN = Phrase(r"column|\bposts?\b|st[üu]e?tze|kolom|poteau|pilar|柱")
_SLAB = Phrase(r"\bslab\b|drop panel|shear cap|capital\b|柱帽")
_BRACE = Phrase(r"\bbrac(e|es|ing)\b|kicker|bridging|sag rod|verband|strebe|schoor|支撑")
_HANGER = Phrase(r"hanger|h[äa]nger|吊杆")
_FITTING = Phrase(
    r"\b(bolt|nut|washer|anchor|screw|weld|gusset|stiffener|cleat|embed)s?\b"
    r"|shear stud|clip angle|base ?plate|schraube|\bmutter|\bbout\b|\bmoer\b|anker|\bbevest|螺栓"
)
_COVERING = Phrase(
    r"cladding|fire ?proof|casing\b|\bwrap\b|(ver|be)kleidung|bekleding|mullion|formwork|bekisting"
    r"|schalung|handrail|railing|stringer|curtain wall|幕墙"
)
_FINISH = Phrase(r"finish|topping|screed|carpet|ceiling|blinding|dekvloer|estrich|面层")
_NOT_BEARING = Phrase(
    r"partition|non[ -]?(load[ -]?)?bearing|\bnlb\b|nicht ?tragend|trennwand|niet[ -]?dragend|veneer|隔墙"
)
_EQUIPMENT = Phrase(
    r"\b(rtu|ahu|mau|doas|erv)\b|rooftop unit|air handl|condensing unit|chiller|cooling tower"
    r"|generator|boiler|transformer|\btanks?\b"
)
_SUPPORT = Phrase(r"\b(pad|curb|base|plinth|support|dunnage|slab|beam|frame|screen)\b")
_FLIGHT = Phrase(r"\bstairs?\b.*\b(run|flight)\b|treppenlauf")
_SLAB_EDGE = Phrase(r"\bslab edge\b")
_NO_MATTER = Phrase(r"opening|\bvoid\b|aussparung|öffnung|sparing|inkeping|nulpunt|\btopo|terrain|\brpc\b")


class Form(Enum):
    """How a body is measured: along an axis, as slab panels, as wall leaves, or only for its weight."""

    FRAME = auto()
    PANELS = auto()
    LEAVES = auto()
    BLOCK = auto()


@dataclass(frozen=True, slots=True)
class Reading:
    """What a product is taken to be, and why. One `in_reserve` may yet be found to carry load."""

    form: Form
    role: Role
    reason: str = ""
    in_reserve: bool = False


_FORMS = {
    Role.SLAB: Form.PANELS,
    Role.WALL: Form.LEAVES,
    Role.PARTITION: Form.LEAVES,
    Role.FOOTING: Form.BLOCK,
}
_BY_CLASS = {
    "IfcBeam": Role.BEAM,
    "IfcMember": Role.BEAM,
    "IfcColumn": Role.COLUMN,
    "IfcPile": Role.PILE,
    "IfcFooting": Role.FOOTING,
    "IfcSlab": Role.SLAB,
    "IfcRoof": Role.SLAB,
    "IfcRamp": Role.SLAB,
    "IfcRampFlight": Role.SLAB,
    "IfcWall": Role.WALL,
}
EQUIPMENT_KINDS = (
    "IfcUnitaryEquipment", "IfcChiller", "IfcCoolingTower", "IfcBoiler", "IfcTank", "IfcTransformer",
    "IfcElectricGenerator", "IfcAirToAirHeatRecovery", "IfcEnergyConversionDevice", "IfcFlowStorageDevice",
    "IfcCondenser", "IfcEvaporativeCooler", "IfcHeatExchanger", "IfcSolarDevice", "IfcEngine", "IfcFan",
    "IfcPump", "IfcCompressor", "IfcFlowMovingDevice", "IfcTransportElement",
)  # fmt: skip
_WEIGHTS = {
    "IfcStair": "part of a stair",
    "IfcStairFlight": "part of a stair",
    "IfcCurtainWall": "part of a curtain wall",
    "IfcRailing": "a railing",
    "IfcPlate": "a plate or panel",
    "IfcChimney": "a chimney",
}
_PROXIES = ("IfcBuildingElementProxy", "IfcProxy")
_FITTINGS = ("IfcDiscreteAccessory", "IfcVibrationIsolator", "IfcVibrationDamper", "IfcBearing")
GLAZED_KINDS = ("IfcDoor", "IfcWindow")
BUILT_KINDS = frozenset((*_BY_CLASS, *_WEIGHTS, "IfcCovering", _PROXIES[0], *EQUIPMENT_KINDS))
NO_MATERIAL = Reading(Form.BLOCK, Role.IGNORED, "of no known material, so it is not weighed")
PLANTING = Reading(Form.BLOCK, Role.IGNORED, "terrain or planting, which is not weighed")
NO_VOLUME = Reading(Form.BLOCK, Role.IGNORED, "a surface, with no volume to weigh")


def _weight(reason: str) -> Reading:
    return Reading(Form.BLOCK, Role.NONSTRUCTURAL, reason)


@cache
def _as(role: Role) -> Reading:
    return Reading(_FORMS.get(role, Form.FRAME), role)


def is_equipment(product: Product) -> bool:
    """Whether its class or its name makes it mechanical or electrical equipment."""
    if product.kind not in _PROXIES:
        return product.kind in EQUIPMENT_KINDS
    return bool(_EQUIPMENT.search(product.text) and not _SUPPORT.search(product.text))


def is_stair(product: Product) -> bool:
    """Whether it is a stair, a flight or a landing, or a part of one."""
    kinds = (product.kind, *product.wholes)
    if product.kind == "IfcSlab" and _FLIGHT.search(product.text):
        return True
    return "IfcStair" in kinds or "IfcStairFlight" in kinds or product.predefined_type == "LANDING"


def first_reading(product: Product) -> Reading:
    """The reading by the project file, class and name, which decides how the body is measured."""
    stated = product.overrides.role
    if stated is not None and stated not in (Role.NONSTRUCTURAL, Role.IGNORED):
        reading = _as(stated)
        return (
            reading if stated.structural else Reading(reading.form, stated, "a partition by the project file")
        )
    reading = _unstated_reading(product)
    if stated is None:
        return reading
    reason = f"{stated} by the project file"
    if stated is Role.NONSTRUCTURAL and reading.form is Form.LEAVES:
        return Reading(Form.LEAVES, Role.PARTITION, reason)
    return Reading(reading.form if reading.form is Form.PANELS else Form.BLOCK, stated, reason)


def _unstated_reading(product: Product) -> Reading:
    if reading := _nonstructural_by_class(product):
        return reading
    role = _BY_CLASS.get(product.kind)
    if role is None:
        return _unclassed(product)
    if role is Role.WALL:
        return _as(role)
    if role is Role.SLAB and extent(product.solids) < _SMALLEST_MEMBER:
        return _weight("too small to be a member")
    if role in (Role.SLAB, Role.FOOTING):
        return _slab_or_foundation(product, role)
    return _classed_as_framing(product, role)


def _nonstructural_by_class(product: Product) -> Reading | None:
    """Equipment, doors, stairs, finishes and the like. None for what may be structure."""
    kind = product.kind
    if is_equipment(product):
        return Reading(Form.BLOCK, Role.IGNORED, "equipment, whose weight is not known")
    if kind == "IfcGeographicElement":
        return PLANTING
    if kind in GLAZED_KINDS:
        return _weight("a door or window")
    if kind in _FITTINGS:
        return _weight("a fastener or fitting")
    if is_stair(product):
        return _weight("part of a stair")
    for whole in (kind, *product.wholes):
        if whole in _WEIGHTS:
            return _weight(_WEIGHTS[whole])
    if kind == "IfcCovering":
        return Reading(Form.PANELS if _lies_flat(product) else Form.BLOCK, Role.NONSTRUCTURAL, "a finish")
    return None


def _classed_as_framing(product: Product, role: Role) -> Reading:
    """Exporters also write cladding, fittings, planks and footings as beams and columns."""
    text = product.text
    if product.predefined_type in ("MULLION", "STRINGER") or _COVERING.search(text):
        return _weight("cladding, a mullion or a casing")
    if _FITTING.search(text):
        return _weight("a fastener or fitting")
    if _PILE.search(text) and _is_post(product):
        return _as(Role.PILE)
    if product.predefined_type == "HOLLOWCORE" or (
        role is Role.BEAM and is_plank(product) and _lies_flat(product)
    ):
        return _as(Role.SLAB)
    if _FOOTING.search(text) and not _BEAM.search(text) and _is_squat(product):
        return _as(Role.FOOTING)
    return _as(role)


def _size(product: Product) -> tuple[float, float, float]:
    _, _, length, width = oriented_box(product.hull)
    return length, width, float(np.ptp(product.mesh.points[:, 2]))


def _is_post(product: Product) -> bool:
    length, _, height = _size(product)
    return height > 2.5 * length


def _is_squat(product: Product) -> bool:
    _, width, height = _size(product)
    return width >= max(0.5 * height, 0.4)


def _lies_flat(product: Product) -> bool:
    mesh = product.mesh
    return bool(mesh.areas[np.abs(mesh.normals[:, 2]) > 0.5].sum() > 0.35 * mesh.areas.sum())


def _slab_or_foundation(product: Product, role: Role) -> Reading:
    named = bool(_FOOTING.search(product.text))
    below = role is Role.FOOTING or named or product.predefined_type == "BASESLAB"
    if (below or _PILE.search(product.text)) and _is_post(product):
        return _as(Role.PILE if _size(product)[2] > 2.0 else Role.FOOTING)
    named_beam = product.predefined_type == "FOOTING_BEAM" or (below and _BEAM.search(product.text))
    if named_beam and _is_beam_shaped(product):
        return _as(Role.BEAM)
    if below and role is Role.SLAB and not named:
        # Floors are exported as BASESLAB too. One of a footing's size is told later, by what is under it.
        below = _is_footing_sized(product)
    return _as(Role.FOOTING if below else Role.SLAB)


def _is_beam_shaped(product: Product) -> bool:
    length, width, height = _size(product)
    return length > 3 * width and height >= 0.6 * width


def _is_footing_sized(product: Product) -> bool:
    length, width, height = _size(product)
    return length * width < _LARGEST_PAD or height >= 0.3 or width < 3.0


def _unclassed(product: Product) -> Reading:
    """A proxy, a part with no host, an assembly with a body, or any class that does not say what it is."""
    text = product.text
    material_type = core_layer(product.layers).material_type or material_named(text)
    if _NO_MATTER.search(text):
        return Reading(Form.BLOCK, Role.IGNORED, "a marker or terrain, with nothing to weigh")
    if product.volume == 0:
        return NO_VOLUME
    light = material_type is not None and material_type.substance is Substance.OTHER
    could_be_structure = not (light or _COVERING.search(text) or _FITTING.search(text))
    if could_be_structure and (reading := _by_name(product) or _by_proportions(product)):
        return reading
    if material_type is None and not (product.overrides.material or product.overrides.density):
        return NO_MATERIAL
    if product.kind not in _PROXIES and _is_floor_shaped(product):
        return Reading(Form.PANELS, Role.NONSTRUCTURAL, "a finish", in_reserve=True)
    return _weight("not shaped or named like structure")


def _by_name(product: Product) -> Reading | None:
    text = product.text
    if _PILE.search(text) and _is_post(product):
        return _as(Role.PILE)
    if _FOOTING.search(text) and not _BEAM.search(text):
        return _as(Role.FOOTING)
    if _SLAB_EDGE.search(text):
        return _weight("a slab edge")
    if _SLAB.search(text) or is_plank(product):
        return _as(Role.SLAB)
    if (
        _BEAM.search(text)
        or _COLUMN.search(text)
        or _BRACE.search(text)
        or any(map(find_section, product.names))
    ):
        return _as(Role.COLUMN if _is_post(product) else Role.BEAM)
    return None


def _by_proportions(product: Product) -> Reading | None:
    """A slender body that is flagged as load bearing is a beam or a column."""
    length, width, height = _size(product)
    slender = max(length, height) > 5 * sorted((length, width, height))[1]
    if product.load_bearing and slender:
        return _as(Role.COLUMN if height > length else Role.BEAM)
    return None


def _is_floor_shaped(product: Product) -> bool:
    _, width, height = _size(product)
    return _lies_flat(product) and width > max(_WIDEST_BEAM, 4 * height)


def frame_reading(
    product: Product, first: Reading, shape: FrameShape, section: Section, resolved: ResolvedMaterial
) -> Reading:
    """The reading of a beam or column, revised now that its axis, section and material are known."""
    if product.overrides.role is not None:
        return first
    if reading := _not_a_member(product, shape, section, resolved):
        return reading
    if first.role is Role.PILE:
        return first
    run = (shape.axis[-1] - shape.axis[0]).tolist()
    pitch = math.atan2(abs(run[2]), math.hypot(run[0], run[1]))
    if role := _hanger_or_brace(product, pitch):
        return _as(role)
    if pitch > (_FLATTEST_COLUMN if first.role is Role.COLUMN else math.radians(85)):
        return Reading(Form.FRAME, Role.COLUMN, in_reserve=product.load_bearing is False)
    if (
        resolved.material.substance.is_concrete
        and pitch < _FLATTEST_COLUMN
        and (role := _panel_role(product))
    ):
        return _as(role)
    if pitch > _STEEPEST_BEAM:
        return _as(Role.BRACE)
    if round(shape.length, 6) <= _SHORTEST_BEAM and not section.tabulated:
        return _weight("too short to be a beam")
    return _as(Role.BEAM)


def _not_a_member(
    product: Product, shape: FrameShape, section: Section, resolved: ResolvedMaterial
) -> Reading | None:
    """An opening, a nonstructural material or a sliver. None for what may be a member."""
    substance, size = resolved.material.substance, max(section.depth, section.width)
    if _NO_MATTER.search(product.text) and substance is not Substance.STEEL:
        return Reading(Form.BLOCK, Role.IGNORED, "an opening drawn as a solid")
    if substance is Substance.OTHER:
        name = resolved.material.name or product.identity.type_name
        return _weight(f'made of "{name}", which is not structural')
    sliver = size < 0.1 or min(section.depth, section.width) < _THINNEST_CONCRETE
    if max(size, shape.length) < _SMALLEST_MEMBER or (substance.is_concrete and sliver):
        return _weight("too small to be a member")
    return None


def _hanger_or_brace(product: Product, pitch: float) -> Role | None:
    if _HANGER.search(product.text) and pitch > _FLATTEST_COLUMN:
        return Role.HANGER
    if product.predefined_type in ("BRACE", "TIEBAR") or _BRACE.search(product.text):
        return Role.BRACE
    return None


def _panel_role(product: Product) -> Role | None:
    """Fabricators export wall panels and floor units as beams. None for what is named or shaped as a beam."""
    if _BEAM.search(product.text):
        return None
    _, width, height = _size(product)
    if height > max(_DEEPEST_BEAM, 5 * width):
        return Role.WALL
    return Role.SLAB if width > max(_WIDEST_BEAM, 4 * height) else None


def wall_reading(product: Product, first: Reading, thickness: float, resolved: ResolvedMaterial) -> Reading:
    """A wall's reading: bearing only if flag, material and thickness agree. A doubtful one is in reserve."""
    if product.overrides.role is not None:
        return first
    substance = resolved.material.substance
    if thickness < _THINNEST_BEARING_WALL or substance is Substance.OTHER:
        reserve = (
            resolved.framed and thickness >= _THINNEST_BEARING_WALL and not _NOT_BEARING.search(product.text)
        )
        return Reading(Form.LEAVES, Role.PARTITION, "a light partition or cladding", reserve)
    if _NOT_BEARING.search(product.text) or product.predefined_type == "PARTITIONING":
        return Reading(Form.LEAVES, Role.PARTITION, "named as a wall that bears no load", in_reserve=True)
    stated = product.load_bearing or product.predefined_type in ("SHEAR", "RETAININGWALL")
    if stated or (product.load_bearing is None and substance.is_concrete):
        return first
    return Reading(
        Form.LEAVES, Role.PARTITION, "not flagged as load bearing, and nothing needs it", in_reserve=True
    )


def slab_reading(product: Product, first: Reading, thickness: float, resolved: ResolvedMaterial) -> Reading:
    """A slab's reading, revised to a finish if it is too thin or is named or made as one."""
    if product.overrides.role is not None or first.role is not Role.SLAB:
        return first
    if thickness < _THINNEST_SLAB and resolved.material.substance is not Substance.STEEL:
        return Reading(Form.PANELS, Role.NONSTRUCTURAL, "too thin to be a slab")
    if resolved.material.substance is Substance.OTHER or _FINISH.search(product.text):
        return Reading(Form.PANELS, Role.NONSTRUCTURAL, "a finish", in_reserve="ceiling" not in product.text)
    return first
