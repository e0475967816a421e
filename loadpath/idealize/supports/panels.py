"""How each slab works: where it lies on the soil, and which way the rest of it spans."""

import math
from collections.abc import Callable, Iterable
from dataclasses import dataclass
from functools import cache, partial

from shapely.geometry.base import BaseGeometry

from loadpath.geometry.shapes import difference, intersection
from loadpath.idealize.site import Site
from loadpath.idealize.supports.plates import Plate
from loadpath.idealize.supports.span_direction import bay_directions, span_regions
from loadpath.model.elements import Slab
from loadpath.model.inputs import Input, Origin
from loadpath.model.kinds import Role


@dataclass(frozen=True, eq=False)
class SlabAction:
    """How a slab works, as part of its plate."""

    plate: Plate
    soil: BaseGeometry  # the part that lies on the ground
    one_way_regions: tuple[tuple[BaseGeometry, float], ...]  # each with its span direction; none if two-way


def slab_actions(plates: Iterable[Plate], site: Site) -> dict[Slab, SlabAction]:
    """How each slab of these plates works."""
    found: dict[Slab, SlabAction] = {}
    typical: dict[object, list[tuple[BaseGeometry, float]]] = {}
    for plate in plates:
        bays = cache(partial(bay_directions, plate, typical))
        found |= {slab: _action(slab, plate, bays, site) for slab in plate.slabs}
    return found


def _action(
    slab: Slab, plate: Plate, bays: Callable[[], list[tuple[BaseGeometry, float]]], site: Site
) -> SlabAction:
    # A plate's outline can miss slivers of the slabs that it joins.
    soil = slab.footprint if plate.soil.equals(plate.outline) else intersection(slab.footprint, plate.soil)
    bedded, regions = difference(slab.footprint, soil).is_empty, []
    if slab.system and slab.system.spans_one_way and not bedded:
        regions = span_regions(slab, plate, bays() if slab.overrides.span_direction is None else [])
        _note_direction(slab, regions, site)
    if not soil.is_empty and slab.role is Role.SLAB:
        part = "lies" if bedded else f"lies, for {site.notes.units.area(soil.area)},"
        site.notes.assume(slab, "on_grade", f"{part} on the ground")
    return SlabAction(plate, soil, tuple(regions))


def _note_direction(slab: Slab, regions: list[tuple[BaseGeometry, float]], site: Site) -> None:
    degrees = round(math.degrees(regions[0][1]), 1) % 180
    stated = slab.overrides.span_direction is not None
    text = f"spans at {degrees:g}° to the x axis" + ("" if stated else ", across the closer supports")
    text += ", and otherwise in bays that are framed another way" if len(regions) > 1 else ""
    site.notes.record(
        slab,
        Input(
            "span_direction",
            math.radians(degrees),
            "rad",
            Origin.PROJECT if stated else Origin.INFERRED,
            text,
            slab.overrides.cite("span_direction"),
        ),
    )
