"""The ties of a column, its shear, and the rules that known bars must keep."""

from dataclasses import replace

from design.aci318 import columns
from design.aci318.materials import clause
from design.aci318.shear import (
    concrete_shear_strength,
    greatest_stirrup_shear,
    minimum_stirrups,
    stirrup_shear,
    stirrup_spacing_limits,
)
from design.assessment.checks import broken_rule, strength_check, worst_ratio
from design.assessment.records import Check
from design.basis.catalogue import BarCatalogue
from design.checkers.concrete.cages import Cage
from design.detailing.bars import cheapest_first, first_that, spaced_options
from design.detailing.materials import Materials
from design.forces.column_forces import ColumnForces
from loadpath.model.reinforcement import Rebar, SpacedBars
from loadpath.units import INCH

_CLOSEST = 2.5 * INCH  # the last resort, closer than is usually drawn


def _widest(cage: Cage, tie: Rebar) -> float:
    return columns.tie_spacing_limit(cage.bar, tie, min(cage.section.width, cage.section.depth))


def choose_ties(cage: Cage, forces: ColumnForces, made: Materials, catalogue: BarCatalogue) -> SpacedBars:
    """The lightest that hold the bars and carry the shear, or else the heaviest."""
    least = columns.least_tie(cage.bar).diameter
    smallest = next(size for size in (3, 4, 5) if catalogue[size].diameter >= least)
    largest, options = max(smallest, 4), []
    for sizes, legs in (({smallest, largest}, 2), ({largest}, 4)):
        options += cheapest_first(
            ties
            for size in sizes
            for ties in spaced_options(catalogue, [size], _widest(cage, catalogue[size]), legs=legs)
        )
    if options[-1].spacing > _CLOSEST:
        options.append(replace(options[-1], spacing=catalogue.rounded_down(_CLOSEST)))
    return (
        first_that(lambda ties: worst_ratio(shear_checks(cage, ties, forces, made)) <= 1, options)
        or options[-1]
    )


def shear_checks(cage: Cage, ties: SpacedBars, forces: ColumnForces, made: Materials) -> list[Check]:
    """The greatest shear with the least axial load. Ties count where they are close enough to."""
    section, checks = cage.section, []
    for Vu, bw, h in zip(
        forces.shears, (section.width, section.depth), (section.depth, section.width), strict=True
    ):
        if Vu < 1.0:
            continue
        d = (
            0.8 * h
            if section.round
            else max(h - made.cover - ties.bar.diameter - cage.bar.diameter / 2, h / 2)
        )
        stress = float(forces.axial.min()) / section.Ag
        Vs = min(stirrup_shear(ties.area_per_length, d, made.fy), greatest_stirrup_shear(bw, d, made.fc))
        count = ties.area_per_length >= minimum_stirrups(bw, made.fc, made.fy)
        count &= ties.spacing <= stirrup_spacing_limits(Vs, bw, d, made.fc, made.code)[0] + 1e-6
        Vc = concrete_shear_strength(
            bw, d, section.Ast / 3, made.fc, made.code, lam=made.lam, stirrups=count, axial_stress=stress
        )
        if count:
            equation = f"Vn = {Vc.expression} + Vs"
            strength = replace(
                Vc, nominal=Vc.nominal + Vs, equation=equation, terms=(*Vc.terms, ("Vs", Vs, "N"))
            )
        else:
            where, equation = (
                clause(made.code, "10.6.2.1", "11.4.6.1"),
                f"Vn = 0.5*{Vc.expression}",
            )
            strength = replace(
                Vc,
                nominal=Vc.nominal / 2,
                clause=where,
                equation=equation,
                limit_state="shear without close ties",
            )
        checks.append(strength_check("shear", Vu, "N", strength, "envelope of the combinations"))
    return sorted(checks, key=lambda check: check.ratio)[-1:]


def cage_rules(cage: Cage, utilization: float, made: Materials) -> list[Check]:
    """An oversized column may have less steel, down to half. 318-19 10.3.1.2, 318-11 10.8.4."""
    ratio, where = cage.section.Ast / cage.section.Ag, clause(made.code, "10.6.1.1", "10.9.1")
    least = columns.LEAST_STEEL * min(max(utilization, 0.5), 1.0)
    fewest = clause(made.code, "10.7.3.1", "10.9.2")
    return [
        *broken_rule("minimum_steel", where, "least ratio of steel", least, ratio, ""),
        *broken_rule("maximum_steel", where, "greatest ratio of steel", ratio, columns.MOST_STEEL, ""),
        *broken_rule("bar_count", fewest, "fewest bars", 4, len(cage.section.bars), ""),
        *broken_rule(
            "bar_fit",
            clause(made.code, "25.2.3", "7.6.3"),
            "room between bars",
            cage.least_pitch,
            min(cage.pitch, 1.0),
            "m",
        ),
    ]


def tie_rules(cage: Cage, ties: SpacedBars, made: Materials) -> list[Check]:
    """Those of size and spacing that the ties break."""
    where = clause(made.code, "25.7.2", "7.10.5")
    return [
        *broken_rule(
            "tie_size", where, "least tie", columns.least_tie(cage.bar).diameter, ties.bar.diameter, "m"
        ),
        *broken_rule("tie_spacing", where, "spacing of ties", ties.spacing, _widest(cage, ties.bar), "m"),
    ]
