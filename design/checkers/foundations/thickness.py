"""How thick a footing is where it counts, and how thick it would have to be."""

import math
from dataclasses import replace

from shapely import affinity

from design.assessment.checks import worst_ratio
from design.assessment.records import Assessment
from design.checkers.foundations.base import Base
from design.checkers.foundations.demands import FootingAnalysis
from design.checkers.foundations.pad import RigidFooting
from design.checkers.foundations.stated import allowable_bearing, merged
from design.checkers.foundations.strength import Concrete
from design.detailing.materials import Materials
from design.forces.table import DesignForces
from loadpath.model.elements import Element, Slab
from loadpath.model.inputs import inference
from loadpath.model.kinds import Role
from loadpath.units import INCH

_FULL = 0.93  # of its box: a footing that weighs less is stepped or sloped
_THICKEST = 6.0  # times its own thickness: no remedy is sought beyond this
_LOWEST_STEP = 0.75  # of the mean thickness, at most


def thicknesses(element: Element) -> tuple[float, float]:
    """The one that is counted on, and the greatest. They differ where its weight shows steps or slopes."""
    full = element.structural_thickness if isinstance(element, Slab) else element.top - element.bottom
    mean = element.weight / max(element.material.unit_weight * element.footprint.area, 1e-9)
    stepped = (
        0 < mean < _FULL * full and element.overrides.self_weight is None and element.role is Role.FOOTING
    )
    return mean if stepped else full, full


def concrete_assessment(
    base: Base, analysis: FootingAnalysis, materials: Materials, table: DesignForces, *, remedies: bool
) -> Assessment:
    (h, full), size = thicknesses(base.element), table.units.size
    concrete, stepped = Concrete(base, analysis, materials, table), h < full
    found = concrete.at(h, stepped=stepped)
    if worst_ratio(found.checks) > 1 and remedies:
        needed = _least_thickness(concrete, h, INCH if table.units == "us" else 0.025)
        if needed is None or needed > full or not stepped:
            more = "more bars, or " * any(one.name == "bars" for one in found.inputs)
            cure = (
                f"{more}a thickness of about {size(needed)}" if needed else "more bars, or another foundation"
            )
            return replace(concrete.at(full) if stepped else found, remedy=cure)
        h, found = needed, concrete.at(needed, stepped=True)
    if not stepped:
        return found
    text = (
        f"stepped or sloped, since it weighs less than its full {size(full)} would; checked as {size(h)} deep"
    )
    found = merged(found, Assessment(inputs=(inference("steps", "stepped", text),)))
    if isinstance(analysis, RigidFooting) and len(base.columns) == 1:
        return merged(found, _lowest_step(base, concrete, materials, table))
    return merged(
        found, Assessment(requirements=(f"a depth of at least {size(h)} at its critical sections",))
    )


def _lowest_step(base: Base, whole: Concrete, materials: Materials, table: DesignForces) -> Assessment:
    """Its steps are not measured. They are taken as two, with its weight, and the upper as the column."""
    (mean, full), (column,), size = thicknesses(base.element), base.columns, table.units.size
    low = min(full / 2, _LOWEST_STEP * mean)
    scale = math.sqrt((mean - low) / (full - low))
    upper = (
        affinity.scale(base.outline, scale, scale, origin=column.seat.centroid).union(column.seat).envelope
    )
    loads = tuple(replace(one, seat=upper, face=upper) if one is column else one for one in base.loads)
    base = replace(base, loads=loads)
    concrete = Concrete(
        base, RigidFooting(base, allowable_bearing(base.element, table), table), materials, table
    )
    found = concrete.at(low, stepped=True)
    checks = tuple(replace(one, location=f"lowest step, {one.location}") for one in found.checks)
    if worst_ratio(checks) > 1:
        needed = _least_thickness(concrete, low, INCH if table.units == "us" else 0.025)
        if needed is None or needed > mean:
            return Assessment(checks=checks, remedy="a thicker lowest step")
        return Assessment(requirements=(f"a lowest step at least {size(needed)} thick",), advice=checks)
    more = any(
        key not in whole.layers or one.area > whole.layers[key].area for key, one in concrete.layers.items()
    )
    needs = [f"for its lowest step, {text}" for text in found.requirements if more]
    return Assessment(checks=checks, requirements=(*needs, f"a lowest step at least {size(low)} thick"))


def _least_thickness(concrete: Concrete, h: float, step: float) -> float | None:
    def works(steps: int) -> bool:
        return worst_ratio(concrete.at(steps * step, stepped=True).checks) <= 1

    low = int(h / step + 1e-6)
    high = int(1.25 * low) + 1
    while not works(high):
        low, high = high, int(1.4 * high) + 1
        if low * step > _THICKEST * h:
            return None
    while high - low > 1:
        middle = (low + high) // 2
        low, high = (low, middle) if works(middle) else (middle, high)
    return high * step
