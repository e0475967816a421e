"""A truss or frame as inline SVG. Sizes are in the units of its view box."""

from collections.abc import Iterator
from dataclasses import replace
from functools import lru_cache
from html import escape
from typing import NamedTuple

import numpy as np
import shapely

from ifc_bridge.write.sheet.labels import Label, Labels
from ifc_bridge.write.sheet.parts import Bar, Elevation
from loadpath.geometry.shapes import Array

_WIDTH, _MOST_HEIGHT, _MARGIN = 560, 340, 44
_LEAST_HEIGHT = 110  # a shallower truss is drawn deeper, to leave room for the forces in its web
_MOST_STRETCH = 4
_MOMENT_HEIGHT = 26
_PIN_INSET = 7  # from the work point, so that it is clear which member is pinned
_SLIGHT_MOMENT = 0.03  # of the greatest: it gets no label


class _Drawing(NamedTuple):
    points: Array
    height: float
    body: str
    note: str


def elevation_svg(elevation: Elevation) -> str:
    """An elevation as a `<figure>`, with the sheet's own member picked out."""
    drawing = _drawing(replace(elevation, own=()))
    own = "".join(_path(drawing.points[list(elevation.bars[at].nodes)]) for at in elevation.own)
    keys = '<span class="key own">this member</span>'
    if elevation.kind == "axial":
        keys += ' <span class="key c0">tension</span> <span class="key c1">compression</span>'
    return (
        f'<figure class="elevation"><figcaption>{escape(elevation.title)} {keys}</figcaption>'
        f'<svg viewBox="0 0 {_WIDTH} {drawing.height:.0f}" role="img"><path class="own" d="{own}"/>'
        f'{drawing.body}</svg><p class="note">{escape(drawing.note)}</p></figure>'
    )


@lru_cache(maxsize=256)  # every member of a frame shows it, and frames repeat
def _drawing(elevation: Elevation) -> _Drawing:
    points, height, stretch = _on_page(np.array(elevation.points))
    lines = [points[list(bar.nodes)] for bar in elevation.bars]
    supports = [
        shapely.box(x - 8, y, x + 8, y + 14) for x, y in points[[*elevation.rollers, *elevation.pins]]
    ]
    labels = Labels([*map(shapely.LineString, lines), *supports])
    draw = _axial_forces if elevation.kind == "axial" else _moments
    body = [*draw(elevation.bars, lines, labels), *_joints(elevation, points), *labels.texts]
    notes = [elevation.size + (f", with heights drawn {stretch} times their size" if stretch > 1 else "")]
    notes.append("A ring is a pinned end, and a support with a line under it is free to slide")
    if labels.left_off:
        notes.append(f"Values left off for lack of room: {labels.left_off}")
    return _Drawing(points, height, "".join(body), ". ".join(notes) + ".")


def _on_page(points: Array) -> tuple[Array, float, int]:
    """The work points with y downwards, the page's height, and how many times heights are stretched."""
    width, height = np.maximum(np.ptp(points, axis=0), 1e-3)
    scale = min((_WIDTH - 2 * _MARGIN) / width, _MOST_HEIGHT / height)
    stretch = int(np.clip(round(_LEAST_HEIGHT / (scale * height)), 1, _MOST_STRETCH))
    x = _WIDTH / 2 + scale * (points[:, 0] - width / 2)
    y = _MARGIN + scale * stretch * (height - points[:, 1])
    return np.column_stack([x, y]), float(y.max()) + _MARGIN, stretch


def _path(points: Array) -> str:
    return "M" + "L".join(f"{x:.1f},{y:.1f}" for x, y in points.tolist())


def _direction(line: Array) -> Array:
    return np.asarray((line[1] - line[0]) / max(float(np.linalg.norm(line[1] - line[0])), 1e-9))


def _axial_forces(bars: tuple[Bar, ...], lines: list[Array], labels: Labels) -> Iterator[str]:
    """The greatest forces have first choice of a place for their labels."""
    middle = np.mean(lines, axis=(0, 1))
    for bar, line in sorted(zip(bars, lines, strict=True), key=lambda pair: -abs(pair[0].values[0])):
        force, along = bar.values[0], _direction(line)
        style = "c0" if force > 0 else "c1" if force < 0 else "tick"
        yield f'<path class="bar {style}" d="{_path(line)}"/>'
        outward = np.array([-along[1], along[0]])
        outward *= 1 if outward @ (line.mean(axis=0) - middle) >= 0 else -1
        places = [
            line[0] + share * (line[1] - line[0]) + side * 9 * outward
            for share in (0.5, 0.35, 0.65, 0.22, 0.78)
            for side in (1, -1)
        ]
        labels.place(Label(force, style, along), places)


def _moments(bars: tuple[Bar, ...], lines: list[Array], labels: Labels) -> Iterator[str]:
    """Labelled at the ends of each bar and at its peaks, the greatest first."""
    largest = max(abs(value) for bar in bars for value in bar.values) or 1.0
    peaks = []
    for bar, line in zip(bars, lines, strict=True):
        values, along = np.array(bar.values), _direction(line)
        right = np.array([-along[1], along[0]])
        curve = line[0] + np.outer(bar.stations, line[1] - line[0])
        curve += np.outer(values / largest * _MOMENT_HEIGHT, right)
        yield f'<path class="area c2" d="{_path(np.vstack([line[0], curve, line[1]]))}"/>'
        yield f'<path class="bar" d="{_path(line)}"/>'
        for at in {0, len(values) - 1, int(values.argmax()), int(values.argmin())}:
            if abs(values[at]) > _SLIGHT_MOMENT * largest:
                inward = along * np.sign(0.5 - bar.stations[at])
                place = curve[at] + 9 * np.sign(values[at]) * right
                peaks.append((Label(abs(values[at]), "c2", along), [place + n * inward for n in (0, 14, 26)]))
    for label, places in sorted(peaks, key=lambda peak: -peak[0].value):
        if not labels.says(label, places[0], 2 * _MOMENT_HEIGHT):  # two bars share the moment at a joint
            labels.place(label, places)


def _joints(elevation: Elevation, points: Array) -> Iterator[str]:
    for node in (*elevation.rollers, *elevation.pins):
        slides = "m-1,2h14v1.5h-14z" if node in elevation.rollers else ""
        x, y = points[node]
        yield f'<path class="support" d="M{x - 6:.1f},{y + 10:.1f}h12l-6,-10z{slides}"/>'
    yield f'<path class="nodes" d="{"".join(f"M{x:.1f},{y:.1f}h0" for x, y in points.tolist())}"/>'
    for bar in elevation.bars:
        line = points[list(bar.nodes)]
        for ends, pinned in zip((line, line[::-1]), bar.pinned, strict=True):
            if pinned:
                x, y = ends[0] + _PIN_INSET * _direction(ends)
                yield f'<circle class="pin" cx="{x:.1f}" cy="{y:.1f}" r="2.2"/>'
