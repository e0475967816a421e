"""An IFC4 file in N, m and Pa, with the points, edges and faces that analysis items are made of."""

import uuid
from collections.abc import Mapping, Sequence
from importlib.metadata import version
from itertools import count, pairwise
from typing import Any

import ifcopenshell
import ifcopenshell.guid
import numpy as np

from ifc_bridge.read.entity import Entity
from loadpath.geometry.shapes import Array
from loadpath.model.elements import Point2, Point3

Values = Mapping[str, tuple[str, float | bool]]  # by a property's name: its IFC type, and its value

_SI_UNITS = {
    "LENGTHUNIT": (None, "METRE"),
    "AREAUNIT": (None, "SQUARE_METRE"),
    "FORCEUNIT": (None, "NEWTON"),
    "PRESSUREUNIT": (None, "PASCAL"),
    "MASSUNIT": ("KILO", "GRAM"),
    "PLANEANGLEUNIT": (None, "RADIAN"),
}
_DERIVED_UNITS = {
    "LINEARFORCEUNIT": {"FORCEUNIT": 1, "LENGTHUNIT": -1},
    "PLANARFORCEUNIT": {"FORCEUNIT": 1, "LENGTHUNIT": -2},
    "MODULUSOFELASTICITYUNIT": {"FORCEUNIT": 1, "LENGTHUNIT": -2},
    "MOMENTOFINERTIAUNIT": {"LENGTHUNIT": 4},
    "MASSDENSITYUNIT": {"MASSUNIT": 1, "LENGTHUNIT": -3},
}


class Document:
    """The file being written. Its GlobalIds depend only on the model's name and the order of writing."""

    def __init__(self, name: str, origin: Point2) -> None:
        self.file = ifcopenshell.file(schema="IFC4")
        self.file.header.file_description.description = ("ViewDefinition [StructuralAnalysisView]",)
        self.file.header.file_name.originating_system = f"ifc-gravity {version('ifc-gravity')}"
        self._ids = (uuid.uuid5(uuid.NAMESPACE_OID, f"analysis {name} {index}").hex for index in count())
        world = self.add("IfcAxis2Placement3D", self._point((0.0, 0.0, 0.0)))
        self._context = self.add("IfcGeometricRepresentationContext", None, "Model", 3, 1e-5, world)
        self.placement = self.add(
            "IfcLocalPlacement", None, self.add("IfcAxis2Placement3D", self._point((*origin, 0.0)))
        )
        self.project = self.rooted(
            "IfcProject", name, RepresentationContexts=[self._context], UnitsInContext=self._units()
        )

    def add(self, ifc_class: str, *attributes: Any, **named: Any) -> Entity:
        """An entity that has no GlobalId."""
        return self.file.create_entity(ifc_class, *attributes, **named)

    def rooted(self, ifc_class: str, name: str | None = None, **named: Any) -> Entity:
        """An entity with a new GlobalId."""
        return self.add(ifc_class, GlobalId=ifcopenshell.guid.compress(next(self._ids)), Name=name, **named)

    def product(self, ifc_class: str, name: str | None, topology: Entity, **named: Any) -> Entity:
        """A node, member or load, whose shape is a vertex, an edge or a face."""
        kind = {"IfcVertexPoint": "Vertex", "IfcEdge": "Edge", "IfcFaceSurface": "Face"}[topology.is_a()]
        reference = self.add("IfcTopologyRepresentation", self._context, "Reference", kind, [topology])
        shape = self.add("IfcProductDefinitionShape", None, None, [reference])
        return self.rooted(ifc_class, name, ObjectPlacement=self.placement, Representation=shape, **named)

    def properties(self, values: Values) -> list[Entity]:
        """Single values, for a property set."""
        return [
            self.add("IfcPropertySingleValue", name, None, self.add(measure, value))
            for name, (measure, value) in values.items()
        ]

    def direction(self, vector: Sequence[float] | Array) -> Entity:
        """The unit vector along one of any length."""
        return self.add("IfcDirection", (np.divide(vector, np.linalg.norm(vector)).round(9) + 0.0).tolist())

    def vertex(self, point: Point3) -> Entity:
        """A new one at a point."""
        return self.add("IfcVertexPoint", self._point(point))

    def face(self, rings: Sequence[Sequence[Point3]]) -> Entity:
        """A flat outline, with any further rings as its holes."""
        corners = np.subtract(rings[0], rings[0][0])
        normal = np.cross(corners, np.roll(corners, -1, axis=0)).sum(axis=0)
        position = self.add(
            "IfcAxis2Placement3D",
            self._point(rings[0][0]),
            self.direction(normal),
            self.direction(corners[1]),
        )
        bounds = [
            self.add("IfcFaceBound" if index else "IfcFaceOuterBound", self._loop(ring), True)
            for index, ring in enumerate(rings)
        ]
        return self.add("IfcFaceSurface", bounds, self.add("IfcPlane", position), True)

    def _loop(self, ring: Sequence[Point3]) -> Entity:
        vertices = [self.vertex(point) for point in ring]
        edges = [self.add("IfcEdge", *ends) for ends in pairwise([*vertices, vertices[0]])]
        return self.add(
            "IfcEdgeLoop", [self.add("IfcOrientedEdge", EdgeElement=one, Orientation=True) for one in edges]
        )

    def _point(self, point: Point3) -> Entity:
        return self.add("IfcCartesianPoint", [round(float(one), 6) for one in point])

    def _units(self) -> Entity:
        base = {kind: self.add("IfcSIUnit", None, kind, *name) for kind, name in _SI_UNITS.items()}
        derived = [
            self.add(
                "IfcDerivedUnit",
                [self.add("IfcDerivedUnitElement", base[one], power) for one, power in powers.items()],
                kind,
            )
            for kind, powers in _DERIVED_UNITS.items()
        ]
        return self.add("IfcUnitAssignment", [*base.values(), *derived])
