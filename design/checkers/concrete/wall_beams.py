"""Where a concrete wall works as a beam, and where load comes on it or leaves it through a small area."""

import math
from dataclasses import replace

import numpy as np

from design.aci318 import walls
from design.aci318.bars import BARS
from design.aci318.beams import shear_without_stirrups
from design.aci318.materials import clause
from design.aci318.phi import PHI_STRUT
from design.assessment.checks import strength_check, worst_of_each, worst_ratio
from design.assessment.records import Assessment, Check
from design.detailing.materials import Materials
from design.detailing.spans.faces import SpanSection
from design.detailing.spans.span_design import Provided, design_span, designed_bars, remedy
from design.forces.continuous import Service, SpanForces
from design.forces.factors import D, combined, reduction
from design.forces.flanges import is_poured, is_poured_slab
from design.forces.table import DesignForces
from design.forces.wall_spans import WallSpan, seated, wall_spans
from design.forces.walls import WallDemands
from design.strength import Strength
from loadpath.actions.asce7.combinations import strength_combinations
from loadpath.actions.combinations import Peak
from loadpath.actions.reduction import ElementKind
from loadpath.analysis.member import Member
from loadpath.geometry.shapes import Array
from loadpath.model.elements import Slab, Wall
from loadpath.model.kinds import Role
from loadpath.model.requirements import At, Requirement, all_of

_BUILT_IN = 0.05  # m: a shorter seat is an end that is cast into a column or another wall
_MOST_DOWELS = 0.04  # of the bearing area
_TOUCHES = 0.05  # m


def _factored(load: Array, table: DesignForces) -> Peak:
    cases = combined(strength_combinations(table.code), np.abs(load))
    return max(
        (Peak(round(float(load @ factors), 1), name) for name, factors in cases), key=lambda one: one.value
    )


def spanning(member: Member, demands: WallDemands, made: Materials, table: DesignForces) -> Assessment:
    wall = demands.wall
    checks = []
    needs: dict[str, Requirement] = {}
    cures: dict[str, Requirement] = {}
    cure: Requirement
    for span in wall_spans(member, demands, table):
        h, length = round(_depth(wall, span), 3), span.length * (2 if span.cantilever else 1)
        Mu, Vu = _factored(span.moment, table), _factored(span.shear, table)
        if length <= walls.DEEP * h:
            own, needs[span.label] = _deep(wall.thickness, h, length, Mu, Vu, span.cantilever, made)
            cure = "a thicker wall, a beam or another support"
        else:
            section = SpanSection(round(wall.thickness, 4), h, made, table.basis.bars)
            forces = _forces(span, Mu, Vu)
            design = design_span(section, forces, Provided(), table.basis)
            own, needs[span.label] = list(design.checks), designed_bars(design)
            cure = remedy(section, forces, Provided(), table.basis) if worst_ratio(own) > 1 else ""
        checks += [replace(check, location=span.label) for check in own]
        cures |= {span.label: cure} if worst_ratio(own) > 1 else {}
    return Assessment(
        checks=tuple(checks),
        requirements=tuple(At((label,), text) for label, text in needs.items()),
        remedy=all_of(At((label,), text) for label, text in cures.items()),
    )


def _depth(wall: Wall, span: WallSpan) -> float:
    """A slab or wall that is cast on a cast wall deepens it."""
    top = span.top
    x, y, _ = wall.plan.point((span.start + span.end) / 2)
    for other in sorted(span.carried, key=lambda one: one.bottom) if is_poured(wall) else ():
        low, high = other.levels_at(x, y)
        if isinstance(other, Slab) and is_poured_slab(other) and low <= top + _TOUCHES:
            top = max(top, high)
        elif isinstance(other, Wall) and other.role is Role.WALL and is_poured(other):
            solid = other.face.area > 0.95 * other.face.envelope.area
            in_line = all(
                other.plan.line.dwithin(wall.plan.line.interpolate(s), other.thickness)
                for s in (span.start, span.end)
            )
            top = max(top, high) if solid and in_line and low <= top + _TOUCHES else top
    return top - span.bottom


def _forces(span: WallSpan, Mu: Peak, Vu: Peak) -> SpanForces:
    dead, whole = float(span.moment[D]), float(span.moment[:3].sum() + span.moment[3:].max())
    # Deflection is that of a uniform load with the same moment.
    shape = span.length**2 * (1 / 4 if span.cantilever else 5 / 48)
    moments, none = (dead, whole), (0.0, 0.0)
    service = Service(
        *((none, moments) if span.cantilever else (moments, none)),
        (dead * shape, whole * shape),
        (whole - dead) * shape,
    )
    if span.cantilever:
        return SpanForces(span.length, None, Peak(0.0), Mu, Vu, service)
    return SpanForces(span.length, 0, Mu, Peak(0.0), Vu, service)


def _deep(
    t: float, h: float, length: float, Mu: Peak, Vu: Peak, cantilever: bool, made: Materials
) -> tuple[list[Check], str]:
    """A tie along one edge, under struts that are held to the limit on the shear of deep beams."""
    z, d = walls.deep_lever_arm(1.15 * length, h), 0.8 * min(h, 1.5 * length)
    needed = Mu.value / (PHI_STRUT * made.fy * z)
    # The tie's force has to be met by the strut's, at a node no deeper than the lever arm leaves room for.
    most = 0.85 * 0.8 * made.fc * t * min(h - z, z) / made.fy
    bar = next((BARS[size] for size in (5, 6, 7, 8, 9) if needed <= 4 * BARS[size].area), BARS[10])
    count = max(2 * math.ceil(needed / bar.area / 2), 2)
    As = min(count * bar.area, most)
    terms = ("As", As, "m^2"), ("fy", made.fy, "Pa"), ("z", z, "m")
    tie = Strength(
        As * made.fy * z,
        PHI_STRUT,
        clause(made.code, "23.7.2", "A.4.1"),
        "tie of a deep beam",
        "Mn = As*fy*z",
        terms,
    )
    checks = [
        strength_check("flexure", Mu.value, "N*m", tie, Mu.combination),
        strength_check(
            "shear", Vu.value, "N", walls.deep_shear_limit(t, d, made.fc, made.code), Vu.combination
        ),
    ]
    text = f"{count} {bar.name} along the {'top' if cantilever else 'bottom'}, anchored past the supports"
    if Vu.value > shear_without_stirrups(t, d, made.fc, made.lam):
        text += f", and web bars of {walls.DEEP_WEB_STEEL:.2%} each way"
    return checks, text


def bearing_checks(member: Member, demands: WallDemands, made: Materials, table: DesignForces) -> Assessment:
    """Under the worst beam or column, and on the worst seat of a wall that spans."""
    wall, length = demands.wall, table.units.length
    on_it, needs = [], []
    for one in demands.reactions:
        Pu, strength = (
            _factored(one.load, table),
            walls.bearing_strength(one.length * one.width, made.fc, made.code),
        )
        if Pu.value > strength.design and one.source.vertical and one.source.material.substance.is_concrete:
            strength, dowels = _with_dowels(strength, Pu.value, one.length * one.width, made)
            needs.append(
                f"{dowels} dowels from {one.source.identity.label}, for what concrete alone cannot bear"
            )
        check = strength_check(
            "concrete_bearing", Pu.value, "N", strength, Pu.combination, f"under {one.source.identity.label}"
        )
        on_it.append(replace(check, at=one.source.identity.guid))
    seats, under_it = seated(member), []
    if sum(end - start for start, end in seats) < 0.9 * wall.plan.length:
        matrix = reduction(member.total, ElementKind.OTHER, member.floors, table.settings).matrix
        stations = np.concatenate([wall.plan.stations_of(one.middles) for one in member.reactions])
        values = np.concatenate([one.values for one in member.reactions]) @ matrix
        for start, end in (seat for seat in seats if seat[1] - seat[0] > _BUILT_IN):
            Pu = _factored(values[(stations > start - 0.005) & (stations < end + 0.005)].sum(axis=0), table)
            strength = walls.bearing_strength((end - start) * wall.thickness, made.fc, made.code)
            where = f"seat from {length(start)} to {length(end)}"
            under_it.append(
                strength_check("concrete_bearing", Pu.value, "N", strength, Pu.combination, where)
            )
    checks = (*worst_of_each(on_it), *worst_of_each(under_it))
    return Assessment(
        checks=checks,
        requirements=tuple(needs),
        remedy="a longer bearing or a pilaster" * (worst_ratio(checks) > 1),
    )


def _with_dowels(bearing: Strength, Pu: float, A1: float, made: Materials) -> tuple[Strength, str]:
    """Bars take what the concrete cannot. ACI 318-19 16.3.1.2, 318-11 15.8.1.2."""
    stress = made.fy - 0.85 * made.fc
    needed = min((Pu / bearing.phi - bearing.nominal) / stress, _MOST_DOWELS * A1)
    bar = next((BARS[size] for size in range(5, 11) if needed <= 4 * BARS[size].area), BARS[11])
    count = max(2 * math.ceil(needed / bar.area / 2), 4)
    As = count * bar.area
    strength = replace(
        bearing,
        nominal=bearing.nominal + As * stress,
        limit_state="bearing with dowels",
        equation="Bn = 0.85*fc*(A1 - As) + As*fy",
        terms=(*bearing.terms, ("As", As, "m^2"), ("fy", made.fy, "Pa")),
    )
    return strength, f"{count} {bar.name}"
