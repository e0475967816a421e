"""The entities of ifcopenshell, which get their attributes from the schema at run time."""

from typing import Any, TypeAlias

Entity: TypeAlias = Any
IfcFile: TypeAlias = Any


def attribute(entity: Entity | None, name: str) -> Any:
    """An attribute's value, or None if the class has none. `getattr` is very slow on such a miss."""
    if entity is None:
        return None
    index = entity.get_argument_index(name)
    return entity.get_argument(index) if index < len(entity) else None


def kind_of(entity: Entity) -> str:
    """Its class, without subtypes such as StandardCase."""
    return str(entity.is_a().removesuffix("StandardCase").removesuffix("ElementedCase"))
