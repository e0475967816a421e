"""The result sets, as STEP records. Making their entities with IfcOpenShell takes three times as long."""

import itertools
import math
import time
from collections.abc import Iterator
from hashlib import blake2b

import ifcopenshell
import ifcopenshell.guid

from design.results import Excluded, MemberResult, Results
from ifc_bridge.errors import InputError
from ifc_bridge.read.formats.strings import quoted
from ifc_bridge.write.digest import product_version
from ifc_bridge.write.file_units import declared_scale, si_name
from ifc_bridge.write.properties import (
    CHECK_SET,
    EXCLUDED_SET,
    LOADS_SET,
    Property,
    excluded_sets,
    property_sets,
)
from loadpath.memory import raise_if_out_of_memory

_UNIT_TYPES = {"IfcForceMeasure": "FORCEUNIT", "IfcAreaMeasure": "AREAUNIT"}
_LONGEST = {"IfcLabel": 255, "IfcText": 8000}  # the second keeps within the 32,769 bytes of a STEP string
_UNSET = "$"


def set_records(model: ifcopenshell.file, results: Results) -> str:
    """Two sets for each member, to follow the model's records. Those of an earlier run leave the model."""
    require_same_model(model, results)
    history, unused = _history(model), itertools.count(model.get_max_id() + 1)
    # Reusing ids makes a second run on a checked file give the same file.
    records = _Records(model, itertools.chain(sorted(_remove_sets(model)), unused), history)
    for member in results.members:
        for name, properties in property_sets(member, results.code).items():
            records.attach(member, name, properties)
    for item in results.excluded:
        for name, properties in excluded_sets(item).items():
            _require_element(model, item)
            records.attach(item, name, properties)
    return "".join(records.lines)


def require_same_model(model: ifcopenshell.file, results: Results) -> None:
    """Raise InputError unless every member of the results is in this model, under the same ids."""
    for member in results.members:
        _require_element(model, member)


def _require_element(model: ifcopenshell.file, member: MemberResult | Excluded) -> None:
    try:
        element = model.by_id(member.step_id)
    except (RuntimeError, OverflowError, TypeError):
        raise_if_out_of_memory()
        element = None
    if element is None or not element.is_a("IfcObject") or (element[0] or "") != member.guid:
        raise InputError(
            f"These results are not of this model: #{member.step_id} is not {member.guid} ({member.name}). "
            "Check the model again."
        )


def _remove_sets(model: ifcopenshell.file) -> list[int]:
    """Remove the sets with all that only they use, and return the STEP ids that this frees."""
    freed: list[int] = []

    def remove(entity: ifcopenshell.entity_instance) -> None:
        freed.append(entity.id())
        model.remove(entity)

    sets = {
        s.id(): s for s in model.by_type("IfcPropertySet") if s[2] in (CHECK_SET, LOADS_SET, EXCLUDED_SET)
    }
    if not sets:
        return freed
    properties = {p.id(): p for found in sets.values() for p in found.HasProperties or ()}
    units = {p.Unit.id(): p.Unit for p in properties.values() if getattr(p, "Unit", None) is not None}
    for relation in model.by_type("IfcRelDefinesByProperties"):
        definition = relation.RelatingPropertyDefinition
        if isinstance(definition, ifcopenshell.entity_instance) and definition.id() in sets:
            remove(relation)
    for found in sets.values():
        remove(found)
    # An optimizer may have merged one of our properties with its twin in somebody else's set.
    for part in (*properties.values(), *units.values()):
        if not model.get_total_inverses(part):
            remove(part)
    return freed


class _Records:
    def __init__(self, model: ifcopenshell.file, ids: Iterator[int], history: str) -> None:
        self.lines: list[str] = []
        self._ids, self._history = ids, history
        self._scales = {kind: declared_scale(model, kind) for kind in _UNIT_TYPES.values()}
        self._units: dict[str, str] = {}
        self._properties: dict[Property, str] = {}

    def attach(self, member: MemberResult | Excluded, name: str, properties: tuple[Property, ...]) -> None:
        seed, known = f"{member.guid}/{member.step_id}/{name}", self._properties
        values = ",".join([known.get(item) or self._property(item) for item in properties])
        made = self._root("IFCPROPERTYSET", seed, f"'{name}',$,({values})")
        self._root("IFCRELDEFINESBYPROPERTIES", seed, f"$,$,(#{member.step_id}),{made}")

    def _add(self, record: str) -> str:
        reference = f"#{next(self._ids)}"
        self.lines.append(f"{reference}={record};\n")
        return reference

    def _root(self, ifc_class: str, seed: str, attributes: str) -> str:
        digest = blake2b(f"{seed}/{ifc_class}".encode(errors="replace"), digest_size=16).hexdigest()
        return self._add(f"{ifc_class}('{ifcopenshell.guid.compress(digest)}',{self._history},{attributes})")

    def _property(self, item: Property) -> str:
        """Equal properties are one entity, as in Revit's exports; most of a building's are equal."""
        value, unit = self._measure(item)
        nominal = f"{item.measure.upper()}({value})" if value else _UNSET
        self._properties[item] = self._add(f"IFCPROPERTYSINGLEVALUE('{item.name}',$,{nominal},{unit})")
        return self._properties[item]

    def _measure(self, item: Property) -> tuple[str, str]:
        if isinstance(item.value, str):
            return item.value and quoted(_fitted(item.value, _LONGEST[item.measure])), _UNSET
        if item.value is None or not math.isfinite(item.value):
            return "", _UNSET
        kind = _UNIT_TYPES.get(item.measure)
        if scale := self._scales[kind] if kind else 1.0:
            return _real(item.value / scale), _UNSET
        assert kind is not None
        # The project's units are not ours to change, so the property names its own.
        if kind not in self._units:
            self._units[kind] = self._add(f"IFCSIUNIT(*,.{kind}.,$,.{si_name(kind)}.)")
        return _real(item.value), self._units[kind]


def _history(model: ifcopenshell.file) -> str:
    """Only IFC2X3 requires one. The file's own serves, so that no run adds another."""
    if model.schema != "IFC2X3":
        return _UNSET
    if not model.by_type("IfcOwnerHistory"):
        create = model.create_entity
        maker, person = (
            create("IfcOrganization", Name="ifc-gravity"),
            create("IfcPerson", FamilyName="Unknown"),
        )
        create(
            "IfcOwnerHistory",
            OwningUser=create("IfcPersonAndOrganization", ThePerson=person, TheOrganization=maker),
            OwningApplication=create(
                "IfcApplication",
                ApplicationDeveloper=maker,
                Version=product_version(),
                ApplicationFullName="ifc-gravity",
                ApplicationIdentifier="ifc-gravity",
            ),
            ChangeAction="ADDED",
            CreationDate=int(time.time()),
        )
    return f"#{model.by_type('IfcOwnerHistory')[0].id()}"


def _real(value: float) -> str:
    """STEP's reals always have a point."""
    digits, _, exponent = repr(float(value)).partition("e")
    return digits + "." * ("." not in digits) + f"E{exponent}" * bool(exponent)


def _fitted(text: str, longest: int) -> str:
    # IfcOpenShell ends a string at a NUL, and cannot take half of a surrogate pair.
    text = text.replace("\0", " ").encode("utf-8", errors="replace").decode("utf-8")
    return text if len(text) <= longest else text[: longest - 3] + "..."
