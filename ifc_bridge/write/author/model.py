"""The builder: add elements in metres and radians, then write them with any `Export`."""

from collections.abc import Callable, Sequence
from dataclasses import replace
from fnmatch import fnmatchcase
from os import PathLike
from pathlib import Path
from typing import Any, Unpack

import ifcopenshell

from ifc_bridge.write.author import blocks, framing, plates, writer
from ifc_bridge.write.author.document import stable_guid
from ifc_bridge.write.author.element import Element, Layer, Options
from ifc_bridge.write.author.export import Export
from ifc_bridge.write.author.geometry import XY, XYZ, Outline, Point
from ifc_bridge.write.author.measures import Properties
from ifc_bridge.write.author.names import DECK, LIGHTWEIGHT_CONCRETE
from ifc_bridge.write.author.profiles import FrameProfile
from loadpath.units import INCH

FIRST_REVIT_ID = 300001
DECK_THICKNESS = 5 * INCH

Section = str | FrameProfile


class Model:
    """Every adder returns the element's GlobalId and takes the keywords of `Options`."""

    def __init__(self, name: str = "model", export: Export | None = None) -> None:
        self.name = name
        self.export = export or Export()  # used where `write` and `to_ifc` are given none
        self.storeys: dict[str, float] = {}
        self.elements: dict[str, Element] = {}
        self.tags: dict[str, str] = {}
        self._materials: dict[str, Properties] = {}
        self._resizable: dict[str, tuple[Callable[[Section], Element], Options]] = {}
        self._count = 0

    def storey(self, name: str, elevation: float) -> None:
        """Elements go to the storey at or below them, unless their `storey` names one."""
        self.storeys[name] = elevation

    def material(self, name: str, properties: Properties) -> None:
        """Give a material property sets of its own."""
        self._materials[name] = properties

    def beam(
        self,
        profile: Section,
        start: Point,
        end: Point,
        top: float | None = None,
        *,
        cutback: framing.Cutback = 0.0,
        roll: float = 0.0,
        openings: Sequence[Sequence[float]] = (),
        connections: tuple[str, str] | None = None,
        **options: Unpack[Options],
    ) -> str:
        """A beam between the centres of its supports, at its top: (x, y) with `top`, or (x, y, z).

        The body stops short by the cut-backs; the Axis does not. An opening at mid-depth is
        (distance of its centre from the start, diameter) or (distance, width, height); a fourth number
        makes it a hexagon whose top and bottom are that long. `connections` are Revit's, at the start
        and the end: "Moment Frame", "Cantilever Moment" or "None".
        """
        if connections:
            given = options.get("properties", {})
            stated = dict(zip(("Start Connection", "End Connection"), connections, strict=True))
            options["properties"] = {**given, "Structural": {**given.get("Structural", {}), **stated}}
        ends = _lift(start, top), _lift(end, top)
        return self._add_frame(lambda p: framing.beam(p, *ends, cutback, roll, openings), profile, options)

    def joist(
        self,
        designation: str,
        start: Point,
        end: Point,
        top: float | None = None,
        *,
        drawn: str = "rods",
        **options: Unpack[Options],
    ) -> str:
        """A bar joist such as "18K4", by the top of its top chord. `drawn` is "rods", "box" or "line"."""
        return self._add(framing.joist(designation, _lift(start, top), _lift(end, top), drawn), options)

    def curved_beam(
        self,
        profile: Section,
        centre: Point,
        radius: float,
        start_angle: float,
        end_angle: float,
        top: float,
        **options: Unpack[Options],
    ) -> str:
        """A level beam on an arc in plan, between two angles from the x axis."""
        arc = centre, radius, start_angle, end_angle
        return self._add_frame(lambda p: framing.curved_beam(p, *arc, top), profile, options)

    def column(
        self,
        profile: Section,
        xy: Point,
        base: float,
        top: float,
        angle: float = 0.0,
        top_xy: Point | None = None,
        **options: Unpack[Options],
    ) -> str:
        """At angle 0 the section's depth lies along x. `top_xy` inclines the column."""
        ends = _lift(xy[:2], base), _lift((xy if top_xy is None else top_xy)[:2], top)
        return self._add_frame(lambda p: framing.column(p, *ends, angle), profile, options)

    def brace(
        self,
        profile: Section,
        start: Point,
        end: Point,
        *,
        cutback: framing.Cutback = 0.0,
        **options: Unpack[Options],
    ) -> str:
        """An IfcMember centred on the line between two (x, y, z) points."""
        ends = _lift(start, None), _lift(end, None)
        return self._add_frame(lambda p: framing.brace(p, *ends, cutback), profile, options)

    def slab(
        self,
        outline: Outline,
        top: float,
        thickness: float | None = None,
        *,
        holes: Sequence[Outline] = (),
        openings: Sequence[Outline] = (),
        slope: XY = (0.0, 0.0),
        layers: Sequence[Layer] = (),
        drops: Sequence[tuple[Outline, float]] = (),
        parts: bool = False,
        islands: Sequence[Outline] = (),
        **options: Unpack[Options],
    ) -> str:
        """A floor, of solid concrete unless `layers` (from the top down) or `material` say otherwise.

        `holes` are voids of the profile and `openings` are IfcOpeningElements. A drop's depth is below
        the soffit. On a slope (dz/dx, dz/dy), `top` is at the first corner and thicknesses are vertical.
        """
        element = plates.slab(
            outline,
            top,
            thickness,
            holes=holes,
            openings=openings,
            slope=slope,
            layers=layers,
            drops=drops,
            parts=parts,
            islands=islands,
        )
        return self._add(element, options)

    def deck(self, outline: Outline, top: float, thickness: float | None = None, **keywords: Any) -> str:
        """Concrete on metal deck, which Revit exports as one solid of full depth. Takes what `slab` does."""
        if "layers" not in keywords:
            thickness = thickness or DECK_THICKNESS
            keywords.setdefault("material", LIGHTWEIGHT_CONCRETE)
        if ":" not in keywords.get("name", ""):
            keywords.setdefault("type_name", DECK)
        return self.slab(outline, top, thickness, **keywords)

    def wall(
        self,
        start: Point,
        end: Point,
        base: float,
        top: float,
        thickness: float | None = None,
        *,
        openings: Sequence[tuple[float, float, float, float]] = (),
        layers: Sequence[Layer] = (),
        external: bool | None = None,
        **options: Unpack[Options],
    ) -> str:
        """A wall by its centre line. An opening is (distance to its near jamb, width, sill, height)."""
        element = plates.wall(
            start, end, base, top, thickness, openings=openings, layers=layers, external=external
        )
        return self._add(element, options)

    def footing(
        self,
        xy: Point,
        size_x: float,
        size_y: float,
        top: float,
        thickness: float,
        angle: float = 0.0,
        **options: Unpack[Options],
    ) -> str:
        """A pad or a pile cap, centred on `xy`. Revit exports both as IfcSlab BASESLAB."""
        if options.get("ifc_class") == "IfcFooting":
            options.setdefault("predefined_type", "PAD_FOOTING")
        return self._add(blocks.footing(xy, size_x, size_y, top, thickness, angle), options)

    def strip_footing(
        self, start: Point, end: Point, width: float, top: float, thickness: float, **options: Unpack[Options]
    ) -> str:
        """A wall footing, centred on the line from `start` to `end`."""
        if options.get("ifc_class") == "IfcSlab":
            options.setdefault("predefined_type", "BASESLAB")
        return self._add(blocks.strip_footing(start, end, width, top, thickness), options)

    def pile(self, xy: Point, diameter: float, top: float, length: float, **options: Unpack[Options]) -> str:
        """A round concrete pile that runs down from `top`."""
        if options.get("ifc_class") == "IfcSlab":
            options.setdefault("predefined_type", "BASESLAB")
        return self._add(blocks.pile(xy, diameter, top, length), options)

    def space(
        self,
        long_name: str,
        outline: Outline,
        base: float,
        height: float,
        number: str | int | None = None,
        classification: tuple[str, str, str] | None = None,
        **options: Unpack[Options],
    ) -> str:
        """A room. As in Revit, its Name is its number. `classification` is (system, code, title)."""
        if number is None:
            number = 1 + sum(element.ifc_class == "IfcSpace" for element in self.elements.values())
        room = replace(
            blocks.block(outline, base, base + height),
            ifc_class="IfcSpace",
            predefined_type="INTERNAL",
            type_name=f"{long_name} {number}",
            name=str(number),
            long_name=long_name,
            classification=classification,
        )
        return self._add(room, options)

    def block(self, outline: Outline, base: float, top: float, **options: Unpack[Options]) -> str:
        """Anything else, as a vertical prism: a proxy unless `ifc_class` says otherwise."""
        return self._add(blocks.block(outline, base, top), options)

    def find(self, key: str) -> str:
        """The GlobalId of the one element with this GlobalId or tag, or that this glob matches."""
        if key in self.elements:
            return key
        found = [self.tags[key]] if key in self.tags else self.find_all(key)
        if len(found) != 1:
            raise KeyError(f"{key!r} matches {len(found)} elements of {self.name}")
        return found[0]

    def find_all(self, pattern: str) -> list[str]:
        """The GlobalIds of the elements whose tag or name matches a glob."""
        tagged = {guid for tag, guid in self.tags.items() if fnmatchcase(tag, pattern)}
        return [guid for guid, e in self.elements.items() if guid in tagged or fnmatchcase(e.name, pattern)]

    def __getitem__(self, key: str) -> Element:
        return self.elements[self.find(key)]

    def remove(self, key: str) -> str:
        """Take out the element that `find` gives for `key`, and return its GlobalId."""
        guid = self.find(key)
        del self.elements[guid]
        self.tags = {tag: other for tag, other in self.tags.items() if other != guid}
        return guid

    def resize(self, key: str, profile: Section) -> str:
        """Give a beam, column or brace another section. Its GlobalId, axis and cut-backs stay."""
        guid = self.find(key)
        if guid not in self._resizable:
            raise ValueError(f"{key!r} is not a beam, column or brace")
        make, options = self._resizable[guid]
        self.elements[guid] = _identified(make(profile), guid, self.elements[guid].revit_id, options)
        return guid

    def to_ifc(self, export: Export | None = None) -> ifcopenshell.file:
        """The model as an open IfcOpenShell file."""
        elements = self.elements.values()
        return writer.to_ifc(self.name, self.storeys, elements, self._materials, export or self.export)

    def write(self, path: str | PathLike[str], export: Export | None = None) -> Path:
        """Write an .ifc file, byte for byte the same on every run, and return its path."""
        Path(path).write_bytes(self.to_ifc(export).to_string().encode())
        return Path(path)

    def _add_frame(self, make: Callable[[Section], Element], profile: Section, options: Options) -> str:
        guid = self._add(make(profile), options)
        self._resizable[guid] = make, options
        return guid

    def _add(self, element: Element, options: Options) -> str:
        if unknown := options.keys() - Options.__annotations__.keys():
            raise TypeError(f"unknown keywords: {', '.join(sorted(unknown))}")
        if element.volume <= 0:
            raise ValueError(f"{element.type_name} has no volume")
        tag = options.get("tag")
        if tag in self.tags:
            raise ValueError(f"the tag {tag!r} is taken")
        # A tagged element keeps its GlobalId when others are added before it.
        guid = stable_guid(self.name, f"tag {tag}" if tag else self._count)
        self.elements[guid] = _identified(element, guid, str(FIRST_REVIT_ID + self._count), options)
        self._count += 1
        if tag:
            self.tags[tag] = guid
        return guid


def _identified(element: Element, guid: str, revit_id: str, options: Options) -> Element:
    """The element with its identity, and with the caller's options in place of Revit's defaults."""
    changes: dict[str, Any] = {key: value for key, value in options.items() if key != "tag"}
    if options.get("ifc_class", element.ifc_class) != element.ifc_class:
        changes.setdefault("predefined_type", None)
    if ":" in options.get("name", ""):
        changes.setdefault("type_name", ":".join(options["name"].split(":")[:2]))
    if "material" in options and element.layers:
        material = options["material"]
        changes["layers"] = tuple((material, thickness) for _, thickness in element.layers if material)
        # The type of a plate that is no longer concrete must not go on saying that it is.
        if "concrete" not in (material or "").lower():
            changes.setdefault("type_name", element.type_name.replace(":Concrete", ":Generic"))
    changes.setdefault("name", element.name or f"{changes.get('type_name', element.type_name)}:{revit_id}")
    return replace(element, guid=guid, revit_id=revit_id, **changes)


def _lift(point: Point, z: float | None) -> XYZ:
    if len(point) == 3:
        z = point[2]
    if z is None:
        raise ValueError("give (x, y, z) points, or (x, y) points and a top")
    return (float(point[0]), float(point[1]), float(z))
