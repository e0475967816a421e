"""Area, line and point loads from the project file."""

import math
from collections.abc import Iterator
from dataclasses import asdict
from itertools import pairwise

import numpy as np
import shapely

from loadpath.actions.components import added_vector
from loadpath.display import Units
from loadpath.geometry.polyline import Polyline
from loadpath.geometry.shapes import Interval, inner_point, intersection
from loadpath.idealize.site import Site
from loadpath.idealize.tolerances import LEAST_STOREY, ONE_FLOOR, WIDEST_GAP
from loadpath.loads.transfer import LoadTransfer, applied_at, as_points, spread_over
from loadpath.model.building import Building
from loadpath.model.elements import Element, FrameElement, Identity, Point3, Slab, Wall
from loadpath.model.findings import Finding, FindingKind
from loadpath.model.inputs import Input, Origin
from loadpath.model.matching import matches
from loadpath.model.settings import Overrides, PlacedLoad

LABEL = "project file"


class MisplacedLoad(ValueError):
    """A stated load that has nothing to act on. Leaving it out would flatter the structure."""


def member_loads(site: Site, spans: dict[FrameElement, Interval]) -> Iterator[LoadTransfer]:
    """A beam's stations run from the centre of its first support, not from the end of its body."""
    tops: dict[tuple[Identity, object], Element] = {}
    for element in sorted([*site.structure.elements, *site.partitions.elements], key=lambda one: -one.top):
        # A wall in lifts takes them at its top.
        if element.overrides.line_load or element.overrides.point_loads is not None:
            tops.setdefault(
                (element.identity, element.plan.points if isinstance(element, Wall) else None), element
            )
    pointed = set()
    for element in tops.values():
        stated = element.overrides
        keys = stated.cite("line_load", "point_loads")
        text = _in_words(stated, site.notes.units)
        site.notes.record(element, Input("added_loads", "stated", "", Origin.PROJECT, text, keys))
        path = _path(element, spans)
        if stated.line_load is not None:
            if path is None:
                raise MisplacedLoad(f"line_load: {element.identity.label} is not a beam or a wall")
            for start, end in pairwise(path.points):
                yield applied_at(
                    element, LABEL, start, end, added_vector(stated.line_load) * math.dist(start[:2], end[:2])
                )
        for point in (stated.point_loads or ()) if element.identity not in pointed else ():
            place = _place(element, path, point.at)
            yield applied_at(element, LABEL, place, place, added_vector(point.load))
        pointed.add(element.identity)


def _in_words(stated: Overrides, units: Units) -> str:
    loads = [(stated.line_load, units.line_load)] if stated.line_load else []
    loads += [(point.load, units.force) for point in stated.point_loads or ()]
    cases = (
        f"{size(load)} {case.replace('_', ' ')}"
        for one, size in loads
        for case, load in asdict(one).items()
        if load
    )
    return f"added load of {', '.join(cases) or 'nothing'}"


def _path(element: Element, spans: dict[FrameElement, Interval]) -> Polyline | None:
    if isinstance(element, Wall):
        return Polyline([(x, y, element.top) for x, y, _ in element.plan.points])
    if isinstance(element, FrameElement) and not element.vertical:
        return Polyline(element.plan.between(*spans.get(element, (0.0, element.plan.length))))
    return None


def _place(element: Element, path: Polyline | None, at: float | None) -> Point3:
    if at is not None and at > (path.length if path else element.top - element.bottom) + WIDEST_GAP:
        raise MisplacedLoad(f"point_loads: a load lies beyond the end of {element.identity.label}")
    if path:
        return path.point(path.length / 2 if at is None else at)
    if isinstance(element, FrameElement):
        level = element.top if at is None else min(element.bottom + at, element.top)
        return (*element.centre_at(level), level)
    x, y = inner_point(element.footprint).coords[0]
    return x, y, element.top


def placed_loads(loads: tuple[PlacedLoad, ...], building: Building, site: Site) -> Iterator[LoadTransfer]:
    """The project file's loads by storey and position. Raises `MisplacedLoad` for one that is on no slab."""
    slabs = [element for element in site.structure.elements if isinstance(element, Slab)]
    for load in loads:
        floors = _floors_named(load.storey, building, slabs)
        if not floors:
            known = ", ".join(storey.name for storey in building.storeys) or "none"
            raise MisplacedLoad(
                f'{load.label}: no storey named "{load.storey}" has a slab (storeys: {known})'
            )
        points = np.array(load.points).reshape(-1, 2) - building.origin
        if len(points) in (1, 2):
            placed = {name: list(_on_line(load, points, own)) for name, own in floors.items()}
        else:
            placed = {name: list(_on_area(load, points, own, site)) for name, own in floors.items()}
        if not (transfers := [transfer for found in placed.values() for transfer in found]):
            raise MisplacedLoad(f'{load.label}: it lies off the slabs of "{load.storey}"')
        if missed := [name for name, found in placed.items() if not found]:
            message = f"{load.label}: it lies off the slabs of {', '.join(missed)}, and is not applied there."
            site.notes.findings.append(Finding(FindingKind.UNMATCHED_ENTRY, message))
        for transfer in transfers:
            assert isinstance(transfer.target, Element)
            site.notes.record(transfer.target, Input("added_loads", "stated", "", Origin.PROJECT, load.label))
        yield from transfers


def _floors_named(pattern: str, building: Building, slabs: list[Slab]) -> dict[str, list[Slab]]:
    """The slabs of each floor. Two storeys of nearly one level, such as a top of steel, are one floor."""
    floors: dict[str, list[Slab]] = {}
    name, level, taken = "", -math.inf, set()
    for storey in (one for one in building.storeys if matches(pattern, [one.name])):
        if storey.elevation > level + LEAST_STOREY:
            name = storey.name if storey.name not in floors else f"{storey.name} ({len(floors) + 1})"
            level = storey.elevation
        for slab in slabs:
            if slab not in taken and slab.bottom - ONE_FLOOR < storey.elevation < slab.top + ONE_FLOOR:
                floors.setdefault(name, []).append(slab)
                taken.add(slab)
    for slab in () if floors else slabs:
        if matches(pattern, [slab.identity.storey or ""]):
            floors.setdefault(slab.identity.storey or "", []).append(slab)
    return floors


def _on_area(load: PlacedLoad, points: np.ndarray, slabs: list[Slab], site: Site) -> Iterator[LoadTransfer]:
    outline = shapely.make_valid(shapely.Polygon(points)) if len(points) else None
    areas = [
        (slab, slab.footprint if outline is None else intersection(outline, slab.footprint)) for slab in slabs
    ]
    loaded = sum(area.area for _, area in areas)
    if outline is not None and 0 < loaded < 0.98 * outline.area:
        message = f"{load.label}: only the {loaded / outline.area:.0%} of it that lies on a slab is applied."
        site.notes.findings.append(Finding(FindingKind.UNMATCHED_ENTRY, message))
    return (
        spread_over(None, slab, area, added_vector(load.load), load.label)
        for slab, area in areas
        if not area.is_empty
    )


def _on_line(load: PlacedLoad, points: np.ndarray, slabs: list[Slab]) -> Iterator[LoadTransfer]:
    length = float(np.hypot(*(points[-1] - points[0]))) if len(points) == 2 else 1.0
    places, values = as_points(points[:1], points[-1:], added_vector(load.load)[None] * length)
    distances = np.array([shapely.distance(slab.footprint, shapely.points(places)) for slab in slabs])
    if distances.min(axis=0).max() > WIDEST_GAP:
        return
    for index in np.unique(distances.argmin(axis=0)).tolist():
        own = distances.argmin(axis=0) == index
        rows = np.column_stack([places[own], np.full(own.sum(), slabs[index].top)])
        yield LoadTransfer(None, slabs[index], rows, rows, values[own], label=load.label)
