"""The project file's keys for foundations."""

import re
from typing import Annotated, Any

from pydantic import PlainValidator

from ifc_bridge.project import values as v
from ifc_bridge.project.quantities import Kind, parse_quantity
from ifc_bridge.project.table import Table

_MODULUS = Kind("a subgrade modulus", "n/m3", "100 pci", least=2e5, most=5e9)
_CAPACITY = Kind("a pile's allowable load", "n", "120 kip", least=1e3, most=5e8)
_STIFFNESS = Kind("a pile's stiffness", "n/m", "500 kip/in", least=1e6, most=1e11)
_PLATE = Kind("the side of a base plate", "m", "18 in", least=0.05, most=3.0)
_PCI = re.compile(r"(pci|psi ?/ ?in)\s*$", re.IGNORECASE)


def _modulus(value: object) -> float:
    return parse_quantity(_PCI.sub("lb/in3", value) if isinstance(value, str) else value, _MODULUS)


Modulus = Annotated[float, PlainValidator(_modulus)]
Capacity = Annotated[float, v.quantity(_CAPACITY)]
Stiffness = Annotated[float, v.quantity(_STIFFNESS)]
PlateSide = Annotated[float, v.quantity(_PLATE)]


class Soil(Table):
    """`[soil]`: bearing pressure, subgrade modulus and pile values for all foundations."""

    allowable_bearing: v.Bearing | None = None
    subgrade_modulus: Modulus | None = None
    pile_capacity: Capacity | None = None
    pile_stiffness: Stiffness | None = None


class FoundationMember(Table):
    """Keys of a [[members]] entry, each named as its field of `FoundationOverrides`."""

    allowable_bearing: v.Bearing | None = None
    subgrade_modulus: Modulus | None = None
    pile_capacity: Capacity | None = None
    pile_stiffness: Stiffness | None = None
    base_plate: PlateSide | None = None


class FoundationTables(Table):
    """Top-level tables."""

    soil: Soil = Soil()

    def foundations_settings(self) -> dict[str, Any]:
        """What `[soil]` states, as keywords of `Settings`."""
        return self.soil.stated()
