"""Slabs and walls: layered plates with openings."""

import math
from collections.abc import Sequence
from itertools import accumulate

import shapely

from ifc_bridge.write.author.element import Element, Layer
from ifc_bridge.write.author.geometry import XY, Frame, Outline, Point, X, Z, step, unit
from ifc_bridge.write.author.names import CONCRETE, size
from ifc_bridge.write.author.profiles import Rect, Region
from ifc_bridge.write.author.rings import Ring, polygon
from ifc_bridge.write.author.solids import Prism

DOWN = (0.0, 0.0, -1.0)


def slab(
    outline: Outline,
    top: float,
    thickness: float | None,
    *,
    holes: Sequence[Outline],
    openings: Sequence[Outline],
    slope: XY,
    layers: Sequence[Layer],
    drops: Sequence[tuple[Outline, float]],
    parts: bool,
    islands: Sequence[Outline],
) -> Element:
    """A floor, extruded straight down from its top face, so that its edges are plumb. See `Model.slab`."""
    layers = _layers(thickness, layers)
    total = sum(depth for _, depth in layers)
    x0, y0 = outline[0][0], outline[0][1]
    face = Frame.facing((0.0, 0.0, 0.0), (slope[0], slope[1], -1.0), (-1.0, 0.0, -slope[0]))

    def on_face(plan: Outline) -> Ring:
        offsets = [(point[0] - x0, point[1] - y0) for point in plan]
        return polygon([face.resolve((x, y, slope[0] * x + slope[1] * y)) for x, y in offsets])

    def prism(region: Region, below_top: float, depth: float) -> Prism:
        return Prism(region, Frame((0.0, 0.0, -below_top), face.z, face.x), depth, face.resolve(DOWN))

    regions = [
        Region(on_face(plan), tuple(on_face(hole) for hole in holes if _inside(hole, plan)))
        for plan in (outline, *islands)
    ]
    if sum(len(region.voids) for region in regions) != len(holes):
        raise ValueError("a hole must lie inside the slab; give a notch at its edge as an opening")
    panels = tuple(prism(Region(on_face(plan)), total, depth) for plan, depth in drops)
    deepest = total + max((depth for _, depth in drops), default=0.0)

    starts = accumulate((depth for _, depth in layers[:-1]), initial=0.0)
    bodies = [
        tuple(prism(region, start, depth) for region in regions)
        for start, (_, depth) in zip(starts, layers, strict=True)
    ]
    bodies[-1] += panels
    return Element(
        "IfcSlab",
        "FLOOR",
        f"Floor:{_type(total, layers)}",
        None,
        Frame((x0, y0, top)),
        tuple(prism(region, 0.0, total) for region in regions) + panels,
        level=top,
        openings=tuple(prism(Region(on_face(plan)), 0.0, deepest) for plan in openings),
        # IFC measures layers square to the face.
        layers=tuple((material, depth * -face.z[2]) for material, depth in layers),
        parts=tuple(bodies) if parts else (),
    )


def wall(
    start: Point,
    end: Point,
    base: float,
    top: float,
    thickness: float | None,
    *,
    openings: Sequence[tuple[float, float, float, float]],
    layers: Sequence[Layer],
    external: bool | None,
) -> Element:
    """A straight wall about its centre line. See `Model.wall`."""
    layers = _layers(thickness, layers)
    total = sum(depth for _, depth in layers)
    frame, length = along_plan(start, end, base)
    holes = tuple(
        Prism(
            Rect(width, height),
            Frame((distance + width / 2, total / 2, sill + height / 2), (0.0, -1.0, 0.0), X),
            total,
        )
        for distance, width, sill, height in openings
    )
    return Element(
        "IfcWall",
        "STANDARD",
        f"Basic Wall:{_type(total, layers)}",
        None,
        frame,
        (Prism(Rect(length, total), Frame((length / 2, 0.0, 0.0)), top - base),),
        level=base,
        openings=holes,
        axis=length,
        layers=tuple(layers),
        vertical=True,
        external=external,
    )


def along_plan(start: Point, end: Point, elevation: float) -> tuple[Frame, float]:
    """The vertical frame at the start of a line in plan, and the line's length."""
    origin = (start[0], start[1], elevation)
    run = step((end[0], end[1], elevation), origin, -1)
    return Frame(origin, Z, unit(run)), math.hypot(*run)


def _layers(thickness: float | None, layers: Sequence[Layer]) -> Sequence[Layer]:
    if not layers:
        if thickness is None:
            raise ValueError("give a thickness or layers")
        return [(CONCRETE, thickness)]
    if thickness is not None and not math.isclose(thickness, sum(depth for _, depth in layers)):
        raise ValueError("the layers do not add up to the thickness")
    return layers


def _type(thickness: float, layers: Sequence[Layer]) -> str:
    concrete = all(material == CONCRETE for material, _ in layers)
    return f"{'Concrete' if concrete else 'Generic'} - {size(thickness)}"


def _inside(hole: Outline, plan: Outline) -> bool:
    return bool(shapely.Polygon(plan).contains_properly(shapely.Polygon(hole)))
