"""Flexure and one-way shear of design strips."""

import math

from design import aci318
from design.aci318.materials import clause
from design.aci318.two_way.strips import widest_bar_spacing
from design.assessment.checks import strength_check
from design.assessment.records import Check, Term
from design.detailing.slab_bars import Bars, Group, face_of
from design.detailing.slab_sheet import SlabSheet, built_thickness
from design.forces.floors.demands import DesignStrip, ShearCut
from design.requirements.two_way import (
    CloserSlabBars,
    HeavierBars,
    MoreSlabBars,
    StripBars,
    ThickerForFlexure,
    ThickerForShear,
)
from design.strength import Strength
from loadpath.codes import Code


def _face(top: bool) -> str:
    return "top" if top else "bottom"


def check_flexure(strips: list[DesignStrip], bars: Bars, sheet: SlabSheet) -> None:
    """The worst cut of each kind of strip, face, direction and thickness."""
    designer, worst = bars.designer, {}
    panel = designer.panel
    for strip in sorted(strips, key=lambda one: one.Mu / one.width):
        worst[strip.top, strip.kind, strip.direction, round(strip.h, 3)] = strip
    for _, strip in sorted(worst.items(), key=lambda one: one[0]):
        own = bars.of((strip.top, strip.kind))
        d, As = designer.depth(strip.h, own.bar), own.area_per_length * strip.width
        if strip.top not in bars.known:  # what is placed for a drop is of no more use beside it
            As = min(As, designer.most(strip.h, own.bar) * strip.width)
        strength = aci318.flexural_strength(strip.width, d, As, panel.fc, panel.fy, designer.code)
        where = (
            f"{strip.kind}, {_face(strip.top)} bars along {'xy'[strip.direction]}, {sheet.place(strip.place)}"
        )
        check = strength_check("flexure", strip.Mu, "N*m", strength, strip.combination, where)
        if check.ratio <= 1:
            sheet.add(check)
        elif strip.top in bars.known and (enough := designer.arranged({strip.h: strip.Mu / strip.width})):
            sheet.add(check, HeavierBars(face_of(strip.top), StripBars(enough, (strip.kind,))))
        else:
            needed = strip.h + d * (math.sqrt(1.1 * check.ratio) - 1)
            sheet.add(check, ThickerForFlexure(built_thickness(needed, sheet.basis)))
    for top in bars.known:
        if any(strip.top == top for strip in strips):
            _check_detailing(top, bars, sheet)


def _check_detailing(top: bool, bars: Bars, sheet: SlabSheet) -> None:
    designer, own = bars.designer, bars.known[top]
    code, h = designer.code, designer.panel.h
    for name, demand, capacity, unit, where, equation, remedy in (
        (
            "minimum_steel",
            designer.least(h),
            own.area_per_length,
            "m^2/m",
            clause(code, "8.6.1.1", "13.3.1"),
            "As = Ab/s",
            MoreSlabBars(face_of(top)),
        ),
        (
            "bar_spacing",
            own.spacing,
            widest_bar_spacing(h) + 1e-9,
            "m",
            clause(code, "8.7.2.2", "13.3.2"),
            "s_max = min(2*h, 18 in)",
            CloserSlabBars(face_of(top)),
        ),
    ):
        check = Check(
            id=name,
            clause=where,
            combination="",
            location=f"{_face(top)} bars",
            demand=demand,
            capacity=capacity,
            unit=unit,
            equation=equation,
            terms=(Term("Ab", own.bar.area, "m^2"), Term("s", own.spacing, "m"), Term("h", h, "m")),
        )
        sheet.add(check, remedy)


def _groups(cut: ShearCut, bars: Bars) -> list[Group]:
    """Whose bars may be the tension steel at a cut."""
    bottom = [group for group in bars.groups if not group[0]]
    return [(cut.top, cut.kind)] if cut.top or not bottom else bottom


def _shear_strength(cut: ShearCut, bars: Bars) -> Strength:
    designer = bars.designer
    panel, own = designer.panel, min(map(bars.of, _groups(cut, bars)), key=lambda one: one.area_per_length)
    d, As = designer.depth(panel.h, own.bar), own.area_per_length * cut.width
    return aci318.concrete_shear_strength(cut.width, d, As, panel.fc, designer.code, lam=panel.lam)


def governing_shears(cuts: list[ShearCut]) -> list[ShearCut]:
    """The worst cut of each kind of strip and face."""
    return list(
        {(cut.kind, cut.top): cut for cut in sorted(cuts, key=lambda one: one.Vu / one.width)}.values()
    )


def reinforce_for_shear(cuts: list[ShearCut], bars: Bars) -> None:
    """By 318-19 the strength grows as the cube root of the tension steel."""
    for cut in cuts if bars.designer.code is Code.IBC2024 else ():
        for _ in range(3):  # larger bars lose some depth
            if (ratio := cut.Vu / _shear_strength(cut, bars).design) > 1:
                area = min(bars.of(group).area_per_length for group in _groups(cut, bars)) * ratio**3 * 1.001
                for group in _groups(cut, bars):
                    bars.raise_to(group, area)


def check_shear(cuts: list[ShearCut], bars: Bars, sheet: SlabSheet) -> None:
    """Adds one-way shear at each cut, which the concrete takes alone."""
    panel = bars.designer.panel
    for cut in cuts:
        where = f"{cut.kind}, {sheet.place(cut.place)}"
        check = strength_check("shear", cut.Vu, "N", _shear_strength(cut, bars), cut.combination, where)
        needed = built_thickness(panel.h + panel.d * (1.1 * check.ratio - 1), sheet.basis)
        sheet.add(check, ThickerForShear(needed))
