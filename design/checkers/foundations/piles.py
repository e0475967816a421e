"""Piles: the load at the head against the capacity that is stated, and the stress in the shaft."""

import math

import numpy as np

from design.aci318 import BARS
from design.assessment.records import Assessment, Check, Term
from design.checkers.foundations.cases import cases, reducer
from design.checkers.foundations.footing import flexible_reactions
from design.checkers.foundations.loads import is_own_weight
from design.checkers.foundations.stated import merged, needed_force
from design.checkers.procedure import Legacy
from design.detailing.materials import FRAME_COVER, known_bars, materials_of
from design.detailing.stated_bars import stated_bars
from design.detailing.transitional import groups_text
from design.forces.table import DesignForces
from loadpath.analysis.member import Member
from loadpath.geometry.shapes import Array
from loadpath.model.elements import FrameElement
from loadpath.model.inputs import Input, Origin, inference
from loadpath.model.kinds import Role, Substance
from loadpath.model.reinforcement import BarGroup
from loadpath.sections import Shape
from loadpath.units import KSI

_MOST_BARS = 0.04  # of the shaft's area
_STEEL_YIELD = 35 * KSI  # of common pipe, where the model states none
_SHAFT = "IBC Table 1810.3.2.6"
_SLACK = 500.0  # N of uplift that any head holds


class PileChecker:
    def accepts(self, member: Member) -> bool:
        return member.element.role is Role.PILE and isinstance(member.element, FrameElement)

    def check(self, member: Member, table: DesignForces) -> Assessment:
        pile, units = member.element, table.units
        assert isinstance(pile, FrameElement)
        head, inputs = _head_load(member, table)
        head = head * pile.length / max(abs(pile.axis[-1][2] - pile.axis[0][2]), 0.5 * pile.length)
        service = cases(head, table)[0]
        (P, name), pull = service.greatest(head), service.greatest(-head)[0]
        P = max(P, 0.0)
        caps = [
            one.source.overrides for one in member.loads if one.source and one.source.overrides.pile_capacity
        ]
        rated = (
            pile.overrides
            if pile.overrides.pile_capacity
            else min(caps, key=lambda cap: cap.pile_capacity or 0.0, default=None)
        )
        capacity = (rated or table.settings).pile_capacity
        needs = [f"an allowable uplift of at least {needed_force(pull, table)}, tied into its cap"] * (
            pull > _SLACK
        )
        checks, remedy = [], ""
        if capacity is None:
            needs.append(f"an allowable pile load of at least {needed_force(P, table)}")
        else:
            terms = (Term("Qa", capacity, "N"),)
            checks.append(
                _check(
                    "pile_capacity", "IBC 1810.3.3", P, name, capacity, "load at its head", "Pa = Qa", terms
                )
            )
            text = f"allowable pile load {units.force(capacity)}"
            keys = (rated or table.settings).cite("pile_capacity")
            inputs.append(Input("pile_capacity", capacity, "N", Origin.PROJECT, text, keys))
            remedy = f"more piles, or one that is allowed {needed_force(P, table)}" * (capacity < P)
        own = Assessment(
            checks=tuple(checks),
            requirements=tuple(needs),
            remedy=remedy,
            inputs=tuple(inputs),
            figures=(Term("pile_load", P, "N"),),
        )
        return merged(own, _shaft(pile, P, name, capacity is not None, table))


def _head_load(member: Member, table: DesignForces) -> tuple[Array, list[Input]]:
    matrix, head, inputs = reducer(member, table), np.zeros(5), []
    for source in dict.fromkeys(one.source for one in member.loads):
        is_cap = source is not None and source.role is Role.FOOTING
        solved = flexible_reactions(table.analysis.members[source], table) if source and is_cap else {}
        if member.element in solved:
            head += solved[member.element]
            inputs.append(inference("method", "plate", "its load is from the analysis of its cap as a plate"))
        else:
            for one in member.loads:
                if one.source is source and not is_own_weight(one):
                    head += one.total @ matrix
    return head, inputs


def _check(
    check_id: str,
    clause: str,
    P: float,
    name: str,
    capacity: float,
    state: str,
    equation: str,
    terms: tuple[Term, ...],
) -> Check:
    return Check(
        id=check_id,
        clause=clause,
        combination=name,
        demand=P,
        capacity=capacity,
        unit="N",
        limit_state=state,
        equation=equation,
        terms=terms,
    )


def _shaft(pile: FrameElement, P: float, name: str, rated: bool, table: DesignForces) -> Assessment:
    substance = pile.material.substance
    if substance is Substance.STEEL:
        return _steel(pile, P, name, table)
    if substance.is_concrete or substance is Substance.UNKNOWN:
        return _concrete(pile, P, name, table)
    if rated:
        return Assessment(inputs=(inference("shaft", "rated", "its stated capacity allows for its shaft"),))
    return Assessment(
        unchecked=(f"the shaft of a pile of {substance} is not checked; state its pile_capacity",)
    )


def _steel(pile: FrameElement, P: float, name: str, table: DesignForces) -> Assessment:
    Fy, A = pile.material.strength or _STEEL_YIELD, pile.section.area
    tested = min(0.35 * Fy, 16 * KSI) * A < P
    Fa = min(0.5 * Fy, 32 * KSI) if tested else min(0.35 * Fy, 16 * KSI)
    terms = (Term("Fa", Fa, "Pa"), Term("A", A, "m^2"))
    check = _check("compression", _SHAFT, P, name, Fa * A, "stress in the shaft", "Pa = Fa*A", terms)
    needs = [f"load tests that justify a stress of {table.units.stress(P / A)} in its shaft"] * tested
    if pile.section.shape in (Shape.CIRCLE, Shape.RECTANGLE):
        needs.append(
            f"a steel area of at least {table.units.quantity(P / Fa, 'm^2')}, since it is drawn solid"
        )
    given = Input("Fy", Fy, "Pa", Origin.DEFAULT, f"Fy {table.units.stress(Fy)}")
    return Assessment(
        checks=(check,),
        requirements=tuple(needs),
        remedy="more piles, or a heavier section" * (check.ratio > 1),
        inputs=() if pile.material.strength else (given,),
    )


def _concrete(pile: FrameElement, P: float, name: str, table: DesignForces) -> Assessment:
    m, inputs, needs = materials_of(pile, FRAME_COVER, table.basis)
    Ag, fs, groups = pile.section.area, min(0.4 * m.fy, 30 * KSI), known_bars(pile).bars
    As = sum(group.area for group in groups)
    inputs += stated_bars(pile, table.units, "bars")
    if not groups and 0.3 * m.fc * Ag < P:
        bar = BARS[6 if Ag < 0.2 else 9]
        bars = BarGroup(max(4, math.ceil(min((P - 0.3 * m.fc * Ag) / fs, _MOST_BARS * Ag) / bar.area)), bar)
        As = bars.area
        needs.append(f"{groups_text([bars])} along its shaft")
    terms = (Term("fc", m.fc, "Pa"), Term("Ag", Ag, "m^2"), Term("fs", fs, "Pa"), Term("As", As, "m^2"))
    capacity = 0.3 * m.fc * Ag + fs * As
    check = _check(
        "compression", _SHAFT, P, name, capacity, "stress in the shaft", "Pa = 0.3*fc*Ag + fs*As", terms
    )
    return Assessment(
        checks=(check,),
        requirements=tuple(needs),
        remedy="more piles, or a larger shaft" * (check.ratio > 1),
        inputs=tuple(one for one in inputs if one.name != "cover" and (As or one.name != "fy")),
    )


CHECKER = Legacy(PileChecker())
