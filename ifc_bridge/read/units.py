"""The units of a file, as factors to SI."""

import math
from collections.abc import Mapping

from ifcopenshell.util.unit import get_prefix_multiplier

from ifc_bridge.errors import InputError
from ifc_bridge.read.entity import Entity, IfcFile
from loadpath.display import Units
from loadpath.memory import raise_if_out_of_memory
from loadpath.units import FOOT, INCH

_UNIT_TYPES = {
    "IfcPressureMeasure": "PRESSUREUNIT",
    "IfcPlanarForceMeasure": "PLANARFORCEUNIT",
    "IfcMassDensityMeasure": "MASSDENSITYUNIT",
}
_USED = ("LENGTHUNIT", "PLANEANGLEUNIT", *_UNIT_TYPES.values())
_NAMED_LENGTHS = {"foot": FOOT, "feet": FOOT, "inch": INCH, "inches": INCH}
_POWERS = {"SQUARE_METRE": 2, "CUBIC_METRE": 3}


def unit_factor(unit: Entity) -> float:
    """The size of an IFC unit in SI."""
    if unit.is_a("IfcSIUnit"):
        prefix = get_prefix_multiplier(unit.Prefix) ** _POWERS.get(unit.Name, 1)
        return float(prefix * (1e-3 if unit.Name == "GRAM" else 1.0))
    if unit.is_a("IfcConversionBasedUnit"):
        conversion = unit.ConversionFactor
        return float(conversion.ValueComponent.wrappedValue) * unit_factor(conversion.UnitComponent)
    if unit.is_a("IfcDerivedUnit"):
        return math.prod(unit_factor(part.Unit) ** part.Exponent for part in unit.Elements)
    return 1.0


def _name(unit: Entity) -> str:
    return f"{getattr(unit, 'Prefix', None) or ''}{getattr(unit, 'Name', None) or 'unnamed'}".lower()


def _require_one_length(units: list[Entity]) -> None:
    size = unit_factor(units[0])
    for unit in units:
        name, factor = _name(unit), unit_factor(unit)
        if unit.is_a("IfcContextDependentUnit") or (unit.is_a("IfcSIUnit") and unit.Name != "METRE"):
            raise InputError(f"the model's length unit, {name}, is not a length of known size")
        if not 0 < factor < math.inf or not math.isclose(
            factor, _NAMED_LENGTHS.get(name, factor), rel_tol=1e-3
        ):
            raise InputError(f"the model's length unit is implausible: it makes one {name} {factor:g} m")
        if not math.isclose(factor, size, rel_tol=1e-6):
            raise InputError(f"the model declares two length units, {_name(units[0])} and {name}")


def _declared_units(model: IfcFile) -> tuple[list[Entity], list[float]]:
    """The project's units, and the size of each in SI."""
    try:
        assignments = [project.UnitsInContext for project in model.by_type("IfcProject")]
        declared = [unit for assignment in assignments if assignment for unit in assignment.Units or ()]
        declared = [unit for unit in declared if hasattr(unit, "UnitType")]
        factors = [unit_factor(unit) if unit.UnitType in _USED else 1.0 for unit in declared]
    except (ArithmeticError, AttributeError, RuntimeError, TypeError, ValueError) as error:
        raise_if_out_of_memory()
        raise InputError("the model's units are damaged, so no size in it can be trusted") from error
    return declared, factors


class FileUnits:
    """A model's units, as factors to metres, radians and pascals. InputError if they cannot be trusted."""

    def __init__(self, model: IfcFile, flawed: Mapping[int, str] | None = None) -> None:
        declared, factors = _declared_units(model)
        self._factors = {u.UnitType: factor for u, factor in zip(declared[::-1], factors[::-1], strict=True)}
        lengths = [unit for unit in declared if unit.UnitType == "LENGTHUNIT"]
        if not lengths:
            raise InputError("the model declares no length unit, so no size in it can be trusted")
        for unit in declared:
            if unit.UnitType in _USED and (flaw := (flawed or {}).get(unit.id())):
                raise InputError(f"the model's units are damaged, so no size in it can be trusted: {flaw}")
        self.length = self._factor("LENGTHUNIT")
        self.length_name = _name(lengths[0])
        self.angle = self._factor("PLANEANGLEUNIT")
        _require_one_length(lengths)

    def _factor(self, unit_type: str) -> float:
        return self._factors.get(unit_type, 1.0)

    @property
    def display(self) -> Units:
        """US units for a model in feet or inches, and otherwise SI."""
        customary = any(math.isclose(self.length, size, rel_tol=1e-3) for size in (FOOT, INCH))
        return Units.US if customary else Units.SI

    def factor_of(self, measure_class: str) -> float:
        """The factor to SI for a class of measure, such as IfcPressureMeasure."""
        return self._factor(_UNIT_TYPES[measure_class])

    def to_si(self, measure: Entity, unit: Entity | None = None) -> float | None:
        """A pressure or density in SI; None for any other measure, whose unit nobody stated."""
        if unit is None and measure.is_a() not in _UNIT_TYPES:
            return None
        return float(measure.wrappedValue) * (unit_factor(unit) if unit else self.factor_of(measure.is_a()))
