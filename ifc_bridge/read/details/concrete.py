"""The bars of a concrete member: the project file's, then the modeled ones, then those in its properties."""

import contextlib
from dataclasses import fields, replace
from functools import cached_property
from typing import Any

import numpy as np

from ifc_bridge.read.details.rebar_hosts import modeled, section_frame
from ifc_bridge.read.details.rebar_legs import Legs, read_legs
from ifc_bridge.read.entity import Entity
from ifc_bridge.read.model_reader import ModelReader
from ifc_bridge.read.product import Product
from ifc_bridge.read.substances import may_be_concrete
from loadpath.display import Units
from loadpath.model.elements import Element, FrameElement
from loadpath.model.inputs import Origin
from loadpath.model.reinforcement import LeastSection, Reinforcement
from loadpath.model.settings import Settings

_CALLOUTS = {
    "top_bars": ("groups", ("topbars", "topreinforcement", "toprebar")),
    "bottom_bars": ("groups", ("bottombars", "bottomreinforcement", "bottomrebar")),
    "bars": ("groups", ("bars", "verticalbars", "longitudinalbars", "verticalreinforcement")),
    "stirrups": ("stirrups", ("stirrups", "ties", "shearreinforcement")),
    "top_mesh": ("mesh", ("topmesh", "topbars", "topreinforcement", "toprebar")),
    "bottom_mesh": ("mesh", ("bottommesh", "bottombars", "bottomreinforcement", "bottomrebar")),
    "wall_mesh": ("mesh", ("wallmesh", "wallreinforcement")),
}
_COVER = ("concretecover", "cover", "clearcover")
_COVERS = (0.01, 0.15)  # m
_YIELD = ("baryield", "rebaryield", "reinforcementyield")
_YIELDS = (200e6, 690e6)  # Pa
_CUTS = np.linspace(0.04, 0.96, 24)


def _parsed(form: str, text: str) -> object:
    # Here, because it brings in pint, which is slow to import, and few models have callouts.
    from ifc_bridge.project.bar_text import parse_groups, parse_mesh, parse_stirrups

    return {"groups": parse_groups, "mesh": parse_mesh, "stirrups": parse_stirrups}[form](text)


class ConcreteDetails:
    """Reads the reinforcement of concrete members."""

    def __init__(self, reader: ModelReader, settings: Settings, units: Units) -> None:
        self._reader, self._settings, self._units = reader, settings, units

    @cached_property
    def _legs(self) -> Legs:
        return read_legs(self._reader).distinct()

    def added(self, element: Element, product: Product, entity: Entity) -> Element:
        """The element with its known bars, and its least section if it is notched or irregular."""
        if not may_be_concrete(element.material.substance):
            return element
        known = self._from_properties(product) | _present(modeled(element, self._legs))
        stated = _from_project(element)
        if "stirrups" in stated:
            known.pop("stirrup_stations", None)
        if stated.keys() & {"top_bars", "bottom_bars", "bars"}:
            known.pop("placed", None)
        details = list(element.details)
        if known or stated:
            details.append(Reinforcement(origin=Origin.PROJECT if stated else Origin.MODEL, **known | stated))
        if isinstance(element, FrameElement) and (element.irregularity or element.notches):
            details += filter(None, [_least_section(element, product)])
        return replace(element, details=tuple(details)) if len(details) > len(element.details) else element

    def _from_properties(self, product: Product) -> dict[str, Any]:
        """Text that is not a callout, such as "see schedule", says nothing."""
        found, properties = {}, product.properties
        for key, (form, spellings) in _CALLOUTS.items():
            for text in reversed(properties.texts(spellings)):
                with contextlib.suppress(ValueError):
                    found[key] = _parsed(form, text)
        for entry in reversed(properties.entries(_COVER)):
            if entry.NominalValue.is_a().endswith("LengthMeasure") and not entry.Unit:
                cover = entry.NominalValue.wrappedValue * self._reader.units.length
                found |= {"cover": cover} if _COVERS[0] <= cover <= _COVERS[1] else {}
        if strength := properties.quantity(_YIELD, *_YIELDS):
            found["bar_yield"] = strength
        return found


def _present(source: object) -> dict[str, Any]:
    names = (field.name for field in fields(Reinforcement) if field.name != "origin")
    return {name: value for name in names if (value := getattr(source, name, None))}


def _from_project(element: Element) -> dict[str, Any]:
    ties = element.overrides.ties
    return ({"stirrups": ties} if ties else {}) | _present(element.overrides)


def _least_section(element: FrameElement, product: Product) -> LeastSection | None:
    """The least depth and width along it. A gap, where it passes through another member, is not counted."""
    frame = section_frame(element)
    first, last = (float(frame[2] @ point) for point in (element.axis[0], element.axis[-1]))
    stations = [*(first + (last - first) * _CUTS), *(float(frame[2] @ point) for point in element.notches)]
    cuts = [cut for station in stations if not (cut := product.mesh.cut(frame, station)).is_empty]
    depths = [cut.bounds[3] - cut.bounds[1] for cut in cuts]
    widths = [cut.area / depth for cut, depth in zip(cuts, depths, strict=True)]
    return LeastSection(min(depths), min(widths)) if cuts else None
