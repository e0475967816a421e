"""What a model says about planks and masonry."""

from ifc_bridge.read.details.masonry import with_masonry
from ifc_bridge.read.details.planks import with_planks
from ifc_bridge.read.entity import Entity
from ifc_bridge.read.materials import Materials
from ifc_bridge.read.model_reader import ModelReader
from ifc_bridge.read.product import Product
from loadpath.display import Units
from loadpath.model.elements import Element, Slab, Wall
from loadpath.model.kinds import Substance, System
from loadpath.model.settings import Settings


class PrecastDetails:
    """Reads planks and masonry walls."""

    def __init__(self, reader: ModelReader, settings: Settings, units: Units) -> None:
        self._materials, self._units = Materials(settings, units), units

    def added(self, element: Element, product: Product, entity: Entity) -> Element:
        """A plank floor with its section, or a masonry wall with its units. Others are unchanged."""
        if isinstance(element, Slab) and element.system is System.PLANK:
            return with_planks(element, product, self._materials, self._units)
        if isinstance(element, Wall) and element.material.substance is Substance.MASONRY:
            return with_masonry(element, product, self._materials, self._units)
        return element
