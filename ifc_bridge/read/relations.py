"""What a product is related to, indexed once, because inverse attributes are slow."""

from collections import defaultdict

from ifcopenshell import entity_instance

from ifc_bridge.read.entity import Entity, IfcFile

_DEEPEST = 32  # a part of a part of a stair in a storey of a building on a site is six deep


class Relations:
    """The types, materials, properties, parts, openings and storeys of a model's products."""

    def __init__(self, model: IfcFile) -> None:
        self._types = _one_each(model, "IfcRelDefinesByType", "IfcTypeObject")
        self._materials = _one_each(model, "IfcRelAssociatesMaterial")
        self._containers = _one_each(model, "IfcRelContainedInSpatialStructure", "IfcProduct")
        self._definitions = _many_each(model, "IfcRelDefinesByProperties")
        self._classifications = _many_each(model, "IfcRelAssociatesClassification")
        self._storeys: dict[int, Entity | None] = {}
        self._type_sets: dict[int, list[Entity]] = {}
        self._wholes: dict[int, Entity] = {}
        self._parts: dict[int, list[Entity]] = defaultdict(list)
        self._index_parts(model)
        self._openings: dict[int, list[Entity]] = defaultdict(list)
        hosts: dict[int, Entity] = {}
        for relation in model.by_type("IfcRelVoidsElement"):
            for host in entities_in(relation[4]):
                self._openings[host.id()] += entities_in(relation[5])
                hosts |= {opening.id(): host for opening in entities_in(relation[5])}
        self._fills = {
            filling.id(): (opening, hosts[opening.id()])
            for relation in model.by_type("IfcRelFillsElement")
            for opening in entities_in(relation[4])
            for filling in entities_in(relation[5])
            if opening.id() in hosts and (filling.is_a("IfcDoor") or filling.is_a("IfcWindow"))
        }
        self._filled = {opening.id() for opening, _ in self._fills.values()}

    def _index_parts(self, model: IfcFile) -> None:
        for relation in model.by_type("IfcRelAggregates"):
            for whole in entities_in(relation[4], "IfcObjectDefinition"):
                above = {one.id() for one in (whole, *self.wholes(whole))}
                # Skip a part that closes a cycle, or every element in it would be left out as an assembly.
                for part in entities_in(relation[5], "IfcProduct"):
                    if part.id() not in above:
                        self._wholes[part.id()] = whole
                        self._parts[whole.id()].append(part)

    def type_of(self, product: Entity) -> Entity | None:
        """Its type object, if it has one."""
        return self._types.get(product.id())

    def material_of(self, product: Entity) -> Entity | None:
        """Its own, its type's, or that of the roof, wall or stair that it is a part of."""
        owners = (product, self.type_of(product), self._wholes.get(product.id()))
        return next((self._materials[o.id()] for o in owners if o and o.id() in self._materials), None)

    def property_sets(self, product: Entity) -> list[Entity]:
        """Its type's sets and then its own, so that its own win."""
        kind = self.type_of(product)
        if kind and kind.id() not in self._type_sets:
            self._type_sets[kind.id()] = entities_in(kind.HasPropertySets)
        return [*(self._type_sets[kind.id()] if kind else ()), *self._definitions.get(product.id(), ())]

    def classifications(self, product: Entity) -> list[Entity]:
        """Its own classifications, and then its type's."""
        owners = (product, self.type_of(product))
        return [found for owner in owners if owner for found in self._classifications.get(owner.id(), ())]

    def wholes(self, product: Entity) -> list[Entity]:
        """What it is a part of, the nearest first."""
        chain: list[Entity] = []
        while (product := self._wholes.get(product.id())) and len(chain) < _DEEPEST:
            chain.append(product)
        return chain

    def parts(self, product: Entity) -> list[Entity]:
        """The products that it is directly made of."""
        return self._parts.get(product.id(), [])

    def filled_by(self, product: Entity) -> tuple[Entity, Entity] | None:
        """The opening that a door or window fills, and the element that it is in."""
        return self._fills.get(product.id())

    def own_openings(self, product: Entity) -> list[Entity]:
        """The openings that void the product itself."""
        return self._openings.get(product.id(), [])

    def openings(self, product: Entity) -> list[tuple[Entity, bool]]:
        """Its openings and those of the element that it is part of, each with whether it is filled."""
        owners = [
            product,
            *(whole for whole in self.wholes(product)[:1] if not whole.is_a("IfcSpatialStructureElement")),
        ]
        found = [opening for owner in owners for opening in self._openings.get(owner.id(), ())]
        return [(opening, opening.id() in self._filled) for opening in found]

    def storey_of(self, product: Entity) -> Entity | None:
        """The storey that contains it, or that contains what it is part of."""
        for owner in (product, *self.wholes(product)):
            place = self._containers.get(owner.id(), owner)
            if storey := self._storey_at(place):
                return storey
        return None

    def _storey_at(self, place: Entity) -> Entity | None:
        if (key := place.id()) not in self._storeys:
            outwards = (place, *self.wholes(place))
            self._storeys[key] = next((one for one in outwards if one.is_a() == "IfcBuildingStorey"), None)
        return self._storeys[key]


def entities_in(value: object, ifc_class: str | None = None) -> list[Entity]:
    """The entities that an attribute holds, of one class if given. A damaged file may hold anything."""
    found = [
        one for one in (value if isinstance(value, tuple) else (value,)) if isinstance(one, entity_instance)
    ]
    return [one for one in found if one.is_a(ifc_class)] if ifc_class else found


def _many_each(
    model: IfcFile, relation_class: str, relating_class: str | None = None
) -> dict[int, list[Entity]]:
    """These relations all hold the related objects fifth and the relating one sixth."""
    found: dict[int, list[Entity]] = defaultdict(list)
    # By GlobalId, so that the file's order does not decide between two that disagree.
    for relation in sorted(model.by_type(relation_class), key=lambda one: str(one[0])):
        relating = entities_in(relation[5], relating_class)
        if relating and not relating[0].id():  # IFC4 wraps a set of property sets in a type
            relating = entities_in(relating[0][0])
        for product in entities_in(relation[4]) if relating else ():
            found[product.id()] += relating
    return dict(found)


def _one_each(model: IfcFile, relation_class: str, relating_class: str | None = None) -> dict[int, Entity]:
    return {key: found[-1] for key, found in _many_each(model, relation_class, relating_class).items()}
