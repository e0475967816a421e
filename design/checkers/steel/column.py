"""Steel columns, posts and hangers, to AISC 360 chapters D, E and H."""

from collections.abc import Hashable
from dataclasses import replace

import numpy as np

from design import aisc360
from design.assessment.checks import strength_check, worst_ratio
from design.assessment.records import Assessment, Check
from design.checkers.procedure import Legacy
from design.checkers.steel import strengths
from design.checkers.steel.assessment import depth_input, no_remedy
from design.checkers.steel.common import interaction_check, is_plain_steel
from design.checkers.steel.sizing import MARGIN, family, within_depth
from design.forces.factors import combined, reduction
from design.forces.kinds import element_kind
from design.forces.storeys import Actions, ColumnStorey, column_demands, stated_length
from design.forces.table import DesignForces
from loadpath.actions.asce7.combinations import strength_combinations
from loadpath.analysis.member import Member
from loadpath.codes import Code
from loadpath.model.elements import FrameElement
from loadpath.model.inputs import inference
from loadpath.model.kinds import Role
from loadpath.sections import Section, Shape
from loadpath.units import INCH

_BUCKLED = 100.0  # B1 at or past the Euler load, kept finite so that it can be reported
_DEEPEST_COLUMN = 23 * INCH  # the heaviest W14


class SteelColumnChecker:
    def accepts(self, member: Member) -> bool:
        return is_plain_steel(member, Role.COLUMN, Role.HANGER)

    def check(self, member: Member, table: DesignForces) -> Assessment:
        bar, code = member.element, table.code
        assert isinstance(bar, FrameElement)
        if bar.role is Role.HANGER:
            return _hanger(member, table)
        demands = column_demands(bar, table)
        loads = [(storey, demands.actions(storey, strength_combinations(code))) for storey in demands.storeys]
        key = SteelColumnChecker, _signature(bar, loads)
        if (found := table.memo.get(key)) is None:
            found = table.memo[key] = _assess(bar, loads, table)
        if heights := ", ".join(map(table.units.length, demands.strutted())):
            return replace(
                found, requirements=(f"the beams that brace it at {heights} tied to the lateral system",)
            )
        return found


def _signature(bar: FrameElement, loads: list[tuple[ColumnStorey, Actions]]) -> Hashable:
    """All that `_assess` reads."""
    storeys = tuple(
        (
            (storey.label, round(storey.Lcx, 7), round(storey.Lcy, 7), *one.names),
            (np.concatenate([one.axial, one.top.ravel(), one.bottom.ravel()]).round(3) + 0.0).tobytes(),
        )
        for storey, one in loads
    )
    sizes = bar.overrides, round(bar.length, 7), round(bar.weight, 3)
    return bar.section, bar.material, sizes, storeys


def _assess(bar: FrameElement, loads: list[tuple[ColumnStorey, Actions]], table: DesignForces) -> Assessment:
    Fy = bar.material.strength or 0.0
    try:
        checks = [check for one in loads for check in storey_checks(bar.section, Fy, *one, table.code)]
    except aisc360.OutOfScope as error:
        return Assessment(unchecked=(str(error),))
    text = "held against sway at each floor (K = 1), with beam reactions acting at its faces"
    remedy = _remedy(bar, loads, table) if worst_ratio(checks) > 1 else ""
    inputs = (
        inference("K", "1", text),
        *stated_length(bar, table.units),
        *depth_input(bar, None, table.units),
    )
    return Assessment(checks=tuple(checks), remedy=remedy, inputs=inputs)


def storey_checks(
    section: Section, Fy: float, storey: ColumnStorey, actions: Actions, code: Code
) -> list[Check]:
    compression = strengths.compression(section, Fy, storey.Lcx, storey.Lcy, code)
    heaviest = int(actions.axial.argmax())
    Pu = max(actions.axial[heaviest], 0.0)
    checks = [strength_check("compression", Pu, "N", compression, actions.names[heaviest], storey.label)]
    if actions.axial.min() < 0:
        lightest = int(actions.axial.argmin())
        tension = aisc360.tensile_strength(section, Fy, code)
        checks.append(
            strength_check(
                "tension", -actions.axial[lightest], "N", tension, actions.names[lightest], storey.label
            )
        )
    larger = np.maximum(np.abs(actions.top), np.abs(actions.bottom))
    if larger.max() < 1.0:
        return checks
    Mcx = strengths.bending(section, Fy, storey.Lcy, 1.0, code).design
    Mcy = strengths.minor_bending(section, Fy, storey.Lcx, code).design
    # Either floor may be loaded on either side, so the ends are taken to bend it in single curvature.
    Cm = 0.6 + 0.4 * np.minimum(np.abs(actions.top), np.abs(actions.bottom)) / np.maximum(larger, 1e-9)
    forces = []
    for Pr, (Mx, My), (Cmx, Cmy) in zip(
        np.abs(actions.axial).tolist(), larger.tolist(), Cm.tolist(), strict=True
    ):
        B1x = min(aisc360.amplification(Pr, section.Ix, storey.Lcx, Cmx), _BUCKLED)
        B1y = min(aisc360.amplification(Pr, section.Iy, storey.Lcy, Cmy), _BUCKLED)
        forces.append((Pr, compression.design, B1x * Mx, Mcx, B1y * My, Mcy))
    worst = int(np.argmax([aisc360.interaction(*one) for one in forces]))
    return [*checks, interaction_check(forces[worst], code.aisc360, actions.names[worst], storey.label)]


def _hanger(member: Member, table: DesignForces) -> Assessment:
    bar = member.element
    assert isinstance(bar, FrameElement)
    Fy, code = bar.material.strength or 0.0, table.code
    reduced = reduction(member.total, element_kind(member, table.analysis), member.floors, table.settings)
    load = member.total @ reduced.matrix * bar.length / (bar.top - bar.bottom)
    name, factors = max(combined(strength_combinations(code), load), key=lambda one: load @ one[1])
    Pu = float(load @ factors)
    check = strength_check("tension", Pu, "N", aisc360.tensile_strength(bar.section, Fy, code), name, "top")
    text = "its connections develop the gross section: rupture at holes, threads and welds is not checked"
    found = Assessment(checks=(check,), inputs=(inference("net_section", "gross", text),))
    if check.ratio <= 1:
        return found
    if bar.section.shape in (Shape.CIRCLE, Shape.RECTANGLE):
        size = table.units.size(1.01 * (4 * check.ratio * bar.section.area / np.pi) ** 0.5)
        return replace(found, remedy=f"a rod of at least {size} diameter")
    works = (
        one.name
        for one in family(bar.section.shape)
        if Pu + _added_weight(bar, one) <= MARGIN * aisc360.tensile_strength(one, Fy, code).design
    )
    return replace(found, remedy=next(works, no_remedy("rolled section", None, table.units)))


def _added_weight(bar: FrameElement, section: Section) -> float:
    """Factored."""
    return 1.4 * max(section.gross_area * bar.length * bar.material.unit_weight - bar.weight, 0.0)


def _on_section(actions: Actions, bar: FrameElement, new: Section) -> Actions:
    """A larger one moves the beams' reactions further out, and weighs more."""
    before, after = (
        np.array([one.depth, one.tw if one.shape is Shape.I else one.width]) for one in (bar.section, new)
    )
    growth = np.maximum(after - before, 0.0)
    # A cantilever's moment does not grow with the face, so no more is added than the whole load would add.
    most = np.abs(actions.axial)[:, None] * growth / 2
    top, bottom = (
        one + np.sign(one) * np.minimum(np.abs(one) * growth / before, most)
        for one in (actions.top, actions.bottom)
    )
    return Actions(actions.names, actions.axial + _added_weight(bar, new), top, bottom)


def _remedy(bar: FrameElement, loads: list[tuple[ColumnStorey, Actions]], table: DesignForces) -> str:
    """The lightest of its kind."""
    Fy, old = bar.material.strength or 0.0, bar.section
    Pu = max(actions.axial.max() for _, actions in loads)
    loads = sorted(loads, key=lambda one: -one[1].axial.max())
    for new in family(old.shape):
        if 0.9 * Fy * new.area < Pu or not within_depth(new, bar.overrides.max_depth or _DEEPEST_COLUMN):
            continue
        heavier = ((storey, _on_section(one, bar, new)) for storey, one in loads)
        try:
            if all(worst_ratio(storey_checks(new, Fy, *one, table.code)) <= MARGIN for one in heavier):
                return new.name
        except aisc360.OutOfScope:
            continue
    return no_remedy("rolled section", bar.overrides.max_depth, table.units)


CHECKER = Legacy(SteelColumnChecker())
