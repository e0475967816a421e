"""Openings in a beam's web: a few large ones, or the pattern of a castellated or cellular beam."""

import math
from dataclasses import replace
from statistics import median

import numpy as np
import shapely
from shapely import Polygon

from ifc_bridge.read.geometry.mesh import Prism, covered
from ifc_bridge.read.grades import default_yield
from ifc_bridge.read.measure.frames import LARGE_OPENINGS
from ifc_bridge.read.product import Product
from loadpath.display import Units
from loadpath.geometry.shapes import polygons
from loadpath.model.elements import FrameElement, Material
from loadpath.model.inputs import Input, Origin
from loadpath.model.kinds import Substance
from loadpath.model.stated.steel import Cut
from loadpath.model.steel import Expanded, WebOpening, WebOpenings
from loadpath.sections import Section, Shape, find_section
from loadpath.sections.expanded import named_parents, net_section
from loadpath.sections.joists import STEEL_WEIGHT

_SMALL_HOLE = 0.25  # of the depth
_SHORT_SLOT = 0.5  # of the depth: the tees over a longer one bend, however shallow it is
_SHORT_ROW = 0.75  # likewise, for holes with less web between them than they are high
_WEB = 0.4  # of the depth, each way from the axis
_ALIKE = 0.03  # of an opening's height
_FEWEST_IN_A_ROW = 4
_DRAWN_EXPANDED = 0.1  # a body within this share of the named depth gives the true one
_LEAST_TEE = 1.2  # flange thicknesses

_NamedParents = tuple[str, bool, float, Section, Section]  # name, cellular, nominal depth, top and bottom


def web_holes(beam: FrameElement, product: Product) -> list[Polygon]:
    """The openings that weaken the web, as outlines along the beam and up from its axis."""
    start, run = np.array(beam.axis[0]), np.subtract(beam.axis[-1], beam.axis[0]) / beam.length
    up = np.array(beam.depth_direction) * math.copysign(1, beam.depth_direction[2])
    frame, depth = np.array([run, up]).T, beam.section.depth
    side = covered((product.mesh.triangles - start) @ frame)
    holes = [Polygon(ring) for part in polygons(side) for ring in part.interiors]
    for solid, _ in product.openings:
        hole = shapely.multipoints((solid.mesh.points - start) @ frame).convex_hull
        if (
            hole.bounds[0] > 0.01
            and hole.bounds[2] < beam.length - 0.01
            and not any(map(hole.intersects, holes))
        ):
            holes.append(hole)
    return sorted(_weakening(holes, depth), key=lambda hole: hole.bounds[0])


def _weakening(holes: list[Polygon], depth: float) -> list[Polygon]:
    """The holes that weaken the web: deep, long or in a close row. Bolt holes and lone sleeves do not."""
    x0, y0, x1, y1 = shapely.bounds(holes).reshape(-1, 4).T
    heights, in_web = y1 - y0, (y0 > -depth / 2) & (y1 < depth / 2)
    kept = (heights > _SMALL_HOLE * depth) | (in_web & (x1 - x0 > _SHORT_SLOT * depth))
    small = np.flatnonzero(in_web & ~kept)
    reaches = shapely.buffer(np.array(holes, dtype=object)[small], heights[small] / 2)
    for row in polygons(shapely.union_all(reaches)):
        own = small[shapely.intersects(row, reaches)]
        kept[own] = x1[own].max() - x0[own].min() > _SHORT_ROW * depth
    return [hole for hole, keep in zip(holes, kept, strict=True) if keep]


def _opening(hole: Polygon, beam: FrameElement) -> WebOpening:
    x0, y0, x1, y1 = hole.bounds
    circle = abs(x1 - x0 - (y1 - y0)) < _ALIKE * (y1 - y0) and 0.74 < hole.area / hole.envelope.area < 0.8
    corners = len(hole.simplify(0.002 * (y1 - y0)).exterior.coords) - 1
    station = (x0 + x1) / 2 * beam.plan.length / beam.length
    return WebOpening(station, x1 - x0, y1 - y0, (y0 + y1) / 2, circle and corners > 6)


def with_openings(beam: FrameElement, holes: list[Polygon]) -> FrameElement:
    """The beam with these holes as web openings to check, and no longer marked as irregular."""
    openings = WebOpenings(tuple(_opening(hole, beam) for hole in holes))
    return replace(beam, irregularity="", notches=(), details=(*beam.details, openings))


def with_shallow_openings(beam: FrameElement, product: Product) -> FrameElement:
    """The beam with any slots or close rows of holes that measuring its section missed."""
    if not (product.openings or _is_cut_in_the_web(beam, product)) or not (holes := web_holes(beam, product)):
        return beam
    if beam.section.shape is not Shape.I:
        return replace(beam, irregularity=LARGE_OPENINGS)
    return replace(with_openings(beam, holes), notches=beam.notches)


def _is_cut_in_the_web(beam: FrameElement, product: Product) -> bool:
    """A quick test before looking for holes: whether its body has corners away from its ends and flanges."""
    if len(product.solids) == 1 and isinstance(product.solids[0].shape, Prism):
        return False
    points, depth = product.mesh.points - beam.axis[0], beam.section.depth
    along = points @ np.subtract(beam.axis[-1], beam.axis[0]) / beam.length
    in_web = np.abs(points @ beam.depth_direction) < _WEB * depth
    return bool((in_web & (along > depth) & (along < beam.length - depth)).any())


def _pattern(holes: list[Polygon], beam: FrameElement, top: Section, bottom: Section) -> Expanded | None:
    """The pattern that the holes make, if they are a close row of equal circles or hexagons."""
    found = [_opening(hole, beam) for hole in holes]
    if len(found) < _FEWEST_IN_A_ROW:
        return None
    first, spacing = found[0], float(np.diff([hole.centroid.x for hole in holes]).min())
    sizes = np.array([(one.length, one.height, one.offset) for one in found])
    if np.ptp(sizes, axis=0).max() > _ALIKE * first.height or not first.length < spacing < 2 * first.length:
        return None
    b = None
    if not first.round:
        b = first.length - median(hole.area for hole in holes) / first.height  # a hexagon's area is ho(e + b)
        if (
            abs(first.length - 2 * b - (spacing - first.length)) > 0.1 * first.height
            or b < 0.1 * first.height
        ):
            return None
    return Expanded(
        top=top,
        bottom=bottom,
        dg=beam.section.depth,
        ho=first.height,
        e=spacing - first.length,
        b=b,
        offset=first.offset,
        stations=tuple(one.station for one in found),
    )


def _from_cut(cut: Cut, top: Section, bottom: Section) -> Expanded:
    if cut.e and cut.dt:
        ho = top.depth + bottom.depth - 4 * cut.dt
        return Expanded(top=top, bottom=bottom, dg=ho + 2 * cut.dt, ho=ho, e=cut.e, b=cut.b)
    assert cut.diameter and cut.spacing
    radius, e = cut.diameter / 2, cut.spacing - cut.diameter
    # The two cuts that make the posts take a little from the depth.
    dg = cut.depth or (top.depth + bottom.depth) / 2 + math.sqrt(max(radius**2 - (e / 2) ** 2, 0.0))
    return Expanded(top=top, bottom=bottom, dg=dg, ho=cut.diameter, e=e, b=None)


def _usual_cut(top: Section, bottom: Section, dg: float, cellular: bool) -> Expanded:
    parent = (top.depth + bottom.depth) / 2
    if cellular:
        Do = (dg - parent) / 0.465  # at a spacing of 1.37 Do, the cut adds 0.465 Do to the depth
        return Expanded(top=top, bottom=bottom, dg=dg, ho=Do, e=0.37 * Do, b=None, assumed=True)
    ho = 2 * (dg - parent)
    e = max(min(ho / 3, 25 * min(top.tw, bottom.tw)), ho / 8)
    return Expanded(top=top, bottom=bottom, dg=dg, ho=ho, e=e, b=ho / 2 / math.sqrt(3), assumed=True)


def is_expanded(product: Product) -> bool:
    """Whether the project file or its name makes it a castellated or cellular beam."""
    stated = product.overrides
    named = not stated.section and any(map(named_parents, product.names))
    return bool(stated.castellated or stated.cellular or named)


def as_expanded(
    beam: FrameElement, product: Product, holes: list[Polygon], units: Units
) -> FrameElement | None:
    """The beam as a castellated or cellular one, or None if it has no such pattern."""
    stated = product.overrides
    cut = stated.castellated or stated.cellular
    named = next(filter(None, map(named_parents, product.names)), None)
    found = _pattern_and_origin(beam, holes, cut, named)
    if found is None:
        return None
    pattern, origin = found
    section = _net_section(pattern, named[0] if named else "")
    if section is None:
        return replace(beam, irregularity="the cut that is given for it leaves no openings, or no tees")
    if not (named or cut):  # the body is the expanded beam, so its openings come off its weight
        removed = sum(hole.area for hole in holes) * pattern.top.tw / beam.length
        section = replace(section, gross_area=beam.section.gross_area - removed)
    text = f"{_kind(pattern)}, {units.size(pattern.dg)} deep, with {units.size(pattern.ho)} openings"
    keys = stated.cite("castellated") or stated.cite("cellular")
    keys += () if named or (cut and cut.top) else stated.cite("section")  # its parent
    return _with_pattern(beam, pattern, section, Input("section", section.name, "", origin, text, keys))


def _pattern_and_origin(
    beam: FrameElement, holes: list[Polygon], cut: Cut | None, named: _NamedParents | None
) -> tuple[Expanded, Origin] | None:
    """From the project file, or else the modeled openings, or else the beam's name alone."""
    _, cellular, nominal, top, bottom = named or ("", False, beam.section.depth, beam.section, beam.section)
    if cut:
        top, bottom = _stated_parents(cut, top, bottom)
    if top.shape is not Shape.I or bottom.shape is not Shape.I:
        return None
    drawn = abs(beam.section.depth / nominal - 1) < _DRAWN_EXPANDED
    depth = beam.section.depth if drawn else nominal
    modeled = _pattern(holes, beam, top, bottom)
    if cut:
        parent_known = named or cut.top or beam.section.tabulated
        pattern = _from_cut(cut, top, bottom) if parent_known else _from_expanded_body(cut, top, depth)
        return replace(pattern, stations=modeled.stations if modeled else ()), Origin.PROJECT
    if named and not holes:
        return _usual_cut(top, bottom, depth, cellular), Origin.INFERRED
    return (modeled, Origin.MODEL) if modeled else None


def _stated_parents(cut: Cut, top: Section, bottom: Section) -> tuple[Section, Section]:
    if cut.top:
        top = bottom = find_section(cut.top) or top
    if cut.bottom:
        bottom = find_section(cut.bottom) or bottom
    return top, bottom


def _from_expanded_body(cut: Cut, measured: Section, depth: float) -> Expanded:
    """With no parent shape named, the measured section is that of the expanded beam."""
    parent = replace(measured, depth=depth / 2 + cut.dt) if cut.dt else measured
    return _from_cut(replace(cut, depth=cut.depth or depth), parent, parent)


def _kind(pattern: Expanded) -> str:
    return "cellular" if pattern.b is None else "castellated"


def _net_section(pattern: Expanded, name: str) -> Section | None:
    """The two tees at an opening. None if the cut leaves no openings, or no tees."""
    top, bottom, tee = pattern.top, pattern.bottom, (pattern.dg - pattern.ho) / 2
    dt = tee - pattern.offset, tee + pattern.offset
    if pattern.ho <= 0 or dt[0] < _LEAST_TEE * top.tf or dt[1] < _LEAST_TEE * bottom.tf:
        return None
    return net_section(name or f"{_kind(pattern)} {top.name}", top, bottom, pattern.dg, dt)


def _with_pattern(beam: FrameElement, pattern: Expanded, section: Section, source: Input) -> FrameElement:
    """The beam in steel, at its expanded depth. Its top stays where it is drawn."""
    steel = Material(
        name=beam.material.name,
        substance=Substance.STEEL,
        unit_weight=STEEL_WEIGHT,
        strength=default_yield(pattern.top),
    )
    kept = (one for one in beam.inputs if not one.name.startswith("section"))
    rise = (beam.section.depth - pattern.dg) / 2
    return replace(
        beam,
        material=beam.material if beam.material.substance is Substance.STEEL else steel,
        section=section,
        weight=section.gross_area * beam.length * STEEL_WEIGHT,
        axis=tuple((x, y, z + rise) for x, y, z in beam.axis),
        bottom=beam.bottom + 2 * rise,
        irregularity="",
        notches=(),
        inputs=(*kept, source),
        details=(*beam.details, pattern),
    )
