"""Curves and profiles as IFC entities."""

import math

from ifc_bridge.write.author.document import Document, Entity, tidy
from ifc_bridge.write.author.geometry import XY, Frame
from ifc_bridge.write.author.profiles import Profile
from ifc_bridge.write.author.rings import Arc, Ring, segments


def profile_entity(doc: Document, profile: Profile, name: str | None) -> Entity:
    """The IfcProfileDef of a profile: parametric if the export asks for that and IFC has one."""
    if doc.export.profiles == "parametric" and (parameters := profile.parameters()):
        ifc_class, lengths = parameters
        position = doc.add("IfcAxis2Placement2D", doc.point((0.0, 0.0)))
        return doc.add(ifc_class, "AREA", name, position, **{k: doc.length(v) for k, v in lengths.items()})
    outer, *voids = (_composite(doc, ring) if doc.ifc2x3 else _indexed(doc, ring) for ring in profile.rings())
    if voids:
        return doc.add("IfcArbitraryProfileDefWithVoids", "AREA", name, outer, voids)
    return doc.add("IfcArbitraryClosedProfileDef", "AREA", name, outer)


def axis_curve(doc: Document, axis: float | Arc, dimensions: int) -> Entity:
    """The curve of an Axis representation: a length along x, or an arc."""
    if isinstance(axis, Arc):
        return _trimmed(doc, axis, doc.position(Frame()))
    ends = [(distance, 0.0, 0.0)[:dimensions] for distance in (0.0, axis)]
    if doc.ifc2x3:
        return doc.add("IfcPolyline", [doc.point(end) for end in ends])
    points = doc.add(f"IfcCartesianPointList{dimensions}D", [doc.coordinates(end) for end in ends])
    return doc.add("IfcIndexedPolyCurve", points, None, False)


def _indexed(doc: Document, ring: Ring) -> Entity:
    points: list[XY] = []
    runs: list[tuple[str, list[int]]] = []
    for start, _, arc in segments(ring):
        points.append(start)
        first = len(points)
        if arc:
            points.append(arc.at(0.5))
            runs.append(("IfcArcIndex", [first, first + 1, first + 2]))
        elif runs and runs[-1][0] == "IfcLineIndex":
            runs[-1][1].append(first + 1)
        else:
            runs.append(("IfcLineIndex", [first, first + 1]))
    runs[-1][1][-1] = 1
    # Revit closes a plain polygon by repeating its first point, and lists no segments.
    plain = len(runs) == 1
    if plain:
        points.append(points[0])
    point_list = doc.add("IfcCartesianPointList2D", [doc.coordinates(point) for point in points])
    return doc.add(
        "IfcIndexedPolyCurve", point_list, None if plain else [doc.add(*run) for run in runs], False
    )


def _composite(doc: Document, ring: Ring) -> Entity:
    edges = list(segments(ring))
    if not any(arc for _, _, arc in edges):
        return doc.add("IfcPolyline", [doc.point(start) for start, _, _ in edges + edges[:1]])
    curves = [
        _trimmed(doc, arc, doc.add("IfcAxis2Placement2D", doc.point(arc.centre)))
        if arc
        else doc.add("IfcPolyline", [doc.point(start), doc.point(end)])
        for start, end, arc in edges
    ]
    pieces = [doc.add("IfcCompositeCurveSegment", "CONTINUOUS", True, curve) for curve in curves]
    return doc.add("IfcCompositeCurve", pieces, False)


def _trimmed(doc: Document, arc: Arc, position: Entity) -> Entity:
    trims = [
        [doc.add("IfcParameterValue", tidy(math.degrees(angle), 9) % 360)]
        for angle in (arc.start, arc.start + arc.sweep)
    ]
    circle = doc.add("IfcCircle", position, doc.length(arc.radius))
    return doc.add("IfcTrimmedCurve", circle, *trims, arc.sweep > 0, "PARAMETER")
