"""Cast beams and slabs are one body, and exports divide it between them in any way."""

from dataclasses import replace

from shapely import Point
from shapely.geometry.base import BaseGeometry

from loadpath.geometry.index import Index
from loadpath.geometry.shapes import closed, difference, intersection, offset, polygons, union
from loadpath.idealize.tolerances import END_GAP, FLUSH
from loadpath.model.elements import Element, FrameElement, Slab
from loadpath.model.inputs import inference
from loadpath.model.kinds import Role, Substance, System
from loadpath.model.reinforcement import Reinforcement
from loadpath.sections import Shape, rectangle

_NOTHING = 0.05  # m²
_CAST = (Substance.CONCRETE, Substance.UNKNOWN)


def with_whole_joins(elements: list[Element]) -> list[Element]:
    """The elements, with upturned beams taken through their slabs, and slabs taken over flush beams."""
    slabs = [element for element in elements if isinstance(element, Slab) and _is_cast_floor(element)]
    if not slabs:
        return elements
    index = Index(element for element in elements if element.role.structural)
    changed: dict[Element, Element] = {}
    for slab in slabs:
        for beam in _cast_beams(slab, index):
            if beam not in changed and _is_upstand(beam, slab, index):
                changed[beam] = _through(beam, slab)
    changed |= _over_flush_beams(slabs, index)
    return [changed.get(element, element) for element in elements]


def _is_cast_floor(slab: Slab) -> bool:
    solid = slab.system in (System.ONE_WAY, System.TWO_WAY) and slab.material.substance in _CAST
    return slab.role is Role.SLAB and solid and slab.slope < 1e-6


def _cast_beams(slab: Slab, index: Index[Element]) -> list[FrameElement]:
    return [
        beam
        for beam in index.around(slab, FLUSH)
        if isinstance(beam, FrameElement) and beam.role is Role.BEAM and beam.material.substance in _CAST
        if beam.pitch < 1e-3 and beam.footprint.dwithin(slab.footprint, FLUSH)
    ]


def _is_upstand(beam: FrameElement, slab: Slab, index: Index[Element]) -> bool:
    """The stem of an upturned beam, which spans from support to support. A curb does not."""
    on_top = abs(beam.bottom - slab.top) < FLUSH and slab.footprint.intersects(beam.plan.line.centroid)
    if (
        not on_top
        or beam.section.shape is not Shape.RECTANGLE
        or beam.height < slab.thickness
        or beam.roll > 0.01
    ):
        return False
    soffit = slab.top - slab.thickness
    under = [
        other
        for other in index.within(beam.footprint.bounds, END_GAP, soffit - FLUSH, soffit)
        if other.role in (Role.COLUMN, Role.WALL, Role.BEAM) and other.bottom < soffit - END_GAP
    ]
    ends = [Point(end[:2]) for end in (beam.axis[0], beam.axis[-1])]
    return all(any(other.footprint.dwithin(end, END_GAP) for other in under) for end in ends)


def _through(beam: FrameElement, slab: Slab) -> FrameElement:
    """The beam, taken down through the slab. Its modeled rebar is dropped, being only that of the stem."""
    more = beam.bottom - (slab.top - slab.thickness)
    text = "an upturned beam, which takes in the depth of the slab under it"
    return replace(
        beam,
        axis=tuple((x, y, z - more / 2) for x, y, z in beam.axis),
        section=rectangle(beam.section.width, beam.height + more),
        bottom=beam.bottom - more,
        inputs=(*beam.inputs, inference("upturned", "whole", text)),
        details=tuple(replace(d, placed=()) if isinstance(d, Reinforcement) else d for d in beam.details),
    )


def _over_flush_beams(slabs: list[Slab], index: Index[Element]) -> dict[Element, Element]:
    """Where slabs stop at the faces of beams whose tops are level with theirs, those tops are floor too."""
    outlines: dict[Slab, BaseGeometry] = {}
    tops = {slab: found for slab in slabs if (found := _bare_tops(slab, index))}
    for share in (0.5, 1.0):  # a beam between two slabs is halved
        for slab, (bare, width) in tops.items():
            near = [one for one in index.around(slab, 2 * width, 0.0) if one in outlines]
            free = difference(bare, union(outlines[one] for one in near if isinstance(one, Slab)))
            whole = union([slab.footprint, intersection(offset(slab.footprint, share * width + 1e-4), free)])
            outlines[slab] = max(polygons(closed(whole, 1e-3).simplify(1e-4)), key=lambda part: part.area)
    return {
        slab: replace(
            slab,
            footprint=outline,
            weight=slab.weight + slab.area_weight * (outline.area - slab.footprint.area),
        )
        for slab, outline in outlines.items()
    }


def _bare_tops(slab: Slab, index: Index[Element]) -> tuple[BaseGeometry, float] | None:
    """The bare tops of a slab's flush beams and of the columns between them, and the greatest width."""
    beams = [beam for beam in _cast_beams(slab, index) if abs(beam.top - slab.top) < FLUSH]
    if not beams:
        return None
    width = max(2 * beam.half_width for beam in beams)
    around = index.around(slab, width, 0.0)
    floors = union(other.footprint for other in (slab, *around) if isinstance(other, Slab))
    tops = union(beam.footprint for beam in beams)
    bare = [beam for beam in beams if difference(beam.footprint, floors).area > 0.9 * beam.footprint.area]
    if not bare or difference(tops, floors).area < _NOTHING:
        return None
    joints = [o.footprint for o in around if o.role is Role.COLUMN and o.footprint.dwithin(tops, FLUSH)]
    return difference(union([*(beam.footprint for beam in bare), *joints]), floors), width
