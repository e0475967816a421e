"""A member's diagrams, in the reader's units."""

from dataclasses import replace
from functools import lru_cache

import numpy as np

from design.results import Curve, Diagram, MemberResult
from design.results.beam_diagrams import redrawn
from design.results.drawings import Loading
from ifc_bridge.write.sheet.parts import Chart
from loadpath.codes import Code
from loadpath.display import Units

POINT_LOAD = 0.15  # m: a load on less than this is drawn as an arrow
_ORDER = {"load": 0, "shear": 1, "moment": 2, "deflection": 3}
_MOST = 12
_STRENGTHS = ("Pc", "Mcx", "Mcy")


def charts(member: MemberResult, units: Units, code: Code) -> list[Chart]:
    """The checker's own diagrams, and for a beam those that follow from its loading."""
    supports = member.loading.supports if member.loading else ()
    own = [_chart(diagram, supports, units) for diagram in member.diagrams[:_MOST]]
    if member.loading:
        deflections = [(c.id, float(f"{c.demand:.4g}")) for c in member.checks if c.id.endswith("deflection")]
        drawn = _from_loading(member.loading, tuple(sorted(deflections)), units, code)
        own += [chart for chart in drawn if chart.kind not in {diagram.kind for diagram in member.diagrams}]
    if not own:
        own = _steel_interaction(member)
    return sorted((chart for chart in own if chart.curves), key=lambda chart: _ORDER.get(chart.kind, 4))


def _steel_interaction(member: MemberResult) -> list[Chart]:
    """AISC 360 Equations H1-1a and H1-1b, with a point for each storey."""
    points = []
    for check in member.checks:
        terms = {term.symbol: term.value for term in check.terms}
        if "H1.1" in check.clause and {"Pr", "Mrx", "Mry"} <= set(terms) and all(map(terms.get, _STRENGTHS)):
            bending = terms["Mrx"] / terms["Mcx"] + terms["Mry"] / terms["Mcy"]
            points.append((bending, terms["Pr"] / terms["Pc"]))
    if not points or not np.isfinite(points).all():
        return []
    x, y = zip(*points, strict=True)
    limit = Curve(label="limit", x=(0.0, 0.9, 1.0), y=(1.0, 0.2, 0.0))
    demands = Curve(label="each storey", x=x, y=y, joined=False)
    return [Chart("interaction", "Axial load and bending", "Mrx/Mcx + Mry/Mcy", "Pr/Pc", (limit, demands))]


@lru_cache(maxsize=512)  # floors repeat
def _from_loading(
    span: Loading, deflections: tuple[tuple[str, float], ...], units: Units, code: Code
) -> list[Chart]:
    forces = [_chart(diagram, span.supports, units) for diagram in redrawn(span, dict(deflections), code)]
    return [_loads(span, units), *forces] if span.loads else []


def _chart(diagram: Diagram, supports: tuple[float, ...], units: Units) -> Chart:
    along = diagram.x_unit == "m"
    curves = [
        (curve, points)
        for curve in diagram.curves
        if (points := [p for p in zip(curve.x, curve.y, strict=False) if np.isfinite(p[0] + p[1])])
    ]
    size = max((abs(y) for _, points in curves for _, y in points), default=0.0)
    x_factor, x_symbol = units.scale(diagram.x_unit, 1.0, "length")
    y_factor, y_symbol = units.scale(diagram.y_unit, size, diagram.kind)
    return Chart(
        diagram.kind,
        diagram.title,
        x_symbol,
        y_symbol,
        tuple(
            replace(curve, x=tuple(x / x_factor for x, _ in points), y=tuple(y / y_factor for _, y in points))
            for curve, points in curves
        ),
        tuple(station / x_factor for station in supports) if along else (),
    )


def _loads(span: Loading, units: Units) -> Chart:
    rows = np.array(span.loads)
    starts, ends, dead = rows[:, 0], rows[:, 1], rows[:, 2]
    total = dead + rows[:, 3] + rows[:, 4:].max(axis=1)
    spread = ends - starts >= min(POINT_LOAD, span.length / 50)
    # Steps of a load that varies are short too, and are told from point loads by touching one another.
    spread |= (ends > starts) & np.isin(starts, ends[ends > starts])
    corners = np.unique(np.concatenate([[0.0, span.length], starts[spread], ends[spread]]).round(2))
    middles = (corners[1:] + corners[:-1])[:, None] / 2
    covers = ((starts < middles) & (middles < ends) & spread) / np.maximum(ends - starts, 1e-9)
    x = tuple(np.repeat(corners, 2)[1:-1].tolist())
    curves = [Curve(label="D", x=x, y=tuple(np.repeat(covers @ dead, 2).tolist()))]
    if (total != dead)[spread].any():
        curves.insert(0, Curve(label="total", x=x, y=tuple(np.repeat(covers @ total, 2).tolist())))
    points: dict[float, float] = {}
    for station, force in zip(((starts + ends) / 2)[~spread].tolist(), total[~spread].tolist(), strict=True):
        place = next((other for other in points if abs(other - station) < span.length / 40), station)
        points[place] = points.get(place, 0.0) + force
    title = "Unfactored load"
    diagram = Diagram(kind="load", title=title, x_unit="m", y_unit="N/m", curves=tuple(curves))
    foot = units.scale("m", 1.0, "length")[0]
    return replace(
        _chart(diagram, span.supports, units),
        forces=tuple(
            (station / foot, units.force(force))
            for station, force in points.items()
            if abs(force) > 0.005 * np.abs(total).sum()
        ),
    )
