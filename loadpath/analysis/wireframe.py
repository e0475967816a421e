"""The building as one model of nodes, lines and panels, to draw or to hand to another program.

It stops at the tops of the foundations. Every load acts straight down, and none is reduced.
"""

import math
from collections.abc import Callable, Iterator
from dataclasses import dataclass, replace
from itertools import compress, pairwise, starmap
from typing import NamedTuple

import numpy as np
import shapely
from shapely import Polygon

from loadpath.actions.components import CASES
from loadpath.analysis.analysis import Analysis
from loadpath.analysis.connectivity import Axis, Place, connectivity, suspended_part
from loadpath.geometry.shapes import Array, intersection, polygons
from loadpath.idealize.supports.panels import SlabAction
from loadpath.idealize.targets import Target
from loadpath.loads.transfer import LoadTransfer, patches_of, stacked
from loadpath.model.elements import Element, FrameElement, Point2, Point3, Slab, Wall
from loadpath.model.kinds import Role
from loadpath.solvers.beam_loads import BeamLoads

_SAME_POINT = 0.002  # m
_NO_LOAD = 1e-3  # N

Ring = tuple[Point3, ...]


class LineLoad(NamedTuple):
    """Spread evenly between two points, which are the same for a point load."""

    start: Point3
    end: Point3
    forces: Array  # N in all: dead, live, roof live and snow


class Pressure(NamedTuple):
    """A load on part of a slab."""

    rings: tuple[Ring, ...]  # the outline, and then its holes
    intensities: Array  # Pa of plan area: dead, live, roof live and snow


@dataclass(frozen=True, eq=False)
class LineMember:
    """A straight part of a beam, column or brace, between two nodes."""

    element: FrameElement
    nodes: tuple[int, int]
    ends: tuple[Point3, Point3]  # on its own axis. A rigid offset joins each to its node
    pinned: tuple[bool, bool]  # released in bending about both axes, at its end of the offset
    loads: tuple[LineLoad, ...]  # its own weight too


@dataclass(frozen=True, eq=False)
class Panel:
    """A flat part of a slab or bearing wall, at the middle of its thickness."""

    element: Slab | Wall
    rings: tuple[Ring, ...]  # the outline, and then its openings
    thickness: float
    nodes: dict[int, Point3]  # those it is joined to, each with the point of its own plane that is
    diaphragm: bool  # a one-way floor: its weight and loads are on its supports already, and it has none
    loads: tuple[LineLoad, ...]
    pressures: tuple[Pressure, ...]


@dataclass(frozen=True)
class Support:
    """It holds one node, or the foot of a wall between two, in all three directions."""

    nodes: tuple[int, ...]
    element: Element  # what it holds
    target: Target  # what it stands for: a footing, the ground, or a one-way floor
    fixed: bool = False  # against rotation too


@dataclass(frozen=True, eq=False)
class Wireframe:
    """In the building's coordinates, in N and m."""

    nodes: tuple[Point3, ...]
    members: tuple[LineMember, ...]  # those of one element are in order along it
    panels: tuple[Panel, ...]
    supports: tuple[Support, ...]


def wireframe(analysis: Analysis) -> Wireframe:
    """The connected model of an analysed building, with its loads."""
    joined = connectivity(analysis.model)
    numbers: dict[Place, int] = {}

    def number(place: Place) -> int:
        return numbers.setdefault(place.node, len(numbers))

    def loads_on(element: Element) -> list[LoadTransfer]:
        """Without those that the model's own members will put on it."""
        loads = analysis.members[element].loads if joined.carries(element) else ()
        return [one for one in loads if one.source is None or not joined.carries(one.source)]

    members = [
        LineMember(
            axis.piece_at((a.station + b.station) / 2).element,
            (number(a), number(b)),
            (_end(a), _end(b)),
            (a.pinned, b.pinned),
            loads,
        )
        for axis in dict.fromkeys(joined.axes.values())
        for (a, b), loads in zip(
            pairwise(axis.places),
            _along(axis, {piece.element: loads_on(piece.element) for piece in axis.pieces}),
            strict=True,
        )
    ]
    panels: list[Panel] = []
    for element, places in joined.surfaces.items():
        nodes = {number(place): place.point for place in places}
        if isinstance(element, Wall):
            panels += _wall_panels(element, nodes, loads_on(element))
        elif isinstance(element, Slab):
            panels += _slab_panels(element, analysis.model.slabs[element], nodes, loads_on(element))
    supports = [
        Support(tuple(map(number, one.places)), one.element, one.target, one.fixed)
        for one in joined.restraints
    ]
    return Wireframe(
        tuple(place.point for place in numbers),
        _without_free_rotation(members),
        tuple(panels),
        tuple({one.nodes: one for one in supports}.values()),
    )


def _end(place: Place) -> Point3:
    return place.node.point if math.dist(place.point, place.node.point) < _SAME_POINT else place.point


def _without_free_rotation(members: list[LineMember]) -> tuple[LineMember, ...]:
    """A node at which all are pinned would spin. It turns with one member, a column if it has one."""
    held = {node for one in members for node, pin in zip(one.nodes, one.pinned, strict=True) if not pin}
    turning: dict[int, LineMember] = {}
    for member in sorted(
        members, key=lambda one: (one.element.role is not Role.COLUMN, -one.element.section.Ix)
    ):
        turning |= {node: member for node in member.nodes if node not in held and node not in turning}
    return tuple(
        replace(
            one,
            pinned=(
                one.pinned[0] and turning.get(one.nodes[0]) is not one,
                one.pinned[1] and turning.get(one.nodes[1]) is not one,
            ),
        )
        for one in members
    )


def _along(axis: Axis, received: dict[Element, list[LoadTransfer]]) -> list[tuple[LineLoad, ...]]:
    """The loads between each two places of an axis."""
    rows = [(np.zeros((2, 0)), np.zeros((0, CASES.shape[1])))]
    for element, transfers in received.items():
        if transfers:
            *ends, values = stacked(transfers)
            rows.append((np.sort([axis.stations_of(element, one) for one in ends], axis=0), values @ CASES))
    (starts, stops), forces = np.hstack([one for one, _ in rows]), np.vstack([one for _, one in rows])
    limits = np.array([place.station for place in axis.places])
    loads = BeamLoads(starts, stops, forces).split(limits[1:-1])
    part = np.searchsorted(limits[1:-1], loads.middles)
    return [
        tuple(
            LineLoad(axis.point(start), axis.point(end), total)
            for start, end, total in _merged(BeamLoads(loads.starts[own], loads.ends[own], loads.values[own]))
        )
        for own in (part == index for index in range(len(limits) - 1))
    ]


def _merged(loads: BeamLoads) -> Iterator[tuple[float, float, Array]]:
    """Loads at one point as one, and a row of strips of one intensity as one."""
    spread = loads.ends - loads.starts > _SAME_POINT
    points: dict[float, Array] = {}
    for station, forces in zip(loads.middles[~spread].round(4).tolist(), loads.values[~spread], strict=True):
        points[station] = points.get(station, 0.0) + forces
    yield from ((at, at, forces) for at, forces in points.items() if np.abs(forces).max() > _NO_LOAD)
    if not spread.any():
        return
    lines = BeamLoads(loads.starts[spread], loads.ends[spread], loads.values[spread])
    steps = np.unique([lines.starts, lines.ends])
    steps = np.append(steps[:-1][np.diff(steps) > _SAME_POINT], steps[-1])
    steps = np.append(lines.starts.min(), steps[1:] if len(steps) > 1 else steps)
    totals = lines.left_of(steps) @ lines.values
    intensities = np.diff(totals, axis=0) / np.diff(steps)[:, None]
    changes = ~np.isclose(intensities[1:], intensities[:-1], rtol=1e-3, atol=_NO_LOAD).all(axis=1)
    for first, last in pairwise([0, *(np.flatnonzero(changes) + 1), len(intensities)]):
        if np.abs(forces := totals[last] - totals[first]).max() > _NO_LOAD:
            yield float(steps[first]), float(steps[last]), forces


def _wall_panels(wall: Wall, nodes: dict[int, Point3], transfers: list[LoadTransfer]) -> Iterator[Panel]:
    """One for each straight stretch, and for each piece that openings leave of that."""

    def flat(point: Point3) -> Point2:
        return min(max(wall.plan.station(*point[:2]), 0.0), wall.plan.length), min(
            max(point[2], wall.bottom), wall.top
        )

    def lift(station: float, z: float) -> Point3:
        return *wall.plan.point(station)[:2], z

    strips = (shapely.box(a, wall.bottom - 1, b, wall.top + 1) for a, b in pairwise(wall.plan.stations))
    parts = [part for strip in strips for part in polygons(intersection(wall.face, strip))]
    for part, own, loads in _divided(parts, nodes, transfers, flat, lift):
        yield Panel(wall, _rings(part, lift), wall.thickness, own, False, loads, ())


def _slab_panels(
    slab: Slab, action: SlabAction, nodes: dict[int, Point3], transfers: list[LoadTransfer]
) -> Iterator[Panel]:
    """One for each piece that is clear of the ground."""

    def lift(x: float, y: float) -> Point3:
        return x, y, slab.top_at(x, y) - slab.thickness / 2

    parts, patches = polygons(suspended_part(slab, action)), patches_of(transfers)
    lines = [one for one in transfers if one.spread is None]
    for part, own, loads in _divided(parts, nodes, lines, lambda point: point[:2], lift):
        pressures = tuple(
            Pressure(_rings(piece, lift), intensity @ CASES)
            for area, intensity in patches
            for piece in polygons(intersection(area, part))
        )
        clear = tuple(one for one in loads if not shapely.contains_xy(action.soil, *one.start[:2]))
        yield Panel(
            slab,
            _rings(part, lift),
            slab.structural_thickness,
            own,
            bool(action.one_way_regions),
            clear,
            pressures,
        )


def _divided(
    parts: list[Polygon],
    nodes: dict[int, Point3],
    transfers: list[LoadTransfer],
    flat: Callable[[Point3], Point2],
    lift: Callable[[float, float], Point3],
) -> Iterator[tuple[Polygon, dict[int, Point3], tuple[LineLoad, ...]]]:
    """Each part, with the nodes and loads nearest to it. `flat` and `lift` go to its plane and back."""
    rows = [
        (flat(start), flat(end), forces)
        for load in transfers
        for start, end, forces in zip(
            load.starts.tolist(), load.ends.tolist(), load.values @ CASES, strict=True
        )
        if np.abs(forces).max() > _NO_LOAD
    ]
    places = {node: flat(point) for node, point in nodes.items()}
    middles = [np.mean((start, end), axis=0) for start, end, _ in rows]
    points = shapely.points(np.reshape([*places.values(), *middles], (-1, 2)))
    owners = np.argmin([shapely.distance(part, points) for part in parts], axis=0) if parts else np.zeros(0)
    for index, part in enumerate(parts):
        has_node, has_load = np.split(owners == index, [len(places)])
        own = {node: lift(*place) for node, place in compress(places.items(), has_node)}
        yield (
            part,
            own,
            tuple(LineLoad(lift(*a), lift(*b), forces) for a, b, forces in compress(rows, has_load)),
        )


def _rings(part: Polygon, lift: Callable[[float, float], Point3]) -> tuple[Ring, ...]:
    part = shapely.geometry.polygon.orient(part.simplify(_SAME_POINT))
    return tuple(tuple(starmap(lift, ring.coords[:-1])) for ring in (part.exterior, *part.interiors))
