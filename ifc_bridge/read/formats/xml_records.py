"""ifcXML elements as STEP records, led by the EXPRESS schema.

IFC2X3 writes every attribute as an element. IFC4 writes simple ones as XML attributes, lets an attribute's
element be the entity itself, and nests relations in their owners under the name of the inverse attribute.
"""

import math
import re
from collections import defaultdict
from dataclasses import dataclass
from functools import cache
from typing import Any, TextIO

from ifcopenshell import ifcopenshell_wrapper as native

from ifc_bridge.errors import InputError
from ifc_bridge.read.formats.strings import quoted

Node = Any  # of lxml
Kind = Any  # a type of the schema

_XSI = "{http://www.w3.org/2001/XMLSchema-instance}"
_NUMBERED = re.compile(r"i([1-9][0-9]{0,7})")
_FIRST_FREE = 10**8  # above every id of that form, which keeps its number
_TRUTHS = {"true": ".T.", "1": ".T.", "false": ".F.", "0": ".F.", "unknown": ".U."}
_DERIVED = ("Dim", "Dimensions")  # which some writers put in all the same


@dataclass(frozen=True)
class _Class:
    name: str
    forward: dict[str, tuple[int, Kind]]
    inverse: dict[str, Any]
    blank: tuple[str, ...]
    relation: bool


def local_name(node: Node) -> str:
    """An element's tag without its namespace."""
    return str(node.tag).rpartition("}")[2]


class Records:
    """Writes the entities of an ifcXML file to `output` as STEP records."""

    def __init__(self, schema: str, output: TextIO) -> None:
        self._schema = schema
        self._output = output
        self._numbers: dict[str, int] = {}
        self._last = _FIRST_FREE
        # A relation is written last, because any later element may turn out to be one of its owners.
        self._held: dict[int, tuple[_Class, list[str]]] = {}
        self._owners: dict[tuple[int, str], list[str]] = defaultdict(list)
        self.bad_values: set[int] = set()

    def entity(self, node: Node, declared: str | None = None, *, owned: bool = False) -> int:
        """Convert one element and those nested in it, and return the number of its record."""
        if (target := node.get("ref") or node.get("href")) is not None:
            return self._number(target.removeprefix("#"))
        name = (node.get(_XSI + "type") or declared or local_name(node)).rpartition(":")[2]
        kind = _class(self._schema, name)
        if kind is None:
            raise InputError(f"line {node.sourceline}: {name[:60]} is not an entity of {self._schema}")
        number, values = self._number(node.get("id")), list(kind.blank)
        stated = [(key, text) for key, text in node.items() if key[0].isupper()]
        for key, source in (*stated, *((local_name(child), child) for child in node)):
            self._set(number, kind, values, key, source)
        if number not in self._held and (owned or kind.relation):
            self._held[number] = kind, values
        else:
            self._write(number, kind, values)
        return number

    def finish(self) -> None:
        """Write the relations that were held back until all their owners were known."""
        for (number, key), owners in self._owners.items():
            if number in self._held and key in self._held[number][0].forward:
                kind, values = self._held[number]
                index, wanted = kind.forward[key]
                if _underlying(wanted).__class__ is native.aggregation_type:
                    stated = re.findall(r"#\d+", values[index])
                    values[index] = f"({','.join(dict.fromkeys([*stated, *owners]))})"
                elif values[index] == "$":
                    values[index] = owners[0]
            else:
                self.bad_values.update(int(owner[1:]) for owner in owners if key.startswith("Relat"))
        for number, (kind, values) in self._held.items():
            self._write(number, kind, values)

    def _set(self, number: int, kind: _Class, values: list[str], key: str, source: Node | str) -> None:
        """Read one attribute into `values`. One that cannot be read marks the record as bad."""
        try:
            if key in kind.forward:
                index, wanted = kind.forward[key]
                if values[index] != "*":
                    values[index] = self._value(source, wanted)
            elif key in kind.inverse and not isinstance(source, str):
                self._own(number, source, kind.inverse[key])
            elif key not in _DERIVED:
                self.bad_values.add(number)
        except ValueError:
            self.bad_values.add(number)

    def _write(self, number: int, kind: _Class, values: list[str]) -> None:
        self._output.write(f"#{number}={kind.name}({','.join(values)});\n")

    def _number(self, name: str | None) -> int:
        if name is not None and (found := _NUMBERED.fullmatch(name)):
            return int(found[1])
        self._last += 1
        return self._last if name is None else self._numbers.setdefault(name, self._last)

    def _own(self, owner: int, node: Node, inverse: Any) -> None:
        declared = None if _only_wraps(node) else inverse.entity_reference().name()
        for child in [node] if declared and (len(node) or node.attrib) else node:
            number = self.entity(child, declared, owned=True)
            self._owners[number, inverse.attribute_reference().name()].append(f"#{owner}")

    def _value(self, source: Node | str, wanted: Kind) -> str:
        kind = _underlying(wanted)
        if isinstance(source, str):
            return _from_text(source, kind)
        if source.get(_XSI + "nil") in ("true", "1") and not (source.get("ref") or source.get("href")):
            return "$"
        if isinstance(kind, native.aggregation_type):
            return self._list(source, kind) if len(source) else _from_text(source.text or "", kind)
        if not isinstance(kind, native.entity | native.select_type):
            return _from_text((source[0] if len(source) else source).text or "", kind)
        return self._entity_or_select(source, kind)

    def _entity_or_select(self, source: Node, kind: Kind) -> str:
        if _only_wraps(source) and not local_name(source).startswith("Ifc"):
            (source,) = source
        name = (source.get(_XSI + "type") or local_name(source)).rpartition(":")[2].removesuffix("-wrapper")
        if isinstance(
            typed := _declaration(self._schema, name), native.type_declaration | native.enumeration_type
        ):
            return f"{name.upper()}({self._value(source, typed)})"
        if not name.startswith("Ifc") and not len(source) and not source.attrib:
            return "$"
        return f"#{self.entity(source, name if name.startswith('Ifc') else kind.name())}"

    def _list(self, node: Node, kind: Kind) -> str:
        items, inner = sorted(node, key=_position), _underlying(kind.type_of_element())
        if isinstance(inner, native.aggregation_type) and not local_name(items[0]).startswith("Seq"):
            leaf = inner.type_of_element()
            if len(_position(items[0])) == 2:
                rows = defaultdict(list)
                for item in items:
                    rows[_position(item)[:1]].append(self._value(item, leaf))
                return _joined([_joined(row) for row in rows.values()])
            if not any(len(item) or len((item.text or "").split()) > 1 for item in items):
                return _in_rows([self._value(item, leaf) for item in items], inner)
        return _joined([self._value(item, inner) for item in items])


def _only_wraps(node: Node) -> bool:
    return bool(len(node)) and all(local_name(child).startswith("Ifc") for child in node)


def _position(node: Node) -> tuple[int, ...]:
    text = next((value for key, value in node.items() if key.rpartition("}")[2] == "pos"), "")
    return tuple(map(int, text.split()))


def _joined(values: list[str]) -> str:
    return f"({','.join(values)})"


def _in_rows(values: list[str], row: Kind) -> str:
    width = row.bound1()
    if width != row.bound2() or len(values) % width:
        raise ValueError("the list cannot be cut into rows")
    return _joined([_joined(values[start : start + width]) for start in range(0, len(values), width)])


def _from_text(text: str, kind: Kind) -> str:
    if isinstance(kind, native.aggregation_type):
        inner = _underlying(kind.type_of_element())
        if isinstance(inner, native.aggregation_type):
            leaf = _underlying(inner.type_of_element())
            return _in_rows([_from_text(word, leaf) for word in text.split()], inner)
        return _joined([_from_text(word, inner) for word in text.split()])
    return quoted(text) if kind == "string" else _from_word(text.strip(), kind)


def _from_word(word: str, kind: Kind) -> str:
    if not word:
        return "$"
    if isinstance(kind, native.enumeration_type) and word.upper() in kind.enumeration_items():
        return f".{word.upper()}."
    if kind in ("boolean", "logical") and word.lower() in _TRUTHS:
        return _TRUTHS[word.lower()]
    if kind == "integer":
        return str(int(word))
    if kind in ("real", "number") and math.isfinite(float(word)):
        digits, mark, power = repr(float(word)).upper().partition("E")
        return digits + ("" if "." in digits else ".") + mark + power
    if kind == "binary":
        return f'"0{bytes.fromhex(word).hex().upper()}"'
    raise ValueError(f"{word} is not of its type")


def _underlying(kind: Kind) -> Kind:
    """An entity, select, enumeration or aggregate, or the name of a simple type."""
    while isinstance(kind, native.named_type | native.type_declaration | native.simple_type):
        kind = kind.declared_type()
    return kind


def _declaration(schema: str, name: str) -> Kind | None:
    return _declarations(schema).get(name.upper()) if name.startswith("Ifc") else None


@cache
def _declarations(schema: str) -> dict[str, Kind]:
    return {one.name_uc(): one for one in native.schema_by_name(schema).declarations()}


@cache
def _class(schema: str, name: str) -> _Class | None:
    found = _declaration(schema, name)
    if not isinstance(found, native.entity):
        return None
    attributes = enumerate(found.all_attributes())
    return _Class(
        name=found.name_uc(),
        forward={one.name(): (index, _underlying(one.type_of_attribute())) for index, one in attributes},
        inverse={one.name(): one for one in found.all_inverse_attributes()},
        blank=tuple("*" if derived else "$" for derived in found.derived()),
        relation=name.startswith("IfcRel"),
    )
