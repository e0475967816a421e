"""The materials that a model gives a product, as layers."""

from collections import defaultdict
from dataclasses import dataclass

from ifcopenshell import entity_instance

from ifc_bridge.read.entity import Entity, IfcFile, attribute
from ifc_bridge.read.grades import CONCRETE_RANGE, YIELD_RANGE
from ifc_bridge.read.properties import Key, PropertyReader, Spellings
from ifc_bridge.read.substances import MaterialType, material_named
from ifc_bridge.read.units import FileUnits
from loadpath.model.kinds import Substance
from loadpath.units import GRAVITY

# kg/m³. A stated density outside its substance's range is a leftover of the authoring tool's defaults.
_DENSITIES = {
    Substance.STEEL: (7000, 8500),
    Substance.CONCRETE: (1300, 3000),
    Substance.PRECAST: (1300, 3000),
    Substance.MASONRY: (400, 3000),
    Substance.TIMBER: (300, 1200),
    Substance.OTHER: (5, 3000),
    Substance.UNKNOWN: (300, 3000),
}


@dataclass(frozen=True, slots=True)
class Layer:
    """One material of a product, in SI. `material_type` is what its name suggests, if anything."""

    name: str
    material_type: MaterialType | None
    thickness: float | None = None
    share: float | None = None  # of the volume
    unit_weight: float | None = None  # these three as the model states them
    yield_stress: float | None = None
    compressive_strength: float | None = None
    grades: tuple[str, ...] = ()


def _authority(properties: Entity) -> tuple[bool, str]:
    """Later sets win. Revit writes a thermal density beside the structural one, in either order."""
    name = str(attribute(properties, "Name") or properties.is_a()).casefold()
    return "thermal" not in name, name


class LayerReader:
    """Reads a model's material definitions, each once."""

    def __init__(self, model: IfcFile, units: FileUnits, properties: PropertyReader) -> None:
        self._units = units
        self._properties = properties
        self._known: dict[int, tuple[Layer, ...]] = {}
        self._sets: dict[int, list[Entity]] = defaultdict(list)
        for one in sorted(model.by_type("IfcMaterialProperties"), key=_authority):
            if isinstance(one.Material, entity_instance):
                self._sets[one.Material.id()].append(one)

    def read(self, definition: Entity | None) -> tuple[Layer, ...]:
        """The layers of a material, layer set, list or profile set. A single material is one layer."""
        if definition is None:
            return ()
        if definition.id() not in self._known:
            self._known[definition.id()] = self._read(definition)
        return self._known[definition.id()]

    def _read(self, definition: Entity) -> tuple[Layer, ...]:
        if definition.is_a("IfcMaterial"):
            return (self._layer(definition, None, None),)
        if definition.is_a("IfcMaterialLayerSetUsage") or definition.is_a("IfcMaterialProfileSetUsage"):
            return self.read(definition[0])
        if definition.is_a("IfcMaterialList"):
            return tuple(self._layer(material, None, None) for material in definition.Materials)
        lists = ("MaterialLayers", "MaterialConstituents", "MaterialProfiles")
        entries = next((found for name in lists if (found := attribute(definition, name))), (definition,))
        thicknesses = [(attribute(entry, "LayerThickness") or 0) * self._units.length for entry in entries]
        total = sum(thicknesses)
        return tuple(
            self._layer(
                attribute(entry, "Material"),
                thickness if total else None,
                thickness / total if total else attribute(entry, "Fraction"),
            )
            for entry, thickness in zip(entries, thicknesses, strict=True)
        )

    def _layer(self, material: Entity | None, thickness: float | None, share: float | None) -> Layer:
        if material is None:
            return Layer("", None, thickness, share)
        name, sets = material.Name or "", self._sets.get(material.id(), [])
        material_type = material_named(name) or material_named(attribute(material, "Category") or "")
        stated = self._properties.read(sets)

        def quantity(
            key: Spellings, old_name: str, measure: str, limits: tuple[float, float]
        ) -> float | None:
            # IFC2X3 has attributes for these, where IFC4 has properties.
            old = ((attribute(one, old_name) or 0) * self._units.factor_of(measure) for one in reversed(sets))
            return stated.quantity(key, *limits) or next(
                (v for v in old if limits[0] <= v <= limits[1]), None
            )

        limits = _DENSITIES[material_type.substance if material_type else Substance.UNKNOWN]
        density = quantity(Key.DENSITY, "MassDensity", "IfcMassDensityMeasure", limits)
        return Layer(
            name,
            material_type,
            thickness,
            share,
            density * GRAVITY if density and not (material_type and material_type.framed) else None,
            quantity(Key.YIELD, "YieldStress", "IfcPressureMeasure", YIELD_RANGE),
            quantity(Key.COMPRESSIVE, "CompressiveStrength", "IfcPressureMeasure", CONCRETE_RANGE),
            tuple(stated.texts(Key.GRADE)),
        )
