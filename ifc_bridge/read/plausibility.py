"""Whether sizes and places can be a building's. The load path's time and memory grow with both."""

import math
from collections.abc import Sequence

import numpy as np

from ifc_bridge.errors import InputError
from ifc_bridge.read.geometry.mesh import Solid
from ifc_bridge.read.geometry.placement import GeometryError
from ifc_bridge.read.units import FileUnits
from loadpath.geometry.shapes import Array
from loadpath.model.building import Storey
from loadpath.model.elements import Element, FrameElement, Slab, Wall
from loadpath.model.findings import Finding, FindingKind
from loadpath.sections import find_section

FARTHEST = 10_000.0  # m from the middle of the model: beyond any campus
_LONGEST = 1500.0  # m: beyond the floor of any factory
_SHORTEST = 1e-3
_THICKEST = 20.0  # m, of a section, a slab or a wall
_USUAL_FRAME = 60.0  # m: the most that a model's median beam or column measures
_USUAL_PLATE = 400.0
_SMALLEST_BUILDING = 0.5  # m, of a model's longest members
_USUAL_STOREY = (1.5, 40.0)  # m, of its tallest storey and of its median one


class Sizes:
    """The extents of a model's members, noted as they are read."""

    def __init__(self, units: FileUnits) -> None:
        self._units = units
        self._frames: list[float] = []
        self._plates: list[float] = []

    def admit(self, solids: Sequence[Solid], kind: str) -> None:
        """Note a body's size. GeometryError if no part of a building is that size."""
        size = extent(solids)
        if kind in ("IfcBeam", "IfcColumn", "IfcPile"):
            self._frames.append(size)
        elif kind in ("IfcSlab", "IfcWall", "IfcFooting"):
            self._plates.append(size)
        require_usual_size(size)

    def require_plausible(self) -> None:
        """Raise InputError if the sizes as a whole show that the length unit is wrong."""
        for sizes, most, noun in (
            (self._frames, _USUAL_FRAME, "beam or column"),
            (self._plates, _USUAL_PLATE, "slab or wall"),
        ):
            # The lower median of all members, so that one broken body among few is not blamed on the unit.
            if (
                sizes
                and (usual := _lower_median(sizes)) > most
                and _lower_median([*self._frames, *self._plates]) > _USUAL_FRAME
            ):
                raise _wrong_unit(self._units, f"a typical {noun} is {_metres(usual)} long")
        sizes = [*self._frames, *self._plates]
        if sizes and (long := float(np.quantile(sizes, 0.95))) < _SMALLEST_BUILDING:
            raise _wrong_unit(self._units, f"the longest members measure {_metres(long)}")


def extent(solids: Sequence[Solid]) -> float:
    """The longest side of the box around the solids, in metres."""
    corners = [corner for solid in solids for corner in solid.box]
    return max(max(along) - min(along) for along in zip(*corners, strict=True))


def require_usual_size(size: float) -> None:
    """Raise GeometryError if no part of a building measures `size` metres."""
    if not _SHORTEST <= size <= _LONGEST:
        raise GeometryError(f"it measures {_metres(size)}, which no part of a building does")


def require_sound(element: Element) -> None:
    """Raise GeometryError if an element's weight, bounds or thickness cannot be real."""
    if not all(map(math.isfinite, (element.weight, *element.bounds))) or element.weight < 0:
        raise GeometryError("its body has no measurable size")
    across = 0.0
    if isinstance(element, FrameElement):
        across = max(element.section.depth, element.section.width)
    elif isinstance(element, Slab | Wall):
        across = element.thickness
    if element.role.structural and across > _THICKEST:
        raise GeometryError(f"it is {_metres(across)} thick, which no member is")


def middle(elements: Sequence[Element]) -> Array:
    """The median x, y and z of the elements' least corners."""
    corners = np.array([element.bounds[:3] for element in elements])
    return np.asarray(np.quantile(corners, 0.5, axis=0, method="lower"))


def require_named_sizes(elements: Sequence[Element], units: FileUnits) -> None:
    """Raise InputError if the steel shapes are all off their named sizes by one factor.

    Feet taken for metres give a possible building, but not one whose shapes match their names.
    """
    frames = [
        element for element in elements if isinstance(element, FrameElement) and not element.overrides.section
    ]
    if 2 * sum(frame.section.tabulated for frame in frames) > len(frames):
        return
    named = {name: find_section(name) for name in {frame.identity.type_name for frame in frames}}
    ratios = np.array(
        [
            max(frame.section.depth, frame.section.width) / max(shape.depth, shape.width)
            for frame in frames
            if (shape := named[frame.identity.type_name])
        ]
    )
    if len(ratios) < 4:
        return
    usual = float(np.median(ratios))
    if not 1 / 3 < usual < 3 and np.mean(np.abs(ratios / usual - 1) < 0.1) > 0.8:
        raise _wrong_unit(units, f"the steel shapes are all {usual:.3g} times the size that their names give")


def storey_findings(storeys: Sequence[Storey], units: FileUnits) -> list[Finding]:
    """A finding if the storey heights suggest a wrong length unit."""
    heights = [height for height in np.diff([storey.elevation for storey in storeys]) if height > 1e-6]
    # One height may be the step from a floor to its top of steel.
    if len(heights) < 2 or (max(heights) >= _USUAL_STOREY[0] and _lower_median(heights) <= _USUAL_STOREY[1]):
        return []
    message = (
        f"In the declared length unit, {units.length_name}, a storey is {_metres(_lower_median(heights))} "
        "high. Check the units and the levels of the export."
    )
    return [Finding(FindingKind.IMPLAUSIBLE_UNITS, message)]


def _lower_median(values: Sequence[float]) -> float:
    return sorted(values)[(len(values) - 1) // 2]


def _metres(size: float) -> str:
    return f"{size * 1e3:.3g} mm" if size < 1 else f"{size:.3g} m" if size < 999 else f"{size / 1e3:.3g} km"


def _wrong_unit(units: FileUnits, sign: str) -> InputError:
    return InputError(
        f"the model's length unit is implausible: in the declared unit, {units.length_name}, {sign}; "
        "correct the units and export it again"
    )
