"""The nodes, members, releases and supports of an analysis view, tied to the physical members."""

import math
from collections import defaultdict

import numpy as np

from ifc_bridge.read.entity import Entity
from ifc_bridge.write.analysis_view.document import Document
from ifc_bridge.write.analysis_view.loads import add_loads
from ifc_bridge.write.analysis_view.materials import assign_materials
from loadpath.actions.asce7.rules import asce7_rules
from loadpath.analysis.analysis import Analysis
from loadpath.analysis.wireframe import LineMember, Panel, Support, Wireframe, wireframe
from loadpath.codes import Code
from loadpath.geometry.shapes import Array
from loadpath.idealize.roles.rods import is_rod
from loadpath.model.elements import Element, Point3
from loadpath.model.kinds import Role

_PHYSICAL_CLASSES = {
    Role.BEAM: "IfcBeam",
    Role.COLUMN: "IfcColumn",
    Role.SLAB: "IfcSlab",
    Role.WALL: "IfcWall",
}
_SCOPE = "Gravity loads, unreduced, with self-weight. It has no lateral loads, and no lateral system is added"
_DIAPHRAGM = "Diaphragm only: its weight and loads are already on the members that carry it"
_CONCENTRIC = 1e-6  # m


def analysis_bytes(analysis: Analysis, code: Code, name: str) -> bytes:
    """The content of `<stem>.analysis.ifc`. `code` gives the load combinations."""
    document, model = Document(name, analysis.building.origin), wireframe(analysis)
    structure = _Structure(document, model)
    members = {structure.curve_member(one): one for one in model.members}
    panels = {structure.surface_member(one): one for one in model.panels}
    lines = [structure.line_support(one) for one in model.supports if len(one.nodes) > 1]
    loaded: dict[Entity, LineMember | Panel] = {**members, **panels}
    assign_materials(
        document,
        {item: one.element for item, one in members.items()},
        {item: one.element.material for item, one in panels.items()},
    )
    whole = document.rooted(
        "IfcStructuralAnalysisModel",
        name,
        Description=_SCOPE,
        PredefinedType="LOADING_3D",
        LoadedBy=add_loads(document, loaded, asce7_rules(code, None)) or None,
        SharedPlacement=document.placement,
    )
    document.rooted("IfcRelDeclares", RelatingContext=document.project, RelatedDefinitions=[whole])
    if loaded:
        document.rooted(
            "IfcRelAssignsToGroup", RelatedObjects=[*structure.nodes, *lines, *loaded], RelatingGroup=whole
        )
        _tie_to_physical(document, loaded, whole)
    return str(document.file.to_string()).encode()


class _Structure:
    """Writes the nodes, and then each member with its connections to them."""

    def __init__(self, document: Document, model: Wireframe) -> None:
        self._document, self._points = document, model.nodes
        self._vertices = [document.vertex(point) for point in model.nodes]
        self._surfaces: dict[tuple[Element, int], Entity] = {}
        self._fixed = self._condition("IfcBoundaryNodeCondition", "Fixed", True, True, True)
        self._pinned = self._condition("IfcBoundaryNodeCondition", "Pinned", True, False, False)
        self._pinned_base = self._condition("IfcBoundaryNodeCondition", "Pinned base", False, False, True)
        self._pinned_edge = self._condition("IfcBoundaryEdgeCondition", "Pinned edge", False, False, False)
        self.nodes = [
            document.product("IfcStructuralPointConnection", f"N{index + 1}", vertex)
            for index, vertex in enumerate(self._vertices)
        ]
        for support in (one for one in model.supports if len(one.nodes) == 1):
            node = self.nodes[support.nodes[0]]
            node.AppliedCondition = self._fixed if support.fixed else self._pinned_base
            node.Description = _standing_for(support)

    def curve_member(self, member: LineMember) -> Entity:
        """Its local z lies along the depth of its section."""
        document, element = self._document, member.element
        vertices = list(map(self._vertex, member.nodes, member.ends))
        item = document.product(
            "IfcStructuralCurveMember",
            element.identity.label,
            document.add("IfcEdge", *vertices),
            PredefinedType="TENSION_MEMBER"
            if is_rod(element) and all(member.pinned)
            else "RIGID_JOINED_MEMBER",
            Axis=document.direction(_square_to(member.ends, element.depth_direction)),
        )
        for node, vertex, pinned in zip(member.nodes, vertices, member.pinned, strict=True):
            self._connect(item, node, vertex, self._pinned if pinned else None)
        return item

    def surface_member(self, panel: Panel) -> Entity:
        """A one-way floor is a membrane, so that it takes no gravity load from its beams."""
        item = self._document.product(
            "IfcStructuralSurfaceMember",
            panel.element.identity.label,
            self._document.face(panel.rings),
            Description=_DIAPHRAGM if panel.diaphragm else None,
            PredefinedType="MEMBRANE_ELEMENT" if panel.diaphragm else "SHELL",
            Thickness=float(panel.thickness),
        )
        for node, point in panel.nodes.items():
            self._connect(item, node, self._vertex(node, point), None)
            self._surfaces[panel.element, node] = item
        return item

    def line_support(self, support: Support) -> Entity:
        """Along the foot of a wall."""
        document = self._document
        item = document.product(
            "IfcStructuralCurveConnection",
            support.element.identity.label,
            document.add("IfcEdge", *(self._vertices[node] for node in support.nodes)),
            Description=_standing_for(support),
            AppliedCondition=self._pinned_edge,
            Axis=document.direction((0.0, 0.0, 1.0)),
        )
        for wall in filter(
            None, dict.fromkeys(self._surfaces.get((support.element, node)) for node in support.nodes)
        ):
            document.rooted(
                "IfcRelConnectsStructuralMember",
                RelatingStructuralMember=wall,
                RelatedStructuralConnection=item,
            )
        return item

    def _vertex(self, node: int, point: Point3) -> Entity:
        """The node's own, if the point is there."""
        concentric = math.dist(point, self._points[node]) < _CONCENTRIC
        return self._vertices[node] if concentric else self._document.vertex(point)

    def _connect(self, member: Entity, node: int, vertex: Entity, condition: Entity | None) -> None:
        joined = {
            "RelatingStructuralMember": member,
            "RelatedStructuralConnection": self.nodes[node],
            "AppliedCondition": condition,
        }
        if vertex == self._vertices[node]:
            self._document.rooted("IfcRelConnectsStructuralMember", None, **joined)
        else:
            offset = self._document.add("IfcConnectionPointGeometry", vertex, self._vertices[node])
            self._document.rooted(
                "IfcRelConnectsWithEccentricity", None, ConnectionConstraint=offset, **joined
            )

    def _condition(self, ifc_class: str, name: str, *rotations: bool) -> Entity:
        """Held in all three directions, and about x, y and z as given."""
        held = (self._document.add("IfcBoolean", one) for one in (True, True, True, *rotations))
        return self._document.add(ifc_class, name, *held)


def _standing_for(support: Support) -> str:
    return "On " + (support.target.identity.label if isinstance(support.target, Element) else "the ground")


def _square_to(ends: tuple[Point3, Point3], depth: Point3) -> Array:
    """The part of a section's depth direction that is square to a member."""
    along = np.subtract(ends[1], ends[0])
    return np.cross(np.cross(along, depth), along)


def _tie_to_physical(document: Document, items: dict[Entity, LineMember | Panel], whole: Entity) -> None:
    """Each physical member is here without its body, under the GlobalId that it has in the model."""
    parts: dict[str, list[Entity]] = defaultdict(list)
    for item, one in items.items():
        parts[one.element.identity.guid].append(item)
    physical = []
    for guid, own in parts.items():
        element = items[own[0]].element
        product = document.add(
            _PHYSICAL_CLASSES.get(element.role, "IfcMember"), GlobalId=guid, Name=element.identity.label
        )
        document.rooted("IfcRelAssignsToProduct", RelatedObjects=own, RelatingProduct=product)
        physical.append(product)
    building = document.rooted("IfcBuilding", whole.Name)
    document.rooted("IfcRelAggregates", RelatingObject=document.project, RelatedObjects=[building])
    document.rooted("IfcRelContainedInSpatialStructure", RelatedElements=physical, RelatingStructure=building)
    document.rooted("IfcRelServicesBuildings", RelatingSystem=whole, RelatedBuildings=[building])
