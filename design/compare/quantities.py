"""The takeoff of one interior bay. Columns and foundations are not in it."""

from collections import Counter

from design import sdi
from design.checkers.precast.pci.inputs import Strands
from design.compare.bay import STOREY_HEIGHT
from design.compare.rates import Quantities
from design.compare.scheme import NORMAL_WEIGHT, Floor, Scheme, Size
from loadpath.model.steel import DeckKind
from loadpath.sections.joists import STEEL_WEIGHT
from loadpath.units import GRAVITY, INCH

STEEL_DENSITY = STEEL_WEIGHT / GRAVITY
BLOCK = 7.625 * INCH
_PRICED_DECK = 2 * INCH, 20
_DECK_MATERIAL = 0.5  # the share of its price that follows its weight, for heavier deck and shallow forms
_CONNECTIONS = 0.1
_JOIST_GIRTH = 1.5  # sprayed area over depth and length: chords, web and overspray


def added(*parts: Quantities) -> dict[str, float]:
    """Their sum, item by item."""
    total: Counter[str] = Counter()
    for part in parts:
        total.update(part)
    return {item: float(amount) for item, amount in total.items() if amount}


def scaled(quantities: Quantities, factor: float) -> dict[str, float]:
    """Each amount times the factor."""
    return {item: amount * factor for item, amount in quantities.items()}


def _concrete(volume: float, unit_weight: float = NORMAL_WEIGHT) -> Quantities:
    light = unit_weight < 0.9 * NORMAL_WEIGHT
    return {"lightweight_concrete" if light else "concrete": volume, "placing": volume}


def _sheet_area(rib: float, gauge: int) -> float:
    profiles = sdi.generic_profiles(rib) or sdi.generic_profiles(_PRICED_DECK[0])
    return profiles[min(profiles, key=lambda one: abs(one - gauge))].area


def of_floor(floor: Floor) -> Quantities:
    """Per area, without heads, bars or tendons."""
    if plank := floor.plank:
        section, inches = plank.section, min(max(2 * round(plank.section.depth / INCH / 2), 6), 12)
        strands = Strands(plank.strands or 0, plank.strand_diameter or 0.5 * INCH)
        return {
            f"plank_{inches}": 1.0,
            "plank_concrete": section.area / section.width,
            "strands": strands.area / section.width * STEEL_DENSITY,
            "topping": plank.topping / (2 * INCH),
        }
    cast = {**_concrete(floor.solid_thickness, floor.unit_weight), "finishing": 1.0}
    if floor.deck is None:
        return cast | {"slab_forms": 1.0}
    sheet = _sheet_area(floor.deck.rib or _PRICED_DECK[0], floor.deck.gauge or _PRICED_DECK[1])
    share = 1 + _DECK_MATERIAL * (sheet / _sheet_area(*_PRICED_DECK) - 1)
    return cast | {
        "deck": share if (floor.deck.rib or 1.0) < 1.4 * INCH else max(share, 1.0),
        "deck_steel": sheet * STEEL_DENSITY,
        "mesh": float(floor.deck.kind is not DeckKind.ROOF),
    }


def of_steel_beam(size: Size, length: float, sprayed: bool) -> Quantities:
    """What one beam or joist of this length takes."""
    section = size.section
    mass = section.gross_area * length * STEEL_DENSITY
    if size.is_joist:
        return {"joists": mass, "fireproofing": sprayed * _JOIST_GIRTH * section.depth * length}
    girth = 2 * section.depth + 3 * section.width - 2 * section.tw  # all but the top of the flange
    return {
        "steel": mass,
        "connections": _CONNECTIONS * mass,
        "castellating": mass * bool(size.cut),
        "camber": mass * bool(size.camber),
        "studs": size.studs or 0,
        "fireproofing": sprayed * girth * length,
    }


def of_stem(width: float, depth: float, length: float) -> Quantities:
    """Of a concrete beam, below its slab. Its soffit is formed in place of the slab's."""
    forms = {"edge_forms": (width + 2 * depth) * length, "slab_forms": -width * length}
    return {**_concrete(width * depth * length), **forms}


def _stems(scheme: Scheme) -> list[tuple[float, float, float]]:
    """The width, depth and length between centres of the concrete beams, and of the girder."""
    return [
        (size.section.width, size.section.depth - scheme.floor.thickness, length)
        for size, length in ((scheme.beam, scheme.spaces * scheme.v), (scheme.girder, scheme.u))
        if size and size.is_concrete
    ]


def of_scheme(scheme: Scheme, sprayed: bool) -> dict[str, float]:
    """Per area, without the bars and tendons that the checkers choose."""
    parts = [of_stem(*stem) for stem in _stems(scheme)]
    for size, length, number in ((scheme.beam, scheme.v, scheme.spaces), (scheme.girder, scheme.u, 1)):
        if size and not size.is_concrete:
            parts.append(scaled(of_steel_beam(size, length, sprayed), number))
    if head := scheme.floor.head:
        parts += [_concrete(head.u * head.v * head.depth), {"edge_forms": 2 * (head.u + head.v) * head.depth}]
    if scheme.wall:
        block = scheme.u * STOREY_HEIGHT * scheme.wall / BLOCK
        parts.append({"masonry": block, "core_fill": block * scheme.filled_cores})
    return added(of_floor(scheme.floor), scaled(added(*parts), 1 / scheme.area))


def weight_of(scheme: Scheme) -> float:
    """Of the floor and its framing, per area."""
    head, framing = scheme.floor.head, 0.0
    volume = sum(b * h * length for b, h, length in _stems(scheme))
    volume += head.u * head.v * head.depth if head else 0.0
    for size, length in ((scheme.beam, scheme.spaces * scheme.v), (scheme.girder, scheme.u)):
        if size and not size.is_concrete:
            framing += size.section.gross_area * length * STEEL_WEIGHT
    return scheme.floor.weight + (framing + volume * NORMAL_WEIGHT) / scheme.area
