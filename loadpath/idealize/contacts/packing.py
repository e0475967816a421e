"""Solids that are not members and fill the gap under one: slab edges, steel feet, padstones, curbs."""

from collections.abc import Iterator

from shapely.geometry.base import BaseGeometry

from loadpath.geometry.index import Index
from loadpath.geometry.shapes import oriented_box
from loadpath.idealize.contacts.below import FIRMEST_FIRST, firmness
from loadpath.idealize.tolerances import MISSING_PEDESTAL, SEAT_GAP, SIDE_GAP, TOUCHING
from loadpath.model.elements import Block, Element, FrameElement
from loadpath.model.faults import BodyFault, Fault
from loadpath.model.kinds import Role, Substance

_WIDEST_FOOT = 1.0  # m
_NEVER_BEAR = ("IfcDoor", "IfcWindow", "IfcRailing", "IfcStair", "IfcCurtainWall", "IfcCovering")


def is_packing(element: Element) -> bool:
    """Whether load could pass through it. A thinner one is bridged anyway, and a taller one is a post."""
    if element.role not in (Role.NONSTRUCTURAL, Role.IGNORED) or element.overrides.role is Role.IGNORED:
        return False
    if element.role is Role.IGNORED and not _lacks_only_a_material(element):
        return False
    substance, ifc_class = element.material.substance, element.identity.ifc_class
    if substance is Substance.OTHER or ifc_class.startswith(_NEVER_BEAR):
        return False
    if substance is Substance.UNKNOWN and not ifc_class.endswith("Proxy"):
        return False
    walked_on = isinstance(element, Block) and element.occupancy
    return not walked_on and SEAT_GAP < element.top - element.bottom <= MISSING_PEDESTAL


def _lacks_only_a_material(element: Element) -> bool:
    found = element.detail(BodyFault)
    return isinstance(element, Block) and found is not None and found.fault is Fault.NO_MATERIAL


def packing_under(place: BaseGeometry, level: float, packing: Index[Element]) -> list[Element]:
    """The pieces of packing whose tops touch a soffit at this place and level."""
    return [one for one in packing.near(place, 0.0, level - SIDE_GAP, level) if one.top <= level + SIDE_GAP]


def seats_of(piece: Element, place: BaseGeometry, structure: Index[Element]) -> list[Element]:
    """The members that a piece of packing stands on at a place, the firmest first."""
    x, y = place.representative_point().coords[0]
    under = structure.near(place, 0.0, piece.bottom - SEAT_GAP, piece.bottom)
    seats = [one for one in under if abs(one.levels_at(x, y)[1] - piece.bottom) <= SEAT_GAP]
    return sorted((one for one in seats if one.role in FIRMEST_FIRST), key=firmness)


def beam_packing(
    beam: FrameElement, packing: Index[Element], structure: Index[Element]
) -> Iterator[tuple[Element, float, Element | None]]:
    """Each foot or stool under a beam, with its station and the member that it stands on, if any."""
    for piece in packing.near(beam.plan.line, 0.0, beam.bottom - SIDE_GAP, beam.top):
        station = beam.plan.station(*piece.footprint.centroid.coords[0])
        soffit, _ = beam.levels_along(min(max(station, 0.0), beam.plan.length))
        if abs(piece.top - soffit) <= TOUCHING and oriented_box(piece.footprint)[2] <= _WIDEST_FOOT:
            seats = seats_of(piece, piece.footprint.centroid, structure)
            yield piece, station, next((one for one in seats if one is not beam), None)
