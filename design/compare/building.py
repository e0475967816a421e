"""A scheme as the `Building` that reading its exported IFC would give."""

import math
from itertools import count

import shapely

from design.compare.bay import Brief
from design.compare.layout import Layout, PlacedBeam, Upright
from design.compare.scheme import NORMAL_WEIGHT, Scheme
from loadpath.geometry.polyline import Polyline
from loadpath.model.building import Building, Storey
from loadpath.model.elements import Drop, Element, FrameElement, Identity, Material, Slab, Wall
from loadpath.model.inputs import Input, Origin
from loadpath.model.kinds import Role, Substance
from loadpath.model.masonry import Masonry, MasonryUnit, Wythe
from loadpath.model.settings import Overrides
from loadpath.model.steel import Fabrication, Joist
from loadpath.model.tendons import PostTensioning
from loadpath.sections.joists import STEEL_WEIGHT
from loadpath.units import KSI, PCF

FY = 50 * KSI
BLOCK_WEIGHT = 125 * PCF
GROUND_LEVEL, FLOOR_LEVEL = "Level 1", "Level 2"
_STEEL = Material(name="A992", substance=Substance.STEEL, unit_weight=STEEL_WEIGHT, strength=FY)


def wall_weight(thickness: float) -> float:
    """Per area of wall, ungrouted."""
    return Wythe(MasonryUnit.HOLLOW, thickness).weight(BLOCK_WEIGHT)


def building_of(scheme: Scheme, brief: Brief) -> tuple[Building, list[Identity]]:
    """With the elements that stand for all the others, the slab first. Their names are their marks."""
    layout, maker = Layout(scheme), _Maker(scheme, brief)
    made: list[tuple[Element, bool]] = [(maker.slab(layout), True)]
    made += [(maker.beam(one), one.typical) for one in layout.beams()]
    vertical = maker.column if scheme.column else maker.wall
    made += [(vertical(one, layout), one.typical) for one in layout.verticals()]
    storeys = Storey(GROUND_LEVEL, 0.0, 0.0), Storey(FLOOR_LEVEL, layout.top, layout.top)
    building = Building(elements=tuple(element for element, _ in made), units=brief.units, storeys=storeys)
    return building, [element.identity for element, typical in made if typical]


class _Maker:
    def __init__(self, scheme: Scheme, brief: Brief) -> None:
        self._scheme, self._units, self._numbers = scheme, brief.units, count(1)
        self._concrete = Material(
            name="concrete", substance=Substance.CONCRETE, unit_weight=NORMAL_WEIGHT, strength=scheme.floor.fc
        )

    def _identity(self, mark: str, ifc_class: str, storey: str = FLOOR_LEVEL) -> Identity:
        number = next(self._numbers)
        return Identity(
            step_id=number, guid=f"{mark} {number}", name=mark, ifc_class=ifc_class, storey=storey
        )

    def slab(self, layout: Layout) -> Slab:
        floor, outline = self._scheme.floor, shapely.box(*layout.outline)
        drops = tuple(
            Drop(shapely.box(*box), depth, depth * floor.unit_weight) for box, depth in layout.heads()
        )
        details = floor.deck, floor.plank, PostTensioning() if floor.post_tensioned else None
        substance = Substance.PRECAST if floor.plank else Substance.CONCRETE
        return Slab(
            identity=self._identity("slab", "IfcSlab"),
            role=Role.SLAB,
            material=Material(name="", substance=substance, unit_weight=floor.unit_weight, strength=floor.fc),
            weight=floor.weight * outline.area + sum(one.area_weight * one.outline.area for one in drops),
            footprint=outline,
            bottom=layout.soffit - max((one.depth for one in drops), default=0.0),
            top=layout.top,
            system=floor.system,
            inputs=(Input("f'c", floor.fc, "Pa", Origin.MODEL, f"f'c {self._units.stress(floor.fc)}"),),
            overrides=Overrides(roof=False),
            details=tuple(filter(None, details)),
            plane=(layout.top, 0.0, 0.0),
            thickness=floor.thickness,
            drops=drops,
        )

    def beam(self, placed: PlacedBeam) -> FrameElement:
        size, section = placed.size, placed.size.section
        line = shapely.LineString([placed.start, placed.end])
        ends = [line.interpolate(at).coords[0] for at in (placed.cutback, line.length - placed.cutback)]
        material = self._concrete if size.is_concrete else _STEEL
        stated = Fabrication(size.studs or None, size.camber or None)
        details = Joist(section.name) if size.is_joist else size.cut, stated != Fabrication() and stated
        return FrameElement(
            identity=self._identity(placed.mark, "IfcBeam"),
            role=Role.BEAM,
            material=material,
            weight=section.gross_area * math.dist(*ends) * material.unit_weight,
            footprint=shapely.LineString(ends).buffer(section.width / 2, cap_style="flat"),
            bottom=placed.top - section.depth,
            top=placed.top,
            details=tuple(filter(None, details)),
            axis=tuple((x, y, placed.top - section.depth / 2) for x, y in ends),
            section=section,
            depth_direction=(0.0, 0.0, 1.0),
        )

    def column(self, placed: Upright, layout: Layout) -> FrameElement:
        section, (x, y), top = self._scheme.column, placed.start, layout.upright_top
        assert section is not None
        material, turned = self._concrete if layout.cast else _STEEL, self._scheme.turned
        dx, dy = (section.width / 2, section.depth / 2)[:: 1 if turned else -1]
        return FrameElement(
            identity=self._identity(placed.mark, "IfcColumn", GROUND_LEVEL),
            role=Role.COLUMN,
            material=material,
            weight=section.gross_area * top * material.unit_weight,
            footprint=shapely.box(x - dx, y - dy, x + dx, y + dy),
            bottom=0.0,
            top=top,
            axis=((x, y, 0.0), (x, y, top)),
            section=section,
            depth_direction=(0.0, 1.0, 0.0) if turned else (1.0, 0.0, 0.0),
        )

    def wall(self, placed: Upright, layout: Layout) -> Wall:
        thickness, line = self._scheme.wall, shapely.LineString([placed.start, placed.end])
        face = shapely.box(0.0, 0.0, line.length, layout.upright_top)
        return Wall(
            identity=self._identity(placed.mark, "IfcWall", GROUND_LEVEL),
            role=Role.WALL,
            material=Material(name="block", substance=Substance.MASONRY, unit_weight=BLOCK_WEIGHT),
            weight=wall_weight(thickness) * face.area,
            footprint=line.buffer(thickness / 2, cap_style="flat"),
            bottom=0.0,
            top=layout.upright_top,
            details=(Masonry(wythe=Wythe(MasonryUnit.HOLLOW, thickness)),),
            plan=Polyline(((*placed.start, 0.0), (*placed.end, 0.0))),
            thickness=thickness,
            face=face,
        )
