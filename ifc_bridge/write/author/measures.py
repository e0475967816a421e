"""Property values that carry a unit: given in SI, written in the file's own units."""

from collections.abc import Mapping
from dataclasses import dataclass


@dataclass(frozen=True, slots=True)
class Measure:
    ifc_type: str
    value: float


Value = bool | int | float | str | Measure
Properties = Mapping[str, Mapping[str, Value]]


def length(metres: float) -> Measure:
    return Measure("IfcLengthMeasure", metres)


def force(newtons: float) -> Measure:
    return Measure("IfcForceMeasure", newtons)


def linear_force(newtons_per_metre: float) -> Measure:
    return Measure("IfcLinearForceMeasure", newtons_per_metre)


def planar_force(pascals: float) -> Measure:
    return Measure("IfcPlanarForceMeasure", pascals)


def pressure(pascals: float) -> Measure:
    return Measure("IfcPressureMeasure", pascals)


def mass_density(kilograms_per_cubic_metre: float) -> Measure:
    return Measure("IfcMassDensityMeasure", kilograms_per_cubic_metre)
