"""Immediate and long-term deflection, or the thickness that makes them needless."""

from design import aci318
from design.aci318.deflection import cracking_moment
from design.aci318.materials import ES, clause
from design.assessment.deflection import stated_limit
from design.assessment.records import Check, Term
from design.detailing.slab_bars import Bars
from design.detailing.slab_sheet import SlabSheet, built_thickness
from design.forces.floors.demands import Bay, DesignStrip
from design.requirements.two_way import ThickerForDeflection
from loadpath.model.settings import DEFAULT_LIVE_DEFLECTION, DEFAULT_TOTAL_DEFLECTION

_ROOF_LIVE = 240.0  # IBC Table 1604.3, over a ceiling that is not plaster
_STIFFENING = (0.004, 0.006, 0.008, 0.011, 0.015)  # ratios of steel that are tried to cure a deflection


def _stiffness(strip: DesignStrip, bars: Bars) -> float:
    """Ie over Ig."""
    designer, own = bars.designer, bars.of((strip.top, strip.kind))
    panel, Ig = designer.panel, strip.h**3 / 12
    Mcr = cracking_moment(aci318.modulus_of_rupture(panel.fc, panel.lam), Ig, strip.h / 2)
    Icr = aci318.cracked_inertia(1.0, designer.depth(strip.h, own.bar), own.area_per_length, ES / panel.Ec)
    return aci318.effective_inertia(strip.Ma / strip.width, Mcr, Ig, Icr, designer.code) / Ig


def _checks(bay: Bay, bars: Bars, sheet: SlabSheet) -> tuple[Check, Check]:
    settings, code = sheet.basis.settings, bars.designer.code
    strips = bay.sag.strips
    cracked = sum(weight * _stiffness(strip, bars) for strip, weight in strips) if strips else 1.0
    dead, live = bay.sag.dead / cracked, max(bay.sag.transient / cracked, 0.0)
    creep = aci318.long_term_multiplier()

    terms = (
        Term("delta_D", dead, "m"),
        Term("delta_L", live, "m"),
        Term("lam_delta", creep),
        Term("Ie/Ig", cracked),
    )

    def check(name: str, demand: float, combination: str, usual: float) -> Check:
        rule = clause(code, "24.2.2", "9.5.2.6")
        limit = stated_limit(name, bay.span, usual, rule, settings, sheet.basis.units)
        return limit.check(demand, combination, sheet.place(bay.place), *terms)

    usual = DEFAULT_LIVE_DEFLECTION if bay.transient.live else _ROOF_LIVE
    after = f"{creep:g}D (long-term) + {bay.transient.name}"
    return (
        check("live_deflection", live, bay.transient.name, usual),
        check("total_deflection", creep * dead + live, after, DEFAULT_TOTAL_DEFLECTION),
    )


def _deciding(bays: list[Bay], bars: Bars, sheet: SlabSheet) -> tuple[list[Check], list[tuple[Check, Bay]]]:
    """Those that decide, and those over the standard's limit in a bay thick enough to be excused."""
    deciding, waived = [], []
    for bay in bays:
        thick = bay.least_thickness is not None and bars.designer.panel.h >= bay.least_thickness - 1e-6
        for check in _checks(bay, bars, sheet):
            if thick and check.ratio > 1 and check.clause != "project file":
                waived.append((check, bay))
            else:
                deciding.append(check)
    return deciding, waived


def reinforce_for_deflection(bays: list[Bay], bars: Bars, sheet: SlabSheet) -> None:
    """More steel stiffens a cracked slab, so it is tried before the slab is failed."""
    over = bays
    for ratio in _STIFFENING:
        over = [bay for bay in over if any(check.ratio > 1 for check in _deciding([bay], bars, sheet)[0])]
        for strip in (strip for bay in over for strip, weight in bay.sag.strips if weight):
            if _stiffness(strip, bars) < 1:
                bars.raise_to((strip.top, strip.kind), ratio * bars.designer.panel.d)


def check_deflection(bays: list[Bay], bars: Bars, sheet: SlabSheet) -> None:
    """Adds the worst live and total deflections, and the thickness that waives them."""
    deciding, waived = _deciding(bays, bars, sheet)
    h = bars.designer.panel.h
    for check in {one.id: one for one in sorted(deciding, key=lambda one: (one.id, one.ratio))}.values():
        needed = built_thickness(h * (1.05 * check.ratio) ** (1 / 3), sheet.basis)
        sheet.add(check, ThickerForDeflection(needed))
    sheet.advice += {one.id: one for one, _ in sorted(waived, key=lambda one: one[0].ratio)}.values()
    tabled = [bay for _, bay in waived] or [bay for bay in bays if bay.least_thickness]
    if bay := max(tabled, key=lambda one: one.least_thickness or 0.0, default=None):
        check = Check(
            id="thickness",
            clause=clause(bars.designer.code, "8.3.1", "9.5.3"),
            combination="",
            location=sheet.place(bay.place),
            demand=bay.least_thickness or 0.0,
            capacity=h + 1e-6,
            unit="m",
            limit_state="thickness at which deflection need not be computed",
            equation="h_provided = h",
            terms=(Term("h", h, "m"),),
        )
        (sheet.checks if waived else sheet.advice).append(check)
