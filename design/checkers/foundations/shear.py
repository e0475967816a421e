"""Shear in a reinforced footing. Only mats, and footings shaped like beams, are given stirrups."""

import math
from collections.abc import Iterator
from dataclasses import replace

from design.aci318 import concrete_shear_strength
from design.aci318.footings.reinforced import LEAST_DEPTH, deep_shear_limit
from design.aci318.materials import clause
from design.aci318.shear import (
    greatest_stirrup_shear,
    minimum_stirrups,
    stirrup_shear,
    stirrup_spacing_limits,
)
from design.assessment.checks import strength_check
from design.assessment.records import Assessment, Check
from design.basis.design_basis import DesignBasis
from design.checkers.foundations.bars import FootingSection, Layer, Layers, area_for_shear
from design.detailing.bars import providing, spaced_options
from design.detailing.materials import known_bars
from design.detailing.punching import PunchedConcrete, punching_check, stirrups_for
from design.detailing.stated_bars import stated_stirrups
from design.forces.foundations.base import Base
from design.forces.foundations.demands import FootingCut, FootingDemands, FootingPunching
from design.forces.foundations.loads import LoadKind
from design.requirements.concrete import SpanBars
from design.requirements.foundations import PunchingStirrups, StirrupGrid
from design.strength import Strength
from loadpath.model.reinforcement import SpacedBars
from loadpath.model.requirements import Requirement
from loadpath.model.stated.slabs import PunchingReinforcement

_BEAM_WIDTH, _BEAM_LENGTH = 2.5, 3.0  # depths and widths: a footing this narrow and long is a beam
_LEG = 4  # the size of stirrups
_MOST_BARS = 0.01  # of b d: a mat that needs more only to raise Vc gets stirrups


class FootingShear:
    """The shear checks of one section, and the stirrups that they call for."""

    def __init__(self, base: Base, plate: FootingSection, mat: bool, basis: DesignBasis) -> None:
        self._base, self._plate, self._m, self._basis = base, plate, plate.materials, basis
        self._mat, self._leg = mat and plate.d >= LEAST_DEPTH, basis.bars[_LEG]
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

    def assessment(self, demands: FootingDemands, layers: Layers) -> Assessment:
        """One-way shear, the limit on a deep cap, and punching at each column and at the worst pile."""
        m, d = self._m, self._plate.d
        checks = [self._one_way(cut, layers[cut.axis, cut.top]) for cut in demands.shears]
        checks += [
            cut_check("shear", cut, "N", deep_shear_limit(cut.width, d, m.fc, m.code))
            for cut in demands.face_shears
        ]
        checks += [self._two_way(one) for one in demands.punches if one.load.kind is not LoadKind.PILE]
        piles = [self._two_way(one) for one in demands.punches if one.load.kind is LoadKind.PILE]
        checks += sorted(piles, key=lambda check: check.ratio)[-1:]
        beam = any(map(self._is_beam, demands.shears))
        inputs = stated_stirrups(self._base.properties, self._basis.units) if beam else []
        return Assessment(
            checks=tuple(checks), requirements=tuple(self._requirements()), inputs=tuple(inputs)
        )

    def _one_way(self, cut: FootingCut, layer: Layer) -> Check:
        m, d, beam = self._m, self._plate.d, self._is_beam(cut)
        section = cut.width, d, layer.area * cut.width, m.fc, m.code
        Vc = concrete_shear_strength(*section, lam=m.lam, sized=self._plate.on_piles)
        if cut.value <= Vc.design or not (beam or self._mat):
            return cut_check("shear", cut, "N", Vc)
        b = self._base.breadth if beam else 1.0
        Vc, most = (
            concrete_shear_strength(*section, lam=m.lam, stirrups=True),
            greatest_stirrup_shear(b, d, m.fc),
        )
        if (stirrups := known_bars(self._base.properties).stirrups if beam else None) is None:
            Vs = min((cut.value / Vc.phi - Vc.nominal) * b / cut.width, most)
            area = max(Vs / stirrup_shear(1.0, d, m.fy), minimum_stirrups(b, m.fc, m.fy))
            along, across = stirrup_spacing_limits(Vs, b, d, m.fc, m.code)
            legs = max(2, math.ceil(b / across), math.ceil(area * along / (1 + beam) / self._leg.area))
            widest = min(legs * self._leg.area / area, along)
            stirrups = providing(area, spaced_options(self._basis.bars, [_LEG], widest, legs=legs))
            self._stirrups.append(stirrups)
        Vs = min(stirrup_shear(stirrups.area_per_length, d, m.fy), most) * cut.width / b
        terms = (("Vc", Vc.nominal, "N"), ("Vs", Vs, "N"))
        both = replace(Vc, nominal=Vc.nominal + Vs, equation="Vn = Vc + Vs", terms=terms)
        return cut_check("shear", cut, "N", replace(both, clause=clause(m.code, "22.5.1.1", "11.1.1")))

    def _two_way(self, punch: FootingPunching) -> Check:
        m, basis = self._m, self._basis
        concrete = PunchedConcrete(m.fc, m.lam, sized=self._plate.on_piles)
        check = punch_check(punch, concrete, None, basis)
        if (
            check.ratio > 1
            and self._mat
            and (lines := stirrups_for(punch.forces, concrete, self._leg, m.fy, basis))
        ):
            self._around.append((lines.legs, lines.spacing))
            return punch_check(punch, concrete, lines, basis)
        return check

    def _requirements(self) -> Iterator[Requirement]:
        if self._stirrups:
            bars = max(self._stirrups, key=lambda one: one.area_per_length)
            narrow = self._base.breadth <= _BEAM_WIDTH * self._plate.h
            yield SpanBars(stirrups=bars) if narrow else StirrupGrid(bars.bar, bars.spacing, 1 / bars.legs)
        if self._around:
            legs, spacing = max(self._around)
            yield PunchingStirrups(legs, self._leg, spacing, len(self._around))


def cut_check(check_id: str, cut: FootingCut, unit: str, strength: Strength) -> Check:
    """The force on a section against a strength."""
    return strength_check(check_id, cut.value, unit, strength, cut.combination, cut.location)


def punch_check(
    punch: FootingPunching,
    concrete: PunchedConcrete,
    stirrups: PunchingReinforcement | None,
    basis: DesignBasis,
) -> Check:
    """Punching around a column, wall or pile, which the check names."""
    load = punch.load
    where = "around a " + {LoadKind.PILE: "pile", LoadKind.COLUMN: "column"}.get(load.kind, "wall or beam")
    return punching_check(
        punch.forces, concrete, stirrups, basis, location=where, at=load.source.element.identity.guid
    )
