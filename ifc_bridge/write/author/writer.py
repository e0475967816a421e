"""Lay a model out as Revit does: project, site, building, storeys, elements and their types."""

from collections import defaultdict
from collections.abc import Iterable, Mapping
from dataclasses import replace

import ifcopenshell

from ifc_bridge.write.author.associations import Associations
from ifc_bridge.write.author.document import Document, Entity
from ifc_bridge.write.author.element import Element
from ifc_bridge.write.author.export import Export
from ifc_bridge.write.author.geometry import Frame, Z, heading, step
from ifc_bridge.write.author.measures import Properties
from ifc_bridge.write.author.shapes import Shapes

LEVEL_TOLERANCE = 1e-6  # metres: elevations arrive as sums of floats


def to_ifc(
    name: str,
    storeys: Mapping[str, float],
    elements: Iterable[Element],
    material_properties: Mapping[str, Properties],
    export: Export,
) -> ifcopenshell.file:
    """An IFC file of the elements. `storeys` gives the elevation of each by its name."""
    writer = _Writer(Document(name, export), storeys or {"Level 1": 0.0}, material_properties)
    for element in elements:
        writer.add(element)
    writer.finish()
    return writer.doc.file


class _Writer:
    def __init__(
        self, doc: Document, storeys: Mapping[str, float], material_properties: Mapping[str, Properties]
    ) -> None:
        self.doc = doc
        self.shapes = Shapes(doc)
        self.associations = Associations(doc, material_properties)
        self.elevations = dict(sorted(storeys.items(), key=lambda storey: storey[1]))
        self.storeys = self._spatial_structure()
        self.contained: defaultdict[str, list[Entity]] = defaultdict(list)
        self.spaces: defaultdict[str, list[Entity]] = defaultdict(list)
        self.typed: defaultdict[tuple[str, str, str | None], list[Entity]] = defaultdict(list)

    def add(self, element: Element) -> None:
        doc = self.doc
        storey = self._storey_of(element)
        frame = replace(element.frame, origin=step(element.frame.origin, Z, -self.elevations[storey]))
        placement = doc.placement(self.storeys[storey].ObjectPlacement, frame)
        shape = None if element.parts else self.shapes.of(element)
        ifc_class = self._class_of(element)
        is_space = ifc_class == "IfcSpace"
        attributes = self._enumerated(ifc_class, element.predefined_type)
        if is_space:
            attributes |= {"LongName": element.long_name, "CompositionType": "ELEMENT"}
        else:
            attributes |= {"ObjectType": element.type_name, "Tag": element.revit_id}
        product = doc.add(
            ifc_class,
            element.guid,
            doc.history,
            element.name,
            ObjectPlacement=placement,
            Representation=shape,
            **attributes,
        )
        (self.spaces if is_space else self.contained)[storey].append(product)
        if not is_space:
            self.typed[element.ifc_class, element.type_name, element.predefined_type].append(product)
        self.associations.attach(element, product)
        self._add_openings(element, product)
        self._add_parts(element, product)

    def finish(self) -> None:
        doc = self.doc
        for storey, products in self.contained.items():
            doc.relate("IfcRelContainedInSpatialStructure", storey, products, self.storeys[storey])
        for storey, spaces in self.spaces.items():
            doc.relate("IfcRelAggregates", f"spaces/{storey}", self.storeys[storey], spaces)
        for (ifc_class, type_name, predefined), products in self.typed.items():
            type_class = f"{ifc_class.removesuffix('StandardCase')}Type"
            if doc.enumerations(type_class) is None:
                continue
            key = f"{ifc_class}/{type_name}/{predefined}"
            maps = self.shapes.maps.pop((ifc_class, type_name), None)
            attributes = self._enumerated(type_class, predefined)
            product_type = doc.rooted(type_class, key, type_name, RepresentationMaps=maps, **attributes)
            doc.relate("IfcRelDefinesByType", key, products, product_type)
        self.associations.finish()

    def _spatial_structure(self) -> dict[str, Entity]:
        doc = self.doc

        def within(parent: Entity, ifc_class: str, name: str, frame: Frame, **attributes: object) -> Entity:
            placement = doc.placement(getattr(parent, "ObjectPlacement", None), frame)
            attributes |= {"ObjectPlacement": placement, "CompositionType": "ELEMENT"}
            return doc.rooted(ifc_class, name, name, **attributes)

        project = doc.rooted(
            "IfcProject", "", doc.name, RepresentationContexts=[doc.context], UnitsInContext=doc.units
        )
        site = within(
            project, "IfcSite", "Default", Frame(doc.export.origin, Z, heading(doc.export.rotation))
        )
        building = within(site, "IfcBuilding", doc.name, Frame())
        storeys = {
            name: within(building, "IfcBuildingStorey", name, Frame((0.0, 0.0, z)), Elevation=doc.length(z))
            for name, z in self.elevations.items()
        }
        for whole, parts in ((project, [site]), (site, [building]), (building, list(storeys.values()))):
            doc.relate("IfcRelAggregates", whole.is_a(), whole, parts)
        return storeys

    def _storey_of(self, element: Element) -> str:
        if element.storey is not None:
            if element.storey not in self.elevations:
                raise ValueError(f"{element.name} is on {element.storey!r}, which is not a storey")
            return element.storey
        below = [name for name, z in self.elevations.items() if z <= element.level + LEVEL_TOLERANCE]
        return below[-1] if below else next(iter(self.elevations))

    def _class_of(self, element: Element) -> str:
        plain_wall = element.vertical and bool(element.layers) and self.doc.export.bodies != "faceted"
        if self.doc.ifc2x3 and element.ifc_class == "IfcWall" and plain_wall and self.doc.export.axis:
            return "IfcWallStandardCase"
        return element.ifc_class

    def _enumerated(self, ifc_class: str, predefined: str | None) -> dict[str, str | None]:
        """The predefined type where this schema has it, and NOTDEFINED where it demands a value."""
        enumerations = self.doc.enumerations(ifc_class)
        if enumerations is None:
            raise ValueError(f"{self.doc.export.schema} has no {ifc_class}")
        values: dict[str, str | None] = {}
        for name, (optional, allowed) in enumerations.items():
            if name in ("PredefinedType", "ShapeType", "InteriorOrExteriorSpace") and predefined in allowed:
                values[name] = predefined
            elif not optional:
                values[name] = "NOTDEFINED"
        return values

    def _add_openings(self, element: Element, product: Entity) -> None:
        for index, prism in enumerate(element.openings, 1):
            key = f"{element.guid}/{index}"
            shape = self.shapes.of_opening(prism)
            opening = self._child("IfcOpeningElement", key, f"{element.name}:{index}", product, shape)
            self.doc.relate("IfcRelVoidsElement", key, product, opening)

    def _add_parts(self, element: Element, product: Entity) -> None:
        parts = []
        for index, solids in enumerate(element.parts):
            key, shape = f"{element.guid}/{index}", self.shapes.of_part(solids)
            parts.append(self._child("IfcBuildingElementPart", key, f"Part:{index + 1}", product, shape))
            if element.layers:
                self.associations.assign_material(element.layers[index][0], parts[-1])
        if parts:
            self.doc.relate("IfcRelAggregates", element.guid, product, parts)

    def _child(self, ifc_class: str, key: str, name: str, host: Entity, shape: Entity) -> Entity:
        placement = self.doc.placement(host.ObjectPlacement, Frame())
        attributes = self._enumerated(ifc_class, "OPENING")
        return self.doc.rooted(ifc_class, key, name, None, None, placement, shape, **attributes)
