"""What a model says about two-way and post-tensioned slabs."""

import re
from dataclasses import replace
from itertools import groupby

from ifc_bridge.read.entity import Entity
from ifc_bridge.read.layers import Layer
from ifc_bridge.read.materials import core_layer
from ifc_bridge.read.model_reader import ModelReader
from ifc_bridge.read.product import Product
from loadpath.display import Units
from loadpath.model.elements import Element, Slab
from loadpath.model.settings import Settings
from loadpath.model.slab_details import StructuralDepth

_SCREED = re.compile(r"screed|estrich|dekvloer|afwerk|chape|mortar|blinding|找平|找坡|砂浆", re.IGNORECASE)


class SlabDetails:
    """Reads how much of a layered slab is structural concrete."""

    def __init__(self, reader: ModelReader, settings: Settings, units: Units) -> None:
        self._reader, self._settings, self._units = reader, settings, units

    def added(self, element: Element, product: Product, entity: Entity) -> Element:
        """A layered slab with its structural depth. Other elements are unchanged."""
        if not isinstance(element, Slab) or not (depth := _concrete_depth(product.layers, element)):
            return element
        return replace(element, details=(*element.details, StructuralDepth(depth)))


def _is_structural(layer: Layer) -> bool:
    return bool(
        layer.material_type and layer.material_type.substance.is_concrete and not _SCREED.search(layer.name)
    )


def _concrete_depth(layers: tuple[Layer, ...], slab: Slab) -> float | None:
    """Concrete layers that touch act as one, like a precast plank and what is cast on it."""
    if len(layers) < 2:
        return None

    def depth(layer: Layer) -> float:
        return layer.thickness or (layer.share or 0.0) * slab.thickness / (1 + slab.slope**2) ** 0.5

    runs = [sum(map(depth, run)) for structural, run in groupby(layers, _is_structural) if structural]
    return max(runs, default=depth(core_layer(layers)))
