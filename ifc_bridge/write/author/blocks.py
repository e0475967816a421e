"""Footings, piles, rooms and everything else that is a plan extruded upward."""

from ifc_bridge.write.author.element import Element
from ifc_bridge.write.author.geometry import Frame, Outline, Point, Z, heading
from ifc_bridge.write.author.names import CONCRETE, size
from ifc_bridge.write.author.plates import along_plan
from ifc_bridge.write.author.profiles import Rect, Region, Round
from ifc_bridge.write.author.rings import polygon
from ifc_bridge.write.author.solids import Prism


def footing(xy: Point, size_x: float, size_y: float, top: float, thickness: float, angle: float) -> Element:
    """A rectangular pad centred on `xy`, as an IfcSlab."""
    return Element(
        "IfcSlab",
        "BASESLAB",
        f"Footing-Rectangular:{size(size_x, size_y, thickness)}",
        CONCRETE,
        Frame((xy[0], xy[1], top), Z, heading(angle)),
        (Prism(Rect(size_x, size_y), Frame((0.0, 0.0, -thickness)), thickness),),
        level=top,
        family=True,
    )


def strip_footing(start: Point, end: Point, width: float, top: float, thickness: float) -> Element:
    """A wall footing centred on a line in plan."""
    frame, length = along_plan(start, end, top)
    return Element(
        "IfcFooting",
        "STRIP_FOOTING",
        f"Wall Foundation:Bearing Footing - {size(width, thickness)}",
        CONCRETE,
        frame,
        (Prism(Rect(length, width), Frame((length / 2, 0.0, -thickness)), thickness),),
        level=top,
    )


def pile(xy: Point, diameter: float, top: float, length: float) -> Element:
    """A round concrete pile that runs down from `top`."""
    return Element(
        "IfcPile",
        "BORED",
        f"Pile-Concrete:{size(diameter)} Diameter",
        CONCRETE,
        Frame((xy[0], xy[1], top)),
        (Prism(Round(diameter), Frame((0.0, 0.0, -length)), length),),
        level=top,
        linear=True,
        family=True,
    )


def block(outline: Outline, base: float, top: float) -> Element:
    """A proxy of no material: an outline extruded from `base` to `top`."""
    x0, y0 = outline[0][0], outline[0][1]
    plan = Region(polygon([(point[0] - x0, point[1] - y0) for point in outline]))
    return Element(
        "IfcBuildingElementProxy",
        None,
        "Generic Model:Block",
        None,
        Frame((x0, y0, base)),
        (Prism(plan, Frame(), top - base),),
        level=base,
        load_bearing=None,
    )
