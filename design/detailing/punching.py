"""Punching at each critical section, and the bars that take the rest of a column's moment."""

import math
from dataclasses import replace

import numpy as np

from design import aci318
from design.aci318.materials import GRADE_60
from design.aci318.phi import PHI_SHEAR
from design.aci318.two_way import CriticalSection
from design.aci318.two_way import punching as aci
from design.assessment.checks import strength_check
from design.assessment.records import Check, Term
from design.detailing.slab_bars import Bars
from design.detailing.slab_sheet import SlabSheet
from design.forces.floors.demands import COLUMN_STRIP, PunchingDemand
from design.forces.floors.floor import Floor
from design.forces.floors.framing import SlabColumn
from design.strength import Strength
from loadpath.geometry.shapes import Array
from loadpath.model.inputs import as_stated
from loadpath.model.reinforcement import SpacedBars
from loadpath.model.stated.slabs import PunchingReinforcement
from loadpath.units import INCH, KSI

_STUD_YIELD = 51 * KSI  # ASTM A1044


class Punching:
    def __init__(self, floor: Floor, bars: Bars, sheet: SlabSheet) -> None:
        self._floor, self._bars, self._sheet = floor, bars, sheet
        self._panel, self._code = bars.designer.panel, bars.designer.code
        self._bands: list[SpacedBars] = []

    def check(self, punches: list[PunchingDemand]) -> None:
        self._record_stated(punches)
        transfers = [check for punch in punches for check in self._check(punch)]
        if transfers:
            worst = max(transfers, key=lambda check: check.ratio)
            self._sheet.add(worst, f"more top bars or a drop panel {worst.location}")
        if self._bands:
            band = self._bars.designer.worded(max(self._bands, key=lambda bars: bars.area_per_length))
            self._sheet.requirements.append(
                f"top bars {band} within 1.5 thicknesses of each column or cap, hooked at free edges"
            )

    def _record_stated(self, punches: list[PunchingDemand]) -> None:
        size, inputs = self._sheet.table.units.size, self._sheet.inputs
        for group, index in dict.fromkeys(punch.support for punch in punches):
            support: SlabColumn = getattr(self._floor, group)[index]
            if (capital := support.element.overrides.capital) and group == "columns":
                keys = support.element.overrides.cite("capital")
                inputs += as_stated(keys, "capital", capital, "m", f"column heads of {size(capital)}")
            if bars := support.reinforcement:
                kind = "studs" if bars.studs else "stirrup legs"
                text = f"lines of {bars.legs} {kind} of {size(bars.diameter)}"
                text += f", at {size(bars.spacing)} out to {size(bars.reach)}"
                inputs += as_stated(support.reinforcement_keys, "punching_reinforcement", kind, "", text)

    def _section(self, punch: PunchingDemand) -> CriticalSection:
        """Shallower and shorter if the top bars turned out larger than was assumed."""
        section, group = punch.section, (True, COLUMN_STRIP)
        lost = self._bars.of(group).bar.diameter - self._panel.db if group in self._bars.groups else 0.0
        if lost <= 0:
            return section
        return replace(section, d=section.d - lost, segments=section.segments * (1 - lost / min(section.b)))

    def _check(self, punch: PunchingDemand) -> list[Check]:
        panel, section = self._panel, self._section(punch)
        support = getattr(self._floor, punch.support[0])[punch.support[1]]
        plain = aci.punching_strength(
            section.bo, section.d, section.beta, section.sides, panel.fc, self._code, lam=panel.lam
        )
        stated = support.reinforcement
        strength, flaw = plain, ""
        if punch.beyond:
            strength = aci.outer_strength(section.d, panel.fc, self._code, panel.lam)
        elif stated and punch.at_face:
            strength, flaw = self._reinforced(section, plain, stated)
        vuv = float(np.abs(punch.Vu).max()) / (section.bo * section.d)

        def stresses(gamma: Array) -> Array:
            found = aci.punching_stresses(
                section, punch.Vu, punch.Msc, gamma=gamma, principal=punch.principal
            )
            return np.asarray(np.abs(found).max(axis=0))

        gamma = usual = aci.gammas(section)
        found = stresses(gamma)
        if found.max() > strength.design and punch.transfers and not stated:
            # Bars may take more of the moment at a free edge. They get no more of it than is needed.
            relieved = aci.relieved_gammas(section, vuv, plain.design)
            tried = (gamma + (relieved - gamma) * share for share in np.linspace(0.1, 1, 10))
            enough = next((one for one in tried if stresses(one).max() <= strength.design), None)
            if enough is not None and all(
                one.ratio <= 1 for one in self._transfer(punch, enough, vuv, "")[0]
            ):
                gamma, found = enough, stresses(enough)
        state = int(found.argmax())
        where, J = f"{punch.where} {support.element.identity.label}", section.Jc()
        check = strength_check("punching", found[state], "Pa", strength, punch.combinations[state], where)
        terms = [Term("Vu", float(abs(punch.Vu[state])), "N")]
        terms += [] if any(term.symbol == "bo" for term in check.terms) else [Term("bo", section.bo, "m")]
        for axis in (0, 1):
            terms += [
                Term(f"Msc{axis + 1}", float(abs(punch.Msc[axis, state])), "N*m"),
                Term(f"gamma_v{axis + 1}", float(gamma[axis])),
                Term(f"Jc{axis + 1}", float(J[axis, axis]), "m^4"),
            ]
        check = replace(check, at=support.element.identity.guid, terms=(*check.terms, *terms))
        self._sheet.add(check, flaw or self._remedy(punch, section, check) if check.ratio > 1 else "")
        if not punch.transfers or (gamma is usual and not punch.at_face):
            return []
        checks, bands = self._transfer(punch, gamma, vuv, where)
        self._bands += bands
        return [replace(one, at=check.at) for one in checks]

    def _reinforced(
        self, section: CriticalSection, plain: Strength, stated: PunchingReinforcement
    ) -> tuple[Strength, str]:
        """Or the plain strength, and why the reinforcement does not count."""
        panel, d = self._panel, section.d
        fyt = stated.fyt or (_STUD_YIELD if stated.studs else GRADE_60)
        Av = stated.legs * math.pi * stated.diameter**2 / 4
        least = aci.outer_strength(d, panel.fc, self._code).nominal / aci318.size_effect(d, self._code)
        flaw = ""
        if stated.spacing > (0.75 if stated.studs else 0.5) * d * 1.001:
            flaw = "its lines are too far apart"
        elif not stated.studs and d < max(6 * INCH, 16 * stated.diameter):
            flaw = "the slab is too thin to anchor stirrups"
        elif stated.studs and Av * fyt / (section.bo * stated.spacing) < least:
            flaw = "it is less than the minimum"
        if flaw:
            return plain, f"other shear reinforcement: what is stated does not count, because {flaw}"
        strength = aci.reinforced_strength(
            plain,
            section.bo,
            d,
            Av,
            stated.spacing,
            fyt,
            panel.fc,
            self._code,
            studs=stated.studs,
            lam=panel.lam,
        )
        return strength, ""

    def _remedy(self, punch: PunchingDemand, section: CriticalSection, check: Check) -> str:
        panel, sheet, d = self._panel, self._sheet, section.d
        if punch.beyond:
            return f"shear reinforcement that reaches further, {check.location}"
        # The perimeter grows by one depth for each of its corners.
        growth = {4: 4.0, 3: 2.0}.get(section.sides, 1.0)
        base, area = section.bo - growth * d, 1.05 * check.ratio * section.bo * d
        needed = (math.sqrt(base**2 + 4 * growth * area) - base) / (2 * growth)
        thicker = f"about {sheet.thickness(punch.h + needed - d)} of concrete {check.location}"
        vn = check.demand / PHI_SHEAR
        if not punch.at_face or vn > aci.greatest_stress(panel.fc, studs=True):
            return thicker
        outer = aci.outer_strength(d, panel.fc, self._code, panel.lam).nominal
        vs = max(vn - min(1.5 * outer, check.capacity / PHI_SHEAR), outer / aci318.size_effect(d, self._code))
        spacing, diameter = d / 2, INCH / 2 if d < 10 * INCH else 0.75 * INCH
        legs = math.ceil(vs * section.bo * spacing / _STUD_YIELD / (math.pi * diameter**2 / 4))
        legs = max(legs, 2 * section.sides, math.ceil(section.bo / (2 * d)))
        # A line through the rails' ends gains √2 of their length at each corner.
        reach = max(section.bo * (vn / outer - 1) / (math.sqrt(2) * growth), 2 * d)
        size = sheet.table.units.size
        studs = f"{legs} rails of {size(diameter)} headed studs at {size(spacing)}, about {size(reach)} long"
        return f"{thicker}, or {studs}"

    def _transfer(
        self, punch: PunchingDemand, gamma: Array, vuv: float, where: str
    ) -> tuple[list[Check], list[SpacedBars]]:
        """γf Msc on the column's width and 1.5 h each side. 318-19 8.4.2.2, 318-11 13.5.3.2."""
        panel, section, designer = self._panel, punch.section, self._bars.designer
        least = aci.minimum_steel_at_column(vuv, section, panel.fc, panel.fy, self._code, panel.lam)
        checks, bands = [], []
        for axis in (0, 1):
            across = 1 - axis
            width = section.b[across] + (1.5 * punch.h - section.d / 2) * (
                1 if section.cut_short[across] else 2
            )
            state = int(np.abs(punch.Msc[axis]).argmax())
            Mu = float((1 - gamma[axis]) * abs(punch.Msc[axis, state]))
            usual = own = self._bars.of((True, COLUMN_STRIP))
            if True not in self._bars.known:
                own = designer.arranged({punch.h: Mu / width}, least) or designer.fullest(punch.h)
                own = max(usual, own, key=lambda bars: bars.area_per_length)
            elif least > own.area_per_length:
                bands.append(designer.arranged({punch.h: 0.0}, least) or designer.fullest(punch.h))
            bands += [] if own is usual else [own]
            d, As = designer.depth(punch.h, own.bar), own.area_per_length * width
            strength = aci318.flexural_strength(width, d, As, panel.fc, panel.fy, self._code)
            checks.append(
                strength_check("moment_transfer", Mu, "N*m", strength, punch.combinations[state], where)
            )
        return checks, bands
