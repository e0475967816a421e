"""The unit assignment of a file."""

import math
from dataclasses import dataclass
from typing import Any

import ifcopenshell

from ifc_bridge.write.author.export import Unit
from loadpath.units import FOOT, GRAVITY, INCH, POUND, PSI


@dataclass(frozen=True, slots=True)
class _Named:
    kind: str
    factor: float = 1.0  # in SI
    prefix: str | None = None
    name: str | None = None  # of a unit that is not SI


# The SI unit, and the exponents of length, mass and time.
_SI = {
    "LENGTHUNIT": ("METRE", (1, 0, 0)),
    "AREAUNIT": ("SQUARE_METRE", (2, 0, 0)),
    "VOLUMEUNIT": ("CUBIC_METRE", (3, 0, 0)),
    "PLANEANGLEUNIT": ("RADIAN", (0, 0, 0)),
    "MASSUNIT": ("GRAM", (0, 1, 0)),
    "FORCEUNIT": ("NEWTON", (1, 1, -2)),
    "PRESSUREUNIT": ("PASCAL", (-1, 1, -2)),
}

_METRE = _Named("LENGTHUNIT")
_FOOT = _Named("LENGTHUNIT", FOOT, name="FOOT")
_KILOGRAM = _Named("MASSUNIT", prefix="KILO")
_DEGREE = _Named("PLANEANGLEUNIT", math.pi / 180, name="DEGREE")
_METRIC = (_DEGREE, _Named("AREAUNIT"), _Named("VOLUMEUNIT"), _KILOGRAM)
_US = (
    _DEGREE,
    _Named("AREAUNIT", FOOT**2, name="SQUARE FOOT"),
    _Named("VOLUMEUNIT", FOOT**3, name="CUBIC FOOT"),
    _Named("MASSUNIT", POUND / GRAVITY, name="POUND"),
    _Named("FORCEUNIT", POUND, name="LBF"),
    _Named("PRESSUREUNIT", PSI, name="PSI"),
)
_SYSTEMS = {
    "foot": (_FOOT, *_US),
    "inch": (_Named("LENGTHUNIT", INCH, name="INCH"), *_US),
    "mm": (
        _Named("LENGTHUNIT", 1e-3, "MILLI"),
        *_METRIC,
        _Named("FORCEUNIT", 1e3, "KILO"),
        _Named("PRESSUREUNIT", 1e6, "MEGA"),
    ),
    "m": (_METRE, *_METRIC, _Named("FORCEUNIT"), _Named("PRESSUREUNIT")),
}

# Each is a named unit over a power of the foot or the metre, whatever the file's length unit.
_DERIVED = {
    "LINEARFORCEUNIT": ("FORCEUNIT", -1),
    "PLANARFORCEUNIT": ("FORCEUNIT", -2),
    "MASSDENSITYUNIT": ("MASSUNIT", -3),
}


def assign_units(file: ifcopenshell.file, unit: Unit) -> tuple[Any, dict[str, float]]:
    """The IfcUnitAssignment, and the SI value of one unit of each type in it."""
    system = {named.kind: named for named in _SYSTEMS[unit]}
    span = _FOOT if unit in ("foot", "inch") else _METRE
    entities = {named: _named(file, named) for named in dict.fromkeys([*system.values(), span])}
    units = [entities[named] for named in system.values()]
    factors = {kind: named.factor for kind, named in system.items()}
    for kind, (over, power) in _DERIVED.items():
        terms = [
            file.create_entity("IfcDerivedUnitElement", entities[system[over]], 1),
            file.create_entity("IfcDerivedUnitElement", entities[span], power),
        ]
        units.append(file.create_entity("IfcDerivedUnit", terms, kind))
        factors[kind] = system[over].factor * span.factor**power
    return file.create_entity("IfcUnitAssignment", units), factors


def _named(file: ifcopenshell.file, unit: _Named) -> Any:
    si_name, exponents = _SI[unit.kind]
    prefix = "KILO" if unit.kind == "MASSUNIT" else unit.prefix
    si = file.create_entity("IfcSIUnit", UnitType=unit.kind, Prefix=prefix, Name=si_name)
    if unit.name is None:
        return si
    ratio = file.create_entity("IfcRatioMeasure", float(f"{unit.factor:.15g}"))
    return file.create_entity(
        "IfcConversionBasedUnit",
        file.create_entity("IfcDimensionalExponents", *exponents, 0, 0, 0, 0),
        unit.kind,
        unit.name,
        file.create_entity("IfcMeasureWithUnit", ratio, si),
    )
