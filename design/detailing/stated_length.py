"""The record that a checker used the unbraced length that the project file gives."""

from design.forces.properties import FrameProperties
from loadpath.display import Units
from loadpath.model.elements import Element
from loadpath.model.inputs import Input, as_stated


def stated_length(vertical: Element | FrameProperties, units: Units) -> list[Input]:
    """Of a column or wall. Empty if none is stated."""
    length, keys = vertical.overrides.unbraced_length, vertical.overrides.cite("unbraced_length")
    if not length:
        return []
    return as_stated(keys, "unbraced_length", length, "m", f"unbraced length {units.length(length)}")
