"""The Body and Axis representations of elements, in each export style."""

import math
from collections import defaultdict
from collections.abc import Sequence
from dataclasses import replace
from functools import cache, partial

from ifc_bridge.write.author.curves import axis_curve, profile_entity
from ifc_bridge.write.author.document import Document, Entity, tidy
from ifc_bridge.write.author.element import Element
from ifc_bridge.write.author.geometry import ORIGIN, Frame, Y, step
from ifc_bridge.write.author.solids import Bend, Prism, Solid, mesh

OVERRUN = 0.3  # metres that a clipped member runs past each of its cuts


class Shapes:
    """Writes the representations of elements. `maps` gathers the mapped bodies of each type."""

    def __init__(self, doc: Document) -> None:
        self.doc = doc
        self.maps: defaultdict[tuple[str, str], list[Entity]] = defaultdict(list)  # by class and type name
        self._shared: dict[object, list[tuple[str, Entity]]] = {}
        self._profile = cache(partial(profile_entity, doc))
        self._contexts = {
            identifier: doc.add(
                "IfcGeometricRepresentationSubContext",
                identifier,
                "Model",
                ParentContext=doc.context,
                TargetView=view,
            )
            for identifier, view in (("Axis", "GRAPH_VIEW"), ("Body", "MODEL_VIEW"))
        }

    def of(self, element: Element) -> Entity:
        """The IfcProductDefinitionShape of an element."""
        mapped = self.doc.export.bodies == "mapped" and element.family
        representations = self._mapped(element) if mapped else self._direct(element)
        return self.doc.add("IfcProductDefinitionShape", None, None, representations)

    def of_part(self, solids: Sequence[Solid]) -> Entity:
        """The IfcProductDefinitionShape of one layer that is written as a part."""
        return self.doc.add("IfcProductDefinitionShape", None, None, [self._body(solids)])

    def of_opening(self, prism: Prism) -> Entity:
        """The IfcProductDefinitionShape of an opening: an extrusion in every style, as Revit's are."""
        body = self._representation("Body", "SweptSolid", [self._swept(prism, None)])
        return self.doc.add("IfcProductDefinitionShape", None, None, [body])

    def _direct(self, element: Element) -> list[Entity]:
        body = self._body(element.solids, element.reference if element.family else None, element.linear)
        if element.axis is None or not self.doc.export.axis:
            return [body]
        dimensions = 2 if element.vertical else 3
        curve = axis_curve(self.doc, element.axis, dimensions)
        return [body, self._representation("Axis", f"Curve{dimensions}D", [curve])]

    def _mapped(self, element: Element) -> list[Entity]:
        doc = self.doc
        span = doc.length(element.axis) if isinstance(element.axis, float) else None
        key = (element.ifc_class, element.type_name, element.solids, span)
        if key not in self._shared:
            self._shared[key] = [
                (
                    shape.RepresentationIdentifier,
                    doc.add("IfcRepresentationMap", doc.position(Frame()), shape),
                )
                for shape in self._direct(element)
            ]
            self.maps[element.ifc_class, element.type_name] += [source for _, source in self._shared[key]]
        identity = doc.add("IfcCartesianTransformationOperator3D", None, None, doc.point(ORIGIN), 1.0)
        return [
            self._representation(name, "MappedRepresentation", [doc.add("IfcMappedItem", source, identity)])
            for name, source in self._shared[key]
        ]

    def _body(self, solids: Sequence[Solid], profile_name: str | None = None, linear: bool = False) -> Entity:
        style = self.doc.export.bodies
        if style == "faceted":
            kind, items = "Brep", [self._brep(solid) for solid in solids]
        elif style in ("tessellated", "triangulated"):
            kind, items = "Tessellation", [self._face_set(solid, style == "triangulated") for solid in solids]
        elif style == "clipped" and linear and isinstance(solids[0], Prism):
            kind, items = "Clipping", [self._clipped(solids[0], profile_name)]
        else:
            kind, items = "SweptSolid", [self._swept(solid, profile_name) for solid in solids]
        return self._representation("Body", kind, items)

    def _representation(self, identifier: str, kind: str, items: list[Entity]) -> Entity:
        return self.doc.add("IfcShapeRepresentation", self._contexts[identifier], identifier, kind, items)

    def _swept(self, solid: Solid, profile_name: str | None) -> Entity:
        doc = self.doc
        profile = self._profile(solid.profile, profile_name)
        if isinstance(solid, Bend):
            axis = doc.add("IfcAxis1Placement", doc.point((solid.radius, 0.0, 0.0)), doc.direction(Y))
            angle = tidy(math.degrees(solid.sweep), 9)
            return doc.add("IfcRevolvedAreaSolid", profile, doc.position(solid.station(0.0)), axis, angle)
        position, direction = doc.position(solid.frame), doc.direction(solid.direction)
        return doc.add("IfcExtrudedAreaSolid", profile, position, direction, doc.length(solid.length))

    def _clipped(self, prism: Prism, profile_name: str | None) -> Entity:
        doc = self.doc
        start, end = prism.stations()
        early = replace(start, origin=step(start.origin, start.z, -OVERRUN))
        solid = self._swept(replace(prism, frame=early, length=prism.length + 2 * OVERRUN), profile_name)
        for cut in (replace(start, z=step(ORIGIN, start.z, -1)), end):
            beyond = doc.add("IfcHalfSpaceSolid", doc.add("IfcPlane", doc.position(cut)), False)
            solid = doc.add("IfcBooleanClippingResult", "DIFFERENCE", solid, beyond)
        return solid

    def _brep(self, solid: Solid) -> Entity:
        add = self.doc.add
        vertices, faces = mesh(solid)
        points = [self.doc.point(vertex) for vertex in vertices]

        def bound(ifc_class: str, loop: list[int]) -> Entity:
            return add(ifc_class, add("IfcPolyLoop", [points[index] for index in loop]), True)

        shell = [
            add("IfcFace", [bound("IfcFaceOuterBound", outer), *(bound("IfcFaceBound", h) for h in holes)])
            for outer, *holes in faces
        ]
        return add("IfcFacetedBrep", add("IfcClosedShell", shell))

    def _face_set(self, solid: Solid, triangles: bool) -> Entity:
        add = self.doc.add
        vertices, faces = mesh(solid, triangles)
        points = add("IfcCartesianPointList3D", [self.doc.coordinates(vertex) for vertex in vertices])
        faces = [[[index + 1 for index in loop] for loop in face] for face in faces]
        if triangles:
            return add("IfcTriangulatedFaceSet", points, Closed=True, CoordIndex=[face[0] for face in faces])
        polygons = [
            add("IfcIndexedPolygonalFaceWithVoids", outer, holes)
            if holes
            else add("IfcIndexedPolygonalFace", outer)
            for outer, *holes in faces
        ]
        return add("IfcPolygonalFaceSet", points, Closed=True, Faces=polygons)
