"""What is attached to elements: property sets, materials and classifications."""

from collections import defaultdict
from collections.abc import Mapping
from functools import cache, lru_cache

from ifc_bridge.write.author.document import Document, Entity
from ifc_bridge.write.author.element import Element, Layer
from ifc_bridge.write.author.measures import Measure, Properties, Value

_PLAIN_TYPES = ((bool, "IfcBoolean"), (int, "IfcInteger"), (float, "IfcReal"), (str, "IfcLabel"))


class Associations:
    """Writes the property sets of elements, and gathers the materials and classifications they share."""

    def __init__(self, doc: Document, material_properties: Mapping[str, Properties]) -> None:
        self.doc = doc
        self._material_properties = material_properties
        self._users: defaultdict[Entity, list[Entity]] = defaultdict(list)
        self._classified: defaultdict[tuple[str, str, str], list[Entity]] = defaultdict(list)
        self._material = cache(self._new_material)
        self._usage = cache(self._new_usage)
        # Typed, or True and 1 would share a property.
        self._property = lru_cache(maxsize=None, typed=True)(self._new_property)

    def attach(self, element: Element, product: Entity) -> None:
        """Give a written product its element's property sets, material and classification."""
        for name, values in _property_sets(element).items():
            if values:
                key = f"{element.guid}/{name}"
                pset = self.doc.rooted("IfcPropertySet", key, name, None, self._properties(values))
                self.doc.relate("IfcRelDefinesByProperties", key, [product], pset)
        if element.layers:
            self._users[self._usage(element.type_name, element.layers, element.vertical)].append(product)
        elif element.material:
            self.assign_material(element.material, product)
        if element.classification:
            self._classified[element.classification].append(product)

    def assign_material(self, material: str, product: Entity) -> None:
        """Note that a product is of that material. `finish` writes the relationship."""
        self._users[self._material(material)].append(product)

    def finish(self) -> None:
        """Write the relationships that many elements share."""
        doc = self.doc
        for material, products in self._users.items():
            doc.relate("IfcRelAssociatesMaterial", products[0].GlobalId, products, material)
        source = cache(lambda system: doc.add("IfcClassification", "", "", None, system))
        for (system, code, title), products in self._classified.items():
            reference = doc.add("IfcClassificationReference", None, code, title, source(system))
            doc.relate("IfcRelAssociatesClassification", products[0].GlobalId, products, reference)

    def _properties(self, values: Mapping[str, Value]) -> list[Entity]:
        return [self._property(name, value) for name, value in values.items()]

    def _new_property(self, name: str, value: Value) -> Entity:
        doc = self.doc
        if isinstance(value, Measure):
            kind = value.ifc_type.removeprefix("Ifc").removeprefix("Positive").removesuffix("Measure")
            number = value.value / doc.factors.get(f"{kind.upper()}UNIT", 1.0)
            typed = doc.add(value.ifc_type, float(f"{number:.12g}"))
        elif name == "Reference":
            typed = doc.add("IfcIdentifier", str(value))
        else:
            typed = doc.add(next(ifc for plain, ifc in _PLAIN_TYPES if isinstance(value, plain)), value)
        return doc.add("IfcPropertySingleValue", name, None, typed)

    def _new_material(self, name: str) -> Entity:
        doc = self.doc
        material = doc.add("IfcMaterial", name)
        for set_name, values in self._material_properties.get(name, {}).items():
            if doc.ifc2x3:
                doc.add("IfcExtendedMaterialProperties", material, self._properties(values), None, set_name)
            else:
                doc.add("IfcMaterialProperties", set_name, None, self._properties(values), material)
        return material

    def _new_usage(self, type_name: str, layers: tuple[Layer, ...], vertical: bool) -> Entity:
        doc = self.doc
        entities = [doc.add("IfcMaterialLayer", self._material(name), doc.length(t)) for name, t in layers]
        layer_set = doc.add("IfcMaterialLayerSet", entities, type_name)
        if vertical:
            half = doc.length(sum(thickness for _, thickness in layers) / 2)
            return doc.add("IfcMaterialLayerSetUsage", layer_set, "AXIS2", "NEGATIVE", half)
        return doc.add("IfcMaterialLayerSetUsage", layer_set, "AXIS3", "POSITIVE", 0.0)


def _property_sets(element: Element) -> dict[str, dict[str, Value]]:
    """The common set that Revit always writes, merged with the caller's."""
    common: dict[str, Value | None] = {
        "Reference": element.reference,
        "LoadBearing": element.load_bearing,
        "IsExternal": element.external,
    }
    common_name = f"Pset_{element.ifc_class.removeprefix('Ifc').removesuffix('StandardCase')}Common"
    sets = {common_name: {name: value for name, value in common.items() if value is not None}}
    for name, values in element.properties.items():
        sets.setdefault(name, {}).update(values)
    return sets
