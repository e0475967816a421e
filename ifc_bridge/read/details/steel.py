"""What a model says about steel floors."""

import math
import re
from dataclasses import replace

from ifc_bridge.read.details.steel_joists import as_joist
from ifc_bridge.read.details.steel_tapers import as_tapered
from ifc_bridge.read.details.steel_webs import (
    as_expanded,
    is_expanded,
    web_holes,
    with_openings,
    with_shallow_openings,
)
from ifc_bridge.read.entity import Entity
from ifc_bridge.read.floors import is_deck, is_grating, read_deck
from ifc_bridge.read.materials import Materials
from ifc_bridge.read.measure.frames import LARGE_OPENINGS, VARYING
from ifc_bridge.read.model_reader import ModelReader
from ifc_bridge.read.product import Product
from ifc_bridge.read.sections import EXPANDED, is_joist, joist_designation
from loadpath.display import Units
from loadpath.model.elements import Element, FrameElement, Slab
from loadpath.model.inputs import as_stated
from loadpath.model.kinds import Role, Substance, System
from loadpath.model.settings import Settings
from loadpath.model.steel import Fabrication, Grating, StemUp
from loadpath.sections import Shape
from loadpath.units import INCH

_STUDS = ("numberofstuds", "studs", "studcount", "shearstuds", "numberofshearstuds", "noofstuds")
_CAMBER = ("cambersize", "camber", "precamber")
_GREATEST_CAMBER = 0.3  # m
_SIZE = re.compile(r"(?:c ?= ?)?(?:(\d*\.?\d+)(?![\d/]))?[ -]*(?:(\d+)/([1-9]\d?))? ?(\"|''|in|mm)?")


class SteelDetails:
    """Reads steel deck, joists, web openings, studs and camber."""

    def __init__(self, reader: ModelReader, settings: Settings, units: Units) -> None:
        self._reader, self._units, self._materials = reader, units, Materials(settings, units)

    def added(self, element: Element, product: Product, entity: Entity) -> Element:
        """Deck, grating, or a steel beam or joist, with its details. Others are unchanged."""
        if isinstance(element, Slab) and is_grating(product):
            return _with(element, Grating())
        if isinstance(element, Slab) and element.system in (System.DECK, System.ROOF_DECK):
            return self._with_deck(element, product) if is_deck(product) else element
        if (
            isinstance(element, FrameElement)
            and element.role in (Role.BEAM, Role.BRACE)
            and not element.vertical
        ):
            return self._with_beam_details(element, product)
        return element

    def _with_deck(self, slab: Slab, product: Product) -> Element:
        thickness = slab.thickness / math.hypot(1, slab.slope)
        deck = read_deck(product, slab.system, thickness, self._materials.of(product).core_weight)
        text = f"{deck.kind} deck" + (f" with {self._units.size(deck.rib)} ribs" if deck.rib else "")
        keys = product.overrides.cite("deck_type", "deck_depth")
        inputs = (*slab.inputs, *as_stated(keys, "deck_type", deck.kind, "", text))
        return replace(_with(slab, deck), inputs=inputs)

    def _with_beam_details(self, beam: FrameElement, product: Product) -> Element:
        steel_or_unknown = beam.material.substance in (Substance.STEEL, Substance.UNKNOWN)
        if is_joist(product) and steel_or_unknown:
            beam = as_joist(beam, product, joist_designation(product), self._units)
        elif beam.material.substance is Substance.STEEL or is_expanded(product):
            if product.overrides.section:
                beam = _hung_from(beam, float(product.mesh.points[:, 2].max()))
            beam = self._with_web(beam, product)
        else:
            return beam
        if beam.section.shape in (Shape.TEE, Shape.ANGLE, Shape.DOUBLE_ANGLE) and _is_bottom_heavy(product):
            beam = replace(beam, details=(*beam.details, StemUp()))
        stated = Fabrication(_studs(product), self._camber(product))
        return beam if stated == Fabrication() else _with(beam, stated)

    def _with_web(self, beam: FrameElement, product: Product) -> FrameElement:
        known = beam.irregularity in (LARGE_OPENINGS, EXPANDED) or is_expanded(product)
        if len(beam.axis) > 2 or beam.role is not Role.BEAM:
            return beam
        if beam.irregularity == VARYING and not known:
            return as_tapered(beam, product)
        if not known:
            return beam if beam.irregularity else with_shallow_openings(beam, product)
        holes = web_holes(beam, product)
        if expanded := as_expanded(beam, product, holes, self._units):
            return expanded
        if holes and beam.section.shape is Shape.I:
            return with_openings(beam, holes)
        return replace(beam, irregularity=beam.irregularity or EXPANDED)

    def _camber(self, product: Product) -> float | None:
        for entry in product.properties.entries(_CAMBER):
            value, size = entry.NominalValue.wrappedValue, None
            if entry.NominalValue.is_a().endswith("LengthMeasure"):
                size = value * self._reader.units.length
            elif found := _SIZE.fullmatch(str(value).strip().lower()):
                whole, over, under, unit = found.groups()
                metric = unit == "mm" or (not unit and self._reader.units.display is Units.SI)
                size = (float(whole or 0) + int(over or 0) / int(under or 1)) * (1e-3 if metric else INCH)
            if size and 0 < size <= _GREATEST_CAMBER:
                return float(size)
        return None


def _with(element: Element, detail: object) -> Element:
    return replace(element, details=(*element.details, detail))


def _studs(product: Product) -> int | None:
    """Exporters write zero for a field that nobody filled in. "26, 3, 26" gives a girder's segments."""
    for entry in product.properties.entries(_STUDS):
        text = str(entry.NominalValue.wrappedValue).lower().removesuffix(".0").removesuffix("studs")
        if re.fullmatch(r"[\d ,;+()\[\]-]{1,40}", text) and not text.startswith("-"):
            return sum(map(int, re.findall(r"\d+", text))) or None
    return None


def _hung_from(beam: FrameElement, top: float) -> FrameElement:
    """A beam that is given another section keeps its top of steel."""
    if beam.pitch > 0.3:
        return beam
    rise = top - beam.top
    axis = tuple((x, y, z + rise) for x, y, z in beam.axis)
    return replace(beam, axis=axis, top=top, bottom=beam.bottom + rise)


def _is_bottom_heavy(product: Product) -> bool:
    mesh = product.mesh
    heights = mesh.triangles[:, :, 2]
    return bool(heights.mean(axis=1) @ mesh.areas / mesh.areas.sum() < (heights.min() + heights.max()) / 2)
