"""The rooms on each slab, and the heavy rooms that are on none."""

from collections import defaultdict

from loadpath.geometry.index import Index
from loadpath.idealize.site import Site
from loadpath.idealize.tolerances import ROOM_OFF_LEVEL
from loadpath.loads.occupancy import ORDINARY_ROOF, Room, default_use
from loadpath.loads.rooms.levels import Fit, Place, places_of
from loadpath.model.elements import Block, Slab
from loadpath.model.findings import Finding, FindingKind, listed
from loadpath.model.settings import Settings

_EDGE_SHARE = 0.1  # of a room: no more than this on a slab is a matter of wall thicknesses


def lay_out(rooms: list[Room], settings: Settings, site: Site) -> dict[Slab, list[tuple[Room, Place]]]:
    """Where rooms overlap, the first counts: the heavier use, and any room before one that passes through."""
    default = default_use(settings).occupancy.live
    layout: dict[Slab, list[tuple[Room, Place]]] = defaultdict(list)
    lost = []
    for room in rooms:
        space, heavy = room.space, room.use.occupancy.live > default
        if room.use.occupancy.key == ORDINARY_ROOF:
            continue
        near = site.structure.within(
            space.footprint.bounds, 0.0, space.bottom - ROOM_OFF_LEVEL, space.top + 1
        )
        slabs = [one for one in near if isinstance(one, Slab) and one.overrides.roof is not True]
        places = [place for place in places_of(space, slabs) if heavy or place.fit is not Fit.THROUGH]
        for place in places:
            layout[place.slab].append((room, place))
        carried = sum(place.area.area for place in places) > _EDGE_SHARE * space.footprint.area
        if heavy and not carried and not site.ground.reaches(space.footprint, space.bottom):
            lost.append(room)
    _report(lost, site)
    return {slab: sorted(found, key=_precedence) for slab, found in layout.items()}


def _precedence(found: tuple[Room, Place]) -> tuple[bool, bool, float]:
    room, place = found
    return place.fit is Fit.THROUGH, not room.use.recognized, -room.use.occupancy.live


def _report(rooms: list[Room], site: Site) -> None:
    # A modeled stair takes its own live load.
    flights = Index(one for one in site.elements if isinstance(one, Block) and one.occupancy)
    lost = [
        room.space.identity
        for room in rooms
        if room.use.occupancy.key != "stairs" or not flights.near(room.footprint)
    ]
    if lost:
        message = (
            "These rooms are heavier than the default live load and lie on no floor, so their load is "
            f"not applied: {listed(lost, most=40)}."
        )
        site.notes.findings.append(Finding(FindingKind.NO_FLOOR, message, tuple(one.guid for one in lost)))
