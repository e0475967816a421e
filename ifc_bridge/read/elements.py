"""From a product to the elements that stand for it."""

import math
from typing import Any

import numpy as np
import shapely
from shapely.geometry.base import BaseGeometry

from ifc_bridge.read.floors import read_floor
from ifc_bridge.read.geometry.mesh import cross
from ifc_bridge.read.geometry.placement import GeometryError
from ifc_bridge.read.materials import Materials, ResolvedMaterial, core_layer
from ifc_bridge.read.measure.frames import FrameShape, measure_frame, opening_irregularity
from ifc_bridge.read.measure.leaves import measure_leaves
from ifc_bridge.read.measure.lumps import measure_lumps
from ifc_bridge.read.measure.panels import Panel, measure_panels
from ifc_bridge.read.product import Product
from ifc_bridge.read.properties import Key
from ifc_bridge.read.roles import (
    GLAZED_KINDS,
    NO_MATERIAL,
    NO_VOLUME,
    PLANTING,
    Form,
    Reading,
    first_reading,
    frame_reading,
    is_equipment,
    is_stair,
    slab_reading,
    wall_reading,
)
from ifc_bridge.read.sections import Sections, special_kind
from ifc_bridge.read.substances import STEEL
from loadpath.display import Units
from loadpath.geometry.shapes import Array, oriented_box, union
from loadpath.model.elements import Block, Drop, Element, FrameElement, Slab, Wall
from loadpath.model.faults import BodyFault, Fault
from loadpath.model.inputs import Input, as_stated, inference
from loadpath.model.kinds import Role, Substance, System
from loadpath.model.settings import Overrides, Settings
from loadpath.sections import Section, Shape, rectangle
from loadpath.units import PCF, PSF

LIVE_RANGE = (5 * PSF, 2000 * PSF)
_DEAD_RANGE = (2 * PSF, 2000 * PSF)
_GLAZING = 8 * PSF  # doors and windows, by the area of their openings
_RAILING = 200.0  # N/m of plan length; their tubes are drawn solid
_LIGHT_STAIR = 50 * PSF  # filled steel pans, for a stair of no known material
_STRIP_PROPORTION = 3.0
_LOWEST_EQUIPMENT = 0.5  # m
_BOXY = 0.4  # of the prism around it
# These are our judgment: a packaged rooftop unit is lighter, a tank is full, and soil is wet.
_EQUIPMENT, _WATER, _SOIL = 15 * PCF, 62.4 * PCF, 120 * PCF
_TANKS = ("IfcTank", "IfcFlowStorageDevice")
_MOSTLY_WEIGHED = 0.25  # of its surface may be loose faces, such as the nosings of a stair
_FOUNDATIONS = (System.SPREAD, System.STRIP, System.MAT, System.PILE_CAP, System.ON_GRADE)
_NO_FOOTPRINT = shapely.Polygon()


class ElementBuilder:
    """Measures and weighs products as beams, columns, slabs, walls or blocks."""

    def __init__(self, settings: Settings, units: Units) -> None:
        self._materials = Materials(settings, units)
        self._sections = Sections()
        self.settings = settings
        self.units = units

    def build(self, product: Product) -> list[Element]:
        """The product's elements: one as a rule, but one for each panel of a slab or leaf of a wall."""
        return self._as_read(product, first_reading(product))

    def _as_read(self, product: Product, reading: Reading) -> list[Element]:
        if reading.form is Form.FRAME:
            return self._frame_element(product, reading)
        if reading.form is Form.PANELS:
            return self._slabs(product, reading)
        if reading.form is Form.LEAVES:
            return self._walls(product, reading)
        return [self._block(product, reading)]

    def _shared(
        self, product: Product, reading: Reading, resolved: ResolvedMaterial, *inputs: Input
    ) -> dict[str, Any]:
        mended = (inference("body", "mended", product.mended),) if product.mended else ()
        return {
            "identity": product.identity,
            "role": reading.role,
            "material": resolved.material,
            "reason": reading.reason,
            "in_reserve": reading.in_reserve,
            "inputs": (*role_input(product.overrides), *mended, *resolved.inputs, *inputs),
            "overrides": product.overrides,
        }

    def _frame_element(self, product: Product, first: Reading) -> list[Element]:
        shape = measure_frame(product.solids, vertical=first.role in (Role.COLUMN, Role.PILE, Role.HANGER))
        section, angle, origin = self._sections.of(product, shape.outline)
        resolved = self._materials.of(product, section)
        reading = frame_reading(product, first, shape, section, resolved)
        if reading.form is not Form.FRAME:
            return self._as_read(product, reading)
        cos, sin = math.cos(angle), math.sin(angle)
        depth_direction = np.array([cos * x + sin * y for x, y in shape.frame.T.tolist()])
        axis = tuple(map(tuple, shape.axis.tolist()))
        axis = axis[::-1] if axis[-1][2] < axis[0][2] - 1e-6 else axis
        vertical = reading.role in (Role.COLUMN, Role.PILE, Role.HANGER)
        if not vertical and resolved.material.substance is not Substance.STEEL:
            section, depth_direction = _standing(shape, section, depth_direction)
        volume = (
            section.gross_area * shape.length if section.tabulated or not product.closed else product.volume
        )
        cut_out = (
            opening_irregularity(shape, [solid for solid, _ in product.openings]) if product.openings else ""
        )
        element = FrameElement(
            **self._shared(product, reading, resolved, origin),
            weight=volume * resolved.material.unit_weight,
            footprint=_NO_FOOTPRINT,
            bottom=axis[0][2],
            top=axis[-1][2],
            axis=axis,
            section=section,
            depth_direction=tuple(depth_direction.tolist()),
            irregularity=special_kind(product) or shape.irregularity or cut_out,
            notches=tuple(
                tuple(shape.axis[0] + share * (shape.axis[-1] - shape.axis[0])) for share in shape.notches
            ),
        )
        # The extent needs the finished element. Nothing else holds it yet, so it is safe to set in place.
        vars(element).update(_extent(element))
        return [element]

    def _slabs(self, product: Product, first: Reading) -> list[Element]:
        panels, fill = measure_panels(product.solids, [solid for solid, _ in product.openings])
        if not panels:
            raise GeometryError("its openings leave nothing of it")
        resolved = self._materials.of(product)
        largest = max(panels, key=lambda panel: panel.outline.area)
        reading = slab_reading(product, first, _true_thickness(largest), resolved)
        live = product.properties.quantity(Key.LIVE, *LIVE_RANGE)
        notes = []
        if live is None and product.properties.states(Key.LIVE):
            notes.append(
                inference("live", "unread", "its live load property has no usable unit and is ignored")
            )
        slabs: list[Element] = []
        for panel in panels:
            size = (*oriented_box(largest.outline)[2:], _true_thickness(panel))
            floor = read_floor(product, resolved, self._materials, size, fill, self.units)
            drops = tuple(
                Drop(outline, depth, depth * resolved.core_weight) for outline, depth in panel.drops
            )
            surface = panel.outline.area * math.hypot(1, *panel.plane[1:])
            bottom, top = panel.levels()
            slabs.append(
                Slab(
                    **self._shared(product, reading, resolved, *floor.inputs, *notes),
                    weight=floor.area_weight * surface + sum(d.area_weight * d.outline.area for d in drops),
                    footprint=panel.outline,
                    bottom=bottom,
                    top=top,
                    system=floor.system,
                    plane=panel.plane,
                    thickness=panel.thickness,
                    drops=drops,
                    live=live,
                    superimposed_dead=product.properties.quantity(Key.SUPERIMPOSED, *_DEAD_RANGE),
                )
            )
        return slabs

    def _walls(self, product: Product, first: Reading) -> list[Element]:
        leaves = measure_leaves(product.solids, product.openings)
        resolved = self._materials.of(product)
        stated = product.overrides.self_weight
        text = f"own weight {self.units.pressure(stated or 0.0)}"
        weighs = as_stated(product.overrides.cite("self_weight"), "wall_weight", stated or 0.0, "Pa", text)
        return [
            Wall(
                **self._shared(
                    product, wall_reading(product, first, leaf.thickness, resolved), resolved, *weighs
                ),
                weight=(
                    leaf.volume * resolved.material.unit_weight if stated is None else stated * leaf.face.area
                )
                + _GLAZING * leaf.filled_area,
                footprint=leaf.footprint,
                bottom=leaf.face.bounds[1],
                top=leaf.face.bounds[3],
                plan=leaf.plan,
                thickness=leaf.thickness,
                face=leaf.face,
                exterior=product.properties.flag(Key.EXTERNAL),
            )
            for leaf in leaves
        ]

    def _block(self, product: Product, reading: Reading) -> Element:
        points, resolved = product.mesh.points, self._materials.of(product)
        footing, ignored = reading.role is Role.FOOTING, reading.role is Role.IGNORED
        if footing:
            footprint, weight = _footing_outline(product), product.volume * resolved.material.unit_weight
            system, inputs = _footing_system(product, footprint)
        else:
            footprint, weight = product.hull, 0.0 if ignored else _block_weight(product, resolved)
            system, inputs = None, []
        fault = _weighing_fault(product, reading, resolved, weight)
        equipment = ignored and _may_be_equipment(product, reading)
        walked_on = is_stair(product) and product.kind in ("IfcStair", "IfcStairFlight", "IfcSlab")
        return Block(
            **self._shared(product, reading, resolved, *inputs),
            weight=float(weight),
            details=(BodyFault(fault),) if fault else (),
            footprint=footprint,
            bottom=float(points[:, 2].min()),
            top=float(points[:, 2].max()),
            system=system,
            lumps=() if footing or ignored else measure_lumps(product.mesh, product.solids[0].matrix),
            occupancy="stairs" if walked_on else None,
            roofing=_is_roofing(product),
            equipment=equipment,
            allowance=_equipment_allowance(product)
            if equipment
            else _SOIL * product.volume * (reading is PLANTING),
        )


def role_input(stated: Overrides) -> list[Input]:
    """The record that the project file stated the role. Empty if it did not."""
    return as_stated(stated.cite("role"), "role", stated.role or "", "", f"its role is {stated.role}")


def _footing_outline(product: Product) -> BaseGeometry:
    outline = union(solid.mesh.shadow() for solid in product.solids)
    if outline.is_empty:
        raise GeometryError("its body has no area in plan")
    return outline


def _footing_system(product: Product, footprint: BaseGeometry) -> tuple[System, list[Input]]:
    """The project file's, with the input that says so; otherwise the one that its shape suggests."""
    system = product.overrides.system
    if system is None or system not in _FOUNDATIONS:
        return _foundation_system(product, footprint), []
    keys = product.overrides.cite("system")
    return system, as_stated(keys, "system", system, "", f"its system is {system.replace('_', ' ')}")


def _block_weight(product: Product, resolved: ResolvedMaterial) -> float:
    """By volume, except for what is drawn solid and is not: glazing, railings and light stairs."""
    plan, weight = product.hull, product.volume * resolved.material.unit_weight
    if product.kind in GLAZED_KINDS:
        return _GLAZING * max(plan.area, oriented_box(plan)[2] * np.ptp(product.mesh.points[:, 2]))
    if product.kind == "IfcRailing":
        return min(weight or math.inf, _RAILING * plan.length / 2)
    if resolved.material.substance is not Substance.UNKNOWN:
        return weight
    if is_stair(product):
        return min(weight, _LIGHT_STAIR * max(plan.area, 0.1 * plan.length))
    if "IfcCurtainWall" in (product.kind, *product.wholes):
        return min(weight, 2 * _GLAZING * product.mesh.areas.sum() / 2)
    return weight


def _is_roofing(product: Product) -> bool:
    skylight = product.kind == "IfcWindow" and product.host in ("IfcRoof", "IfcSlab")
    return skylight or (product.kind == "IfcPlate" and "IfcRoof" in product.wholes)


def _may_be_equipment(product: Product, reading: Reading) -> bool:
    """Equipment is often a proxy with no material. Unlike trim, it is tall and fills much of its box."""
    if reading is not NO_MATERIAL:
        return is_equipment(product)
    height = float(np.ptp(product.mesh.points[:, 2]))
    return height > _LOWEST_EQUIPMENT and product.volume > _BOXY * product.hull.area * height


def _equipment_allowance(product: Product) -> float:
    tank = product.kind in _TANKS or "tank" in product.identity.name.casefold()
    return (_WATER if tank else _EQUIPMENT) * product.hull.area * float(np.ptp(product.mesh.points[:, 2]))


def _weighing_fault(
    product: Product, reading: Reading, resolved: ResolvedMaterial, weight: float
) -> Fault | None:
    if reading is NO_MATERIAL:
        return Fault.NO_MATERIAL
    by_volume = reading is NO_VOLUME or (
        reading.role is not Role.IGNORED and resolved.material.unit_weight > 0
    )
    if not by_volume or product.kind in ("IfcRailing", *GLAZED_KINDS):
        return None
    unweighed = sum(solid.mesh.areas.sum() for solid in product.solids if not solid.volume)
    if not weight or unweighed > _MOSTLY_WEIGHED * product.mesh.areas.sum():
        return Fault.OPEN_SHELL
    if _is_too_solid_for_steel(product, resolved):
        return Fault.SOLID_STEEL
    return Fault.CAPPED if product.capped else None


def _is_too_solid_for_steel(product: Product, resolved: ResolvedMaterial) -> bool:
    """The model says steel, and the body is so thick that it was weighed as something else."""
    stated = product.overrides.density or product.overrides.material
    said_steel = core_layer(product.layers).material_type is STEEL and not stated
    return said_steel and resolved.material.substance is not Substance.STEEL and not is_stair(product)


def _extent(element: FrameElement) -> dict[str, Any]:
    if element.vertical:
        outline = element.outline_at(element.bottom)
        if element.axis[0][:2] != element.axis[-1][:2]:
            outline = shapely.multipolygons([outline, element.outline_at(element.top)])
        return {"footprint": outline.convex_hull}
    if len(element.axis) == 2 and element.half_width > 0:
        (x0, y0, _), (x1, y1, _) = element.axis
        dx, dy = (element.half_width * part for part in element.plan.direction(0.0))
        corners = [(x1 - dy, y1 + dx), (x1 + dy, y1 - dx), (x0 + dy, y0 - dx), (x0 - dy, y0 + dx)]
        footprint = shapely.polygons(corners)
    else:
        footprint = element.plan.line.buffer(element.half_width, cap_style="flat", join_style="mitre")
    levels = [point[2] for point in element.axis]
    return {
        "footprint": footprint,
        "bottom": min(levels) - element.height / 2,
        "top": max(levels) + element.height / 2,
    }


def _true_thickness(panel: Panel) -> float:
    return panel.thickness / math.hypot(1, *panel.plane[1:])


def _foundation_system(product: Product, footprint: BaseGeometry) -> System:
    if product.predefined_type == "PILE_CAP":
        return System.PILE_CAP
    mean_width = 2 * footprint.area / footprint.length
    _, _, length, width = oriented_box(footprint)
    if mean_width > 3.0:
        return System.MAT
    return System.STRIP if length > _STRIP_PROPORTION * min(width, 2 * mean_width) else System.SPREAD


def _standing(shape: FrameShape, section: Section, depth_direction: Array) -> tuple[Section, Array]:
    """A band beam is a wide, shallow rectangle, not a deep one on its side."""
    direction = (shape.axis[-1] - shape.axis[0]) / np.linalg.norm(shape.axis[-1] - shape.axis[0])
    across = cross(direction, depth_direction)
    if section.shape is Shape.RECTANGLE and abs(across[2]) > abs(depth_direction[2]):
        return rectangle(section.depth, section.width), across
    return section, depth_direction
