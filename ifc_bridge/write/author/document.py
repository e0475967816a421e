"""An IFC file in the making: its header, units and the small entities that everything shares."""

import uuid
from collections.abc import Sequence
from functools import cache
from typing import Any

import ifcopenshell
import ifcopenshell.guid

from ifc_bridge.write.author.export import Export
from ifc_bridge.write.author.geometry import Frame, X, Z
from ifc_bridge.write.author.units import assign_units
from loadpath.memory import raise_if_out_of_memory

APPLICATION = "ifc-gravity sample generator"
TIMESTAMP = "2025-01-01T00:00:00"
EPOCH_SECONDS = 1735689600

Entity = Any


def stable_guid(*key: object) -> str:
    """A GlobalId that is always the same for the same key."""
    return str(ifcopenshell.guid.compress(uuid.uuid5(uuid.NAMESPACE_OID, "/".join(map(str, key))).hex))


def tidy(number: float, digits: int) -> float:
    """The number rounded, with no negative zero, so that every platform writes the same file."""
    return round(number, digits) + 0.0


class Document:
    """An IFC file being written. Equal points, directions and positions are one entity."""

    def __init__(self, name: str, export: Export) -> None:
        self.name = name
        self.export = export
        self.ifc2x3 = export.schema == "IFC2X3"
        self.file = ifcopenshell.file(schema=export.schema)
        self.add = self.file.create_entity
        self._write_header()
        self.history = self._history()
        self.units, self.factors = assign_units(self.file, export.unit)
        self.point = cache(self._point)
        self.direction = cache(self._direction)
        self.position = cache(self._position)
        self.enumerations = cache(self._enumerations)
        self.context = self.add(
            "IfcGeometricRepresentationContext", None, "Model", 3, self.length(1e-6), self.position(Frame())
        )

    def length(self, metres: float) -> float:
        """A length in the file's unit."""
        return tidy(metres / self.factors["LENGTHUNIT"], 9)

    def coordinates(self, point: Sequence[float]) -> tuple[float, ...]:
        """A point given in metres, in the file's unit."""
        return tuple(self.length(value) for value in point)

    def placement(self, parent: Entity | None, frame: Frame) -> Entity:
        """An IfcLocalPlacement at `frame` within `parent`."""
        return self.add("IfcLocalPlacement", parent, self.position(frame))

    def rooted(self, ifc_class: str, key: str, *attributes: object, **named: object) -> Entity:
        """An entity whose GlobalId follows from `key`; `attributes` start at its Name."""
        return self.add(ifc_class, stable_guid(self.name, ifc_class, key), self.history, *attributes, **named)

    def relate(self, ifc_class: str, key: str, first: object, second: object) -> Entity:
        """A relationship. `first` and `second` are its two ends, in the schema's order."""
        return self.rooted(ifc_class, key, None, None, first, second)

    def _enumerations(self, ifc_class: str) -> dict[str, tuple[bool, tuple[str, ...]]] | None:
        """Whether each enumerated attribute is optional, and its values. None if there is no such class."""
        try:
            declaration = ifcopenshell.schema_by_name(self.file.schema_identifier).declaration_by_name(
                ifc_class
            )
        except RuntimeError:
            raise_if_out_of_memory()
            return None
        found = {}
        for attribute in declaration.all_attributes():
            named = attribute.type_of_attribute().as_named_type()
            if named and (enumeration := named.declared_type().as_enumeration_type()):
                found[attribute.name()] = (attribute.optional(), enumeration.enumeration_items())
        return found

    def _point(self, point: tuple[float, ...]) -> Entity:
        return self.add("IfcCartesianPoint", self.coordinates(point))

    def _direction(self, vector: tuple[float, ...]) -> Entity:
        return self.add("IfcDirection", [tidy(value, 13) for value in vector])

    def _position(self, frame: Frame) -> Entity:
        if (frame.z, frame.x) == (Z, X):
            return self.add("IfcAxis2Placement3D", self.point(frame.origin))
        return self.add(
            "IfcAxis2Placement3D", self.point(frame.origin), self.direction(frame.z), self.direction(frame.x)
        )

    def _write_header(self) -> None:
        view = "CoordinationView_V2.0" if self.ifc2x3 else "DesignTransferView"
        self.file.header.file_description.description = (f"ViewDefinition [{view}]",)
        header = self.file.header.file_name
        header.name = self.name
        header.time_stamp = TIMESTAMP
        header.preprocessor_version = "IfcOpenShell"
        header.originating_system = APPLICATION

    def _history(self) -> Entity:
        project = self.add("IfcOrganization", None, "ifc-gravity")
        # IFC2X3 insists on a person. Revit, too, leaves the names empty when it has none.
        user = self.add("IfcPersonAndOrganization", self.add("IfcPerson", None, "", ""), project)
        application = self.add("IfcApplication", project, "1", APPLICATION, "sample_models")
        return self.add("IfcOwnerHistory", user, application, None, "NOCHANGE", CreationDate=EPOCH_SECONDS)
