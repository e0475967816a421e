"""Piles: the load at the head against the capacity that is stated, and the stress in the shaft."""

from dataclasses import replace

from design.assessment.records import Assessment, Check, Term
from design.basis.design_basis import DesignBasis
from design.basis.rounding import rounded_up
from design.checkers.foundations.soil import merged
from design.checkers.procedure import Procedure
from design.detailing.bars import counted_options, providing
from design.detailing.materials import FRAME_COVER, known_bars, materials_of
from design.detailing.stated_bars import stated_bars
from design.forces.foundations.piles import PileForces, pile_forces
from design.requirements.foundations import (
    Foundation,
    PileCapacity,
    PileLoadTests,
    PileSteelArea,
    PileUplift,
    ShaftBars,
    StrongerPile,
)
from design.soil.allowable import SHAFT_CLAUSE, concrete_pile_stress, pile_bar_stress, steel_pile_stress
from loadpath.actions.combinations import Peak
from loadpath.model.elements import FrameElement
from loadpath.model.inputs import Input, Origin, inference
from loadpath.model.kinds import Role, Substance
from loadpath.model.requirements import Requirement
from loadpath.sections import Shape
from loadpath.units import KIP, KSI

_MOST_BARS = 0.04  # of the shaft's area
_BAR_SIZES = (6, 9)
_STEEL_YIELD = 35 * KSI  # of common pipe, where the model states none
_SLACK = 500.0  # N of uplift that any head holds


def check(forces: PileForces, basis: DesignBasis) -> Assessment:
    """What the ground must give it, and then its shaft."""
    uplift = (PileUplift(rounded_up(forces.uplift, basis.bars.step(KIP, 1e3))),) * (forces.uplift > _SLACK)
    method = inference("method", "plate", "its load is from the analysis of its cap as a plate")
    figures = (Term("pile_load", forces.compression.value, "N"),)
    head, ground = (
        Assessment(requirements=uplift, inputs=(method,) * forces.from_plate, figures=figures),
        _ground(forces, basis),
    )
    return merged(head, ground, _shaft(forces.pile, forces.compression, bool(ground.checks), basis))


def _ground(forces: PileForces, basis: DesignBasis) -> Assessment:
    stated, needed = (
        forces.rated or basis.settings,
        rounded_up(forces.compression.value, basis.bars.step(KIP, 1e3)),
    )
    if (Qa := stated.pile_capacity) is None:
        return Assessment(requirements=(PileCapacity(needed),))
    load = _shaft_check(forces.compression, Qa, "Pa = Qa", Term("Qa", Qa, "N"))
    text = f"allowable pile load {basis.units.force(Qa)}"
    return Assessment(
        checks=(replace(load, id="pile_capacity", clause="IBC 1810.3.3", limit_state="load at its head"),),
        remedy=StrongerPile(needed) if load.ratio > 1 else "",
        inputs=(Input("pile_capacity", Qa, "N", Origin.PROJECT, text, stated.cite("pile_capacity")),),
    )


def _shaft_check(load: Peak, capacity: float, equation: str, *terms: Term) -> Check:
    return Check(
        id="compression",
        clause=SHAFT_CLAUSE,
        combination=load.combination,
        demand=load.value,
        capacity=capacity,
        unit="N",
        limit_state="stress in the shaft",
        equation=equation,
        terms=terms,
    )


def _shaft(pile: FrameElement, load: Peak, rated: bool, basis: DesignBasis) -> Assessment:
    substance = pile.material.substance
    if substance is Substance.STEEL:
        return _steel(pile, load, basis)
    if substance.is_concrete or substance is Substance.UNKNOWN:
        return _concrete(pile, load, basis)
    if rated:
        return Assessment(inputs=(inference("shaft", "rated", "its stated capacity allows for its shaft"),))
    return Assessment(
        unchecked=(f"the shaft of a pile of {substance} is not checked; state its pile_capacity",)
    )


def _steel(pile: FrameElement, load: Peak, basis: DesignBasis) -> Assessment:
    Fy, A, P = pile.material.strength or _STEEL_YIELD, pile.section.area, load.value
    tested = steel_pile_stress(Fy) * A < P
    Fa = steel_pile_stress(Fy, tested=tested)
    shaft = _shaft_check(load, Fa * A, "Pa = Fa*A", Term("Fa", Fa, "Pa"), Term("A", A, "m^2"))
    needs: list[Requirement] = [PileLoadTests(P / A)] if tested else []
    if pile.section.shape in (Shape.CIRCLE, Shape.RECTANGLE):
        needs.append(PileSteelArea(P / Fa))
    given = Input("Fy", Fy, "Pa", Origin.DEFAULT, f"Fy {basis.units.stress(Fy)}")
    return Assessment(
        checks=(shaft,),
        requirements=tuple(needs),
        remedy=Foundation.HEAVIER_PILE if shaft.ratio > 1 else "",
        inputs=() if pile.material.strength else (given,),
    )


def _concrete(pile: FrameElement, load: Peak, basis: DesignBasis) -> Assessment:
    m, inputs, needs = materials_of(pile, FRAME_COVER, basis)
    Ag, fs, groups = pile.section.area, pile_bar_stress(m.fy), known_bars(pile).bars
    As, plain = sum(group.area for group in groups), concrete_pile_stress(m.fc) * Ag
    inputs += stated_bars(pile, basis.units, "bars")
    if not groups and plain < load.value:
        area = min((load.value - plain) / fs, _MOST_BARS * Ag)
        counts = range(4, 5 + int(area / basis.bars[min(_BAR_SIZES)].area))
        bars = providing(area, counted_options(basis.bars, _BAR_SIZES, counts))
        As = bars.area
        needs.append(ShaftBars(bars))
    terms = (Term("fc", m.fc, "Pa"), Term("Ag", Ag, "m^2"), Term("fs", fs, "Pa"), Term("As", As, "m^2"))
    shaft = _shaft_check(load, plain + fs * As, "Pa = 0.3*fc*Ag + fs*As", *terms)
    return Assessment(
        checks=(shaft,),
        requirements=tuple(needs),
        remedy=Foundation.LARGER_SHAFT if shaft.ratio > 1 else "",
        inputs=tuple(one for one in inputs if one.name != "cover" and (As or one.name != "fy")),
    )


CHECKER = Procedure(lambda element: element.role is Role.PILE, pile_forces, check)
