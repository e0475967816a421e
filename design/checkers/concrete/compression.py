"""A braced member under axial load and bending, from plain forces to its checks and its lightest cage."""

import math
from bisect import bisect_left
from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np

from design.aci318 import columns
from design.aci318.interaction import design_curve, interaction_ratio
from design.aci318.materials import clause
from design.assessment.checks import strength_check, worst_ratio
from design.assessment.records import Check, Curve, Diagram, Term
from design.checkers.concrete.cages import Cage
from design.detailing.materials import Materials
from design.forces.column_forces import ColumnForces
from loadpath.geometry.shapes import Array

_BUCKLED = 20.0  # δ at or past the buckling load, kept finite so that it can be reported


@dataclass(frozen=True, eq=False)
class Compressed:
    """A cage with its checks."""

    cage: Cage
    checks: list[Check]
    loads: Array  # (n, 3): Pu, Mux and Muy, with slenderness


def check_cage(cage: Cage, forces: ColumnForces, made: Materials) -> Compressed:
    """Axial strength, slenderness and their interaction with bending. ACI 318-19 22.4 and 6.6.4."""
    section, code, names = cage.section, made.code, forces.names
    heaviest, lightest = int(forces.axial.argmax()), int(forces.axial.argmin())
    checks = []
    if forces.axial[heaviest] >= 0:
        strength = columns.axial_strength(section.Ag, section.Ast, made.fc, made.fy, code)
        checks.append(strength_check("compression", forces.axial[heaviest], "N", strength, names[heaviest]))
    if forces.axial[lightest] < 0:
        strength = columns.tensile_strength(section.Ast, made.fy, code)
        checks.append(strength_check("tension", -forces.axial[lightest], "N", strength, names[lightest]))
    loads, slenderness = _magnified(cage, forces, made)
    if loads[:, 1:].max() > 1.0:
        ratios = interaction_ratio(section, loads, code)
        row = int(ratios.argmax())
        checks.append(_combined(loads[row], float(ratios[row]), names[row % len(names)], cage, made))
    return Compressed(cage, checks + slenderness, loads)


def _combined(load: Array, ratio: float, combination: str, cage: Cage, made: Materials) -> Check:
    """The design strength is the point of the interaction surface that has the load's eccentricities."""
    Pu, Mux, Muy = load.tolist()
    Mu = math.hypot(Mux, Muy)
    return Check(
        id="combined",
        clause=clause(made.code, "22.4", "10.3"),
        combination=combination,
        demand=ratio,
        capacity=1.0,
        unit="",
        limit_state="axial load and biaxial bending" if Mux and Muy else "axial load and bending",
        equation="Mu = sqrt(Mux^2 + Muy^2); ratio = Mu/φMn" if Mu > 1.0 else "ratio = Pu/φPn",
        terms=(
            Term("Pu", Pu, "N"),
            Term("Mux", Mux, "N*m"),
            Term("Muy", Muy, "N*m"),
            Term("Mu", Mu, "N*m"),
            Term("φPn", Pu / ratio, "N"),
            Term("φMn", Mu / ratio, "N*m"),
            Term("Ast", cage.section.Ast, "m^2"),
        ),
    )


def _magnified(cage: Cage, forces: ColumnForces, made: Materials) -> tuple[Array, list[Check]]:
    """The loads to check, and any check of δ. The least moment acts about one axis at a time."""
    section, Pu, klu = cage.section, forces.axial[:, None], np.array(forces.lengths)
    slenderness = klu / np.sqrt(section.Ig / section.Ag)
    slender = (slenderness > columns.slenderness_limit(forces.end_ratios)) & (Pu > 0)
    if not slender.any():
        return np.column_stack([Pu, forces.moments]), []
    sides, pressed = np.array([section.depth, section.width]), np.maximum(Pu, 1.0)
    least = slender * Pu * columns.minimum_eccentricity(sides)
    # Cracking is judged under both moments at once, each magnified as far as is permitted.
    bent = columns.MOST_MAGNIFICATION * np.maximum(forces.moments, least) / (pressed * sides)
    Po = 0.85 * made.fc * (section.Ag - section.Ast) + made.fy * section.Ast
    I = section.Ig * columns.inertia_share(section.Ast / section.Ag, bent.sum(axis=1, keepdims=True), Pu / Po)
    sustained = np.clip(forces.sustained[:, None] / pressed, 0.0, 1.0)
    EI = columns.effective_stiffness(made.Ec, section.Ig, section.Ise, I, sustained)
    Pc, Cm = (
        columns.critical_load(EI, np.maximum(klu, 1e-3)),
        columns.moment_gradient_factor(forces.end_ratios),
    )
    delta = np.where(slender, np.minimum(columns.moment_magnifier(Pu, Pc, Cm), _BUCKLED), 1.0)
    loads = np.concatenate(
        [np.column_stack([Pu, delta * np.maximum(forces.moments, least * own)]) for own in np.eye(2)]
    )
    row, axis = at = divmod(int(delta.argmax()), 2)
    if delta[at] <= 1:
        return loads, []
    magnifier = "delta = Cm/(1 - Pu/(0.75*Pc)); " * bool(delta[at] < _BUCKLED)
    check = Check(
        id="slenderness",
        clause=clause(made.code, "6.2.5.3 and 6.6.4.5", "10.10.2.1 and 10.10.6"),
        combination=forces.names[row],
        demand=float(delta[at]) - 1,
        capacity=columns.MOST_MAGNIFICATION - 1,
        unit="",
        limit_state="moment added by slenderness, over the first-order moment" if magnifier else "buckling",
        equation=f"Pc = pi^2*EI/klu^2; {magnifier}added = delta - 1",
        terms=(
            Term("Pu", float(Pu[row, 0]), "N"),
            Term("EI", float(EI[at]), "N*m^2"),
            Term("klu", float(klu[axis]), "m"),
            Term("klu_r", float(slenderness[axis])),
            Term("Pc", float(Pc[at]), "N"),
            Term("Cm", float(Cm[at])),
            Term("delta", float(delta[at])),
        ),
    )
    return loads, [check]


def choose_cage(ladder: Sequence[Cage], forces: ColumnForces, made: Materials) -> Compressed:
    """The lightest that works, or else the heaviest."""
    first = check_cage(ladder[0], forces, made)
    if worst_ratio(first.checks) <= 1:
        return first
    index = bisect_left(
        ladder, True, lo=1, key=lambda cage: worst_ratio(check_cage(cage, forces, made).checks) <= 1
    )
    return check_cage(ladder[min(index, len(ladder) - 1)], forces, made)


def interaction_diagram(found: Compressed, made: Materials, title: str) -> Diagram:
    """Design strength about each axis, with the demands."""
    section = found.cage.section
    cap = columns.axial_strength(section.Ag, section.Ast, made.fc, made.fy, made.code).design
    curves = []
    for axis, (name, points) in enumerate(
        zip("xy", design_curve(section, (0.0, np.pi / 2), made.code), strict=True), 1
    ):
        axial, moments = np.minimum(points[:, 0], cap).round(), np.abs(points[:, axis]).round()
        demands = np.unique(found.loads[:, [axis, 0]].round(), axis=0)
        curves += [
            Curve(label=f"strength about {name}", x=tuple(moments.tolist()), y=tuple(axial.tolist())),
            Curve(
                label=f"demand about {name}",
                x=tuple(demands[:, 0].tolist()),
                y=tuple(demands[:, 1].tolist()),
                joined=False,
            ),
        ]
    return Diagram(kind="interaction", title=title, x_unit="N*m", y_unit="N", curves=tuple(curves))
