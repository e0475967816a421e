"""What the geometry kernel may be given. It follows references unchecked, and a bad one ends the process."""

from functools import cache
from typing import Any

from ifcopenshell import entity_instance
from ifcopenshell import ifcopenshell_wrapper as native

from ifc_bridge.read.entity import Entity
from ifc_bridge.read.geometry.placement import GeometryError
from ifc_bridge.read.limits import Limit

_LARGEST_NUMBER = 1e13  # in any unit; unbounded curves are trimmed at less
_WIDEST_CURVE = 1e5  # m: the radius of an edge that is all but straight
_WIDEST_SOLID = 200.0  # m: that of a profile, a fillet or a tube
_MOST_OPERANDS = 20_000  # the kernel works out a shared operand again at every use
_LEFT_OUT = ("ProfileType", "SelfIntersect", "Transition")  # required, but never read
_CUTS = ("IfcBooleanResult", "IfcBooleanClippingResult")
_BELONGS: dict[tuple[str, frozenset[str]], bool] = {}
_SIMPLE = {"real": (int, float), "number": (int, float), "integer": (int,), "string": (str,)}


class KernelGuard:
    """Checks shapes before they are meshed, and remembers the entities found sound."""

    def __init__(self, nesting: Limit, length_unit: float) -> None:
        self._length_unit = length_unit
        self._nesting = nesting
        self._sound: dict[int, tuple[int, int]] = {}  # how deep each goes, and how many operands it has

    def admit(self, item: Entity) -> None:
        """Raises GeometryError unless all that it is built on follows the schema, and has no cycle."""
        schema = item.is_a(True).partition(".")[0]
        path: dict[int, list[int]] = {}
        waiting = [(item, False)]
        while waiting:
            entity, leaving = waiting.pop()
            key = entity.id()
            if leaving:
                below = [self._sound[part] for part in path.pop(key)]
                depth = 1 + max([depth for depth, _ in below])
                operands = (entity.is_a() in _CUTS) + sum([count for _, count in below])
                if depth > self._nesting.most:
                    raise GeometryError(self._nesting.exceeded("its shape has too deep a nesting"))
                if operands > _MOST_OPERANDS:
                    raise GeometryError(f"its shape takes over {_MOST_OPERANDS:,} cuts")
                self._sound[key] = depth, operands
            elif key in path:
                raise GeometryError(f"its shape refers to itself at #{key}")
            elif key not in self._sound:
                if parts := _parts(entity, schema, self._length_unit):
                    path[key] = [part.id() for part in parts]
                    waiting.append((entity, True))
                    waiting += [(part, False) for part in parts]
                else:
                    self._sound[key] = 1, 0


def _parts(entity: Entity, schema: str, length_unit: float) -> list[Entity]:
    parts: list[Entity] = []
    for index, name, kind, optional, curved in _attributes(schema, entity.is_a()):
        value = entity.get_argument(index)
        sound = optional if value is None else _conforms(value, kind, parts)
        if sound and curved and isinstance(value, int | float):
            # The kernel cuts an arc into chords of a fixed sag, which takes for ever on a vast one.
            sound = 0 <= value * length_unit <= (_WIDEST_CURVE if entity.is_a("IfcConic") else _WIDEST_SOLID)
        if not sound:
            raise GeometryError(f"#{entity.id()} {entity.is_a()} has no valid {name}")
    return parts


def _is_one_of(entity: Entity, classes: frozenset[str]) -> bool:
    key = entity.is_a(True), classes
    if key not in _BELONGS:
        _BELONGS[key] = any(map(entity.is_a, classes))
    return _BELONGS[key]


def _conforms(value: object, kind: Any, parts: list[Entity]) -> bool:
    if isinstance(kind, frozenset):
        if not isinstance(value, entity_instance) or not _is_one_of(value, kind):
            return False
        if value.id():
            parts.append(value)
            return True
        return value[0] is not None
    if isinstance(kind, tuple):
        inner, least, most = kind
        if not isinstance(value, tuple) or len(value) < least or 0 < most < len(value):
            return False
        if inner == "real":  # coordinates, which are most of a file
            return all(isinstance(one, float | int) and abs(one) < _LARGEST_NUMBER for one in value)
        return all(_conforms(one, inner, parts) for one in value)
    if not isinstance(value, _SIMPLE.get(kind, (bool, str))):
        return False
    return not isinstance(value, int | float) or abs(value) < _LARGEST_NUMBER


@cache
def _attributes(schema: str, name: str) -> list[tuple[int, str, Any, bool, bool]]:
    """Of each: its index, name and type, whether it is optional, and whether it is a radius."""
    declaration: Any = native.schema_by_name(schema).declaration_by_name(name)
    return [
        (
            index,
            one.name(),
            _plain(one.type_of_attribute()),
            one.optional() or one.name() in _LEFT_OUT,
            one.name().endswith("Radius") or one.name().startswith("SemiAxis"),
        )
        for index, one in enumerate(declaration.all_attributes())
        if not declaration.derived()[index]
    ]


def _plain(kind: Any) -> Any:
    """A set of class names, an aggregate as (element, least, most), or the name of a simple type."""
    while isinstance(kind, native.named_type | native.type_declaration | native.simple_type):
        kind = kind.declared_type()
    if isinstance(kind, native.aggregation_type):
        least, most = kind.bound1(), kind.bound2()
        # Exporters leave open-ended lists short, which the kernel bears; not so a point with one coordinate.
        return _plain(kind.type_of_element()), max(least, 2) if most == 3 else min(least, 1), most
    if isinstance(kind, native.entity | native.select_type):
        return frozenset(_classes(kind))
    return kind if isinstance(kind, str) else "string"


def _classes(kind: Any) -> list[str]:
    if isinstance(kind, native.select_type):
        return [name for option in kind.select_list() for name in _classes(option)]
    return [kind.name()]
