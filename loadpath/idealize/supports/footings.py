"""What a footing stands on: its piles, the footing under it, or with neither the soil."""

from loadpath.geometry.shapes import intersection
from loadpath.idealize.site import Site
from loadpath.idealize.tolerances import SEAT_GAP, WIDEST_GAP
from loadpath.model.elements import Element
from loadpath.model.kinds import Role


def footing_supports(footing: Element, site: Site) -> list[Element]:
    """Its piles, or the footing under it. Empty for one that bears on the soil."""
    if (stated := site.stated_supports(footing)) is not None:
        return [one for one in stated if isinstance(one, Element)]
    below = [
        other
        for other in site.structure.around(footing, 0.0, WIDEST_GAP)
        if other.bottom < footing.bottom - SEAT_GAP / 2 and other.top < footing.top + WIDEST_GAP
    ]
    piles = [
        o for o in below if o.role is Role.PILE and footing.footprint.dwithin(o.footprint.centroid, SEAT_GAP)
    ]
    steps = [
        other
        for other in below
        if other.role is Role.FOOTING and other.top >= footing.bottom - SEAT_GAP
        if intersection(other.footprint, footing.footprint).area > 0.8 * footing.footprint.area
    ]
    return steps[:1] or piles
