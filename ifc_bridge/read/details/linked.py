"""What a linked model says that bears on a weight: hollow blocks, and the layers of a floor."""

from dataclasses import dataclass, replace

from ifc_bridge.read.details.masonry import with_masonry
from ifc_bridge.read.entity import Entity
from ifc_bridge.read.layers import Layer
from ifc_bridge.read.materials import Materials, core_layer
from ifc_bridge.read.model_reader import ModelReader
from ifc_bridge.read.product import Product
from ifc_bridge.read.substances import STEEL
from loadpath.display import Units
from loadpath.model.elements import Element, Slab, Wall
from loadpath.model.kinds import Substance
from loadpath.model.settings import Settings

THICKEST_FINISH = 0.16  # m


@dataclass(frozen=True, slots=True)
class Finishes:
    """The layers of a floor that are not its structure."""

    area_weight: float


class LinkedDetails:
    """Reads the details of a linked model that change a weight."""

    def __init__(self, reader: ModelReader, settings: Settings, units: Units) -> None:
        self._materials, self._units = Materials(settings, units), units

    def added(self, element: Element, product: Product, entity: Entity) -> Element:
        """A masonry wall less its empty cells, or a layered floor with the weight of its finishes."""
        if isinstance(element, Wall) and element.material.substance is Substance.MASONRY:
            return with_masonry(element, product, self._materials, self._units)
        if isinstance(element, Slab) and len(product.layers) > 1:
            core = core_layer(product.layers)
            weight = sum(
                self._materials.layer_weight(layer) * _thickness(layer, element)
                for layer in product.layers
                if _is_finish(layer, core, element)
            )
            return replace(element, details=(*element.details, Finishes(weight)))
        return element


def _thickness(layer: Layer, slab: Slab) -> float:
    return layer.thickness or (layer.share or 0.0) * slab.thickness


def _is_finish(layer: Layer, core: Layer, slab: Slab) -> bool:
    if layer.material_type is None:
        return layer is not core and _thickness(layer, slab) <= THICKEST_FINISH
    return layer.material_type.substance is Substance.OTHER or (
        layer is not core and layer.material_type is not STEEL
    )
