"""Whether the ends of a beam are fixed or pinned, from the project file or Revit's connection properties."""

from dataclasses import replace

import numpy as np

from ifc_bridge.read.entity import Entity
from ifc_bridge.read.geometry.drawn_direction import runs_as_drawn
from ifc_bridge.read.model_reader import ModelReader
from ifc_bridge.read.product import Product
from ifc_bridge.read.properties import Spellings
from loadpath.model.connections import EndConnections, Fixity
from loadpath.model.elements import Element, FrameElement
from loadpath.model.kinds import Role

_START = ("startconnection", "momentconnectionstart", "startrelease")
_END = ("endconnection", "momentconnectionend", "endrelease")
# "None" is what Revit writes where nobody chose, so it is not here. Nor are releases written as numbers.
_FIXITIES = {
    "moment frame": Fixity.FIXED,
    "cantilever moment": Fixity.FIXED,
    "moment": Fixity.FIXED,
    "moment connection": Fixity.FIXED,
    "fixed": Fixity.FIXED,
    "pinned": Fixity.PINNED,
}


class ConnectionDetails:
    """Reads the end connections of beams."""

    def __init__(self, reader: ModelReader) -> None:
        self._reader = reader

    def added(self, element: Element, product: Product, entity: Entity) -> Element:
        """A beam with its `EndConnections`, if either is stated. Others are unchanged."""
        if not isinstance(element, FrameElement) or element.role is not Role.BEAM:
            return element
        if stated := product.overrides.ends:
            ends = EndConnections(*map(Fixity, stated))
        else:
            ends = EndConnections(_fixity(product, _START), _fixity(product, _END))
        if not any(ends):
            return element
        run = np.subtract(element.axis[-1], element.axis[0])
        if not runs_as_drawn(run, entity, self._reader.bodies.placement(entity), product.solids):
            ends = EndConnections(ends.end, ends.start)
        return replace(element, details=(*element.details, ends))


def _fixity(product: Product, key: Spellings) -> Fixity | None:
    """A connection type may be written with its family, as "Family: Moment Frame"."""
    names = (" ".join(text.rpartition(":")[2].casefold().split()) for text in product.properties.texts(key))
    return next((_FIXITIES[name] for name in names if name in _FIXITIES), None)
