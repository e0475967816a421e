"""Shear and torsion of a beam, with its stirrups as they are known or as they need to be."""

import math
from dataclasses import replace

from design.aci318.beams import (
    shear_without_stirrups,
    threshold_torsion,
    torsion_steel,
    torsion_stress,
    torsion_stress_limit,
)
from design.aci318.materials import clause
from design.aci318.shear import (
    ConcreteShear,
    concrete_shear_strength,
    greatest_stirrup_shear,
    minimum_stirrups,
    stirrup_shear,
    stirrup_spacing_limits,
)
from design.assessment.checks import broken_rule, strength_check
from design.assessment.records import Check
from design.detailing.bars import providing, spaced_options
from design.detailing.spans.faces import Face, SpanSection
from design.requirements.concrete import TorsionBars
from loadpath.actions.combinations import Peak
from loadpath.display import Units
from loadpath.model.reinforcement import BarGroup, SpacedBars
from loadpath.model.requirements import Requirement
from loadpath.units import INCH

SHEAR_CHECKS = ("shear", "minimum_stirrups", "stirrup_spacing")  # the ids that `shear_checks` gives
_SHALLOW = 10 * INCH  # needs no minimum stirrups. ACI 318-19 Table 9.6.3.1, 318-11 11.4.6.1


def _Vc(section: SpanSection, tension: Face, stirrups: bool) -> ConcreteShear:
    made, d = section.materials, max(section.h - tension.inset, section.h / 10)
    return concrete_shear_strength(
        section.bw, d, tension.area, made.fc, made.code, lam=made.lam, stirrups=stirrups
    )


def choose_stirrups(section: SpanSection, Vu: float, tension: Face) -> SpacedBars:
    """Never less than the minimum, so that the cage is whole."""
    made, bw, d = section.materials, section.bw, section.h - tension.inset
    Vc = _Vc(section, tension, stirrups=True)
    Vs = min(max(Vu / Vc.phi - Vc.nominal, 0.0), greatest_stirrup_shear(bw, d, made.fc))
    needed = max(Vs / stirrup_shear(1.0, d, made.fy), minimum_stirrups(bw, made.fc, made.fy))
    along, across = stirrup_spacing_limits(Vs, bw, d, made.fc, made.code)
    fewest = max(math.ceil((bw - 2 * made.cover) / across) + 1, 2)
    catalogue, most = section.catalogue, max(int(bw / (3 * INCH)), fewest)
    closest = min(catalogue.step(4 * INCH, 0.1), along)  # while more legs would do
    for legs in range(fewest, most + 1):
        found = providing(needed, spaced_options(catalogue, (3, 4), along, closest, legs))
        if found.area_per_length >= needed * (1 - 1e-9):
            return found
    bar = catalogue[4]
    return SpacedBars(bar, catalogue.rounded_down(min(most * bar.area / needed, along)), most)


def shear_checks(section: SpanSection, Vu: Peak, tension: Face, stirrups: SpacedBars | None) -> list[Check]:
    """Strength, and the rules of detailing that the stirrups break. ACI 318-19 22.5, 318-11 11.1."""
    made, bw, d = section.materials, section.bw, max(section.h - tension.inset, section.h / 10)
    if stirrups is None:
        return [strength_check("shear", Vu.value, "N", _Vc(section, tension, False), Vu.combination)]
    least = minimum_stirrups(bw, made.fc, made.fy)
    alone = _Vc(section, tension, stirrups=False)
    Vc = _Vc(section, tension, stirrups.area_per_length >= least)
    needed = max(Vu.value / Vc.phi - Vc.nominal, 0.0)
    most = greatest_stirrup_shear(bw, d, made.fc)
    along, across = stirrup_spacing_limits(min(needed, most), bw, d, made.fc, made.code)
    spared = Vu.value <= alone.design and (
        section.h <= _SHALLOW or Vu.value <= shear_without_stirrups(bw, d, made.fc, made.lam)
    )
    if spared and stirrups.spacing > along:
        return [strength_check("shear", Vu.value, "N", alone, Vu.combination)]
    Vs = stirrup_shear(stirrups.area_per_length, d, made.fy)
    strength = replace(
        Vc,
        nominal=Vc.nominal + min(Vs, most),
        clause=clause(made.code, "22.5", "11.1 to 11.4"),
        limit_state="concrete and stirrups" if Vs < most else "crushing of the web",
        equation=f"Vn = {Vc.expression} + Vs",
        terms=(
            *Vc.terms,
            ("Vs", min(Vs, most), "N"),
            ("Av", stirrups.legs * stirrups.bar.area, "m^2"),
            ("s", stirrups.spacing, "m"),
        ),
    )
    checks = [strength_check("shear", Vu.value, "N", strength, Vu.combination)]
    if not spared:
        rule, apart = (
            clause(made.code, "9.7.6.2.2", "11.4.5"),
            (bw - 2 * made.cover) / max(stirrups.legs - 1, 1),
        )
        checks += broken_rule(
            "minimum_stirrups",
            clause(made.code, "9.6.3", "11.4.6"),
            "Av,min over Av",
            least / stirrups.area_per_length,
            1.0,
            "",
        )
        checks += broken_rule("stirrup_spacing", rule, "along the beam", stirrups.spacing, along, "m")
        checks += broken_rule("stirrup_spacing", rule, "between legs", apart, across, "m")
    return checks


def torsion(section: SpanSection, Tu: Peak, Vu: float, units: Units) -> tuple[list[Check], list[Requirement]]:
    """For a twist that equilibrium needs. Its steel is always a requirement, on top of any other."""
    made, bw, h = section.materials, section.bw, section.h
    if Tu.value <= threshold_torsion(bw, h, made.fc, made.lam):
        return [], []
    x, y = (max(side - 2 * made.cover - section.stirrup, side / 3) for side in (bw, h))
    check = Check(
        id="torsion",
        clause=clause(made.code, "22.7.7.1", "11.5.3.1"),
        combination=Tu.combination,
        demand=torsion_stress(Vu, Tu.value, bw, (h + y) / 2, x, y),
        capacity=torsion_stress_limit(made.fc, made.lam),
        unit="Pa",
        limit_state=f"shear with a torque of {units.moment(Tu.value)}",
    )
    At_over_s, Al = torsion_steel(Tu.value, x, y, made.fy)
    widest = min(section.catalogue[4].area / At_over_s, (x + y) / 4, 12 * INCH)
    hoops = SpacedBars(section.catalogue[4], section.catalogue.rounded_down(widest), 2)
    count = max(math.ceil(Al / section.catalogue[5].area), math.ceil(2 * (x + y) / (12 * INCH)), 4)
    return [check], [TorsionBars(hoops, BarGroup(count, section.catalogue[5]))]
