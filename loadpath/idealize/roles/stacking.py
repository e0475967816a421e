"""Slabs against slabs: finishes that lie on a floor, and drop panels that hang under one."""

from dataclasses import replace

import numpy as np

from loadpath.geometry.index import Index
from loadpath.geometry.shapes import difference, inner_point, intersection, union
from loadpath.idealize.ground import Ground
from loadpath.idealize.tolerances import FINISH_GAP, TOUCHING
from loadpath.model.elements import Block, Drop, Element, FrameElement, Slab
from loadpath.model.kinds import Role, Substance

_MOSTLY = 0.6
_LARGEST_DROP = 36.0  # m²


def with_drop_panels(elements: list[Element]) -> list[Element]:
    """A small concrete solid between a column and a slab becomes a thickening of that slab."""
    index = Index(element for element in elements if element.role in (Role.SLAB, Role.COLUMN))
    changed: dict[Element, Element] = {}
    for element in elements:
        host = _drop_host(element, index) if _could_be_drop(element) else None
        if host is None or changed.get(host, host).role is not Role.SLAB:
            continue
        slab = changed.get(host, host)
        assert isinstance(slab, Slab)
        outline = intersection(element.footprint, slab.footprint)
        x, y = outline.centroid.coords[0]
        soffit = slab.top_at(x, y) - slab.thickness
        depth = soffit - element.bottom
        below = element.weight * min(1.0, depth / (element.top - element.bottom))
        drop = Drop(outline, depth, below / outline.area)
        changed[host] = replace(
            slab,
            drops=(*slab.drops, drop),
            weight=slab.weight + below,
            bottom=min(slab.bottom, element.bottom),
        )
        reason = f"a drop panel or cap of {slab.identity.label}, and weighed as part of it"
        changed[element] = replace(element, role=Role.IGNORED, reason=reason, weight=0.0)
    return [changed.get(element, element) for element in elements]


def _could_be_drop(element: Element) -> bool:
    substance = element.material.substance
    if element.overrides.role or element.role is Role.IGNORED or element.identity.link:
        return False
    if not (substance.is_concrete or substance is Substance.UNKNOWN) or (
        isinstance(element, Block) and element.occupancy
    ):
        return False
    area, height = element.footprint.area, element.top - element.bottom
    squat = height**2 < area and element.footprint.length**2 < 24 * area
    return area <= _LARGEST_DROP and squat and isinstance(element, Slab | Block | FrameElement)


def _drop_host(element: Element, index: Index[Element]) -> Slab | None:
    around = index.around(element, 0.0, TOUCHING)
    x, y = element.footprint.centroid.coords[0]
    if not any(
        other.role is Role.COLUMN
        and other.bottom < element.bottom - 1.0
        and intersection(other.footprint, element.footprint).area > 0.5 * other.footprint.area
        and other.footprint.area < 0.8 * element.footprint.area
        for other in around
    ):
        return None
    for other in around:
        if isinstance(other, Slab) and other.footprint.area > 3 * element.footprint.area:
            top = other.top_at(x, y)
            hangs = element.bottom < top - other.thickness - TOUCHING < element.top < top + TOUCHING
            if hangs and intersection(other.footprint, element.footprint).area > 0.2 * element.footprint.area:
                return other
    return None


def with_finishes(elements: list[Element], ground: Ground) -> list[Element]:
    """A slab that lies on another is a finish. A doubtful one that lies on none is a floor or roof."""
    candidates = [e for e in elements if isinstance(e, Slab) and (e.role is Role.SLAB or e.in_reserve)]
    index = Index([*candidates, *(e for e in elements if e.role is Role.FOOTING and e.footprint.area > 50)])
    changed: dict[Element, Element] = {}
    for slab in sorted(candidates, key=lambda one: (one.in_reserve, one.bottom)):
        if slab.overrides.role is not None:
            continue
        firm = [
            o
            for o in index.around(slab, 0.0, FINISH_GAP)
            if changed.get(o, o).role in (Role.SLAB, Role.FOOTING)
        ]
        hosts = [other for other in firm if other.identity != slab.identity and _belongs_to(slab, other)]
        bare = difference(slab.footprint, union(host.footprint for host in hosts))
        if bare.area < (1 - _MOSTLY) * slab.footprint.area:
            reason = f"a finish or topping on {hosts[0].identity.label}"
            changed[slab] = replace(slab, role=Role.NONSTRUCTURAL, reason=reason, in_reserve=False)
        elif slab.in_reserve and not ground.reaches(slab.footprint, slab.bottom):
            changed[slab] = replace(slab, role=Role.SLAB, reason="", in_reserve=False)
    return [changed.get(element, element) for element in elements]


def _belongs_to(slab: Slab, other: Element) -> bool:
    slopes = other.plane[1:] if isinstance(other, Slab) else (0.0, 0.0)
    shared = intersection(slab.footprint, other.footprint)
    if shared.is_empty or not np.allclose(slab.plane[1:], slopes, atol=0.06):
        return False
    x, y = inner_point(shared).coords[0]
    top = slab.top_at(x, y)
    other_top = other.top_at(x, y) if isinstance(other, Slab) else other.top
    other_bottom = other_top - other.thickness if isinstance(other, Slab) else other.bottom
    gap = top - slab.thickness - other_top
    if slab.in_reserve:
        return gap < FINISH_GAP and top > other_bottom - FINISH_GAP
    lighter = slab.thickness <= 1.5 * (other_top - other_bottom)
    return (
        lighter and top > other_top - TOUCHING and gap < (FINISH_GAP if slab.thickness < 0.08 else TOUCHING)
    )
