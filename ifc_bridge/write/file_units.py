"""The units in which an IFC file expects its measures."""

import math

import ifcopenshell
from ifcopenshell.util.unit import get_prefix_multiplier

_SI_UNITS = {"FORCEUNIT": ("NEWTON", 1), "AREAUNIT": ("SQUARE_METRE", 2)}
# Conversions chain (kip to pound to newton), and in a damaged file they may loop.
_LONGEST_CHAIN = 8


def si_name(unit_type: str) -> str:
    """IFC's name for the SI unit of FORCEUNIT or AREAUNIT."""
    return _SI_UNITS[unit_type][0]


def declared_scale(model: ifcopenshell.file, unit_type: str) -> float | None:
    """The size in SI of the project's FORCEUNIT or AREAUNIT; None if it declares none that can be used."""
    for project in model.by_type("IfcProject"):
        for unit in getattr(project.UnitsInContext, "Units", None) or ():
            if getattr(unit, "UnitType", None) == unit_type:
                return _scale(unit, *_SI_UNITS[unit_type])
    return None


def _scale(unit: ifcopenshell.entity_instance | None, name: str, power: int) -> float | None:
    scale = 1.0
    for _ in range(_LONGEST_CHAIN):
        if unit is not None and unit.is_a("IfcSIUnit"):
            return scale * get_prefix_multiplier(unit.Prefix) ** power if unit.Name == name else None
        conversion = getattr(unit, "ConversionFactor", None)
        if conversion is None:
            return None
        factor = getattr(conversion.ValueComponent, "wrappedValue", None)
        if not isinstance(factor, int | float) or not 0 < factor < math.inf:
            return None
        scale *= factor
        unit = conversion.UnitComponent
    return None
