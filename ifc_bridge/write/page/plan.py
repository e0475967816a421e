"""The plan of a level as SVG, in centimetres."""

import math
import re
from collections import defaultdict
from collections.abc import Iterable, Iterator
from html import escape

import numpy as np
import shapely

from design.results import MemberResult, Results
from design.results.drawings import Outline, Plan, Solid
from ifc_bridge.write import digest
from ifc_bridge.write.extents import corners
from loadpath.geometry.shapes import Array

_LAYERS = {"slab": 0, "footing": 1, "wall": 2, "beam": 3, "brace": 3}  # all others lie on top
_LETTER = 0.6  # width over height
_TINTS = 8
_OBVIOUS = re.compile(r"^Rectangle | thick$")


def grid_angle(results: Results) -> float:
    """The least turn that sets most beams and walls square to the page."""
    lengths: dict[int, float] = defaultdict(float)
    for solid in (solid for member in results.members for solid in member.solids):
        frame = solid.frame
        if (length := math.hypot(frame[9], frame[10])) > 0.05:
            lengths[round(10 * math.degrees(math.atan2(frame[10], frame[9])) + 450) % 900 - 450] += length
    return math.radians(max(lengths, key=lengths.__getitem__, default=0) / 10)


class PlanDrawer:
    """Draws the plans of one set of results, turned so that the framing is square to the page."""

    def __init__(self, results: Results) -> None:
        self._results = results
        self._members = {member.step_id: (at, member) for at, member in enumerate(results.members)}
        self._angle = grid_angle(results)
        cos, sin = math.cos(self._angle), math.sin(self._angle)
        self._to_page = 100 * np.array([[cos, sin], [sin, -cos]])
        self._occupancies = list(dict.fromkeys(room.occupancy for room in results.rooms))
        self._size = 25.0  # of lettering

    def svg(self, plan: Plan) -> str:
        """One level's framing, tributary areas, rooms and sizes. Empty if it has nothing to draw."""
        shown = [self._members[step_id] for step_id in plan.members if step_id in self._members]
        shown.sort(key=lambda entry: _LAYERS.get(entry[1].role, 4))
        drawn = [(at, member, rings) for at, member in shown if (rings := self._rings(member))]
        if not drawn:
            return ""
        points = np.concatenate([ring for _, _, rings in drawn for ring in rings])
        (left, top), (right, bottom) = points.min(axis=0), points.max(axis=0)
        self._size = size = min(max(max(right - left, 1.4 * (bottom - top)) / 85, 14.0), 48.0)
        layers = {
            "slabs": (_member(*entry) for entry in drawn if entry[1].role == "slab"),
            "tributaries": self._tributaries(plan),
            "framing": (_member(*entry) for entry in drawn if entry[1].role != "slab"),
            "rooms": self._rooms(plan),
            "spans": map(self._span, plan.spans),
            "sizes": self._sizes(drawn),
            "scale": [self._scale_bar(left, bottom + 4 * size, right - left)],
        }
        limits = left - 6 * size, top - 3 * size, right - left + 14 * size, bottom - top + 9 * size
        box = " ".join(f"{limit:.0f}" for limit in limits)
        content = "".join(f'<g class="{name}">{"".join(parts)}</g>' for name, parts in layers.items())
        return f'<svg class="plan" viewBox="{box}" font-size="{size:.0f}">{content}</svg>'

    def _flat(self, outlines: Iterable[Outline]) -> list[Array]:
        return [np.reshape(ring, (-1, 2)) @ self._to_page for outline in outlines for ring in outline]

    def _rings(self, member: MemberResult) -> list[Array]:
        return [ring for solid in member.solids for ring in self._from_above(solid)]

    def _from_above(self, solid: Solid) -> list[Array]:
        origin, u, v, sweep = np.reshape(solid.frame, (4, 3))[:, :2]
        if np.hypot(*sweep) < 0.01:
            return [(origin + np.reshape(ring, (-1, 2)) @ [u, v]) @ self._to_page for ring in solid.outline]
        hull = shapely.convex_hull(shapely.linestrings(corners(solid).reshape(-1, 3)[:, :2].round(3)))
        return [shapely.get_coordinates(hull.simplify(0.005)) @ self._to_page]

    def _tributaries(self, plan: Plan) -> Iterator[str]:
        areas = [(one, rings) for one in plan.tributaries if (rings := self._flat(one.outlines))]
        for number, (tributary, rings) in enumerate(areas):
            at, member = self._members.get(tributary.step_id or 0, (None, None))
            area = self._results.units.area(tributary.area)
            name = digest.title(member) if member else "no support"
            style = f'class="t{number % _TINTS}" data-member="{at}"' if member else 'class="unsupported"'
            yield f'<path {style} d="{_path(rings)}"><title>{escape(f"{area} on {name}")}</title></path>'
        for tributary, rings in areas:
            spot, width, height = _middle(rings)
            area = self._results.units.area(tributary.area)
            vertical = height > 1.5 * width
            if min(width, height) > 3 * self._size and max(width, height) > len(area) * self._size:
                # Clear of the support, which is in the middle as a rule, and of its size.
                aside = 0.2 * min(width, height)
                along = 0.25 * max(width, height)
                shifted = spot + np.array((aside, along) if vertical else (-along, aside))
                inside = any(len(r) > 2 and shapely.contains_xy(shapely.Polygon(r), *shifted) for r in rings)
                yield _text(shifted if inside else spot, area, -90 if vertical else 0)

    def _rooms(self, plan: Plan) -> Iterator[str]:
        rooms = [self._results.rooms[position] for position in plan.rooms]
        labels = []
        for room, rings in ((room, self._flat(room.outlines)) for room in rooms if room.outlines):
            live = self._results.units.pressure(room.live)
            lines = (room.name, digest.spaced(room.occupancy) or "not recognized", live)
            tint = self._occupancies.index(room.occupancy) % _TINTS
            yield f'<path class="t{tint}" d="{_path(rings)}"><title>{escape(", ".join(lines))}</title></path>'
            spot, width, height = _middle(rings)
            longer, turn = (height, -90) if height > 2 * width else (width, 0)
            size = min(self._size, longer / (_LETTER * max(map(len, lines)) + 1), min(width, height) / 4)
            for row, line in enumerate(lines, -1):
                shift = (1.15 * size * row, 0) if turn else (0, 1.15 * size * row)
                labels.append(_text(spot + shift, line, turn, size))
        yield from labels

    def _span(self, span: tuple[float, ...]) -> str:
        x, y = span[:2] @ self._to_page
        reach, barb = 2.2 * self._size, 0.7 * self._size
        arrow = f"M{barb - reach:.0f},{barb / 2:.0f}L{-reach:.0f},0H{reach:.0f}l{-barb:.0f},{-barb / 2:.0f}"
        turn = math.degrees(self._angle - span[2])
        return f'<path d="{arrow}" transform="translate({x:.0f} {y - 1.6 * reach:.0f})rotate({turn:.1f})"/>'

    def _sizes(self, drawn: list[tuple[int, MemberResult, list[Array]]]) -> Iterator[str]:
        """Columns are lettered first. A label that would cover another is left out."""
        taken: set[tuple[int, int]] = set()
        for _, member, rings in reversed(drawn):
            label, size = _OBVIOUS.sub("", member.section or ""), self._size
            points, turn = np.concatenate(rings), 0.0
            low, high = points.min(axis=0), points.max(axis=0)
            width = _LETTER * size * len(label)
            if member.role in ("beam", "brace", "wall"):
                ring = max(rings, key=lambda one: np.ptp(one, axis=0).sum())
                edges = np.roll(ring, 1, axis=0) - ring
                along = edges[np.hypot(*edges.T).argmax()]
                turn = (math.degrees(math.atan2(along[1], along[0])) + 91) % 180 - 91
                up = np.array([math.sin(math.radians(turn)), -math.cos(math.radians(turn))])
                size = min(size, size * float(np.hypot(*along)) / (width + size))
                spot = (ring.min(axis=0) + ring.max(axis=0)) / 2 + up * (np.ptp(ring @ up) / 2 + 0.7 * size)
            elif member.role == "slab":
                label = f"{label}, {digest.spaced(member.system)}"
                spot, across, deep = _middle(rings)
                turn = -90 if deep > 2 * across else 0
                size = min(size, max(across, deep) / (_LETTER * len(label) + 1), min(across, deep))
                spot = spot + ((0, 0) if min(across, deep) < 10 * size else (0, 4 * size))
            elif member.role == "footing":
                label = self._plan_size(rings) + label
                spot = np.array([(low[0] + high[0]) / 2, high[1] + 0.8 * size])
            else:
                spot = np.array([high[0] + width / 2 + 0.3 * size, low[1] - 0.9 * size])
            cells = _cells(spot, turn, _LETTER * size * len(label), self._size)
            if label and size > 0.5 * self._size and taken.isdisjoint(cells):
                taken |= cells
                yield _text(spot, label, turn, size)

    def _plan_size(self, rings: list[Array]) -> str:
        if len(rings) > 1 or len(rings[0]) != 4:
            return ""
        sides = np.hypot(*np.diff(rings[0][:3], axis=0).T) / 100
        return "".join(f"{self._results.units.length(side)} x " for side in sides)

    def _scale_bar(self, x: float, y: float, width: float) -> str:
        units = self._results.units
        step = units.scale("m", 1.0, "length")[0]
        metres = step * max(n for n in (1, 2, 5, 10, 20, 50, 100) if n == 1 or 100 * n * step < width / 5)
        turned = (
            f"; the model's x axis points {math.degrees(self._angle):g}° clockwise" if self._angle else ""
        )
        return (
            f'<path d="M{x:.0f},{y - self._size / 2:.0f}v{self._size / 2:.0f}h{100 * metres:.0f}'
            f'v{-self._size / 2:.0f}"/><text x="{x + 100 * metres + self._size:.0f}" y="{y:.0f}">'
            f"{units.length(metres)}{turned}</text>"
        )


def _member(at: int, member: MemberResult, rings: list[Array]) -> str:
    about = f"{digest.title(member)}: {member.section}, {digest.ratio_text(member.utilization)}"
    # The solids of one member may overlap, as a slab and its drops do, and would cancel in one path.
    paths, first = [], 0
    for solid in member.solids:
        count = len(solid.outline) if math.hypot(*solid.frame[9:11]) < 0.01 else 1
        paths.append(f'<path d="{_path(rings[first : first + count])}"/>')
        first += count
    style = escape(f"{member.role} {member.status}")
    return f'<g class="{style}" data-member="{at}"><title>{escape(about)}</title>{"".join(paths)}</g>'


def _path(rings: list[Array]) -> str:
    return "".join("M" + " ".join(f"{x:.0f},{y:.0f}" for x, y in ring.tolist()) + "Z" for ring in rings)


def _middle(rings: list[Array]) -> tuple[Array, float, float]:
    """A point inside the largest ring, and that ring's width and height."""
    ring = max(rings, key=lambda one: np.ptp(one, axis=0).prod())
    spot = ring.mean(axis=0)
    if len(ring) > 4:
        polygon = shapely.Polygon(ring)
        inside = polygon.centroid if polygon.is_valid and polygon.contains(polygon.centroid) else None
        spot = shapely.get_coordinates(inside or polygon.representative_point())[0]
    width, height = np.ptp(ring, axis=0).tolist()
    return spot, width, height


def _cells(spot: Array, turn: float, width: float, size: float) -> set[tuple[int, int]]:
    """The squares, each half a letter high, that a label lies on."""
    cos, sin, (x, y) = math.cos(math.radians(turn)), math.sin(math.radians(turn)), (spot / size).tolist()
    half = int(width / size)
    return {
        (round(2 * x + step * cos - side * sin), round(2 * y + step * sin + side * cos))
        for step in range(-half, half + 1)
        for side in (-0.7, 0, 0.7)
    }


def _text(spot: Array, text: str, turn: float = 0.0, size: float | None = None) -> str:
    sized = f' font-size="{size:.0f}"' if size else ""
    place = f"translate({spot[0]:.0f} {spot[1]:.0f})" + (f"rotate({turn:.0f})" if round(turn) else "")
    return f'<text transform="{place}"{sized}>{escape(text)}</text>'
