"""The sections and materials of analysis members."""

from collections import defaultdict

from ifc_bridge.read.entity import Entity
from ifc_bridge.write.analysis_view.document import Document
from loadpath.model.elements import FrameElement, Material
from loadpath.model.kinds import Substance
from loadpath.sections.section import Section, Shape
from loadpath.units import GRAVITY

_CENTROID = 10  # IFC's cardinal point


def assign_materials(
    document: Document, members: dict[Entity, FrameElement], panels: dict[Entity, Material]
) -> None:
    """Gives each curve member its profile and material, and each surface member its material."""
    used = dict.fromkeys([*(one.material for one in members.values()), *panels.values()])
    materials = {one: _material(document, one) for one in used}
    alike: dict[tuple[Section | None, Material], list[Entity]] = defaultdict(list)
    for member, element in members.items():
        alike[element.section, element.material].append(member)
    for panel, material in panels.items():
        alike[None, material].append(panel)
    for (section, material), related in alike.items():
        made = materials[material]
        if section:
            profile = document.add(
                "IfcMaterialProfile", section.name, None, made, _profile(document, section)
            )
            profiles = document.add("IfcMaterialProfileSet", section.name, None, [profile])
            made = document.add("IfcMaterialProfileSetUsage", profiles, _CENTROID)
        document.rooted("IfcRelAssociatesMaterial", RelatedObjects=related, RelatingMaterial=made)


def _material(document: Document, material: Material) -> Entity:
    steel = material.substance is Substance.STEEL
    made = document.add(
        "IfcMaterial", material.name or material.substance.value, None, material.substance.value
    )
    sets = {
        "Pset_MaterialCommon": {"MassDensity": ("IfcMassDensityMeasure", material.unit_weight / GRAVITY)},
        "Pset_MaterialMechanical": {
            "YoungModulus": ("IfcModulusOfElasticityMeasure", material.modulus),
            "PoissonRatio": ("IfcPositiveRatioMeasure", 0.3 if steel else 0.2),
        },
    }
    if material.strength and steel:
        sets["Pset_MaterialSteel"] = {"YieldStress": ("IfcPressureMeasure", material.strength)}
    elif material.strength and material.substance.is_concrete:
        sets["Pset_MaterialConcrete"] = {"CompressiveStrength": ("IfcPressureMeasure", material.strength)}
    for name, values in sets.items():
        document.add("IfcMaterialProperties", name, None, document.properties(values), made)
    return made


def _profile(document: Document, section: Section) -> Entity:
    """IFC's y and z of a member are the x and y of its section."""
    ifc_class, sizes = _parameters(section)
    if not all(size > 0 for size in sizes):
        ifc_class, sizes = "IfcProfileDef", ()
    position = (None,) if sizes else ()
    profile = document.add(ifc_class, "AREA", section.name, *position, *map(float, sizes))
    values = {
        "CrossSectionArea": ("IfcAreaMeasure", float(section.area)),
        "MomentOfInertiaY": ("IfcMomentOfInertiaMeasure", float(section.Ix)),
        "MomentOfInertiaZ": ("IfcMomentOfInertiaMeasure", float(section.Iy)),
        "TorsionalConstantX": ("IfcMomentOfInertiaMeasure", float(section.J)),
    }
    document.add("IfcProfileProperties", "Pset_ProfileMechanical", None, document.properties(values), profile)
    return profile


def _parameters(section: Section) -> tuple[str, tuple[float, ...]]:
    """A shape for which IFC has no parameters, such as a joist, has only its name and properties."""
    depth, width, tw, tf = section.depth, section.width, section.tw, section.tf
    wall = section.tnom or tw
    return {
        Shape.I: ("IfcIShapeProfileDef", (width, depth, tw, tf)),
        Shape.CHANNEL: ("IfcUShapeProfileDef", (depth, width, tw, tf)),
        Shape.TEE: ("IfcTShapeProfileDef", (depth, width, tw, tf)),
        Shape.ANGLE: ("IfcLShapeProfileDef", (depth, width, tw)),
        Shape.BOX: ("IfcRectangleHollowProfileDef", (width, depth, wall)),
        Shape.PIPE: ("IfcCircleHollowProfileDef", (depth / 2, wall)),
        Shape.RECTANGLE: ("IfcRectangleProfileDef", (width, depth)),
        Shape.CIRCLE: ("IfcCircleProfileDef", (depth / 2,)),
    }.get(section.shape, ("IfcProfileDef", ()))
