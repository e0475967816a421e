"""Shear in a reinforced footing. Only mats, and footings shaped like beams, are given stirrups."""

import math
from dataclasses import replace

from design.aci318 import BARS, concrete_shear_strength
from design.aci318.footings.reinforced import LEAST_DEPTH
from design.aci318.materials import clause
from design.aci318.shear import (
    greatest_stirrup_shear,
    minimum_stirrups,
    stirrup_shear,
    stirrup_spacing_limits,
)
from design.aci318.two_way.punching import (
    greatest_stress,
    outer_strength,
    punching_strength,
    reinforced_strength,
)
from design.assessment.checks import strength_check
from design.assessment.records import Check, Term
from design.checkers.foundations.bars import FootingSection, Layer, area_for_shear
from design.checkers.foundations.base import Base
from design.checkers.foundations.demands import FootingCut, FootingPunching
from design.checkers.foundations.loads import LoadKind
from design.detailing.materials import known_bars
from design.detailing.stated_bars import stated_stirrups
from design.detailing.transitional import buildable, spaced_text
from design.strength import Strength
from loadpath.display import Units
from loadpath.model.inputs import Input
from loadpath.model.reinforcement import SpacedBars

_BEAM_WIDTH, _BEAM_LENGTH = 2.5, 3.0  # depths and widths: a footing this narrow and long is a beam
_LEG = BARS[4]
_MOST_BARS = 0.01  # of b d: a mat that needs more only to raise Vc gets stirrups


class Shear:
    def __init__(self, base: Base, plate: FootingSection, mat: bool, units: Units) -> None:
        self._base, self._plate, self._m, self._units = base, plate, plate.materials, units
        self._mat = mat and plate.d >= LEAST_DEPTH
        self.inputs: list[Input] = []
        self._stirrups: list[SpacedBars] = []
        self._around: list[tuple[int, float]] = []  # legs on a line, and the spacing of lines

    def _is_beam(self, cut: FootingCut) -> bool:
        base, breadth = self._base, self._base.breadth
        narrow = breadth <= _BEAM_WIDTH * self._plate.h and base.outline.area >= _BEAM_LENGTH * breadth**2
        return narrow and not self._plate.one_way and (cut.axis == 0 or base.size[1] > 2 * breadth)

    def bars_for(self, cut: FootingCut) -> float:
        """The tension steel, per width, that spares it stirrups."""
        area = area_for_shear(cut, self._plate)
        return 0.0 if self._is_beam(cut) or (self._mat and area > _MOST_BARS * self._plate.d) else area

    def one_way(self, cut: FootingCut, layer: Layer) -> Check:
        m, d, beam = self._m, self._plate.d, self._is_beam(cut)
        if beam:
            self.inputs = stated_stirrups(self._base.element, self._units)
        section = cut.width, d, layer.area * cut.width, m.fc, m.code
        Vc = concrete_shear_strength(*section, lam=m.lam, sized=self._plate.on_piles)
        if cut.value <= Vc.design or not (beam or self._mat):
            return cut_check("shear", cut, "N", Vc)
        b = self._base.breadth if beam else 1.0
        Vc, most = (
            concrete_shear_strength(*section, lam=m.lam, stirrups=True),
            greatest_stirrup_shear(b, d, m.fc),
        )
        if (stirrups := known_bars(self._base.element).stirrups if beam else None) is None:
            Vs = min((cut.value / Vc.phi - Vc.nominal) * b / cut.width, most)
            area = max(Vs / stirrup_shear(1.0, d, m.fy), minimum_stirrups(b, m.fc, m.fy))
            along, across = stirrup_spacing_limits(Vs, b, d, m.fc, m.code)
            legs = max(2, math.ceil(b / across), math.ceil(area * along / (1 + beam) / _LEG.area))
            stirrups = SpacedBars(_LEG, buildable(min(legs * _LEG.area / area, along), self._units), legs)
            self._stirrups.append(stirrups)
        Vs = min(stirrup_shear(stirrups.area_per_length, d, m.fy), most) * cut.width / b
        terms = (("Vc", Vc.nominal, "N"), ("Vs", Vs, "N"))
        both = replace(Vc, nominal=Vc.nominal + Vs, equation="Vn = Vc + Vs", terms=terms)
        return cut_check("shear", cut, "N", replace(both, clause=clause(m.code, "22.5.1.1", "11.1.1")))

    def two_way(self, punch: FootingPunching) -> Check:
        m, d, bo = self._m, self._plate.d, punch.section.bo
        shape = punch.section.beta, punch.section.sides
        vc = punching_strength(bo, d, *shape, m.fc, m.code, lam=m.lam, sized=self._plate.on_piles)
        if punch.stress <= vc.design or not self._mat or d < 16 * _LEG.diameter:
            return punch_check(punch, vc)
        vn = min(punch.stress / vc.phi, greatest_stress(m.fc, studs=False))
        vs, s = (
            vn - min(outer_strength(d, m.fc, m.code, m.lam).nominal, vc.nominal),
            buildable(d / 2, self._units),
        )
        legs = 4 * math.ceil(max(vs * bo * s / stirrup_shear(_LEG.area, 1.0, m.fy), bo / (2 * d)) / 4)
        self._around.append((legs, s))
        tied = reinforced_strength(vc, bo, d, legs * _LEG.area, s, m.fy, m.fc, m.code, studs=False, lam=m.lam)
        return punch_check(punch, tied)

    def requirements(self) -> list[str]:
        needs, units = [], self._units
        if self._stirrups:
            bars = max(self._stirrups, key=lambda one: one.area_per_length)
            if self._base.breadth <= _BEAM_WIDTH * self._plate.h:
                needs.append(spaced_text(bars, units, "stirrups"))
            else:
                grid = f"{units.size(bars.spacing)} by {units.size(1 / bars.legs)}"
                needs.append(f"{_LEG.name} stirrup legs at {grid} wherever Vu exceeds φVc")
        if self._around:
            legs, s = max(self._around)
            needs.append(
                f"up to {legs} {_LEG.name} stirrup legs on lines {units.size(s)} apart around "
                f"{len(self._around)} of its columns or piles, out to where the concrete is enough"
            )
        return needs


def cut_check(check_id: str, cut: FootingCut, unit: str, strength: Strength) -> Check:
    return strength_check(check_id, cut.value, unit, strength, cut.combination, cut.location)


def punch_check(punch: FootingPunching, strength: Strength) -> Check:
    load = punch.load
    where = "around a " + {LoadKind.PILE: "pile", LoadKind.COLUMN: "column"}.get(load.kind, "wall or beam")
    check = strength_check("punching", punch.stress, "Pa", strength, punch.combination, where)
    at = load.source.identity.guid if load.source else None
    return replace(check, at=at, terms=(*check.terms, Term("Vu", punch.force, "N")))
