"""The concrete of a footing at the thickness that counts, and how thick it would have to be."""

import math
from dataclasses import replace

from design.assessment.checks import worst_ratio
from design.assessment.records import Assessment
from design.basis.design_basis import DesignBasis
from design.checkers.foundations.soil import merged
from design.checkers.foundations.strength import FootingConcrete
from design.detailing.materials import Materials
from design.forces.foundations.demands import FootingAnalysis
from design.forces.foundations.rigid import RigidFooting
from design.requirements.foundations import (
    CriticalDepth,
    Foundation,
    InLowestStep,
    LowestStep,
    ThickerFooting,
)
from loadpath.model.inputs import inference
from loadpath.units import INCH

_THICKEST = 6.0  # times its own thickness: no remedy is sought beyond this
_LOWEST_STEP = 0.75  # of the mean thickness, at most


def concrete_assessment(
    analysis: FootingAnalysis, materials: Materials, basis: DesignBasis, *, remedies: bool
) -> Assessment:
    """A stepped footing is checked at its mean thickness, or at more if it needs that and has room for it."""
    h, full = analysis.base.properties.thickness, analysis.base.properties.full_thickness
    concrete, stepped = FootingConcrete(analysis, materials, basis), h < full
    found = concrete.at(h, stepped=stepped)
    if worst_ratio(found.checks) > 1 and remedies:
        needed = _least_thickness(concrete, h, basis)
        if needed is None or needed > full or not stepped:
            cure = (
                ThickerFooting(needed, bool(concrete.stated))
                if needed
                else Foundation.MORE_BARS_OR_OTHER_TYPE
            )
            return replace(concrete.at(full) if stepped else found, remedy=cure)
        h, found = needed, concrete.at(needed, stepped=True)
    if not stepped:
        return found
    size = basis.units.size
    text = (
        f"stepped or sloped, since it weighs less than its full {size(full)} would; checked as {size(h)} deep"
    )
    found = merged(found, Assessment(inputs=(inference("steps", "stepped", text),)))
    if isinstance(analysis, RigidFooting) and len(analysis.base.columns) == 1:
        return merged(found, _lowest_step(analysis, concrete, materials, basis))
    return merged(found, Assessment(requirements=(CriticalDepth(h),)))


def _lowest_step(
    analysis: RigidFooting, whole: FootingConcrete, materials: Materials, basis: DesignBasis
) -> Assessment:
    """Its steps are not measured. They are taken as two, with its weight, and the upper as the column."""
    mean, full = analysis.base.properties.thickness, analysis.base.properties.full_thickness
    low = min(full / 2, _LOWEST_STEP * mean)
    concrete = FootingConcrete(
        analysis.under_step(math.sqrt((mean - low) / (full - low)), basis), materials, basis
    )
    found = concrete.at(low, stepped=True)
    checks = tuple(replace(one, location=f"lowest step, {one.location}") for one in found.checks)
    if worst_ratio(checks) > 1:
        needed = _least_thickness(concrete, low, basis)
        if needed is None or needed > mean:
            return Assessment(checks=checks, remedy=Foundation.THICKER_LOWEST_STEP)
        return Assessment(requirements=(LowestStep(needed),), advice=checks)
    more = any(
        key not in whole.layers or one.area > whole.layers[key].area for key, one in concrete.layers.items()
    )
    needs = [InLowestStep(need) for need in found.requirements if more]
    return Assessment(checks=checks, requirements=(*needs, LowestStep(low)))


def _least_thickness(concrete: FootingConcrete, h: float, basis: DesignBasis) -> float | None:
    step = basis.bars.step(INCH, 0.025)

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
