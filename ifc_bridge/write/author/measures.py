"""Property values that carry a unit: given in SI, written in the file's own units."""

from collections.abc import Mapping
from dataclasses import dataclass


@dataclass(frozen=True, slots=True)
class Measure:
    """A value in SI, with the IFC type that it is written as."""

    ifc_type: str
    value: float


Value = bool | int | float | str | Measure
Properties = Mapping[str, Mapping[str, Value]]


def length(metres: float) -> Measure:
    """A property value that is a length."""
    return Measure("IfcLengthMeasure", metres)


def force(newtons: float) -> Measure:
    """A property value that is a force."""
    return Measure("IfcForceMeasure", newtons)


def linear_force(newtons_per_metre: float) -> Measure:
    """A property value that is a load per length."""
    return Measure("IfcLinearForceMeasure", newtons_per_metre)


def planar_force(pascals: float) -> Measure:
    """A property value that is a load per area."""
    return Measure("IfcPlanarForceMeasure", pascals)


def pressure(pascals: float) -> Measure:
    """A property value that is a stress or a strength."""
    return Measure("IfcPressureMeasure", pascals)


def mass_density(kilograms_per_cubic_metre: float) -> Measure:
    """A property value that is a density."""
    return Measure("IfcMassDensityMeasure", kilograms_per_cubic_metre)
