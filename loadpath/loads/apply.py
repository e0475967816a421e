"""Every load on the building. Their sum is the "applied" side of the balance."""

from collections.abc import Iterator
from dataclasses import dataclass

import shapely

from loadpath.actions.asce7.occupancies import occupancy
from loadpath.actions.asce7.snow import uniform_snow
from loadpath.actions.components import LoadComponent, snow_vector
from loadpath.geometry.shapes import Array
from loadpath.idealize.model import AnalyticalModel
from loadpath.idealize.site import Site
from loadpath.idealize.tolerances import LEAST_STOREY
from loadpath.loads.exposure import Exposure
from loadpath.loads.facade import facade_loads
from loadpath.loads.floor_loads import FloorLoads, live_vector, roof_live_vector
from loadpath.loads.occupancy import Room, read_rooms
from loadpath.loads.own_weight import own_weight
from loadpath.loads.snow_loads import SnowLoads
from loadpath.loads.stated import member_loads, placed_loads
from loadpath.loads.transfer import LoadTransfer, applied_at
from loadpath.model.elements import Block, Element, FrameElement, Slab
from loadpath.model.findings import Finding, FindingKind
from loadpath.model.kinds import Role
from loadpath.model.order import spaces_in_order
from loadpath.model.settings import Settings


@dataclass(frozen=True, eq=False)
class AppliedLoads:
    """Each load is on one element, and has no source."""

    loads: tuple[LoadTransfer, ...]
    rooms: tuple[Room, ...]
    site: Site  # the model's, with what was assumed of the loads


def apply_loads(model: AnalyticalModel, settings: Settings) -> AppliedLoads:
    """Own weight, the loads of rooms and roofs, snow, the facade, and those that the project file adds."""
    site, spans, building = model.site.continued(), model.spans, model.building
    rooms = read_rooms(spaces_in_order(building.spaces), settings, site.ground, site.notes)
    loads: list[LoadTransfer] = []
    for element in site.elements:
        if element.role is not Role.IGNORED:
            loads += own_weight(element, spans.get(element) if isinstance(element, FrameElement) else None)
        if isinstance(element, Block) and element.role is Role.NONSTRUCTURAL:
            loads += _on_block(element, settings)
    loads += _on_slabs(rooms, settings, site, Exposure(site.elements, model.bare_levels))
    site.notes.findings += _findings(loads, settings)
    if settings.facade:
        loads += facade_loads(settings.facade, site)
    loads += [*member_loads(site, spans), *placed_loads(settings.placed_loads, building, site)]
    return AppliedLoads(tuple(loads), tuple(rooms), site)


def _on_slabs(
    rooms: list[Room], settings: Settings, site: Site, exposure: Exposure
) -> Iterator[LoadTransfer]:
    floors, snowy = FloorLoads(rooms, settings, site), settings.snow
    snow = SnowLoads(snowy, settings.code, exposure, site) if snowy and snowy.ground else None
    slabs = [element for element in site.structure.elements if isinstance(element, Slab)]
    for slab, floor_bit in _floor_bits(slabs).items():
        # Paving and ground floors are walked on.
        paved = site.ground.reaches(slab.footprint, slab.bottom) and slab.overrides.roof is None
        open_part = shapely.Polygon() if paved else exposure.open_part(slab)
        yield from floors.on(slab, open_part, floor_bit)
        if snow and not paved:
            yield from snow.on(slab, open_part)


def _findings(loads: list[LoadTransfer], settings: Settings) -> Iterator[Finding]:
    if settings.live and not any(load.total[LoadComponent.AREA_FLOOR] for load in loads if load.spread):
        message = (
            "The project file's live load is on no floor: every slab has nothing above it, and is taken as "
            "a roof. Give `roof = false` to those that are floors."
        )
        yield Finding(FindingKind.UNMATCHED_ENTRY, message)
    if settings.snow is None:
        message = "Snow was not considered: the project file gives no ground snow load."
        yield Finding(FindingKind.SNOW_NOT_CONSIDERED, message)


def _floor_bits(slabs: list[Slab]) -> dict[Slab, int]:
    bits, level, bit = {}, -float("inf"), 0
    for slab in sorted(slabs, key=lambda one: one.top):
        if slab.top > level + LEAST_STOREY:
            level, bit = slab.top, max(1, bit * 2)
        bits[slab] = bit
    return {slab: bits[slab] for slab in slabs}


def _on_block(block: Block, settings: Settings) -> Iterator[LoadTransfer]:
    """Stairs are walked on and skylights are snowed on, though neither is checked."""
    area = block.footprint.area
    if block.occupancy:
        yield _anywhere(
            block, "live load, stairs", area * live_vector(occupancy(block.occupancy, settings.code))
        )
    if block.roofing:
        yield _anywhere(block, "roof live load", area * roof_live_vector(settings, 0.0))
        if settings.snow and settings.snow.ground:
            load = uniform_snow(settings.snow, 0.0, 1.0, settings.code)
            yield _anywhere(block, "snow", area * snow_vector(load, load))


def _anywhere(element: Element, label: str, value: Array) -> LoadTransfer:
    place = (*element.footprint.centroid.coords[0], element.top)
    return applied_at(element, label, place, place, value)
