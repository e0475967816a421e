"""Walking vibration of the bay that a floor beam stands for, to AISC Design Guide 11."""

from dataclasses import replace

from design.aisc_dg11 import frequency, peak_acceleration, walking_velocity
from design.aisc_dg11.panels import (
    Mode,
    combined_weight,
    dynamic_ratio,
    joist_inertia,
    panel_mode,
    transformed_inertia,
)
from design.aisc_dg11.response import HIGH_FREQUENCY, MICROINCH, WALKER
from design.assessment.checks import worst_ratio
from design.assessment.records import Assessment, Check, Term
from design.forces.steel.bays import Girder, VibrationBay
from design.forces.steel.flange import SlabFlange
from loadpath.model.stated.steel import VibrationLimit
from loadpath.sections import Section, Shape
from loadpath.sections.joists import STEEL_WEIGHT
from loadpath.units import INCH

_WEB_SHEAR = 1.15  # by which a joist's chords are stiffer than its table shows


def _inertia(
    s: Section, slab: SlabFlange, b: float, span: float, rib_share: float, seat: float = 0.0
) -> float:
    """Studs or none, a slab acts with its beam under so small a load."""
    b, truss = b / dynamic_ratio(slab.wc, slab.fc), s.shape is Shape.OTHER
    I = s.Ix * _WEB_SHEAR if truss else s.Ix
    area, top = 4 * I / (s.depth - INCH) ** 2 if truss else s.area, s.depth / 2 + seat
    parts = [(b, slab.tc, top + slab.hr + slab.tc / 2), (b * rib_share, slab.hr, top + slab.hr / 2)]
    composite = transformed_inertia(area, I, parts)
    return joist_inertia(I, composite, span / s.depth, "K" in s.name) if truss else composite


def bay_modes(bay: VibrationBay, section: Section) -> tuple[float, float, float]:
    """The frequency of the combined mode, the lower of the two separate ones, and the effective weight."""
    slab, Lj, S, joists = bay.slab, bay.span, bay.spacing, section.shape is Shape.OTHER
    Ij = _inertia(section, slab, min(S, 0.4 * Lj), Lj, 0.0)
    wj = bay.load * S + section.gross_area * STEEL_WEIGHT
    Ds = (slab.tc + slab.hr / 2) ** 3 / (12 * dynamic_ratio(slab.wc, slab.fc))
    # Beams that frame into a girder's web draw in the next bay, if that spans 0.7 as far.
    continuous = not joists and any(girder.width >= 0.85 * Lj for girder in bay.girders)
    beam = panel_mode(wj, S, Lj, Ij, Ds, 2.0, max(2 / 3 * bay.floor_width, S), 1.5 if continuous else 1.0)

    def girder_mode(girder: Girder) -> tuple[Mode, float]:
        s, sides = girder.section, 2 if girder.width > 0.65 * Lj else 1
        b = min(0.2 * girder.span * sides, girder.width)
        Ig = _inertia(s, slab, b, girder.span, 0.5, 2.5 * INCH * joists)
        Ig = s.Ix + (Ig - s.Ix) / 4 if joists else Ig  # joist seats are soft in shear
        wg = wj / S * girder.width + s.gross_area * STEEL_WEIGHT
        widest = 2 / 3 * max(bay.floor_length, Lj)
        return panel_mode(
            wg, girder.width, girder.span, Ig, Ij / S, 1.6 if joists else 1.8, widest
        ), girder.span

    if not bay.girders:
        return frequency(beam.deflection), frequency(beam.deflection), beam.weight
    girder, Lg = max(map(girder_mode, bay.girders))
    lower = frequency(max(beam.deflection, girder.deflection))
    return frequency(beam.deflection + girder.deflection), lower, combined_weight(beam, girder, Lg)


def bay_checks(bay: VibrationBay, section: Section) -> tuple[tuple[Check, ...], tuple[Check, ...], float]:
    """Those that decide, those that advise, and the frequency."""
    fn, lower, W = bay_modes(bay, section)
    terms = Term("β", bay.damping), Term("W", W, "N")
    deciding: list[Check] = []
    advice: list[Check] = []
    if limit := bay.stated.acceleration or bay.advised.acceleration:
        resonant, demand = fn <= HIGH_FREQUENCY, peak_acceleration(fn, W, bay.damping)
        check = Check(
            id="vibration",
            clause=f"AISC Design Guide 11, chapter {4 if resonant else 2}",
            combination="walking",
            location="mid-bay",
            demand=demand,
            capacity=limit if bay.stated.acceleration else limit * max(fn / 8, 1.0),
            unit="",
            limit_state=f"acceleration of {demand:.2%} g at {fn:.1f} Hz",
            equation="ap/g = Po*exp(-0.35*fn)/(β*W)" if resonant else "",
            terms=(Term("Po", WALKER, "N"), Term("fn", fn, "Hz"), *terms),
            keys=bay.keys,
        )
        (deciding if bay.stated.acceleration else advice).append(check)
    if limit := bay.stated.velocity or bay.advised.velocity:
        demand = walking_velocity(lower, W, bay.damping, bay.pace)
        check = Check(
            id="vibration_velocity",
            clause="AISC Design Guide 11, chapter 6",
            combination=f"{bay.pace.replace('_', ' ')} walking",
            location="mid-bay",
            demand=demand,
            capacity=limit,
            unit="m/s",
            limit_state=f"{demand / MICROINCH:,.0f} against {limit / MICROINCH:,.0f} µin/s",
            terms=(Term("fn", lower, "Hz"), *terms),
            keys=(*bay.keys, *bay.pace_keys),
        )
        (deciding if bay.stated.velocity else advice).append(check)
    return tuple(deciding), tuple(advice), fn


def with_vibration(found: Assessment, bay: VibrationBay | None, section: Section) -> Assessment:
    """With the bay's checks, and its frequency as a figure."""
    if bay is None:
        return found
    deciding, advice, fn = bay_checks(bay, section)
    return replace(
        found,
        checks=(*found.checks, *deciding),
        advice=advice,
        figures=(*found.figures, Term("frequency", fn, "Hz")),
        inputs=(*found.inputs, bay.note) if deciding and bay.note else found.inputs,
    )


def is_steady(bay: VibrationBay | None, section: Section) -> bool:
    """Whether the bay meets any stated limit with beams of this section."""
    return bay is None or bay.stated == VibrationLimit() or worst_ratio(bay_checks(bay, section)[0]) <= 1
