"""Bodies that disagree with the rest of what the file says of them."""

import math
from collections.abc import Iterator, Sequence
from itertools import pairwise

import numpy as np
from shapely import Polygon

from ifc_bridge.read.entity import Entity, attribute
from ifc_bridge.read.geometry.mesh import Prism, Solid, hull_of
from ifc_bridge.read.geometry.placement import BROKEN
from ifc_bridge.read.model_reader import ModelReader
from ifc_bridge.read.product import Product
from loadpath.display import Units
from loadpath.geometry.shapes import Array, polygons
from loadpath.memory import tolerating
from loadpath.model.elements import Element, FrameElement
from loadpath.model.faults import BodyFault, Fault

_OFFCUT = 0.5  # of its axis: cut-backs and joins take less than this from a body
_DEEPEST_SUPPORTS = 1.2  # m of axis that may lie inside the supports of a short beam
_TOUCHING = 0.02  # m: an opening that the exporter has already cut away lies against its host


def short_body(
    product: Product, entity: Entity, built: Element, reader: ModelReader, units: Units
) -> Iterator[BodyFault]:
    """A fault if a member's body is far shorter than its stated axis or span.

    Revit sometimes inverts an end cut, and exports the offcut in place of the member.
    """
    if product.kind not in ("IfcBeam", "IfcColumn", "IfcMember"):
        return
    x0, y0, z0, x1, y1, z1 = built.bounds
    body = built.length if isinstance(built, FrameElement) else math.dist((x0, y0, z0), (x1, y1, z1))
    stated = (_axis_length(entity) or _span(product)) * reader.units.length
    if body < min(_OFFCUT * stated, stated - _DEEPEST_SUPPORTS):
        text = f"its body is {units.length(body)} long, where the model gives it {units.length(stated)}"
        yield BodyFault(Fault.SHORT_BODY, text)


def _axis_length(entity: Entity) -> float:
    """In the file's unit. Zero unless it has an Axis of straight lines."""
    with tolerating(*BROKEN):  # nothing else depends on it
        for shape in attribute(attribute(entity, "Representation"), "Representations") or ():
            if shape[1] == "Axis":
                points = _corners(shape[3][0])
                return sum(math.dist(a, b) for a, b in pairwise(points))
    return 0.0


def _corners(curve: Entity) -> Sequence[Sequence[float]]:
    if curve.is_a() == "IfcMappedItem":
        curve = curve[0][1][3][0]
    if curve.is_a() == "IfcPolyline":
        return [point[0] for point in curve[0]]
    return curve[0][0] if curve.is_a() == "IfcIndexedPolyCurve" else ()


def _span(product: Product) -> float:
    values = (entry.NominalValue for entry in product.properties.entries(("span",)) if not entry.Unit)
    lengths = (value.wrappedValue for value in values if value.is_a().endswith("LengthMeasure"))
    return float(next(lengths, 0.0))


def stray_openings(product: Product, entity: Entity, reader: ModelReader) -> Iterator[BodyFault]:
    """A fault for each opening that misses its host. The real hole is somewhere, and goes unchecked."""
    for opening in reader.relations.own_openings(entity) if product.openings else ():
        with tolerating(*BROKEN):  # an unreadable one is reported as that
            cutters = [solid.mesh.points for solid in reader.bodies.solids(opening)]
            if cutters and not any(_meets(points, host) for points in cutters for host in product.solids):
                yield BodyFault(Fault.STRAY_OPENING, f"its opening #{opening.id()} lies outside it")


def _meets(points: Array, host: Solid) -> bool:
    """In the host's own axes, so that the building's angle plays no part."""
    local = (points - host.matrix[:3, 3]) @ np.linalg.inv(host.matrix[:3, :3]).T
    low, high = host.shape.box
    if (local.min(axis=0) > np.add(high, _TOUCHING)).any() or (
        local.max(axis=0) < np.subtract(low, _TOUCHING)
    ).any():
        return False
    if not isinstance(host.shape, Prism) or np.abs(host.shape.sweep[:2]).max() > _TOUCHING:
        return True
    outlines = (Polygon(part.exterior) for part in polygons(host.shape.profile, 0.0))
    return any(outline.dwithin(hull_of(local[:, :2]), _TOUCHING) for outline in outlines)
