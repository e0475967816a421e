"""A chart as inline SVG."""

import math
from collections.abc import Callable, Iterator
from functools import lru_cache
from html import escape

from ifc_bridge.write.sheet.parts import Chart
from loadpath.display import significant

_WIDTH = 360
_LABELLED_FORCES = 8

Axis = Callable[[float], float]


@lru_cache(maxsize=2048)
def chart_svg(chart: Chart) -> str:
    """A chart as a `<figure>`, with its caption and key."""
    along = chart.kind in ("load", "shear", "moment", "deflection")
    body, height = (_along_a_member(chart), 132) if along else (_on_axes(chart), 260)
    unit = f" ({chart.y_unit})" if along and chart.y_unit else ""
    keys = "".join(
        f' <span class="key c{number % 4}">{escape(curve.label)}</span>'
        for number, curve in enumerate(chart.curves)
        if curve.label and len(chart.curves) > 1
    )
    return (
        f"<figure><figcaption>{escape(chart.title + unit)}{keys}</figcaption>"
        f'<svg viewBox="0 0 {_WIDTH} {height}" role="img">{"".join(body)}</svg></figure>'
    )


def _axis(low: float, high: float, first: float, last: float) -> Axis:
    return lambda value: round(first + (value - low) / (high - low or 1.0) * (last - first), 1)


def _text(x: float, y: float, text: str, style: str = "", anchor: str = "middle") -> str:
    return f'<text x="{x:.0f}" y="{y:.0f}" class="{style}" text-anchor="{anchor}">{escape(text)}</text>'


def _curves(chart: Chart, px: Axis, py: Axis, filled: bool) -> Iterator[str]:
    for number, curve in enumerate(chart.curves):
        points = [f"{px(x):g},{py(y):g}" for x, y in zip(curve.x, curve.y, strict=True)]
        if not curve.joined:
            yield f'<path class="dots c{number % 4}" d="{"".join(f"M{point}h0" for point in points)}"/>'
            continue
        if filled:
            points = [f"{px(curve.x[0]):g},{py(0):g}", *points, f"{px(curve.x[-1]):g},{py(0):g}"]
        style = "area" if filled else "line"
        yield f'<polyline class="{style} c{number % 4}" points="{" ".join(points)}"/>'


def _along_a_member(chart: Chart) -> Iterator[str]:
    xs = [x for curve in chart.curves for x in curve.x]
    ys = [0.0, *(y for curve in chart.curves for y in curve.y)]
    px = _axis(min(xs), max(xs), 22, _WIDTH - 22)
    top, bottom = 58 if chart.forces else 16, 100
    deflected = chart.kind == "deflection"
    py = _axis(min(ys), max(ys), *((top, bottom) if deflected else (bottom, top)))
    yield from _curves(chart, px, py, filled=not deflected)
    zero = py(0)
    yield f'<path class="member" d="M22,{zero:g}H{_WIDTH - 22}"/>'
    for station in chart.supports:
        if 20 <= px(station) <= _WIDTH - 20:
            yield f'<path class="support" d="M{px(station):g},{zero:g}l4,7h-8z"/>'
    yield from _force_arrows(chart, px, zero)
    yield from _peak_labels(chart, px, py, max(map(abs, ys)))
    yield from _station_labels(chart, px, min(xs), max(xs))


def _force_arrows(chart: Chart, px: Axis, zero: float) -> Iterator[str]:
    for number, (station, force) in enumerate(chart.forces):
        tail = 26 if len(chart.forces) > 4 and number % 2 else 14
        yield f'<path class="member" d="M{px(station):g},{tail}V{zero:g}m-3,-7l3,7l3,-7"/>'
        if len(chart.forces) <= _LABELLED_FORCES:
            yield _text(px(station), tail - 3, force)


def _peak_labels(chart: Chart, px: Axis, py: Axis, largest: float) -> Iterator[str]:
    """Each curve's greatest and least value, unless it is near zero or would cover another label."""
    written: list[tuple[float, float]] = []
    for number, curve in enumerate(chart.curves):
        for peak in dict.fromkeys((max(curve.y), min(curve.y))):
            if abs(peak) <= 0.02 * largest or (chart.kind == "load" and peak != max(curve.y)):
                continue
            at = [x for x, y in zip(curve.x, curve.y, strict=True) if y == peak]
            x = min(max(px((at[0] + at[1]) / 2 if len(at) == 2 else at[0]), 36), _WIDTH - 36)
            y = py(peak) + (-4 if py(peak) < py(0) else 12)
            if all(abs(x - a) > 36 or abs(y - b) > 10 for a, b in written):
                written.append((x, y))
                yield _text(x, y, significant(peak), f"c{number % 4}")


def _station_labels(chart: Chart, px: Axis, start: float, end: float) -> Iterator[str]:
    """At the ends, the supports and the point loads, as far as there is room."""
    ticks: list[float] = []
    for station in (end, start, *chart.supports, *(place for place, _ in chart.forces)):
        if all(abs(px(station) - other) > 32 for other in ticks) and start <= station <= end:
            ticks.append(px(station))
            unit = f" {chart.x_unit}" if station == end else ""
            yield _text(px(station), 128, significant(round(station, 2)) + unit, "tick")


def _on_axes(chart: Chart) -> Iterator[str]:
    xs = [0.0, *(x for curve in chart.curves for x in curve.x)]
    ys = [0.0, *(y for curve in chart.curves for y in curve.y)]
    px, py = _axis(min(xs), max(xs), 50, _WIDTH - 16), _axis(min(ys), max(ys), 226, 20)
    for x in _ticks(min(xs), max(xs)):
        yield f'<path class="{"grid" if x else "member"}" d="M{px(x):g},20V226"/>'
        yield _text(px(x), 240, significant(x), "tick")
    for y in _ticks(min(ys), max(ys)):
        yield f'<path class="{"grid" if y else "member"}" d="M50,{py(y):g}H{_WIDTH - 16}"/>'
        yield _text(45, py(y) + 4, significant(y), "tick", "end")
    yield from _curves(chart, px, py, filled=False)
    yield _text(_WIDTH - 16, 255, chart.x_unit, "tick", "end") + _text(45, 10, chart.y_unit, "tick", "end")


def _ticks(low: float, high: float) -> list[float]:
    rough = (high - low) / 6 or 1.0
    decade = 10.0 ** math.floor(math.log10(rough))
    step = next(decade * size for size in (1, 2, 5, 10) if decade * size >= rough)
    return [step * count for count in range(math.ceil(low / step), math.floor(high / step) + 1)]
