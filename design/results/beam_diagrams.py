"""Shear, moment and deflection diagrams of a beam whose checker draws none.

A lone span stores only its loads, from which `redrawn` makes the diagrams when a sheet is wanted.
Any other beam depends on its neighbours and on patterns, so its envelopes are stored.
"""

from collections import defaultdict
from collections.abc import Callable, Sequence

import numpy as np
import shapely

from design.assessment.records import Check, Curve, Diagram
from design.basis.design_basis import DesignBasis
from design.basis.groups import grouped
from design.forces.spans import LoadedLine, loaded_line
from design.forces.table import DesignForces
from design.results.drawings import Loading, Numbers
from loadpath.actions.asce7.rules import asce7_rules
from loadpath.actions.cases import CASE_COUNT
from loadpath.actions.combinations import Combinations
from loadpath.actions.rules import LoadRules
from loadpath.analysis.member import Member
from loadpath.codes import Code
from loadpath.geometry.shapes import Array
from loadpath.idealize.tolerances import ONE_SUPPORT
from loadpath.solvers.beam import Beam, Diagrams
from loadpath.solvers.beam_loads import BeamLoads

_DIVISIONS = 20
_AGREES = 0.02  # a deflection this near to the checked one was found in the same way
_STRAIGHT = 1e-3  # of a diagram's height: a point this near to the line through its neighbours is left out
_SAME_LOAD = 1e-3
Solve = Callable[[Combinations], Diagrams]


@grouped
def loading(line: LoadedLine, basis: DesignBasis) -> Loading:
    """The reduced loads along one member."""
    beam, reduced, (start, end) = line.beam, line.reduced, line.extent
    lone = len(beam.rigidities) == 1 and np.count_nonzero(np.diff(beam.segments) > ONE_SUPPORT) <= 1
    if len(beam.rigidities) > 1:
        reduced = reduced.split(np.array([start, end]))
    forces = reduced.values.reshape(len(reduced.starts), -1, CASE_COUNT).sum(axis=1)
    placed = np.column_stack([reduced.starts - start, reduced.ends - start, forces])
    if not lone:
        placed = placed[(reduced.middles >= start - 1e-6) & (reduced.middles <= end + 1e-6)]
    length = round(end - start, 4)
    supports = (beam.supports - start).round(4).tolist()
    return Loading(
        length=length,
        supports=tuple(one + 0.0 for one in supports if -ONE_SUPPORT <= one <= length + ONE_SUPPORT),
        loads=_merged(placed),
        rigidity=float(beam.rigidities[0]) if lone and len(supports) <= 2 else None,
    )


def _merged(placed: Array) -> tuple[Numbers, ...]:
    """Rows in one place become one, and so do rows of one intensity that follow each other."""
    places: dict[tuple[float, float], list[float]] = {}
    for start, end, *forces in placed.round(4).tolist():
        before = places.get((start, end))
        places[start, end] = [a + b for a, b in zip(before, forces, strict=True)] if before else forces
    rows: list[list[float]] = []
    ending: dict[float, list[list[float]]] = defaultdict(list)
    for (start, end), forces in sorted(places.items()):
        for row in ending[start] if end > start else ():
            ratio = (end - start) / (row[1] - row[0])
            if all(abs(a * ratio - b) <= _SAME_LOAD * abs(b) for a, b in zip(row[2:], forces, strict=True)):
                ending[start].remove(row)
                row[1:] = end, *(a + b for a, b in zip(row[2:], forces, strict=True))
                break
        else:
            rows.append(row := [start, end, *forces])
        if end > start:
            ending[end].append(row)
    return tuple(
        (start + 0.0, end + 0.0, *[round(force, 1) + 0.0 for force in forces])
        for start, end, *forces in rows
        if any(forces)
    )


def envelopes(member: Member, checks: Sequence[Check], table: DesignForces) -> list[Diagram]:
    """Of any beam, over all its patterns of load."""
    demands = {
        one.id: one.demand for one in sorted(checks, key=lambda one: one.demand) if "deflection" in one.id
    }
    return _envelopes(loaded_line(member, table), demands, table.basis)


@grouped
def _envelopes(line: LoadedLine, demands: dict[str, float], basis: DesignBasis) -> list[Diagram]:
    found = line.diagrams()
    return _diagrams(
        lambda own: line.envelope(found, own).diagrams, line.extent, demands, basis.loads, lone=False
    )


def redrawn(span: Loading, demands: dict[str, float], code: Code) -> list[Diagram]:
    """Of a lone span. `demands` are those of its checks, by id."""
    if span.rigidity is None or not span.loads or not span.supports:
        return []
    rows, limits = np.array(span.loads), np.array([0.0, span.length])
    beam = Beam(limits, np.array([span.rigidity]), np.array(span.supports), (True,) * len(span.supports))
    loads = BeamLoads(rows[:, 0], rows[:, 1], rows[:, 2:])
    found = beam.diagrams(loads, np.linspace(0, span.length, _DIVISIONS + 1))

    def solve(combinations: Combinations) -> Diagrams:
        return found.combined(combinations.on(loads.values).factors)

    return _diagrams(solve, (0.0, span.length), demands, asce7_rules(code, None), lone=True)


def _diagrams(
    solve: Solve, extent: tuple[float, float], demands: dict[str, float], rules: LoadRules, lone: bool
) -> list[Diagram]:
    strength = solve(rules.strength)
    own = (strength.stations >= extent[0] - 2e-5) & (strength.stations <= extent[1] + 2e-5)
    x = strength.stations[own] - extent[0]
    sides = np.stack([strength.shear_before[own], strength.shear_after[own]], axis=1)
    shear = _envelope("Vu", np.repeat(x, 2)[1:-1], sides.reshape(2 * len(x), -1)[1:-1], lone)
    moment = _envelope("Mu", x, strength.moment[own], lone)
    found = [
        Diagram(kind="shear", title="Factored shear", x_unit="m", y_unit="N", curves=shear),
        Diagram(kind="moment", title="Factored moment", x_unit="m", y_unit="N*m", curves=moment),
    ]
    curves, title = [], "Deflection"
    for name, combinations in (("live_deflection", rules.transient), ("total_deflection", rules.service)):
        if not demands.get(name):
            continue
        shape = solve(combinations).deflection[own].max(axis=1)
        scale = demands[name] / shape.max() if shape.max() > 0 else np.inf
        if abs(scale - 1) > _AGREES:  # composite, cracked, creeping or cambered
            if not lone or np.isinf(scale):
                continue
            shape, title = shape * scale, "Deflection: the elastic shape, scaled to the checked value"
        curves.append(_curve(name.split("_")[0], x, shape))
    if curves:
        found.append(Diagram(kind="deflection", title=title, x_unit="m", y_unit="m", curves=tuple(curves)))
    return found


def _envelope(symbol: str, x: Array, cases: Array, lone: bool) -> tuple[Curve, ...]:
    most, least = cases.max(axis=1), cases.min(axis=1)
    if lone:
        return (_curve(symbol, x, np.where(most >= -least, most, least)),)
    return _curve(f"{symbol} max", x, most), _curve(f"{symbol} min", x, least)


def _curve(label: str, x: Array, y: Array) -> Curve:
    height = float(np.abs(y).max()) or 1.0
    line = shapely.linestrings(x / (x[-1] or 1.0), y / height).simplify(_STRAIGHT, preserve_topology=False)
    kept = np.isin(x / (x[-1] or 1.0) + 1j * (y / height), shapely.get_coordinates(line) @ [1, 1j])
    kept[[y.argmax(), y.argmin()]] = True
    points = dict.fromkeys(
        (round(a, 3), float(f"{b:.5g}")) for a, b in zip(x[kept].tolist(), y[kept].tolist(), strict=True)
    )
    return Curve(label=label, x=tuple(a for a, _ in points), y=tuple(b for _, b in points))
