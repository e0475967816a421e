"""How each product of a file is accounted for: read as an element, or listed with the reason why not.

Only the classes named here are spared reading, so a class that nobody thought of is weighed.
"""

import numpy as np

from ifc_bridge.read.entity import Entity, IfcFile, kind_of
from ifc_bridge.read.geometry.bodies import Bodies, has_body
from ifc_bridge.read.geometry.enclosure import lies_within
from ifc_bridge.read.geometry.mesh import Solid
from ifc_bridge.read.geometry.placement import BROKEN
from ifc_bridge.read.geometry.shells import closed_up
from ifc_bridge.read.relations import Relations
from ifc_bridge.read.roles import BUILT_KINDS, EQUIPMENT_KINDS
from loadpath.memory import raise_if_out_of_memory

_NO_MATTER = ("IfcFeatureElementSubtraction", "IfcVirtualElement", "IfcSurfaceFeature", "IfcSpace")
_MATTER = ("IfcElement", "IfcProxy", "IfcSpatialStructureElement")
_ALLOWED_FOR = {
    "IfcFurnishingElement": "furniture, which the live load allows for",
    "IfcDistributionElement": "services, which the superimposed dead load allows for",
    "IfcReinforcingElement": "reinforcement, which the unit weight of concrete allows for",
    "IfcMechanicalFastener": "a fastener, too light to count",
    "IfcFastener": "a fastener, too light to count",
    "IfcSpatialStructureElement": "the site or the outline of a building, which is not weighed",
}
_FRAMES = ("IfcElementAssembly", "IfcCurtainWall", "IfcStair", "IfcRailing", "IfcRoof", "IfcRamp")
_FILLS = 0.9  # of a whole's volume, or of each side of its box


class Inventory:
    """Decides which products are read, so that nothing is weighed twice or passed over."""

    def __init__(self, model: IfcFile, relations: Relations, bodies: Bodies) -> None:
        self._model, self._relations, self._bodies = model, relations, bodies
        self._allowed_for: dict[str, str | None] = {}
        self._made_of_parts: dict[int, bool] = {}

    def products(self) -> list[Entity]:
        """The products to account for: all with a body, and building elements even without one."""
        found = [
            entity
            for entity in self._model.by_type("IfcProduct")
            if kind_of(entity) in BUILT_KINDS
            or (self._class_reason(entity) is not None and _drawn(entity))
            or (self._class_reason(entity) == "" and self.layers(entity))
        ]
        return sorted(found, key=lambda entity: entity.id())

    def why_not_read(self, product: Entity, weigh: bool = False) -> str:
        """The reason to leave a product out, or "". With `weigh`, its class alone is no reason."""
        if (reason := self._class_reason(product)) and not weigh:
            return reason
        if self._relations.parts(product) and self._parts_stand_for(product):
            return "an assembly, whose parts are listed in its place"
        if self._is_layer(product):
            return "a layer or part, weighed with the element that it belongs to"
        opening, host = self._relations.filled_by(product) or (None, None)
        if host is not None and host.is_a("IfcWall") and _drawn(opening):
            return "a door or window, weighed with its wall"
        return ""

    def layers(self, whole: Entity) -> list[Entity]:
        """The parts that make up the body of an element which has none of its own."""
        parts = [] if whole.is_a("IfcElementAssembly") else self._relations.parts(whole)
        return [part for part in parts if part.is_a("IfcBuildingElementPart") and _drawn(part)]

    def _class_reason(self, product: Entity) -> str | None:
        """None for a class that is no physical thing."""
        kind = kind_of(product)
        if kind not in self._allowed_for:
            physical = any(map(product.is_a, _MATTER)) and not any(map(product.is_a, _NO_MATTER))
            reason = next((why for name, why in _ALLOWED_FOR.items() if product.is_a(name)), "")
            self._allowed_for[kind] = "" if kind in EQUIPMENT_KINDS else reason if physical else None
        return self._allowed_for[kind]

    def _own(self, product: Entity) -> list[Solid]:
        try:
            return closed_up(self._bodies.solids(product))
        except BROKEN:  # it is reported when that product is read
            raise_if_out_of_memory()
            return []

    def _members_of(self, whole: Entity) -> list[Entity]:
        """Its parts at any depth that are weighed, other than its own layers."""
        layers = self.layers(whole)
        parts = [p for p in self._relations.parts(whole) if p not in layers and self._class_reason(p) == ""]
        return [
            found
            for part in parts
            for found in ([part] if _drawn(part) else [*self.layers(part), *self._members_of(part)])
        ]

    def _parts_stand_for(self, whole: Entity) -> bool:
        if whole.id() not in self._made_of_parts:
            self._made_of_parts[whole.id()] = self._is_made_of_parts(whole)
        return self._made_of_parts[whole.id()]

    def _is_made_of_parts(self, whole: Entity) -> bool:
        """Whether it would weigh twice if it were read too. An embed plate does not stand for its wall."""
        members, own = self._members_of(whole), self._own(whole)
        if not members or not own:
            return bool(members) and not self.layers(whole)
        solids = [solid for member in members for solid in self._own(member)]
        if sum(one.volume for one in solids if lies_within(one, own)) >= _FILLS * sum(
            one.volume for one in own
        ):
            return True
        # The body of a truss or a curtain wall may be only the envelope of its parts.
        return bool(solids) and kind_of(whole) in _FRAMES and all(_sides(solids) >= _FILLS * _sides(own))

    def _is_layer(self, part: Entity) -> bool:
        wholes = self._relations.wholes(part)
        if not wholes or self._class_reason(whole := wholes[0]) != "":
            return False
        layer = part.is_a("IfcBuildingElementPart")
        # A part of another class, like a lintel in a wall, is a member. One of the same class is a layer.
        if not (layer or kind_of(part) == kind_of(whole)) or self._parts_stand_for(whole):
            return False
        if not (own := self._own(whole)):
            return layer and not whole.is_a("IfcElementAssembly")
        solids = self._own(part)
        return (layer or bool(solids)) and all(lies_within(solid, own) for solid in solids)


def _drawn(product: Entity) -> bool:
    try:
        return has_body(product)
    except BROKEN:  # so that it is read, and reported
        raise_if_out_of_memory()
        return True


def _sides(solids: list[Solid]) -> np.ndarray:
    return np.ptp(np.reshape([solid.box for solid in solids], (-1, 3)), axis=0)
